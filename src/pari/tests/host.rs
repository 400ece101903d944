//! Living in a program that has its own signal handlers, its own use of GMP, or its own PARI.

use super::{assert_pari_works, in_own_process, provoke_an_error};
use crate::pari::{Int, ZPoly, ffi};
use crate::{Deadline, NumberField, Result};
use std::ffi::{CStr, c_void};
use std::time::Duration;
use std::{ptr, thread};

fn signal_handlers() -> Vec<(libc::c_int, libc::sighandler_t)> {
    // SAFETY: with no new action, `sigaction` only reports the old one, for which zero is valid.
    let handler = |signal| unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, ptr::null(), &mut action);
        (signal, action.sa_sigaction)
    };
    (1..32).map(handler).collect()
}

#[test]
fn no_signal_handler_is_installed_unless_asked() {
    in_own_process(|| {
        let before = signal_handlers();
        Deadline::after(Duration::from_secs(3600)).run(assert_pari_works);
        provoke_an_error();
        assert_eq!(signal_handlers(), before);
        if crate::enable_interrupts().is_ok() {
            let changed = signal_handlers().into_iter().filter(|handler| !before.contains(handler));
            assert_eq!(changed.map(|(signal, _)| signal).collect::<Vec<_>>(), [libc::SIGURG]);
        }
        Ok(())
    });
}

#[test]
fn gmp_keeps_the_hosts_allocator() {
    type Function = *mut c_void;
    in_own_process(|| {
        // SAFETY: a C string. The symbol is absent if PARI was built without GMP.
        let symbol = unsafe { libc::dlsym(libc::RTLD_DEFAULT, c"__gmp_get_memory_functions".as_ptr()) };
        if symbol.is_null() {
            return Ok(());
        }
        // SAFETY: GMP's manual gives this signature; it writes three function pointers.
        let allocator = || unsafe {
            let get: unsafe extern "C" fn(&mut Function, &mut Function, &mut Function) = std::mem::transmute(symbol);
            let [mut allocate, mut reallocate, mut free] = [ptr::null_mut(); 3];
            get(&mut allocate, &mut reallocate, &mut free);
            [allocate, reallocate, free]
        };
        let before = allocator();
        assert_pari_works();
        assert_eq!(allocator(), before);
        Ok(())
    });
}

/// Runs a test in a process that starts and closes PARI itself, with parallel workers of its own.
fn in_a_host(test: impl FnOnce() -> Result<()>) {
    in_own_process(|| {
        // SAFETY: in this fresh process nothing has started PARI.
        unsafe {
            ffi::pari_init_opts(8 << 20, 500_000, ffi::INIT_DFTm.into());
            ffi::pari_mt_nbthreads = 4;
        }
        test()?;
        // SAFETY: the test's threads have ended, and no call follows.
        unsafe { ffi::pari_close_opts(ffi::INIT_DFTm.into()) };
        Ok(())
    });
}

#[test]
fn a_host_that_started_pari_keeps_its_stack() {
    in_a_host(|| {
        // SAFETY: PARI is started on this thread, and these calls raise no error.
        let (value, used) = unsafe { (ffi::powuu(3, 39), ffi::getstack()) };
        assert_pari_works();
        provoke_an_error();
        Int::from(1).shift(8 * (12 << 20))?;
        thread::spawn(assert_pari_works).join().unwrap();
        // SAFETY: as above; the value is still on the host's stack.
        unsafe {
            assert_eq!((ffi::getstack(), ffi::itou(value)), (used, 3_u64.pow(39)));
            assert_eq!(ffi::itou(ffi::gp_read_str(c"n = 6; n * 7".as_ptr())), 42);
        }
        Ok(())
    });
}

/// `ZX_resultant` would hand its primes to PARI's workers, whose queue is one global variable.
#[test]
fn our_threads_share_a_host_that_has_parallel_workers() {
    in_a_host(|| {
        let norms = || -> Result<()> {
            let constant = Int::from(3).pow(150)?;
            let mut coefficients = vec![Int::from(0); 13];
            (coefficients[0], coefficients[12]) = (constant.clone(), 1.into());
            let modulus = ZPoly::new(&coefficients)?;
            let element = ZPoly::new(&coefficients[1..])?;
            for _ in 0..20 {
                assert_eq!(element.norm_modulo(&modulus)?, constant.pow(11)?);
            }
            Ok(())
        };
        thread::scope(|threads| {
            [(); 4].map(|()| threads.spawn(norms)).into_iter().try_for_each(|ran| ran.join().unwrap())
        })
    });
}

#[test]
fn the_hosts_added_primes_change_nothing() {
    in_a_host(|| {
        let model = || NumberField::new("(10^20+39)^2*(10^21+117)*x^2 - 1").map(|field| field.scale().clone());
        let composite = Int::from(1_000_003_i64 * 1_000_033);
        let before = (model()?, composite.factor()?);
        // SAFETY: PARI is started on this thread, and this code raises no error.
        let added = |code: &CStr| unsafe { ffi::glength(ffi::gp_read_str(code.as_ptr())) };
        assert_eq!(added(c"addprimes([10^20 + 39, 1000003 * 1000033])"), 2);
        assert_eq!((model()?, composite.factor()?), before);
        super::raw::assert_added_primes_last_for_one_call()?;
        assert_eq!(added(c"addprimes()"), 2);
        Ok(())
    });
}

#[test]
fn the_host_may_start_and_close_a_thread_that_we_use() {
    /// Runs `work` on this thread between the host's `pari_thread_start` and `pari_thread_close`.
    fn as_the_hosts(thread: usize, work: fn()) {
        // SAFETY: an address from `pari_thread_alloc`, used on one thread at a time.
        unsafe {
            ffi::pari_thread_start(ptr::with_exposed_provenance_mut(thread));
            let (value, used) = (ffi::powuu(3, 39), ffi::getstack());
            work();
            assert_eq!((ffi::getstack(), ffi::itou(value)), (used, 3_u64.pow(39)));
            ffi::pari_thread_close();
        }
    }
    in_a_host(|| {
        // SAFETY: plain data, filled in on the host's first thread.
        let mut hosts: ffi::pari_thread = unsafe { std::mem::zeroed() };
        // SAFETY: as above.
        unsafe { ffi::pari_thread_alloc(&mut hosts, 1 << 20, ptr::null_mut()) };
        let address = (&raw mut hosts).expose_provenance();
        let ours = || {
            assert_pari_works();
            provoke_an_error();
        };
        let host_first = move || [as_the_hosts(address, ours), ours()];
        let host_last = move || [ours(), as_the_hosts(address, ours)];
        let host_between = move || [ours(), as_the_hosts(address, || ()), ours()];
        thread::spawn(host_first).join().unwrap();
        thread::spawn(host_last).join().unwrap();
        thread::spawn(host_between).join().unwrap();
        // SAFETY: no thread uses it any more.
        unsafe { ffi::pari_thread_free(&mut hosts) };
        Ok(())
    });
}
