//! Answers, as they are written.

use super::forms::FormAnswer;
use super::orders::OrderAnswer;
use super::question::Question;
use crate::{Error, Explanation, FieldExplanation, FormExplanation, Length, PlaceKind, Proof};
use serde::Serialize;
use serde_json::value::RawValue;

/// The answer to any op. A key that does not apply is `None`, and is left out of the JSON.
#[serde_with::skip_serializing_none]
#[derive(Debug, Default, Serialize)]
pub struct Answer {
    pub id: Option<Box<RawValue>>,
    /// These three are for a row of a file.
    pub label: Option<String>,
    pub field: Option<String>,
    #[serde(rename = "form")]
    pub form_text: Option<String>,
    /// From `sumsq verify`.
    pub verified: Option<bool>,
    /// From `sumsq verify`, where the claim is not a length.
    pub claim: Option<&'static str>,
    pub at_least: Option<Length>,
    pub length: Option<Length>,
    #[serde(flatten)]
    pub order: Option<Box<OrderAnswer>>,
    pub terms: Option<Vec<String>>,
    /// Of the field, over Q or F_q(x).
    pub degree: Option<usize>,
    pub level: Option<Length>,
    pub pythagoras_number: Option<Length>,
    pub pythagoras_element: Option<String>,
    /// A string, since q may have hundreds of digits.
    pub constant_field_size: Option<String>,
    pub constant_field_degree: Option<usize>,
    pub witt_class: Option<crate::WittClass>,
    pub is_power: Option<bool>,
    pub root: Option<String>,
    #[serde(flatten)]
    pub form: Option<Box<FormAnswer>>,
    /// The global Hilbert symbol.
    pub symbol: Option<i32>,
    pub places: Option<Vec<PlaceAnswer>>,
    pub explanation: Option<Box<Reasons>>,
    pub certificate: Option<Box<Proof>>,
    /// The minimal polynomial of a `g` that is printed here, if the request gave none.
    pub modulus: Option<String>,
    /// For `--emit gp`.
    #[serde(skip)]
    pub script: Option<String>,
    /// If the request asked to have it echoed.
    #[serde(skip)]
    pub question: Option<Box<Question>>,
    /// What was passed over or assumed in reading the request.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    /// Notes that only explain the answer, and so are no ground for refusal. They end up among the `notes`.
    #[serde(skip)]
    pub remarks: Vec<String>,
    pub error: Option<Box<Failure>>,
}

impl Answer {
    /// Every text in it that may hold an element.
    pub(super) fn formulas(&self) -> impl Iterator<Item = &str> {
        let places = self.places.iter().flatten().flat_map(|place| &place.place);
        let reasons = match self.explanation.as_deref() {
            Some(Reasons::Element(why)) => why.places.iter().map(|row| &row.place).chain([&why.reason]).collect(),
            Some(Reasons::Field(why)) => vec![&why.level, &why.pythagoras_number],
            Some(Reasons::Form(why)) => why.place.iter().chain([&why.reason]).collect(),
            None => Vec::new(),
        };
        let elements = self.terms.iter().flatten().chain(&self.pythagoras_element).chain(&self.root);
        elements
            .chain(self.form.iter().flat_map(|form| form.formulas()))
            .chain(places)
            .chain(reasons)
            .map(String::as_str)
    }

    /// One line of JSON, without its newline.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("every key of an answer is a string")
    }
}

#[derive(Debug, Serialize)]
#[serde(untagged)]
pub enum Reasons {
    Element(Explanation),
    Field(FieldExplanation),
    Form(FormExplanation),
}

