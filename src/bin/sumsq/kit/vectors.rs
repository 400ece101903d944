//! `sumsq vectors`.

use crate::arguments::Selection;
use crate::stream::{Printer, complain};
use anyhow::{Result, ensure};
use std::io::{self, Write};
use std::process::ExitCode;
use sumsq::oracle::internals::Generator;

pub fn generator(selection: &Selection) -> Result<Generator> {
    let generator = Generator::new(selection.seed, selection.kind, selection.degree.clone(), &selection.op);
    if selection.constructions && !generator.has_constructions() {
        let note = "--constructions was passed over: these ops have none";
        ensure!(!selection.strict, note);
        complain(format!("note: {note}"));
    }
    Ok(generator.with_constructions(selection.constructions))
}

pub fn run(selection: Selection) -> Result<ExitCode> {
    let (mut printer, mut generator) = (Printer::default(), generator(&selection)?);
    for vector in generator.by_ref().take(selection.count) {
        printer.print(&(vector?.to_json() + "\n"))?;
        printer.flush()?;
    }
    // Standard error may be closed.
    let _ = writeln!(io::stderr(), "{}", generator.coverage());
    Ok(ExitCode::SUCCESS)
}
