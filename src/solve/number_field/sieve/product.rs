//! A small element from a product of very many, modulo K* and squares.
//!
//! The square part of the product's ideal is divided out piece by piece, as in Montgomery's *Square
//! roots of products of algebraic numbers* (1994). What is left is 1 + t·i for a small t, so it is
//! enough to multiply modulo a power of a prime.

use super::ideals::Ideals;
use super::places::{Exponents, Place, merged, roots_of_minus_one};
use crate::error::{Error, Result};
use crate::pari::{Ideal, Int, Prime, WordPrime, ZPoly};
use crate::solve::gaussian::{Gaussian, IntegralGaussian};
use crate::words::{inverse_mod, mul_mod};
use crate::{Cause, Element, NumberField};
use std::collections::{HashMap, VecDeque};

/// Fitted: the size of one piece's norm. Larger pieces take fewer lattice reductions, but dearer ones.
const PIECE_BITS: u64 = 400;

/// The size of the prime modulo whose powers the product is taken.
const PRIME_BITS: u64 = 61;

/// The exponents of the prime that are tried. Untracked primes and units add up like a random
/// walk, so t has thousands of bits at most.
const PRECISIONS: [u64; 8] = [16, 32, 64, 128, 256, 512, 1024, 2048];

pub struct Factor {
    pub element: IntegralGaussian,
    pub exponents: Exponents,
}

impl Factor {
    /// This leaves the norm as it is.
    pub fn conjugate(&mut self) -> Result<()> {
        self.element[1] = self.element[1].scale(&(-1).into())?;
        self.exponents.iter_mut().for_each(|(_, exponent)| *exponent = -*exponent);
        Ok(())
    }
}

/// An element of norm a, from factors whose norms multiply to a times a square. Those that are `free`
/// may be conjugated.
pub fn collapse(ideals: &Ideals, a: &Element, fixed: Vec<Factor>, mut free: Vec<Factor>) -> Result<Gaussian> {
    let field = a.field();
    let totals = balance(&fixed, &mut free)?;
    let mut elements: Vec<IntegralGaussian> = fixed.into_iter().chain(free).map(|factor| factor.element).collect();
    for divisor in half_ideal_generators(ideals, field, &totals)? {
        // Dividing by α² is multiplying by the square of its conjugate, modulo K*.
        let mut factor = Factor { element: divisor, exponents: Vec::new() };
        factor.conjugate()?;
        elements.extend([factor.element.clone(), factor.element]);
    }
    // The factors are then units modulo it, but for a chance of one in 2^61.
    let (mut prime, discriminant) = (WordPrime::after(1 << PRIME_BITS)?, field.monic().discriminant()?);
    while discriminant.mod_word(prime.get()) == 0 {
        prime = WordPrime::after(prime.get())?;
    }
    let prime = Prime::from(prime);
    for precision in PRECISIONS {
        elements = merged_up_to(elements, precision * PRIME_BITS, field.monic())?;
        let modulus = prime.pow(precision)?;
        let reduce = |[x, y]: &IntegralGaussian| Ok::<_, Error>([x.modulo(&modulus)?, y.modulo(&modulus)?]);
        let one = [ZPoly::constant(1)?, ZPoly::constant(0)?];
        let [x, y] =
            elements.iter().try_fold(one, |product, element| reduce(&multiply(&product, element, field.monic())?))?;
        if let Some(slope) = y.small_quotient(&x, field.monic(), &prime, precision)?
            && let Some(beta) = ideals.extension.with_norm(&[field.constant(1)?, field.wrap(slope)], a)?
        {
            return Ok(beta);
        }
    }
    Err(Error::undecided(Cause::GaveUp))
}

