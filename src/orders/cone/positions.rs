//! The elements of the field that coordinates on a face stand for.

use super::sail::Sail;
use crate::Element;
use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::pari::{QPoly, deadline};
use lru::LruCache;

/// So many bases are kept, whatever their size.
const FEW: usize = 16;

/// It keeps the bases of the faces that were last asked for. Asking in their order is quickest.
pub struct Positions<'a> {
    sail: &'a Sail,
    bases: LruCache<usize, Vec<QPoly>>,
    bits: u64,
    max_bits: u64,
}

impl<'a> Positions<'a> {
    /// They take about a quarter of the spare bytes at most.
    pub fn on(sail: &'a Sail, spare_bytes: usize) -> Self {
        Self { sail, bases: LruCache::unbounded(), bits: 0, max_bits: (spare_bytes as u64).saturating_mul(2) }
    }

    pub fn basis(&mut self, face: usize) -> Result<&[QPoly]> {
        if !self.bases.contains(&face) {
            let ancestors = std::iter::successors(Some(face), |&child| (child > 0).then(|| self.sail.parents[child]));
            let path: Vec<usize> = ancestors.take_while(|face| !self.bases.contains(face)).collect();
            let start = path.last().and_then(|&oldest| self.bases.get(&self.sail.parents[oldest]));
            let mut basis = start.unwrap_or(&self.sail.codifferent.ring.basis).clone();
            for &step in path.iter().rev() {
                deadline::check()?;
                let combine = |row: &[i64]| Ok(QPoly::combination(&basis, row.iter().copied())?);
                basis = self.sail.faces[step].change.iter().map(combine).try_vec()?;
            }
            let bits = |basis: &[QPoly]| basis.iter().map(|b| (b.bits() + 256) * basis.len() as u64).sum::<u64>();
            self.bits += bits(&basis);
            while self.bits > self.max_bits && self.bases.len() > FEW {
                self.bits -= self.bases.pop_lru().map_or(0, |(_, oldest)| bits(&oldest));
            }
            self.bases.put(face, basis);
        }
        self.bases.get(&face).map(Vec::as_slice).ok_or_else(|| Error::internal("a basis was lost"))
    }

    pub fn element(&mut self, face: usize, coordinates: &[i64]) -> Result<Element> {
        let value = QPoly::combination(self.basis(face)?, coordinates.iter().copied())?;
        Ok(self.sail.order.field().wrap(value))
    }
}
