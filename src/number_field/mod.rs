//! Number fields, their elements and their places.

mod completion;
mod dyadic;
mod element;
mod field;
mod integers;
mod isolation;
mod lifting;
mod maximal_order;
mod norm;
mod odd_places;
mod place;
mod power;
mod real;
mod residues;
mod route;
mod text;

pub use completion::Completion;
pub use element::Element;
pub use field::NumberField;
pub use place::Place;
pub use real::RealPlace;
pub use route::Route;

pub(crate) use field::print;
pub(crate) use maximal_order::{local_basis, order_spanned_by};
pub(crate) use odd_places::{Suspect, Suspects};
pub(crate) use residues::{evaluate_mod, large_prime_roots};
pub(crate) use text::{integer_polynomial, printed_field};
