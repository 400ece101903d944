//! Adjoining a root to a number field that is given by its polynomial alone, so with no `nfinit`.

use super::checks::{require, vanishes_at};
use crate::pari::ffi::{self, GEN};
use crate::pari::runtime::scope::{Attempt, Scope, scope};
use crate::pari::values::polynomial::{VARIABLE, polynomial_from};
use crate::pari::values::value::{part, parts};
use crate::pari::{Error, Int, QPoly, Rat, Result, ZPoly};

/// Q[t]/T with a root w of a polynomial over it, as Q[c]/`polynomial`, where c = w + `multiple`·t.
pub struct Compositum {
    /// Squarefree. It has one factor for each factor of the polynomial of w.
    pub polynomial: ZPoly,
    /// t, as a polynomial in c.
    pub old_generator: QPoly,
    pub multiple: i64,
}

/// A polynomial over Z[t]/T in variable 0, from a multiple of it over Q[t]/T.
///
/// # Safety
/// `monic` must be nonconstant, and the last coefficient not zero modulo it.
unsafe fn relative(scope: &Scope, monic: &ZPoly, coefficients: &[QPoly]) -> Attempt<GEN> {
    // SAFETY: QX in a variable of lower priority. `RgX_nffix` reduces them and makes constants scalars.
    unsafe {
        let polynomial = polynomial_from(scope, coefficients.iter(), 0)?;
        raw!(scope, Q_primpart(raw!(scope, RgX_nffix(c"compositum".as_ptr(), monic, polynomial, 1_i32))?))
    }
}

impl ZPoly {
    /// `polcyclo`, for a positive order.
    pub fn cyclotomic(order: u32) -> Result<Self> {
        // SAFETY: gives a ZX, or an error for 0.
        unsafe { call!(polcyclo(i64::from(order), VARIABLE)) }
    }

    fn require_relative(&self, polynomial: &[QPoly], least_degree: usize) -> Result<()> {
        self.require_monic()?;
        let is_reduced = polynomial.iter().all(|coefficient| coefficient.degree() < self.degree());
        let is_usable = self.degree() > Some(1) && polynomial.len() > least_degree && is_reduced;
        if is_usable && polynomial.last().is_some_and(|last| !last.is_zero()) {
            return Ok(());
        }
        Err(Error::Misuse("a bad polynomial over a number field"))
    }

    /// `rnfequation`, for a squarefree polynomial of degree 2 or more over the field of this
    /// irreducible one, whose degree is 2 or more.
    pub fn adjoin_root_of(&self, polynomial: &[QPoly]) -> Result<Compositum> {
        self.require_relative(polynomial, 2)?;
        // SAFETY: the result is [a ZX, a polmod, a t_INT], in variable 0, so only coefficients are kept.
        let (equation, old, multiple): (Vec<Int>, Vec<Rat>, Int) = scope(|scope| unsafe {
            scope.seed()?;
            let result = raw!(scope, rnfequation2(self, relative(scope, self, polynomial)?))?;
            let old = raw!(scope, gtovecrev(raw!(scope, liftpol_shallow(part(result, 2)))?))?;
            Ok((scope.keep(raw!(scope, gtovecrev(part(result, 1)))?)?, scope.keep(old)?, scope.keep(part(result, 3))?))
        })?;
        let multiple = multiple.to_i64().ok_or(Error::Misuse("a compositum's multiple is huge"))?;
        let (equation, old_generator) = (ZPoly::new(&equation)?, QPoly::new(&old)?);
        let is_root = vanishes_at(&self.to_rational(), &old_generator, &equation.to_rational())?;
        require(is_root, "a compositum does not hold its base")?;
        Ok(Compositum { polynomial: equation, old_generator, multiple })
    }

    /// `nfgcd`: a greatest common divisor of two nonzero polynomials over the same kind of field.
    pub fn relative_gcd(&self, first: &[QPoly], second: &[QPoly]) -> Result<Vec<QPoly>> {
        self.require_relative(first, 0).and(self.require_relative(second, 0))?;
        // SAFETY: two nonzero polynomials over Z[t] give one; its coefficients are t_INT or ZX.
        scope(|scope| unsafe {
            let (first, second) = (relative(scope, self, first)?, relative(scope, self, second)?);
            let gcd = raw!(scope, nfgcd(first, second, self, std::ptr::null_mut::<i64>()))?;
            parts(raw!(scope, gtovecrev(gcd))?)
                .map(|entry| scope.keep(raw!(scope, gtopoly(entry, VARIABLE))?))
                .collect()
        })
    }

    /// The complex roots of a nonconstant polynomial, times 2^bits and rounded. PARI's manual
    /// guarantees the accuracy of `polroots`.
    pub fn scaled_complex_roots(&self, bits: u64) -> Result<Vec<(Int, Int)>> {
        self.require_monic()?;
        // SAFETY: a nonconstant ZX gives a column of complex numbers, all below 2^(self.bits() + 1).
        scope(|scope| unsafe {
            let roots = raw!(scope, roots(self, ffi::sumsq_precision((bits + self.bits() + 64) as i64)))?;
            parts(roots).map(|root| rounded(scope, root, bits)).collect()
        })
    }
}

/// # Safety
/// `number` must be real or complex, and accurate to `bits` places.
unsafe fn rounded(scope: &Scope, number: GEN, bits: u64) -> Attempt<(Int, Int)> {
    // SAFETY: a real number rounds to a t_INT.
    unsafe {
        let scaled = raw!(scope, gmul2n(number, bits as i64))?;
        let (real, imaginary) = (raw!(scope, real_i(scaled))?, raw!(scope, imag_i(scaled))?);
        Ok((scope.keep(raw!(scope, ground(real))?)?, scope.keep(raw!(scope, ground(imaginary))?)?))
    }
}

/// exp(log(z)/n), where z and the result are in units of 2^-bits. It is off by at most one unit.
pub fn scaled_principal_root((real, imaginary): (&Int, &Int), n: u32, bits: u64) -> Result<(Int, Int)> {
    let size = bits + real.bits().max(imaginary.bits()) + 128;
    // SAFETY: complex numbers throughout; zero raises an error.
    scope(|scope| unsafe {
        let precision = ffi::sumsq_precision(size as i64);
        let number = raw!(scope, gadd(real, raw!(scope, gmul(imaginary, raw!(scope, powIs(1_i64))?))?))?;
        let logarithm = raw!(scope, glog(raw!(scope, gmul2n(number, -(bits as i64)))?, precision))?;
        rounded(scope, raw!(scope, gexp(raw!(scope, gdivgs(logarithm, i64::from(n)))?, precision))?, bits)
    })
}

impl QPoly {
    /// The value at a reduced polynomial, modulo a monic one.
    pub fn compose_mod(&self, value: &QPoly, monic: &ZPoly) -> Result<QPoly> {
        monic.require_monic()?;
        if self.degree() <= Some(0) {
            return Ok(self.clone());
        }
        // SAFETY: two QX and a monic ZX give a QX or a rational.
        unsafe { call!(gtopoly([RgX_RgXQ_eval(self, value, monic)], VARIABLE)) }
    }

    /// The primitive minimal polynomial of the class modulo an irreducible monic polynomial.
    pub fn primitive_minimal_polynomial(&self, irreducible: &ZPoly) -> Result<ZPoly> {
        let characteristic = self.characteristic_polynomial(irreducible)?.split_content()?.1;
        // SAFETY: a nonconstant ZX.
        unsafe { call!(ZX_radical(&characteristic)) }
    }
}
