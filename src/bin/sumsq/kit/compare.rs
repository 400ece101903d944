//! `sumsq compare`.

use super::program::Program;
use super::vectors::generator;
use crate::arguments::{CompareArguments, Selection};
use crate::protocol::{Answer, Failure};
use crate::stream::{Input, Printer, complain};
use anyhow::Result;
use std::collections::HashMap;
use std::fmt;
use std::path::Path;
use std::process::ExitCode;
use std::time::Duration;
use sumsq::Deadline;
use sumsq::oracle::internals::{Case, Disagreement, Judge, Verdict, describe};

#[derive(Default)]
struct Tally {
    agreed: u64,
    disagreed: u64,
    agreed_in_part: u64,
    declined: u64,
    unknown: u64,
    unreadable: u64,
}

impl Tally {
    /// A run that compared nothing has shown nothing, so it does not pass.
    fn exit_status(&self) -> ExitCode {
        ExitCode::from(u8::from(self.agreed + self.agreed_in_part == 0 || self.disagreed + self.unreadable > 0))
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} agreed, {} disagreed", self.agreed, self.disagreed)?;
        let others = [
            (self.agreed_in_part, "agreed in part"),
            (self.declined, "undecided or unsupported by the program"),
            (self.unknown, "undecided by sumsq"),
            (self.unreadable, "unreadable"),
        ];
        others
            .iter()
            .filter(|(count, _)| *count > 0)
            .try_for_each(|(count, what)| write!(formatter, ", {count} {what}"))
    }
}

struct Comparison {
    program: Program,
    judge: Judge,
    shrink_time: Duration,
    stop_after: u64,
    printer: Printer,
    tally: Tally,
    /// Where each small case was first shown.
    shown: HashMap<String, String>,
}

pub fn run(arguments: CompareArguments) -> Result<ExitCode> {
    let mut comparison = Comparison {
        program: Program::new(arguments.command, arguments.timeout)?,
        judge: Judge::default(),
        shrink_time: arguments.shrink_time,
        stop_after: arguments.stop_after,
        printer: Printer::default(),
        tally: Tally::default(),
        shown: HashMap::new(),
    };
    match &arguments.file {
        Some(path) => comparison.run_file(path, arguments.selection.strict)?,
        None => comparison.run_generated(arguments.selection)?,
    }
    comparison.program.stop();
    let remark = if comparison.has_seen_enough() { " (stopped there: see --stop-after)" } else { "" };
    comparison.print(&format!("{}{remark}\n", comparison.tally))?;
    Ok(comparison.tally.exit_status())
}

impl Comparison {
    fn run_generated(&mut self, selection: Selection) -> Result<()> {
        for (index, vector) in generator(&selection)?.take(selection.count).enumerate() {
            let vector = vector?;
            self.compare(&format!("case {}", index + 1), vector.case, vector.answer)?;
            if self.has_seen_enough() {
                break;
            }
        }
        Ok(())
    }

    fn run_file(&mut self, path: &Path, is_strict: bool) -> Result<()> {
        let mut lines = Input::open(Some(path))?.lines()?;
        while !self.has_seen_enough() && lines.wait()? {
            while !self.has_seen_enough()
                && let Some(line) = lines.next_ready()
            {
                let case = match line.fault {
                    Some(fault) => Err(fault.to_string()),
                    None if line.text.trim().is_empty() => continue,
                    None => Case::from_json(&line.text).map_err(|_| "a request is a JSON object on one line".into()),
                };
                match case.and_then(|case| Ok((self.opinion(&case, is_strict)?, case))) {
                    Ok((Some(ours), case)) => {
                        ours.notes.iter().for_each(|note| complain(format!("line {}: note: {note}", line.number)));
                        self.compare(&format!("line {}", line.number), case, ours)?
                    }
                    Ok((None, _)) => self.tally.unknown += 1,
                    Err(cause) => {
                        complain(format!("line {}: {cause}", line.number));
                        self.tally.unreadable += 1;
                    }
                }
            }
        }
        Ok(())
    }

    /// Our answer if we have one, or the note that a strict run does not allow. The program never sees that key.
    fn opinion(&mut self, case: &Case, is_strict: bool) -> Result<Option<Answer>, String> {
        match self.judge.opinion(&if is_strict { case.clone().with("strict", true) } else { case.clone() }) {
            Some(Answer { error: Some(failure), .. }) if failure.kind == Failure::STRICT => Err(failure.message),
            ours => Ok(ours),
        }
    }

    fn has_seen_enough(&self) -> bool {
        self.stop_after > 0 && self.tally.disagreed >= self.stop_after
    }

    fn compare(&mut self, place: &str, case: Case, ours: Answer) -> Result<()> {
        let reply = self.program.ask(&case)?;
        match self.judge.verdict(&case, &ours, &reply) {
            Verdict::Agreed => self.tally.agreed += 1,
            Verdict::AgreedInPart => self.tally.agreed_in_part += 1,
            Verdict::Declined => self.tally.declined += 1,
            Verdict::Unknown => self.tally.unknown += 1,
            Verdict::Disagreed(fault) => {
                self.tally.disagreed += 1;
                self.show(place, Disagreement { case, ours, reply, fault })?;
            }
        }
        Ok(())
    }

    fn show(&mut self, place: &str, mut found: Disagreement) -> Result<()> {
        let original = found.case.clone();
        if !self.shrink_time.is_zero() {
            // A small case is of use only if it fails by itself.
            self.program.stop();
            let mut ask = |case: &Case| self.program.ask(case);
            match self.judge.same_fault(original.clone(), &found, &Deadline::never(), &mut ask)? {
                Some(again) => found = self.judge.shrink(again, self.shrink_time, ask)?,
                None => found.fault.description += " (but not when it is started afresh on this request)",
            }
        }
        let text = match self.shown.get(&found.case.to_string()) {
            Some(earlier) => format!("{place}: comes to the same request as {earlier}\n\n"),
            None => describe(place, &found, &original),
        };
        self.shown.entry(found.case.to_string()).or_insert_with(|| place.into());
        self.print(&text)
    }

    /// A closed pipe is no error here: the exit status must still tell of the disagreement.
    fn print(&mut self, text: &str) -> Result<()> {
        match self.printer.print(text).and_then(|()| self.printer.flush()) {
            Err(error) if error.kind() == std::io::ErrorKind::BrokenPipe => self.stop_after = 1,
            written => written?,
        }
        Ok(())
    }
}
