//! Algorithms 5 and 6, and the level and Pythagoras number that they rest on.

use super::questions::{ElementQuestions, FieldQuestions};
use super::{AlgebraicNumberField, GlobalFunctionField, odd_local_length};
use crate::Length::{self, Four, Infinite, One, Three, Two};
use crate::error::{Error, Result};

/// Algorithm 5: an element of a number field whose length is the Pythagoras number.
///
/// ```
/// use sumsq::{NumberField, algorithms::number_field_pythagoras_element};
///
/// // As printed, the algorithm returns 3 = 1 + x², which has length 2.
/// assert_eq!(number_field_pythagoras_element(&NumberField::new("x^2 - 2")?)?.to_string(), "7");
/// # Ok::<(), sumsq::Error>(())
/// ```
pub fn number_field_pythagoras_element<K: AlgebraicNumberField>(field: &K) -> Result<K::Element> {
    match number_field_pythagoras_number(field)? {
        Two => first_non_square(field),
        Four => field.seven(),
        _ => first_prime_of_length_three(field),
    }
}

/// Algorithm 6: an element of a global function field whose length is the Pythagoras number.
///
/// ```
/// use sumsq::{FunctionField, algorithms::function_field_pythagoras_element};
///
/// let field = FunctionField::new(3, "y^2 = x^3 + 2*x + 2")?;
/// assert_eq!(function_field_pythagoras_element(&field)?.to_string(), "x^3 + 2*x + 1");
/// # Ok::<(), sumsq::Error>(())
/// ```
pub fn function_field_pythagoras_element<K: GlobalFunctionField>(field: &K) -> Result<K::Element> {
    match function_field_pythagoras_number(field)? {
        Two => first_non_square(field),
        _ => first_prime_of_length_three(field),
    }
}

fn first_non_square<K: FieldQuestions>(field: &K) -> Result<K::Element> {
    for candidate in field.likely_non_squares() {
        let candidate = candidate?;
        if !candidate.is_global_square()? {
            return Ok(candidate);
        }
    }
    Err(Error::internal("the search for a non-square ended"))
}

/// The paper asks only for odd valuation, that is, odd e. Algorithm 1 also needs -1 to be a
/// non-square, that is, odd f. Such a prime exists by Chebotarev's theorem.
fn first_prime_of_length_three<K: FieldQuestions>(field: &K) -> Result<K::Element> {
    for prime in field.primes_without_root_of_minus_one() {
        let prime = prime?;
        for place in field.places_dividing(&prime)? {
            if odd_local_length(&*place, &prime)? == Three {
                return Ok(prime);
            }
        }
    }
    Err(Error::internal("the search for a prime ended"))
}

/// The paper's theorem on the Pythagoras number of a number field.
pub(crate) fn number_field_pythagoras_number<K: AlgebraicNumberField>(field: &K) -> Result<Length> {
    let bounded = |error: Error| error.with_bounds(Two, Four);
    if field.has_dyadic_place_of_level_four().map_err(bounded)? {
        return Ok(Four);
    }
    Ok(if field.has_square_root_of_minus_one().map_err(bounded)? { Two } else { Three })
}

/// Algorithm 3 for -1, which is a unit at every odd place and never has length 3.
pub(crate) fn number_field_level<K: AlgebraicNumberField>(field: &K) -> Result<Length> {
    if field.is_formally_real()? {
        return Ok(Infinite);
    }
    Ok(match number_field_pythagoras_number(field).map_err(|error| error.with_bounds(One, Four))? {
        Two => One,
        Three => Two,
        _ => Four,
    })
}

/// The paper's theorem for function fields, where q is the size of the full constant field.
pub(crate) fn function_field_pythagoras_number<K: GlobalFunctionField>(field: &K) -> Result<Length> {
    Ok(if field.has_square_root_of_minus_one()? { Two } else { Three })
}

/// In a finite field every element is a sum of two squares.
pub(crate) fn function_field_level<K: GlobalFunctionField>(field: &K) -> Result<Length> {
    Ok(if field.has_square_root_of_minus_one()? { One } else { Two })
}
