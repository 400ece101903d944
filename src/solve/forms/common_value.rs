//! A value t of a binary form ⟨a, b⟩ such that -t is a value of another form.
//!
//! At each bad place it is enough to fix one or two Hilbert symbols of t. Elsewhere t may have odd valuation
//! only where that asks nothing: where the binary forms concerned are isotropic.

use super::is_isotropic_at;
use crate::Sign;
use crate::error::{Error, Result};
use crate::field::{FieldElement, FieldPlace, GlobalField, PlaceKind};
use crate::forms::symbols::{Condition, element_with_symbols};
use crate::gather::TryVec;

/// For an isotropic form ⟨a, b⟩ ⊥ `rest` of dimension 4 or more, with these bad places.
pub fn common_value<K: GlobalField>(field: &K, entries: &[K::Element], places: &[K::Place]) -> Result<K::Element> {
    let (first, rest) = entries.split_at(2);
    let conditions = places.iter().map(|place| conditions_at::<K>(place, first, rest));
    let conditions: Vec<_> = conditions.try_vec()?.into_iter().flatten().collect();
    let binary = [first, rest].into_iter().filter(|half| half.len() == 2);
    let discriminants = binary.map(discriminant).try_vec()?;

    element_with_symbols(field, &conditions, places, &discriminants)
}

fn discriminant<E: FieldElement>(binary: &[E]) -> Result<E> {
    binary[0].times(&binary[1])?.negated()
}

/// ⟨a, b⟩ takes the value t when (-ab, t) = (-ab, a).
fn conditions_at<'a, K: GlobalField>(
    place: &'a K::Place,
    first: &[K::Element],
    rest: &[K::Element],
) -> Result<Vec<Condition<'a, K>>> {
    let field = place.field();
    let as_for = |partner: K::Element, a: &K::Element| {
        Ok::<_, Error>(Condition { place, symbol: place.hilbert_symbol(&partner, a)?, partner })
    };
    let (first_discriminant, mut conditions) = (discriminant(first)?, Vec::<Condition<K>>::new());
    if !place.is_square(&first_discriminant)? {
        conditions.push(as_for(first_discriminant.clone(), &first[0])?);
    }
    match rest.len() {
        _ if is_isotropic_at::<K>(place, rest)? => {}
        _ if place.kind() == PlaceKind::Real => conditions.push(as_for(field.element(-1)?, &rest[0].negated()?)?),
        2 => conditions.push(as_for(discriminant(rest)?, &rest[0].negated()?)?),
        // t must differ from the determinant by a non-square, so some symbol must tell them apart.
        3 => {
            let determinant = field.product(rest)?;
            if place.hilbert_symbol(&first_discriminant, &determinant.times(&first[0])?)? == Sign::Plus {
                let same = as_for(independent_of::<K>(place, &first_discriminant)?, &determinant)?;
                conditions.push(Condition { symbol: same.symbol * Sign::Minus, ..same });
            }
        }
        // A form of dimension 4 takes every value.
        _ => {}
    }
    Ok(conditions)
}

/// A small element that is in the square class of neither 1 nor `other`.
fn independent_of<K: GlobalField>(place: &K::Place, other: &K::Element) -> Result<K::Element> {
    let field = place.field();
    for (multiple, any) in field.small_multiples(vec![place.clone()]).zip(field.small_multiples(Vec::new())) {
        for candidate in [multiple?, any?] {
            if !place.is_square(&candidate)? && !place.is_square(&candidate.times(other)?)? {
                return Ok(candidate);
            }
        }
    }
    Err(Error::internal("the small elements ran out"))
}
