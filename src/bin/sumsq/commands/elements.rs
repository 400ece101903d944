//! `sumsq length`, `sumsq decompose` and `sumsq local`.

use super::rows::answer_rows;
use crate::arguments::{ElementArguments, Language, LengthArguments, LocalArguments};
use crate::protocol::{Answer, Op, Request, Solver, answer_within};
use crate::render;
use crate::stream::{Input, Printer, Report, complain};
use crate::table::{Subject, TableReader};
use anyhow::{Result, ensure};
use std::process::ExitCode;

pub fn length(arguments: LengthArguments) -> Result<ExitCode> {
    let ElementArguments { certificate, json, .. } = arguments.elements;
    ensure!(json || !(certificate && arguments.explain), "--explain and --certificate go together only with --json");
    answer_elements(Op::Length, arguments.explain, arguments.elements)
}

pub fn decompose(arguments: ElementArguments) -> Result<ExitCode> {
    answer_elements(Op::Decompose, false, arguments)
}

pub fn local(arguments: LocalArguments) -> Result<ExitCode> {
    arguments.field.refuse_strays(&arguments.elements)?;
    let op = if arguments.elements.is_empty() { Op::Primes } else { Op::Local };
    let request =
        Request { prime: Some(arguments.prime.into()), ..arguments.field.request(op, arguments.method.apply()) };
    let output = if arguments.json { Output::Json } else { Output::Words };
    if op == Op::Primes {
        return answer_once(&request, output, render::places_above_a_prime);
    }
    answer_arguments(&request, &arguments.elements, output)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Output {
    Words,
    Json,
    Certificate,
    Gp,
}

impl Output {
    fn show(self, element: &str, answer: &Answer) -> String {
        match self {
            Self::Words => render::element(element, answer),
            Self::Json => answer.to_json() + "\n",
            Self::Certificate => answer.certificate.as_ref().map_or_else(String::new, |proof| proof.to_json() + "\n"),
            Self::Gp => answer.script.clone().unwrap_or_default(),
        }
    }
}

fn answer_elements(op: Op, explain: bool, arguments: ElementArguments) -> Result<ExitCode> {
    arguments.field.refuse_strays(&arguments.elements)?;
    let output = match arguments {
        ElementArguments { json: true, .. } => Output::Json,
        ElementArguments { emit: Some(Language::Gp), .. } => Output::Gp,
        ElementArguments { certificate: true, .. } => Output::Certificate,
        _ => Output::Words,
    };
    let certificate = arguments.certificate || output == Output::Gp;
    // A certificate holds the terms, so they need not be found a second time.
    let op = if certificate && output != Output::Json { Op::Length } else { op };
    let request = Request { explain, certificate, ..arguments.field.request(op, arguments.method.apply()) };
    if !arguments.elements.is_empty() && arguments.elements != ["-"] {
        return answer_arguments(&request, &arguments.elements, output);
    }
    let input = Input::open(arguments.file.as_deref())?;
    if input.is_terminal {
        complain("type one element a line, and Ctrl-D to end");
    }
    let tally = answer_rows(
        input,
        TableReader::new(Subject::Elements, arguments.column),
        arguments.jobs.count,
        Printer::default(),
        move |solver, row| ask(solver, &request, row.text(), output),
        move |row, answer| output.show(row.text(), &answer),
    )?;
    Ok(tally.exit_status())
}

fn ask(solver: &mut Solver, request: &Request, element: &str, output: Output) -> Answer {
    let answer = solver.answer(&Request { element: Some(element.into()), ..request.clone() });
    match &answer.certificate {
        Some(certificate) if output == Output::Gp => answer_within(request.settings.timeout, || {
            Ok(Answer { script: Some(certificate.to_gp()?), ..Answer::default() })
        }),
        _ => answer,
    }
}

fn answer_arguments(request: &Request, elements: &[String], output: Output) -> Result<ExitCode> {
    let (mut solver, mut printer) = (Solver::default(), Printer::default());
    for element in elements {
        let answer = ask(&mut solver, request, element, output);
        let complaint =
            answer.error.as_ref().map(|failure| format!("{}: {}", render::abbreviated(element), failure.message));
        printer.report(&Report { complaint, ..Report::of(&answer, output.show(element, &answer)) })?;
        printer.flush()?;
    }
    Ok(printer.finish()?.exit_status())
}

/// Answers a request that has no element.
pub fn answer_once(request: &Request, output: Output, in_words: fn(&Answer) -> String) -> Result<ExitCode> {
    let answer = Solver::default().answer(request);
    let report = if output == Output::Json { Report::json(&answer) } else { Report::of(&answer, in_words(&answer)) };
    let mut printer = Printer::default();
    printer.report(&Report { complaint: answer.error.map(|failure| failure.message), ..report })?;
    Ok(printer.finish()?.exit_status())
}
