//! The points of a lattice in a cube or a ball, by the enumeration of Fincke and Pohst.
//!
//! It works in floating point, and loses no point. Let κ be the sum of |bᵢ|·|dᵢ| over the basis and its dual. A point
//! x has the coordinates x·dᵢ, so changing each bᵢ by a relative ε moves it by at most ε·κ·|x|. The rounding in the
//! input, in modified Gram-Schmidt and in the sums below comes to such a change, with ε below n·2^-50, and |x| ≤ √n.
//! A lattice is accepted only if that makes less than [`ERROR`], and the body is widened by a thousand times as much.

use std::ops::RangeInclusive;

/// No coordinate of a reported position is further from the truth.
pub const ERROR: f64 = 1.0 / (1_u64 << 30) as f64;

const SIDE: f64 = 1.0 + 1024.0 * ERROR;

pub struct Lattice {
    pub basis: Vec<Vec<f64>>,
    /// Each vector is right to 2^-24 of its length.
    pub dual: Vec<Vec<f64>>,
    /// The lengths of the basis vectors, once they are made orthogonal in order.
    pub heights: Vec<f64>,
    /// For each basis vector, its coefficients on the earlier orthogonal ones.
    slants: Vec<Vec<f64>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Body {
    /// [-1, 1]^n.
    Cube,
    /// Of radius 1.
    Ball,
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

pub fn dot(u: &[f64], v: &[f64]) -> f64 {
    u.iter().zip(v).map(|(x, y)| x * y).sum()
}

fn subtract(vector: &mut [f64], multiple: f64, other: &[f64]) {
    vector.iter_mut().zip(other).for_each(|(x, y)| *x -= multiple * y);
}

pub fn integers_between(low: f64, high: f64) -> RangeInclusive<i64> {
    low.ceil() as i64..=high.floor() as i64
}

impl Lattice {
    /// From n vectors of length n, each right to 2^-50 of its length. `None` if they are too far from orthogonal.
    pub fn new(basis: Vec<Vec<f64>>) -> Option<Self> {
        let (mut orthogonal, mut squares, mut slants) = (Vec::<Vec<f64>>::new(), Vec::new(), Vec::<Vec<f64>>::new());
        for mut vector in basis.clone() {
            let take_off = |(earlier, square): (&Vec<f64>, &f64)| {
                let multiple = dot(&vector, earlier) / square;
                subtract(&mut vector, multiple, earlier);
                multiple
            };
            slants.push(orthogonal.iter().zip(&squares).map(take_off).collect());
            squares.push(dot(&vector, &vector));
            orthogonal.push(vector);
        }
        let mut dual = orthogonal;
        for index in (0..basis.len()).rev() {
            let (vector, later) = dual[index..].split_first_mut()?;
            vector.iter_mut().for_each(|x| *x /= squares[index]);
            later.iter().zip(&slants[index + 1..]).for_each(|(other, slant)| subtract(vector, slant[index], other));
        }
        let condition: f64 = basis.iter().zip(&dual).map(|(b, d)| dot(b, b).sqrt() * dot(d, d).sqrt()).sum();
        let (size, error) = (basis.len() as f64, condition * basis.len() as f64 * 4.0 * f64::EPSILON);
        // An overflow makes these false.
        let is_accurate = error * size < ERROR && error * condition < 64.0 * ERROR;
        is_accurate.then(|| Self { basis, dual, heights: squares.into_iter().map(f64::sqrt).collect(), slants })
    }

    /// About how many points the cube holds, up to sign. They may all lie in the span of the first vectors.
    pub fn expected_points(&self) -> f64 {
        let volumes = self.heights.iter().scan(0.5, |volume, height| {
            *volume *= 2.0 / height;
            Some(*volume)
        });
        volumes.fold(0.0, f64::max)
    }

    /// Visits every nonzero point of the body, up to sign, and perhaps some that are just outside.
    pub fn visit<E>(&self, body: Body, visit: impl FnMut(Step) -> Result<(), E>) -> Result<(), E> {
        let size = self.basis.len();
        let mut walk = Walk { lattice: self, body, coordinates: vec![0; size], visit };
        walk.choose(size - 1, &vec![0.0; size], SIDE * SIDE * if body == Body::Cube { size as f64 } else { 1.0 })
    }
}

struct Walk<'a, Visit> {
    lattice: &'a Lattice,
    body: Body,
    coordinates: Vec<i64>,
    visit: Visit,
}

impl<E, Visit: FnMut(Step) -> Result<(), E>> Walk<'_, Visit> {
    /// Chooses the coordinates from `index` down. The later ones sum to `point`, and leave `room` in the ball.
    fn choose(&mut self, index: usize, point: &[f64], room: f64) -> Result<(), E> {
        let (later, vector) = (&self.coordinates[index + 1..], &self.lattice.basis[index]);
        let height = self.lattice.heights[index];
        let centre: f64 =
            later.iter().zip(&self.lattice.slants[index + 1..]).map(|(&x, slant)| -x as f64 * slant[index]).sum();
        let (mut low, mut high) = (centre - room.sqrt() / height, centre + room.sqrt() / height);
        if later.iter().all(|&coordinate| coordinate == 0) {
            low = f64::from(index == 0);
        }
        if index == 0 && self.body == Body::Cube {
            for (start, step) in point.iter().zip(vector) {
                let side = SIDE.copysign(*step);
                (low, high) = (low.max((-side - start) / step), high.min((side - start) / step));
            }
        }
        let range = integers_between(low, high);
        let mut next = if range.is_empty() { Vec::new() } else { point.to_vec() };
        for coordinate in range {
            self.coordinates[index] = coordinate;
            for ((next, start), step) in next.iter_mut().zip(point).zip(vector) {
                *next = start + coordinate as f64 * step;
            }
            if index == 0 {
                (self.visit)(Step::Point { coordinates: &self.coordinates, position: &next })?;
            } else {
                (self.visit)(Step::Branch)?;
                self.choose(index - 1, &next, (room - ((coordinate as f64 - centre) * height).powi(2)).max(0.0))?;
            }
        }
        Ok(())
    }
}

