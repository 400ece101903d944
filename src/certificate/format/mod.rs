//! What a certificate says, and how each version stores it.

pub mod chart;
pub mod named;
pub mod proof;
pub mod statement;
pub mod stored;
pub mod version_one;
