//! Values of positive binary forms over Z: `qfbsolve`.

use crate::pari::runtime::scope::scope;
use crate::pari::{Error, Int, Result, ffi};

impl Int {
    /// For a positive number, which it factors: an x and a y for which PARI takes a·x² + b·x·y + c·y² to be that
    /// number. Its finding none proves nothing.
    pub fn suggested_representation(&self, [a, b, c]: [&Int; 3]) -> Result<Vec<Int>> {
        if a.sign() <= 0 || self.sign() <= 0 || b.mul(b)? >= a.mul(c)?.shift(2)? {
            return Err(Error::Misuse("a binary form or its value is not positive"));
        }
        let factors = self.factor()?;
        let exponents: Vec<Int> = factors.iter().map(|&(_, exponent)| exponent.into()).collect();
        // SAFETY: a positive form, and a factorisation matrix of primes and t_INT exponents. With the flag 2 the
        // result is one pair of t_INT, primitive or not, or an empty vector.
        scope(|scope| unsafe {
            let primes = scope.container(ffi::t_COL, factors.iter().map(|(prime, _)| prime))?;
            let matrix = raw!(scope, mkmat2(primes, scope.container(ffi::t_COL, exponents.iter())?))?;
            scope.keep(raw!(scope, qfbsolve(raw!(scope, Qfb0(a, b, c))?, matrix, 2_i64))?)
        })
    }
}
