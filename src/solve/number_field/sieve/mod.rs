//! Norm equations from L = K(i) by a number field sieve, for a field of large discriminant.
//!
//! # The idea
//!
//! To write a as a norm, it is enough to find elements of L whose norms multiply to a times a square.
//! So everything is modulo K* and squares, the linear algebra is over F_2, and neither the class group
//! nor the units are needed. Every step is heuristic; the caller multiplies the result out.
//!
//! The elements are u - v·ρ, for a generator ρ of K and small Gaussian integers u and v. The norm of one
//! down to Z[i] is the value F(u, v) of a binary form, which fits in machine words and can be sieved.
//!
//! # Words
//!
//! - A *tracked place* is a place of K of degree 1, over a prime that is 1 modulo 4 and does not divide
//!   the discriminant or leading coefficient of F. It splits in L, and its *exponent* in an element is
//!   the difference of the two valuations there (`places`).
//! - The *factor base* holds the tracked places that are sieved. A *relation* is a pair (u, v) whose value
//!   has only those, two *large primes*, and some small untracked primes (`factor_base`, `form`).
//! - The *signature* of an element lists quadratic characters of its norm. It stands in for all that the
//!   exponents miss: units, classes and untracked primes (`characters`).
//! - A *row* is the odd exponents of an element, with its signature. Rows that sum to zero give a square.
//! - A *plane* is a square block of u for one v, or the same in a sublattice of pairs (`lattice`).
//!
//! # Once for each field
//!
//! 1. `model` finds a ρ whose form has small values.
//! 2. `plan` samples those values, and chooses the factor base and the number of pairs. Its estimate of
//!    the cost decides between the sieve and the class group.
//! 3. `relations` sieves plane after plane, nearest first (`plane`, with its inner loops in `cells`),
//!    until `elimination` finds that the rows span nearly all rows on small places.
//!
//! # For each equation: [`Relations::solve`]
//!
//! 4. `ideals` finds an ideal of L whose norm is (a) times a square.
//! 5. `multiples` finds a short element of it whose other places are fairly small.
//! 6. `descent` trades each place that the relations do not reach for smaller ones.
//! 7. `elimination` writes the row that is left as a sum of relations.
//! 8. `product` turns that product of thousands of factors into one small element.
//!
//! # Constants
//!
//! They set the time and the chance of giving up, never whether a result is right. Those called *fitted*
//! have no derivation, so judge a change by timing it. A change also alters the terms that are printed.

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

use super::extension::QuadraticExtension;
use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::linear::binary::Echelon;
use crate::solve::gaussian::{self, Gaussian};
use crate::{Cause, Element};
use characters::Signature;
use descent::Descent;
use elimination::SparseVector;
use ideals::Ideals;
use multiples::{Multiple, Multiples};
use plane::Relation;
use product::Factor;

/// The bit of a signature that counts how often a itself has been used.
const TARGET: Signature = 1 << characters::COUNT;

/// The relations miss a few classes at most, so this many multiples are more than enough.
const MAX_MULTIPLES: usize = 200;

/// One trial in the search for a multiple costs as much as setting up this many primes for a sieve.
const PRIMES_PER_TRIAL: f64 = 1600.0;

/// Fitted: after a failed descent, the search for a multiple goes on this much longer, for smaller places.
const PATIENCE_AFTER_FAILURE: f64 = 1.5;

impl Relations {
    /// An element of norm a, which lies in Z[θ] and has length 2.
    pub fn solve(&self, extension: &QuadraticExtension, a: &Element) -> Result<Gaussian> {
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
        product::collapse(&ideals, a, fixed, relations.into_iter().map(factor).try_vec()?)
    }

    /// An odd number of multiples whose rows, with the target's signature, have a sum in the span of
    /// the relations; and that sum. One is not always enough: linear elements miss some local classes.
    fn multiples_in_span(
        &self,
        mut multiples: Multiples,
        signature: Signature,
        undefined: Signature,
    ) -> Result<(Vec<(Multiple, Descent)>, SparseVector)> {
        let only = |signature: Signature| SparseVector { columns: Vec::new(), signature };
        // A character that is undefined on the target or on the multiples may take either value.
        let undefined = undefined | multiples.blind;
        let free_bits = (0..Signature::BITS).map(|bit| 1 << bit).filter(|bit| undefined & bit != 0);
        let mut found: Vec<(SparseVector, Option<(Multiple, Descent)>)> =
            free_bits.map(|bit| (only(bit), None)).collect();
        let mut classes = Echelon::default();
        found.iter().for_each(|(row, _)| classes.push(self.elimination.class(row)));
        let goal = self.elimination.class(&only(TARGET));
        let mut trials_per_step = 1.0 + self.base.len() as f64 / PRIMES_PER_TRIAL;
        for _ in 0..MAX_MULTIPLES {
            let multiple = multiples.next(trials_per_step)?;
            let Some(descent) = self.descend(&multiple.exponents, multiple.signature ^ signature ^ TARGET)? else {
                trials_per_step *= PATIENCE_AFTER_FAILURE;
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
