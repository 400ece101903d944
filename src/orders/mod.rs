//! Sums of integral squares, in the orders of totally real fields.

mod cross_check;
mod decompose;
mod length;
mod order;
mod plot;
mod span;
mod survey;
mod text;

pub use decompose::{IntegralDecomposition, IntegralReason};
pub use length::IntegralLength;
pub use order::Order;
pub use survey::{Survey, Surveyor};

pub use survey::{Progress, Watcher};
pub use text::WrittenOrder;
