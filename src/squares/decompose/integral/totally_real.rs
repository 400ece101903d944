//! In a totally real field: a complete search, if it is not too long.
//!
//! A term t has t² ≤ a at every place, so it is a short vector of the trace form Tr(t²/a). Call the mean
//! of t²/a over the places its *share*: the shares of the terms sum to 1. All such t are listed, and tried
//! by falling share, so that the first rests are small and soon settled.

use super::ring::{Key, Ring};
use crate::pari::Int;
use foldhash::HashMap;
use std::collections::BTreeMap;
use std::ops::{Range, RangeInclusive};

/// The longest list of terms. It holds those of four squares with coefficients up to 3, for a quartic with
/// small coefficients, and takes some tens of milliseconds to make.
const MOST_TERMS: f64 = 250_000.0;

/// In other degrees so long a list is seldom worth its time: below, the terms are no longer small.
const MOST_TERMS_UNLESS_QUARTIC: f64 = 30_000.0;

/// The steps that listing may take for each term that it is expected to find, and for none.
const STEPS_PER_TERM: f64 = 16.0;
const FREE_STEPS: f64 = 10_000.0;

/// Trials of a term: some tenths of a second.
const MOST_TRIALS: usize = 1 << 25;

/// Far above the error of floating point, on numbers near 1.
const TOLERANCE: f64 = 1e-7;

struct Term {
    share: f64,
    square: Key,
    /// Its number in the order of listing.
    number: usize,
}

/// The enumeration of Fincke and Pohst, up to sign.
struct Listing<'a> {
    ring: &'a Ring,
    /// For each basis element b, the values of b/√a.
    vectors: Vec<Vec<f64>>,
    /// The same, made orthogonal in order, each with its squared length.
    orthogonal: Vec<(Vec<f64>, f64)>,
    steps_left: usize,
    current: Vec<i64>,
    terms: Vec<Term>,
    /// For one term after another: its coordinates, and its values of t²/a.
    coordinates: Vec<i64>,
    ratios: Vec<f64>,
}

fn dot(u: &[f64], v: &[f64]) -> f64 {
    u.iter().zip(v).map(|(x, y)| x * y).sum()
}

fn integers_between(low: f64, high: f64) -> RangeInclusive<i64> {
    low.ceil() as i64..=high.floor() as i64
}

impl<'a> Listing<'a> {
    /// `None` if the list would be too long.
    fn of(ring: &'a Ring, embeddings: &[Vec<f64>], a: &[Int]) -> Option<Self> {
        let degree = ring.degree();
        let value = |place: usize| a.iter().zip(embeddings).map(|(c, values)| c.to_f64() * values[place]).sum::<f64>();
        let roots: Vec<f64> = (0..degree).map(|place| value(place).sqrt()).collect();
        let vectors: Vec<Vec<f64>> =
            embeddings.iter().map(|values| values.iter().zip(&roots).map(|(b, root)| b / root).collect()).collect();
        let mut orthogonal: Vec<(Vec<f64>, f64)> = Vec::new();
        for mut vector in vectors.clone() {
            for (earlier, length) in &orthogonal {
                let multiple = dot(&vector, earlier) / length;
                vector.iter_mut().zip(earlier).for_each(|(x, y)| *x -= multiple * y);
            }
            let length = dot(&vector, &vector);
            orthogonal.push((vector, length));
        }
        // Half of a cube of side 2, over the volume of a cell. It is not a number if rounding spoilt a root.
        let expected = orthogonal.iter().map(|(_, length)| 2.0 / length.sqrt()).product::<f64>() / 2.0;
        let most = if degree == 4 { MOST_TERMS } else { MOST_TERMS_UNLESS_QUARTIC };
        let steps_left = (expected <= most).then_some((FREE_STEPS + STEPS_PER_TERM * expected) as usize)?;
        let (current, terms, coordinates, ratios) = (vec![0; degree], Vec::new(), Vec::new(), Vec::new());
        let mut listing = Self { ring, vectors, orthogonal, steps_left, current, terms, coordinates, ratios };
        listing.choose(degree - 1, &vec![0.0; degree], degree as f64 + TOLERANCE)?;
        Some(listing)
    }

    /// Chooses the coordinates from `index` down. The later ones sum to `point`, and leave `room` in the
    /// ball around the cube.
    fn choose(&mut self, index: usize, point: &[f64], room: f64) -> Option<()> {
        let is_leading = self.current[index + 1..].iter().all(|&coordinate| coordinate == 0);
        if index == 0 {
            return self.complete(point, is_leading);
        }
        let length = self.orthogonal[index].1;
        let (centre, radius) = (-dot(point, &self.orthogonal[index].0) / length, (room / length).sqrt());
        let mut next = point.to_vec();
        for coordinate in integers_between(if is_leading { 0.0 } else { centre - radius }, centre + radius) {
            self.steps_left = self.steps_left.checked_sub(1)?;
            self.current[index] = coordinate;
            for ((next, start), step) in next.iter_mut().zip(point).zip(&self.vectors[index]) {
                *next = start + coordinate as f64 * step;
            }
            self.choose(index - 1, &next, (room - (coordinate as f64 - centre).powi(2) * length).max(0.0))?;
        }
        Some(())
    }

