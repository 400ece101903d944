//! Reading number fields and their elements.

use super::{Element, NumberField};
use crate::error::{Error, Result, abbreviate};
use crate::limits;
use crate::pari::{Int, QPoly, Rat, ZPoly};
use crate::syntax::{Algebra, Expression, Monomial, Text, check_load, lost_exponent, same_name};

/// How gp, Sage, Magma and papers write the rationals.
const NAMES_OF_Q: [&str; 10] =
    ["Q", "QQ", "ℚ", "\\Q", "\\QQ", "\\mathbb{Q}", "\\mathbbQ", "\\mathbf{Q}", "Rationals()", "RationalField()"];

const MAGMA_GENERATOR: &str = "$.1";

const REMEDY: &str = "give the defining polynomial, such as x^2 + 7 for Q(sqrt(-7)), or Q for the rationals";

pub fn field(source: &str) -> Result<NumberField> {
    if source.len() < 32 && NAMES_OF_Q.contains(&source.replace([' ', '$', ';'], "").trim()) {
        return NumberField::rationals();
    }
    let text = Text::new(source)?;
    text.refuse_calls(REMEDY)?;
    field_of(&text, &text.equation()?)
}

/// A field as it was printed, such as a stored certificate has, where any name is a variable.
pub fn printed_field(source: &str) -> Result<NumberField> {
    field(source).or_else(|refusal| {
        let literal = Text::new(source).and_then(|text| {
            let (polynomial, variable) = polynomial_of(&text, &text.expression()?)?;
            NumberField::from_polynomial(&polynomial, Some(variable))
        });
        literal.ok().filter(|field| field.to_string() == source).ok_or(refusal)
    })
}

fn field_of(text: &Text, expression: &Expression) -> Result<NumberField> {
    text.refuse_lost_exponents()?;
    text.refuse_missing_leading_coefficient(expression)?;
    let (polynomial, variable) = polynomial_of(text, expression)?;
    if polynomial.degree() == Some(1)
        && let Some(&name) = text.names().first()
    {
        let is_alone = normalise(&polynomial)? == ZPoly::variable()?;
        text.refuse_named_value(name, is_alone, REMEDY)?;
        // So that `x₂ + 7` prints as it can be read back.
        if let Some((stem, index)) = lost_exponent(variable) {
            return NumberField::from_polynomial(&polynomial, Some(&format!("{stem}_{index}")));
        }
    }
    NumberField::from_polynomial(&polynomial, Some(variable))
}

/// The polynomial, and the name of its variable.
fn polynomial_of<'t>(text: &'t Text, polynomial: &Expression) -> Result<(QPoly, &'t str)> {
    let variable = match text.names()[..] {
        [] => "x",
        [(name, _)] => name,
        [(first, _), (second, offset), ..] => {
            let (first, second) = (abbreviate(first), abbreviate(second));
            let message = format!(
                "a number field has one variable, but '{first}' and '{second}' occur; a function field needs q"
            );
            return Err(text.error_at(offset, message));
        }
    };
    let polynomial = text.evaluate(&Polynomials { variable }, polynomial)?;
    Ok((polynomial, if variable == MAGMA_GENERATOR { "a" } else { variable }))
}

pub fn element(field: &NumberField, source: &str) -> Result<Element> {
    let text = Text::new(source)?;
    Ok(field.wrap(text.evaluate(&Elements(field), &text.expression()?)?))
}

/// An element of the field that its own `Mod` names, or else of Q.
pub fn self_contained_element(source: &str) -> Result<Element> {
    let text = Text::new(source)?;
    let expression = text.expression()?;
    let field = expression.first_modulus().map_or_else(NumberField::rationals, |modulus| field_of(&text, modulus))?;
    Ok(field.wrap(text.evaluate(&Elements(&field), &expression)?))
}

/// Reads a polynomial over Z.
pub fn integer_polynomial(source: &str, variable: &str) -> Result<ZPoly> {
    let text = Text::new(source)?;
    text.evaluate(&Polynomials { variable }, &text.expression()?)?
        .as_integral()
        .ok_or_else(|| text.error_at(0, "expected integer coefficients"))
}

/// The primitive multiple with a positive leading coefficient.
pub fn normalise(polynomial: &QPoly) -> Result<ZPoly> {
    if let Some(monic) = polynomial.as_integral().filter(|integral| integral.leading_coefficient().is_one()) {
        return Ok(monic);
    }
    let primitive = polynomial.split_content()?.1;
    if primitive.leading_coefficient().is_negative() { primitive.scale(&(-1).into()) } else { Ok(primitive) }
}

fn size_load(coefficients: usize, bits: u64) -> f64 {
    (bits as f64 / limits::INTEGER_BITS as f64).max(coefficients as f64 * bits as f64 / limits::TOTAL_BITS as f64)
}

pub fn polynomial_load(polynomial: &QPoly) -> f64 {
    let degree = polynomial.degree().unwrap_or(0);
    size_load(degree + 1, polynomial.bits()).max(degree as f64 / limits::FIELD_DEGREE as f64)
}

