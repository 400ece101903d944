//! Integers and rational numbers: roots, p-adic squares and Hilbert symbols.

mod arithmetic;
mod conversions;

use crate::cache::Recent;
use crate::error::{Error, Result};
use crate::factoring::Factoring;
use crate::input::{Input, Source};
use crate::pari::{Int, Prime, Rat};
use crate::syntax::check_load;
use crate::{Sign, limits};
use num_bigint::BigInt;
use std::sync::LazyLock;

/// A rational number in lowest terms.
///
/// `+`, `-` and `*` take values and references, and give a `Rational`. `/` gives a [`Result`], since
/// the divisor may be zero. In JSON it is a string, such as `"-8/27"`. `try_from` turns it into any of Rust's integers.
///
/// ```
/// use sumsq::Rational;
///
/// let number: Rational = "-16/54".parse()?;
/// assert_eq!(number, Rational::new(-8, 27)?);
/// assert_eq!(number.nth_root(3)?, Some(Rational::new(-2, 3)?));
/// assert!(&number * &number < -&number);
/// assert_eq!((&number / Rational::from(4))?.to_string(), "-2/27");
/// assert_eq!(i64::try_from(27 * &number)?, -8);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: BigInt,
    denominator: BigInt,
}

impl Rational {
    /// The quotient, in lowest terms.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] or [`Error::Limit`].
    ///
    /// ```
    /// assert_eq!(sumsq::Rational::new(6, -4)?.to_string(), "-3/2");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn new(numerator: impl Into<BigInt>, denominator: impl Into<BigInt>) -> Result<Self> {
        Ok(Self::from_rat(&Rat::new(&admit(&numerator.into())?, &admit(&denominator.into())?)?))
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &BigInt {
        &self.numerator
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    /// Whether it is zero.
    pub fn is_zero(&self) -> bool {
        self.numerator.bits() == 0
    }

    /// Whether the denominator is 1.
    pub fn is_integer(&self) -> bool {
        self.denominator.bits() == 1
    }

    /// The rational n-th root, if there is one; the positive one if there are two.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if `n` is 0.
    ///
    /// ```
    /// # use sumsq::Rational;
    /// assert_eq!(Rational::new(9, 4)?.nth_root(2)?, Some(Rational::new(3, 2)?));
    /// assert_eq!(Rational::from(-4).nth_root(2)?, None);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "ispower")]
    pub fn nth_root(&self, n: u32) -> Result<Option<Self>> {
        require_exponent(n)?;
        Ok(self.to_rat()?.root(n)?.as_ref().map(Self::from_rat))
    }

    /// Whether this is a square in Q_p. Zero is.
    ///
    /// # Errors
    /// [`Error::NotPrime`].
    ///
    /// ```
    /// # use sumsq::Rational;
    /// assert!(Rational::from(-7).is_padic_square(2)?);
    /// assert!(!Rational::new(1, 3)?.is_padic_square(3)?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "Zp_issquare")]
    pub fn is_padic_square<'a>(&self, prime: impl Into<Input<'a>>) -> Result<bool> {
        Ok(self.to_rat()?.is_padic_square(&read_prime(prime.into(), &Factoring::default())?)?)
    }

