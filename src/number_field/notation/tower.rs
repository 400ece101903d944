//! Towers such as `a^2 - 2, b^2 - a`.

use super::generators::{Generator, Generators, past_the_limit, value_of};
use super::polynomial::{family_polynomial, field_of_step, generator_name};
use super::relative::{Extension, Relative, over_any_field};
use crate::error::{Error, Result, abbreviate};
use crate::gather::TryVec;
use crate::limits;
use crate::number_field::NumberField;
use crate::pari::QPoly;
use crate::syntax::definition::Step;
use crate::syntax::{Assumptions, Budget, Expression, Node, Terms, Text, is_anonymous, same_name};

const REMEDY: &str = "each step of a tower is a polynomial with one new name, as in a^2 - 2, b^2 - a";

/// A step whose names have been checked.
struct Storey<'a> {
    step: &'a Step<'a>,
    text: Text<'a>,
    variable: String,
    generator: String,
}

/// Checks the names and the degree of a whole tower, before any of it is built.
fn plan<'a>(source: &'a str, steps: &'a [Step<'a>]) -> Result<Vec<Storey<'a>>> {
    let (mut storeys, mut degree): (Vec<Storey>, u64) = (Vec::new(), 1);
    for step in steps {
        let mut text = Text::within(source, &step.text)?;
        let is_known = |name: &str| storeys.iter().any(|storey| same_name(&storey.generator, name));
        text.drop_assignment(storeys.len() + 1, None);
        if storeys.iter().all(|storey| storey.generator.chars().count() == 1) {
            let alone =
                text.names().into_iter().map(|(name, _)| name).chain(storeys.iter().map(|storey| &*storey.generator));
            let letters: Vec<char> = alone.filter_map(|name| name.parse().ok()).collect();
            text.separate_letters(&letters);
        }
        text.refuse_calls(REMEDY)?;
        let new: Vec<_> = text.names().into_iter().filter(|(name, _)| !is_known(name)).collect();
        let is_list = step.family.is_some() || step.text.starts_with('[');
        let variable = match new[..] {
            [(name, _)] => name,
            [] if is_list => "x",
            [] => return Err(text.error_at(text.start(), format!("this has no new name: {REMEDY}"))),
            [_, (_, offset), ..] => return Err(text.error_at(offset, format!("this is a second new name: {REMEDY}"))),
        };
        let own_degree = match step.family {
            Some(family) => family_polynomial(family, &step.text)?.degree().unwrap_or(0) as u64,
            None => {
                let equation = text.equation()?;
                let own_degree = text.degree_in(variable, &equation);
                if let [name] = new[..] {
                    refuse_typos(&text, &equation, name, own_degree < 2, &storeys)?;
                }
                own_degree
            }
        };
        degree = degree.saturating_mul(own_degree.max(1));
        if degree > limits::FIELD_DEGREE as u64 || storeys.len() > limits::NESTING {
            return Err(past_the_limit());
        }
        let (variable, generator) = (variable.to_owned(), generator_name(step, variable)?);
        if is_known(&generator) {
            return Err(
                text.error_at(text.start(), format!("two generators are named {}: {REMEDY}", abbreviate(&generator)))
            );
        }
        storeys.push(Storey { step, text, variable, generator });
    }
    Ok(storeys)
}

/// Refuses a step whose new name is unlikely to be its variable.
fn refuse_typos(
    text: &Text,
    equation: &Expression,
    (name, offset): (&str, usize),
    is_linear: bool,
    earlier: &[Storey],
) -> Result<()> {
    if is_linear {
        text.refuse_lost_exponents()?;
        text.refuse_named_value((name, offset), !text.has_sum(), REMEDY)?;
    }
    // Whoever writes `x^2 - 2, x^2 - a` or `x^2 - 2, x^2 - K.1^3` takes x for the variable again,
    // and the new name for the first root.
    let first_term = if let Node::Sum(terms) = &equation.node { &terms[0].1 } else { equation };
    let is_linear_aside = is_linear && text.degree_in(name, first_term) == 0;
    let is_raised_again = |storey: &&Storey| {
        same_name(&storey.variable, &storey.generator) && text.degree_in(&storey.variable, equation) > 1
    };
    match earlier.iter().find(is_raised_again) {
        Some(Storey { variable, .. }) if is_linear_aside || is_anonymous(name) => {
            let variable = abbreviate(variable);
            let message = format!(
                "{variable} already names a root, so this would be the variable, which is unlikely: \
                 {REMEDY}, and a linear step starts with it"
            );
            Err(text.error_at(offset, message))
        }
        _ => Ok(()),
    }
}

pub fn field(source: &str, steps: &[Step], assumptions: &Assumptions) -> Result<NumberField> {
    let storeys = plan(source, steps)?;
    let mut field = field_of_step(source, &steps[0], assumptions)?;
    let mut list = vec![Generator::new(storeys[0].generator.clone(), field.generator()?.value().clone())];
    let (mut description, budget) = (field.to_string(), Budget::default());
    for Storey { step, text, variable, generator } in &storeys[1..] {
        let constant = |name: &str| value_of(&list, name);
        let ring = Relative { field: &field, variable: Some(variable), constant: &constant, names: &|| REMEDY.into() };
        let polynomial = match step.family {
            Some(family) => over_any_field(&family_polynomial(family, &step.text)?)?,
            None => budget.admit(&ring, text.evaluate(&ring, &text.equation()?)?)?,
        };
        assumptions.extend(text.assumptions.to_vec());
        if polynomial.len() < 2 {
            return Err(Error::InvalidField(format!("the polynomial of {} is constant", abbreviate(generator))));
        }
        let print = |polynomial: &[QPoly]| {
            let coefficients = polynomial.iter().map(|value| field.print(value)).try_vec()?;
            Ok::<_, Error>(Terms::polynomial(generator, coefficients.into_iter()))
        };
        description = format!("{description}, {}", print(&polynomial)?);
        let (next, root) = if polynomial.len() == 2 {
            (field.clone(), ring.monic(&polynomial)?[0].neg()?)
        } else {
            let compositum = match ring.factor_or_adjoin(&polynomial)? {
                Ok(compositum) => compositum,
                Err(factor) => return Err(Error::Reducible { factor: abbreviate(&print(&ring.monic(&factor)?)?) }),
            };
            let extension = Extension::new(&compositum, &compositum.polynomial)?;
            for earlier in &mut list {
                earlier.value = extension.lift(&earlier.value)?;
            }
            (extension.field, extension.root)
        };
        list.push(Generator::new(generator.clone(), root));
        let given = list.iter().map(|generator| generator.value.clone()).collect();
        field = next.with_generators(Generators::new(&next, description.clone(), list.clone(), given)?, None)?;
    }
    Ok(field)
}

/// Reads `ab` as a product, if every generator is one letter.
pub fn separate_generators(list: &[Generator], text: &mut Text) {
    let letters: Option<Vec<char>> = list.iter().map(|generator| generator.spelling.parse().ok()).collect();
    text.separate_letters(&letters.unwrap_or_default());
}

/// Reads an element in the names of a tower's generators.
pub fn element(field: &NumberField, list: &[Generator], text: &Text, expression: &Expression) -> Result<QPoly> {
    let names = || format!("the generators are {}, and there are no other names or functions", field.list_generators());
    let constant = |name: &str| value_of(list, name);
    Relative { field, variable: None, constant: &constant, names: &names }.element(text, expression)
}
