//! Pairing the ridges of the faces, modulo units.
//!
//! Multiplying by a totally positive unit keeps the order of the values at the first place. So a ridge has an *anchor*,
//! its least element there. The class of the anchor, and the quotient by it of the sum of all the ridge's elements,
//! name the ridge modulo units: that sum lies inside the cone over this ridge and no other.

use super::codifferent::Codifferent;
use super::face::Face;
use crate::error::{Error, Result};
use crate::linear::exact::{narrow, sum_of_multiples, wide_dot};
use crate::linear::rows::Rows;
use foldhash::HashMap;
use std::collections::VecDeque;
use std::collections::hash_map::Entry;

/// Values that differ by less than this, relatively, are compared exactly.
const CLOSE: f64 = 1e-12;

/// A ridge, as one of its two faces sees it.
#[derive(Clone, Copy)]
pub struct Side {
    pub face: usize,
    pub anchor: usize,
    /// Whether the face lies towards the first axis.
    faces_axis: bool,
}

#[derive(Default)]
pub struct Ridges {
    /// The numbers of the anchors' classes, by the Hermite form of their products with the codifferent.
    classes: HashMap<Rows<i64>, i64>,
    numbers: HashMap<Vec<i64>, usize>,
    /// For each ridge, its one known side, until it has two.
    lone_sides: Vec<Option<Side>>,
    /// Ridges that may still lack their second face, with their inward normals.
    waiting: VecDeque<(usize, Vec<i64>)>,
    pub open_count: usize,
}

impl Ridges {
    /// Enters the ridges of a new face. It returns the pairs of sides that have thereby met.
    pub fn enter(
        &mut self,
        codifferent: &Codifferent,
        (number, face): (usize, &Face),
        normals: &Rows<i64>,
    ) -> Result<Vec<[Side; 2]>> {
        let (mut pairs, mut anchors) = (Vec::new(), HashMap::default());
        let multiples = face.frame.multiples(&face.points[0])?;
        for normal in normals.iter() {
            let (anchor, sum) = anchor_and_sum(codifferent, face, normal)?;
            let (class, quotient) = match anchors.entry(anchor) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => new.insert(self.class_of(face, &face.points[anchor])?),
            };
            let mut name = quotient.applied_to(&sum)?;
            name.push(*class);
            let faces_axis = codifferent.value(&multiples.applied_to(normal)?, 0)? > 0.0;
            let side = Side { face: number, anchor, faces_axis };
            let ridge = *self.numbers.entry(name).or_insert(self.lone_sides.len());
            if ridge == self.lone_sides.len() {
                self.lone_sides.push(Some(side));
                self.waiting.push_back((ridge, normal.to_vec()));
                self.open_count += 1;
            } else {
                let other = self.lone_sides[ridge].take().filter(|other| other.faces_axis != faces_axis);
                pairs.push([side, other.ok_or_else(|| Error::internal("a ridge has two faces on one side"))?]);
                self.open_count -= 1;
            }
        }
        Ok(pairs)
    }

    /// The number of an element's class, and the matrix that divides by it and multiplies by its norm.
    fn class_of(&mut self, face: &Face, x: &[i64]) -> Result<(i64, Rows<i64>)> {
        let dual = face.frame.dual_of_multiples(x)?;
        let (lattice, next) = (face.frame.multiples(x)?.transposed().hermite_form(dual.volume), self.classes.len());
        Ok((*self.classes.entry(lattice).or_insert(next as i64), dual.normals))
    }

    /// The oldest ridge that has only one face: the number of that face, and the normal. Each is given once.
    pub fn next_open(&mut self) -> Option<(usize, Vec<i64>)> {
        std::iter::from_fn(|| self.waiting.pop_front())
            .find_map(|(ridge, normal)| Some((self.lone_sides[ridge]?.face, normal)))
    }

    pub fn bytes(&self, degree: usize) -> usize {
        self.lone_sides.len() * (16 * degree + 160)
            + self.waiting.len() * (8 * degree + 64)
            + self.classes.len() * (8 * degree * degree + 96)
    }
}

fn anchor_and_sum(codifferent: &Codifferent, face: &Face, normal: &[i64]) -> Result<(usize, Vec<i64>)> {
    let (mut anchor, mut sum) = (None, vec![0; normal.len()]);
    for (number, point) in face.points.iter().enumerate() {
        match wide_dot(normal, point) {
            0 => {}
            1.. => continue,
            _ => return Err(Error::internal("a point lies outside the hull of its face")),
        }
        for (sum, &x) in sum.iter_mut().zip(point) {
            *sum = narrow(i128::from(*sum + x))?;
        }
        let least = *anchor.get_or_insert(number);
        let mut gap = face.values[number][0] - face.values[least][0];
        if number != least && gap.abs() < CLOSE * face.values[least][0] {
            let difference = sum_of_multiples((1, point), (-1, &face.points[least]))?;
            gap = codifferent.value(&face.scaled.traces.combination(&difference)?, 0)?;
        }
        anchor = Some(if gap < 0.0 { number } else { least });
    }
    Ok((anchor.ok_or_else(|| Error::internal("a ridge is empty"))?, sum))
}
