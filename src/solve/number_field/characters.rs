//! Quadratic characters, which tell the square class of an element from a few residues.

use crate::error::Result;
use crate::number_field::large_prime_roots;
use crate::pari::{QPoly, WordPrime, ZPoly};
use crate::words::{inverse_mod, pow_mod};
use std::sync::Arc;

/// Below this, a prime has a table of its squares.
pub const TABLE_BOUND: u64 = 1 << 16;

/// The Legendre symbol at the place of K where θ has this residue, modulo a prime below 2^31.
#[derive(Clone)]
pub struct Character {
    pub prime: u64,
    pub theta: u64,
    /// By residue, with zero among the squares. It is empty from [`TABLE_BOUND`] on.
    pub squares: Arc<[bool]>,
}

impl Character {
    /// Those over the wanted primes above a bound, without end, in the field of a monic polynomial.
    pub fn above(monic: &ZPoly, bound: u64, is_wanted: fn(u64) -> bool) -> impl Iterator<Item = Result<Self>> {
        let mut primes =
            WordPrime::above(bound).filter(move |prime| prime.as_ref().map_or(true, |p| is_wanted(p.get())));
        crate::field::batches(move || primes.next().map(|prime| Self::over(monic, prime?)).transpose())
    }

    fn over(monic: &ZPoly, prime: WordPrime) -> Result<Vec<Self>> {
        let (roots, prime) = (large_prime_roots(monic, prime)?, prime.get());
        let mut squares = vec![false; if prime < TABLE_BOUND && !roots.is_empty() { prime as usize } else { 0 }];
        for root in 0..squares.len().div_ceil(2) {
            squares[root * root % prime as usize] = true;
        }
        let squares: Arc<[bool]> = squares.into();
        Ok(roots.into_iter().map(|theta| Self { prime, theta, squares: squares.clone() }).collect())
    }

    /// Of a polynomial in θ, unless the prime divides its denominator.
    pub fn residue(&self, element: &QPoly) -> Option<u64> {
        let prime = self.prime;
        let (numerator, denominator) = element.coefficients().rev().fold((0, 1), |(numerator, denominator), next| {
            let (top, bottom) = (next.numerator().mod_word(prime), next.denominator().mod_word(prime));
            ((numerator * self.theta % prime * bottom + top * denominator) % prime, denominator * bottom % prime)
        });
        Some(if denominator == 1 { numerator } else { numerator * inverse_mod(denominator, prime)? % prime })
    }

    /// Whether a residue is a non-square, unless it is zero.
    pub fn of_residue(&self, residue: u64) -> Option<bool> {
        let by_euler = || pow_mod(residue, self.prime / 2, self.prime) == 1;
        (residue != 0).then(|| !self.squares.get(residue as usize).copied().unwrap_or_else(by_euler))
    }
}
