//! The search for an element of an ideal whose other prime ideals are small.

use super::characters::{Signature, root_at};
use super::factor_base::BasePrime;
use super::ideals::Ideals;
use super::places::{Exponents, Place, odd_places, roots_of_minus_one, sign_of};
use super::relations::Relations;
use crate::NumberField;
use crate::error::Result;
use crate::number_field::evaluate_mod;
use crate::pari::{Coordinates, Ideal, Int, Random, WordPrime, ZPoly, deadline};
use crate::solve::gaussian::{self, IntegralGaussian};
use crate::words::mul_mod;

/// Elements tried from one reduced basis. More would be longer, and have larger norms.
const TRIALS_PER_BASIS: u64 = 32;

/// Elements tried with no deadline in force.
const DEFAULT_TRIALS: u64 = 200_000;

/// The weights of the infinite places range over this many bits.
const WEIGHT_BITS: u64 = 16;

/// A descent seldom succeeds from a prime with this many bits more than those in the relations.
const MAX_EXCESS_BITS: f64 = 21.0;

/// Gaussian integers are reduced in floating point, which is exact up to a little past this.
const MAX_PRIME_BITS: u64 = 50;

/// Fitted: a basis of length n gives sums of up to 2 + this/n elements, as a short basis has few short sums.
const LOW_DEGREE_TERMS: usize = 8;

/// Fitted: what the factor base leaves of a norm is factored only if it has at most this many ninths of the bits.
const ROUGH_NINTHS: u64 = 5;

/// An element of the ideal, up to a rational factor. The exponents leave the ideal itself out.
pub struct Multiple {
    pub element: IntegralGaussian,
    pub exponents: Exponents,
    pub signature: Signature,
}

pub struct Multiples<'a> {
    relations: &'a Relations,
    ideals: &'a Ideals<'a>,
    field: &'a NumberField,
    ideal: Ideal,
    norm: Int,
    /// At its primes, the residue of θ does not tell which prime ideal divides an element.
    obscure: Int,
    /// The characters that may vanish on every element of the ideal.
    pub blind: Signature,
    /// The ideal times one of the factor base, which keeps the same short elements from coming up again.
    sublattice: Ideal,
    basis: Vec<Coordinates>,
    random: Random,
    trials: u64,
}

impl<'a> Multiples<'a> {
    pub fn new(relations: &'a Relations, ideals: &'a Ideals<'a>, field: &'a NumberField, ideal: Ideal) -> Result<Self> {
        let norm = ideal.norm()?;
        let obscure = norm.mul(&field.monic().discriminant()?)?;
        let blind = relations.characters.of_element(&ZPoly::constant(norm.clone())?).1;
        Ok(Self {
            blind,
            relations,
            ideals,
            field,
            sublattice: ideal.clone(),
            ideal,
            norm,
            obscure,
            basis: Vec::new(),
            random: Random::new(0),
            trials: 0,
        })
    }

    /// The best that is found before the search has cost as much as its descent would. One step of
    /// a descent is taken to cost this many trials.
    pub fn next(&mut self, trials_per_step: f64) -> Result<Multiple> {
        let (start, mut best) = (self.trials, None::<(f64, Multiple)>);
        loop {
            let steps = best.as_ref().map_or(f64::INFINITY, |best| best.0);
            if let Some((_, multiple)) = best.take_if(|_| (self.trials - start) as f64 >= steps * trials_per_step) {
                return Ok(multiple);
            }
            let element = self.short_element()?;
            let Some(primes) = self.tracked_primes(&element)? else { continue };
            let Some(multiple) = self.describe(&element, &primes)? else { continue };
            let found = self.relations.steps_for(odd_places(&multiple.exponents));
            if found < steps {
                best = Some((found, multiple));
            }
        }
    }

