//! The signal that stops a running PARI call.

use super::ffi;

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
    /// thread must take before it can leave its deadline, so the thread is alive.
    pub fn interrupt(&self) {
        // SAFETY: the thread is alive, as above.
        unsafe { libc::pthread_kill(self.0 as libc::pthread_t, SIGNAL) };
    }
}

/// Installs the handler, and says whether this platform has one. To be called once.
#[cfg(target_os = "linux")]
pub fn install_handler() -> bool {
    /// Registers the code of the object that holds PARI, and of GMP, unless it holds malloc too.
    unsafe extern "C" fn register(object: *mut libc::dl_phdr_info, _: usize, found: *mut libc::c_void) -> libc::c_int {
        // SAFETY: the loader passes a valid description, and `found` is the flag below.
        unsafe {
            let object = &*object;
            let is_gmp = !object.dlpi_name.is_null()
                && std::ffi::CStr::from_ptr(object.dlpi_name).to_string_lossy().contains("/libgmp");
            for segment in std::slice::from_raw_parts(object.dlpi_phdr, object.dlpi_phnum.into()) {
                let start = object.dlpi_addr + segment.p_vaddr;
                let code = start..start + segment.p_memsz;
                let holds = |function: *const ()| code.contains(&(function.addr() as u64));
                let is_pari = holds(ffi::pari_err2str as *const ());
                let is_code = segment.p_type == libc::PT_LOAD && segment.p_flags & libc::PF_X != 0;
                if is_code && (is_pari || is_gmp) && !holds(libc::malloc as *const ()) {
                    ffi::sumsq_allow_interrupts_in(code.start, code.end);
                    *found.cast::<bool>() |= is_pari;
                }
            }
        }
        0
    }

    let mut found_pari = false;
    // SAFETY: the callback matches the loader's contract, and the ranges are complete before the
    // handler that reads them is installed.
    unsafe {
        libc::dl_iterate_phdr(Some(register), (&raw mut found_pari).cast());
        found_pari && ffi::sumsq_install_interrupt_handler(SIGNAL) != 0
    }
}

#[cfg(not(target_os = "linux"))]
pub fn install_handler() -> bool {
    // SAFETY: on these platforms the shim installs nothing, and says so.
    unsafe { ffi::sumsq_install_interrupt_handler(SIGNAL) != 0 }
}
