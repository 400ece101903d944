//! The field itself.

use super::curve::Curve;
use super::curve::constants::{self, Constants, Structure};
use super::notation::builder::rank;
use super::notation::text::{Notation, Ring};
use super::{BasePrime, Bivariate, Builder, Element, Fraction, Place, power};
use crate::Length;
use crate::cache::Recent;
use crate::error::{Error, Result, abbreviate};
use crate::field::sealed::Structure as _;
use crate::field::{self, GlobalField, Route};
use crate::input::{Input, Source};
use crate::local::{self, Completion};
use crate::pari::{FiniteField, FqPoly, Irreducible};
use crate::syntax::Assumptions;
use crate::syntax::definition::constants_of;
use num_bigint::BigInt;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// F_q(x), or the field of an irreducible f(x, y) over F_q, for an odd prime power q. Cheap to clone.
///
/// The polynomial may be non-monic, singular, inseparable in y, or reducible over a larger
/// constant field. Factors in x alone are units, and are ignored.
///
/// ```
/// use sumsq::{FunctionField, Length};
///
/// let field = FunctionField::new(3, "y^2 + 1")?;
/// assert_eq!(field.constant_field_size(), 9.into());
/// assert_eq!(field.pythagoras_number()?, Length::Two);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Clone)]
pub struct FunctionField {
    model: Arc<Model>,
    route: Route,
}

struct Model {
    notation: Notation,
    curve: Curve,
    /// If the polynomial is inseparable in y: the same field with x and y exchanged.
    exchanged: Option<FunctionField>,
    /// In terms of the separable model.
    constants: Arc<Constants>,
    /// By prime; `None` is infinity.
    completions: Recent<Option<Irreducible>, Completions>,
}

type Completions = Arc<[Arc<Completion<BasePrime>>]>;

