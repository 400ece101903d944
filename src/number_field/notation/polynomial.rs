//! The field of one polynomial over Q.

use super::radicals::totient;
use super::rings::{MAGMA_GENERATOR, Polynomials, normalise};
use crate::error::{Error, Result, abbreviate};
use crate::limits;
use crate::number_field::NumberField;
use crate::pari::{QPoly, Rat, ZPoly};
use crate::rational::read_integer;
use crate::syntax::definition::{Family, Step};
use crate::syntax::{AssumptionKind, Assumptions, Expression, Text, lost_exponent};

const REMEDY: &str =
    "give a polynomial such as x^2 + 7, generators such as Q(sqrt(-7)) or Q(zeta_8), or Q for the rationals";

pub fn field_of_step(source: &str, step: &Step, assumptions: &Assumptions) -> Result<NumberField> {
    if let Some(family) = step.family {
        let build =
            if family == Family::Cyclotomic { NumberField::from_irreducible } else { NumberField::from_polynomial };
        return build(&family_polynomial(family, &step.text)?, Some(&generator_name(step, "x")?));
    }
    let mut text = Text::within(source, &step.text)?;
    text.drop_assignment(1, None);
    text.refuse_calls(REMEDY)?;
    let field = field_of(&text, &text.equation()?)?;
    assumptions.extend(text.assumptions.to_vec());
    Ok(if step.generator.is_some() { field.written_as(Some(generator_name(step, "x")?), None, None) } else { field })
}

/// Whether a step's polynomial is a positive multiple of a monic one over Z.
pub fn is_monic(source: &str, step: &Step) -> Result<bool> {
    let text = Text::within(source, &step.text)?;
    Ok(polynomial_of(&text, &text.equation()?)?.0.split_content()?.1.leading_coefficient().is_one())
}

/// The name that a step gives its root, or else that of its variable.
pub fn generator_name(step: &Step, variable: &str) -> Result<String> {
    let Some(name) = &step.generator else {
        return Ok(if variable == MAGMA_GENERATOR { "a" } else { variable }.into());
    };
    let text = Text::new(name)?;
    text.as_name().map(String::from).ok_or_else(|| text.error_at(0, "a generator's name must be one word"))
}

pub fn family_polynomial(family: Family, argument: &str) -> Result<QPoly> {
    let integer = || read_integer(argument.into(), "the argument");
    let invalid = |message: &str| Error::InvalidField(message.into());
    let (constant, linear): (Rat, i64) = match family {
        Family::Cyclotomic => {
            let order = integer()?;
            return match order.to_u64().and_then(|order| u32::try_from(order).ok()) {
                _ if order.sign() <= 0 => Err(invalid("the order of a root of unity must be positive")),
                Some(order) if totient(order)? <= limits::FIELD_DEGREE => Ok(ZPoly::cyclotomic(order)?.to_rational()),
                _ => Err(Error::Limit(format!("the degree is past the limit of {}", limits::FIELD_DEGREE))),
            };
        }
        Family::SquareRoot => (argument.parse::<crate::Rational>()?.to_rat()?, 0),
        Family::SquarefreeRoot => {
            let mut part = integer()?;
            if part.bits() > 160 {
                return Err(invalid("Magma takes the squarefree part, which is out of reach: give the polynomial"));
            }
            for (prime, exponent) in if part.bits() > 1 { part.abs()?.factor()? } else { Vec::new() } {
                part = part.div(&prime.pow(exponent / 2 * 2)?)?;
            }
            (part.into(), 0)
        }
        Family::Discriminant => match integer()?.rem(&4.into())?.to_u64() {
            Some(parity @ (0 | 1)) => (integer()?.div(&4.into())?.into(), -(parity as i64)),
            _ => return Err(invalid("a discriminant must be 0 or 1 modulo 4")),
        },
    };
    Ok(QPoly::new(&[constant.mul(&(-1).into())?, linear.into(), 1.into()])?)
}

pub fn field_of(text: &Text, expression: &Expression) -> Result<NumberField> {
    text.refuse_lost_exponents()?;
    text.refuse_missing_leading_coefficient(expression)?;
    let (polynomial, variable) = polynomial_of(text, expression)?;
    if polynomial.degree() == Some(1)
        && let Some(&name) = text.names().first()
    {
        let is_alone = normalise(&polynomial)? == ZPoly::variable()?;
        text.refuse_named_value(name, is_alone, REMEDY)?;
        text.refuse_parameter(REMEDY)?;
        if is_alone && !["x", "y", "t", "X", "T", MAGMA_GENERATOR].contains(&name.0) {
            let sentence = format!("{} was read as a polynomial of degree 1, so the field is Q", abbreviate(name.0));
            text.assumptions.add(AssumptionKind::Name, sentence);
        }
        // So that `x₂ + 7` prints as it can be read back.
        if let Some((stem, index)) = lost_exponent(variable) {
            return NumberField::from_polynomial(&polynomial, Some(&format!("{stem}_{index}")));
        }
    }
    NumberField::from_polynomial(&polynomial, Some(variable))
}

/// The polynomial, and the name of its variable.
pub fn polynomial_of<'t>(text: &'t Text, polynomial: &Expression) -> Result<(QPoly, &'t str)> {
    let variable = match text.names()[..] {
        [] => "x",
        [(name, _)] => name,
        [(first, _), (second, offset), ..] => {
            let (first, second) = (abbreviate(first), abbreviate(second));
            let message = format!(
                "a number field has one variable, but '{first}' and '{second}' occur: \
                 a function field needs q, and a tower is written a^2 - 2, b^2 - a"
            );
            return Err(text.error_at(offset, message));
        }
    };
    let polynomial = text.evaluate(&Polynomials { variable }, polynomial)?;
    Ok((polynomial, if variable == MAGMA_GENERATOR { "a" } else { variable }))
}

/// Reads a polynomial over Z.
pub fn integer_polynomial(source: &str, variable: &str) -> Result<ZPoly> {
    let text = Text::new(source)?;
    text.evaluate(&Polynomials { variable }, &text.expression()?)?
        .as_integral()
        .ok_or_else(|| text.error_at(0, "expected integer coefficients"))
}
