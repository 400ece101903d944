//! Shortcuts for integers, and polynomials over Z, that fit in words. Entering and leaving PARI costs more than
//! their arithmetic. Each gives `None` where a word would overflow, and PARI is then asked.

use super::polynomial::VARIABLE;
use super::value::{Value, part};
use crate::pari::ffi::{self, GEN};
use crate::pari::runtime::deadline;
use crate::pari::{Int, Result, ZPoly};
use num_integer::Integer;

/// Longer polynomials are better served by PARI's fast multiplication.
const MAX_COEFFICIENTS: usize = 16;

/// A shortcut's result if there is one, and else PARI's. A loop of either kind is stopped by a deadline.
#[inline]
pub(in crate::pari) fn or_else<T>(shortcut: Option<T>, by_pari: impl FnOnce() -> Result<T>) -> Result<T> {
    shortcut.map_or_else(by_pari, |result| deadline::check().map(|()| result))
}

/// An operation on two integers of one word, in two words.
#[inline]
pub(in crate::pari) fn on_integers(a: &Int, b: &Int, operation: fn(i128, i128) -> i128) -> Option<Int> {
    Some(operation(a.to_i64()?.into(), b.to_i64()?.into()).into())
}

/// The coefficients of a polynomial, with the constant term first and no zero at the end.
#[derive(Clone, Copy)]
pub(in crate::pari) struct Words {
    length: usize,
    /// With room for a product. Those past the length are zero.
    words: [i64; 2 * MAX_COEFFICIENTS],
}

impl Words {
    pub const ZERO: Self = Self { length: 0, words: [0; _] };

    /// # Safety
    /// Each coefficient must be a valid `GEN`.
    #[inline]
    pub unsafe fn from_coefficients(coefficients: impl ExactSizeIterator<Item = GEN>) -> Option<Self> {
        let mut all = Self { length: coefficients.len(), ..Self::ZERO };
        if all.length > MAX_COEFFICIENTS {
            return None;
        }
        for (word, coefficient) in all.words.iter_mut().zip(coefficients) {
            // SAFETY: the caller's promise.
            *word = Some(unsafe { ffi::sumsq_small_integer(coefficient) }).filter(|&word| word != i64::MIN)?;
        }
        all.trim();
        Some(all)
    }

    /// # Safety
    /// The value must be a `t_POL`.
    pub unsafe fn of(polynomial: &Value) -> Option<Self> {
        // SAFETY: the coefficients follow the two header words.
        unsafe { Self::from_coefficients((2..polynomial.words()).map(|index| part(polynomial.raw(), index))) }
    }

    fn trim(&mut self) {
        self.length = self.coefficients().iter().rposition(|&word| word != 0).map_or(0, |top| top + 1);
    }

    pub fn coefficients(&self) -> &[i64] {
        &self.words[..self.length]
    }

    pub fn to_polynomial(self) -> ZPoly {
        const INTEGER_WORDS: usize = 3;
        let top_words = self.length + 2;
        // SAFETY: two header words and a pointer for each coefficient are followed by room for each of those.
        ZPoly(unsafe {
            Value::build(top_words + INTEGER_WORDS * self.length, |start| {
                start.write(ffi::sumsq_header(ffi::t_POL.into(), top_words as i64));
                start.add(1).write(i64::from(self.length > 0) << ffi::SIGNSHIFT | ffi::sumsq_variable_word(VARIABLE));
                for (index, word) in self.coefficients().iter().enumerate() {
                    let integer = start.add(top_words + INTEGER_WORDS * index);
                    ffi::sumsq_write_integer(integer, word.signum(), &word.unsigned_abs(), (*word != 0).into());
                    start.add(index + 2).cast::<GEN>().write(integer);
                }
                start
            })
        })
    }

    /// From the coefficients of an `Flx`.
    pub fn from_residues(residues: &[u64]) -> Option<Self> {
        let mut all = Self { length: residues.len(), ..Self::ZERO };
        for (index, &residue) in residues.iter().enumerate() {
            *all.words[..MAX_COEFFICIENTS].get_mut(index)? = residue.try_into().ok()?;
        }
        Some(all)
    }

    /// The reduction modulo a prime, as an `Flx` in variable 0.
    pub fn to_residues(mut self, prime: u64) -> Option<Value> {
        self.reduce(Some(prime.try_into().ok()?));
        // SAFETY: a t_VECSMALL has a header, and an Flx then its variable and its coefficients.
        Some(unsafe {
            Value::build(self.length + 2, |start| {
                start.write(ffi::sumsq_header(ffi::t_VECSMALL.into(), self.length as i64 + 2));
                start.add(1).write(ffi::sumsq_variable_word(0));
                start.add(2).copy_from_nonoverlapping(self.words.as_ptr(), self.length);
                start
            })
        })
    }

    fn reduce(&mut self, modulus: Option<i64>) {
        if let Some(modulus) = modulus {
            self.words[..self.length].iter_mut().for_each(|word| *word = word.rem_euclid(modulus));
        }
        self.trim();
    }

    /// The sum with a multiple of another.
    pub fn add(mut self, multiple: i64, other: &Self) -> Option<Self> {
        self.length = self.length.max(other.length);
        for (index, word) in other.coefficients().iter().enumerate() {
            self.words[index] = self.words[index].checked_add(word.checked_mul(multiple)?)?;
        }
        self.trim();
        Some(self)
    }

    /// The greatest common divisor of the coefficients.
    pub fn content(&self) -> u64 {
        self.coefficients().iter().fold(0, |gcd, word| if gcd == 1 { 1 } else { word.unsigned_abs().gcd(&gcd) })
    }

    /// Neither factor may itself be a product.
    pub fn mul(&self, other: &Self) -> Option<Self> {
        let mut product = Self { length: (self.length + other.length).saturating_sub(1), ..Self::ZERO };
        for (i, a) in self.coefficients().iter().enumerate() {
            for (j, b) in other.coefficients().iter().enumerate() {
                product.words[i + j] = product.words[i + j].checked_add(a.checked_mul(*b)?)?;
            }
        }
        product.trim();
        Some(product)
    }

    /// The quotient and remainder by a monic polynomial, from 0 to below a positive modulus if there is one.
    pub fn div_rem(mut self, monic: &Self, modulus: Option<i64>) -> Option<(Self, Self)> {
        let degree = monic.length - 1;
        let mut quotient = Self { length: self.length.saturating_sub(degree), ..Self::ZERO };
        for offset in (0..quotient.length).rev() {
            let top = std::mem::take(&mut self.words[offset + degree]);
            let top = modulus.map_or(top, |modulus| top.rem_euclid(modulus));
            quotient.words[offset] = top;
            for index in 0..degree {
                let word = &mut self.words[offset + index];
                *word = word.checked_sub(top.checked_mul(monic.words[index])?)?;
            }
        }
        self.length = self.length.min(degree);
        self.reduce(modulus);
        quotient.trim();
        Some((quotient, self))
    }
}
