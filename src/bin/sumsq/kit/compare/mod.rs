//! `sumsq compare`.

mod judge;
mod program;
mod report;
mod shrink;

use super::case::Case;
use super::generate::{Generator, Selection};
use crate::protocol::{Answer, Settings, time_limit};
use crate::stream::{Input, Printer, complain};
use anyhow::Result;
use judge::{Fault, Judge, Verdict};
use program::{Program, Reply};
use report::Tally;
use std::collections::{HashMap, HashSet};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};
use sumsq::Deadline;

#[derive(clap::Args)]
pub struct Arguments {
    /// Take the requests from a file (- for standard input) and generate none
    #[arg(long, conflicts_with = "Selection")]
    file: Option<PathBuf>,
    /// The program's time for each request, its start included, or 0 for no limit
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = time_limit)]
    timeout: Duration,
    /// The time for shrinking each disagreement, or 0 to show it as it is
    #[arg(long, value_name = "SECONDS", default_value = "20", value_parser = time_limit)]
    shrink_time: Duration,
    /// Stop after this many disagreements, or never if 0
    #[arg(long, value_name = "N", default_value_t = 10)]
    stop_after: u64,
    /// The program and its arguments
    #[arg(last = true, required = true)]
    command: Vec<OsString>,
    #[command(flatten)]
    selection: Selection,
}

struct Disagreement {
    case: Case,
    ours: Answer,
    reply: Reply,
    fault: Fault,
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

pub fn run(arguments: Arguments) -> Result<ExitCode> {
    let mut comparison = Comparison {
        program: Program::new(arguments.command, arguments.timeout)?,
        judge: Judge::new(Settings::default()),
        shrink_time: arguments.shrink_time,
        stop_after: arguments.stop_after,
        printer: Printer::default(),
        tally: Tally::default(),
        shown: HashMap::new(),
    };
    match &arguments.file {
        Some(path) => comparison.run_file(path)?,
        None => comparison.run_generated(arguments.selection)?,
    }
    comparison.program.stop();
    let remark = if comparison.has_seen_enough() { " (stopped there: see --stop-after)" } else { "" };
    comparison.print(&format!("{}{remark}\n", comparison.tally))?;
    Ok(comparison.tally.exit_status())
}

impl Comparison {
    fn run_generated(&mut self, selection: Selection) -> Result<()> {
        for (index, vector) in Generator::new(selection).enumerate() {
            let vector = vector?;
            self.compare(&format!("case {}", index + 1), vector.case, vector.answer)?;
            if self.has_seen_enough() {
                break;
            }
        }
        Ok(())
    }

    fn run_file(&mut self, path: &Path) -> Result<()> {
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
                match case.map(|case| (self.judge.opinion(&case), case)) {
                    Ok((Some(ours), case)) => self.compare(&format!("line {}", line.number), case, ours)?,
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

    fn has_seen_enough(&self) -> bool {
        self.stop_after > 0 && self.tally.disagreed >= self.stop_after
    }

    fn compare(&mut self, place: &str, case: Case, ours: Answer) -> Result<()> {
        let reply = self.program.ask(&case)?;
        match self.judge.verdict(&case, &ours, &reply) {
            Verdict::Agreed => self.tally.agreed += 1,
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
            match self.same_fault(original.clone(), &found, &Deadline::never())? {
                Some(again) => found = self.shrink(again)?,
                None => found.fault.description += " (but not when it is started afresh on this request)",
            }
        }
        let text = match self.shown.get(&found.case.to_string()) {
            Some(earlier) => format!("{place}: comes to the same request as {earlier}\n\n"),
            None => report::describe(place, &found, &original),
        };
        self.shown.entry(found.case.to_string()).or_insert_with(|| place.into());
        self.print(&text)
    }

    /// Moves to the smallest neighbour that has the same kind of fault, until none has.
    fn shrink(&mut self, mut smallest: Disagreement) -> Result<Disagreement> {
        let (start, deadline) = (Instant::now(), Deadline::after(self.shrink_time));
        let mut tried = HashSet::new();
        'descent: loop {
            for case in shrink::smaller_cases(&smallest.case) {
                if start.elapsed() >= self.shrink_time {
                    break;
                }
                if tried.insert(case.to_string())
                    && let Some(smaller) = self.same_fault(case, &smallest, &deadline)?
                {
                    smallest = smaller;
                    continue 'descent;
                }
            }
            return Ok(smallest);
        }
    }

    /// The deadline is for our own work.
    fn same_fault(&mut self, case: Case, known: &Disagreement, deadline: &Deadline) -> Result<Option<Disagreement>> {
        let refusal = |answer: &Answer| answer.error.as_ref().map(|failure| failure.kind);
        let ours = deadline.run(|| self.judge.opinion(&case));
        let Some(ours) = ours.filter(|ours| refusal(ours) == refusal(&known.ours)) else { return Ok(None) };
        let reply = self.program.ask(&case)?;
        Ok(match deadline.run(|| self.judge.verdict(&case, &ours, &reply)) {
            Verdict::Disagreed(fault) if fault.kind == known.fault.kind => {
                Some(Disagreement { case, ours, reply, fault })
            }
            _ => None,
        })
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
