//! Rational numbers: `t_INT` or `t_FRAC`.

use super::value::Value;
use crate::pari::calls::checks::require;
use crate::pari::runtime::scope::Word;
use crate::pari::{Error, Int, Prime, Result, ffi};
use std::fmt;

owned_type! {
    /// A `t_INT` or `t_FRAC`.
    Rat
}

impl Rat {
    pub fn new(numerator: &Int, denominator: &Int) -> Result<Self> {
        if denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        // SAFETY: two t_INT, the second not zero.
        unsafe { call!(gdiv(numerator, denominator)) }
    }

    /// The caller has checked that the two are coprime, and that the denominator is above 1.
    pub fn in_lowest_terms(numerator: &Int, denominator: &Int) -> Self {
        // SAFETY: a t_FRAC is a header and two t_INT. This one is only read, while it is copied.
        unsafe {
            let mut fraction =
                [ffi::sumsq_header(ffi::t_FRAC.into(), 3), numerator.0.raw().to_word(), denominator.0.raw().to_word()];
            Self(Value::copy(fraction.as_mut_ptr()))
        }
    }

    pub fn as_integer(&self) -> Option<Int> {
        self.0.has_type(ffi::t_INT).then(|| Int(self.0.clone()))
    }

    pub fn numerator(&self) -> Int {
        // SAFETY: a t_FRAC points to its numerator and denominator.
        self.as_integer().unwrap_or_else(|| Int(unsafe { self.0.part(1) }))
    }

    /// Positive, and coprime to the numerator.
    pub fn denominator(&self) -> Int {
        // SAFETY: as above.
        if self.0.has_type(ffi::t_INT) { 1.into() } else { Int(unsafe { self.0.part(2) }) }
    }

    pub fn sign(&self) -> i64 {
        self.numerator().sign()
    }

    pub fn compare(&self, other: &Self) -> std::cmp::Ordering {
        let cross = |a: &Self, b: &Self| a.numerator().to_bigint() * b.denominator().to_bigint();
        cross(self, other).cmp(&cross(other, self))
    }

    /// An integer that differs from this number by a square factor.
    pub fn integer_in_square_class(&self) -> Result<Int> {
        self.as_integer().map_or_else(|| self.numerator().mul(&self.denominator()), Ok)
    }

    total_methods! {
        fn add(&self, other: &Rat) -> Rat = gadd(self, other);
        fn sub(&self, other: &Rat) -> Rat = gsub(self, other);
        fn mul(&self, other: &Rat) -> Rat = gmul(self, other);
        fn abs(&self) -> Rat = Q_abs(self);
        fn pow(&self, exponent: i64) -> Rat = gpowgs(self, exponent);
        /// Multiplies by 2^bits.
        fn shift(&self, bits: i64) -> Rat = gmul2n(self, bits);
        fn floor(&self) -> Int = gfloor(self);
    }

    /// An n-th root, positive if there are two.
    pub fn root(&self, n: u32) -> Result<Option<Rat>> {
        let Some(numerator) = self.numerator().root(n.into())? else { return Ok(None) };
        self.denominator().root(n.into())?.map(|denominator| Self::new(&numerator, &denominator)).transpose()
    }

    /// The parity of the valuation of a nonzero number, and a unit in the square class of the rest.
    fn split_at(&self, prime: &Prime) -> Result<(bool, Int)> {
        let (valuation, unit) = self.integer_in_square_class()?.remove(prime)?;
        Ok((valuation % 2 == 1, unit))
    }

    /// Whether this is a square in Q_p.
    pub fn is_padic_square(&self, prime: &Prime) -> Result<bool> {
        let integer = self.integer_in_square_class()?;
        // SAFETY: two t_INT.
        if unsafe { call!(Zp_issquare(&integer, prime)) }? {
            return Ok(true);
        }
        let (is_odd, unit) = self.split_at(prime)?;
        let is_right = is_odd || if prime.is_two() { unit.low_word() % 8 != 1 } else { is_non_residue(&unit, prime)? };
        require(is_right, "a p-adic square was denied").map(|()| false)
    }

    /// The Hilbert symbol over Q_p of two nonzero numbers. It is checked by the classical formulas.
    pub fn hilbert_symbol(&self, other: &Rat, prime: &Prime) -> Result<i64> {
        let (a, b) = (self.integer_in_square_class()?, other.integer_in_square_class()?);
        // SAFETY: three t_INT.
        let symbol: i64 = unsafe { call!(hilbert(&a, &b, prime)) }?;
        let ((a_is_odd, u), (b_is_odd, v)) = (self.split_at(prime)?, other.split_at(prime)?);
        let is_three_mod_four = |number: &Int| number.low_word() % 4 == 3;
        let against_prime = |unit: &Int| match prime.is_two() {
            true => Ok(matches!(unit.low_word() % 8, 3 | 5)),
            false => is_non_residue(unit, prime),
        };
        let mutual = match prime.is_two() {
            true => is_three_mod_four(&u) && is_three_mod_four(&v),
            false => a_is_odd && b_is_odd && is_three_mod_four(prime),
        };
        let is_minus = mutual ^ (a_is_odd && against_prime(&v)?) ^ (b_is_odd && against_prime(&u)?);
        require(is_minus == (symbol < 0), "a Hilbert symbol is wrong").map(|()| symbol)
    }
}

/// Euler's criterion, for a unit modulo an odd prime.
fn is_non_residue(unit: &Int, prime: &Prime) -> Result<bool> {
    let (unit, half) = (unit.rem(prime)?, prime.shift(-1)?);
    // SAFETY: three t_INT, the last above 1.
    unsafe { call!(Fp_pow(&unit, &half, prime)) }.map(|power: Int| !power.is_one())
}

impl<T: Into<Int>> From<T> for Rat {
    fn from(integer: T) -> Self {
        Self(integer.into().0)
    }
}

impl PartialEq for Rat {
    fn eq(&self, other: &Self) -> bool {
        self.numerator() == other.numerator() && self.denominator() == other.denominator()
    }
}

impl fmt::Display for Rat {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_integer() {
            Some(integer) => write!(formatter, "{integer}"),
            None => write!(formatter, "{}/{}", self.numerator(), self.denominator()),
        }
    }
}
