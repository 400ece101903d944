//! The sieve's parameters and its expected cost, from the chance that a value is smooth.

use super::factor_base::factor_base;
use super::form::Form;
use super::integers::{Divisor, Small, gcd, is_unit, norm_bits};
use super::model::{Model, Size};
use crate::NumberField;
use crate::error::Result;
use crate::pari::{Prime, QPoly, Random, primes_between};
use std::f64::consts::{LN_2, LOG2_E, PI};

/// In higher degrees the values grow too fast for any field.
const LARGEST_DEGREE: usize = 9;

/// A model that is left with more skew than this has values that are out of reach.
const LARGEST_SKEW: f64 = 1e6;

/// Pairs past this count take hours.
const MAX_PAIRS: f64 = 1e12;

/// The most that is spent with no deadline in force, in the units of [`Plan::cost`].
pub const DEFAULT_COST: f64 = 1e10;

/// The sizes of the largest sieved prime that are considered.
const PRIME_BITS: std::ops::RangeInclusive<u8> = 11..=22;

/// Measured, in units of sieving one pair: moving a sieved place to a new plane, and any place's
/// share of the roots, relations and elimination.
const COST_PER_PLANE_AND_PLACE: f64 = 1.0;
const COST_PER_PLACE: f64 = 3000.0;

/// Fitted: larger large primes give more relations, but more places for those relations to cover.
const LARGE_PRIME_EXTRA_BITS: f64 = 3.5;

/// Fitted to fields of degree 3 to 7: with sieved primes of this size it takes one smooth value for each
/// place. Smaller bounds lose more values to a third large prime.
const BREAK_EVEN_PRIME_BITS: f64 = 21.0;

/// A plane is scanned in runs of 32 cells, and its sums, a byte for each cell, should stay in the cache.
const NARROWEST_PLANE: f64 = 32.0;
const WIDEST_PLANE: f64 = 512.0;

/// The counts of pairs that are considered start at a millisecond's work, and rise in steps finer than
/// the error of the estimate.
const FEWEST_PAIRS: f64 = 1e5;
const PAIRS_STEP: f64 = 1.2;

/// How far to sieve.
#[derive(Clone, Copy)]
pub struct Bounds {
    /// Primes up to this size are sieved.
    pub prime_bits: f64,
    /// About how many pairs (u, v) it takes.
    pub pairs: f64,
}

impl Bounds {
    /// A relation may also have two primes of up to this size.
    pub fn large_prime_bits(self) -> f64 {
        self.prime_bits + LARGE_PRIME_EXTRA_BITS
    }

    /// What to try when these were too tight.
    pub fn relaxed(self) -> Option<Self> {
        let relaxed =
            Self { prime_bits: (self.prime_bits + 1.0).min(f64::from(*PRIME_BITS.end())), pairs: 2.0 * self.pairs };
        (relaxed.pairs < MAX_PAIRS).then_some(relaxed)
    }

    /// A power of 2 near the range of u, up to what a processor's cache holds.
    pub fn plane_width(self, size: Size) -> u32 {
        ((self.squared_radius() * size.skew).sqrt().clamp(NARROWEST_PLANE, WIDEST_PLANE) as u32).next_power_of_two()
    }

    /// The ball |u|²/skew + |v|²·skew ≤ r holds π²·r²/2 pairs. Units and conjugation leave an eighth.
    fn squared_radius(self) -> f64 {
        4.0 * self.pairs.sqrt() / PI
    }

    fn suffice(self, size: Size, degree: usize, dickman: &Dickman) -> bool {
        // A large skew leaves a small ball with no v but 0.
        let radius = self.squared_radius().max(2.0 * size.skew);
        let mean_bits = size.bits + degree as f64 * (radius.log2() - LOG2_E / 2.0);
        let needed_per_place = (BREAK_EVEN_PRIME_BITS / self.prime_bits).powi(2);
        self.pairs * dickman.at(mean_bits / self.large_prime_bits())
            >= needed_per_place * places_up_to(self.large_prime_bits())
    }

    pub fn cost(self, size: Size) -> f64 {
        let planes = self.pairs / f64::from(self.plane_width(size).pow(2));
        self.pairs
            + COST_PER_PLANE_AND_PLACE * planes * places_up_to(self.prime_bits)
            + COST_PER_PLACE * places_up_to(self.large_prime_bits())
    }
}

/// About how many tracked places have a prime of at most this size: half as many as there are primes.
fn places_up_to(bits: f64) -> f64 {
    bits.exp2() / (bits * LN_2 - 1.0) / 2.0
}

