//! The binding's foundation, and all of the crate's unsafe code.
//!
//! Every value is a copy in Rust's memory, with a Rust type for each PARI type. Every operation is
//! a protected call that returns a `Result`, or a shortcut from `word_shortcuts`.
//! Nothing stays on PARI's stack or heap between calls.
//!
//! Polynomials over Z and Q, and elements of finite fields, use PARI's variable 1. Polynomials
//! over finite fields use variable 0.
//!
//! It knows nothing of the rest of the crate, but for the public functions of `raw`, which return its error.
#![allow(unsafe_code)]

#[macro_use]
mod macros;

mod calls;
mod error;
pub mod ffi;
mod random;
pub mod raw;
mod runtime;
#[cfg(test)]
mod tests;
mod values;

pub use calls::class_group::ClassGroup;
pub use calls::compositum::{Compositum, scaled_principal_root};
pub use calls::divisors::PartialFactors;
pub use calls::module::Module;
pub use calls::span::Span;
pub use error::{Cause, Error, Result};
pub use random::Random;
pub use runtime::deadline;
pub use runtime::start::{pari_version, set_stack_limit};
pub use values::extension::Extension;
pub use values::finite_field::{FiniteField, Fq};
pub use values::fq_polynomial::FqPoly;
pub use values::ideal::{Coordinates, Ideal};
pub use values::int_matrix::IntMatrix;
pub use values::integer::Int;
pub use values::irreducible::Irreducible;
pub use values::order::{Order, PrimeIdeal};
pub use values::polynomial::{QPoly, ZPoly};
pub use values::prime::{Prime, WordPrime, primes_between};
pub use values::rational::Rat;
