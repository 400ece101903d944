//! Following the format of a file, one line at a time.

use super::cells::{self, DELIMITERS, values};
use super::columns::Layout;
use super::comments::Comments;
use super::joining::{Joiner, Statement};
use super::list::{self, Entry, List};
use super::{Content, Row, Subject, clues, shape};
use crate::stream::{Fault, ItemReader, Line};
use serde_json::value::RawValue;
use std::borrow::Cow;
use std::collections::BTreeMap;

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
    joiner: Joiner,
    /// From a comment, from `columns = [...]` or from an earlier row. It holds for rows of its width.
    layout: Option<Layout>,
    has_seen_data: bool,
    rows: Vec<Row>,
}

impl ItemReader for TableReader {
    type Item = Row;

    fn read(&mut self, line: Line, rows: &mut Vec<Row>) {
        self.joiner.push(line);
        self.read_statements();
        rows.append(&mut self.rows);
    }

    fn finish(&mut self, rows: &mut Vec<Row>) {
        self.joiner.end();
        self.read_statements();
        self.in_list(|list, entries| list.finish(entries));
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
            joiner: Joiner::default(),
            layout: None,
            has_seen_data: false,
            rows: Vec::new(),
        }
    }

    fn read_statements(&mut self) {
        while let Some(statement) = self.joiner.next(self.delimiter_of_columns()) {
            match statement {
                Statement::Data(line) => self.read_data(line.number, &line.text),
                Statement::Comment(text) => self.take_column_names(text.trim_matches(['#', '/', '\\', ' ', '\t'])),
                Statement::Unreadable(line, cause) => self.rows.push(Row::unreadable(line, cause)),
            }
        }
    }

    fn delimiter_of_columns(&self) -> Option<char> {
        match self.place {
            Place::UnderHeader(delimiter, layout) if layout.width > 1 => Some(delimiter),
            _ => None,
        }
    }

    fn read_data(&mut self, line: u64, untrimmed: &str) {
        let text = untrimmed.trim();
        if matches!(self.place, Place::InList(_)) {
            return self.read_in_list(line, text);
        }
        if clues::is_filler(text) || shape::declares_a_ring(text) {
            return;
        }
        if matches!(self.place, Place::AfterList) && !clues::resembles_data(text) || self.take_header(untrimmed) {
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
        if let Some(inside) =
            list::after_opening(value).filter(|&inside| name.is_some() || clues::opens_list(value, inside))
        {
            self.place = Place::InList(List::default());
            return self.read_in_list(line, inside);
        }
        let rows = DELIMITERS.into_iter().map(|delimiter| (delimiter, values(text, delimiter)));
        match rows.into_iter().find(|(_, cells)| cells.len() > 1) {
            Some((_, cells)) if !self.has_seen_data && clues::is_heading(text, &cells) => self.push_title(line),
            Some((delimiter, cells)) => self.read_cells(line, &cells, Some((delimiter, text))),
            None => match clues::labelled(text) {
                Some((label, value)) => self.push(line, Some(label), value),
                None if is_title || !self.has_seen_data && clues::is_one_word(text) => self.push_title(line),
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
                        && clues::may_be_cut(cells, layout.value, delimiter, text) =>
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
        if layout.describes_field {
            let cause = "another column gives this row's field or q: `sumsq batch` takes those for each line, and --column ignores them";
            return self.rows.push(Row::unreadable(line, cause));
        }
        let label = layout.label.and_then(|index| cells.get(index)).filter(|label| !label.is_empty());
        let value = cells.get(layout.value).map_or("", AsRef::as_ref);
        let value = Comments::default().separate(line, value, false).0;
        let value = value.trim().trim_end_matches(';');
        let bare_coefficients = (self.subject == Subject::Fields).then(|| clues::bracketed(value)).flatten();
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
