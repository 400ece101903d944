//! From the user's description to a function field.

use super::text::{Notation, Ring, letter};
use crate::error::{Error, Result, abbreviate};
use crate::factoring::Factoring;
use crate::function_field::{Bivariate, FunctionField};
use crate::input::{Input, Source};
use crate::limits;
use crate::pari::{FiniteField, Int, Prime, ZPoly};
use crate::rational::read_integer;
use crate::syntax::definition::{Base, Definition, Origin, Step, size_of_finite_field};
use crate::syntax::scanner::uncommented;
use crate::syntax::{Assumption, AssumptionKind, Assumptions, Text, error_at, is_anonymous, same_name};

/// What the manuals of Sage, Magma and Oscar call the generator of a finite field.
const USUAL_CONSTANTS: [&str; 3] = ["a", "w", "o"];

/// Names that are seldom given to a constant.
const USUAL_VARIABLES: [&str; 8] = ["x", "y", "s", "t", "X", "Y", "S", "T"];

const EQUATION_REMEDY: &str = "give no field for F_q(x), or else an equation such as y^2 = x^3 + x";
const ELEMENT_REMEDY: &str = "write a rational function, such as (x^2 + 1)/x";

/// The description of a [`FunctionField`], for when q and an equation are not enough.
///
/// ```
/// use sumsq::{FunctionField, Length};
///
/// let field = FunctionField::builder(9).modulus("g^2 + 1").equation("y^2 = x^3 + g").build()?;
/// assert_eq!(field.element("1 + g")?.length()?, Length::Two);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct Builder<'a> {
    q: Input<'a>,
    modulus: Option<&'a str>,
    equation: Option<&'a str>,
    sample: Option<&'a str>,
    proves_primality: bool,
    is_printed: bool,
}

impl<'a> Builder<'a> {
    pub(in crate::function_field) fn new(q: Input<'a>) -> Self {
        Self { q, modulus: None, equation: None, sample: None, proves_primality: false, is_printed: false }
    }

    /// The minimal polynomial over F_p of a generator of F_q. Its variable, usually `g`, then
    /// names that constant.
    pub fn modulus(self, modulus: &'a str) -> Self {
        Self { modulus: Some(modulus), ..self }
    }

    /// The defining polynomial or equation. Without one, the field is F_q(x). It may also be the
    /// whole field, such as `F_3(t)`, if that has the same q.
    pub fn equation(self, equation: &'a str) -> Self {
        Self { equation: Some(equation), ..self }
    }

    /// Without an equation, names the variable as this text does. The default is `x`.
    pub fn variable_from(self, text: &'a str) -> Self {
        Self { sample: Some(text), ..self }
    }

    /// Whether a characteristic above 2^64 is proved prime, and not just tested by Baillie-PSW.
    pub fn proven_primes(self, proves_primality: bool) -> Self {
        Self { proves_primality, ..self }
    }

    /// The texts are as they were printed, such as a stored certificate has, so any name is a variable.
    pub(crate) fn printed(self) -> Self {
        Self { is_printed: true, ..self }
    }