#[test]
fn the_points_are_those_of_a_plain_search_and_the_boundary_is_kept() {
    let hundredths = [[20, -13, 0], [20, 17, 5], [-10, 3, 25]];
    let lattice = Lattice::new(hundredths.map(|vector| vector.map(|x| x as f64 / 100.0).to_vec()).to_vec()).unwrap();
    for body in [Body::Cube, Body::Ball] {
        let is_inside = |point: &[i64; 3]| {
            let squares = [0, 1, 2].map(|axis| (0..3).map(|i| point[i] * hundredths[i][axis]).sum::<i64>().pow(2));
            10_000 >= if body == Body::Cube { squares.into_iter().fold(0, i64::max) } else { squares.iter().sum() }
        };
        let all = (-20..=20).flat_map(|z| (-20..=20).flat_map(move |y| (-20..=20).map(move |x| [x, y, z])));
        let expected: Vec<_> = all.filter(|&[x, y, z]| (z, y, x) > (0, 0, 0)).filter(is_inside).collect();
        let mut found = Vec::new();
        let Ok(()) = lattice.visit(body, |step| {
            if let Step::Point { coordinates: &[x, y, z], .. } = step {
                found.push([x, y, z]);
            }
            Ok::<_, std::convert::Infallible>(())
        });
        assert!(found.len() > 100 && found == expected);
    }
}

#[test]
fn a_basis_that_would_magnify_rounding_is_refused() {
    let slanted = |slant| Lattice::new(vec![vec![1.0, 0.0], vec![slant, 1.0]]);
    assert!(slanted(2e3).is_some() && slanted(4e3).is_none() && slanted(f64::INFINITY).is_none());
}
