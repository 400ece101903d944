//! Reading a question about forms, and saying how it was read, for people to check.

use super::answer::{Answer, Failure, Result};
use super::ops::{admit, required};
use super::request::{Op, Request};
use crate::error::abbreviate;
use crate::forms::{Reading, Written};
use crate::prelude::*;
use crate::{QuadraticEquation, QuadraticForm};

/// Past this many characters, a form is cut short.
const SHOWN: usize = 200;

#[derive(Debug, Default)]
pub struct Question {
    pub field: String,
    pub form: Option<String>,
    pub other: Option<String>,
    /// The pair of a quaternion algebra.
    pub algebra: Option<String>,
    pub other_algebra: Option<String>,
    pub equation: Option<String>,
    pub value: Option<String>,
    /// In the order of the signatures.
    pub real_places: Vec<String>,
    /// Whether the same question is served over an order.
    pub has_integral_version: bool,
}

/// Reads the parts of a request. Each step refuses a strict one if it had to assume anything.
pub struct FormReader<'a, K: GlobalField> {
    pub request: &'a Request<'a>,
    reading: &'a Reading<'a, K>,
    question: Question,
}

impl<'a, K: GlobalField> FormReader<'a, K> {
    pub fn new(reading: &'a Reading<'a, K>, request: &'a Request<'a>) -> Self {
        Self { request, reading, question: Question::default() }
    }

    fn admit<T>(&self, part: T) -> Result<T> {
        admit(self.request, &self.reading.assumptions).map(|()| part)
    }

    fn read(&self, written: &Option<Written>, keys: &str) -> Result<(QuadraticForm<K>, Option<String>)> {
        let missing = || Failure::invalid_request(format!("the request has no {keys}, which its op needs"));
        let form = self.reading.form(written.as_ref().ok_or_else(missing)?).map_err(Failure::about_forms)?;
        let echo = self.request.echo.then(|| shown(&form)).transpose()?;
        self.admit((form, echo))
    }

    fn look_for_integral_version(&mut self, form: &QuadraticForm<K>) {
        let is_definite_everywhere = |signatures: Vec<i64>| {
            signatures.len() == form.field().degree()
                && signatures.iter().all(|signature| signature.unsigned_abs() as usize == form.dimension())
        };
        self.question.has_integral_version = self.request.echo
            && matches!(self.request.op, Op::Represents | Op::Solve)
            && form.signatures().is_ok_and(is_definite_everywhere);
    }

    pub fn form(&mut self) -> Result<QuadraticForm<K>> {
        let form;
        (form, self.question.form) = self.read(&self.request.form, r#""form" or "gram""#)?;
        self.look_for_integral_version(&form);
        Ok(form)
    }

    pub fn other(&mut self) -> Result<QuadraticForm<K>> {
        let form;
        (form, self.question.other) = self.read(&self.request.other, r#""other" or "other_gram""#)?;
        Ok(form)
    }

    /// For `solve` it is 0 by default.
    pub fn value(&mut self) -> Result<K::Element> {
        let Request { op, element, echo, .. } = self.request;
        let text = if *op == Op::Solve && element.is_none() { "0" } else { required("element", element)? };
        let value = self.admit(self.reading.value(text)?)?;
        self.question.value = echo.then(|| shortened(&value));
        Ok(value)
    }

    /// `None` if the request has a form in its place.
    pub fn equation(&mut self) -> Result<Option<QuadraticEquation<K>>> {
        let Request { op, equation: Some(written), echo, .. } = self.request else { return Ok(None) };
        let equation = self.admit(self.reading.equation(written).map_err(Failure::about_forms)?)?;
        self.look_for_integral_version(equation.form());
        if equation.is_homogeneous() {
            self.question.form = echo.then(|| shown(equation.form())).transpose()?;
            self.question.value = (*op == Op::Solve).then(|| "0".into());
        } else {
            self.question.equation = echo.then(|| cut_short(equation.to_string(), equation.variables().len()));
        }
        Ok(Some(equation))
    }

    /// Adds the question to its answer, if the request asks for that.
    pub fn echoed(mut self, mut answer: Answer) -> Answer {
        if self.request.echo {
            let field = self.reading.field;
            if let Some(signatures) = answer.form.as_ref().and_then(|known| known.signatures.as_ref()) {
                let places = field.infinite_places().unwrap_or_default();
                self.question.real_places = places.iter().take(signatures.len()).map(shortened).collect();
            }
            answer.question = Some(Box::new(Question { field: shortened(field), ..self.question }));
        }
        answer
    }
}

pub fn shortened(value: &impl ToString) -> String {
    abbreviate(&value.to_string())
}

/// The text of a form or an equation, cut short if it is long.
pub fn cut_short(text: String, dimension: usize) -> String {
    match text.char_indices().nth(SHOWN) {
        Some((end, _)) => format!("{}… (dimension {dimension})", &text[..end]),
        None => text,
    }
}

/// A polynomial if it was one, and else a diagonal or a matrix. Only what is shown is printed.
pub fn shown<K: GlobalField>(form: &QuadraticForm<K>) -> crate::Result<String> {
    let (size, names) = (form.dimension(), form.variables());
    let text = if let (Some(entries), []) = (form.as_diagonal(), names) {
        format!("<{}>", joined(entries.iter().map(ToString::to_string), ", "))
    } else if names.is_empty() {
        let row = |row: &Vec<K::Element>| joined(row.iter().map(ToString::to_string), ", ");
        format!("[{}]", joined(form.gram()?.iter().map(row), "; "))
    } else {
        form.terms(4 * SHOWN)?.to_string()
    };
    Ok(cut_short(text, size))
}

/// As many of the parts as can be shown.
fn joined(mut parts: impl Iterator<Item = String>, separator: &str) -> String {
    let mut text = parts.next().unwrap_or_default();
    while text.len() <= 4 * SHOWN
        && let Some(part) = parts.next()
    {
        text.extend([separator, &part]);
    }
    text
}
