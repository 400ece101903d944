//! For each place over p, an integer of the field that generates its ideal together with p.

use super::{Completion, LeadingTerm, LocalRing};
use crate::error::Result;
use crate::gather::TryVec;
use crate::pari::FqPoly;

/// A polynomial in θ, and the power of p by which it is divided.
pub type Generator<R> = (<R as LocalRing>::Poly, i64);

/// The generators of all the places over one prime, in the field of a monic polynomial. There is
/// none if p itself is prime.
pub fn second_generators<R: LocalRing>(
    monic: &R::Poly,
    places: &[&Completion<R>],
) -> Result<Vec<Option<Generator<R>>>> {
    if matches!(places, [only] if only.ramification_index() == 1) {
        return Ok(vec![None]);
    }
    let mut generators = Vec::new();
    let mut approximations = None;
    for (index, place) in places.iter().enumerate() {
        // Dedekind: a factor modulo p will do, if it belongs to this place alone and is no square there.
        let factor = place.ring().lift(place.factor_modulo_prime())?;
        let is_alone =
            places.iter().filter(|other| other.factor_modulo_prime() == place.factor_modulo_prime()).count() == 1;
        if is_alone && (place.ramification_index() == 1 || place.valuation(&factor)? == 1) {
            generators.push(Some((factor, 0)));
            continue;
        }
        // A unit at every other place, and here a uniformiser or, if e = 1, nearly zero.
        let (units, total) = match &approximations {
            Some(known) => known,
            None => {
                let units = places.iter().map(|place| only_at(monic, place, 0)).try_vec()?;
                let total = units[1..]
                    .iter()
                    .try_fold(units[0].clone(), |sum, unit| combine(place.ring(), &sum, unit, R::add))?;
                approximations.insert((units, total))
            }
        };
        let mut sum = combine(place.ring(), total, &units[index], R::sub)?;
        if place.ramification_index() > 1 {
            sum = combine(place.ring(), &sum, &only_at(monic, place, 1)?, R::add)?;
        }
        generators.push(Some((R::truncate(&sum.0, &place.ring().prime_power(sum.1 + 1)?)?, sum.1)));
    }
    Ok(generators)
}

fn combine<R: LocalRing>(
    ring: &R,
    (a, a_shift): &Generator<R>,
    (b, b_shift): &Generator<R>,
    operation: fn(&R::Poly, &R::Poly) -> Result<R::Poly>,
) -> Result<Generator<R>> {
    let shift = *a_shift.max(b_shift);
    Ok((operation(&ring.shift(a, shift - a_shift)?, &ring.shift(b, shift - b_shift)?)?, shift))
}

/// An element with this valuation at one place, and divisible by p² at the others over p. The
/// cofactor of the local factor nearly vanishes at those.
fn only_at<R: LocalRing>(monic: &R::Poly, place: &Completion<R>, valuation: i64) -> Result<Generator<R>> {
    let ring = place.ring();
    let unit = place.leading_term(&ring.lift(&FqPoly::one(ring.residue_field())?)?)?.unit;
    let mut precision = 2;
    loop {
        let modulus = ring.prime_power(precision)?;
        let cofactor = R::div_rem(monic, &place.factor(precision)?, Some(&modulus))?.0;
        let rest = LeadingTerm { valuation: valuation - place.valuation(&cofactor)?, unit: unit.clone() };
        let (multiplier, shift) = place.lift(&rest)?;
        if shift + 2 <= precision {
            return Ok((R::div_rem(&R::mul(&multiplier, &cofactor)?, monic, Some(&modulus))?.1, shift));
        }
        precision = (shift + 2).max(2 * precision);
    }
}
