//! Two squares in a function field of any degree, by a birthday search among divisor classes.
//!
//! Let σ conjugate K(i), and let D + σD be the divisor of a. By Hasse's norm theorem and Hilbert's
//! theorem 90, D + E - σE is principal for some E, and its generator has norm a up to a constant.
//! The classes of the divisors E - σE form a group with about Q^g elements, where Q is the size of
//! K's constant field and g its genus. So about Q^(g/2) classes are listed on each of two sides,
//! one with D and one without, until the sides meet.
//!
//! A class is known by the one effective divisor of degree g that it holds after a fixed shift.

use super::gaussian_field::GaussianField;
use super::rational::constant_as_two_squares;
use crate::error::{Cause, Error, Result};
use crate::function_field::{Bivariate, Element, FunctionField, Place, RiemannRochLattice, Zero};
use crate::pari::deadline::give_up_if;
use crate::pari::{FqPoly, Random};
use crate::solve::gaussian::{conjugate, multiply, norm, scaled};
use crate::solve::tuning::{MAX_CLASS_BITS, MAX_DISCRIMINANT_DEGREE};
use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

/// The side with D is 2^this times as long, but stops at the first meeting.
const SPARE_LEVELS: usize = 3;
/// A degree counts as used up after enough draws to expect this many places of it.
const EXPECTED_FINDS: usize = 8;
/// Rounds with no deadline in force, and with one. Each doubles the list, to at most 2^22 entries.
const DEFAULT_ROUNDS: usize = 6;
const MAX_ROUNDS: usize = 11;

/// The search in one field.
pub struct Search {
    gaussian: GaussianField,
    /// Of the side without D.
    root: RiemannRochLattice,
    /// log₂ of Q^g.
    bits: f64,
}

impl Search {
    /// For a field whose polynomial is separable. `None` if its group is too large.
    pub fn new(base: &FunctionField) -> Result<Option<Self>> {
        // Capped, as a huge q is infinite in floating point, and the genus may be 0.
        let bits_of_q = base.finite_field().size()?.to_f64().log2().min(2.0 * MAX_CLASS_BITS);
        if least_genus(base)?.is_none_or(|genus| genus as f64 * bits_of_q > MAX_CLASS_BITS) {
            return Ok(None);
        }
        let gaussian = GaussianField::new(base)?;
        let root = RiemannRochLattice::new(&gaussian.field, &gaussian.shifted_half(&base.element(1)?)?)?;
        let bits = (base.constant_field_degree() as i64 - root.euler_characteristic()) as f64 * bits_of_q;
        Ok((bits <= MAX_CLASS_BITS).then_some(Self { gaussian, root, bits }))
    }

    /// For a nonzero sum of two squares that is integral over F_q[x].
    pub fn two_squares(&self, a: &Element) -> Result<[Element; 2]> {
        let divisor = self.gaussian.shifted_half(a)?;
        let shifted = RiemannRochLattice::new(&self.gaussian.field, &divisor)?;
        for round in 0..MAX_ROUNDS {
            give_up_if(round >= DEFAULT_ROUNDS)?;
            let taken = divisor.iter().map(|(place, _)| place.clone()).collect();
            let mut places = FreshPlaces { gaussian: &self.gaussian, taken, random: Random::new(round as u64) };
            let sides = Side::both(&mut places, [&self.root, &shifted], (self.bits / 2.0).ceil() as usize + round)?;
            if let Some(terms) = meet(&self.gaussian, &sides, a)? {
                return Ok(terms);
            }
        }
        Err(Error::undecided(Cause::GaveUp))
    }
}

/// A cheap lower bound on the genus times the degree of the constant field, by Hurwitz's formula: a
/// simple root of the discriminant is a branch point. `None` if even that would be slow.
fn least_genus(field: &FunctionField) -> Result<Option<usize>> {
    let (curve, degree) = (field.curve(), field.degree());
    if degree * (degree - 1) * curve.pole_order_of_power(1) > MAX_DISCRIMINANT_DEGREE {
        return Ok(None);
    }
    let discriminant = curve.derivative.norm_modulo(&curve.monic)?;
    let repeated = discriminant.gcd(&discriminant.derivative()?)?;
    let radical = discriminant.div(&repeated)?;
    let simple_roots = radical.len() - radical.gcd(&repeated)?.len();
    Ok(Some((simple_roots.div_ceil(2) + 1).saturating_sub(degree)))
}

/// Draws finite places, each at most once.
struct FreshPlaces<'a> {
    gaussian: &'a GaussianField,
    taken: Vec<Place>,
    random: Random,
}

impl FreshPlaces<'_> {
    /// Simple zeros at a place of this degree and at its conjugate, unless such places seem used up.
    fn pair(&mut self, degree: usize) -> Result<Option<[Zero; 2]>> {
        let field = &self.gaussian.field;
        let leading = FqPoly::one(field.finite_field())?.shift(degree as i64)?;
        // By Chebotarev's theorem, at least one draw in degree·[K : F_q(x)] is a prime with such a place.
        for _ in 0..EXPECTED_FINDS * degree * field.degree() {
            let prime = leading.add(&FqPoly::random(field.finite_field(), degree, &mut self.random)?)?;
            let Some(prime) = prime.as_irreducible()? else { continue };
            for place in field.places_at(Some(&prime))?.into_iter().filter(|place| place.degree() == degree) {
                let conjugate = self.gaussian.conjugate_place(&place)?;
                if conjugate != place && !self.taken.contains(&place) && !self.taken.contains(&conjugate) {
                    let zeros = [Zero::new(&place, 1)?, Zero::new(&conjugate, 1)?];
                    self.taken.extend([place, conjugate]);
                    return Ok(Some(zeros));
                }
            }
        }
        Ok(None)
    }

    /// Pairs of degree `least`, and when those run out, of degrees that rise by `step`.
    fn pairs(&mut self, count: usize, least: usize, step: usize) -> Result<Vec<[Zero; 2]>> {
        let (mut pairs, mut degree) = (Vec::new(), least);
        while pairs.len() < count {
            match self.pair(degree)? {
                Some(pair) => pairs.push(pair),
                None => degree += step,
            }
        }
        Ok(pairs)
    }
}

