//! Places of degree one over small primes, where a residue exposes most non-squares.

use crate::error::Result;
use crate::gather::TryVec;
use crate::number_field::NumberField;
use crate::pari::{FiniteField, FqPoly, WordPrime, ZPoly};
use crate::words::{factor_degrees, mul_mod, pow_mod};
use num_integer::gcd;

const SMALL_PRIMES: [WordPrime; 17] =
    WordPrime::table([3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61]);

/// For some small primes, the simple roots of the minimal polynomial of θ.
pub(in crate::number_field) struct Residues(Vec<(WordPrime, Vec<u64>)>);

fn reduce(polynomial: &ZPoly, prime: u64) -> Vec<u64> {
    polynomial.coefficients().map(|coefficient| coefficient.mod_word(prime)).collect()
}

fn evaluate(coefficients: &[u64], point: u64, prime: u64) -> u64 {
    coefficients.iter().rev().fold(0, |value, coefficient| (mul_mod(value, point, prime) + coefficient) % prime)
}

/// The simple roots modulo a small prime. By Hensel's lemma each is a place with e = f = 1.
pub(in crate::number_field) fn simple_roots(polynomial: &ZPoly, prime: WordPrime) -> impl Iterator<Item = u64> + use<> {
    let prime = prime.get();
    let coefficients = reduce(polynomial, prime);
    (0..prime).filter(move |&point| {
        let step = |(value, slope): (u64, u64), coefficient: &u64| {
            ((value * point + coefficient) % prime, (slope * point + value) % prime)
        };
        evaluate(&coefficients, point, prime) == 0 && coefficients.iter().rev().fold((0, 0), step).1 != 0
    })
}

/// The residue degrees over a small prime, if the monic polynomial is small and squarefree modulo it.
pub(in crate::number_field) fn residue_degrees(monic: &ZPoly, prime: WordPrime) -> Option<Vec<usize>> {
    factor_degrees(monic.coefficients().map(|coefficient| coefficient.mod_word(prime.get())), prime)
}

/// Whether a few small primes prove a monic polynomial irreducible: the degree of a factor would
/// be a sum of residue degrees over each.
pub(in crate::number_field) fn is_plainly_irreducible(monic: &ZPoly) -> bool {
    let degree = monic.degree().unwrap_or(0);
    const PRIMES: [WordPrime; 10] = WordPrime::table([2, 3, 5, 7, 11, 13, 17, 19, 23, 29]);
    let mut possible = u64::MAX;
    degree == 1
        || PRIMES.into_iter().filter_map(|prime| residue_degrees(monic, prime)).any(|degrees| {
            possible &= degrees.iter().fold(1, |sums, degree| sums | sums << degree);
            possible == 1 | 1 << degree
        })
}

/// The simple roots for a prime of any size, by factoring.
pub fn large_prime_roots(polynomial: &ZPoly, prime: WordPrime) -> Result<Vec<u64>> {
    let factors = FqPoly::reduce(&FiniteField::prime(&prime.into()), polynomial)?.factor()?;
    let linear = factors.iter().filter(|(factor, multiplicity)| *multiplicity == 1 && factor.degree() == Some(1));
    linear.map(|(factor, _)| Ok(factor.lift()?.coefficient(0).neg()?.mod_word(prime.get()))).try_vec()
}

/// The value of a polynomial modulo a prime below 2^63.
pub fn evaluate_mod(polynomial: &ZPoly, point: u64, prime: u64) -> u64 {
    evaluate(&reduce(polynomial, prime), point, prime)
}

/// Whether the residue of an element of Z[θ], at one of these roots, is not an n-th power.
pub(in crate::number_field) fn exposes(element: &ZPoly, n: u64, prime: WordPrime, roots: &[u64]) -> bool {
    let prime = prime.get();
    let coefficients = reduce(element, prime);
    let exponent = (prime - 1) / gcd(n, prime - 1);
    roots.iter().any(|&root| pow_mod(evaluate(&coefficients, root, prime), exponent, prime) > 1)
}

impl NumberField {
    /// Whether a residue proves that an element of Z[θ] is not a square.
    pub(in crate::number_field) fn has_non_square_residue(&self, element: &ZPoly) -> Result<bool> {
        let find = || {
            let roots =
                SMALL_PRIMES.iter().map(|&prime| (prime, simple_roots(self.monic(), prime).collect::<Vec<_>>()));
            Ok(Residues(roots.filter(|(_, roots)| !roots.is_empty()).collect()))
        };
        Ok(self.caches().residues.get(find)?.0.iter().any(|(prime, roots)| exposes(element, 2, *prime, roots)))
    }
}
