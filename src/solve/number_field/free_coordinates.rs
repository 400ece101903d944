//! With four entries or more, one that is hard to factor need not be. Its coordinate and another's are chosen
//! until their value is easy, and makes an isotropic form with some of the easy entries.

use crate::error::Result;
use crate::field::sealed::{Factors, ShortVectors, SmallElements};
use crate::field::{FieldElement, FieldPlace, GlobalField, PlaceKind};
use crate::pari::{Int, Random, Rat};
use crate::solve::forms::{height, is_isotropic, is_isotropic_at};
use crate::solve::tuning::{
    HUGE_BITS, MAX_KEPT, MAX_MIXED, MAX_VALUES, MAX_WRONG_SIGNS, PLAIN_VALUES, SHORT_ROOT_BITS, TRIALS_PER_BIT,
    WRONG_SIGNS_PER_STEP,
};
use crate::{Element, NumberField};

/// The positions of the entries to keep, and a vector on the others. The first `easy` entries, of which there are two
/// or more, are easy to factor and anisotropic.
pub fn easy_part(field: &NumberField, entries: &[Element], easy: usize) -> Result<Option<(Vec<usize>, Vec<Element>)>> {
    let real: Vec<_> = field.infinite_places()?.into_iter().filter(|place| place.kind() == PlaceKind::Real).collect();
    let bits = NumberField::height(&entries[easy])?;
    let (mut random, mut small, mut source) = (Random::new(0), Vec::new(), field.small_multiples(Vec::new()));
    let (mut doublings, mut wrong_signs, mut values) = (0, 0, 0);
    'trials: for trial in 0..TRIALS_PER_BIT * bits as usize {
        if values == MAX_VALUES || wrong_signs == MAX_WRONG_SIGNS {
            break;
        }
        while small.len().pow(2) <= 4 * trial {
            small.extend(source.next().transpose()?);
        }
        let mut order: Vec<usize> = (0..easy).collect();
        if values >= PLAIN_VALUES {
            order.sort_by_cached_key(|_| random.word());
        }
        let count = 2 + trial % (easy.min(MAX_KEPT).min(entries.len() - 2) - 1);
        let hard = (easy..entries.len()).cycle().skip(values / PLAIN_VALUES).take(entries.len() - easy);
        let mixed: Vec<_> =
            order.split_off(count).into_iter().take(MAX_MIXED / 2).chain(hard).take(MAX_MIXED).collect();
        let (mut vector, mut value) = (vec![field.zero()?; entries.len()], field.zero()?);
        let enlarged = random.choose(&mixed);
        for &index in &mixed {
            vector[index] = small[random.below(small.len() as u64) as usize].clone();
            if index == enlarged && doublings > 0 {
                // An odd factor leaves the chances over 2 as they are.
                vector[index] = vector[index].times(&field.element(2)?.pow(doublings)?.plus(&field.one()?)?)?;
            }
            value = value.plus(&entries[index].times(&vector[index].pow(2)?)?)?;
        }
        for &index in mixed.iter().filter(|&&index| index < easy && bits > HUGE_BITS) {
            // Over Q, a coordinate next to a square root cancels half of the digits, and a shorter prime is found sooner.
            let rest = value.minus(&entries[index].times(&vector[index].pow(2)?)?)?;
            let root = integer_near_root(&rest.divided_by(&entries[index])?.negated()?)?;
            if let Some(root) = root.filter(|root| root.value().bits() > SHORT_ROOT_BITS) {
                vector[index] =
                    if random.below(2) == 0 { root.minus(&vector[index]) } else { root.plus(&vector[index]) }?;
                value = rest.plus(&entries[index].times(&vector[index].pow(2)?)?)?;
            }
        }
        if value.is_zero() {
            return Ok(Some((Vec::new(), vector)));
        }
        let part: Vec<_> = order.iter().map(|&index| entries[index].clone()).chain([value.clone()]).collect();
        for place in &real {
            if !is_isotropic_at::<NumberField>(place, &part)? {
                wrong_signs += 1;
                if wrong_signs % WRONG_SIGNS_PER_STEP == 0 {
                    doublings = (doublings + 1 + doublings / 2).min(height(entries)? as i64);
                }
                continue 'trials;
            }
        }
        wrong_signs = 0;
        if field.has_places_at_hand(&value)? {
            if is_isotropic(field, &part)? {
                return Ok(Some((order, vector)));
            }
            values += 1;
        }
    }
    Ok(None)
}

/// An integer next to the square root of `a`, if the field is Q and `a` is positive.
fn integer_near_root(a: &Element) -> Result<Option<Element>> {
    let positive = a.value().as_constant().filter(|value| a.field().degree() == 1 && value.sign() > 0);
    let root = |value: Rat| {
        let (numerator, denominator) = (value.numerator(), value.denominator());
        let root = numerator.mul(&denominator)?.floor_sqrt()?.to_bigint() / denominator.to_bigint();
        a.field().constant(Int::from(&root))
    };
    positive.map(root).transpose()
}
