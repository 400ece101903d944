//! Quadratic forms over a global field, written once against its traits. `docs/forms.md` has the
//! conventions and the mathematics.

mod decisions;
pub mod elimination;
mod equation;
mod form;
mod invariants;
mod local;
mod local_decisions;
pub mod regular;
mod search;
pub mod small_solutions;
pub mod symbols;
#[doc(hidden)]
mod text;
mod witt_class;

pub use elimination::Diagonalisation;
pub use equation::QuadraticEquation;
pub use form::QuadraticForm;
pub use local::LocalInvariants;
pub use witt_class::WittClass;

pub(crate) use decisions::Dissimilarity;
pub(crate) use regular::Regular;
pub(crate) use text::Reading;
pub use text::Written;
