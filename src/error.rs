//! Everything that can go wrong.

use crate::{IntegralLength, Length, pari};
use num_bigint::BigInt;
use std::fmt;

pub use pari::Cause;

/// The result of any call in this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a call gave no answer. The thread and every value stay usable afterwards.
///
/// ```
/// use sumsq::{Error, NumberField};
///
/// let error = NumberField::new("x^4 + 4").unwrap_err();
/// assert!(matches!(&error, Error::Reducible { factor, .. } if factor == "x^2 - 2*x + 2"));
/// assert_eq!(error.kind(), "reducible");
/// ```
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Text that cannot be read, or has two readings.
    #[error("{0}")]
    Syntax(Box<SyntaxError>),
    /// The defining polynomial is reducible.
    #[error("the polynomial is reducible, so it defines no field: it has the factor {factor}")]
    #[non_exhaustive]
    Reducible {
        /// A proper factor.
        factor: String,
    },
    /// Any other fault in the description of a field.
    #[error("{0}")]
    InvalidField(String),
    /// A number or polynomial that had to be prime is not.
    #[error("{0}")]
    NotPrime(String),
    /// The question is not defined for zero.
    #[error("the element is zero, which has no length, valuation or Hilbert symbol")]
    Zero,
    /// Division by something that is zero in the field.
    #[error("division by zero")]
    DivisionByZero,
    /// Two values belong to different fields.
    #[error("the values belong to different fields")]
    FieldMismatch,
    /// An argument outside the function's domain.
    #[error("{0}")]
    InvalidArgument(String),
    /// Input past one of the [`limits`](crate::limits), or no memory left.
    #[error("{0}")]
    Limit(String),
    /// PARI needs a larger stack than [`set_stack_limit`](crate::set_stack_limit) allows.
    #[error(
        "PARI needs more than {limit} bytes of stack: raise the limit with --stack-limit or sumsq::set_stack_limit"
    )]
    #[non_exhaustive]
    StackOverflow {
        /// The limit, in bytes.
        limit: usize,
    },
    /// The question is out of reach: time ran out, or a number would not factor.
    #[error("{0}")]
    Undecided(Box<Undecided>),
    /// No method is implemented for this case.
    #[error("{message}")]
    #[non_exhaustive]
    Unsupported {
        /// What is missing.
        message: String,
        /// The element's length, if a decomposition was asked for.
        length: Option<Length>,
    },
    /// A certificate does not prove its claim.
    #[error("the certificate is invalid: {0}")]
    InvalidCertificate(String),
    /// The two routes of [`Route::CrossCheck`](crate::Route::CrossCheck) disagree, which is a bug.
    #[error("the two routes disagree, which is a bug in sumsq or PARI: {0}")]
    Disagreement(String),
    /// PARI raised an error.
    #[error("PARI failed: {0}")]
    Pari(String),
    /// One of this crate's own checks failed, which is a bug.
    #[error("internal error, which is a bug in sumsq: {0}")]
    Internal(String),
}

impl Error {
    /// The protocol's name for this kind of error, such as `"syntax"` or `"undecided"`.
    ///
    /// ```
    /// assert_eq!(sumsq::Rational::new(1, 0).unwrap_err().kind(), "division_by_zero");
    /// ```
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Syntax(_) => "syntax",
            Self::Reducible { .. } => "reducible",
            Self::InvalidField(_) => "invalid_field",
            Self::NotPrime(_) => "not_prime",
            Self::Zero => "zero",
            Self::DivisionByZero => "division_by_zero",
            Self::FieldMismatch => "field_mismatch",
            Self::InvalidArgument(_) => "invalid_argument",
            Self::Limit(_) => "limit",
            Self::StackOverflow { .. } => "stack_overflow",
            Self::Undecided(_) => "undecided",
            Self::Unsupported { .. } => "unsupported",
            Self::InvalidCertificate(_) => "invalid_certificate",
            Self::Disagreement(_) => "disagreement",
            Self::Pari(_) => "pari",
            Self::Internal(_) => "internal",
        }
    }

    pub(crate) fn internal(message: &str) -> Self {
        Self::Internal(message.into())
    }

    pub(crate) fn undecided(cause: Cause) -> Self {
        Self::Undecided(Box::new(Undecided {
            cause,
            at_least: Length::One,
            at_most: Length::Infinite,
            unfactored: None,
            anisotropic_dimension: None,
            integral_length: None,
            completed_trace: None,
            completed_norm: None,
        }))
    }

    /// Records, in an `Undecided`, the bounds that were proved before the work stopped.
    pub(crate) fn with_bounds(mut self, at_least: Length, at_most: Length) -> Self {
        if let Self::Undecided(undecided) = &mut self {
            (undecided.at_least, undecided.at_most) = (at_least, at_most);
        }
        self
    }

    /// Records, in an `Undecided`, the bounds on an anisotropic dimension.
    pub(crate) fn with_dimension_bounds(mut self, bounds: Option<(usize, usize)>) -> Self {
        if let Self::Undecided(undecided) = &mut self {
            undecided.anisotropic_dimension = bounds;
        }
        self
    }

    /// Records, in an `Undecided`, the bounds on a length in an order. They replace any on the length in the field.
    pub(crate) fn with_integral_bounds(mut self, (at_least, at_most): (IntegralLength, IntegralLength)) -> Self {
        if let Self::Undecided(undecided) = &mut self {
            undecided.integral_length = Some((at_least, at_most));
        }
        let or = |bound: IntegralLength, default| bound.finite().and_then(Length::from_count).unwrap_or(default);
        self.with_bounds(or(at_least, Length::Four), or(at_most, Length::Infinite))
    }

    /// Records, in an `Undecided`, how far a survey came. Bounds that its checks left there are dropped.
    pub(crate) fn with_completed_trace(mut self, trace: u64) -> Self {
        if let Self::Undecided(undecided) = &mut self {
            undecided.completed_trace = Some(trace);
        }
        self.with_bounds(Length::One, Length::Infinite)
    }

    /// The same, for a survey by norm.
    pub(crate) fn with_completed_norm(mut self, norm: u64) -> Self {
        if let Self::Undecided(undecided) = &mut self {
            (undecided.completed_norm, undecided.integral_length) = (Some(norm), None);
        }
        self.with_bounds(Length::One, Length::Infinite)
    }

    pub(crate) fn dimension_bounds(&self) -> Option<(usize, usize)> {
        if let Self::Undecided(undecided) = self { undecided.anisotropic_dimension } else { None }
    }

    /// Records, in an `Undecided`, the number that was being factored.
    pub(crate) fn while_factoring(mut self, number: impl FnOnce() -> BigInt) -> Self {
        if let Self::Undecided(undecided) = &mut self {
            undecided.unfactored.get_or_insert_with(number);
        }
        self
    }
}

