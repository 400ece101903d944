//! The part of the work that depends only on the field: enough relations to span nearly everything.

use super::characters::Characters;
use super::elimination::{Elimination, Peeling, SparseVector};
use super::factor_base::{Allowance, BasePrime, factor_base};
use super::form::{Form, Pair};
use super::lattice::GaussianLattice;
use super::places::{Exponents, Place};
use super::plan::{Bounds, DEFAULT_COST, Plan};
use super::plane::{Relation, Sieve};
use crate::error::{Error, Result};
use crate::pari::{Int, deadline};
use crate::{Cause, NumberField};
use std::collections::HashMap;

/// A sieve that has run this many times as long as planned starts again with more primes.
const MAX_OVERRUN: f64 = 5.0;

/// The dense system's cost is cubic in its size, so past this it is better to sieve on.
const MAX_DENSE: usize = 10_000;

/// The avalanche comes at about 90 rows to 100 columns, so the elimination is first tried a little before.
const FIRST_TRIAL_PERCENT: usize = 80;

/// It is tried again when the rows have grown by one part in this many, which bounds the sieving that is wasted.
const TRIAL_SPACING: usize = 30;

/// About what a stored relation takes, with its row and its share of the elimination.
const BYTES_PER_RELATION: usize = 320;

/// A sieve that would hold more than a gigabyte gives up, whatever time is left.
const MAX_RELATIONS: usize = (1 << 30) / BYTES_PER_RELATION;

/// A relation, with columns in place of its places.
struct Stored {
    pair: Pair,
    exponents: Box<[(u32, i32)]>,
}

#[derive(Default)]
struct Store {
    relations: Vec<Stored>,
    places: Vec<Place>,
    columns: HashMap<Place, u32>,
}

impl Store {
    /// Returns the columns with odd exponents.
    fn add(&mut self, Relation { pair, exponents }: Relation) -> Vec<u32> {
        let column = |(place, exponent): (Place, i32)| {
            let column = self.columns.entry(place).or_insert_with(|| {
                self.places.push(place);
                self.places.len() as u32 - 1
            });
            (*column, exponent)
        };
        let exponents: Box<[_]> = exponents.into_iter().map(column).collect();
        let odd = exponents.iter().filter(|(_, exponent)| exponent % 2 != 0).map(|&(column, _)| column).collect();
        self.relations.push(Stored { pair, exponents });
        odd
    }
}

pub struct Relations {
    pub(super) form: Form,
    pub(super) bounds: Bounds,
    pub(super) base: Vec<BasePrime>,
    /// The product of the primes under it.
    pub(super) base_product: Int,
    pub(super) characters: Characters,
    /// Its rows are numbered like the stored relations.
    pub(super) elimination: Elimination,
    store: Store,
}

/// Sieves until there are enough relations, unless that takes much longer than planned.
fn gather(
    form: &Form,
    base: &[BasePrime],
    characters: &Characters,
    bounds: Bounds,
) -> Result<Option<(Store, Elimination)>> {
    let (lattices, width) = (GaussianLattice::primitive(form.size.skew), bounds.plane_width(form.size));
    let mut sieves =
        lattices.each_ref().map(|lattice| (Sieve::new(form, base, lattice, width), lattice.planes(width).peekable()));
    let (mut store, mut rows, mut next_trial) = (Store::default(), Vec::new(), 0);
    let most_planes = (MAX_OVERRUN * bounds.pairs / f64::from(width * width)).ceil() as usize;
    for _ in 0..most_planes {
        let [first, second] = sieves.each_mut().map(|(_, planes)| planes.peek().map(|plane| plane.distance));
        let (sieve, planes) = &mut sieves[usize::from(second < first)];
        let Some(plane) = planes.next() else { break };
        for relation in sieve.relations(plane, Allowance::of_two_primes(bounds.large_prime_bits()))? {
            if let Some(signature) = characters.of_pair(relation.pair) {
                rows.push(SparseVector { columns: store.add(relation), signature });
            }
        }
        if rows.len() > MAX_RELATIONS {
            return Err(Error::undecided(Cause::GaveUp));
        }
        if rows.len() > next_trial.max(store.places.len() * FIRST_TRIAL_PERCENT / 100) {
            if let Some(peeling) = Peeling::find(&rows, store.places.len(), MAX_DENSE) {
                let elimination = Elimination::new(rows, store.places.len(), peeling)?;
                return Ok(Some((store, elimination)));
            }
            next_trial = rows.len() + rows.len() / TRIAL_SPACING;
        }
    }
    Ok(None)
}

impl Relations {
    pub fn collect(field: &NumberField, Plan { form, mut bounds }: Plan) -> Result<Self> {
        let characters = Characters::new(&form, field.monic())?;
        loop {
            deadline::give_up_if(bounds.cost(form.size) > DEFAULT_COST)?;
            let base = factor_base(&form, bounds.prime_bits.exp2() as u32)?;
            let gathered = gather(&form, &base, &characters, bounds)?;
            if let Some((store, elimination)) = gathered {
                let mut primes: Vec<u64> = base.iter().map(|ideal| ideal.place.prime).collect();
                primes.dedup();
                let base_product = Int::product(&primes.into_iter().map(Int::from).collect::<Vec<_>>())?;
                return Ok(Self { form, bounds, base, base_product, characters, elimination, store });
            }
            bounds = bounds.relaxed().ok_or_else(|| Error::undecided(Cause::GaveUp))?;
        }
    }

    /// About how much memory it holds.
    pub fn bytes(&self) -> usize {
        const CHARACTER_TABLES: usize = 1 << 19;
        BYTES_PER_RELATION * self.store.relations.len() + size_of_val(&self.base[..]) + CHARACTER_TABLES
    }

    /// The column of a place, if the relations can cancel it.
    pub(super) fn column(&self, place: Place) -> Option<u32> {
        self.store.columns.get(&place).copied().filter(|&column| self.elimination.reaches(column))
    }

    pub(super) fn relation(&self, row: usize) -> Relation {
        let Stored { pair, exponents } = &self.store.relations[row];
        let exponents: Exponents =
            exponents.iter().map(|&(column, exponent)| (self.store.places[column as usize], exponent)).collect();
        Relation { pair: *pair, exponents }
    }
}
