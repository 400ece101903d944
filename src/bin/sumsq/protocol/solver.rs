//! Answering requests.

use super::answer::{Answer, Failure, Reasons, Result};
use super::fields::{Field, FieldCache};
use super::places::{self, Question};
use super::request::{Op, Request, Settings};
use std::borrow::Cow;
use std::panic::{self, AssertUnwindSafe};
use std::time::Duration;
use sumsq::{Deadline, Decomposition, Error, FunctionField, NumberField};

/// Answers requests on one thread. It remembers recent fields, and never an answer.
#[derive(Default)]
pub struct Solver {
    fields: FieldCache,
}

impl Solver {
    /// Answers one line of the protocol. `defaults` hold where the line has no key of its own.
    pub fn answer_line(&mut self, line: &str, defaults: &Settings) -> Answer {
        let (id, request) = Request::from_json(line, defaults);
        let mut answer = request.map_or_else(Answer::from, |request| self.answer(&request));
        answer.id = id.map(ToOwned::to_owned);
        answer
    }

    /// Answers within the request's time limit, which covers building the field.
    pub fn answer(&mut self, request: &Request) -> Answer {
        let mut degree = None;
        let mut answer = answer_within(request.settings.timeout, || match self.fields.field_of(request)? {
            Field::Number(field) => {
                degree = Some(field.degree());
                in_number_field(&field, request)
            }
            Field::Function(field) => {
                degree = Some(field.degree());
                in_function_field(&field, request)
            }
        });
        answer.degree = degree.filter(|_| request.op == Op::Field);
        // Time may run out after the length is known, in the search for its squares or its witness.
        if let (Op::Length | Op::Decompose, Some(failure)) = (request.op, &answer.error) {
            answer.length = answer.length.or(failure.at_least.filter(|_| failure.at_least == failure.at_most));
        }
        answer
    }
}

/// Runs `work` under a time limit, of which zero is none. Even a panic costs only this answer.
pub fn answer_within(timeout: Duration, work: impl FnOnce() -> Result<Answer>) -> Answer {
    let deadline = if timeout.is_zero() { Deadline::never() } else { Deadline::after(timeout) };
    panic::catch_unwind(AssertUnwindSafe(|| deadline.run(work)))
        .unwrap_or_else(|_| Err(Error::Internal("the computation panicked".into()).into()))
        .unwrap_or_else(Answer::from)
}

/// Answers in either kind of field. The two share their method names, but no trait.
macro_rules! answer_in {
    ($field:expr, $request:expr, $at_places:path) => {{
        let (field, request) = ($field, $request);
        let element = |key, text| Ok::<_, Box<Failure>>(field.element(required(key, text)?)?);
        let nonzero = |key, text| match element(key, text)? {
            zero if zero.is_zero() => Err(Box::<Failure>::from(Error::Zero)),
            other => Ok(other),
        };
        let mut answer = Answer::default();
        match request.op {
            Op::Length | Op::Decompose => {
                let element = nonzero("element", &request.element)?;
                if request.op == Op::Decompose {
                    let Decomposition { length, terms, .. } = element.decompose()?;
                    answer.length = Some(length);
                    answer.terms = length.finite().map(|_| terms.iter().map(ToString::to_string).collect());
                }
                if request.explain {
                    let explanation = element.explain()?;
                    answer.length = Some(explanation.length);
                    answer.explanation = Some(Box::new(Reasons::Element(explanation)));
                }
                if request.certificate {
                    let certificate = element.certificate()?;
                    answer.length = Some(certificate.length());
                    answer.certificate = Some(Box::new(certificate));
                }
                answer.length = Some(answer.length.map_or_else(|| element.length(), Ok)?);
            }
            Op::Field => {
                answer.level = Some(field.level()?);
                answer.pythagoras_number = Some(field.pythagoras_number()?);
                answer.pythagoras_element = Some(field.pythagoras_element()?.to_string());
                if request.explain {
                    answer.explanation = Some(Box::new(Reasons::Field(field.explain()?)));
                }
            }
            Op::Primes | Op::Local | Op::Hilbert => {
                let question = match request.op {
                    Op::Local => Question::Local(nonzero("element", &request.element)?),
                    Op::Hilbert => Question::Symbol(nonzero("a", &request.a)?, nonzero("b", &request.b)?),
                    _ => Question::Splitting,
                };
                answer.places = Some($at_places(field, required("prime", &request.prime)?, &question)?);
            }
            Op::Power => {
                let root = element("element", &request.element)?.nth_root(exponent(request)?)?;
                (answer.is_power, answer.root) = (Some(root.is_some()), root.map(|root| root.to_string()));
            }
        }
        answer
    }};
}

fn in_number_field(field: &NumberField, request: &Request) -> Result<Answer> {
    Ok(answer_in!(field, request, places::in_number_field))
}

fn in_function_field(field: &FunctionField, request: &Request) -> Result<Answer> {
    let mut answer = answer_in!(field, request, places::in_function_field);
    if request.op == Op::Field {
        answer.constant_field_size = Some(field.constant_field_size().to_string());
        answer.constant_field_degree = Some(field.constant_field_degree());
    }
    let prints_g = |text: &str| text.split(|character: char| !character.is_alphanumeric()).any(|name| name == "g");
    if answer.formulas().any(prints_g) {
        answer.modulus = field.chosen_modulus();
    }
    Ok(answer)
}

fn required<'a>(key: &str, value: &'a Option<Cow<str>>) -> Result<&'a str> {
    value
        .as_deref()
        .ok_or_else(|| Failure::invalid_request(format!("the request has no \"{key}\", which its op needs")))
}

fn exponent(request: &Request) -> Result<u32> {
    let refusal = || Failure::invalid_request(format!("\"n\" must be an integer from 1 to {}", u32::MAX));
    required("n", &request.n)?.trim().parse().ok().filter(|&n| n > 0).ok_or_else(refusal)
}
