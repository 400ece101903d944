//! The one place where brackets, quotes and comments are followed: in fields, forms and tables alike.

use super::lexer::error_at;
use super::names::is_letter_name;
use crate::error::Result;
use std::borrow::Cow;

/// The comments of gp and Magma, Mathematica, Julia and Python that may run over several lines.
const BLOCKS: [(&str, &str); 4] = [("/*", "*/"), ("(*", "*)"), ("#=", "=#"), ("\"\"\"", "\"\"\"")];
const SPREADSHEET_ERRORS: [&str; 6] = ["#N/A", "#REF!", "#DIV/0!", "#VALUE!", "#NAME?", "#NUM!"];

/// More than any text within the limits has. The last part keeps the rest, so that it is refused.
const MAX_PARTS: usize = 1 << 18;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Plain,
    Opening,
    Closing,
    /// A bracket that closes nothing.
    Stray,
    /// A quotation mark that nothing closes.
    OpenQuote,
    /// With the mark that would end it, if the text ends first.
    Comment(Option<&'static str>),
}

/// One character, escape, quoted string or comment.
struct Mark {
    kind: Kind,
    first: char,
    start: usize,
    end: usize,
    /// The number of brackets around it.
    depth: usize,
}

#[derive(Default)]
struct Scanner<'a> {
    text: &'a str,
    heeds_comments: bool,
    position: usize,
    depth: usize,
    angles: usize,
    /// The last character of this line that is no space and in no comment.
    last: Option<char>,
    is_inside_value: bool,
    /// In LaTeX's matrices, `\\` ends a row and `%` starts a comment.
    is_latex: bool,
    line_has_ampersand: bool,
}

fn marks(text: &str) -> Scanner<'_> {
    Scanner { text, ..Scanner::default() }
}

impl Iterator for Scanner<'_> {
    type Item = Mark;

    fn next(&mut self) -> Option<Mark> {
        let (start, rest) = (self.position, &self.text[self.position..]);
        let first = rest.chars().next()?;
        if let Some((length, unclosed)) = self.comment(rest) {
            self.position += length;
            return Some(Mark { kind: Kind::Comment(unclosed), first, start, end: self.position, depth: self.depth });
        }
        let (mut kind, mut length) = (Kind::Plain, first.len_utf8());
        let may_quote = !self.is_inside_value || first == '"' && self.text[..start].ends_with(' ');
        match first {
            '"' | '\'' if may_quote && let Some(whole) = quoted_length(rest) => length = whole,
            '"' if !self.is_inside_value => kind = Kind::OpenQuote,
            // LaTeX's `\,` and `\;` are spaces, and Magma breaks lines with a backslash.
            '\\' if rest[1..].starts_with([',', ';', '\n', '\\']) => length = 2,
            '(' | '[' | '{' | '⟨' => kind = Kind::Opening,
            '<' if !self.is_inside_value => (kind, self.angles) = (Kind::Opening, self.angles + 1),
            '>' if self.angles > 0 && self.depth > 0 => (kind, self.angles) = (Kind::Closing, self.angles - 1),
            ')' | ']' | '}' | '⟩' => kind = if self.depth > 0 { Kind::Closing } else { Kind::Stray },
            '&' => self.line_has_ampersand = true,
            '\n' => (self.last, self.line_has_ampersand) = (None, false),
            _ => {}
        }
        self.is_inside_value = match first {
            '\n' | '\t' | '(' | '[' | '{' | '⟨' | '<' | ',' | ';' | '|' | '=' | '⊥' | '⊗' => false,
            _ => self.is_inside_value || first != '*' && !first.is_whitespace(),
        };
        self.last = if first.is_whitespace() { self.last } else { Some(first) };
        let depth = self.depth - usize::from(kind == Kind::Closing);
        (self.position, self.depth) = (start + length, depth + usize::from(kind == Kind::Opening));
        Some(Mark { kind, first, start, end: self.position, depth })
    }
}

