//! Sums of squares: the paper's algorithms, and how each kind of field answers their questions.

pub mod algorithms;
mod function_field;
mod number_field;
mod odd_places;
mod places;

pub(crate) use odd_places::{Suspect, Suspects};
