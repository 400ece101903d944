//! Which cell of a row holds the polynomial, and which the label.

use super::{Subject, shape};
use std::borrow::Cow;

/// Headings in lower case and without punctuation, the most telling first.
const POLYNOMIAL_HEADINGS: [&str; 20] = [
    "polynomial",
    "definingpolynomial",
    "minimalpolynomial",
    "polynomials",
    "poly",
    "pol",
    "minpoly",
    "defpoly",
    "polredabs",
    "coeffs",
    "coefficients",
    "coefs",
    "coeff",
    "coefficient",
    "equation",
    "curve",
    "fx",
    "field",
    "fields",
    "f",
];
/// How many of those, at the end, may also head a column of names or conductors.
const VAGUE_HEADINGS: usize = 3;
const ELEMENT_HEADINGS: [&str; 6] = ["element", "elements", "value", "values", "number", "numbers"];
const LABEL_HEADINGS: [&str; 6] = ["label", "lmfdblabel", "fieldlabel", "name", "id", "field"];

/// Where the cells that matter are, in rows of some width.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Layout {
    pub width: usize,
    pub value: usize,
    pub label: Option<usize>,
    /// Whether another column says which field is meant, so that ignoring it would misread the row.
    pub describes_field: bool,
}

fn simplified(heading: &str) -> String {
    heading.chars().take(64).filter(|character| character.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

impl Layout {
    /// The layout that these cells announce, if they are headings. `column` is the user's choice.
    pub fn from_headings(cells: &[Cow<str>], subject: Subject, column: Option<&str>) -> Option<Self> {
        if cells.iter().any(|cell| shape::is_polynomial(cell) || shape::numbers(cell).is_some()) {
            return None;
        }
        let headings: Vec<String> = cells.iter().map(|cell| simplified(cell)).collect();
        let find = |name: &&str| headings.iter().position(|heading| heading == name);
        let known = || match subject {
            Subject::Elements => ELEMENT_HEADINGS.iter().find_map(find),
            Subject::Fields => {
                let (telling, vague) = POLYNOMIAL_HEADINGS.split_at(POLYNOMIAL_HEADINGS.len() - VAGUE_HEADINGS);
                let mentions = |heading: &String| heading.contains("polynomial") || heading.contains("coefficients");
                let is_sentence = |cell: &Cow<str>| cell.split_whitespace().count() > 2;
                let mentioned = || headings.iter().position(mentions).filter(|_| cells.len() > 1);
                telling
                    .iter()
                    .find_map(find)
                    .or_else(mentioned)
                    .or_else(|| vague.iter().find_map(find).filter(|_| !cells.iter().any(is_sentence)))
            }
        };
        let value = match column {
            None => known()?,
            Some(column) => match position(column) {
                Some(index) => known().and(Some(index).filter(|&index| index < cells.len()))?,
                None => find(&simplified(column).as_str())?,
            },
        };
        let named_label = LABEL_HEADINGS.iter().filter_map(find).find(|&index| index != value);
        let label = named_label.or_else(|| headings[..value].iter().position(|heading| !heading.is_empty()));
        let describes_field = |heading: &String| {
            heading == "q" || subject == Subject::Elements && POLYNOMIAL_HEADINGS.contains(&heading.as_str())
        };
        let describes_field = column.is_none() && headings.iter().any(describes_field);
        Some(Self { width: cells.len(), value, label, describes_field })
    }

    /// The layout of a row that has no headings, if only one reading is plausible.
    pub fn infer(cells: &[Cow<str>], column: Option<&str>) -> Result<Self, String> {
        let lmfdb_label = cells.iter().position(|cell| shape::degree_in_label(cell).is_some());
        let value = match column {
            Some(column) => position(column)
                .filter(|&index| index < cells.len())
                .ok_or(format!("the row has no column {column}"))?,
            None => polynomial_among(cells, lmfdb_label.and_then(|index| shape::degree_in_label(&cells[index])))?,
        };
        let can_label =
            |&index: &usize| index != value && !cells[index].is_empty() && shape::list_body(&cells[index]).is_none();
        Ok(Self {
            width: cells.len(),
            value,
            label: lmfdb_label.or_else(|| (0..cells.len()).find(can_label)),
            describes_field: false,
        })
    }
}

/// The index of a column that was given by its number.
fn position(column: &str) -> Option<usize> {
    column.parse::<usize>().ok()?.checked_sub(1)
}

fn polynomial_among(cells: &[Cow<str>], degree: Option<usize>) -> Result<usize, String> {
    // A class group or a list of primes has no 1 at either end, and a signature has two entries.
    let is_monic = |cell: &str, lengths: std::ops::RangeInclusive<usize>| {
        shape::numbers(cell).is_some_and(|entries| {
            let fits = degree.map_or(lengths.contains(&entries.len()), |degree| entries.len() - 1 == degree);
            fits && (entries.first() == Some(&"1") || entries.last() == Some(&"1"))
        })
    };
    let is_only_list = |cell: &str| cells.len() == 2 && degree.is_none() && shape::numbers(cell).is_some();
    let tests: [&dyn Fn(&str) -> bool; 5] =
        [&shape::is_polynomial, &|cell| is_monic(cell, 3..=usize::MAX), &is_only_list, &shape::is_linear, &|cell| {
            degree.is_some() && is_monic(cell, 2..=2)
        }];
    let remedy = "name the columns in a header, or use --column";
    for test in tests {
        let mut candidates = (0..cells.len()).filter(|&index| test(&cells[index]));
        match (candidates.next(), candidates.next()) {
            (Some(only), None) => return Ok(only),
            (Some(first), Some(second)) => {
                return Err(format!("column {} or {} could be the polynomial: {remedy}", first + 1, second + 1));
            }
            _ => {}
        }
    }
    Err(format!("no column looks like a polynomial or its coefficients: {remedy}"))
}
