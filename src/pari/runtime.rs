//! PARI's state: started once for the process and once for each thread, on first use.

use super::ffi;
use crate::error::{Error, Result};
use std::alloc::{self, Layout};
use std::cell::RefCell;
use std::ffi::c_char;
use std::ptr;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

const FIRST_STACK_BYTES: usize = 8 << 20;
const SMALLEST_STACK_BYTES: usize = 64 << 10;
const STACK_ALIGNMENT: usize = 4096;

static STACK_LIMIT: AtomicUsize = AtomicUsize::new(2 << 30);

/// Sets how many bytes of PARI stack each thread may use. The default is 2 GiB.
///
/// A stack starts at 8 MiB and grows on demand. A call that needs more than the limit returns
/// [`Error::StackOverflow`], and the next call works.
///
/// ```
/// sumsq::set_stack_limit(8 << 30);
/// ```
#[doc(alias = "parisizemax")]
pub fn set_stack_limit(bytes: usize) {
    STACK_LIMIT.store(bytes.max(SMALLEST_STACK_BYTES) / STACK_ALIGNMENT * STACK_ALIGNMENT, Ordering::Relaxed);
}

/// The version of the libpari that is linked, such as `2.15.2`.
///
/// ```
/// assert!(sumsq::pari_version().starts_with("2."));
/// ```
pub fn pari_version() -> String {
    // SAFETY: a constant in libpari's data.
    let code = unsafe { ffi::paricfg_version_code };
    format!("{}.{}.{}", code >> 16, (code >> 8) & 0xff, code & 0xff)
}

/// What `pari_thread_start` copies into each new thread.
struct GlobalState(ffi::pari_global_state);

// SAFETY: its one pointer, the table of variable priorities, is never written or freed.
unsafe impl Send for GlobalState {}
// SAFETY: as above.
unsafe impl Sync for GlobalState {}

fn global_state() -> &'static GlobalState {
    static STATE: OnceLock<GlobalState> = OnceLock::new();
    STATE.get_or_init(|| {
        // SAFETY: the state is plain data, for which zero is valid. `OnceLock` lets one thread in,
        // and `gen_0` is null exactly until somebody has initialised PARI.
        unsafe {
            let mut state: ffi::pari_global_state = std::mem::zeroed();
            if ffi::gen_0.is_null() {
                ffi::sumsq_start_process(&mut state);
                ffi::pariErr = Box::leak(Box::new(silent_output()));
            } else {
                describe_fresh_pari(&mut state);
            }
            GlobalState(state)
        }
    })
}

/// The host initialised PARI, in a thread whose state we cannot read: fill in what `pari_var_init`
/// would have set.
fn describe_fresh_pari(state: &mut ffi::pari_global_state) {
    // SAFETY: the shim returns a constant.
    let last = unsafe { ffi::sumsq_max_variable() };
    let priorities: Vec<i64> = std::iter::once(1 - i64::MAX).chain((0..=last).map(|variable| -variable)).collect();
    state.bitprec = 128;
    state.varpriority = priorities.leak()[1..].as_mut_ptr();
    state.varstate.nvar = 10;
    state.varstate.max_avail = last;
    state.varstate.min_priority = -last;
}

fn silent_output() -> ffi::PariOUT {
    extern "C" fn drop_character(_: c_char) {}
    extern "C" fn drop_text(_: *const c_char) {}
    extern "C" fn flush() {}
    ffi::PariOUT { putch: Some(drop_character), puts: Some(drop_text), flush: Some(flush) }
}

/// A PARI stack of fixed size. PARI's own growing stacks reserve their maximum in address space,
/// which `ulimit -v` refuses.
struct StackMemory {
    start: *mut u8,
    layout: Layout,
}

impl StackMemory {
    fn allocate(bytes: usize) -> Result<Self> {
        let refusal = || Error::Limit(format!("out of memory: the system refused a PARI stack of {} MiB", bytes >> 20));
        let layout = Layout::from_size_align(bytes, STACK_ALIGNMENT).map_err(|_| refusal())?;
        // SAFETY: the size is at least `SMALLEST_STACK_BYTES`, so not zero.
        let start = unsafe { alloc::alloc(layout) };
        if start.is_null() { Err(refusal()) } else { Ok(Self { start, layout }) }
    }

