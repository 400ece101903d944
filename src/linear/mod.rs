//! Matrices, linear algebra over F_2, and lattices. Nothing here knows a caller's budget.

pub mod binary;
pub mod combinations;
pub mod exact;
pub mod hull;
pub mod matrix;
pub mod popov;
pub mod reduction;
pub mod rows;
pub mod short_vectors;
pub mod simplex;
