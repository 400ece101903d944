//! The squares under a bound, and the lengths of many elements that lie under it.
//!
//! It is the search for one element, with the list shared. As there, floats only prune, with a margin above their error,
//! and hashes only propose.

use crate::error::Result;
use crate::linear::rows::Rows;
use crate::linear::short_vectors::{Body, ERROR, Lattice, Step};
use crate::pari::deadline;
use crate::solve::integral::Key;
use crate::solve::integral::ring::Frame;
use foldhash::HashMap;

/// Each term adds less than 8·ERROR to the error of a rest's share.
const MAX_TERMS: usize = 64;
const TOLERANCE: f64 = 1024.0 * ERROR;

/// Up to this length the search is quick, as it needs few rests. Before it goes on, it asks if any length will do.
const COMMON_LENGTH: usize = 4;

/// That question meets a rest again for each way to reach it. After so many it is left to the search for one element.
const MAX_RESTS: u32 = 20_000;

#[derive(Clone, Copy)]
pub struct Square {
    /// The mean over the places of its values' ratios to the bound.
    share: f64,
    hash: u64,
    number: usize,
}

pub struct Squares {
    /// By falling share.
    pub all: Vec<Square>,
    ratios: Rows<f64>,
    /// The coordinates, modulo 2^64.
    words: Rows<i64>,
    by_hash: HashMap<u64, usize>,
    /// One bit for the top of each hash. Most other hashes miss it.
    filter: Vec<u64>,
    shift: u32,
}

pub enum Outcome {
    Length(usize),
    NoSum,
    Unsettled,
}

impl Squares {
    /// From the lattice of the t/√bound. `None` if two have one hash.
    pub fn under(frame: &Frame, lattice: &Lattice) -> Result<Option<Self>> {
        let degree = frame.basis.len();
        let (mut all, mut ratios, mut words) = (Vec::new(), Rows::new(degree), Rows::new(degree));
        let mut squared = vec![0.0; degree];
        lattice.visit(Body::Cube, &mut |step| {
            let Step::Point { coordinates, position } = step else { return deadline::check() };
            squared.iter_mut().zip(position).for_each(|(square, x)| *square = x * x);
            let square = frame.squaring.square(coordinates);
            all.push(Square { share: mean(&squared), hash: Key::of(&square).hash, number: all.len() });
            ratios.push(&squared);
            words.push(&square);
            Ok(())
        })?;
        all.sort_unstable_by(|s, t| t.share.total_cmp(&s.share));
        let by_hash: HashMap<_, _> = all.iter().map(|square| (square.hash, square.number)).collect();
        let mut filter = vec![0_u64; (all.len() + 1).next_power_of_two()];
        let shift = 64 - 6 - filter.len().ilog2();
        all.iter().map(|square| square.hash >> shift).for_each(|bit| filter[bit as usize / 64] |= 1 << (bit % 64));
        Ok((by_hash.len() == all.len()).then_some(Self { all, ratios, words, by_hash, filter, shift }))
    }

    /// Those of a list that may lie under an element, given by upper bounds on its ratios.
    #[inline]
    pub fn keep_fitting(&self, list: &[Square], room: &[f64], fitting: &mut Vec<Square>) {
        fitting.clear();
        let fits = |square: &&Square| {
            self.ratios[square.number]
                .iter()
                .zip(room)
                .fold(true, |fits, (ratio, room)| fits & (*ratio <= room + 4.0 * ERROR))
        };
        fitting.extend(small_enough(list, mean(room)).iter().filter(fits));
    }

    #[inline]
    fn root_of(&self, hash: u64) -> Option<usize> {
        let bit = hash >> self.shift;
        (self.filter[bit as usize / 64] >> (bit % 64) & 1 == 1).then(|| self.by_hash.get(&hash).copied())?
    }
}

#[inline]
fn mean(ratios: &[f64]) -> f64 {
    ratios.iter().sum::<f64>() / ratios.len() as f64
}

#[inline]
fn small_enough(list: &[Square], share: f64) -> &[Square] {
    &list[list.partition_point(|square| square.share > share + TOLERANCE)..]
}

