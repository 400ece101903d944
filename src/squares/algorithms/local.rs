//! Algorithms 1 and 2: the length in a completion.

use super::{FinitePlace, NumberFieldPlace};
use crate::error::{Error, Result};
use crate::{Length, Sign};

/// Algorithm 1: the length of a nonzero `a` at a place of odd residue characteristic.
///
/// # Errors
/// [`Error::InvalidArgument`] at a place over 2.
///
/// ```
/// use sumsq::{Length, NumberField, algorithms::odd_local_length};
///
/// let field = NumberField::new("x^2 + 7")?;
/// let place = &field.places_above(7)?[0];
/// assert_eq!(odd_local_length(place, &field.element("x")?)?, Length::Three);
/// # Ok::<(), sumsq::Error>(())
/// ```
pub fn odd_local_length<P: FinitePlace + ?Sized>(place: &P, a: &P::Element) -> Result<Length> {
    if place.is_dyadic() {
        return Err(Error::InvalidArgument("Algorithm 1 needs a place that does not lie over 2".into()));
    }
    Ok(if place.has_odd_valuation(a)? {
        if place.minus_one_is_local_square()? { Length::Two } else { Length::Three }
    } else if place.is_local_square(a)? {
        Length::One
    } else {
        Length::Two
    })
}

/// Algorithm 2: the length of a nonzero `a` at a place over 2.
///
/// # Errors
/// [`Error::InvalidArgument`] at any other place.
///
/// ```
/// use sumsq::{Length, NumberField, algorithms::dyadic_local_length};
///
/// let field = NumberField::rationals()?;
/// assert_eq!(dyadic_local_length(&field.places_above(2)?[0], &field.element(7)?)?, Length::Four);
/// # Ok::<(), sumsq::Error>(())
/// ```
pub fn dyadic_local_length<P: NumberFieldPlace + ?Sized>(place: &P, a: &P::Element) -> Result<Length> {
    if !place.is_dyadic() {
        return Err(Error::InvalidArgument("Algorithm 2 needs a place over 2".into()));
    }
    if place.is_local_square(a)? {
        return Ok(Length::One);
    }
    if place.symbol_with_minus_one(a)? == Sign::Plus {
        return Ok(Length::Two);
    }
    // The lemma before its proof in the paper says when <a, -1, -1, -1> is isotropic.
    if place.symbol_of_minus_ones()? == Sign::Plus || !place.negative_is_local_square(a)? {
        return Ok(Length::Three);
    }
    Ok(Length::Four)
}

/// Whichever of the two applies.
pub(crate) fn local_length<P: NumberFieldPlace>(place: &P, a: &P::Element) -> Result<Length> {
    if place.is_dyadic() { dyadic_local_length(place, a) } else { odd_local_length(place, a) }
}
