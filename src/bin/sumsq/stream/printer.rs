//! Writing whole lines, and counting what was written.

use super::progress::Progress;
use crate::protocol::Answer;
use crate::render::one_line;
use std::collections::BTreeMap;
use std::io::{self, IsTerminal, Write};
use std::process::{self, ExitCode};
use std::sync::Mutex;
use std::thread;
use std::time::{Duration, Instant};
use sumsq::{Length, WittClass};

/// A write of at most this size to a pipe happens in full or not at all.
const ATOMIC_BYTES: usize = 4096;
const BUFFER_BYTES: usize = 64 << 10;

/// How long Ctrl-C waits for a write in progress, which a full pipe may block for ever.
const PATIENCE: Duration = Duration::from_millis(250);

/// The exit status after Ctrl-C.
pub const INTERRUPTED: u8 = 130;

/// Held during each write, so that Ctrl-C can end the process between two lines.
static WRITING: Mutex<()> = Mutex::new(());

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Answered,
    Undecided,
    Refused,
    /// The line asked nothing.
    Skipped,
}

/// What is printed for one item of input.
pub struct Report {
    /// Whole lines, for standard output.
    pub text: String,
    /// For standard error.
    pub complaint: Option<String>,
    /// For standard error too, unless the report before had the same.
    pub notes: Vec<String>,
    /// The file and line that the notes are about.
    pub source: Option<String>,
    pub verdict: Verdict,
    /// The level and Pythagoras number, to be counted.
    pub invariants: Option<(Length, Length)>,
    pub witt_class: Option<WittClass>,
}

impl Report {
    pub fn of(answer: &Answer, text: String) -> Self {
        let verdict = match &answer.error {
            None => Verdict::Answered,
            Some(failure) if failure.kind == "undecided" => Verdict::Undecided,
            Some(_) => Verdict::Refused,
        };
        let (invariants, witt_class) = (answer.level.zip(answer.pythagoras_number), answer.witt_class.clone());
        Self { text, complaint: None, notes: answer.notes.clone(), source: None, verdict, invariants, witt_class }
    }

    /// A line for a program, which finds the notes in it.
    pub fn json(answer: &Answer) -> Self {
        Self { notes: Vec::new(), ..Self::of(answer, answer.to_json() + "\n") }
    }
}

#[derive(Debug, Default)]
pub struct Tally {
    pub answered: u64,
    pub undecided: u64,
    pub refused: u64,
    pub skipped: u64,
    /// Fields by level and Pythagoras number.
    pub invariants: BTreeMap<(Length, Length), u64>,
    pub witt_classes: BTreeMap<WittClass, u64>,
}

impl Tally {
    pub fn total(&self) -> u64 {
        self.answered + self.undecided + self.refused
    }

    pub fn exit_status(&self) -> ExitCode {
        ExitCode::from(u8::from(self.answered < self.total()))
    }
}

/// Writes to standard error, which may be closed.
pub fn complain(message: impl std::fmt::Display) {
    let _ = io::stderr().write_all(format!("sumsq: {}\n", one_line(&message.to_string())).as_bytes());
}

/// Standard output, buffered.
#[derive(Default)]
pub struct Printer {
    buffer: String,
    tally: Tally,
    last_notes: Vec<String>,
    progress: Option<Progress>,
}

impl Printer {
    /// Makes Ctrl-C wait for the end of a line, and shows progress if there is a bar.
    pub(super) fn begin_stream(&mut self, progress: Option<Progress>) {
        self.progress = progress;
        // The handler runs on a thread. If none can start, the signal must keep its default action.
        if !thread::Builder::new().spawn(|| ()).is_ok_and(|probe| probe.join().is_ok()) {
            return;
        }
        let _ = ctrlc::set_handler(|| {
            let start = Instant::now();
            let mut between_lines = WRITING.try_lock();
            while between_lines.is_err() && start.elapsed() < PATIENCE {
                thread::sleep(Duration::from_millis(1));
                between_lines = WRITING.try_lock();
            }
            process::exit(INTERRUPTED.into())
        });
    }

    /// `text` must be whole lines.
    pub fn print(&mut self, text: &str) -> io::Result<()> {
        self.buffer.push_str(text);
        if self.buffer.len() >= BUFFER_BYTES { self.flush() } else { Ok(()) }
    }

    pub fn report(&mut self, report: &Report) -> io::Result<()> {
        match report.verdict {
            Verdict::Answered => self.tally.answered += 1,
            Verdict::Undecided => self.tally.undecided += 1,
            Verdict::Refused => self.tally.refused += 1,
            Verdict::Skipped => self.tally.skipped += 1,
        }
        if let Some(invariants) = report.invariants {
            *self.tally.invariants.entry(invariants).or_default() += 1;
        }
        if let Some(class) = &report.witt_class {
            *self.tally.witt_classes.entry(class.clone()).or_default() += 1;
        }
        if report.notes != self.last_notes {
            self.flush()?;
            let source = report.source.as_ref().map_or_else(String::new, |source| format!("{source}: "));
            self.without_bar(|| report.notes.iter().for_each(|note| complain(format!("{source}note: {note}"))));
            self.last_notes.clone_from(&report.notes);
        }
        self.print(&report.text)?;
        if let Some(complaint) = &report.complaint {
            self.flush()?;
            self.without_bar(|| complain(complaint));
        }
        Ok(())
    }

    pub fn flush(&mut self) -> io::Result<()> {
        if let Some(progress) = &self.progress {
            progress.bar.set_position(self.tally.total());
        }
        if self.buffer.is_empty() {
            return Ok(());
        }
        let write = || write_whole_lines(self.buffer.as_bytes());
        let written =
            if self.progress.is_some() && io::stdout().is_terminal() { self.without_bar(write) } else { write() };
        self.buffer.clear();
        written
    }

    /// Flushes, and replaces the progress bar by a summary.
    pub fn finish(mut self) -> io::Result<Tally> {
        self.flush()?;
        if let Some(Progress { bar, .. }) = self.progress.take() {
            bar.finish_and_clear();
            let Tally { answered, undecided, refused, .. } = self.tally;
            let seconds = bar.elapsed().as_secs_f64();
            complain(format!("{answered} answered, {undecided} undecided, {refused} refused, in {seconds:.2} s"));
        }
        Ok(std::mem::take(&mut self.tally))
    }

    fn without_bar<T>(&self, write: impl FnOnce() -> T) -> T {
        match &self.progress {
            Some(progress) => progress.bar.suspend(write),
            None => write(),
        }
    }
}

impl Drop for Printer {
    fn drop(&mut self) {
        if let Some(progress) = &self.progress {
            progress.bar.finish_and_clear();
        }
    }
}

fn write_whole_lines(mut lines: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    while !lines.is_empty() {
        let fitting = memchr::memrchr(b'\n', &lines[..lines.len().min(ATOMIC_BYTES)]);
        let end = fitting.or_else(|| memchr::memchr(b'\n', lines)).map_or(lines.len(), |newline| newline + 1);
        let _writing = WRITING.lock();
        stdout.write_all(&lines[..end])?;
        lines = &lines[end..];
    }
    stdout.flush()
}
