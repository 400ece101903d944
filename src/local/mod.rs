//! The completions of a global field above one prime, for number fields and function fields alike.
//!
//! The field is given by a monic polynomial over Z or F_q[x]. Montes' method finds its factors over
//! the completed base ring, each as an inductive valuation and an approximation that can be
//! improved at will. No maximal order is computed and no discriminant is factored.
//!
//! References: MacLane, *A construction for prime ideals as absolute values of an algebraic field*
//! (1936); Guàrdia, Montes and Nart, *Newton polygons of higher order in algebraic number theory*
//! (2012); Guàrdia, Nart and Pauli, *Single-factor lifting and factorization of polynomials over
//! local fields* (2012).

mod completion;
mod generators;
mod leading_term;
mod montes;
mod residue;
mod ring;
mod valuation;

pub use completion::Completion;
pub use generators::second_generators;
pub use leading_term::LeadingTerm;
pub use montes::{completions, completions_of_odd_residue_degree, has_odd_local_degree, lower_hull};
pub use residue::Residue;
pub use ring::LocalRing;
