//! Squares and n-th powers in a number field.

use super::lifting::{Lifted, scaled_root};
use super::notation::element_load;
use super::places::residues;
use super::{Element, NumberField, maximal_order};
use crate::Route;
use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::pari::{Int, QPoly, Rat, WordPrime, ZPoly};
use crate::syntax::check_load;

/// Whether a nonzero element is a square.
pub fn is_square(a: &Element) -> Result<bool> {
    if rational_root(a, 2)?.is_some() {
        return Ok(true);
    }
    Ok(a.field().degree() > 1 && !scaled_roots(a, 2)?.0.is_empty())
}

/// An n-th root of a nonzero element, one prime of n at a time. The roots of unity that a choice
/// of root leaves open are powers for every other prime, so the primes do not interfere.
pub fn root(a: &Element, n: u32) -> Result<Option<Element>> {
    if let Some(root) = rational_root(a, n)? {
        return Ok(Some(root));
    }
    if a.field().degree() == 1 {
        return Ok(None);
    }
    let mut root = a.clone();
    for (prime, exponent) in Int::from(u64::from(n)).factor()? {
        let Some(next) = prime_power_root(&root, prime.low_word() as u32, exponent as u32)? else { return Ok(None) };
        root = next;
    }
    if n.is_multiple_of(2) && root.starts_with_minus()? {
        root = (-root)?;
    }
    if root.pow(n.into())? == *a { Ok(Some(root)) } else { Err(Error::internal("a root does not multiply out")) }
}

fn rational_root(a: &Element, n: u32) -> Result<Option<Element>> {
    let Some(rational) = a.value().as_constant() else { return Ok(None) };
    rational.root(n)?.map(|root| a.field().constant(root)).transpose()
}

