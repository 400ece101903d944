//! The complete search for the vectors with one value.
//!
//! Each coordinate runs through a box, from the outside in, and the first is a square root of what is left. Floats only
//! prune, with a margin above their error, and every vector is multiplied out in words. Where one summand ends, only the
//! rest of the value matters, so what was learnt of that rest is kept.

use super::chart::{Chart, Level};
use crate::error::{Error, Result};
use crate::linear::rows::Rows;
use crate::linear::short_vectors::{Body, Step, dot, nearest};
use crate::solve::integral::Effort;
use foldhash::HashMap;

/// Up to this degree, a square root is found by trying its signs.
const MAX_DEGREE_FOR_SIGNS: usize = 10;

/// What the search has learnt. It holds for every value under the chart's bound, as long as the goal is the same.
pub struct Memory {
    /// For each summand: how many vectors of it and the earlier ones have a value.
    counts: Vec<HashMap<Box<[i64]>, u128>>,
    spare_entries: usize,
}

impl Memory {
    pub fn new(chart: &Chart, bytes: usize) -> Self {
        let bytes = if chart.words_suffice { bytes } else { 0 };
        let spare_entries = bytes / (128 + 8 * chart.levels[0].lattice.heights.len());
        Self { counts: vec![HashMap::default(); chart.pictures.len()], spare_entries }
    }
}

enum Stop {
    Found,
    Failed(Error),
}

pub struct Search<'a> {
    chart: &'a Chart,
    memory: &'a mut Memory,
    /// The last word on some coordinates, where words do not suffice.
    confirm: &'a dyn Fn(&Rows<i64>) -> Result<bool>,
    is_counting: bool,
    effort: Effort,
    pub trials: u64,
    /// The coordinates of the first vector that was found, level by level.
    pub found: Option<Rows<i64>>,
    /// No entry of a room is further from the truth.
    slack: f64,
    /// What each level starts with: the values of rest/A, and the picture of what its part has so far.
    rooms: Rows<f64>,
    offsets: Rows<f64>,
    coordinates: Rows<i64>,
    /// The words of the rest that each part starts with.
    rests: Rows<i64>,
    scratch: Vec<f64>,
}

impl<'a> Search<'a> {
    pub fn new(
        chart: &'a Chart,
        memory: &'a mut Memory,
        confirm: &'a dyn Fn(&Rows<i64>) -> Result<bool>,
        is_counting: bool,
        effort: Effort,
    ) -> Self {
        let (count, degree) = (chart.levels.len(), chart.levels[0].lattice.heights.len());
        let width = chart.levels.iter().map(|level| level.vectors.width()).fold(0, usize::max);
        Self {
            chart,
            memory,
            confirm,
            is_counting,
            effort,
            trials: 0,
            found: None,
            slack: (3.0 * chart.error + 4.0 * f64::EPSILON) * (count + 2) as f64,
            rooms: Rows::zeros(count, degree),
            offsets: Rows::zeros(count, width),
            coordinates: Rows::zeros(count, degree),
            rests: Rows::zeros(chart.pictures.len(), degree),
            scratch: vec![0.0; 3 * degree],
        }
    }

    /// The number of vectors, or 1 if there is one and they are not counted. The value is given by its words, less those
    /// of the shifts' values, and by its ratios to the bound, which are at most 1 and right to 2^-49.
    pub fn run(&mut self, words: &[i64], room: &[f64]) -> Result<u128> {
        let last = self.chart.levels.len() - 1;
        self.rests[self.chart.levels[last].part].copy_from_slice(words);
        self.rooms[last].copy_from_slice(room);
        match self.begin_part(last) {
            Ok(count) => Ok(count),
            Err(Stop::Found) => Ok(1),
            Err(Stop::Failed(error)) => Err(error),
        }
    }

