//! The subcommands. An `Err` from one means that it could not run; a refused request is no `Err`.

mod batch;
mod elements;
mod field_table;
mod fields;
mod form_table;
pub mod forms;
mod orders;
mod output;
mod places;
mod rows;
mod verify;
mod watch;

pub use batch::batch;
pub use elements::{decompose, length, power};
pub use fields::field;
pub use orders::{indecomposables, order};
pub use places::{hilbert, local, primes};
pub use verify::verify;

use crate::arguments::Arguments;
use crate::stream::Printer;
use anyhow::Result;
use std::process::ExitCode;

pub fn completions(shell: clap_complete::Shell) -> Result<ExitCode> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::definition(), "sumsq", &mut script);
    let mut printer = Printer::default();
    printer.print(&String::from_utf8(script)?)?;
    Ok(printer.finish()?.exit_status())
}
