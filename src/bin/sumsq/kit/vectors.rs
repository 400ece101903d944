//! `sumsq vectors`.

use super::case::expectation;
use super::generate::{Generator, Selection};
use crate::stream::Printer;
use anyhow::Result;
use std::io::{self, Write};
use std::process::ExitCode;

pub fn run(selection: Selection) -> Result<ExitCode> {
    let mut printer = Printer::default();
    let mut generator = Generator::new(selection);
    for vector in &mut generator {
        let vector = vector?;
        let line = vector.case.with("expect", expectation(&vector.answer)).with("note", vector.note);
        printer.print(&format!("{line}\n"))?;
        printer.flush()?;
    }
    // Standard error may be closed.
    let _ = writeln!(io::stderr(), "{}", generator.coverage());
    Ok(ExitCode::SUCCESS)
}
