//! Rounding to a double. PARI's `rtodbl` is wrong below 2^-1022, and fails from 2^1023 on.

use super::{Gen, Type};
use crate::error::{Error, Result};
use crate::pari::Int;
use crate::pari::runtime::scope::scope;
use num_bigint::BigUint;
use num_integer::Integer;

/// The least positive double is 2 to this power.
const LEAST_EXPONENT: i64 = f64::MIN_EXP as i64 - f64::MANTISSA_DIGITS as i64;

impl Gen {
    /// The double that is nearest to a `t_REAL`, `t_INT` or `t_FRAC`.
    ///
    /// # Errors
    /// [`Error::Pari`] if it is too large for a double.
    ///
    /// ```
    /// assert_eq!(sumsq::raw::Gen::number(sumsq::Rational::new(1, 3)?)?.to_f64()?, Some(1.0 / 3.0));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "gtodouble")]
    pub fn to_f64(&self) -> Result<Option<f64>> {
        let (numerator, denominator, exponent) = match self.as_rat() {
            Some(rational) => (rational.numerator(), rational.denominator(), 0),
            // SAFETY: a nonzero t_REAL is a t_INT over the power of 2 that the second argument receives.
            None if self.kind() == Type::Real => scope(|scope| unsafe {
                let mut shift = 0_i64;
                let mantissa: Int = match crate::pari::ffi::sumsq_sign(self.as_ptr()) {
                    0 => 0.into(),
                    _ => scope.keep(raw!(scope, mantissa_real(&self.0, &raw mut shift))?)?,
                };
                Ok((mantissa, 1.into(), -shift))
            })?,
            None => return Ok(None),
        };
        let size = nearest(numerator.to_bigint().magnitude(), denominator.to_bigint().magnitude(), exponent);
        let size = size.ok_or_else(|| Error::Pari("overflow: the number is too large for a double".into()))?;
        Ok(Some(if numerator.is_negative() { -size } else { size }))
    }
}

/// The double nearest to 2^exponent times a fraction, and the even one of two. `None` past the largest.
fn nearest(numerator: &BigUint, denominator: &BigUint, exponent: i64) -> Option<f64> {
    let over_power_of_two = |bits: i64| (numerator << (-bits).max(0), denominator << bits.max(0));
    let excess = numerator.bits() as i64 - denominator.bits() as i64;
    let (top, bottom) = over_power_of_two(excess);
    // The number lies from 2^(size - 1) up to 2^size.
    let size = exponent + excess + i64::from(top >= bottom);
    if numerator.bits() == 0 || size < LEAST_EXPONENT {
        return Some(0.0);
    }
    if size > f64::MAX_EXP.into() {
        return None;
    }
    let last_place = LEAST_EXPONENT.max(size - i64::from(f64::MANTISSA_DIGITS));
    let (top, bottom) = over_power_of_two(last_place - exponent);
    let (digits, rest) = top.div_rem(&bottom);
    let rounds_up = (rest << 1_u8) + u8::from(digits.is_odd()) > bottom;
    // The leading digit, and any carry, add to the field of the exponent.
    let field = ((last_place - LEAST_EXPONENT) as u64) << (f64::MANTISSA_DIGITS - 1);
    Some(f64::from_bits(field + u64::try_from(digits).ok()? + u64::from(rounds_up))).filter(|size| size.is_finite())
}