/// The load of an element whose coefficients have this many bits.
pub fn element_load(field: &NumberField, bits: u64) -> f64 {
    size_load(field.degree(), bits)
}

fn sum_of_monomials(terms: &[Monomial]) -> Result<QPoly> {
    let length = terms.iter().map(|term| term.exponents[0] + 1).max().unwrap_or(0);
    let mut coefficients: Vec<Option<Rat>> = vec![None; length];
    for term in terms {
        let numerator = Int::from_digits(term.is_negative, term.numerator.unwrap_or("1"))?;
        let value = match term.denominator {
            None => numerator.into(),
            Some(digits) => Rat::new(&numerator, &Int::from_digits(false, digits)?)?,
        };
        let slot = &mut coefficients[term.exponents[0]];
        *slot = Some(match slot.take() {
            None => value,
            Some(earlier) => earlier.add(&value)?,
        });
    }
    QPoly::new(&coefficients.into_iter().map(|value| value.unwrap_or_else(|| 0.into())).collect::<Vec<_>>())
}

/// The operations that Q[x] and its quotients share.
macro_rules! linear_operations {
    () => {
        type Value = QPoly;

        fn add(&self, a: &QPoly, b: &QPoly) -> Result<QPoly> {
            a.add(b)
        }

        fn neg(&self, a: &QPoly) -> Result<QPoly> {
            a.neg()
        }
    };
}

/// Q[x], in which defining polynomials are read.
struct Polynomials<'a> {
    variable: &'a str,
}

impl Algebra for Polynomials<'_> {
    linear_operations!();

    fn variable(&self, name: &str) -> Option<usize> {
        same_name(name, self.variable).then_some(0)
    }

    fn describe_names(&self) -> String {
        format!("the variable is {}", self.variable)
    }

    fn polynomial(&self, terms: &[Monomial]) -> Result<QPoly> {
        sum_of_monomials(terms)
    }

    fn mul(&self, a: &QPoly, b: &QPoly) -> Result<QPoly> {
        a.mul(b)
    }

    /// Exact division, as in (x^5 - 1)/(x - 1).
    fn div(&self, a: &QPoly, b: &QPoly) -> Result<QPoly> {
        let excess = a.degree().unwrap_or(0).saturating_sub(b.degree().unwrap_or(0));
        if b.degree() > Some(0) {
            check_load(size_load(excess, excess as u64 * b.bits()))?;
        }
        a.divide_exactly(b)?.ok_or_else(|| Error::InvalidArgument("this division does not give a polynomial".into()))
    }

    fn load(&self, value: &QPoly) -> f64 {
        polynomial_load(value)
    }

    fn agrees_with_modulus(&self, _: &Text, _: &Expression) -> Result<bool> {
        Ok(false)
    }
}

/// A field, with its elements as reduced polynomials in θ.
pub struct Elements<'a>(pub &'a NumberField);

impl Algebra for Elements<'_> {
    linear_operations!();

    fn variable(&self, name: &str) -> Option<usize> {
        self.0
            .variable()
            .filter(|&variable| same_name(name, variable) || name == "a" || name == MAGMA_GENERATOR)
            .map(|_| 0)
    }

    fn describe_names(&self) -> String {
        match self.0.variable() {
            Some(variable) => format!("the generator is {variable}, and there are no other names or functions"),
            None => "no field was given, so the element must be rational".into(),
        }
    }

    fn polynomial(&self, terms: &[Monomial]) -> Result<QPoly> {
        if self.0.variable().is_none() && terms.iter().any(|term| term.exponents[0] > 0) {
            return Err(Error::InvalidArgument("a list of coefficients needs a field".into()));
        }
        self.0.evaluate_at_generator(&sum_of_monomials(terms)?)
    }

    fn mul(&self, a: &QPoly, b: &QPoly) -> Result<QPoly> {
        a.mul_mod(b, self.0.monic())
    }

    fn div(&self, a: &QPoly, b: &QPoly) -> Result<QPoly> {
        if let Some(degree) = b.degree().filter(|&degree| degree > 0) {
            // The inverse has the norm as its denominator.
            check_load(
                element_load(
                    self.0,
                    self.0.degree() as u64 * b.bits() + degree as u64 * self.0.model.polynomial.bits(),
                ) / 4.0,
            )?;
        }
        a.div_mod(b, self.0.monic())
    }

    fn load(&self, value: &QPoly) -> f64 {
        size_load(value.degree().unwrap_or(0) + 1, value.bits())
    }

    fn agrees_with_modulus(&self, text: &Text, modulus: &Expression) -> Result<bool> {
        let Some(&(variable, _)) = text.names().first().filter(|(name, _)| self.variable(name).is_some()) else {
            return Ok(false);
        };
        let modulus = text.evaluate(&Polynomials { variable }, modulus)?;
        Ok(!modulus.is_zero() && normalise(&modulus)? == self.0.model.polynomial)
    }
}
