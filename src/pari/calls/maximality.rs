//! Proofs that a given basis spans a ring, and that the ring is maximal at a prime. `nfinit` takes both on
//! trust, and may never return if they fail.

use crate::pari::ffi::{self, GEN};
use crate::pari::runtime::scope::{Attempt, Scope, scope};
use crate::pari::values::polynomial::VARIABLE;
use crate::pari::values::value::{Value, parts};
use crate::pari::{Error, Int, Order, Prime, QPoly, Result, ZPoly};

impl Order {
    /// The coordinates of an element on [`basis`](Self::basis), if it lies in the order.
    pub fn coordinates(&self, element: &QPoly) -> Result<Option<Vec<Int>>> {
        // SAFETY: an element of the field gives a column of rationals.
        scope(|scope| unsafe {
            let column = raw!(scope, algtobasis(self, element))?;
            if raw!(scope, RgV_is_ZV(column))? == 0 { Ok(None) } else { scope.keep(column) }
        })
    }

    /// Whether Z[x]/T and the `numerators` over `denominator` span a ring that is maximal at a prime.
    pub fn is_maximal_span(monic: &ZPoly, numerators: &[ZPoly], denominator: &Int, prime: &Prime) -> Result<bool> {
        monic.require_monic()?;
        if denominator.sign() <= 0 {
            return Err(Error::Misuse("a bad basis for an order"));
        }
        let degree = monic.degree().unwrap_or(0) as i64;
        // SAFETY: ZX become columns as long as the degree. With the multiples of the denominator they have
        // full rank, so the Hermite form is a square ZM.
        scope(|scope| unsafe {
            let columns = raw!(scope, RgXV_to_RgM(scope.container(ffi::t_VEC, numerators.iter())?, degree))?;
            let multiples = raw!(scope, scalarmat_shallow(denominator, degree))?;
            let basis = raw!(scope, ZM_hnfmodid(raw!(scope, shallowconcat(columns, multiples))?, denominator))?;
            let scaled = raw!(scope, ZM_Z_mul(basis, denominator))?;
            let span =
                Span { scope, monic, degree, basis, scaled, units: parts(raw!(scope, matid(degree))?).collect() };
            Ok(span.is_ring()? && span.is_maximal_at(prime)?)
        })
    }
}

/// A lattice of full rank in Q[x]/T, on PARI's stack. Its elements are ZC of coordinates.
struct Span<'a> {
    scope: &'a Scope,
    monic: &'a ZPoly,
    degree: i64,
    /// The coefficients of the basis times its denominator, in Hermite form; and times its square.
    basis: GEN,
    scaled: GEN,
    /// The basis, in its own coordinates.
    units: Vec<GEN>,
}

impl Span<'_> {
    /// Null if it lies outside the span.
    ///
    /// # Safety
    /// Both must be ZC as long as the degree.
    unsafe fn product(&self, u: GEN, v: GEN) -> Attempt<GEN> {
        let scope = self.scope;
        // SAFETY: the caller's promise gives two ZX, whose product modulo T fits a column. The result is
        // copied off the stack before the rest is released, as there can be thousands of products.
        unsafe {
            let start = ffi::get_avma();
            let numerator =
                |column: GEN| raw!(scope, RgV_to_RgX(raw!(scope, ZM_ZC_mul(self.basis, column))?, VARIABLE));
            let product = raw!(scope, ZXQ_mul(numerator(u)?, numerator(v)?, self.monic))?;
            let coordinates = raw!(scope, hnf_invimage(self.scaled, raw!(scope, RgX_to_RgC(product, self.degree))?))?;
            let coordinates: Option<Value> = scope.keep(coordinates)?;
            ffi::set_avma(start);
            coordinates.map_or(Ok(std::ptr::null_mut()), |coordinates| raw!(scope, gcopy(&coordinates)))
        }
    }

    fn is_ring(&self) -> Attempt<bool> {
        // Z[x]/T itself is one.
        // SAFETY: a square ZM.
        if unsafe { raw!(self.scope, ZM_isidentity(self.basis)) }? != 0 {
            return Ok(true);
        }
        for (index, &first) in self.units.iter().enumerate() {
            for &second in &self.units[index..] {
                // SAFETY: two unit vectors.
                if unsafe { self.product(first, second) }?.is_null() {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// The criterion of Pohst and Zassenhaus. Let I be the radical of pO. Then O is maximal at p exactly when
    /// every x in O with x·I ⊂ p·I lies in pO.
    ///
    /// # Safety
    /// The span must be a ring, so that no product is null.
    unsafe fn is_maximal_at(&self, prime: &Prime) -> Attempt<bool> {
        let (scope, bits) = (self.scope, prime.to_bigint());
        // SAFETY: every matrix is a ZM with as many rows as the degree. The radical is an ideal of full
        // rank, so its multiples have integral coordinates on it; otherwise the solution is null.
        unsafe {
            let reduced_product = |u, v| raw!(scope, FpC_red(self.product(u, v)?, prime));
            let frobenius = |&unit: &GEN| {
                (0..prime.bits() - 1).rev().try_fold(unit, |power, bit| {
                    let square = reduced_product(power, power)?;
                    if bits.bit(bit) { reduced_product(square, unit) } else { Ok(square) }
                })
            };
            let matrix = |columns: Attempt<Vec<GEN>>| scope.container(ffi::t_MAT, columns?.into_iter());
            // The radical is the kernel of x → x^(p^k), once p^k reaches the degree.
            let steps = u64::from(self.degree.ilog2()) / (prime.bits() - 1) + 1;
            let power = raw!(scope, FpM_powu(matrix(self.units.iter().map(frobenius).collect())?, steps, prime))?;
            let multiples = raw!(scope, scalarmat_shallow(prime, self.degree))?;
            let generators = raw!(scope, shallowconcat(raw!(scope, FpM_ker(power, prime))?, multiples))?;
            let radical = raw!(scope, ZM_hnfmodid(generators, prime))?;

            let mut candidates = matrix(Ok(self.units.clone()))?;
            for generator in parts(radical).collect::<Vec<_>>().into_iter().rev() {
                let products = matrix(parts(candidates).map(|candidate| self.product(generator, candidate)).collect())?;
                let on_radical = raw!(scope, hnf_solve(radical, products))?;
                if on_radical.is_null() {
                    return Ok(false);
                }
                let kernel = raw!(scope, FpM_ker(raw!(scope, FpM_red(on_radical, prime))?, prime))?;
                if ffi::sumsq_length(kernel) == 1 {
                    return Ok(true);
                }
                candidates = raw!(scope, FpM_mul(candidates, kernel, prime))?;
            }
            Ok(false)
        }
    }
}