    fn begin_part(&mut self, index: usize) -> Result<u128, Stop> {
        let part = self.chart.levels[index].part;
        let shift = &self.chart.pictures[part].shift;
        match shift {
            Some(shift) => self.offsets[index][..shift.len()].copy_from_slice(shift),
            None => self.offsets[index].fill(0.0),
        }
        // A square root is quicker than a look-up.
        if index == 0 {
            return self.take_root(shift.is_none());
        }
        self.update_rest(part);
        if let Some(&count) = self.memory.counts[part].get(&self.rests[part]) {
            return Ok(count);
        }
        let count = stacker::maybe_grow(1 << 17, 1 << 21, || self.choose(index, shift.is_none()))?;
        if self.memory.spare_entries > 0 {
            self.memory.spare_entries -= 1;
            self.memory.counts[part].insert(self.rests[part].into(), count);
        }
        Ok(count)
    }

    /// Counts over the choices at a level. If its part has nothing but zeros so far, a vector counts for its opposite too.
    fn choose(&mut self, index: usize, is_symmetric: bool) -> Result<u128, Stop> {
        let Level { lattice, depth, .. } = &self.chart.levels[index];
        let degree = self.rooms.width();
        let mut sides: Vec<f64> =
            self.offsets[index][depth * degree..][..degree].iter().map(|offset| -offset).collect();
        sides.extend(self.rooms[index].iter().map(|room| (room + self.slack).max(0.0).sqrt()));
        let ((centre, half_widths), mut count) = (sides.split_at(degree), 0);
        lattice.visit(Body::Box { centre: (!is_symmetric).then_some(centre), half_widths }, &mut |step| {
            self.effort.spend(&mut self.trials, 1).map_err(Stop::Failed)?;
            if let Step::Point { coordinates, position } = step {
                count = sum(count, self.descend(index, coordinates, position, false)?)?;
            }
            Ok(())
        })?;
        if is_symmetric {
            count = sum(sum(count, count)?, self.descend(index, &vec![0; degree], &vec![0.0; degree], true)?)?;
        }
        Ok(count)
    }

    #[inline]
    fn descend(
        &mut self,
        index: usize,
        coordinates: &[i64],
        position: &[f64],
        is_symmetric: bool,
    ) -> Result<u128, Stop> {
        let (Level { depth, vectors, .. }, degree) = (&self.chart.levels[index], coordinates.len());
        let heads = position.iter().zip(&self.offsets[index][depth * degree..]).map(|(x, offset)| x + offset);
        if index == 0 {
            let is_root = heads.zip(&self.rooms[0]).all(|(y, room)| (room - y * y).abs() <= self.slack);
            self.coordinates[0].copy_from_slice(coordinates);
            return if is_root { self.multiply_out() } else { Ok(0) };
        }
        let ((smaller, room), mut fits) = (self.rooms.pair(index - 1, index), true);
        for ((smaller, room), y) in smaller.iter_mut().zip(&*room).zip(heads) {
            *smaller = room - y * y;
            fits &= *smaller >= -self.slack;
        }
        if !fits {
            return Ok(0);
        }
        self.coordinates[index].iter_mut().zip(coordinates).for_each(|(own, x)| *own = *x);
        if *depth == 0 {
            return self.begin_part(index - 1);
        }
        let (moved, offset) = self.offsets.pair(index - 1, index);
        for (axis, moved) in moved[..depth * degree].iter_mut().enumerate() {
            *moved = offset[axis] + vectors.iter().zip(coordinates).map(|(v, &x)| x as f64 * v[axis]).sum::<f64>();
        }
        match index {
            1 => self.take_root(is_symmetric),
            _ if index.is_multiple_of(16) => {
                stacker::maybe_grow(1 << 17, 1 << 21, || self.choose(index - 1, is_symmetric))
            }
            _ => self.choose(index - 1, is_symmetric),
        }
    }

