//! The lengths of a batch of classes. Elements of a like shape share one list of squares.

use super::squares::{Outcome, Search, Square, Squares};
use crate::IntegralLength;
use crate::error::Result;
use crate::linear::exact::sum_of_multiples;
use crate::linear::short_vectors::ERROR;
use crate::number_field::Real;
use crate::orders::allowance::Allowance;
use crate::orders::cone::{Batch, Classes, Placement, Positions, Subgroup};
use crate::solve::integral::BALANCED_SPREAD;
use crate::solve::integral::ring::Frame;

/// What a survey records of a class, other than a length.
pub const NO_SQUARE_MODULO_TWO: u8 = 0;
pub const EXCEPTION: u8 = u8::MAX;

/// A list is shared if it is at most so much longer than a list for each element would be.
const FREE_SQUARES: f64 = 200.0;
const SQUARES_PER_ELEMENT: f64 = 2.0;

/// The memory for one square, apart from its values and coordinates.
const BYTES_OF_A_SQUARE: usize = 200;

/// So few elements take their squares straight from one list.
const FEW_ELEMENTS: usize = 12;

pub struct Lengths<'a> {
    classes: &'a Classes,
    allowance: &'a Allowance,
    positions: Positions<'a>,
    /// The squares modulo 2.
    sums: Subgroup,
    /// The last frame that was made, with the values that it is reduced for.
    frame: Option<(Vec<Real>, Frame)>,
}

impl<'a> Lengths<'a> {
    pub fn new(classes: &'a Classes, allowance: &'a Allowance) -> Result<Self> {
        let order = &classes.sail.order;
        let sums = Subgroup::of(order, order.squares_modulo_two()?)?;
        Ok(Self {
            classes,
            allowance,
            positions: Positions::on(&classes.sail, allowance.spare_bytes()),
            sums,
            frame: None,
        })
    }

    /// One record for each element, and in it for each coset.
    pub fn of(&mut self, batch: &Batch) -> Result<Vec<u8>> {
        let cosets = self.classes.coset_count();
        let mut records = vec![NO_SQUARE_MODULO_TWO; batch.norms.len() * cosets];
        for coset in 0..cosets {
            let placement = self.classes.placement(&mut self.positions, batch.face, coset, &self.sums)?;
            let mut members: Vec<usize> =
                (0..batch.norms.len()).filter(|&at| placement.is_in_subgroup(&batch.coordinates[at])).collect();
            self.list_squares(batch, &placement, &mut members, &mut |index, record| {
                records[index * cosets + coset] = record
            })?;
        }
        Ok(records)
    }

    /// Lists the squares under some elements of a batch, or splits them if their shapes differ too much.
    fn list_squares(
        &mut self,
        batch: &Batch,
        placement: &Placement,
        members: &mut [usize],
        record: &mut dyn FnMut(usize, u8),
    ) -> Result<()> {
        let Some(&first) = members.first() else { return Ok(()) };
        let (order, bounds) = (&self.classes.sail.order, Bounds::of(batch, members));
        // The number of squares under an element grows as the root of its norm.
        let volume = |values: &[f64]| values.iter().product::<f64>().sqrt();
        let density = 2_f64.powi(order.field().degree() as i32 - 1) / volume(&batch.values[first])
            * (batch.norms[first] as f64 / self.classes.sail.codifferent.discriminant as f64).sqrt();
        let apart: f64 = members.iter().map(|&member| 1.0 + density * volume(&batch.values[member])).sum();
        let is_shared = density * volume(&bounds.high) <= FREE_SQUARES + SQUARES_PER_ELEMENT * apart;
        let squares = if is_shared || members.len() == 1 {
            self.squares_under(batch, placement, members, &bounds.high)?
        } else {
            None
        };
        let mut unsettled = Vec::new();
        if let Some(squares) = &squares {
            let inverses = bounds.high.iter().map(|bound| 1.0 / bound).collect();
            let (search, unsettled) = (Search::new(squares), &mut unsettled);
            let mut work =
                Work { batch, placement, squares, search, inverses, allowance: self.allowance, record, unsettled };
            work.settle(members, &squares.all)?;
        } else if members.len() > 1 {
            let (lower, upper) = bounds.halve(batch, members);
            self.list_squares(batch, placement, lower, record)?;
            self.list_squares(batch, placement, upper, record)?;
        } else {
            unsettled.push(first);
        }
        for member in unsettled {
            let element = self.positions.element(batch.face, &batch.coordinates[member])?;
            record(
                member,
                match order.length_by_search(&(element * self.classes.coset_unit(placement.coset))?)? {
                    IntegralLength::Finite(length) => length as u8,
                    IntegralLength::Infinite => EXCEPTION,
                },
            );
        }
        Ok(())
    }

