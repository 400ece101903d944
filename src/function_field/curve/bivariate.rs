//! Polynomials in y over F_q[x].

use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::pari::{FiniteField, Fq, FqPoly};

#[derive(Clone, PartialEq)]
pub struct Bivariate {
    field: FiniteField,
    /// The constant term comes first, and the last is not zero.
    coefficients: Vec<FqPoly>,
}

impl Bivariate {
    pub fn new(field: &FiniteField, mut coefficients: Vec<FqPoly>) -> Self {
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        Self { field: field.clone(), coefficients }
    }

    /// A polynomial in x alone.
    pub fn constant(value: FqPoly) -> Self {
        Self::new(&value.field().clone(), vec![value])
    }

    pub fn one(field: &FiniteField) -> Result<Self> {
        Ok(FqPoly::one(field).map(Self::constant)?)
    }

    pub fn variable(field: &FiniteField) -> Result<Self> {
        Ok(Self::new(field, vec![FqPoly::zero(field)?, FqPoly::one(field)?]))
    }

    pub fn field(&self) -> &FiniteField {
        &self.field
    }

    pub fn coefficients(&self) -> &[FqPoly] {
        &self.coefficients
    }

    pub fn coefficient(&self, index: usize) -> Result<FqPoly> {
        Ok(self
            .coefficients
            .get(index)
            .map_or_else(|| FqPoly::zero(&self.field), |coefficient| Ok(coefficient.clone()))?)
    }

    pub fn leading_coefficient(&self) -> Result<FqPoly> {
        self.coefficient(self.degree().unwrap_or(0))
    }

    /// The degree in y.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The degree in x; 0 for zero.
    pub fn base_degree(&self) -> usize {
        self.coefficients.iter().filter_map(FqPoly::degree).max().unwrap_or(0)
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Applies a function to each coefficient and its power of y.
    pub fn map(&self, mut function: impl FnMut(usize, &FqPoly) -> Result<FqPoly>) -> Result<Self> {
        let mapped = self.coefficients.iter().enumerate().map(|(power, coefficient)| function(power, coefficient));
        Ok(Self::new(&self.field, mapped.try_vec()?))
    }

    fn zip(&self, other: &Self, operation: fn(&FqPoly, &FqPoly) -> crate::pari::Result<FqPoly>) -> Result<Self> {
        let length = self.coefficients.len().max(other.coefficients.len());
        let combined = (0..length).map(|index| Ok(operation(&self.coefficient(index)?, &other.coefficient(index)?)?));
        Ok(Self::new(&self.field, combined.try_vec()?))
    }

    pub fn add(&self, other: &Self) -> Result<Self> {
        self.zip(other, FqPoly::add)
    }

    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.zip(other, FqPoly::sub)
    }

    pub fn neg(&self) -> Result<Self> {
        self.map(|_, coefficient| Ok(coefficient.neg()?))
    }

    pub fn scale(&self, factor: &FqPoly) -> Result<Self> {
        if factor.is_one() { Ok(self.clone()) } else { self.map(|_, coefficient| Ok(coefficient.mul(factor)?)) }
    }

    /// Divides by a polynomial in x that divides every coefficient.
    pub fn divide_exactly(&self, divisor: &FqPoly) -> Result<Self> {
        if divisor.is_one() {
            return Ok(self.clone());
        }
        self.map(|_, coefficient| match coefficient.div_rem(divisor)? {
            (quotient, remainder) if remainder.is_zero() => Ok(quotient),
            _ => Err(Error::internal("a division was not exact")),
        })
    }

    pub fn modulo(&self, modulus: &FqPoly) -> Result<Self> {
        self.map(|_, coefficient| Ok(coefficient.rem(modulus)?))
    }

    pub fn mul(&self, other: &Self) -> Result<Self> {
        let length = (self.coefficients.len() + other.coefficients.len()).saturating_sub(1);
        let sums = (0..length).map(|power| {
            let first = power.saturating_sub(other.coefficients.len().saturating_sub(1));
            let pairs =
                self.coefficients.iter().skip(first).zip(other.coefficients.iter().take(power - first + 1).rev());
            FqPoly::sum_of_products(&self.field, &pairs.collect::<Vec<_>>())
        });
        Ok(Self::new(&self.field, sums.collect::<Result<_, _>>()?))
    }

    /// The quotient and remainder by a monic polynomial; over F_q[x]/`modulus` if that is given.
    pub fn div_rem(&self, monic: &Self, modulus: Option<&FqPoly>) -> Result<(Self, Self)> {
        let degree = monic.degree().ok_or(Error::DivisionByZero)?;
        let steps = self.coefficients.len().saturating_sub(degree);
        // Each coefficient is computed once, from the top; the quotient is stored where it arises.
        let mut result = self.coefficients.clone();
        for power in (0..result.len()).rev() {
            let used = (power + 1).saturating_sub(degree)..steps.min(power + 1);
            let pairs: Vec<_> = used.map(|step| (&result[step + degree], &monic.coefficients[power - step])).collect();
            let value = if pairs.is_empty() {
                result[power].clone()
            } else {
                result[power].sub(&FqPoly::sum_of_products(&self.field, &pairs)?)?
            };
            result[power] = modulus.map_or_else(|| Ok(value.clone()), |modulus| value.rem(modulus))?;
        }
        let quotient = result.split_off(degree.min(result.len()));
        Ok((Self::new(&self.field, quotient), Self::new(&self.field, result)))
    }

