//! Splitting integers. PARI's factors are taken as suggestions: each is tested, and divided out here.

use crate::pari::ffi::{self, GEN};
use crate::pari::runtime::scope::scope;
use crate::pari::values::value::{part, parts};
use crate::pari::{Error, Int, Prime, Result};
use std::ptr;

/// A number above 1 as powers of some primes, times a power of a number that none of them divides.
pub struct PartialFactors {
    pub primes: Vec<(Prime, u64)>,
    /// Its base is no power. Nothing else is known of it.
    pub rest: Option<(Int, u64)>,
}

impl Int {
    fn require_above_one(&self) -> Result<()> {
        if self.is_negative() || self.bits() < 2 { Err(Error::Misuse("factoring a number below 2")) } else { Ok(()) }
    }

    /// Divides out those of the suggested numbers that are primes.
    fn divide_out<'a>(&self, suggested: impl IntoIterator<Item = &'a Int>) -> Result<(Vec<(Prime, u64)>, Int)> {
        let (mut primes, mut rest) = (Vec::new(), self.clone());
        for number in suggested {
            if let Some(prime) = Prime::test(number)? {
                let exponent;
                (exponent, rest) = rest.remove(&prime)?;
                primes.extend((exponent > 0).then_some((prime, exponent)));
            }
        }
        Ok((primes, rest))
    }

    /// All the primes of a positive number with their exponents, however long that takes.
    pub fn factor(&self) -> Result<Vec<(Prime, u64)>> {
        if self.is_one() {
            return Ok(Vec::new());
        }
        self.require_above_one()?;
        // SAFETY: a positive t_INT gives a matrix whose first column holds t_INT.
        let suggested: Vec<Int> = scope(|scope| unsafe {
            scope.may_factor()?;
            scope.keep(part(raw!(scope, Z_factor(self))?, 1))
        })?;
        let (primes, rest) = self.divide_out(&suggested)?;
        if rest.is_one() { Ok(primes) } else { Err(Error::unsound("a factorisation does not multiply back")) }
    }

    /// Trial division of a number above 1 up to `bound`. A larger prime of one word may be found too.
    pub fn factor_up_to(&self, bound: u64) -> Result<PartialFactors> {
        self.require_above_one()?;
        // SAFETY: as `factor`; the last argument receives what is left.
        let suggested: Vec<Int> = scope(|scope| unsafe {
            scope.may_factor()?;
            let mut rest: GEN = ptr::null_mut();
            scope.keep(part(raw!(scope, absZ_factor_limit_strict(self, bound, &raw mut rest))?, 1))
        })?;
        // A caller may have no need to test a large one.
        let (primes, rest) = self.divide_out(suggested.iter().filter(|number| number.bits() <= 64))?;
        let rest = (!rest.is_one()).then(|| rest.as_power()).transpose()?;
        Ok(PartialFactors { primes, rest })
    }

    /// A number that Pollard's rho method takes for a divisor of an odd composite above 2^64.
    pub fn split_by_rho(&self, rounds: i64) -> Result<Option<Int>> {
        self.require_above_one()?;
        // SAFETY: a positive t_INT gives null or a vector of t_INT.
        scope(|scope| unsafe {
            let factors = raw!(scope, Z_pollardbrent(self, rounds, 0_i64))?;
            scope.keep(if factors.is_null() { factors } else { part(factors, 1) })
        })
    }

    /// The same from one batch of elliptic curves.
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
        // SAFETY: a vector of positive t_INT gives another, and t_INT follow. Only those above 1 are divided out.
        // What one check leaves on the stack is released before the next.
        let base: Option<Vec<Int>> = scope(|scope| unsafe {
            let base = raw!(scope, ZV_cba(scope.container(ffi::t_VEC, numbers.iter().copied())?))?;
            let base: Vec<GEN> = parts(base).filter(|&number| ffi::cmpii(number, ffi::gen_1) > 0).collect();
            let start = ffi::get_avma();
            for (index, &number) in base.iter().enumerate() {
                for &earlier in &base[..index] {
                    if ffi::cmpii(raw!(scope, gcdii(number, earlier))?, ffi::gen_1) != 0 {
                        return Ok(None);
                    }
                    ffi::set_avma(start);
                }
            }
            for number in &numbers {
                let mut rest = number.0.raw();
                for &divisor in &base {
                    raw!(scope, Z_pvalrem(rest, divisor, &raw mut rest))?;
                }
                if ffi::cmpii(rest, ffi::gen_1) != 0 {
                    return Ok(None);
                }
                ffi::set_avma(start);
            }
            base.into_iter().map(|number| scope.keep(number)).collect::<std::result::Result<_, _>>().map(Some)
        })?;
        base.ok_or_else(|| Error::unsound("a coprime base is not one"))
    }
}
