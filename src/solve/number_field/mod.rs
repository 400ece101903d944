//! The methods for Q and number fields, in the order that they are tried.

mod characters;
mod conic;
mod extension;
mod free_coordinates;
mod integer_forms;
mod integer_squares;
mod reduction;
mod s_units;
mod sieve;
mod small_elements;
pub mod squares;
mod subfields;
mod two_squares;

use super::conic::{point_from_two_squares, point_on_an_axis};
use super::first_zero;
use super::forms::{is_hard, is_huge};
use super::squares::zero_from_squares;
use super::subfields::{Subfields, zero_in_subfield};
use super::tuning::{MAX_DIMENSION_TO_SPLIT, MAX_SEARCHED, MIN_CONIC_TRIALS, class_group_cost, trials_before};
use crate::error::{Error, Result};
use crate::field::sealed::{Factors, Methods, Sparing};
use crate::forms::small_solutions::{resist_factoring, small_zero_of_diagonal};
use crate::gather::TryVec;
use crate::linear::matrix::diagonal_matrix;
use crate::{Decomposition, Element, NumberField};
use conic::ConicLattice;
use integer_forms::{constants, integer_matrix};
use two_squares::{suits_descent, two_squares};

type Vector = Vec<Element>;

impl Methods<Element> for NumberField {
    fn decomposition_of(a: &Element) -> Result<Decomposition<Element>> {
        a.decompose()
    }

    fn shortcut(&self, entries: &[Element]) -> Result<Option<Vector>> {
        first_zero(self, entries, &[zero_in_subfield, Self::cheap_zero, as_sum_of_squares])
    }

    /// Only a conic whose entries resist factoring is worth the search.
    fn cheap_zero(&self, entries: &[Element]) -> Result<Option<Vector>> {
        if entries.len() == 3 { small_zero_if_resistant(self, entries) } else { Ok(None) }
    }

    /// The descent to a unimodular lattice and a search among its short vectors. Failing that, three forms over Q in
    /// degree 2, and a small norm equation above.
    fn point_on_conic(&self, entries: &[Element; 3]) -> Result<[Element; 3]> {
        if let Some(point) = point_on_an_axis(entries)? {
            return Ok(point);
        }
        let lattice = ConicLattice::new(self, entries)?;
        if self.degree() == 2 {
            return lattice.point_in_degree_two();
        }
        if let Some(point) = lattice.search(MIN_CONIC_TRIALS as usize)? {
            return Ok(point);
        }
        if let Some(point) = point_from_two_squares(entries, |a| two_squares(a).map(Some))? {
            return Ok(point);
        }
        // The norm of a short vector's value is about the discriminant of K, so that of K(√a) is about its cube.
        let trials = trials_before(class_group_cost(self.degree(), 3 * self.maximal_order()?.discriminant_bits()));
        match (trials > MIN_CONIC_TRIALS as usize).then(|| lattice.search(trials)).transpose()?.flatten() {
            Some(point) => Ok(point),
            None => lattice.point_by_norm_equation(),
        }
    }
}

impl Sparing<Element> for NumberField {
    /// Only a matrix over Q is reduced.
    fn zero_of_lattice(&self, gram: &[Vector], is_degenerate: bool) -> Result<Option<Vector>> {
        if gram.iter().flatten().any(|a| a.value().degree() > Some(0)) {
            return Ok(None);
        }
        let zero = integer_forms::zero(&integer_matrix(gram)?, is_degenerate, self.factoring())?;
        zero.map(|zero| constants(self, zero)).transpose()
    }

    fn split_lattice(&self, gram: &[Vector], rank: usize, planes: usize) -> Result<Option<[Vec<Vector>; 2]>> {
        if self.degree() > 1 || gram.len() > MAX_DIMENSION_TO_SPLIT {
            return Ok(None);
        }
        let is_degenerate = rank < gram.len();
        let Some(basis) = integer_forms::split(&integer_matrix(gram)?, is_degenerate, planes, self.factoring())? else {
            return Ok(None);
        };
        let radical = if is_degenerate { self.relations(gram)? } else { Vec::new() };
        Ok(Some([basis.into_iter().map(|vector| constants(self, vector)).try_vec()?, radical]))
    }

    /// A sum of squares with a huge entry as its value, or a small zero. Outside Q, squares gain nothing on free
    /// coordinates once five entries leave those a choice.
    fn zero_despite_huge_entries(&self, entries: &[Element]) -> Result<Option<Vector>> {
        let are_huge = entries.iter().map(|a| is_huge(self, a)).try_vec()?;
        if !are_huge.contains(&true) {
            return Ok(None);
        }
        if (self.degree() == 1 || entries.len() == 4)
            && let Some(zero) = zero_from_squares(self, entries, &|index| Ok(are_huge[index]), squares::terms_up_to)?
        {
            return Ok(Some(zero));
        }
        if entries.len() <= MAX_SEARCHED { small_zero_of_diagonal(self, entries) } else { Ok(None) }
    }

    /// Free coordinates, a reduced lattice, or a small zero.
    fn easy_part(&self, entries: &[Element], easy: usize) -> Result<Option<(Vec<usize>, Vector)>> {
        if easy >= 2
            && let Some(part) = free_coordinates::easy_part(self, entries, easy)?
        {
            return Ok(Some(part));
        }
        if self.degree() == 1
            && let Some(zero) = self.zero_of_lattice(&diagonal_matrix(self, entries)?, false)?
        {
            return Ok(Some((Vec::new(), zero)));
        }
        Ok(small_zero_if_resistant(self, entries)?.map(|zero| (Vec::new(), zero)))
    }
}

impl Factors<Element> for NumberField {
    fn remembering_primes(&self) -> Self {
        self.with_factoring(self.factoring().remembering())
    }

    fn remember(&self, elements: &[Element]) -> Result<()> {
        for a in elements {
            a.support()?.iter().for_each(|number| self.factoring().remember(number));
        }
        Ok(())
    }

    fn has_places_at_hand(&self, a: &Element) -> Result<bool> {
        Ok(self.factoring().primes_at_hand(&a.support()?)?.is_some())
    }
}

fn small_zero_if_resistant(field: &NumberField, entries: &[Element]) -> Result<Option<Vector>> {
    let is_worthwhile = entries.len() <= MAX_SEARCHED && resist_factoring(field, entries)?;
    if is_worthwhile { small_zero_of_diagonal(field, entries) } else { Ok(None) }
}

/// Where the discriminant is too large for a short search to solve a conic, or a conic's entries resist factoring.
fn as_sum_of_squares(field: &NumberField, entries: &[Element]) -> Result<Option<Vector>> {
    let is_hard_conic =
        entries.len() == 3 && entries.iter().try_fold(false, |any, a| Ok::<_, Error>(any || is_hard(field, a)?))?;
    if field.degree() <= 2 && !is_hard_conic {
        return Ok(None);
    }
    let suits =
        |_| Ok(field.degree() > 2 && !suits_descent(field)? || is_hard_conic && resist_factoring(field, entries)?);
    zero_from_squares(field, entries, &suits, squares::terms_up_to)
}
