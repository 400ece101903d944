//! What a reader chose where text has two meanings, and what it left out.

use crate::error::{Error, Result};
use std::cell::RefCell;
use std::fmt;

/// So many assumptions of one kind are spelt out. One more then says that there are others.
const MAX_OF_A_KIND: usize = 8;

/// A choice that was made in reading some text. It prints as the sentence that the protocol gives as a note.
///
/// ```
/// use sumsq::{AssumptionKind, NumberField, QuadraticEquation};
///
/// let read = QuadraticEquation::read(&NumberField::rationals()?, "x^2 + y^2 = F(-1)")?;
/// assert_eq!(read.assumptions[0].kind(), AssumptionKind::Call);
/// assert!(read.assumptions[0].to_string().starts_with("F(-1) was read as a product"));
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash, serde::Serialize)]
#[non_exhaustive]
pub struct Assumption {
    kind: AssumptionKind,
    sentence: String,
}

/// What an [`Assumption`] is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum AssumptionKind {
    /// A name such as `xz` was read as a product.
    SplitName,
    /// A name such as `a` or `K.1` was read as the generator, which has another name.
    Alias,
    /// A name was given one of two roles: an unknown, an element of the field, or its variable.
    Name,
    /// What looks like a call was read as a product.
    Call,
    /// A space was read as a product, or as the end of an entry.
    Space,
    /// An exponent may have lost its `^` or its brackets.
    Exponent,
    /// A name before `=` was left out.
    Label,
    /// What may be a part of the text was left out as a comment.
    Comment,
    /// A statement, a title or a ring was left out.
    Skipped,
    /// Programs differ on what the text means.
    Dialect,
    /// A list was read in one of several layouts.
    List,
    /// Zero does not count as a solution, though the text does not show that.
    ZeroLeftOut,
    /// One name was read as several places.
    Places,
}

impl Assumption {
    pub(crate) fn new(kind: AssumptionKind, sentence: impl Into<String>) -> Self {
        Self { kind, sentence: sentence.into() }
    }

    /// What it is about. Match on this, as the sentence may be reworded.
    pub fn kind(&self) -> AssumptionKind {
        self.kind
    }
}

impl fmt::Display for Assumption {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.sentence)
    }
}

/// A value that was read from text, with what was assumed on the way.
///
/// ```
/// # use sumsq::prelude::*;
/// let sumsq::Noted { value, assumptions, .. } = sumsq::NumberField::new("t^2 - 2")?.read_element("a + 1")?;
/// assert_eq!((value.to_string(), assumptions.len()), ("t + 1".into(), 1));
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash, serde::Serialize)]
#[non_exhaustive]
#[must_use]
pub struct Noted<T> {
    /// What was read.
    pub value: T,
    /// Empty for plain text.
    pub assumptions: Vec<Assumption>,
}

impl<T> Noted<T> {
    /// Runs a reader that records its assumptions.
    pub(crate) fn by(read: impl FnOnce(&Assumptions) -> Result<T>) -> Result<Self> {
        let assumptions = Assumptions::default();
        Ok(assumptions.beside(read(&assumptions)?))
    }

    /// The value, if nothing was assumed.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`], with the first assumption as its message.
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// let field = NumberField::rationals()?;
    /// assert_eq!(QuadraticForm::read(&field, "x^2 + 2y^2")?.strict()?.dimension(), 2);
    /// assert!(QuadraticForm::read(&field, "x^2 + by^2")?.strict().is_err());
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn strict(self) -> Result<T> {
        self.assumptions.first().map_or(Ok(self.value), |first| Err(Error::InvalidArgument(first.to_string())))
    }
}

/// The assumptions of one reading so far, each once. Their number is bounded, however long the text is.
#[derive(Debug, Default, Clone)]
pub struct Assumptions(RefCell<Vec<Assumption>>);

impl Assumptions {
    pub fn add(&self, kind: AssumptionKind, sentence: impl Into<String>) {
        self.extend([Assumption::new(kind, sentence)]);
    }

    pub fn extend(&self, assumptions: impl IntoIterator<Item = Assumption>) {
        for new in assumptions {
            let mut known = self.0.borrow_mut();
            match known.iter().filter(|old| old.kind == new.kind).count() {
                _ if known.contains(&new) => {}
                ..MAX_OF_A_KIND => known.push(new),
                MAX_OF_A_KIND => known.push(Assumption::new(new.kind, "more of the same kind was assumed")),
                _ => {}
            }
        }
    }

    pub fn has(&self, kind: AssumptionKind) -> bool {
        self.0.borrow().iter().any(|known| known.kind == kind)
    }

    pub fn to_vec(&self) -> Vec<Assumption> {
        self.0.borrow().clone()
    }

    pub fn beside<T>(&self, value: T) -> Noted<T> {
        Noted { value, assumptions: self.to_vec() }
    }
}
