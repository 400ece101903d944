//! The rows of a matrix, and the entries of a row.

use super::{RowText, Shape, refusal};
use crate::error::{Error, Result, abbreviate};
use crate::gather::TryVec;
use crate::limits;
use crate::pari::deadline;
use crate::syntax::cells::{self, DELIMITERS};
use crate::syntax::lexer::offset_in;
use crate::syntax::scanner::{enclosed, group, split, split_within};
use crate::syntax::shape::is_number;

const SIGNS: &str = "+-−–—";
const OPERATORS: &str = "*/^=·⋅×∙∗•÷⁄∕";
const LATEX_OPERATORS: [&str; 4] = ["\\cdot", "\\times", "\\ast", "\\div"];
const PREFIXES: [&str; 6] = ["sqrt", "cbrt", "\\frac", "\\,", "\\;", "\\"];

fn wants_more(text: &str) -> bool {
    text.ends_with(|last| [SIGNS, OPERATORS, "√∛∜"].iter().any(|marks| marks.contains(last)))
        || LATEX_OPERATORS.iter().chain(&PREFIXES).any(|command| text.ends_with(command))
}

/// A space separates entries unless an operator spans it, as in Julia: `a + 1 -2` is two.
pub fn between_spaces(row: &str) -> Vec<&str> {
    let mut entries: Vec<&str> = Vec::new();
    for piece in split_within(row, 0, char::is_whitespace).into_iter().filter(|piece| !piece.is_empty()) {
        let is_operator = piece.chars().all(|next| SIGNS.contains(next))
            || piece.starts_with(|first| OPERATORS.contains(first))
            || LATEX_OPERATORS.iter().any(|command| piece.starts_with(command));
        match entries.last_mut() {
            Some(last) if is_operator || wants_more(last) => {
                let [start, end] = [*last, piece].map(|part| offset_in(row, part).unwrap_or(0));
                *last = &row[start..end + piece.len()];
            }
            _ => entries.push(piece),
        }
    }
    entries
}

/// The entries of a row, cut at the strongest delimiter that it has.
pub fn entries(row: &str) -> Vec<&str> {
    // A tab beside a comma only aligns.
    let delimiters = if row.contains(",\t") { ['&', ';', ',', '\t', '|'] } else { ['&', ';', '\t', ',', '|'] };
    let mut readings = delimiters.into_iter().filter(|&delimiter| row.contains(delimiter));
    readings
        .find_map(|delimiter| Some(split(row, &[delimiter])).filter(|cells| cells.len() > 1))
        .unwrap_or_else(|| between_spaces(row))
}

pub fn owned(entries: &[&str]) -> Result<RowText<'static>> {
    require_dimension(entries.len())?;
    Ok(entries.iter().map(|entry| cells::value(entry).into_owned().into()).collect())
}

pub fn require_dimension(count: usize) -> Result<()> {
    if count <= limits::FORM_DIMENSION {
        return Ok(());
    }
    Err(Error::Limit(format!("the form's dimension is past the limit of {}", limits::FORM_DIMENSION)))
}

/// No count of rows confirms the entries of a diagonal, so there must be only one way to cut it.
pub fn diagonal(row: &str) -> Result<Shape<'static>> {
    let entries = entries(row);
    deadline::check()?;
    require_dimension(entries.len())?;
    let is_delimited = split(row, &['&', ';', '\t', ',', '|']).len() > 1;
    for (index, entry) in entries.iter().enumerate() {
        deadline::check()?;
        let (number, shown) = (index + 1, || abbreviate(entry));
        // In brackets of its own, it may be a row that has lost its commas.
        if between_spaces(enclosed(entry, "({").unwrap_or(entry)).len() > 1 {
            return refusal(format!(
                "entry {number}, {}, may be one entry or several: put a comma between entries, and * or no space inside one",
                shown()
            ));
        }
        if index > 0 && !is_delimited && entry.starts_with('+') && !entries.iter().all(|entry| is_number(entry)) {
            return refusal(format!(
                "{} may be an entry or a term of the one before: put commas between entries",
                shown()
            ));
        }
        if index > 0 && entry.len() == 3 && entry.starts_with('0') && entry.bytes().all(|byte| byte.is_ascii_digit()) {
            return refusal(format!(
                "{entry} may be an entry or the end of a longer number: write each number in one piece"
            ));
        }
    }
    owned(&entries).map(Shape::Diagonal)
}

