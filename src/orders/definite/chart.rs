//! A definite lattice in floats and words, for the values under some bound A.
//!
//! A vector is pictured by the values of its yᵢ·√(dᵢ/A). Their squares, summed over i, are the values of Q(v)/A.

use super::part::{Part, Vector};
use crate::Element;
use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::linear::rows::Rows;
use crate::linear::short_vectors::{ERROR, Lattice, dot};
use crate::number_field::Real;
use crate::orders::Order;
use crate::solve::integral::ring::Ring;
use crate::solve::integral::{Squaring, words};

/// Two rests differ by at most 4·A. If they agree modulo 2^64, their difference over 2^64 lies in the group of the
/// words. That is a module over the squares modulo 2, whose index in the order is at most 2^d. So a nonzero element's norm
/// is at least the group's volume over the order's, over 2^d. With two bits to spare, A may have so many per place.
const WORD_BITS: f64 = 59.0;

/// Values that words cannot hold are still searched in floats, if they are large only because the form is.
const LEAST_HEIGHT: f64 = 1e-7;

/// One layer.
pub struct Level {
    pub part: usize,
    /// Its number within the part.
    pub depth: usize,
    /// The heads, and the whole pictures.
    pub lattice: Lattice,
    pub vectors: Rows<f64>,
}

pub struct Picture {
    pub part: Part,
    /// That of the shift, if there is one.
    pub shift: Option<Vec<f64>>,
    /// From the coordinates on the part's generators to the words of the value, less that at the shift.
    pub squaring: Squaring,
}

pub struct Chart {
    pub pictures: Vec<Picture>,
    pub levels: Vec<Level>,
    /// No entry of a computed picture is further from the truth.
    pub error: f64,
    /// Whether values with the same words are equal. If not, words only propose.
    pub words_suffice: bool,
}

pub fn words_in(group: &Ring, value: &Element) -> Result<Vec<i64>> {
    Ok(words(&group.coordinates(value.value())?.ok_or_else(|| Error::internal("a value left its group"))?))
}

/// The values of y·√(d/A), from those of A/d.
pub fn picture(y: &Element, quotients: &[Real]) -> Result<Vec<Real>> {
    Ok(y.real_values()?.iter().zip(quotients).map(|(y, &quotient)| y.over_root_of(quotient)).collect())
}

pub fn quotients(bound: &[Real], weight: &Element) -> Result<Vec<Real>> {
    Ok(bound.iter().zip(weight.real_values()?).map(|(bound, weight)| bound.over(weight)).collect())
}

impl Chart {
    /// `None` if floats are not proved to suffice, or are too coarse to tell the vectors apart. The bound has about the shape of `around`.
    pub fn new(order: &Order, parts: &[Part], group: &Ring, bound: &[Real], around: &Element) -> Result<Option<Self>> {
        let degree = bound.len();
        let bits_of_volume = |ring: &Ring| -> f64 {
            let bits = |x: crate::pari::Rat| x.numerator().bits() as f64 - x.denominator().bits() as f64;
            ring.basis.iter().map(|b| bits(b.leading_coefficient())).sum()
        };
        let bits = bound.iter().map(|value| value.ln() / 2_f64.ln()).sum::<f64>();
        let words_suffice =
            bits + bits_of_volume(&order.parts.ring) - bits_of_volume(group) <= WORD_BITS * degree as f64;
        let mut chart = Self { pictures: Vec::new(), levels: Vec::new(), error: 0.0, words_suffice };
        for part in parts.iter().filter(|part| !part.layers.is_empty()) {
            let part = part.reduced(around)?;
            let size = degree * part.layers.len();
            let scales = part.weights[..part.layers.len()].iter().map(|weight| quotients(bound, weight)).try_vec()?;
            let pictured = |vector: &Vector| {
                let mut floats = vec![0.0; size];
                for ((floats, y), scale) in floats.chunks_mut(degree).zip(vector).zip(&scales) {
                    if !y.is_zero() {
                        floats.iter_mut().zip(picture(y, scale)?).for_each(|(float, real)| *float = real.to_f64(0));
                    }
                }
                Ok(floats)
            };
            let mut vectors = part.generators().map(pictured).try_vec()?;
            let shift = vectors.split_off(size).pop();
            let Some(whole) = Lattice::new(Rows::from_entries(size, vectors.concat())) else { return Ok(None) };
            let length = 2.0 * (degree as f64).sqrt() + shift.as_ref().map_or(0.0, |shift| dot(shift, shift).sqrt());
            for (depth, vectors) in vectors.chunks(degree).enumerate() {
                let heads = vectors.iter().flat_map(|vector| &vector[depth * degree..][..degree]).copied().collect();
                let Some(lattice) = Lattice::new(Rows::from_entries(degree, heads)) else { return Ok(None) };
                if !words_suffice && lattice.heights.iter().any(|&height| height < LEAST_HEIGHT) {
                    return Ok(None);
                }
                chart.error = chart.error.max(whole.error * length * lattice.condition);
                let vectors = Rows::from_entries(size, vectors.concat());
                chart.levels.push(Level { part: chart.pictures.len(), depth, lattice, vectors });
            }
            let squaring = Squaring::new(part.generators().count(), |i, j| words_in(group, &part.coefficient(i, j)?))?;
            chart.pictures.push(Picture { part, shift, squaring });
        }
        Ok((chart.error < ERROR).then_some(chart))
    }
}