/// The search among some squares, for one element after another.
pub struct Search<'a> {
    squares: &'a Squares,
    /// The element's coordinates, modulo 2^64.
    pub words: Vec<i64>,
    /// Upper bounds on the ratios of the element, and of what is left after each term.
    rooms: Rows<f64>,
    chosen: Vec<usize>,
    rests: u32,
}

impl<'a> Search<'a> {
    pub fn new(squares: &'a Squares) -> Self {
        let degree = squares.ratios.width();
        Self {
            squares,
            words: vec![0; degree],
            rooms: Rows::zeros(MAX_TERMS + 1, degree),
            chosen: Vec::new(),
            rests: 0,
        }
    }

    /// `list` must hold every square that lies under the element.
    pub fn length(&mut self, room: &[f64], list: &[Square]) -> Outcome {
        let hash = Key::of(&self.words).hash;
        self.rooms[0].copy_from_slice(room);
        self.chosen.clear();
        if self.ends_with_a_square(hash) {
            return Outcome::Length(1);
        }
        for count in 2..MAX_TERMS {
            if count == COMMON_LENGTH + 1 || count == 3 && list.len() <= COMMON_LENGTH {
                (self.rests, _) = (0, self.chosen.clear());
                match self.is_sum(hash, list) {
                    Some(true) => self.chosen.clear(),
                    Some(false) => return Outcome::NoSum,
                    None => break,
                }
            }
            if self.has_terms(hash, list, count) {
                return Outcome::Length(count);
            }
        }
        Outcome::Unsettled
    }

    /// Whether the rest is a sum of `count` squares, two or more. All but the last come from the list.
    fn has_terms(&mut self, rest: u64, list: &[Square], count: usize) -> bool {
        // The largest of the terms has at least their mean share.
        let share = mean(&self.rooms[self.chosen.len()]);
        let (list, least) = (small_enough(list, share), share / count as f64 - TOLERANCE);
        for (index, square) in list.iter().enumerate().take_while(|(_, square)| square.share >= least) {
            let rest = rest.wrapping_sub(square.hash);
            if if count == 2 { self.squares.root_of(rest).is_none() } else { !self.take_off(square) } {
                continue;
            }
            self.chosen.push(square.number);
            if if count == 2 { self.ends_with_a_square(rest) } else { self.has_terms(rest, &list[index..], count - 1) }
            {
                return true;
            }
            self.chosen.pop();
        }
        false
    }

    fn is_sum(&mut self, rest: u64, list: &[Square]) -> Option<bool> {
        self.rests += 1;
        if self.rests > MAX_RESTS || self.chosen.len() == MAX_TERMS {
            return None;
        }
        let list = small_enough(list, mean(&self.rooms[self.chosen.len()]));
        for (index, square) in list.iter().enumerate() {
            if self.take_off(square) {
                let rest = rest.wrapping_sub(square.hash);
                self.chosen.push(square.number);
                if self.ends_with_a_square(rest) || self.is_sum(rest, &list[index..])? {
                    return Some(true);
                }
                self.chosen.pop();
            }
        }
        Some(false)
    }

    /// False if the new rest is surely negative somewhere.
    #[inline]
    fn take_off(&mut self, square: &Square) -> bool {
        let ((smaller, room), mut fits) = (self.rooms.pair(self.chosen.len() + 1, self.chosen.len()), true);
        for ((smaller, room), ratio) in smaller.iter_mut().zip(&*room).zip(&self.squares.ratios[square.number]) {
            *smaller = room - ratio + 4.0 * ERROR;
            fits &= *smaller >= 0.0;
        }
        fits
    }

    /// The sum differs from the element by at most 64 times the bound at each place. If they agree modulo 2^64, their
    /// difference over 2^64 is an integer of norm less than 1, and so is zero.
    #[inline]
    fn ends_with_a_square(&self, rest: u64) -> bool {
        self.squares.root_of(rest).is_some_and(|last| {
            let words = &self.squares.words;
            let sum =
                |axis: usize| self.chosen.iter().fold(words[last][axis], |sum, &t| sum.wrapping_add(words[t][axis]));
            self.words.iter().enumerate().all(|(axis, &word)| sum(axis) == word)
        })
    }
}