    fn squares_under(
        &mut self,
        batch: &Batch,
        placement: &Placement,
        members: &[usize],
        bound: &[f64],
    ) -> Result<Option<Squares>> {
        let order = &self.classes.sail.order;
        let values: Vec<Real> = placement.scale.iter().zip(bound).map(|(scale, &bound)| scale.times(bound)).collect();
        let is_near = |centre: Option<&[Real]>| {
            let gaps = (0..values.len()).map(|at| values[at].exponent - centre.map_or(0, |centre| centre[at].exponent));
            gaps.clone().max().unwrap_or(0) - gaps.min().unwrap_or(0) <= BALANCED_SPREAD
        };
        if !is_near(None) && !self.frame.as_ref().is_some_and(|(centre, _)| is_near(Some(centre))) {
            // The sum of those that reach the bound has about its shape.
            let mut sum = vec![0; bound.len()];
            for (place, &bound) in bound.iter().enumerate() {
                let highest =
                    members.iter().find(|&&member| batch.values[member][place] == bound).unwrap_or(&members[0]);
                sum = sum_of_multiples((1, &sum), (1, &batch.coordinates[*highest]))?;
            }
            let sum = (self.positions.element(batch.face, &sum)? * self.classes.coset_unit(placement.coset))?;
            self.frame = Some((values.clone(), order.parts.ring.frame(&sum)?));
        }
        let frame = match &self.frame {
            Some((centre, frame)) if is_near(Some(centre)) => frame,
            _ => order.parts.ring.balanced(order.field())?,
        };
        let room = self.allowance.spare_bytes() / (BYTES_OF_A_SQUARE + 32 * bound.len());
        match frame.lattice(&values).filter(|lattice| 2.0 * lattice.expected_points() <= room as f64) {
            Some(lattice) => Squares::under(frame, &lattice),
            None => Ok(None),
        }
    }
}

/// The least and the greatest value at each place.
struct Bounds {
    low: Vec<f64>,
    high: Vec<f64>,
}

impl Bounds {
    fn of(batch: &Batch, members: &[usize]) -> Self {
        let (mut low, mut high) = (batch.values[members[0]].to_vec(), batch.values[members[0]].to_vec());
        for &member in members {
            for ((low, high), &value) in low.iter_mut().zip(&mut high).zip(&batch.values[member]) {
                (*low, *high) = (if value < *low { value } else { *low }, if value > *high { value } else { *high });
            }
        }
        Self { low, high }
    }

    /// Two or more members, cut where their values spread most.
    fn halve<'a>(&self, batch: &Batch, members: &'a mut [usize]) -> (&'a mut [usize], &'a mut [usize]) {
        let spread = |&place: &usize| self.high[place] / self.low[place];
        let place = (0..self.low.len()).max_by(|i, j| spread(i).total_cmp(&spread(j))).unwrap_or(0);
        members.select_nth_unstable_by_key(members.len() / 2, |&member| batch.values[member][place].to_bits());
        members.split_at_mut(members.len() / 2)
    }
}

/// Elements that lie under one list's bound.
struct Work<'a, 'b> {
    batch: &'a Batch,
    placement: &'a Placement,
    squares: &'a Squares,
    search: Search<'a>,
    /// Those of the bound.
    inverses: Vec<f64>,
    allowance: &'a Allowance,
    record: &'a mut (dyn FnMut(usize, u8) + 'b),
    unsettled: &'a mut Vec<usize>,
}

impl Work<'_, '_> {
    fn settle(&mut self, members: &mut [usize], list: &[Square]) -> Result<()> {
        let (bounds, mut room) = (Bounds::of(self.batch, members), self.inverses.clone());
        let (mut fitting, mut own) = (Vec::with_capacity(list.len()), Vec::new());
        self.write_room(&bounds.high, &mut room);
        self.squares.keep_fitting(list, &room, &mut fitting);
        if members.len() > FEW_ELEMENTS && fitting.len() > FEW_ELEMENTS {
            let (lower, upper) = bounds.halve(self.batch, members);
            return self.settle(lower, &fitting).and_then(|()| self.settle(upper, &fitting));
        }
        own.reserve(fitting.len());
        for &member in &*members {
            self.allowance.check(0)?;
            self.placement.write_words(&self.batch.coordinates[member], &mut self.search.words);
            self.write_room(&self.batch.values[member], &mut room);
            self.squares.keep_fitting(&fitting, &room, &mut own);
            match self.search.length(&room, &own) {
                Outcome::Length(length) => (self.record)(member, length as u8),
                Outcome::NoSum => (self.record)(member, EXCEPTION),
                Outcome::Unsettled => self.unsettled.push(member),
            }
        }
        Ok(())
    }

    fn write_room(&self, values: &[f64], room: &mut [f64]) {
        room.iter_mut()
            .zip(values)
            .zip(&self.inverses)
            .for_each(|((room, value), inverse)| *room = value * inverse + ERROR);
    }
}
