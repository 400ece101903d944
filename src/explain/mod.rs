//! The reasons for answers, in words.

pub mod forms;
pub mod lengths;

pub use forms::FormExplanation;
pub use lengths::{Explanation, FieldExplanation, LocalLength};