fn prime_power_root(a: &Element, prime: u32, exponent: u32) -> Result<Option<Element>> {
    if exponent == 0 {
        return Ok(Some(a.clone()));
    }
    let (degree, n) = (a.field().degree(), prime.pow(exponent));
    if let Some(root) = rational_root(a, n)? {
        return Ok(Some(root));
    }
    // A root of unity passes every residue test, however large n is.
    if n > 2 && a.norm()?.numerator().magnitude().bits() == 1 {
        let order = a.value().torsion_order(a.field().monic())?;
        if order > 0 && !order.is_multiple_of(prime.into()) {
            let inverse = Int::from(u64::from(n)).inverse_mod(&order.into())?.and_then(|inverse| inverse.to_i64());
            return a.pow(inverse.unwrap_or(1)).map(Some);
        }
        if order > 0 && n as usize > degree {
            return Ok(None);
        }
    }
    if prime > 2 && has_non_power_residue(a, n)? {
        return Ok(None);
    }
    // The roots of prime order differ by roots of unity, so only some may be powers in their turn.
    for root in roots_of_prime_order(a, prime)? {
        if let Some(found) = prime_power_root(&root, prime, exponent - 1)? {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

fn roots_of_prime_order(a: &Element, prime: u32) -> Result<Vec<Element>> {
    let (scaled, denominator) = scaled_roots(a, prime)?;
    let mut roots = scaled.iter().map(|root| unscale(a.field(), root, &denominator)).try_vec()?;
    if let (2, [root]) = (prime, &roots[..]) {
        roots.push((-root)?);
    }
    Ok(roots)
}

/// `scaled` over d·T'(θ).
pub(super) fn unscale(field: &NumberField, scaled: &ZPoly, denominator: &Int) -> Result<Element> {
    let root = scaled.to_rational().div_mod(&field.monic().derivative()?.to_rational(), field.monic())?;
    Ok(field.wrap(root.divide(&denominator.clone().into())?))
}

/// The roots of prime order times d·T'(θ), which lie in Z[θ]; and the integer d. Of two square
/// roots, one may be left out.
fn scaled_roots(a: &Element, prime: u32) -> Result<(Vec<ZPoly>, Int)> {
    if a.field().route() != Route::Direct {
        let denominator = a.content()?.denominator();
        match scaled_root(a, prime)? {
            Lifted::Root(root) => return Ok((vec![root], denominator)),
            Lifted::NoRoot => return Ok((Vec::new(), denominator)),
            Lifted::TooManyChoices => {}
        }
    }
    let Some(denominator) = denominator_of_roots(a, prime)? else { return Ok((Vec::new(), 1.into())) };
    let (roots, denominator) = match scaled_roots_by_pari(a, prime, &denominator) {
        // PARI 2.17 can run out of precision (vendor-notes.md). A root that multiplies out may come from either route.
        Err(Error::Pari(_)) if let Lifted::Root(root) = scaled_root(a, prime)? => {
            (vec![root], a.content()?.denominator())
        }
        roots => (roots?, denominator),
    };
    for root in &roots {
        if unscale(a.field(), root, &denominator)?.pow(prime.into())? != *a {
            return Err(crate::pari::Error::unsound("a root does not multiply out").into());
        }
    }
    Ok((roots, denominator))
}

/// An integer whose product with an n-th root of a is integral. `None` if there can be no root.
///
/// The denominator of a will do, but its n-th power may be huge. By Gauss's lemma the leading
/// coefficient of the primitive characteristic polynomial is the norm of the ideal of denominators,
/// so that of a is the n-th power of that of a root.
fn denominator_of_roots(a: &Element, n: u32) -> Result<Option<Int>> {
    const HARMLESS_BITS: u64 = 1 << 10;
    let denominator = a.content()?.denominator();
    if n == 2 || u64::from(n) * (denominator.bits() - 1) <= HARMLESS_BITS {
        return Ok(Some(denominator));
    }
    let leading = a.value().characteristic_polynomial(a.field().monic())?.split_content()?.1.leading_coefficient();
    Ok(Rat::from(leading).root(n)?.map(|root| root.numerator().gcd(&denominator)).transpose()?)
}

/// PARI finds only the roots that lie in its order, hence the factor T'(θ).
fn scaled_roots_by_pari(a: &Element, n: u32, denominator: &Int) -> Result<Vec<ZPoly>> {
    let (field, monic) = (a.field(), a.field().monic());
    let integral = |value: &QPoly| value.as_integral().ok_or_else(|| Error::internal("a scaled root is not integral"));
    let different = field.wrap(monic.derivative()?.to_rational());
    check_load(element_load(field, u64::from(n) * (denominator.bits() - 1)) / 4.0)?;
    let scaled = a.value().scale(&denominator.pow(n.into())?.into())?;
    if monic.has_roots_by_norms(n) {
        // What is left of the denominator divides the index of Z[θ].
        let rest = field.constant(scaled.split_content()?.0.denominator())?;
        let roots = monic.roots_by_norms(&integral((rest.pow(n.into())? * field.wrap(scaled))?.value())?, n)?;
        return roots.into_iter().map(|root| integral((field.wrap(root) * &different / &rest)?.value())).try_vec();
    }
    let (order, scaled) = (maximal_order::base_order(field)?, (different.pow(n.into())? * field.wrap(scaled))?);
    let scaled = integral(scaled.value())?;
    let roots = if n == 2 { Vec::from_iter(order.root(&scaled, 2)?) } else { order.roots(&scaled, n)? };
    roots.iter().map(integral).try_vec()
}

/// Tests residues at places of degree one over primes that are 1 modulo n.
fn has_non_power_residue(a: &Element, n: u32) -> Result<bool> {
    const ENOUGH_RESIDUES: usize = 16;
    let mut tested = 0;
    for number in (1..1 << 20).map(|multiple| 2 * multiple * u64::from(n) + 1) {
        let Some(prime) = WordPrime::test(number)? else { continue };
        let Some(content) = reduce(a.content()?, &number.into())? else { continue };
        let roots = residues::large_prime_roots(a.field().monic(), prime)?;
        if residues::exposes(&a.primitive()?.scale(&content)?, n.into(), prime, &roots) {
            return Ok(true);
        }
        tested += usize::from(!roots.is_empty());
        if tested >= ENOUGH_RESIDUES {
            break;
        }
    }
    Ok(false)
}

fn reduce(rational: &Rat, modulus: &Int) -> Result<Option<Int>> {
    Ok(rational
        .denominator()
        .inverse_mod(modulus)?
        .map(|inverse| inverse.mul(&rational.numerator())?.rem(modulus))
        .transpose()?)
}
