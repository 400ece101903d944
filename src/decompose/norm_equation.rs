//! a = x² + y², as a norm equation from L = K(i).
//!
//! If S holds the primes of a and generates the class group of L, then a is the norm of an S-unit
//! (Simon, *Solving norm equations in relative number fields using S-units*, 2002). It is enough to
//! match a up to squares, which is linear algebra over F_2 and never expands a large unit. Lattice
//! reduction then makes the solution small.

use crate::cache::Lazy;
use crate::error::{Error, Result};
use crate::number_field::{evaluate_mod, large_prime_roots, local_basis, order_spanned_by};
use crate::pari::{ClassGroup, FiniteField, FqPoly, Int, Order, QPoly, ZPoly, next_prime};
use crate::words::pow_mod;
use crate::{Element, NumberField, deadline};

/// Past this size of the discriminant of K(i), `bnfinit` takes minutes or more.
const QUICK_DISCRIMINANT_BITS: u64 = 160;

/// Past this size it is not started at all.
const HOPELESS_DISCRIMINANT_BITS: u64 = 320;

/// L = Q(ξ), with ξ = θ + k·i.
pub struct GaussianExtension {
    field: NumberField,
    k: i64,
    /// θ, as an element of L.
    theta: Element,
    order: Order,
    group: ClassGroup,
    /// The rational primes under the generators of the class group.
    class_primes: Vec<Int>,
    first_characters: Lazy<Vec<Character>>,
}

/// x + y·i.
type Gaussian = [Element; 2];

fn multiply([a, b]: &Gaussian, [c, d]: &Gaussian) -> Result<Gaussian> {
    Ok([((a * c)? - b * d)?, ((a * d)? + b * c)?])
}

fn norm([x, y]: &Gaussian) -> Result<Element> {
    (x * x)? + y * y
}

/// A polynomial over Q at a Gaussian point.
fn evaluate(polynomial: &QPoly, point: &Gaussian) -> Result<Gaussian> {
    let field = point[0].field();
    polynomial.coefficients().rev().try_fold([field.constant(0)?, field.constant(0)?], |value, coefficient| {
        let [x, y] = multiply(&value, point)?;
        Ok([(x + field.constant(coefficient))?, y])
    })
}

