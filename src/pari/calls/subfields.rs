//! The subfields of a number field.

use super::checks::{require, vanishes_at};
use crate::pari::error::{Error, Result};
use crate::pari::ffi::GEN;
use crate::pari::runtime::scope::scope;
use crate::pari::values::polynomial::{QPoly, VARIABLE, ZPoly};
use crate::pari::values::value::{part, parts};

impl ZPoly {
    /// `nfsubfields`, for a monic irreducible polynomial and a proper divisor of its degree above 1. Each comes as
    /// a polynomial and its root in this field.
    pub fn subfields(&self, degree: usize) -> Result<Vec<(QPoly, QPoly)>> {
        if !self.leading_coefficient().is_one() || degree < 2 || Some(degree) >= self.degree() {
            return Err(Error::Misuse("a subfield has the wrong degree"));
        }
        // SAFETY: a monic ZX gives a vector of pairs of polynomials over Q.
        let found: Vec<(QPoly, QPoly)> = scope(|scope| unsafe {
            scope.seed()?;
            let keep = |polynomial: GEN| scope.keep(raw!(scope, gtopoly(polynomial, VARIABLE))?);
            let pairs = parts(raw!(scope, nfsubfields(self, degree as i64))?);
            pairs.map(|pair| Ok((keep(part(pair, 1))?, keep(part(pair, 2))?))).collect()
        })?;
        for (polynomial, root) in &found {
            require(vanishes_at(polynomial, root, &self.to_rational())?, "a subfield lies outside its field")?;
        }
        Ok(found)
    }
}
