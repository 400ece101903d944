//! The walk over the sail.

use super::cells::Cell;
use super::codifferent::Codifferent;
use super::face::Face;
use super::positions::Positions;
use super::ridges::{Ridges, Side};
use super::units::{Unit, Units};
use crate::error::{Error, Result};
use crate::limits;
use crate::linear::hull::Hull;
use crate::orders::allowance::Allowance;
use crate::orders::{Order, Progress};

/// One face of each orbit.
pub struct Sail {
    pub order: Order,
    pub codifferent: Codifferent,
    pub faces: Vec<Face>,
    /// For each face, the earlier one that it was reached from. The first names itself.
    pub(super) parents: Vec<usize>,
    /// The totally positive ones.
    pub units: Units,
}

impl Sail {
    /// `visit` sees each face once, as the sail's last, with the cells that its cone is cut into.
    pub fn walk(
        order: &Order,
        allowance: &Allowance,
        visit: &mut dyn FnMut(&Self, &[Cell]) -> Result<()>,
    ) -> Result<Self> {
        let degree = order.field().degree();
        if degree > limits::SAIL_DEGREE {
            let message = format!("this needs a degree of at most {}, and the field has {degree}", limits::SAIL_DEGREE);
            return Err(Error::Unsupported { message, length: None });
        }
        let (codifferent, mut ridges) = (Codifferent::of(order)?, Ridges::default());
        let mut next = Some((0, Face::first(&codifferent, allowance)?));
        let units = Units::none(order.field())?;
        let mut sail = Self { order: order.clone(), codifferent, faces: Vec::new(), parents: Vec::new(), units };
        while let Some((parent, face)) = next {
            let (number, before) = (sail.faces.len(), ridges.bytes(degree));
            let hull = Hull::of(&face.points, &|bytes| allowance.check(bytes))?;
            // The sail of Z is one point.
            let pairs =
                if degree > 1 { ridges.enter(&sail.codifferent, (number, &face), &hull.facets)? } else { vec![] };
            allowance.keep(face.bytes() + ridges.bytes(degree).saturating_sub(before))?;
            let cells = Cell::all(&sail.codifferent, &face, hull.cones)?;
            sail.faces.push(face);
            sail.parents.push(parent);
            pairs.into_iter().try_for_each(|pair| sail.glue(pair))?;
            visit(&sail, &cells)?;
            allowance.report(Progress::Sail { faces: sail.faces.len(), open_ridges: ridges.open_count });
            let cross = |(from, ridge): (usize, Vec<i64>)| {
                sail.faces[from].neighbour(&sail.codifferent, &ridge, allowance).map(|face| (from, face))
            };
            next = ridges.next_open().map(cross).transpose()?;
        }
        if ridges.open_count > 0 {
            return Err(Error::internal("a ridge of the sail has only one face"));
        }
        sail.units.check(order)?;
        Ok(sail)
    }

    /// The two sides of a ridge differ by a unit. As the sail is connected, these generate the totally positive ones.
    fn glue(&mut self, sides: [Side; 2]) -> Result<()> {
        let logarithms = |side: Side| self.faces[side.face].logarithms_of(&self.faces[side.face].values[side.anchor]);
        let [first, second] = sides.map(logarithms);
        let logarithms: Vec<f64> = first.iter().zip(second).map(|(first, second)| first - second).collect();
        if self.units.holds(&logarithms) {
            return Ok(());
        }
        let mut positions = Positions::on(self, 0);
        let [first, second] =
            sides.map(|side| positions.element(side.face, &self.faces[side.face].points[side.anchor]));
        self.units.insert(Unit { element: (first? / second?)?, logarithms })
    }
}
