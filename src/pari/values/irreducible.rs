//! Irreducible polynomials over a finite field, as a type that only a checked factorisation can build.

use crate::pari::{Error, FiniteField, FqPoly, Result};
use lru::LruCache;
use std::cell::RefCell;
use std::num::NonZeroUsize;
use std::ops::Deref;

/// Above this degree the test would cost much more than factoring, and PARI's word is taken.
const LARGEST_TESTED_DEGREE: usize = 32;

/// Over a small field the same few polynomials come up again and again, and their check costs more than PARI's work.
const MAX_REMEMBERED_BITS: u64 = 32;
const REMEMBERED: NonZeroUsize = NonZeroUsize::new(512).unwrap();

thread_local! {
    static CHECKED: RefCell<LruCache<FqPoly, Vec<(Irreducible, usize)>>> = RefCell::new(LruCache::new(REMEMBERED));
}

/// A monic irreducible polynomial.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Irreducible(FqPoly);

impl Irreducible {
    /// The polynomial x.
    pub fn variable(field: &FiniteField) -> Result<Self> {
        FqPoly::variable(field).map(Self)
    }

    /// For a polynomial that is irreducible by its construction.
    pub fn expect(polynomial: &FqPoly) -> Result<Self> {
        polynomial.as_irreducible()?.ok_or(Error::Misuse("a polynomial is not irreducible"))
    }
}

impl Deref for Irreducible {
    type Target = FqPoly;
    fn deref(&self) -> &FqPoly {
        &self.0
    }
}

impl From<Irreducible> for FqPoly {
    fn from(prime: Irreducible) -> Self {
        prime.0
    }
}

impl FqPoly {
    /// The distinct irreducible factors of a nonzero polynomial with their exponents, by increasing degree.
    pub fn factor(&self) -> Result<Vec<(Irreducible, usize)>> {
        let monic = self.monic()?;
        if monic.len() <= 2 {
            return Ok(if monic.is_constant() { Vec::new() } else { vec![(Irreducible(monic), 1)] });
        }
        let is_small = monic.len() as u64 * monic.field().size()?.bits() <= MAX_REMEMBERED_BITS;
        if is_small && let Ok(Some(factors)) = CHECKED.try_with(|checked| checked.borrow_mut().get(&monic).cloned()) {
            return Ok(factors);
        }
        let factors = monic.suggested_factors()?;
        if !is_factorisation(&monic, &factors)? {
            return Err(Error::unsound("a factorisation over a finite field is not one"));
        }
        let factors: Vec<_> = factors.into_iter().map(|(factor, exponent)| (Irreducible(factor), exponent)).collect();
        if is_small {
            // A thread that is ending has no table any more.
            let _ = CHECKED.try_with(|checked| checked.borrow_mut().put(monic, factors.clone()));
        }
        Ok(factors)
    }

    /// Its monic multiple, if it is irreducible.
    pub fn as_irreducible(&self) -> Result<Option<Irreducible>> {
        let mut factors = self.factor()?;
        Ok(factors.pop().filter(|(_, exponent)| *exponent == 1 && factors.is_empty()).map(|(factor, _)| factor))
    }
}

pub(in crate::pari) fn is_factorisation(monic: &FqPoly, factors: &[(FqPoly, usize)]) -> Result<bool> {
    let mut product: Option<FqPoly> = None;
    for (index, (factor, exponent)) in factors.iter().enumerate() {
        let is_new = factors[..index].iter().all(|(earlier, _)| earlier != factor);
        if *exponent == 0 || !is_new || !factor.is_monic() || !passes_rabins_test(factor)? {
            return Ok(false);
        }
        let power = factor.pow(*exponent)?;
        product = Some(product.map_or(Ok(power.clone()), |product| product.mul(&power))?);
    }
    Ok(product.as_ref() == Some(monic))
}

/// f of degree d is irreducible when it divides x^(q^d) - x, and is coprime to x^(q^k) - x for each proper
/// divisor k of d.
fn passes_rabins_test(monic: &FqPoly) -> Result<bool> {
    let degree = monic.degree().unwrap_or(0);
    if !(2..=LARGEST_TESTED_DEGREE).contains(&degree) {
        return Ok(degree > 0);
    }
    let variable = FqPoly::variable(monic.field())?;
    let frobenius = variable.pow_mod(&monic.field().size()?, monic)?;
    // Up to degree 3, a polynomial with no root is irreducible.
    let (mut power, last) = (frobenius.clone(), if degree <= 3 { 1 } else { degree });
    for step in 1..=last {
        if step == degree {
            return Ok(power == variable);
        }
        if degree.is_multiple_of(step) && !monic.is_coprime_to(&power.sub(&variable)?)? {
            return Ok(false);
        }
        if step < last {
            power = power.compose_mod(&frobenius, monic)?;
        }
    }
    Ok(true)
}
