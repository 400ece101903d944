//! Certificates, and reasons in words.
//!
//! A certificate of any stored version is a `Statement`, which `check.rs` checks and `gp.rs` turns into a script.
//! A new kind of claim is a variant of `Assertion`, with an arm in each. `docs/certificates.md` defines the format
//! and proves that each witness is enough.

mod answer;
mod certify;
pub mod check;
pub mod find;
pub mod format;
mod gp;

pub use certify::Certify;
pub use format::proof::{Claim, Proof, Verdict};
pub use format::version_one::Certificate;

pub(crate) use answer::{COMPLETED_SQUARES, uses};
pub(crate) use find::forms::{lower_bound, representation};

use crate::error::{Error, Result};
use format::statement::Witness;

/// Fails with a reason unless a step of the proof holds.
fn require(holds: bool, otherwise: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::InvalidCertificate(otherwise.into())) }
}
pub(crate) use gp::orders::script_in_order;
