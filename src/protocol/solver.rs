//! Answering requests.

use super::answer::{Answer, Failure, Result};
use super::fields::{Field, FieldCache};
use super::orders::{self, ClassCache};
use super::request::{Op, Request, Settings, within};
use super::{notes, ops, primes};
use crate::Length;
use crate::field::sealed::Structure;
use std::time::Duration;

/// Answers requests on one thread. It remembers recent fields and their classes, and never an answer.
#[derive(Default)]
pub struct Solver {
    fields: FieldCache,
    classes: ClassCache,
}

impl Solver {
    /// Answers one line of the protocol. `defaults` hold where the line has no key of its own.
    pub fn answer_line(&mut self, line: &str, defaults: &Settings) -> Answer {
        let (id, request) = Request::from_json(line, defaults);
        let mut answer = request.map_or_else(Answer::from, |request| self.answer(&request));
        answer.id = id.map(ToOwned::to_owned);
        answer
    }

    fn field_of(&mut self, request: &Request) -> Result<Field> {
        self.fields.field_of(request).map_err(|failure| {
            // Otherwise the elements gave the field, or the name of its variable.
            let bare = Request { q: request.q.clone(), modulus: request.modulus.clone(), ..Request::default() };
            let mut is_sound = |request: Request| self.fields.field_of(&request).is_ok();
            match (&request.field, &request.q) {
                (_, Some(_)) if !is_sound(Request { modulus: None, ..bare.clone() }) => failure.of_key("q"),
                (_, Some(_)) if !is_sound(bare.clone()) => failure.of_key("modulus"),
                (Some(_), _) if request.settings.known_primes.is_empty() => failure.of_key("field"),
                (None, None) if request.named_field().is_some() => failure.of_key("order"),
                _ => failure,
            }
        })
    }

    /// Why the field or the prime of a request will not do, whatever its element is.
    pub fn fault_in_field(&mut self, request: &Request) -> Option<Box<Failure>> {
        let is_stated = |text: &str| !primes::listed(text).iter().any(|prime| primes::is_bad(prime));
        let answer = match request.field.is_some() && request.prime.as_deref().is_some_and(is_stated) {
            true => self.answer(&Request { op: Op::Primes, ..request.clone() }),
            // An element may carry the field that the order is written in.
            false if request.field.is_none() && request.in_order.order.is_some() => return None,
            false => answer_within(request.settings.timeout, || {
                if let (Field::Number(field), Some(_)) = (self.field_of(request)?, &request.in_order.order) {
                    let order = orders::order_of(&field, request)?;
                    (request.op == Op::Universal).then(|| orders::norm_to_try(&order, request)).transpose()?;
                }
                Ok(Answer::default())
            }),
        };
        answer.error
    }

    /// Answers within the request's time limit, which covers reading it and building its field.
    pub fn answer(&mut self, request: &Request) -> Answer {
        let (mut degree, mut notes, unused) = (None, Vec::new(), notes::on_unused_keys(request));
        if let Err(refusal) = notes::refuse_strays(request).and_then(|()| request.admit(&unused)) {
            return refusal.into();
        }
        let mut answer = answer_within(request.time_left(), || match self.field_of(request)? {
            Field::Number(field) => {
                (degree, notes) = (Some(field.degree()), field.origin().notes(&field));
                request.admit(&notes)?;
                ops::answer(&field, request, &self.classes)
            }
            Field::Function(field) => {
                (degree, notes) = (Some(field.degree()), field.origin().notes(&field));
                notes.extend(notes::on_keys_for_number_fields(request));
                request.admit(&notes)?;
                ops::answer(&field, request, &self.classes)
            }
        });
        answer.degree = degree.filter(|_| matches!(request.op, Op::Field | Op::Order | Op::Indecomposables));
        notes.extend(answer.notes.drain(..).chain(unused));
        // Each reader stops a strict request itself, which saves the work. This holds if one forgets.
        if let Err(refusal) = request.admit(&notes) {
            return refusal.into();
        }
        notes.append(&mut answer.remarks);
        answer.notes = notes;
        if let Some(failure) = &mut answer.error
            && failure.length_at_least().is_some()
            && !matches!(request.op, Op::Length | Op::Decompose | Op::Field)
        {
            (failure.at_least, failure.at_most) = (None, None);
        }
        // Time may run out after the length is known, in the search for its squares or its witness.
        if let (Op::Length | Op::Decompose, Some(failure)) = (request.op, &answer.error) {
            answer.length = answer.length.or(failure.proved_length());
            if let Some(bound) =
                answer.length.or(failure.length_at_least()).filter(|&bound| request.certificate && bound > Length::One)
            {
                // The request's time may be spent, so the witness gets as much again.
                let bounded = answer_within(request.settings.timeout, || match self.field_of(request)? {
                    Field::Number(field) => ops::lower_bound(&field, request, bound),
                    Field::Function(field) => ops::lower_bound(&field, request, bound),
                });
                answer.certificate = bounded.certificate;
            }
        }
        answer
    }
}

/// Runs `work` under a time limit, of which zero is none. Even a panic costs only this answer.
pub fn answer_within(timeout: Duration, work: impl FnOnce() -> Result<Answer>) -> Answer {
    within(timeout, work).unwrap_or_else(Answer::from)
}
