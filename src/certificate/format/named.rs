//! A certificate's claim in the generators that its number field was given by.
//!
//! The proof is about one polynomial in x, as in any other certificate. This is the translation.

use super::statement::{Assertion, Names};
use crate::certificate::require;
use crate::error::Result;
use crate::syntax::check_load;
use crate::{Element, NumberField, limits};

/// The named field's `x`, once the names are shown to say the same as the plain claim. A root of an irreducible
/// polynomial, in a field of the same degree, defines an isomorphism.
pub fn root(plain: &NumberField, names: &Names, claim: &Assertion<Element>) -> Result<Element> {
    let field = NumberField::new(&names.field)?;
    require(field.degree() == plain.degree(), "the named field has another degree")?;
    let x = field.element(&names.x)?;
    check_load((x.value().bits() * (field.degree() as u64).pow(2)) as f64 / (64 * limits::TOTAL_BITS) as f64)?;
    let value = plain.polynomial().to_rational().compose_mod(x.value(), field.monic())?;
    require(value.is_zero(), "the named x is no root of the polynomial")?;
    match (claim, &names.element, &names.terms) {
        (Assertion::Length { element, terms, .. }, Some(text), Some(texts)) if texts.len() == terms.len() => {
            for (text, value) in texts.iter().zip(terms).chain([(text, element)]) {
                require(field.element(text)? == translate(value, &x)?, "the named claim is another")?;
            }
        }
        (_, None, None) if claim.version() > 1 => {}
        _ => require(false, "the named element and terms do not fit the claim")?,
    }
    Ok(x)
}

/// An element of the plain field, in the named one.
pub fn translate(a: &Element, x: &Element) -> Result<Element> {
    Ok(x.field().wrap(a.in_users_variable()?.compose_mod(x.value(), x.field().monic())?))
}
