//! The JSON Lines protocol of `sumsq batch`: a request in, an answer out.
//!
//! `docs/command-line.md` lists the ops and their keys.

mod algebras;
#[doc(hidden)]
mod answer;
mod constructions;
#[doc(hidden)]
mod fields;
#[doc(hidden)]
mod forms;
#[doc(hidden)]
mod keys;
mod notes;
mod ops;
#[doc(hidden)]
mod orders;
mod primes;
#[doc(hidden)]
mod question;
#[doc(hidden)]
mod request;
#[doc(hidden)]
mod solver;
mod values;

pub(crate) use algebras::named_places;
pub(crate) use ops::{Served, answer_with_no_deadline};

/// What the `sumsq` command is built from. It is no part of the API, and changes without notice.
#[doc(hidden)]
pub mod internals {
    pub use super::answer::{Answer, Failure, PlaceAnswer, Reasons};
    pub use super::fields::{Field, FieldCache};
    pub use super::forms::{FormAnswer, Images};
    pub use super::keys::{Key, KeySet, Keys, names_of};
    pub use super::orders::{OrderAnswer, OrderKeys, SurveySettings};
    pub use super::primes::listed;
    pub use super::question::Question;
    pub use super::request::{Op, Request, Settings, route_named, time_limit};
    pub use super::solver::{Solver, answer_within};
    pub use super::values::written_order;
    pub use crate::forms::Written;
    pub use crate::orders::{Progress, Watcher, WrittenOrder};
    pub use crate::syntax::{Terms, cells, scanner, shape, statement};
}

/// Answers requests as `sumsq batch` does, on the calling thread. It remembers recent fields, and
/// never an answer.
///
/// ```
/// let mut responder = sumsq::protocol::Responder::default();
/// assert_eq!(responder.respond(r#"{"id": 1, "field": "x^2 - 2", "element": 7}"#), r#"{"id":1,"length":3}"#);
/// ```
#[derive(Default)]
pub struct Responder(solver::Solver);

impl Responder {
    /// One line of JSON for one line of JSON. A fault is reported in the answer's key `error`.
    ///
    /// ```
    /// let answer = sumsq::protocol::Responder::default().respond(r#"{"element": 0}"#);
    /// assert!(answer.starts_with(r#"{"error":{"kind":"zero""#));
    /// ```
    pub fn respond(&mut self, request: &str) -> String {
        self.0.answer_line(request, &request::Settings::default()).to_json()
    }
}
