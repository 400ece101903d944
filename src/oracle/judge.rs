//! Whether another program's answer is right. Where there is a choice, any valid one is.

use super::case::{Case, expectation};
use super::shrink::Shrinker;
use super::{constructed, orders};
use crate::gather::TryVec;
use crate::prelude::*;
use crate::protocol::internals::{Answer, Field, Op, Settings, Solver};
use crate::{Deadline, Error, Length};
use serde_json::{Map, Value};
use std::process::ExitStatus;
use std::time::{Duration, Instant};

/// The kinds of error that say nothing against the request.
pub(super) const NO_OPINION: [&str; 7] =
    ["undecided", "unsupported", "limit", "stack_overflow", "disagreement", "pari", "internal"];

/// What the program under test did with a request.
pub enum Reply {
    Answer(Map<String, Value>),
    /// What is wrong with the line, and the line.
    Garbage(&'static str, String),
    /// How it ended, and the end of its standard error.
    Crash(Option<ExitStatus>, String),
    Stall,
}

pub struct Disagreement {
    pub case: Case,
    pub ours: Answer,
    pub reply: Reply,
    pub fault: Fault,
}

pub enum Verdict {
    Agreed,
    /// The program said `undecided` or `unsupported`, and what it gave beside that is right.
    AgreedInPart,
    /// It said so, and gave nothing.
    Declined,
    /// We cannot tell.
    Unknown,
    Disagreed(Fault),
}

pub struct Fault {
    /// Shrinking keeps this, so that one bug does not turn into another.
    pub kind: Kind,
    pub description: String,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Kind {
    /// The key whose value is wrong.
    Wrong(String),
    Refused,
    /// It answered a request that has no answer.
    Accepted,
    Garbage,
    Crash,
    Stall,
}

#[derive(Default)]
pub struct Judge {
    solver: Solver,
    settings: Settings,
}

impl Judge {
    /// Our answer or refusal, unless we have neither.
    pub fn opinion(&mut self, case: &Case) -> Option<Answer> {
        let answer = case.answer(&mut self.solver, &self.settings);
        answer.error.as_ref().is_none_or(|failure| !NO_OPINION.contains(&failure.kind)).then_some(answer)
    }

    pub fn verdict(&mut self, case: &Case, ours: &Answer, reply: &Reply) -> Verdict {
        let theirs = match reply {
            Reply::Answer(answer) => answer,
            Reply::Garbage(cause, _) => return fault(Kind::Garbage, format!("the program wrote {cause}")),
            Reply::Crash(None, _) => return fault(Kind::Crash, "the program closed its output"),
            Reply::Crash(Some(status), _) => return fault(Kind::Crash, format!("the program ended ({status})")),
            Reply::Stall => return fault(Kind::Stall, "no answer in time: the program stalls, or does not flush"),
        };
        match (theirs.get("error").filter(|error| !error.is_null()), &ours.error) {
            (Some(error), _) if error["kind"] == "undecided" || error["kind"] == "unsupported" => {
                let mut given = expectation(case, ours);
                given.retain(|key, _| theirs.get(key).is_some_and(|value| !value.is_null()));
                // A survey that was stopped counts only to the trace or norm that it completed.
                given.retain(|_, _| !matches!(case.op(), Some(Op::Order | Op::Universal)));
                first_difference(&given, theirs).unwrap_or(if given.is_empty() {
                    Verdict::Declined
                } else {
                    Verdict::AgreedInPart
                })
            }
            (Some(_), Some(_)) => Verdict::Agreed,
            (Some(_), None) => fault(Kind::Refused, "the program refused a valid request"),
            (None, Some(_)) => fault(Kind::Accepted, "the program answered an invalid request"),
            (None, None) => first_difference(&expectation(case, ours), theirs)
                .unwrap_or_else(|| self.check_choices(case, ours, theirs)),
        }
    }

    /// Moves to the smallest neighbour that has the same kind of fault, until none has or the time is up.
    pub fn shrink<E>(
        &mut self,
        mut smallest: Disagreement,
        time: Duration,
        mut ask: impl FnMut(&Case) -> Result<Reply, E>,
    ) -> Result<Disagreement, E> {
        let (start, deadline, mut shrinker) = (Instant::now(), Deadline::after(time), Shrinker::new(&smallest.case));
        while let Some(case) = shrinker.next().filter(|_| start.elapsed() < time) {
            if let Some(smaller) = self.same_fault(case, &smallest, &deadline, &mut ask)? {
                shrinker.descend_to(&smaller.case);
                smallest = smaller;
            }
        }
        Ok(smallest)
    }

    /// The disagreement on this case, if it is of the known kind. The deadline is for our own work.
    pub fn same_fault<E>(
        &mut self,
        case: Case,
        known: &Disagreement,
        deadline: &Deadline,
        ask: impl FnOnce(&Case) -> Result<Reply, E>,
    ) -> Result<Option<Disagreement>, E> {
        let refusal = |answer: &Answer| answer.error.as_ref().map(|failure| failure.kind);
        let ours = deadline.run(|| self.opinion(&case));
        // A plain case must not shrink to one that has two readings.
        let is_as_plain = |ours: &Answer| ours.notes.is_empty() || !known.ours.notes.is_empty();
        let Some(ours) = ours.filter(|ours| refusal(ours) == refusal(&known.ours) && is_as_plain(ours)) else {
            return Ok(None);
        };
        let reply = ask(&case)?;
        Ok(match deadline.run(|| self.verdict(&case, &ours, &reply)) {
            Verdict::Disagreed(fault) if fault.kind == known.fault.kind => {
                Some(Disagreement { case, ours, reply, fault })
            }
            _ => None,
        })
    }

