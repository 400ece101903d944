//! The subcommands on forms and algebras.

use super::form_table;
use super::output::{Output, answer_once, show_once};
use super::watch::answer_watched;
use crate::arguments::{FormCommand, FormTable, RequestOptions, needs, pair};
use crate::protocol::{Op, Request, Written, shape};
use crate::render;
use crate::stream::{Fault, Input};
use anyhow::{Context, Result, bail, ensure};
use std::process::ExitCode;
use sumsq::limits::TEXT_BYTES;

pub fn run(command: FormCommand) -> Result<ExitCode> {
    match command {
        FormCommand::Form { form, table, options } => ask_one_or_each(Op::Form, &form, &table, options),
        FormCommand::Universal { form, table, options } => ask_one_or_each(Op::Universal, &form, &table, options),
        FormCommand::Represents { form, element, options } => {
            ask(Op::Represents, options, &[&[form]], |request| request.element = Some(element.into()))
        }
        FormCommand::Solve { mut words, options } => {
            options.field.refuse_strays(&words)?;
            let element = if words.len() == 2 { words.pop() } else { None };
            let note = element.as_ref().filter(|_| shape::is_number(&words[0])).map(|value| {
                let (entry, value) = (render::abbreviated(&words[0]), render::abbreviated(value));
                format!("{entry} is the form and {value} the value: for two entries, write '<{entry}, {value}>'")
            });
            ask(Op::Solve, options, &[&words], |request| {
                request.element = element.map(Into::into);
                request.notes.extend(note);
            })
        }
        FormCommand::Parametrise { form, options } => {
            options.field.refuse_strays(&form)?;
            ask(Op::Parametrise, options, &[&form], |_| ())
        }
        FormCommand::Isometric { form, other, options } => ask(Op::Isometric, options, &[&[form], &[other]], |_| ()),
        FormCommand::Quaternion { a, b, other, options } => {
            let read = |a: Option<String>, b| {
                anyhow::Ok(a.map(|a| pair(a, b)).transpose()?.map(|(a, b)| (a.into(), b.into())).unzip())
            };
            let (algebra, other) = (read(a, b)?, read(other, None)?);
            ask(Op::Quaternion, options, &[], |request| {
                ((request.a, request.b), (request.other_a, request.other_b)) = (algebra, other)
            })
        }
    }
}

/// About one form, or about each in a table.
fn ask_one_or_each(op: Op, form: &[String], table: &FormTable, options: RequestOptions) -> Result<ExitCode> {
    if let Some(path) = &table.table {
        return form_table::answer(path, table, options.json, options.request(op));
    }
    options.field.refuse_strays(form)?;
    let flags = [("jobs", table.jobs.count.is_some()), ("shard", table.shard.is_some())];
    let notes = flags.into_iter().filter_map(|(flag, is_given)| needs(flag, is_given, "a --table"));
    ask(op, options, &[form], |request| request.notes.extend(notes))
}

/// Answers a request about these forms, to which `complete` adds the rest. A form is one word, or its entries.
fn ask(
    op: Op,
    options: RequestOptions,
    forms: &[&[String]],
    complete: impl FnOnce(&mut Request<'static>),
) -> Result<ExitCode> {
    let (output, mut request) = (Output::of(&options), options.request(op));
    output.ask_for_script(&mut request);
    request.echo = output == Output::Words;
    complete(&mut request);
    for (index, words) in forms.iter().enumerate() {
        // Waiting for a file is no part of the request's time.
        let file = match words {
            [word] if let Some(path) = word.strip_prefix('@') => Some((path, contents(path)?)),
            _ => None,
        };
        let written = request.reading(|| {
            Ok(match (&file, words) {
                (Some((path, text)), _) => Written::named(if *path == "-" { "standard input" } else { path }, text)?,
                (_, [word]) if forms.len() > 1 => Written::named(["the first form", "the other form"][index], word)?,
                (_, [word]) => Written::split(word)?,
                (_, entries) => Written::of_entries(entries),
            })
        });
        match written {
            Ok(mut written) if matches!(op, Op::Solve | Op::Parametrise) && request.element.is_none() => {
                let is_equation = written.prepare_as_equation();
                *if is_equation { &mut request.equation } else { &mut request.form } = Some(written)
            }
            Ok(written) => *if index == 0 { &mut request.form } else { &mut request.other } = Some(written),
            Err(failure) => return show_once(&request, failure.into(), output, render::form),
        }
    }
    if op == Op::Universal {
        return answer_watched(request, |request, answer| show_once(request, answer, output, render::form));
    }
    answer_once(&request, output, render::form)
}

/// The text of the file that `@FILE` names.
fn contents(path: &str) -> Result<String> {
    let unreadable = || format!("cannot read {path}");
    let (mut lines, mut text) = (Input::open(Some(path.as_ref()))?.lines().with_context(unreadable)?, String::new());
    while lines.wait().with_context(unreadable)? {
        while let Some(line) = lines.next_ready() {
            if let Some(fault) = line.fault {
                bail!("{path}, line {}: {fault}", line.number);
            }
            text = text + &line.text + "\n";
            ensure!(text.len() <= TEXT_BYTES, "{path} is longer than the limit of {} MiB", TEXT_BYTES >> 20);
        }
        // Its end may never come.
        ensure!(!lines.is_in_overlong_line(), "{path}: {}", Fault::TooLong);
    }
    Ok(text)
}
