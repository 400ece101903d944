//! Elements of a function field.

use super::{Bivariate, Fraction, FunctionField, Place};
use crate::error::{Error, Result};
use crate::rational::require_exponent;
use crate::syntax::{self, Algebra};
use crate::{Length, Sign, algorithms};
use std::fmt;
use std::sync::Arc;

/// An element of a [`FunctionField`]. Cheap to clone.
///
/// As in a number field, the operators `+ - * /` return a [`Result`].
///
/// ```
/// use sumsq::FunctionField;
///
/// let field = FunctionField::new(7, "y^2 = x^3 + 1")?;
/// let y = field.element("y")?;
/// assert_eq!((1 / &y)?.to_string(), "y/(x^3 + 1)");
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Element {
    field: FunctionField,
    value: Arc<Fraction>,
}

impl Eq for Element {}

impl Element {
    pub(super) fn new(field: &FunctionField, value: Fraction) -> Self {
        Self { field: field.clone(), value: Arc::new(value) }
    }

    /// The field that it belongs to.
    pub fn field(&self) -> &FunctionField {
        &self.field
    }

    /// Whether it is zero.
    pub fn is_zero(&self) -> bool {
        self.value.numerator.is_zero()
    }

    /// The fewest squares that sum to it, by Algorithm 4.
    ///
    /// # Errors
    /// [`Error::Zero`].
    pub fn length(&self) -> Result<Length> {
        algorithms::function_field_length(self)
    }

    /// A power, with any sign of exponent.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], or [`Error::Limit`] if the result would be too large.
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        Ok(self.field.wrap(syntax::power(&self.field.ring(), &self.value, exponent)?))
    }

    /// The norm to F_q(x), as an element of the same field.
    ///
    /// ```
    /// # use sumsq::FunctionField;
    /// assert_eq!(FunctionField::new(7, "y^2 = x")?.element("1 - y")?.norm()?.to_string(), "6*x + 1");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn norm(&self) -> Result<Self> {
        let numerator = Bivariate::constant(self.value.numerator.norm_modulo(&self.field.curve().monic)?);
        Ok(self.field.wrap(Fraction::new(numerator, &self.value.denominator.pow(self.field.degree())?)?))
    }

    /// Whether it is a square in the field. Zero is.
    pub fn is_square(&self) -> Result<bool> {
        Ok(self.is_zero() || self.field.is_square(&self.value)?)
    }

    /// An n-th root in the field, if there is one. The characteristic may divide n.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if `n` is 0.
    ///
    /// ```
    /// # use sumsq::FunctionField;
    /// let field = FunctionField::new(3, "y^3 = x")?;
    /// assert_eq!(field.element("x + 1")?.nth_root(3)?, Some(field.element("y + 1")?));
    /// assert_eq!(field.element("-x^2")?.nth_root(2)?, None);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "ispower")]
    pub fn nth_root(&self, n: u32) -> Result<Option<Self>> {
        require_exponent(n)?;
        if self.is_zero() {
            return Ok(Some(self.clone()));
        }
        Ok(self.field.root(&self.value, n)?.map(|root| self.field.wrap(root)))
    }

    /// Its zeros and poles with their valuations, those at infinity last.
    ///
    /// # Errors
    /// [`Error::Zero`].
    ///
    /// ```
    /// # use sumsq::FunctionField;
    /// let divisor = FunctionField::new(3, "y^2 = x^3 + 2*x + 2")?.element("y")?.divisor()?;
    /// let terms: Vec<_> = divisor.iter().map(|(place, v)| (place.degree(), *v)).collect();
    /// assert_eq!(terms, [(3, 1), (1, -3)]);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn divisor(&self) -> Result<Vec<(Place, i64)>> {
        if self.is_zero() {
            return Err(Error::Zero);
        }
        let support =
            self.value.numerator.norm_modulo(&self.field.curve().monic)?.mul(&self.value.denominator)?.factor()?;
        let mut divisor = Vec::new();
        for prime in support.iter().map(|(prime, _)| Some(prime)).chain([None]) {
            for place in self.field.places_at(prime)? {
                let valuation = place.valuation(self)?;
                divisor.extend((valuation != 0).then_some((place, valuation)));
            }
        }
        Ok(divisor)
    }

    /// The global Hilbert symbol of two nonzero elements: 1 if it is 1 at every place.
    pub fn hilbert_symbol(&self, other: &Self) -> Result<Sign> {
        self.field.require_same(&other.field)?;
        let places = self.divisor()?.into_iter().chain(other.divisor()?);
        places.into_iter().try_fold(Sign::Plus, |least, (place, _)| Ok(least.min(place.hilbert_symbol(self, other)?)))
    }

    pub(crate) fn value(&self) -> &Fraction {
        &self.value
    }

    fn combine(&self, other: &Self, operation: impl Fn(&Fraction, &Fraction) -> Result<Fraction>) -> Result<Self> {
        self.field.require_same(&other.field)?;
        Ok(self.field.wrap(operation(&self.value, &other.value)?))
    }

    fn sum(&self, other: &Self) -> Result<Self> {
        self.combine(other, Fraction::add)
    }

    fn difference(&self, other: &Self) -> Result<Self> {
        self.combine(other, |a, b| a.add(&b.neg()?))
    }

    fn product(&self, other: &Self) -> Result<Self> {
        self.combine(other, |a, b| self.field.ring().mul(a, b))
    }

    fn quotient(&self, other: &Self) -> Result<Self> {
        self.combine(other, |a, b| self.field.curve().div(a, b))
    }

    fn negative(&self) -> Result<Self> {
        Ok(self.field.wrap(self.value.neg()?))
    }
}

element_operators!(Element);

/// A polynomial in the field's own variables over one in the base variable, which
/// [`FunctionField::element`] and gp both read.
impl fmt::Display for Element {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (notation, curve) = (self.field.notation(), self.field.curve());
        let generator = notation.generator_name().unwrap_or("y");
        // Formatting must not fail, even past a deadline: θ can always be spelled out.
        let (value, name) = match curve.in_terms_of_y(&self.value) {
            Ok(value) => (value, generator.into()),
            Err(_) => (self.value().clone(), format!("(({})*{generator})", notation.print_base(&curve.scale))),
        };
        let numerator = notation.print_with(&value.numerator, &name);
        if value.denominator.is_one() {
            return formatter.pad(&numerator);
        }
        let bracket = |text: String| if text.contains(' ') { format!("({text})") } else { text };
        formatter.pad(&format!("{}/{}", bracket(numerator), bracket(notation.print_base(&value.denominator))))
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{self} in {}", self.field)
    }
}
