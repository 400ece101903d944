//! Following the format of a file, one line at a time.

use super::columns::Layout;
use super::comments::Comments;
use super::list::{self, Entry, List};
use super::{Content, Row, Subject, cells, shape};
use crate::stream::{Fault, ItemReader, Line};
use serde_json::value::RawValue;
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::mem;

const DELIMITERS: [char; 4] = ['\t', ';', ',', '|'];

/// A quoted cell that runs over more lines than this is taken to have lost its closing quote.
const MOST_LINES_IN_A_CELL: usize = 20;

enum Place {
    /// No header has been seen, so each line is judged by itself.
    Loose,
    /// Under the header of a CSV or TSV file, with its delimiter.
    UnderHeader(char, Layout),
    InList(List),
    /// In the code that follows the data in a download from the LMFDB.
    AfterList,
}

/// Turns the lines of a file into rows.
pub struct TableReader {
    subject: Subject,
    /// The user's `--column`.
    column: Option<String>,
    place: Place,
    comments: Comments,
    /// From a comment, from `columns = [...]` or from an earlier row. It holds for rows of its width.
    layout: Option<Layout>,
    has_seen_data: bool,
    /// Lines of CSV that end inside a quoted cell.
    quoted: Vec<Line>,
    /// A line that ended in gp's backslash.
    continued: Option<Line>,
    rows: Vec<Row>,
}

impl ItemReader for TableReader {
    type Item = Row;

    fn read(&mut self, line: Line, rows: &mut Vec<Row>) {
        self.read_physical_line(line);
        rows.append(&mut self.rows);
    }

    fn finish(&mut self, rows: &mut Vec<Row>) {
        while !self.quoted.is_empty() {
            self.abandon_quoted_cell();
        }
        if let Some(line) = self.continued.take() {
            self.read_data(line.number, line.text.trim());
        }
        self.in_list(|list, entries| list.finish(entries));
        let unclosed = self.comments.unclosed();
        self.rows
            .extend(unclosed.map(|line| Row::unreadable(line, "this comment is never closed, and hides the rest")));
        rows.append(&mut self.rows);
    }

    fn size(row: &Row) -> usize {
        row.label.as_ref().map_or(0, String::len) + row.text().len()
    }
}

impl TableReader {
    pub fn new(subject: Subject, column: Option<String>) -> Self {
        Self {
            subject,
            column,
            place: Place::Loose,
            comments: Comments::default(),
            layout: None,
            has_seen_data: false,
            quoted: Vec::new(),
            continued: None,
            rows: Vec::new(),
        }
    }

    /// Removes comments, and joins the lines that belong together.
    fn read_physical_line(&mut self, line: Line) {
        if line.fault == Some(Fault::TooLong) {
            return self.rows.push(Row::unreadable(line.number, Fault::TooLong));
        }
        if !self.quoted.is_empty() {
            return self.extend_quoted_cell(line);
        }
        let delimiter = self.delimiter_of_columns();
        let (data, comment) = self.comments.separate(line.number, &line.text, delimiter.is_some());
        if data.trim().is_empty() {
            return self.take_column_names(comment.trim_matches(['#', '/', '\\', ' ', '\t']));
        }
        let mut line = Line { text: data, ..line };
        if let Some(delimiter) = delimiter {
            return match cells::split(&line.text, delimiter).has_open_quote {
                true => self.quoted.push(line),
                false => self.read_data(line.number, &line.text),
            };
        }
        if let Some(start) = self.continued.take() {
            line = Line { text: start.text + &line.text, ..start };
        }
        let text = line.text.trim_end();
        match text.strip_suffix('\\').map(str::trim_end) {
            // The backslash may cut a number in two. After a comma or a bracket there is no need to wait.
            Some(start) if !start.ends_with([',', '[', ']']) && start.len() < sumsq::limits::TEXT_BYTES => {
                line.text.truncate(text.len() - 1);
                self.continued = Some(line);
            }
            start => self.read_data(line.number, start.unwrap_or(text)),
        }
    }

    fn delimiter_of_columns(&self) -> Option<char> {
        match self.place {
            Place::UnderHeader(delimiter, layout) if layout.width > 1 => Some(delimiter),
            _ => None,
        }
    }

    fn extend_quoted_cell(&mut self, line: Line) {
        let has_quote = line.text.replace("\"\"", "").contains('"');
        let closes_cell = has_quote && cells::quoted_length(&format!("\"{}", line.text)).is_some();
        self.quoted.push(line);
        let bytes: usize = self.quoted.iter().map(|line| line.text.len()).sum();
        if has_quote && !closes_cell || self.quoted.len() > MOST_LINES_IN_A_CELL || bytes > sumsq::limits::TEXT_BYTES {
            self.abandon_quoted_cell();
        } else if closes_cell {
            let joined = self.quoted.iter().map(|line| line.text.as_str()).collect::<Vec<_>>().join(" ");
            if !cells::split(&joined, self.delimiter_of_columns().unwrap_or(',')).has_open_quote {
                let first_line = mem::take(&mut self.quoted)[0].number;
                self.read_data(first_line, &joined);
            }
        }
    }