fn substitute(polynomial: &QPoly, point: &Element) -> Result<Element> {
    polynomial.coefficients().rev().try_fold(point.field().constant(0)?, |value, coefficient| {
        (value * point)? + point.field().constant(coefficient)
    })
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

impl GaussianExtension {
    /// `basis` is a basis of the maximal order of K, which must not hold i.
    pub fn new(base: &NumberField, basis: &[QPoly]) -> Result<Self> {
        let (field, k, i) = adjoin_i(base)?;
        let theta = (field.generator()? - &i * k)?;
        // The ring of integers of K, with i adjoined, is maximal away from 2.
        let mut elements = local_basis(&field, &2.into())?;
        for element in basis {
            let image = substitute(element, &theta)?;
            elements.extend([(&image * &i)?.value().clone(), image.value().clone()]);
        }
        let order = order_spanned_by(&field, &elements, Order::reduced)?;
        let limit =
            if deadline::can_stop_a_running_call() { HOPELESS_DISCRIMINANT_BITS } else { QUICK_DISCRIMINANT_BITS };
        if order.discriminant_bits() > limit {
            return Err(Error::undecided(crate::Cause::GaveUp));
        }
        let group = ClassGroup::new(&order)?;
        let class_primes = base.factoring().primes_of(&group.generator_minima()?)?;
        Ok(Self { field, k, theta, order, group, class_primes, first_characters: Lazy::default() })
    }

    /// x and y, for an element of length 2.
    pub fn solve(&self, a: &Element) -> Result<Gaussian> {
        let base = a.field();
        let integral = base.wrap(a.integral()?.to_rational());
        let (factors, units) = self.units(&integral)?;
        let xi = [base.wrap(QPoly::variable()?), base.constant(self.k)?];
        for spare in [24, 96, 384] {
            let chosen = self.match_square_class(&integral, &factors, &units, units.len() + spare)?;
            let product = chosen.iter().try_fold(self.field.constant(1)?, |product, &index| {
                product * self.field.wrap(factors[index].to_rational())
            })?;
            let beta = evaluate(&product.primitive()?.to_rational(), &xi)?;
            if let Some(root) = (&integral * norm(&beta))?.nth_root(2)? {
                let scale = (&integral / root)?;
                let [x, y] = self.shrink([(&beta[0] * &scale)?, (&beta[1] * &scale)?], &integral, &xi)?;
                let denominator = base.constant(a.content()?.denominator())?;
                return Ok([(x / &denominator)?, (y / &denominator)?]);
            }
        }
        Err(Error::internal("a norm equation was not solved"))
    }

    /// The distinct factors of the S-units, and each S-unit as a list of their indices.
    fn units(&self, a: &Element) -> Result<(Vec<ZPoly>, Vec<Vec<usize>>)> {
        let image = substitute(a.value(), &self.theta)?;
        let mut primes = a.field().factoring().primes_of(&a.support()?)?;
        primes.retain(|prime| !self.class_primes.contains(prime));
        let mut ideals = Vec::new();
        for prime in &self.class_primes {
            ideals.extend(self.order.prime_ideals(prime)?);
        }
        for prime in &primes {
            for ideal in self.order.prime_ideals(prime)? {
                if image.valuation_at(&ideal)? != 0 {
                    ideals.push(ideal);
                }
            }
        }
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
        factors: &[ZPoly],
        units: &[Vec<usize>],
        count: usize,
    ) -> Result<Vec<usize>> {
        const CACHED: usize = 96;
        let first = self.first_characters.get(|| characters(a.field(), CACHED))?;
        let characters = if count <= CACHED { first[..count].to_vec() } else { characters(a.field(), count)? };
        let target = a.integral()?;
        let mut columns = vec![Vec::new(); units.len() + 1];
        for character in &characters {
            let of_factors: Option<Vec<bool>> =
                factors.iter().map(|factor| character.of_norm(factor, self.k as u64)).collect();
            let of_target = character.of_residue(evaluate_mod(&target, character.theta, character.prime));
            let (Some(of_factors), Some(of_target)) = (of_factors, of_target) else { continue };
            let of_units =
                units.iter().map(|unit| unit.iter().fold(false, |parity, &index| parity ^ of_factors[index]));
            columns
                .iter_mut()
                .zip(of_units.chain([of_target]))
                .for_each(|(column, bit)| column.push(Int::from(u64::from(bit))));
        }
        let two = FiniteField::prime(&2.into());
        let columns = columns.iter().map(|column| FqPoly::from_integers(&two, column)).collect::<Result<Vec<_>>>()?;
        let relation = FqPoly::relations(&two, &columns)?.into_iter().find(|relation| !relation[units.len()].is_zero());
        let relation =
            relation.ok_or_else(|| Error::internal("an element of length 2 is not the norm of an S-unit"))?;
        let mut is_used = vec![false; factors.len()];
        units
            .iter()
            .zip(relation)
            .filter(|(_, weight)| !weight.is_zero())
            .flat_map(|(unit, _)| unit)
            .for_each(|&index| is_used[index] ^= true);
        Ok((0..factors.len()).filter(|&index| is_used[index]).collect())
    }

    /// All solutions are β·γ/γ̄ (Hilbert's Theorem 90). A γ for which γ and β·γ are both short
    /// integers leaves a numerator about the size of √a, over a denominator bounded by the field.
    fn shrink(&self, beta: Gaussian, a: &Element, xi: &Gaussian) -> Result<Gaussian> {
        let i = ((self.field.generator()? - &self.theta)? / self.k)?;
        let in_extension = (substitute(beta[0].value(), &self.theta)? + substitute(beta[1].value(), &self.theta)? * i)?;
        let weight = Int::from(1).shift(
            (a.primitive_norm()?.bits() / a.field().degree() as u64 + a.content()?.numerator().bits()) as i64 / 2,
        )?;
        let gamma = evaluate(&self.order.short_denominator(in_extension.value(), &weight)?, xi)?;
        let ([x, y], divisor) = (multiply(&multiply(&beta, &gamma)?, &gamma)?, norm(&gamma)?);
        let shrunk = [(x / &divisor)?, (y / &divisor)?];
        let size = |solution: &Gaussian| solution[0].value().bits() + solution[1].value().bits();
        Ok(if size(&shrunk) < size(&beta) { shrunk } else { beta })
    }
}

/// L, k and i. If T(X - k·i) = U + i·V, then ξ is a root of U² + V², and i = -U(ξ)/V(ξ).
fn adjoin_i(base: &NumberField) -> Result<(NumberField, i64, Element)> {
    for k in 1_i64.. {
        let (x, mut u, mut v) = (QPoly::variable()?, QPoly::new(&[])?, QPoly::new(&[])?);
        for coefficient in base.monic().coefficients().rev() {
            (u, v) = (
                u.mul(&x)?.add(&v.scale(&k.into())?)?.add(&QPoly::constant(coefficient)?)?,
                v.mul(&x)?.sub(&u.scale(&k.into())?)?,
            );
        }
        match NumberField::from_polynomial(&u.mul(&u)?.add(&v.mul(&v)?)?, Some("x")) {
            Ok(field) => return Ok((field.clone(), k, (field.wrap(u.neg()?) / field.wrap(v))?)),
            Err(Error::Reducible { .. }) => {}
            Err(error) => return Err(error),
        }
    }
    Err(Error::internal("K(i) has no generator"))
}