/// A square matrix. Empty cells at the sides of a row are a spreadsheet's margins.
pub fn matrix(rows: &[&str]) -> Result<Shape<'static>> {
    let size = rows.len();
    require_dimension(size)?;
    let row = |(index, row): (usize, &&str)| {
        deadline::check()?;
        let mut entries =
            entries(row.trim_end_matches(|last: char| DELIMITERS.contains(&last) || last.is_whitespace()));
        let margin =
            entries.iter().take(entries.len().saturating_sub(size)).take_while(|entry| entry.is_empty()).count();
        entries.drain(..margin);
        let (number, count) = (index + 1, entries.len());
        let fault = match count.cmp(&size) {
            std::cmp::Ordering::Equal => return owned(&entries),
            std::cmp::Ordering::Less => format!("row {number}, column {} is blank or missing", count + 1),
            std::cmp::Ordering::Greater => format!("row {number} has {count} entries"),
        };
        refusal(format!("the Gram matrix is not square: its height is {size}, but {fault}"))
    };
    rows.iter().enumerate().map(row).try_vec().map(Shape::Gram)
}

/// What is inside each bracket, if the text is only bracketed rows. Round brackets and braces also
/// group a formula, so a row in them needs a comma.
pub fn bracketed_rows(text: &str) -> Option<Vec<&str>> {
    let (mut rows, mut rest) = (Vec::new(), text);
    while !rest.is_empty() && rows.len() <= limits::FORM_DIMENSION {
        let (inside, following) = group(rest, "[({")?;
        rows.push(Some(inside).filter(|inside| rest.starts_with('[') || split(inside, &[',']).len() > 1)?);
        rest = following.strip_prefix([',', ';']).unwrap_or(following).trim_start();
    }
    (!rows.is_empty()).then_some(rows)
}

fn filled<'a>(text: &'a str, separators: &[char]) -> Vec<&'a str> {
    split(text, separators).into_iter().filter(|row| !row.is_empty()).collect()
}

/// What stands in one pair of brackets: rows, or else a diagonal.
pub fn list(inside: &str) -> Result<Shape<'static>> {
    if let Some(rows) = bracketed_rows(inside) {
        return matrix(&rows);
    }
    deadline::check()?;
    if split(inside, &[';']).len() > 1 {
        return matrix(&filled(inside, &[';']));
    }
    deadline::check()?;
    if split(inside, &[',']).iter().any(|entry| enclosed(entry, "[").is_some()) {
        return refusal("the list mixes rows with entries: give a diagonal or a matrix");
    }
    // Julia ends a row with the line, where a long diagonal would have a comma.
    match filled(inside, &['\n']) {
        lines if lines.len() > 1 && lines.iter().all(|line| !line.starts_with(',') && !line.ends_with(',')) => {
            matrix(&lines)
        }
        _ => diagonal(inside),
    }
}

/// Rows with no brackets around them, as in a spreadsheet.
pub fn table(text: &str) -> Result<Shape<'static>> {
    let lines: Vec<&str> =
        text.lines().filter(|line| !line.trim().is_empty()).take(limits::FORM_DIMENSION + 1).collect();
    deadline::check()?;
    let shape = match lines[..] {
        [] => return refusal("the form is empty: write <> for the form of dimension 0"),
        [line] => match filled(line, &[';']) {
            rows if rows.len() > 1 && entries(rows[0]).len() > 1 => matrix(&rows),
            _ => diagonal(line.trim_end_matches(|last: char| DELIMITERS.contains(&last) || last.is_whitespace())),
        },
        _ if lines.iter().all(|line| entries(line.trim().trim_end_matches(DELIMITERS)).len() == 1) => {
            refusal("an entry runs over a line break, or there is one on each line: write <1, 2> or [1, 2; 2, 3]")
        }
        _ => matrix(&lines),
    }?;
    let cells = shape.entries();
    match cells
        .iter()
        .find(|cell| cells.len() > 1 && enclosed(cell, "(").is_some_and(|inside| inside.parse::<u128>().is_ok()))
    {
        Some(cell) => {
            refusal(format!("a spreadsheet writes {cell} for a negative number: drop the brackets, or write a minus"))
        }
        None => Ok(shape),
    }
}
