//! `sumsq field`.

use super::elements::answer_each;
use super::field_table::{self, ask_row, json_row, name_field, show_as_row};
use super::output::{Output, answer_once};
use super::rows::{Table, answer_rows};
use crate::arguments::{ElementSource, FieldArguments, Format, needs};
use crate::protocol::{Answer, Key, Op, Request, Solver};
use crate::render::{self, Style};
use crate::stream::{Input, Printer};
use crate::table::Row;
use anyhow::{Result, ensure};
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

pub fn field(FieldArguments { source, certificate, options }: FieldArguments) -> Result<ExitCode> {
    let (output, is_json, mut request) = (Output::of(&options), options.json, options.request(Op::Field));
    if source.table.is_none() {
        ensure!(name_field(&source, &mut request), "--monic needs a list of coefficients, or a --table of them");
        request.notes.extend(needs("jobs", source.jobs.count.is_some(), "a --table"));
        if certificate {
            request.notes.extend(is_json.then(|| "--json was passed over: the certificates are printed alone".into()));
            return certify(request);
        }
        if source.format.is_none() {
            return answer_once(&request, output, render::field);
        }
        ensure!(request.field.is_some(), "--format needs a --table, or a field");
    }
    let input = source.table.as_deref().map(|path| Input::open(Some(path))).transpose()?;
    let (format, explain, witt) = (field_table::format(&source, is_json), request.explain, request.witt);
    let mut printer = Printer::default();
    printer.print(&match format {
        Format::Table => render::table_header(),
        Format::Csv => render::csv_header(explain, witt),
        Format::Jsonl => String::new(),
    })?;
    let show = move |row: &Row, mut answer: Answer| match format {
        Format::Table => {
            Style::of(Some(row.text())).apply(&mut answer);
            render::table_row(row.text(), &answer)
        }
        Format::Csv => render::csv_row(row.text(), &answer, explain, witt),
        Format::Jsonl => json_row(row, answer),
    };
    let Some(input) = input else { return show_as_row(printer, &request, Solver::default().answer(&request), show) };
    let table = Table {
        input,
        reader: field_table::reader(&source, request.q.is_none()),
        jobs: source.jobs.count,
        shard: source.shard,
    };
    let tally = answer_rows(table, request, printer, ask_row, show)?;
    if format == Format::Table {
        io::stdout().write_all(format!("\n{}", render::counts(&tally)).as_bytes())?;
    } else if io::stderr().is_terminal() {
        io::stderr().write_all(render::counts(&tally).as_bytes())?;
    }
    Ok(tally.exit_status())
}

/// The first certificate proves the level, and the second that the Pythagoras number is reached.
fn certify(mut request: Request<'static>) -> Result<ExitCode> {
    request.given.set(Key::Certificate, false);
    let Some(element) = Solver::default().answer(&request).pythagoras_element else {
        return answer_once(&request, Output::Words, |_| String::new());
    };
    let source = ElementSource { elements: vec!["-1".into(), element], ..ElementSource::default() };
    answer_each(Request { op: Op::Length, certificate: true, ..request }, source, Output::Certificate)
}
