//! What `sumsq field`, `sumsq order` and `sumsq indecomposables` share: one field or a table of them, printed as rows.

use crate::arguments::{FieldSource, Format, needs};
use crate::protocol::{Answer, Failure, Request, Solver};
use crate::stream::{Printer, Report};
use crate::table::{Content, LeadingOnes, Row, Subject, TableReader, with_one};
use anyhow::Result;
use std::process::ExitCode;

/// Puts the one field of the command line into the request. False if `--monic` finds no list there.
pub fn name_field(source: &FieldSource, request: &mut Request<'static>) -> bool {
    request.field = source.named.clone().map(Into::into).or(request.field.take());
    request.notes.extend(needs("column", source.column.is_some(), "a --table"));
    request.notes.extend(needs("shard", source.shard.is_some(), "a --table"));
    let list = request.field.as_deref().filter(|field| source.monic && field.starts_with('[') && field.ends_with(']'));
    let Some(list) = list else { return !source.monic };
    request.field = Some(with_one(list).into());
    true
}

pub fn reader(source: &FieldSource, is_over_q: bool) -> LeadingOnes {
    LeadingOnes::new(TableReader::new(Subject::Fields, source.column.clone()).monic(source.monic), is_over_q)
}

pub fn format(source: &FieldSource, is_json: bool) -> Format {
    if is_json { Format::Jsonl } else { source.format.unwrap_or_default() }
}

pub fn json_row(row: &Row, answer: Answer) -> String {
    Answer { field: Some(row.text().to_owned()).filter(|text| !text.is_empty()), ..answer }.to_json() + "\n"
}

/// Prints the answer about one field as the only row of a table.
pub fn show_as_row(
    mut printer: Printer,
    request: &Request,
    answer: Answer,
    show: impl Fn(&Row, Answer) -> String,
) -> Result<ExitCode> {
    let row = Row::new(1, Content::Text(request.named_field().unwrap_or_default().into()));
    let complaint = answer.error.as_ref().map(|failure| failure.message.clone());
    let report = Report { complaint, ..Report::of(&answer, String::new()) };
    printer.report(&Report { text: show(&row, answer), ..report })?;
    Ok(printer.finish()?.exit_status())
}

/// Answers a row, unless its label or its column of degrees shows that it was misread.
pub fn ask_row(solver: &mut Solver, request: Request<'static>, row: &Row) -> Answer {
    let request = Request { field: Some(row.text().into()), ..request };
    let answer = solver.answer(&request);
    match row.degree.zip(answer.degree) {
        Some((stated, found)) if stated != found && request.q.is_none() => {
            let cause = format!(
                "the row states degree {stated}, but its polynomial has degree {found}: mend it, or name the column with --column"
            );
            Failure::new(Failure::UNREADABLE, cause).into()
        }
        _ => answer,
    }
}
