//! The points of a lattice in a box, a ball or a simplex, by the enumeration of Fincke and Pohst.
//!
//! It works in floating point, and loses no point. Let κ be the sum of |bᵢ|·|dᵢ| over the basis and its dual. A point
//! x has the coordinates x·dᵢ, so changing each bᵢ by a relative ε moves it by at most ε·κ·|x|. The rounding in the
//! input, in modified Gram-Schmidt and in the sums below comes to such a change, with ε below n·2^-50, and |x| ≤ √n.
//! A lattice is accepted only if that makes less than [`ERROR`], and the body is widened by a thousand times as much.

use super::rows::Rows;
use std::ops::RangeInclusive;

/// No coordinate of a reported position is further from the truth.
pub const ERROR: f64 = 1.0 / (1_u64 << 30) as f64;

const MARGIN: f64 = 1024.0 * ERROR;

pub struct Lattice {
    pub basis: Rows<f64>,
    /// Each vector is right to 2^-24 of its length.
    pub dual: Rows<f64>,
    /// The lengths of the basis vectors, once they are made orthogonal in order.
    pub heights: Vec<f64>,
    /// κ, and the bound on how far rounding moves a point of length 1. The dual's relative error is their product.
    pub condition: f64,
    pub error: f64,
    orthogonal: Rows<f64>,
    /// For each basis vector, its coefficients on the earlier orthogonal ones.
    slants: Rows<f64>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Body<'a> {
    /// [-1, 1]^n, without 0 and up to sign.
    Cube,
    /// Of radius 1, without 0 and up to sign.
    Ball,
    /// [0, 1]^n, from its centre outwards.
    PositiveCube,
    /// The x ≥ 0 whose sum is at most 1. Each basis vector must have one more entry, minus the sum of the others.
    /// That makes the simplex regular.
    Simplex,
    /// From one end to the other. Its half-widths are at most about 1. With no centre it lies around 0, and is taken
    /// as the cube is. A centre multiplies the error by its length.
    Box { centre: Option<&'a [f64]>, half_widths: &'a [f64] },
}

/// What the enumeration reports. A caller that counts both can bound the time.
pub enum Step<'a> {
    /// Some coordinates were chosen.
    Branch,
    Point {
        coordinates: &'a [i64],
        position: &'a [f64],
    },
}

#[inline]
pub fn dot(u: &[f64], v: &[f64]) -> f64 {
    u.iter().zip(v).map(|(x, y)| x * y).sum()
}

#[inline]
pub fn subtract(vector: &mut [f64], multiple: f64, other: &[f64]) {
    vector.iter_mut().zip(other).for_each(|(x, y)| *x -= multiple * y);
}

/// `f64::floor` is a call into the C library on the plainest x86-64.
#[inline]
fn floor(x: f64) -> i64 {
    let truncated = x as i64;
    truncated.saturating_sub(i64::from(x < truncated as f64))
}

#[inline]
pub fn nearest(x: f64) -> i64 {
    floor(x + 0.5)
}

#[inline]
pub fn integers_between(low: f64, high: f64) -> RangeInclusive<i64> {
    floor(-low).saturating_neg()..=floor(high)
}

impl Lattice {
    /// From independent vectors, each right to 2^-50 of its length. `None` if they are too far from orthogonal.
    pub fn new(basis: Rows<f64>) -> Option<Self> {
        let rank = basis.len();
        let (mut orthogonal, mut squares, mut slants) = (basis.clone(), vec![0.0; rank], Rows::zeros(rank, rank));
        for index in 0..rank {
            for earlier in 0..index {
                let (vector, other) = orthogonal.pair(index, earlier);
                slants[index][earlier] = dot(vector, other) / squares[earlier];
                subtract(vector, slants[index][earlier], other);
            }
            squares[index] = dot(&orthogonal[index], &orthogonal[index]);
        }
        let mut dual = orthogonal.clone();
        for index in (0..rank).rev() {
            let inverse = 1.0 / squares[index];
            dual[index].iter_mut().for_each(|x| *x *= inverse);
            for later in index + 1..rank {
                let (vector, other) = dual.pair(index, later);
                subtract(vector, slants[later][index], other);
            }
        }
        let condition: f64 = basis.iter().zip(dual.iter()).map(|(b, d)| (dot(b, b) * dot(d, d)).sqrt()).sum();
        let size = basis.width() as f64;
        let error = condition * size * 4.0 * f64::EPSILON;
        // An overflow makes these false.
        let is_accurate = error * size < ERROR && error * condition < 64.0 * ERROR;
        squares.iter_mut().for_each(|square| *square = square.sqrt());
        is_accurate.then_some(Self { basis, dual, heights: squares, condition, error, orthogonal, slants })
    }

