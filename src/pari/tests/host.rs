//! Living in a program that has its own signal handlers, its own use of GMP, or its own PARI.

use super::{assert_pari_works, in_own_process, provoke_an_error};
use crate::pari::{Int, ZPoly, ffi};
use crate::{Deadline, Result};
use std::ffi::c_void;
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
