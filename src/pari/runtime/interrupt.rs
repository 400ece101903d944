//! The signal that stops a running PARI call, and the decision whether its handler may jump.
//!
//! A jump is safe from code that holds no lock and is changing nothing but this thread's PARI state,
//! which is then thrown away. `vendor-notes.md` says why that holds for PARI and GMP.

use crate::pari::ffi;
use std::mem::zeroed;
use std::ptr;

/// Ignored by default and rarely used, so a stray one does no harm.
const SIGNAL: libc::c_int = libc::SIGURG;

/// A thread that can be signalled.
pub struct ThreadId(usize);

impl ThreadId {
    pub fn current() -> Self {
        // SAFETY: `pthread_self` always succeeds.
        Self(unsafe { libc::pthread_self() } as usize)
    }

    /// Asks the thread to abandon its PARI call. The watchdog calls this under a lock that the
    /// thread must take before it ends, so the thread is alive.
    pub fn interrupt(&self) {
        // SAFETY: the thread is alive, as above.
        unsafe { libc::pthread_kill(self.0 as libc::pthread_t, SIGNAL) };
    }
}

/// The signals that a thread blocks, one bit each.
#[derive(PartialEq)]
pub struct SignalMask(pub u64);

impl SignalMask {
    const SIGNALS: std::ops::RangeInclusive<libc::c_int> = 1..=64;

    fn current() -> Self {
        // SAFETY: with no new set, this only reports the old one, for which zero is valid.
        unsafe {
            let mut set = zeroed();
            libc::pthread_sigmask(libc::SIG_BLOCK, ptr::null(), &mut set);
            Self::of(&set)
        }
    }

    fn of(set: &libc::sigset_t) -> Self {
        // SAFETY: a valid set; a number that is no signal gives -1.
        let blocked = Self::SIGNALS.filter(|&signal| unsafe { libc::sigismember(set, signal) } == 1);
        Self(blocked.map(|signal| 1 << (signal - 1)).sum())
    }
}

/// The kernel delivers a thread's pending signals when any system call returns.
pub fn take_pending_signals() {
    SignalMask::current();
}

pub fn with_signals_blocked<T>(work: impl FnOnce() -> T) -> T {
    // SAFETY: zero is a valid set, and each is filled in before it is read.
    unsafe {
        let (mut all, mut before) = (zeroed(), zeroed());
        libc::sigfillset(&mut all);
        libc::pthread_sigmask(libc::SIG_BLOCK, &all, &mut before);
        let result = work();
        libc::pthread_sigmask(libc::SIG_SETMASK, &before, ptr::null_mut());
        result
    }
}

fn action_for(signal: libc::c_int) -> libc::sigaction {
    // SAFETY: with no new action, `sigaction` only reports the old one, for which zero is valid.
    unsafe {
        let mut action = zeroed();
        libc::sigaction(signal, ptr::null(), &mut action);
        action
    }
}

/// False once the host has put a handler over ours. Even if it calls ours, we must not jump across it.
pub fn handler_is_in_place() -> bool {
    action_for(SIGNAL).sa_sigaction == ffi::sumsq_on_signal as *const () as usize
}

pub use platform::{install_handler, mask_to_compare};

#[cfg(not(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64"))))]
mod platform {
    pub fn install_handler() -> bool {
        false
    }

    pub fn mask_to_compare() -> super::SignalMask {
        super::SignalMask(0)
    }
}

#[cfg(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64")))]
mod platform {
    use super::{SIGNAL, SignalMask, action_for, ffi};
    use crate::pari::runtime::start::WE_STARTED_PARI;
    use crate::pari::runtime::watchdog;
    use libc::{c_int, c_void};
    use std::ffi::CStr;
    use std::ops::Range;
    use std::sync::OnceLock;
    use std::sync::atomic::Ordering::Relaxed;
    use std::{mem, ptr, slice};

    /// The versions of PARI that `vendor-notes.md` covers.
    const EXAMINED_VERSIONS: [(i64, i64); 3] = [(2, 15), (2, 17), (2, 19)];

    /// Machine code of PARI or GMP.
    struct Code {
        addresses: Range<u64>,
        has_pari: bool,
        /// Linked statically, so that the host's own code lies among it.
        is_mixed: bool,
    }

    struct Setting {
        code: Vec<Code>,
        hosts_action: libc::sigaction,
    }

    /// Filled before the handler is installed.
    static SETTING: OnceLock<Setting> = OnceLock::new();

    /// Installs the handler, and says whether that was possible. To be called once.
    pub fn install_handler() -> bool {
        let Setting { code, hosts_action } =
            SETTING.get_or_init(|| Setting { code: find_code(), hosts_action: action_for(SIGNAL) });
        // The host's handler runs inside ours, on the stack and under the mask that it asked for.
        let kept_flags = if is_a_handler(hosts_action) { hosts_action.sa_flags } else { libc::SA_RESTART };
        let mut action = *hosts_action;
        action.sa_sigaction = ffi::sumsq_on_signal as *const () as usize;
        action.sa_flags = libc::SA_SIGINFO | kept_flags & (libc::SA_RESTART | libc::SA_ONSTACK);
        // SAFETY: a constant of libpari. The handler has the signature for SA_SIGINFO, and its judge is set first.
        unsafe {
            let version = (ffi::paricfg_version_code >> 16, (ffi::paricfg_version_code >> 8) & 0xff);
            ffi::sumsq_set_judge(Some(judge));
            EXAMINED_VERSIONS.contains(&version)
                && code.iter().any(|code| code.has_pari)
                && libc::sigaction(SIGNAL, &action, ptr::null_mut()) == 0
        }
    }

