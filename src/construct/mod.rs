//! Constructions on top of the solver. Each result is multiplied out before it is returned.
//! `docs/constructions.md` describes them.

mod affine_conic;
mod conic;
mod equation;
mod maps;
mod quaternion;

pub use affine_conic::point_in_text;
pub use conic::is_parametrisation;
pub use equation::Completed;
pub use maps::Similarity;
pub use quaternion::QuaternionAlgebra;

/// By rows.
type Matrix<K> = Vec<Vec<<K as crate::field::GlobalField>::Element>>;
