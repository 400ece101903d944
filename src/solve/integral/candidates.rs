//! Every t in a totally real order that could be a term of a.
//!
//! A term has t² ≤ a at every place, so t/√a is a point of a lattice in a cube. Call the mean of t²/a over the places
//! its *share*: the shares of the terms sum to 1. The list may hold a few t that are just too large.

use super::effort::Effort;
use super::key::{Key, words};
use super::ring::{Frame, Ring};
use crate::error::{Cause, Error, Result};
use crate::gather::TryVec;
use crate::linear::short_vectors::{Body, ERROR, Lattice, Step};
use crate::pari::QPoly;
use crate::{Element, GlobalField};

/// An element whose values lie within this many powers of 2 needs no basis of its own.
pub const BALANCED_SPREAD: i64 = 8;

/// Sixteen times the relative error of a vector of the dual basis.
const DUAL_ERROR: f64 = 1.0 / (1 << 20) as f64;

pub(super) struct Term {
    pub share: f64,
    pub square: Key,
    /// Its number in the order of listing.
    number: usize,
}

pub struct Candidates<'a> {
    pub(super) element: &'a Element,
    pub(super) key: Key,
    /// The coordinates of the element, modulo 2^64.
    pub(super) words: Vec<i64>,
    /// One of these two holds the basis.
    balanced: &'a Frame,
    own: Option<Frame>,
    /// By falling share.
    pub(super) terms: Vec<Term>,
    /// For one term after another: its coordinates, and its values of t²/a.
    coordinates: Vec<i64>,
    ratios: Vec<f64>,
}

impl<'a> Candidates<'a> {
    /// For a totally positive element of the ring. It gives up if there are more than about `most`. The effort of
    /// listing may depend on how many are expected.
    pub fn of(ring: &'a Ring, a: &'a Element, most: usize, effort: impl Fn(u64) -> Effort) -> Result<Self> {
        let mut list = Self::empty(ring, a)?;
        let lattice = list.lattice(ring)?.filter(|lattice| lattice.expected_points() <= most as f64);
        let lattice = lattice.ok_or_else(|| Error::undecided(Cause::GaveUp))?;
        let (effort, mut steps) = (effort(lattice.expected_points() as u64), 0);
        lattice.visit(Body::Cube, &mut |step| {
            if let Step::Point { coordinates, position } = step {
                list.push(coordinates, position);
            }
            if list.terms.len() > 2 * most { Err(Error::undecided(Cause::GaveUp)) } else { effort.spend(&mut steps, 1) }
        })?;
        list.terms.sort_unstable_by(|s, t| t.share.total_cmp(&s.share).then(s.square.hash.cmp(&t.square.hash)));
        Ok(list)
    }

    fn empty(ring: &'a Ring, a: &'a Element) -> Result<Self> {
        let words = words(&ring.coordinates(a.value())?.ok_or_else(|| Error::internal("an element left its order"))?);
        let (terms, coordinates, ratios) = Default::default();
        let (balanced, key) = (ring.balanced(a.field())?, Key::of(&words));
        Ok(Self { element: a, key, words, balanced, own: None, terms, coordinates, ratios })
    }

    /// A basis of a lattice that holds every candidate, found without listing them.
    pub fn directions(ring: &'a Ring, a: &'a Element) -> Result<Vec<QPoly>> {
        let mut list = Self::empty(ring, a)?;
        let Some(lattice) = list.lattice(ring)? else { return Ok(ring.basis.clone()) };
        // In the cube, a coordinate is at most the sum of the absolute values of its dual vector.
        let least = 1.0 - DUAL_ERROR * lattice.dual.len() as f64;
        let may_occur = lattice.dual.iter().map(|dual| dual.iter().map(|x| x.abs()).sum::<f64>() >= least);
        Ok(list.frame().basis.iter().zip(may_occur).filter(|(_, may)| *may).map(|(b, _)| b.clone()).collect())
    }

    /// Candidates whose squares generate the same group as those of all. Along an arithmetic progression the third
    /// difference of the squares is zero, so three of them give the next.
    pub fn generating_terms(&self) -> impl Iterator<Item = Result<QPoly>> {
        let degree = self.words.len();
        let listed = move |number: usize| &self.coordinates[number * degree..][..degree];
        let is_in_step = move |number: usize| {
            let [first, second, third] = [number - 2, number - 1, number].map(listed);
            (0..degree).all(|index| first[index] + third[index] == 2 * second[index])
        };
        let is_needed = move |&number: &usize| number < 3 || !is_in_step(number) || !is_in_step(number - 1);
        let term = move |number| Ok(QPoly::combination(&self.frame().basis, listed(number).to_vec())?);
        (0..self.terms.len()).filter(is_needed).map(term)
    }

    /// Reducing the basis absorbs squares of units, however large.
    fn lattice(&mut self, ring: &Ring) -> Result<Option<Lattice>> {
        let values = self.element.real_values()?;
        let exponents = values.iter().map(|value| value.exponent);
        if exponents.clone().max().unwrap_or(0) - exponents.min().unwrap_or(0) <= BALANCED_SPREAD
            && let Some(lattice) = self.balanced.lattice(&values)
        {
            return Ok(Some(lattice));
        }
        Ok(self.own.insert(ring.frame(self.element)?).lattice(&values))
    }

    fn frame(&self) -> &Frame {
        self.own.as_ref().unwrap_or(self.balanced)
    }

    fn push(&mut self, coordinates: &[i64], position: &[f64]) {
        let ratios = position.iter().map(|value| value * value);
        // Rounded, so that the order of equal shares does not depend on the basis.
        let share = (ratios.clone().sum::<f64>() / position.len() as f64 / ERROR).round() * ERROR;
        let square = Key::of(&self.frame().squaring.square(coordinates));
        self.terms.push(Term { share, square, number: self.terms.len() });
        self.ratios.extend(ratios);
        self.coordinates.extend(coordinates);
    }

    /// Up to sign.
    pub fn count(&self) -> usize {
        self.terms.len()
    }

    pub(super) fn coordinates(&self, term: &Term) -> &[i64] {
        &self.coordinates[term.number * self.words.len()..][..self.words.len()]
    }

    /// The coordinates of t², modulo 2^64.
    pub(super) fn square(&self, term: &Term) -> Vec<i64> {
        self.frame().squaring.square(self.coordinates(term))
    }

    pub(super) fn square_of_first_vector(&self) -> Vec<i64> {
        self.frame().squaring.square(&(0..self.words.len()).map(|index| i64::from(index == 0)).collect::<Vec<_>>())
    }

    /// Takes t²/a off upper bounds on the values of rest/a. False if the new rest is surely negative somewhere.
    #[inline]
    pub(super) fn take_off(&self, term: &Term, room: &[f64], smaller: &mut [f64]) -> bool {
        for ((smaller, room), ratio) in smaller.iter_mut().zip(room).zip(&self.ratios[term.number * room.len()..]) {
            *smaller = room - ratio + 4.0 * ERROR;
        }
        smaller.iter().all(|&left| left >= 0.0)
    }

    /// These terms, if their squares do sum to the element.
    pub(super) fn multiplied_out(&self, terms: &[&Term]) -> Result<Option<Vec<Element>>> {
        let field = self.element.field();
        let term = |term| Ok(field.wrap(QPoly::combination(&self.frame().basis, self.coordinates(term).to_vec())?));
        let terms = terms.iter().copied().map(term).try_vec()?;
        Ok((field.dot(&terms, &terms)? == *self.element).then_some(terms))
    }
}
