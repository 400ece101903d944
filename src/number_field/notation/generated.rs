//! Q(α, β, …): a subfield of the field of all the radicals in its generators.

use super::generators::{Generator, Generators, monomials, past_the_limit};
use super::radicals::{Outcome, Radicals, totient};
use super::relative::Relative;
use super::rings::Elements;
use crate::cache::Recent;
use crate::error::{Error, Result, abbreviate};
use crate::gather::TryVec;
use crate::limits;
use crate::number_field::NumberField;
use crate::pari::{QPoly, Rat, Span};
use crate::syntax::{Assumptions, Budget, Expression, Radical, Text, as_base, same_name};
use num_integer::gcd;
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::Arc;

/// An element may pass through a larger field, as sqrt(2)·sqrt(3) does in Q(sqrt(6)), up to this degree.
const DETOUR_DEGREE: usize = 64;

/// The key of the field's θ among the radicals' values.
const THETA: &str = "#theta";

const RADICALS: &str = "a generator is made of rational numbers, radicals such as sqrt(2) or 2^(1/3), i and zeta_n; \
                        for a root of a polynomial, give that polynomial as the field";

/// A field inside a field of radicals.
struct Inclusion {
    radicals: Radicals,
    /// The powers of its θ there, unless the two fields are the same.
    subfield: Option<Span>,
}

impl Inclusion {
    fn new(radicals: Radicals, degree: usize) -> Result<Self> {
        let (field, theta) = (&radicals.field, &radicals.values[THETA]);
        if degree == field.degree() && *theta == QPoly::variable()? {
            return Ok(Self { radicals, subfield: None });
        }
        let subfield = Span::new(&field.powers(theta, degree)?, field.degree())?;
        Ok(Self { radicals, subfield: Some(subfield) })
    }

    /// A value of the larger field as one of the smaller, if it lies there.
    fn restrict(&self, value: QPoly) -> Result<Option<QPoly>> {
        let Some(subfield) = &self.subfield else { return Ok(Some(value)) };
        Ok(subfield.coordinates(&value)?.map(|coordinates| QPoly::new(&coordinates)).transpose()?)
    }
}

/// An embedding of a field in C, by which its elements may be written with radicals.
pub struct Embedding {
    own: Arc<Inclusion>,
    /// With the further radicals of recent elements, by their spellings.
    further: Recent<Vec<(String, bool)>, Arc<Inclusion>>,
}

impl Embedding {
    fn new(mut radicals: Radicals, theta: QPoly, degree: usize) -> Result<Self> {
        radicals.values.insert(THETA.into(), theta);
        radicals.largest_degree = radicals.field.degree().max(DETOUR_DEGREE);
        Ok(Self { own: Arc::new(Inclusion::new(radicals, degree)?), further: Recent::default() })
    }

    /// The embedding in which the generator of a field is this radical.
    pub fn sending_generator_to(field: &NumberField, radical: &str) -> Result<Self> {
        let text = Text::new(radical)?;
        let expression = text.expression()?;
        let mut radicals = field_of_radicals(&[(&text, &expression)])?.0;
        let generator = value_in(&radicals, &text, &expression, &String::new)?;
        let theta = generator.scale(&field.scale().clone().into())?;
        // The field's own names come before any radical that is spelled like them.
        for name in field.variable().into_iter().chain(["a", "$.1"]) {
            radicals.values.retain(|known, _| !same_name(known, name));
            radicals.values.insert(name.into(), generator.clone());
        }
        Self::new(radicals, theta, field.degree())
    }