/// Dickman's function ρ(u), the share of numbers whose primes are all below their u-th root.
struct Dickman(Vec<f64>);

impl Dickman {
    const STEPS: usize = 32;
    const END: usize = 10;

    /// At multiples of 1/STEPS, by the trapezoid rule on u·ρ(u) = ∫ρ over [u - 1, u].
    fn new() -> Self {
        let mut values = vec![1.0; Self::STEPS + 1];
        for index in Self::STEPS + 1..Self::STEPS * Self::END {
            let window = &values[index - Self::STEPS..];
            values.push((window.iter().sum::<f64>() - window[0] / 2.0) / (index as f64 - 0.5));
        }
        Self(values)
    }

    fn at(&self, u: f64) -> f64 {
        self.0.get((u * Self::STEPS as f64).round() as usize).copied().unwrap_or(0.0)
    }
}

/// The size at radius 1 of random numbers that are as often smooth as the form's values. It is lower
/// for a form with many roots modulo small primes (Murphy's α), and is found from a sample.
fn effective_bits(form: &Form, degree: usize) -> Result<Option<f64>> {
    /// Enough for the mean size to a fraction of a bit.
    const SAMPLES: usize = 1000;
    /// Larger primes divide the values of every form about equally often.
    const SMALL_PRIME_BOUND: u32 = 256;
    /// The parts of a sampled v are at most this, which gives a thousand choices of it.
    const SAMPLE_RADIUS: i64 = 16;
    let (base, one) = (factor_base(form, SMALL_PRIME_BOUND)?, Divisor::new(Small::ONE));
    let (skew, mut random, mut total) = (form.size.skew, Random::new(0), 0.0);
    if skew > LARGEST_SKEW {
        return Ok(None);
    }
    let mut sample = || {
        [(SAMPLE_RADIUS as f64 * skew) as i64, SAMPLE_RADIUS]
            .map(|bound| Small::new(random.within(bound), random.within(bound)))
    };
    for [u, v] in
        std::iter::repeat_with(&mut sample).filter(|&[u, v]| v != Small::ZERO && is_unit(gcd(u, v))).take(SAMPLES)
    {
        let Some(mut value) = form.tracked_value([u, v], &one) else { return Ok(None) };
        for ideal in &base {
            ideal.gaussian.remove_from(&mut value);
        }
        let squared_radius = u.norm_sqr() as f64 / skew + v.norm_sqr() as f64 * skew;
        total += norm_bits(value) - degree as f64 * squared_radius.log2();
    }
    let usual_share = |&prime: &u64| (prime as f64).log2() / (prime - 1) as f64;
    Ok(Some(total / SAMPLES as f64 + primes_between(2, SMALL_PRIME_BOUND)?.iter().map(usual_share).sum::<f64>()))
}

#[derive(Clone)]
pub struct Plan {
    pub(super) form: Form,
    pub(super) bounds: Bounds,
}

impl Plan {
    /// The cheapest, unless all are out of reach. `basis` is a reduced basis of the maximal order, and
    /// `primes` are those of the discriminant of θ.
    pub fn best(field: &NumberField, basis: &[QPoly], primes: &[Prime]) -> Result<Option<Self>> {
        if !(2..=LARGEST_DEGREE).contains(&field.degree()) {
            return Ok(None);
        }
        let Some(form) = Model::best(field, basis, primes)?.map(Form::new).transpose()?.flatten() else {
            return Ok(None);
        };
        let Some(bits) = effective_bits(&form, field.degree())? else { return Ok(None) };
        let (size, dickman) = (Size { bits, ..form.size }, Dickman::new());
        let options = PRIME_BITS.filter_map(|bits| {
            let counts = std::iter::successors(Some(FEWEST_PAIRS), |pairs| Some(pairs * PAIRS_STEP))
                .take_while(|&pairs| pairs < MAX_PAIRS);
            counts
                .map(|pairs| Bounds { prime_bits: bits.into(), pairs })
                .find(|bounds| bounds.suffice(size, field.degree(), &dickman))
        });
        let best = options.min_by(|a, b| a.cost(size).total_cmp(&b.cost(size)));
        Ok(best.map(|bounds| Self { form, bounds }))
    }

    /// In units of sieving one pair, which takes some 10 ns.
    pub fn cost(&self) -> f64 {
        self.bounds.cost(self.form.size)
    }
}

#[test]
fn dickmans_function_has_its_known_values() {
    let dickman = Dickman::new();
    for (u, known) in [(2.0, 1.0 - LN_2), (4.0, 4.911e-3), (7.0, 8.746e-7)] {
        assert!((dickman.at(u) / known - 1.0).abs() < 0.02);
    }
}
