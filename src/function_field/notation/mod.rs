//! Function fields and their elements as text.

pub mod builder;
pub mod text;
