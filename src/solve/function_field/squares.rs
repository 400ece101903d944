//! Sums of squares in a function field.

use super::rational::constant_as_two_squares;
use super::two_squares::two_squares;
use crate::Length;
use crate::error::{Error, Result};
use crate::forms::small_solutions::{is_quick_on_a_curve, two_small_terms};
use crate::function_field::Element;
use crate::gather::TryVec;
use crate::solve::squares::{terms_among, terms_from_minus_one};

/// The terms for an element of exactly this length.
pub fn terms(a: &Element, count: usize) -> Result<Vec<Element>> {
    let field = a.field();
    let found = match count {
        1 => terms_among(a, &[], 1)?,
        2 if field.contains_i() => {
            field.element(-1)?.nth_root(2)?.map(|i| terms_from_minus_one(a, &[i])).transpose()?
        }
        2 => match two_squares(a)? {
            None if is_quick_on_a_curve(std::slice::from_ref(a)) => two_small_terms(a)?,
            terms => terms.map(Vec::from),
        },
        _ => {
            let [u, v] = constant_as_two_squares(&field.finite_field().integer(-1)?)?;
            Some(terms_from_minus_one(a, &[field.embed(u)?, field.embed(v)?])?)
        }
    };
    let found = found.ok_or_else(|| Error::Unsupported {
        message: "the length is 2, but the field or the element is too large for finding the two squares".into(),
        length: Some(Length::Two),
    })?;
    found.into_iter().map(with_smaller_sign).try_vec()
}

/// Of the term and its negative, the one that starts with the smaller constant: t rather than 2·t over F_3.
/// Which of them a square root gives depends on the version of PARI.
fn with_smaller_sign(term: Element) -> Result<Element> {
    let first = term.value().numerator.leading_coefficient()?.leading_coefficient()?;
    let is_smaller = first.coordinates().into_iter().rev().le(first.neg()?.coordinates().into_iter().rev());
    if is_smaller { Ok(term) } else { -&term }
}
