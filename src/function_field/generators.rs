//! Function fields without text: generators, coefficients, and the invariants that follow from them.

use super::{Bivariate, Element, Fraction, FunctionField, Place};
use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::local::{LeadingTerm, Residue};
use crate::pari::{FqPoly, ZPoly};
use crate::syntax::check_load;
use crate::{Input, Rational, limits};

impl FunctionField {
    /// The field of a polynomial over F_p: `rows[j][i]` is the coefficient of x^i·y^j.
    ///
    /// # Errors
    /// As [`Builder::build`](super::Builder::build).
    ///
    /// ```
    /// # use sumsq::FunctionField;
    /// let field = FunctionField::from_coefficients(7, [vec![-1, 0, 0, -1], vec![], vec![1]])?;
    /// assert_eq!(field, FunctionField::new(7, "y^2 = x^3 + 1")?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn from_coefficients<'a>(
        q: impl Into<Input<'a>>,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Rational>>>,
    ) -> Result<Self> {
        let base = Self::rational(q)?;
        let mut coefficients = Vec::new();
        for row in rows {
            check_load(coefficients.len() as f64 / limits::FIELD_DEGREE as f64)?;
            coefficients.push(base.base_polynomial(row)?.value().numerator.coefficient(0)?);
        }
        let polynomial = Bivariate::new(base.finite_field(), coefficients);
        if polynomial.degree() <= Some(0) {
            return Err(Error::InvalidField("the polynomial does not involve y, so it defines no field".into()));
        }
        let mut notation = base.notation().clone();
        notation.generator = Some("y".into());
        Self::from_polynomial(notation, &polynomial)
    }

    /// x, which generates the base field F_q(x).
    ///
    /// ```
    /// let field = sumsq::FunctionField::new(7, "y^2 = x^3 + 1")?;
    /// let (x, y) = (field.base_generator()?, field.generator()?);
    /// assert_eq!(y.pow(2)?, (x.pow(3)? + 1)?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn base_generator(&self) -> Result<Element> {
        self.embed(FqPoly::variable(self.finite_field())?)
    }

    /// y, which generates the field over F_q(x). For F_q(x) itself, given with no equation, it is x.
    ///
    /// ```
    /// assert_eq!(sumsq::FunctionField::new(5, "t*u^2 = 2")?.generator()?.to_string(), "u");
    /// assert_eq!(sumsq::FunctionField::rational(5)?.generator()?.to_string(), "x");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn generator(&self) -> Result<Element> {
        if self.notation().generator.is_none() { self.base_generator() } else { self.root_of_equation() }
    }

    fn root_of_equation(&self) -> Result<Element> {
        Ok(self.wrap(self.curve().evaluate(&Bivariate::variable(self.finite_field())?)?))
    }

    /// g, which generates F_q over F_p: a root of the modulus that was given or [chosen](Self::chosen_modulus).
    /// If q is prime and no modulus was given, it is 1.
    ///
    /// ```
    /// let field = sumsq::FunctionField::builder(9).modulus("g^2 + 1").build()?;
    /// assert_eq!(field.constant_generator()?.pow(2)?, field.element(-1)?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn constant_generator(&self) -> Result<Element> {
        let constants = self.finite_field();
        let value = match &self.notation().constant_value {
            Some(value) => value.clone(),
            None if constants.degree() == 1 => constants.integer(1)?,
            None => constants.element(&ZPoly::variable()?)?,
        };
        self.embed(value.as_polynomial().clone())
    }

    /// The polynomial in x with these coefficients modulo p, constant term first.
    ///
    /// # Errors
    /// [`Error::Limit`], or [`Error::DivisionByZero`] for a fraction with p in its denominator.
    ///
    /// ```
    /// assert_eq!(sumsq::FunctionField::rational(5)?.base_polynomial([-1, 0, 7])?.to_string(), "2*x^2 + 4");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn base_polynomial(&self, coefficients: impl IntoIterator<Item = impl Into<Rational>>) -> Result<Element> {
        let (constants, mut reduced) = (self.finite_field(), Vec::new());
        for coefficient in coefficients {
            check_load(super::curve::size_load(constants, 1, reduced.len()))?;
            let number = coefficient.into().to_rat()?;
            reduced.push(
                constants.integer(number.numerator())?.mul(&constants.integer(number.denominator())?.inverse()?)?,
            );
        }
        self.embed(FqPoly::new(constants, &reduced)?)
    }

    /// The polynomial in y with these coefficients, constant term first.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] or [`Error::Limit`].
    ///
    /// ```
    /// let field = sumsq::FunctionField::new(7, "y^2 = x^3 + 1")?;
    /// let a = field.element_from_coefficients(&[field.element(3)?, field.base_generator()?])?;
    /// assert_eq!(a.to_string(), "x*y + 3");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn element_from_coefficients(&self, coefficients: &[Element]) -> Result<Element> {
        let y = self.generator()?;
        coefficients.iter().rev().try_fold(self.element(0)?, |sum, coefficient| sum * &y + coefficient)
    }

    /// The coefficients in F_q\[x\] of the defining polynomial in y, constant term first. They are coprime, and the
    /// last is monic.
    ///
    /// ```
    /// let field = sumsq::FunctionField::new(7, "x*y^2 = 1")?;
    /// assert_eq!(field.defining_polynomial()?, [field.element(-1)?, field.element(0)?, field.element("x")?]);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn defining_polynomial(&self) -> Result<Vec<Element>> {
        if self.notation().generator.is_none() {
            return Ok(vec![(-self.base_generator()?)?, self.element(1)?]);
        }
        self.curve().polynomial.coefficients().iter().map(|coefficient| self.embed(coefficient.clone())).try_vec()
    }

    /// As [`places_above`](Self::places_above), for a prime that is an element.
    ///
    /// # Errors
    /// [`Error::NotPrime`] unless it is an irreducible polynomial in x; [`Error::FieldMismatch`].
    ///
    /// ```
    /// let field = sumsq::FunctionField::new(7, "y^2 = x^3 + 1")?;
    /// assert_eq!(field.places_above_element(&field.base_generator()?)?.len(), 2);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn places_above_element(&self, prime: &Element) -> Result<Vec<Place>> {
        self.require_same(prime.field())?;
        let Fraction { numerator, denominator } = prime.value();
        let polynomial = numerator.coefficient(0)?.monic()?;
        let is_polynomial = numerator.degree() == Some(0) && denominator.is_one() && !polynomial.is_constant();
        let Some(prime) = (if is_polynomial { polynomial.as_irreducible()? } else { None }) else {
            let variable = self.notation().base_name();
            return Err(Error::NotPrime(format!("the element is not an irreducible polynomial in {variable}")));
        };
        self.places_at(Some(&prime))
    }
}

