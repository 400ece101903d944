//! The traits, for `use sumsq::prelude::*`.

pub use crate::certificate::Certify;
pub use crate::field::{FieldElement, FieldPlace, GlobalField};
