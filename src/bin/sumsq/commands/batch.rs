//! `sumsq batch`.

use crate::arguments::BatchArguments;
use crate::memory::affordable_jobs;
use crate::protocol::{Answer, Failure, Key, Op, Request, Solver};
use crate::stream::{self, Fault, Input, ItemReader, Line, Printer, Report, Shard};
use anyhow::Result;
use std::borrow::Cow;
use std::process::ExitCode;

pub fn batch(arguments: BatchArguments) -> Result<ExitCode> {
    let input = Input::open(arguments.file.as_deref())?;
    let mut defaults = arguments.options.request(Op::Length);
    (defaults.settings.explain, defaults.settings.certificate) = (defaults.explain, defaults.certificate);
    defaults.settings.survey.threads = affordable_jobs(arguments.jobs.count);
    defaults.field = defaults.named_field().map(|field| field.into_owned().into());
    let mut printer = Printer::default();
    let requests = Requests { shard: arguments.shard, count: 0 };
    stream::answer_all(input, requests, arguments.jobs.count, &mut printer, move |solver, line| {
        Report::json(&answer(solver, line, &defaults))
    })?;
    Ok(printer.finish()?.exit_status())
}

fn answer(solver: &mut Solver, line: &Line, defaults: &Request) -> Answer {
    let mut answer = match line.fault {
        None if [&defaults.field, &defaults.q, &defaults.modulus] == [&None; 3]
            && defaults.in_order.order.is_none() =>
        {
            solver.answer_line(&line.text, &defaults.settings)
        }
        None => {
            let (id, request) = Request::from_json(&line.text, &defaults.settings);
            let answer =
                request.map_or_else(Answer::from, |request| solver.answer(&in_default_field(request, defaults)));
            Answer { id: id.map(ToOwned::to_owned), ..answer }
        }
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

/// A line's own q replaces the whole field of the command line, and its own equation keeps the constants.
fn in_default_field<'a>(mut request: Request<'a>, defaults: &'a Request) -> Request<'a> {
    request.in_order.order = request.in_order.order.or_else(|| defaults.in_order.order.clone());
    request.given.set(Key::Order, request.in_order.order.is_some());
    if request.q.is_some() {
        return request;
    }
    let or = |own: Option<_>, default: &'a Option<Cow<str>>| own.or(default.as_deref().map(Cow::Borrowed));
    Request {
        field: or(request.field, &defaults.field),
        q: or(None, &defaults.q),
        modulus: or(request.modulus, &defaults.modulus),
        ..request
    }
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
