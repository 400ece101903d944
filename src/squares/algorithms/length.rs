//! Algorithms 3 and 4: the length in a global field is the largest of the local lengths.

use super::questions::ElementQuestions;
use super::{FunctionFieldElement, NumberFieldElement, dyadic_local_length, odd_local_length};
use crate::Length::{self, Four, Infinite, One, Three, Two};
use crate::error::{Error, Result};

/// Algorithm 3: the length of a nonzero element of a number field.
///
/// # Errors
/// [`Error::Zero`], or [`Error::Undecided`] with the bounds proved so far.
///
/// ```
/// use sumsq::{Length, NumberField, algorithms::number_field_length};
///
/// let norm_one = NumberField::new("x^2 - 2")?.element("(3 + x)/(3 - x)")?;
/// assert_eq!(number_field_length(&norm_one)?, Length::Three);
/// # Ok::<(), sumsq::Error>(())
/// ```
pub fn number_field_length<E: NumberFieldElement>(a: &E) -> Result<Length> {
    if a.is_zero_element() {
        return Err(Error::Zero);
    }
    if a.is_negative_somewhere()? {
        return Ok(Infinite);
    }
    if a.is_global_square().map_err(between(One, Four))? {
        return Ok(One);
    }
    let mut length = Two;
    for place in a.dyadic_places().map_err(between(Two, Four))? {
        length = length.max(dyadic_local_length(&*place, a).map_err(between(length, Four))?);
        if length == Four {
            return Ok(Four);
        }
    }
    if length == Three {
        return Ok(Three);
    }
    length_over_odd_places(a).map_err(between(Two, Three))
}

/// Algorithm 4: the length of a nonzero element of a global function field.
///
/// # Errors
/// [`Error::Zero`], or [`Error::Undecided`] with the bounds proved so far.
///
/// ```
/// use sumsq::{FunctionField, Length, algorithms::function_field_length};
///
/// assert_eq!(function_field_length(&FunctionField::rational(3)?.element("1/x")?)?, Length::Three);
/// # Ok::<(), sumsq::Error>(())
/// ```
pub fn function_field_length<E: FunctionFieldElement>(a: &E) -> Result<Length> {
    if a.is_zero_element() {
        return Err(Error::Zero);
    }
    if a.is_global_square().map_err(between(One, Three))? {
        return Ok(One);
    }
    length_over_odd_places(a).map_err(between(Two, Three))
}

/// The last loop of both algorithms, for a non-square.
fn length_over_odd_places<E: ElementQuestions>(a: &E) -> Result<Length> {
    for place in a.odd_places() {
        if odd_local_length(&*place?, a)? == Three {
            return Ok(Three);
        }
    }
    Ok(Two)
}

/// If a step is cut short, these are the bounds that the earlier steps have proved.
fn between(at_least: Length, at_most: Length) -> impl Fn(Error) -> Error {
    move |error| error.with_bounds(at_least, at_most)
}
