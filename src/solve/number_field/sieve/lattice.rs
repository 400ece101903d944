//! Lattices of pairs (u, v), cut into square planes that are visited nearest first.

use super::form::Pair;
use super::integers::{Divisor, Small, approximate, is_even, nearest, prime_above, remainder};
use super::places::{Place, roots_of_minus_one};
use num_complex::Complex;

/// Each shell of planes reaches this much further, and so holds about a tenth as many as those before it.
/// Within a shell the order is free, so thicker ones would sieve far planes before near ones.
const SHELL_GROWTH: f64 = 0.05;

/// The pairs origin + a·first + b·second, for Gaussian integers a and b.
pub struct GaussianLattice {
    pub origin: Pair,
    pub basis: [Pair; 2],
    /// The squared lengths of the basis, which is nearly orthogonal.
    lengths: [f64; 2],
    has_only_odd_b: bool,
    /// A place that divides every element, and the Gaussian prime under it, or 1.
    pub place: Option<Place>,
    pub divisor: Divisor,
}

/// The pairs with this b, and with a in a square around `centre`.
#[derive(Clone, Copy)]
pub struct Plane {
    pub b: Small,
    pub centre: Small,
    /// About the squared length of the pair at its centre. It never falls from one plane to the next.
    pub distance: f64,
}

impl GaussianLattice {
    /// All pairs that 1 + i does not divide: those with v odd, and those with u odd and v even.
    pub fn primitive(skew: f64) -> [Self; 2] {
        let scaled = |u: Small, scale: Small| Self {
            origin: [u, Small::ZERO],
            basis: [[scale, Small::ZERO], [Small::ZERO, scale]],
            lengths: [1.0 / skew, skew].map(|length| length * scale.norm_sqr() as f64),
            has_only_odd_b: !is_even(scale),
            place: None,
            divisor: Divisor::new(Small::ONE),
        };
        [scaled(Small::ZERO, Small::ONE), scaled(Small::ONE, Small::new(1, 1))]
    }

    /// The pairs for which u - v·ρ vanishes at the first prime ideal above a place, by Gauss's reduction.
    pub fn at(place: Place, skew: f64) -> Self {
        let prime = prime_above(place.prime, roots_of_minus_one(place.prime)[0]);
        let product = |[u, v]: Pair, [x, y]: Pair| {
            approximate(u) * approximate(x).conj() / skew + approximate(v) * approximate(y).conj() * skew
        };
        let length = |pair: Pair| product(pair, pair).re;
        let mut first = [prime, Small::ZERO];
        let mut second = [remainder(Small::from(place.root as i64), prime), Small::ONE];
        loop {
            let multiple = nearest(product(second, first) / length(first));
            second = [0, 1].map(|index| second[index] - multiple * first[index]);
            if length(second) >= length(first) {
                break;
            }
            (first, second) = (second, first);
        }
        Self {
            origin: [Small::ZERO; 2],
            basis: [first, second],
            lengths: [length(first), length(second)],
            has_only_odd_b: false,
            place: Some(place),
            divisor: Divisor::new(prime),
        }
    }

    pub fn pair(&self, a: Small, b: Small) -> Pair {
        [0, 1].map(|index| self.origin[index] + a * self.basis[0][index] + b * self.basis[1][index])
    }

    pub fn pair_near(&self, a: Complex<f64>, b: Small) -> [Complex<f64>; 2] {
        let start = self.pair(Small::ZERO, b);
        [0, 1].map(|index| approximate(start[index]) + a * approximate(self.basis[0][index]))
    }

    /// Whether conjugation maps it to itself. Conjugate elements have the same norm.
    fn is_symmetric(&self) -> bool {
        self.place.is_none()
    }

    /// Whether a pair of one of the `planes` says nothing new. If u/v is real, its element lies in
    /// K·Z[i]. If b is its own conjugate up to a unit, then half of its plane mirrors the other.
    pub fn is_redundant(&self, [u, v]: Pair, b: Small) -> bool {
        let side = || (u * v.conj()).im;
        self.is_symmetric() && (side() == 0 || (side() < 0 && (b.im == 0 || b.im == b.re)))
    }

    /// Every plane of this width, up to units and symmetry.
    pub fn planes(&self, width: u32) -> impl Iterator<Item = Plane> + '_ {
        let width = i64::from(width);
        let unit = self.lengths[0] * (width * width) as f64 / self.lengths[1];
        let is_wanted = |b: &Small| {
            b.re > 0 && b.im >= 0 && (b.im <= b.re || !self.is_symmetric()) && !(self.has_only_odd_b && is_even(*b))
        };
        // Shells of |b|² - 1 + unit·|centre/width|².
        let growth = move |&(_, outer): &(f64, f64)| Some((outer, outer + (SHELL_GROWTH * outer).max(unit.min(1.0))));
        std::iter::successors(Some((-1.0, 0.0)), growth).flat_map(move |(inner, outer)| {
            let (mut shell, distance) = (Vec::new(), (outer + 1.0) * self.lengths[1]);
            for b in within(outer + 1.0).filter(is_wanted) {
                let height = (b.norm_sqr() - 1) as f64;
                let is_in_shell = |tile: &Small| {
                    let level = height + unit * tile.norm_sqr() as f64;
                    inner < level && level <= outer
                };
                let tiles = within((outer - height) / unit + 1.0).filter(is_in_shell);
                shell.extend(tiles.map(|tile| Plane { b, centre: tile * width, distance }));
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

#[test]
fn planes_hold_each_coprime_pair_once_up_to_units_and_conjugation() {
    use super::integers::{gcd, is_unit};
    let is_counted = |&[u, v]: &Pair| u.norm_sqr() <= 50 && v.norm_sqr() <= 20 && is_unit(gcd(u, v));
    let mut count = 0;
    for lattice in GaussianLattice::primitive(3.0) {
        for Plane { b, centre, .. } in lattice.planes(4).take(2000) {
            let pairs = (0..16).map(|cell| lattice.pair(centre + Small::new(cell % 4 - 2, cell / 4 - 2), b));
            count += pairs.filter(|&pair| !lattice.is_redundant(pair, b)).filter(is_counted).count();
        }
    }
    let all = within(50.0).flat_map(|u| within(20.0).map(move |v| [u, v]));
    assert_eq!(8 * count, all.filter(|[u, v]| (u * v.conj()).im != 0).filter(is_counted).count());
}