/// What a local op says of one place.
#[serde_with::skip_serializing_none]
#[derive(Debug, Default, PartialEq, Serialize)]
pub struct PlaceAnswer {
    pub place: Option<String>,
    pub kind: Option<PlaceKind>,
    /// The prime below it, or `inf`. A string, since it may have hundreds of digits.
    pub prime: Option<String>,
    pub e: usize,
    pub f: usize,
    pub degree: Option<usize>,
    pub valuation: Option<i64>,
    pub square: Option<bool>,
    pub length: Option<Length>,
    pub symbol: Option<i32>,
    pub hasse: Option<i32>,
    pub isotropic: Option<bool>,
    pub anisotropic_dimension: Option<usize>,
    pub signature: Option<i64>,
    pub represents: Option<bool>,
    pub isometric: Option<bool>,
    pub similar: Option<bool>,
    pub witt_equivalent: Option<bool>,
    pub split: Option<bool>,
    pub isomorphic: Option<bool>,
}

/// Why a request got no answer.
#[serde_with::skip_serializing_none]
#[derive(Debug, Default, Serialize)]
pub struct Failure {
    pub kind: &'static str,
    pub message: String,
    /// The request's key that is at fault, if that is the field or the prime.
    pub key: Option<&'static str>,
    pub line: Option<u64>,
    pub at_least: Option<Bound>,
    pub at_most: Option<Bound>,
    pub unfactored: Option<String>,
    /// Known in spite of the failure. It goes beside `error`, not inside it.
    #[serde(skip)]
    pub length: Option<Length>,
}

/// A proved bound on what was asked for.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Bound {
    Length(Length),
    AnisotropicDimension(usize),
    IntegralLength(crate::IntegralLength),
}

impl Failure {
    /// The kind for a line that is not a request, or not a row of its table.
    pub const UNREADABLE: &str = "unreadable";

    /// The kind for a strict request that would get a note.
    pub const STRICT: &str = "strict";

    pub fn new(kind: &'static str, message: impl Into<String>) -> Box<Self> {
        Box::new(Self { kind, message: message.into(), ..Self::default() })
    }

    pub fn invalid_request(message: impl Into<String>) -> Box<Self> {
        Self::new("invalid_request", message)
    }

    /// With the bounds on an anisotropic dimension, if any, in place of those on a length.
    pub fn about_forms(error: Error) -> Box<Self> {
        let (at_least, at_most) = error.dimension_bounds().unzip();
        let [at_least, at_most] = [at_least, at_most].map(|bound| bound.map(Bound::AnisotropicDimension));
        let message = match &error {
            // Beside a matrix's column, that of the character would mislead.
            Error::Syntax(fault) if fault.message.contains(", column ") => {
                format!("{} ({})", fault.message, fault.excerpt)
            }
            other => other.to_string(),
        };
        Box::new(Self { message, at_least, at_most, length: None, ..*Box::<Self>::from(error) })
    }

    pub fn length_at_least(&self) -> Option<Length> {
        if let Some(Bound::Length(length)) = self.at_least { Some(length) } else { None }
    }

    /// The length, if the bounds on it meet.
    pub fn proved_length(&self) -> Option<Length> {
        self.length_at_least().filter(|_| self.at_least == self.at_most)
    }

    /// Lays a fault in the input on one key. Running out of time is nobody's fault.
    pub fn of_key(mut self: Box<Self>, key: &'static str) -> Box<Self> {
        self.key = (self.kind != "undecided").then_some(key);
        self
    }

    /// Records the line of a file that failed, and returns the message for a person.
    pub fn locate(&mut self, file: &str, line: u64) -> String {
        self.line = Some(line);
        format!("{file}, line {line}: {}", self.message)
    }
}

impl From<Error> for Box<Failure> {
    fn from(error: Error) -> Self {
        let mut failure = Failure::new(error.kind(), error.to_string());
        match error {
            Error::Undecided(known) => {
                (failure.at_least, failure.at_most) =
                    (Some(Bound::Length(known.at_least)), Some(Bound::Length(known.at_most)));
                failure.unfactored = known.unfactored.map(|number| number.to_string());
            }
            Error::Unsupported { length, .. } => failure.length = length,
            _ => {}
        }
        failure
    }
}

impl From<Box<Failure>> for Answer {
    fn from(failure: Box<Failure>) -> Self {
        Self { length: failure.length, error: Some(failure), ..Self::default() }
    }
}

pub type Result<T> = std::result::Result<T, Box<Failure>>;
