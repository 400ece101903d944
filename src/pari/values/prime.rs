//! Primes, as types that only a primality test can build. PARI has listed composites as primes.

use crate::pari::ffi::GEN;
use crate::pari::runtime::scope::{Argument, scope};
use crate::pari::{Error, Int, Result, deadline};
use std::fmt;
use std::ops::Deref;

/// A number that has passed the Baillie-PSW test: a proof below 2^64, with no known exception above.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Prime(Int);

impl Prime {
    pub fn test(number: &Int) -> Result<Option<Self>> {
        // SAFETY: a positive t_INT.
        let passes: bool = number.sign() > 0 && unsafe { call!(BPSW_psp(number)) }?;
        Ok(passes.then(|| Self(number.clone())))
    }

    pub fn two() -> Self {
        WordPrime::TWO.into()
    }

    pub fn is_two(&self) -> bool {
        self.0.to_u64() == Some(2)
    }

    /// `isprime`, by APR-CL or ECPP.
    pub fn is_proven(&self) -> Result<bool> {
        if self.0.bits() <= 64 {
            return Ok(true);
        }
        scope(|scope| {
            scope.fills_caches()?;
            // SAFETY: a t_INT.
            unsafe { scope.keep(raw!(scope, isprime(self))?) }
        })
    }

    /// A second opinion that shares only the powering: Miller and Rabin's test to bases other than 2.
    pub fn passes_miller_rabin(&self) -> Result<bool> {
        const BASES: [u64; 12] = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
        let minus_one = self.sub(&1.into())?;
        let twos = minus_one.trailing_zeros().unwrap_or(0);
        let odd_part = minus_one.shift(-(twos as i64))?;
        // A large number that has passed one test hardly needs twelve more.
        let count = if self.bits() <= 128 { BASES.len() } else { 2 };
        for base in BASES[..count].iter().map(|&base| Int::from(base)).filter(|base| *base < minus_one) {
            // SAFETY: three t_INT, the last above 1.
            let mut power: Int = unsafe { call!(Fp_pow(&base, &odd_part, self)) }?;
            let mut squarings = if power.is_one() { 0 } else { twos };
            while squarings > 0 && power != minus_one {
                (power, squarings) = (power.mul(&power)?.rem(self)?, squarings - 1);
                if squarings == 0 {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Integers x and y with x² + y² equal to this prime, which must be 1 modulo 4.
    pub fn as_two_squares(&self) -> Result<(Int, Int)> {
        // SAFETY: positive t_INT; the last two arguments receive t_INT on success.
        let squares = scope(|scope| unsafe {
            let (mut x, mut y): (GEN, GEN) = (std::ptr::null_mut(), std::ptr::null_mut());
            let found = raw!(scope, cornacchia(crate::pari::ffi::gen_1, self, &raw mut x, &raw mut y))? != 0;
            Ok(if found { Some((scope.keep(x)?, scope.keep(y)?)) } else { None })
        })?;
        squares.ok_or(Error::Misuse("a prime that is 1 modulo 4 is not a sum of two squares"))
    }
}

impl Deref for Prime {
    type Target = Int;
    fn deref(&self) -> &Int {
        &self.0
    }
}

impl From<Prime> for Int {
    fn from(prime: Prime) -> Self {
        prime.0
    }
}

impl Argument<GEN> for &Prime {
    fn pass(self) -> GEN {
        self.0.pass()
    }
}

impl fmt::Display for Prime {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// A prime of one word.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct WordPrime(u64);

impl WordPrime {
    pub const TWO: Self = Self::table([2])[0];

    /// For constants: a composite among them stops the compiler.
    pub const fn table<const N: usize>(numbers: [u64; N]) -> [Self; N] {
        let (mut primes, mut index) = ([Self(2); N], 0);
        while index < N {
            let (number, mut divisor) = (numbers[index], 2);
            while divisor * divisor <= number && !number.is_multiple_of(divisor) {
                divisor += 1;
            }
            assert!(number > 1 && divisor * divisor > number, "a table of primes holds another number");
            primes[index] = Self(number);
            index += 1;
        }
        primes
    }

    pub fn test(number: u64) -> Result<Option<Self>> {
        // SAFETY: a plain word.
        unsafe { call!(uisprime(number)) }.map(|is_prime: bool| is_prime.then_some(Self(number)))
    }

    /// The primes above a number, which must be far below 2^64, in order.
    pub fn above(number: u64) -> impl Iterator<Item = Result<Self>> {
        (number + 1..)
            .filter(|number| number % 2 == 1 || *number == 2)
            .filter_map(|number| Self::test(number).transpose())
    }

    /// The least prime above a number.
    pub fn after(number: u64) -> Result<Self> {
        Self::above(number).next().unwrap_or(Err(Error::Misuse("the primes of one word ran out")))
    }

    pub fn get(self) -> u64 {
        self.0
    }
}

impl From<WordPrime> for Prime {
    fn from(prime: WordPrime) -> Self {
        Self(prime.0.into())
    }
}

/// The primes from `low` to `high`, by Eratosthenes' sieve. PARI 2.17.0 crashes on some such ranges.
pub fn primes_between(low: u32, high: u32) -> Result<Vec<u64>> {
    let (low, high) = (low as usize, high as usize);
    // One entry for each odd number.
    let mut is_composite = vec![false; high / 2 + 1];
    for number in (3..=high.isqrt()).step_by(2) {
        if !is_composite[number / 2] {
            deadline::check()?;
            is_composite[number * number / 2..].iter_mut().step_by(number).for_each(|entry| *entry = true);
        }
    }
    let odd = (3..=high).step_by(2).filter(|number| !is_composite[number / 2]);
    Ok([2].into_iter().chain(odd).filter(|prime| (low..=high).contains(prime)).map(|prime| prime as u64).collect())
}