    /// At the first level, y is ±√room at each place. Most choices of signs give it no integer coordinates.
    fn take_root(&mut self, is_symmetric: bool) -> Result<u128, Stop> {
        let (lattice, degree) = (&self.chart.levels[0].lattice, self.rooms.width());
        let least = self.rooms[0].iter().fold(1.0, |least, &room| if room < least { room } else { least });
        if least <= 2.0 * self.slack || degree > MAX_DEGREE_FOR_SIGNS {
            return self.choose(0, is_symmetric);
        }
        let ((roots, x), mut size) = (self.scratch.split_at_mut(degree), 0.0);
        for (((root, x), room), offset) in roots.iter_mut().zip(&mut *x).zip(&self.rooms[0]).zip(&self.offsets[0]) {
            *root = room.sqrt();
            *x = *root - offset;
            size += *root + offset.abs();
        }
        // How far x may be from the truth, with the error of the dual basis.
        let doubt =
            degree as f64 * (self.slack / least.sqrt() + self.chart.error) + size * lattice.error * lattice.condition;
        // No dual vector is longer than κ over its own basis vector's height.
        let least_height = lattice.heights.iter().fold(f64::MAX, |least, &x| if x < least { x } else { least });
        let tolerance = doubt * lattice.condition / least_height;
        if tolerance > 0.125 {
            return self.choose(0, is_symmetric);
        }
        let mut count = 0;
        for signs in 0..1_usize << (degree - usize::from(is_symmetric)) {
            // The signs follow a Gray code.
            let (roots, x) = self.scratch.split_at_mut(degree);
            if signs > 0 {
                let place = signs.trailing_zeros() as usize;
                roots[place] = -roots[place];
                x[place] = roots[place] - self.offsets[0][place];
            }
            let mut rounds = lattice.dual.iter().zip(&mut self.coordinates[0]);
            if rounds.all(|(dual, coordinate)| {
                let real = dot(dual, x);
                *coordinate = nearest(real);
                (real - *coordinate as f64).abs() <= tolerance
            }) {
                // Other signs may round to the same point, which must count only once.
                let head = |place: usize| -> f64 {
                    lattice.basis.iter().zip(&self.coordinates[0]).map(|(b, &x)| x as f64 * b[place]).sum()
                };
                if (0..degree).all(|place| (head(place) + self.offsets[0][place]) * roots[place] > 0.0) {
                    count += self.multiply_out()? << usize::from(is_symmetric);
                }
            }
        }
        Ok(count)
    }

    /// The words of a part's value at the present coordinates.
    fn value_of(&self, part: usize) -> Vec<i64> {
        let (picture, degree) = (&self.chart.pictures[part], self.rooms.width());
        let first = self.chart.levels.partition_point(|level| level.part < part);
        let coordinates = &self.coordinates.entries()[first * degree..][..picture.part.layers.len() * degree];
        match picture.shift {
            Some(_) => picture.squaring.square(&[coordinates, &[1]].concat()),
            None => picture.squaring.square(coordinates),
        }
    }

    fn update_rest(&mut self, part: usize) {
        if part + 1 < self.chart.pictures.len() {
            let (value, (rest, before)) = (self.value_of(part + 1), self.rests.pair(part, part + 1));
            rest.iter_mut()
                .zip(before)
                .zip(value)
                .for_each(|((rest, before), value)| *rest = before.wrapping_sub(value));
        }
    }

    fn multiply_out(&mut self) -> Result<u128, Stop> {
        self.update_rest(0);
        if self.value_of(0) != self.rests[0]
            || !self.chart.words_suffice && !(self.confirm)(&self.coordinates).map_err(Stop::Failed)?
        {
            return Ok(0);
        }
        self.found.get_or_insert_with(|| self.coordinates.clone());
        if self.is_counting { Ok(1) } else { Err(Stop::Found) }
    }
}

#[inline]
fn sum(first: u128, second: u128) -> Result<u128, Stop> {
    first.checked_add(second).ok_or_else(|| Stop::Failed(too_many()))
}

pub fn too_many() -> Error {
    Error::Limit("the number of vectors is past the limit of 2^128".into())
}
