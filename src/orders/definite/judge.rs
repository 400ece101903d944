//! Which classes of a batch a definite form takes. Elements of a like shape share one chart.

use super::chart::Chart;
use super::part::{Part, group_of_values, parts_of};
use super::search::{Memory, Search};
use super::sieve::Sieve;
use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::linear::exact::narrow;
use crate::linear::rows::Rows;
use crate::number_field::Real;
use crate::orders::allowance::Allowance;
use crate::orders::cone::{Batch, Classes, Placement, Positions, Subgroup};
use crate::pari::{QPoly, Rat};
use crate::solve::integral::Effort;
use crate::{Element, GlobalField, NumberField, QuadraticForm};
use foldhash::HashMap;
use std::rc::Rc;

pub const TAKEN: u8 = 0;
pub const MISSED: u8 = 1;

/// Elements share a chart if the ratios of their values agree to within so many powers of 2.
const SHAPE_BITS: i64 = 6;

const MAX_CHARTS: usize = 64;

/// Over Z, so many variables are sieved. That leaves few values for the search, unless a congruence fails.
const SIEVED_VARIABLES: usize = 5;

/// A bound, its chart, and what the search has learnt under it.
type Charted = (Vec<Real>, Chart, Memory);

pub struct Judge {
    pub form: QuadraticForm<NumberField>,
    parts: Vec<Part>,
    values: Subgroup,
    /// By shape. `None` stands for one where floats do not suffice.
    charts: HashMap<Vec<i64>, Option<Charted>>,
    /// The greatest norm that it is meant for.
    norm: u64,
    /// Over Z, values that are known to be taken, and whether those are all.
    sieved: Option<(Rc<[u64]>, bool)>,
}

impl Judge {
    /// For a totally positive definite form with values in the order.
    pub fn new(classes: &Classes, form: &QuadraticForm<NumberField>, norm: u64) -> Result<Self> {
        let (order, field) = (&classes.sail.order, classes.sail.order.field());
        let parts = parts_of(order, &form.gram()?, &vec![field.zero()?; form.dimension()], &field.one()?)?;
        let values = Subgroup::of(order, &group_of_values(field, &parts)?)?;
        Ok(Self { form: form.clone(), parts, values, charts: HashMap::default(), norm, sieved: None })
    }

    /// Must come before the batches up to this norm.
    pub fn prepare(&mut self, norm: u64, allowance: &Allowance) -> Result<()> {
        if self.form.field().degree() > 1 {
            return Ok(());
        }
        let doubled =
            self.form.gram()?.concat().iter().map(|entry| Ok((entry * 2)?.value().coefficient(0))).try_vec()?;
        let size = self.form.dimension();
        let Some(doubled) = reduced_corner(&doubled.chunks(size).map(<[_]>::to_vec).collect::<Vec<_>>())? else {
            return Ok(());
        };
        self.sieved = match Sieve::values(&doubled, norm, allowance) {
            Err(Error::Unsupported { .. }) => None,
            other => Some((other?, doubled.len() == size)),
        };
        Ok(())
    }

    /// One record for each element, and in it for each coset. It may stop at the first that is missed.
    pub fn of(
        &mut self,
        classes: &Classes,
        positions: &mut Positions,
        batch: &Batch,
        allowance: &Allowance,
        stops: bool,
    ) -> Result<Vec<u8>> {
        let (cosets, mut records) = (0..classes.coset_count(), Vec::with_capacity(batch.norms.len()));
        let placements = cosets.map(|coset| classes.placement(positions, batch.face, coset, &self.values)).try_vec()?;
        for (index, &norm) in batch.norms.iter().enumerate() {
            for placement in &placements {
                let is_taken = match &self.sieved {
                    Some((bits, _)) if bits[norm as usize / 64] >> (norm % 64) & 1 == 1 => true,
                    Some((_, true)) => false,
                    _ if !placement.is_in_subgroup(&batch.coordinates[index]) => false,
                    _ => {
                        let mut element = || {
                            positions.element(batch.face, &batch.coordinates[index])?
                                * classes.coset_unit(placement.coset)
                        };
                        self.takes(classes, (batch, index), placement, &mut element, allowance)?
                    }
                };
                records.push(if is_taken { TAKEN } else { MISSED });
                if stops && !is_taken {
                    return Ok(records);
                }
            }
        }
        Ok(records)
    }