    /// Reports the line with the stray quote, and reads those after it again.
    fn abandon_quoted_cell(&mut self) {
        let mut lines = mem::take(&mut self.quoted).into_iter();
        self.rows.extend(lines.next().map(|line| Row::unreadable(line.number, "a quotation mark is not closed")));
        lines.for_each(|line| self.read_physical_line(line));
    }

    fn read_data(&mut self, line: u64, untrimmed: &str) {
        let text = untrimmed.trim();
        if matches!(self.place, Place::InList(_)) {
            return self.read_in_list(line, text);
        }
        if is_filler(text) || shape::declares_a_ring(text) {
            return;
        }
        if matches!(self.place, Place::AfterList) && !resembles_data(text) || self.take_header(untrimmed) {
            return;
        }
        match self.place {
            Place::UnderHeader(delimiter, layout) if layout.width > 1 => {
                self.read_under_header(line, &values(untrimmed, delimiter), layout);
            }
            _ => self.read_loose(line, text.trim_end_matches([';', ',', ' ', '\t'])),
        }
    }

    fn take_header(&mut self, text: &str) -> bool {
        // Below the first row, a header comes from joining two files, and must not be a damaged row.
        if self.has_seen_data && text.contains(|character: char| character.is_ascii_digit()) {
            return false;
        }
        let headers = DELIMITERS.into_iter().filter_map(|delimiter| {
            let layout = Layout::from_headings(&values(text, delimiter), self.subject, self.column.as_deref())?;
            Some((delimiter, layout))
        });
        let header = headers.max_by_key(|(_, layout)| layout.width);
        header.map(|(delimiter, layout)| self.place = Place::UnderHeader(delimiter, layout)).is_some()
    }

    /// Heeds a list such as `[label, polynomial, discriminant]`.
    fn take_column_names(&mut self, text: &str) {
        let names = shape::list_body(text).map(|body| values(body, ','));
        let layout = names.and_then(|names| Layout::from_headings(&names, self.subject, self.column.as_deref()));
        self.layout = layout.or(self.layout);
    }

    fn read_under_header(&mut self, line: u64, cells: &[Cow<str>], layout: Layout) {
        let filled = cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        // A short row may have lost its last cells, which is harmless, or one before the value.
        let is_plausible = |cell: &Cow<str>| {
            self.subject == Subject::Elements
                || shape::is_polynomial(cell)
                || Layout::infer(cells, None).is_ok_and(|found| found.value == layout.value)
        };
        if filled > layout.width || cells.len() < layout.width && !cells.get(layout.value).is_some_and(is_plausible) {
            let cause = format!("the header has {} columns, but this row has {filled}", layout.width);
            return self.rows.push(Row::unreadable(line, cause));
        }
        self.push_cells(line, cells, layout);
    }

    /// A line that has no header to explain it.
    fn read_loose(&mut self, line: u64, text: &str) {
        if text.starts_with("{\"") && text.contains("\":") {
            return self.read_json_object(line, text);
        }
        let is_title = !self.has_seen_data && shape::is_prose(text);
        if self.subject == Subject::Elements {
            return if is_title { self.push_title(line) } else { self.push(line, None, &cells::value(text)) };
        }
        let (name, value) = shape::assignment(text).map_or((None, text), |(name, value)| (Some(name), value));
        if name == Some("columns") {
            return self.take_column_names(value);
        }
        if shape::numbers(value).is_some()
            || name.is_some() && shape::is_polynomial(value) && !value.starts_with(['[', '{', '<'])
        {
            return self.push(line, name, value);
        }
        if let Some(inside) = list::after_opening(value).filter(|&inside| name.is_some() || opens_list(value, inside)) {
            self.place = Place::InList(List::default());
            return self.read_in_list(line, inside);
        }
        let rows = DELIMITERS.into_iter().map(|delimiter| (delimiter, values(text, delimiter)));
        match rows.into_iter().find(|(_, cells)| cells.len() > 1) {
            Some((_, cells)) if !self.has_seen_data && is_heading(text, &cells) => self.push_title(line),
            Some((delimiter, cells)) => self.read_cells(line, &cells, Some((delimiter, text))),
            None => match labelled(text) {
                Some((label, value)) => self.push(line, Some(label), value),
                None if is_title || !self.has_seen_data && is_one_word(text) => self.push_title(line),
                None => self.read_entry(line, text),
            },
        }
    }

