//! The trait of a global field.

use super::operators::{Implies, Operators};
use super::sealed::{Classes, Factors, Methods, ShortVectors, SmallElements, Sparing, Squares, Structure};
use super::{FieldElement, FieldPlace, PlaceKind, Route};
use crate::Length;
use crate::error::{Error, Result};
use crate::input::Input;
use crate::syntax::{Assumption, Noted};
use std::borrow::Borrow;
use std::fmt::{Debug, Display};
use std::hash::Hash;

/// A [`NumberField`](crate::NumberField) or a [`FunctionField`](crate::FunctionField). Sealed.
///
/// ```
/// use sumsq::prelude::*;
/// use sumsq::{FunctionField, NumberField, Result, Sign};
///
/// /// The number of places where the quaternion algebra (a, b) ramifies.
/// fn ramified<K: GlobalField>(field: &K, a: &str, b: &str) -> Result<usize> {
///     let (a, b) = (field.element(a)?, field.element(b)?);
///     let mut count = 0;
///     for place in field.bad_places(&[a.clone(), b.clone()])? {
///         count += usize::from(place.hilbert_symbol(&a, &b)? == Sign::Minus);
///     }
///     Ok(count)
/// }
///
/// assert_eq!(ramified(&NumberField::rationals()?, "-1", "-1")?, 2);
/// assert_eq!(ramified(&FunctionField::rational(3)?, "-1", "x^3 - x")?, 4);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[expect(private_bounds, reason = "this seals it")]
pub trait GlobalField:
    Clone
    + Eq
    + Hash
    + Debug
    + Display
    + Send
    + Sync
    + 'static
    + for<'a> Implies<&'a <Self as GlobalField>::Element, Implied: Operators<Self, <Self as GlobalField>::Element>>
    + Structure<<Self as GlobalField>::Element, <Self as GlobalField>::Place>
    + Classes<<Self as GlobalField>::Element, <Self as GlobalField>::Place>
    + Factors<<Self as GlobalField>::Element>
    + SmallElements<<Self as GlobalField>::Element, <Self as GlobalField>::Place>
    + ShortVectors<<Self as GlobalField>::Element>
    + Methods<<Self as GlobalField>::Element>
    + Sparing<<Self as GlobalField>::Element>
    + Squares<<Self as GlobalField>::Element, <Self as GlobalField>::Place>
{
    /// Its elements.
    type Element: FieldElement<Field = Self>;
    /// Its places, finite and infinite.
    type Place: FieldPlace<Field = Self>;

    /// The degree over Q or F_q(x).
    fn degree(&self) -> usize;

    /// The route by which it works out its answers.
    fn route(&self) -> Route;

    /// The same field on another route. Cached data is shared.
    ///
    /// ```
    /// # use sumsq::{FunctionField, Route, prelude::*};
    /// let field = GlobalField::with_route(&FunctionField::rational(3)?, Route::CrossCheck);
    /// assert_eq!(field.element("x")?.length()?.finite(), Some(3));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[must_use]
    fn with_route(&self, route: Route) -> Self;

    /// An element, from text or a number.
    ///
    /// # Errors
    /// [`Error::Syntax`], [`Error::Limit`] or [`Error::DivisionByZero`].
    ///
    /// ```
    /// # use sumsq::{FunctionField, prelude::*};
    /// let field = FunctionField::rational(5)?;
    /// assert_eq!(GlobalField::element(&field, "1/2")?, GlobalField::element(&field, 3)?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn element<'a>(&self, input: impl Into<Input<'a>>) -> Result<Self::Element>;

    /// As [`element`](Self::element), with what was assumed in reading the text.
    ///
    /// ```
    /// # use sumsq::{AssumptionKind, NumberField, prelude::*};
    /// let field = NumberField::new("t^2 - 2")?;
    /// assert!(field.read_element("1 + 2t")?.assumptions.is_empty());
    /// assert_eq!(field.read_element("1 + 2a")?.assumptions[0].kind(), AssumptionKind::Alias);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn read_element(&self, text: &str) -> Result<Noted<Self::Element>> {
        Noted::by(|assumptions| self.element_noting(text, assumptions))
    }

    /// What was assumed in reading the text that gave this field.
    ///
    /// ```
    /// # use sumsq::{AssumptionKind, NumberField, prelude::*};
    /// let field = NumberField::new("K.<a> = QuadraticField(5); L = K[I]")?;
    /// assert_eq!(field.assumptions()[0].kind(), AssumptionKind::Skipped);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn assumptions(&self) -> Vec<Assumption> {
        self.origin().assumptions(self)
    }

    /// 0.
    fn zero(&self) -> Result<Self::Element> {
        self.element(0)
    }

    /// 1.
    fn one(&self) -> Result<Self::Element> {
        self.element(1)
    }

    /// The element that generates it over Q or F_q(x). That of Q is 0, and that of F_q(x) is x.
    ///
    /// ```
    /// # use sumsq::{NumberField, prelude::*};
    /// let field = NumberField::new("t^2 - 2")?;
    /// assert_eq!(GlobalField::generator(&field)?.pow(2)?, (field.one()? * 2)?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn generator(&self) -> Result<Self::Element>;

    /// The places over a prime of Z or F_q\[x\]. The text `inf` gives the infinite places.
    ///
    /// # Errors
    /// [`Error::NotPrime`].
    ///
    /// ```
    /// # use sumsq::{NumberField, prelude::*};
    /// assert_eq!(NumberField::new("x^2 + 7")?.places_over(2)?.len(), 2);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn places_over<'a>(&self, prime: impl Into<Input<'a>>) -> Result<Vec<Self::Place>>;

    /// As [`places_over`](Self::places_over), with what was assumed in reading the text.
    ///
    /// ```
    /// # use sumsq::{AssumptionKind, FunctionField, prelude::*};
    /// let read = FunctionField::rational(7)?.read_places("x+1 x+2")?;
    /// assert_eq!((read.value.len(), read.assumptions[0].kind()), (1, AssumptionKind::Space));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn read_places(&self, prime: &str) -> Result<Noted<Vec<Self::Place>>> {
        Noted::by(|assumptions| self.places_over(prime).inspect(|_| super::judge_prime(self, prime, assumptions)))
    }

    /// The real places and then the complex ones, or the poles of the base variable.
    ///
    /// ```
    /// # use sumsq::{NumberField, PlaceKind, prelude::*};
    /// let places = NumberField::new("x^3 - 2")?.infinite_places()?;
    /// assert_eq!(places.iter().map(|place| place.kind()).collect::<Vec<_>>(), [PlaceKind::Real, PlaceKind::Complex]);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn infinite_places(&self) -> Result<Vec<Self::Place>>;

    /// The real places, the poles of the base variable, the places over 2, and those where one of
    /// some nonzero elements has odd valuation. Anywhere else, any two of them have the symbol 1.
    ///
    /// # Errors
    /// [`Error::Zero`], [`Error::FieldMismatch`]; [`Error::Undecided`] if a norm will not factor.
    ///
    /// ```
    /// # use sumsq::{NumberField, prelude::*};
    /// let field = NumberField::rationals()?;
    /// // The real place, 2 and 3, but not 5.
    /// assert_eq!(field.bad_places(&[field.element(75)?, field.element("1/3")?])?.len(), 3);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn bad_places(&self, elements: &[Self::Element]) -> Result<Vec<Self::Place>> {
        require_nonzero(self, elements)?;
        let mut places = Vec::new();
        for place in self.candidate_places(elements) {
            let place = place?;
            places.extend(is_bad(&place, elements)?.then_some(place));
        }
        Ok(places)
    }

    /// The sum of some elements.
    ///
    /// ```
    /// # use sumsq::{NumberField, prelude::*};
    /// let field = NumberField::new("x^2 - 2")?;
    /// assert_eq!(field.sum([field.element("1 + x")?, field.element("1 - x")?])?, field.element(2)?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn sum(&self, terms: impl IntoIterator<Item = impl Borrow<Self::Element>>) -> Result<Self::Element> {
        terms.into_iter().try_fold(self.zero()?, |sum, term| sum.plus(term.borrow()))
    }

    /// The product of some elements.
    ///
    /// ```
    /// # use sumsq::{NumberField, prelude::*};
    /// let field = NumberField::new("x^2 - 2")?;
    /// assert_eq!(field.product([field.element("1 + x")?, field.element("1 - x")?])?, field.element(-1)?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn product(&self, factors: impl IntoIterator<Item = impl Borrow<Self::Element>>) -> Result<Self::Element> {
        factors.into_iter().try_fold(self.one()?, |product, factor| product.times(factor.borrow()))
    }

    /// The dot product of two vectors.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if their lengths differ.
    ///
    /// ```
    /// # use sumsq::{NumberField, prelude::*};
    /// let field = NumberField::new("x^2 - 2")?;
    /// let terms = field.element(7)?.decompose()?.terms;
    /// assert_eq!(field.dot(&terms, &terms)?, field.element(7)?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn dot(&self, u: &[Self::Element], v: &[Self::Element]) -> Result<Self::Element> {
        if u.len() != v.len() {
            return Err(Error::InvalidArgument(format!("the vectors have {} and {} entries", u.len(), v.len())));
        }
        u.iter().zip(v).try_fold(self.zero()?, |sum, (a, b)| sum.plus(&a.times(b)?))
    }

    /// The length of -1: 1, 2, 4 or infinite.
    ///
    /// ```
    /// # use sumsq::{FunctionField, Length, prelude::*};
    /// assert_eq!(GlobalField::level(&FunctionField::rational(3)?)?, Length::Two);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn level(&self) -> Result<Length> {
        self.find_level()
    }

    /// The largest finite length: 2, 3 or 4.
    ///
    /// ```
    /// # use sumsq::{FunctionField, Length, prelude::*};
    /// assert_eq!(GlobalField::pythagoras_number(&FunctionField::rational(3)?)?, Length::Three);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn pythagoras_number(&self) -> Result<Length> {
        self.find_pythagoras_number()
    }

    /// An element whose length is the Pythagoras number.
    ///
    /// ```
    /// # use sumsq::{NumberField, prelude::*};
    /// assert_eq!(GlobalField::pythagoras_element(&NumberField::rationals()?)?.to_string(), "7");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn pythagoras_element(&self) -> Result<Self::Element> {
        self.find_pythagoras_element()
    }
}

/// Whether a place that is not complex is bad for some nonzero elements.
pub fn is_bad<P: FieldPlace>(place: &P, elements: &[<P::Field as GlobalField>::Element]) -> Result<bool> {
    let is_always_bad = place.is_infinite() || place.kind() == PlaceKind::Dyadic;
    elements.iter().try_fold(is_always_bad, |is_bad, a| Ok(is_bad || place.valuation(a)? % 2 != 0))
}

pub fn require_same<K: GlobalField>(field: &K, other: &K) -> Result<()> {
    if field == other { Ok(()) } else { Err(Error::FieldMismatch) }
}

pub fn require_nonzero<K: GlobalField>(field: &K, elements: &[K::Element]) -> Result<()> {
    elements.iter().try_for_each(|a| require_same(field, a.field()))?;
    if elements.iter().any(FieldElement::is_zero) { Err(Error::Zero) } else { Ok(()) }
}

/// Whether text that should name a prime names infinity.
pub fn is_infinity(prime: &str) -> bool {
    let prime = prime.trim().trim_start_matches(['+', '\\']);
    ["inf", "infty", "infinity", "oo", "∞"].iter().any(|name| name.eq_ignore_ascii_case(prime))
}
