//! Sums of integral squares, in the orders of totally real fields.

mod allowance;
mod cone;
mod cross_check;
mod decompose;
mod definite;
mod indecomposables;
mod norms;
mod order;
mod plot;
mod span;
mod survey;
mod svg;
mod text;

pub use decompose::{IntegralDecomposition, IntegralReason};
pub use definite::{IntegralSolutions, Obstacle, PositiveClasses, Universality};
pub use indecomposables::Indecomposables;
pub use norms::{NormSurvey, NormSurveyor};
pub use order::Order;
pub use survey::{Survey, Surveyor};

pub use allowance::{Progress, Watcher};
pub(crate) use definite::require_candidate;
pub use text::WrittenOrder;
