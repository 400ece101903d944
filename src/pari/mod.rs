//! The binding's foundation, and all of the crate's unsafe code.
//!
//! Every value is a copy in Rust's memory, with a Rust type for each PARI type. Every operation is
//! a protected call that returns a `Result`, or a shortcut from `small`.
//! Nothing stays on PARI's stack or heap between calls.
//!
//! Polynomials over Z and Q, and elements of finite fields, use PARI's variable 1. Polynomials
//! over finite fields use variable 0.
//!
//! It knows nothing of the rest of the crate, but for the public functions of `door`, which return its error.
#![allow(unsafe_code)]

#[macro_use]
mod macros;

mod checks;
mod class_group;
mod compositum;
pub mod deadline;
mod divisors;
pub mod door;
mod dyadic_symbol;
mod error;
mod extension;
pub mod ffi;
mod finite_field;
mod fq_polynomial;
mod hashing;
mod ideal;
mod int_matrix;
mod integer;
mod interrupt;
mod irreducible;
mod lattice;
mod maximality;
mod module;
mod monic_model;
mod order;
mod polynomial;
mod powers;
mod prime;
mod random;
mod rational;
mod relative;
mod roots;
mod rows;
mod runtime;
mod scope;
mod small;
mod span;
mod square_part;
mod subfields;
#[cfg(test)]
mod tests;
mod unwatched;
mod value;
mod watchdog;

pub use class_group::ClassGroup;
pub use compositum::{Compositum, scaled_principal_root};
pub use divisors::PartialFactors;
pub use error::{Cause, Error, Result};
pub use extension::Extension;
pub use finite_field::{FiniteField, Fq};
pub use fq_polynomial::FqPoly;
pub use ideal::{Coordinates, Ideal};
pub use int_matrix::IntMatrix;
pub use integer::Int;
pub use irreducible::Irreducible;
pub use module::Module;
pub use order::{Order, PrimeIdeal};
pub use polynomial::{QPoly, ZPoly};
pub use prime::{Prime, WordPrime, primes_between};
pub use random::Random;
pub use rational::Rat;
pub use runtime::{pari_version, set_stack_limit};
pub use span::Span;
