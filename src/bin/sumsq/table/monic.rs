//! Whether a table's lists of coefficients leave out the leading 1.
//!
//! One row seldom shows it: `[1, -2, -1]` is a cubic without its 1, and also a quadratic. So rows
//! wait here until enough lists have been seen, and one verdict holds for them all.

use super::{Content, Row, TableReader, shape};
use crate::stream::{ItemReader, Line};
use std::time::Duration;
use sumsq::{Deadline, Error, NumberField};

/// How many rows, from the first list on, and how many bytes of them are judged.
const SAMPLE_ROWS: usize = 2000;
const SAMPLE_BYTES: usize = 16 << 20;

/// Tests of irreducibility are only evidence, so they get little time and only short lists.
const PATIENCE: Duration = Duration::from_secs(5);
const LONGEST_TESTED: usize = 400;

/// A sign of a missing 1 is taken for a damaged row if this many rows to each are monic.
const MONIC_ROWS_TO_A_FAULT: usize = 10;

/// Reads a table of fields, and adds the leading 1 or refuses lists that seem to lack it.
pub struct LeadingOnes {
    reader: TableReader,
    /// Reducibility over Q says nothing about a function field.
    is_over_q: bool,
    waiting: Vec<Row>,
    waiting_bytes: usize,
    /// Once the sample is judged, the objection to every list, if there is one.
    verdict: Option<Option<String>>,
}

impl ItemReader for LeadingOnes {
    type Item = Row;

    fn read(&mut self, line: Line, rows: &mut Vec<Row>) {
        let seen = self.waiting.len();
        self.reader.read(line, &mut self.waiting);
        self.waiting_bytes += self.waiting[seen..].iter().map(TableReader::size).sum::<usize>();
        if self.verdict.is_none() && (self.waiting.len() >= SAMPLE_ROWS || self.waiting_bytes >= SAMPLE_BYTES) {
            self.verdict = Some(self.objection());
        }
        if self.verdict.is_some() || seen == 0 && self.lists().next().is_none() {
            self.release(rows);
        }
    }

    fn finish(&mut self, rows: &mut Vec<Row>) {
        self.reader.finish(&mut self.waiting);
        self.verdict = Some(self.verdict.take().unwrap_or_else(|| self.objection()));
        self.release(rows);
    }

    fn size(row: &Row) -> usize {
        TableReader::size(row)
    }
}

impl LeadingOnes {
    pub fn new(reader: TableReader, is_over_q: bool) -> Self {
        Self { reader, is_over_q, waiting: Vec::new(), waiting_bytes: 0, verdict: None }
    }

    fn lists(&self) -> impl Iterator<Item = (&Row, Vec<&str>)> {
        self.waiting.iter().filter_map(|row| Some((row, shape::numbers(row.text())?)))
    }

    fn release(&mut self, rows: &mut Vec<Row>) {
        self.waiting_bytes = 0;
        for mut row in self.waiting.drain(..) {
            match &self.verdict {
                Some(Some(cause)) if shape::numbers(row.text()).is_some() => {
                    row.content = Content::Unreadable(cause.clone());
                }
                _ if self.reader.is_monic && row.text().starts_with('[') && row.text().ends_with(']') => {
                    row.content = Content::Text(with_one(row.text()));
                }
                _ if self.reader.is_monic => {
                    row.notes.push("--monic was passed over: the row has no list of coefficients".into());
                }
                _ => {}
            }
            rows.push(row);
        }
    }

    fn objection(&self) -> Option<String> {
        let lists: Vec<_> = self.lists().collect();
        let count = |test: fn(&[&str]) -> bool| lists.iter().filter(|(_, entries)| test(entries)).count();
        let deadline = Deadline::after(PATIENCE);
        let only_first_is_reducible = |first: &str, second: &str| {
            let build = |list| deadline.run(|| NumberField::new(list));
            self.is_over_q
                && first.len() <= LONGEST_TESTED
                && matches!(build(first), Err(Error::Reducible { .. }))
                && build(second).is_ok()
        };
        if self.reader.is_monic {
            let (row, _) = (count(|entries| entries.ends_with(&["1"])) == lists.len())
                .then(|| lists.iter().find(|(row, _)| only_first_is_reducible(&with_one(row.text()), row.text())))??;
            return Some(format!(
                "every list ends in 1, and another 1 makes that of line {} reducible: leave out --monic",
                row.line
            ));
        }
        let are_pairs = lists.len() > 1 && count(|entries| entries.len() == 2) == lists.len();
        let sign = |(row, entries): &(&Row, Vec<&str>)| {
            let sign = match entries[..] {
                _ if row.degree == Some(entries.len()) => "has only as many entries as its degree",
                _ if row.degree.is_some() || ends_monic(entries) => return None,
                [.., "0"] => "ends in 0",
                [_, last] if are_pairs && last != "1" => "would be linear, like all the others",
                _ if only_first_is_reducible(row.text(), &with_one(row.text())) => "is reducible only as written",
                _ => return None,
            };
            Some((row.line, sign))
        };
        let monic_rows = count(ends_monic).max(count(|entries| entries.starts_with(&["1"])));
        let mut signs = lists.iter().filter_map(sign);
        let (line, sign) = signs.next()?;
        let more = monic_rows / MONIC_ROWS_TO_A_FAULT;
        (signs.take(more).count() == more).then(|| {
            format!("the lists seem to leave out the leading 1, as that of line {line} {sign}: use --monic, or mend that line")
        })
    }
}

/// Whether the last entry is 1, or only padding follows it.
fn ends_monic(entries: &[&str]) -> bool {
    let last = entries.iter().rposition(|&entry| entry != "0");
    last.is_some_and(|last| entries[last] == "1" && (last >= 2 || last + 1 == entries.len()))
}

/// A list of coefficients with the leading 1 added.
pub fn with_one(list: &str) -> String {
    format!("{}, 1]", list.strip_suffix(']').unwrap_or(list))
}
