//! The square part of an element's ideal, as far as it shows without factoring.
//!
//! PARI's `idealredmodpower` does this, but multiplies Hermite forms, which in 2.15 may never end.

use crate::pari::runtime::scope::scope;
use crate::pari::values::value::parts;
use crate::pari::{Error, Ideal, Int, Order, Prime, QPoly, Rat, Result, ZPoly};

/// The primes up to this are found by trial division.
const TRIAL_BOUND: u64 = 1 << 12;

/// The base of a power is tested for primality up to this size.
const MAX_TESTED_BITS: u64 = 1 << 11;

impl Order {
    /// A b such that element·b² is integral with a small square part. The order must be maximal.
    pub fn square_reducer(&self, element: &ZPoly) -> Result<QPoly> {
        if element.degree().ok_or(Error::Zero)? == 0 {
            return QPoly::constant(Rat::new(&1.into(), &root_of_square_part(&element.coefficient(0).abs()?)?)?);
        }
        let ideal = Ideal::principal(self, element)?;
        let (mut root, mut rest) = (Ideal::product(self, &[])?, ideal.minimum());
        for prime in self.evident_primes(&rest)? {
            let exponent;
            (exponent, rest) = rest.remove(&prime)?;
            for above in if exponent > 0 { self.prime_ideals(&prime)? } else { Vec::new() } {
                root = root.mul_power(&above, above.valuation(element)? as u64 / 2)?;
            }
        }
        if let Some(other) = unramified_square_root(&ideal.add_integer(&rest)?)? {
            root = root.mul(&other)?;
        }
        root.short_element_of_inverse()
    }

    /// The ramified primes, and those of a positive number that cost little to find.
    fn evident_primes(&self, number: &Int) -> Result<Vec<Prime>> {
        if number.is_one() {
            return Ok(Vec::new());
        }
        let found = number.factor_up_to(TRIAL_BOUND)?;
        // SAFETY: an nf has a vector of t_INT.
        let mut others: Vec<Int> = scope(|scope| unsafe {
            parts(raw!(scope, nf_get_ramified_primes(self))?).map(|prime| scope.keep(prime)).collect()
        })?;
        others
            .extend(found.rest.filter(|(base, power)| *power > 1 && base.bits() < MAX_TESTED_BITS).map(|rest| rest.0));
        let mut primes: Vec<Prime> = found.primes.into_iter().map(|(prime, _)| prime).collect();
        for other in others {
            if number.rem(&other)?.is_zero() {
                primes.extend(Prime::test(&other)?);
            }
        }
        Ok(primes)
    }
}

fn root_of_square_part(number: &Int) -> Result<Int> {
    if number.is_one() {
        return Ok(number.clone());
    }
    let found = number.factor_up_to(TRIAL_BOUND)?;
    let mut powers = found.primes.into_iter().map(|(prime, exponent)| (prime.into(), exponent)).chain(found.rest);
    powers.try_fold(Int::from(1), |root, (base, exponent): (Int, u64)| root.mul(&base.pow(exponent / 2)?))
}

/// For an ideal A that no ramified prime divides.
///
/// If A = B², its least integer is the square of that of B, say m. Then J = A + (m) is B·C, where C² = J²/A. Over each
/// prime the exponents of C take fewer nonzero values than those of B, so the degree bounds the depth.
fn unramified_square_root(ideal: &Ideal) -> Result<Option<Ideal>> {
    let Some(least) = ideal.minimum().root(2)? else { return Ok(None) };
    let sum = ideal.add_integer(&least)?;
    if least.is_one() {
        return Ok(Some(sum));
    }
    unramified_square_root(&sum.mul(&sum)?.div(ideal)?)?.map(|cofactor| sum.div(&cofactor)).transpose()
}