    /// Checks the Pythagoras element, the root, the terms or a construction.
    fn check_choices(&mut self, case: &Case, ours: &Answer, theirs: &Map<String, Value>) -> Verdict {
        if let Some(in_order) = &ours.order {
            return orders::check_choices(case, in_order, ours.form.as_deref(), theirs);
        }
        // A program that chose the modulus says so, and its `g` is a root of that.
        let case = match (case.text("modulus"), theirs.get("modulus").and_then(Value::as_str)) {
            (None, Some(modulus)) => &case.clone().with("modulus", modulus),
            _ => case,
        };
        if let Some(number) = ours.pythagoras_number {
            return self.check_pythagoras_element(case, number, theirs.get("pythagoras_element").and_then(formula));
        }
        if let Some(known) = &ours.form {
            return match Deadline::after(self.settings.timeout).run(|| constructed::fault_in(case, known, theirs)) {
                None => Verdict::Agreed,
                Some((_, error)) if NO_OPINION.contains(&error.kind()) => Verdict::Unknown,
                Some((key, _)) if !theirs.contains_key(key) => missing(key),
                Some((key, error)) => wrong(key, format!("\"{key}\" is wrong: {error}")),
            };
        }
        if ours.is_power == Some(true) {
            let exponent = case.text("n").and_then(|n| n.trim().parse().ok()).unwrap_or(1);
            let root = theirs.get("root").and_then(formula).map(|root| vec![root]);
            return self.check_sum_of_powers(case, "root", root, exponent);
        }
        let (Some(Op::Decompose), Some(count)) = (case.op(), ours.length.and_then(Length::finite)) else {
            return Verdict::Agreed;
        };
        match theirs.get("terms").and_then(Value::as_array) {
            Some(terms) if terms.len() != count => wrong("terms", format!("{} terms, for length {count}", terms.len())),
            terms => {
                self.check_sum_of_powers(case, "terms", terms.and_then(|terms| terms.iter().map(formula).collect()), 2)
            }
        }
    }

    fn check_pythagoras_element(&mut self, case: &Case, number: Length, element: Option<String>) -> Verdict {
        const KEY: &str = "pythagoras_element";
        let Some(element) = element else { return missing(KEY) };
        match self.opinion(&case.variant().with("op", "length").with("element", &element)) {
            Some(Answer { error: Some(failure), .. }) => {
                wrong(KEY, format!("\"{KEY}\" is invalid: {}", failure.message))
            }
            Some(Answer { length: Some(length), .. }) if length != number => {
                wrong(KEY, format!("the Pythagoras element has length {length}, not {number}"))
            }
            Some(_) => Verdict::Agreed,
            None => Verdict::Unknown,
        }
    }

    fn check_sum_of_powers(&self, case: &Case, key: &str, terms: Option<Vec<String>>, exponent: i64) -> Verdict {
        let Some(terms) = terms else { return missing(key) };
        let element = case.text("element").unwrap_or_default();
        let multiply_out = || match case.field().map_err(|failure| Error::InvalidField(failure.message))? {
            Field::Number(field) => is_sum_of_powers(&field, &element, &terms, exponent),
            Field::Function(field) => is_sum_of_powers(&field, &element, &terms, exponent),
        };
        match Deadline::after(self.settings.timeout).run(multiply_out) {
            Ok(true) => Verdict::Agreed,
            Ok(false) => wrong(key, format!("multiplying out \"{key}\" does not give the element")),
            Err(error) if NO_OPINION.contains(&error.kind()) => Verdict::Unknown,
            Err(error) => wrong(key, format!("\"{key}\" is invalid: {error}")),
        }
    }
}

fn is_sum_of_powers(field: &impl GlobalField, element: &str, terms: &[String], exponent: i64) -> crate::Result<bool> {
    let powers = terms.iter().map(|term| field.element(term)?.pow(exponent)).try_vec()?;
    Ok(field.sum(powers)? == field.element(element)?)
}

fn first_difference(ours: &Map<String, Value>, theirs: &Map<String, Value>) -> Option<Verdict> {
    ours.iter().find_map(|(key, expected)| match (theirs.get(key), expected) {
        (None, _) => Some(missing(key)),
        (Some(Value::Array(given)), Value::Array(expected)) if key == "places" => {
            (!are_the_same_places(given, expected)).then(|| wrong(key, "the places differ, in whatever order"))
        }
        (Some(given), _) => {
            (!is_the_same(given, expected)).then(|| wrong(key, format!("\"{key}\" should be {expected}")))
        }
    })
}

/// The protocol lets an integer be written as a string.
fn is_the_same(given: &Value, expected: &Value) -> bool {
    given == expected || (expected.is_number() && given.as_str() == Some(&expected.to_string()))
}

/// A place may have more keys than ours, so each of ours looks for a partner.
fn are_the_same_places(given: &[Value], expected: &[Value]) -> bool {
    let mut unmatched: Vec<_> = given.iter().collect();
    given.len() == expected.len()
        && expected.iter().filter_map(Value::as_object).all(|place| {
            let is_partner = |other: &&Value| place.iter().all(|(key, value)| is_the_same(&other[key], value));
            unmatched.iter().position(is_partner).map(|partner| unmatched.swap_remove(partner)).is_some()
        })
}

pub fn formula(value: &Value) -> Option<String> {
    value.as_str().map(String::from).or_else(|| value.is_number().then(|| value.to_string()))
}

fn fault(kind: Kind, description: impl Into<String>) -> Verdict {
    Verdict::Disagreed(Fault { kind, description: description.into() })
}

pub(super) fn wrong(key: &str, description: impl Into<String>) -> Verdict {
    fault(Kind::Wrong(key.into()), description)
}

pub(super) fn missing(key: &str) -> Verdict {
    wrong(key, format!("the answer has no usable \"{key}\""))
}
