//! The programs that are timed. Every answer is brought to one shape: the length; the anisotropic
//! dimension; or the level, the Pythagoras number and, in a number field, the Pythagoras element.

use crate::measure::{Run, measure};
use crate::request::Request;
use anyhow::Result;
use serde_json::Value;
use std::borrow::Borrow;
use std::fmt;
use std::process::Command;

const SAGE_SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/compare/function_fields.py");

pub const GP: [&str; 11] =
    ["gp", "-q", "-f", "-D", "parisizemax=2G", "-D", "debugmem=0", "-D", "nbthreads=1", "-D", "colors=no"];

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Contender {
    Sumsq,
    Direct,
    ExpertGp,
    PlainGp,
    Sage,
}

impl Contender {
    /// Those that can answer all of these requests, beside sumsq.
    pub fn rivals(requests: &[Request]) -> impl Iterator<Item = Self> {
        let rivals: &[Self] = match requests.iter().filter(|request| request.q.is_some()).count() {
            0 if requests.iter().any(|request| request.asks_for_squares() || request.form.is_some()) => {
                &[Self::PlainGp]
            }
            0 => &[Self::Direct, Self::ExpertGp, Self::PlainGp],
            all if all == requests.len() => &[Self::Sage],
            _ => &[],
        };
        rivals.iter().copied()
    }

    /// Runs on one core, with `limit` seconds for each request.
    pub fn run(self, requests: &[Request], limit: u32) -> Result<Run> {
        match self {
            Self::Sumsq => run_sumsq(requests.iter(), 1, &[], limit),
            Self::Direct => run_sumsq(requests.iter(), 1, &["--route", "direct"], limit),
            Self::ExpertGp => run_gp(include_str!("local_norms.gp"), "prepare", requests, limit),
            Self::PlainGp => {
                run_gp(concat!(include_str!("baseline.gp"), include_str!("forms.gp")), "nfinit", requests, limit)
            }
            Self::Sage => {
                let (command, input) = (
                    ["sage", SAGE_SCRIPT, &limit.to_string()],
                    requests.iter().map(json_line).collect::<Result<String>>()?,
                );
                measure(&command, &input, requests.len(), plain_answer)
            }
        }
    }
}

impl fmt::Display for Contender {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Sumsq => "sumsq",
            Self::Direct => "sumsq, direct route",
            Self::ExpertGp => "gp, local norms",
            Self::PlainGp => "plain gp",
            Self::Sage => "Sage",
        })
    }
}

pub fn has_sage() -> bool {
    Command::new("sage").arg("--version").output().is_ok_and(|output| output.status.success())
}

fn json_line(request: &Request) -> Result<String> {
    Ok(serde_json::to_string(request)? + "\n")
}

pub fn run_sumsq(
    requests: impl IntoIterator<Item = impl Borrow<Request>>,
    jobs: usize,
    options: &[&str],
    limit: u32,
) -> Result<Run> {
    let (mut input, mut has_q) = (String::new(), Vec::new());
    for request in requests {
        input += &json_line(request.borrow())?;
        has_q.push(request.borrow().q.is_some());
    }
    let (jobs, limit) = (jobs.to_string(), limit.to_string());
    let command = [&[crate::measure::sumsq(), "batch", "--jobs", &jobs, "--timeout", &limit], options].concat();
    let mut run = measure(&command, &input, has_q.len(), protocol_answer)?;
    // A function field has no canonical Pythagoras element.
    for (answer, _) in run.answers.iter_mut().zip(has_q).filter(|(_, has_q)| *has_q) {
        *answer = answer.take().map(|answer| answer.split(' ').take(2).collect::<Vec<_>>().join(" "));
    }
    Ok(run)
}

fn run_gp(algorithms: &str, prepare: &str, requests: &[Request], limit: u32) -> Result<Run> {
    let mut script = format!("{algorithms}\nPREPARE = {prepare};\nLIMIT = {limit};\n{}", include_str!("driver.gp"));
    for request in requests {
        let field = request.field.as_deref().unwrap_or("x");
        script += &match &request.element {
            Some(a) if request.asks_for_squares() => format!("asksquares({field}, {a})\n"),
            Some(a) => format!("asklength({field}, {a})\n"),
            None if let Some(form) = &request.form => format!("askform({field}, [{}])\n", form.join(", ")),
            None => format!("askfield({field})\n"),
        };
    }
    measure(&GP, &script, requests.len(), plain_answer)
}

pub fn plain_answer(line: &str) -> Option<String> {
    (line != "unanswered").then(|| line.into())
}

fn protocol_answer(line: &str) -> Option<String> {
    let answer: Value = serde_json::from_str(line).ok().filter(|answer: &Value| answer.get("error").is_none())?;
    let values = ["length", "level", "pythagoras_number", "pythagoras_element", "anisotropic_dimension"]
        .into_iter()
        .filter_map(|key| answer.get(key));
    Some(values.map(|value| value.to_string().replace('"', "")).collect::<Vec<_>>().join(" "))
}
