//! With four entries or more, one that is hard to factor need not be. Its coordinate and another's are chosen
//! until their value is easy, and makes an isotropic form with some of the easy entries.

use super::{Vector, is_isotropic, is_isotropic_at, size};
use crate::error::Result;
use crate::field::{FieldElement, FieldPlace, GlobalField, PlaceKind};
use crate::pari::Random;

/// No more entries than these are kept, or are mixed.
const MAX_KEPT: usize = 4;
const MAX_MIXED: usize = 6;

/// A number of so many digits is easy about once in as many trials, and the small places allow about one value in ten.
const TRIALS_PER_DIGIT: usize = 200;

/// So many easy values are tried with the smallest entries, which gives the smallest solutions, and so many in all.
/// By then some place is likely to forbid every one.
const PLAIN_VALUES: usize = 20;
const MAX_VALUES: usize = 60;

/// A coordinate is moved to a square root only if that is longer.
const SHORT_ROOT_DIGITS: usize = 20;

/// After so many values in a row that a real place forbids, one coordinate is made larger; after so many it ends.
const WRONG_SIGNS_PER_STEP: usize = 32;
const MAX_WRONG_SIGNS: usize = 1000;

/// The positions of the entries to keep, and a vector on the others. The first `easy` entries, of which there are two
/// or more, are easy to factor and anisotropic.
pub fn easy_part<K: GlobalField>(
    field: &K,
    entries: &[K::Element],
    easy: usize,
) -> Result<Option<(Vec<usize>, Vector<K>)>> {
    let real: Vec<_> = field.infinite_places()?.into_iter().filter(|place| place.kind() == PlaceKind::Real).collect();
    let digits = size(&entries[easy..=easy]);
    let (mut random, mut small, mut source) = (Random::new(0), Vec::new(), field.small_multiples(Vec::new()));
    let (mut doublings, mut wrong_signs, mut values) = (0, 0, 0);
    'trials: for trial in 0..TRIALS_PER_DIGIT * digits {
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
        for &index in mixed.iter().filter(|&&index| index < easy && digits > super::HUGE_DIGITS) {
            // Over Q, a coordinate next to a square root cancels half of the digits, and a shorter prime is found sooner.
            let rest = value.minus(&entries[index].times(&vector[index].pow(2)?)?)?;
            let root = field.integer_near_root(&rest.divided_by(&entries[index])?.negated()?)?;
            if let Some(root) = root.filter(|root| size(std::slice::from_ref(root)) > SHORT_ROOT_DIGITS) {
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
            if !is_isotropic_at::<K>(place, &part)? {
                wrong_signs += 1;
                if wrong_signs % WRONG_SIGNS_PER_STEP == 0 {
                    doublings = (doublings + 1 + doublings / 2).min(2 * size(entries) as i64);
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
