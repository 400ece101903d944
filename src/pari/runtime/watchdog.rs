//! The thread that notices passed deadlines, and signals the threads that are stuck in a PARI call.

use super::deadline::Deadline;
use super::interrupt::{self, SignalMask, ThreadId};
use std::cell::{Cell, RefCell};
use std::ops::Deref;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU8, AtomicU64};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;
use std::{ptr, thread};

/// How often the watchdog looks for overdue threads.
const PERIOD: Duration = Duration::from_millis(10);
/// How soon it signals again a thread that was not at a safe point.
const RETRY_PERIOD: Duration = Duration::from_millis(1);

// Where a thread is.
const OUTSIDE_PARI: u8 = 0;
const IN_PARI: u8 = 1;
const SIGNALLED_IN_PARI: u8 = 2;

// Where the watchdog is.
const ABSENT: u8 = 0;
const RUNNING: u8 = 1;
const LOST_IN_A_FORK: u8 = 2;

type Threads = Vec<Arc<Watched>>;

static THREADS: Mutex<Threads> = Mutex::new(Vec::new());
static WATCHDOG: AtomicU8 = AtomicU8::new(ABSENT);

thread_local! {
    /// Without a destructor, so that the signal handler may read it.
    static CURRENT: Cell<*const Watched> = const { Cell::new(ptr::null()) };
    static HELD_DURING_FORK: RefCell<Option<MutexGuard<'static, Threads>>> = const { RefCell::new(None) };
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// What the watchdog sees of a thread.
pub struct Watched {
    thread: ThreadId,
    deadlines: Mutex<Vec<Deadline>>,
    /// Set by the watchdog, so that the thread need not read the clock before every call.
    pub may_be_overdue: AtomicBool,
    position: AtomicU8,
    /// For how many rounds the watchdog's signal has been on its way. At 0, a signal is someone else's.
    rounds_in_transit: AtomicU8,
    usual_mask: AtomicU64,
}

impl Watched {
    pub fn enter(&self, deadline: &Deadline) {
        self.usual_mask.store(interrupt::mask_to_compare().0, Relaxed);
        lock(&self.deadlines).push(deadline.clone());
    }

    pub fn leave(&self) {
        lock(&self.deadlines).pop();
    }

    pub fn replace(&self, deadlines: &[Deadline]) {
        deadlines.clone_into(&mut lock(&self.deadlines));
        self.may_be_overdue.store(true, Relaxed);
    }

    /// Says whether the thread is stuck.
    fn interrupt_if_overdue(&self) -> bool {
        // A thread gets one period to notice by itself, so only long calls are signalled.
        let is_stuck = lock(&self.deadlines).iter().any(|deadline| deadline.expiry().is_some())
            && self.may_be_overdue.swap(true, Relaxed)
            && interrupt::handler_is_in_place();
        is_stuck && self.interrupt()
    }

    fn interrupt(&self) -> bool {
        let _until_it_is_sent = lock(&self.deadlines);
        let mark = |position| (position != OUTSIDE_PARI).then_some(SIGNALLED_IN_PARI);
        let is_in_pari = self.position.fetch_update(Relaxed, Relaxed, mark).is_ok();
        // One at a time, since a second that is sent while the handler starts would be taken for the
        // host's. One that is very late may have merged with the host's, and is sent again.
        let count = |rounds: u8| is_in_pari.then_some(rounds % u8::MAX + 1);
        if let Ok(0 | u8::MAX) = self.rounds_in_transit.fetch_update(Relaxed, Relaxed, count) {
            self.thread.interrupt();
        }
        is_in_pari
    }
}

fn with_current<T>(work: impl FnOnce(&Watched) -> T) -> Option<T> {
    // SAFETY: the pointer is null unless this thread's `Registration` keeps its target alive.
    unsafe { CURRENT.get().as_ref() }.map(work)
}

/// For the handler: if the watchdog sent this signal, the mask under which the thread entered its deadline.
pub fn claim_signal() -> Option<SignalMask> {
    with_current(|watched| {
        (watched.rounds_in_transit.swap(0, Relaxed) > 0).then(|| SignalMask(watched.usual_mask.load(Relaxed)))
    })?
}

/// This thread's entry in the watchdog's list.
pub struct Registration(Arc<Watched>);

impl Registration {
    pub fn new() -> Self {
        prepare_for_forks();
        let watched = Arc::new(Watched {
            thread: ThreadId::current(),
            deadlines: Mutex::default(),
            may_be_overdue: AtomicBool::new(false),
            position: AtomicU8::new(OUTSIDE_PARI),
            rounds_in_transit: AtomicU8::new(0),
            usual_mask: AtomicU64::new(0),
        });
        CURRENT.set(Arc::as_ptr(&watched));
        lock(&THREADS).push(Arc::clone(&watched));
        Self(watched)
    }
}

impl Deref for Registration {
    type Target = Watched;
    fn deref(&self) -> &Watched {
        &self.0
    }
}

impl Drop for Registration {
    fn drop(&mut self) {
        CURRENT.set(ptr::null());
        lock(&THREADS).retain(|watched| !Arc::ptr_eq(watched, &self.0));
    }
}

/// The time for which a thread may be signalled. No signal arrives after it, so none can make a
/// system call of the caller's fail with `EINTR`.
pub struct Exposure(());

impl Exposure {
    #[inline]
    pub fn begin() -> Option<Self> {
        if WATCHDOG.load(Relaxed) != RUNNING {
            return None;
        }
        with_current(|watched| watched.position.store(IN_PARI, Relaxed)).map(Self)
    }
}

impl Drop for Exposure {
    #[inline]
    fn drop(&mut self) {
        with_current(|watched| {
            if watched.position.swap(OUTSIDE_PARI, Relaxed) == SIGNALLED_IN_PARI {
                drop(lock(&watched.deadlines));
                interrupt::take_pending_signals();
                // Still set if ours merged with another, or if the thread blocks the signal.
                watched.rounds_in_transit.store(0, Relaxed);
            }
        });
    }
}

/// Installs the handler and starts the watchdog, the first time. Says whether interrupts work.
pub fn start() -> bool {
    static STARTED: OnceLock<()> = OnceLock::new();
    STARTED.get_or_init(|| {
        if interrupt::install_handler() {
            prepare_for_forks();
            spawn();
        }
    });
    can_interrupt()
}

#[inline]
pub fn is_running() -> bool {
    match WATCHDOG.load(Relaxed) {
        LOST_IN_A_FORK => WATCHDOG.compare_exchange(LOST_IN_A_FORK, ABSENT, Relaxed, Relaxed).is_ok() && spawn(),
        state => state == RUNNING,
    }
}

pub fn can_interrupt() -> bool {
    is_running() && interrupt::handler_is_in_place()
}

#[cold]
fn spawn() -> bool {
    let watch = || {
        loop {
            let stuck = lock(&THREADS).iter().filter(|watched| watched.interrupt_if_overdue()).count();
            thread::sleep(if stuck > 0 { RETRY_PERIOD } else { PERIOD });
        }
    };
    let builder = thread::Builder::new().name("sumsq-watchdog".into()).stack_size(64 << 10);
    // The new thread inherits the mask, so it takes none of the program's signals.
    let is_started = interrupt::with_signals_blocked(|| builder.spawn(watch).is_ok());
    WATCHDOG.store(if is_started { RUNNING } else { ABSENT }, Relaxed);
    is_started
}

/// A child has only the thread that forked. It must find no lock held, and start its own watchdog.
fn prepare_for_forks() {
    extern "C" fn before() {
        let _ = HELD_DURING_FORK.try_with(|held| held.replace(Some(lock(&THREADS))));
    }
    extern "C" fn in_parent() {
        let _ = HELD_DURING_FORK.try_with(RefCell::take);
    }
    extern "C" fn in_child() {
        if let Ok(Some(mut threads)) = HELD_DURING_FORK.try_with(RefCell::take) {
            threads.retain(|watched| Arc::as_ptr(watched) == CURRENT.get());
        }
        let _ = WATCHDOG.compare_exchange(RUNNING, LOST_IN_A_FORK, Relaxed, Relaxed);
    }
    static PREPARED: OnceLock<i32> = OnceLock::new();
    // SAFETY: three functions that live as long as the program.
    PREPARED.get_or_init(|| unsafe { libc::pthread_atfork(Some(before), Some(in_parent), Some(in_child)) });
}
