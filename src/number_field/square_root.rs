//! Square roots by p-adic lifting.
//!
//! If a in Z[θ] is b², then T'(θ)·b lies in Z[θ] too. Modulo p^N it is a sum of one term for each
//! factor of T, each known up to sign; the right signs give small coefficients. The precision
//! rises from a guess to a proved bound, and residues at more primes are tested on the way.

use super::{Element, NumberField, power};
use crate::error::Result;
use crate::pari::{Extension, FiniteField, Fq, FqPoly, Int, ZPoly, next_prime};

/// With more factors than this modulo every prime tried, there are too many signs to try.
const MOST_FACTORS: usize = 14;

/// Primes to look at in each round, unless one has very few factors.
const PRIMES_PER_ROUND: usize = 8;

/// A prime where T is squarefree and a is a unit, with each factor of T and the residue of a there.
struct Splitting {
    prime: Int,
    factors: Vec<(FqPoly, Extension, Fq)>,
}

/// T'(θ) times a square root of the nonzero `a.integral()`, if it has one.
pub fn scaled_square_root(a: &Element) -> Result<Option<ZPoly>> {
    let (field, integral) = (a.field(), a.integral()?);
    if field.has_non_square_residue(&integral)? {
        return Ok(None);
    }
    // T'(θ)·b is the sum of b(r)·T/(X - r) over the roots r. Mignotte's bound for the quotient and
    // Cauchy's for r give the second size; the first leaves out the powers of r.
    let mut bits = integral.bits() / 2 + field.monic().bits() + 2 * field.degree() as u64 + 64;
    let enough_bits = bits + integral.degree().unwrap_or(0) as u64 * (field.monic().bits() + 1) / 2;
    let (mut prime, mut best) = (64, None::<Splitting>);
    loop {
        for _ in 0..PRIMES_PER_ROUND {
            let splitting = next_splitting(field, &integral, &mut prime)?;
            for (_, _, residue) in &splitting.factors {
                if !residue.is_square()? {
                    return Ok(None);
                }
            }
            let count = splitting.factors.len();
            if best.as_ref().is_none_or(|best| count < best.factors.len()) {
                best = Some(splitting);
            }
            if count <= 2 + field.degree() / 32 {
                break;
            }
        }
        let Some(splitting) = best.as_ref().filter(|best| best.factors.len() <= MOST_FACTORS) else {
            return power::scaled_root_by_pari(field, &integral, 2);
        };
        let root = lift(field, &integral, splitting, bits)?;
        if root.is_some() || bits == enough_bits {
            return Ok(root);
        }
        bits = enough_bits.min(2 * bits);
    }
}

fn next_splitting(field: &NumberField, a: &ZPoly, prime: &mut u64) -> Result<Splitting> {
    loop {
        *prime = next_prime(*prime)?;
        let residues = FiniteField::prime(&(*prime).into());
        let (monic, a) = (FqPoly::reduce(&residues, field.monic())?, FqPoly::reduce(&residues, a)?);
        if monic.is_squarefree()? && monic.gcd(&a)?.is_one() {
            let factors = monic.factor()?.into_iter().map(|(factor, _)| {
                let extension = Extension::new(&factor)?;
                let residue = extension.reduce(&a)?;
                Ok((factor, extension, residue))
            });
            return Ok(Splitting { prime: (*prime).into(), factors: factors.collect::<Result<_>>()? });
        }
    }
}

fn lift(field: &NumberField, a: &ZPoly, Splitting { prime, factors }: &Splitting, bits: u64) -> Result<Option<ZPoly>> {
    let monic = field.monic();
    let precision = bits / (prime.bits() - 1) + 1;
    let modulus = prime.pow(precision)?;
    let lifted = monic.lift_factors(
        &factors.iter().map(|(factor, ..)| factor.lift()).collect::<Result<Vec<_>>>()?,
        prime,
        precision,
    )?;
    let mut terms = Vec::new();
    for (factor, (_, extension, residue)) in lifted.iter().zip(factors) {
        let reduce = |polynomial: &ZPoly| Ok::<_, crate::Error>(polynomial.div_rem(factor, Some(&modulus))?.1);
        let Some(start) = residue.root(2)? else { return Ok(None) };
        let root = reduce(a)?.lift_square_root(&extension.lift(&start)?.lift()?, factor, prime, precision)?;
        // Modulo this factor g, T' is g'·(T/g); modulo the others, T/g is zero.
        terms.push(
            reduce(&root.mul(&factor.derivative()?)?)?
                .mul(&monic.div_rem(factor, Some(&modulus))?.0)?
                .modulo(&modulus)?,
        );
    }

    // The value at 2 stands in for all the coefficients.
    let values = terms.iter().map(|term| term.evaluate(&2.into())).collect::<Result<Vec<_>>>()?;
    let is_small = |value: &Int| {
        Ok::<_, crate::Error>(ZPoly::constant(value.clone())?.centred(&modulus)?.bits() + 20 < modulus.bits())
    };
    let target = monic.derivative()?.mul(&monic.derivative()?)?.mul(a)?.rem(monic)?;
    for signs in 0..1_u32 << (terms.len() - 1) {
        let sign = |index: usize| Int::from(if signs >> index & 1 == 1 { -1 } else { 1 });
        if is_small(
            &values
                .iter()
                .enumerate()
                .try_fold(Int::from(0), |sum, (index, value)| sum.add(&value.mul(&sign(index))?))?,
        )? {
            let sum = terms
                .iter()
                .enumerate()
                .try_fold(ZPoly::new(&[])?, |sum, (index, term)| sum.add(&term.scale(&sign(index))?))?;
            let candidate = sum.centred(&modulus)?;
            if candidate.mul(&candidate)?.rem(monic)? == target {
                return Ok(Some(candidate));
            }
        }
    }
    Ok(None)
}
