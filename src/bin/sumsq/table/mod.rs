//! Reading the lists of fields, elements and forms that people have.
//!
//! The format is never declared. [`joining`] removes comments, [`reader`] follows the format line by
//! line, [`cells`] takes a line apart, and [`columns`] finds the cell that matters. Whether that cell
//! is a valid polynomial is left to the library's parser. [`wrapping`] joins a polynomial's lines, and
//! [`monic`] judges a table's lists of coefficients together. [`forms`] knows a line that holds a form,
//! and [`labels`] finds a column that tells the rows apart.

mod clues;
mod columns;
mod forms;
mod joining;
mod json;
mod labels;
mod list;
mod monic;
mod reader;
mod snippet;
#[cfg(test)]
mod tests;
mod wrapping;

pub use monic::{LeadingOnes, with_one};
pub use reader::TableReader;

use crate::protocol::{Key, cells, scanner, shape, statement};

/// What a file lists.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    Fields,
    Elements,
    Forms,
}

/// One entry of a file.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Row {
    /// The line on which it starts.
    pub line: u64,
    pub label: Option<String>,
    /// The degree that its label or another column states.
    pub degree: Option<usize>,
    pub content: Content,
    /// Its other cells under a heading that stands for a key of the protocol.
    pub keys: Vec<KeyCell>,
    /// What was passed over in reading it.
    pub notes: Vec<String>,
    /// If its label is a guess: each cell that could be one, the label first.
    possible_labels: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct KeyCell {
    pub key: Key,
    pub heading: String,
    pub text: String,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Content {
    /// A field, an element or a form, for the parser.
    Text(String),
    /// Why the row cannot be read.
    Unreadable(String),
    /// Words above the data.
    Title,
}

impl Row {
    pub fn new(line: u64, content: Content) -> Self {
        let (keys, notes, possible_labels) = Default::default();
        Self { line, label: None, degree: None, content, keys, notes, possible_labels }
    }

    /// Empty if it has none.
    pub fn text(&self) -> &str {
        if let Content::Text(text) = &self.content { text } else { "" }
    }

    /// The bytes of text that it holds.
    fn size(&self) -> usize {
        let others = self.keys.iter().map(|cell| &cell.text).chain(&self.possible_labels);
        self.text().len() + self.label.iter().chain(others).map(String::len).sum::<usize>()
    }

    fn unreadable(line: u64, cause: impl ToString) -> Self {
        Self::new(line, Content::Unreadable(cause.to_string()))
    }
}
