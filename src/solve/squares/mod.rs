//! Writing an element as a sum of exactly its length many squares.
//!
//! The searches are seeded and some rest on the Riemann hypothesis, but every result is multiplied
//! out before it is returned.

mod function_field;
mod integer;
pub(crate) mod number_field;

use crate::error::{Error, Result};
use crate::field::sealed::{Equations, Structure};
use crate::field::{FieldElement, GlobalField};
use crate::gather::TryVec;
use crate::{Decomposition, Element};

/// The length, and the checked result of a method that finds exactly so many terms.
fn decompose<E: FieldElement>(a: &E, find: fn(&E, usize) -> Result<Vec<E>>) -> Result<Decomposition<E>> {
    let own = |field: &E::Field, a: &E| field.with_value(E::Field::value_of(a).clone());
    let (field, a) = (a.field(), &own(&a.field().remembering_primes(), a));
    let length = a.length()?;
    let Some(count) = length.finite() else { return Ok(Decomposition { length, terms: Vec::new() }) };
    let find_and_check = || match find(a, count)? {
        terms if terms.len() == count && a.field().dot(&terms, &terms)? == *a => {
            Ok(Decomposition { length, terms: terms.iter().map(|term| own(field, term)).collect() })
        }
        _ => Err(Error::internal("a decomposition does not multiply out")),
    };
    find_and_check().map_err(|error| error.with_bounds(length, length))
}

/// From squares that sum to -1: a = ((a + 1)/2)² - ((a - 1)/2)².
fn terms_from_minus_one<E: FieldElement>(a: &E, minus_one: &[E]) -> Result<Vec<E>> {
    let one = a.field().element(1)?;
    let half = a.minus(&one)?.divided_by(&a.field().element(2)?)?;
    std::iter::once(half.plus(&one)).chain(minus_one.iter().map(|term| term.times(&half))).try_vec()
}

impl Element {
    /// Writes it as a sum of the fewest squares. An integer in Q gets integer terms, and a small
    /// element gets small integral terms if it has them. The result is the same on every run.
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
    pub fn decompose(&self) -> Result<Decomposition<Self>> {
        decompose(self, number_field::terms)
    }
}

impl crate::function_field::Element {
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
    pub fn decompose(&self) -> Result<Decomposition<Self>> {
        decompose(self, function_field::terms)
    }
}
