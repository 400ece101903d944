//! Writing an element as a sum of exactly its length many squares.
//!
//! The searches are seeded and some rest on the Riemann hypothesis, but every result is multiplied
//! out before it is returned.

mod binary;
mod extension;
mod function_field;
mod gaussian;
mod integer;
mod norm_equation;
mod number_field;
mod s_units;
mod sieve;

pub(crate) use number_field::FieldData;

use crate::error::{Error, Result};
use crate::{Decomposition, Element};

/// Implements what the two kinds of element share: the checked `decompose`, and two simple methods.
macro_rules! decomposable {
    ($element:ty, $module:ident, $(#[$documentation:meta])*) => {
        impl $element {
            $(#[$documentation])*
            pub fn decompose(&self) -> Result<Decomposition<Self>> {
                let length = self.length()?;
                let Some(count) = length.finite() else { return Ok(Decomposition { length, terms: Vec::new() }) };
                let terms = $module::terms(self, count).map_err(|error| error.with_bounds(length, length))?;
                if terms.len() != count || !self.is_sum_of_squares_of(&terms).map_err(|error| error.with_bounds(length, length))? {
                    return Err(Error::internal("a decomposition does not multiply out"));
                }
                Ok(Decomposition { length, terms })
            }

            pub(crate) fn is_sum_of_squares_of(&self, terms: &[Self]) -> Result<bool> {
                Ok(terms.iter().try_fold(self.clone(), |rest, term| rest - term * term)?.is_zero())
            }

            /// From squares that sum to -1: a = ((a + 1)/2)² - ((a - 1)/2)².
            fn terms_from_minus_one(&self, minus_one: &[Self]) -> Result<Vec<Self>> {
                let half = ((self - 1)? / 2)?;
                std::iter::once(&half + 1).chain(minus_one.iter().map(|term| term * &half)).collect()
            }

            /// `count` terms, all but the last of which are among the `small` ones.
            fn terms_among(&self, small: &[Self], count: usize) -> Result<Option<Vec<Self>>> {
                if count == 1 {
                    return Ok(self.nth_root(2)?.map(|root| vec![root]));
                }
                for (index, term) in small.iter().enumerate() {
                    if let Some(mut terms) = (self - term * term)?.terms_among(&small[index..], count - 1)? {
                        terms.push(term.clone());
                        return Ok(Some(terms));
                    }
                }
                Ok(None)
            }
        }
    };
}

decomposable! {
    Element, number_field,
    /// Writes it as a sum of the fewest squares. An integer in Q gets integer terms. The result is
    /// the same on every run.
    ///
    /// Except in easy cases this solves a norm equation from K(i), whose cost grows with the degree
    /// and the discriminant. Most of that work is done once for each field.
    ///
    /// # Errors
    /// As [`length`](Self::length); [`Error::Undecided`], with the length as both bounds, if the
    /// squares are out of reach.
    ///
    /// ```
    /// let a = sumsq::NumberField::new("x^2 - 2")?.element("3 + x")?;
    /// let [u, v, w] = &a.decompose()?.terms[..] else { unreachable!() };
    /// assert_eq!((((u * u)? + v * v)? + w * w)?, a);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
}

decomposable! {
    crate::function_field::Element, function_field,
    /// Writes it as a sum of the fewest squares. The result is the same on every run.
    ///
    /// # Errors
    /// [`Error::Zero`]. [`Error::Unsupported`], with the length, can arise for length 2 when -1 is
    /// not a square and the equation has degree 3 or more in both variables: if the constant field's
    /// size to the power of the genus is above 2^24, or the equation or the element is huge.
    ///
    /// ```
    /// let a = sumsq::FunctionField::rational(3)?.element("x^2 + x + 2")?;
    /// let [u, v] = &a.decompose()?.terms[..] else { unreachable!() };
    /// assert_eq!(((u * u)? + v * v)?, a);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
}
