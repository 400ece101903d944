//! The trait of an element, with the arithmetic that both kinds share.

use super::global_field::require_nonzero;
use super::sealed::{Methods, Sealed, Squares, Structure};
use super::{FieldPlace, Formula, GlobalField, Sequence, deferred, require_same};
use crate::error::{Error, Result};
use crate::factoring::{in_haste, sparing};
use crate::gather::TryVec;
use crate::rational::require_exponent;
use crate::syntax::{self, Algebra};
use crate::{Length, Sign};
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// An element as a sum of the fewest squares.
///
/// ```
/// let sumsq::Decomposition { length, terms, .. } = sumsq::NumberField::rationals()?.element(7)?.decompose()?;
/// assert_eq!((length.finite(), terms.len()), (Some(4), 4));
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash, serde::Serialize)]
#[non_exhaustive]
pub struct Decomposition<E> {
    /// The element's length.
    pub length: Length,
    /// That many elements, whose squares sum to it. None if the length is infinite.
    pub terms: Vec<E>,
}

/// An element of a [`GlobalField`]. Sealed.
///
/// Arithmetic returns a `Result`, since the operands may belong to different fields and a divisor
/// may be zero. A longer expression is best written as a [`Formula`]. An element serialises as its text, which its field reads back.
///
/// ```
/// use sumsq::prelude::*;
///
/// fn one_plus_square<E: FieldElement>(a: &E) -> sumsq::Result<E> {
///     let a = &a.formula();
///     (a * a + 1).value()
/// }
///
/// let x = sumsq::NumberField::new("x^2 - 2")?.generator()?;
/// assert_eq!(one_plus_square(&x)?.to_string(), "3");
/// # Ok::<(), sumsq::Error>(())
/// ```
#[expect(private_bounds, reason = "this seals it")]
pub trait FieldElement:
    Clone
    + Eq
    + Hash
    + Debug
    + Display
    + serde::Serialize
    + Send
    + Sync
    + 'static
    + for<'a> Add<&'a Self, Output = Result<Self>>
    + for<'a> Sub<&'a Self, Output = Result<Self>>
    + for<'a> Mul<&'a Self, Output = Result<Self>>
    + for<'a> Div<&'a Self, Output = Result<Self>>
    + Neg<Output = Result<Self>>
    + Sealed
{
    /// The kind of field that it belongs to.
    type Field: GlobalField<Element = Self>;

    /// The field that it belongs to.
    fn field(&self) -> &Self::Field;

    /// Whether it is zero.
    fn is_zero(&self) -> bool;

    /// The same element as a [`Formula`], whose arithmetic needs one `?` at its end.
    fn formula(&self) -> Formula<Self> {
        self.into()
    }

    /// `self + other`.
    ///
    /// ```
    /// # use sumsq::prelude::*;
    /// let x = sumsq::NumberField::new("x^2 - 2")?.generator()?;
    /// assert_eq!(x.plus(&x)?.to_string(), "2*x");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn plus(&self, other: &Self) -> Result<Self> {
        combine(self, other, |field, a, b| field.algebra().add(a, b))
    }

    /// `self - other`.
    ///
    /// ```
    /// # use sumsq::prelude::*;
    /// let x = sumsq::NumberField::new("x^2 - 2")?.generator()?;
    /// assert!(x.minus(&x)?.is_zero());
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn minus(&self, other: &Self) -> Result<Self> {
        combine(self, other, |field, a, b| field.algebra().add(a, &field.algebra().neg(b)?))
    }

    /// `self * other`.
    ///
    /// ```
    /// # use sumsq::prelude::*;
    /// let x = sumsq::NumberField::new("x^2 - 2")?.generator()?;
    /// assert_eq!(x.times(&x)?.to_string(), "2");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn times(&self, other: &Self) -> Result<Self> {
        combine(self, other, |field, a, b| field.algebra().mul(a, b))
    }

    /// `self / other`.
    ///
    /// ```
    /// # use sumsq::prelude::*;
    /// let field = sumsq::NumberField::new("x^2 - 2")?;
    /// assert_eq!(field.element(2)?.divided_by(&field.generator()?)?, field.generator()?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn divided_by(&self, other: &Self) -> Result<Self> {
        combine(self, other, |field, a, b| field.divide(a, b))
    }

    /// `-self`.
    ///
    /// ```
    /// # use sumsq::prelude::*;
    /// assert_eq!(sumsq::FunctionField::rational(3)?.element("x")?.negated()?.to_string(), "2*x");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn negated(&self) -> Result<Self> {
        combine(self, self, |field, a, _| field.algebra().neg(a))
    }

    /// A power, with any sign of exponent.
    ///
    /// # Errors
    /// [`DivisionByZero`](crate::Error::DivisionByZero), or [`Limit`](crate::Error::Limit) if the
    /// result would be too large.
    ///
    /// ```
    /// # use sumsq::prelude::*;
    /// let unit = sumsq::NumberField::new("x^2 - 2")?.element("1 + x")?;
    /// assert_eq!(FieldElement::pow(&unit, -1)?.to_string(), "x - 1");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn pow(&self, exponent: i64) -> Result<Self> {
        combine(self, self, |field, a, _| syntax::power(&field.algebra(), a, exponent))
    }

    /// Whether it is a square in the field. Zero is.
    ///
    /// ```
    /// # use sumsq::prelude::*;
    /// assert!(FieldElement::is_square(&sumsq::FunctionField::rational(5)?.element("-x^2")?)?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn is_square(&self) -> Result<bool> {
        Ok(self.is_zero() || self.field().has_square_root(self)?)
    }

    /// An n-th root in the field, if there is one.
    ///
    /// # Errors
    /// [`InvalidArgument`](crate::Error::InvalidArgument) if `n` is 0.
    ///
    /// ```
    /// # use sumsq::prelude::*;
    /// let field = sumsq::NumberField::new("x^2 - 2")?;
    /// assert_eq!(FieldElement::nth_root(&field.element("2*x")?, 3)?, Some(field.generator()?));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn nth_root(&self, n: u32) -> Result<Option<Self>> {
        require_exponent(n)?;
        if self.is_zero() { Ok(Some(self.clone())) } else { self.field().find_root(self, n) }
    }

    /// The global Hilbert symbol: 1 if a·X² + b·Y² = Z² has a nonzero solution in the field, which
    /// is when the symbol is 1 at every place.
    ///
    /// # Errors
    /// As [`GlobalField::bad_places`].
    ///
    /// ```
    /// # use sumsq::{Sign, prelude::*};
    /// let x = sumsq::FunctionField::rational(3)?.element("x")?;
    /// assert_eq!(FieldElement::hilbert_symbol(&x, &x)?, Sign::Minus);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn hilbert_symbol(&self, other: &Self) -> Result<Sign> {
        let is_split = || Ok(among_candidates(self, other).next().transpose()?.is_none());
        Ok(Sign::minus_if(!sparing(is_split, || is_plainly_split(self, other))?))
    }

    /// The places where the Hilbert symbol is -1, which are those where the quaternion algebra
    /// (self, other) ramifies. Their number is even.
    ///
    /// # Errors
    /// As [`GlobalField::bad_places`].
    ///
    /// ```
    /// # use sumsq::prelude::*;
    /// let minus_one = sumsq::NumberField::rationals()?.element(-1)?;
    /// let primes: Vec<_> = minus_one.ramified_places(&minus_one)?.iter().map(|place| place.prime()).collect();
    /// assert_eq!(primes, [None, Some(2.into())]);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "quaternion")]
    fn ramified_places(&self, other: &Self) -> Result<Vec<<Self::Field as GlobalField>::Place>> {
        let places = ramification(self, other).try_vec()?;
        if places.len() % 2 == 0 {
            Ok(places)
        } else {
            Err(Error::internal("the symbols break Hilbert's reciprocity law"))
        }
    }

    /// The fewest squares that sum to it.
    ///
    /// # Errors
    /// [`Zero`](crate::Error::Zero); [`Undecided`](crate::Error::Undecided) if the answer is 2 or 3
    /// and the norm will not factor.
    ///
    /// ```
    /// # use sumsq::{Length, prelude::*};
    /// assert_eq!(FieldElement::length(&sumsq::NumberField::rationals()?.element(7)?)?, Length::Four);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn length(&self) -> Result<Length> {
        Self::Field::length_of(self)
    }

    /// Writes it as a sum of the fewest squares. The result is the same on every run.
    ///
    /// # Errors
    /// As [`length`](Self::length); [`Undecided`](crate::Error::Undecided) or
    /// [`Unsupported`](crate::Error::Unsupported), with the length, if the squares are out of reach.
    ///
    /// ```
    /// # use sumsq::prelude::*;
    /// assert_eq!(FieldElement::decompose(&sumsq::FunctionField::rational(3)?.element("x")?)?.terms.len(), 3);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn decompose(&self) -> Result<Decomposition<Self>> {
        Self::Field::decomposition_of(self)
    }
}

