//! In any field: terms among a fixed list of the smallest integers.

use super::key::{Key, words};
use super::ring::Ring;
use crate::error::Result;
use crate::gather::TryVec;
use crate::linear::combinations::small_vectors;
use crate::pari::{Int, QPoly};
use crate::{Element, NumberField};
use foldhash::HashMap;

const LISTED: usize = 256;

/// All terms but the last come from the start of the list: this far for two, three and four terms. That
/// makes at most some thousands of trials.
const REACH: [usize; 3] = [LISTED, 128, 32];

pub struct Table {
    terms: Vec<(Vec<i64>, Key)>,
    by_hash: HashMap<u64, usize>,
}

impl Table {
    fn new(ring: &Ring, field: &NumberField) -> Result<Self> {
        let squaring = ring.squaring(field, &ring.basis)?;
        let term = |combination: Vec<(usize, i64)>| {
            let mut coordinates = vec![0; field.degree()];
            combination.into_iter().for_each(|(position, coefficient)| coordinates[position] = coefficient);
            let key = Key::of(&squaring.square(&coordinates));
            (coordinates, key)
        };
        let terms: Vec<_> = small_vectors(field.degree()).take(LISTED).map(term).collect();
        Ok(Self { by_hash: terms.iter().enumerate().map(|(index, (_, key))| (key.hash, index)).collect(), terms })
    }

    /// The positions of the terms. All but the first lie before `end`, and are as early as can be.
    fn find(&self, rest: Key, count: usize, end: usize) -> Option<Vec<usize>> {
        if count == 1 {
            return self.by_hash.get(&rest.hash).map(|&index| vec![index]);
        }
        (0..end).find_map(|index| {
            let mut found = self.find(rest - self.terms[index].1, count - 1, index + 1)?;
            found.push(index);
            Some(found)
        })
    }
}

/// The terms of an element with these coordinates.
pub fn search(ring: &Ring, a: &Element, coordinates: &[Int], count: usize) -> Result<Option<Vec<Element>>> {
    let (field, key) = (a.field(), Key::of(&words(coordinates)));
    let table = ring.small_squares.get(|| Table::new(ring, field))?;
    let Some(mut found) = table.find(key, count, REACH[count - 2]) else { return Ok(None) };
    found.sort_unstable();
    let term = |&index: &usize| Ok(field.wrap(QPoly::combination(&ring.basis, table.terms[index].0.clone())?));
    let terms = found.iter().rev().map(term).try_vec()?;
    // Keys can agree by chance.
    Ok((crate::GlobalField::dot(field, &terms, &terms)? == *a).then_some(terms))
}