    fn short_element(&mut self) -> Result<Coordinates> {
        deadline::give_up_if(self.trials > DEFAULT_TRIALS)?;
        if self.trials.is_multiple_of(TRIALS_PER_BASIS * self.field.degree() as u64) {
            let base = &self.relations.base;
            let BasePrime { place, i, .. } = base[self.random.below(base.len() as u64) as usize];
            self.sublattice =
                self.ideal.mul(&self.ideals.with_residues(&place.prime.into(), [i.into(), place.root.into()])?)?;
        }
        if self.trials.is_multiple_of(TRIALS_PER_BASIS) {
            let weights: Vec<u8> = (0..self.field.degree()).map(|_| self.random.below(WEIGHT_BITS) as u8).collect();
            self.basis = self.sublattice.short_basis(&weights)?;
        }
        let index = (self.trials % TRIALS_PER_BASIS) as usize;
        self.trials += 1;
        // The basis tends to come in pairs, v and i·v.
        let mut element = self.basis[2 * index % self.basis.len()].clone();
        // Low degrees have few short elements, so more terms are added as they run out.
        for _ in 0..(2 * index / self.basis.len()).min(1 + LOW_DEGREE_TERMS / self.basis.len()) {
            let other = &self.basis[self.random.below(self.basis.len() as u64) as usize];
            element = element.add_multiple(self.random.choose(&[-1, 1]), other)?;
        }
        Ok(element)
    }

    /// The tracked primes of the norm of element/ideal, if they are distinct and small enough, and
    /// the others may be overlooked.
    fn tracked_primes(&self, element: &Coordinates) -> Result<Option<Vec<u64>>> {
        let form = &self.relations.form;
        let norm = element.norm()?.div(&self.norm)?;
        if norm.is_zero() {
            return Ok(None);
        }
        let norm = form.without_untracked(norm)?;
        let smooth = self.relations.base_product.rem(&norm)?.gcd(&norm)?;
        let rest = norm.div(&smooth)?;
        let most_bits = ((self.relations.bounds.large_prime_bits() + MAX_EXCESS_BITS) as u64).min(MAX_PRIME_BITS);
        // It should split into two or three primes of that size.
        let most_rest_bits = (norm.bits() * ROUGH_NINTHS / 9).clamp(2 * most_bits, 3 * most_bits);
        if rest.bits() > most_rest_bits || !rest.gcd(&smooth)?.is_one() {
            return Ok(None);
        }
        let mut primes = Vec::new();
        for part in [rest, smooth].iter().filter(|part| !part.is_one()) {
            for (prime, exponent) in part.factor()? {
                let word = prime.low_word();
                if prime.bits() > most_bits || exponent > 1 || !form.tracks(word) || self.obscure.mod_word(word) == 0 {
                    return Ok(None);
                }
                primes.push(word);
            }
        }
        Ok(Some(primes))
    }

    /// Each of the primes lies under just one prime ideal that divides the element, of degree 1.
    fn describe(&self, element: &Coordinates, primes: &[u64]) -> Result<Option<Multiple>> {
        let (field, form) = (self.field, &self.relations.form);
        let element = self.ideals.extension.split_primitive(&element.to_polynomial()?, field)?;
        let mut exponents = Vec::new();
        for &prime in primes {
            let residues_of_i = roots_of_minus_one(prime);
            let vanishing = |theta: u64| {
                let [x, y] = element.each_ref().map(|part| evaluate_mod(part, theta, prime));
                let i = residues_of_i.into_iter().find(|&i| (x + mul_mod(y, i, prime)).is_multiple_of(prime))?;
                Some((Place { prime, root: root_at(form, theta, prime)? }, sign_of(prime, i)))
            };
            let Some(tested) = WordPrime::test(prime)? else { return Ok(None) };
            let Some(exponent) = field.monic().roots_modulo(tested)?.into_iter().find_map(vanishing) else {
                return Ok(None);
            };
            exponents.push(exponent);
        }
        let (signature, zeros) = self.relations.characters.of_element(&gaussian::unreduced_norm(&element)?);
        Ok((zeros & !self.blind == 0).then_some(Multiple { element, exponents, signature }))
    }
}
