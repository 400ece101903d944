//! Answers as text for people and for spreadsheets. Each function returns whole lines.

mod constructions;
mod fields;
mod forms;
mod formulas;
pub mod orders;
mod sentences;
mod sheets;
mod spreadsheet;

pub use fields::{counts, table_header, table_row, total};
pub use forms::{form, forms_header, forms_row};
pub use formulas::Style;
pub use sentences::{element, field, places_above_a_prime, root, symbols, verified};
pub use sheets::Sheet;
pub use spreadsheet::{csv_header, csv_row, forms_csv_header, forms_csv_row};

use crate::protocol::{Answer, Reasons};

/// The user's text without control characters, which would break a line or drive a terminal.
pub fn one_line(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// As [`one_line`], and short enough to stand before a message.
pub fn abbreviated(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => one_line(&text[..end]) + "…",
        None => one_line(text),
    }
}

/// The reasons for the level and the Pythagoras number, or blanks.
fn field_reasons(answer: &Answer) -> [&str; 2] {
    match answer.explanation.as_deref() {
        Some(Reasons::Field(why)) => [&why.level, &why.pythagoras_number],
        _ => ["", ""],
    }
}

/// The reason for an answer about a form, or a blank.
fn form_reason(answer: &Answer) -> &str {
    match (answer.explanation.as_deref(), answer.order.as_ref().and_then(|found| found.explanation.as_ref())) {
        (Some(Reasons::Form(why)), _) => &why.reason,
        (_, in_order) => in_order.map_or("", |why| &why.reason),
    }
}

/// The dimension, isotropy, Witt index, anisotropic dimension and determinant of a form in a table, or blanks.
fn form_cells(answer: &Answer) -> [String; 5] {
    answer.form.as_deref().map_or_else(Default::default, |known| {
        [
            or_blank(known.dimension),
            yes_or_no(known.isotropic),
            or_blank(known.witt_index),
            or_blank(known.anisotropic_dimension),
            or_blank(known.determinant.as_ref()),
        ]
    })
}

/// A sentence under the line that it explains, or nothing for a blank.
fn remark(sentence: &str) -> String {
    if sentence.is_empty() { String::new() } else { format!("  {sentence}\n") }
}

/// A line that gives a value its name, or nothing for a blank.
fn fact(name: &str, value: String) -> String {
    if value.is_empty() { value } else { format!("{name}: {value}\n") }
}

fn yes_or_no(answer: Option<bool>) -> String {
    or_blank(answer.map(|is_so| if is_so { "yes" } else { "no" }))
}

/// The text of a value that may be absent.
fn or_blank(value: Option<impl ToString>) -> String {
    value.map_or_else(String::new, |value| value.to_string())
}

/// Rows in aligned columns. The first is the header, and a column with nothing below it is left out.
fn aligned<const N: usize>(rows: &[[String; N]], indent: &str) -> String {
    let is_used = |&column: &usize| rows.iter().skip(1).any(|row| !row[column].is_empty());
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let columns: Vec<(usize, usize)> = (0..N).filter(is_used).map(|column| (column, width(column))).collect();
    let line = |row: &[String; N]| {
        let padded = |&(column, width): &(usize, usize)| {
            row[column].clone() + &" ".repeat(width + 2 - row[column].chars().count())
        };
        format!("{indent}{}\n", columns.iter().map(padded).collect::<String>().trim_end())
    };
    if columns.is_empty() { String::new() } else { rows.iter().map(line).collect() }
}
