//! A certificate's claim in the generators that its number field was given by.
//!
//! The proof is about one polynomial in x, as in any other certificate. This is the translation.

use super::find_forms::Witnessed;
use super::{Certificate, Witness, require};
use crate::error::Result;
use crate::number_field::print;
use crate::syntax::check_load;
use crate::{Element, NumberField, limits};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Claim {
    pub field: String,
    /// What x stands for.
    x: String,
    pub element: String,
    terms: Vec<String>,
}

pub fn certificate(a: &Element, terms: &[Element], witness: Witness) -> Result<Certificate> {
    let (field, in_x) = (a.field(), NumberField::text_of);
    let claim = Claim {
        field: field.to_string(),
        x: field.generator()?.to_string(),
        element: a.to_string(),
        terms: terms.iter().map(Element::to_string).collect(),
    };
    let plain = Certificate::new(&in_x(a)?, &terms.iter().map(in_x).collect::<Result<Vec<_>>>()?, witness);
    Ok(Certificate { field: Some(print(field.polynomial(), "x")), named: Some(claim), ..plain })
}

impl Claim {
    /// Checks that it says the same as the plain claim, and gives the translation in words. A root of
    /// an irreducible polynomial, in a field of the same degree, defines an isomorphism.
    pub fn check(&self, a: &Element, terms: &[Element]) -> Result<String> {
        let x = root(a.field(), &self.field, &self.x)?;
        let field = x.field();
        require(self.terms.len() == terms.len(), "the named claim has another number of terms")?;
        for (text, value) in self.terms.iter().zip(terms).chain([(&self.element, a)]) {
            require(field.element(text)? == translate(value, &x)?, "the named claim is another")?;
        }
        Ok(format!("That field is {field}, where x = {x} and a = {}.", field.element(&self.element)?))
    }
}

/// The named field's `x`, once it is shown to be a root of the plain field's polynomial that generates it.
pub fn root(plain: &NumberField, field: &str, x: &str) -> Result<Element> {
    let field = NumberField::new(field)?;
    require(field.degree() == plain.degree(), "the named field has another degree")?;
    let x = field.element(x)?;
    check_load((x.value().bits() * (field.degree() as u64).pow(2)) as f64 / (64 * limits::TOTAL_BITS) as f64)?;
    let value = plain.polynomial().to_rational().compose_mod(x.value(), field.monic())?;
    require(value.is_zero(), "the named x is no root of the polynomial").map(|()| x)
}

/// An element of the plain field, in the named one.
pub fn translate(a: &Element, x: &Element) -> Result<Element> {
    Ok(x.field().wrap(a.in_users_variable()?.compose_mod(x.value(), x.field().monic())?))
}
