//! The indecomposables over one face of the sail. Only seeds can be, since every other element is a seed plus a corner.

use crate::error::Result;
use crate::linear::exact::sum_of_multiples;
use crate::linear::rows::Rows;
use crate::linear::short_vectors::{Body, ERROR, Step};
use crate::orders::allowance::Allowance;
use crate::orders::cone::{Cell, Codifferent, Face, Reduced};

/// So many summands that served other seeds are tried before a search.
const REMEMBERED: usize = 48;

/// Far above the relative error of a seed's values and of its norm.
const SAFE: f64 = 1.0 - ERROR;

pub struct Sieve<'a> {
    codifferent: &'a Codifferent,
    face: &'a Face,
    allowance: &'a Allowance,
    /// N(δ) times the discriminant.
    greatest_norm: f64,
    /// The values of totally positive elements, the most useful first.
    summands: Rows<f64>,
}

impl<'a> Sieve<'a> {
    pub fn new(codifferent: &'a Codifferent, face: &'a Face, allowance: &'a Allowance) -> Result<Self> {
        let scale =
            face.values[0].iter().product::<f64>() / face.frame.dual_of_multiples(&face.points[0])?.volume as f64;
        let mut summands = Rows::new(codifferent.degree());
        face.values.iter().rev().take(REMEMBERED).for_each(|values| summands.push(values));
        Ok(Self { codifferent, face, allowance, greatest_norm: scale * codifferent.discriminant as f64, summands })
    }

    /// Visits the coordinates of the indecomposables of a cell.
    pub fn sift(&mut self, cell: &Cell, visit: &mut dyn FnMut(Vec<i64>) -> Result<()>) -> Result<()> {
        let (face, mut values) = (self.face, vec![0.0; self.codifferent.degree()]);
        cell.visit_seeds(face, &mut |numerators| {
            self.allowance.check(0)?;
            // A sum of two has at least twice the level of the face.
            if numerators.iter().map(|&x| i128::from(x)).sum::<i128>() < 2 * i128::from(cell.volume()) {
                return visit(cell.coordinates(face, numerators)?);
            }
            if numerators.contains(&cell.volume()) {
                return Ok(());
            }
            cell.write_values(face, numerators, &mut values);
            // By Minkowski's theorem, an element whose norm is above the discriminant exceeds a nonzero square.
            if values.iter().product::<f64>() * SAFE > self.greatest_norm || self.exceeds_a_summand(&values) {
                return Ok(());
            }
            let seed = cell.coordinates(face, numerators)?;
            if self.has_summand(&seed, &values)? { Ok(()) } else { visit(seed) }
        })
    }

    fn exceeds_a_summand(&mut self, values: &[f64]) -> bool {
        let is_below = |summand: &[f64]| summand.iter().zip(values).fold(true, |is, (x, y)| is & (*x < SAFE * y));
        let Some(index) = self.summands.iter().position(is_below) else { return false };
        if index > 0 {
            self.summands.swap(index, index / 2);
        }
        true
    }

    /// The complete search: a is decomposable if the lattice O/a meets the open unit cube.
    fn has_summand(&mut self, a: &[i64], values: &[f64]) -> Result<bool> {
        let (codifferent, scaled) = (self.codifferent, &self.face.scaled);
        let Reduced { change, lattice } = scaled.reduced(codifferent, &|basis| {
            let mut quotients = basis.clone();
            quotients.iter_mut().for_each(|row| row.iter_mut().zip(values).for_each(|(x, value)| *x /= value));
            quotients
        })?;
        let mut summand = vec![0; a.len()];
        // The walk ends with `Ok` for a summand.
        let outcome = lattice.visit(Body::PositiveCube, &mut |step| {
            let Step::Point { coordinates, position } = step else { return Ok(()) };
            let mut is_summand = || -> Result<bool> {
                change.combine_into(coordinates, &mut summand)?;
                Ok(position.iter().all(|&x| ERROR < x && x < SAFE)
                    || summand != a
                        && scaled.is_totally_positive(codifferent, &summand)?
                        && scaled.is_totally_positive(codifferent, &sum_of_multiples((1, a), (-1, &summand))?)?)
            };
            match is_summand() {
                Ok(false) => Ok(()),
                other => Err(other),
            }
        });
        let Err(found) = outcome else { return Ok(false) };
        found?;
        let values = self.face.values_of(codifferent, &summand)?;
        match self.summands.len() {
            REMEMBERED => self.summands[REMEMBERED - 1].copy_from_slice(&values),
            _ => self.summands.push(&values),
        }
        Ok(true)
    }
}
