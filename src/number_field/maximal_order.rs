//! An order that is maximal at one prime, for PARI's `idealprimedec`.
//!
//! PARI's own Round 4 can loop forever (vendor-notes.md), so the basis comes from the completions.

use super::NumberField;
use super::integers::Integers;
use crate::error::Result;
use crate::local::LocalRing;
use crate::pari::{Int, Order, ZPoly};

/// Z[θ].
pub fn equation_order(field: &NumberField) -> Result<&Order> {
    field.caches().equation_order.get(|| Order::new(field.monic(), &[], &1.into()))
}

pub fn at(field: &NumberField, prime: &Int) -> Result<Order> {
    let fractions = local_basis(field, prime)?;
    let Some(largest) = fractions.iter().map(|&(_, exponent)| exponent).max() else {
        return equation_order(field).cloned();
    };
    let ring = Integers::at(prime);
    let numerators = fractions.iter().map(|(numerator, exponent)| ring.shift(numerator, largest - exponent));
    Order::new(field.monic(), &numerators.collect::<Result<Vec<_>>>()?, &ring.prime_power(largest)?)
}

/// Pairs (g, k) such that Z[θ] and the g(θ)/p^k span an order that is maximal at p.
///
/// An orthogonal basis of one completion, times the other local factors, is still orthogonal there
/// and is nearly zero in the other completions. Dividing each element by as much of p as stays
/// integral then gives a basis of the product of the valuation rings, by Nakayama's lemma.
pub fn local_basis(field: &NumberField, prime: &Int) -> Result<Vec<(ZPoly, i64)>> {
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
            _ => return Ok(fractions),
        }
    }
}
