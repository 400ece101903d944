//! Reading number fields and their elements.

use super::named::{Embedding, generated, totient, tower};
use super::{Element, NumberField};
use crate::error::{Error, Result, abbreviate};
use crate::limits;
use crate::pari::{Int, QPoly, Rat, ZPoly};
use crate::rational::read_integer;
use crate::syntax::definition::{Base, Definition, Family, Step, enclosed, split};
use crate::syntax::{Algebra, Expression, Monomial, Text, check_load, error_at, lost_exponent, same_name};
use std::borrow::Cow;

const MAGMA_GENERATOR: &str = "$.1";

const REMEDY: &str =
    "give a polynomial such as x^2 + 7, generators such as Q(sqrt(-7)) or Q(zeta_8), or Q for the rationals";

pub fn field(source: &str) -> Result<NumberField> {
    let Definition { base, mut steps } = Definition::read(source)?;
    match base {
        Base::Generated(generators) => return generated::field(source, &generators),
        Base::Functions { .. } => {
            return Err(error_at(source, 0, "this is a function field: give its q, or in Rust use FunctionField"));
        }
        _ => {}
    }
    // A list that has names is one of polynomials, not of coefficients.
    if let [Step { text: Cow::Borrowed(text), family: None, .. }] = steps[..]
        && text.starts_with('[')
        && let Some(list) = enclosed(text, "[").filter(|list| list.contains('^') && list.contains(char::is_alphabetic))
    {
        steps = split(list, &[',']).into_iter().map(Step::new).collect();
    }
    field_of_steps(source, &steps)
}

pub fn field_of_steps(source: &str, steps: &[Step]) -> Result<NumberField> {
    match steps {
        [] => NumberField::rationals(),
        [step] => {
            let field = field_of_step(source, step)?;
            let radical = match step.family.filter(|_| step.is_principal) {
                None => return Ok(field),
                Some(Family::Cyclotomic) => format!("zeta_{}", read_integer((*step.text).into(), "the order")?),
                Some(_) => {
                    format!("sqrt({}/{})", field.polynomial().coefficient(0).neg()?, field.polynomial().coefficient(2))
                }
            };
            let embedding = Embedding::sending_generator_to(&field, &radical.replace("/1)", ")"))?;
            Ok(field.written_as(field.variable().map(String::from), None, Some(embedding)))
        }
        _ => tower::field(source, steps),
    }
}

/// The field of one polynomial over Q.
pub fn field_of_step(source: &str, step: &Step) -> Result<NumberField> {
    if let Some(family) = step.family {
        let build =
            if family == Family::Cyclotomic { NumberField::from_irreducible } else { NumberField::from_polynomial };
        return build(&family_polynomial(family, &step.text)?, Some(&generator_name(step, "x")?));
    }
    let mut text = Text::within(source, &step.text)?;
    text.drop_assignment(1, None);
    text.refuse_calls(REMEDY)?;
    let field = field_of(&text, &text.equation()?)?;
    Ok(if step.generator.is_some() { field.written_as(Some(generator_name(step, "x")?), None, None) } else { field })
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
    QPoly::new(&[constant.mul(&(-1).into())?, linear.into(), 1.into()])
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
        text.refuse_parameter(REMEDY)?;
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
                "a number field has one variable, but '{first}' and '{second}' occur: \
                 a function field needs q, and a tower is written a^2 - 2, b^2 - a"
            );
            return Err(text.error_at(offset, message));
        }
    };
    let polynomial = text.evaluate(&Polynomials { variable }, polynomial)?;
    Ok((polynomial, if variable == MAGMA_GENERATOR { "a" } else { variable }))
}

pub fn element(field: &NumberField, source: &str) -> Result<Element> {
    let mut text = Text::new(source)?;
    match (&field.model.generators, &field.model.embedding) {
        (Some(tower), None) => tower::separate_generators(&tower.list, &mut text),
        (_, Some(_)) => text.separate_named_roots(field.variable()),
        _ => {}
    }
    Ok(field.wrap(value(field, &text, &text.expression()?)?))
}

/// Evaluates a part of some text in the field's notation.
pub fn value(field: &NumberField, text: &Text, expression: &Expression) -> Result<QPoly> {
    let is_variable = |name: &str| Elements(field).variable(name).is_some();
    match (&field.model.generators, &field.model.embedding) {
        (Some(tower), None) => tower::element(field, &tower.list, text, expression),
        (_, Some(embedding)) if field.is_named() || text.has_radicals(expression, is_variable) => {
            embedding.element(field, text, expression)
        }
        _ => text.evaluate(&Elements(field), expression),
    }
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

pub fn sum_of_monomials(terms: &[Monomial]) -> Result<QPoly> {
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

    fn describe_radical(&self, radical: &str) -> String {
        format!("give a polynomial with rational coefficients, or generators, as in Q({radical})")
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

    fn describe_radical(&self, radical: &str) -> String {
        match self.0.variable() {
            Some(variable) => format!(
                "in the field of a polynomial, a radical could be any of its conjugates: \
                 write the element in {variable}, or give the field by generators, as in Q({radical})"
            ),
            None => format!("no field was given, and the answer depends on it: give one, as in --field 'Q({radical})'"),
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

/// Reads any expression without names, such as `2^127 - 1`.
impl std::str::FromStr for crate::Rational {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let element = NumberField::rationals()?.element(text)?;
        element.to_rational().ok_or_else(|| Error::internal("an element of Q is not rational"))
    }
}
