//! The field itself: its model, its settings, and the local data that it caches.

use super::ball::Ball;
use super::notation::{Embedding, Generators};
use super::places::residues::{Residues, is_plainly_irreducible};
use super::places::{LocalFactor, RealRoot};
use super::{Completion, Element, Place, RealPlace, maximal_order, notation};
use crate::cache::{Attachments, Lazy, Recent};
use crate::error::{Error, Result, abbreviate};
use crate::factoring::Factoring;
use crate::field::{self, GlobalField, Route};
use crate::input::{Input, Source};
use crate::pari::{Int, Order, Prime, PrimeIdeal, QPoly, Rat, ZPoly};
use crate::rational::{read_integer, read_prime};
use crate::syntax::{Assumptions, Terms, check_load};
use crate::{Length, Rational, limits};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;
use std::sync::Arc;

/// The field Q\[x\]/(f), for any irreducible f over Q. Cheap to clone.
///
/// Building one checks irreducibility and nothing more: no discriminant is factored and no maximal
/// order is computed. Two fields are equal when their polynomials differ by a constant factor. One
/// that is given by generators, such as `Q(sqrt(2))` or a tower, equals only those with the same generators.
///
/// ```
/// use sumsq::{Length, NumberField};
///
/// let field = NumberField::new("x^2 + 7")?;
/// assert_eq!(field.level()?, Length::Four);
/// assert_eq!(field.element("1 + x")?.length()?, Length::Three);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias = "nfinit")]
pub struct NumberField {
    pub(super) model: Arc<Model>,
    route: Route,
    factoring: Option<Arc<Factoring>>,
}

/// What has been learnt about a field, shared by its clones.
#[derive(Default)]
pub(super) struct Caches {
    pub real_roots: Lazy<Vec<Arc<RealRoot>>>,
    pub is_real: Lazy<bool>,
    pub has_root_of_minus_one: Lazy<bool>,
    pub has_odd_dyadic_degree: Lazy<bool>,
    pub residues: Lazy<Residues>,
    pub dyadic_factors: Lazy<Arc<[Arc<LocalFactor>]>>,
    pub local_factors: Recent<Prime, Arc<[Arc<LocalFactor>]>>,
    pub place_names: Recent<Prime, Arc<[String]>>,
    pub real_names: Lazy<Vec<String>>,
    pub complex_names: Lazy<Vec<String>>,
    pub complex_roots: Lazy<Vec<Ball>>,
    pub base_order: Lazy<Order>,
    pub maximal_order: Lazy<Order>,
    pub prime_ideals: Recent<Prime, Arc<[PrimeIdeal]>>,
    pub discriminant_primes: Lazy<Vec<Prime>>,
    pub attachments: Attachments,
}

/// The field as Q(θ), where θ = scale · x is an algebraic integer.
pub(super) struct Model {
    /// The user's polynomial, made primitive with a positive leading coefficient.
    pub polynomial: ZPoly,
    /// Absent for Q.
    pub variable: Option<String>,
    /// The minimal polynomial of θ.
    pub monic: ZPoly,
    pub scale: Int,
    /// How its elements are written, if not as polynomials in `variable`.
    pub generators: Option<Generators>,
    /// What radicals mean in it, if they mean anything.
    pub embedding: Option<Embedding>,
    pub caches: Caches,
}

