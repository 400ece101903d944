//! `sumsq order`.

use super::field_table::{self, ask_row, json_row, name_field, show_as_row};
use super::output::{Output, show_once};
use super::rows::{Table, answer_rows};
use crate::arguments::{Format, OrderArguments, needs};
use crate::memory::affordable_jobs;
use crate::protocol::{Answer, Key, Op, Progress, Request, Solver, Watcher, WrittenOrder};
use crate::render::{self, Style};
use crate::stream::{INTERRUPTED, Input, ItemReader, Line, Printer, Shard};
use crate::table::{Content, Row};
use anyhow::{Context, Result, ensure};
use indicatif::{ProgressBar, ProgressStyle};
use signal_hook::{consts::SIGINT, iterator::Signals};
use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::process::{self, ExitCode};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant};
use sumsq::Deadline;

/// Shorter work gets no progress bar.
const PATIENCE: Duration = Duration::from_millis(300);

pub fn run(OrderArguments { mut source, plot, shard, options }: OrderArguments) -> Result<ExitCode> {
    let (output, is_json, mut request) = (Output::of(&options), options.json, options.request(Op::Order));
    // An order stands for the field that it generates.
    if request.in_order.order.is_none()
        && let Some(Ok(order @ WrittenOrder::Generators(_))) = source.named.as_deref().map(WrittenOrder::read)
    {
        (request.in_order.order, source.named) = (Some(order), None);
    }
    request.in_order.order.get_or_insert(WrittenOrder::Maximal);
    let (format, has_list) = (field_table::format(&source, is_json), request.in_order.list.is_some());
    let header = match format {
        Format::Table => render::orders::table_header(),
        Format::Csv => render::orders::csv_header(has_list),
        Format::Jsonl => String::new(),
    };
    let show = move |row: &Row, mut answer: Answer| match format {
        Format::Table => {
            Style::of(Some(row.text())).apply(&mut answer);
            let has_own_order = row.keys.iter().any(|cell| cell.key == Key::Order);
            let name = answer.order.as_ref().filter(|found| has_own_order && !found.name.is_empty());
            let prefix = name.map_or_else(String::new, |found| format!("{} in ", found.name));
            render::orders::table_row(&(prefix + row.text()), &answer)
        }
        Format::Csv => render::orders::csv_row(row.text(), &answer, has_list),
        Format::Jsonl => json_row(row, answer),
    };
    let mut printer = Printer::default();
    if let Some(path) = &source.table {
        let input = Input::open(Some(path))?;
        printer.print(&header)?;
        // The fields keep the cores busy, so each survey has one thread.
        let reader = Sharded { reader: field_table::reader(&source, true), shard, count: 0 };
        let table = Table { input, reader, jobs: source.jobs.count };
        return Ok(answer_rows(table, request, printer, ask_row, show)?.exit_status());
    }
    let is_understood = name_field(&source, &mut request);
    request.notes.extend(needs("monic", !is_understood, "a list of coefficients"));
    request.notes.extend(needs("shard", shard.is_some(), "a --table"));
    request.settings.survey.threads = affordable_jobs(source.jobs.count);
    if source.format.is_none() {
        let listed = request.in_order.list.clone();
        let in_words = |answer: &Answer| render::orders::survey(answer, listed.as_deref());
        return survey_one(request, plot, |request, answer| show_once(request, answer, output, in_words));
    }
    ensure!(request.named_field().is_some(), "--format needs a --table, or a field");
    printer.print(&header)?;
    survey_one(request, plot, |request, answer| show_as_row(printer, request, answer, show))
}

fn survey_one(
    mut request: Request<'static>,
    plot: Option<PathBuf>,
    show: impl FnOnce(&Request, Answer) -> Result<ExitCode>,
) -> Result<ExitCode> {
    let style = Style::of(request.named_field().as_deref());
    if plot.is_some() {
        request.in_order.plot = Some(Arc::new(move |formula| style.rewrite(formula)));
    }
    let bar = io::stderr().is_terminal().then(|| {
        let style = ProgressStyle::with_template("{wide_bar} {msg}, {elapsed}").expect("the template is valid");
        ProgressBar::no_length().with_style(style)
    });
    request.settings.survey.watcher = bar.clone().map(|bar| {
        let start = Instant::now();
        Watcher(Arc::new(move |progress| {
            let Progress::Trace { trace, length, blocks_begun, blocks } = progress else { return };
            if start.elapsed() > PATIENCE {
                bar.set_length(blocks as u64);
                bar.set_position(blocks_begun as u64);
                bar.set_message(format!("length {length} to trace {trace}"));
            }
        }))
    });
    let (answer, was_interrupted) = until_ctrl_c(|| Solver::default().answer(&request));
    bar.iter().for_each(ProgressBar::finish_and_clear);
    // The picture comes first, since a closed pipe ends the printing. Neither failure costs the other's result.
    let saved = plot.zip(answer.order.as_ref().and_then(|found| found.plot.as_ref())).map(|(path, picture)| {
        std::fs::write(&path, picture).with_context(|| format!("cannot write {}", path.display()))
    });
    let status = show(&request, answer);
    saved.transpose()?;
    if was_interrupted { Ok(ExitCode::from(INTERRUPTED)) } else { status }
}

/// The first Ctrl-C ends the work as a deadline would, and is reported. Any later one ends the program.
fn until_ctrl_c<T>(work: impl FnOnce() -> T) -> (T, bool) {
    static IS_OVER: AtomicBool = AtomicBool::new(false);
    let deadline = Deadline::never();
    let handle = deadline.clone();
    // If no thread can start, the signal keeps its default action.
    let _ = thread::Builder::new().spawn(move || {
        for _ in Signals::new([SIGINT]).iter_mut().flatten() {
            if IS_OVER.swap(true, Ordering::Relaxed) {
                process::exit(INTERRUPTED.into());
            }
            handle.cancel();
        }
    });
    (deadline.run(work), IS_OVER.swap(true, Ordering::Relaxed))
}

/// The rows of a table that are in a shard.
struct Sharded<R> {
    reader: R,
    shard: Option<Shard>,
    count: u64,
}

impl<R> Sharded<R> {
    fn deal(&mut self, read: impl FnOnce(&mut R, &mut Vec<Row>), items: &mut Vec<Row>) {
        let mut rows = Vec::new();
        read(&mut self.reader, &mut rows);
        for row in rows {
            let (position, is_title) = (self.count, matches!(row.content, Content::Title));
            self.count += u64::from(!is_title);
            items.extend((is_title || self.shard.is_none_or(|shard| shard.holds(position))).then_some(row));
        }
    }
}

impl<R: ItemReader<Item = Row>> ItemReader for Sharded<R> {
    type Item = Row;

    fn read(&mut self, line: Line, items: &mut Vec<Row>) {
        self.deal(|reader, rows| reader.read(line, rows), items);
    }

    fn finish(&mut self, items: &mut Vec<Row>) {
        self.deal(R::finish, items);
    }

    fn size(row: &Row) -> usize {
        R::size(row)
    }
}
