//! One byte for each class up to a norm. The classes themselves are listed again when they are needed.

use super::by_ideals::ByIdeals;
use super::classes::{Batch, Class, Classes};
use crate::error::{Error, Result};
use crate::orders::allowance::Allowance;
use crate::{Element, limits};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// How many classes with each record a cross-check tries.
const SAMPLE: u64 = 30;

#[derive(Clone)]
pub struct Records {
    pub classes: Arc<Classes>,
    stages: Vec<Arc<Stage>>,
    /// For each value of the byte: how many classes have it, and the least of them.
    tallies: Vec<(u64, Option<Class>)>,
    spare_bytes: usize,
}

/// Those of the classes with these norms, batch by batch.
struct Stage {
    norms: RangeInclusive<u64>,
    records: Vec<Vec<u8>>,
}

impl Records {
    pub fn none(classes: Arc<Classes>) -> Self {
        Self { classes, stages: Vec::new(), tallies: vec![(0, None); 256], spare_bytes: 0 }
    }

    /// `judge` gives one byte for each element of a batch, and in it for each coset.
    pub fn extend_to(
        &mut self,
        norm: u64,
        allowance: &Allowance,
        judge: &mut dyn FnMut(&Batch) -> Result<Vec<u8>>,
    ) -> Result<()> {
        let (mut stage, cosets) =
            (Stage { norms: self.norm() + 1..=norm, records: Vec::new() }, self.classes.coset_count());
        self.classes.visit(stage.norms.clone(), allowance, &mut |batch| {
            let records = judge(batch)?;
            for (index, (records, &norm)) in records.chunks_exact(cosets).zip(&batch.norms).enumerate() {
                for (coset, &record) in records.iter().enumerate() {
                    let (count, least) = &mut self.tallies[usize::from(record)];
                    *count += 1;
                    if least.as_ref().is_none_or(|least| norm <= least.norm) {
                        *least = least.take().into_iter().chain([batch.class(index, coset)]).min();
                    }
                }
            }
            allowance.keep(records.len() + 64).map(|()| stage.records.push(records))
        })?;
        self.stages.push(Arc::new(stage));
        self.spare_bytes = allowance.spare_bytes();
        Ok(())
    }

    pub fn norm(&self) -> u64 {
        self.stages.last().map_or(0, |stage| *stage.norms.end())
    }

    pub fn class_count(&self) -> u64 {
        self.tallies.iter().map(|(count, _)| count).sum()
    }

    pub fn count(&self, record: u8) -> u64 {
        self.tallies[usize::from(record)].0
    }

    /// A small element of least norm with this record.
    pub fn least(&self, record: u8) -> Result<Option<Element>> {
        self.tallies[usize::from(record)].1.as_ref().map(self.classes.elements(0)).transpose()
    }

    /// For a cross-check: an even sample of the classes, with their records. While the norm is small, the
    /// number of classes is first held to the plain method.
    pub fn checked_sample(&self) -> Result<Vec<(u8, Element)>> {
        let ideals = ByIdeals::new(&self.classes.sail.order)?;
        if self.norm() <= ideals.reach {
            let (own, plain) = (self.class_count(), ideals.classes(self.norm())?.len() as u64);
            if own != plain {
                let norm = self.norm();
                return Err(Error::Disagreement(format!(
                    "up to norm {norm}, {own} classes by the sail and {plain} by ideals"
                )));
            }
        }
        let mut sample = Vec::new();
        for record in (0..=u8::MAX).filter(|&record| self.count(record) > 0) {
            let elements = self.list(record, self.count(record).div_ceil(SAMPLE))?;
            sample.extend(elements.into_iter().map(|element| (record, element)));
        }
        Ok(sample)
    }

    /// A small element of every `stride`-th class that has this record, by rising norm.
    pub fn list(&self, record: u8, stride: u64) -> Result<Vec<Element>> {
        let (count, most) = (self.count(record), limits::LISTED_ELEMENTS);
        if count / stride > most {
            return Err(Error::Limit(format!("there are {count} such classes, and a list holds at most {most}")));
        }
        let (allowance, cosets) = (Allowance::new(self.spare_bytes, None), self.classes.coset_count());
        let (mut element_of, mut found, mut seen) = (self.classes.elements(self.spare_bytes), Vec::new(), 0);
        let too_long = |_| Error::Limit(format!("the list of {count} classes does not fit within the memory limit"));
        for stage in &self.stages {
            let mut records = stage.records.iter();
            self.classes.visit(stage.norms.clone(), &allowance, &mut |batch| {
                for (index, _) in records.next().into_iter().flatten().enumerate().filter(|(_, own)| **own == record) {
                    if seen % stride == 0 {
                        let class = batch.class(index / cosets, index % cosets);
                        let element = element_of(&class)?;
                        allowance.check(0)?;
                        allowance.reserve(Allowance::bytes_of_listed(&element)).map_err(too_long)?;
                        found.push((class, element));
                    }
                    seen += 1;
                }
                Ok(())
            })?;
        }
        found.sort_unstable_by(|first, second| first.0.cmp(&second.0));
        Ok(found.into_iter().map(|(_, element)| element).collect())
    }
}

/// Extends some work to norms that double, from at most `first` to `last`, until `extend` declines or fails.
pub fn in_stages<T: Clone>(
    start: T,
    first: u64,
    last: u64,
    mut extend: impl FnMut(T, u64) -> Option<Result<T>>,
) -> impl Iterator<Item = Result<T>> {
    let norms: Vec<u64> = std::iter::successors(Some(last), |&norm| (norm > first).then_some(norm / 2)).collect();
    let mut done = Some((start, 0));
    norms.into_iter().rev().map_while(move |norm| {
        let (before, completed) = done.take()?;
        let next = extend(before, norm)?.map_err(|error| error.with_completed_norm(completed));
        done = next.as_ref().ok().map(|next| (next.clone(), norm));
        Some(next)
    })
}
