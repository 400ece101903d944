//! Certificates: `format` reads and writes them, `find` finds their witnesses, `check` checks them, and `gp` turns them
//! into scripts.
//!
//! A certificate of any stored version is a `Statement`. A new kind of claim is a variant of `Assertion`, with an arm in
//! `check` and in `gp`. `docs/certificates.md` defines the format and proves that each witness is enough.

mod answer;
pub mod check;
pub mod find;
pub mod format;
mod gp;

pub use format::proof::{Claim, Proof, Verdict};
pub use format::version_one::Certificate;

pub(crate) use answer::{COMPLETED_SQUARES, uses};
pub(crate) use find::forms::{lower_bound, representation};
pub(crate) use gp::{definite::Problem, orders::script_in_order};

use crate::error::{Error, Result};
use format::statement::Witness;

/// Fails with a reason unless a step of the proof holds.
fn require(holds: bool, otherwise: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::InvalidCertificate(otherwise.into())) }
}
