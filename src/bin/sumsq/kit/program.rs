//! The program under test, which may crash, stall or write anything at all.

use crate::stream::complain;
use anyhow::{Context, Result};
use nix::sys::signal::{Signal, killpg};
use nix::unistd::Pid;
use serde_json::{Map, Value};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::iterator::Signals;
use std::ffi::OsString;
use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};
use sumsq::limits::TEXT_BYTES;
use sumsq::oracle::internals::{Case, Reply};

/// How much of the end of its standard error is kept, to explain a crash or a stall.
const LAST_WORDS_BYTES: usize = 400;

/// How long it has to exit by itself once its input or output is closed.
const GRACE: Duration = Duration::from_millis(500);
const POLL: Duration = Duration::from_millis(20);

/// The process group that is running, for the thread that waits for signals.
static GROUP: Mutex<Option<Pid>> = Mutex::new(None);

/// Starts the command when it is needed, and again after anything but an answer.
pub struct Program {
    command: Vec<OsString>,
    /// Zero is no limit.
    timeout: Duration,
    process: Option<Process>,
    requests: u64,
    has_quoted_a_stall: bool,
}

impl Program {
    /// `command` is not empty.
    pub fn new(command: Vec<OsString>, timeout: Duration) -> Result<Self> {
        // The program has a process group of its own, so Ctrl-C does not reach it.
        let mut signals = Signals::new([SIGINT, SIGTERM])?;
        thread::Builder::new().spawn(move || {
            for signal in &mut signals {
                let mut group = lock(&GROUP);
                kill(&mut group);
                let _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        })?;
        Ok(Self { command, timeout, process: None, requests: 0, has_quoted_a_stall: false })
    }

    /// Fails only if the command cannot be started.
    pub fn ask(&mut self, case: &Case) -> Result<Reply> {
        let mut process = self.process.take().map_or_else(|| Process::start(&self.command), Ok)?;
        self.requests += 1;
        let reply = process.ask(case, self.requests, self.timeout);
        match reply {
            Reply::Answer(_) => self.process = Some(process),
            // An interpreter that meets a typo reports it, and waits.
            Reply::Stall if !self.has_quoted_a_stall && !process.last_words().is_empty() => {
                complain(format!(
                    "before the program fell silent, its standard error ended with: {}",
                    process.last_words()
                ));
                self.has_quoted_a_stall = true;
            }
            _ => {}
        }
        Ok(reply)
    }

    /// Lets the program end as it would at the end of a file. The next request starts it afresh.
    pub fn stop(&mut self) {
        if let Some(mut process) = self.process.take() {
            process.requests = None;
            process.wait_briefly();
        }
    }
}

/// Each pipe has a thread, so that none can block us. Dropping this kills the whole process group.
struct Process {
    child: Child,
    requests: Option<Sender<String>>,
    lines: Receiver<Vec<u8>>,
    last_words: Arc<Mutex<Vec<u8>>>,
    /// Disconnected once standard error has been read to its end.
    has_fallen_silent: Receiver<()>,
}

impl Process {
    fn start(command: &[OsString]) -> Result<Self> {
        let mut group = lock(&GROUP);
        let mut child = Command::new(&command[0])
            .args(&command[1..])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .process_group(0)
            .spawn()
            .with_context(|| format!("cannot start {}", command[0].display()))?;
        *group = Some(Pid::from_raw(child.id().cast_signed()));
        drop(group);

        let pipes = child.stdin.take().zip(child.stdout.take()).zip(child.stderr.take());
        let ((mut stdin, stdout), stderr) = pipes.expect("all three are piped");
        let (requests, to_write) = mpsc::channel::<String>();
        let (line_sender, lines) = mpsc::sync_channel(0);
        let (is_speaking, has_fallen_silent) = mpsc::channel();
        let process = Self { child, requests: Some(requests), lines, last_words: Arc::default(), has_fallen_silent };
        let last_words = process.last_words.clone();
        let helper = || thread::Builder::new().stack_size(128 << 10);
        helper().spawn(move || to_write.iter().try_for_each(|request| stdin.write_all(request.as_bytes())))?;
        helper().spawn(move || forward_lines(stdout, &line_sender))?;
        helper().spawn(move || {
            keep_the_end(stderr, &last_words);
            drop(is_speaking);
        })?;
        Ok(process)
    }

