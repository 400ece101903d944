//! Reducing a lattice over F_q\[x\] to the weak Popov form of Mulders and Storjohann (2003).

use crate::error::Result;
use crate::gather::TryVec;
use crate::pari::FqPoly;

/// A vector of a basis, which may carry more than its entries.
pub trait BasisVector: Sized {
    fn entries(&self) -> &[FqPoly];
    /// This row less a multiple of another.
    fn minus(&self, multiple: &FqPoly, other: &Self) -> Result<Self>;
}

impl BasisVector for Vec<FqPoly> {
    fn entries(&self) -> &[FqPoly] {
        self
    }

    fn minus(&self, multiple: &FqPoly, other: &Self) -> Result<Self> {
        self.iter().zip(other).map(|(entry, term)| Ok(entry.sub(&term.mul(multiple)?)?)).try_vec()
    }
}

/// The height of an entry is `step` times its degree, plus the shift of its column.
#[derive(Clone)]
pub struct Heights {
    pub step: i64,
    pub shifts: Vec<i64>,
}

impl Heights {
    /// The largest height of an entry, and the last column that has it.
    pub fn lead(&self, row: &impl BasisVector) -> (i64, usize) {
        let height = |(column, (entry, shift)): (usize, (&FqPoly, &i64))| {
            Some((self.step * entry.degree()? as i64 + shift, column))
        };
        row.entries().iter().zip(&self.shifts).enumerate().filter_map(height).max().unwrap_or_default()
    }

    /// Changes independent rows until no two lead in the same column, and sorts them by height.
    pub fn reduce(&self, rows: &mut [impl BasisVector]) -> Result<()> {
        loop {
            rows.sort_by_cached_key(|row| self.lead(row));
            let columns: Vec<_> = rows.iter().map(|row| self.lead(row).1).collect();
            let clash = (0..columns.len())
                .find_map(|high| Some((high, columns[..high].iter().position(|&column| column == columns[high])?)));
            let Some((high, low)) = clash else { return Ok(()) };
            let quotient = rows[high].entries()[columns[low]].div(&rows[low].entries()[columns[low]])?;
            rows[high] = rows[high].minus(&quotient, &rows[low])?;
        }
    }
}
