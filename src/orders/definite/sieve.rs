//! All the values of a form over Z up to a bound, as bits.
//!
//! With the last coordinate fixed, the others give a form with linear terms. Modulo translations there are only as many
//! of those as its determinant. So the values of each are found once, and shifted into place.

use crate::error::{Error, Result};
use crate::linear::exact::{DualBasis, dot, narrow, times, wide_dot};
use crate::linear::rows::Rows;
use crate::orders::allowance::Allowance;
use foldhash::HashMap;
use std::rc::Rc;

/// In so many variables, marking the values one by one is quicker than shifting.
const MARKED_VARIABLES: usize = 2;

pub struct Sieve<'a> {
    /// For each number of variables, twice the Gram matrix and its dual.
    corners: Vec<(Rows<i64>, DualBasis)>,
    allowance: &'a Allowance,
    /// The bits of a set. The first stands for the floor of the least real value.
    length: usize,
    known: HashMap<Vec<i64>, Rc<[u64]>>,
}

impl<'a> Sieve<'a> {
    /// From twice a reduced Gram matrix. Bit n says whether the form takes n, for n up to the bound.
    pub fn values(doubled: &Rows<i64>, bound: u64, allowance: &'a Allowance) -> Result<Rc<[u64]>> {
        let mut corners = Vec::new();
        for size in 1..=doubled.len() {
            let corner =
                Rows::from_entries(size, doubled.iter().take(size).flat_map(|row| &row[..size]).copied().collect());
            let dual = DualBasis::of(&corner)?.ok_or_else(|| Error::internal("a definite form is degenerate"))?;
            corners.push((corner, dual));
        }
        let length = bound as usize + 1;
        allowance.check((doubled.len() + 1) * length / 8)?;
        Self { corners, allowance, length, known: HashMap::default() }.set_of(&vec![0; doubled.len()])
    }

    /// The floor of the least real value of Q(x) + linear·x.
    fn least(&self, linear: &[i64]) -> Result<i64> {
        let dual = &self.corners[linear.len() - 1].1;
        Ok(narrow((-wide_dot(&dual.normals.applied_to(linear)?, linear)).div_euclid(2 * i128::from(dual.volume)))?)
    }

    /// Moves the variables so that the least real value is taken in (-1, 0]ⁿ. It returns the constant term that arises.
    fn translate(&self, linear: &mut [i64]) -> Result<i64> {
        let (gram, dual) = &self.corners[linear.len() - 1];
        let step: Vec<i64> = dual.normals.applied_to(linear)?.iter().map(|x| x.div_euclid(dual.volume)).collect();
        let image = gram.applied_to(&step)?;
        let constant = dot(&image, &step)? / 2 - dot(linear, &step)?;
        linear.iter_mut().zip(image).for_each(|(x, y)| *x -= y);
        Ok(constant)
    }

    fn set_of(&mut self, linear: &[i64]) -> Result<Rc<[u64]>> {
        if let Some(set) = self.known.get(linear) {
            return Ok(set.clone());
        }
        let mut set = vec![0; self.length.div_ceil(64)];
        self.mark(linear, -self.least(linear)?, &mut set)?;
        let set: Rc<[u64]> = set.into();
        if (self.known.len() + 8) * (self.length / 8 + 128) < self.allowance.spare_bytes() / 2 {
            self.known.insert(linear.to_vec(), set.clone());
        }
        Ok(set)
    }

    /// Sets the bits Q(x) + linear·x + constant, for translated variables. They rise as the last leaves (-1, 0].
    fn mark(&mut self, linear: &[i64], constant: i64, set: &mut [u64]) -> Result<()> {
        let last = linear.len() - 1;
        let row = self.corners[last].0[last].to_vec();
        for (first, sign) in [(0, 1), (-1, -1)] {
            let mut value = narrow(times(row[last] / 2 * first + linear[last], first) + i128::from(constant))?;
            let mut step = row[last] / 2 + sign * (row[last] * first + linear[last]);
            for x in (0..).map(|count| first + sign * count) {
                if last == 0 {
                    let Some(word) = set.get_mut(value as usize / 64) else { break };
                    *word |= 1 << (value % 64);
                } else {
                    let lower = (0..last).map(|axis| narrow(i128::from(linear[axis]) + times(row[axis], x)));
                    let mut lower = lower.collect::<Result<Vec<_>, _>>()?;
                    let constant = value + self.translate(&mut lower)?;
                    let shift = (constant + self.least(&lower)?) as usize;
                    if shift >= self.length {
                        break;
                    }
                    self.allowance.check(0)?;
                    if last < MARKED_VARIABLES {
                        self.mark(&lower, constant, set)?;
                    } else {
                        add_shifted(set, &self.set_of(&lower)?, shift);
                    }
                }
                (value, step) = (narrow((value + step).into())?, narrow((step + row[last]).into())?);
            }
        }
        Ok(())
    }
}

fn add_shifted(set: &mut [u64], other: &[u64], shift: usize) {
    let (set, bits) = (&mut set[shift / 64..], shift % 64);
    set[0] |= other[0] << bits;
    for ((word, low), high) in set[1..].iter_mut().zip(other).zip(&other[1..]) {
        *word |= high << bits | low >> 1 >> (63 - bits);
    }
}