impl FunctionField {
    /// The field of a polynomial or equation in two variables. The generator is `y` if that
    /// occurs, else the name that is later in the alphabet.
    ///
    /// # Errors
    /// As [`Builder::build`].
    ///
    /// ```
    /// assert_eq!(sumsq::FunctionField::new(5, "y^3 = x^2 + 1")?.degree(), 3);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn new<'a>(q: impl Into<Input<'a>>, equation: &'a str) -> Result<Self> {
        Self::builder(q).equation(equation).build()
    }

    /// F_q(x).
    ///
    /// # Errors
    /// [`Error::InvalidField`] unless q is an odd prime power.
    ///
    /// ```
    /// assert_eq!(sumsq::FunctionField::rational(27)?.characteristic(), 3.into());
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn rational<'a>(q: impl Into<Input<'a>>) -> Result<Self> {
        Self::builder(q).build()
    }

    /// Starts a description that can also name the constants of F_q.
    pub fn builder<'a>(q: impl Into<Input<'a>>) -> Builder<'a> {
        Builder::new(q.into())
    }

    pub(crate) fn from_polynomial(notation: Notation, polynomial: &Bivariate) -> Result<Self> {
        let reducible = |factor: &Bivariate| Error::Reducible { factor: abbreviate(&notation.print(factor)) };
        let curve = Curve::new(polynomial)?;
        let (exchanged, constants) = if curve.is_separable() {
            match constants::analyse(&curve)? {
                Structure::Field(constants) => (None, Arc::new(constants)),
                Structure::Reducible(factor) => {
                    return Err(reducible(&factor.scale_variable(&curve.scale)?.primitive_part()?));
                }
            }
        } else {
            if curve.polynomial.base_derivative()?.is_zero() {
                return Err(reducible(
                    &curve.polynomial.frobenius_slice(notation.field.characteristic().low_word() as usize, 0)?,
                ));
            }
            let transposed = curve.polynomial.transpose()?;
            let in_y_alone = transposed.common_factor(&transposed.leading_coefficient()?)?;
            if !in_y_alone.is_one() {
                return Err(reducible(&Bivariate::constant(in_y_alone).transpose()?));
            }
            let exchanged = Self::from_polynomial(notation.exchanged(), &transposed)?;
            let constants = exchanged.model.constants.clone();
            (Some(exchanged), constants)
        };
        let model = Model { notation, curve, exchanged, constants, completions: Recent::default() };
        Ok(Self { model: Arc::new(model), route: Route::default() })
    }

    /// The same field on another route. Cached data is shared.
    #[must_use]
    pub fn with_route(&self, route: Route) -> Self {
        Self { route, ..self.clone() }
    }

    /// The route by which it answers questions about quadratic forms.
    pub fn route(&self) -> Route {
        self.route
    }

    /// The q that was given.
    pub fn q(&self) -> BigInt {
        self.characteristic().pow(self.finite_field().degree() as u32)
    }

    /// The prime of which q is a power.
    pub fn characteristic(&self) -> BigInt {
        self.finite_field().characteristic().to_bigint()
    }

    /// The degree over F_q(x).
    pub fn degree(&self) -> usize {
        self.curve().degree()
    }

    /// The degree over F_q of the full constant field: 1 if the polynomial is absolutely irreducible.
    ///
    /// ```
    /// let field = sumsq::FunctionField::new(3, "y^2 + x^2")?;
    /// assert_eq!((field.q(), field.degree(), field.constant_field_degree()), (3.into(), 2, 2));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn constant_field_degree(&self) -> usize {
        self.model.constants.powers.len()
    }

    /// The number of elements of the full constant field.
    ///
    /// ```
    /// let field = sumsq::FunctionField::new(5, "y^2 = 2*x^2")?;
    /// assert_eq!((field.constant_field_degree(), field.constant_field_size()), (2, 25.into()));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn constant_field_size(&self) -> BigInt {
        self.q().pow(self.constant_field_degree() as u32)
    }

    /// If q is not prime and no modulus was given: the minimal polynomial of the `g` in printed
    /// elements. To read those back, build the field with this modulus.
    ///
    /// ```
    /// assert!(sumsq::FunctionField::rational(9)?.chosen_modulus().unwrap().starts_with("g^2"));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn chosen_modulus(&self) -> Option<String> {
        self.notation().print_modulus().filter(|_| self.notation().constant_value.is_none())
    }

    /// An element, from text or a number.
    ///
    /// # Errors
    /// [`Error::Syntax`], [`Error::Limit`], or [`Error::DivisionByZero`] for a fraction with p in
    /// its denominator.
    ///
    /// ```
    /// let field = sumsq::FunctionField::new(7, "y^2 = x")?;
    /// assert_eq!(field.element("y^2/x + 7")?, field.element(1)?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn element<'a>(&self, input: impl Into<Input<'a>>) -> Result<Element> {
        self.read(input.into())
    }

    fn read(&self, input: Input) -> Result<Element> {
        match input.0 {
            Source::Text(source) => self.element_noting(&source, &Assumptions::default()),
            Source::Number(number) => {
                let number = number.to_rat()?;
                let reduce = |integer| FqPoly::from_integers(self.finite_field(), &[integer]);
                Ok(self.wrap(Fraction::new(
                    Bivariate::constant(reduce(number.numerator())?),
                    &reduce(number.denominator())?,
                )?))
            }
        }
    }

    /// The places over an irreducible polynomial in the base variable.
    ///
    /// # Errors
    /// [`Error::NotPrime`].
    ///
    /// ```
    /// # use sumsq::FunctionField;
    /// let places = FunctionField::new(3, "y^2 = x^3 + 2*x + 2")?.places_above("x + 1")?;
    /// assert_eq!(places.iter().map(|place| place.residue_degree()).collect::<Vec<_>>(), [2]);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn places_above(&self, prime: &str) -> Result<Vec<Place>> {
        let notation = self.notation();
        let value = notation.read(prime)?;
        let polynomial = value.coefficient(0)?.monic()?;
        if value.degree() != Some(0) || polynomial.is_constant() {
            return Err(Error::NotPrime(format!(
                "a prime is an irreducible polynomial in {}, or infinity",
                notation.base_name()
            )));
        }
        match polynomial.factor()?.swap_remove(0).0 {
            prime if *prime == polynomial => self.places_at(Some(&prime)),
            factor => Err(Error::NotPrime(format!(
                "the prime is reducible: it has the factor {}",
                abbreviate(&notation.print_base(&factor))
            ))),
        }
    }

    /// The poles of the base variable.
    ///
    /// ```
    /// # use sumsq::FunctionField;
    /// let field = FunctionField::new(3, "y^3 - y = x^2")?;
    /// let [place] = &field.places_at_infinity()?[..] else { unreachable!() };
    /// assert_eq!((place.ramification_index(), place.valuation(&field.element("y")?)?), (3, -2));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn places_at_infinity(&self) -> Result<Vec<Place>> {
        self.places_at(None)
    }

    /// The length of -1: 1 or 2.
    ///
    /// ```
    /// assert_eq!(sumsq::FunctionField::rational(5)?.level()?, sumsq::Length::One);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn level(&self) -> Result<Length> {
        GlobalField::level(self)
    }

    /// The largest length: 2 or 3.
    ///
    /// ```
    /// assert_eq!(sumsq::FunctionField::rational(7)?.pythagoras_number()?, sumsq::Length::Three);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn pythagoras_number(&self) -> Result<Length> {
        GlobalField::pythagoras_number(self)
    }

    /// An element whose length is the Pythagoras number, by Algorithm 6. It needs no `g` unless a
    /// modulus was given.
    ///
    /// ```
    /// let field = sumsq::FunctionField::new(3, "y^2 = x")?;
    /// assert_eq!(field.pythagoras_element()?.length()?, field.pythagoras_number()?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn pythagoras_element(&self) -> Result<Element> {
        GlobalField::pythagoras_element(self)
    }

    /// The defining polynomial, as text that gives both variables their names again when it is read.
    pub(crate) fn equation(&self) -> String {
        let (notation, polynomial) = (self.notation(), &self.curve().polynomial);
        if notation.generator_name().is_some_and(|generator| rank(generator) < rank(notation.base_name())) {
            return self.to_string();
        }
        let is_named =
            polynomial.base_degree() > 0 || (notation.base_name(), notation.generator_name()) == ("x", Some("y"));
        notation.print(polynomial) + &if is_named { String::new() } else { format!(" + 0*{}", notation.base_name()) }
    }

    /// The places over a monic irreducible polynomial, or over infinity.
    pub(crate) fn places_at(&self, prime: Option<&Irreducible>) -> Result<Vec<Place>> {
        let prime = prime.cloned();
        let completions = self.model.completions.get(&prime, || {
            let mut completions = match &prime {
                Some(prime) => local::completions(&BasePrime::new(prime)?, &self.curve().monic)?,
                None => local::completions(
                    &BasePrime::new(&Irreducible::variable(self.finite_field())?)?,
                    self.curve().monic_at_infinity()?,
                )?,
            };
            completions.sort_by_key(|completion| (completion.residue_degree(), completion.ramification_index()));
            Ok(completions.into_iter().map(Arc::new).collect())
        })?;
        Ok(completions
            .iter()
            .enumerate()
            .map(|(index, completion)| Place::new(self, completion, prime.is_none(), index))
            .collect())
    }

    /// An n-th root of a nonzero element, found in the separable model.
    pub(super) fn root(&self, a: &Fraction, n: u32) -> Result<Option<Fraction>> {
        let Some(exchanged) = self.exchanged() else { return power::root(self.curve(), &self.model.constants, a, n) };
        let root = exchanged.root(&self.curve().exchange(a, exchanged.curve())?, n)?;
        root.map(|root| exchanged.curve().exchange(&root, self.curve())).transpose()
    }

    /// Whether a nonzero element is a square.
    pub(super) fn is_square(&self, a: &Fraction) -> Result<bool> {
        let Some(exchanged) = self.exchanged() else { return Ok(self.root(a, 2)?.is_some()) };
        // Multiplying by the denominator keeps the square class, and spares an inversion.
        let Fraction { numerator, denominator } = self.curve().in_terms_of_y(a)?;
        exchanged.is_square(&exchanged.curve().evaluate(&numerator.scale(&denominator)?.transpose()?)?)
    }

    /// Whether -1 is a square.
    pub(crate) fn contains_i(&self) -> bool {
        self.finite_field().minus_one_is_square_in_degree(self.constant_field_degree())
    }

    pub(crate) fn exchanged(&self) -> Option<&Self> {
        self.model.exchanged.as_ref()
    }

    pub(crate) fn finite_field(&self) -> &FiniteField {
        &self.model.notation.field
    }

    pub(crate) fn notation(&self) -> &Notation {
        &self.model.notation
    }

    pub(crate) fn curve(&self) -> &Curve {
        &self.model.curve
    }

    pub(super) fn ring(&self) -> Ring<'_> {
        Ring { notation: self.notation(), curve: Some(self.curve()) }
    }

    pub(crate) fn wrap(&self, value: Fraction) -> Element {
        Element::new(self, value)
    }

    /// A polynomial in the base variable, as an element.
    pub(crate) fn embed(&self, polynomial: impl Into<FqPoly>) -> Result<Element> {
        Ok(self.wrap(Fraction::integral(Bivariate::constant(polynomial.into()))?))
    }

    /// An arbitrary order that agrees with equality.
    pub(super) fn compare(&self, other: &Self) -> std::cmp::Ordering {
        let [first, second] = [self, other].map(|field| field.curve().polynomial.coefficients());
        let unequal = first.iter().zip(second).map(|(a, b)| a.compare(b)).find(|order| order.is_ne());
        unequal.unwrap_or(first.len().cmp(&second.len()))
    }

    pub(super) fn require_same(&self, other: &Self) -> Result<()> {
        field::require_same(self, other)
    }
}

