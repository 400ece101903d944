//! `sumsq form --table`.

use super::output::{Output, show_once};
use super::rows::{Table, answer_rows};
use crate::arguments::Format;
use crate::protocol::{Answer, Request, Solver, Written};
use crate::render::{self, Style};
use crate::stream::{Input, Printer};
use crate::table::{Row, Subject, TableReader};
use anyhow::Result;
use std::io::{self, Write};
use std::process::ExitCode;

pub fn answer(
    input: Input,
    column: Option<String>,
    format: Format,
    jobs: Option<usize>,
    request: Request<'static>,
) -> Result<ExitCode> {
    // A program expects one answer for each row, whatever is at fault.
    if format != Format::Jsonl
        && let Some(failure) = Solver::default().fault_in_field(&request)
    {
        return show_once(&request, failure.into(), Output::Words, |_| String::new());
    }
    let (style, explain) = (Style::of(request.field.as_deref()), request.explain);
    let mut printer = Printer::default();
    printer.print(&match format {
        Format::Table => render::forms_header(),
        Format::Csv => render::forms_csv_header(explain),
        Format::Jsonl => String::new(),
    })?;
    let ask = move |solver: &mut Solver, mut request: Request<'static>, row: &Row| match request
        .reading(|| Ok(Written::split(row.text())?))
    {
        Ok(form) => solver.answer(&Request { form: Some(form), echo: format == Format::Table, ..request }),
        Err(failure) => failure.into(),
    };
    let show = move |row: &Row, mut answer: Answer| match format {
        Format::Table => {
            style.apply(&mut answer);
            render::forms_row(row.text(), &answer)
        }
        Format::Csv => render::forms_csv_row(row.text(), &answer, explain),
        Format::Jsonl => {
            let form_text = Some(row.text().to_owned()).filter(|text| !text.is_empty());
            Answer { form_text, ..answer }.to_json() + "\n"
        }
    };
    let table = Table { input, reader: TableReader::new(Subject::Forms, column), jobs };
    let tally = answer_rows(table, request, printer, ask, show)?;
    if format == Format::Table {
        io::stdout().write_all(format!("\n{}", render::total(&tally, "form")).as_bytes())?;
    }
    Ok(tally.exit_status())
}