    /// The first basis element is 1, which is positive everywhere, so the cube bounds its coordinate directly.
    fn complete(&mut self, point: &[f64], is_leading: bool) -> Option<()> {
        let reach = |side: f64| point.iter().zip(&self.vectors[0]).map(move |(start, step)| (side - start) / step);
        let low = reach(-1.0 - TOLERANCE).fold(if is_leading { 1.0 } else { f64::MIN }, f64::max);
        for coordinate in integers_between(low, reach(1.0 + TOLERANCE).fold(f64::MAX, f64::min)) {
            self.steps_left = self.steps_left.checked_sub(1)?;
            self.current[0] = coordinate;
            let ratios =
                point.iter().zip(&self.vectors[0]).map(|(start, step)| (start + coordinate as f64 * step).powi(2));
            let share = ratios.clone().sum::<f64>() / point.len() as f64;
            self.ratios.extend(ratios);
            self.coordinates.extend(&self.current);
            self.terms.push(Term { share, square: self.ring.key_of_square(&self.current), number: self.terms.len() });
        }
        Some(())
    }
}

struct Search<'a> {
    /// By falling share.
    terms: &'a [Term],
    ratios: &'a [f64],
    /// The same terms, by the residue of their squares modulo 4.
    classes: BTreeMap<u64, Vec<&'a Term>>,
    by_hash: HashMap<u64, usize>,
    trials_left: usize,
}

/// The part of a list by falling share whose shares lie between two bounds.
fn between<T: std::borrow::Borrow<Term>>(terms: &[T], least: f64, most: f64) -> Range<usize> {
    let first_below = |bound: f64| terms.partition_point(|term| term.borrow().share >= bound);
    let start = first_below(most + TOLERANCE);
    start..first_below(least - TOLERANCE).max(start)
}

impl Search<'_> {
    /// The numbers of `count` terms, the largest last, with shares of at most `most`. `room` holds the
    /// values of rest/a.
    fn find(&mut self, rest: Key, room: &[f64], count: usize, most: f64) -> Option<Vec<usize>> {
        let share = room.iter().sum::<f64>() / room.len() as f64;
        let (least, most) = (share / count as f64, most.min(share));
        if count == 2 {
            return self.find_two(rest, least, most);
        }
        let (terms, mut smaller) = (self.terms, room.to_vec());
        for term in &terms[between(terms, least, most)] {
            self.trials_left = self.trials_left.checked_sub(1)?;
            for ((smaller, room), ratio) in smaller.iter_mut().zip(room).zip(&self.ratios[term.number * room.len()..]) {
                *smaller = room - ratio;
            }
            if smaller.iter().all(|&left| left > -TOLERANCE)
                && let Some(mut found) = self.find(rest - term.square, &smaller, count - 1, term.share)
            {
                found.push(term.number);
                return Some(found);
            }
        }
        None
    }

    /// Few classes modulo 4 leave the class of a square.
    fn find_two(&mut self, rest: Key, least: f64, most: f64) -> Option<Vec<usize>> {
        self.trials_left = self.trials_left.saturating_sub(self.classes.len());
        for terms in self.classes.values() {
            if !self.classes.contains_key(&(rest - terms[0].square).residue) {
                continue;
            }
            let terms = &terms[between(terms, least, most)];
            self.trials_left = self.trials_left.saturating_sub(terms.len());
            for term in terms {
                if let Some(&last) = self.by_hash.get(&(rest - term.square).hash) {
                    return Some(vec![last, term.number]);
                }
            }
        }
        None
    }
}

/// The coordinates of the terms, from those of the element.
pub fn search(ring: &Ring, embeddings: &[Vec<f64>], a: &[Int], count: usize) -> Option<Vec<Vec<i64>>> {
    let Listing { mut terms, coordinates, ratios, .. } = Listing::of(ring, embeddings, a)?;
    terms.sort_unstable_by(|first, second| second.share.total_cmp(&first.share).then(first.number.cmp(&second.number)));
    let mut classes = BTreeMap::<_, Vec<_>>::new();
    terms.iter().for_each(|term| classes.entry(term.square.residue).or_default().push(term));
    let by_hash = terms.iter().map(|term| (term.square.hash, term.number)).collect();
    let mut search = Search { terms: &terms, ratios: &ratios, classes, by_hash, trials_left: MOST_TRIALS };
    let found = search.find(Key::of(a), &vec![1.0; ring.degree()], count, 1.0)?;
    Some(
        found.into_iter().rev().map(|number| coordinates[number * ring.degree()..][..ring.degree()].to_vec()).collect(),
    )
}
