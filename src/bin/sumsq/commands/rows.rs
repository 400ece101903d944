//! What the subcommands that read a file of fields, elements or forms share.

use crate::protocol::{Answer, Failure, Key, Op, Request, Solver, written_order};
use crate::stream::{self, Input, ItemReader, Line, Printer, Report, Shard, Tally, Verdict};
use crate::table::{Content, KeyCell, Row};
use anyhow::{Result, bail};

/// A file, and how it is read.
pub struct Table<R> {
    pub input: Input,
    pub reader: R,
    pub jobs: Option<usize>,
    pub shard: Option<Shard>,
}

/// Answers every row. `ask` gets those that have text, each with its own copy of the request, and `show` the row and
/// its answer, for standard output. A failure also goes to standard error, with its line number.
pub fn answer_rows(
    Table { input, reader, jobs, shard }: Table<impl ItemReader<Item = Row>>,
    request: Request<'static>,
    mut printer: Printer,
    ask: impl Fn(&mut Solver, Request<'static>, &Row) -> Answer + Send + Sync + 'static,
    show: impl Fn(&Row, Answer) -> String + Send + Sync + 'static,
) -> Result<Tally> {
    let (name, name_for_rows, is_strict) = (input.name.clone(), input.name.clone(), request.settings.strict);
    let reader = Sharded { reader, shard, count: 0 };
    stream::answer_all(input, reader, jobs, &mut printer, move |solver, row| {
        let mut answer = match &row.content {
            Content::Text(_) => ask(solver, for_row(request.clone(), row), row),
            Content::Unreadable(cause) => Failure::new(Failure::UNREADABLE, cause).into(),
            Content::Title if is_strict => Failure::new(Failure::STRICT, "it would be skipped as a title").into(),
            Content::Title => {
                let complaint = Some(format!("{name_for_rows}, line {}: skipped as a title", row.line));
                return Report {
                    complaint,
                    verdict: Verdict::Skipped,
                    ..Report::of(&Answer::default(), String::new())
                };
            }
        };
        answer.label.clone_from(&row.label);
        let complaint = answer.error.as_mut().map(|failure| failure.locate(&name_for_rows, row.line));
        let report = Report::of(&answer, String::new());
        let source = (!report.notes.is_empty()).then(|| format!("{name_for_rows}, line {}", row.line));
        Report { text: show(row, answer), complaint, source, ..report }
    })?;
    let tally = printer.finish()?;
    if tally.total() == 0 && tally.skipped > 0 {
        bail!("{name} holds nothing that can be read");
    } else if tally.total() == 0 && is_strict {
        bail!("{name} has no rows");
    } else if tally.total() == 0 {
        stream::complain(format!("{name} has no rows"));
    }
    Ok(tally)
}

/// Uses or notes each other cell of the row that bears on the question.
fn for_row(mut request: Request<'static>, row: &Row) -> Request<'static> {
    request.notes.extend_from_slice(&row.notes);
    let op = request.op;
    let lists_orders = matches!(op, Op::Order | Op::Indecomposables);
    for KeyCell { key, heading, text } in &row.keys {
        let cause = match key {
            Key::Order if lists_orders && request.given.has(Key::Order) => "the order is given already".into(),
            Key::Order if lists_orders && !heading.trim().eq_ignore_ascii_case("order") => {
                "the ring of integers was surveyed, since no column is headed \"order\"".into()
            }
            // A list of strings is how JSON gives generators.
            Key::Order if lists_orders => {
                match written_order(&format!("{}{text}", if text.starts_with("[\"") { "Z" } else { "" })) {
                    Ok(order) => {
                        request.in_order.order = Some(order);
                        request.given.set(Key::Order, true);
                        continue;
                    }
                    Err(_) => format!(
                        "{text:.60} is neither maximal nor of the form Z[...], so the ring of integers was surveyed"
                    ),
                }
            }
            // A field is the same whichever order it comes with, and `sumsq length` has a --prime.
            _ if op.takes(*key) || op.refuses(*key) && op != Op::Field || (op, *key) == (Op::Length, Key::Prime) => {
                format!("only `sumsq batch` takes a \"{}\" for each line", key.name())
            }
            _ => continue,
        };
        request.notes.push(format!("the column \"{heading:.60}\" was passed over: {cause}"));
    }
    request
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
