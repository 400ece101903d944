//! PARI's state: started once for the process and once for each thread, on first use.

use crate::pari::{Error, Result, ffi};
use std::alloc::{self, Layout};
use std::cell::RefCell;
use std::ffi::c_char;
use std::ptr;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

const FIRST_STACK_BYTES: usize = 8 << 20;
const SMALLEST_STACK_BYTES: usize = 64 << 10;
const STACK_ALIGNMENT: usize = 4096;
/// More than GMP's temporaries for a product of the largest polynomials that the limits allow.
const MAX_GMP_BYTES: usize = 256 << 20;

/// More than PARI allocates to start the process, and a thread.
const PROCESS_START_BYTES: usize = 6 << 20;
const THREAD_START_BYTES: usize = 2 << 20;

static STACK_LIMIT: AtomicUsize = AtomicUsize::new(2 << 30);

/// If so, PARI has none of the host's callbacks.
pub(in crate::pari) static WE_STARTED_PARI: AtomicBool = AtomicBool::new(false);

/// Sets how many bytes of PARI stack each thread may use. The default is 2 GiB.
///
/// A stack starts at 8 MiB and grows on demand. A call that needs more than the limit returns
/// [`Error::StackOverflow`](crate::Error::StackOverflow), and the next call works.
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

// SAFETY: its one pointer, the table of variable priorities, is never written again, or freed.
unsafe impl Send for GlobalState {}
// SAFETY: as above.
unsafe impl Sync for GlobalState {}

/// PARI raises an error if an allocation fails while it starts, when nothing can catch that yet. So we ask first.
fn require_room_to_start(bytes: usize) -> Result<()> {
    let refusal = |_| Error::Refused("out of memory: the system left too little to start PARI".into());
    StackMemory::allocate(bytes).map(std::hint::black_box).map(drop).map_err(refusal)
}

/// Starts PARI, unless somebody has.
pub(in crate::pari) fn start() -> Result<()> {
    global_state().map(drop)
}

fn global_state() -> Result<&'static GlobalState> {
    static STATE: OnceLock<GlobalState> = OnceLock::new();
    if STATE.get().is_none() {
        require_room_to_start(PROCESS_START_BYTES)?;
    }
    Ok(STATE.get_or_init(|| {
        // SAFETY: the state is plain data, for which zero is valid. `OnceLock` lets one thread in,
        // and `gen_0` is null exactly until somebody has initialised PARI.
        unsafe {
            let mut state: ffi::pari_global_state = std::mem::zeroed();
            if ffi::gen_0.is_null() {
                // From 2.17 on this multiplies many primes, and GMP keeps the temporaries on the C stack.
                with_c_stack(|| ffi::sumsq_start_process(&mut state));
                ffi::pariErr = Box::leak(Box::new(silent_output()));
                WE_STARTED_PARI.store(true, Ordering::Relaxed);
            } else {
                describe_fresh_pari(&mut state);
            }
            GlobalState(state)
        }
    }))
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

// SAFETY: plain memory, which only one scope uses at a time.
unsafe impl Send for StackMemory {}
// SAFETY: as above.
unsafe impl Sync for StackMemory {}

