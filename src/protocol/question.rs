//! A question about forms as it was read, for people to check.

use crate::QuadraticForm;
use crate::error::{Result, abbreviate};
use crate::prelude::*;

/// Past this many characters, a form is cut short.
const SHOWN: usize = 200;

#[derive(Debug, Default)]
pub struct Question {
    pub field: String,
    pub form: Option<String>,
    pub other: Option<String>,
    /// The pair of a quaternion algebra.
    pub algebra: Option<String>,
    pub other_algebra: Option<String>,
    pub equation: Option<String>,
    pub value: Option<String>,
    /// In the order of the signatures.
    pub real_places: Vec<String>,
}

pub fn shortened(value: &impl ToString) -> String {
    abbreviate(&value.to_string())
}

/// The text of a form or an equation, cut short if it is long.
pub fn cut_short(text: String, dimension: usize) -> String {
    match text.char_indices().nth(SHOWN) {
        Some((end, _)) => format!("{}… (dimension {dimension})", &text[..end]),
        None => text,
    }
}

/// A polynomial if it was one, and else a diagonal or a matrix. Only what is shown is printed.
pub fn shown<K: GlobalField>(form: &QuadraticForm<K>) -> Result<String> {
    let (size, names) = (form.dimension(), form.variables());
    let text = if let (Some(entries), []) = (form.as_diagonal(), names) {
        format!("<{}>", joined(entries.iter().map(ToString::to_string), ", "))
    } else if names.is_empty() {
        let row = |row: &Vec<K::Element>| joined(row.iter().map(ToString::to_string), ", ");
        format!("[{}]", joined(form.gram()?.iter().map(row), "; "))
    } else {
        form.terms(4 * SHOWN)?.to_string()
    };
    Ok(cut_short(text, size))
}

/// As many of the parts as can be shown.
fn joined(mut parts: impl Iterator<Item = String>, separator: &str) -> String {
    let mut text = parts.next().unwrap_or_default();
    while text.len() <= 4 * SHOWN
        && let Some(part) = parts.next()
    {
        text.extend([separator, &part]);
    }
    text
}
