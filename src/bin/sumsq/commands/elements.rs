//! `sumsq length`, `sumsq decompose` and `sumsq power`.

use super::output::{Output, add_script, complaint};
use super::rows::{Table, answer_rows};
use crate::arguments::{ElementArguments, ElementSource, LengthArguments, PowerArguments};
use crate::protocol::{Answer, Key, Op, Request, Solver};
use crate::render::Style;
use crate::stream::{Input, Printer, Report, complain};
use crate::table::{Subject, TableReader};
use anyhow::Result;
use std::process::ExitCode;

pub fn length(arguments: LengthArguments) -> Result<ExitCode> {
    let is_local = arguments.elements.options.keys.places(Key::Prime).is_some();
    answer_elements(if is_local { Op::Local } else { Op::Length }, arguments.elements)
}

pub fn decompose(arguments: ElementArguments) -> Result<ExitCode> {
    answer_elements(Op::Decompose, arguments)
}

pub fn power(arguments: PowerArguments) -> Result<ExitCode> {
    answer_elements(Op::Power, arguments.elements)
}

pub fn answer_elements(op: Op, ElementArguments { source, options }: ElementArguments) -> Result<ExitCode> {
    options.field.refuse_strays(&source.elements)?;
    let (output, mut request) = (Output::of(&options), options.request(op));
    output.ask_for_script(&mut request);
    // A certificate holds the terms, so they need not be found a second time.
    if request.certificate && output != Output::Json {
        request.op = Op::Length;
    }
    let exponent = request.n.as_ref().and_then(|n| n.parse().ok()).filter(|_| output == Output::Words);
    answer_each(request, source, exponent.map_or(output, Output::Root))
}

/// Asks a request of each element on the command line, or in a file.
pub fn answer_each(mut request: Request<'static>, source: ElementSource, output: Output) -> Result<ExitCode> {
    let (mut solver, mut printer) = (Solver::default(), Printer::default());
    let is_file = source.elements.is_empty() || source.elements == ["-"];
    let input = is_file.then(|| Input::open(source.file.as_deref())).transpose()?;
    if !is_file {
        request.notes.extend(source.unused_flags());
    }
    // A program expects one answer for each element, whatever is at fault.
    if output != Output::Json
        && let Some(failure) = solver.fault_in_field(&request)
    {
        let complaint = Some(complaint(None, &failure));
        printer.report(&Report { complaint, ..Report::of(&failure.into(), String::new()) })?;
        return Ok(printer.finish()?.exit_status());
    }
    let Some(input) = input else {
        for element in &source.elements {
            let answer = ask(&mut solver, request.clone(), element, output);
            let complaint = answer.error.as_ref().map(|failure| complaint(Some(element), failure));
            printer.report(&Report { complaint, ..Report::of(&answer, output.show(element, &answer)) })?;
            printer.flush()?;
        }
        return Ok(printer.finish()?.exit_status());
    };
    if input.is_terminal {
        complain("type one element a line, and Ctrl-D to end");
    }
    let tally = answer_rows(
        Table {
            input,
            reader: TableReader::new(Subject::Elements, source.column),
            jobs: source.jobs.count,
            shard: None,
        },
        request,
        printer,
        move |solver, request, row| ask(solver, request, row.text(), output),
        move |row, answer| output.show(row.text(), &answer),
    )?;
    Ok(tally.exit_status())
}

fn ask(solver: &mut Solver, request: Request<'static>, element: &str, output: Output) -> Answer {
    let request = &Request { element: Some(element.into()), ..request };
    let mut answer = solver.answer(request);
    match (output, &answer.certificate) {
        (Output::Gp, Some(_)) => add_script(&mut answer, request),
        (Output::Words | Output::Root(_), _) => Style::of(request.named_field().as_deref()).apply(&mut answer),
        _ => {}
    }
    answer
}
