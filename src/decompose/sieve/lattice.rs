//! Lattices of pairs (u, v), cut into square planes that are visited nearest first.

use super::form::Pair;
use super::integers::{Divisor, Small, approximate, nearest, prime_above, remainder};
use super::places::{Place, roots_of_minus_one};
use num_complex::Complex;

/// The pairs a·first + b·second, for Gaussian integers a and b.
pub struct Lattice {
    pub basis: [Pair; 2],
    /// The squared lengths of the basis, which is nearly orthogonal.
    lengths: [f64; 2],
    /// A place that divides every element, and the Gaussian prime under it, or 1.
    pub place: Option<Place>,
    pub divisor: Divisor,
}

/// The pairs with this b, and with a in a square around `centre`.
#[derive(Clone, Copy)]
pub struct Plane {
    pub b: Small,
    pub centre: Small,
}

impl Lattice {
    pub fn whole(skew: f64) -> Self {
        Self {
            basis: [[Small::ONE, Small::ZERO], [Small::ZERO, Small::ONE]],
            lengths: [1.0 / skew, skew],
            place: None,
            divisor: Divisor::new(Small::ONE),
        }
    }

    /// The pairs for which u - v·ρ vanishes at the first prime ideal above a place, by Gauss's reduction.
    pub fn at(place: Place, skew: f64) -> Self {
        let prime = prime_above(place.prime, roots_of_minus_one(place.prime)[0]);
        let product = |[u, v]: Pair, [x, y]: Pair| {
            approximate(u) * approximate(x).conj() / skew + approximate(v) * approximate(y).conj() * skew
        };
        let length = |pair: Pair| product(pair, pair).re;
        let (mut first, mut second) =
            ([prime, Small::ZERO], [remainder(Small::from(place.root as i64), prime), Small::ONE]);
        loop {
            let multiple = nearest(product(second, first) / length(first));
            second = [0, 1].map(|index| second[index] - multiple * first[index]);
            if length(second) >= length(first) {
                return Self {
                    basis: [first, second],
                    lengths: [length(first), length(second)],
                    place: Some(place),
                    divisor: Divisor::new(prime),
                };
            }
            (first, second) = (second, first);
        }
    }

    pub fn pair(&self, a: Small, b: Small) -> Pair {
        [0, 1].map(|index| a * self.basis[0][index] + b * self.basis[1][index])
    }

    pub fn pair_near(&self, a: Complex<f64>, b: Small) -> [Complex<f64>; 2] {
        [0, 1].map(|index| a * approximate(self.basis[0][index]) + approximate(b * self.basis[1][index]))
    }

    /// Whether conjugation maps the lattice to itself, so that half of it says nothing new.
    pub fn is_symmetric(&self) -> bool {
        self.place.is_none()
    }

    /// Every plane of this width, up to units and symmetry.
    pub fn planes(&self, width: u32) -> impl Iterator<Item = Plane> + '_ {
        let width = i64::from(width);
        let unit = self.lengths[0] * (width * width) as f64 / self.lengths[1];
        // Shells of |b|² - 1 + unit·|centre/width|², each with about a tenth as many planes as those before.
        let growth = move |&(_, outer): &(f64, f64)| Some((outer, outer + (0.05 * outer).max(unit.min(1.0))));
        std::iter::successors(Some((-1.0, 0.0)), growth).flat_map(move |(inner, outer)| {
            let mut shell = Vec::new();
            for b in within(outer + 1.0).filter(|b| b.re > 0 && b.im >= 0 && (b.im <= b.re || !self.is_symmetric())) {
                let height = (b.norm_sqr() - 1) as f64;
                let distance = |tile: Small| height + unit * tile.norm_sqr() as f64;
                let tiles = within((outer - height) / unit + 1.0);
                let tiles = tiles.filter(|&tile| inner < distance(tile) && distance(tile) <= outer);
                shell.extend(tiles.map(|tile| Plane { b, centre: tile * width }));
            }
            // Neighbours in this order differ little, which the sieve makes use of.
            shell.sort_by_key(|plane| (plane.centre.im, plane.centre.re));
            shell
        })
    }
}

/// The Gaussian integers of at most this norm.
fn within(norm: f64) -> impl Iterator<Item = Small> {
    let radius = norm.sqrt() as i64;
    let square = (-radius..=radius).flat_map(move |im| (-radius..=radius).map(move |re| Small::new(re, im)));
    square.filter(move |number| number.norm_sqr() as f64 <= norm)
}