impl From<pari::Error> for Error {
    fn from(error: pari::Error) -> Self {
        match error {
            pari::Error::Pari(message) => Self::Pari(abbreviate(&message)),
            pari::Error::StackOverflow(limit) => Self::StackOverflow { limit },
            pari::Error::Refused(message) => Self::Limit(message),
            pari::Error::Stopped(cause) => Self::undecided(cause),
            pari::Error::DivisionByZero => Self::DivisionByZero,
            pari::Error::Zero => Self::Zero,
            pari::Error::Misuse(message) => Self::internal(message),
        }
    }
}

/// What was known when the work stopped.
///
/// ```
/// use sumsq::{Cause, Deadline, Error, NumberField};
///
/// let deadline = Deadline::after(std::time::Duration::ZERO);
/// let Err(Error::Undecided(known)) = deadline.run(|| NumberField::new("x^2 + 1")) else { panic!() };
/// assert_eq!((known.cause, known.unfactored), (Cause::Timeout, None));
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Undecided {
    /// Why it stopped.
    pub cause: Cause,
    /// The proved lower bound on the length, level or Pythagoras number that was asked for.
    pub at_least: Length,
    /// The proved upper bound.
    pub at_most: Length,
    /// The number that would not factor, or be proved prime, if that was the obstacle.
    pub unfactored: Option<BigInt>,
    /// The proved lower and upper bounds, if a form's anisotropic dimension was being sought.
    pub anisotropic_dimension: Option<(usize, usize)>,
    /// The proved lower and upper bounds, if a length in an [`Order`](crate::Order) was being sought.
    pub integral_length: Option<(IntegralLength, IntegralLength)>,
    /// The trace up to which a [`Survey`](crate::Survey) was completed.
    pub completed_trace: Option<u64>,
    /// The norm up to which a [`NormSurvey`](crate::NormSurvey) was completed.
    pub completed_norm: Option<u64>,
}

impl fmt::Display for Undecided {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause = match self.cause {
            Cause::Timeout => "time ran out",
            Cause::Cancelled => "cancelled",
            Cause::GaveUp => "gave up",
        };
        write!(formatter, "undecided: {cause}")?;
        if let Some(number) = &self.unfactored {
            write!(formatter, " while factoring {}", abbreviate(&number.to_string()))?;
        }
        if let Some((least, most)) = self.anisotropic_dimension {
            return write!(formatter, "; the anisotropic dimension is at least {least} and at most {most}");
        }
        if let Some(trace) = self.completed_trace {
            return write!(formatter, "; the survey is complete up to trace {trace}");
        }
        if let Some(norm) = self.completed_norm {
            return write!(formatter, "; the survey is complete up to norm {norm}");
        }
        match self.integral_length.unwrap_or((self.at_least.into(), self.at_most.into())) {
            (IntegralLength::Finite(1), IntegralLength::Infinite) => Ok(()),
            (least, most) if least == most => write!(formatter, "; the length is {least}"),
            (least, most) => write!(formatter, "; the answer is at least {least} and at most {most}"),
        }
    }
}

/// A fault in text, and its place.
///
/// ```
/// let Err(sumsq::Error::Syntax(error)) = sumsq::NumberField::new("x^2 + )") else { panic!() };
/// assert_eq!((error.column, error.excerpt.as_str()), (7, "x^2 + ▸)"));
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct SyntaxError {
    /// What is wrong.
    pub message: String,
    /// The character at which it is, counted from 1.
    pub column: usize,
    /// The text around that character, which is marked by `▸`.
    pub excerpt: String,
}

impl SyntaxError {
    pub(crate) fn new(text: &str, offset: usize, message: String) -> Self {
        const CONTEXT: usize = 24;
        let (before, after) = text.split_at(text.floor_char_boundary(offset));
        let column = before.chars().count() + 1;
        let skipped = (column - 1).saturating_sub(CONTEXT);
        let printable = |character: char| if character.is_control() { ' ' } else { character };
        let mut excerpt = String::from(if skipped > 0 { "…" } else { "" });
        excerpt.extend(before.chars().skip(skipped).chain(['▸']).chain(after.chars().take(CONTEXT)).map(printable));
        if after.chars().nth(CONTEXT).is_some() {
            excerpt.push('…');
        }
        Self { message, column, excerpt }
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} (column {}: {})", self.message, self.column, self.excerpt)
    }
}

/// Shortens long text for a message.
pub(crate) fn abbreviate(text: &str) -> String {
    match text.char_indices().nth(200) {
        Some((end, _)) => format!("{}… ({} characters)", &text[..end], text.chars().count()),
        None => text.into(),
    }
}
