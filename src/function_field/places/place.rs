//! Places of a function field.

use crate::Sign;
use crate::error::{Error, Result};
use crate::function_field::{BasePrime, Bivariate, Element, Fraction, FunctionField};
use crate::local::{Completion, LeadingTerm};
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// A place of a [`FunctionField`], over a prime of F_q\[x\] or over infinity.
///
/// A method that takes elements fails with [`Error::FieldMismatch`] for those of another field,
/// and with [`Error::Zero`] where zero has no answer.
///
/// ```
/// use sumsq::{FunctionField, Length, Sign};
///
/// let field = FunctionField::rational(3)?;
/// let (place, x) = (&field.places_above("x")?[0], field.element("x")?);
/// assert_eq!(place.valuation(&x)?, 1);
/// assert_eq!(place.hilbert_symbol(&x, &field.element(-1)?)?, Sign::Minus);
/// assert!(place.is_square(&(&x + 1)?)?);
/// assert_eq!(place.length(&x)?, Length::Three);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Clone)]
pub struct Place {
    field: FunctionField,
    /// At infinity, it lies over the prime t = 1/x.
    completion: Arc<Completion<BasePrime>>,
    is_infinite: bool,
    /// Its position among the places over its prime.
    index: usize,
}

impl Place {
    pub(in crate::function_field) fn new(
        field: &FunctionField,
        completion: &Arc<Completion<BasePrime>>,
        is_infinite: bool,
        index: usize,
    ) -> Self {
        Self { field: field.clone(), completion: completion.clone(), is_infinite, index }
    }

    /// The field that it belongs to.
    pub fn field(&self) -> &FunctionField {
        &self.field
    }

    /// The monic irreducible polynomial below, or `None` at infinity.
    ///
    /// ```
    /// let field = sumsq::FunctionField::new(7, "y^2 = x")?;
    /// let place = &field.places_above("x")?[0];
    /// assert_eq!(place.prime()?, Some(field.element("x")?));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn prime(&self) -> Result<Option<Element>> {
        (!self.is_infinite).then(|| self.field.embed(self.completion.ring().prime.clone())).transpose()
    }

    /// Whether the base variable has a pole here.
    pub fn is_infinite(&self) -> bool {
        self.is_infinite
    }

    /// e, over F_q(x).
    pub fn ramification_index(&self) -> usize {
        self.completion.ramification_index()
    }

    /// f, over F_q(x).
    pub fn residue_degree(&self) -> usize {
        self.completion.residue_degree()
    }

    /// The degree of the residue field over F_q, for the q that was given.
    pub fn degree(&self) -> usize {
        self.residue_degree() * self.completion.ring().degree()
    }

    /// The valuation of a nonzero element.
    ///
    /// ```
    /// let field = sumsq::FunctionField::new(7, "y^2 = x")?;
    /// let place = &field.places_above("x")?[0];
    /// assert_eq!(place.valuation(&field.element("x/y^3")?)?, -1);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn valuation(&self, a: &Element) -> Result<i64> {
        let Fraction { numerator, denominator } = self.in_chart(a)?;
        Ok(self.completion.valuation(&numerator)? - self.completion.valuation(&Bivariate::constant(denominator))?)
    }

    /// Whether an element is a square in the completion. Zero is.
    ///
    /// ```
    /// let field = sumsq::FunctionField::new(7, "y^2 = x")?;
    /// let place = &field.places_above("x")?[0];
    /// assert!(place.is_square(&field.element("2 + y")?)?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn is_square(&self, a: &Element) -> Result<bool> {
        self.field.require_same(a.field())?;
        Ok(a.is_zero() || self.square_class(a)?.is_square()?)
    }

    /// The Hilbert symbol of two nonzero elements.
    ///
    /// ```
    /// let field = sumsq::FunctionField::new(7, "y^2 = x")?;
    /// let place = &field.places_above("x")?[0];
    /// assert_eq!(place.hilbert_symbol(&field.element("y")?, &field.element(3)?)?, sumsq::Sign::Minus);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn hilbert_symbol(&self, a: &Element, b: &Element) -> Result<Sign> {
        self.square_class(a)?.tame_symbol(&self.square_class(b)?)
    }

    pub(crate) fn completion(&self) -> &Completion<BasePrime> {
        &self.completion
    }

    /// A nonzero element, in the variables of this place's completion.
    fn in_chart(&self, a: &Element) -> Result<Fraction> {
        self.field.require_same(a.field())?;
        match (a.is_zero(), self.is_infinite) {
            (true, _) => Err(Error::Zero),
            (_, true) => self.field.curve().at_infinity(a.value()),
            _ => Ok(a.value().clone()),
        }
    }

    /// The leading term of the element times the square of its denominator.
    pub(in crate::function_field) fn square_class(&self, a: &Element) -> Result<LeadingTerm> {
        let Fraction { numerator, denominator } = self.in_chart(a)?;
        self.completion.leading_term(&numerator)?.mul(&self.completion.leading_term(&Bivariate::constant(denominator))?)
    }
}

impl PartialEq for Place {
    fn eq(&self, other: &Self) -> bool {
        (&self.field, self.is_infinite, self.index) == (&other.field, other.is_infinite, other.index)
            && self.completion.ring().prime == other.completion.ring().prime
    }
}

impl Eq for Place {}

/// The infinite places, and then the others by their prime, f and e.
impl Ord for Place {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_prime = || self.completion.ring().prime.compare(&other.completion.ring().prime);
        let by_field = || self.field.compare(&other.field);
        other
            .is_infinite
            .cmp(&self.is_infinite)
            .then_with(by_field)
            .then_with(by_prime)
            .then(self.index.cmp(&other.index))
    }
}

impl PartialOrd for Place {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Place {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.completion.ring().prime, self.is_infinite, self.index).hash(state);
    }
}

/// Its generators, such as `(x + 1, y + 2)` or `(1/x)`, which `places_over` reads.
impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.name().unwrap_or_else(|_| format!("a place over {}", self.prime_text())))
    }
}

impl fmt::Debug for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Place{self}")
    }
}
