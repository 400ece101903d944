//! A monic polynomial for the same field. PARI's `ZX_primitive_to_monic` finds one too, but which one
//! depends on the host's table of primes, and equal fields must get equal models.

use crate::pari::{Error, Int, Result, ZPoly, primes_between};
use std::sync::OnceLock;

/// A leading coefficient is split at the primes up to this.
const TRIAL_BOUND: u32 = 1 << 17;

impl ZPoly {
    /// For a primitive polynomial f, a monic T and a positive s such that T(s·x) is a multiple of f(x).
    pub fn monic_model(&self) -> Result<(ZPoly, Int)> {
        let degree = self.degree().filter(|&degree| degree > 0).ok_or(Error::Misuse("a model of a constant"))?;
        let leading = self.leading_coefficient();
        // The coefficient of T at n - i is that of f times s^i, over the leading one.
        let mut scale = Int::from(1);
        for (base, exponent) in coprime_powers(&leading.abs()?)? {
            let mut needed = 0;
            for (distance, coefficient) in (0..).zip(self.coefficients().rev()).skip(1) {
                if !coefficient.is_zero() {
                    needed = needed.max(exponent.saturating_sub(coefficient.remove(&base)?.0).div_ceil(distance));
                }
            }
            scale = scale.mul(&base.pow(needed)?)?;
        }
        let (mut monic, mut power) = (Vec::with_capacity(degree + 1), Int::from(1));
        for coefficient in self.coefficients().rev() {
            monic.push(coefficient.mul(&power)?.div(&leading)?);
            power = power.mul(&scale)?;
        }
        monic.reverse();
        Ok((ZPoly::new(&monic)?, scale))
    }
}

/// A positive number as powers of its small primes and of one other number.
fn coprime_powers(number: &Int) -> Result<Vec<(Int, u64)>> {
    if number.bits() <= 2 * u64::from(TRIAL_BOUND.ilog2()) {
        return Ok(number.factor()?.into_iter().map(|(prime, exponent)| (prime.into(), exponent)).collect());
    }
    let (mut powers, mut rest) = (Vec::new(), number.clone());
    for (prime, _) in number.gcd(primorial()?)?.factor()? {
        let exponent;
        (exponent, rest) = rest.remove(&prime)?;
        powers.push((prime.into(), exponent));
    }
    if !rest.is_one() {
        powers.push(rest.as_power()?);
    }
    Ok(powers)
}

fn primorial() -> Result<&'static Int> {
    static PRIMORIAL: OnceLock<Int> = OnceLock::new();
    if let Some(known) = PRIMORIAL.get() {
        return Ok(known);
    }
    let product = Int::product(&primes_between(2, TRIAL_BOUND)?.into_iter().map(Int::from).collect::<Vec<_>>())?;
    Ok(PRIMORIAL.get_or_init(|| product))
}
