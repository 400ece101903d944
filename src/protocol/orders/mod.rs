//! The ops in an order, with their keys.

mod definite;
mod indecomposables;
mod lengths;
mod surveys;

pub use definite::{ClassCache, norm_to_try};

use super::answer::{Answer, Failure, Result};
use super::forms::texts;
use super::keys::{Key, Keys};
use super::ops::admit;
use super::question::FormReader;
use super::request::{Op, Request, text, text_or_list, typed};
use crate::forms::Reading;
use crate::gather::TryVec;
use crate::orders::{Watcher, WrittenOrder};
use crate::{Element, Error, GlobalField, IntegralLength, IntegralReason, NumberField, Obstacle, Order, limits};
use serde::Serialize;
use serde_json::value::RawValue;
use std::borrow::Cow;
use std::sync::Arc;

/// Rewrites a formula for a person.
type Spelling = Arc<dyn Fn(&str) -> String + Send + Sync>;

/// The part of a request that is about an order.
#[derive(Default, Clone)]
pub struct OrderKeys {
    pub order: Option<WrittenOrder>,
    /// These six are not parsed yet.
    pub trace: Option<String>,
    pub norm: Option<String>,
    pub until: Option<String>,
    pub list: Option<String>,
    pub first_miss: Option<String>,
    pub count: Option<String>,
    /// For a table that has no room for the indecomposables themselves.
    pub counts_only: bool,
    /// For `--emit gp`.
    pub script: bool,
    /// For `--plot`.
    pub plot: Option<Spelling>,
}

impl std::fmt::Debug for OrderKeys {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (&self.order, &self.trace, &self.norm, &self.until, &self.list, &self.first_miss, &self.count).fmt(formatter)
    }
}

/// How a survey is made.
#[derive(Debug, Clone)]
pub struct SurveySettings {
    pub memory_limit: usize,
    pub threads: usize,
    pub watcher: Option<Watcher>,
}

impl Default for SurveySettings {
    fn default() -> Self {
        Self { memory_limit: limits::SURVEY_BYTES, threads: 1, watcher: None }
    }
}

#[serde_with::skip_serializing_none]
#[derive(Debug, Default, Serialize)]
pub struct OrderAnswer {
    pub length: Option<IntegralLength>,
    pub explanation: Option<Why>,
    /// A string, since it may have hundreds of digits.
    pub discriminant: Option<String>,
    /// The trace or the norm that was completed.
    pub trace: Option<u64>,
    pub norm: Option<u64>,
    pub classes: Option<u64>,
    pub counts: Option<Vec<u64>>,
    pub exceptions: Option<u64>,
    /// Whether an element of the length `until` turned up.
    pub reached: Option<bool>,
    pub pythagoras_at_least: Option<usize>,
    pub pythagoras_at_most: Option<usize>,
    pub pythagoras_number: Option<usize>,
    pub element: Option<String>,
    pub element_norm: Option<u64>,
    pub missed: Option<u64>,
    pub universal: Option<bool>,
    pub theorem: Option<&'static str>,
    pub truant: Option<String>,
    pub truant_norm: Option<u64>,
    /// A missed indecomposable, where no truant is known.
    pub counterexample: Option<String>,
    pub counterexample_norm: Option<u64>,
    pub indecomposable: Option<bool>,
    pub summands: Option<Vec<String>>,
    /// Of the indecomposables.
    pub count: Option<usize>,
    pub faces: Option<usize>,
    pub units: Option<Vec<String>>,
    /// Those of the `elements`.
    pub norms: Option<Vec<u64>>,
    pub elements: Option<Vec<String>>,
    /// The order as it was read, for a person.
    #[serde(skip)]
    pub name: String,
    #[serde(skip)]
    pub plot: Option<String>,
}

#[derive(Debug, Serialize)]
pub struct Why {
    pub reason: String,
    #[serde(flatten)]
    pub detail: Detail,
}

/// A reason for programs. Its key `by` says of which kind it is.
#[derive(Debug, Serialize)]
#[serde(tag = "by", rename_all = "snake_case")]
pub enum Detail {
    Vector,
    #[serde(untagged)]
    Length(IntegralReason),
    #[serde(untagged)]
    Obstacle(Obstacle),
}

impl Request<'_> {
    /// The field as it was given, or as its order names it.
    pub fn named_field(&self) -> Option<Cow<'_, str>> {
        self.field.as_deref().map(Cow::Borrowed).or_else(|| Some(self.in_order.order.as_ref()?.implied_field()?.into()))
    }
}

