//! How precisely a witness must give a local factor.

use crate::error::Result;
use crate::local::{Completion, LocalRing};

/// The local factor of `monic`, and a precision at which the checker will know `digits` of it. Hensel's
/// lemma loses the valuation of its resultant with the cofactor, which `loss` gives unless that is zero.
pub fn provable_factor<Ring: LocalRing>(
    place: &Completion<Ring>,
    monic: &Ring::Poly,
    digits: i64,
    loss: impl Fn(&Ring::Poly, &Ring::Poly) -> Result<Option<u64>>,
) -> Result<(Ring::Poly, u32)> {
    let mut precision = digits;
    loop {
        let factor = place.factor(precision)?;
        let cofactor = Ring::div_rem(monic, &factor, Some(&place.ring().prime_power(precision)?))?.0;
        let lost = loss(&cofactor, &factor)?.map_or(precision, |lost| lost as i64);
        let needed = (2 * lost + 1).max(digits + lost);
        if precision >= needed {
            return Ok((factor, precision as u32));
        }
        precision = needed;
    }
}
