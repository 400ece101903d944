//! The places of a function field: valuations, square classes and names.

pub mod base_prime;
pub mod classes;
pub mod lifting;
pub mod names;
pub mod place;