fn of_order(error: Error) -> Box<Failure> {
    Box::<Failure>::from(error).of_key("order")
}

impl Keys<'_> {
    pub(super) fn to_order_keys(&self, op: Op) -> Result<OrderKeys> {
        let read = |value: &RawValue| {
            if value.get().starts_with('"') {
                return WrittenOrder::read(&text("order", value)?).map_err(of_order);
            }
            let generators = typed::<Vec<&RawValue>>("order", Some(value), r#""maximal", or a list of generators"#)?;
            let generators =
                generators.into_iter().flatten().map(|entry| Ok(text_or_list("order", entry)?.into_owned()));
            Ok(WrittenOrder::Generators(generators.collect::<Result<_>>()?))
        };
        let order = self.get("order")?.map(read).transpose()?;
        let unparsed = |key: Key| {
            let value = if op.takes(key) { self.get(key.name())? } else { None };
            Ok::<_, Box<Failure>>(value.map(|value| value.get().trim_matches('"').to_owned()))
        };
        Ok(OrderKeys {
            order,
            trace: unparsed(Key::Trace)?,
            norm: unparsed(Key::Norm)?,
            until: unparsed(Key::Until)?,
            list: unparsed(Key::List)?,
            first_miss: unparsed(Key::FirstMiss)?,
            count: unparsed(Key::Count)?,
            ..OrderKeys::default()
        })
    }
}

pub fn in_function_field() -> Box<Failure> {
    Failure::new("unsupported", "orders are served only in totally real number fields, and this is a function field")
}

pub fn order_of(field: &NumberField, request: &Request) -> Result<Order> {
    let written = request.in_order.order.as_ref().unwrap_or(&WrittenOrder::Maximal);
    written.in_field(field).map_err(|error| match error {
        Error::Unsupported { .. } => error.into(),
        _ => of_order(error),
    })
}

pub fn answer(reading: &Reading<NumberField>, request: &Request, cache: &ClassCache) -> Result<Answer> {
    let (field, assumptions) = (reading.field, &reading.assumptions);
    if let Some(order) = &request.in_order.order {
        order.judge(field, assumptions);
    }
    if !request.op.takes(Key::Form) {
        // The op reports a fault in the element, after any in the order.
        let element = request.element.as_deref().and_then(|text| field.read_element(text).ok());
        assumptions.extend(element.into_iter().flat_map(|read| read.assumptions));
    }
    admit(request, assumptions)?;
    let (order, mut answer, mut found) = (order_of(field, request)?, Answer::default(), OrderAnswer::default());
    let mut reader = FormReader::new(reading, request);
    found.name = order.to_string();
    let outcome = match request.op {
        Op::Order => surveys::answer(&order, request, &mut found),
        Op::Indecomposables => indecomposables::answer(&order, request, &mut answer, &mut found),
        Op::Universal => definite::universal(&order, &mut reader, cache, &mut found),
        Op::Represents | Op::Solve => definite::solve(&order, &mut reader, &mut answer, &mut found),
        _ => lengths::answer(&order, request, &mut answer, &mut found),
    };
    Ok(reader.echoed(Answer { order: Some(Box::new(found)), error: outcome.err(), ..answer }))
}

impl OrderAnswer {
    fn list(&mut self, elements: &[Element]) -> Result<()> {
        self.norms = Some(elements.iter().map(norm_of).try_vec()?);
        self.elements = Some(texts(elements));
        Ok(())
    }
}

/// For an element of a class that was listed.
fn norm_of(a: &Element) -> crate::Result<u64> {
    u64::try_from(a.norm()?.numerator()).map_err(|_| Error::internal("a listed class has a norm out of range"))
}

fn refuse_certificate(request: &Request, subject: &str) -> Result<()> {
    let refusal = || format!("{subject} has no certificate: --emit gp writes a script that repeats its proof");
    if request.certificate { Err(Failure::new("unsupported", refusal())) } else { Ok(()) }
}

fn is_on(key: &str, text: &Option<String>) -> Result<bool> {
    let refusal = |text| Failure::invalid_request(format!("\"{key}\" must be true or false, not {text:.60}"));
    text.as_deref().map_or(Ok(false), |text| text.parse().map_err(|_| refusal(text)))
}

fn positive(key: &str, text: &str) -> Result<u64> {
    let is_digits = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let number = is_digits.then(|| text.parse().unwrap_or(u64::MAX)).filter(|&number| number > 0);
    number.ok_or_else(|| Failure::invalid_request(format!("\"{key}\" must be a positive integer, not {text:.60}")))
}
