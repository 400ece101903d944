//! Elements of a number field.

use super::norm::global_norm;
use super::{NumberField, Place, notation};
use crate::cache::Lazy;
use crate::error::{Error, Result};
use crate::field::FieldElement;
use crate::gather::TryVec;
use crate::pari::{Int, Prime, PrimeIdeal, QPoly, Rat, ZPoly};
use crate::{Length, Rational, Sign};
use num_bigint::BigInt;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;
use std::sync::Arc;

/// An element of a [`NumberField`]. Cheap to clone.
///
/// The operators `+ - * /` return a [`Result`], since the operands may belong to different fields
/// and a divisor may be zero. One operand may be a `Result`, an `i64` or a [`Rational`], if the other is an
/// element. A [`Formula`](crate::Formula) has no such limit.
///
/// ```
/// use sumsq::NumberField;
///
/// let x = NumberField::new("x^2 - 2")?.generator()?;
/// let unit = (&x * &x * &x / (&x + 2)?)?;
/// assert_eq!(unit.to_string(), "2*x - 2");
/// assert_eq!(i64::try_from(&(&x * &x)?)?, 2);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Clone)]
pub struct Element(Arc<Parts>);

struct Parts {
    field: NumberField,
    /// A reduced polynomial in θ.
    value: QPoly,
    split: Lazy<(Rat, ZPoly)>,
    primitive_norm: Lazy<Int>,
}

impl Element {
    pub(super) fn new(field: &NumberField, value: QPoly) -> Self {
        Self(Arc::new(Parts { field: field.clone(), value, split: Lazy::default(), primitive_norm: Lazy::default() }))
    }

    /// The field that it belongs to.
    pub fn field(&self) -> &NumberField {
        &self.0.field
    }

    /// Whether it is zero.
    pub fn is_zero(&self) -> bool {
        self.value().is_zero()
    }