    fn describe(&self, stack: &mut ffi::pari_mainstack) {
        let (bottom, size) = (self.start.expose_provenance() as u64, self.layout.size());
        (stack.vbot, stack.bot, stack.top) = (bottom, bottom, bottom + size as u64);
        (stack.size, stack.rsize, stack.vsize, stack.memused) = (size, size, 0, 0);
    }
}

impl Drop for StackMemory {
    fn drop(&mut self) {
        // SAFETY: allocated with this layout, and no PARI value outlives the scope that made it.
        unsafe { alloc::dealloc(self.start, self.layout) }
    }
}

/// One thread's share of PARI.
pub(super) struct ThreadState {
    /// Behind a raw pointer because PARI keeps the address.
    thread: *mut ffi::pari_thread,
    memory: StackMemory,
    /// False on a thread where the host had started PARI: we only lend it our stack.
    is_ours: bool,
}

impl ThreadState {
    fn start() -> Result<Self> {
        let global = global_state();
        let memory = StackMemory::allocate(FIRST_STACK_BYTES.min(STACK_LIMIT.load(Ordering::Relaxed)))?;
        // SAFETY: `pari_thread` is plain data. Its stack and global state are filled in before
        // PARI reads them, and it lives until `drop` has closed the thread.
        unsafe {
            let mut thread: Box<ffi::pari_thread> = Box::new(std::mem::zeroed());
            thread.gs = global.0;
            memory.describe(&mut thread.st);
            let state = Self { thread: Box::into_raw(thread), memory, is_ours: ffi::sumsq_thread_is_started() == 0 };
            if state.is_ours {
                ffi::sumsq_start_thread(state.thread);
            }
            Ok(state)
        }
    }

    pub fn stack(&self) -> *mut ffi::pari_mainstack {
        // SAFETY: `thread` is live; this only computes the address of a field.
        unsafe { ptr::addr_of_mut!((*self.thread).st) }
    }

    /// Forgets whatever an abandoned call left behind: clones, evaluator frames, half-built caches.
    pub fn restart(&mut self) {
        if self.is_ours {
            // SAFETY: we started this thread, and hold no value in PARI's heap or stack.
            unsafe {
                ffi::sumsq_close_thread();
                ffi::sumsq_start_thread(self.thread);
            }
        }
    }

    /// Replaces the stack by a larger one, between scopes.
    pub fn grow(&mut self) -> Result<()> {
        let (size, limit) = (self.memory.layout.size(), STACK_LIMIT.load(Ordering::Relaxed));
        if size >= limit {
            return Err(Error::StackOverflow { limit });
        }
        self.resize(size.saturating_mul(4).min(limit))
    }

    fn resize(&mut self, bytes: usize) -> Result<()> {
        self.memory = StackMemory::allocate(bytes)?;
        // SAFETY: no scope is open, so PARI is not using the description.
        self.memory.describe(unsafe { &mut *self.stack() });
        Ok(())
    }

    fn obey_limit(&mut self) -> Result<()> {
        let limit = STACK_LIMIT.load(Ordering::Relaxed);
        if self.memory.layout.size() > limit { self.resize(limit) } else { Ok(()) }
    }
}

impl Drop for ThreadState {
    fn drop(&mut self) {
        // SAFETY: the raw pointer keeps `ThreadState` on the thread that started it. The box is
        // freed after PARI has let go of it.
        unsafe {
            if self.is_ours {
                ffi::sumsq_close_thread();
            }
            drop(Box::from_raw(self.thread));
        }
    }
}

/// Runs `work` with this thread's state, starting PARI if need be.
#[inline]
pub(super) fn with_thread_state<T>(mut work: impl FnMut(&mut ThreadState) -> Result<T>) -> Result<T> {
    thread_local!(static STATE: RefCell<Option<ThreadState>> = const { RefCell::new(None) });
    STATE
        .try_with(|cell| {
            let mut slot = cell.try_borrow_mut().map_err(|_| Error::internal("PARI scopes were nested"))?;
            let state = match &mut *slot {
                Some(state) => state,
                empty => empty.insert(ThreadState::start()?),
            };
            state.obey_limit()?;
            work(state)
        })
        // Called from another thread-local's destructor, after ours has run.
        .unwrap_or_else(|_| work(&mut ThreadState::start()?))
}