    fn read_json_object(&mut self, line: u64, text: &str) {
        let object = match serde_json::from_str::<BTreeMap<Cow<str>, &RawValue>>(text) {
            Ok(object) => object,
            Err(error) => {
                return self
                    .rows
                    .push(Row::unreadable(line, format!("cannot read the JSON at column {}", error.column())));
            }
        };
        let unquoted = |value: &RawValue| serde_json::from_str(value.get()).unwrap_or_else(|_| value.get().to_owned());
        let (keys, cells): (Vec<_>, Vec<Cow<str>>) =
            object.into_iter().map(|(key, value)| (key, unquoted(value).into())).unzip();
        match Layout::from_headings(&keys, self.subject, self.column.as_deref()) {
            Some(layout) => self.push_cells(line, &cells, layout),
            None => self.rows.push(Row::unreadable(line, "no key has a name that is known: choose one with --column")),
        }
    }

    fn read_in_list(&mut self, line: u64, text: &str) {
        if self.in_list(|list, entries| list.read(line, text, entries)) == Some(true) {
            self.place = Place::AfterList;
        }
    }

    fn in_list<T>(&mut self, step: impl FnOnce(&mut List, &mut Vec<Entry>) -> T) -> Option<T> {
        let Place::InList(list) = &mut self.place else { return None };
        let mut entries = Vec::new();
        let result = step(list, &mut entries);
        for (line, entry) in entries {
            match entry {
                Ok(text) => self.read_entry(line, &text),
                Err(cause) => self.rows.push(Row::unreadable(line, cause)),
            }
        }
        Some(result)
    }

    /// A polynomial, its coefficients, or a record in brackets that holds one of them.
    fn read_entry(&mut self, line: u64, text: &str) {
        match shape::list_body(text).filter(|_| shape::numbers(text).is_none()) {
            Some(body) => self.read_cells(line, &values(body, ','), None),
            None if !cells::scan(text, ',').is_balanced() && list::after_opening(text).is_some() => {
                self.rows.push(Row::unreadable(line, "the brackets or quotation marks do not match"));
            }
            None => self.push(line, None, &cells::value(text)),
        }
    }

    /// `source` is the delimiter and the line, for cells that were not in brackets.
    fn read_cells(&mut self, line: u64, cells: &[Cow<str>], source: Option<(char, &str)>) {
        let known = self.layout.filter(|layout| layout.width == cells.len());
        let inferred = || {
            let layout = Layout::infer(cells, self.column.as_deref())?;
            let has_lmfdb_label = layout.label.is_some_and(|index| shape::degree_in_label(&cells[index]).is_some());
            match source {
                Some((delimiter, text))
                    if self.column.is_none()
                        && !has_lmfdb_label
                        && may_be_cut(cells, layout.value, delimiter, text) =>
                {
                    Err(format!(
                        "the {delimiter:?} may end the polynomial or be part of it: add a header, or use --column"
                    ))
                }
                _ => Ok(layout),
            }
        };
        match known.map_or_else(inferred, Ok) {
            Ok(layout) => {
                self.layout = self.layout.or(Some(layout));
                self.push_cells(line, cells, layout);
            }
            Err(cause) => self.rows.push(Row::unreadable(line, cause)),
        }
    }

    fn push_cells(&mut self, line: u64, cells: &[Cow<str>], layout: Layout) {
        let label = layout.label.and_then(|index| cells.get(index)).filter(|label| !label.is_empty());
        let value = cells.get(layout.value).map_or("", AsRef::as_ref);
        let value = Comments::default().separate(line, value, false).0;
        let value = value.trim().trim_end_matches(';');
        let bare_coefficients = (self.subject == Subject::Fields).then(|| bracketed(value)).flatten();
        self.push(line, label.map(AsRef::as_ref), bare_coefficients.as_deref().unwrap_or(value));
    }

    fn push(&mut self, line: u64, label: Option<&str>, text: &str) {
        let content = if [text, label.unwrap_or_default()].iter().any(|text| text.contains(char::REPLACEMENT_CHARACTER))
        {
            Content::Unreadable(Fault::NotText.to_string())
        } else if text.is_empty() {
            Content::Unreadable("the cell is empty".into())
        } else if self.subject == Subject::Fields && shape::is_mere_name(text) {
            Content::Unreadable(format!("'{text:.60}' is a name, not a polynomial"))
        } else {
            // The parser need not know every program's brackets.
            let numbers = shape::numbers(text)
                .filter(|_| self.subject == Subject::Fields && (!text.starts_with('[') || text.starts_with("[*")));
            Content::Text(numbers.map_or_else(|| text.into(), |numbers| format!("[{}]", numbers.join(", "))))
        };
        self.has_seen_data = true;
        self.rows.push(Row { line, label: label.map(String::from), content });
    }

