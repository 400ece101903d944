//! `sumsq length`, `sumsq decompose` and `sumsq local`.

use super::rows::answer_rows;
use crate::arguments::{ElementArguments, LengthArguments, LocalArguments};
use crate::protocol::{Answer, Op, Request, Solver};
use crate::render;
use crate::stream::{Input, Printer, Report, complain};
use crate::table::{Subject, TableReader};
use anyhow::Result;
use std::process::ExitCode;

pub fn length(arguments: LengthArguments) -> Result<ExitCode> {
    answer_elements(Op::Length, arguments.explain, arguments.elements)
}

pub fn decompose(arguments: ElementArguments) -> Result<ExitCode> {
    answer_elements(Op::Decompose, false, arguments)
}

pub fn local(arguments: LocalArguments) -> Result<ExitCode> {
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
}

impl Output {
    fn show(self, element: &str, answer: &Answer) -> String {
        match self {
            Self::Words => render::element(element, answer),
            Self::Json => answer.to_json() + "\n",
        }
    }
}

fn answer_elements(op: Op, explain: bool, arguments: ElementArguments) -> Result<ExitCode> {
    let certificate = arguments.certificate || arguments.emit.is_some();
    let request = Request { explain, certificate, ..arguments.field.request(op, arguments.method.apply()) };
    let output = if arguments.json { Output::Json } else { Output::Words };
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
        move |solver, element| ask(solver, &request, element),
        move |row, answer| output.show(row.text(), &answer),
    )?;
    Ok(tally.exit_status())
}

fn ask(solver: &mut Solver, request: &Request, element: &str) -> Answer {
    solver.answer(&Request { element: Some(element.into()), ..request.clone() })
}

fn answer_arguments(request: &Request, elements: &[String], output: Output) -> Result<ExitCode> {
    let (mut solver, mut printer) = (Solver::default(), Printer::default());
    for element in elements {
        let answer = ask(&mut solver, request, element);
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
