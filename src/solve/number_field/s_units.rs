//! Norm equations from L = K(√a) by its class group, for a field of small discriminant.
//!
//! If S holds the primes of a norm and generates the class group of L, then that is the norm of an S-unit
//! (Simon, *Solving norm equations in relative number fields using S-units*, 2002). It is enough to
//! match it up to squares, which is linear algebra over F_2 and never expands a large unit.

use super::characters::Character;
use super::extension::{Pair, QuadraticExtension};
use crate::cache::Lazy;
use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::linear::binary::{Bits, Echelon};
use crate::pari::{ClassGroup, Prime, ZPoly};
use crate::{Element, NumberField};

/// The primes of the characters start here, so that a residue is almost never zero.
const LEAST_PRIME: u64 = 1 << 30;

/// How many more characters than S-units are tried. Each halves the chance of a false match.
const SPARE_CHARACTERS: [usize; 3] = [24, 96, 384];

pub struct SUnits {
    group: ClassGroup,
    /// The rational primes under the generators of the class group.
    class_primes: Vec<Prime>,
    first_characters: Lazy<Vec<Character>>,
}

/// A character on the norm of a polynomial in ξ = √a + k·θ, from the residues of a and k·θ.
fn of_norm(character: &Character, element: &ZPoly, [a, shift]: [u64; 2]) -> Option<bool> {
    let prime = character.prime;
    let (x, y) = element.coefficients().rev().fold((0, 0), |(x, y), coefficient| {
        ((x * shift + y * a + coefficient.mod_word(prime)) % prime, (x + y * shift) % prime)
    });
    character.of_residue((x * x + y * y % prime * (prime - a)) % prime)
}

impl SUnits {
    pub fn new(extension: &QuadraticExtension, base: &NumberField) -> Result<Self> {
        let group = ClassGroup::new(&extension.order)?;
        let class_primes = base.factoring().forgetful().primes_of(&group.generator_minima()?)?;
        Ok(Self { group, class_primes, first_characters: Lazy::default() })
    }

    /// An element of norm b, which lies in Z[θ].
    pub fn solve(&self, extension: &QuadraticExtension, b: &Element) -> Result<Pair> {
        let (factors, units) = self.units(extension, b)?;
        for spare in SPARE_CHARACTERS {
            let chosen = self.match_square_class(b, extension, &factors, &units, units.len() + spare)?;
            let product = chosen.iter().try_fold(extension.field.constant(1)?, |product, &index| {
                product * extension.field.wrap(factors[index].to_rational())
            })?;
            if let Some(beta) =
                extension.with_norm(&extension.split(&product.primitive()?.to_rational(), b.field())?, b)?
            {
                return Ok(beta);
            }
        }
        Err(Error::internal("a norm equation was not solved"))
    }

    /// The distinct factors of the S-units, and each S-unit as a list of their indices.
    fn units(&self, extension: &QuadraticExtension, b: &Element) -> Result<(Vec<ZPoly>, Vec<Vec<usize>>)> {
        let mut ideals = Vec::new();
        for prime in &self.class_primes {
            ideals.extend(extension.order.prime_ideals(prime)?);
        }
        let divisors = extension.factor(b)?.into_iter().map(|(ideal, _)| ideal);
        ideals.extend(divisors.filter(|ideal| !self.class_primes.contains(ideal.prime())));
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

    /// The factors of a product of S-units whose norm has the same first characters as b.
    fn match_square_class(
        &self,
        b: &Element,
        extension: &QuadraticExtension,
        factors: &[ZPoly],
        units: &[Vec<usize>],
        count: usize,
    ) -> Result<Vec<usize>> {
        const CACHED: usize = 96;
        let find = |count| Character::above(b.field().monic(), LEAST_PRIME, |_| true).take(count).try_vec();
        let first = self.first_characters.get(|| find(CACHED))?;
        let characters = if count <= CACHED { first[..count].to_vec() } else { find(count)? };
        let mut target = Bits::with_capacity(characters.len());
        let mut vectors = vec![target.clone(); units.len()];
        for (position, character) in characters.iter().enumerate() {
            let Some(radicand) = character.residue(&extension.radicand) else { continue };
            let shift = (extension.k * character.theta as i64).rem_euclid(character.prime as i64) as u64;
            let of_factors: Option<Vec<bool>> =
                factors.iter().map(|factor| of_norm(character, factor, [radicand, shift])).collect();
            let of_target = character.residue(b.value()).and_then(|residue| character.of_residue(residue));
            let (Some(of_factors), Some(of_target)) = (of_factors, of_target) else { continue };
            target.set(position, of_target);
            for (vector, unit) in vectors.iter_mut().zip(units) {
                vector.set(position, unit.iter().fold(false, |sum, &index| sum ^ of_factors[index]));
            }
        }
        let mut span = Echelon::default();
        vectors.into_iter().for_each(|vector| span.push(vector));
        let chosen = span.express(target).ok_or_else(|| Error::internal("a norm is not that of an S-unit"))?;
        let mut is_used = Bits::with_capacity(factors.len());
        chosen.iter().flat_map(|&unit| &units[unit]).for_each(|&index| is_used.toggle(index));
        Ok(is_used.ones().collect())
    }
}