/// A binary tree of divisors of one degree. Each level adds one place of a conjugate pair.
struct Side {
    root: RiemannRochLattice,
    pairs: Vec<[Zero; 2]>,
    /// The height at which a leaf has, as a rule, one element up to constants.
    height: i64,
}

impl Side {
    /// Each side also has the first place of every pair of the other, so that any two leaves
    /// differ by D and some E - σE.
    fn both(places: &mut FreshPlaces, roots: [&RiemannRochLattice; 2], levels: usize) -> Result<[Self; 2]> {
        let field = &places.gaussian.field;
        let (degree, constant_degree) = (field.degree(), field.constant_field_degree());
        let mut second = places.pairs(2 * levels + SPARE_LEVELS, constant_degree, constant_degree)?;
        // Levels near the root are the last to vary, so they get the places of high degree.
        second.reverse();
        let first = second.split_off(levels + SPARE_LEVELS);

        // One more zero makes the Euler characteristic that of a line over the constants, at some height.
        let zeros: i64 = first.iter().chain(&second).map(|[zero, _]| zero.degree()).sum();
        let surplus = roots[0].euler_characteristic() - zeros - constant_degree as i64;
        let padding = match surplus.rem_euclid(degree as i64) {
            0 => Vec::new(),
            remainder => places.pairs(1, remainder as usize, degree)?,
        };
        let height = (padding.iter().map(|[zero, _]| zero.degree()).sum::<i64>() - surplus) / degree as i64;

        let root = |start: &RiemannRochLattice, others: &[[Zero; 2]]| {
            others.iter().chain(&padding).try_fold(start.clone(), |lattice, [zero, _]| lattice.with(zero))
        };
        let roots = (root(roots[0], &second)?, root(roots[1], &first)?);
        Ok([Self { root: roots.0, pairs: first, height }, Self { root: roots.1, pairs: second, height }])
    }

    fn child(&self, parent: &RiemannRochLattice, level: usize, choice: u64) -> Result<RiemannRochLattice> {
        Ok(parent.with(&self.pairs[level][choice as usize & 1])?.up_to_height(self.height))
    }

    /// The bits of a leaf's number are its choices, the highest first.
    fn leaf(&self, number: u64) -> Result<RiemannRochLattice> {
        (0..self.pairs.len()).try_fold(self.root.clone(), |lattice, level| {
            self.child(&lattice, level, number >> (self.pairs.len() - 1 - level))
        })
    }

    /// The leaves in order, each built from the part of the path that it shares with the one before.
    fn leaves(&self) -> impl Iterator<Item = Result<RiemannRochLattice>> {
        let (levels, mut path) = (self.pairs.len(), vec![self.root.clone()]);
        (0..1_u64 << levels).map(move |number| {
            path.truncate(levels.saturating_sub(number.trailing_zeros() as usize).max(1));
            for level in path.len() - 1..levels {
                path.push(self.child(&path[level], level, number >> (levels - 1 - level))?);
            }
            Ok(path[levels].clone())
        })
    }
}

fn meet(gaussian: &GaussianField, [first, second]: &[Side; 2], a: &Element) -> Result<Option<[Element; 2]>> {
    let mut listed = HashMap::new();
    for (number, leaf) in first.leaves().enumerate() {
        listed.entry(fingerprint(&leaf?, &gaussian.field)?).or_insert(number as u64);
    }
    for leaf in second.leaves() {
        let leaf = leaf?;
        if let Some(&number) = listed.get(&fingerprint(&leaf, &gaussian.field)?)
            && let (Some(numerator), Some(denominator)) = (leaf.shortest(), first.leaf(number)?.shortest())
            && let Some(terms) = quotient_with_norm(gaussian, [numerator, denominator], a)?
        {
            return Ok(Some(terms));
        }
    }
    Ok(None)
}

/// Equal for the leaves of one class, except the few with more than one effective divisor.
fn fingerprint(leaf: &RiemannRochLattice, field: &FunctionField) -> Result<u64> {
    let mut hasher = DefaultHasher::new();
    if let Some(element) = leaf.shortest() {
        let norm = leaf.other_zeros(element, &field.curve().monic)?;
        for power in 0..norm.len() {
            norm.coordinates(power)
                .iter()
                .map(|coordinate| coordinate.low_word())
                .collect::<Vec<_>>()
                .hash(&mut hasher);
        }
    }
    Ok(hasher.finish())
}

/// The quotient, scaled to have norm a. `None` if the fingerprints agreed by chance.
fn quotient_with_norm(gaussian: &GaussianField, parts: [&Bivariate; 2], a: &Element) -> Result<Option<[Element; 2]>> {
    let (field, product) = (a.field(), multiply(&gaussian.split(parts[0])?, &conjugate(gaussian.split(parts[1])?)?)?);
    // The constant field has odd degree, so every constant is a square or minus one.
    for sign in [1, -1] {
        let [u, v] = constant_as_two_squares(&field.finite_field().integer(sign)?)?;
        let beta = multiply(&product, &[field.embed(u)?, field.embed(v)?])?;
        if let Some(scale) = (a / norm(&beta)?)?.nth_root(2)? {
            return scaled(&beta, &scale).map(Some);
        }
    }
    Ok(None)
}
