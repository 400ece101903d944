//! Sums of squares in either kind of field. Each kind finds the terms in a `squares.rs` of its own.

use super::forms::{Vector, is_hard, is_huge, is_isotropic};
use super::{function_field, if_in_reach, number_field};
use crate::error::{Error, Result};
use crate::factoring::in_haste;
use crate::field::sealed::{Factors, Structure};
use crate::field::{FieldElement, GlobalField};
use crate::gather::TryVec;
use crate::{Decomposition, Element};

/// No sum needs more squares.
const MAX_SQUARES: usize = 4;

/// Finds terms whose squares sum to an element, given how many there may be.
type Terms<E> = fn(&E, usize) -> Result<Vec<E>>;

/// The length, and the checked result of a method that finds exactly so many terms.
fn decompose<E: FieldElement>(a: &E, find: Terms<E>) -> Result<Decomposition<E>> {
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
pub fn terms_from_minus_one<E: FieldElement>(a: &E, minus_one: &[E]) -> Result<Vec<E>> {
    let one = a.field().element(1)?;
    let half = a.minus(&one)?.divided_by(&a.field().element(2)?)?;
    std::iter::once(half.plus(&one)).chain(minus_one.iter().map(|term| term.times(&half))).try_vec()
}

/// `count` terms whose squares sum to a. All but the first are among the `small` ones.
pub fn terms_among<E: FieldElement>(a: &E, small: &[E], count: usize) -> Result<Option<Vec<E>>> {
    if count == 1 {
        return Ok(a.nth_root(2)?.map(|root| vec![root]));
    }
    for (index, term) in small.iter().enumerate() {
        if let Some(mut terms) = terms_among(&a.minus(&term.times(term)?)?, &small[index..], count - 1)? {
            terms.push(term.clone());
            return Ok(Some(terms));
        }
    }
    Ok(None)
}

/// A zero from entries that agree up to squares, and one more whose negative is their value. Its position must suit.
pub fn zero_from_squares<K: GlobalField>(
    field: &K,
    entries: &[K::Element],
    suits: &dyn Fn(usize) -> Result<bool>,
    find: Terms<K::Element>,
) -> Result<Option<Vector<K>>> {
    for (first, factor) in entries.iter().enumerate() {
        let mut squares = vec![(first, field.one()?)];
        for (index, entry) in entries.iter().enumerate().skip(first + 1) {
            squares.extend(entry.divided_by(factor)?.nth_root(2)?.map(|root| (index, root)));
        }
        let is_pair = squares.len() == 2;
        for squares in (2..=squares.len().min(MAX_SQUARES)).map(|count| &squares[..count]) {
            for last in (0..entries.len()).filter(|&last| squares.iter().all(|(index, _)| *index != last)) {
                if !suits(last)? {
                    continue;
                }
                let ratio = entries[last].divided_by(factor)?;
                let diagonal = [vec![field.one()?; squares.len()], vec![ratio.clone()]].concat();
                let needs_factoring = squares.len() == 2 && entries.len() > 3 && is_hard(field, &ratio)?;
                let is_spared = || {
                    let length = || in_haste(|| ratio.negated()?.length());
                    Ok::<_, Error>(is_pair && is_huge(field, &ratio)? && length()?.is_some())
                };
                if needs_factoring && !is_spared()? || !is_isotropic(field, &diagonal)? {
                    continue;
                }
                let Some(terms) = if_in_reach(find(&ratio.negated()?, squares.len()))? else { continue };
                let mut zero = vec![field.zero()?; entries.len()];
                zero[last] = field.one()?;
                for ((index, root), term) in squares.iter().zip(terms) {
                    zero[*index] = term.divided_by(root)?;
                }
                return Ok(Some(zero));
            }
        }
    }
    Ok(None)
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
        decompose(self, number_field::squares::terms)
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
        decompose(self, function_field::squares::terms)
    }
}
