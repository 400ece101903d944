//! `sumsq vectors`.

use super::case::expectation;
use super::generate::{Generator, Selection};
use crate::stream::{Printer, complain};
use anyhow::Result;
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
    complain(generator.coverage());
    Ok(ExitCode::SUCCESS)
}