    /// Reads an element of the field that is embedded.
    pub fn element(&self, field: &NumberField, text: &Text, expression: &Expression) -> Result<QPoly> {
        let names = || {
            format!("an element is written with {}, or other radicals that lie in the field", field.list_generators())
        };
        let outside = |radical: &Radical| {
            let (name, field) = (abbreviate(&radical.name()), abbreviate(&field.to_string()));
            let message =
                format!("{name} does not lie in the field {field}: give a field that has it among its generators");
            text.error_at(radical.offset, message)
        };
        let mut radicals = Vec::new();
        text.collect_radicals(expression, &mut radicals)?;
        let is_known = |radical: &Radical| self.own.radicals.value_of(&radical.name()).is_some();
        let sole_root = self.own.radicals.sole_root.as_ref().filter(|_| radicals.iter().all(is_known));
        let is_settled = |radical: &&Radical| {
            is_known(radical) && (!radical.may_mean_real_root() || sole_root == Some(&radical.name()))
        };
        let open = radicals.iter().filter(|radical| !is_settled(radical));
        let unknown: Vec<_> = open.map(|radical| (radical.name(), radical.has_root_sign)).collect();
        let enlarge = || {
            let mut larger = self.own.radicals.clone();
            for radical in &radicals {
                match larger.adjoin(text, radical, &names)? {
                    Outcome::Found => {}
                    Outcome::Ambiguous => return Err(two_readings(text, radical)),
                    Outcome::Outside => return Err(outside(radical)),
                }
            }
            Inclusion::new(larger, field.degree()).map(Arc::new)
        };
        let inclusion = if unknown.is_empty() { self.own.clone() } else { self.further.get(&unknown, enlarge)? };
        if let Some(value) = inclusion.restrict(value_in(&inclusion.radicals, text, expression, &names)?)? {
            return Ok(value);
        }
        for radical in &radicals {
            if inclusion
                .radicals
                .value_of(&radical.name())
                .map(|root| inclusion.restrict(root))
                .transpose()?
                .flatten()
                .is_none()
            {
                return Err(outside(radical));
            }
        }
        Err(Error::internal("an element is outside the field of its radicals"))
    }
}

fn value_in(radicals: &Radicals, text: &Text, expression: &Expression, names: &dyn Fn() -> String) -> Result<QPoly> {
    let constant = |name: &str| radicals.value_of(name);
    Relative { field: &radicals.field, variable: None, constant: &constant, names }.element(text, expression)
}

fn two_readings(text: &Text, radical: &Radical) -> Error {
    let message = format!(
        "this could be the real root or the principal one: take the minus out of the root, or write {}",
        abbreviate(&radical.name())
    );
    text.error_at(radical.offset, message)
}

/// The field of some expressions in radicals, which code may have given names.
pub fn field(
    source: &str,
    generators: &[Cow<str>],
    aliases: &[&str],
    assumptions: &Assumptions,
) -> Result<NumberField> {
    let mut texts = generators.iter().map(|generator| Text::within(source, generator)).try_vec()?;
    texts.iter_mut().for_each(|text| text.separate_named_roots(|_| false));
    let expressions = texts.iter().map(Text::expression).try_vec()?;
    for (text, generator) in texts.iter().zip(generators) {
        text.assumptions.judge_item(generator, "generators");
        assumptions.extend(text.assumptions.to_vec());
    }
    let formulas: Vec<_> = texts.iter().zip(&expressions).collect();
    let (mut radicals, mut list) = field_of_radicals(&formulas)?;
    let (whole, names) = (radicals.field.clone(), || RADICALS.into());
    let budget = Budget::default();
    let given = formulas
        .iter()
        .map(|(text, expression)| budget.admit(&Elements(&whole), value_in(&radicals, text, expression, &names)?));
    let mut given = given.try_vec()?;
    for (&alias, value) in aliases.iter().zip(&given) {
        // `I` is looked up as `i`.
        let name = Text::within(source, alias)?.expression()?.to_string();
        if radicals.value_of(&name).is_some_and(|known| known != *value) {
            return Err(Error::InvalidField(format!("{} would name two numbers", abbreviate(alias))));
        }
        radicals.values.insert(name, value.clone());
    }
    let spellings: Vec<String> = expressions.iter().map(ToString::to_string).collect();
    let description = format!("Q({})", spellings.join(", "));

    let has_every_radical = list.iter().all(|radical| given.contains(&radical.value));
    let subfield = if has_every_radical { None } else { proper_subfield(&whole, &given)? };
    let Some((field, generator)) = subfield else {
        let embedding = Embedding::new(radicals, QPoly::variable()?.rem(whole.monic())?, whole.degree())?;
        return whole.with_generators(Generators::new(&whole, description, list, given)?, Some(embedding));
    };
    let embedding = Embedding::new(radicals, generator.scale(&field.scale().clone().into())?, field.degree())?;
    for value in &mut given {
        *value =
            embedding.own.restrict(value.clone())?.ok_or_else(|| Error::internal("a subfield lacks a generator"))?;
    }
    list = spellings.into_iter().zip(&given).map(|(spelling, value)| Generator::new(spelling, value.clone())).collect();
    field.with_generators(Generators::new(&field, description, list, given)?, Some(embedding))
}

