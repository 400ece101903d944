//! Places of degree one that prove an element to be no power, or a field to lack a root of unity.

use super::places::residues::{evaluate_mod, exposes};
use super::{Element, NumberField};
use crate::error::Result;
use crate::pari::{Int, WordPrime};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

/// By Chebotarev's theorem at least one prime in twice the degree has a witness above it, if there is any. So after
/// this many primes for each degree, one is missed with a chance of about e^-50.
const PRIMES_PER_DEGREE: usize = 100;

/// The primes start at one of this many points, by the element. No element within the limits fools them all.
const STARTS: u64 = 1 << 24;

/// A prime, and the simple roots of the field's polynomial modulo it.
type Places = (WordPrime, Vec<u64>);

/// The places over the primes that are 1 modulo an even step, from some point on.
fn places(field: &NumberField, step: u64, start: u64) -> impl Iterator<Item = Result<Places>> {
    let primes = (start + 1..).filter_map(move |multiple| WordPrime::test(multiple * step + 1).transpose());
    primes.map(|prime| {
        let (prime, monic) = (prime?, field.monic());
        let mut roots = monic.roots_modulo(prime)?;
        if !roots.is_empty() {
            let derivative = monic.derivative()?;
            let value = |polynomial, root| evaluate_mod(polynomial, root, prime.get());
            roots.retain(|&root| value(monic, root) == 0 && value(&derivative, root) != 0);
        }
        Ok((prime, roots))
    })
}

/// Those at which the n-th powers have index n.
fn places_for(a: &Element, n: u32) -> impl Iterator<Item = Result<Places>> {
    let start = BuildHasherDefault::<DefaultHasher>::default().hash_one(a.value()) % STARTS;
    places(a.field(), num_integer::lcm(2, n.into()), start)
}

fn any_exposes(a: &Element, n: u32, places: impl Iterator<Item = Result<Places>>) -> Result<bool> {
    for above_one_prime in places {
        let (prime, roots) = above_one_prime?;
        let (content, modulus) = (a.content()?, Int::from(prime.get()));
        if !roots.is_empty()
            && let Some(inverse) = content.denominator().inverse_mod(&modulus)?
        {
            let content = inverse.mul(&content.numerator())?.rem(&modulus)?;
            if exposes(&a.primitive()?.modulo(&modulus)?.scale(&content)?, n.into(), prime, &roots) {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// Whether the places over a few primes show that a nonzero element is no n-th power.
pub fn is_plainly_no_power(a: &Element, n: u32) -> Result<bool> {
    const PRIMES: usize = 16;
    let has_roots = |places: &Result<Places>| !places.as_ref().is_ok_and(|(_, roots)| roots.is_empty());
    any_exposes(a, n, places_for(a, n).filter(has_roots).take(PRIMES))
}

/// The same for a prime exponent, by a search that in practice fails only for a power.
pub fn proves_no_power(a: &Element, prime: u32) -> Result<bool> {
    any_exposes(a, prime, places_for(a, prime).take(PRIMES_PER_DEGREE * a.field().degree()))
}

/// Whether the degree or a residue field shows that there is no root of unity of this odd prime order.
pub fn proves_no_root_of_unity(field: &NumberField, order: u32) -> Result<bool> {
    if !field.degree().is_multiple_of(order as usize - 1) {
        return Ok(true);
    }
    let is_witness = |(prime, roots): &Places| !roots.is_empty() && prime.get() % u64::from(order) > 1;
    let mut tried = places(field, 2, STARTS).take(PRIMES_PER_DEGREE * field.degree());
    Ok(tried.find(|places| places.as_ref().map_or(true, is_witness)).transpose()?.is_some())
}

#[test]
fn a_witness_is_found_exactly_where_there_is_one() -> Result<()> {
    // Only a quarter of the primes have a place of degree one here, and -1 is a square in every other residue field.
    let field = NumberField::new("x^4 - 10*x^2 + 1")?;
    for (element, prime, is_power) in
        [("-1", 2, false), ("6", 2, true), ("5/7", 2, false), ("(x + 1)^3/8", 3, true), ("(x + 1)^3/4", 3, false)]
    {
        assert_eq!(proves_no_power(&field.element(element)?, prime)?, !is_power, "{element}");
    }
    for (polynomial, order, has_root) in
        [("x^2 + 27", 3, true), ("x^2 + 1", 3, false), ("x^6 + 7", 7, false), ("x^3 - 2", 3, false)]
    {
        assert_eq!(proves_no_root_of_unity(&NumberField::new(polynomial)?, order)?, !has_root, "{polynomial}");
    }
    Ok(())
}
