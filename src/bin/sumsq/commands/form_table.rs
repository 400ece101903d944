//! `sumsq form --table` and `sumsq universal --table`.

use super::output::{Output, show_once};
use super::rows::{Table, answer_rows};
use crate::arguments::{FormTable, Format};
use crate::protocol::{Answer, Op, Request, Solver, Written};
use crate::render::{self, Sheet, Style};
use crate::stream::{Input, Printer};
use crate::table::{Row, Subject, TableReader};
use anyhow::Result;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

pub fn answer(path: &Path, table: &FormTable, is_json: bool, request: Request<'static>) -> Result<ExitCode> {
    let (input, format) =
        (Input::open(Some(path))?, if is_json { Format::Jsonl } else { table.format.unwrap_or_default() });
    // A program expects one answer for each row, whatever is at fault.
    if format != Format::Jsonl
        && let Some(failure) = Solver::default().fault_in_field(&request)
    {
        return show_once(&request, failure.into(), Output::Words, |_| String::new());
    }
    let (style, explain) = (Style::of(request.named_field().as_deref()), request.explain);
    let sheet = (request.op == Op::Universal).then(|| Sheet::of(&request));
    let mut printer = Printer::default();
    printer.print(&match format {
        Format::Table => sheet.as_ref().map_or_else(render::forms_header, Sheet::header),
        Format::Csv => sheet.as_ref().map_or_else(|| render::forms_csv_header(explain), Sheet::csv_header),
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
            let Some(sheet) = &sheet else { return render::forms_row(row.text(), &answer) };
            let as_read = answer.question.as_ref().and_then(|question| question.form.clone());
            sheet.row(&as_read.unwrap_or_else(|| render::abbreviated(row.text())), &answer)
        }
        Format::Csv if let Some(sheet) = &sheet => sheet.csv_row(row.text(), &answer),
        Format::Csv => render::forms_csv_row(row.text(), &answer, explain),
        Format::Jsonl => {
            let form_text = Some(row.text().to_owned()).filter(|text| !text.is_empty());
            Answer { form_text, ..answer }.to_json() + "\n"
        }
    };
    let reader = TableReader::new(Subject::Forms, table.column.clone());
    let table = Table { input, reader, jobs: table.jobs.count, shard: table.shard };
    let tally = answer_rows(table, request, printer, ask, show)?;
    if format == Format::Table {
        io::stdout().write_all(format!("\n{}", render::total(&tally, "form")).as_bytes())?;
    }
    Ok(tally.exit_status())
}
