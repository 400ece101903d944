//! `sumsq field`.

use super::elements::{Output, answer_once};
use super::rows::answer_rows;
use crate::arguments::{FieldArguments, Format};
use crate::protocol::{Answer, Failure, Op, Request, Solver};
use crate::render::{self, Style};
use crate::stream::{Input, Printer};
use crate::table::{LeadingOnes, Row, Subject, TableReader};
use anyhow::Result;
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

pub fn field(arguments: FieldArguments) -> Result<ExitCode> {
    let request = arguments.field.request(Op::Field, arguments.method.apply());
    let request =
        Request { explain: arguments.explain, field: arguments.named.map(Into::into).or(request.field), ..request };
    let Some(path) = arguments.table else {
        return answer_once(&request, Output::json_if(arguments.json), render::field);
    };
    let input = Input::open(Some(&path))?;
    let format = if arguments.json { Format::Jsonl } else { arguments.format };
    let mut printer = Printer::default();
    printer.print(&match format {
        Format::Table => render::table_header(),
        Format::Csv => render::csv_header(arguments.explain),
        Format::Jsonl => String::new(),
    })?;
    let show = move |row: &Row, mut answer: Answer| match format {
        Format::Table => {
            Style::of(Some(row.text())).apply(&mut answer);
            render::table_row(row.text(), &answer)
        }
        Format::Csv => render::csv_row(row.text(), &answer, arguments.explain),
        Format::Jsonl => {
            let field = Some(row.text().to_owned()).filter(|text| !text.is_empty());
            Answer { field, ..answer }.to_json() + "\n"
        }
    };
    let tally = answer_rows(
        input,
        LeadingOnes::new(
            TableReader::new(Subject::Fields, arguments.column).monic(arguments.monic),
            request.q.is_none(),
        ),
        arguments.jobs.count,
        printer,
        move |solver, row| ask(solver, &request, row),
        show,
    )?;
    if format == Format::Table {
        io::stdout().write_all(format!("\n{}", render::counts(&tally)).as_bytes())?;
    } else if io::stderr().is_terminal() {
        io::stderr().write_all(render::counts(&tally).as_bytes())?;
    }
    Ok(tally.exit_status())
}

/// Answers a row, unless its label or its column of degrees shows that it was misread.
fn ask(solver: &mut Solver, request: &Request, row: &Row) -> Answer {
    let answer = solver.answer(&Request { field: Some(row.text().into()), ..request.clone() });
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
