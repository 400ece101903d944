//! Squares and n-th powers in a number field.
//!
//! The default route lifts local roots, and the direct one asks PARI. Each falls back on the other, so a cross-check
//! may ask one method twice. No answer rests on that method alone: a root is multiplied out, and PARI's "no" stands only
//! with a witness.

use super::lifting::{Lifted, scaled_root};
use super::notation::element_load;
use super::{Element, NumberField, maximal_order, witness};
use crate::Route;
use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::pari::{self, Int, QPoly, ZPoly};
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
        // A root would have an order that n·p divides, and so too high a degree.
        if order > 0 && n as usize > degree && has_order_divisible_by(a, order, prime)? {
            return Ok(None);
        }
    }
    if prime > 2 && witness::is_plainly_no_power(a, n)? {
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

fn has_order_divisible_by(a: &Element, order: u64, prime: u32) -> Result<bool> {
    let (part, one) = (a.pow((order / u64::from(prime)) as i64)?, a.field().constant(1)?);
    Ok(part != one && part.pow(prime.into())? == one)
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
    settle(a, prime, scaled_roots_by_pari(a, prime, &denominator), denominator)
}

/// Checks PARI's list of roots. Where it has none, or ran out of precision (vendor-notes.md), a witness decides, or
/// else a lifted root.
fn settle(a: &Element, prime: u32, suggested: Result<Vec<ZPoly>>, denominator: Int) -> Result<(Vec<ZPoly>, Int)> {
    let failure = match suggested {
        Ok(roots) if are_all_roots(a, prime, &roots, &denominator)? => return Ok((roots, denominator)),
        Ok(_) => pari::Error::unsound("a list of roots is wrong").into(),
        Err(failure @ Error::Pari(_)) => failure,
        Err(other) => return Err(other),
    };
    if witness::proves_no_power(a, prime)? {
        return Ok((Vec::new(), denominator));
    }
    match scaled_root(a, prime)? {
        Lifted::Root(root) => Ok((vec![root], a.content()?.denominator())),
        Lifted::NoRoot | Lifted::TooManyChoices => Err(failure),
    }
}

/// A power has p roots if the field has the p-th roots of unity, and else one.
fn are_all_roots(a: &Element, prime: u32, scaled: &[ZPoly], denominator: &Int) -> Result<bool> {
    for (index, root) in scaled.iter().enumerate() {
        if scaled[..index].contains(root) || unscale(a.field(), root, denominator)?.pow(prime.into())? != *a {
            return Ok(false);
        }
    }
    match scaled.len() {
        1 => Ok(prime == 2 || witness::proves_no_root_of_unity(a.field(), prime)?),
        count => Ok(count == prime as usize),
    }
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
    Ok(leading.root(n.into())?.map(|root| root.gcd(&denominator)).transpose()?)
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

#[test]
fn a_false_or_failed_list_of_roots_is_not_believed() -> Result<()> {
    let count = |polynomial: &str, element: &str, prime, suggest: &dyn Fn(Vec<ZPoly>) -> Result<Vec<ZPoly>>| {
        let a = NumberField::new(polynomial)?.element(element)?;
        Ok(settle(&a, prime, suggest(scaled_roots_by_pari(&a, prime, &1.into())?), 1.into())?.0.len())
    };
    let (none, failed) = (|_| Ok(Vec::new()), |_| Err(Error::Pari("no precision".into())));
    for suggest in [&none as &dyn Fn(_) -> _, &failed, &|_| Ok(vec![ZPoly::constant(7)?])] {
        for prime in [2, 3] {
            assert_eq!(count("x^3 - x - 1", "(x + 5)^6", prime, suggest), Ok(1));
            assert_eq!(count("x^3 - x - 1", "(x + 5)^7", prime, suggest), Ok(0));
        }
    }
    // Lifting cannot stand in where there are three cube roots.
    assert_eq!(count("x^2 + 3", "(x + 5)^3", 3, &Ok), Ok(3));
    for kept in 0..3 {
        let outcome: Result<_> = count("x^2 + 3", "(x + 5)^3", 3, &|roots| Ok(roots[..kept].to_vec()));
        assert!(matches!(outcome, Err(Error::Pari(_))), "{kept}");
    }
    Ok(())
}
