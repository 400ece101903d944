//! Squares and n-th powers in a number field.

use super::lifting::{scaled_odd_root, scaled_square_root};
use super::text::element_load;
use super::{Element, NumberField, maximal_order, residues};
use crate::Route;
use crate::error::{Error, Result};
use crate::pari::{Int, QPoly, Rat, ZPoly};
use crate::syntax::check_load;

/// Whether a nonzero element is a square.
pub fn is_square(a: &Element) -> Result<bool> {
    if rational_root(a, 2)?.is_some() {
        return Ok(true);
    }
    Ok(a.field().degree() > 1 && scaled_root(a, 2)?.is_some())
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
    for (prime, exponent) in if n > 1 { Int::from(u64::from(n)).factor()? } else { Vec::new() } {
        let Some(next) = prime_power_root(&root, prime.low_word() as u32, exponent as u32)? else { return Ok(None) };
        root = next;
    }
    if n.is_multiple_of(2) && root.value().leading_coefficient().sign() < 0 {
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
    // If the field may hold roots of unity of this odd order, one root of the
    // whole order spares a choice among them.
    if prime > 2 && degree.is_multiple_of(prime as usize - 1) {
        return single_root(a, n);
    }
    let Some(first) = single_root(a, prime)? else { return Ok(None) };
    match prime_power_root(&first, prime, exponent - 1)? {
        None if prime == 2 => prime_power_root(&(-first)?, prime, exponent - 1),
        found => Ok(found),
    }
}

fn single_root(a: &Element, n: u32) -> Result<Option<Element>> {
    if let Some(root) = rational_root(a, n)? {
        return Ok(Some(root));
    }
    let Some(scaled) = scaled_root(a, n)? else { return Ok(None) };
    let monic = a.field().monic();
    let root = scaled.to_rational().div_mod(&monic.derivative()?.to_rational(), monic)?;
    Ok(Some(a.field().wrap(root.divide(&a.content()?.denominator().into())?)))
}

/// T'(θ) times an n-th root of a, times the denominator of a. That lies in Z[θ].
fn scaled_root(a: &Element, n: u32) -> Result<Option<ZPoly>> {
    let field = a.field();
    let is_direct = field.route() == Route::Direct;
    if n == 2 {
        return if is_direct {
            scaled_root_by_pari(field, &a.integral()?, 2)
        } else {
            scaled_square_root(field, &a.integral()?)
        };
    }
    if has_non_power_residue(a, n)? {
        return Ok(None);
    }
    let (numerator, denominator) = (a.content()?.numerator(), a.content()?.denominator());
    check_load(element_load(field, u64::from(n) * (denominator.bits() - 1)) / 4.0)?;
    let integral = a.primitive()?.scale(&numerator.mul(&denominator.pow(u64::from(n) - 1)?)?)?;
    if is_direct { scaled_root_by_pari(field, &integral, n) } else { scaled_odd_root(field, &integral, n) }
}

/// `nfispower` finds only the roots that lie in its order, hence the factor T'(θ).
pub fn scaled_root_by_pari(field: &NumberField, integral: &ZPoly, n: u32) -> Result<Option<ZPoly>> {
    let different = field.wrap(field.monic().derivative()?.to_rational()).pow(n.into())?.integral()?;
    let root = maximal_order::base_order(field)?.root(&integral.mul(&different)?.rem(field.monic())?, n)?;
    root.as_ref()
        .map(|root: &QPoly| root.as_integral().ok_or_else(|| Error::internal("a scaled root is not integral")))
        .transpose()
}

/// Tests residues at places of degree one over primes that are 1 modulo n.
fn has_non_power_residue(a: &Element, n: u32) -> Result<bool> {
    const ENOUGH_RESIDUES: usize = 16;
    let mut tested = 0;
    for prime in (1..1 << 20).map(|multiple| 2 * multiple * u64::from(n) + 1) {
        let modulus = Int::from(prime);
        if !modulus.is_probable_prime()? {
            continue;
        }
        let Some(content) = reduce(a.content()?, &modulus)? else { continue };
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

fn reduce(rational: &Rat, prime: &Int) -> Result<Option<Int>> {
    rational.denominator().inverse_mod(prime)?.map(|inverse| inverse.mul(&rational.numerator())?.rem(prime)).transpose()
}