impl Scanner<'_> {
    /// The length of the comment that starts here, and the mark that it lacks.
    fn comment(&self, rest: &str) -> Option<(usize, Option<&'static str>)> {
        if !self.heeds_comments || !rest.starts_with(['#', '/', '\\', '(', '%', '"']) {
            return None;
        }
        for (open, close) in BLOCKS {
            // `#=====` is a rule, and `"""a"" b"` a cell of CSV.
            let stands_apart = |after: &str| after.chars().next().is_none_or(char::is_whitespace);
            if let Some(after) = rest.strip_prefix(open)
                && (open == "/*" || stands_apart(after) && (open == "(*" || self.last.is_none()))
            {
                let closed = after.find(close).map(|end| (open.len() + end + close.len(), None));
                return closed.or(Some((rest.len(), Some(close))));
            }
        }
        let follows = |characters: &str| self.last.is_some_and(|last| characters.contains(last));
        // `#1,x^2 + 1` has a label, and `%1 = x^2 + 1` is gp's output.
        let is_numbered = |after: &str| {
            after.starts_with(|next: char| next.is_ascii_digit())
                && after.bytes().take(100).take_while(|&byte| byte != b'\n').any(|byte| b",;\t=".contains(&byte))
        };
        let is_comment = if let Some(after) = rest.strip_prefix("//") {
            // Oscar writes fractions as 1//2, so a comment must be plainly one.
            let words = after.trim_start_matches(' ');
            let (word, next) = words.split_at(words.find(|next: char| !next.is_alphabetic()).unwrap_or(words.len()));
            let is_word =
                !word.is_empty() && !is_letter_name(word) && !word.starts_with("sqrt") && !next.starts_with('(');
            self.last.is_none() || follows(";,]>") || after.starts_with(' ') && is_word
        } else if let Some(after) = rest.strip_prefix('#') {
            let is_count = follows("=([*/+^.") && after.starts_with(char::is_alphabetic);
            !is_count && !is_numbered(after) && !SPREADSHEET_ERRORS.iter().any(|error| rest.starts_with(error))
        } else if let Some(after) = rest.strip_prefix('%') {
            (self.last.is_none() || self.is_latex) && !is_numbered(after)
        } else {
            rest.starts_with("\\\\") && !self.is_latex && !self.line_has_ampersand
        };
        is_comment.then(|| (rest.find('\n').unwrap_or(rest.len()), None))
    }
}

/// The length of the string at the start of `text`, with its quotes. The closing quote must end a
/// value, and a doubled quote stands for itself.
pub fn quoted_length(text: &str) -> Option<usize> {
    let quote = text.chars().next()?;
    let mut position = quote.len_utf8();
    loop {
        position += text[position..].find(quote)? + 1;
        if !text[position..].starts_with(quote) {
            let next = text[position..].trim_start_matches(' ').chars().next();
            let ends_value = next.is_none_or(|next| ",;\t\r\n|]>)}*#".contains(next));
            // A lone apostrophe before a cell is a spreadsheet's mark for text, or gp's for a variable.
            let spans_cells =
                text[..position].contains(if quote == '"' { &['\n'][..] } else { &[',', ';', '\t', '\n'] });
            return (ends_value && !spans_cells).then_some(position);
        }
        position += 1;
    }
}

/// Where each comment is, and the mark that would end the last, if it is not closed.
pub fn comments(text: &str) -> impl Iterator<Item = (std::ops::Range<usize>, Option<&'static str>)> {
    let has_any = text.contains(['#', '%', '"']) || ["/*", "//", "\\\\", "(*"].iter().any(|mark| text.contains(mark));
    let text = if has_any { text } else { "" };
    Scanner { heeds_comments: true, is_latex: text.contains("\\begin{"), ..marks(text) }.filter_map(|mark| {
        if let Kind::Comment(lacks) = mark.kind { Some((mark.start..mark.end, lacks)) } else { None }
    })
}

