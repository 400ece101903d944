//! Norm equations from L = K(i) by a number field sieve, for a field of large discriminant.
//!
//! It is enough to find elements of L whose norms multiply to a times a square. So everything is
//! modulo K* and squares, and neither the class group nor the units are needed.
//!
//! 1. `model` finds a binary form F with small values whose root ρ generates K.
//! 2. `relations` sieves for Gaussian integers u and v such that F(u, v) has only small primes. The
//!    norms of the u - v·ρ then span nearly all norms that have only small places.
//! 3. `multiples` and `descent` multiply a by norms until it has only small places too.
//! 4. `elimination` writes that as a product of relations, and `product` makes the result small.
//!
//! The first two steps depend on the field alone. Every step is heuristic; the result is checked.

mod cells;
mod characters;
mod descent;
mod elimination;
mod factor_base;
mod form;
mod ideals;
mod integers;
mod lattice;
mod model;
mod multiples;
mod places;
mod plan;
mod plane;
mod product;
mod relations;

pub use plan::Plan;
pub use relations::Relations;

use super::binary::Echelon;
use super::extension::GaussianExtension;
use super::gaussian::{self, Gaussian};
use crate::error::{Error, Result};
use crate::{Cause, Element};
use characters::Signature;
use descent::Descent;
use elimination::Row;
use ideals::Ideals;
use multiples::{Multiple, Multiples};
use plane::Relation;
use product::Factor;

/// The bit of a signature that counts how often a itself has been used.
const TARGET: Signature = 1 << characters::COUNT;

/// The relations miss a few classes at most, so this many multiples are more than enough.
const MOST_MULTIPLES: usize = 200;

/// One trial in the search for a multiple costs as much as setting up this many primes for a sieve.
const PRIMES_PER_TRIAL: f64 = 1600.0;

impl Relations {
    /// An element of norm a, which lies in Z[θ] and has length 2.
    pub fn solve(&self, extension: &GaussianExtension, a: &Element) -> Result<Gaussian> {
        let field = a.field();
        let ideals = Ideals::new(&self.form, extension)?;
        // The ideal is α times a small one, so the work goes on with a·N(α).
        let (ideal, alpha) = ideals.with_norm(a)?.reduce()?;
        let alpha = extension.split_primitive(&alpha, field)?;
        let target = a.integral()?.mul(&gaussian::unreduced_norm(&alpha)?)?;
        let (signature, undefined) = self.characters.of_element(&target);
        let (chosen, sum) =
            self.multiples_in_span(Multiples::new(self, &ideals, field, ideal)?, signature, undefined)?;
        let rows = self.elimination.express(sum).ok_or_else(|| Error::internal("a row left the span"))?;

        let (mut fixed, mut relations) = (vec![Factor { element: alpha, exponents: Vec::new() }], Vec::new());
        for (index, (multiple, descent)) in chosen.into_iter().enumerate() {
            let mut factor = Factor { element: multiple.element, exponents: multiple.exponents };
            // All hold the ideal, which then cancels modulo K* but for one.
            if index % 2 == 1 {
                factor.conjugate()?;
            }
            fixed.push(factor);
            relations.extend(descent.relations);
        }
        relations.extend(rows.into_iter().map(|row| self.relation(row)));
        let factor = |Relation { pair, exponents }| Ok(Factor { element: self.form.element(pair)?, exponents });
        product::collapse(&ideals, a, fixed, relations.into_iter().map(factor).collect::<Result<_>>()?)
    }

    /// An odd number of multiples whose rows, with the target's signature, have a sum in the span of
    /// the relations; and that sum. One is not always enough: linear elements miss some local classes.
    fn multiples_in_span(
        &self,
        mut multiples: Multiples,
        signature: Signature,
        undefined: Signature,
    ) -> Result<(Vec<(Multiple, Descent)>, Row)> {
        let only = |signature: Signature| Row { columns: Vec::new(), signature };
        // A character that is undefined on the target or on the multiples may take either value.
        let undefined = undefined | multiples.blind;
        let free_bits = (0..Signature::BITS).map(|bit| 1 << bit).filter(|bit| undefined & bit != 0);
        let mut found: Vec<(Row, Option<(Multiple, Descent)>)> = free_bits.map(|bit| (only(bit), None)).collect();
        let mut classes = Echelon::default();
        found.iter().for_each(|(row, _)| classes.push(self.elimination.class(row)));
        let goal = self.elimination.class(&only(TARGET));
        let mut trials_per_step = 1.0 + self.base.len() as f64 / PRIMES_PER_TRIAL;
        for _ in 0..MOST_MULTIPLES {
            let multiple = multiples.next(trials_per_step)?;
            let Some(descent) = self.descend(&multiple.exponents, multiple.signature ^ signature ^ TARGET)? else {
                trials_per_step *= 1.5;
                continue;
            };
            classes.push(self.elimination.class(&descent.row));
            found.push((descent.row.clone(), Some((multiple, descent))));
            if let Some(indices) = classes.express(goal.clone()) {
                let mut sum = only(TARGET);
                indices.iter().for_each(|&index| sum.add(&found[index].0));
                return Ok((indices.iter().filter_map(|&index| found[index].1.take()).collect(), sum));
            }
        }
        Err(Error::undecided(Cause::GaveUp))
    }
}
