//! The request for interrupts.

use crate::error::{Error, Result};
use crate::pari::runtime::watchdog;

/// Lets a [`Deadline`](crate::Deadline) stop a PARI call that is already running.
///
/// This installs a handler for `SIGURG` and starts one watchdog thread, for the life of the process
/// and of its forked children. The library installs no signal handler otherwise. A handler that the
/// program installed earlier still gets every `SIGURG` but the watchdog's. One that it installs later
/// ends the interrupts. Calling this again changes nothing.
///
/// # Errors
/// [`Error::Unsupported`] except on Linux for x86-64 and AArch64 with PARI 2.15, 2.17 or 2.19, and where
/// PARI and `malloc` are linked statically into one file. Deadlines then still work between PARI calls.
///
/// ```
/// # #[cfg(target_os = "linux")]
/// sumsq::enable_interrupts()?;
/// # Ok::<(), sumsq::Error>(())
/// ```
pub fn enable_interrupts() -> Result<()> {
    let message = "a running PARI call cannot be interrupted in this program";
    if watchdog::start() { Ok(()) } else { Err(Error::Unsupported { message: message.into(), length: None }) }
}
