//! The traits, for `use sumsq::prelude::*`.

pub use crate::explain::Certify;
pub use crate::field::{FieldElement, FieldPlace, GlobalField};
