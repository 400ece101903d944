//! An order that is maximal at one prime, for PARI's `idealprimedec`.
//!
//! PARI's own Round 4 can loop forever (vendor-notes.md), so the basis comes from the completions.

use super::NumberField;
use super::integers::Integers;
use crate::error::Result;
use crate::local::LocalRing;
use crate::pari::{Int, Order, QPoly, ZPoly};

/// `nfinit` writes the codifferent with two generators, which takes minutes if one of these primes
/// divides the index very often.
const SMOOTH_PRIMES: [u64; 15] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];
const HARMLESS_EXPONENT: u64 = 200;

/// Some order that holds Z[θ].
pub fn base_order(field: &NumberField) -> Result<&Order> {
    field.caches().base_order.get(|| enlarged_by(field, Vec::new()))
}

pub fn at(field: &NumberField, prime: &Int) -> Result<Order> {
    let basis = local_basis(field, prime)?;
    if basis.is_empty() { base_order(field).cloned() } else { enlarged_by(field, basis) }
}

fn enlarged_by(field: &NumberField, mut elements: Vec<QPoly>) -> Result<Order> {
    let discriminant = field.monic().discriminant()?;
    for prime in SMOOTH_PRIMES.map(Int::from) {
        if discriminant.remove(&prime)?.0 > HARMLESS_EXPONENT {
            elements.extend(local_basis(field, &prime)?);
        }
    }
    order_spanned_by(field, &elements, Order::new)
}

/// The order that Z[θ] and some nonzero elements span, built by one of `Order`'s constructors.
pub fn order_spanned_by(
    field: &NumberField,
    elements: &[QPoly],
    build: fn(&ZPoly, &[ZPoly], &Int) -> Result<Order>,
) -> Result<Order> {
    let parts = elements.iter().map(QPoly::split_content).collect::<Result<Vec<_>>>()?;
    let denominator =
        parts.iter().try_fold(Int::from(1), |multiple, (content, _)| multiple.lcm(&content.denominator()))?;
    let numerators = parts
        .iter()
        .map(|(content, primitive)| primitive.scale(&content.mul(&denominator.clone().into())?.numerator()));
    build(field.monic(), &numerators.collect::<Result<Vec<_>>>()?, &denominator)
}

/// Elements that, with Z[θ], span an order that is maximal at p.
///
/// An orthogonal basis of one completion, times the other local factors, is still orthogonal there
/// and is nearly zero in the other completions. Dividing each element by as much of p as stays
/// integral then gives a basis of the product of the valuation rings, by Nakayama's lemma.
pub fn local_basis(field: &NumberField, prime: &Int) -> Result<Vec<QPoly>> {
    let ring = Integers::at(prime);
    if ring.reduce(field.monic())?.is_squarefree()? {
        return Ok(Vec::new());
    }
    let factors = field.local_factors(prime)?;
    let mut precision = 2;
    loop {
        let modulus = ring.prime_power(precision)?;
        let mut fractions = Vec::new();
        for (index, factor) in factors.iter().enumerate() {
            let mut cofactor = ZPoly::constant(1)?;
            for (_, other) in factors.iter().enumerate().filter(|&(other, _)| other != index) {
                cofactor = cofactor.mul(&other.completion.factor(precision)?)?.modulo(&modulus)?;
            }
            let (completion, offset) = (&factor.completion, factor.completion.valuation(&cofactor)?);
            for element in completion.orthogonal_basis()? {
                let exponent = (offset + completion.valuation(&element)?) / completion.ramification_index() as i64;
                if exponent > 0 {
                    fractions.push((element.mul(&cofactor)?.modulo(&modulus)?, exponent));
                }
            }
        }
        match fractions.iter().map(|&(_, exponent)| exponent).max() {
            Some(largest) if largest >= precision => precision = 2 * largest,
            _ => {
                let divide = |(numerator, exponent): &(ZPoly, i64)| {
                    numerator.to_rational().divide(&ring.prime_power(*exponent)?.into())
                };
                return fractions.iter().map(divide).collect();
            }
        }
    }
}
