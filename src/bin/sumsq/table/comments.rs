//! The comments of gp, Sage, Magma, Oscar, Mathematica and TeX.

use super::cells::quoted_length;

const BLOCKS: [(&str, &str); 4] = [("/*", "*/"), ("(*", "*)"), ("#=", "=#"), ("\"\"\"", "\"\"\"")];

/// Removes comments from one line after another.
#[derive(Default)]
pub struct Comments {
    /// The line on which a block comment began, and the mark that will end it.
    open_block: Option<(u64, &'static str)>,
}

impl Comments {
    /// The line of a block comment that has not ended.
    pub fn take_unclosed(&mut self) -> Option<u64> {
        self.open_block.take().map(|(line, _)| line)
    }

    /// Splits a line into its data and its comments. In a row of CSV, whose cells may hold
    /// anything, only a comment at the start counts.
    pub fn separate(&mut self, number: u64, line: &str, only_at_start: bool) -> (String, String) {
        let (mut data, mut comment, mut rest) = (String::new(), String::new(), line.trim_start_matches(' '));
        loop {
            if let Some((_, close)) = self.open_block {
                let Some((inside, after)) = rest.split_once(close) else { return (data, comment + rest) };
                comment.push_str(inside);
                (self.open_block, rest) = (None, after);
            }
            let marks = |character| matches!(character, '"' | '#' | '/' | '\\' | '(' | '%');
            let Some(index) = rest.find(marks) else { return (data + rest, comment) };
            data.push_str(&rest[..index]);
            rest = &rest[index..];
            let before = data.trim_end();
            if only_at_start && !before.is_empty() {
                return (data + rest, comment);
            }
            if let Some((open, close)) = BLOCKS.into_iter().find(|(open, _)| opens_block(open, before, rest)) {
                (self.open_block, rest) = (Some((number, close)), &rest[open.len()..]);
                data.truncate(before.len());
                data.push(' ');
            } else if starts_line_comment(before, rest) {
                return (data, comment + rest);
            } else {
                let quotes = rest.len() - rest.trim_start_matches('"').len();
                let length = if quotes > 0 { quoted_length(rest).unwrap_or(quotes) } else { 1 };
                data.push_str(&rest[..length]);
                rest = &rest[length..];
            }
        }
    }
}

fn opens_block(open: &str, before: &str, rest: &str) -> bool {
    // `#=====` is a rule, and `"""a"" b"` a cell of CSV.
    rest.strip_prefix(open).is_some_and(|after| {
        open == "/*" || before.is_empty() && (after.is_empty() || after.starts_with(char::is_whitespace))
    })
}

fn starts_line_comment(before: &str, rest: &str) -> bool {
    if let Some(after) = rest.strip_prefix("//") {
        // Oscar writes fractions as 1//2, so a comment must be plainly one.
        let is_words =
            after.starts_with(' ') && after.trim_start().chars().take_while(|c| c.is_alphabetic()).count() > 1;
        return before.is_empty() || before.ends_with([';', ',', ']']) || is_words;
    }
    // `#1,x^2 + 1` has a label, and `%1 = x^2 + 1` is gp's output.
    let is_numbered = || {
        rest[1..].starts_with(|next: char| next.is_ascii_digit())
            && rest.bytes().take(100).any(|byte| b",;\t=".contains(&byte))
    };
    rest.starts_with("\\\\") || (rest.starts_with('#') || rest.starts_with('%') && before.is_empty()) && !is_numbered()
}