    fn push_title(&mut self, line: u64) {
        self.rows.push(Row { line, label: None, content: Content::Title });
    }
}

fn values(text: &str, delimiter: char) -> Vec<Cow<'_, str>> {
    cells::split(text, delimiter).cells.into_iter().map(cells::value).collect()
}

/// An empty row of a spreadsheet, Excel's `sep=;`, a rule or fence from Markdown, or DOS's end of file.
fn is_filler(text: &str) -> bool {
    let is_empty = |character| DELIMITERS.contains(&character) || matches!(character, ' ' | '"' | '\u{1a}');
    let is_rule = (text.contains("---") || text.contains("==="))
        && text.chars().all(|character| is_empty(character) || "-=+:".contains(character));
    text.chars().all(is_empty)
        || is_rule
        || text.strip_prefix("```").is_some_and(|language| language.chars().all(char::is_alphabetic))
        || text.trim_matches('"').strip_prefix("sep=").is_some_and(|rest| rest.len() <= 1)
}

/// Whether a line after the end of a list is more data, as it is if a stray bracket ended the list.
fn resembles_data(text: &str) -> bool {
    let text = text.trim_end_matches([',', ';']);
    match shape::assignment(text) {
        Some((_, value)) => list::after_opening(value).is_some_and(|inside| {
            inside.is_empty() || list::after_opening(inside).is_some() || shape::is_polynomial(inside)
        }),
        None => {
            let is_numbers = list::after_opening(text)
                .is_some_and(|inside| shape::is_number(inside.split(',').next().unwrap_or_default()));
            is_numbers
                || list::starts_like_record(text)
                || shape::is_polynomial(text) && !text.contains(['=', '[', '"'])
        }
    }
}

/// Whether a line that starts with a bracket starts a list of fields, and not the record of one.
fn opens_list(text: &str, inside: &str) -> bool {
    let first_line = cells::scan(inside, ',');
    let mut entries = first_line.cells.iter().filter(|entry| !entry.is_empty());
    let is_whole_line = shape::list_body(text).is_some() || first_line.rest.is_none() || text.starts_with('{');
    is_whole_line
        && entries
            .all(|entry| list::after_opening(entry).is_some() || shape::is_polynomial(entry) || shape::is_linear(entry))
}

/// Whether cells above the data are a title or unknown headings: words, and nothing like a field.
fn is_heading(text: &str, cells: &[Cow<str>]) -> bool {
    let is_data = |cell: &Cow<str>| {
        shape::is_polynomial(cell)
            || shape::is_linear(cell)
            || shape::degree_in_label(cell).is_some()
            || cell.starts_with(['[', '<', '{'])
    };
    !cells.iter().any(is_data)
        && (shape::is_prose(text) || !text.contains(|character: char| character.is_ascii_digit()))
}

fn is_one_word(text: &str) -> bool {
    shape::is_mere_name(text) && text.trim_end_matches(':').chars().all(char::is_alphabetic)
}

/// The parts of `name: x^2 + 1` or `2.0.4.1 x^2 + 1`.
fn labelled(text: &str) -> Option<(&str, &str)> {
    let after_lmfdb_label = text.split_once(' ').filter(|(label, _)| shape::degree_in_label(label).is_some());
    let (label, value) = text.split_once(':').or(after_lmfdb_label)?;
    let value = value.trim();
    (!value.starts_with('=') && (shape::is_polynomial(value) || shape::numbers(value).is_some()))
        .then(|| (label.trim(), value))
}

/// Whether the delimiter after a polynomial may be inside it, as in `x^2 + 1,365` or `x^3 + x⇥+ 1`.
fn may_be_cut(cells: &[Cow<str>], value: usize, delimiter: char, text: &str) -> bool {
    let (polynomial, Some(next)) = (&cells[value], cells.get(value + 1)) else { return false };
    let splits_number = polynomial.ends_with(char::is_numeric) && next.starts_with(char::is_numeric);
    let splits_sum = next.starts_with('+') || next.starts_with("- ");
    splits_sum || delimiter == ',' && splits_number && text.contains(&format!("{polynomial},{next}"))
}

/// `[1, 0, 1]` for a cell that holds `1,0,1`, `1;0;1` or `1 0 1`.
fn bracketed(cell: &str) -> Option<String> {
    let entries: Vec<&str> = match cell.contains([',', ';']) {
        true => cell.split([',', ';']).map(str::trim).collect(),
        false => cell.split_whitespace().collect(),
    };
    (entries.len() > 2 && entries.iter().all(|entry| shape::is_number(entry)))
        .then(|| format!("[{}]", entries.join(", ")))
}
