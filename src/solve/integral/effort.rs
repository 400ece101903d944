//! How long a search may go on. One that is stopped is `Undecided`, and so is never taken to have found nothing.

use crate::error::{Cause, Error, Result};
use crate::pari::deadline;

/// With no deadline in force: some tens of seconds.
const DEFAULT_TRIALS: u64 = 1 << 31;

const TRIALS_BETWEEN_CHECKS: u64 = 1 << 14;

#[derive(Clone, Copy)]
pub enum Effort {
    Trials(u64),
    UntilTheDeadline,
}

impl Effort {
    /// Adds to the trials that were made.
    #[inline]
    pub fn spend(self, made: &mut u64, trials: usize) -> Result<()> {
        let before = std::mem::replace(made, *made + trials as u64);
        match self {
            Self::Trials(most) if *made > most => Err(Error::undecided(Cause::GaveUp)),
            _ if before / TRIALS_BETWEEN_CHECKS == *made / TRIALS_BETWEEN_CHECKS => Ok(()),
            _ => Ok(deadline::give_up_if(*made > DEFAULT_TRIALS)?),
        }
    }
}
