//! PARI's larger functions, each with the checks on its result.

mod binary_forms;
pub mod checks;
pub mod class_group;
pub mod compositum;
pub mod divisors;
pub mod dyadic_symbol;
pub mod lattice;
pub mod maximality;
pub mod module;
pub mod monic_model;
pub mod powers;
pub mod relative;
pub mod roots;
pub mod rows;
pub mod span;
pub mod square_part;
pub mod subfields;
