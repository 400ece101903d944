//! Primality and factoring of integers.

use super::ffi::{self, GEN};
use super::integer::Int;
use super::scope::scope;
use super::value::{part, small_entries};
use crate::error::{Error, Result};
use std::ptr;

/// Pairs of a factor and its exponent.
pub type Factors = Vec<(Int, u64)>;

/// The least prime above `number`, which must be far below 2^64.
pub fn next_prime(number: u64) -> Result<u64> {
    // SAFETY: a plain word.
    unsafe { call!(unextprime(number + 1)) }
}

/// The primes from `low` to `high`.
pub fn primes_between(low: u32, high: u32) -> Result<Vec<u64>> {
    // SAFETY: two words give a t_VECSMALL.
    scope(|scope| unsafe {
        Ok(small_entries(raw!(scope, primes_interval_zv(u64::from(low), u64::from(high)))?).to_vec())
    })
}

pub fn is_prime_word(number: u64) -> Result<bool> {
    // SAFETY: a plain word.
    unsafe { call!(uisprime(number)) }
}

fn pair_up((factors, exponents): (Vec<Int>, Vec<Int>)) -> Factors {
    factors.into_iter().zip(exponents.iter().map(Int::low_word)).collect()
}

impl Int {
    total_methods! {
        /// The Baillie-PSW test: a proof below 2^64, with no known exception above.
        fn is_probable_prime(&self) -> bool = BPSW_psp(self);
        fn is_proven_prime(&self) -> bool = isprime(self);
    }

    fn require_above_one(&self) -> Result<()> {
        if self.is_negative() || self.bits() < 2 { Err(Error::internal("factoring a number below 2")) } else { Ok(()) }
    }

    /// All the probable primes of a number above 1, however long that takes.
    pub fn factor(&self) -> Result<Factors> {
        self.require_above_one()?;
        // SAFETY: a positive t_INT gives a two-column matrix of t_INT.
        unsafe { call!(Z_factor(self)) }.map(pair_up)
    }

    /// The primes of a number above 1 that trial division up to `bound` finds, and what is left,
    /// which is written as a power if it is one.
    pub fn factor_up_to(&self, bound: u64) -> Result<(Factors, Option<(Int, u64)>)> {
        self.require_above_one()?;
        // SAFETY: as `factor`; the last argument receives null or a pair of t_INT.
        scope(|scope| unsafe {
            let mut rest: GEN = ptr::null_mut();
            let found = raw!(scope, absZ_factor_limit_strict(self, bound, &raw mut rest))?;
            let rest: Option<(Int, Int)> = scope.keep(rest)?;
            Ok((pair_up(scope.keep(found)?), rest.map(|(base, exponent)| (base, exponent.low_word()))))
        })
    }

    /// A number above 1 as a power with the least base.
    pub fn as_power(&self) -> Result<(Int, u64)> {
        self.require_above_one()?;
        // SAFETY: a t_INT above 1; the second argument is overwritten only if it is a power.
        scope(|scope| unsafe {
            let mut base = self.0.raw();
            let exponent = raw!(scope, Z_isanypower(self, &raw mut base))?;
            Ok((scope.keep(base)?, exponent.max(1) as u64))
        })
    }

    /// A divisor found by Pollard's rho method, for an odd composite above 2^64.
    pub fn split_by_rho(&self, rounds: i64) -> Result<Option<Int>> {
        self.require_above_one()?;
        // SAFETY: a positive t_INT gives null or a vector of t_INT.
        scope(|scope| unsafe {
            let factors = raw!(scope, Z_pollardbrent(self, rounds, 0_i64))?;
            scope.keep(if factors.is_null() { factors } else { part(factors, 1) })
        })
    }

    /// A divisor found by one batch of elliptic curves, for an odd composite above 2^64.
    pub fn split_by_curves(&self, seed: i64, smoothness: u64) -> Result<Option<Int>> {
        self.require_above_one()?;
        // SAFETY: a positive t_INT gives null or a t_INT.
        unsafe { call!(Z_ECM(self, 1_i64, seed, smoothness)) }
    }

    /// Pairwise coprime numbers above 1, of which each of the given positive numbers is a product.
    pub fn coprime_base(numbers: &[Int]) -> Result<Vec<Int>> {
        let numbers: Vec<&Int> = numbers.iter().filter(|number| !number.is_one()).collect();
        numbers.iter().try_for_each(|number| number.require_above_one())?;
        if numbers.len() < 2 {
            return Ok(numbers.into_iter().cloned().collect());
        }
        // SAFETY: a vector of positive t_INT gives another.
        let base: Vec<Int> = scope(|scope| unsafe {
            scope.keep(raw!(scope, ZV_cba(scope.container(ffi::t_VEC, numbers.iter().copied())?))?)
        })?;
        Ok(base.into_iter().filter(|number| !number.is_one()).collect())
    }

    /// Integers x and y with x² + y² equal to this prime, which must be 1 modulo 4.
    pub fn prime_as_two_squares(&self) -> Result<(Int, Int)> {
        self.require_above_one()?;
        // SAFETY: positive t_INT; the last two arguments receive t_INT on success.
        let squares = scope(|scope| unsafe {
            let (mut x, mut y): (GEN, GEN) = (ptr::null_mut(), ptr::null_mut());
            let found = raw!(scope, cornacchia(ffi::gen_1, self, &raw mut x, &raw mut y))? != 0;
            Ok(if found { Some((scope.keep(x)?, scope.keep(y)?)) } else { None })
        })?;
        squares.ok_or_else(|| Error::internal("a prime that is 1 modulo 4 is not a sum of two squares"))
    }
}