/// The field that some values generate, and a primitive element of it, unless that is everything.
fn proper_subfield(whole: &NumberField, values: &[QPoly]) -> Result<Option<(NumberField, QPoly)>> {
    let degree = if values.len() > 1 { Some(monomials(whole, values)?.0.len()) } else { None };
    if degree == Some(whole.degree()) {
        return Ok(None);
    }
    // All but finitely many of the sums of k^j times the j-th value are primitive.
    let mut ratio = 0_u64;
    loop {
        ratio += 1;
        let sum = values.iter().try_rfold(QPoly::new(&[])?, |sum, value| sum.scale(&ratio.into())?.add(value))?;
        let minimal = sum.primitive_minimal_polynomial(whole.monic())?;
        if minimal.degree() == Some(whole.degree()) {
            return Ok(None);
        }
        if degree.is_none() || degree == minimal.degree() {
            return Ok(Some((NumberField::from_irreducible(&minimal.to_rational(), Some("x"))?, sum)));
        }
    }
}

/// The field of all the radicals in some formulas, and those radicals, the inner ones first.
fn field_of_radicals(formulas: &[(&Text, &Expression)]) -> Result<(Radicals, Vec<Generator>)> {
    let mut found: Vec<(&Text, Radical)> = Vec::new();
    for &(text, expression) in formulas {
        let mut radicals = Vec::new();
        text.collect_radicals(expression, &mut radicals)?;
        if radicals.is_empty() {
            return Err(text.error_at(text.start(), format!("this holds no radical: {RADICALS}")));
        }
        found.extend(radicals.into_iter().map(|radical| (text, radical)));
    }
    let mut radicals = Radicals::cyclotomic(admit(&found)?)?;
    for (text, radical) in &found {
        match radicals.adjoin(text, radical, &|| RADICALS.into())? {
            Outcome::Found => {}
            // The roots of one irreducible polynomial all generate the same field.
            Outcome::Ambiguous if found.len() == 1 && radicals.field.degree() as u64 == radical.index => {
                radicals.sole_root = Some(radical.name());
            }
            Outcome::Ambiguous => return Err(two_readings(text, radical)),
            Outcome::Outside => return Err(past_the_limit()),
        }
    }
    let generator = |(_, radical): &(_, Radical)| {
        let value = radicals.value_of(&radical.name()).ok_or_else(|| Error::internal("a radical was lost"))?;
        Ok(match radical.radicand {
            Some(radicand) => Generator { index: radical.index, ..Generator::new(radicand.to_string(), value) },
            None => Generator::new(radical.name(), value),
        })
    };
    let list = found.iter().map(generator).try_vec()?;
    Ok((radicals, list))
}

/// The order of all the roots of unity together, if a bound on the degree of the radicals is within
/// the limit. The bound is exact if all are roots of unity, or all are square roots of rational numbers.
fn admit(radicals: &[(&Text, Radical)]) -> Result<u32> {
    let lcm = |a: u64, b: u64| (a / gcd(a, b)).saturating_mul(b);
    let (mut order, mut indices) = (1, BTreeMap::new());
    // The products of the square roots of rational numbers so far, squared.
    let (mut squares, budget) = (vec![Rat::from(1)], Budget::default());
    for (_, radical) in radicals {
        let radicand = radical.radicand.map(ToString::to_string);
        let rational =
            radicand.as_ref().filter(|_| radical.index == 2).and_then(|text| text.parse::<crate::Rational>().ok());
        match (radicand, rational) {
            (None, _) => order = lcm(order, radical.index),
            (_, Some(rational)) => {
                let rational = rational.to_rat()?;
                let bits = |value: &Rat| value.numerator().bits() + value.denominator().bits();
                let room = squares.iter().map(|square| bits(square) + bits(&rational)).sum();
                budget.spend(room)?;
                let products = squares.iter().map(|square| square.mul(&rational)).collect::<Result<Vec<_>, _>>()?;
                if products
                    .iter()
                    .map(|product| product.root(2))
                    .collect::<Result<Vec<_>, _>>()?
                    .iter()
                    .all(Option::is_none)
                {
                    squares.extend(products);
                } else {
                    budget.release(room);
                }
            }
            (Some(radicand), None) => {
                let index = indices.entry(radicand).or_insert(1);
                *index = lcm(*index, radical.index);
            }
        }
        let cyclotomic = totient(u32::try_from(order).map_err(|_| past_the_limit())?)?;
        let bound =
            indices.values().fold((cyclotomic * squares.len()) as u64, |bound, &index| bound.saturating_mul(index));
        if bound > limits::FIELD_DEGREE as u64 {
            return Err(past_the_limit());
        }
    }
    Ok(order as u32)
}

impl NumberField {
    pub(super) fn with_generators(&self, generators: Generators, embedding: Option<Embedding>) -> Result<Self> {
        let variable = as_base(&generators.print(self, self.generator()?.value())?);
        Ok(self.written_as((self.degree() > 1).then_some(variable), Some(generators), embedding))
    }
}
