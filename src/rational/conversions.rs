//! Rationals to and from integers, text, JSON and `num-rational`.

use super::Rational;
use crate::Sign;
use crate::error::{Error, Result};
use num_bigint::{BigInt, BigUint};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::fmt;

macro_rules! to_and_from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Rational {
            fn from(integer: $integer) -> Self {
                Self { numerator: integer.into(), denominator: 1.into() }
            }
        }

        impl From<&$integer> for Rational {
            fn from(integer: &$integer) -> Self {
                integer.to_owned().into()
            }
        }

        impl TryFrom<Rational> for $integer {
            type Error = Error;
            fn try_from(number: Rational) -> Result<Self> {
                Self::try_from(&number)
            }
        }

        impl TryFrom<&Rational> for $integer {
            type Error = Error;
            fn try_from(number: &Rational) -> Result<Self> {
                number.to_integer(stringify!($integer))
            }
        }
    )*};
}
to_and_from_integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, BigInt, BigUint);

impl Rational {
    fn to_integer<T: TryFrom<BigInt>>(&self, name: &str) -> Result<T> {
        let integer = self.is_integer().then(|| self.numerator.clone().try_into().ok()).flatten();
        integer.ok_or_else(|| {
            let fault = if self.is_integer() { format!("does not fit in {name}") } else { "is not an integer".into() };
            Error::InvalidArgument(format!("the number {fault}"))
        })
    }
}

impl From<Sign> for Rational {
    fn from(sign: Sign) -> Self {
        i32::from(sign).into()
    }
}

impl From<&Rational> for Rational {
    fn from(number: &Rational) -> Self {
        number.clone()
    }
}

/// Zero.
impl Default for Rational {
    fn default() -> Self {
        0.into()
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_integer() {
            return self.numerator.fmt(formatter);
        }
        formatter.pad(&format!("{}/{}", self.numerator, self.denominator))
    }
}

impl Serialize for Rational {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Rational {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}

/// `Ratio::new_raw` allows any denominator, so these can fail as [`Rational::new`] does.
#[cfg(feature = "num-rational")]
mod ratios {
    use super::{BigInt, Rational};
    use crate::error::{Error, Result};
    use num_rational::{BigRational, Ratio};

    macro_rules! from_ratios {
        ($($ratio:ty),* => $to_bigint:expr) => {$(
            impl TryFrom<&$ratio> for Rational {
                type Error = Error;
                fn try_from(ratio: &$ratio) -> Result<Self> {
                    let [numerator, denominator] = [ratio.numer(), ratio.denom()].map($to_bigint);
                    Self::new(numerator, denominator)
                }
            }

            impl TryFrom<$ratio> for Rational {
                type Error = Error;
                fn try_from(ratio: $ratio) -> Result<Self> {
                    Self::try_from(&ratio)
                }
            }
        )*};
    }
    from_ratios!(Ratio<i32>, Ratio<i64>, Ratio<i128>, Ratio<isize>, Ratio<BigInt> => ToOwned::to_owned);
    // `BigRational` has the integers of an older `num-bigint`.
    from_ratios!(BigRational => |integer| BigInt::from_signed_bytes_le(&integer.to_signed_bytes_le()));

    /// ```
    /// use num_rational::{BigRational, Ratio};
    /// use sumsq::Rational;
    ///
    /// let number = Rational::try_from(Ratio::new(-6_i64, 400))?;
    /// assert_eq!(BigRational::from(&number).to_string(), "-3/200");
    /// assert_eq!(Rational::try_from(BigRational::from(&number))?, number);
    /// assert!(Rational::try_from(Ratio::new_raw(1_i32, 0)).is_err());
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    impl From<&Rational> for BigRational {
        fn from(number: &Rational) -> Self {
            let older = |integer: &BigInt| {
                num_bigint_of_num_rational::BigInt::from_signed_bytes_le(&integer.to_signed_bytes_le())
            };
            Self::new_raw(older(number.numerator()), older(number.denominator()))
        }
    }

    impl From<Rational> for BigRational {
        fn from(number: Rational) -> Self {
            Self::from(&number)
        }
    }
}