    /// About how many points the cube holds, up to sign. They may all lie in the span of the first vectors.
    pub fn expected_points(&self) -> f64 {
        let volumes = self.heights.iter().scan(0.5, |volume, height| {
            *volume *= 2.0 / height;
            Some(*volume)
        });
        volumes.fold(0.0, f64::max)
    }

    /// Visits every point of the body, and perhaps some that are just outside.
    pub fn visit<E>(&self, body: Body, visit: &mut dyn FnMut(Step) -> Result<(), E>) -> Result<(), E> {
        let (rank, width) = (self.basis.len(), self.basis.width());
        let size = width as f64;
        // The body lies in a box and in a ball.
        let (low, centre, radius) = match body {
            Body::Cube => (-1.0, 0.0, size.sqrt()),
            Body::Ball => (-1.0, 0.0, 1.0),
            Body::PositiveCube => (0.0, 0.5, 0.5 * size.sqrt()),
            Body::Simplex => (0.0, 1.0 / size, (1.0 - 1.0 / size).sqrt()),
            Body::Box { half_widths, .. } => (0.0, 0.0, dot(half_widths, half_widths).sqrt()),
        };
        let mut axes = vec![Axis { low: low - MARGIN, high: 1.0 + MARGIN, centre, reach: 0.0 }; (rank + 1) * width];
        if body == Body::Simplex {
            axes.iter_mut().skip(rank).step_by(width).for_each(|axis| {
                (axis.low, axis.high, axis.centre) = (axis.low - 1.0, axis.high - 1.0, axis.centre - 1.0);
            });
        }
        if let Body::Box { centre, half_widths } = body {
            for (index, axis) in axes.iter_mut().enumerate() {
                let (centre, half) = (centre.map_or(0.0, |centre| centre[index % width]), half_widths[index % width]);
                *axis = Axis { low: centre - half - MARGIN, high: centre + half + MARGIN, centre, reach: 0.0 };
            }
        }
        let mut offsets = vec![0.0; rank];
        for (index, (vector, height)) in self.orthogonal.iter().zip(&self.heights).enumerate() {
            let inverse = 1.0 / (height * height);
            offsets[index] = vector.iter().zip(&axes).map(|(x, axis)| x * axis.centre).sum::<f64>() * inverse;
            for (place, x) in vector.iter().enumerate() {
                axes[(index + 1) * width + place].reach = axes[index * width + place].reach + x * x * inverse;
            }
        }
        let (coordinates, position) = (vec![0; rank], vec![0.0; width]);
        let room = (radius + MARGIN * size.sqrt()).powi(2);
        Walk { lattice: self, body, axes, offsets, coordinates, position, visit }.choose(rank - 1, room)
    }
}

/// One axis, as seen in a section of the ball: the span of the first few basis vectors, moved by the others.
#[derive(Clone, Copy)]
struct Axis {
    low: f64,
    high: f64,
    /// The centre of the section.
    centre: f64,
    /// The square of the furthest that a unit vector of that span goes along the axis.
    reach: f64,
}

struct Walk<'a, E> {
    lattice: &'a Lattice,
    body: Body<'a>,
    /// For sections of each dimension, one axis after another.
    axes: Vec<Axis>,
    /// The coefficients of the ball's centre on the orthogonal vectors.
    offsets: Vec<f64>,
    coordinates: Vec<i64>,
    position: Vec<f64>,
    visit: &'a mut dyn FnMut(Step) -> Result<(), E>,
}

