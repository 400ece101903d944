//! The integer points of a simplex, coordinate by coordinate, from its shadows.
//!
//! Fourier-Motzkin elimination proposes the directions of each shadow's faces. The bound in a direction is then taken
//! from the vertices, so rounding in the elimination can cost time, but never a point.

use super::short_vectors::{dot, integers_between};
use std::ops::RangeInclusive;

/// Covers vertices that are right to 2^-24, in up to 16 dimensions.
const MARGIN: f64 = 1.0 / 65536.0;

/// A coefficient below this is taken for a rounded zero.
const NOISE: f64 = 1e-9;

const MAX_FACES: usize = 1024;

#[derive(Clone)]
struct Face {
    normal: Vec<f64>,
    bound: f64,
    /// The simplex's own faces that it was made from.
    parents: u32,
}

pub struct Simplex {
    /// The largest absolute value of each coordinate, which is its unit here.
    pub widths: Vec<f64>,
    /// For each coordinate, the faces of the shadow on it and the later ones.
    shadows: Vec<Vec<Face>>,
}

impl Simplex {
    /// From the vertices, and the outward normals of the faces.
    pub fn new(vertices: &[Vec<f64>], normals: &[Vec<f64>]) -> Self {
        let width = |axis: usize| vertices.iter().map(|vertex| vertex[axis].abs()).fold(f64::MIN_POSITIVE, f64::max);
        let widths: Vec<f64> = (0..vertices.len() - 1).map(width).collect();
        let vertices: Vec<Vec<f64>> =
            vertices.iter().map(|vertex| vertex.iter().zip(&widths).map(|(x, width)| x / width).collect()).collect();
        let face = |mut normal: Vec<f64>, parents: u32| {
            let size = Some(normal.iter().fold(0.0, |size, x| x.abs().max(size))).filter(|&size| size > 0.0)?;
            normal.iter_mut().for_each(|x| *x /= size);
            let reach = vertices.iter().map(|vertex| dot(&normal, &vertex[vertex.len() - normal.len()..]));
            Some(Face { bound: reach.fold(f64::MIN, f64::max) + MARGIN, normal, parents })
        };
        let scaled = |normal: &Vec<f64>| normal.iter().zip(&widths).map(|(x, width)| x * width).collect();
        let mut faces: Vec<Face> =
            normals.iter().enumerate().filter_map(|(index, normal)| face(scaled(normal), 1 << index)).collect();
        let mut shadows = Vec::new();
        for axis in 0..widths.len() as u32 {
            let (level, slanted): (Vec<Face>, Vec<Face>) = faces.into_iter().partition(|f| f.normal[0].abs() < NOISE);
            faces = level.iter().filter_map(|old| face(old.normal[1..].to_vec(), old.parents)).collect();
            for upper in slanted.iter().filter(|face| face.normal[0] > 0.0) {
                for lower in slanted.iter().filter(|face| face.normal[0] < 0.0) {
                    // A face with more parents than this follows from the others.
                    let parents = upper.parents | lower.parents;
                    if parents.count_ones() <= axis + 2 {
                        let pairs = upper.normal.iter().zip(&lower.normal).skip(1);
                        faces.extend(face(
                            pairs.map(|(x, y)| y * upper.normal[0] - x * lower.normal[0]).collect(),
                            parents,
                        ));
                    }
                }
            }
            faces.sort_by_key(|face| (face.parents.count_ones(), face.parents));
            faces.dedup_by_key(|face| face.parents);
            faces.truncate(MAX_FACES);
            shadows.push(slanted);
        }
        Self { widths, shadows }
    }

    /// Holds the values that a coordinate takes in the simplex, when all the later ones are given.
    pub fn range(&self, later: &[i64]) -> RangeInclusive<i64> {
        let axis = self.widths.len() - 1 - later.len();
        let later: Vec<f64> = later.iter().zip(&self.widths[axis + 1..]).map(|(&x, width)| x as f64 / width).collect();
        let (mut low, mut high) = (-1.0 - MARGIN, 1.0 + MARGIN);
        for Face { normal, bound, .. } in &self.shadows[axis] {
            let end = (bound - dot(&normal[1..], &later)) / normal[0];
            if normal[0] > 0.0 { high = end.min(high) } else { low = end.max(low) }
        }
        integers_between(low * self.widths[axis], high * self.widths[axis])
    }
}

#[test]
fn the_points_of_a_corner_are_counted() {
    let vertices = [[0.0; 3], [9.0, 0.0, 0.0], [0.0, 9.0, 0.0], [0.0, 0.0, 9.0]].map(Vec::from);
    let normals = [[1.0; 3], [-1.0, 0.0, 0.0], [0.0, -1.0, 0.0], [0.0, 0.0, -1.0]].map(Vec::from);
    let simplex = &Simplex::new(&vertices, &normals);
    let lines: Vec<_> = simplex.range(&[]).flat_map(|z| simplex.range(&[z]).map(move |y| [y, z])).collect();
    assert_eq!((lines.len(), lines.iter().flat_map(|line| simplex.range(line)).count()), (55, 220));
}
