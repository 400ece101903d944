//! In a field of large discriminant, all the small candidates are multiples of the shortest one. A rest that is no
//! multiple of its square then needs one of the few large terms.

use super::candidates::{Candidates, Term};

pub(super) struct Line {
    /// Modulo 2^64, the coordinates of the square of the frame's first vector.
    square: Vec<i64>,
    /// The position of one of them with the fewest factors 2.
    pivot: usize,
    /// No term off the line has a smaller share.
    least_share: f64,
}

impl Line {
    pub fn of(list: &Candidates) -> Self {
        let square = list.square_of_first_vector();
        let pivot = (0..square.len()).min_by_key(|&index| square[index].trailing_zeros()).unwrap_or(0);
        let is_off = |term: &&Term| list.coordinates(term)[1..].iter().any(|&coordinate| coordinate != 0);
        Self { square, pivot, least_share: list.terms.iter().rfind(is_off).map_or(f64::INFINITY, |term| term.share) }
    }

    /// A linear function of coordinates modulo 2^64, which is zero on the squares of the line.
    pub fn offset(&self, words: &[i64]) -> i64 {
        let (word, entry) = (words[self.pivot], self.square[self.pivot]);
        let minors =
            words.iter().zip(&self.square).map(|(w, s)| w.wrapping_mul(entry).wrapping_sub(word.wrapping_mul(*s)));
        minors.fold(0, |sum: i64, minor| sum.wrapping_mul(1_000_003).wrapping_add(minor))
    }

    /// A lower bound on the largest share in any sum for a rest with this offset.
    pub fn least_share(&self, offset: i64) -> f64 {
        if offset == 0 { 0.0 } else { self.least_share }
    }
}