    /// Checks the description and finds the constant field.
    ///
    /// # Errors
    /// [`Error::InvalidField`], [`Error::Reducible`], [`Error::Syntax`] or [`Error::Limit`].
    ///
    /// ```
    /// let field = sumsq::FunctionField::builder("3^5").variable_from("t + 1").build()?;
    /// assert_eq!(field.to_string(), "F_243(t)");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn build(self) -> Result<FunctionField> {
        let factoring = Factoring { proves_primality: self.proves_primality, ..Factoring::default() };
        let q = match &self.q.0 {
            Source::Text(text) => read_integer((*size_of_finite_field(text)?).into(), "q")?,
            Source::Number(_) => read_integer(self.q.clone(), "q")?,
        };
        let (prime, degree) = prime_power(&q, &factoring)?;
        let mut notation = constants(&prime, degree, self.modulus)?;
        let Some(equation) = self.equation else {
            // A fault in the sample is reported when it is read as an element.
            if let Some(Ok(mut text)) = self.sample.map(Text::new)
                && let Some((name, offset)) = variables(&mut text, &notation).first()
            {
                text.refuse_calls(ELEMENT_REMEDY)?;
                if !self.is_printed {
                    if degree > 1 && is_anonymous(name) {
                        let message = format!(
                            "this could be the generator of F_q or the variable: \
                             write {} for the one, with a modulus, and x for the other",
                            abbreviate(&notation.constant)
                        );
                        return Err(text.error_at(*offset, message));
                    }
                    refuse_constant(&text, (name, *offset), &notation, &USUAL_CONSTANTS)?;
                    text.refuse_lost_exponents()?;
                    if !text.raises(name) {
                        text.refuse_named_value((name, *offset), !text.has_sum(), ELEMENT_REMEDY)?;
                    }
                }
                notation.origin.assumed.extend(may_be_constant(name, &notation));
                notation.base.clone_from(name);
            }
            return rational(notation);
        };
        let assumptions = Assumptions::default();
        assumptions.extend(notation.origin.assumed.drain(..));
        assumptions.judge_comments(equation);
        let equation = &*uncommented(equation)?;
        let Definition { base, steps, origin, .. } = Definition::read(equation)?;
        // Its equation may be in the generator of any ring, so the field's name rules out none.
        let name = origin.name.filter(|_| !equation.contains(".1"));
        notation.origin = Origin { name, assumed: assumptions.to_vec(), ..origin };
        match (base, &steps[..]) {
            (Base::Unstated, [step]) => self.extension(notation, equation, step, None),
            (Base::Unstated, _) => self.extension(notation, equation, &Step::new(equation), None),
            (Base::Functions { size, variable }, steps) => {
                if size != "q" && read_integer((*size).into(), "q")? != q {
                    return Err(Error::InvalidField(format!(
                        "the field is over F_{}, but q is {q}",
                        abbreviate(&size)
                    )));
                }
                let text = Text::within(equation, variable)?;
                let name = text.as_name().filter(|name| !same_name(name, &notation.constant));
                notation.base =
                    name.ok_or_else(|| text.error_at(text.start(), "expected the name of one variable"))?.into();
                match steps {
                    [] => rational(notation),
                    [step] if step.family.is_none() => {
                        self.extension(notation.clone(), equation, step, Some(&notation.base))
                    }
                    _ => Err(error_at(
                        equation,
                        0,
                        "a function field is read with one equation over F_q(x), and no more",
                    )),
                }
            }
            _ => Err(error_at(equation, 0, format!("this is a number field: leave out q, or {EQUATION_REMEDY}"))),
        }
    }

    /// The field of one equation, whose base variable may have been stated.
    fn extension(
        &self,
        mut notation: Notation,
        source: &str,
        step: &Step,
        base: Option<&str>,
    ) -> Result<FunctionField> {
        let mut text = Text::within(source, &step.text)?;
        variables(&mut text, &notation);
        text.drop_assignment(2, Some(&notation.constant));
        let mut names = variables(&mut text, &notation);
        text.refuse_calls(EQUATION_REMEDY)?;
        if !self.is_printed {
            for (name, offset) in &names {
                refuse_constant(&text, (name, *offset), &notation, &[])?;
            }
            text.refuse_lost_exponents()?;
            for (name, offset) in names.iter().filter(|(name, _)| !text.raises(name)) {
                text.refuse_named_value((name, *offset), !text.has_sum(), EQUATION_REMEDY)?;
            }
        }
        if let Some(base) = base {
            names.retain(|(name, _)| !same_name(name, base));
            names.insert(0, (base.into(), 0));
        }
        if let Some((name, offset)) = names.get(2) {
            return Err(text.error_at(
                *offset,
                format!("a function field has two variables, but '{}' is a third name", abbreviate(name)),
            ));
        }
        if base.is_none() {
            names.sort_by_key(|(name, _)| rank(name));
        }
        (notation.base, notation.generator) = match &names[..] {
            [(base, _), (generator, _)] => (base.clone(), Some(generator.clone())),
            [(name, _)] if base.is_some() => (name.clone(), Some(if name == "y" { "z" } else { "y" }.into())),
            [(name, _)] if name == "Y" => ("X".into(), Some(name.clone())),
            [(name, _)] => (if name == "y" { "x" } else { name }.into(), Some("y".into())),
            _ => ("x".into(), Some("y".into())),
        };
        let equation = text.equation()?;
        text.refuse_missing_leading_coefficient(&equation)?;
        let polynomial = text.evaluate(&Ring { notation: &notation, curve: None }, &equation)?.numerator;
        if polynomial.degree() <= Some(0) {
            let generator = notation.generator_name().unwrap_or("y");
            return Err(Error::InvalidField(format!(
                "the equation does not involve the generator {generator}, so it defines no field"
            )));
        }
        if let (None, [(base, _), (generator, _)]) = (base, &names[..])
            && !matches!(notation.generator_name(), Some("y" | "Y"))
        {
            let (base, generator) = (abbreviate(base), abbreviate(generator));
            let sentence = format!(
                "{generator} was read as the generator, and {base} as the variable of F_q({base}): call the generator y"
            );
            text.assumptions.add(AssumptionKind::Name, sentence);
        }
        let unstated = names.iter().filter(|_| base.is_none());
        text.assumptions.extend(unstated.filter_map(|(name, _)| may_be_constant(name, &notation)));
        notation.origin.assumed.extend(text.assumptions.to_vec());
        if let Some(name) = &step.generator {
            let text = Text::new(name)?;
            let name =
                text.as_name().filter(|name| !same_name(name, &notation.base) && !same_name(name, &notation.constant));
            notation.generator =
                Some(name.ok_or_else(|| text.error_at(0, "the generator needs a name of its own"))?.into());
        }
        FunctionField::from_polynomial(notation, &polynomial)
    }
}

fn rational(notation: Notation) -> Result<FunctionField> {
    let y = Bivariate::variable(&notation.field)?;
    FunctionField::from_polynomial(notation, &y)
}

