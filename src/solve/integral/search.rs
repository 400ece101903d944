//! The complete search among the candidates. They are tried by falling share, so that the first rests are small and
//! soon settled.
//!
//! Floats only prune, with a margin above their error. Keys only propose, and every proposal is multiplied out.

use super::candidates::{Candidates, Term};
use super::effort::Effort;
use super::key::Key;
use super::line::Line;
use crate::Element;
use crate::error::{Cause, Error, Result};
use crate::linear::short_vectors::ERROR;
use foldhash::{HashMap, HashSet};
use std::collections::BTreeMap;

/// Each term adds less than 8·ERROR to the error of a rest's share.
const MAX_COUNT: usize = 100;
const TOLERANCE: f64 = 1024.0 * ERROR;

/// The words that the rests of [`Search::is_sum`] may fill: 256 MiB.
const MAX_WORDS: usize = 1 << 25;

pub struct Search<'a> {
    list: &'a Candidates<'a>,
    /// The terms, by the residue of their squares modulo 4.
    classes: BTreeMap<u64, Vec<&'a Term>>,
    by_hash: HashMap<u64, &'a Term>,
    /// Terms that lost their place in `by_hash` to another.
    displaced: Vec<&'a Term>,
    chosen: Vec<&'a Term>,
    effort: Effort,
    /// A short search does without.
    line: Option<Line>,
    pub trials: u64,
}

/// The part of a list by falling share whose shares may lie between two bounds.
fn between<T: std::borrow::Borrow<Term>>(terms: &[T], least: f64, most: f64) -> &[T] {
    let first_below = |bound: f64| terms.partition_point(|term| term.borrow().share >= bound);
    let start = first_below(most + TOLERANCE);
    &terms[start..first_below(least - TOLERANCE).max(start)]
}

fn mean(room: &[f64]) -> f64 {
    room.iter().sum::<f64>() / room.len() as f64
}

impl<'a> Search<'a> {
    pub fn new(list: &'a Candidates, effort: Effort) -> Self {
        let (mut classes, mut by_hash, mut displaced) = (BTreeMap::<_, Vec<_>>::new(), HashMap::default(), Vec::new());
        by_hash.reserve(list.terms.len());
        for term in &list.terms {
            classes.entry(term.square.residue).or_default().push(term);
            displaced.extend(by_hash.insert(term.square.hash, term));
        }
        let line = matches!(effort, Effort::UntilTheDeadline).then(|| Line::of(list));
        Self { list, classes, by_hash, displaced, chosen: Vec::new(), effort, line, trials: 0 }
    }

    /// The offset from the line of a rest, once a term is taken off.
    fn offset_after(&self, offset: i64, term: &Term) -> i64 {
        self.line.as_ref().map_or(0, |line| offset.wrapping_sub(line.offset(&self.list.square(term))))
    }

    fn first_offset(&self) -> i64 {
        self.line.as_ref().map_or(0, |line| line.offset(&self.list.words))
    }

    fn least_share(&self, offset: i64) -> f64 {
        self.line.as_ref().map_or(0.0, |line| line.least_share(offset))
    }

    /// So many nonzero terms, the largest first. `None` proves that there are none.
    pub fn find(&mut self, count: usize) -> Result<Option<Vec<Element>>> {
        if count > MAX_COUNT {
            return Err(Error::undecided(Cause::GaveUp));
        }
        self.chosen.clear();
        self.extend(self.list.key, &vec![1.0; self.list.words.len()], count, 1.0)
    }

    /// Adds `count` terms with shares of at most `most`. `room` bounds the values of rest/a.
    fn extend(&mut self, rest: Key, room: &[f64], count: usize, most: f64) -> Result<Option<Vec<Element>>> {
        // The largest of the terms has at least their mean share.
        let (least, most) = (mean(room) / count as f64, most.min(mean(room)));
        match count {
            1 => return self.finish(rest, None),
            2 => return self.finish_with_two(rest, least, most),
            _ => {}
        }
        let (list, mut smaller) = (self.list, room.to_vec());
        let offset = self.chosen.iter().fold(self.first_offset(), |offset, term| self.offset_after(offset, term));
        for term in between(&list.terms, least.max(self.least_share(offset)), most) {
            self.effort.spend(&mut self.trials, 1)?;
            if list.take_off(term, room, &mut smaller) {
                self.chosen.push(term);
                if let Some(found) = self.extend(rest - term.square, &smaller, count - 1, term.share)? {
                    return Ok(Some(found));
                }
                self.chosen.pop();
            }
        }
        Ok(None)
    }

