//! Following the format of a file, one line at a time.

use super::cells::{self, DELIMITERS, values};
use super::columns::{Layout, OtherHeadings, POSSIBLE_LABELS, names_invariant};
use super::joining::{Joiner, Statement};
use super::json::{self, Pretty};
use super::labels::Labels;
use super::list::{self, Entry, List};
use super::scanner::{scan, uncommented};
use super::snippet::Snippet;
use super::wrapping::{Open, Sequel};
use super::{Content, KeyCell, Row, Subject, clues, forms, shape};
use crate::protocol::{Key, Keys};
use crate::stream::{Fault, ItemReader, Line};
use std::borrow::Cow;

enum Place {
    /// No header has been seen, so each line is judged by itself.
    Loose,
    /// Under the header of a CSV or TSV file, with its delimiter.
    UnderHeader(char, Layout),
    InList(List),
    InObject(Pretty),
    /// In the code that follows the data in a download from the LMFDB.
    AfterList,
}

/// Turns the lines of a file into rows.
pub struct TableReader {
    subject: Subject,
    /// The user's `--column`.
    column: Option<String>,
    /// The user's `--monic`.
    pub(super) is_monic: bool,
    place: Place,
    joiner: Joiner,
    open: Option<Open>,
    snippet: Option<Snippet>,
    /// The last line that declared a ring.
    ring: String,
    other_headings: OtherHeadings,
    /// From a comment, from `columns = [...]` or from an earlier row. It holds for rows of its width.
    layout: Option<Layout>,
    /// Of the last line of a program's output.
    outline: Option<(usize, usize)>,
    /// The number of headings above some forms, if none of them is known.
    unknown_headings: usize,
    has_seen_data: bool,
    rows: Vec<Row>,
    labels: Labels,
}

impl ItemReader for TableReader {
    type Item = Row;

    fn read(&mut self, line: Line, rows: &mut Vec<Row>) {
        self.joiner.push(line);
        self.read_statements();
        self.rows.drain(..).for_each(|row| self.labels.push(row, rows));
    }

    fn finish(&mut self, rows: &mut Vec<Row>) {
        self.joiner.end();
        self.read_statements();
        self.close_polynomial();
        self.close_snippet();
        self.close_object();
        self.in_list(|list, entries| list.finish(entries));
        self.rows.drain(..).for_each(|row| self.labels.push(row, rows));
        self.labels.release(rows);
    }

    fn size(row: &Row) -> usize {
        row.size()
    }
}

impl TableReader {
    pub fn new(subject: Subject, column: Option<String>) -> Self {
        Self {
            subject,
            column,
            place: Place::Loose,
            is_monic: false,
            joiner: Joiner::default(),
            open: None,
            snippet: None,
            ring: String::new(),
            other_headings: OtherHeadings::default(),
            layout: None,
            outline: None,
            unknown_headings: 0,
            has_seen_data: false,
            rows: Vec::new(),
            labels: Labels::default(),
        }
    }

    /// Says that lists of coefficients leave out the leading 1, which [`super::LeadingOnes`] adds.
    pub fn monic(self, is_monic: bool) -> Self {
        Self { is_monic, ..self }
    }

    fn read_statements(&mut self) {
        while let Some(statement) = self.joiner.next(self.delimiter_of_columns()) {
            match statement {
                Statement::Data(line) => self.unwrap_line(line),
                Statement::Comment(text) => self.take_column_names(text.trim_matches(['#', '/', '\\', '*', ' ', '\t'])),
                Statement::Unreadable(line, cause) => {
                    self.close_polynomial();
                    self.close_snippet();
                    self.rows.push(Row::unreadable(line, cause));
                }
            }
        }
    }

    /// Keeps a polynomial back until the next line shows whether it goes on.
    fn unwrap_line(&mut self, line: Line) {
        if let Some(open) = &mut self.open {
            match open.judge(&line.text, self.subject) {
                Sequel::Continuation => return open.extend(&line.text),
                Sequel::NewRow => self.close_polynomial(),
                Sequel::Unclear => {
                    let cause = "a line may have been wrapped here: join the two, or end the first with ;";
                    self.rows.extend([open.line.number, line.number].map(|number| Row::unreadable(number, cause)));
                    self.open = None;
                    return;
                }
            }
        }
        let is_by_itself =
            self.delimiter_of_columns().is_none() && !matches!(self.place, Place::InList(_) | Place::InObject(_));
        if self.subject != Subject::Elements && is_by_itself && Open::may_go_on(&line.text, self.subject) {
            self.open = Some(Open::new(line));
        } else {
            self.read_data(line.number, &line.text);
        }
    }