impl StackMemory {
    fn allocate(bytes: usize) -> Result<Self> {
        let refusal =
            || Error::Refused(format!("out of memory: the system refused a PARI stack of {} MiB", bytes >> 20));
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
pub(in crate::pari) struct ThreadState {
    /// Behind a raw pointer because PARI keeps the address.
    thread: *mut ffi::pari_thread,
    /// Shared only with a thread that is running in this one's place.
    memory: Arc<StackMemory>,
}

impl ThreadState {
    fn new() -> Result<Self> {
        let global = global_state()?.0;
        let memory = StackMemory::allocate(FIRST_STACK_BYTES.min(STACK_LIMIT.load(Ordering::Relaxed)))?;
        Ok(Self::with_stack(global, Arc::new(memory)))
    }

    fn with_stack(global: ffi::pari_global_state, memory: Arc<StackMemory>) -> Self {
        // SAFETY: `pari_thread` is plain data, for which zero is valid.
        let mut thread: Box<ffi::pari_thread> = Box::new(unsafe { std::mem::zeroed() });
        thread.gs = global;
        memory.describe(&mut thread.st);
        Self { thread: Box::into_raw(thread), memory }
    }

    /// Runs `work` with a state for the current thread, on this one's idle stack, and closes it.
    pub fn lend_stack<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        // SAFETY: `thread` is live, and PARI only reads this part.
        work(&mut Self::with_stack(unsafe { (*self.thread).gs }, self.memory.clone()))
    }

    pub fn is_the_hosts(&self) -> bool {
        self.owner() == ffi::SUMSQ_HOST
    }

    /// Asked before every scope, since the host may start and close PARI on this thread at any time.
    fn owner(&self) -> ffi::sumsq_owner {
        // SAFETY: the shim compares the address, and reads the heap only of a thread that was started.
        unsafe { ffi::sumsq_thread_owner(self.stack()) }
    }

    /// Starts PARI on this thread if nobody has. False if the host has: we then only lend it our stack.
    #[inline]
    pub fn claim(&mut self) -> Result<bool> {
        let owner = self.owner();
        if owner == ffi::SUMSQ_NOBODY {
            require_room_to_start(THREAD_START_BYTES)?;
            // SAFETY: the stack and the global state are filled in, and live until `drop` has closed the thread.
            unsafe { ffi::sumsq_start_thread(self.thread) };
        }
        Ok(owner != ffi::SUMSQ_HOST)
    }

    pub fn stack(&self) -> *mut ffi::pari_mainstack {
        // SAFETY: `thread` is live; this only computes the address of a field.
        unsafe { ptr::addr_of_mut!((*self.thread).st) }
    }

    /// Forgets whatever an abandoned call left behind: clones, evaluator frames, half-built caches.
    pub fn close(&mut self) {
        if self.owner() == ffi::SUMSQ_US {
            // SAFETY: we started this thread, and hold no value in PARI's heap or stack.
            unsafe { ffi::sumsq_close_thread() };
        }
    }

    /// Replaces the stack by a larger one, between scopes.
    pub fn grow(&mut self) -> Result<()> {
        let (size, limit) = (self.memory.layout.size(), STACK_LIMIT.load(Ordering::Relaxed));
        if size >= limit {
            return Err(Error::StackOverflow(limit));
        }
        let larger = size.saturating_mul(4).min(limit);
        self.resize(larger)?;
        // GMP aborts when `malloc` fails, so a stack must not take the last of the memory.
        let room_for_gmp = StackMemory::allocate(larger.min(MAX_GMP_BYTES)).map(std::hint::black_box);
        room_for_gmp.map(drop).or_else(|refusal| self.resize(size).and(Err(refusal)))
    }

    fn resize(&mut self, bytes: usize) -> Result<()> {
        self.memory = Arc::new(StackMemory::allocate(bytes)?);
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
        self.close();
        // SAFETY: the raw pointer kept `ThreadState` on its own thread, where PARI has let go of the box.
        drop(unsafe { Box::from_raw(self.thread) });
    }
}

/// Runs `work` with this thread's state.
#[inline]
pub(in crate::pari) fn with_thread_state<T>(mut work: impl FnMut(&mut ThreadState) -> Result<T>) -> Result<T> {
    thread_local!(static STATE: RefCell<Option<ThreadState>> = const { RefCell::new(None) });
    STATE
        .try_with(|cell| {
            let mut slot = cell.try_borrow_mut().map_err(|_| Error::Misuse("PARI scopes were nested"))?;
            let state = match &mut *slot {
                Some(state) => state,
                empty => empty.insert(ThreadState::new()?),
            };
            state.obey_limit()?;
            work(state)
        })
        // Called from another thread-local's destructor, after ours has run.
        .unwrap_or_else(|_| work(&mut ThreadState::new()?))
}

/// Moves to a fresh C stack if little is left: GMP keeps its smaller temporaries there, and PARI recurses.
#[inline]
pub(in crate::pari) fn with_c_stack<T>(work: impl FnOnce() -> T) -> T {
    with_c_stack_for(0, work)
}

/// The same, with so many bytes more.
#[inline]
pub(in crate::pari) fn with_c_stack_for<T>(bytes: usize, work: impl FnOnce() -> T) -> T {
    const NEEDED_BYTES: usize = 256 << 10;
    const SUPPLIED_BYTES: usize = 1 << 20;
    stacker::maybe_grow(NEEDED_BYTES + bytes, SUPPLIED_BYTES + bytes, work)
}