impl NumberField {
    /// The field of a polynomial, an equation, or a list of coefficients with the constant term
    /// first. Any name may be the variable. `Q` is the rationals. Text that is a polynomial only by
    /// accident, such as `sqrt(2)`, `Qi` or `x2 + 7`, is refused.
    ///
    /// It also reads generators, as in `Q(sqrt(2), zeta_3)`, where every root is the principal one;
    /// a [`tower`](Self::tower); and the constructors of gp, Sage, Magma and Oscar, which are never
    /// run. Elements are then read and printed in those generators. [`assumptions`](GlobalField::assumptions) gives
    /// what was assumed in reading the text.
    ///
    /// # Errors
    /// [`Error::Syntax`], [`Error::Reducible`], [`Error::InvalidField`] or [`Error::Limit`].
    ///
    /// ```
    /// # use sumsq::NumberField;
    /// assert_eq!(NumberField::new("t^2/2 = 1")?, NumberField::new("[-2, 0, 1]")?);
    /// assert_eq!(NumberField::new("K.<w> = QuadraticField(5)")?.to_string(), "w^2 - 5");
    /// let field = NumberField::new("Q(√2, √3)")?;
    /// assert_eq!(field.element("sqrt(5 + 2*sqrt(6))")?.to_string(), "sqrt(3) + sqrt(2)");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn new(polynomial: &str) -> Result<Self> {
        notation::field(polynomial)
    }

    /// Q.
    ///
    /// ```
    /// assert_eq!(sumsq::NumberField::rationals()?.degree(), 1);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn rationals() -> Result<Self> {
        Self::from_polynomial(&QPoly::variable()?, None)
    }

    /// The field of the polynomial in `x` with these coefficients, constant term first.
    ///
    /// ```
    /// # use sumsq::NumberField;
    /// assert_eq!(NumberField::from_coefficients([-2, 0, 0, 1])?.to_string(), "x^3 - 2");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn from_coefficients(coefficients: impl IntoIterator<Item = impl Into<Rational>>) -> Result<Self> {
        Self::from_polynomial(&polynomial_with(coefficients)?, Some("x"))
    }

    pub(crate) fn from_polynomial(polynomial: &QPoly, variable: Option<&str>) -> Result<Self> {
        let field = Self::from_irreducible(polynomial, variable)?;
        if !is_plainly_irreducible(field.monic())
            && let Some(factor) = field.polynomial().proper_factor()?
        {
            return Err(Error::Reducible { factor: abbreviate(&print(&factor, variable.unwrap_or("x"))) });
        }
        Ok(field)
    }

    /// The caller answers for irreducibility.
    pub(super) fn from_irreducible(polynomial: &QPoly, variable: Option<&str>) -> Result<Self> {
        let degree = polynomial.degree().unwrap_or(0);
        if degree == 0 {
            return Err(Error::InvalidField("the polynomial is constant, so it defines no field".into()));
        }
        check_load(notation::polynomial_load(polynomial))?;
        let polynomial = notation::normalise(polynomial)?;
        let (monic, scale) = if polynomial.leading_coefficient().is_one() {
            (polynomial.clone(), 1.into())
        } else {
            let monic_bits = polynomial.leading_coefficient().bits() * (degree * degree / 2) as u64;
            check_load(monic_bits as f64 / (4 * limits::TOTAL_BITS) as f64)?;
            polynomial.monic_model()?
        };
        let (variable, caches) = (variable.map(String::from), Caches::default());
        let model = Model { polynomial, variable, monic, scale, generators: None, embedding: None, caches };
        Ok(Self { model: Arc::new(model), route: Route::default(), factoring: None })
    }

    /// The field of the same polynomial, in another notation.
    pub(super) fn written_as(
        &self,
        variable: Option<String>,
        generators: Option<Generators>,
        embedding: Option<Embedding>,
    ) -> Self {
        let (polynomial, monic, scale) = (self.polynomial().clone(), self.monic().clone(), self.scale().clone());
        let model = Model { polynomial, variable, monic, scale, generators, embedding, caches: Caches::default() };
        Self { model: Arc::new(model), ..self.clone() }
    }

    /// The same field, whose elements use another route. Cached data is shared.
    ///
    /// ```
    /// # use sumsq::{Length, NumberField, Route};
    /// let field = NumberField::new("x^3 - x - 1")?.with_route(Route::CrossCheck);
    /// assert_eq!(field.element("x + 2")?.length()?, Length::Three);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[must_use]
    pub fn with_route(&self, route: Route) -> Self {
        Self { route, ..self.clone() }
    }

    /// The same field, with more primes to try first when a norm is factored. They are only used
    /// as divisors, so a wrong one cannot cause a wrong answer.
    ///
    /// ```
    /// # use sumsq::{Length, NumberField};
    /// let field = NumberField::rationals()?.with_known_primes(["10^99 + 289"])?;
    /// assert_eq!(field.element("(10^99 + 289) * (10^100 + 949)")?.length()?, Length::Two);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "addprimes")]
    pub fn with_known_primes<'a>(&self, primes: impl IntoIterator<Item = impl Into<Input<'a>>>) -> Result<Self> {
        let mut factoring = self.factoring().clone();
        for prime in primes {
            factoring.known_primes.push(read_integer(prime.into(), "a known prime")?);
        }
        Ok(Self { factoring: Some(Arc::new(factoring)), ..self.clone() })
    }

    /// The same field, where primes above 2^64 are proved and not just tested by Baillie-PSW.
    ///
    /// ```
    /// let field = sumsq::NumberField::rationals()?.with_proven_primes(true);
    /// assert_eq!(field.element("2^89 - 1")?.factor()?.len(), 1);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[must_use]
    #[doc(alias = "factor_proven")]
    pub fn with_proven_primes(&self, proves_primality: bool) -> Self {
        Self { factoring: Some(Arc::new(Factoring { proves_primality, ..self.factoring().clone() })), ..self.clone() }
    }

    /// The route by which this field answers the algorithms' questions.
    pub fn route(&self) -> Route {
        self.route
    }

    /// The degree over Q.
    pub fn degree(&self) -> usize {
        self.monic().degree().unwrap_or(1)
    }

    /// The name of the [`generator`](Self::generator), which may be a formula such as
    /// `(sqrt(3) + sqrt(2))`. Q has none.
    pub fn variable(&self) -> Option<&str> {
        self.model.variable.as_deref()
    }

    /// The class of the variable. In a field that is given by [`generators`](Self::generators), it is
    /// the primitive element that sumsq chose, to which all coefficients refer.
    ///
    /// ```
    /// assert_eq!(sumsq::NumberField::new("t^3 - 2")?.generator()?.pow(4)?.to_string(), "2*t");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn generator(&self) -> Result<Element> {
        self.element_from_coefficients([0, 1])
    }

    /// An element, from text or a number. In a polynomial's field, `a` also names the generator.
    ///
    /// # Errors
    /// [`Error::Syntax`] or [`Error::Limit`].
    ///
    /// ```
    /// let field = sumsq::NumberField::new("x^2 - 2")?;
    /// assert_eq!(field.element("2/x")?, field.generator()?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn element<'a>(&self, input: impl Into<Input<'a>>) -> Result<Element> {
        match input.into().0 {
            Source::Text(source) => notation::element(self, &source, &Assumptions::default()),
            Source::Number(number) => self.element_from_coefficients([number]),
        }
    }

    /// The polynomial in the generator with these coefficients, constant term first.
    ///
    /// ```
    /// # use sumsq::NumberField;
    /// let field = NumberField::new("x^2 - 2")?;
    /// assert_eq!(field.element_from_coefficients([3, 1, 1])?.to_string(), "x + 5");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn element_from_coefficients(
        &self,
        coefficients: impl IntoIterator<Item = impl Into<Rational>>,
    ) -> Result<Element> {
        let polynomial = polynomial_with(coefficients)?;
        check_load(notation::element_load(self, polynomial.bits()))?;
        Ok(self.wrap(self.evaluate_at_generator(&polynomial)?))
    }

    /// The prime ideals above a rational prime, from PARI. They come in the order of
    /// [`places_over`](crate::GlobalField::places_over), on every route.
    ///
    /// # Errors
    /// [`Error::NotPrime`].
    ///
    /// ```
    /// # use sumsq::NumberField;
    /// let places = NumberField::new("x^3 - 2")?.places_above(5)?;
    /// let degrees: Vec<usize> = places.iter().map(|place| place.residue_degree()).collect();
    /// assert_eq!(degrees, [1, 2]);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "idealprimedec")]
    pub fn places_above<'a>(&self, prime: impl Into<Input<'a>>) -> Result<Vec<Place>> {
        self.places_at(&read_prime(prime.into(), self.factoring())?)
    }

    /// The completions above a rational prime, by Montes' method. They answer the same questions
    /// as [`places_above`](Self::places_above), much sooner in large degree, but have no
    /// generators. They come in the same order.
    ///
    /// # Errors
    /// [`Error::NotPrime`].
    ///
    /// ```
    /// assert_eq!(sumsq::NumberField::new("x^2 + 7")?.completions_above(2)?.len(), 2);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "factorpadic")]
    pub fn completions_above<'a>(&self, prime: impl Into<Input<'a>>) -> Result<Vec<Completion>> {
        self.completions_at(&read_prime(prime.into(), self.factoring())?)
    }

    /// The real places, in increasing order of the generator's value.
    ///
    /// ```
    /// # use sumsq::NumberField;
    /// assert_eq!(NumberField::new("x^4 - 2")?.real_places()?.len(), 2);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn real_places(&self) -> Result<Vec<RealPlace>> {
        Ok((0..self.real_roots()?.len()).map(|index| RealPlace::new(self, index)).collect())
    }

    /// The length of -1: 1, 2, 4 or infinite.
    ///
    /// ```
    /// assert_eq!(sumsq::NumberField::new("x^2 + 2")?.level()?, sumsq::Length::Two);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn level(&self) -> Result<Length> {
        GlobalField::level(self)
    }

    /// The largest finite length: 2, 3 or 4.
    ///
    /// ```
    /// assert_eq!(sumsq::NumberField::new("x^2 - 2")?.pythagoras_number()?, sumsq::Length::Three);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn pythagoras_number(&self) -> Result<Length> {
        GlobalField::pythagoras_number(self)
    }

    /// A rational prime whose length is the Pythagoras number, by Algorithm 5.
    ///
    /// ```
    /// assert_eq!(sumsq::NumberField::new("x^2 - 2")?.pythagoras_element()?.to_string(), "7");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn pythagoras_element(&self) -> Result<Element> {
        GlobalField::pythagoras_element(self)
    }

    pub(crate) fn with_factoring(&self, factoring: Factoring) -> Self {
        Self { factoring: Some(Arc::new(factoring)), ..self.clone() }
    }

    pub(crate) fn with_factoring_of(&self, other: &Self) -> Self {
        Self { factoring: other.factoring.clone(), ..self.clone() }
    }

    pub(crate) fn factoring(&self) -> &Factoring {
        static DEFAULT: Factoring = Factoring { known_primes: Vec::new(), proves_primality: false, memory: None };
        self.factoring.as_deref().unwrap_or(&DEFAULT)
    }

    /// The user's polynomial, made primitive.
    pub(crate) fn polynomial(&self) -> &ZPoly {
        &self.model.polynomial
    }

    /// What another folder keeps about this field. It must hold no element, which would keep the field alive.
    pub(crate) fn attached<T: Default + Send + Sync + 'static>(&self) -> &T {
        self.caches().attachments.get()
    }

    /// The minimal polynomial of θ.
    pub(crate) fn monic(&self) -> &ZPoly {
        &self.model.monic
    }

    /// θ divided by the user's generator.
    pub(crate) fn scale(&self) -> &Int {
        &self.model.scale
    }

    pub(super) fn caches(&self) -> &Caches {
        &self.model.caches
    }

    /// The element given by a reduced polynomial in θ.
    pub(crate) fn wrap(&self, value: QPoly) -> Element {
        Element::new(self, value)
    }

    pub(crate) fn constant(&self, value: impl Into<Rat>) -> Result<Element> {
        Ok(self.wrap(QPoly::constant(value)?))
    }

    /// A polynomial in the user's generator, as a reduced polynomial in θ.
    pub(crate) fn evaluate_at_generator(&self, polynomial: &QPoly) -> Result<QPoly> {
        let excess = polynomial.degree().unwrap_or(0).saturating_sub(self.degree() - 1);
        if excess > 0 {
            check_load(notation::element_load(self, excess as u64 * self.model.polynomial.bits()))?;
        }
        if self.scale().is_one() {
            return Ok(polynomial.rem(self.monic())?);
        }
        Ok(polynomial.scale_variable(&Rat::new(&1.into(), self.scale())?)?.rem(self.monic())?)
    }

    /// A polynomial in θ, as one in the user's generator.
    pub(super) fn in_users_variable(&self, value: &QPoly) -> Result<QPoly> {
        if self.scale().is_one() { Ok(value.clone()) } else { Ok(value.scale_variable(&self.scale().clone().into())?) }
    }

    /// The text of an element.
    pub(super) fn print(&self, value: &QPoly) -> Result<String> {
        match &self.model.generators {
            Some(generators) => generators.print(self, value),
            None => Ok(print_rational(&self.in_users_variable(value)?, self.variable().unwrap_or("x"))),
        }
    }

    fn description(&self) -> Option<&str> {
        self.model.generators.as_ref().map(|generators| &*generators.description)
    }

    /// An arbitrary order that agrees with equality.
    pub(super) fn compare(&self, other: &Self) -> std::cmp::Ordering {
        let by_polynomial = self.polynomial().coefficients().cmp(other.polynomial().coefficients());
        by_polynomial.then_with(|| self.description().cmp(&other.description()))
    }

    pub(super) fn require_same(&self, other: &Self) -> Result<()> {
        field::require_same(self, other)
    }

    pub(crate) fn places_at(&self, prime: &Prime) -> Result<Vec<Place>> {
        let ideals = self.caches().prime_ideals.get(prime, || {
            Ok(self.in_order_of_completions(maximal_order::at(self, prime)?.prime_ideals(prime)?)?.into())
        })?;
        Ok(ideals.iter().enumerate().map(|(index, ideal)| Place::new(self, ideal, index)).collect())
    }
}