    fn close_polynomial(&mut self) {
        if let Some(Open { line, .. }) = self.open.take() {
            self.read_data(line.number, &line.text);
        }
    }

    fn delimiter_of_columns(&self) -> Option<char> {
        match &self.place {
            Place::UnderHeader(delimiter, layout) if layout.width > 1 => Some(*delimiter),
            _ => None,
        }
    }

    fn read_data(&mut self, line: u64, untrimmed: &str) {
        let text = untrimmed.trim();
        if matches!(self.place, Place::InList(_)) {
            return self.read_in_list(line, text);
        }
        if let Place::InObject(object) = &mut self.place {
            if object.text == "{" && !json::starts_with_key(text) {
                // It is a list, in the braces of gp or Mathematica.
                self.place = Place::InList(List::default());
                return self.read_in_list(line, text);
            }
            return if object.extend(text) {
                self.close_object()
            };
        }
        if text == "{" && matches!(self.place, Place::Loose) && self.snippet.is_none() {
            self.place = Place::InObject(Pretty { line, text: text.into() });
            return;
        }
        if cells::is_filler(text) || self.subject != Subject::Forms && self.read_code(line, text) {
            return;
        }
        if matches!(self.place, Place::AfterList) && !clues::resembles_data(text) || self.take_header(untrimmed) {
            return;
        }
        match &self.place {
            Place::UnderHeader(delimiter, layout) if layout.width > 1 => {
                self.read_under_header(line, &values(untrimmed, *delimiter), layout.clone());
            }
            _ => self.read_loose(line, text.trim_end_matches([';', ',', ' ', '\t'])),
        }
    }

    /// Heeds a line of a program that declares a ring, or that builds or uses one field.
    fn read_code(&mut self, line: u64, text: &str) -> bool {
        if self.snippet.as_mut().is_some_and(|snippet| snippet.absorb(text)) {
            return true;
        }
        self.close_snippet();
        let is_loose = self.delimiter_of_columns().is_none() && !matches!(self.place, Place::AfterList);
        let is_assigned = text.contains('=') && !text.contains('\t');
        if self.subject == Subject::Fields && is_loose && is_assigned && shape::defines_field(text) {
            self.snippet = Some(Snippet::new(line, &self.ring, text));
        } else if shape::declares_a_ring(text) {
            self.ring = text.into();
        } else {
            return false;
        }
        self.has_seen_data |= self.snippet.is_some();
        true
    }

    fn close_object(&mut self) {
        if let Place::InObject(Pretty { line, text }) = &self.place {
            let (line, text) = (*line, text.clone());
            self.place = Place::Loose;
            self.read_json_object(line, &text);
        }
    }

