//! Reading number fields and their elements, in whichever notation they have.

use super::generated::{self, Embedding};
use super::polynomial::{field_of, field_of_step, is_monic, polynomial_of};
use super::rings::Elements;
use super::tower;
use crate::error::{Error, Result, abbreviate};
use crate::number_field::{Element, NumberField};
use crate::pari::QPoly;
use crate::rational::read_integer;
use crate::syntax::definition::{Base, Definition, Family, Origin, Step};
use crate::syntax::scanner::{enclosed, split, uncommented};
use crate::syntax::shape::numbers;
use crate::syntax::{Algebra, AssumptionKind, Assumptions, Expression, Text, error_at};
use std::borrow::Cow;
use std::sync::OnceLock;

pub fn field(source: &str) -> Result<NumberField> {
    let assumptions = Assumptions::default();
    assumptions.judge_comments(source);
    let source = &*uncommented(source)?;
    let Definition { base, steps, names, mut origin } = Definition::read(source)?;
    let first_in_gp = steps.first().filter(|step| step.wants_monic && step.family.is_none());
    origin.is_replaced_in_gp = first_in_gp.is_some_and(|step| is_monic(source, step) == Ok(false));
    // No function says in which order such a list is.
    if let (Base::Unstated, [step]) = (&base, &steps[..])
        && let Some([first, _, .., last]) = numbers(step.text.trim()).as_deref()
        && *last != "1"
    {
        origin.may_be_reversed = *first == "1";
        if !origin.may_be_reversed {
            let sentence =
                "the list does not end in 1, but was read as all the coefficients, with the constant term first";
            assumptions.add(AssumptionKind::List, sentence);
        }
    }
    Ok(with_origin(field_over(source, base, steps, &names, &assumptions)?, origin, &assumptions))
}

fn with_origin(field: NumberField, origin: Origin, assumptions: &Assumptions) -> NumberField {
    let origin = Origin { assumed: assumptions.to_vec(), ..origin };
    if origin != Origin::default() {
        field.attached::<OnceLock<Origin>>().get_or_init(|| origin);
    }
    field
}

/// What the code that gave a field says beside it.
pub fn origin(field: &NumberField) -> &Origin {
    field.attached::<OnceLock<Origin>>().get_or_init(Origin::default)
}

fn field_over(
    source: &str,
    base: Base,
    mut steps: Vec<Step>,
    names: &[&str],
    assumptions: &Assumptions,
) -> Result<NumberField> {
    match base {
        Base::Generated(generators) => return generated::field(source, &generators, names, assumptions),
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
    field_of_steps(source, &steps, assumptions)
}

fn field_of_steps(source: &str, steps: &[Step], assumptions: &Assumptions) -> Result<NumberField> {
    match steps {
        [] => NumberField::rationals(),
        [step] => {
            let field = field_of_step(source, step, assumptions)?;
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
        _ => tower::field(source, steps, assumptions),
    }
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

pub fn element(field: &NumberField, source: &str, assumptions: &Assumptions) -> Result<Element> {
    let mut text = Text::new(source)?;
    if text.all_names().next().is_some() || source.contains('[') {
        let origin = origin(field);
        origin.check_owner(&text)?;
        origin.drop_conversions(&mut text, &|name| matches!(Text::new(name), Ok(name) if is_element(field, &name)));
        if origin.may_be_reversed {
            let sentence = "the field's list starts with 1, but was read with the constant term first: \
                            the other order would invert the generator";
            text.assumptions.add(AssumptionKind::List, sentence);
        }
    }
    if let Some(variable) = field.variable().filter(|&variable| variable != "a" && !field.is_named())
        && text.all_names().any(|(name, _)| name == "a")
    {
        text.assumptions.add(AssumptionKind::Alias, format!("a was read as the generator {}", abbreviate(variable)));
    }
    match (&field.model.generators, &field.model.embedding) {
        (Some(tower), None) => tower::separate_generators(&tower.list, &mut text),
        (_, Some(_)) => text.separate_named_roots(|name| field.variable() == Some(name)),
        _ => {}
    }
    let value = value(field, &text, &text.expression()?)?;
    assumptions.extend(text.assumptions.to_vec());
    Ok(field.wrap(value))
}

fn is_element(field: &NumberField, text: &Text) -> bool {
    text.expression().is_ok_and(|expression| value(field, text, &expression).is_ok())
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

impl NumberField {
    /// A tower of extensions. Each step is a polynomial in one new name, irreducible over the field
    /// of the steps before it. [`new`](Self::new) reads the same steps with commas between them.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    ///
    /// ```
    /// use sumsq::{NumberField, Sign};
    ///
    /// let field = NumberField::tower(["a^2 - 2", "b^2 - a"])?;
    /// assert_eq!((field.degree(), field.element("(1 + b)^3")?.to_string()), (4, "a*b + 3*b + 3*a + 1".into()));
    /// assert_eq!(field.element("b")?.hilbert_symbol(&field.element("1 - b")?)?, Sign::Plus);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "rnfequation", alias = "rnfinit")]
    pub fn tower(steps: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let steps: Vec<Step> = steps.into_iter().map(|step| Step::new(step.as_ref().to_owned())).collect();
        let assumptions = Assumptions::default();
        Ok(with_origin(field_of_steps("", &steps, &assumptions)?, Origin::default(), &assumptions))
    }

    /// One more step on top of Q, a polynomial's field or a tower. The text of an element of this
    /// field means the same number there.
    ///
    /// # Errors
    /// As [`tower`](Self::tower); [`Error::Unsupported`] if this field was given by radicals.
    ///
    /// ```
    /// let base = sumsq::NumberField::new("a^2 - 2")?;
    /// let (top, a) = (base.extension("b^2 - a")?, base.generator()?);
    /// assert!(top.element(a.to_string())?.is_square()? && !a.is_square()?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn extension(&self, polynomial: &str) -> Result<Self> {
        if self.model.generators.is_some() && self.model.embedding.is_some() {
            let message =
                "a field of radicals cannot be extended by a polynomial: build the whole tower from polynomials";
            return Err(Error::Unsupported { message: message.into(), length: None });
        }
        let below =
            if self.variable().is_some() || self.model.generators.is_some() { self.to_string() } else { String::new() };
        let tower = Self::tower(below.split(", ").filter(|step| !step.is_empty()).chain([polynomial]))?;
        Ok(tower.with_route(self.route()).with_factoring_of(self))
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
