//! Running PARI: its state on each thread, protected calls, and stopping a call at a deadline.

pub mod deadline;
pub mod interrupt;
pub mod scope;
pub mod start;
pub mod unwatched;
pub mod watchdog;
