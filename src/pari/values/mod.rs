//! PARI's types as values that Rust owns, with their arithmetic.

pub mod extension;
pub mod finite_field;
pub mod fq_polynomial;
pub mod hashing;
pub mod ideal;
pub mod int_matrix;
pub mod integer;
pub mod irreducible;
pub mod order;
pub mod polynomial;
pub mod prime;
pub mod rational;
pub mod value;
pub mod word_shortcuts;