impl Element {
    /// The coefficients in F_q(x) of the powers of y, constant term first, as many as the degree.
    ///
    /// ```
    /// let field = sumsq::FunctionField::new(7, "y^2 = x")?;
    /// assert_eq!(field.element("1/y + 2")?.coefficients()?, [field.element(2)?, field.element("1/x")?]);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn coefficients(&self) -> Result<Vec<Self>> {
        let field = self.field();
        let Fraction { numerator, denominator } = field.curve().in_terms_of_y(self.value())?;
        (0..field.degree())
            .map(|power| {
                Ok(field.wrap(Fraction::new(Bivariate::constant(numerator.coefficient(power)?), &denominator)?))
            })
            .try_vec()
    }

    /// If it lies in F_q(x): the coefficients of its numerator and of its monic denominator, constant terms first.
    ///
    /// ```
    /// let a = sumsq::FunctionField::rational(7)?.element("(x + 3)/(2*x)")?;
    /// let (numerator, denominator) = a.to_rational_function()?.unwrap();
    /// assert_eq!(numerator.iter().map(ToString::to_string).collect::<Vec<_>>(), ["5", "4"]);
    /// assert!(denominator[0].is_zero());
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn to_rational_function(&self) -> Result<Option<(Vec<Residue>, Vec<Residue>)>> {
        let Fraction { numerator, denominator } = self.value();
        if numerator.degree() > Some(0) {
            return Ok(None);
        }
        let residues =
            |polynomial: &FqPoly| Ok::<_, Error>(polynomial.coefficients()?.into_iter().map(Residue).collect());
        Ok(Some((residues(&numerator.coefficient(0)?)?, residues(denominator)?)))
    }

    /// The trace to F_q(x), as an element of the same field.
    ///
    /// ```
    /// assert_eq!(sumsq::FunctionField::new(7, "y^2 = x*y + 1")?.element("y + 1")?.trace()?.to_string(), "x + 2");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn trace(&self) -> Result<Self> {
        // Euler: the trace of a is the coefficient of θ^(n-1) in a·F'(θ).
        let (curve, Fraction { numerator, denominator }) = (self.field().curve(), self.value());
        let top = numerator.mul(&curve.derivative)?.rem(&curve.monic)?.coefficient(curve.degree() - 1)?;
        Ok(self.field().wrap(Fraction::new(Bivariate::constant(top), denominator)?))
    }

    /// The coefficients of the monic minimal polynomial over F_q(x), constant term first.
    ///
    /// ```
    /// let field = sumsq::FunctionField::new(7, "y^4 = x")?;
    /// let expected = [field.element("-x")?, field.element(0)?, field.element(1)?];
    /// assert_eq!(field.element("y^2")?.minimal_polynomial()?, expected);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn minimal_polynomial(&self) -> Result<Vec<Self>> {
        let (degree, zero, one) = (self.field().degree(), self.field().element(0)?, self.field().element(1)?);
        // Gaussian elimination. A row is a polynomial's value at this element, then the polynomial itself.
        let mut echelon: Vec<(usize, Vec<Self>)> = Vec::new();
        let mut power = one.clone();
        loop {
            let mut row = power.coefficients()?;
            row.resize(degree + echelon.len(), zero.clone());
            row.push(one.clone());
            for (pivot, earlier) in &echelon {
                let factor = (&row[*pivot] / &earlier[*pivot])?;
                for (entry, other) in row.iter_mut().zip(earlier) {
                    *entry = (&*entry - &factor * other)?;
                }
            }
            match row[..degree].iter().position(|entry| !entry.is_zero()) {
                Some(pivot) => echelon.push((pivot, row)),
                None => return Ok(row.split_off(degree)),
            }
            power = (power * self)?;
        }
    }
}