/// Conjugates factors while that makes the product's ideal smaller. Returns its nonzero exponents.
fn balance(fixed: &[Factor], free: &mut [Factor]) -> Result<Exponents> {
    /// Each pass gains less than the one before, and the product need only be fairly small.
    const PASSES: usize = 8;
    let mut totals: HashMap<Place, i32> = HashMap::new();
    for &(place, exponent) in fixed.iter().chain(&*free).flat_map(|factor| &factor.exponents) {
        *totals.entry(place).or_default() += exponent;
    }
    for _ in 0..PASSES {
        for factor in &mut *free {
            let change = |(place, exponent): &(Place, i32)| {
                let total = totals[place];
                ((total - 2 * exponent).abs() - total.abs()) * place.prime.ilog2() as i32
            };
            if factor.exponents.iter().map(change).sum::<i32>() < 0 {
                factor.conjugate()?;
                factor
                    .exponents
                    .iter()
                    .for_each(|&(place, exponent)| *totals.entry(place).or_default() += 2 * exponent);
            }
        }
    }
    Ok(merged(totals.into_iter().collect()))
}

/// Elements whose product generates the ideal with half these exponents, up to a small ideal and one of K.
fn half_ideal_generators(ideals: &Ideals, field: &NumberField, totals: &Exponents) -> Result<Vec<IntegralGaussian>> {
    let mut queue: VecDeque<(Place, i32)> = totals.iter().map(|&(place, total)| (place, total / 2)).collect();
    let (mut carried, mut generators) = (Ideal::product(&ideals.extension.order, &[])?, Vec::new());
    while !queue.is_empty() {
        let (modulus, residues) = next_piece(&mut queue)?;
        let (reduced, generator) = carried.mul(&ideals.with_residues(&modulus, residues)?)?.reduce()?;
        generators.push(ideals.extension.split_primitive(&generator, field)?);
        carried = reduced;
    }
    Ok(generators)
}

/// Takes prime ideals over distinct primes off the queue. Returns the product of those primes, and
/// the residues of i and of the form's root modulo it.
fn next_piece(queue: &mut VecDeque<(Place, i32)>) -> Result<(Int, [Int; 2])> {
    let (mut modulus, mut residues) = (Int::from(1), [Int::from(0), Int::from(0)]);
    for _ in 0..queue.len() {
        let Some((place, mut exponent)) = queue.pop_front_if(|_| modulus.bits() < PIECE_BITS) else { break };
        let prime = place.prime;
        if let Some(inverse) = inverse_mod(modulus.mod_word(prime), prime) {
            let i = roots_of_minus_one(prime)[usize::from(exponent < 0)];
            for (residue, wanted) in residues.iter_mut().zip([i, place.root]) {
                let digit = mul_mod(wanted + prime - residue.mod_word(prime), inverse, prime);
                *residue = residue.add(&modulus.mul(&digit.into())?)?;
            }
            modulus = modulus.mul(&prime.into())?;
            exponent -= exponent.signum();
        }
        queue.extend((exponent != 0).then_some((place, exponent)));
    }
    Ok((modulus, residues))
}

fn multiply([a, b]: &IntegralGaussian, [c, d]: &IntegralGaussian, monic: &ZPoly) -> Result<IntegralGaussian> {
    Ok([a.mul(c)?.sub(&b.mul(d)?)?.rem(monic)?, a.mul(d)?.add(&b.mul(c)?)?.rem(monic)?])
}

/// The same product with fewer factors, multiplied in pairs of like size until they have this many bits.
fn merged_up_to(elements: Vec<IntegralGaussian>, bits: u64, monic: &ZPoly) -> Result<Vec<IntegralGaussian>> {
    let (mut large, mut waiting, mut queue) = (Vec::new(), None, VecDeque::from(elements));
    while let Some(element) = queue.pop_front() {
        if element[0].bits().max(element[1].bits()) >= bits / 2 {
            large.push(element);
        } else if let Some(other) = waiting.take() {
            queue.push_back(multiply(&element, &other, monic)?);
        } else {
            waiting = Some(element);
        }
    }
    large.extend(waiting);
    Ok(large)
}
