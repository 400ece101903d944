//! An element with given signs and Hilbert symbols.
//!
//! A symbol is linear over F_2 in each argument. So small elements are collected until a product of them has
//! the right symbols. One with a single new prime would do, by Dirichlet's theorem and reciprocity, but it may
//! take a number of trials that is exponential in the number of places.

use crate::Sign;
use crate::error::{Error, Result};
use crate::field::{FieldElement, FieldPlace, GlobalField, PlaceKind};
use crate::gather::TryVec;
use crate::linear::binary::{Bits, Echelon};
use crate::pari::deadline;

/// Small elements that are tried with no deadline in force.
const DEFAULT_TRIALS: usize = 100_000;

/// After so many, each odd place gets a source of its own. The shortest elements may not tell two places apart.
const TRIALS_BEFORE_EACH_PLACE: usize = 64;

/// That (partner, t) is `symbol` at a place. With the partner -1 at a real place, that is the sign of t.
pub struct Condition<'a, K: GlobalField> {
    pub place: &'a K::Place,
    pub partner: K::Element,
    pub symbol: Sign,
}

/// A small t that meets the conditions, all of which are at some of the given `places`. At any other finite odd
/// place where t has odd valuation, each of the `squares` is a square. Reciprocity must allow such a t.
pub fn element_with_symbols<K: GlobalField>(
    field: &K,
    conditions: &[Condition<K>],
    places: &[K::Place],
    squares: &[K::Element],
) -> Result<K::Element> {
    let mut needed = Vec::new();
    for place in places.iter().filter(|place| place.kind() == PlaceKind::Odd && !place.is_infinite()) {
        let local = conditions.iter().filter(|condition| condition.place == place);
        needed.extend(no_unit_meets(local)?.then(|| place.clone()));
    }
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
        if trial == TRIALS_BEFORE_EACH_PLACE {
            let odd = places.iter().filter(|place| place.kind() == PlaceKind::Odd);
            let asked = odd.filter(|&place| conditions.iter().any(|condition| condition.place == place));
            sources.extend(asked.map(|place| field.local_representatives(place)));
        }
        let source = trial % sources.len();
        let Some(factor) = (if trial == 0 { Some(field.element(-1)) } else { sources[source].next() }).transpose()?
        else {
            break;
        };
        if asks_nothing_elsewhere(field, &factor, places, squares)? {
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

fn to_bits(symbols: impl ExactSizeIterator<Item = Result<Sign>>) -> Result<Bits> {
    let mut bits = Bits::with_capacity(symbols.len());
    for (index, symbol) in symbols.enumerate() {
        bits.set(index, symbol? == Sign::Minus);
    }
    Ok(bits)
}

/// At an odd place, two elements of even valuation have the symbol 1.
fn no_unit_meets<'a, K: GlobalField>(conditions: impl Iterator<Item = &'a Condition<'a, K>>) -> Result<bool> {
    let class =
        |condition: &Condition<K>| Ok((condition.place.valuation(&condition.partner)? % 2 != 0, condition.symbol));
    let classes = conditions.map(class).try_vec()?;
    Ok(classes.contains(&(false, Sign::Minus))
        || (classes.contains(&(true, Sign::Minus)) && classes.contains(&(true, Sign::Plus))))
}

fn asks_nothing_elsewhere<K: GlobalField>(
    field: &K,
    factor: &K::Element,
    bad: &[K::Place],
    squares: &[K::Element],
) -> Result<bool> {
    for place in field.odd_places_of(vec![factor.clone()]) {
        let place = place?;
        if place.valuation(factor)? % 2 != 0 && !bad.contains(&place) {
            for square in squares {
                if !place.is_square(square)? {
                    return Ok(false);
                }
            }
        }
    }
    Ok(true)
}

#[test]
fn signs_and_symbols_come_out_as_asked() -> Result<()> {
    let field = crate::NumberField::new("x^2 - 10")?;
    let minus_one = field.element(-1)?;
    let places = field.bad_places(&[field.element(3)?])?;
    // Two real places, one over 2 and two over 3. At the one over 2, the degree is even and -1 is no square.
    for pattern in (0..1_u32 << places.len()).filter(|pattern| pattern.count_ones() % 2 == 0) {
        let symbol = |index: usize| Sign::minus_if(pattern >> index & 1 == 1);
        let condition = |(index, place)| Condition { place, partner: minus_one.clone(), symbol: symbol(index) };
        let conditions: Vec<_> = places.iter().enumerate().map(condition).collect();
        let t = element_with_symbols(&field, &conditions, &places, std::slice::from_ref(&minus_one))?;
        let wanted = places.iter().enumerate().filter(|&(index, _)| symbol(index) == Sign::Minus);
        let mut ramified = minus_one.ramified_places(&t)?;
        ramified.sort();
        assert!(ramified.iter().eq(wanted.map(|(_, place)| place)), "{t} for {pattern:b}");
    }
    Ok(())
}
