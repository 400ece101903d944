//! Lattices over Z: a basis from generators, and a reduced one.

use super::checks::require;
use crate::pari::ffi::{self, GEN};
use crate::pari::runtime::scope::{Attempt, scope};
use crate::pari::values::polynomial::VARIABLE;
use crate::pari::values::value::parts;
use crate::pari::{Error, Int, QPoly, Rat, Result};

impl QPoly {
    /// The basis in Hermite form, by rising degree, of the group that some nonzero polynomials generate. Their degrees
    /// are below `bound`.
    pub fn hermite_basis(generators: &[QPoly], bound: usize) -> Result<Vec<QPoly>> {
        if generators.is_empty() || generators.iter().any(|one| one.degree().is_none_or(|degree| degree >= bound)) {
            return Err(Error::Misuse("a vector does not fit its space"));
        }
        // SAFETY: the coefficients make a nonzero QM, and its multiple a ZM. The Hermite form has as many rows.
        scope(|scope| unsafe {
            let matrix = raw!(scope, RgXV_to_RgM(scope.container(ffi::t_VEC, generators.iter())?, bound as i64))?;
            let denominator = raw!(scope, Q_denom(matrix))?;
            let hermite = raw!(scope, ZM_hnf(raw!(scope, Q_muli_to_int(matrix, denominator))?))?;
            let basis = raw!(scope, RgM_to_RgXV(raw!(scope, RgM_Rg_div(hermite, denominator))?, VARIABLE))?;
            parts(basis).map(|polynomial| scope.keep(polynomial)).collect()
        })
    }

    /// Another basis of the same lattice, LLL-reduced for a positive definite Gram matrix.
    pub fn reduced_basis(basis: &[QPoly], gram: &[Vec<Rat>]) -> Result<Vec<QPoly>> {
        let size = basis.len();
        if gram.len() != size || gram.iter().any(|row| row.len() != size) {
            return Err(Error::Misuse("a Gram matrix has the wrong size"));
        }
        if size < 2 {
            return Ok(basis.to_vec());
        }
        // SAFETY: a square QM, whose primitive part is a ZM. LLL gives a ZM with as many rows.
        let (change, determinant): (Vec<Vec<Int>>, Option<Int>) = scope(|scope| unsafe {
            let columns = gram.iter().map(|row| scope.container(ffi::t_COL, row.iter()));
            let matrix = scope.container(ffi::t_MAT, columns.collect::<Attempt<Vec<GEN>>>()?.into_iter())?;
            let change = raw!(scope, lllgramint(raw!(scope, Q_primpart(matrix))?))?;
            let is_square = ffi::sumsq_length(change) as usize == size + 1;
            let determinant = if is_square { raw!(scope, ZM_det(change))? } else { std::ptr::null_mut() };
            Ok((parts(change).map(|column| scope.keep(column)).collect::<Attempt<_>>()?, scope.keep(determinant)?))
        })?;
        require(determinant.is_some_and(|determinant| determinant.bits() == 1), "LLL changed a lattice")?;
        change.into_iter().map(|column| Self::combination(basis, column)).collect()
    }

    /// The sum of multiples of some polynomials.
    pub fn combination(basis: &[QPoly], coordinates: impl IntoIterator<Item = impl Into<Rat>>) -> Result<QPoly> {
        let mut terms = basis.iter().zip(coordinates);
        terms.try_fold(QPoly::new(&[])?, |sum, (element, coordinate)| sum.add(&element.scale(&coordinate.into())?))
    }
}
