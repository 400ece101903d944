//! Small representatives of square classes.

use crate::error::{Error, Result};
use crate::pari::{Module, PrimeIdeal};
use crate::{Element, NumberField};

/// A b for which a·b² is a short integer, which leaves little to factor. Nothing hard is factored for it.
pub fn square_reducer(a: &Element) -> Result<Element> {
    let field = a.field();
    let Some(primes) = field.factoring().primes_at_hand(&a.support()?)? else { return reducer_without_primes(a) };
    // The square part of the ideal of a need not be principal.
    let mut factors = Vec::new();
    for prime in primes {
        for ideal in field.maximal_order()?.prime_ideals(&prime)? {
            let half = a.valuation_at(&ideal)?.div_euclid(2);
            factors.push((ideal, -half));
        }
    }
    Ok(short_basis(field, factors, a)?.swap_remove(0))
}

/// A basis of the ideal with these factors, whose elements b make weight·b² short.
pub fn short_basis(field: &NumberField, factors: Vec<(PrimeIdeal, i64)>, weight: &Element) -> Result<Vec<Element>> {
    let basis = Module::sum_of_ideals(field.maximal_order()?, &[factors])?.short_basis(&[weight.value().clone()])?;
    Ok(basis.into_iter().flatten().map(|element| field.wrap(element)).collect())
}

/// `idealredmodpower` finds the small primes, and a square part that gcds show.
fn reducer_without_primes(a: &Element) -> Result<Element> {
    /// It finds the primes of a denominator up to this size.
    const SMALL_DENOMINATOR_BITS: u64 = 12;
    let (field, order) = (a.field(), a.field().maximal_order()?);
    let after_scaling = |scale: Element| {
        let scaled = (a * &scale * &scale)?;
        let reducer = (field.wrap(order.square_reducer(&scaled.integral()?)?)
            * field.constant(scaled.content()?.denominator())?
            * scale)?;
        Ok::<_, Error>(((a * &reducer * &reducer)?.norm()?.numerator().bits(), reducer))
    };
    let (bits, plain) = after_scaling(field.constant(1)?)?;
    if a.content()?.denominator().bits() <= SMALL_DENOMINATOR_BITS {
        return Ok(plain);
    }
    // The ideal of a quotient's denominators is far smaller than the integer in it.
    let (other_bits, other) = after_scaling(field.wrap(order.short_denominator(a.value(), &1.into())?))?;
    Ok(if other_bits < bits { other } else { plain })
}
