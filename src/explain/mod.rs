//! The reasons for answers, in words, and the trait that offers them beside certificates.

mod certify;
pub mod forms;
pub mod lengths;

pub use certify::Certify;
pub use forms::FormExplanation;
pub use lengths::{Explanation, FieldExplanation, LocalLength};
