//! The binary form F(u, v), which is the norm to Z[i] of u - v·ρ but for a constant, where ρ is its root.

use super::integers::{Divisor, Small, VALUE_BITS, Wide, approximate, prime_above, widen, wrapping_product};
use super::model::{Model, Size};
use super::places::roots_of_minus_one;
use crate::Element;
use crate::error::Result;
use crate::pari::{Int, QPoly, ZPoly, primes_between};
use crate::solve::gaussian::{self, IntegralGaussian};
use num_complex::Complex;

/// u and v.
pub type Pair = [Small; 2];

/// Primes up to these bounds may divide a relation although no exponent is kept for them: any that
/// divide the discriminant or the leading coefficient, and any that are 3 modulo 4. Small ones divide
/// many values, and each takes up some of the characters, of which there are only 127.
const UNTRACKED_BAD_BOUND: u32 = 256;
const UNTRACKED_INERT_BOUND: u64 = 20;

#[derive(Clone)]
pub struct Form {
    pub polynomial: ZPoly,
    pub size: Size,
    /// ρ, as a polynomial in θ.
    pub root: QPoly,
    /// ρ, as a quotient of two elements of Z[θ].
    pub fraction: [ZPoly; 2],
    /// The leading coefficient first.
    exact: Vec<i128>,
    rounded: Vec<f64>,
    /// Away from its primes, the places of degree 1 are the roots of F.
    bad: Int,
    untracked: Vec<u64>,
    /// The Gaussian primes above the odd ones.
    untracked_above: Vec<Divisor>,
}

impl Form {
    /// `None` if a coefficient does not fit two words.
    pub fn new(Model { polynomial, root }: Model) -> Result<Option<Self>> {
        let exact = polynomial.coefficients().rev().map(|coefficient| i128::try_from(coefficient.to_bigint()));
        let Ok(exact) = exact.collect::<Result<Vec<_>, _>>() else { return Ok(None) };
        let bad = polynomial.discriminant()?.mul(&polynomial.leading_coefficient())?.shift(1)?;
        let mut untracked = primes_between(2, UNTRACKED_BAD_BOUND)?;
        untracked.retain(|&prime| bad.mod_word(prime) == 0 || (prime % 4 == 3 && prime < UNTRACKED_INERT_BOUND));
        let above = |&prime: &u64| match prime % 4 {
            1 => roots_of_minus_one(prime).map(|i| prime_above(prime, i)).to_vec(),
            2 => Vec::new(),
            _ => vec![Small::new(prime as i64, 0)],
        };
        Ok(Some(Self {
            size: Size::of(&polynomial),
            fraction: short_fraction(&root)?,
            root: root.value().clone(),
            rounded: exact.iter().map(|&coefficient| coefficient as f64).collect(),
            untracked_above: untracked.iter().flat_map(above).map(Divisor::new).collect(),
            polynomial,
            exact,
            bad,
            untracked,
        }))
    }

    /// Whether exponents are kept for the places of degree 1 over this prime.
    pub fn tracks(&self, prime: u64) -> bool {
        prime % 4 == 1 && self.bad.mod_word(prime) != 0
    }

    /// A nonzero number without the primes that are left to the characters.
    pub fn without_untracked(&self, number: Int) -> Result<Int> {
        self.untracked.iter().try_fold(number, |rest, &prime| Ok(rest.remove(&prime.into())?.1))
    }

    /// About |F(u, v)|².
    pub fn norm_near(&self, [u, v]: [Complex<f64>; 2]) -> f64 {
        let step = |(value, power): (Complex<f64>, Complex<f64>), &coefficient: &f64| {
            (value * u + power * coefficient, power * v)
        };
        self.rounded.iter().fold((Complex::ZERO, Complex::ONE), step).0.norm_sqr()
    }

    /// F(u, v) over a known divisor and without its untracked primes, unless that is zero or too large.
    pub fn tracked_value(&self, pair: Pair, divisor: &Divisor) -> Option<Wide> {
        let magnitude = |number: Small| approximate(number).norm_sqr().sqrt();
        let [u, v] = pair.map(magnitude);
        let bound = |(value, power): (f64, f64), coefficient: &f64| (value * u + power * coefficient.abs(), power * v);
        if self.rounded.iter().fold((0.0, 1.0), bound).0 > 2_f64.powi(VALUE_BITS as i32 - 1) * magnitude(divisor.number)
        {
            return None;
        }
        let [u, v] = pair.map(widen);
        let (mut value, mut power) = (Wide::from(self.exact[0]), Wide::ONE);
        for &coefficient in &self.exact[1..] {
            power = wrapping_product(power, v);
            value = wrapping_product(value, u);
            value.re = value.re.wrapping_add(power.re.wrapping_mul(coefficient));
            value.im = value.im.wrapping_add(power.im.wrapping_mul(coefficient));
        }
        value = divisor.quotient(value);
        if value == Wide::ZERO {
            return None;
        }
        while (value.re + value.im) % 2 == 0 {
            value = Wide::new((value.re + value.im) / 2, (value.im - value.re) / 2);
        }
        for prime in &self.untracked_above {
            prime.remove_from(&mut value);
        }
        Some(value)
    }

    /// u - v·ρ, times an element of K.
    pub fn element(&self, [u, v]: Pair) -> Result<IntegralGaussian> {
        let [numerator, denominator] = &self.fraction;
        let part = |u: i64, v: i64| denominator.scale(&u.into())?.sub(&numerator.scale(&v.into())?);
        Ok([part(u.re, v.re)?, part(u.im, v.im)?])
    }
}

/// If ρ = (a·θ + b)/(c·θ + d) then c·θ·ρ + d·ρ is linear, so the coefficients of θ² and above give
/// c and d. Any other ρ gets an integer as its denominator.
fn short_fraction(root: &Element) -> Result<[ZPoly; 2]> {
    let theta = QPoly::variable()?;
    let shifted = theta.mul_mod(root.value(), root.field().monic())?;
    let mut denominator = QPoly::constant(1)?;
    if let Some(top) = root.value().degree().filter(|&top| top > 1) {
        let linear = QPoly::new(&[shifted.coefficient(top).mul(&(-1).into())?, root.value().coefficient(top)])?;
        if linear.mul_mod(root.value(), root.field().monic())?.degree() <= Some(1) {
            denominator = linear;
        }
    }
    let numerator = denominator.mul_mod(root.value(), root.field().monic())?;
    gaussian::primitive(&[numerator, denominator].map(|part| root.field().wrap(part)))
}
