//! The campaign's own arithmetic: it calls neither sumsq nor PARI.

use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer;

/// No composite below 2^64 passes Miller's test to all of these. Larger candidates are not chosen to fool it.
const BASES: [u32; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

pub fn pick<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())].clone()
}

pub fn one_in(rng: &mut Rng, count: u32) -> bool {
    rng.u32(..count) == 0
}

pub fn two_to(exponent: u64) -> BigInt {
    BigInt::from(1) << exponent
}

pub fn below(rng: &mut Rng, bound: &BigInt) -> BigInt {
    (0..bound.bits() / 64 + 2).fold(BigInt::ZERO, |high, _| (high << 64) + rng.u64(..)) % bound
}

pub fn residue(number: &BigInt, modulus: u64) -> u64 {
    number.mod_floor(&modulus.into()).try_into().expect("it is below the modulus")
}

pub fn is_negative(number: &BigInt) -> bool {
    *number < BigInt::ZERO
}

fn power_mod(base: &BigInt, exponent: &BigInt, modulus: &BigInt) -> BigInt {
    let Ok(word) = u64::try_from(modulus) else { return base.modpow(exponent, modulus) };
    let (base, word) = (u128::from(residue(base, word)), u128::from(word));
    let step = |power: u128, bit| power * power % word * if exponent.bit(bit) { base } else { 1 } % word;
    (0..exponent.bits()).rev().fold(1, step).into()
}

pub fn is_prime(number: &BigInt) -> bool {
    if let Some(divisor) = BASES.into_iter().find(|&base| residue(number, base.into()) == 0) {
        return *number == divisor.into();
    }
    let (one, minus_one) = (BigInt::from(1), number - 1_u32);
    let zeros = minus_one.trailing_zeros().unwrap_or(0);
    let passes = |base: u32| {
        let first = power_mod(&base.into(), &(&minus_one >> zeros), number);
        let squares = std::iter::successors(Some(first.clone()), |power| Some(power * power % number));
        first == one || squares.take(zeros as usize).any(|power| power == minus_one)
    };
    *number > one && BASES.into_iter().all(passes)
}

/// The first prime of an arithmetic progression.
pub fn first_prime(mut start: BigInt, step: &BigInt) -> BigInt {
    while !is_prime(&start) {
        start += step;
    }
    start
}

/// The valuation of a nonzero number, and what is left of it.
pub fn remove(number: &BigInt, prime: &BigInt) -> (i64, BigInt) {
    let (mut valuation, mut unit) = (0, number.clone());
    while unit.is_multiple_of(prime) {
        (valuation, unit) = (valuation + 1, unit / prime);
    }
    (valuation, unit)
}

/// Euler's criterion, for a unit modulo an odd prime.
pub fn is_non_residue(unit: &BigInt, prime: &BigInt) -> bool {
    power_mod(unit, &(prime >> 1), prime) != 1.into()
}

/// The coefficients, the constant one first.
pub type Polynomial = Vec<BigInt>;

pub fn polynomial_text(polynomial: &[BigInt], variable: &str) -> String {
    let terms = polynomial.iter().enumerate().rev().filter(|(_, coefficient)| **coefficient != BigInt::ZERO);
    let term = |(power, coefficient)| match power {
        0 => format!("({coefficient})"),
        _ => format!("({coefficient})*{variable}^{power}"),
    };
    terms.map(term).collect::<Vec<_>>().join(" + ")
}

/// Polynomials modulo a prime.
pub struct Modulo<'a>(pub &'a BigInt);

impl Modulo<'_> {
    fn remainder(&self, mut dividend: Polynomial, monic: &[BigInt]) -> Polynomial {
        while dividend.len() >= monic.len() {
            let (top, start) = (dividend.pop().unwrap_or_default() % self.0, dividend.len() + 1 - monic.len());
            dividend[start..].iter_mut().zip(monic).for_each(|(coefficient, term)| *coefficient -= &top * term);
        }
        dividend.iter_mut().for_each(|coefficient| *coefficient = coefficient.mod_floor(self.0));
        dividend.truncate(dividend.iter().rposition(|top| *top != BigInt::ZERO).map_or(0, |top| top + 1));
        dividend
    }

    fn product(&self, a: &[BigInt], b: &[BigInt], monic: &[BigInt]) -> Polynomial {
        let mut product = vec![BigInt::ZERO; a.len() + b.len()];
        for (power, coefficient) in a.iter().enumerate() {
            product[power..].iter_mut().zip(b).for_each(|(sum, term)| *sum += coefficient * term);
        }
        self.remainder(product, monic)
    }

    /// The product of the values of `a` at the roots of `monic`.
    pub fn norm(&self, a: &[BigInt], monic: &[BigInt]) -> BigInt {
        let (a, degree) = (self.remainder(a.to_vec(), monic), monic.len() - 1);
        let Some(leading) = a.last() else { return (degree == 0).into() };
        let inverse = leading.modinv(self.0).expect("the modulus is a prime");
        let scaled: Polynomial = a.iter().map(|coefficient| coefficient * &inverse % self.0).collect();
        let sign = if degree * (a.len() - 1) % 2 == 1 { -1 } else { 1 };
        (leading.pow(degree as u32) * self.norm(monic, &scaled) * BigInt::from(sign)).mod_floor(self.0)
    }

    /// A factor of degree d would divide x^(p^d) - x.
    pub fn is_irreducible(&self, monic: &[BigInt]) -> bool {
        let mut power: Polynomial = vec![0.into(), 1.into()];
        (0..(monic.len() - 1) / 2).all(|_| {
            power = (0..self.0.bits() - 1).rev().fold(power.clone(), |partial, bit| {
                let square = self.product(&partial, &partial, monic);
                if self.0.bit(bit) { self.product(&square, &power, monic) } else { square }
            });
            let mut difference = power.clone();
            difference.resize(monic.len(), BigInt::ZERO);
            difference[1] -= 1;
            self.norm(&difference, monic) != BigInt::ZERO
        })
    }

    pub fn irreducible(&self, rng: &mut Rng, degree: usize) -> Polynomial {
        loop {
            let monic: Polynomial = (0..degree).map(|_| below(rng, self.0)).chain([1.into()]).collect();
            if self.is_irreducible(&monic) {
                return monic;
            }
        }
    }
}
