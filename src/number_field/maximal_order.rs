//! An order that is maximal at one prime, for PARI's `idealprimedec`.
//!
//! PARI's own Round 4 can loop forever (vendor-notes.md), so the basis comes from the completions.
//! The direct route must not rest on those, so its orders are then proved to be maximal.

use super::NumberField;
use super::places::Integers;
use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::local::LocalRing;
use crate::pari::{FiniteField, FqPoly, Int, Order, Prime, QPoly, WordPrime, ZPoly};

/// `nfinit` writes the codifferent with two generators, which takes minutes if one of these primes
/// divides the index very often.
const SMOOTH_PRIMES: [WordPrime; 15] = WordPrime::table([2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47]);
const HARMLESS_EXPONENT: u64 = 200;

/// Some order that holds Z[θ].
pub fn base_order(field: &NumberField) -> Result<&Order> {
    field.caches().base_order.get(|| enlarged_by(field, Vec::new()))
}

impl NumberField {
    /// The primes of the discriminant of θ.
    pub(crate) fn discriminant_primes(&self) -> Result<&[Prime]> {
        let factor = || self.factoring().forgetful().primes_of(&[self.monic().discriminant()?]);
        self.caches().discriminant_primes.get(factor).map(Vec::as_slice)
    }
}

/// An order that is proved to be maximal at p.
pub fn at(field: &NumberField, prime: &Prime) -> Result<Order> {
    let basis = proved_basis(field, prime)?;
    if basis.is_empty() { base_order(field).cloned() } else { enlarged_by(field, basis) }
}

/// [`local_basis`], after a proof that rests on nothing but PARI's arithmetic.
fn proved_basis(field: &NumberField, prime: &Prime) -> Result<Vec<QPoly>> {
    if FqPoly::reduce(&FiniteField::prime(prime), field.monic())?.is_squarefree()? {
        return Ok(Vec::new());
    }
    let basis = local_basis(field, prime)?;
    if is_maximal(field, &basis, prime)? { Ok(basis) } else { Err(Error::internal("an order is not maximal")) }
}

fn is_maximal(field: &NumberField, basis: &[QPoly], prime: &Prime) -> Result<bool> {
    let (numerators, denominator) = over_one_denominator(basis)?;
    Ok(Order::is_maximal_span(field.monic(), &numerators, &denominator, prime)?)
}

fn enlarged_by(field: &NumberField, mut elements: Vec<QPoly>) -> Result<Order> {
    let discriminant = field.monic().discriminant()?;
    for prime in SMOOTH_PRIMES.map(Prime::from) {
        if discriminant.remove(&prime)?.0 > HARMLESS_EXPONENT {
            elements.extend(proved_basis(field, &prime)?);
        }
    }
    order_spanned_by(field, &elements)
}

/// The order that Z[θ] and some nonzero elements span.
pub fn order_spanned_by(field: &NumberField, elements: &[QPoly]) -> Result<Order> {
    let (numerators, denominator) = over_one_denominator(elements)?;
    Ok(Order::new(field.monic(), &numerators, &denominator)?)
}

/// The same where that is the maximal order, whose ramified primes are among the given ones.
pub fn maximal_order_spanned_by(field: &NumberField, elements: &[QPoly], mut primes: Vec<Prime>) -> Result<Order> {
    let (numerators, denominator) = over_one_denominator(elements)?;
    primes.sort();
    primes.dedup();
    Ok(Order::maximal(field.monic(), &numerators, &denominator, &primes)?)
}

fn over_one_denominator(elements: &[QPoly]) -> Result<(Vec<ZPoly>, Int)> {
    let parts = elements.iter().map(QPoly::split_content).collect::<Result<Vec<_>, _>>()?;
    let denominator =
        parts.iter().try_fold(Int::from(1), |multiple, (content, _)| multiple.lcm(&content.denominator()))?;
    let numerators = parts
        .iter()
        .map(|(content, primitive)| primitive.scale(&content.mul(&denominator.clone().into())?.numerator()));
    Ok((numerators.collect::<Result<_, _>>()?, denominator))
}

/// Elements that, with Z[θ], span an order that is maximal at p.
///
/// An orthogonal basis of one completion, times the other local factors, is still orthogonal there
/// and is nearly zero in the other completions. Dividing each element by as much of p as stays
/// integral then gives a basis of the product of the valuation rings, by Nakayama's lemma.
pub fn local_basis(field: &NumberField, prime: &Prime) -> Result<Vec<QPoly>> {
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
                    Ok(numerator.to_rational().divide(&ring.prime_power(*exponent)?.into())?)
                };
                return fractions.iter().map(divide).try_vec();
            }
        }
    }
}

#[test]
fn a_fault_in_the_local_basis_is_caught() -> Result<()> {
    // The polynomial, a prime, a basis, and a smaller ring than the one that it spans.
    for (polynomial, prime, basis, smaller) in [
        ("x^2 - 80", 2, vec!["(x + 4)/8"], vec!["x/4"]),
        ("x^3 - x^2 - 2*x - 8", 2, vec!["(x^2 + x)/2"], vec![]),
        ("x^3 - 2*27^2", 3, vec!["x/9", "x^2/81"], vec!["x/3", "x^2/27"]),
        ("x^4 - 10*x^2 + 1", 2, vec!["(x^2 + 1)/2", "(x^3 + x^2 - x - 1)/4"], vec!["(x^2 + 1)/2", "(x^3 + x)/2"]),
        ("x^2 - 3*1000003^4", 1_000_003, vec!["x/1000003^2"], vec!["x/1000003"]),
    ] {
        let (field, prime) = (NumberField::new(polynomial)?, Prime::test(&prime.into())?.unwrap());
        let passes = |basis: &[&str]| {
            let basis = basis.iter().map(|&text| Ok(field.element(text)?.value().clone())).try_vec();
            is_maximal(&field, &basis?, &prime)
        };
        assert!(at(&field, &prime).is_ok() && passes(&basis)?, "{polynomial}");
        assert!(!passes(&smaller)? && !passes(&[])?, "{polynomial}");
        // This spans no ring.
        assert!(!passes(&[&basis[..], &[&format!("(x + 1)/{prime}^5")]].concat())?, "{polynomial}");
    }
    Ok(())
}