    fn close_snippet(&mut self) {
        if let Some(Snippet { line, definition, .. }) = self.snippet.take() {
            self.push(line, None, &definition);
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
        let Some(names) = names else { return };
        match Layout::from_headings(&names, self.subject, self.column.as_deref()) {
            Some(layout) => self.layout = Some(layout),
            None => self.take_other_headings(&names),
        }
    }

    fn take_other_headings(&mut self, cells: &[Cow<str>]) {
        let Some(headings) = OtherHeadings::new(cells) else { return };
        self.other_headings = headings;
        self.layout.take_if(|layout| layout.width == cells.len());
    }

    fn infer(&self, cells: &[Cow<str>], column: Option<&str>) -> Result<Layout, String> {
        Layout::infer(cells, column, &self.other_headings, self.is_monic)
    }

    fn read_under_header(&mut self, line: u64, cells: &[Cow<str>], layout: Layout) {
        let filled = cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        // A short row may have lost its last cells, which is harmless, or one before the value.
        let is_plausible = |cell: &Cow<str>| {
            self.subject == Subject::Elements
                || self.subject == Subject::Forms && forms::is_whole(cell)
                || shape::is_polynomial(cell)
                || self.infer(cells, None).is_ok_and(|found| found.value == layout.value)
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
        if let Some(objects) = json::objects(text) {
            return objects.into_iter().for_each(|object| self.read_json_object(line, object));
        }
        if self.subject == Subject::Forms {
            return self.read_form(line, text);
        }
        let is_title = !self.has_seen_data && shape::is_prose(text);
        if self.subject == Subject::Elements {
            return if is_title { self.push_title(line) } else { self.push(line, None, &cells::value(text)) };
        }
        if !text.contains([';', '\t']) && shape::defines_field(text) || shape::is_tower(text) {
            return self.push(line, None, text);
        }
        match clues::after_other_matter(text, self.outline) {
            Some(Ok((label, value))) => {
                self.outline = clues::outline(text);
                self.push(line, Some(label), value);
                let matter =
                    scan(&text[..text.len() - value.len()], ' ').cells.into_iter().filter(|word| !word.is_empty());
                return self.offer_labels(matter.map(|word| word.trim_end_matches(':')));
            }
            Some(Err(cause)) => return self.rows.push(Row::unreadable(line, cause)),
            None => {}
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
            Some((_, cells)) if !self.has_seen_data && clues::is_heading(text, &cells) => {
                self.take_other_headings(&cells);
                self.push_title(line);
            }
            Some((delimiter, cells)) => self.read_cells(line, &cells, Some((delimiter, text))),
            None => match clues::labelled(text) {
                Some((label, value)) => self.push(line, Some(label), value),
                None if is_title || !self.has_seen_data && clues::is_one_word(text) => {
                    if !is_title {
                        self.take_other_headings(&[text.into()]);
                    }
                    self.push_title(line);
                }
                None => self.read_entry(line, text),
            },
        }
    }

    fn read_form(&mut self, line: u64, text: &str) {
        let is_word = |cell: &Cow<str>| {
            cell.starts_with(char::is_alphabetic)
                && cell.chars().all(|next| next.is_alphanumeric() || " _".contains(next))
        };
        let cells_of =
            |text| DELIMITERS.into_iter().map(|delimiter| values(text, delimiter)).find(|cells| cells.len() > 1);
        let chosen = |column| cells_of(text).map(|cells| (self.infer(&cells, Some(column)), cells));
        match (forms::line(text), self.column.as_deref().and_then(chosen)) {
            (forms::Line::Cells(cells), _) if !self.has_seen_data && cells.iter().all(is_word) => {
                self.unknown_headings = cells.len();
                self.push_title(line);
            }
            _ if !self.has_seen_data && forms::is_title(text) => self.push_title(line),
            (_, Some((Ok(layout), cells))) => self.push_cells(line, &cells, layout),
            (_, Some((Err(cause), _))) => self.rows.push(Row::unreadable(line, cause)),
            (forms::Line::Form(label, form), _) => {
                self.push(line, label.as_deref(), &form);
                let others = label.as_ref().and_then(|_| cells_of(text)).unwrap_or_default();
                let others = others.iter().filter(|&cell| !cell.is_empty() && *cell != form).skip(1);
                self.offer_labels(label.iter().chain(others).map(AsRef::as_ref));
            }
            (forms::Line::Cells(cells), _) if cells.len() == self.unknown_headings => {
                let cause = "the headings do not say that these are a diagonal: remove them, or name a column \"form\"";
                self.rows.push(Row::unreadable(line, cause));
            }
            _ => self.push(line, None, text),
        }
    }

    fn read_json_object(&mut self, line: u64, text: &str) {
        let mut object = match serde_json::from_str::<Keys>(text) {
            Ok(keys) => keys.0,
            Err(error) => {
                return self
                    .rows
                    .push(Row::unreadable(line, format!("cannot read the JSON at column {}", error.column())));
            }
        };
        // So that the label does not depend on the order of the keys.
        object.sort_by(|(first, _), (second, _)| first.cmp(second));
        let (keys, cells): (Vec<_>, Vec<Cow<str>>) =
            object.into_iter().map(|(key, value)| (key, json::as_cell(value).into())).unzip();
        match Layout::from_headings(&keys, self.subject, self.column.as_deref()) {
            Some(layout) => self.push_cells(line, &cells, layout),
            // As the LMFDB's API gives them.
            None if let Some(data) = keys.iter().position(|key| key == "data")
                && let Some(objects) = json::objects(&cells[data]).filter(|_| !cells[data].contains("\"data\"")) =>
            {
                objects.into_iter().for_each(|object| self.read_json_object(line, object));
            }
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
        if text.starts_with('{') && json::starts_with_key(text[1..].trim_start()) {
            return self.read_json_object(line, text);
        }
        match shape::list_body(text).filter(|_| shape::numbers(text).is_none()) {
            Some(body) => self.read_cells(line, &values(body, ','), None),
            None if !scan(text, ',').is_balanced() && list::after_opening(text).is_some() => {
                self.rows.push(Row::unreadable(line, "the brackets or quotation marks do not match"));
            }
            None => self.push(line, None, &cells::value(text)),
        }
    }

    /// `source` is the delimiter and the line, for cells that were not in brackets.
    fn read_cells(&mut self, line: u64, cells: &[Cow<str>], source: Option<(char, &str)>) {
        let known = self.layout.clone().filter(|layout| layout.width == cells.len());
        let inferred = || {
            let layout = self.infer(cells, self.column.as_deref())?;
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
                self.layout.get_or_insert_with(|| layout.clone());
                self.push_cells(line, cells, layout);
            }
            Err(cause) => self.rows.push(Row::unreadable(line, cause)),
        }
    }

    fn push_cells(&mut self, line: u64, cells: &[Cow<str>], layout: Layout) {
        if let Some(cause) = layout.objection {
            return self.rows.push(Row::unreadable(line, cause));
        }
        let label = layout.label.and_then(|index| cells.get(index)).filter(|label| !label.is_empty());
        let value = cells.get(layout.value).map_or("", AsRef::as_ref);
        let value = uncommented(value).unwrap_or(value.into());
        let value = value.trim().trim_end_matches(';');
        let bare_coefficients = (self.subject == Subject::Fields)
            .then(|| clues::bracketed(value, if self.is_monic { 2 } else { 3 }))
            .flatten();
        self.push_value(line, label.map(AsRef::as_ref), bare_coefficients.as_deref().unwrap_or(value));
        let cell = |index: usize| cells.get(index).map_or("", |cell| cell.trim());
        self.offer_labels(layout.possible_labels.iter().map(|&index| cell(index)));
        let degree = layout.degree.and_then(|index| cells.get(index)?.parse().ok()).filter(|_| self.column.is_none());
        if let Some(row) = self.rows.last_mut() {
            row.degree = row.degree.or(degree);
            let filled = layout.keys.iter().filter(|(index, ..)| !matches!(cell(*index), "" | "null"));
            let with_text = |(index, key, heading): &(usize, Key, String)| KeyCell {
                key: *key,
                heading: heading.clone(),
                text: cell(*index).into(),
            };
            row.keys = filled.map(with_text).collect();
        }
    }

    /// Says that the label of the last row is a guess, and the first of these.
    fn offer_labels<'a>(&mut self, labels: impl Iterator<Item = &'a str>) {
        if let Some(row) = self.rows.last_mut() {
            row.possible_labels = labels.take(POSSIBLE_LABELS).map(String::from).collect();
        }
    }

    /// Why text that the parser might accept is no field of the table.
    fn objection_to_field(&self, label: Option<&str>, text: &str) -> Option<String> {
        if shape::defines_field(text) {
            None
        } else if shape::is_mere_name(text) {
            Some(format!("'{text:.60}' is a name, not a polynomial"))
        } else if shape::is_remark(text) {
            Some(format!("'{text:.60}' looks like a remark: remove it, or write a linear polynomial in x"))
        } else if shape::starts_with_operator(text) {
            Some(clues::BULLET.into())
        } else if shape::numbers(text).is_none() {
            None
        } else if let Some(label) =
            label.filter(|label| label.chars().all(|letter| !letter.is_numeric()) && names_invariant(label))
        {
            Some(format!("'{label:.60}' is not a polynomial: remove the line, or give it another name"))
        } else {
            self.other_headings.objection_to_list().map(String::from)
        }
    }

    /// A row that was not taken apart into columns.
    fn push(&mut self, line: u64, label: Option<&str>, text: &str) {
        self.push_value(line, label, text);
        let is_only_column =
            |column: &str| column == "1" && label.is_none() || matches!(self.place, Place::UnderHeader(..));
        if let Some(column) = self.column.as_deref().filter(|column| !is_only_column(column))
            && let Some(row) = self.rows.last_mut()
        {
            row.notes.push(format!("--column was passed over: the row has no column {column:.60}"));
        }
    }

    fn push_value(&mut self, line: u64, label: Option<&str>, text: &str) {
        let content = if [text, label.unwrap_or_default()].iter().any(|text| text.contains(char::REPLACEMENT_CHARACTER))
        {
            Content::Unreadable(Fault::NotText.to_string())
        } else if text.is_empty() {
            Content::Unreadable("the cell is empty".into())
        } else if self.subject == Subject::Fields
            && let Some(cause) = self.objection_to_field(label, text)
        {
            Content::Unreadable(cause)
        } else if self.subject == Subject::Forms
            && let Some(cause) = forms::objection(text)
        {
            Content::Unreadable(cause)
        } else {
            // The parser need not know every program's brackets.
            let numbers = shape::numbers(text)
                .filter(|_| self.subject == Subject::Fields && (!text.starts_with('[') || text.starts_with("[*")));
            Content::Text(numbers.map_or_else(|| text.into(), |numbers| format!("[{}]", numbers.join(", "))))
        };
        self.has_seen_data = true;
        // With --column, the polynomial may be that of another field than the row's.
        let degree = label.and_then(shape::stated_degree).filter(|_| self.column.is_none());
        self.rows.push(Row { label: label.map(String::from), degree, ..Row::new(line, content) });
    }

    fn push_title(&mut self, line: u64) {
        self.rows.push(Row::new(line, Content::Title));
    }
}