impl<E> Walk<'_, E> {
    /// Chooses the coordinates from `index` down. The later ones leave `room`, the square of the section's radius.
    fn choose(&mut self, index: usize, room: f64) -> Result<(), E> {
        let (lattice, width) = (self.lattice, self.position.len());
        let (height, vector) = (lattice.heights[index], &lattice.orthogonal[index]);
        let (mut centre, mut is_first) =
            (self.offsets[index], matches!(self.body, Body::Cube | Body::Ball | Body::Box { centre: None, .. }));
        for later in index + 1..self.coordinates.len() {
            centre -= self.coordinates[later] as f64 * lattice.slants[later][index];
            is_first &= self.coordinates[later] == 0;
        }
        let mut high = room.sqrt() / height;
        let mut low = if is_first { f64::from(index == 0) } else { -high };
        if index == 0 {
            for (axis, step) in self.axes[width..].iter().zip(vector) {
                let (inverse, ends) = (1.0 / step, [axis.low - axis.centre, axis.high - axis.centre]);
                let [first, last] = if step.is_sign_negative() { [ends[1], ends[0]] } else { ends };
                (low, high) = (low.max(first * inverse), high.min(last * inverse));
            }
        }
        let (first, last) = integers_between(centre + low, centre + high).into_inner();
        for count in 0..=last.saturating_sub(first) {
            let coordinate = match self.body {
                Body::PositiveCube => {
                    first + (last - first) / 2 + if count % 2 == 0 { -count / 2 } else { count / 2 + 1 }
                }
                Body::Box { .. } => last - count,
                _ => first + count,
            };
            self.coordinates[index] = coordinate;
            let shift = coordinate as f64 - centre;
            let (section, outer) = self.axes[index * width..].split_at_mut(width);
            if index == 0 {
                for ((position, axis), step) in self.position.iter_mut().zip(&*outer).zip(vector) {
                    *position = axis.centre + shift * step;
                }
                (self.visit)(Step::Point { coordinates: &self.coordinates, position: &self.position })?;
                continue;
            }
            let (room, mut meets_box) = ((room - (shift * height).powi(2)).max(0.0), true);
            for ((axis, outer), step) in section.iter_mut().zip(&*outer).zip(vector) {
                axis.centre = outer.centre + shift * step;
                let gap = (axis.low - axis.centre).max(axis.centre - axis.high).max(0.0);
                meets_box &= gap * gap <= room * axis.reach;
            }
            (self.visit)(Step::Branch)?;
            if meets_box {
                self.choose(index - 1, room)?;
            }
        }
        Ok(())
    }
}

#[test]
fn the_points_are_those_of_a_plain_search_and_the_boundary_is_kept() {
    let hundredths = [[10, -6, 0], [10, 8, 2], [-5, 2, 12]];
    let moved = Body::Box { centre: Some(&[0.5, -0.25, 0.0]), half_widths: &[0.25, 0.5, 1.0] };
    for body in [Body::Cube, Body::Ball, Body::PositiveCube, Body::Simplex, moved] {
        let mut basis = Rows::new(if body == Body::Simplex { 4 } else { 3 });
        for [x, y, z] in hundredths {
            basis.push(&[x, y, z, -x - y - z].map(|entry| entry as f64 / 100.0)[..basis.width()]);
        }
        let is_inside = |&[x, y, z]: &[i64; 3]| {
            let position = [0, 1, 2].map(|axis| (0..3).map(|i| [x, y, z][i] * hundredths[i][axis]).sum::<i64>());
            match body {
                Body::Cube => (z, y, x) > (0, 0, 0) && position.iter().all(|x| x.abs() <= 100),
                Body::Ball => (z, y, x) > (0, 0, 0) && position.iter().map(|x| x * x).sum::<i64>() <= 10_000,
                Body::PositiveCube => position.iter().all(|x| (0..=100).contains(x)),
                Body::Simplex => position.iter().all(|&x| x >= 0) && position.iter().sum::<i64>() <= 100,
                Body::Box { .. } => {
                    (0..3).all(|axis| (position[axis] - [50, -25, 0][axis]).abs() <= [25, 50, 100][axis])
                }
            }
        };
        let all = (-25..=25).flat_map(|x| (-25..=25).flat_map(move |y| (-25..=25).map(move |z| [x, y, z])));
        let (expected, mut found): (Vec<_>, _) = (all.filter(is_inside).collect(), Vec::new());
        let Ok(()) = Lattice::new(basis).unwrap().visit(body, &mut |step| {
            if let Step::Point { coordinates: &[x, y, z], .. } = step {
                found.push([x, y, z]);
            }
            Ok::<_, std::convert::Infallible>(())
        });
        found.sort_unstable();
        assert!(found.len() > 100 && found == expected);
    }
}

#[test]
fn a_basis_that_would_magnify_rounding_is_refused() {
    let slanted = |slant| Lattice::new(Rows::from_entries(2, vec![1.0, 0.0, slant, 1.0]));
    assert!(slanted(2e3).is_some() && slanted(4e3).is_none() && slanted(f64::INFINITY).is_none());
}