    fn takes(
        &mut self,
        classes: &Classes,
        (batch, index): (&Batch, usize),
        placement: &Placement,
        element: &mut dyn FnMut() -> Result<Element>,
        allowance: &Allowance,
    ) -> Result<bool> {
        allowance.check(0)?;
        let order = &classes.sail.order;
        let values: Vec<Real> =
            placement.scale.iter().zip(&batch.values[index]).map(|(scale, &x)| scale.times(x)).collect();
        let step = |value: &Real| (value.exponent - values[0].exponent + SHAPE_BITS / 2).div_euclid(SHAPE_BITS);
        let shape: Vec<i64> = values.iter().map(step).collect();
        let room =
            |bound: &[Real]| values.iter().zip(bound).map(|(x, &bound)| x.over(bound).to_f64(0)).collect::<Vec<_>>();
        let is_under = |(bound, ..): &Charted| room(bound).iter().all(|&ratio| ratio <= 1.0);
        if !self.charts.get(&shape).is_some_and(|known| known.as_ref().is_none_or(is_under)) {
            let growth = (self.norm as f64 / batch.norms[index] as f64).max(1.0).powf(1.0 / values.len() as f64);
            let spread = if values.len() > 1 { f64::from(2 << SHAPE_BITS) } else { 2.0 };
            let bound: Vec<Real> = values.iter().map(|value| value.times(growth * spread)).collect();
            let chart = Chart::new(order, &self.parts, &order.parts.ring, &bound, &element()?)?
                .filter(|chart| chart.words_suffice);
            if self.charts.len() == MAX_CHARTS {
                self.charts.clear();
            }
            let bytes = allowance.spare_bytes() / if values.len() > 1 { MAX_CHARTS } else { 4 };
            self.charts.insert(
                shape.clone(),
                chart.map(|chart| (Memory::new(&chart, bytes), chart)).map(|(memory, chart)| (bound, chart, memory)),
            );
        }
        let Some(Some((bound, chart, memory))) = self.charts.get_mut(&shape) else {
            return order.represents(&self.form, &element()?);
        };
        let mut words = vec![0; values.len()];
        placement.write_words(&batch.coordinates[index], &mut words);
        Ok(Search::new(chart, memory, &|_| Ok(true), false, Effort::UntilTheDeadline).run(&words, &room(bound))? > 0)
    }
}

/// An integer Gram matrix on the first vectors of a reduced basis, if it fits in words.
fn reduced_corner(gram: &[Vec<Rat>]) -> Result<Option<Rows<i64>>> {
    let size = gram.len();
    let unit = |index| Ok(QPoly::new(&(0..=index).map(|at| i64::from(at == index).into()).collect::<Vec<_>>())?);
    let basis = QPoly::reduced_basis(&(0..size).map(unit).try_vec()?, gram)?;
    let (basis, mut entries) = (&basis[..size.min(SIEVED_VARIABLES)], Vec::new());
    for (u, v) in basis.iter().flat_map(|u| basis.iter().map(move |v| (u, v))) {
        let term = |sum: crate::pari::Int, at: usize| {
            let factors = [u.coefficient(at / size), gram[at / size][at % size].clone(), v.coefficient(at % size)];
            sum.add(&factors.iter().try_fold(crate::pari::Int::from(1), |product, x| product.mul(&x.numerator()))?)
        };
        entries.push((0..size * size).try_fold(0.into(), term)?.to_i64().and_then(|word| narrow(word.into()).ok()));
    }
    Ok(entries.into_iter().collect::<Option<_>>().map(|entries| Rows::from_entries(basis.len(), entries)))
}
