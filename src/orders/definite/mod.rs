//! The values of definite forms at vectors over an order.

mod chart;
mod descent;
mod judge;
mod part;
mod search;
mod sieve;
mod solutions;
mod trace_lattice;
mod universality;

pub use solutions::{IntegralSolutions, Obstacle};
pub(crate) use universality::require_candidate;
pub use universality::{PositiveClasses, Universality};