impl PartialEq for FunctionField {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.model, &other.model) || self.curve().polynomial == other.curve().polynomial
    }
}

impl Eq for FunctionField {}

impl Hash for FunctionField {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.curve().polynomial.coefficients().hash(state);
    }
}

/// Reads a field whose text gives its q: `F_3(t)`, `GF(3)(x)[y]/(y^2 - x)`, or Sage's `K.<t> = FunctionField(GF(3))`.
///
/// ```
/// let field: sumsq::FunctionField = "F_3(t)".parse()?;
/// assert_eq!(field.element("t")?.length()?, sumsq::Length::Three);
/// assert_eq!("F_3(t)[y]/(y^2 - t)".parse(), sumsq::FunctionField::new(3, "y^2 = t"));
/// # Ok::<(), sumsq::Error>(())
/// ```
impl std::str::FromStr for FunctionField {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let lacks_q = || Error::InvalidField("the text does not give q, as F_3(x)[y]/(y^2 - x) does".into());
        Self::new(constants_of(text)?.ok_or_else(lacks_q)?, text)
    }
}

/// Such as `F_3(x)` or `F_3(x)[y]/(y^2 + 1)`. It parses back, unless it needs a modulus.
impl fmt::Display for FunctionField {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let notation = self.notation();
        let extension = notation
            .generator_name()
            .map(|generator| format!("[{generator}]/({})", notation.print(&self.curve().polynomial)));
        formatter.pad(&format!("F_{}({}){}", self.q(), notation.base_name(), extension.unwrap_or_default()))
    }
}

impl fmt::Debug for FunctionField {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "FunctionField({self})")
    }
}
