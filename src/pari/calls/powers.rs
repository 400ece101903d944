//! Roots of integers. PARI's `ispower` has denied true powers, so each "no" here has a witness: a prime modulo
//! which the number is no power, or two consecutive powers on either side of it.

use super::checks::require;
use crate::pari::{Error, Int, Result, WordPrime};

/// Up to this size a root is quicker to find than a prime that rules it out.
const QUICK_ROOT_BITS: u64 = 1 << 10;

/// How many primes are tried before the root is sought.
const RESIDUES: usize = 8;

/// A root is read off modulo a power of 2 if that leaves this many bits of a word to tell a false one.
const TELLING_BITS: u64 = 16;

impl Int {
    /// The n-th root, for a positive n. It is the positive one if there are two.
    pub fn root(&self, n: u64) -> Result<Option<Int>> {
        if self.is_negative() {
            return if n % 2 == 1 { self.neg()?.root(n)?.map(|root| root.neg()).transpose() } else { Ok(None) };
        }
        if n == 1 || self.bits() <= 1 {
            return Ok(Some(self.clone()));
        }
        // The first test puts the number between 1ⁿ and 2ⁿ.
        if self.bits() <= n || (self.bits() > QUICK_ROOT_BITS && self.has_non_power_residue(n)?) {
            return Ok(None);
        }
        // SAFETY: a positive t_INT and a positive exponent give a t_INT.
        self.root_from_floor(n, unsafe { call!(sqrtnint(self, n as i64)) }?)
    }

    /// Decides by a suggested integer part of the root, which must bracket the number.
    pub(in crate::pari) fn root_from_floor(&self, n: u64, floor: Int) -> Result<Option<Int>> {
        let below = floor.pow(n)?;
        let is_bracket =
            floor.sign() > 0 && (below == *self || below < *self && *self < floor.add(&1.into())?.pow(n)?);
        require(is_bracket, "the integer part of a root is wrong").map(|()| (below == *self).then_some(floor))
    }

    /// Euler's criterion, at a few primes that are 1 modulo n.
    fn has_non_power_residue(&self, n: u64) -> Result<bool> {
        let primes = (1..).filter_map(|multiple| WordPrime::test(multiple * n + 1).transpose());
        for prime in primes.take(RESIDUES) {
            let prime = prime?.get();
            // SAFETY: a t_INT and words, the modulus above 1.
            let power: u64 = unsafe { call!(Fl_powu([umodiu(self, prime)], (prime - 1) / n, prime)) }?;
            if power > 1 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A number above 1 as a power with the least base.
    pub fn as_power(&self) -> Result<(Int, u64)> {
        let twos = self.trailing_zeros().filter(|_| !self.is_negative() && !self.is_one());
        let twos = twos.ok_or(Error::Misuse("a number below 2 as a power"))?;
        let mut odd = if twos == 0 { self.clone() } else { self.shift(-(twos as i64))? };
        if odd.is_one() {
            return Ok((2.into(), twos));
        }
        let (mut exponent, mut n) = (1, 2);
        // An odd base is at least 3, which is above 2^(3/2).
        while 3 * n < 2 * odd.bits() + 1 {
            match twos.is_multiple_of(exponent * n).then(|| odd.root_unless_composite(n)).transpose()?.flatten() {
                Some(root) => (odd, exponent) = (root, exponent * n),
                None => n += 1 + n % 2,
            }
        }
        Ok((if exponent == 1 { self.clone() } else { odd.shift((twos / exponent) as i64)? }, exponent))
    }

    /// The root of an odd number, where n is 2 or odd. A composite n may be passed over.
    fn root_unless_composite(&self, n: u64) -> Result<Option<Int>> {
        if n == 2 {
            return if self.low_word() % 8 == 1 { self.root(2) } else { Ok(None) };
        }
        let root_bits = self.bits().div_ceil(n);
        if root_bits + TELLING_BITS > 64 {
            return if (3..=n.isqrt()).any(|divisor| n.is_multiple_of(divisor)) { Ok(None) } else { self.root(n) };
        }
        let root = two_adic_root(self.low_word(), n, root_bits + TELLING_BITS);
        if u64::from(root.ilog2()) + 1 != root_bits {
            return Ok(None);
        }
        Ok((Int::from(root).pow(n)? == *self).then(|| root.into()))
    }
}

/// The one n-th root of an odd number modulo 2^bits, for an odd n. The units there form a 2-group, so it is the power
/// by the inverse of n.
fn two_adic_root(odd: u64, n: u64, bits: u64) -> u64 {
    // n is its own inverse modulo 8, and each of Newton's steps doubles the precision.
    let inverse = (0..5).fold(n, |inverse, _| inverse.wrapping_mul(2_u64.wrapping_sub(n.wrapping_mul(inverse))));
    let step = |power: u64, bit| power.wrapping_mul(power).wrapping_mul(if inverse >> bit & 1 == 1 { odd } else { 1 });
    (0..bits).rev().fold(1, step) & u64::MAX >> (64 - bits)
}
