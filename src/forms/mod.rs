//! Quadratic forms over a global field, written once against its traits. `docs/forms.md` has the
//! conventions and the mathematics.

mod construct;
mod decisions;
mod elimination;
mod form;
mod invariants;
mod local;
mod local_decisions;
mod regular;
mod search;
mod solve;
mod symbols;
#[doc(hidden)]
mod text;
mod witt_class;

pub use construct::{Completed, QuadraticEquation, QuaternionAlgebra, Similarity, is_parametrisation};
pub use elimination::Diagonalisation;
pub use form::QuadraticForm;
pub use local::LocalInvariants;
pub use solve::WittDecomposition;
pub use witt_class::WittClass;

pub(crate) use construct::point_in_text;
pub(crate) use decisions::Dissimilarity;
pub(crate) use regular::Regular;
pub(crate) use text::Reading;
pub use text::Written;
