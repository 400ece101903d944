//! What the text of a quadratic form says. This finds its entries, and leaves each to the parser.

mod constructors;
mod decimals;
mod layouts;
mod rows;
mod splitter;

pub use decimals::whole_numbers;
pub use rows::between_spaces;

use super::{Assumption, Assumptions, Text, is_letter_name};
use crate::error::{Error, Result};
use std::borrow::Cow;

type RowText<'a> = Vec<Cow<'a, str>>;

/// A form that has been cut into its formulas. They are not parsed yet.
#[derive(Debug, Clone)]
pub struct Written<'a> {
    pub shape: Shape<'a>,
    /// What a fault is laid on, such as its file.
    pub name: Option<String>,
    /// What was passed over or assumed.
    pub assumptions: Vec<Assumption>,
    /// The rings that code says it is over, other than Z and Q.
    pub rings: Vec<String>,
    /// The number of variables that code declares.
    pub variables: Option<usize>,
}

#[derive(Debug, Clone)]
pub enum Shape<'a> {
    Diagonal(RowText<'a>),
    Gram(Vec<RowText<'a>>),
    /// Those of a polynomial: row i has the coefficients of xᵢxⱼ, from j = i on.
    Coefficients(Vec<RowText<'a>>),
    /// A polynomial if it has a variable, which only the field can tell, and else entries between spaces.
    Formula {
        text: String,
        /// The `q` of `q = x^2`, which was dropped.
        target: Option<String>,
        otherwise: Result<Box<Shape<'a>>>,
    },
    /// It must have dimension 3.
    Conic(Box<Shape<'a>>),
    Sum(Vec<Shape<'a>>),
    Product(Vec<Shape<'a>>),
}

impl<'a> From<Shape<'a>> for Written<'a> {
    fn from(shape: Shape<'a>) -> Self {
        // Entries that come one by one are meant as a diagonal, and a short one is often symmetric by accident.
        let doubt = if let Shape::Diagonal(entries) = &shape { layouts::as_matrix(entries, 3) } else { None };
        Self { shape, name: None, assumptions: Vec::from_iter(doubt), rings: Vec::new(), variables: None }
    }
}

impl Written<'_> {
    pub fn split(text: &str) -> Result<Written<'static>> {
        splitter::split_form(text)
    }

    /// As [`split`](Self::split), with a name for its faults.
    pub fn named(name: &str, text: &str) -> Result<Written<'static>> {
        Ok(Written { name: Some(name.into()), ..Self::split(text).map_err(|error| located(error, name))? })
    }

    /// An equation, in which every name may be a variable.
    pub fn equation(text: &str) -> Written<'static> {
        let otherwise = refusal("the equation has no variable: all its names are the field's");
        Shape::Formula { text: whole_numbers(text).into_owned(), target: None, otherwise }.into()
    }

    /// Whether it may be an equation. If it surely is, it is no longer read as entries between spaces.
    pub fn prepare_as_equation(&mut self) -> bool {
        match &self.shape {
            Shape::Formula { text, target: None, .. } if text.contains('=') => self.shape = Self::equation(text).shape,
            Shape::Formula { .. } => {}
            _ => return false,
        }
        true
    }

    /// The diagonal of some words, each of which is an entry or a list of them.
    pub fn of_entries(words: &[String]) -> Written<'static> {
        let entries =
            words.iter().flat_map(|word| super::scanner::split(word.strip_suffix(',').unwrap_or(word), &[',']));
        Shape::Diagonal(entries.map(|entry| whole_numbers(entry).into_owned().into()).collect()).into()
    }

    /// The texts that are elements of the field. Of a polynomial in several names that is only `t`,
    /// which so becomes the variable of F_q(t).
    pub fn entries(&self) -> Vec<&str> {
        self.shape.entries()
    }
}

impl Shape<'_> {
    /// Whether it is written as a matrix.
    pub fn is_matrix(&self) -> bool {
        match self {
            Self::Formula { otherwise: Ok(shape), .. } => shape.is_matrix(),
            shape => matches!(shape, Self::Gram(_)),
        }
    }

    fn entries(&self) -> Vec<&str> {
        match self {
            Self::Diagonal(entries) => entries.iter().map(AsRef::as_ref).collect(),
            Self::Gram(rows) | Self::Coefficients(rows) => rows.iter().flatten().map(AsRef::as_ref).collect(),
            Self::Conic(form) => form.entries(),
            Self::Sum(parts) | Self::Product(parts) => parts.iter().flat_map(Self::entries).collect(),
            Self::Formula { text, otherwise, .. } => {
                let has_factor_t = |name: &str| {
                    name == "t"
                        || name.contains('t') && !is_letter_name(name) && name.matches(char::is_alphabetic).count() <= 3
                };
                match Text::new(text) {
                    Ok(text) if text.names().iter().filter(|(name, _)| *name != "g").count() > 1 => {
                        Vec::from_iter(text.all_names().any(|(name, _)| has_factor_t(name)).then_some("t"))
                    }
                    _ => otherwise.as_ref().map_or_else(|_| Vec::new(), |shape| shape.entries()),
                }
            }
        }
    }
}

/// Notes what else a row may mean, if it was read as a diagonal. Angle brackets or a function may have marked it as one.
pub fn judge_list(assumptions: &Assumptions, row: &str, shape: &Shape, is_marked: bool) {
    if let Shape::Diagonal(entries) = shape {
        assumptions.extend(layouts::as_fewer_entries(row, entries));
        assumptions.extend(layouts::as_other_list(entries).filter(|_| !is_marked));
    }
}

/// Says where in a form, or in which form, the text is at fault.
pub fn located(mut error: Error, place: &str) -> Error {
    let message = match &mut error {
        Error::Syntax(error) => &mut error.message,
        Error::InvalidArgument(message) | Error::Limit(message) => message,
        _ => return error,
    };
    *message = format!("{place}: {message}");
    error
}

fn refusal<T>(message: impl Into<String>) -> Result<T> {
    Err(Error::InvalidArgument(message.into()))
}