/// The places where a symbol is -1, found one by one.
pub fn ramification<'a, E: FieldElement>(a: &'a E, b: &'a E) -> Sequence<'a, <E::Field as GlobalField>::Place> {
    deferred(move || {
        let mut places = among_candidates(a, b);
        Ok(match in_haste(|| places.next().transpose())? {
            Some(Some(first)) => Box::new(std::iter::once(Ok(first)).chain(places)),
            None if is_plainly_split(a, b)? != Some(true) => among_candidates(a, b),
            _ => Box::new(std::iter::empty()),
        })
    })
}

fn among_candidates<'a, E: FieldElement>(a: &'a E, b: &'a E) -> Sequence<'a, <E::Field as GlobalField>::Place> {
    deferred(move || {
        let pair = [a.clone(), b.clone()];
        require_nonzero(a.field(), &pair)?;
        Ok(Box::new(a.field().candidate_places(&pair).filter_map(move |place| {
            place.and_then(|place| Ok((place.hilbert_symbol(a, b)? == Sign::Minus).then_some(place))).transpose()
        })))
    })
}

/// Whether ⟨a, b, -1⟩ is isotropic, if that shows without its places: from a length, which needs fewer factors, or
/// from a small zero.
fn is_plainly_split<E: FieldElement>(a: &E, b: &E) -> Result<Option<bool>> {
    let entries = [a.clone(), b.clone(), a.field().element(-1)?];
    for [first, second, third] in [[0, 1, 2], [0, 2, 1], [1, 2, 0]].map(|order| order.map(|index| &entries[index])) {
        if first.times(second)?.is_square()? {
            let ratio = std::cmp::min_by_key(third.divided_by(first)?, third.times(first)?, |a| a.to_string().len());
            if let Some(length) = in_haste(|| ratio.negated()?.length())? {
                return Ok(Some(length <= Length::Two));
            }
        }
    }
    Ok(a.field().cheap_zero(&entries)?.map(|_| true))
}

type Value<K> = <K as Structure<<K as GlobalField>::Element, <K as GlobalField>::Place>>::Value;

fn combine<E: FieldElement>(
    a: &E,
    b: &E,
    operation: impl FnOnce(&E::Field, &Value<E::Field>, &Value<E::Field>) -> Result<Value<E::Field>>,
) -> Result<E> {
    let field = a.field();
    require_same(field, b.field())?;
    Ok(field.with_value(operation(field, E::Field::value_of(a), E::Field::value_of(b))?))
}

/// The same element, on the route of an equal field.
pub fn adopt<K: GlobalField>(field: &K, a: &K::Element) -> K::Element {
    if a.field().route() == field.route() { a.clone() } else { field.with_value(K::value_of(a).clone()) }
}

/// What `Display` gives when there is time to work it out.
pub fn text_of<E: FieldElement>(a: &E) -> Result<String> {
    E::Field::element_text(a)
}
