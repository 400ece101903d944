//! The time and peak memory of a whole process.

use anyhow::{Context, Result, ensure};
use std::fs::{self, File};
use std::process::Command;
use std::sync::OnceLock;
use std::time::Instant;

/// A short run is repeated, and the quickest counts.
const SECONDS_OF_REPEATS: f64 = 1.5;
const MAX_REPEATS: usize = 15;

/// The command that `--bin` names.
pub static OTHER_SUMSQ: OnceLock<String> = OnceLock::new();

/// The command that is timed.
pub fn sumsq() -> &'static str {
    OTHER_SUMSQ.get().map_or(env!("CARGO_BIN_EXE_sumsq"), String::as_str)
}

pub struct Run {
    pub seconds: f64,
    pub peak_mebibytes: f64,
    /// One for each request; `None` where it ran out of time or failed.
    pub answers: Vec<Option<String>>,
}

impl Run {
    pub fn answered(&self) -> usize {
        self.answers.iter().flatten().count()
    }
}

/// Runs a command that prints one line for each of `count` requests in its input.
pub fn measure(command: &[&str], input: &str, count: usize, read_answer: fn(&str) -> Option<String>) -> Result<Run> {
    let folder = tempfile::tempdir()?;
    let [requests, answers, errors, memory] =
        ["requests", "answers", "errors", "memory"].map(|name| folder.path().join(name));
    fs::write(&requests, input)?;
    let mut times = Vec::new();
    while times.len() < MAX_REPEATS && times.iter().sum::<f64>() < SECONDS_OF_REPEATS {
        let mut timed = Command::new("time");
        timed.args(["--quiet", "--format=%M", "--output"]).arg(&memory).args(command);
        timed.stdin(File::open(&requests)?).stdout(File::create(&answers)?).stderr(File::create(&errors)?);
        let start = Instant::now();
        timed.status().context("the benchmark needs GNU time")?;
        times.push(start.elapsed().as_secs_f64());
    }
    let answers: Vec<_> = fs::read_to_string(answers)?.lines().map(read_answer).collect();
    ensure!(
        answers.len() == count,
        "{} printed {} lines for {count} requests: {}",
        command[0],
        answers.len(),
        fs::read_to_string(errors)?
    );
    Ok(Run {
        seconds: times.into_iter().fold(f64::INFINITY, f64::min),
        peak_mebibytes: fs::read_to_string(memory)?.trim().parse::<f64>()? / 1024.0,
        answers,
    })
}
