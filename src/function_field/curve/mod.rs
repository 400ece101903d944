//! The arithmetic of F_q(x)[y]/(f), in a monic model.

pub mod bivariate;
pub mod constants;
pub mod subresultant;

use super::Bivariate;
use super::places::lifting::GoodPrimes;
use crate::cache::Lazy;
use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::limits;
use crate::pari::{FiniteField, FqPoly};
use crate::syntax::check_load;

/// A quotient in lowest terms, with a monic denominator.
#[derive(Clone, PartialEq)]
pub struct Fraction {
    pub numerator: Bivariate,
    pub denominator: FqPoly,
}

impl Fraction {
    pub fn new(numerator: Bivariate, denominator: &FqPoly) -> Result<Self> {
        if denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        if denominator.is_one() {
            return Ok(Self { numerator, denominator: denominator.clone() });
        }
        let common = numerator.common_factor(denominator)?.scale(&denominator.leading_coefficient()?)?;
        Ok(Self { numerator: numerator.divide_exactly(&common)?, denominator: denominator.div(&common)? })
    }

    pub fn integral(numerator: Bivariate) -> Result<Self> {
        Ok(Self { denominator: FqPoly::one(numerator.field())?, numerator })
    }

    pub fn add(&self, other: &Self) -> Result<Self> {
        let numerator = self.numerator.scale(&other.denominator)?.add(&other.numerator.scale(&self.denominator)?)?;
        Self::new(numerator, &self.denominator.mul(&other.denominator)?)
    }

    pub fn neg(&self) -> Result<Self> {
        Ok(Self { numerator: self.numerator.neg()?, denominator: self.denominator.clone() })
    }

    /// The numerators of some fractions over one denominator.
    pub fn common_numerators(fractions: &[Self]) -> Result<Vec<Bivariate>> {
        let Some(first) = fractions.first() else { return Ok(Vec::new()) };
        let extend =
            |multiple: FqPoly, next: &Self| multiple.mul(&next.denominator.div(&multiple.gcd(&next.denominator)?)?);
        let multiple = fractions.iter().try_fold(first.denominator.clone(), extend)?;
        fractions.iter().map(|fraction| fraction.numerator.scale(&multiple.div(&fraction.denominator)?)).try_vec()
    }

    /// The share of the size limits that it takes.
    pub fn load(&self) -> f64 {
        let base_degree = self.numerator.base_degree().max(self.denominator.len());
        size_load(self.numerator.field(), self.numerator.coefficients().len(), base_degree)
    }
}

/// The load of a polynomial with this many coefficients in y, each of this degree in x.
pub fn size_load(field: &FiniteField, coefficients: usize, base_degree: usize) -> f64 {
    let bits = field.characteristic().bits().max(32) as f64 * field.degree() as f64;
    (base_degree as f64 / limits::BASE_DEGREE as f64)
        .max(coefficients as f64 * base_degree as f64 * bits / limits::TOTAL_BITS as f64)
}

/// The algebra F_q(x)(θ), where θ = scale · y is integral over F_q[x]. Its elements are fractions
/// whose numerators are reduced polynomials in θ.
pub struct Curve {
    /// Primitive, with a monic leading coefficient.
    pub polynomial: Bivariate,
    /// The minimal polynomial of θ.
    pub monic: Bivariate,
    pub scale: FqPoly,
    pub derivative: Bivariate,
    pub(super) good_primes: GoodPrimes,
    inverse_derivative: Lazy<Fraction>,
    monic_at_infinity: Lazy<Bivariate>,
}

impl Curve {
    /// The polynomial must have positive degree in y.
    pub fn new(polynomial: &Bivariate) -> Result<Self> {
        let polynomial = polynomial.primitive_part()?;
        let (scale, degree) = (polynomial.leading_coefficient()?, polynomial.degree().unwrap_or(0));
        check_load(degree as f64 / limits::FIELD_DEGREE as f64)?;
        check_load(size_load(polynomial.field(), degree, degree * (scale.len() - 1)))?;
        let monic = polynomial.homogenise(&scale, degree)?.divide_exactly(&scale)?;
        Ok(Self {
            derivative: monic.derivative()?,
            good_primes: GoodPrimes::new(polynomial.field())?,
            polynomial,
            monic,
            scale,
            inverse_derivative: Lazy::default(),
            monic_at_infinity: Lazy::default(),
        })
    }