fn polynomial_with(coefficients: impl IntoIterator<Item = impl Into<Rational>>) -> Result<QPoly> {
    let (mut admitted, mut bits) = (Vec::new(), 0);
    for coefficient in coefficients {
        let coefficient: Rational = coefficient.into();
        bits += coefficient.numerator().bits() + coefficient.denominator().bits();
        check_load((admitted.len() as f64 / limits::FIELD_DEGREE as f64).max(bits as f64 / limits::TOTAL_BITS as f64))?;
        admitted.push(coefficient.to_rat()?);
    }
    Ok(QPoly::new(&admitted)?)
}

pub(crate) fn print(polynomial: &ZPoly, variable: &str) -> String {
    Terms::polynomial(variable, polynomial.coefficients().map(|coefficient| coefficient.to_string()))
}

pub(crate) fn print_rational(polynomial: &QPoly, variable: &str) -> String {
    Terms::polynomial(variable, polynomial.coefficients().map(|coefficient| coefficient.to_string()))
}

impl PartialEq for NumberField {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.model, &other.model)
            || self.model.polynomial == other.model.polynomial && self.description() == other.description()
    }
}

impl Eq for NumberField {}

impl Hash for NumberField {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.model.polynomial.hash(state);
    }
}

impl FromStr for NumberField {
    type Err = Error;
    fn from_str(polynomial: &str) -> Result<Self> {
        Self::new(polynomial)
    }
}

/// The primitive defining polynomial, `Q`, the generators or the tower. It parses back.
impl fmt::Display for NumberField {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(description) = self.description() {
            return formatter.pad(description);
        }
        formatter.pad(&self.variable().map_or("Q".into(), |variable| print(&self.model.polynomial, variable)))
    }
}

impl fmt::Debug for NumberField {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "NumberField({self})")
    }
}