    /// The fewest squares that sum to it, by Algorithm 3.
    ///
    /// # Errors
    /// [`Error::Zero`]; [`Error::Undecided`] if the answer is 2 or 3 and the norm will not factor.
    ///
    /// ```
    /// # use sumsq::{Length, NumberField};
    /// let field = NumberField::new("x^2 - 2")?;
    /// assert_eq!(field.element("3 + x")?.length()?, Length::Three);
    /// assert_eq!(field.element("x")?.length()?, Length::Infinite);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn length(&self) -> Result<Length> {
        FieldElement::length(self)
    }

    /// The coefficients of the powers of the generator, constant term first, as many as the degree.
    ///
    /// ```
    /// let field = sumsq::NumberField::new("x^2 - 2")?;
    /// assert_eq!(field.element("(1 + x)^2")?.coefficients()?, [3.into(), 2.into()]);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn coefficients(&self) -> Result<Vec<Rational>> {
        let polynomial = self.in_users_variable()?;
        Ok((0..self.field().degree()).map(|index| Rational::from_rat(&polynomial.coefficient(index))).collect())
    }

    /// Its value, if it is rational.
    ///
    /// ```
    /// let field = sumsq::NumberField::new("x^2 - 2")?;
    /// assert_eq!(field.element("x^2")?.to_rational(), Some(2.into()));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn to_rational(&self) -> Option<Rational> {
        self.value().as_constant().as_ref().map(Rational::from_rat)
    }

    /// A power, with any sign of exponent.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], or [`Error::Limit`] if the result would be too large.
    ///
    /// ```
    /// let field = sumsq::NumberField::new("x^2 - 2")?;
    /// assert_eq!(field.element("1 + x")?.pow(-1)?.to_string(), "x - 1");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        FieldElement::pow(self, exponent)
    }

    /// The norm to Q.
    ///
    /// ```
    /// # use sumsq::{NumberField, Rational};
    /// assert_eq!(NumberField::new("2*x^2 - 1")?.element("1 + x")?.norm()?, Rational::new(1, 2)?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "nfeltnorm")]
    pub fn norm(&self) -> Result<Rational> {
        if self.is_zero() {
            return Ok(0.into());
        }
        let content_norm = self.content()?.pow(self.field().degree() as i64)?;
        Ok(Rational::from_rat(&content_norm.mul(&self.primitive_norm()?.clone().into())?))
    }

    /// The exact sign at each of the field's [`real_places`](NumberField::real_places).
    ///
    /// # Errors
    /// [`Error::Zero`].
    ///
    /// ```
    /// # use sumsq::{NumberField, Sign};
    /// let tiny = NumberField::new("x^2 - 2")?.element("(x - 1)^201")?;
    /// assert_eq!(tiny.signs()?, [Sign::Minus, Sign::Plus]);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "nfeltsign")]
    pub fn signs(&self) -> Result<Vec<Sign>> {
        let primitive = self.primitive()?;
        self.field().real_roots()?.iter().map(|root| root.sign_of(primitive)).try_vec()
    }

    /// Whether it is a square in the field. Zero is.
    ///
    /// ```
    /// let field = sumsq::NumberField::new("x^2 - 2")?;
    /// assert!(field.element("3 + 2*x")?.is_square()?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "nfeltissquare", alias = "issquare")]
    pub fn is_square(&self) -> Result<bool> {
        FieldElement::is_square(self)
    }

    /// An n-th root in the field, if there is one.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if `n` is 0.
    ///
    /// ```
    /// # use sumsq::NumberField;
    /// let field = NumberField::new("x^2 - 2")?;
    /// assert_eq!(field.element("7 + 5*x")?.nth_root(3)?, Some(field.element("1 + x")?));
    /// assert_eq!(field.element("7 + 5*x")?.nth_root(2)?, None);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "ispower", alias = "nfeltispower")]
    pub fn nth_root(&self, n: u32) -> Result<Option<Self>> {
        FieldElement::nth_root(self, n)
    }

    /// The places at which its valuation is not zero, with that valuation, by increasing prime.
    ///
    /// # Errors
    /// [`Error::Zero`]; [`Error::Undecided`] if the norm will not factor.
    ///
    /// ```
    /// # use sumsq::NumberField;
    /// let norm_one = NumberField::new("x^2 - 2")?.element("(3 + x)/(3 - x)")?;
    /// let mut valuations: Vec<i64> = norm_one.factor()?.into_iter().map(|(_, v)| v).collect();
    /// valuations.sort();
    /// assert_eq!(valuations, [-1, 1]);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "idealfactor")]
    pub fn factor(&self) -> Result<Vec<(Place, i64)>> {
        let mut factors = Vec::new();
        for prime in self.field().factoring().primes_of(&self.support()?)? {
            for place in self.field().places_at(&prime)? {
                let valuation = place.valuation(self)?;
                factors.extend((valuation != 0).then_some((place, valuation)));
            }
        }
        Ok(factors)
    }

    /// The global Hilbert symbol: 1 if a·X² + b·Y² = Z² has a nonzero solution in the field, which
    /// is when the symbol is 1 at every place.
    ///
    /// # Errors
    /// [`Error::Zero`], [`Error::FieldMismatch`]; [`Error::Undecided`] if a norm will not factor.
    ///
    /// ```
    /// # use sumsq::{NumberField, Sign};
    /// let field = NumberField::new("x^2 + 2")?;
    /// assert_eq!(field.element(-1)?.hilbert_symbol(&field.element(-1)?)?, Sign::Plus);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "nfhilbert")]
    pub fn hilbert_symbol(&self, other: &Self) -> Result<Sign> {
        FieldElement::hilbert_symbol(self, other)
    }

    pub(crate) fn value(&self) -> &QPoly {
        &self.0.value
    }

    /// The positive rational c in a = c·A. Fails for zero.
    pub(crate) fn content(&self) -> Result<&Rat> {
        Ok(&self.0.split.get(|| Ok(self.value().split_content()?))?.0)
    }

    /// The primitive polynomial A in a = c·A. Fails for zero.
    pub(crate) fn primitive(&self) -> Result<&ZPoly> {
        Ok(&self.0.split.get(|| Ok(self.value().split_content()?))?.1)
    }

    pub(crate) fn primitive_norm(&self) -> Result<&Int> {
        self.0.primitive_norm.get(|| global_norm(self.field().monic(), self.primitive()?))
    }

    /// The element times the square of its denominator, in Z[θ].
    pub(crate) fn integral(&self) -> Result<ZPoly> {
        match self.value().as_integral() {
            Some(integral) if !integral.is_zero() => Ok(integral),
            _ => Ok(self.primitive()?.scale(&self.content()?.integer_in_square_class()?)?),
        }
    }

    /// Integers whose primes lie under every zero and pole.
    pub(crate) fn support(&self) -> Result<[Int; 3]> {
        Ok([self.content()?.numerator(), self.content()?.denominator(), self.primitive_norm()?.clone()])
    }

    /// The valuation at a prime ideal of any order that is maximal there. Fails for zero.
    pub(crate) fn valuation_at(&self, ideal: &PrimeIdeal) -> Result<i64> {
        Ok(ideal.valuation(self.primitive()?)?
            + ideal.ramification_index() as i64 * self.content_valuation(ideal.prime())?)
    }

    /// The exponent of a prime in the content.
    pub(super) fn content_valuation(&self, prime: &Prime) -> Result<i64> {
        let content = self.content()?;
        Ok(content.numerator().remove(prime)?.0 as i64 - content.denominator().remove(prime)?.0 as i64)
    }

    /// Its coefficients on the products of powers of the user's generators.
    pub(crate) fn coordinates(&self) -> Result<Vec<Rat>> {
        match &self.field().model.generators {
            Some(generators) => generators.coordinates(self.field(), self.value()),
            None => Ok(self.in_users_variable()?.coefficients().collect()),
        }
    }

    /// Whether it is printed with a minus in front.
    pub(crate) fn starts_with_minus(&self) -> Result<bool> {
        if self.field().model.generators.is_none() {
            return Ok(self.value().leading_coefficient().sign() < 0);
        }
        Ok(self.coordinates()?.iter().map(Rat::sign).rfind(|&sign| sign != 0) == Some(-1))
    }

    pub(crate) fn in_users_variable(&self) -> Result<QPoly> {
        self.field().in_users_variable(self.value())
    }
}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        self.field() == other.field() && self.value() == other.value()
    }
}

