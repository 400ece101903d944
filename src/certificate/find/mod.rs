//! Finding witnesses.

pub mod forms;
pub mod function_field;
pub mod maps;
pub mod number_field;
pub mod number_field_forms;
mod precision;