/// Of the two names in an equation, the one with the higher rank is the generator.
pub(in crate::function_field) fn rank(name: &str) -> (bool, String, String) {
    (name == "y", name.to_lowercase(), name.into())
}

/// Refuses a variable that is named as other programs name the generator of F_q: one of `usual`,
/// or Sage's `z2` for q = p².
fn refuse_constant(text: &Text, (name, offset): (&str, usize), notation: &Notation, usual: &[&str]) -> Result<()> {
    let degree = notation.field.degree();
    if degree > 1 && (name == format!("z{degree}") || usual.contains(&name) && notation.constant_value.is_none()) {
        let message = format!(
            "'{name}' could be a generator of F_q or a variable: \
             give its minimal polynomial in {name} as the modulus, or call the variable x"
        );
        return Err(text.error_at(offset, message));
    }
    Ok(())
}

/// Says so if a variable has no usual name, while the generator of F_q has none at all.
fn may_be_constant(name: &str, notation: &Notation) -> Option<Assumption> {
    (notation.field.degree() > 1 && notation.constant_value.is_none() && !USUAL_VARIABLES.contains(&name)).then(|| {
        let name = abbreviate(name);
        let sentence = format!("{name} was read as a variable: as a generator of F_q, it needs a modulus");
        Assumption::new(AssumptionKind::Name, sentence)
    })
}

/// The names in a text other than the constant's, after products such as `xy` are separated.
fn variables(text: &mut Text, notation: &Notation) -> Vec<(String, usize)> {
    let alone = text.names().into_iter().filter_map(|(name, _)| letter(name));
    text.separate_letters(&alone.chain(['x', 'y']).chain(letter(&notation.constant)).collect::<Vec<_>>());
    let names = text.names().into_iter().filter(|(name, _)| !same_name(name, &notation.constant));
    names.map(|(name, offset)| (name.into(), offset)).collect()
}

fn prime_power(q: &Int, factoring: &Factoring) -> Result<(Prime, usize)> {
    if q.bits() > limits::PRIME_BITS {
        return Err(Error::Limit(format!("q is past the limit of {} bits", limits::PRIME_BITS)));
    }
    let refusal = || Error::InvalidField(format!("q = {} is not a prime power", abbreviate(&q.to_string())));
    if *q < Int::from(2) {
        return Err(refusal());
    }
    let (prime, degree) = q.as_power()?;
    let prime = factoring.test(&prime)?.ok_or_else(refusal)?;
    if prime.is_two() {
        return Err(Error::InvalidField(
            "characteristic 2 is not supported: there a sum of squares is a square".into(),
        ));
    }
    if degree as usize > limits::CONSTANT_DEGREE {
        return Err(Error::Limit(format!(
            "the degree of F_q over F_p is past the limit of {}",
            limits::CONSTANT_DEGREE
        )));
    }
    Ok((prime, degree as usize))
}

/// F_q, with the default names for the variables.
fn constants(prime: &Prime, degree: usize, modulus: Option<&str>) -> Result<Notation> {
    let prime_field = FiniteField::prime(prime);
    let mut notation = Notation {
        field: prime_field.clone(),
        base: "x".into(),
        generator: None,
        constant: "g".into(),
        constant_value: None,
        origin: Origin::default(),
    };
    let Some(source) = modulus else {
        if degree > 1 {
            notation.field = FiniteField::with_modulus(&prime_field.standard_modulus(degree)?)?;
        }
        return Ok(notation);
    };

    let text = Text::new(source)?;
    text.refuse_calls("give the modulus as a polynomial, such as g^2 + 1")?;
    // A modulus is often printed in x, which here is taken.
    let name = text.names().first().map_or("g", |(name, _)| name).to_owned();
    let over_prime_field = Notation { base: name.clone(), ..notation.clone() };
    let value = text.evaluate(&Ring { notation: &over_prime_field, curve: None }, &text.equation()?)?;
    let modulus = value.numerator.coefficient(0)?.monic()?;
    if modulus.degree() != Some(degree) || !value.denominator.is_one() {
        return Err(Error::InvalidField(format!(
            "the modulus must be a polynomial of degree {degree}, as q = {prime}^{degree}"
        )));
    }
    let factor = modulus.factor()?.swap_remove(0).0;
    if *factor != modulus {
        let factor = abbreviate(&over_prime_field.print_base(&factor));
        return Err(Error::InvalidField(format!(
            "the modulus is reducible modulo {prime}: it has the factor {factor}"
        )));
    }
    if degree > 1 {
        notation.field = FiniteField::with_modulus(&factor)?;
    }
    if !["x", "y", "$.1"].contains(&name.as_str()) {
        notation.constant = name;
    } else {
        let sentence = format!("the root of the modulus was called g, so {name} is not that constant elsewhere");
        text.assumptions.add(AssumptionKind::Name, sentence);
    }
    notation.origin.assumed = text.assumptions.to_vec();
    notation.constant_value =
        Some(if degree > 1 { notation.field.element(&ZPoly::variable()?)? } else { modulus.coefficient(0)?.neg()? });
    Ok(notation)
}
