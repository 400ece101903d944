//! What a person reads about a disagreement.

use super::assertions;
use super::case::Case;
use super::generate::is_about_forms;
use super::judge::{Disagreement, Kind, Reply, formula};
use crate::Deadline;
use crate::prelude::*;
use crate::protocol::internals::{Field, Op, Reasons, Settings, Solver};
use serde_json::Value;
use std::fmt::Write;
use std::time::Duration;

const SHOWN_CHARACTERS: usize = 600;
const TIME_FOR_A_PROOF: Duration = Duration::from_secs(10);

/// Whole lines. `original` is the case that was shrunk to this one.
pub fn describe(place: &str, disagreement: &Disagreement, original: &Case) -> String {
    let Disagreement { case, ours, reply, fault } = disagreement;
    let mut rows = vec![("request", case.to_string())];
    match reply {
        Reply::Answer(answer) => rows.push(("program", harmless(&Value::from(answer.clone()).to_string()))),
        Reply::Garbage(_, line) => rows.push(("program", harmless(line))),
        Reply::Crash(_, last_words) if !last_words.is_empty() => rows.push(("stderr", harmless(last_words))),
        _ => {}
    }
    rows.push(("sumsq", ours.to_json()));
    if case.text("order").is_some() {
        let settings = Settings { timeout: TIME_FOR_A_PROOF, ..Settings::default() };
        let op = case.op().filter(|&op| op != Op::Length).unwrap_or(Op::Decompose);
        let question = case.variant().with("op", op).with("explain", true).to_string();
        rows.extend(super::orders::proof(&Solver::default().answer_line(&question, &settings)));
    } else if let Some(question) = length_in_dispute(disagreement) {
        rows.extend(Deadline::after(TIME_FOR_A_PROOF).run(|| proof(&question)).into_iter().flatten());
    }
    if case.op().is_some_and(is_about_forms) && case.text("order").is_none() {
        let settings = Settings { timeout: TIME_FOR_A_PROOF, ..Settings::default() };
        let explained = case.variant().with("explain", true).answer(&mut Solver::default(), &settings);
        if let Some(Reasons::Form(why)) = explained.explanation.as_deref() {
            rows.push(("reason", why.reason.clone()));
        }
    }
    if original.to_string() != case.to_string() {
        rows.push(("shrunk from", original.to_string()));
    }
    let mut text = format!("{place}: {}\n", harmless(&fault.description));
    for (label, value) in rows {
        let _ = writeln!(text, "  {label:<12} {value}");
    }
    text + "\n"
}

/// The case of an element whose length shows who is right.
fn length_in_dispute(Disagreement { case, ours, reply, fault }: &Disagreement) -> Option<Case> {
    let (Kind::Wrong(key), Reply::Answer(theirs)) = (&fault.kind, reply) else { return None };
    let (element, modulus) = match key.as_str() {
        "level" => ("-1".into(), None),
        "pythagoras_number" => (ours.pythagoras_element.clone()?, ours.modulus.clone()),
        "pythagoras_element" => (formula(theirs.get(key)?)?, theirs.get("modulus").and_then(formula)),
        _ => return matches!(case.op()?, Op::Length | Op::Decompose).then(|| case.clone()),
    };
    let case = case.variant().with("element", element);
    Some(match case.text("modulus").or(modulus) {
        Some(modulus) => case.with("modulus", modulus),
        None => case,
    })
}

/// The rows that show a length to be right.
fn proof(case: &Case) -> Option<[(&'static str, String); 2]> {
    fn rows(field: &impl Certify, element: &str) -> Option<[(&'static str, String); 2]> {
        let a = field.element(element).ok()?;
        let ([reason, certificate], length) = (assertions::proof(&a), a.length().ok()?);
        Some([("reason", format!("{a} has length {length}. {reason}")), ("certificate", certificate)])
    }
    match case.field().ok()? {
        Field::Number(field) => rows(&field, &case.text("element")?),
        Field::Function(field) => rows(&field, &case.text("element")?),
    }
}

/// Another program's text, on one line, of bounded size and with no escape codes for the terminal.
fn harmless(text: &str) -> String {
    let printable = |character: char| if character.is_control() { ' ' } else { character };
    let ellipsis = text.chars().nth(SHOWN_CHARACTERS).map(|_| '…');
    text.chars().take(SHOWN_CHARACTERS).map(printable).chain(ellipsis).collect()
}