impl Place {
    /// An element of valuation 1. It is the prime below, or 1/x at infinity, unless the place is ramified.
    ///
    /// ```
    /// let place = &sumsq::FunctionField::new(7, "y^2 = x^3 + 1")?.places_at_infinity()?[0];
    /// assert_eq!((place.ramification_index(), place.valuation(&place.uniformiser()?)?), (2, 1));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "uniformizer")]
    pub fn uniformiser(&self) -> Result<Element> {
        let (field, completion) = (self.field(), self.completion());
        let prime = self.prime()?.map_or_else(|| 1 / field.base_generator()?, Ok)?;
        if self.ramification_index() == 1 {
            return Ok(prime);
        }
        let unit = completion.leading_term_of_prime()?.unit;
        let (numerator, shift) = completion.lift(&LeadingTerm { valuation: 1, unit })?;
        self.element_of(numerator, shift)
    }

    /// The image of an element in the residue field.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if its valuation is negative.
    ///
    /// ```
    /// let field = sumsq::FunctionField::rational(7)?;
    /// let a = field.element("(3*x + 1)/(x + 1)")?;
    /// assert_eq!(field.places_above("x - 2")?[0].residue(&a)?.to_string(), "0");
    /// assert_eq!(field.places_at_infinity()?[0].residue(&a)?.to_string(), "3");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn residue(&self, a: &Element) -> Result<Residue> {
        self.field().require_same(a.field())?;
        let Fraction { numerator, denominator } =
            if self.is_infinite() { self.field().curve().at_infinity(a.value())? } else { a.value().clone() };
        self.completion().residue(&numerator, &Bivariate::constant(denominator))
    }
}
