//! Rows of entries that may have been meant in another layout, and matrices that come with their size or labels.

use super::{RowText, Shape, rows};
use crate::error::abbreviate;
use crate::limits;
use crate::syntax::cells::{self, DELIMITERS};
use crate::syntax::scanner::split;
use crate::syntax::shape::is_number;
use crate::syntax::statement::is_name;
use crate::syntax::{Assumption, AssumptionKind};

/// Says so if the entries of a diagonal may be those of a symmetric matrix, with at least so many rows.
pub fn as_matrix(entries: &RowText, least_size: usize) -> Option<Assumption> {
    let (count, size) = (entries.len(), entries.len().isqrt());
    if size < least_size || size * size != count {
        return None;
    }
    let is_symmetric = (0..size).all(|i| (0..i).all(|j| entries[i * size + j] == entries[j * size + i]));
    // Diagonals such as 1, 1, 1, -7 are common, and symmetric by accident.
    let is_one_run = |run: &[_]| run.iter().all(|entry| *entry == entries[1]) && entries[1] != "0";
    (is_symmetric && !is_one_run(&entries[1..]) && !is_one_run(&entries[..count - 1])).then(|| {
        let sentence = format!(
            "the list was read as a diagonal of {count} entries, though it may be a symmetric {size} by {size} matrix: \
             write a diagonal as <1, 2>, and a matrix as [[1, 2], [2, 3]]"
        );
        Assumption::new(AssumptionKind::List, sentence)
    })
}

/// Says so if a list that is not marked as a diagonal may be a matrix, or a triangle of coefficients as `[1, 0, 1]` is.
pub fn as_other_list(entries: &RowText) -> Option<Assumption> {
    let count = entries.len();
    let has_shape = [count, 8 * count + 1].iter().any(|number| number.isqrt().pow(2) == *number);
    as_matrix(entries, 2).or_else(|| {
        (count > 1 && has_shape && entries.iter().any(|entry| entry == "0")).then(|| {
            let sentence = "the list was read as a diagonal with a zero in it, though it may hold the coefficients of \
                            a polynomial or a matrix: write a diagonal as <1, 0, 2>";
            Assumption::new(AssumptionKind::List, sentence)
        })
    })
}

/// Says so if spaces alone part two entries that would also make one formula, as in `2 a` and `a -1`.
pub fn as_fewer_entries(row: &str, entries: &RowText) -> Option<Assumption> {
    let may_be_one = |[first, second]: &&[_; 2]| {
        let [first, second]: [&str; 2] = [first, second].map(AsRef::as_ref);
        let is_signed = second.starts_with(['+', '-', '−', '–']);
        let is_factor = first != "1" && !second.starts_with(|start: char| start.is_ascii_digit());
        (is_signed || is_factor) && !(is_number(first) && is_number(second))
    };
    let [first, second] = entries.array_windows().find(may_be_one)?;
    (split(row, &['&', ';', '\t', ',', '|']).len() == 1).then(|| {
        let pair = abbreviate(&format!("{first} {second}"));
        Assumption::new(AssumptionKind::Space, format!("{pair} was read as two entries: put commas between entries"))
    })
}

/// A matrix under a line with its height and width, or with the same names over its columns and before its rows.
pub fn framed_matrix(text: &str) -> Option<(Shape<'static>, Assumption)> {
    let mut lines = text.lines().take(limits::FORM_DIMENSION + 2);
    let (first, mut body): (&str, Vec<&str>) = (lines.next()?, lines.collect());
    if body.len() < 2 {
        return None;
    }
    let (headings, size) = (rows::entries(first), body.len().to_string());
    let role = match &headings[..] {
        [height, width] if *height == size && *width == size => "the size of the matrix",
        [corner, names @ ..] if cells::value(corner).is_empty() && names.len() == body.len() => {
            for (row, name) in body.iter_mut().zip(names) {
                *row = row.strip_prefix(name).filter(|_| is_name(&cells::value(name)))?.strip_prefix(DELIMITERS)?;
            }
            "the labels of the columns and the rows"
        }
        _ => return None,
    };
    let sentence = format!("`{}` was skipped as {role}", abbreviate(first.trim()));
    Some((rows::matrix(&body).ok()?, Assumption::new(AssumptionKind::Skipped, sentence)))
}
