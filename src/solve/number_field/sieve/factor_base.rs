//! The prime ideals that are sieved, and the factoring of what they leave.

use super::form::{Form, Pair};
use super::integers::{Divisor, Small, Wide, prime_above, residue};
use super::places::{Exponents, Place, roots_of_minus_one, sign_of};
use crate::error::Result;
use crate::pari::{WordPrime, primes_between};
use crate::words::{inverse_mod, mul_mod, passes_fermat_test, split_by_rho};

/// Two large primes that are both near the bound are seldom of use, so their product stays this far below its square.
const PRODUCT_SHORTFALL_BITS: f64 = 2.0;

/// That product must fit a word.
const MAX_PRODUCT_BITS: f64 = 60.0;

/// Pollard's method splits n in about n^(1/4) steps. It gets this many times that, so it seldom fails.
const RHO_PATIENCE: u32 = 8;

/// For a small n that estimate is too rough, and the steps are cheap.
const FEWEST_RHO_STEPS: u32 = 512;

/// One of the two prime ideals of K(i) above a place.
#[derive(Clone, Copy)]
pub struct BasePrime {
    pub place: Place,
    /// The residue of i.
    pub i: u64,
    /// The Gaussian prime under it.
    pub gaussian: Divisor,
}

/// All with primes up to a bound, in increasing order.
pub fn factor_base(form: &Form, bound: u32) -> Result<Vec<BasePrime>> {
    let mut base = Vec::new();
    for prime in primes_between(2, bound)?.into_iter().filter(|&prime| form.tracks(prime)) {
        let Some(tested) = WordPrime::test(prime)? else { continue };
        let [i, minus_i] = roots_of_minus_one(prime);
        let above = prime_above(prime, i);
        for root in form.polynomial.roots_modulo(tested)? {
            let place = Place { prime, root };
            let both = [(i, above), (minus_i, above.conj())];
            base.extend(both.map(|(i, above)| BasePrime { place, i, gaussian: Divisor::new(above) }));
        }
    }
    Ok(base)
}

/// What may be left of a norm after the factor base.
#[derive(Clone, Copy)]
pub struct Allowance {
    pub prime_bits: f64,
    pub product_bits: f64,
}

impl Allowance {
    pub fn of_two_primes(prime_bits: f64) -> Self {
        Self { prime_bits, product_bits: (2.0 * prime_bits - PRODUCT_SHORTFALL_BITS).min(MAX_PRODUCT_BITS) }
    }
}

/// The exponents of `rest`, a divisor of F(u, v), if its norm is 1, an allowed prime or a product of two.
pub fn large_exponents(form: &Form, pair: Pair, rest: Wide, allowance: Allowance) -> Result<Option<Exponents>> {
    let (Ok(re), Ok(im)) = (i32::try_from(rest.re), i32::try_from(rest.im)) else { return Ok(None) };
    let rest = Small::new(re.into(), im.into());
    let norm = rest.re.pow(2) as u64 + rest.im.pow(2) as u64;
    let largest = allowance.prime_bits.exp2() as u64;
    let primes = match norm {
        1 => Vec::new(),
        _ if norm as f64 > allowance.product_bits.exp2() => return Ok(None),
        _ if norm <= largest => vec![norm],
        _ if passes_fermat_test(norm) => return Ok(None),
        _ => match split_by_rho(norm.into(), (RHO_PATIENCE << (norm.ilog2() / 4)).max(FEWEST_RHO_STEPS)) {
            Some(divisor) => vec![divisor as u64, norm / divisor as u64],
            None => return Ok(None),
        },
    };
    if primes.iter().any(|&prime| prime > largest || !form.tracks(prime)) {
        return Ok(None);
    }
    let mut exponents = Vec::new();
    for &prime in &primes {
        if WordPrime::test(prime)?.is_none() {
            return Ok(None);
        }
        let divide = |dividend: u64, divisor: u64| Some(mul_mod(dividend, inverse_mod(divisor, prime)?, prime));
        let Some(i) = divide(residue((-rest.re).into(), prime, 0), residue(rest.im.into(), prime, 0)) else {
            return Ok(None);
        };
        let Some(root) = divide(residue(pair[0], prime, i), residue(pair[1], prime, i)) else { return Ok(None) };
        exponents.push((Place { prime, root }, sign_of(prime, i)));
    }
    Ok(Some(exponents))
}
