//! Keeping a deadline through one long call that no interrupt can stop.

use super::deadline::{self, Deadline};
use super::start::WE_STARTED_PARI;
use crate::pari::error::{Error, Result};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{panic, thread};

/// How often the caller looks at its deadline.
const PAUSE: Duration = Duration::from_millis(5);

/// With this many calls left behind, the next one waits for one of them to end.
const MAX_LEFT_BEHIND: usize = 4;

static LEFT_BEHIND: AtomicUsize = AtomicUsize::new(0);

/// Counts a call as left behind. It waits in the channel until the call's thread ends.
struct LeftBehind;

impl Drop for LeftBehind {
    fn drop(&mut self) {
        LEFT_BEHIND.fetch_sub(1, Ordering::Relaxed);
    }
}

/// Under a deadline that cannot interrupt, runs `work` on another thread and waits only until the deadline. The thread
/// then finishes its current PARI call, and ends.
///
/// A host that started PARI may close it after our last call has returned, so there the work stays on this thread.
pub(in crate::pari) fn within_deadline<T: Send + 'static>(
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    if !deadline::is_in_force() || deadline::can_stop_a_running_call() || !WE_STARTED_PARI.load(Ordering::Relaxed) {
        return work();
    }
    while deadline::check().map(|()| LEFT_BEHIND.load(Ordering::Relaxed) >= MAX_LEFT_BEHIND)? {
        thread::sleep(PAUSE);
    }
    let ((report, reported), (mark, marks)) = (mpsc::channel(), mpsc::channel());
    let limit = Deadline::in_tasks(Clone::clone);
    let worker = super::scope::new_thread().spawn(move || {
        let _marks = marks;
        // The caller may have left.
        drop(report.send(limit.run(work)));
    });
    let worker = worker.map_err(Error::no_thread)?;
    loop {
        match reported.recv_timeout(PAUSE) {
            Err(RecvTimeoutError::Timeout) => deadline::read_the_clock().inspect_err(|_| {
                LEFT_BEHIND.fetch_add(1, Ordering::Relaxed);
                drop(mark.send(LeftBehind));
            })?,
            outcome => {
                worker.join().unwrap_or_else(|panic| panic::resume_unwind(panic));
                return outcome.unwrap_or(Err(Error::Misuse("a thread gave no result")));
            }
        }
    }
}
