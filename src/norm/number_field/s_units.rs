//! Norm equations from L = K(i) by its class group, for a field of small discriminant.
//!
//! If S holds the primes of a and generates the class group of L, then a is the norm of an S-unit
//! (Simon, *Solving norm equations in relative number fields using S-units*, 2002). It is enough to
//! match a up to squares, which is linear algebra over F_2 and never expands a large unit.

use super::extension::GaussianExtension;
use crate::cache::Lazy;
use crate::error::{Error, Result};
use crate::norm::binary::{Bits, Echelon};
use crate::norm::gaussian::{Gaussian, with_norm};
use crate::number_field::{evaluate_mod, large_prime_roots};
use crate::pari::{ClassGroup, Int, ZPoly, next_prime};
use crate::words::pow_mod;
use crate::{Element, NumberField};

/// How many more characters than S-units are tried. Each halves the chance of a false match.
const SPARE_CHARACTERS: [usize; 3] = [24, 96, 384];

pub struct SUnits {
    group: ClassGroup,
    /// The rational primes under the generators of the class group.
    class_primes: Vec<Int>,
    first_characters: Lazy<Vec<Character>>,
}

/// The Legendre symbol at the place of K where θ has this residue, modulo a prime below 2^31.
#[derive(Clone)]
struct Character {
    prime: u64,
    theta: u64,
}

impl Character {
    /// Whether a residue is a non-square, unless it is zero.
    fn of_residue(&self, residue: u64) -> Option<bool> {
        (residue != 0).then(|| pow_mod(residue, self.prime / 2, self.prime) != 1)
    }

    /// Its value on the norm of a polynomial in θ + k·i.
    fn of_norm(&self, element: &ZPoly, k: u64) -> Option<bool> {
        let Self { prime, theta } = *self;
        let (x, y) = element.coefficients().rev().fold((0, 0), |(x, y), coefficient| {
            ((x * theta + (prime - y) * k + coefficient.mod_word(prime)) % prime, (x * k + y * theta) % prime)
        });
        self.of_residue((x * x + y * y) % prime)
    }
}

fn characters(base: &NumberField, count: usize) -> Result<Vec<Character>> {
    let (mut characters, mut prime) = (Vec::new(), 1 << 30);
    while characters.len() < count {
        prime = next_prime(prime)?;
        characters.extend(large_prime_roots(base.monic(), prime)?.into_iter().map(|theta| Character { prime, theta }));
    }
    Ok(characters)
}

impl SUnits {
    pub fn new(extension: &GaussianExtension, base: &NumberField) -> Result<Self> {
        let group = ClassGroup::new(&extension.order)?;
        let class_primes = base.factoring().primes_of(&group.generator_minima()?)?;
        Ok(Self { group, class_primes, first_characters: Lazy::default() })
    }

    /// An element of norm a, which lies in Z[θ] and has length 2.
    pub fn solve(&self, extension: &GaussianExtension, a: &Element) -> Result<Gaussian> {
        let (factors, units) = self.units(extension, a)?;
        for spare in SPARE_CHARACTERS {
            let chosen = self.match_square_class(a, extension.k as u64, &factors, &units, units.len() + spare)?;
            let product = chosen.iter().try_fold(extension.field.constant(1)?, |product, &index| {
                product * extension.field.wrap(factors[index].to_rational())
            })?;
            if let Some(beta) = with_norm(&extension.split(&product.primitive()?.to_rational(), a.field())?, a)? {
                return Ok(beta);
            }
        }
        Err(Error::internal("a norm equation was not solved"))
    }

    /// The distinct factors of the S-units, and each S-unit as a list of their indices.
    fn units(&self, extension: &GaussianExtension, a: &Element) -> Result<(Vec<ZPoly>, Vec<Vec<usize>>)> {
        let mut ideals = Vec::new();
        for prime in &self.class_primes {
            ideals.extend(extension.order.prime_ideals(prime)?);
        }
        let divisors = extension.factor(a)?.into_iter().map(|(ideal, _)| ideal);
        ideals.extend(divisors.filter(|ideal| !self.class_primes.contains(&ideal.prime())));
        let mut factors: Vec<ZPoly> = Vec::new();
        let mut known = std::collections::HashMap::new();
        let mut index_of = |factor: ZPoly| {
            *known
                .entry(factor.coefficients().map(|coefficient| coefficient.to_bigint()).collect::<Vec<_>>())
                .or_insert_with(|| {
                    factors.push(factor);
                    factors.len() - 1
                })
        };
        let units =
            self.group.units(&ideals)?.into_iter().map(|unit| unit.into_iter().map(&mut index_of).collect()).collect();
        Ok((factors, units))
    }

    /// The factors of a product of S-units whose norm has the same first characters as a.
    fn match_square_class(
        &self,
        a: &Element,
        k: u64,
        factors: &[ZPoly],
        units: &[Vec<usize>],
        count: usize,
    ) -> Result<Vec<usize>> {
        const CACHED: usize = 96;
        let first = self.first_characters.get(|| characters(a.field(), CACHED))?;
        let characters = if count <= CACHED { first[..count].to_vec() } else { characters(a.field(), count)? };
        let integral = a.integral()?;
        let mut target = Bits::with_capacity(characters.len());
        let mut vectors = vec![target.clone(); units.len()];
        for (position, character) in characters.iter().enumerate() {
            let of_factors: Option<Vec<bool>> = factors.iter().map(|factor| character.of_norm(factor, k)).collect();
            let of_target = character.of_residue(evaluate_mod(&integral, character.theta, character.prime));
            let (Some(of_factors), Some(of_target)) = (of_factors, of_target) else { continue };
            target.set(position, of_target);
            for (vector, unit) in vectors.iter_mut().zip(units) {
                vector.set(position, unit.iter().fold(false, |sum, &index| sum ^ of_factors[index]));
            }
        }
        let mut span = Echelon::default();
        vectors.into_iter().for_each(|vector| span.push(vector));
        let chosen = span
            .express(target)
            .ok_or_else(|| Error::internal("an element of length 2 is not the norm of an S-unit"))?;
        let mut is_used = Bits::with_capacity(factors.len());
        chosen.iter().flat_map(|&unit| &units[unit]).for_each(|&index| is_used.toggle(index));
        Ok(is_used.ones().collect())
    }
}