    /// Few classes modulo 4 leave the class of a square.
    fn finish_with_two(&mut self, rest: Key, least: f64, most: f64) -> Result<Option<Vec<Element>>> {
        self.effort.spend(&mut self.trials, self.classes.len())?;
        for terms in self.classes.values() {
            if !self.classes.contains_key(&(rest - terms[0].square).residue) {
                continue;
            }
            let terms = between(terms, least, most);
            self.effort.spend(&mut self.trials, terms.len())?;
            for term in terms {
                if let Some(found) = self.finish(rest - term.square, Some(term))? {
                    return Ok(Some(found));
                }
            }
        }
        Ok(None)
    }

    /// The chosen terms, the next one, and a root of the rest.
    #[inline]
    fn finish(&self, rest: Key, next: Option<&Term>) -> Result<Option<Vec<Element>>> {
        let Some(root) = self.by_hash.get(&rest.hash) else { return Ok(None) };
        for last in self.displaced.iter().chain([root]).filter(|last| last.square.hash == rest.hash) {
            let terms: Vec<&Term> = self.chosen.iter().copied().chain(next).chain([*last]).collect();
            if let Some(found) = self.list.multiplied_out(&terms)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// Whether any number of terms will do. It visits each rest once.
    pub fn is_sum(&mut self) -> Result<bool> {
        let (list, degree) = (self.list, self.list.words.len());
        // Two rests differ by at most 2·a at each place. If they agree modulo 2^64 and the norm of a is below 2^(63·d),
        // then their difference over 2^64 is an integer of norm less than 1, and so is zero. Otherwise a rest is known
        // by the sum of its terms' products of coordinates, which determines it.
        let words_suffice = list.element.norm()?.numerator().bits() < 62 * degree as u64;
        let mark = |term: &Term| match list.coordinates(term) {
            _ if words_suffice => list.square(term),
            all => all.iter().flat_map(|x| all.iter().map(move |y| x * y)).collect(),
        };
        let start = vec![0_i64; if words_suffice { degree } else { degree * degree }];
        let (mut seen, mut smaller) = (HashSet::<Vec<i64>>::default(), vec![0.0; degree]);
        // A term off the line may as well be taken first.
        let untried = between(&list.terms, self.least_share(self.first_offset()), f64::INFINITY).iter();
        let mut path = vec![(list.key, self.first_offset(), start, vec![1.0; degree], untried)];
        self.chosen.clear();
        while let Some((rest, offset, taken, room, untried)) = path.last_mut() {
            self.effort.spend(&mut self.trials, 1)?;
            let Some(term) = untried.next() else {
                path.pop();
                self.chosen.pop();
                continue;
            };
            if !list.take_off(term, room, &mut smaller) {
                continue;
            }
            let rest = *rest - term.square;
            let taken: Vec<i64> = taken.iter().zip(mark(term)).map(|(sum, more)| sum.wrapping_add(more)).collect();
            if seen.contains(&taken) {
                continue;
            }
            self.chosen.push(term);
            if rest.hash == 0 && list.multiplied_out(&self.chosen)?.is_some() {
                return Ok(true);
            }
            if seen.len() * (taken.len() + 8) > MAX_WORDS {
                return Err(Error::undecided(Cause::GaveUp));
            }
            seen.insert(taken.clone());
            let offset = self.offset_after(*offset, term);
            let untried = between(&list.terms, self.least_share(offset), mean(&smaller)).iter();
            path.push((rest, offset, taken, smaller.clone(), untried));
        }
        Ok(false)
    }
}
