//! Roots by p-adic lifting.
//!
//! If d·a lies in Z[θ] and a is bⁿ, then d·T'(θ)·b does too. Modulo p^N it is a sum of one term for each
//! factor of T. For n = 2 each is known up to sign, and the right signs give small coefficients; for
//! odd n, a prime is chosen where each is unique. The precision rises from a guess to a proved bound.

use super::power::unscale;
use super::{Element, NumberField};
use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::pari::{Extension, FiniteField, Fq, FqPoly, Int, Irreducible, Prime, WordPrime, ZPoly};
use crate::words::pow_mod;
use num_integer::gcd;

/// With more factors than this modulo every prime tried, there are too many signs to try.
const MAX_FACTORS: usize = 14;

/// Primes to look at in each round, unless one has very few factors.
const PRIMES_PER_ROUND: usize = 8;

/// Primes to look at for one where n-th roots are unique, before leaving it to PARI.
const PRIMES_FOR_ODD_ROOTS: usize = 60;

/// A false root is small modulo p^N by this many bits only by chance. The precision has more to spare.
const TELLING_BITS: u64 = 40;

pub enum Lifted {
    /// d·T'(θ) times a root, where d is the element's denominator. If n is odd there is no other.
    Root(ZPoly),
    NoRoot,
    /// The local roots combine in too many ways at every prime that was tried.
    TooManyChoices,
}

/// An element of Z[θ] over an integer.
struct Radicand {
    numerator: ZPoly,
    denominator: Int,
}

impl Radicand {
    /// Unless the denominator is not a unit.
    fn modulo(&self, modulus: &Int) -> Result<Option<ZPoly>> {
        if self.denominator.is_one() {
            return Ok(Some(self.numerator.clone()));
        }
        Ok(self
            .denominator
            .inverse_mod(modulus)?
            .map(|inverse| self.numerator.modulo(modulus)?.scale(&inverse))
            .transpose()?)
    }
}

/// A prime where T is squarefree and a is a unit, with each factor of T and the residue of a there.
struct Splitting {
    prime: Prime,
    factors: Vec<(Irreducible, Extension, Fq)>,
}

/// For a nonzero element, and n = 2 or odd.
pub fn scaled_root(a: &Element, n: u32) -> Result<Lifted> {
    if n == 2 {
        return scaled_square_root(a.field(), &Radicand { numerator: a.integral()?, denominator: 1.into() });
    }
    let (numerator, denominator) = (a.primitive()?.scale(&a.content()?.numerator())?, a.content()?.denominator());
    scaled_odd_root(a.field(), &Radicand { numerator, denominator }, n)
}

