//! All the n-th roots of an element of a number field: `nfroots`.

use crate::pari::ffi::GEN;
use crate::pari::runtime::scope::{Attempt, Scope, scope};
use crate::pari::values::polynomial::VARIABLE;
use crate::pari::values::value::parts;
use crate::pari::{Error, Order, QPoly, Result, ZPoly};

/// # Safety
/// `field` must be an `nf`, or its monic irreducible polynomial, of degree 2 or more.
unsafe fn roots_in(scope: &Scope, field: GEN, element: &ZPoly, n: u32) -> Attempt<Vec<QPoly>> {
    // SAFETY: Xⁿ - element is in variable 0, which comes before the field's. Its roots are a column of
    // rationals and polmods.
    unsafe {
        scope.seed()?;
        let binomial = raw!(scope, gsub(raw!(scope, pol_xn(i64::from(n), 0_i64))?, element))?;
        let roots = raw!(scope, liftpol(raw!(scope, nfroots(field, binomial))?))?;
        parts(roots).map(|root| scope.keep(raw!(scope, gtopoly(root, VARIABLE))?)).collect()
    }
}

impl Order {
    /// The n-th roots of a nonzero element, in a field of degree 2 or more. A root is sure to be
    /// found only if it lies in the order.
    pub fn roots(&self, element: &ZPoly, n: u32) -> Result<Vec<QPoly>> {
        // SAFETY: an nf.
        scope(|scope| unsafe { roots_in(scope, self.0.raw(), element, n) })
    }
}

impl ZPoly {
    /// Whether `nfroots` factors a norm over Q for these roots (Trager's method), and so builds no order.
    pub fn has_roots_by_norms(&self, n: u32) -> bool {
        Some(3 * n as usize) < self.degree()
    }

    /// The n-th roots of a nonzero element modulo this irreducible polynomial, by that method.
    pub fn roots_by_norms(&self, element: &ZPoly, n: u32) -> Result<Vec<QPoly>> {
        self.require_monic()?;
        if !self.has_roots_by_norms(n) {
            return Err(Error::Misuse("PARI would need an order for these roots"));
        }
        // SAFETY: a monic irreducible ZX of degree above 3.
        scope(|scope| unsafe { roots_in(scope, self.0.raw(), element, n) })
    }
}
