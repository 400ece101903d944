//! Norm equations over a number field.

mod extension;
mod s_units;
mod sieve;
mod two_squares;

pub use two_squares::TwoSquares;
