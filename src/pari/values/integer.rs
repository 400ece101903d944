//! Integers: `t_INT`.

use super::value::Value;
use super::word_shortcuts::{on_integers, or_else};
use crate::pari::error::{Error, Result};
use crate::pari::ffi::{self, GEN};
use crate::pari::runtime::deadline;
use crate::pari::runtime::scope::scope;
use num_bigint::{BigInt, BigUint, Sign};
use std::cmp::Ordering;
use std::ffi::CString;
use std::{fmt, ptr};

owned_type! {
    /// A `t_INT`.
    Int
}

impl Int {
    /// `limbs` has no leading zero, and is empty exactly when `sign` is 0.
    fn from_limbs(sign: i64, limbs: &[u64]) -> Self {
        // SAFETY: a t_INT is two header words and its limbs.
        Self(unsafe {
            Value::build(limbs.len() + 2, |start| {
                ffi::sumsq_write_integer(start, sign, limbs.as_ptr(), limbs.len() as i64);
                start
            })
        })
    }

    /// Reads a nonempty string of ASCII digits, in nearly linear time.
    pub fn from_digits(is_negative: bool, digits: &str) -> Result<Self> {
        if let Ok(word) = digits.parse::<i64>() {
            return Ok(if is_negative { -word } else { word }.into());
        }
        let is_decimal = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        let text = CString::new(digits).ok().filter(|_| is_decimal).ok_or(Error::Misuse("not a number"))?;
        // SAFETY: a C string of digits, which `strtoi` converts without the interpreter.
        let magnitude: Self = unsafe { call!(strtoi(text.as_ptr())) }?;
        if is_negative { magnitude.neg() } else { Ok(magnitude) }
    }

    #[inline]
    fn limb_count(&self) -> usize {
        // SAFETY: a t_INT.
        unsafe { ffi::sumsq_limb_count(self.0.raw()) as usize }
    }

    /// A limb of the absolute value, least significant first; 0 past the end.
    #[inline]
    fn limb(&self, index: usize) -> u64 {
        // SAFETY: a t_INT that has this limb.
        if index < self.limb_count() { unsafe { ffi::sumsq_limb(self.0.raw(), index as i64) } } else { 0 }
    }

    /// -1, 0 or 1.
    #[inline]
    pub fn sign(&self) -> i64 {
        // SAFETY: a t_INT.
        unsafe { ffi::sumsq_sign(self.0.raw()) }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.sign() == 0
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        self.sign() < 0
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        self.to_i64() == Some(1)
    }

    /// The size of the absolute value.
    #[inline]
    pub fn bits(&self) -> u64 {
        self.limb_count().checked_sub(1).map_or(0, |top| 64 * top as u64 + u64::from(self.limb(top).ilog2()) + 1)
    }

    /// The exponent of 2, unless the number is zero.
    #[inline]
    pub fn trailing_zeros(&self) -> Option<u64> {
        let index = (0..self.limb_count()).find(|&index| self.limb(index) != 0)?;
        Some(64 * index as u64 + u64::from(self.limb(index).trailing_zeros()))
    }

    /// The residue modulo 2^64.
    #[inline]
    pub fn low_word(&self) -> u64 {
        if self.is_negative() { self.limb(0).wrapping_neg() } else { self.limb(0) }
    }

    /// The residue modulo 8 of the number without its factors 2. It is 0 for zero.
    pub fn odd_part_mod_8(&self) -> u64 {
        let Some(zeros) = self.trailing_zeros() else { return 0 };
        let index = (zeros / 64) as usize;
        let window = ((u128::from(self.limb(index + 1)) << 64 | u128::from(self.limb(index))) >> (zeros % 64)) as u64;
        (if self.is_negative() { window.wrapping_neg() } else { window }) % 8
    }

