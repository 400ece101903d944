//! The elements of the field that coordinates on a face stand for.

use super::sail::Sail;
use crate::Element;
use crate::error::Result;
use crate::gather::TryVec;
use crate::pari::{QPoly, deadline};
use foldhash::HashMap;

/// It keeps the bases of the faces that were asked for. Asking in their order is quickest.
pub struct Positions<'a> {
    sail: &'a Sail,
    bases: HashMap<usize, Vec<QPoly>>,
}

impl<'a> Positions<'a> {
    pub fn on(sail: &'a Sail) -> Self {
        Self { sail, bases: HashMap::default() }
    }

    pub fn basis(&mut self, face: usize) -> Result<&[QPoly]> {
        if !self.bases.contains_key(&face) {
            let ancestors = std::iter::successors(Some(face), |&child| (child > 0).then(|| self.sail.parents[child]));
            let path: Vec<usize> = ancestors.take_while(|face| !self.bases.contains_key(face)).collect();
            let start = path.last().and_then(|&oldest| self.bases.get(&self.sail.parents[oldest]));
            let mut basis = start.unwrap_or(&self.sail.codifferent.ring.basis).clone();
            for &step in path.iter().rev() {
                deadline::check()?;
                let combine = |row: &[i64]| Ok(QPoly::combination(&basis, row.iter().copied())?);
                basis = self.sail.faces[step].change.iter().map(combine).try_vec()?;
            }
            self.bases.insert(face, basis);
        }
        Ok(&self.bases[&face])
    }

    pub fn element(&mut self, face: usize, coordinates: &[i64]) -> Result<Element> {
        let value = QPoly::combination(self.basis(face)?, coordinates.iter().copied())?;
        Ok(self.sail.order.field().wrap(value))
    }
}