    pub fn field(&self) -> &FiniteField {
        self.monic.field()
    }

    pub fn degree(&self) -> usize {
        self.monic.degree().unwrap_or(1)
    }

    pub fn is_separable(&self) -> bool {
        !self.derivative.is_zero()
    }

    /// The value of a polynomial in x and y.
    pub fn evaluate(&self, polynomial: &Bivariate) -> Result<Fraction> {
        let degree = polynomial.degree().unwrap_or(0);
        let growth =
            degree * (self.scale.len() - 1) + (degree + 1).saturating_sub(self.degree()) * self.pole_order_of_power(1);
        check_load(size_load(self.field(), self.degree(), growth))?;
        Fraction::new(polynomial.homogenise(&self.scale, degree)?.rem(&self.monic)?, &self.scale.pow(degree)?)
    }

    /// An element with its numerator as a polynomial in x and y.
    pub fn in_terms_of_y(&self, a: &Fraction) -> Result<Fraction> {
        if self.scale.is_one() {
            Ok(a.clone())
        } else {
            Fraction::new(a.numerator.scale_variable(&self.scale)?, &a.denominator)
        }
    }

    /// An element, in the model that has x and y exchanged.
    pub fn exchange(&self, a: &Fraction, exchanged: &Self) -> Result<Fraction> {
        let Fraction { numerator, denominator } = self.in_terms_of_y(a)?;
        exchanged.div(
            &exchanged.evaluate(&numerator.transpose()?)?,
            &exchanged.evaluate(&Bivariate::constant(denominator).transpose()?)?,
        )
    }

    pub fn mul(&self, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        Fraction::new(a.numerator.mul(&b.numerator)?.rem(&self.monic)?, &a.denominator.mul(&b.denominator)?)
    }

    pub fn div(&self, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        let (numerator, denominator) = b.numerator.inverse_modulo(&self.monic)?;
        self.mul(a, &Fraction { numerator: numerator.scale(&b.denominator)?, denominator })
    }

    /// w / F'(θ), where F is the monic polynomial. Every integral element has this form.
    pub fn over_derivative(&self, numerator: &Bivariate) -> Result<Fraction> {
        let invert = || {
            self.div(&Fraction::integral(Bivariate::one(self.field())?)?, &Fraction::integral(self.derivative.clone())?)
        };
        self.mul(&Fraction::integral(numerator.clone())?, self.inverse_derivative.get(invert)?)
    }

    /// A bound on the order of θ^power at infinity, where x has order 1: the Newton polygon's slope.
    pub fn pole_order_of_power(&self, power: usize) -> usize {
        let lower = self.monic.coefficients().iter().enumerate().take(self.degree());
        lower
            .map(|(index, coefficient)| (power * coefficient.degree().unwrap_or(0)).div_ceil(self.degree() - index))
            .max()
            .unwrap_or(0)
    }

    /// The minimal polynomial of θ·t^s over F_q[t], where t = 1/x and s bounds the order of θ.
    pub fn monic_at_infinity(&self) -> Result<&Bivariate> {
        self.monic_at_infinity.get(|| self.invert_base(&self.monic).map(|(inverted, _)| inverted))
    }

    /// An element in terms of t = 1/x and that generator. It need not be in lowest terms.
    pub fn at_infinity(&self, a: &Fraction) -> Result<Fraction> {
        let (numerator, order) = self.invert_base(&a.numerator)?;
        let degree = a.denominator.len() - 1;
        let numerator = numerator.map(|_, coefficient| Ok(coefficient.shift(degree.saturating_sub(order) as i64)?))?;
        Ok(Fraction {
            numerator,
            denominator: a.denominator.reverse(degree)?.shift(order.saturating_sub(degree) as i64)?,
        })
    }

    /// A polynomial in t and θ·t^s, and an m, such that the given one is it divided by t^m.
    fn invert_base(&self, polynomial: &Bivariate) -> Result<(Bivariate, usize)> {
        let slope = self.pole_order_of_power(1);
        let orders = polynomial
            .coefficients()
            .iter()
            .enumerate()
            .filter_map(|(power, coefficient)| Some(coefficient.degree()? + power * slope));
        let order = orders.max().unwrap_or(0);
        Ok((polynomial.map(|power, coefficient| Ok(coefficient.reverse(order.saturating_sub(power * slope))?))?, order))
    }
}
