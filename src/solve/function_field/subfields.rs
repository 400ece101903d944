//! The smaller fields, and the models of lower degree, in which a function field's forms are solved.

use crate::error::Result;
use crate::field::GlobalField;
use crate::field::sealed::{Equations, Subfield};
use crate::function_field::{Bivariate, Element, Fraction, FunctionField, Notation};
use crate::gather::TryVec;
use crate::pari::{Extension, FqPoly, Irreducible};

type Smaller<'a> = Subfield<'a, FunctionField, Element>;

/// The same field, as an extension of F_q(y).
pub fn exchanged(field: &FunctionField) -> Result<FunctionField> {
    FunctionField::from_polynomial(field.notation().exchanged(), &field.curve().polynomial.transpose()?)
}

/// An element of one of those two models, in the other.
pub fn exchange(a: &Element, other: &FunctionField) -> Result<Element> {
    Ok(other.wrap(a.field().curve().exchange(a.value(), other.curve())?))
}

/// F_q(x), in a larger field.
pub fn base(field: &FunctionField) -> Result<Smaller<'_>> {
    let base = field.base_field()?;
    Ok(Subfield {
        field: base.clone(),
        preimage: Box::new(move |a| {
            let is_inside = a.value().numerator.degree() == Some(0);
            is_inside.then(|| Ok([base.wrap(a.value().clone()), field.one()?])).transpose()
        }),
        image: Box::new(|a| Ok(field.wrap(a.value().clone()))),
    })
}

/// The whole field, if its equation has a lower degree in x, and that is 2 at most.
pub fn lower_model(field: &FunctionField) -> Result<Option<Smaller<'_>>> {
    let lower = match field.curve().polynomial.base_degree() {
        degree if degree >= field.degree().min(3) => return Ok(None),
        0 => return over_larger_constants(field).map(Some),
        _ => exchanged(field)?,
    };
    Ok(Some(Subfield {
        field: lower.clone(),
        preimage: Box::new(move |a| Ok(Some([exchange(a, &lower)?, field.one()?]))),
        image: Box::new(|a| exchange(a, field)),
    }))
}

/// An equation in y alone defines the rational function field over larger constants.
fn over_larger_constants(field: &FunctionField) -> Result<Smaller<'_>> {
    let modulus = Irreducible::expect(&field.curve().monic.transpose()?.coefficient(0)?)?;
    let constants = std::rc::Rc::new(Extension::new(&modulus)?);
    let notation = Notation {
        field: constants.field().clone(),
        generator: None,
        constant_value: None,
        ..field.notation().clone()
    };
    let rational = FunctionField::from_polynomial(notation, &Bivariate::variable(constants.field())?)?;
    let (model, extension) = (rational.clone(), constants.clone());
    let preimage = move |a: &Element| {
        let reduce = |polynomial: &Bivariate| {
            let by_powers_of_x = polynomial.transpose()?;
            let coefficients = by_powers_of_x.coefficients().iter().map(|in_y| Ok(extension.reduce(in_y)?));
            model.embed(FqPoly::new(extension.field(), &coefficients.try_vec()?)?)
        };
        let Fraction { numerator, denominator } = a.value();
        Ok(Some([(reduce(numerator)? / reduce(&Bivariate::constant(denominator.clone()))?)?, field.one()?]))
    };
    let image = move |a: &Element| {
        let lift = |polynomial: &FqPoly| {
            let coefficients = polynomial.coefficients()?.into_iter().map(|constant| Ok(constants.lift(&constant)?));
            let by_powers_of_x = Bivariate::new(field.finite_field(), coefficients.try_vec()?);
            Fraction::integral(by_powers_of_x.transpose()?).map(|value| field.wrap(value))
        };
        lift(&a.value().numerator.coefficient(0)?)? / lift(&a.value().denominator)?
    };
    Ok(Subfield { field: rational, preimage: Box::new(preimage), image: Box::new(image) })
}
