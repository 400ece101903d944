//! Complex numbers with a bound on their error.

use crate::error::Result;
use crate::pari::{Int, QPoly, Rat, deadline, scaled_principal_root};
use crate::syntax::check_load;
use num_bigint::BigInt;

/// A disc that holds the true value. Everything is in units of 2^-bits, and operands share `bits`.
#[derive(Clone)]
pub struct Ball {
    pub real: BigInt,
    pub imaginary: BigInt,
    pub radius: BigInt,
    pub bits: u64,
}

/// Tries ever more bits, until there is an answer.
pub fn with_enough_bits<T>(mut attempt: impl FnMut(u64) -> Result<Option<T>>) -> Result<T> {
    let mut bits = 128;
    loop {
        if let Some(answer) = attempt(bits)? {
            return Ok(answer);
        }
        bits *= 2;
        check_load(bits as f64 / (8 * crate::limits::INTEGER_BITS) as f64)?;
    }
}

pub fn abs(number: &BigInt) -> BigInt {
    number.magnitude().clone().into()
}

impl Ball {
    pub fn rational(value: &Rat, bits: u64) -> Self {
        let real = (value.numerator().to_bigint() << bits) / value.denominator().to_bigint();
        Self { real, imaginary: 0.into(), radius: 1.into(), bits }
    }

    /// A value that is off by at most one unit in each part.
    pub fn rounded((real, imaginary): &(Int, Int), bits: u64) -> Self {
        Self { real: real.to_bigint(), imaginary: imaginary.to_bigint(), radius: 2.into(), bits }
    }

    /// Bounds on the absolute value of the centre.
    fn at_most(&self) -> BigInt {
        abs(&self.real) + abs(&self.imaginary)
    }

    fn at_least(&self) -> BigInt {
        abs(&self.real).max(abs(&self.imaginary))
    }

    pub fn may_be_zero(&self) -> bool {
        self.at_least() <= self.radius
    }

    /// Whether it meets the negative real axis, where the principal root jumps.
    pub fn may_be_on_cut(&self) -> bool {
        self.real <= self.radius && abs(&self.imaginary) <= self.radius
    }

    /// A ball around a real number that holds this one and its conjugate.
    pub fn with_conjugate(&self) -> Self {
        Self { imaginary: 0.into(), radius: &self.radius + abs(&self.imaginary), ..self.clone() }
    }

    pub fn add(&self, other: &Self) -> Self {
        let (real, imaginary) = (&self.real + &other.real, &self.imaginary + &other.imaginary);
        Self { real, imaginary, radius: &self.radius + &other.radius, bits: self.bits }
    }

    pub fn scale(&self, factor: &BigInt) -> Self {
        let (real, imaginary) = (&self.real * factor, &self.imaginary * factor);
        Self { real, imaginary, radius: &self.radius * abs(factor), bits: self.bits }
    }

    pub fn mul(&self, other: &Self) -> Self {
        let error = (self.at_most() + &self.radius) * &other.radius + other.at_most() * &self.radius;
        Self {
            real: (&self.real * &other.real - &self.imaginary * &other.imaginary) >> self.bits,
            imaginary: (&self.real * &other.imaginary + &self.imaginary * &other.real) >> self.bits,
            radius: (error >> self.bits) + 3,
            bits: self.bits,
        }
    }

    /// The value of a polynomial here.
    pub fn evaluate(&self, polynomial: &QPoly) -> Result<Self> {
        polynomial.coefficients().rev().try_fold(Self::rational(&0.into(), self.bits), |value, coefficient| {
            deadline::check()?;
            Ok(value.mul(self).add(&Self::rational(&coefficient, self.bits)))
        })
    }

    /// The principal n-th root, unless the ball is too wide. The caller knows whether the true
    /// value is a negative real number.
    pub fn root(&self, n: u32, is_on_cut: bool) -> Result<Option<Self>> {
        let centre = if is_on_cut { self.with_conjugate() } else { self.clone() };
        let distance = centre.at_least() - &centre.radius;
        if distance <= centre.radius || !is_on_cut && centre.may_be_on_cut() {
            return Ok(None);
        }
        let parts = (&Int::from(&centre.real), &Int::from(&centre.imaginary));
        let mut root = Self::rounded(&scaled_principal_root(parts, n, self.bits)?, self.bits);
        // On the ball, the root's derivative is at most |root|/distance.
        root.radius += (root.at_most() + 2) * &centre.radius / distance + 1;
        Ok(Some(root))
    }
}
