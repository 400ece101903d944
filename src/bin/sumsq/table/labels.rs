//! Which column labels the rows, when no heading says.
//!
//! It is the first, unless that holds the same small number in every row, as an index or a class number may. So
//! rows that start alike wait here, until one differs or enough have been seen.

use super::Row;

const SAMPLE_ROWS: usize = 100;
const SAMPLE_BYTES: usize = 1 << 20;

#[derive(Default)]
pub struct Labels {
    waiting: Vec<Row>,
    waiting_bytes: usize,
    /// Once the sample is judged: which of a row's possible labels it gets, if any.
    choice: Option<Option<usize>>,
}

impl Labels {
    /// Takes a row, and passes on those whose label is settled.
    pub fn push(&mut self, row: Row, rows: &mut Vec<Row>) {
        self.waiting_bytes += row.size();
        self.waiting.push(row);
        let is_small_number = |label: &str| label.strip_suffix(".0").unwrap_or(label).parse::<i8>().is_ok();
        let first = self.guessed().next().map(|labels| &labels[0]);
        let is_in_doubt = first.is_some_and(|first| is_small_number(first)) && !self.varies(0);
        if self.choice.is_some()
            || !is_in_doubt
            || self.waiting.len() >= SAMPLE_ROWS
            || self.waiting_bytes >= SAMPLE_BYTES
        {
            self.release(rows);
        }
    }

    pub fn release(&mut self, rows: &mut Vec<Row>) {
        if self.choice.is_none() {
            let (width, is_alone) = (self.guessed().next().map(<[_]>::len), self.guessed().nth(1).is_none());
            self.choice = width.map(|width| (0..width).find(|&column| is_alone || self.varies(column)));
        }
        self.waiting_bytes = 0;
        for mut row in self.waiting.drain(..) {
            let labels = std::mem::take(&mut row.possible_labels);
            if !labels.is_empty() && self.choice != Some(Some(0)) {
                row.label = self.choice.flatten().and_then(|column| labels.into_iter().nth(column));
                row.label.take_if(|label| label.is_empty());
            }
            rows.push(row);
        }
    }

    fn guessed(&self) -> impl Iterator<Item = &[String]> {
        self.waiting.iter().map(|row| &row.possible_labels[..]).filter(|labels| !labels.is_empty())
    }

    fn varies(&self, column: usize) -> bool {
        let mut cells = self.guessed().map(|labels| labels.get(column));
        cells.next().is_some_and(|first| cells.any(|cell| cell != first))
    }
}