    /// The residue in `0..modulus`.
    pub fn mod_word(&self, modulus: u64) -> u64 {
        let (is_negative, residue) = match self.to_i64() {
            Some(word) => (word < 0, word.unsigned_abs() % modulus),
            None => {
                let step = |rest: u128, index| (rest << 64 | u128::from(self.limb(index))) % u128::from(modulus);
                (self.is_negative(), (0..self.limb_count()).rev().fold(0, step) as u64)
            }
        };
        if is_negative && residue != 0 { modulus - residue } else { residue }
    }

    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        (self.limb_count() <= 1 && !self.is_negative()).then(|| self.limb(0))
    }

    pub fn to_u128(&self) -> Option<u128> {
        (self.limb_count() <= 2 && !self.is_negative())
            .then(|| u128::from(self.limb(1)) << 64 | u128::from(self.limb(0)))
    }

    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        // SAFETY: a t_INT.
        Some(unsafe { ffi::sumsq_small_integer(self.0.raw()) }).filter(|&word| word != i64::MIN)
    }

    /// The value with a relative error below 2^-51, or an infinity.
    pub fn to_f64(&self) -> f64 {
        if let Some(word) = self.to_i64() {
            return word as f64;
        }
        let low = self.limb_count().saturating_sub(2);
        let leading = (u128::from(self.limb(low + 1)) << 64 | u128::from(self.limb(low))) as f64;
        self.sign() as f64 * leading * 2f64.powi(64 * low.min(20) as i32)
    }

    pub fn to_bigint(&self) -> BigInt {
        let halves =
            (0..self.limb_count()).flat_map(|index| [self.limb(index) as u32, (self.limb(index) >> 32) as u32]);
        BigInt::from_biguint(if self.is_negative() { Sign::Minus } else { Sign::Plus }, BigUint::new(halves.collect()))
    }

    pub fn add(&self, other: &Int) -> Result<Int> {
        // SAFETY: two t_INT give a t_INT.
        or_else(on_integers(self, other, |a, b| a + b), || unsafe { call!(addii(self, other)) })
    }

    pub fn sub(&self, other: &Int) -> Result<Int> {
        // SAFETY: as above.
        or_else(on_integers(self, other, |a, b| a - b), || unsafe { call!(subii(self, other)) })
    }

    pub fn mul(&self, other: &Int) -> Result<Int> {
        // SAFETY: as above.
        or_else(on_integers(self, other, |a, b| a * b), || unsafe { call!(mulii(self, other)) })
    }

    pub fn neg(&self) -> Result<Int> {
        // SAFETY: a t_INT gives a t_INT.
        or_else(self.to_i64().map(|word| (-word).into()), || unsafe { call!(negi(self)) })
    }

    pub fn abs(&self) -> Result<Int> {
        or_else((!self.is_negative()).then(|| self.clone()), || self.neg())
    }

    pub fn pow(&self, exponent: u64) -> Result<Int> {
        let power = || self.to_i64()?.checked_pow(exponent.try_into().ok()?);
        // SAFETY: a t_INT and a word give a t_INT.
        or_else(power().map(Int::from), || unsafe { call!(powiu(self, exponent)) })
    }

    /// Multiplies by 2^bits, rounding towards zero.
    pub fn shift(&self, bits: i64) -> Result<Int> {
        let shifted = self.to_i64().and_then(|word| match bits {
            0..64 => Some(Int::from(i128::from(word) << bits)),
            -63..0 => Some(Int::from(word.signum() * (word.abs() >> -bits))),
            _ => None,
        });
        // SAFETY: as above.
        or_else(shifted, || unsafe { call!(shifti(self, bits)) })
    }

    total_methods! {
        /// The Euclidean quotient.
        fn div(&self, divisor: &Int) -> Int = truedivii(self, divisor);
        /// The Euclidean remainder.
        fn rem(&self, divisor: &Int) -> Int = modii(self, divisor);
        fn gcd(&self, other: &Int) -> Int = gcdii(self, other);
        fn lcm(&self, other: &Int) -> Int = lcmii(self, other);
        fn floor_sqrt(&self) -> Int = sqrtint(self);
        fn kronecker(&self, modulus: &Int) -> i64 = kronecker(self, modulus);
        fn inverse_mod(&self, modulus: &Int) -> Option<Int> = Fp_invsafe(self, modulus);
    }

    pub fn product(factors: &[Int]) -> Result<Self> {
        // SAFETY: a vector of t_INT gives a t_INT.
        scope(|scope| unsafe { scope.keep(raw!(scope, ZV_prod(scope.container(ffi::t_VEC, factors.iter())?))?) })
    }

    /// The exponent of `divisor` in a nonzero number, and what is left.
    pub fn remove(&self, divisor: &Int) -> Result<(u64, Int)> {
        if self.is_zero() || divisor.is_negative() || divisor.bits() < 2 {
            return Err(Error::Misuse("a valuation of zero, or at a unit"));
        }
        if let (Some(mut rest), Some(divisor)) = (self.to_i64(), divisor.to_i64()) {
            let mut exponent = 0;
            while rest % divisor == 0 {
                (exponent, rest) = (exponent + 1, rest / divisor);
            }
            return deadline::check().map(|()| (exponent, if exponent == 0 { self.clone() } else { rest.into() }));
        }
        // SAFETY: a nonzero t_INT and one above 1; the third argument receives a t_INT.
        scope(|scope| unsafe {
            let mut rest: GEN = ptr::null_mut();
            let exponent = raw!(scope, Z_pvalrem(self, divisor, &raw mut rest))?;
            Ok((exponent as u64, scope.keep(rest)?))
        })
    }
}

impl From<u64> for Int {
    fn from(word: u64) -> Self {
        if word == 0 { Self::from_limbs(0, &[]) } else { Self::from_limbs(1, &[word]) }
    }
}

impl From<i64> for Int {
    fn from(word: i64) -> Self {
        if word < 0 { Self::from_limbs(-1, &[word.unsigned_abs()]) } else { word.unsigned_abs().into() }
    }
}

impl From<i128> for Int {
    fn from(number: i128) -> Self {
        let magnitude = number.unsigned_abs();
        let limbs = [magnitude as u64, (magnitude >> 64) as u64];
        Self::from_limbs(number.signum() as i64, &limbs[..2 - magnitude.leading_zeros() as usize / 64])
    }
}

impl From<i32> for Int {
    fn from(word: i32) -> Self {
        i64::from(word).into()
    }
}

impl From<&BigInt> for Int {
    fn from(number: &BigInt) -> Self {
        let (sign, limbs) = number.to_u64_digits();
        Self::from_limbs(if sign == Sign::Minus { -1 } else { i64::from(!limbs.is_empty()) }, &limbs)
    }
}

impl Ord for Int {
    fn cmp(&self, other: &Self) -> Ordering {
        // SAFETY: two t_INT. `cmpii` only reads them: it needs no stack and raises no error.
        unsafe { ffi::cmpii(self.0.raw(), other.0.raw()) }.cmp(&0)
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Int {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Int {}

impl fmt::Display for Int {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_i64() {
            Some(word) => word.fmt(formatter),
            None => self.to_bigint().fmt(formatter),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
