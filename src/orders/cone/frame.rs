//! A basis of the order that is known only by how the order acts on it.
//!
//! That does not change when the basis is multiplied by a unit. So it stays small, if the basis is reduced around some
//! direction of the cone, however far out.

use super::codifferent::Codifferent;
use crate::error::{Error, Result};
use crate::linear::exact::{DualBasis, Overflow};
use crate::linear::reduction::reduce;
use crate::linear::rows::Rows;
use crate::linear::short_vectors::Lattice;

/// A change of basis with larger entries was found with floats that had few digits left, so reduction goes on.
const TRUSTED_ENTRY: i64 = 1 << 12;

/// Each round gains at least so many bits, and the entries have 60.
const MAX_ROUNDS: usize = 16;

/// For each basis element, the coordinates of its product with one ωₖ after another.
#[derive(Clone)]
pub struct Frame(Rows<i64>);

/// The lattice δ·O on some basis.
#[derive(Clone)]
pub struct Scaled {
    /// For each basis element b, the traces and the values of δ·b.
    pub traces: Rows<i64>,
    pub values: Rows<f64>,
}

pub struct Reduced {
    /// The coordinates of the new basis on the old one.
    pub change: Rows<i64>,
    pub lattice: Lattice,
}

impl Frame {
    /// That of the basis ω.
    pub fn standard(codifferent: &Codifferent) -> Self {
        Self(codifferent.products.clone())
    }

    /// The coordinates of ωₖ·x, for each k.
    pub fn multiples(&self, x: &[i64]) -> Result<Rows<i64>> {
        Ok(Rows::from_entries(x.len(), self.0.combination(x)?))
    }

    /// The dual of those multiples. Its volume is the norm of x.
    pub fn dual_of_multiples(&self, x: &[i64]) -> Result<DualBasis> {
        DualBasis::of(&self.multiples(x)?)?.ok_or(Error::Zero)
    }

    /// For the δ with which a linear form is Tr(δ·x).
    pub fn scaled(&self, codifferent: &Codifferent, form: &[i64]) -> Result<Scaled> {
        let traces = self.0.entries().chunks_exact(form.len()).map(|row| crate::linear::exact::dot(row, form));
        Scaled::new(codifferent, Rows::from_entries(form.len(), traces.collect::<Result<_, _>>()?))
    }

    /// The frame of another basis, and the matrix that takes the old coordinates to the new.
    pub fn changed(&self, change: &Rows<i64>) -> Result<(Self, Rows<i64>)> {
        let dual = DualBasis::of(change)?.filter(|dual| dual.volume == 1);
        let inverse = dual.ok_or_else(|| Error::internal("a reduction changed a lattice"))?.normals.transposed();
        let products = Rows::from_entries(change.width(), change.mul(&self.0)?.entries().to_vec()).mul(&inverse)?;
        Ok((Self(Rows::from_entries(self.0.width(), products.entries().to_vec())), inverse))
    }

    pub fn bytes(&self) -> usize {
        self.0.bytes()
    }
}

impl Scaled {
    pub fn new(codifferent: &Codifferent, traces: Rows<i64>) -> Result<Self> {
        Ok(Self { values: codifferent.values(&traces)?, traces })
    }

    pub fn is_totally_positive(&self, codifferent: &Codifferent, x: &[i64]) -> Result<bool> {
        codifferent.is_totally_positive(&self.traces.combination(x)?)
    }

    /// Reduces the lattice whose basis `picture` makes of the values.
    pub fn reduced(&self, codifferent: &Codifferent, picture: &dyn Fn(&Rows<f64>) -> Rows<f64>) -> Result<Reduced> {
        let (mut change, mut basis) = (None::<Rows<i64>>, picture(&self.values));
        for _ in 0..MAX_ROUNDS {
            let step = reduce(&mut basis);
            let is_last = step.iter().flat_map(Rows::entries).all(|entry| entry.abs() <= TRUSTED_ENTRY);
            if let Some(step) = step {
                let total = if let Some(before) = &change { step.mul(before)? } else { step };
                basis = picture(&codifferent.values(&change.insert(total).mul(&self.traces)?)?);
            }
            if is_last {
                let change = change.unwrap_or_else(|| Rows::identity(basis.len()));
                return Ok(Reduced { change, lattice: Lattice::new(basis).ok_or(Overflow)? });
            }
        }
        Err(Overflow.into())
    }
}
