//! Half-open simplicial cones, which hold each class of totally positive elements exactly once.
//!
//! An element on a wall belongs to the cell into which it moves when its value at the first place grows. That direction
//! lies in no rational hyperplane, and units keep it. So the cells of different faces need not fit together.

use super::codifferent::Codifferent;
use super::face::Face;
use crate::error::Result;
use crate::linear::exact::{narrow, times};
use crate::linear::hull::SimplicialCone;
use crate::linear::rows::Rows;

/// Its elements are the sums of one *seed* and any of its corners, each in one way. The seeds are those whose
/// coefficients on the corners are at most 1: in (0, 1] if the opposite wall is left out, and else in [0, 1).
pub struct Cell {
    cone: SimplicialCone,
    is_open: Vec<bool>,
}

impl Cell {
    pub(super) fn all(codifferent: &Codifferent, face: &Face, cones: Vec<SimplicialCone>) -> Result<Vec<Self>> {
        let (multiples, mut cells) = (face.frame.multiples(&face.points[0])?.transposed(), Vec::new());
        let mut traces = vec![0; multiples.width()];
        for cone in cones {
            let mut is_open = Vec::with_capacity(traces.len());
            for normal in cone.dual.normals.iter() {
                multiples.combine_into(normal, &mut traces)?;
                // In Z, the wall is 0.
                is_open.push(traces.len() == 1 || codifferent.value(&traces, 0)? < 0.0);
            }
            cells.push(Self { cone, is_open });
        }
        Ok(cells)
    }

    /// Their numbers among the face's points.
    pub fn corners(&self) -> &[usize] {
        &self.cone.corners
    }

    /// The number of seeds, and the denominator of their coefficients.
    pub fn volume(&self) -> i64 {
        self.cone.dual.volume
    }

    /// Visits the numerators of each seed's coefficients.
    pub fn visit_seeds(&self, face: &Face, visit: &mut dyn FnMut(&[i64]) -> Result<()>) -> Result<()> {
        let (size, volume) = (self.is_open.len(), self.volume());
        let mut numerators: Vec<i64> = self.is_open.iter().map(|&is_open| volume * i64::from(is_open)).collect();
        if volume == 1 {
            return visit(&numerators);
        }
        // The vectors below the diagonal of the Hermite form represent the classes modulo the corners.
        let corners = self.corners().iter().flat_map(|&corner| &face.points[corner]).copied().collect();
        let (hermite, mut digits) = (Rows::from_entries(size, corners).hermite_form(volume), vec![0; size]);
        loop {
            visit(&numerators)?;
            let Some(axis) = (0..size).find(|&axis| digits[axis] + 1 < hermite[axis][axis]) else { return Ok(()) };
            for ((numerator, normal), &is_open) in
                numerators.iter_mut().zip(self.cone.dual.normals.iter()).zip(&self.is_open)
            {
                let undone: i128 = (0..axis).map(|earlier| times(digits[earlier], normal[earlier])).sum();
                let least = i64::from(is_open);
                *numerator =
                    (*numerator - least + narrow(i128::from(normal[axis]) - undone)?).rem_euclid(volume) + least;
            }
            digits[..axis].fill(0);
            digits[axis] += 1;
        }
    }

    pub fn coordinates(&self, face: &Face, numerators: &[i64]) -> Result<Vec<i64>> {
        let coordinate = |axis: usize| {
            let terms = self.corners().iter().zip(numerators).map(|(&corner, &x)| times(x, face.points[corner][axis]));
            Ok(narrow(terms.sum())? / self.volume())
        };
        (0..numerators.len()).map(coordinate).collect()
    }

    /// The values of a seed's product with δ. Nothing cancels in them.
    #[inline]
    pub fn write_values(&self, face: &Face, numerators: &[i64], values: &mut [f64]) {
        values.fill(0.0);
        for (&corner, &numerator) in self.corners().iter().zip(numerators) {
            let coefficient = numerator as f64 / self.volume() as f64;
            values.iter_mut().zip(&face.values[corner]).for_each(|(sum, value)| *sum += coefficient * value);
        }
    }
}
