//! What a person reads about a disagreement, and about the whole run.

use super::Disagreement;
use super::judge::{Kind, formula};
use super::program::Reply;
use crate::kit::case::Case;
use crate::protocol::Op;
use serde_json::Value;
use std::fmt::{self, Write};
use std::process::ExitCode;
use std::time::Duration;
use sumsq::Deadline;

const SHOWN_CHARACTERS: usize = 600;
const TIME_FOR_A_PROOF: Duration = Duration::from_secs(10);

#[derive(Default)]
pub struct Tally {
    pub agreed: u64,
    pub disagreed: u64,
    pub declined: u64,
    pub unknown: u64,
    pub unreadable: u64,
}

impl Tally {
    /// A run that compared nothing has shown nothing, so it does not pass.
    pub fn exit_status(&self) -> ExitCode {
        ExitCode::from(u8::from(self.agreed == 0 || self.disagreed + self.unreadable > 0))
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} agreed, {} disagreed", self.agreed, self.disagreed)?;
        let others = [
            (self.declined, "undecided or unsupported by the program"),
            (self.unknown, "undecided by sumsq"),
            (self.unreadable, "unreadable"),
        ];
        others
            .iter()
            .filter(|(count, _)| *count > 0)
            .try_for_each(|(count, what)| write!(formatter, ", {count} {what}"))
    }
}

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
    if let Some(question) = length_in_dispute(disagreement) {
        rows.extend(Deadline::after(TIME_FOR_A_PROOF).run(|| proof(&question)));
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
    let case = case.clone().with("element", element);
    Some(match case.text("modulus").or(modulus) {
        Some(modulus) => case.with("modulus", modulus),
        None => case,
    })
}

/// The reason for a length, and its certificate or why there is none.
fn proof(case: &Case) -> Vec<(&'static str, String)> {
    let (Ok(field), Some(element)) = (case.field(), case.text("element")) else { return Vec::new() };
    in_either!(field, |field| {
        let Ok(element) = field.element(element) else { return Vec::new() };
        let reason = element.explain().map(|found| format!("{element} has length {}. {}", found.length, found.reason));
        let certificate = element.certificate().map(|certificate| certificate.to_json());
        let or_why_not = |text: sumsq::Result<String>| text.unwrap_or_else(|error| format!("none ({error})"));
        vec![("reason", or_why_not(reason)), ("certificate", or_why_not(certificate))]
    })
}

/// Another program's text, on one line, of bounded size and with no escape codes for the terminal.
fn harmless(text: &str) -> String {
    let printable = |character: char| if character.is_control() { ' ' } else { character };
    let ellipsis = text.chars().nth(SHOWN_CHARACTERS).map(|_| '…');
    text.chars().take(SHOWN_CHARACTERS).map(printable).chain(ellipsis).collect()
}
