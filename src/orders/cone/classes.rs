//! The classes of totally positive elements modulo squares of units, by their norms.
//!
//! Adding a totally positive element raises the norm. So a cell's elements up to a norm are found by adding corners to
//! its seeds until the norm is passed, and hardly any other is looked at.

use super::cells::Cell;
use super::face::Face;
use super::positions::Positions;
use super::sail::Sail;
use super::units::{Unit, Units};
use crate::error::{Error, Result};
use crate::linear::exact::{narrow, times};
use crate::linear::rows::Rows;
use crate::linear::short_vectors::nearest;
use crate::orders::allowance::Allowance;
use crate::orders::{Order, Progress};
use crate::{Element, limits};
use std::ops::RangeInclusive;

const BATCH_SIZE: usize = 1 << 13;

/// A norm is a product of sums of positive floats, with a relative error below 2^-43 in degree 12. So up to
/// [`SURVEY_NORM`](crate::limits::SURVEY_NORM), it is this close to its integer.
const NORM_ERROR: f64 = 1.0 / 512.0;

pub struct Classes {
    pub sail: Sail,
    /// For each face.
    seeds: Vec<Seeds>,
    squares: Units,
    /// One from each coset of those squares among the totally positive units.
    cosets: Vec<Unit>,
}

/// Those of one face, up to some norm.
struct Seeds {
    /// 1/N(δ).
    norm_scale: f64,
    corners: Rows<usize>,
    coordinates: Rows<i64>,
    values: Rows<f64>,
}

/// Some elements over one face. Each stands for one class in every coset.
pub struct Batch {
    pub face: usize,
    pub coordinates: Rows<i64>,
    /// Those of their products with δ.
    pub values: Rows<f64>,
    pub norms: Vec<u64>,
}

/// They sort by norm.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Class {
    pub norm: u64,
    pub face: usize,
    pub coset: usize,
    pub coordinates: Vec<i64>,
}

impl Batch {
    pub fn empty(face: usize, degree: usize) -> Self {
        Self { face, coordinates: Rows::new(degree), values: Rows::new(degree), norms: Vec::new() }
    }

    #[inline]
    pub fn push(&mut self, coordinates: &[i64], values: &[f64], norm: u64) {
        self.coordinates.push(coordinates);
        self.values.push(values);
        self.norms.push(norm);
    }

    pub fn class(&self, index: usize, coset: usize) -> Class {
        Class { norm: self.norms[index], face: self.face, coset, coordinates: self.coordinates[index].to_vec() }
    }

    fn clear(&mut self) {
        self.coordinates.clear();
        self.values.clear();
        self.norms.clear();
    }
}

impl Seeds {
    fn of(face: &Face, cells: &[Cell], norm: u64, allowance: &Allowance) -> Result<Self> {
        let degree = face.points.width();
        let norm_scale =
            face.frame.dual_of_multiples(&face.points[0])?.volume as f64 / face.values[0].iter().product::<f64>();
        let mut seeds =
            Self { norm_scale, corners: Rows::new(degree), coordinates: Rows::new(degree), values: Rows::new(degree) };
        let mut values = vec![0.0; degree];
        for cell in cells {
            cell.visit_seeds(face, &mut |numerators| {
                cell.write_values(face, numerators, &mut values);
                if values.iter().product::<f64>() * norm_scale < norm as f64 + 0.5 {
                    seeds.corners.push(cell.corners());
                    seeds.coordinates.push(&cell.coordinates(face, numerators)?);
                    seeds.values.push(&values);
                }
                allowance.check(3 * seeds.values.bytes())
            })?;
        }
        allowance.keep(3 * seeds.values.bytes()).map(|()| seeds)
    }
}

impl Classes {
    /// Ready to list the classes up to this norm. `visit` is as for [`Sail::walk`].
    pub fn of(
        order: &Order,
        norm: u64,
        allowance: &Allowance,
        visit: &mut dyn FnMut(&Sail, &[Cell]) -> Result<()>,
    ) -> Result<Self> {
        if norm > limits::SURVEY_NORM {
            return Err(Error::Limit(format!("no survey goes past norm {}", limits::SURVEY_NORM)));
        }
        let (mut seeds, unfinished) = (Vec::new(), |error: Error| error.with_completed_norm(0));
        let mut record = |sail: &Sail, cells: &[Cell]| {
            seeds.push(Seeds::of(&sail.faces[seeds.len()], cells, norm, allowance)?);
            visit(sail, cells)
        };
        let sail = Sail::walk(order, allowance, &mut record).map_err(unfinished)?;
        let (squares, cosets) = sail.units.modulo_squares(order).map_err(unfinished)?;
        Ok(Self { sail, seeds, squares, cosets })
    }

