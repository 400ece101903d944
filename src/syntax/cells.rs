//! Cutting text at its delimiters. Unlike a CSV parser, this keeps `[1, 0, 1]` in one piece.

use std::borrow::Cow;

/// In the order in which they are tried.
pub const DELIMITERS: [char; 4] = ['\t', ';', ',', '|'];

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

pub fn scan(text: &str, delimiter: char) -> Scan<'_> {
    scan_with(text, delimiter, true)
}

/// The cells of a delimited line. A stray bracket in a remark does not join them.
pub fn split(text: &str, delimiter: char) -> Scan<'_> {
    Some(scan(text, delimiter)).filter(Scan::is_balanced).unwrap_or_else(|| scan_with(text, delimiter, false))
}

fn scan_with(text: &str, delimiter: char, heeds_brackets: bool) -> Scan<'_> {
    let mut scan = Scan::default();
    let (mut start, mut end, mut resume, mut angles) = (0, text.len(), 0, 0);
    let mut is_at_start_of_value = true;
    for (index, character) in text.char_indices() {
        if index < resume {
            continue;
        }
        match character {
            '"' | '\'' if is_at_start_of_value => match quoted_length(&text[index..]) {
                Some(length) => resume = index + length,
                None => scan.has_open_quote |= character == '"',
            },
            _ if character == delimiter && scan.open_brackets == 0 => {
                scan.cells.push(text[start..index].trim());
                start = index + delimiter.len_utf8();
            }
            _ if !heeds_brackets => {}
            '[' | '(' | '{' => scan.open_brackets += 1,
            '<' if is_at_start_of_value => (angles, scan.open_brackets) = (angles + 1, scan.open_brackets + 1),
            '>' if angles > 0 && scan.open_brackets > 0 => {
                (angles, scan.open_brackets) = (angles - 1, scan.open_brackets - 1)
            }
            ']' | ')' | '}' if scan.open_brackets > 0 => scan.open_brackets -= 1,
            ']' | ')' | '}' => {
                end = if text[start..index].ends_with('*') { index - 1 } else { index };
                scan.rest = Some(&text[end..]);
                break;
            }
            _ => {}
        }
        is_at_start_of_value = character == delimiter
            || matches!(character, '[' | '(' | '{' | '<' | ',')
            || is_at_start_of_value && (character.is_whitespace() || character == '*');
    }
    scan.cells.push(text[start..end].trim());
    scan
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
            let ends_value = next.is_none_or(|next| ",;\t|]>)}*#".contains(next));
            // A lone apostrophe before a cell is a spreadsheet's mark for text, or gp's for a variable.
            let spans_cells = quote == '\'' && text[..position].contains([',', ';', '\t']);
            return (ends_value && !spans_cells).then_some(position);
        }
        position += 1;
    }
}

/// What a cell shows: without its quotes, or the formula that a spreadsheet has around it.
pub fn value(cell: &str) -> Cow<'_, str> {
    let between = |quote| cell.strip_prefix(quote)?.strip_suffix(quote);
    match between('"').or_else(|| between('\'')) {
        Some(inner) if inner.contains("\"\"") => shown(&inner.replace("\"\"", "\"")).to_owned().into(),
        inner => shown(inner.unwrap_or(cell)).into(),
    }
}

fn shown(content: &str) -> &str {
    let content = content.trim();
    let link = || content.strip_prefix("=HYPERLINK(")?.strip_suffix("\")")?.rsplit('"').next();
    let text_formula = || content.strip_prefix("=\"")?.strip_suffix('"');
    link().or_else(text_formula).or_else(|| content.strip_prefix('\'')).unwrap_or(content)
}

/// What each cell of a delimited line shows.
pub fn values(text: &str, delimiter: char) -> Vec<Cow<'_, str>> {
    split(text, delimiter).cells.into_iter().map(value).collect()
}
