//! Subspaces over Q of the polynomials of bounded degree.

use crate::pari::ffi::{self, GEN};
use crate::pari::runtime::scope::{Attempt, Scope, scope};
use crate::pari::values::value::{Value, part};
use crate::pari::{Error, QPoly, Rat, Result};

/// Some independent polynomials, ready to give the coordinates of others.
pub struct Span {
    /// Every degree is less than this.
    length: usize,
    /// The basis, as the columns of a matrix.
    matrix: Value,
    /// As many of its rows as it has columns, and the inverse of the matrix that they make.
    rows: Value,
    inverse: Value,
    is_everything: bool,
}

fn require_short(polynomials: &[QPoly], length: usize) -> Result<()> {
    let fits = !polynomials.is_empty() && polynomials.iter().all(|polynomial| polynomial.degree() < Some(length));
    if fits && length > 0 { Ok(()) } else { Err(Error::Misuse("a vector does not fit its space")) }
}

/// # Safety
/// The polynomials must have passed `require_short`.
unsafe fn columns(scope: &Scope, polynomials: &[QPoly], length: usize) -> Attempt<GEN> {
    // SAFETY: the caller's promise.
    unsafe { raw!(scope, RgXV_to_RgM(scope.container(ffi::t_VEC, polynomials.iter())?, length as i64)) }
}

impl Span {
    pub fn are_independent(polynomials: &[QPoly], length: usize) -> Result<bool> {
        require_short(polynomials, length)?;
        // SAFETY: a matrix over Q.
        let rank: i64 = scope(|scope| unsafe { raw!(scope, QM_rank(columns(scope, polynomials, length)?)) })?;
        Ok(rank as usize == polynomials.len())
    }

    pub fn new(basis: &[QPoly], length: usize) -> Result<Self> {
        require_short(basis, length)?;
        // SAFETY: `QM_indexrank` gives two t_VECSMALL. If there are as many rows in the first as the
        // matrix has columns, those rows make an invertible matrix.
        let span = scope(|scope| unsafe {
            let matrix = columns(scope, basis, length)?;
            let rows = part(raw!(scope, QM_indexrank(matrix))?, 1);
            if ffi::sumsq_length(rows) as usize != basis.len() + 1 {
                return Ok(None);
            }
            let inverse = scope.keep(raw!(scope, QM_inv(raw!(scope, rowpermute(matrix, rows))?))?)?;
            let is_everything = basis.len() == length;
            Ok(Some(Self { length, matrix: scope.keep(matrix)?, rows: scope.keep(rows)?, inverse, is_everything }))
        })?;
        span.ok_or(Error::Misuse("a basis is dependent"))
    }

    /// The coordinates of a polynomial, if it lies in the span.
    pub fn coordinates(&self, polynomial: &QPoly) -> Result<Option<Vec<Rat>>> {
        require_short(std::slice::from_ref(polynomial), self.length)?;
        // SAFETY: matrices and columns over Q, of the sizes that `new` fixed.
        scope(|scope| unsafe {
            let column = raw!(scope, RgX_to_RgC(polynomial, self.length as i64))?;
            let found = raw!(scope, QM_QC_mul(&self.inverse, raw!(scope, vecpermute(column, &self.rows))?))?;
            let is_inside =
                self.is_everything || raw!(scope, gequal(raw!(scope, QM_QC_mul(&self.matrix, found))?, column))? != 0;
            scope.keep(if is_inside { found } else { std::ptr::null_mut() })
        })
    }
}
