//! Proofs that a given basis spans a ring, and that the ring is maximal at a prime. `nfinit` takes both on trust.

use super::ffi;
use super::integer::Int;
use super::order::Order;
use super::polynomial::QPoly;
use super::scope::scope;
use super::value::parts;
use crate::error::Result;

impl Order {
    /// The coordinates of an element on [`basis`](Self::basis), if it lies in the order.
    pub fn coordinates(&self, element: &QPoly) -> Result<Option<Vec<Int>>> {
        // SAFETY: an element of the field gives a column of rationals.
        scope(|scope| unsafe {
            let column = raw!(scope, algtobasis(self, element))?;
            if raw!(scope, RgV_is_ZV(column))? == 0 { Ok(None) } else { scope.keep(column) }
        })
    }

    /// Whether the basis is closed under multiplication. It is known to span all of Z[x]/T.
    pub fn is_ring(&self) -> Result<bool> {
        // SAFETY: the basis consists of elements, and so do the products modulo the nf's polynomial.
        scope(|scope| unsafe {
            let monic = raw!(scope, nf_get_pol(self))?;
            let mut generators = vec![raw!(scope, pol_x(super::polynomial::VARIABLE))?];
            for element in parts(raw!(scope, nf_get_zk(self))?) {
                let element = self.to_polynomial(scope, element)?;
                if raw!(scope, RgX_is_ZX(element))? == 0 {
                    generators.push(element);
                }
            }
            // With x among them, the products with the other basis elements follow.
            for (index, &first) in generators.iter().enumerate() {
                for &second in &generators[index..] {
                    let product = raw!(scope, algtobasis(self, raw!(scope, QXQ_mul(first, second, monic))?))?;
                    if raw!(scope, RgV_is_ZV(product))? == 0 {
                        return Ok(false);
                    }
                }
            }
            Ok(true)
        })
    }

    /// The criterion of Pohst and Zassenhaus, for a ring O and a prime p. Let I be the radical of pO.
    /// Then O is maximal at p exactly when every x in O with x·I ⊂ p·I lies in pO.
    pub fn is_maximal_at(&self, prime: &Int) -> Result<bool> {
        if self.discriminant().remove(prime)?.0 < 2 {
            return Ok(true);
        }
        // SAFETY: every matrix is a ZM with as many rows as the degree. The radical is an ideal of full
        // rank, so its multiples have integral coordinates on it; otherwise the solution is null.
        scope(|scope| unsafe {
            let degree = raw!(scope, nf_get_degree(self))?;
            let (identity, multiples) = (raw!(scope, matid(degree))?, raw!(scope, scalarmat_shallow(prime, degree))?);
            let mut powers = Vec::new();
            for element in parts(identity) {
                powers
                    .push(raw!(scope, algtobasis(self, raw!(scope, nfpowmodideal(self, element, prime, multiples))?))?);
            }
            // The radical is the kernel of x → x^(p^k), once p^k reaches the degree.
            let frobenius = raw!(scope, FpM_red(scope.container(ffi::t_MAT, powers.into_iter())?, prime))?;
            let steps = u64::from(degree.ilog2() / prime.to_u64().map_or(u32::MAX, u64::ilog2)) + 1;
            let nilpotents = raw!(scope, FpM_ker(raw!(scope, FpM_powu(frobenius, steps, prime))?, prime))?;
            let radical = raw!(scope, ZM_hnfmodid(raw!(scope, shallowconcat(nilpotents, multiples))?, prime))?;

            let mut candidates = identity;
            for generator in parts(radical).collect::<Vec<_>>().into_iter().rev() {
                let products = raw!(scope, ZM_mul(raw!(scope, zk_multable(self, generator))?, candidates))?;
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
        })
    }
}