    /// The Hilbert symbol over Q_p.
    ///
    /// # Errors
    /// [`Error::NotPrime`] or [`Error::Zero`].
    ///
    /// ```
    /// # use sumsq::{Rational, Sign};
    /// assert_eq!(Rational::from(-1).hilbert_symbol(&Rational::from(-1), 2)?, Sign::Minus);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "hilbert")]
    pub fn hilbert_symbol<'a>(&self, other: &Self, prime: impl Into<Input<'a>>) -> Result<Sign> {
        let (a, b) = (self.to_rat()?, other.to_rat()?);
        if a.sign() == 0 || b.sign() == 0 {
            return Err(Error::Zero);
        }
        Ok(Sign::minus_if(a.hilbert_symbol(&b, &read_prime(prime.into(), &Factoring::default())?)? < 0))
    }

    /// A power, held to the same limit as one in text.
    pub(crate) fn power(&self, exponent: i64) -> Result<Self> {
        let base = if exponent < 0 { (Self::from(1) / self)? } else { self.clone() };
        let (exponent, growth) = (exponent.unsigned_abs(), base.numerator.bits().max(1) + base.denominator.bits() - 2);
        check_load(growth as f64 * exponent as f64 / limits::INTEGER_BITS as f64)?;
        // Only 0, 1 and -1 pass with a large exponent, and their powers have period 2.
        let exponent = u32::try_from(exponent).unwrap_or(2 + (exponent % 2) as u32);
        let power = Self { numerator: base.numerator.pow(exponent), denominator: base.denominator.pow(exponent) };
        admit(&power.numerator).and_then(|_| admit(&power.denominator)).map(|_| power)
    }

    pub(crate) fn from_rat(value: &Rat) -> Self {
        Self { numerator: value.numerator().to_bigint(), denominator: value.denominator().to_bigint() }
    }

    pub(crate) fn to_rat(&self) -> Result<Rat> {
        let numerator = admit(&self.numerator)?;
        Ok(if self.is_integer() {
            numerator.into()
        } else {
            Rat::in_lowest_terms(&numerator, &admit(&self.denominator)?)
        })
    }
}

/// The integer n-th root, if there is one; the positive one if there are two.
///
/// # Errors
/// [`Error::InvalidArgument`] if `n` is 0.
///
/// ```
/// assert_eq!(sumsq::integer_root(-243, 5)?, Some((-3).into()));
/// assert_eq!(sumsq::integer_root(10, 2)?, None);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[doc(alias = "ispower")]
pub fn integer_root(number: impl Into<BigInt>, n: u32) -> Result<Option<BigInt>> {
    Ok(Rational::from(number.into()).nth_root(n)?.map(|root| root.numerator))
}

/// A caller's integer, held to the same limit as one in text.
fn admit(integer: &BigInt) -> Result<Int> {
    check_load(integer.bits() as f64 / limits::INTEGER_BITS as f64).map(|()| integer.into())
}

pub(crate) fn require_exponent(n: u32) -> Result<()> {
    if n == 0 { Err(Error::InvalidArgument("n must be at least 1".into())) } else { Ok(()) }
}

/// Evaluates input that has to be an integer.
pub(crate) fn read_integer(input: Input, role: &str) -> Result<Int> {
    let value = match input.0 {
        Source::Number(number) => number.to_rat()?,
        Source::Text(text) if let Ok(word) = text.parse::<u64>() => word.into(),
        Source::Text(text) => text.parse::<Rational>()?.to_rat()?,
    };
    value.as_integer().ok_or_else(|| Error::InvalidArgument(format!("{role} must be an integer")))
}

/// Evaluates input that has to be a prime.
pub(crate) fn read_prime(input: Input, factoring: &Factoring) -> Result<Prime> {
    /// Testing a large prime costs thousands of times as much as most questions at it.
    static PASSED: LazyLock<Recent<(Int, bool), Prime>> = LazyLock::new(Recent::default);
    let prime = read_integer(input, "the prime")?;
    PASSED.get(&(prime.clone(), factoring.proves_primality), || factoring.require_prime(&prime))
}

#[test]
fn powers_of_numbers_agree_with_those_of_elements() -> Result<()> {
    let field = crate::NumberField::rationals()?;
    for text in ["0", "1", "-1", "2", "-1/2", "-22/7"] {
        for exponent in [0, 1, -1, 6, -7, 1 << 23, i64::MAX, i64::MIN] {
            let expected = field.element(text)?.pow(exponent).map(|power| power.to_rational().unwrap());
            assert_eq!(text.parse::<Rational>()?.power(exponent), expected, "{text}, {exponent}");
        }
    }
    Ok(())
}