    pub fn rem(&self, monic: &Self) -> Result<Self> {
        if self.degree() < monic.degree() { Ok(self.clone()) } else { Ok(self.div_rem(monic, None)?.1) }
    }

    /// The derivative in y.
    pub fn derivative(&self) -> Result<Self> {
        let scaled = self.map(|power, coefficient| Ok(coefficient.scale(&self.field.integer(power as u64)?)?))?;
        Ok(Self::new(&self.field, scaled.coefficients.into_iter().skip(1).collect()))
    }

    /// The derivative in x.
    pub fn base_derivative(&self) -> Result<Self> {
        self.map(|_, coefficient| Ok(coefficient.derivative()?))
    }

    /// The monic greatest common divisor of `start` and the coefficients.
    pub fn common_factor(&self, start: &FqPoly) -> Result<FqPoly> {
        Ok(self.coefficients.iter().rev().try_fold(start.monic()?, |common, coefficient| {
            if common.is_one() { Ok(common) } else { common.gcd(coefficient) }
        })?)
    }

    /// The multiple over F_q(x) with coprime coefficients, the leading one monic.
    pub fn primitive_part(&self) -> Result<Self> {
        let leading = self.leading_coefficient()?;
        self.divide_exactly(&self.common_factor(&leading)?.scale(&leading.leading_coefficient()?)?)
    }

    /// f(x, factor · y).
    pub fn scale_variable(&self, factor: &FqPoly) -> Result<Self> {
        if factor.is_one() {
            Ok(self.clone())
        } else {
            self.map(|power, coefficient| Ok(coefficient.mul(&factor.pow(power)?)?))
        }
    }

    /// factor^degree · f(x, y / factor), for a degree no less than that of f.
    pub fn homogenise(&self, factor: &FqPoly, degree: usize) -> Result<Self> {
        if factor.is_one() {
            Ok(self.clone())
        } else {
            self.map(|power, coefficient| Ok(coefficient.mul(&factor.pow(degree - power)?)?))
        }
    }

    /// f(y, x).
    pub fn transpose(&self) -> Result<Self> {
        let row = |power: usize| {
            let entries = self.coefficients.iter().map(|coefficient| coefficient.coefficient(power));
            FqPoly::new(&self.field, &entries.collect::<Result<Vec<_>, _>>()?)
        };
        Ok(Self::new(&self.field, (0..=self.base_degree()).map(row).collect::<Result<_, _>>()?))
    }

    /// The p-th roots of the coefficients of x^i·y^j with i = j = offset modulo p, as the
    /// coefficients of x^(i div p)·y^(j div p).
    pub fn frobenius_slice(&self, prime: usize, offset: usize) -> Result<Self> {
        let slice = |polynomial: &FqPoly| {
            let roots = (offset..polynomial.len())
                .step_by(prime)
                .map(|power| polynomial.coefficient(power)?.inverse_frobenius());
            FqPoly::new(&self.field, &roots.collect::<Result<Vec<_>, _>>()?)
        };
        Ok(Self::new(
            &self.field,
            self.coefficients.iter().skip(offset).step_by(prime).map(slice).collect::<Result<_, _>>()?,
        ))
    }

    /// A basis of the F_q-linear relations between some polynomials.
    pub fn relations(field: &FiniteField, polynomials: &[Self]) -> Result<Vec<Vec<Fq>>> {
        let stride = polynomials.iter().map(Self::base_degree).max().unwrap_or(0) as i64 + 1;
        let pack = |polynomial: &Self| {
            polynomial
                .coefficients
                .iter()
                .try_fold(FqPoly::zero(field)?, |packed, coefficient| packed.shift(stride)?.add(coefficient))?
                .shift(
                    stride
                        * (polynomials.iter().map(|other| other.coefficients.len()).max().unwrap_or(0)
                            - polynomial.coefficients.len()) as i64,
                )
        };
        Ok(FqPoly::relations(field, &polynomials.iter().map(pack).collect::<Result<Vec<_>, _>>()?)?)
    }

    pub fn linear_combination(field: &FiniteField, weights: &[Fq], polynomials: &[Self]) -> Result<Self> {
        let length = polynomials.iter().map(|polynomial| polynomial.coefficients.len()).max().unwrap_or(0);
        let sums = (0..length).map(|power| {
            let pairs = weights
                .iter()
                .zip(polynomials)
                .filter_map(|(weight, polynomial)| Some((weight.as_polynomial(), polynomial.coefficients.get(power)?)));
            FqPoly::sum_of_products(field, &pairs.collect::<Vec<_>>())
        });
        Ok(Self::new(field, sums.collect::<Result<_, _>>()?))
    }
}
