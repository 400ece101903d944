//! Deadlines and cancellation.

use super::watchdog::{self, Exposure, Registration};
use crate::pari::error::{Cause, Error, Result};
use std::cell::{Cell, RefCell};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// A time limit, and a handle to cancel work from another thread. Clones share their state.
///
/// Work inside [`run`](Self::run) stops with [`Error::Undecided`](crate::Error::Undecided) once the time has passed or
/// [`cancel`](Self::cancel) was called. That is noticed between PARI calls; after
/// [`enable_interrupts`](crate::enable_interrupts), inside them too.
///
/// With no deadline in force, a hard factorisation or norm equation is given up after a fixed
/// effort. Under a deadline it goes on until the deadline.
///
/// ```
/// use std::time::Duration;
/// use sumsq::{Deadline, Error, Length, NumberField};
///
/// // Two primes of 100 and 101 digits: the length depends on what they are modulo 4.
/// let hard = NumberField::rationals()?.element("(10^99 + 289) * (10^100 + 949)")?;
/// match Deadline::after(Duration::from_millis(50)).run(|| hard.length()) {
///     Err(Error::Undecided(known)) => assert!(known.at_least <= Length::Two),
///     other => panic!("{other:?}"),
/// }
/// # Ok::<(), Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Deadline {
    at: Option<Instant>,
    is_cancelled: Arc<AtomicBool>,
    /// Deadlines that end this one too.
    outer: Vec<Deadline>,
}

impl Deadline {
    /// A deadline this long from now.
    pub fn after(duration: Duration) -> Self {
        Self { at: Instant::now().checked_add(duration), ..Self::never() }
    }

    /// No time limit: the work stops only when it is cancelled.
    pub fn never() -> Self {
        Self { at: None, is_cancelled: Arc::default(), outer: Vec::new() }
    }

    /// Stops all present and future work under this deadline or its clones.
    ///
    /// ```
    /// let deadline = sumsq::Deadline::never();
    /// deadline.clone().cancel();
    /// assert!(deadline.run(|| sumsq::NumberField::new("x^2 + 1")).is_err());
    /// ```
    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    /// Runs `work` on this thread under the deadline. Deadlines nest; the first to expire counts.
    ///
    /// ```
    /// let deadline = sumsq::Deadline::after(std::time::Duration::from_secs(60));
    /// assert_eq!(deadline.run(|| sumsq::NumberField::new("x^2 + 1")?.level())?, sumsq::Length::One);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        struct Leave;
        impl Drop for Leave {
            fn drop(&mut self) {
                DEPTH.set(DEPTH.get() - 1);
                let _ = THREAD.try_with(|thread| {
                    thread.own.borrow_mut().pop();
                    thread.watched.leave();
                });
            }
        }
        DEPTH.set(DEPTH.get() + 1);
        let _ = THREAD.try_with(|thread| {
            thread.own.borrow_mut().push(self.clone());
            thread.watched.enter(self);
        });
        let _leave = Leave;
        work()
    }

    /// Passes this thread's deadlines on to tasks that other threads may run, as with rayon.
    ///
    /// A deadline belongs to a thread. So by itself it would not reach the tasks, and it would reach any unrelated task
    /// that this thread takes up while it waits. Here `spawn` runs with no deadline, and each task runs its work
    /// through the [`TaskDeadline`].
    ///
    /// ```
    /// use rayon::prelude::*;
    /// use sumsq::{Deadline, NumberField, Result};
    ///
    /// let field = NumberField::new("x^2 - 2")?;
    /// let lengths = || Deadline::in_tasks(|deadline| {
    ///     (1..50).into_par_iter().map(|n| deadline.run(|| field.element(n)?.length())).collect::<Result<Vec<_>>>()
    /// });
    /// assert_eq!(Deadline::after(std::time::Duration::from_secs(60)).run(lengths)?.len(), 49);
    /// assert!(Deadline::after(std::time::Duration::ZERO).run(lengths).is_err());
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn in_tasks<T>(spawn: impl FnOnce(&TaskDeadline) -> T) -> T {
        let deadline = TaskDeadline(Self::current());
        suspended(|| spawn(&deadline))
    }

    /// The deadlines that are in force on this thread, as one.
    fn current() -> Option<Self> {
        let outer = THREAD.try_with(|thread| thread.own.borrow().clone()).ok().filter(|_| is_in_force())?;
        Some(Self { at: outer.iter().filter_map(|deadline| deadline.at).min(), outer, ..Self::never() })
    }

    #[inline]
    fn is_cancelled(&self) -> bool {
        self.is_cancelled.load(Ordering::Relaxed) || self.outer.iter().any(Self::is_cancelled)
    }

    pub(in crate::pari) fn expiry(&self) -> Option<Cause> {
        if self.is_cancelled() {
            return Some(Cause::Cancelled);
        }
        self.at.is_some_and(|at| Instant::now() >= at).then_some(Cause::Timeout)
    }
}