impl Eq for Element {}

impl Hash for Element {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value().hash(state);
    }
}

/// Reads a rational number, or gp's `Mod(x + 3, x^2 - 2)`, which carries its field.
impl FromStr for Element {
    type Err = Error;
    fn from_str(source: &str) -> Result<Self> {
        notation::self_contained_element(source)
    }
}

/// A polynomial in the field's own variable, which [`NumberField::element`] and gp both read; or one in
/// the generators that the field was given by.
impl fmt::Display for Element {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Formatting must not fail, even past a deadline: θ can always be spelled out.
        formatter.pad(&self.field().print(self.value()).unwrap_or_else(|_| {
            let theta = format!("({}*{})", self.field().scale(), self.field().variable().unwrap_or("x"));
            super::print_rational(self.value(), &theta)
        }))
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{self} in {:?}", self.field())
    }
}

macro_rules! to_integers {
    ($($integer:ty),*) => {$(
        impl TryFrom<Element> for $integer {
            type Error = Error;
            fn try_from(element: Element) -> Result<Self> {
                Self::try_from(&element)
            }
        }

        impl TryFrom<&Element> for $integer {
            type Error = Error;
            fn try_from(element: &Element) -> Result<Self> {
                let integer = element.value().as_constant().and_then(|constant| constant.as_integer());
                integer
                    .and_then(|integer| integer.to_bigint().try_into().ok())
                    .ok_or_else(|| Error::InvalidArgument(concat!("the element does not fit in ", stringify!($integer)).into()))
            }
        }
    )*};
}
to_integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, BigInt);
