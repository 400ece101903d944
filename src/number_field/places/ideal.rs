//! Finite places as PARI's prime ideals.

use super::Completion;
use super::views::View;
use crate::Sign;
use crate::error::{Error, Result};
use crate::number_field::{Element, NumberField};
use crate::pari::{Prime, PrimeIdeal, ZPoly};
use num_bigint::BigInt;
use std::fmt;
use std::hash::{Hash, Hasher};

/// A finite place of a number field: a prime ideal from PARI's `idealprimedec`.
///
/// A method that takes elements fails with [`Error::FieldMismatch`] for those of another field,
/// and with [`Error::Zero`] where zero has no answer.
///
/// ```
/// use sumsq::{Length, NumberField};
///
/// let field = NumberField::new("x^2 - 2")?;
/// let a = field.element("3 + x")?;
/// for place in field.places_above(7)? {
///     let divides = place.valuation(&a)? == 1;
///     assert_eq!(place.length(&a)? == Length::Three, divides);
/// }
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias = "prid")]
pub struct Place {
    field: NumberField,
    ideal: PrimeIdeal,
    /// Its position among the places over its prime.
    index: usize,
    pub(super) view: View,
}

impl NumberField {
    /// Sorts the ideals over one prime as their completions are: by f and e, and then as Montes' method finds them.
    pub(in crate::number_field) fn in_order_of_completions(&self, ideals: Vec<PrimeIdeal>) -> Result<Vec<PrimeIdeal>> {
        let shape = |ideal: &PrimeIdeal| (ideal.residue_degree(), ideal.ramification_index());
        let keyed = |ideal: &PrimeIdeal| {
            let is_alone = ideals.iter().filter(|other| shape(other) == shape(ideal)).count() == 1;
            let position = if is_alone { 0 } else { Place::new(self, ideal, 0).completion()?.index() };
            Ok(((shape(ideal), position), ideal.clone()))
        };
        let mut sorted = ideals.iter().map(keyed).collect::<Result<Vec<_>>>()?;
        sorted.sort_by_key(|(key, _)| *key);
        Ok(sorted.into_iter().map(|(_, ideal)| ideal).collect())
    }
}

impl Place {
    pub(in crate::number_field) fn new(field: &NumberField, ideal: &PrimeIdeal, index: usize) -> Self {
        Self { field: field.clone(), ideal: ideal.clone(), index, view: View::default() }
    }

    /// The field that it belongs to.
    pub fn field(&self) -> &NumberField {
        &self.field
    }

    /// The rational prime below.
    pub fn prime(&self) -> BigInt {
        self.ideal.prime().to_bigint()
    }

    /// e.
    pub fn ramification_index(&self) -> usize {
        self.ideal.ramification_index()
    }

    /// f.
    pub fn residue_degree(&self) -> usize {
        self.ideal.residue_degree()
    }

    /// The prime p and an algebraic integer that together generate the ideal.
    ///
    /// ```
    /// # use sumsq::NumberField;
    /// let place = &NumberField::new("x^2 + 1")?.places_above(2)?[0];
    /// let (p, uniformiser) = place.generators()?;
    /// assert_eq!((p, place.valuation(&uniformiser)?), (2.into(), 1));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn generators(&self) -> Result<(BigInt, Element)> {
        Ok((self.prime(), self.field.wrap(self.ideal.second_generator()?)))
    }

    /// The valuation of a nonzero element; that of p is e.
    ///
    /// ```
    /// # use sumsq::NumberField;
    /// let field = NumberField::new("x^2 + 1")?;
    /// assert_eq!(field.places_above(2)?[0].valuation(&field.element("(1 + x)/4")?)?, -3);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "nfeltval", alias = "idealval")]
    pub fn valuation(&self, a: &Element) -> Result<i64> {
        self.field.require_same(a.field())?;
        a.valuation_at(&self.ideal)
    }

    /// Whether an element is a square in the completion. Zero is.
    ///
    /// ```
    /// # use sumsq::NumberField;
    /// let field = NumberField::new("x^2 - 34")?;
    /// let unit = field.element("35 + 6*x")?;
    /// assert!(field.places_above(2)?[0].is_square(&unit)? && !unit.is_square()?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "nfislocalpower")]
    pub fn is_square(&self, a: &Element) -> Result<bool> {
        self.field.require_same(a.field())?;
        Ok(a.is_zero() || self.ideal.is_square(&a.integral()?)?)
    }

    /// The Hilbert symbol of two nonzero elements. Over 2, above local degree 6, sumsq computes it
    /// from the ideal, as `nfhilbert` would take exponential time.
    ///
    /// ```
    /// # use sumsq::{NumberField, Sign};
    /// let field = NumberField::new("x^2 - x - 1")?;
    /// let (a, b) = (field.element("4^40 * (x + 2)")?, field.element("(3*x + 1)/4^40")?);
    /// assert_eq!(field.places_above(2)?[0].hilbert_symbol(&a, &b)?, Sign::Minus);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "nfhilbert")]
    pub fn hilbert_symbol(&self, a: &Element, b: &Element) -> Result<Sign> {
        Ok(Sign::minus_if(self.ideal.hilbert_symbol(&self.integral(a)?, &self.integral(b)?)? < 0))
    }

    /// The same place, as sumsq's own [`Completion`].
    ///
    /// ```
    /// let place = &sumsq::NumberField::new("x^2 + 1")?.places_above(3)?[0];
    /// assert_eq!(place.completion()?.residue_degree(), 2);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn completion(&self) -> Result<Completion> {
        let generator = self.generators()?.1;
        // The second generator is a unit at every other place over p.
        for completion in self.field.completions_at(self.ideal.prime())? {
            if generator.is_zero() || completion.valuation(&generator)? > 0 {
                return Ok(completion);
            }
        }
        Err(Error::internal("a prime ideal matches no completion"))
    }

    pub(crate) fn rational_prime(&self) -> &Prime {
        self.ideal.prime()
    }

    pub(in crate::number_field) fn index(&self) -> usize {
        self.index
    }

    pub(crate) fn name(&self) -> Result<String> {
        self.completion()?.name()
    }

    pub(crate) fn is_over_two(&self) -> bool {
        self.ideal.prime().is_two()
    }

    fn integral(&self, a: &Element) -> Result<ZPoly> {
        self.field.require_same(a.field())?;
        a.integral()
    }
}

impl PartialEq for Place {
    fn eq(&self, other: &Self) -> bool {
        self.field == other.field && self.ideal.prime() == other.ideal.prime() && self.index == other.index
    }
}

impl Eq for Place {}

impl Hash for Place {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.ideal.prime(), self.index).hash(state);
    }
}

/// As its [`Completion`], such as `(7, x + 3)`. The second generator need not be PARI's.
impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.completion() {
            Ok(completion) => fmt::Display::fmt(&completion, formatter),
            Err(_) => formatter.pad(&format!("a place over {}", self.prime())),
        }
    }
}

impl fmt::Debug for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Place{self}")
    }
}
