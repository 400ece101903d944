//! LLL in floating point. It only suggests a change of basis: however it rounds, that change is unimodular.

use super::rows::Rows;
use super::short_vectors::{dot, nearest, subtract};

/// Lovász's constant.
const DELTA: f64 = 0.9;

/// The work stops before the change of basis gets larger entries. The floats have then lost half their digits.
const MAX_ENTRY: i64 = 1 << 26;

/// Rounding can keep the steps from making progress.
const MAX_STEPS_PER_VECTOR: usize = 1000;

/// Reduces the rows, and returns the new ones' coordinates on the old, unless nothing changed.
pub fn reduce(basis: &mut Rows<f64>) -> Option<Rows<i64>> {
    let size = basis.len();
    let (mut change, mut has_changed) = (Rows::identity(size), false);
    // The diagonal of `slants` holds the squares of the orthogonal vectors' lengths.
    let (mut orthogonal, mut slants) = (basis.clone(), Rows::<f64>::zeros(size, size));
    let mut index = 0;
    for _ in 0..MAX_STEPS_PER_VECTOR * size {
        if index == size {
            break;
        }
        orthogonal[index].copy_from_slice(&basis[index]);
        for earlier in 0..index {
            let (vector, other) = orthogonal.pair(index, earlier);
            slants[index][earlier] = dot(vector, other) / slants[earlier][earlier];
            subtract(vector, slants[index][earlier], other);
        }
        slants[index][index] = dot(&orthogonal[index], &orthogonal[index]);
        for earlier in (0..index).rev() {
            let slant = slants[index][earlier];
            // Beside a far longer vector, the slant is only noise.
            if slant.abs() <= 0.51 || slant * slant * slants[earlier][earlier] < 1e-24 * slants[index][index] {
                continue;
            }
            let multiple = nearest(slant).clamp(-1 << 32, 1 << 32);
            let ((row, other), (vector, subtracted)) = (change.pair(index, earlier), basis.pair(index, earlier));
            if other.iter().any(|entry| entry.abs() > MAX_ENTRY) || row.iter().any(|entry| entry.abs() > MAX_ENTRY) {
                return Some(change);
            }
            row.iter_mut().zip(other).for_each(|(entry, other)| *entry -= multiple * *other);
            subtract(vector, multiple as f64, subtracted);
            let (own, others) = slants.pair(index, earlier);
            subtract(&mut own[..earlier], multiple as f64, others);
            own[earlier] -= multiple as f64;
            has_changed = true;
        }
        let is_too_short = |before: usize| {
            slants[index][index] < (DELTA - slants[index][before] * slants[index][before]) * slants[before][before]
        };
        if index > 0 && is_too_short(index - 1) {
            basis.swap(index, index - 1);
            change.swap(index, index - 1);
            (index, has_changed) = (index - 1, true);
        } else {
            index += 1;
        }
    }
    has_changed.then_some(change)
}

#[test]
fn a_hidden_square_lattice_is_found() {
    let hidden = Rows::from_entries(3, vec![1, 7, -30, 4, 29, -115, -3, -12, 136]);
    let mut basis = Rows::from_entries(3, hidden.entries().iter().map(|&entry| entry as f64).collect());
    let reduced = reduce(&mut basis).unwrap().mul(&hidden).unwrap();
    assert_eq!(reduced.mul(&reduced.transposed()), Ok(Rows::identity(3)));
    assert_eq!(reduce(&mut basis), None);
}
