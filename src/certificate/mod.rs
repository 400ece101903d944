//! Certificates, and reasons in words.
//!
//! A certificate of any stored version is a `Statement`, which `check.rs` checks and `gp.rs` turns into a script.
//! A new kind of claim is a variant of `Assertion`, with an arm in each. `docs/certificates.md` defines the format
//! and proves that each witness is enough.

mod answer;
mod certify;
mod chart;
mod check;
mod check_forms;
mod check_function;
mod check_maps;
mod check_number;
mod explain;
pub(crate) mod explain_forms;
mod find_forms;
mod find_function;
pub(crate) mod find_maps;
mod find_number;
mod find_number_forms;
mod gp;
mod gp_forms;
mod gp_maps;
mod gp_orders;
mod named;
mod precision;
mod proof;
mod statement;
mod stored;
mod version_one;

pub use certify::Certify;
pub use explain::{Explanation, FieldExplanation, LocalLength};
pub use explain_forms::FormExplanation;
pub use proof::{Claim, Proof, Verdict};
pub use version_one::Certificate;

pub(crate) use answer::{COMPLETED_SQUARES, uses};
pub(crate) use find_forms::{lower_bound, representation};

use crate::error::{Error, Result};
use statement::Witness;

/// Fails with a reason unless a step of the proof holds.
fn require(holds: bool, otherwise: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::InvalidCertificate(otherwise.into())) }
}
pub(crate) use gp_orders::script_in_order;
