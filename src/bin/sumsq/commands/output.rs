//! How an answer is printed.

use crate::arguments::{Language, RequestOptions};
use crate::protocol::{Answer, Failure, Key, Request, Solver, answer_within};
use crate::render::{self, Style};
use crate::stream::{Printer, Report};
use anyhow::Result;
use std::process::ExitCode;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Output {
    Words,
    /// In words, for an n-th root.
    Root(u32),
    Json,
    Certificate,
    Gp,
}

impl Output {
    pub fn of(options: &RequestOptions) -> Self {
        let (json, keys) = (options.json, &options.keys);
        let (explain, certificate) = (keys.is_on(Key::Explain), keys.is_on(Key::Certificate));
        match keys.emit() {
            // The answer holds both, and `sumsq verify` reads it.
            _ if json || certificate && explain => Self::Json,
            Some(Language::Gp) => Self::Gp,
            None if certificate => Self::Certificate,
            None => Self::Words,
        }
    }

    /// In a field a script is made from a certificate. An order has none, and writes its own.
    pub fn ask_for_script(self, request: &mut Request) {
        request.in_order.script = self == Self::Gp && request.in_order.order.is_some();
        request.certificate |= self == Self::Gp && !request.in_order.script;
    }

    pub fn show(self, element: &str, answer: &Answer) -> String {
        match self {
            Self::Words => render::element(element, answer),
            Self::Root(n) => render::root(element, n, answer),
            Self::Json => answer.to_json() + "\n",
            Self::Certificate => answer.certificate.as_ref().map_or_else(String::new, |proof| proof.to_json() + "\n"),
            Self::Gp => answer.script.clone().unwrap_or_default(),
        }
    }
}

/// A failure's message, after what is to blame for it.
pub fn complaint(element: Option<&str>, failure: &Failure) -> String {
    match (failure.key, element) {
        (Some(key), _) => format!("--{key}: {}", failure.message),
        (None, Some(element)) => format!("{}: {}", render::abbreviated(element), failure.message),
        (None, None) => failure.message.clone(),
    }
}

/// Gives an answer the script of its certificate. An error that it has already stays.
pub fn add_script(answer: &mut Answer, request: &Request) {
    let Some(certificate) = &answer.certificate else { return };
    let scripted = answer_within(request.settings.timeout, || {
        Ok(Answer { script: Some(certificate.to_gp()?), ..Answer::default() })
    });
    (answer.script, answer.error) = (scripted.script, answer.error.take().or(scripted.error));
}

/// Answers a single request.
pub fn answer_once(request: &Request, output: Output, in_words: impl Fn(&Answer) -> String) -> Result<ExitCode> {
    show_once(request, Solver::default().answer(request), output, in_words)
}

pub fn show_once(
    request: &Request,
    mut answer: Answer,
    output: Output,
    in_words: impl Fn(&Answer) -> String,
) -> Result<ExitCode> {
    match output {
        Output::Words => Style::of(request.named_field().as_deref()).apply(&mut answer),
        Output::Gp => add_script(&mut answer, request),
        _ => {}
    }
    let report =
        Report::of(&answer, if output == Output::Words { in_words(&answer) } else { output.show("", &answer) });
    let mut printer = Printer::default();
    printer.report(&Report { complaint: answer.error.map(|failure| complaint(None, &failure)), ..report })?;
    Ok(printer.finish()?.exit_status())
}
