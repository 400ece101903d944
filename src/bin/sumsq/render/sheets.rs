//! Answers about orders as the rows of a table, for a person or as CSV.

use super::orders::{listing, pythagoras_number, verdict};
use super::spreadsheet::{as_text, error, record};
use super::{one_line, or_blank, yes_or_no};
use crate::protocol::{Answer, Op, OrderAnswer, Request};

/// Blank if the answer lacks it.
type Cell = fn(&OrderAnswer) -> String;

/// The columns that follow the label and the field or the form.
pub struct Sheet {
    subject: &'static str,
    /// The widths are fixed, because rows are printed as they are answered.
    aligned: Vec<(&'static str, usize, Cell)>,
    before_error: Vec<(&'static str, Cell)>,
    after_error: Vec<(&'static str, Cell)>,
}

/// A spreadsheet keeps 15 digits of a number.
fn exact(value: Option<impl ToString>) -> String {
    let text = or_blank(value);
    if text.len() < 16 && text.parse::<u64>().is_ok() { text } else { as_text(&text) }
}

fn joined(values: &Option<Vec<impl ToString>>, separator: &str) -> Option<String> {
    values.as_ref().map(|all| all.iter().map(ToString::to_string).collect::<Vec<_>>().join(separator))
}

fn bracketed(values: &Option<Vec<impl ToString>>) -> String {
    or_blank(joined(values, ", ").map(|all| format!("[{all}]")))
}

fn greatest_norm(found: &OrderAnswer) -> Option<&u64> {
    found.norms.as_ref()?.last()
}

const DISCRIMINANT: (&str, Cell) = ("discriminant", |found| exact(found.discriminant.as_ref()));
const NORM: (&str, Cell) = ("norm", |found| or_blank(found.norm));
const CLASSES: (&str, Cell) = ("classes", |found| or_blank(found.classes));
const NORMS: (&str, Cell) = ("norms", |found| bracketed(&found.norms));
const ELEMENTS: (&str, Cell) = ("elements", |found| bracketed(&found.elements));

impl Sheet {
    pub fn of(request: &Request) -> Self {
        let keys = &request.in_order;
        let mut sheet = match request.op {
            Op::Indecomposables => Self::of_indecomposables(),
            Op::Universal => Self::of_forms(),
            _ => Self::of_surveys(keys.trace.is_some()),
        };
        sheet
            .before_error
            .extend(keys.until.is_some().then_some(("reached", (|found| yes_or_no(found.reached)) as Cell)));
        if keys.list.is_some() {
            sheet.after_error.extend(keys.trace.is_none().then_some(NORMS).into_iter().chain([ELEMENTS]));
        }
        sheet
    }

    fn of_surveys(is_by_trace: bool) -> Self {
        let mut sheet = Self {
            subject: "polynomial",
            aligned: vec![
                ("Pythagoras number", 21, pythagoras_number),
                ("least element", 20, |found| or_blank(found.element.as_ref())),
                ("counts", 0, |found| or_blank(joined(&found.counts, " "))),
            ],
            before_error: vec![
                DISCRIMINANT,
                ("pythagoras_at_least", |found| or_blank(found.pythagoras_at_least)),
                ("pythagoras_at_most", |found| or_blank(found.pythagoras_at_most)),
                ("element", |found| exact(found.element.as_ref())),
                ("counts", |found| bracketed(&found.counts)),
            ],
            after_error: Vec::new(),
        };
        let bounds: &[(&str, Cell)] = match is_by_trace {
            true => &[("trace", |found| or_blank(found.trace))],
            false => &[NORM, CLASSES, ("exceptions", |found| or_blank(found.exceptions))],
        };
        let least_width = if is_by_trace { 0 } else { 8 };
        sheet.aligned.splice(..0, bounds.iter().map(|&(name, cell)| (name, name.len().max(least_width), cell)));
        sheet.before_error.splice(1..1, bounds.iter().copied());
        sheet
    }

    fn of_indecomposables() -> Self {
        let (count, faces): (Cell, Cell) = (|found| or_blank(found.count), |found| or_blank(found.faces));
        Self {
            subject: "polynomial",
            aligned: vec![
                ("discriminant", 12, |found| or_blank(found.discriminant.as_ref())),
                ("faces", 6, faces),
                ("indecomposables", 15, count),
                ("greatest norm", 0, |found| or_blank(greatest_norm(found))),
            ],
            before_error: vec![
                DISCRIMINANT,
                ("faces", faces),
                ("count", count),
                ("greatest_norm", |found| exact(greatest_norm(found))),
            ],
            after_error: vec![("units", |found| bracketed(&found.units)), NORMS, ELEMENTS],
        }
    }

    fn of_forms() -> Self {
        let missed: Cell = |found| or_blank(found.missed);
        Self {
            subject: "form",
            aligned: vec![
                ("norm", 8, NORM.1),
                ("classes", 8, CLASSES.1),
                ("missed", 8, missed),
                ("verdict", 0, verdict),
            ],
            before_error: vec![
                NORM,
                CLASSES,
                ("missed", missed),
                ("universal", |found| yes_or_no(found.universal)),
                ("theorem", |found| or_blank(found.theorem)),
                ("truant", |found| exact(found.truant.as_ref())),
                ("truant_norm", |found| or_blank(found.truant_norm)),
                ("counterexample", |found| exact(found.counterexample.as_ref())),
                ("counterexample_norm", |found| exact(found.counterexample_norm)),
            ],
            after_error: Vec::new(),
        }
    }

    fn line(&self, label: &str, subject: &str, cells: impl Iterator<Item = String>) -> String {
        let cells = cells.zip(&self.aligned).map(|(cell, &(_, width, _))| format!("  {cell:<width$}"));
        one_line((format!("{label:<12}  {subject:<22}") + &cells.collect::<String>()).trim_end()) + "\n"
    }

    pub fn header(&self) -> String {
        self.line("label", self.subject, self.aligned.iter().map(|column| column.0.into()))
    }

    /// What failed keeps its row, with `?` for its answers.
    pub fn row(&self, subject: &str, answer: &Answer) -> String {
        let nothing = OrderAnswer::default();
        let found = answer.order.as_deref().unwrap_or(&nothing);
        let blank = if answer.error.is_some() && found.counts.is_none() { "?" } else { "-" };
        let cells = self.aligned.iter().map(|column| column.2(found));
        let cells = cells.map(|cell| if cell.is_empty() { blank.into() } else { cell });
        self.line(answer.label.as_deref().unwrap_or("-"), subject, cells) + &listing(found)
    }

    fn has_degree(&self) -> bool {
        self.subject == "polynomial"
    }

    pub fn csv_header(&self) -> String {
        let first = ["label", self.subject].into_iter().chain(self.has_degree().then_some("degree"));
        let [before, after] = [&self.before_error, &self.after_error].map(|all| all.iter().map(|column| column.0));
        record(&first.chain(before).chain(["error"]).chain(after).collect::<Vec<_>>())
    }

    pub fn csv_row(&self, subject: &str, answer: &Answer) -> String {
        let nothing = OrderAnswer::default();
        let found = answer.order.as_deref().unwrap_or(&nothing);
        let first = [answer.label.as_deref().unwrap_or_default(), subject].map(as_text).into_iter();
        let first = first.chain(self.has_degree().then(|| or_blank(answer.degree)));
        let [before, after] =
            [&self.before_error, &self.after_error].map(|all| all.iter().map(|column| column.1(found)));
        record(&first.chain(before).chain([error(answer)]).chain(after).collect::<Vec<_>>())
    }
}