    /// Reading the mask takes a system call, and only a jump from mixed code needs it.
    pub fn mask_to_compare() -> SignalMask {
        let is_needed = SETTING.get().is_some_and(|setting| setting.code.iter().any(|code| code.is_mixed));
        if is_needed { SignalMask::current() } else { SignalMask(0) }
    }

    fn is_a_handler(action: &libc::sigaction) -> bool {
        ![libc::SIG_DFL, libc::SIG_IGN].contains(&action.sa_sigaction)
    }

    /// The code of each object that holds PARI or GMP, unless it holds `malloc` too, which takes locks.
    fn find_code() -> Vec<Code> {
        unsafe extern "C" fn visit(object: *mut libc::dl_phdr_info, _: usize, found: *mut c_void) -> c_int {
            // SAFETY: the loader passes a valid description, and `found` is the vector below.
            unsafe {
                let object = &*object;
                let name = if object.dlpi_name.is_null() { c"" } else { CStr::from_ptr(object.dlpi_name) };
                let is_named =
                    |library| name.to_string_lossy().rsplit('/').take(1).any(|file| file.starts_with(library));
                let is_gmp = is_named("libgmp.") || is_named("libgmp-");
                for segment in slice::from_raw_parts(object.dlpi_phdr, object.dlpi_phnum.into()) {
                    let start = object.dlpi_addr + segment.p_vaddr;
                    let addresses = start..start + segment.p_memsz;
                    let holds = |function: *const c_void| addresses.contains(&(function.addr() as u64));
                    let has_pari = holds(ffi::pari_err2str as *const c_void);
                    let is_code = segment.p_type == libc::PT_LOAD && segment.p_flags & libc::PF_X != 0;
                    let is_wanted = has_pari || is_gmp || holds(ffi::sumsq_gmp_code());
                    if is_code && is_wanted && !holds(libc::malloc as *const c_void) {
                        let is_mixed = !is_gmp && !is_named("libpari");
                        (*found.cast::<Vec<Code>>()).push(Code { addresses, has_pari, is_mixed });
                    }
                }
            }
            0
        }
        let mut found: Vec<Code> = Vec::new();
        // SAFETY: the callback matches the loader's contract.
        unsafe { libc::dl_iterate_phdr(Some(visit), (&raw mut found).cast()) };
        found
    }

    /// Whether a PARI call can have reached no code of the host's: by a callback, or by a signal handler,
    /// which shows in the mask unless it asked for `SA_NODEFER`.
    fn host_code_is_out_of_reach(mask_is_as_usual: bool) -> bool {
        let hides = |action: libc::sigaction| is_a_handler(&action) && action.sa_flags & libc::SA_NODEFER != 0;
        // SAFETY: the shim compares two pointers.
        let has_plain_gmp = unsafe { ffi::sumsq_gmp_has_its_own_allocator() } != 0;
        WE_STARTED_PARI.load(Relaxed)
            && has_plain_gmp
            && mask_is_as_usual
            && !SignalMask::SIGNALS.map(action_for).any(hides)
    }

    /// Runs in the signal handler, which jumps if this returns 1. If not, the watchdog tries again.
    unsafe extern "C" fn judge(signal: c_int, info: *mut c_void, context: *mut c_void, can_jump: c_int) -> c_int {
        let Some(setting) = SETTING.get() else { return 0 };
        // SAFETY: the kernel passes a `siginfo_t` and a `ucontext_t`. Nothing here locks or allocates, and
        // `errno` is put back for the code that was interrupted.
        unsafe {
            let is_for_one_thread = (*info.cast::<libc::siginfo_t>()).si_code == libc::SI_TKILL;
            let Some(usual_mask) = is_for_one_thread.then(watchdog::claim_signal).flatten() else {
                pass_on(&setting.hosts_action, signal, info, context);
                return 0;
            };
            let (context, errno) = (&*context.cast::<libc::ucontext_t>(), *libc::__errno_location());
            #[cfg(target_arch = "x86_64")]
            let counter = context.uc_mcontext.gregs[libc::REG_RIP as usize] as u64;
            #[cfg(target_arch = "aarch64")]
            let counter = context.uc_mcontext.pc;
            let is_safe = |code: &Code| {
                code.addresses.contains(&counter)
                    && (!code.is_mixed || host_code_is_out_of_reach(SignalMask::of(&context.uc_sigmask) == usual_mask))
            };
            let jumps = can_jump != 0 && setting.code.iter().any(is_safe);
            if jumps {
                // `longjmp` restores no mask.
                libc::pthread_sigmask(libc::SIG_SETMASK, &context.uc_sigmask, ptr::null_mut());
            }
            *libc::__errno_location() = errno;
            c_int::from(jumps)
        }
    }

    /// # Safety
    /// The arguments must be those that the kernel gave to the handler.
    unsafe fn pass_on(action: &libc::sigaction, signal: c_int, info: *mut c_void, context: *mut c_void) {
        type Plain = unsafe extern "C" fn(c_int);
        type Informed = unsafe extern "C" fn(c_int, *mut c_void, *mut c_void);
        // SAFETY: the flag says which of the two signatures the host's handler has.
        unsafe {
            match action.sa_sigaction {
                _ if !is_a_handler(action) => {}
                handler if action.sa_flags & libc::SA_SIGINFO == 0 => mem::transmute::<usize, Plain>(handler)(signal),
                handler => mem::transmute::<usize, Informed>(handler)(signal, info, context),
            }
        }
    }
}
