//! `sumsq field`.

use super::elements::{Output, answer_once};
use super::rows::answer_rows;
use crate::arguments::{FieldArguments, Format};
use crate::protocol::{Answer, Op, Request};
use crate::render;
use crate::stream::{Input, Printer};
use crate::table::{Row, Subject, TableReader};
use anyhow::Result;
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

pub fn field(arguments: FieldArguments) -> Result<ExitCode> {
    let request =
        Request { explain: arguments.explain, ..arguments.field.request(Op::Field, arguments.method.apply()) };
    let Some(path) = arguments.table else {
        return answer_once(&request, if arguments.json { Output::Json } else { Output::Words }, render::field);
    };
    let input = Input::open(Some(&path))?;
    let format = if arguments.json { Format::Jsonl } else { arguments.format };
    let mut printer = Printer::default();
    printer.print(&match format {
        Format::Table => render::table_header(),
        Format::Csv => render::csv_header(arguments.explain),
        Format::Jsonl => String::new(),
    })?;
    let show = move |row: &Row, answer: Answer| match format {
        Format::Table => render::table_row(row.text(), &answer),
        Format::Csv => render::csv_row(row.text(), &answer, arguments.explain),
        Format::Jsonl => {
            let field = Some(row.text().to_owned()).filter(|text| !text.is_empty());
            Answer { field, ..answer }.to_json() + "\n"
        }
    };
    let tally = answer_rows(
        input,
        TableReader::new(Subject::Fields, arguments.column),
        arguments.jobs.count,
        printer,
        move |solver, polynomial| solver.answer(&Request { field: Some(polynomial.into()), ..request.clone() }),
        show,
    )?;
    if format == Format::Table {
        io::stdout().write_all(format!("\n{}", render::counts(&tally)).as_bytes())?;
    } else if io::stderr().is_terminal() {
        io::stderr().write_all(render::counts(&tally).as_bytes())?;
    }
    Ok(tally.exit_status())
}
