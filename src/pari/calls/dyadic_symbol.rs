//! The Hilbert symbol at a prime ideal over 2, in time polynomial in the degree. It uses PARI's ideal alone,
//! and so is a second route beside the completions.
//!
//! Let a be a unit and b a uniformiser. Every term of 1 - a·y² - b·z² of valuation below 2e can be removed by
//! changing y or z, as residues have square roots. Then c = a·y² + b·z² is 1 modulo 4, and (a, b) = (c, -ab).
//! As √c is unramified and -ab has odd valuation, that symbol is 1 exactly when c is a square.

use crate::pari::ffi::{self, GEN};
use crate::pari::runtime::scope::{Attempt, Fault, Scope, scope};
use crate::pari::{PrimeIdeal, Result, ZPoly};
use std::ptr;

impl PrimeIdeal {
    /// Whether the symbol of two nonzero elements of Z[x]/T is 1, at an ideal over 2.
    pub(in crate::pari) fn dyadic_symbol_is_trivial(&self, a: &ZPoly, b: &ZPoly) -> Result<bool> {
        // SAFETY: `reduce` gives nonzero integers of the order, which is what the methods of `Local` ask.
        scope(|scope| unsafe {
            scope.seed()?;
            let local = Local::new(scope, self)?;
            let (mut a, mut b) = (self.reduce(scope, a)?, self.reduce(scope, b)?);
            match (local.split(a)?.0, local.split(b)?.0) {
                (0, 0) => match local.approximate(a, None)? {
                    (level, _) if level >= 2 * local.e => return Ok(true),
                    // (a, 1 - a·y²) = 1, and that element has odd valuation.
                    (level, defect) => b = local.mul(b, local.lower(defect, level - 1)?)?,
                },
                (0, _) => {}
                (_, 0) => (a, b) = (b, a),
                // (a, b) = (-ab, b).
                _ => a = local.lower(raw!(scope, gneg(local.mul(a, b)?))?, 2)?,
            }
            let (level, defect) = local.approximate(a, Some(b))?;
            Ok(level > 2 * local.e || local.has_trace_zero(local.ratio(defect, local.integer(4)?)?)?)
        })
    }
}

/// Integers of the order modulo 64, as ZC on PARI's stack. Dividing by less than 4 leaves them known modulo 16.
struct Local<'a> {
    scope: &'a Scope,
    nf: GEN,
    prime: &'a PrimeIdeal,
    e: i64,
    /// The map to the residue field, and that field's modulus.
    reduction: GEN,
    modulus: GEN,
    uniformiser: GEN,
}

/// # Safety
/// Each method asks that its arguments be such integers, or residues where it says so.
impl<'a> Local<'a> {
    unsafe fn new(scope: &'a Scope, ideal: &'a PrimeIdeal) -> Attempt<Self> {
        let (nf, e) = (ideal.order.0.raw(), ideal.ramification_index() as i64);
        // SAFETY: an nf and one of its prime ideals, whose second generator is a uniformiser if it is ramified.
        unsafe {
            let reduction = raw!(scope, nfmodprinit(nf, &ideal.ideal))?;
            let uniformiser = if e == 1 { ffi::gen_2 } else { raw!(scope, pr_get_gen(&ideal.ideal))? };
            let (modulus, uniformiser) =
                (raw!(scope, modpr_get_T(reduction))?, raw!(scope, algtobasis(nf, uniformiser))?);
            Ok(Self { scope, nf, prime: ideal, e, reduction, modulus, uniformiser })
        }
    }

    /// For an integer of the order in any of PARI's forms.
    unsafe fn truncate(&self, x: GEN) -> Attempt<GEN> {
        let scope = self.scope;
        // SAFETY: the caller's promise makes a ZC.
        unsafe { raw!(scope, FpC_red(raw!(scope, algtobasis(self.nf, x))?, raw!(scope, utoi(64_u64))?)) }
    }

    unsafe fn integer(&self, value: u64) -> Attempt<GEN> {
        // SAFETY: a t_INT.
        unsafe { self.truncate(raw!(self.scope, utoi(value))?) }
    }

    unsafe fn mul(&self, x: GEN, y: GEN) -> Attempt<GEN> {
        // SAFETY: two elements of the nf.
        unsafe { self.truncate(raw!(self.scope, nfmul(self.nf, x, y))?) }
    }

