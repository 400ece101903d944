//! The traits, for `use sumsq::prelude::*`.

pub use crate::field::{FieldElement, FieldPlace, GlobalField};
