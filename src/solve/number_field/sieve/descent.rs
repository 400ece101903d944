//! Trading a place that the relations do not reach for smaller ones, by sieving its own lattice.

use super::characters::Signature;
use super::elimination::SparseVector;
use super::factor_base::Allowance;
use super::lattice::GaussianLattice;
use super::places::{Exponents, Place, odd_places};
use super::plane::{Relation, Sieve};
use super::relations::Relations;
use crate::error::Result;
use std::collections::BTreeSet;

/// Narrow planes, as a descent wants the shortest pairs and only a few relations.
const WIDTH: u32 = 64;

/// Setting up a lattice costs as much as sieving about this many planes. That is one step.
const PLANES_PER_STEP: f64 = 64.0;

/// A place is given up after this many planes.
const MAX_PLANES: usize = 4000;

/// The steps that a place needs double with each this many bits of its prime.
const BITS_PER_DOUBLING: f64 = 4.0;

/// Fitted: the new primes of a relation may keep this share of the excess bits of the one that it removes.
const SHARE_OF_EXCESS: f64 = 0.75;

/// Some relations, and the row of their product with the element that needed them.
pub struct Descent {
    pub relations: Vec<Relation>,
    pub row: SparseVector,
}

impl Relations {
    /// By how many bits a place's prime is larger than those in the relations.
    fn excess(&self, place: Place) -> f64 {
        ((place.prime as f64).log2() - self.bounds.large_prime_bits()).max(0.0)
    }

    /// About how many steps it takes to get rid of these places.
    pub(super) fn steps_for(&self, places: impl Iterator<Item = Place>) -> f64 {
        places
            .filter(|&place| self.column(place).is_none())
            .map(|place| (self.excess(place) / BITS_PER_DOUBLING).exp2())
            .sum()
    }

    /// For an element with these exponents and this signature.
    pub(super) fn descend(&self, exponents: &Exponents, signature: Signature) -> Result<Option<Descent>> {
        let mut descent = Descent { relations: Vec::new(), row: SparseVector { columns: Vec::new(), signature } };
        let mut unreached = BTreeSet::new();
        let mut latest: Vec<Place> = odd_places(exponents).collect();
        loop {
            for place in latest {
                match self.column(place) {
                    Some(column) => descent.row.columns.push(column),
                    None if unreached.remove(&place) => {}
                    None => _ = unreached.insert(place),
                }
            }
            let Some(&largest) = unreached.last() else { return Ok(Some(descent)) };
            let Some((relation, signature)) = self.relation_below(largest)? else { return Ok(None) };
            latest = odd_places(&relation.exponents).collect();
            descent.row.signature ^= signature;
            descent.relations.push(relation);
        }
    }

    /// A relation with this place, whose other places are reached or smaller. The search stops when
    /// it has cost as much as the best relation so far would go on to cost.
    fn relation_below(&self, place: Place) -> Result<Option<(Relation, Signature)>> {
        let lattice = GaussianLattice::at(place, self.form.size.skew);
        let mut sieve = Sieve::new(&self.form, &self.base, &lattice, WIDTH);
        let mut best: Option<(f64, Relation, Signature)> = None;
        for (count, plane) in lattice.planes(WIDTH).take(MAX_PLANES).enumerate() {
            let steps = best.as_ref().map_or(f64::INFINITY, |best| best.0);
            if count as f64 >= PLANES_PER_STEP * steps {
                break;
            }
            let prime_bits = self.bounds.large_prime_bits()
                + (SHARE_OF_EXCESS * self.excess(place)).min(BITS_PER_DOUBLING * steps.log2());
            for relation in sieve.relations(plane, Allowance::of_two_primes(prime_bits))? {
                let others = || odd_places(&relation.exponents).filter(|&other| other != place);
                let is_progress = odd_places(&relation.exponents).any(|other| other == place)
                    && others().all(|other| other < place || self.column(other).is_some());
                let steps = self.steps_for(others());
                if is_progress
                    && best.as_ref().is_none_or(|best| steps < best.0)
                    && let Some(signature) = self.characters.of_pair(relation.pair)
                {
                    best = Some((steps, relation, signature));
                }
            }
        }
        Ok(best.map(|(_, relation, signature)| (relation, signature)))
    }
}
