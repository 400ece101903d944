//! From the lines of a file to its statements: comments removed, and continued lines joined.

use super::scanner::{comments, has_open_quote, quoted_length};
use crate::stream::{Fault, Line};
use std::collections::VecDeque;
use std::mem;
use sumsq::limits::TEXT_BYTES;

/// A quoted cell that runs over more lines than this is taken to have lost its closing quote.
const MAX_LINES_IN_A_CELL: usize = 20;

pub enum Statement {
    Data(Line),
    /// A line that holds only a comment, which may name the columns.
    Comment(String),
    Unreadable(u64, String),
}

#[derive(Default)]
pub struct Joiner {
    /// The line on which a block comment began, and the mark that will end it.
    open_comment: Option<(u64, &'static str)>,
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
            .or_else(|| self.open_comment.take().map(|(line, _)| unclosed(line)))
    }

    fn read(&mut self, line: Line, delimiter: Option<char>) -> Option<Statement> {
        if line.fault == Some(Fault::TooLong) {
            return Some(Statement::Unreadable(line.number, Fault::TooLong.to_string()));
        }
        if delimiter.is_some() && !self.quoted.is_empty() {
            return self.extend_quoted_cell(line);
        }
        let (data, comment) = self.separate(&line, delimiter.is_some());
        if data.trim().is_empty() {
            return Some(Statement::Comment(comment));
        }
        let line = Line { text: data, ..line };
        match delimiter {
            Some(_) if has_open_quote(&line.text) => {
                self.quoted.push(line);
                None
            }
            Some(_) => Some(Statement::Data(line)),
            None => self.heed_backslash(line),
        }
    }

    /// A line's data and its comments. In a row of CSV, whose cells may hold anything, only comments at the start count.
    fn separate(&mut self, line: &Line, is_csv: bool) -> (String, String) {
        let (mut data, mut comment, mut text) = (String::new(), String::new(), line.text.trim_start_matches(' '));
        if let Some((_, close)) = self.open_comment {
            let Some((inside, after)) = text.split_once(close) else { return (data, text.into()) };
            (self.open_comment, comment, text) = (None, inside.into(), after);
        }
        let mut copied = 0;
        for (range, lacks) in comments(text) {
            if is_csv && !text[copied..range.start].trim().is_empty() {
                break;
            }
            data.extend([text[copied..range.start].trim_end(), " "]);
            (copied, self.open_comment) = (range.end, lacks.map(|close| (line.number, close)));
            comment += &text[range];
        }
        (data + &text[copied..], comment)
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

    fn extend_quoted_cell(&mut self, line: Line) -> Option<Statement> {
        let has_quote = line.text.replace("\"\"", "").contains('"');
        let closes_cell = has_quote && quoted_length(&format!("\"{}", line.text)).is_some();
        self.quoted.push(line);
        let bytes: usize = self.quoted.iter().map(|line| line.text.len()).sum();
        if has_quote && !closes_cell || self.quoted.len() > MAX_LINES_IN_A_CELL || bytes > TEXT_BYTES {
            return self.abandon_quoted_cell();
        }
        let text = closes_cell.then(|| self.quoted.iter().map(|line| &*line.text).collect::<Vec<_>>().join(" "))?;
        let is_whole = !has_open_quote(&text);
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
