//! Whether an element lies in the group that the squares of its candidates generate. Every sum of them does.

use super::order::hermite_basis;
use crate::Element;
use crate::error::Result;
use crate::gather::TryVec;
use crate::pari::QPoly;
use crate::solve::integral::ring::term_of_square;

/// The group is enlarged by so many squares at a time.
const BATCH: usize = 32;

/// It stops as soon as the element is reached.
pub fn is_in_span_of_squares(a: &Element, terms: impl Iterator<Item = Result<QPoly>>) -> Result<bool> {
    let field = a.field();
    let (mut squares, mut basis) = (terms.map(|term| Ok(field.wrap(term?).pow(2)?.value().clone())), Vec::new());
    loop {
        let batch = squares.by_ref().take(BATCH).collect::<Result<Vec<_>>>()?;
        if batch.is_empty() {
            return Ok(false);
        }
        basis = hermite_basis(field, &[basis, batch].concat())?;
        if holds(&basis, a)? {
            return Ok(true);
        }
    }
}

/// The same for the squares of all combinations of some independent terms.
pub fn is_in_span_of_lattice(a: &Element, terms: &[QPoly]) -> Result<bool> {
    let products = (0..terms.len()).flat_map(|i| (0..=i).map(move |j| term_of_square(a.field(), terms, i, j)));
    Ok(!terms.is_empty() && holds(&hermite_basis(a.field(), &products.try_vec()?)?, a)?)
}

/// A group has one Hermite basis.
fn holds(basis: &[QPoly], a: &Element) -> Result<bool> {
    Ok(hermite_basis(a.field(), &[basis, std::slice::from_ref(a.value())].concat())? == basis)
}