    pub fn coset_count(&self) -> usize {
        self.cosets.len()
    }

    pub fn coset_unit(&self, coset: usize) -> &Element {
        &self.cosets[coset].element
    }

    /// Visits those with these norms, in the same order every time.
    pub fn visit(
        &self,
        norms: RangeInclusive<u64>,
        allowance: &Allowance,
        visit: &mut dyn FnMut(&Batch) -> Result<()>,
    ) -> Result<()> {
        let (degree, faces) = (self.sail.codifferent.degree(), self.seeds.len());
        let mut batch = Batch::empty(0, degree);
        let (mut coordinates, mut values) = (Rows::zeros(degree + 1, degree), Rows::zeros(degree + 1, degree));
        for (number, (face, seeds)) in self.sail.faces.iter().zip(&self.seeds).enumerate() {
            allowance.report(Progress::Norm { norm: *norms.end(), faces_begun: number + 1, faces });
            allowance.check(0)?;
            batch.face = number;
            for (index, corners) in seeds.corners.iter().enumerate() {
                coordinates[degree].copy_from_slice(&seeds.coordinates[index]);
                values[degree].copy_from_slice(&seeds.values[index]);
                let (coordinates, values, batch) = (&mut coordinates, &mut values, &mut batch);
                let norm_scale = seeds.norm_scale;
                let mut sums = Sums { face, corners, norm_scale, norms: &norms, coordinates, values, batch, visit };
                sums.add_corner(degree - 1)?;
            }
            if !batch.norms.is_empty() {
                visit(&batch)?;
                batch.clear();
            }
        }
        Ok(())
    }

    /// A small element of each class. It is quickest if they come face by face.
    pub fn elements(&self, spare_bytes: usize) -> impl FnMut(&Class) -> Result<Element> {
        let (mut positions, mut shrink) = (Positions::on(&self.sail, spare_bytes), self.squares.shrinker());
        move |class| {
            let (face, unit) = (&self.sail.faces[class.face], &self.cosets[class.coset]);
            let mut logarithms = face.logarithms_of(&face.values_of(&self.sail.codifferent, &class.coordinates)?);
            logarithms.iter_mut().zip(&unit.logarithms).for_each(|(own, more)| *own += more);
            let element =
                shrink((positions.element(class.face, &class.coordinates)? * &unit.element)?, &mut logarithms)?;
            match element.norm()? == class.norm.into() {
                true => Ok(element),
                false => Err(Error::internal("an element lacks the norm of its class")),
            }
        }
    }
}

/// The sums of one seed and its corners.
struct Sums<'a, 'b> {
    face: &'a Face,
    corners: &'a [usize],
    norm_scale: f64,
    norms: &'a RangeInclusive<u64>,
    /// The seed in the last row, and in each other one the next row plus a multiple of a corner.
    coordinates: &'a mut Rows<i64>,
    values: &'a mut Rows<f64>,
    batch: &'a mut Batch,
    visit: &'a mut (dyn FnMut(&Batch) -> Result<()> + 'b),
}

impl Sums<'_, '_> {
    fn add_corner(&mut self, index: usize) -> Result<()> {
        let corner = self.corners[index];
        for multiple in 0_i64.. {
            let ((values, before), mut norm) = (self.values.pair(index, index + 1), self.norm_scale);
            for ((value, before), step) in values.iter_mut().zip(&*before).zip(&self.face.values[corner]) {
                *value = before + multiple as f64 * step;
                norm *= *value;
            }
            let rounded = nearest(norm) as u64;
            if rounded > *self.norms.end() {
                break;
            }
            if index == 0 && rounded < *self.norms.start() {
                continue;
            }
            let (coordinates, before) = self.coordinates.pair(index, index + 1);
            for ((coordinate, &before), &step) in coordinates.iter_mut().zip(&*before).zip(&self.face.points[corner]) {
                *coordinate = narrow(i128::from(before) + times(multiple, step))?;
            }
            if index > 0 {
                self.add_corner(index - 1)?;
                continue;
            }
            if (norm - rounded as f64).abs() > NORM_ERROR {
                return Err(Error::internal("a norm is no integer"));
            }
            self.batch.push(coordinates, values, rounded);
            if self.batch.norms.len() == BATCH_SIZE {
                (self.visit)(self.batch)?;
                self.batch.clear();
            }
        }
        Ok(())
    }
}