fn scaled_square_root(field: &NumberField, a: &Radicand) -> Result<Lifted> {
    if field.has_non_square_residue(&a.numerator)? {
        return Ok(Lifted::NoRoot);
    }
    let (mut prime, mut best) = (64, None::<Splitting>);
    for bits in precisions(field, a, 2) {
        for _ in 0..PRIMES_PER_ROUND {
            let splitting = next_splitting(field, a, &mut prime)?;
            for (_, _, residue) in &splitting.factors {
                if !residue.has_square_root()? {
                    return Ok(Lifted::NoRoot);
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
        let Some(splitting) = best.as_ref().filter(|best| best.factors.len() <= MAX_FACTORS) else {
            return Ok(Lifted::TooManyChoices);
        };
        if let Some(root) = lift(field, a, 2, splitting, bits)? {
            return Ok(Lifted::Root(root));
        }
    }
    Ok(Lifted::NoRoot)
}

fn scaled_odd_root(field: &NumberField, a: &Radicand, n: u32) -> Result<Lifted> {
    let (mut prime, exponent) = (64, u64::from(n));
    for _ in 0..PRIMES_FOR_ODD_ROOTS {
        let splitting = next_splitting(field, a, &mut prime)?;
        let is_unique = |(factor, ..): &(Irreducible, _, _)| {
            gcd(pow_mod(prime, factor.len() as u64 - 1, exponent) + exponent - 1, exponent) == 1
        };
        if !exponent.is_multiple_of(prime) && splitting.factors.iter().all(is_unique) {
            let root = precisions(field, a, n).find_map(|bits| lift(field, a, n, &splitting, bits).transpose());
            return Ok(root.transpose()?.map_or(Lifted::NoRoot, Lifted::Root));
        }
    }
    Ok(Lifted::TooManyChoices)
}

/// T'(θ)·b is the sum of b(r)·T/(X - r) over the roots r. Mignotte's bound for the quotient and
/// Cauchy's for r give the last size; the first leaves out the powers of r.
fn precisions(field: &NumberField, a: &Radicand, n: u32) -> impl Iterator<Item = u64> + use<> {
    let root_bits = a.numerator.bits() / u64::from(n) + a.denominator.bits() - 1;
    let first = root_bits + field.monic().bits() + 2 * field.degree() as u64 + 64;
    let enough = first + a.numerator.degree().unwrap_or(0) as u64 * (field.monic().bits() + 1) / u64::from(n);
    std::iter::successors(Some(first), move |&bits| (bits < enough).then(|| enough.min(2 * bits)))
}

fn next_splitting(field: &NumberField, a: &Radicand, last: &mut u64) -> Result<Splitting> {
    loop {
        let prime = Prime::from(WordPrime::after(*last)?);
        *last = prime.low_word();
        let Some(a) = a.modulo(&prime)? else { continue };
        let residues = FiniteField::prime(&prime);
        let (monic, a) = (FqPoly::reduce(&residues, field.monic())?, FqPoly::reduce(&residues, &a)?);
        if monic.is_squarefree()? && monic.is_coprime_to(&a)? {
            let factors = monic.factor()?.into_iter().map(|(factor, _)| {
                let extension = Extension::new(&factor)?;
                let residue = extension.reduce(&a)?;
                Ok((factor, extension, residue))
            });
            return Ok(Splitting { prime, factors: factors.try_vec()? });
        }
    }
}

fn lift(
    field: &NumberField,
    a: &Radicand,
    n: u32,
    Splitting { prime, factors }: &Splitting,
    bits: u64,
) -> Result<Option<ZPoly>> {
    let monic = field.monic();
    let precision = bits / (prime.bits() - 1) + 1;
    let modulus = prime.pow(precision)?;
    let lifted = monic.lift_factors(
        &factors.iter().map(|(factor, ..)| factor.lift()).collect::<Result<Vec<_>, _>>()?,
        prime,
        precision,
    )?;
    let (unit, mut terms) = (a.modulo(&modulus)?.ok_or(Error::DivisionByZero)?, Vec::new());
    for (factor, (_, extension, residue)) in lifted.iter().zip(factors) {
        let reduce = |polynomial: &ZPoly| Ok::<_, Error>(polynomial.div_rem(factor, Some(&modulus))?.1);
        let Some(start) = residue.root(n)? else { return Ok(None) };
        let root = reduce(&unit)?.lift_root(n, &extension.lift(&start)?.lift()?, factor, prime, precision)?;
        let root = root.scale(&a.denominator)?;
        // Modulo this factor g, T' is g'·(T/g); modulo the others, T/g is zero.
        terms.push(
            reduce(&root.mul(&factor.derivative()?)?)?
                .mul(&monic.div_rem(factor, Some(&modulus))?.0)?
                .modulo(&modulus)?,
        );
    }

    // The value at 2 stands in for all the coefficients.
    let values = terms.iter().map(|term| term.evaluate(&2.into())).collect::<Result<Vec<_>, _>>()?;
    let is_small = |value: &Int| {
        Ok::<_, Error>(ZPoly::constant(value.clone())?.centred(&modulus)?.bits() + TELLING_BITS < modulus.bits())
    };
    for signs in 0..if n == 2 { 1_u64 << (terms.len() - 1) } else { 1 } {
        let sign = |index: usize| Int::from(if signs >> index.min(MAX_FACTORS) & 1 == 1 { -1 } else { 1 });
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
                        == monic.derivative()?.mul(&monic.derivative()?)?.mul(&a.numerator)?.rem(monic)?
                }
                _ => {
                    let power = unscale(field, &candidate, &a.denominator)?.pow(n.into())?;
                    power.value().scale(&a.denominator.clone().into())? == a.numerator.to_rational()
                }
            };
            if is_root {
                return Ok(Some(candidate));
            }
        }
    }
    Ok(None)
}