/// The text with spaces for its comments, so that everything else keeps its column.
pub fn uncommented(text: &str) -> Result<Cow<'_, str>> {
    let (mut data, mut copied) = (String::new(), 0);
    for (range, unclosed) in comments(text) {
        if unclosed.is_some() {
            return Err(error_at(text, range.start, "this comment is never closed, and hides the rest"));
        }
        data += &text[copied..range.start];
        copied = range.end;
        data.extend(text[range].chars().map(|_| ' '));
    }
    Ok(if copied == 0 { text.into() } else { (data + &text[copied..]).into() })
}

/// Text cut at the delimiters that are outside quotes and brackets.
#[derive(Debug, Default)]
pub struct Scan<'a> {
    /// Trimmed, and still in their quotes. There is at least one.
    pub cells: Vec<&'a str>,
    pub open_brackets: usize,
    pub has_open_quote: bool,
    /// The rest of the text, from a bracket that closes nothing in it.
    pub rest: Option<&'a str>,
}

impl Scan<'_> {
    pub fn is_balanced(&self) -> bool {
        self.open_brackets == 0 && !self.has_open_quote && self.rest.is_none()
    }
}

/// Stops at a bracket that closes nothing.
pub fn scan(text: &str, delimiter: char) -> Scan<'_> {
    let (mut scan, mut scanner, mut start, mut end) = (Scan::default(), marks(text), 0, text.len());
    for mark in &mut scanner {
        scan.has_open_quote |= mark.kind == Kind::OpenQuote;
        if mark.first == delimiter && mark.depth == 0 {
            scan.cells.push(text[start..mark.start].trim());
            start = mark.end;
        } else if mark.kind == Kind::Stray {
            end = mark.start - usize::from(text[start..mark.start].ends_with('*'));
            scan.rest = Some(&text[end..]);
            break;
        }
    }
    scan.cells.push(text[start..end].trim());
    Scan { open_brackets: scanner.depth, ..scan }
}

/// The trimmed parts between the separators that are outside quotes, and in at most so many brackets.
pub fn split_within(text: &str, depth: usize, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for mark in marks(text).filter(|mark| mark.depth <= depth && is_separator(mark.first)).take(MAX_PARTS) {
        parts.push(text[start..mark.start].trim());
        start = mark.end;
    }
    parts.push(text[start..].trim());
    parts
}

/// The trimmed parts between the separators that are outside quotes and brackets.
pub fn split<'a>(text: &'a str, separators: &[char]) -> Vec<&'a str> {
    split_within(text, 0, |character| separators.contains(&character))
}

pub fn has_open_quote(text: &str) -> bool {
    marks(text).any(|mark| mark.kind == Kind::OpenQuote)
}

/// What is inside the bracket with which the text starts, and what follows it.
pub fn group<'a>(text: &'a str, openings: &str) -> Option<(&'a str, &'a str)> {
    let text = ["\\left", "\\bigl", "\\big"].iter().find_map(|size| after(text, size)).unwrap_or(text).trim_start();
    let mut outermost = marks(text).filter(|mark| mark.depth == 0);
    let (opening, closing) = (outermost.next().filter(|mark| openings.contains(mark.first))?, outermost.next()?);
    matches!((opening.first, closing.first), ('(', ')') | ('[', ']') | ('{', '}') | ('<' | '⟨', '>' | '⟩'))
        .then(|| (text[opening.end..closing.start].trim(), text[closing.end..].trim_start()))
}

/// What is inside the brackets, if they hold the whole text.
pub fn enclosed<'a>(text: &'a str, openings: &str) -> Option<&'a str> {
    group(text, openings).filter(|(_, rest)| rest.is_empty()).map(|(inside, _)| inside)
}

/// What follows a prefix, in which spaces do not count.
pub fn after<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    prefix.chars().try_fold(text, |rest, next| rest.trim_start().strip_prefix(next)).map(str::trim_start)
}
