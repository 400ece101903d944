//! `sumsq order` and `sumsq indecomposables`.

use super::field_table::{self, ask_row, json_row, name_field, show_as_row};
use super::output::{Output, show_once};
use super::rows::{Table, answer_rows};
use super::watch::answer_watched;
use crate::arguments::{FieldSource, Format, IndecomposablesArguments, OrderArguments, RequestOptions, needs};
use crate::memory::affordable_jobs;
use crate::protocol::{Answer, Key, Op, Request, WrittenOrder};
use crate::render::{self, Sheet, Style};
use crate::stream::{Input, Printer};
use crate::table::Row;
use anyhow::{Context, Result, ensure};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

pub fn order(OrderArguments { source, plot, options }: OrderArguments) -> Result<ExitCode> {
    ensure!(plot.is_none() || options.keys.has(Key::Trace), "--plot needs a --trace");
    ask(Op::Order, source, plot, options, None)
}

pub fn indecomposables(arguments: IndecomposablesArguments) -> Result<ExitCode> {
    let IndecomposablesArguments { source, element, plot, options } = arguments;
    ask(Op::Indecomposables, source, plot, options, element)
}

/// About one order, or about each in a table.
fn ask(
    op: Op,
    mut source: FieldSource,
    plot: Option<PathBuf>,
    options: RequestOptions,
    element: Option<String>,
) -> Result<ExitCode> {
    let (output, is_json, mut request) = (Output::of(&options), options.json, options.request(op));
    request.element = element.map(Into::into);
    // An order stands for the field that it generates.
    if request.in_order.order.is_none()
        && let Some(Ok(order @ WrittenOrder::Generators(_))) = source.named.as_deref().map(WrittenOrder::read)
    {
        (request.in_order.order, source.named) = (Some(order), None);
    }
    request.in_order.order.get_or_insert(WrittenOrder::Maximal);
    let (format, sheet) = (field_table::format(&source, is_json), Sheet::of(&request));
    request.in_order.counts_only = format == Format::Table && (source.table.is_some() || source.format.is_some());
    let header = match format {
        Format::Table => sheet.header(),
        Format::Csv => sheet.csv_header(),
        Format::Jsonl => String::new(),
    };
    let show = move |row: &Row, mut answer: Answer| match format {
        Format::Table => {
            Style::of(Some(row.text())).apply(&mut answer);
            let has_own_order = row.keys.iter().any(|cell| cell.key == Key::Order);
            let name = answer.order.as_ref().filter(|found| has_own_order && !found.name.is_empty());
            let prefix = name.map_or_else(String::new, |found| format!("{} in ", found.name));
            sheet.row(&(prefix + row.text()), &answer)
        }
        Format::Csv => sheet.csv_row(row.text(), &answer),
        Format::Jsonl => json_row(row, answer),
    };
    let mut printer = Printer::default();
    if let Some(path) = &source.table {
        let input = Input::open(Some(path))?;
        printer.print(&header)?;
        // The fields keep the cores busy, so each survey has one thread.
        let reader = field_table::reader(&source, true);
        let table = Table { input, reader, jobs: source.jobs.count, shard: source.shard };
        return Ok(answer_rows(table, request, printer, ask_row, show)?.exit_status());
    }
    let is_understood = name_field(&source, &mut request);
    request.notes.extend(needs("monic", !is_understood, "a list of coefficients"));
    if request.in_order.trace.is_some() {
        request.settings.survey.threads = affordable_jobs(source.jobs.count);
    } else {
        request.notes.extend(needs("jobs", source.jobs.count > Some(1), "a --table"));
    }
    if source.format.is_none() {
        return answer_and_plot(request, plot, |request, answer| {
            show_once(request, answer, output, |answer| render::orders::in_words(request, answer))
        });
    }
    ensure!(request.named_field().is_some(), "--format needs a --table, or a field");
    printer.print(&header)?;
    answer_and_plot(request, plot, |request, answer| show_as_row(printer, request, answer, show))
}

fn answer_and_plot(
    mut request: Request<'static>,
    plot: Option<PathBuf>,
    show: impl FnOnce(&Request, Answer) -> Result<ExitCode>,
) -> Result<ExitCode> {
    let style = Style::of(request.named_field().as_deref());
    if plot.is_some() {
        request.in_order.plot = Some(Arc::new(move |formula| style.rewrite(formula)));
    }
    answer_watched(request, |request, answer| {
        // The picture comes first, since a closed pipe ends the printing. Neither failure costs the other's result.
        let saved = plot.zip(answer.order.as_ref().and_then(|found| found.plot.as_ref())).map(|(path, picture)| {
            std::fs::write(&path, picture).with_context(|| format!("cannot write {}", path.display()))
        });
        let status = show(request, answer);
        saved.transpose()?;
        status
    })
}
