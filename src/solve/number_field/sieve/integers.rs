//! Gaussian integers in machine words.

use crate::words::mul_mod;
use num_complex::Complex;

/// Small enough that a product of two fits in a `Wide`.
pub type Small = Complex<i64>;
pub type Wide = Complex<i128>;

pub fn widen(number: Small) -> Wide {
    Wide::new(number.re.into(), number.im.into())
}

pub fn approximate(number: Small) -> Complex<f64> {
    Complex::new(number.re as f64, number.im as f64)
}

pub fn nearest(number: Complex<f64>) -> Small {
    Small::new(number.re.round() as i64, number.im.round() as i64)
}

/// The remainder after the nearest quotient, for parts below 2^52.
pub fn remainder(dividend: Small, divisor: Small) -> Small {
    dividend - divisor * nearest(approximate(dividend) / approximate(divisor))
}

pub fn gcd(a: Small, b: Small) -> Small {
    if b == Small::ZERO { a } else { gcd(b, remainder(a, b)) }
}

/// The base 2 logarithm of the norm.
pub fn norm_bits(number: Wide) -> f64 {
    ((number.re as f64).powi(2) + (number.im as f64).powi(2)).log2()
}

/// Whether 1 + i divides it.
pub fn is_even(number: Small) -> bool {
    (number.re + number.im) % 2 == 0
}

pub fn is_unit(number: Small) -> bool {
    number.re.abs() + number.im.abs() == 1
}

/// The product modulo 2^128.
pub fn wrapping_product(a: Wide, b: Wide) -> Wide {
    let re = a.re.wrapping_mul(b.re).wrapping_sub(a.im.wrapping_mul(b.im));
    Wide::new(re, a.re.wrapping_mul(b.im).wrapping_add(a.im.wrapping_mul(b.re)))
}

/// Values of a form stay below this many bits.
pub const VALUE_BITS: u32 = 100;

/// A Gaussian integer of odd norm, prepared for dividing by multiplication.
#[derive(Clone, Copy)]
pub struct Divisor {
    pub number: Small,
    /// That of the norm, modulo 2^128.
    inverse: i128,
}

impl Divisor {
    pub fn new(number: Small) -> Self {
        let norm = i128::from(number.norm_sqr());
        // Newton's method, from 3 correct bits.
        let improve = |inverse: i128, _| inverse.wrapping_mul(2_i128.wrapping_sub(norm.wrapping_mul(inverse)));
        Self { number, inverse: (0..6).fold(norm, improve) }
    }

    /// The quotient modulo 2^128.
    pub fn quotient(&self, dividend: Wide) -> Wide {
        let product = wrapping_product(dividend, widen(self.number.conj()));
        Wide::new(product.re.wrapping_mul(self.inverse), product.im.wrapping_mul(self.inverse))
    }

    /// Divides a nonzero value as often as possible, and says how often. The norm must be below 2^24:
    /// a quotient that is not the true one is at least 2^127 over it, and so too large to be a value.
    pub fn remove_from(&self, value: &mut Wide) -> i32 {
        let mut count = 0;
        loop {
            let quotient = self.quotient(*value);
            if (quotient.re.unsigned_abs() | quotient.im.unsigned_abs()) >> VALUE_BITS != 0 {
                return count;
            }
            (*value, count) = (quotient, count + 1);
        }
    }
}

/// The Gaussian prime over `prime` modulo which i is `i`.
pub fn prime_above(prime: u64, i: u64) -> Small {
    gcd(Small::new(prime as i64, 0), Small::new(-(i as i64), 1))
}

/// The residue modulo that Gaussian prime.
pub fn residue(number: Small, prime: u64, i: u64) -> u64 {
    let reduce = |part: i64| part.rem_euclid(prime as i64) as u64;
    (reduce(number.re) + mul_mod(reduce(number.im), i, prime)) % prime
}

#[test]
fn primes_above_have_the_right_norm_and_residue() {
    for prime in [5, 13, 1_000_033, (1 << 48) + 21] {
        for i in super::places::roots_of_minus_one(prime) {
            let above = prime_above(prime, i);
            assert_eq!((above.norm_sqr() as u64, residue(above, prime, i)), (prime, 0));
            let large = Wide::new(1 << 120, -3);
            assert_eq!(Divisor::new(above).quotient(wrapping_product(large, widen(above))), large);
        }
    }
}

#[test]
fn divisors_are_removed_exactly() {
    let (divisor, other) = (Small::new(4001, -840), Wide::new(1 << 60, -12_345));
    let mut value = other * widen(divisor).powu(3);
    assert_eq!(Divisor::new(divisor.conj()).remove_from(&mut value), 0);
    assert_eq!((Divisor::new(divisor).remove_from(&mut value), value), (3, other));
}
