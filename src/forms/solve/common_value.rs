//! A value t of a binary form ⟨a, b⟩ such that -t is a value of another form.
//!
//! At each bad place it is enough to fix one or two Hilbert symbols of t, which is linear in t over F_2.
//! Elsewhere t may have odd valuation only where that asks nothing: where the binary forms concerned are
//! isotropic. Small elements with only such places are collected until a product of them has the right
//! symbols. One with a single new prime would do, by Dirichlet's theorem and reciprocity, but it may take
//! a number of trials that is exponential in the number of bad places.

use super::is_isotropic_at;
use crate::Sign;
use crate::error::{Error, Result};
use crate::field::{FieldElement, FieldPlace, GlobalField, PlaceKind};
use crate::norm::binary::{Bits, Echelon};
use crate::pari::deadline;

/// Small elements that are tried with no deadline in force.
const DEFAULT_TRIALS: usize = 100_000;

/// That (partner, t) is `symbol`.
struct Condition<'a, K: GlobalField> {
    place: &'a K::Place,
    partner: K::Element,
    symbol: Sign,
}

/// For an isotropic form ⟨a, b⟩ ⊥ `rest` of dimension 4 or more, with these bad places.
pub fn common_value<K: GlobalField>(field: &K, entries: &[K::Element], places: &[K::Place]) -> Result<K::Element> {
    let (first, rest) = entries.split_at(2);
    let (mut conditions, mut needed) = (Vec::new(), Vec::new());
    for place in places {
        let local = conditions_at::<K>(place, first, rest)?;
        if place.kind() == PlaceKind::Odd && !place.is_infinite() && no_unit_meets(&local)? {
            needed.push(place.clone());
        }
        conditions.extend(local);
    }
    let binary = [first, rest].into_iter().filter(|half| half.len() == 2);
    let discriminants = binary.map(discriminant).collect::<Result<Vec<_>>>()?;

    // Chance would seldom give an odd valuation at a large place.
    let mut sources = vec![field.small_multiples(Vec::new())];
    sources.extend((!needed.is_empty()).then(|| field.small_multiples(needed)));
    let dyadic = places.iter().filter(|place| place.kind() == PlaceKind::Dyadic);
    sources.extend(dyadic.map(|place| field.small_multiples(vec![place.clone()])));

    let target = to_bits(conditions.iter().map(|condition| Ok(condition.symbol)))?;
    let (mut span, mut factors) = (Echelon::default(), Vec::<K::Element>::new());
    for trial in 0.. {
        if let Some(chosen) = span.express(target.clone()) {
            let product = field.product(chosen.iter().map(|&index| &factors[index]))?;
            return if chosen.len() < 2 {
                Ok(product)
            } else {
                product.times(&field.square_reducer(&product)?.pow(2)?)
            };
        }
        deadline::give_up_if(trial > DEFAULT_TRIALS)?;
        let source = trial % sources.len();
        let Some(factor) = (if trial == 0 { Some(field.element(-1)) } else { sources[source].next() }).transpose()?
        else {
            break;
        };
        if asks_nothing_elsewhere(field, &factor, places, &discriminants)? {
            let symbols =
                conditions.iter().map(|condition| condition.place.hilbert_symbol(&condition.partner, &factor));
            let symbols = to_bits(symbols)?;
            if span.express(symbols.clone()).is_none() {
                span.push(symbols);
                factors.push(factor);
            }
        }
    }
    Err(Error::internal("the small elements ran out"))
}

fn discriminant<E: FieldElement>(binary: &[E]) -> Result<E> {
    binary[0].times(&binary[1])?.negated()
}

fn to_bits(symbols: impl ExactSizeIterator<Item = Result<Sign>>) -> Result<Bits> {
    let mut bits = Bits::with_capacity(symbols.len());
    for (index, symbol) in symbols.enumerate() {
        bits.set(index, symbol? == Sign::Minus);
    }
    Ok(bits)
}

/// ⟨a, b⟩ takes the value t when (-ab, t) = (-ab, a).
fn conditions_at<'a, K: GlobalField>(
    place: &'a K::Place,
    first: &[K::Element],
    rest: &[K::Element],
) -> Result<Vec<Condition<'a, K>>> {
    let field = place.field();
    let as_for = |partner: K::Element, a: &K::Element| {
        Ok::<_, Error>(Condition { place, symbol: place.hilbert_symbol(&partner, a)?, partner })
    };
    let (first_discriminant, mut conditions) = (discriminant(first)?, Vec::<Condition<K>>::new());
    if !place.is_square(&first_discriminant)? {
        conditions.push(as_for(first_discriminant.clone(), &first[0])?);
    }
    match rest.len() {
        _ if is_isotropic_at::<K>(place, rest)? => {}
        _ if place.kind() == PlaceKind::Real => conditions.push(as_for(field.element(-1)?, &rest[0].negated()?)?),
        2 => conditions.push(as_for(discriminant(rest)?, &rest[0].negated()?)?),
        // t must differ from the determinant by a non-square, so some symbol must tell them apart.
        3 => {
            let determinant = field.product(rest)?;
            if place.hilbert_symbol(&first_discriminant, &determinant.times(&first[0])?)? == Sign::Plus {
                let same = as_for(independent_of::<K>(place, &first_discriminant)?, &determinant)?;
                conditions.push(Condition { symbol: same.symbol * Sign::Minus, ..same });
            }
        }
        // A form of dimension 4 takes every value.
        _ => {}
    }
    Ok(conditions)
}

/// A small element that is in the square class of neither 1 nor `other`.
fn independent_of<K: GlobalField>(place: &K::Place, other: &K::Element) -> Result<K::Element> {
    let field = place.field();
    for (multiple, any) in field.small_multiples(vec![place.clone()]).zip(field.small_multiples(Vec::new())) {
        for candidate in [multiple?, any?] {
            if !place.is_square(&candidate)? && !place.is_square(&candidate.times(other)?)? {
                return Ok(candidate);
            }
        }
    }
    Err(Error::internal("the small elements ran out"))
}

/// At an odd place, two elements of even valuation have the symbol 1.
fn no_unit_meets<K: GlobalField>(conditions: &[Condition<K>]) -> Result<bool> {
    let class =
        |condition: &Condition<K>| Ok((condition.place.valuation(&condition.partner)? % 2 != 0, condition.symbol));
    let classes = conditions.iter().map(class).collect::<Result<Vec<_>>>()?;
    Ok(classes.contains(&(false, Sign::Minus))
        || (classes.contains(&(true, Sign::Minus)) && classes.contains(&(true, Sign::Plus))))
}

fn asks_nothing_elsewhere<K: GlobalField>(
    field: &K,
    factor: &K::Element,
    bad: &[K::Place],
    discriminants: &[K::Element],
) -> Result<bool> {
    for place in field.odd_places_of(vec![factor.clone()]) {
        let place = place?;
        if place.valuation(factor)? % 2 != 0 && !bad.contains(&place) {
            for discriminant in discriminants {
                if !place.is_square(discriminant)? {
                    return Ok(false);
                }
            }
        }
    }
    Ok(true)
}
