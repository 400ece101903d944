//! `sumsq order`, and the options that name an order.

use super::elements::{Output, show_once};
use super::fields::ask_row;
use super::rows::answer_rows;
use crate::arguments::{FieldOptions, Format, Jobs, MethodOptions, formula};
use crate::memory::{affordable_jobs, parse_size};
use crate::protocol::{Answer, Op, OrderKeys, Progress, Request, Solver, SurveySettings, Watcher, WrittenOrder};
use crate::render::{self, Style};
use crate::stream::{Input, ItemReader, Line, Printer, Shard};
use crate::table::{Content, LeadingOnes, Row, Subject, TableReader};
use anyhow::{Context, Result};
use clap::Args;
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

pub const EXAMPLES: &str = "\
Examples:
  sumsq order --field 'Q(sqrt(2), sqrt(3))' --trace 200
  sumsq order --order 'Z[√5]' --trace 60 --list 4 --plot lengths.svg
  printf 'x^2 - 6\\nx^3 - 3*x - 1\\n' | sumsq order --table - --trace 100";

/// Shorter work gets no progress bar.
const PATIENCE: Duration = Duration::from_millis(300);

const INTERRUPTED: u8 = 130;

#[derive(Args)]
#[command(next_help_heading = "An order of a totally real field")]
pub struct OrderOptions {
    /// Take the squares from the ring of integers
    #[arg(long, conflicts_with = "order")]
    integral: bool,
    /// Take them from the order with these generators, such as Z[2*x]. Z[sqrt(5)] needs no --field
    #[arg(long, value_name = "Z[...]", value_parser = WrittenOrder::read)]
    order: Option<WrittenOrder>,
}

impl OrderOptions {
    pub fn keys(self) -> OrderKeys {
        OrderKeys { order: self.order.or(self.integral.then_some(WrittenOrder::Maximal)), ..OrderKeys::default() }
    }
}

#[derive(Args)]
pub struct MemoryLimit {
    /// The most memory that one survey of an order may take, with its list [default: 1G]
    #[arg(long, value_name = "SIZE", value_parser = parse_size, help_heading = "Limits")]
    memory_limit: Option<usize>,
}

impl MemoryLimit {
    pub fn settings(&self, jobs: &Jobs) -> SurveySettings {
        let memory_limit = self.memory_limit.unwrap_or(sumsq::limits::SURVEY_BYTES);
        SurveySettings { memory_limit, threads: affordable_jobs(jobs.count), watcher: None }
    }
}

#[derive(Args)]
#[command(mut_arg("count", |jobs| jobs.help("How many threads share the work [default: one for each core]")))]
pub struct Arguments {
    /// The field, as --field takes it. With no --order, its ring of integers is surveyed
    #[arg(value_name = "FIELD", value_parser = formula, conflicts_with_all = ["field", "table"])]
    named: Option<String>,
    /// The largest trace
    #[arg(long, value_name = "T", value_parser = clap::value_parser!(u64).range(1..))]
    trace: u64,
    /// List the elements of this length
    #[arg(long, value_name = "LENGTH", value_parser = clap::value_parser!(u64).range(1..))]
    list: Option<u64>,
    /// Draw the totally positive elements of a quadratic order, coloured by length
    #[arg(long, value_name = "FILE.svg", value_parser = svg_file, conflicts_with = "table")]
    plot: Option<PathBuf>,
    /// A file of fields (- for standard input), as `sumsq field` reads it
    #[arg(long, alias = "file", value_name = "FILE", conflicts_with = "field")]
    table: Option<PathBuf>,
    /// The heading or number of the table's column that holds the polynomials
    #[arg(long, value_name = "NAME", requires = "table")]
    column: Option<String>,
    /// The table's lists of coefficients, constant term first, leave out the leading 1
    #[arg(long, requires = "table")]
    monic: bool,
    /// Answer only every N-th field of the table, starting with the I-th
    #[arg(long, value_name = "I/N", requires = "table")]
    shard: Option<Shard>,
    /// How to print the table's answers [default: table]
    #[arg(long, value_enum, requires = "table", conflicts_with = "json")]
    format: Option<Format>,
    /// Print the protocol's answers, one a line
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    order: OrderOptions,
    #[command(flatten)]
    field: FieldOptions,
    #[command(flatten)]
    method: MethodOptions,
    #[command(flatten)]
    memory: MemoryLimit,
}

fn svg_file(name: &str) -> Result<PathBuf, &'static str> {
    let is_svg = |path: &PathBuf| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg"));
    Some(name.into()).filter(is_svg).ok_or("the picture is SVG, so its name must end in .svg")
}

pub fn run(arguments: Arguments) -> Result<ExitCode> {
    let mut request = arguments.field.request(Op::Order, arguments.method.apply());
    request.field = arguments.named.map(Into::into).or(request.field);
    request.settings.survey = arguments.memory.settings(&arguments.jobs);
    request.in_order = OrderKeys {
        order: arguments.order.keys().order.or(Some(WrittenOrder::Maximal)),
        trace: Some(arguments.trace.to_string()),
        list: arguments.list.map(|length| length.to_string()),
        ..OrderKeys::default()
    };
    let Some(table) = arguments.table else {
        return survey_one(request, arguments.plot, Output::json_if(arguments.json));
    };
    // The fields keep the cores busy.
    request.settings.survey.threads = 1;
    let (input, mut printer, has_list) = (Input::open(Some(&table))?, Printer::default(), arguments.list.is_some());
    let format = if arguments.json { Format::Jsonl } else { arguments.format.unwrap_or_default() };
    printer.print(&match format {
        Format::Table => render::orders::table_header(),
        Format::Csv => render::orders::csv_header(has_list),
        Format::Jsonl => String::new(),
    })?;
    let show = move |row: &Row, mut answer: Answer| match format {
        Format::Table => {
            Style::of(Some(row.text())).apply(&mut answer);
            render::orders::table_row(row.text(), &answer)
        }
        Format::Csv => render::orders::csv_row(row.text(), &answer, has_list),
        Format::Jsonl => {
            Answer { field: Some(row.text().to_owned()).filter(|text| !text.is_empty()), ..answer }.to_json() + "\n"
        }
    };
    let reader = LeadingOnes::new(TableReader::new(Subject::Fields, arguments.column).monic(arguments.monic), true);
    let reader = Sharded { reader, shard: arguments.shard, count: 0 };
    let ask = move |solver: &mut Solver, row: &Row| ask_row(solver, &request, row);
    Ok(answer_rows(input, reader, arguments.jobs.count, printer, ask, show)?.exit_status())
}

fn survey_one(mut request: Request<'static>, plot: Option<PathBuf>, output: Output) -> Result<ExitCode> {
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
        Watcher(Arc::new(move |Progress { trace, length, blocks_begun, blocks }| {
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
    let listed = request.in_order.list.clone();
    let status = show_once(&request, answer, output, |answer| render::orders::survey(answer, listed.as_deref()));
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
