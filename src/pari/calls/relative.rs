//! A relative quadratic extension as a field over Q: `rnfequation`.

use crate::pari::runtime::scope::scope;
use crate::pari::values::polynomial::VARIABLE;
use crate::pari::values::value::part;
use crate::pari::{Int, QPoly, Result, ZPoly};

impl ZPoly {
    /// For a non-square a modulo this irreducible polynomial, with the root θ: the minimal polynomial of
    /// ξ = √a + k·θ, the polynomial in ξ that is θ, and the integer k.
    pub fn adjoin_square_root(&self, a: &QPoly) -> Result<(QPoly, QPoly, Int)> {
        self.require_monic()?;
        // SAFETY: X² - a is in variable 0, which comes before the field's. The result is a polynomial and a
        // polmod in that variable, and a t_INT.
        scope(|scope| unsafe {
            let binomial = raw!(scope, gsub(raw!(scope, pol_xn(2_i64, 0_i64))?, a))?;
            let found = raw!(scope, rnfequation2(self, binomial))?;
            let polynomial = |index| {
                let coefficients = raw!(scope, gtovecrev(raw!(scope, liftpol(part(found, index)))?))?;
                scope.keep(raw!(scope, RgV_to_RgX(coefficients, VARIABLE))?)
            };
            Ok((polynomial(1)?, polynomial(2)?, scope.keep(part(found, 3))?))
        })
    }
}
