//! From the lines of a file to its statements: comments removed, and continued lines joined.

use super::cells;
use super::comments::Comments;
use crate::stream::{Fault, Line};
use std::collections::VecDeque;
use std::mem;
use sumsq::limits::TEXT_BYTES;

/// A quoted cell that runs over more lines than this is taken to have lost its closing quote.
const MOST_LINES_IN_A_CELL: usize = 20;

pub enum Statement {
    Data(Line),
    /// A line that holds only a comment, which may name the columns.
    Comment(String),
    Unreadable(u64, String),
}

#[derive(Default)]
pub struct Joiner {
    comments: Comments,
    waiting: VecDeque<Line>,
    /// Lines of CSV that end inside a quoted cell.
    quoted: Vec<Line>,
    /// A line that ended in gp's backslash.
    continued: Option<Line>,
    has_ended: bool,
}

impl Joiner {
    pub fn push(&mut self, line: Line) {
        self.waiting.push_back(line);
    }

    /// Says that no more lines will come.
    pub fn end(&mut self) {
        self.has_ended = true;
    }

    /// `delimiter` is that of the CSV header in force, if there is one.
    pub fn next(&mut self, delimiter: Option<char>) -> Option<Statement> {
        while let Some(line) = self.waiting.pop_front() {
            if let Some(statement) = self.read(line, delimiter) {
                return Some(statement);
            }
        }
        if !self.has_ended {
            return None;
        }
        let unclosed = |line| Statement::Unreadable(line, "this comment is never closed, and hides the rest".into());
        self.abandon_quoted_cell()
            .or_else(|| self.continued.take().map(Statement::Data))
            .or_else(|| self.comments.take_unclosed().map(unclosed))
    }

    fn read(&mut self, line: Line, delimiter: Option<char>) -> Option<Statement> {
        if line.fault == Some(Fault::TooLong) {
            return Some(Statement::Unreadable(line.number, Fault::TooLong.to_string()));
        }
        if let Some(delimiter) = delimiter.filter(|_| !self.quoted.is_empty()) {
            return self.extend_quoted_cell(line, delimiter);
        }
        let (data, comment) = self.comments.separate(line.number, &line.text, delimiter.is_some());
        if data.trim().is_empty() {
            return Some(Statement::Comment(comment));
        }
        let line = Line { text: data, ..line };
        match delimiter {
            Some(delimiter) if cells::split(&line.text, delimiter).has_open_quote => {
                self.quoted.push(line);
                None
            }
            Some(_) => Some(Statement::Data(line)),
            None => self.heed_backslash(line),
        }
    }

    fn heed_backslash(&mut self, mut line: Line) -> Option<Statement> {
        if let Some(start) = self.continued.take() {
            line = Line { text: start.text + &line.text, ..start };
        }
        let Some(start) = line.text.trim_end().strip_suffix('\\') else { return Some(Statement::Data(line)) };
        line.text.truncate(start.len());
        // The backslash may cut a number in two. After a comma or a bracket there is no need to wait.
        if line.text.trim_end().ends_with([',', '[', ']']) {
            return Some(Statement::Data(line));
        }
        // What is past the limit is dropped, and the parser refuses the rest for its length.
        line.text.truncate(line.text.ceil_char_boundary(TEXT_BYTES + 1));
        self.continued = Some(line);
        None
    }

    fn extend_quoted_cell(&mut self, line: Line, delimiter: char) -> Option<Statement> {
        let has_quote = line.text.replace("\"\"", "").contains('"');
        let closes_cell = has_quote && cells::quoted_length(&format!("\"{}", line.text)).is_some();
        self.quoted.push(line);
        let bytes: usize = self.quoted.iter().map(|line| line.text.len()).sum();
        if has_quote && !closes_cell || self.quoted.len() > MOST_LINES_IN_A_CELL || bytes > TEXT_BYTES {
            return self.abandon_quoted_cell();
        }
        let text = closes_cell.then(|| self.quoted.iter().map(|line| &*line.text).collect::<Vec<_>>().join(" "))?;
        let is_whole = !cells::split(&text, delimiter).has_open_quote;
        is_whole.then(|| Statement::Data(Line { text, ..mem::take(&mut self.quoted).swap_remove(0) }))
    }

    /// Gives up on the line with the stray quote, and reads those after it again.
    fn abandon_quoted_cell(&mut self) -> Option<Statement> {
        let mut lines = mem::take(&mut self.quoted).into_iter();
        let first = lines.next()?;
        lines.rev().for_each(|line| self.waiting.push_front(line));
        Some(Statement::Unreadable(first.number, "a quotation mark is not closed".into()))
    }
}
