//! Order and arithmetic. They do not call PARI, so that no deadline can make them fail.

use super::Rational;
use crate::error::{Error, Result};
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use std::cmp::Ordering;
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Sub, SubAssign};

impl Rational {
    /// The denominator must not be zero.
    fn reduced(numerator: BigInt, denominator: BigInt) -> Self {
        // The remainder first, since the binary gcd is slow on numbers of unequal size.
        let common = denominator.gcd(&(&numerator % &denominator));
        let common = if denominator.sign() == Sign::Minus { -common } else { common };
        Self { numerator: numerator / &common, denominator: denominator / common }
    }

    fn plus(&self, other: &Self) -> Self {
        Self::reduced(
            &self.numerator * &other.denominator + &other.numerator * &self.denominator,
            &self.denominator * &other.denominator,
        )
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&-other)
    }

    fn times(&self, other: &Self) -> Self {
        Self::reduced(&self.numerator * &other.numerator, &self.denominator * &other.denominator)
    }

    fn over(&self, other: &Self) -> Result<Self> {
        if other.is_zero() {
            return Err(Error::DivisionByZero);
        }
        Ok(Self::reduced(&self.numerator * &other.denominator, &self.denominator * &other.numerator))
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Neg for Rational {
    type Output = Self;
    fn neg(self) -> Self {
        Self { numerator: -self.numerator, ..self }
    }
}

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        -self.clone()
    }
}

/// The right operand may be anything that converts: a `Rational`, an integer, or a reference to one. The left one may
/// be an `i64`.
macro_rules! operator {
    ($operator:ident $method:ident $inner:ident -> $output:ty $(, $assigning:ident $assign:ident)?) => {
        impl<T: Into<Rational>> $operator<T> for &Rational {
            type Output = $output;
            fn $method(self, other: T) -> $output {
                self.$inner(&other.into())
            }
        }

        impl<T: Into<Rational>> $operator<T> for Rational {
            type Output = $output;
            fn $method(self, other: T) -> $output {
                self.$inner(&other.into())
            }
        }

        impl $operator<&Rational> for i64 {
            type Output = $output;
            fn $method(self, other: &Rational) -> $output {
                Rational::from(self).$inner(other)
            }
        }

        impl $operator<Rational> for i64 {
            type Output = $output;
            fn $method(self, other: Rational) -> $output {
                self.$method(&other)
            }
        }

        $(impl<T: Into<Rational>> $assigning<T> for Rational {
            fn $assign(&mut self, other: T) {
                *self = self.$inner(&other.into());
            }
        })?
    };
}
operator!(Add add plus -> Rational, AddAssign add_assign);
operator!(Sub sub minus -> Rational, SubAssign sub_assign);
operator!(Mul mul times -> Rational, MulAssign mul_assign);
operator!(Div div over -> Result<Rational>);

impl<T: Into<Rational>> Sum<T> for Rational {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(0.into(), Add::add)
    }
}

impl<T: Into<Rational>> Product<T> for Rational {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        factors.fold(1.into(), Mul::mul)
    }
}