    /// The valuation v, and the unit x·(τ/2)^v. Zero has a valuation past every level, and no unit.
    unsafe fn split(&self, x: GEN) -> Attempt<(i64, GEN)> {
        let (scope, mut unit) = (self.scope, ptr::null_mut());
        // SAFETY: a nonzero ZC; the last argument receives another.
        unsafe {
            if raw!(scope, ZV_equal0(x))? != 0 {
                return Ok((i64::MAX, unit));
            }
            Ok((raw!(scope, ZC_nfvalrem(x, &self.prime.ideal, &raw mut unit))?, unit))
        }
    }

    /// x·(τ/2)^drop, for an x of at least that valuation.
    unsafe fn lower(&self, x: GEN, drop: i64) -> Attempt<GEN> {
        // SAFETY: elements of the nf, whose product is integral.
        unsafe { self.truncate(self.prime.lower(self.scope, x, drop as u64)?) }
    }

    /// The residue of x/y, for two of one valuation.
    unsafe fn ratio(&self, x: GEN, y: GEN) -> Attempt<GEN> {
        let scope = self.scope;
        // SAFETY: both are checked not to be zero, so they have units, whose residues are Fq.
        unsafe {
            let ((first, x), (second, y)) = (self.split(x)?, self.split(y)?);
            if first != second || x.is_null() {
                return Err(Fault::Error("a dyadic symbol lost its precision".into()));
            }
            let residue = |unit: GEN| raw!(scope, nf_to_Fq(self.nf, unit, self.reduction));
            raw!(scope, Fq_div(residue(x)?, residue(y)?, self.modulus, ffi::gen_2))
        }
    }

    /// A residue and its images under squaring.
    unsafe fn conjugates(&self, residue: GEN) -> Attempt<Vec<GEN>> {
        let mut conjugates = vec![residue];
        for index in 1..self.prime.residue_degree() {
            // SAFETY: an Fq gives another.
            conjugates.push(unsafe { raw!(self.scope, Fq_sqr(conjugates[index - 1], self.modulus, ffi::gen_2)) }?);
        }
        Ok(conjugates)
    }

    /// 1 + 4w is a square when w is u² + u for a residue u.
    unsafe fn has_trace_zero(&self, residue: GEN) -> Attempt<bool> {
        let scope = self.scope;
        // SAFETY: Fq throughout, whose sign is 0 only for zero.
        unsafe {
            let add = |sum, term| raw!(scope, Fq_add(sum, term, self.modulus, ffi::gen_2));
            Ok(ffi::sumsq_sign(self.conjugates(residue)?.into_iter().try_fold(ffi::gen_0, add)?) == 0)
        }
    }

    /// The valuation and the value of 1 - a·y² - b·z², once that valuation has reached 2e, or is odd with no b.
    unsafe fn approximate(&self, a: GEN, b: Option<GEN>) -> Attempt<(i64, GEN)> {
        let scope = self.scope;
        // SAFETY: integers of the order throughout. The last conjugate of a residue is its square root.
        unsafe {
            let (mut roots, mut defect, mut power) = ([self.integer(0)?; 2], self.integer(1)?, self.integer(1)?);
            for level in 0..2 * self.e {
                let parity = level as usize % 2;
                if self.split(defect)?.0 <= level {
                    let Some(coefficient) = [Some(a), b][parity] else { return Ok((level, defect)) };
                    let wanted = self.ratio(defect, self.mul(coefficient, self.mul(power, power)?)?)?;
                    let root = raw!(
                        scope,
                        Fq_to_nf(self.conjugates(wanted)?[self.prime.residue_degree() - 1], self.reduction)
                    )?;
                    let step = self.mul(root, power)?;
                    // c·(y + δ)² = c·y² + c·δ·(2y + δ).
                    let next = raw!(scope, ZC_add(roots[parity], step))?;
                    let change = self.mul(coefficient, self.mul(step, raw!(scope, ZC_add(roots[parity], next))?)?)?;
                    (roots[parity], defect) = (next, self.truncate(raw!(scope, ZC_sub(defect, change))?)?);
                }
                if parity == 1 {
                    power = self.mul(power, self.uniformiser)?;
                }
            }
            match self.split(defect)?.0 {
                level if level >= 2 * self.e => Ok((level, defect)),
                _ => Err(Fault::Error("a dyadic symbol did not converge".into())),
            }
        }
    }
}
