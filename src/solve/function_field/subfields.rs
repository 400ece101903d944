//! The smaller fields, and the models of lower degree, in which a function field's forms are solved.

use super::small_elements::primitive;
use crate::error::Result;
use crate::field::{GlobalField, Sequence};
use crate::function_field::{Bivariate, Element, Fraction, FunctionField, Notation};
use crate::gather::TryVec;
use crate::linear::popov::Heights;
use crate::pari::{Extension, FqPoly, Irreducible};
use crate::solve::subfields::{Subfield, Subfields};

type Smaller<'a> = Subfield<'a, FunctionField>;

impl Subfields for FunctionField {
    fn subfields(&self, _: Vec<Element>) -> Sequence<'_, Smaller<'_>> {
        if self.degree() == 1 {
            return Box::new(std::iter::empty());
        }
        let lower = std::iter::once_with(|| lower_model(self).transpose()).flatten();
        Box::new(std::iter::once_with(|| base(self)).chain(lower))
    }

    fn base_field(&self) -> Result<Self> {
        let notation = Notation { generator: None, ..self.notation().clone() };
        Self::from_polynomial(notation, &Bivariate::variable(self.finite_field())?)
    }

    fn coefficient_of(&self, a: &Element, power: usize) -> Result<Element> {
        let Fraction { numerator, denominator } = a.value();
        Ok(self.wrap(Fraction::new(Bivariate::constant(numerator.coefficient(power)?), denominator)?))
    }

    /// Each unit vector carries its products with the rows, and those outweigh any relation.
    fn relations(&self, rows: &[Vec<Element>]) -> Result<Vec<Vec<Element>>> {
        let (constants, length) = (self.finite_field(), rows.first().map_or(0, Vec::len));
        let mut vectors = vec![vec![FqPoly::zero(constants)?; length]; length];
        for (index, vector) in vectors.iter_mut().enumerate() {
            vector[index] = FqPoly::one(constants)?;
        }
        let mut heavy = 1;
        for row in rows.iter().filter(|row| !row.iter().all(Element::is_zero)) {
            let row = primitive(self, row)?;
            heavy += row.iter().map(|entry| entry.value().numerator.base_degree()).max().unwrap_or(0) as i64;
            for (vector, entry) in vectors.iter_mut().zip(row) {
                vector.push(entry.value().numerator.coefficient(0)?);
            }
        }
        let shifts = (0..length + rows.len()).map(|column| if column < length { 0 } else { heavy }).collect();
        Heights { step: 1, shifts }.reduce(&mut vectors)?;
        vectors.retain(|vector| vector[length..].iter().all(FqPoly::is_zero));
        vectors
            .into_iter()
            .map(|vector| vector.into_iter().take(length).map(|entry| self.embed(entry)).try_vec())
            .try_vec()
    }
}

/// The same field, as an extension of F_q(y).
pub fn exchanged(field: &FunctionField) -> Result<FunctionField> {
    FunctionField::from_polynomial(field.notation().exchanged(), &field.curve().polynomial.transpose()?)
}

/// An element of one of those two models, in the other.
pub fn exchange(a: &Element, other: &FunctionField) -> Result<Element> {
    Ok(other.wrap(a.field().curve().exchange(a.value(), other.curve())?))
}

/// F_q(x), in a larger field.
fn base(field: &FunctionField) -> Result<Smaller<'_>> {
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
fn lower_model(field: &FunctionField) -> Result<Option<Smaller<'_>>> {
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
