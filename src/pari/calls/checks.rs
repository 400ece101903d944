//! Checks of results over Z, modulo one prime. PARI finds them from residues modulo other primes, up to a
//! bound that may be wrong.

use crate::pari::runtime::scope::scope;
use crate::pari::{Error, Int, QPoly, Result, ZPoly, ffi};

/// PARI's own moduli start above 2^62.
const MODULUS: u64 = (1 << 61) - 1;

pub(in crate::pari) fn require(holds: bool, fault: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::unsound(fault)) }
}

/// Whether this is the product of the values of a polynomial at the roots of a monic one.
pub(in crate::pari) fn is_norm(norm: &Int, polynomial: &ZPoly, monic: &ZPoly) -> Result<bool> {
    // SAFETY: two ZX become Flx.
    let residue: u64 =
        unsafe { call!(Flx_resultant([ZX_to_Flx(monic, MODULUS)], [ZX_to_Flx(polynomial, MODULUS)], MODULUS)) }?;
    Ok(residue == norm.mod_word(MODULUS))
}

/// Whether a polynomial vanishes at a class modulo another. It passes if the prime divides a denominator, or
/// the modulus' leading coefficient.
pub(in crate::pari) fn vanishes_at(polynomial: &QPoly, point: &QPoly, modulus: &QPoly) -> Result<bool> {
    let is_integral = |value: &QPoly| value.coefficients().all(|entry| entry.denominator().mod_word(MODULUS) != 0);
    if ![polynomial, point, modulus].into_iter().all(is_integral)
        || modulus.degree() <= Some(0)
        || modulus.leading_coefficient().numerator().mod_word(MODULUS) == 0
    {
        return Ok(true);
    }
    // SAFETY: three QX with residues become Flx, the last not constant. An Flx of two words is zero.
    scope(|scope| unsafe {
        let modulus = raw!(scope, RgX_to_Flx(modulus, MODULUS))?;
        let point = raw!(scope, Flx_rem(raw!(scope, RgX_to_Flx(point, MODULUS))?, modulus, MODULUS))?;
        let value = raw!(scope, Flx_Flxq_eval(raw!(scope, RgX_to_Flx(polynomial, MODULUS))?, point, modulus, MODULUS))?;
        Ok(ffi::sumsq_length(value) == 2)
    })
}
