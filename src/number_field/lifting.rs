//! Roots by p-adic lifting.
//!
//! If a in Z[θ] is bⁿ, then T'(θ)·b lies in Z[θ] too. Modulo p^N it is a sum of one term for each
//! factor of T. For n = 2 each is known up to sign, and the right signs give small coefficients; for
//! odd n, a prime is chosen where each is unique. The precision rises from a guess to a proved bound.

use super::{NumberField, power};
use crate::error::Result;
use crate::pari::{Extension, FiniteField, Fq, FqPoly, Int, ZPoly, next_prime};
use crate::words::{gcd, pow_mod};

/// With more factors than this modulo every prime tried, there are too many signs to try.
const MOST_FACTORS: usize = 14;

/// Primes to look at in each round, unless one has very few factors.
const PRIMES_PER_ROUND: usize = 8;

/// Primes to look at for one where n-th roots are unique, before leaving it to PARI.
const PRIMES_FOR_ODD_ROOTS: usize = 60;

/// A prime where T is squarefree and a is a unit, with each factor of T and the residue of a there.
struct Splitting {
    prime: Int,
    factors: Vec<(FqPoly, Extension, Fq)>,
}

/// T'(θ) times a square root of a nonzero element of Z[θ], if it has one.
pub fn scaled_square_root(field: &NumberField, a: &ZPoly) -> Result<Option<ZPoly>> {
    if field.has_non_square_residue(a)? {
        return Ok(None);
    }
    let (mut prime, mut best) = (64, None::<Splitting>);
    for bits in precisions(field, a, 2) {
        for _ in 0..PRIMES_PER_ROUND {
            let splitting = next_splitting(field, a, &mut prime)?;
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
            return power::scaled_root_by_pari(field, a, 2);
        };
        if let Some(root) = lift(field, a, 2, splitting, bits)? {
            return Ok(Some(root));
        }
    }
    Ok(None)
}

/// The same for an odd n.
pub fn scaled_odd_root(field: &NumberField, a: &ZPoly, n: u32) -> Result<Option<ZPoly>> {
    let (mut prime, exponent) = (64, u64::from(n));
    for _ in 0..PRIMES_FOR_ODD_ROOTS {
        let splitting = next_splitting(field, a, &mut prime)?;
        let is_unique = |(factor, ..): &(FqPoly, _, _)| {
            gcd(pow_mod(prime, factor.len() as u64 - 1, exponent) + exponent - 1, exponent) == 1
        };
        if !exponent.is_multiple_of(prime) && splitting.factors.iter().all(is_unique) {
            return precisions(field, a, n)
                .find_map(|bits| lift(field, a, n, &splitting, bits).transpose())
                .transpose();
        }
    }
    power::scaled_root_by_pari(field, a, n)
}

/// T'(θ)·b is the sum of b(r)·T/(X - r) over the roots r. Mignotte's bound for the quotient and
/// Cauchy's for r give the last size; the first leaves out the powers of r.
fn precisions(field: &NumberField, a: &ZPoly, n: u32) -> impl Iterator<Item = u64> + use<> {
    let first = a.bits() / u64::from(n) + field.monic().bits() + 2 * field.degree() as u64 + 64;
    let enough = first + a.degree().unwrap_or(0) as u64 * (field.monic().bits() + 1) / u64::from(n);
    std::iter::successors(Some(first), move |&bits| (bits < enough).then(|| enough.min(2 * bits)))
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

fn lift(
    field: &NumberField,
    a: &ZPoly,
    n: u32,
    Splitting { prime, factors }: &Splitting,
    bits: u64,
) -> Result<Option<ZPoly>> {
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
        let Some(start) = residue.root(n)? else { return Ok(None) };
        let root = reduce(a)?.lift_root(n, &extension.lift(&start)?.lift()?, factor, prime, precision)?;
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
    for signs in 0..if n == 2 { 1_u64 << (terms.len() - 1) } else { 1 } {
        let sign = |index: usize| Int::from(if signs >> index.min(MOST_FACTORS) & 1 == 1 { -1 } else { 1 });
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
            // Squares are cheaper than a division; for higher powers, the division keeps the size down.
            let is_root = match n {
                2 => {
                    candidate.mul(&candidate)?.rem(monic)?
                        == monic.derivative()?.mul(&monic.derivative()?)?.mul(a)?.rem(monic)?
                }
                _ => {
                    *field
                        .wrap(candidate.to_rational().div_mod(&monic.derivative()?.to_rational(), monic)?)
                        .pow(n.into())?
                        .value()
                        == a.to_rational()
                }
            };
            if is_root {
                return Ok(Some(candidate));
            }
        }
    }
    Ok(None)
}
