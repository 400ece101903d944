//! The entries of a list in a program, such as `data = [[...], [...]]`, over any number of lines.

use super::{scanner, shape};
use std::mem;

/// An entry that could have ended on this many lines is taken to have lost its closing bracket.
const MAX_SCANS: usize = 200;

const OPERATORS: [char; 5] = ['+', '-', '*', '/', '^'];

/// An entry with the line on which it starts, or why it cannot be read.
pub type Entry = (u64, Result<String, &'static str>);

/// Collects entries. A missing bracket costs only its own entry.
#[derive(Default)]
pub struct List {
    /// An entry that may go on in the next line.
    unfinished: String,
    first_line: u64,
    open_brackets: usize,
    scans: usize,
}

/// What follows the opening brackets of a list. In gp, braces let it run over several lines.
pub fn after_opening(text: &str) -> Option<&str> {
    let text = text.strip_prefix('{').map(str::trim_start).filter(|rest| rest.starts_with('[')).unwrap_or(text);
    ["[*", "[", "{", "<"].iter().find_map(|open| text.strip_prefix(open)).map(str::trim_start)
}

/// Whether it starts as a row of a table does, and not as a list of numbers or a line of code.
pub fn starts_like_record(text: &str) -> bool {
    after_opening(text).is_some_and(|body| {
        let first = body.split(',').next().unwrap_or_default();
        body.starts_with(['"', '\'']) || shape::is_polynomial(first) || shape::is_number(first) && body.contains('[')
    })
}

/// Whether these are the parts of a record, whose class group would pass for a list of coefficients.
fn has_lost_opening_bracket(scan: &scanner::Scan) -> bool {
    let is_scalar = |cell: &&str| {
        let is_field = after_opening(cell).is_some() || shape::is_polynomial(cell) || shape::is_linear(cell);
        !cell.is_empty() && !is_field
    };
    scan.cells.iter().any(is_scalar) && scan.cells.iter().any(|cell| shape::list_body(cell).is_some())
}

impl List {
    /// Reads a line, and says whether the list ended in it.
    pub fn read(&mut self, number: u64, line: &str, entries: &mut Vec<Entry>) -> bool {
        if !self.goes_on_in(line) {
            self.finish(entries);
        }
        let could_end =
            line.contains(['[', ']', '(', ')', '{', '}', '<', '>']) || self.open_brackets == 0 && line.contains(',');
        if !self.unfinished.is_empty() && !could_end {
            self.unfinished.extend([" ", line]);
            return false;
        }
        let first_line = if self.unfinished.is_empty() { number } else { self.first_line };
        let text = mem::take(&mut self.unfinished) + " " + line;
        let scan = scanner::scan(&text, ',');
        let line_of = |index| if index == 0 { first_line } else { number };
        // A comma after the closing bracket shows that it was meant for an entry.
        let has_ended = scan.rest.is_some_and(|rest| !rest.ends_with(','));
        if has_lost_opening_bracket(&scan) {
            entries.push((first_line, Err("a bracket is not opened")));
            return has_ended;
        }
        let last = scan.cells.len() - 1;
        for (index, &cell) in scan.cells.iter().enumerate().filter(|(_, cell)| !cell.is_empty()) {
            if index == last && scan.rest.is_none() && shape::list_body(cell).is_none() {
                (self.unfinished, self.first_line) = (cell.into(), line_of(index));
            } else {
                entries.push((line_of(index), Ok(cell.into())));
            }
        }
        self.open_brackets = scan.open_brackets;
        self.scans = if self.first_line == number { 0 } else { self.scans + 1 };
        if scan.rest.is_some_and(|rest| rest.contains(char::is_alphanumeric)) {
            entries.push((number, Err("there is text after the bracket that closes the list")));
        }
        has_ended
    }

    /// Gives up waiting for the rest of an entry.
    pub fn finish(&mut self, entries: &mut Vec<Entry>) {
        let text = mem::take(&mut self.unfinished);
        if !text.is_empty() {
            let entry = if self.open_brackets == 0 { Ok(text) } else { Err("a bracket is not closed") };
            entries.push((self.first_line, entry));
        }
    }

    fn goes_on_in(&self, line: &str) -> bool {
        if self.scans > MAX_SCANS || self.unfinished.len() > sumsq::limits::TEXT_BYTES {
            return false;
        }
        if self.open_brackets == 0 {
            return self.unfinished.ends_with(OPERATORS) || line.starts_with(OPERATORS) && !line.starts_with("*]");
        }
        // A new entry begins as the unfinished one did: both with a label, or both with numbers alone.
        let is_plain_list =
            |text: &str| after_opening(text).is_some_and(|body| !body.is_empty() && !body.contains(['[', '"', '\'']));
        let both_plain =
            is_plain_list(line) && is_plain_list(&self.unfinished) && !starts_like_record(&self.unfinished);
        !(starts_like_record(line) || both_plain)
    }
}
