//! The values that lengths, symbols and signs take.

use crate::error::{Error, Result};
use std::fmt;
use std::ops::{Mul, MulAssign, Neg};

/// The fewest squares that sum to an element. Levels and Pythagoras numbers are lengths too.
///
/// ```
/// use sumsq::Length;
///
/// assert!(Length::Four < Length::Infinite);
/// assert_eq!(Length::Three.finite(), Some(3));
/// assert!(u32::try_from(Length::Infinite).is_err());
/// assert_eq!(Length::Infinite.to_string(), "inf");
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Length {
    /// A square.
    One,
    /// A sum of two squares, and no fewer.
    Two,
    /// A sum of three squares, and no fewer.
    Three,
    /// A sum of four squares, and no fewer.
    Four,
    /// Not a sum of squares.
    Infinite,
}

impl Length {
    /// The number of squares, unless it is infinite.
    pub fn finite(self) -> Option<usize> {
        (self != Self::Infinite).then_some(self as usize + 1)
    }

    /// The length with this number of squares, which must be from 1 to 4.
    ///
    /// ```
    /// assert_eq!(sumsq::Length::from_count(2), Some(sumsq::Length::Two));
    /// ```
    pub fn from_count(count: usize) -> Option<Self> {
        [Self::One, Self::Two, Self::Three, Self::Four].get(count.checked_sub(1)?).copied()
    }
}

impl fmt::Display for Length {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(["1", "2", "3", "4", "inf"][*self as usize])
    }
}

/// As in the protocol: 1, 2, 3, 4 or `"inf"`.
impl serde::Serialize for Length {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.finite() {
            Some(count) => serializer.serialize_u64(count as u64),
            None => serializer.serialize_str("inf"),
        }
    }
}

impl<'de> serde::Deserialize<'de> for Length {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = serde_json::Value::deserialize(deserializer)?;
        let finite = value.as_u64().and_then(|count| Self::from_count(count as usize));
        finite
            .or((value == "inf").then_some(Self::Infinite))
            .ok_or_else(|| serde::de::Error::custom("a length is 1, 2, 3, 4 or \"inf\""))
    }
}

macro_rules! to_and_from_integers {
    ($($integer:ty),*) => {$(
        impl TryFrom<Length> for $integer {
            type Error = Error;
            fn try_from(length: Length) -> Result<Self> {
                IntegralLength::from(length).try_into()
            }
        }

        impl TryFrom<IntegralLength> for $integer {
            type Error = Error;
            fn try_from(length: IntegralLength) -> Result<Self> {
                let refusal = || Error::InvalidArgument(format!("the length {length} does not fit in {}", stringify!($integer)));
                length.finite().and_then(|count| count.try_into().ok()).ok_or_else(refusal)
            }
        }

        impl TryFrom<$integer> for Length {
            type Error = Error;
            fn try_from(count: $integer) -> Result<Self> {
                let length = count.try_into().ok().and_then(Self::from_count);
                length.ok_or_else(|| Error::InvalidArgument("a finite length is 1, 2, 3 or 4".into()))
            }
        }
    )*};
}
to_and_from_integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

/// The fewest squares of elements of an order that sum to an element. Unlike a [`Length`], it can be 5 or more.
///
/// ```
/// use sumsq::{IntegralLength, Length};
///
/// assert!(IntegralLength::from(Length::Four) < IntegralLength::Finite(5));
/// assert_eq!(IntegralLength::Infinite.to_string(), "inf");
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum IntegralLength {
    /// A sum of this many squares, and no fewer.
    Finite(usize),
    /// Not a sum of squares in the order.
    Infinite,
}

impl IntegralLength {
    /// The number of squares, unless it is infinite.
    pub fn finite(self) -> Option<usize> {
        if let Self::Finite(count) = self { Some(count) } else { None }
    }
}

impl From<Length> for IntegralLength {
    fn from(length: Length) -> Self {
        length.finite().map_or(Self::Infinite, Self::Finite)
    }
}

impl fmt::Display for IntegralLength {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.finite().map_or("inf".into(), |count| count.to_string()))
    }
}

/// As in the protocol: a number, or `"inf"`.
impl serde::Serialize for IntegralLength {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.finite() {
            Some(count) => serializer.serialize_u64(count as u64),
            None => serializer.serialize_str("inf"),
        }
    }
}

/// 1 or -1: a Hilbert symbol, or the sign of a nonzero real number.
///
/// ```
/// use sumsq::Sign;
///
/// assert_eq!(Sign::Minus * Sign::Minus, -Sign::Minus);
/// assert_eq!(i32::from(Sign::Minus), -1);
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sign {
    /// -1.
    Minus,
    /// 1.
    Plus,
}

impl Sign {
    pub(crate) fn minus_if(condition: bool) -> Self {
        if condition { Self::Minus } else { Self::Plus }
    }
}

macro_rules! signs_as_integers {
    ($($integer:ty),*) => {$(
        impl From<Sign> for $integer {
            fn from(sign: Sign) -> Self {
                if sign == Sign::Minus { -1 } else { 1 }
            }
        }

        impl TryFrom<$integer> for Sign {
            type Error = Error;
            fn try_from(number: $integer) -> Result<Self> {
                let sign = matches!(number, 1 | -1).then(|| Self::minus_if(number < 0));
                sign.ok_or_else(|| Error::InvalidArgument("a sign is 1 or -1".into()))
            }
        }
    )*};
}
signs_as_integers!(i8, i16, i32, i64, i128, isize);

impl Neg for Sign {
    type Output = Self;
    fn neg(self) -> Self {
        self * Self::Minus
    }
}

impl MulAssign for Sign {
    fn mul_assign(&mut self, other: Self) {
        *self = *self * other;
    }
}

impl<'a> std::iter::Product<&'a Self> for Sign {
    fn product<I: Iterator<Item = &'a Self>>(signs: I) -> Self {
        signs.copied().product()
    }
}

impl Mul for Sign {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self::minus_if(self != other)
    }
}

impl std::iter::Product for Sign {
    fn product<I: Iterator<Item = Self>>(signs: I) -> Self {
        signs.fold(Self::Plus, Mul::mul)
    }
}

impl fmt::Display for Sign {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        i32::from(*self).fmt(formatter)
    }
}
