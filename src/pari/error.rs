//! What can go wrong in the binding.

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Error {
    /// PARI raised an error, or one of its results failed a check.
    Pari(String),
    /// The stack has reached its limit, of so many bytes.
    StackOverflow(usize),
    /// The system refused memory or a thread.
    Refused(String),
    Stopped(Cause),
    DivisionByZero,
    /// An argument is zero, for which the function has no answer.
    Zero,
    /// A caller broke a precondition.
    Misuse(&'static str),
}

impl Error {
    /// A result of PARI has failed its check.
    pub fn unsound(fault: &str) -> Self {
        Self::Pari(format!("{fault}, which is a bug in PARI"))
    }

    pub(super) fn no_thread(error: std::io::Error) -> Self {
        Self::Refused(format!("the system refused a thread: {error}"))
    }
}

/// Why a question was left undecided.
///
/// ```
/// use sumsq::{Cause, Deadline, Error, NumberField};
///
/// let deadline = Deadline::never();
/// deadline.cancel();
/// let Err(Error::Undecided(known)) = deadline.run(|| NumberField::new("x^2 + 1")) else { panic!() };
/// assert_eq!(known.cause, Cause::Cancelled);
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// A [`Deadline`](crate::Deadline) passed.
    Timeout,
    /// A [`Deadline`](crate::Deadline) was cancelled.
    Cancelled,
    /// The default effort was not enough and no deadline was in force, or the work is hopeless.
    GaveUp,
}