    fn ask(&mut self, case: &Case, id: u64, timeout: Duration) -> Reply {
        // If the program has closed its input, what it does next is the reply.
        let _ = self.requests.as_ref().map(|requests| requests.send(format!("{}\n", case.clone().with("id", id))));
        let start = Instant::now();
        let mut has_exited = false;
        while timeout.is_zero() || start.elapsed() < timeout {
            match self.lines.recv_timeout(if has_exited { GRACE } else { POLL }) {
                Ok(line) if line.len() > TEXT_BYTES => return garbage("a line that does not end", &line),
                Ok(line) if line.trim_ascii().is_empty() => {}
                Ok(line) => return read_answer(&line, id),
                // A child of the program may hold the pipe open after the program has gone.
                Err(RecvTimeoutError::Timeout) if !has_exited => {
                    has_exited = matches!(self.child.try_wait(), Ok(Some(_)))
                }
                Err(_) => return self.crash(),
            }
        }
        Reply::Stall
    }

    fn crash(&mut self) -> Reply {
        let status = self.wait_briefly();
        kill(&mut lock(&GROUP));
        let _ = self.has_fallen_silent.recv_timeout(GRACE);
        Reply::Crash(status, self.last_words())
    }

    fn last_words(&self) -> String {
        String::from_utf8_lossy(&lock(&self.last_words)).trim().into()
    }

    fn wait_briefly(&mut self) -> Option<ExitStatus> {
        let start = Instant::now();
        loop {
            match self.child.try_wait() {
                Ok(None) if start.elapsed() < GRACE => thread::sleep(Duration::from_millis(1)),
                status => return status.ok().flatten(),
            }
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        kill(&mut lock(&GROUP));
        // In case it has left its group.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

fn kill(group: &mut Option<Pid>) {
    // This fails if they have all gone already.
    let _ = group.take().map(|group| killpg(group, Signal::SIGKILL));
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Reads no further ahead than one line, and cuts a line just past the limit.
fn forward_lines(stdout: impl Read, lines: &SyncSender<Vec<u8>>) {
    let mut reader = BufReader::new(stdout);
    loop {
        let mut line = Vec::new();
        let read = reader.by_ref().take(TEXT_BYTES as u64 + 1).read_until(b'\n', &mut line);
        if !matches!(read, Ok(1..)) || lines.send(line).is_err() {
            return;
        }
    }
}

fn keep_the_end(mut stderr: impl Read, kept: &Mutex<Vec<u8>>) {
    let mut buffer = [0; 8192];
    while let Ok(count @ 1..) = stderr.read(&mut buffer) {
        let mut kept = lock(kept);
        kept.extend_from_slice(&buffer[..count]);
        let excess = kept.len().saturating_sub(LAST_WORDS_BYTES);
        kept.drain(..excess);
    }
}

/// An answer need not echo the `id`, but one that does must have it right.
fn read_answer(line: &[u8], id: u64) -> Reply {
    let Ok(mut answer) = serde_json::from_slice::<Map<String, Value>>(line) else {
        return garbage("a line that is not a JSON object", line);
    };
    match answer.remove("id") {
        Some(echo) if echo != id && echo.as_str() != Some(&id.to_string()) => {
            garbage("an answer with the wrong id", line)
        }
        _ => Reply::Answer(answer),
    }
}

fn garbage(cause: &'static str, line: &[u8]) -> Reply {
    Reply::Garbage(cause, String::from_utf8_lossy(&line[..line.len().min(LAST_WORDS_BYTES)]).trim().into())
}
