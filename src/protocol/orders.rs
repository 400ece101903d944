//! The ops in an order, with their keys.

use super::answer::{Answer, Bound, Failure, Result};
use super::keys::Keys;
use super::ops::nonzero;
use super::request::{Op, Request, text, text_or_list, typed};
use crate::orders::{Watcher, WrittenOrder};
use crate::{Error, IntegralLength, IntegralReason, NumberField, Order, Route, Survey, limits};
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
    /// These two are not parsed yet.
    pub trace: Option<String>,
    pub list: Option<String>,
    /// For `--emit gp`.
    pub script: bool,
    /// For `--plot`.
    pub plot: Option<Spelling>,
}

impl std::fmt::Debug for OrderKeys {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (&self.order, &self.trace, &self.list).fmt(formatter)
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
    /// The trace that was completed.
    pub trace: Option<u64>,
    pub counts: Option<Vec<u64>>,
    pub pythagoras_at_least: Option<usize>,
    pub pythagoras_at_most: Option<usize>,
    pub pythagoras_number: Option<usize>,
    pub element: Option<String>,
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
    pub detail: IntegralReason,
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
    pub(super) fn to_order_keys(&self) -> Result<OrderKeys> {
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
        let unparsed =
            |key| Ok::<_, Box<Failure>>(self.get(key)?.map(|value| value.get().trim_matches('"').to_owned()));
        Ok(OrderKeys { order, trace: unparsed("trace")?, list: unparsed("list")?, ..OrderKeys::default() })
    }
}

pub fn in_function_field() -> Box<Failure> {
    let message = "sums of integral squares are found only in totally real number fields, and this is a function field";
    Failure::new("unsupported", message)
}

pub fn order_of(field: &NumberField, request: &Request) -> Result<Order> {
    let written = request.in_order.order.as_ref().unwrap_or(&WrittenOrder::Maximal);
    written.in_field(field).map_err(|error| match error {
        Error::Unsupported { .. } => error.into(),
        _ => of_order(error),
    })
}

pub fn answer(field: &NumberField, request: &Request) -> Result<Answer> {
    let (order, mut answer, mut found) = (order_of(field, request)?, Answer::default(), OrderAnswer::default());
    let outcome = match request.op {
        Op::Order => survey(&order, request, &mut found),
        _ => squares(&order, request, &mut answer, &mut found),
    };
    Ok(Answer { order: Some(Box::new(found)), error: outcome.err(), ..answer })
}

fn squares(order: &Order, request: &Request, answer: &mut Answer, found: &mut OrderAnswer) -> Result<()> {
    let a = nonzero(order.field(), "element", &request.element)?;
    let settled = order.settle(&a, request.op == Op::Decompose || request.in_order.script).map_err(|error| {
        let Error::Undecided(known) = &error else { return error.into() };
        let (least, most) = known.integral_length.unwrap_or((IntegralLength::Finite(1), IntegralLength::Infinite));
        found.length = Some(least).filter(|_| least == most);
        let [at_least, at_most] = [least, most].map(|bound| Some(Bound::IntegralLength(bound)));
        Box::new(Failure { at_least, at_most, ..*Box::<Failure>::from(error) })
    })?;
    found.length = Some(settled.length);
    if request.op == Op::Decompose && settled.length != IntegralLength::Infinite {
        answer.terms = Some(settled.terms.iter().map(ToString::to_string).collect());
    }
    if request.explain {
        found.explanation = Some(Why { reason: settled.reason.to_string(), detail: settled.reason.clone() });
    }
    if order.field().route() == Route::CrossCheck && order.trace_within_survey(&a)?.is_none() {
        answer.remarks.push("the length was not held to a survey, which would be too large".into());
    }
    if request.in_order.script {
        answer.script = Some(crate::certificate::script_in_order(order, &a, &settled)?);
    }
    let refusal = "a length in an order has no certificate: --emit gp writes a script that repeats its proof";
    if request.certificate { Err(Failure::new("unsupported", refusal)) } else { Ok(()) }
}

fn positive(key: &str, text: &str) -> Result<u64> {
    let is_digits = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let number = is_digits.then(|| text.parse().unwrap_or(u64::MAX)).filter(|&number| number > 0);
    number.ok_or_else(|| Failure::invalid_request(format!("\"{key}\" must be a positive integer, not {text:.60}")))
}

fn survey(order: &Order, request: &Request, found: &mut OrderAnswer) -> Result<()> {
    let (keys, settings) = (&request.in_order, &request.settings.survey);
    let missing = || Failure::invalid_request(r#"the request has no "trace", which its op needs"#);
    let trace = positive("trace", keys.trace.as_deref().ok_or_else(missing)?)?;
    let listed = keys.list.as_deref().map(|length| positive("list", length)).transpose()?;
    if keys.plot.is_some() {
        order.require_plottable(trace)?;
    }
    (found.name, found.discriminant) = (order.to_string(), Some(order.discriminant()?.to_string()));
    found.pythagoras_at_most = order.pythagoras_at_most()?;
    let surveyor = order.surveyor(trace).memory_limit(settings.memory_limit).threads(settings.threads);
    for survey in surveyor.watched_by(settings.watcher.clone()).stages()? {
        let survey = survey?;
        record(&survey, found);
        if survey.trace() == trace {
            found.plot = keys.plot.as_ref().map(|spell| survey.to_svg(&**spell)).transpose()?;
            found.elements = listed.map(|length| survey.listing(length as usize, settings.memory_limit)).transpose()?;
        }
    }
    Ok(())
}

fn record(survey: &Survey, found: &mut OrderAnswer) {
    (found.trace, found.counts) = (Some(survey.trace()), Some(survey.counts().to_vec()));
    found.pythagoras_at_least = Some(survey.pythagoras_at_least());
    found.pythagoras_number = survey.pythagoras_number();
    found.element = survey.element().map(ToString::to_string);
}
