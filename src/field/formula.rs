//! Arithmetic that is checked once, at its end.

use super::{FieldElement, GlobalField};
use crate::Rational;
use crate::error::{Error, Result};
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

/// An element, or the first error on the way to it. Its operators give another `Formula`, so a whole
/// expression needs one `?`, in generic code too.
///
/// A reference to a formula is `Copy`, and so can be used again and again. The right operand may also be an element, a
/// `Result` of one, an `i64` or a [`Rational`], and the left one a number. `+=`, `-=`, `*=` and `/=` work too.
///
/// ```
/// use sumsq::{Formula, NumberField, Rational, Result, prelude::*};
///
/// fn discriminant<E: FieldElement>(a: &E, b: &E, c: &E) -> Result<E> {
///     let (a, b, c) = (&a.formula(), &b.formula(), &c.formula());
///     (b * b - 4 * a * c).value()
/// }
///
/// let field = NumberField::new("x^2 - 2")?;
/// let (one, x) = (field.one()?, field.generator()?);
/// assert_eq!(discriminant(&one, &x, &x)?.to_string(), "-4*x + 2");
///
/// let x = &x.formula();
/// assert_eq!((x * x + 1).value()?, field.element(3)?);
/// let series: Formula<_> = (0..4).map(|k| x.pow(k) * Rational::from(k)).sum();
/// assert_eq!(series.value()?.to_string(), "7*x + 4");
/// assert_eq!((1 / (x * x - 2) + x).value(), Err(sumsq::Error::DivisionByZero));
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct Formula<E>(Result<Value<E>>);

#[derive(Debug, Clone)]
enum Value<E> {
    /// It has met no field yet.
    Number(Rational),
    Element(E),
}

impl<E: FieldElement> Formula<E> {
    /// The element.
    ///
    /// # Errors
    /// The first that arose. [`Error::InvalidArgument`] if no element went into it, as in an empty sum.
    ///
    /// ```
    /// # use sumsq::prelude::*;
    /// let x = sumsq::NumberField::new("x^2 - 2")?.generator()?;
    /// let mut sum = x.formula().pow(-2);
    /// sum += &x;
    /// assert_eq!(sum.value()?.to_string(), "x + 1/2");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn value(&self) -> Result<E> {
        match self.0.clone()? {
            Value::Element(element) => Ok(element),
            Value::Number(_) => Err(Error::InvalidArgument("the formula holds no element: use value_in".into())),
        }
    }

    /// The same in a given field, where an empty sum is 0 and an empty product 1.
    ///
    /// ```
    /// # use sumsq::{Element, Formula, NumberField};
    /// let field = NumberField::rationals()?;
    /// assert!(Vec::<Element>::new().iter().sum::<Formula<Element>>().value_in(&field)?.is_zero());
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn value_in(&self, field: &E::Field) -> Result<E> {
        match self.0.clone()? {
            Value::Element(element) => super::require_same(field, element.field()).map(|()| element),
            Value::Number(number) => field.element(number),
        }
    }

    /// A power, with any sign of exponent.
    pub fn pow(&self, exponent: i64) -> Self {
        Self(self.0.clone().and_then(|value| match value {
            Value::Element(element) => element.pow(exponent).map(Value::Element),
            Value::Number(number) => number.power(exponent).map(Value::Number),
        }))
    }

    fn combine(
        self,
        other: Self,
        of_elements: fn(&E, &E) -> Result<E>,
        of_numbers: fn(Rational, Rational) -> Result<Rational>,
    ) -> Self {
        Self(self.0.and_then(|first| match (first, other.0?) {
            (Value::Number(a), Value::Number(b)) => of_numbers(a, b).map(Value::Number),
            (Value::Number(a), Value::Element(b)) => of_elements(&b.field().element(a)?, &b).map(Value::Element),
            (Value::Element(a), Value::Number(b)) => of_elements(&a, &a.field().element(b)?).map(Value::Element),
            (Value::Element(a), Value::Element(b)) => of_elements(&a, &b).map(Value::Element),
        }))
    }
}

macro_rules! operands {
    ($($operand:ty: |$name:ident| $value:expr;)*) => {$(
        impl<E: FieldElement> From<$operand> for Formula<E> {
            fn from($name: $operand) -> Self {
                Self($value)
            }
        }
    )*};
}
operands! {
    E: |element| Ok(Value::Element(element));
    &E: |element| Ok(Value::Element(element.clone()));
    Result<E>: |result| result.map(Value::Element);
    &Formula<E>: |formula| formula.0.clone();
    i64: |number| Ok(Value::Number(number.into()));
    Rational: |number| Ok(Value::Number(number));
    &Rational: |number| Ok(Value::Number(number.clone()));
}

macro_rules! operators {
    ($($operator:ident $method:ident, $assigning:ident $assign:ident: $of_elements:expr, $of_numbers:expr;)*) => {$(
        impl<E: FieldElement, Operand: Into<Formula<E>>> $assigning<Operand> for Formula<E> {
            fn $assign(&mut self, other: Operand) {
                *self = (&*self).$method(other);
            }
        }
        operators!(@formula $operator $method: $of_elements, $of_numbers; Formula<E>, &Formula<E>);
        operators!(@number $operator $method: i64, Rational, &Rational);
    )*};
    (@formula $operator:ident $method:ident: $of_elements:expr, $of_numbers:expr; $($left:ty),*) => {$(
        impl<E: FieldElement, Operand: Into<Formula<E>>> $operator<Operand> for $left {
            type Output = Formula<E>;
            fn $method(self, other: Operand) -> Formula<E> {
                Formula::<E>::combine(self.into(), other.into(), $of_elements, $of_numbers)
            }
        }
    )*};
    (@number $operator:ident $method:ident: $($left:ty),*) => {$(
        impl<E: FieldElement> $operator<Formula<E>> for $left {
            type Output = Formula<E>;
            fn $method(self, other: Formula<E>) -> Formula<E> {
                Formula::<E>::from(self).$method(other)
            }
        }

        impl<E: FieldElement> $operator<&Formula<E>> for $left {
            type Output = Formula<E>;
            fn $method(self, other: &Formula<E>) -> Formula<E> {
                Formula::<E>::from(self).$method(other)
            }
        }
    )*};
}
operators! {
    Add add, AddAssign add_assign: E::plus, |a, b| Ok(a + b);
    Sub sub, SubAssign sub_assign: E::minus, |a, b| Ok(a - b);
    Mul mul, MulAssign mul_assign: E::times, |a, b| Ok(a * b);
    Div div, DivAssign div_assign: E::divided_by, |a, b| a / b;
}

impl<E: FieldElement> Neg for Formula<E> {
    type Output = Self;
    fn neg(self) -> Self {
        0 - self
    }
}

impl<E: FieldElement> Neg for &Formula<E> {
    type Output = Formula<E>;
    fn neg(self) -> Formula<E> {
        0 - self
    }
}

impl<E: FieldElement, Term: Into<Self>> Sum<Term> for Formula<E> {
    fn sum<I: Iterator<Item = Term>>(terms: I) -> Self {
        terms.fold(Self::from(0), |sum, term| sum + term)
    }
}

impl<E: FieldElement, Factor: Into<Self>> Product<Factor> for Formula<E> {
    fn product<I: Iterator<Item = Factor>>(factors: I) -> Self {
        factors.fold(Self::from(1), |product, factor| product * factor)
    }
}
