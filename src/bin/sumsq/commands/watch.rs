//! One long request: its progress bar, and Ctrl-C.

use crate::protocol::{Answer, Progress, Request, Solver, Watcher};
use crate::stream::INTERRUPTED;
use anyhow::Result;
use indicatif::{ProgressBar, ProgressStyle};
use signal_hook::{consts::SIGINT, iterator::Signals};
use std::io::{self, IsTerminal};
use std::process::{self, ExitCode};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant};
use sumsq::Deadline;

/// Shorter work gets no progress bar.
const PATIENCE: Duration = Duration::from_millis(300);

/// Answers a request, and shows what is finished even after Ctrl-C.
pub fn answer_watched(
    mut request: Request<'static>,
    show: impl FnOnce(&Request, Answer) -> Result<ExitCode>,
) -> Result<ExitCode> {
    let bar = io::stderr().is_terminal().then(|| {
        let style = ProgressStyle::with_template("{wide_bar} {msg}, {elapsed}").expect("the template is valid");
        ProgressBar::no_length().with_style(style)
    });
    request.settings.survey.watcher = bar.clone().map(|bar| {
        let start = Instant::now();
        Watcher(Arc::new(move |progress| {
            if start.elapsed() > PATIENCE {
                draw(&bar, progress);
            }
        }))
    });
    let (answer, was_interrupted) = until_ctrl_c(|| Solver::default().answer(&request));
    bar.iter().for_each(ProgressBar::finish_and_clear);
    let status = show(&request, answer);
    if was_interrupted { Ok(ExitCode::from(INTERRUPTED)) } else { status }
}

fn draw(bar: &ProgressBar, progress: Progress) {
    let (done, all, message) = match progress {
        Progress::Trace { trace, length, blocks_begun, blocks } => {
            (blocks_begun, blocks, format!("length {length} to trace {trace}"))
        }
        // The number of faces is known only at the end.
        Progress::Sail { faces, open_ridges } => {
            (faces, faces + open_ridges, format!("{faces} faces of the sail, {open_ridges} ridges to cross"))
        }
        Progress::Norm { norm, faces_begun, faces } => (faces_begun, faces, format!("classes to norm {norm}")),
    };
    bar.set_length(all as u64);
    bar.set_position(done as u64);
    bar.set_message(message);
}

/// The first Ctrl-C ends the work as a deadline would, and is reported. Any later one ends the program.
fn until_ctrl_c<T>(work: impl FnOnce() -> T) -> (T, bool) {
    static IS_OVER: AtomicBool = AtomicBool::new(false);
    let deadline = Deadline::never();
    let handle = deadline.clone();
    // If no thread can start, the signal keeps its default action.
    let _ = thread::Builder::new().spawn(move || {
        for _ in Signals::new([SIGINT]).iter_mut().flatten() {
            if IS_OVER.swap(true, Ordering::Relaxed) {
                process::exit(INTERRUPTED.into());
            }
            handle.cancel();
        }
    });
    (deadline.run(work), IS_OVER.swap(true, Ordering::Relaxed))
}
