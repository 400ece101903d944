//! `sumsq batch`.

use crate::arguments::BatchArguments;
use crate::protocol::{Answer, Failure, Request, Settings, Solver};
use crate::stream::{self, Fault, Input, ItemReader, Line, Printer, Report, Shard};
use anyhow::Result;
use std::process::ExitCode;

pub fn batch(arguments: BatchArguments) -> Result<ExitCode> {
    let (input, settings) = (Input::open(arguments.file.as_deref())?, arguments.method.apply());
    let mut printer = Printer::default();
    let requests = Requests { shard: arguments.shard, count: 0 };
    stream::answer_all(input, requests, arguments.jobs.count, &mut printer, move |solver, line| {
        Report::json(&answer(solver, line, &settings))
    })?;
    Ok(printer.finish()?.exit_status())
}

fn answer(solver: &mut Solver, line: &Line, settings: &Settings) -> Answer {
    let mut answer = match line.fault {
        None => solver.answer_line(&line.text, settings),
        Some(fault @ Fault::TooLong) => Failure::new("limit", fault.to_string()).into(),
        Some(fault @ Fault::NotText) => {
            let id = Request::id_of(&line.text).filter(|id| !id.get().contains(char::REPLACEMENT_CHARACTER));
            Answer { id: id.map(ToOwned::to_owned), ..Failure::new(Failure::UNREADABLE, fault.to_string()).into() }
        }
    };
    // Any other answer depends only on its request, so that a file may be split in any way.
    if let Some(failure) = &mut answer.error
        && (failure.kind == Failure::UNREADABLE || line.fault.is_some())
    {
        failure.line = Some(line.number);
    }
    answer
}

/// The lines that are not blank, and are in the shard.
struct Requests {
    shard: Option<Shard>,
    count: u64,
}

impl ItemReader for Requests {
    type Item = Line;

    fn read(&mut self, line: Line, items: &mut Vec<Line>) {
        if line.fault.is_some() || !line.text.trim_start().is_empty() {
            items.extend(self.shard.is_none_or(|shard| shard.holds(self.count)).then_some(line));
            self.count += 1;
        }
    }

    fn size(line: &Line) -> usize {
        line.text.len()
    }
}
