//! Zeros of a diagonal form that need no conic over its own field: in a subfield, or from a sum of squares.

use super::{MAX_SEARCHED, Vector, is_huge, is_isotropic};
use crate::error::{Cause, Error, Result};
use crate::factoring::in_haste;
use crate::field::{FieldElement, GlobalField};
use crate::gather::TryVec;
use crate::linear::matrix::diagonal_matrix;
use crate::solve::small_solutions::{resist_factoring, small_zero_of_diagonal};

/// The entries that are looked at, and those of them that are tried as the common factor.
const ENTRIES: usize = 8;
const COMMON_FACTORS: usize = 3;

/// No sum needs more squares.
const MAX_SQUARES: usize = 4;

/// The first coordinates of a vector of value 0. There are three entries or more, and no two make a hyperbolic plane.
pub fn zero<K: GlobalField>(field: &K, entries: &[K::Element]) -> Result<Option<Vector<K>>> {
    for method in [zero_in_subfield, K::cheap_zero, zero_from_squares] {
        if let Some(zero) = method(field, &entries[..entries.len().min(ENTRIES)])? {
            return Ok(Some(zero));
        }
    }
    Ok(None)
}

/// From the entries that lie in a subfield, up to a common factor and squares.
pub fn zero_in_subfield<K: GlobalField>(field: &K, entries: &[K::Element]) -> Result<Option<Vector<K>>> {
    for first in (0..entries.len().saturating_sub(2).min(COMMON_FACTORS)).filter(|_| field.degree() > 1) {
        let ratios = entries[first..].iter().map(|a| a.divided_by(&entries[first])).try_vec()?;
        for subfield in field.subfields(ratios[1..].to_vec()) {
            let (subfield, mut inside) = (subfield?, Vec::new());
            for (index, ratio) in ratios.iter().enumerate() {
                inside.extend((subfield.preimage)(ratio)?.map(|[value, root]| (first + index, value, root)));
            }
            // The other entries may give a zero with no factoring.
            let is_whole = inside.len() == entries.len();
            let mut values = Vec::new();
            for member in std::mem::take(&mut inside) {
                if is_whole || !super::is_hard(&subfield.field, &member.1)? {
                    values.push(member.1.clone());
                    inside.push(member);
                }
            }
            if values.len() < 3 || !is_isotropic(&subfield.field, &values)? {
                continue;
            }
            let Some(found) = if_in_reach(subfield.field.zero_of(diagonal_matrix(&subfield.field, &values)?))? else {
                continue;
            };
            let mut zero = vec![field.zero()?; entries.len()];
            for ((index, _, root), coordinate) in inside.iter().zip(&found) {
                zero[*index] = (subfield.image)(coordinate)?.divided_by(root)?;
            }
            return Ok(Some(zero));
        }
    }
    Ok(None)
}

/// Where the field makes sums of squares easier than conics, or a conic's entries resist factoring.
fn zero_from_squares<K: GlobalField>(field: &K, entries: &[K::Element]) -> Result<Option<Vector<K>>> {
    let is_hard_conic = entries.len() == 3
        && entries.iter().try_fold(false, |any, a| Ok::<_, Error>(any || super::is_hard(field, a)?))?;
    if field.degree() <= 2 && !is_hard_conic {
        return Ok(None);
    }
    let suits = |_| Ok(field.favours_squares()? || is_hard_conic && resist_factoring(field, entries)?);
    as_sum_of_squares(field, entries, &suits)
}

/// What is quicker than finding a prime as long as a huge entry: a sum of squares with that value, or a small zero.
/// Outside Q, squares gain nothing on free coordinates once five entries leave those a choice.
pub fn zero_despite_huge_entries<K: GlobalField>(field: &K, entries: &[K::Element]) -> Result<Option<Vector<K>>> {
    let are_huge = entries.iter().map(|a| is_huge(field, a)).try_vec()?;
    if !are_huge.contains(&true) {
        return Ok(None);
    }
    if (field.degree() == 1 || entries.len() == 4)
        && let Some(zero) = as_sum_of_squares(field, entries, &|index| Ok(are_huge[index]))?
    {
        return Ok(Some(zero));
    }
    if entries.len() <= MAX_SEARCHED { small_zero_of_diagonal(field, entries) } else { Ok(None) }
}

/// From entries that agree up to squares, and one more whose negative is their value. That one's position must suit.
fn as_sum_of_squares<K: GlobalField>(
    field: &K,
    entries: &[K::Element],
    suits: &dyn Fn(usize) -> Result<bool>,
) -> Result<Option<Vector<K>>> {
    for (first, factor) in entries.iter().enumerate() {
        let mut squares = vec![(first, field.one()?)];
        for (index, entry) in entries.iter().enumerate().skip(first + 1) {
            squares.extend(entry.divided_by(factor)?.nth_root(2)?.map(|root| (index, root)));
        }
        let is_pair = squares.len() == 2;
        for squares in (2..=squares.len().min(MAX_SQUARES)).map(|count| &squares[..count]) {
            for last in (0..entries.len()).filter(|&last| squares.iter().all(|(index, _)| *index != last)) {
                if !suits(last)? {
                    continue;
                }
                let ratio = entries[last].divided_by(factor)?;
                let diagonal = [vec![field.one()?; squares.len()], vec![ratio.clone()]].concat();
                let needs_factoring = squares.len() == 2 && entries.len() > 3 && super::is_hard(field, &ratio)?;
                let is_spared = || {
                    let length = || in_haste(|| ratio.negated()?.length());
                    Ok::<_, Error>(is_pair && is_huge(field, &ratio)? && length()?.is_some())
                };
                if needs_factoring && !is_spared()? || !is_isotropic(field, &diagonal)? {
                    continue;
                }
                let Some(terms) = if_in_reach(K::terms_of(&ratio.negated()?, squares.len()))? else { continue };
                let mut zero = vec![field.zero()?; entries.len()];
                zero[last] = field.one()?;
                for ((index, root), term) in squares.iter().zip(terms) {
                    zero[*index] = term.divided_by(root)?;
                }
                return Ok(Some(zero));
            }
        }
    }
    Ok(None)
}

/// Where one method gives up, another may not.
fn if_in_reach<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(Error::Unsupported { .. }) => Ok(None),
        Err(Error::Undecided(known)) if known.cause == Cause::GaveUp => Ok(None),
        outcome => outcome.map(Some),
    }
}
