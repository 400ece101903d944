//! One step of an elimination on a whole row, which spares each entry its own calls and copies.

use crate::pari::runtime::scope::scope;
use crate::pari::{Error, Int, Result, ZPoly, ffi};

impl ZPoly {
    /// (x·u + y·v)/divisor for each pair (u, v), modulo this monic polynomial. The quotients must be integral.
    pub fn combine_rows(&self, [x, y]: [&ZPoly; 2], pairs: &[[ZPoly; 2]], divisor: &Int) -> Result<Vec<ZPoly>> {
        if !self.leading_coefficient().is_one() || divisor.is_zero() {
            return Err(Error::Misuse("a row is combined modulo a wrong polynomial, or divided by zero"));
        }
        let is_plain = x.degree() == Some(0) && x.coefficient(0).is_one();
        let (needs_reduction, needs_division) = (x.degree().max(y.degree()) > Some(0), !divisor.is_one());
        // SAFETY: ZX throughout, modulo a monic one, and a nonzero divisor. Each entry is copied before its
        // part of the stack is released.
        scope(|scope| unsafe {
            let start = ffi::get_avma();
            let combine = |[u, v]: &[ZPoly; 2]| {
                ffi::set_avma(start);
                let first = if is_plain { u.0.raw() } else { raw!(scope, ZX_mul(x, u))? };
                let mut sum = raw!(scope, ZX_add(first, raw!(scope, ZX_mul(y, v))?))?;
                if needs_reduction {
                    sum = raw!(scope, ZX_rem(sum, self))?;
                }
                scope.keep(if needs_division { raw!(scope, ZX_Z_divexact(sum, divisor))? } else { sum })
            };
            pairs.iter().map(combine).collect()
        })
    }
}