/// The deadlines of one thread, or its having none, for tasks on others. [`Deadline::in_tasks`] makes it, and
/// has an example.
#[derive(Debug, Clone)]
pub struct TaskDeadline(Option<Deadline>);

impl TaskDeadline {
    /// Runs `work` under those deadlines, in place of any that this thread has.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        suspended(|| if let Some(deadline) = &self.0 { deadline.run(work) } else { work() })
    }
}

struct ThreadDeadlines {
    /// The same list as the watchdog's, readable without a lock.
    own: RefCell<Vec<Deadline>>,
    watched: Registration,
}

thread_local! {
    static DEPTH: Cell<usize> = const { Cell::new(0) };
    static THREAD: ThreadDeadlines = ThreadDeadlines { own: RefCell::default(), watched: Registration::new() };
}

/// Fails if a deadline of this thread has expired.
#[inline]
pub(crate) fn check() -> Result<()> {
    if !is_in_force() {
        return Ok(());
    }
    let expiry = THREAD.try_with(|thread| {
        let deadlines = thread.own.borrow();
        let flag = &thread.watched.may_be_overdue;
        if watchdog::is_running() && !flag.load(Ordering::Relaxed) {
            return deadlines.iter().any(Deadline::is_cancelled).then_some(Cause::Cancelled);
        }
        let expiry = deadlines.iter().find_map(Deadline::expiry);
        if expiry.is_none() {
            flag.store(false, Ordering::Relaxed);
        }
        expiry
    });
    expiry.ok().flatten().map_or(Ok(()), |cause| Err(Error::Stopped(cause)))
}

/// The same check, without waiting for the watchdog's word.
pub(in crate::pari) fn read_the_clock() -> Result<()> {
    let _ = THREAD.try_with(|thread| thread.watched.may_be_overdue.store(true, Ordering::Relaxed));
    check()
}

/// Runs `work` as if this thread had no deadline.
pub(crate) fn suspended<T>(work: impl FnOnce() -> T) -> T {
    struct Resume(usize, Vec<Deadline>);
    impl Drop for Resume {
        fn drop(&mut self) {
            DEPTH.set(self.0);
            replace_deadlines(std::mem::take(&mut self.1));
        }
    }
    if !is_in_force() {
        return work();
    }
    let _resume = Resume(DEPTH.replace(0), replace_deadlines(Vec::new()));
    work()
}

fn replace_deadlines(deadlines: Vec<Deadline>) -> Vec<Deadline> {
    let replace = |thread: &ThreadDeadlines| {
        thread.watched.replace(&deadlines);
        thread.own.replace(deadlines)
    };
    THREAD.try_with(replace).unwrap_or_default()
}

/// Lets the watchdog signal this thread until the result is dropped.
#[inline]
pub(in crate::pari) fn expose_to_interrupts() -> Option<Exposure> {
    is_in_force().then(Exposure::begin).flatten()
}

/// Whether the caller has taken charge of how long the work may last.
#[inline]
pub(crate) fn is_in_force() -> bool {
    DEPTH.get() > 0
}

/// Whether one very long PARI call would still be stopped in time.
pub(crate) fn can_stop_a_running_call() -> bool {
    is_in_force() && watchdog::can_interrupt()
}

/// Ends an open-ended search that has spent its default effort, unless a deadline will end it.
pub(crate) fn give_up_if(effort_is_spent: bool) -> Result<()> {
    if effort_is_spent && !is_in_force() { Err(Error::Stopped(Cause::GaveUp)) } else { check() }
}
