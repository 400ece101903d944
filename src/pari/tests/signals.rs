//! Interrupts in a program that is busy, forks, or has its own use for the signal.

use super::{assert_pari_works, in_own_process};
use crate::pari::{Int, ZPoly, ffi};
use crate::{Deadline, Error, Result, enable_interrupts};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::thread;
use std::time::Duration;

const SOON: Duration = Duration::from_millis(20);

/// One PARI call that only an interrupt ends.
fn a_long_call_is_stopped() -> bool {
    let factor = || Int::from(10).pow(99)?.add(&289.into())?.mul(&Int::from(10).pow(100)?.add(&949.into())?)?.factor();
    matches!(Deadline::after(SOON).run(factor), Err(crate::pari::Error::Stopped(_)))
}

static HOSTS_SIGNALS: AtomicUsize = AtomicUsize::new(0);

fn install_hosts_handler() {
    extern "C" fn count(_: libc::c_int) {
        HOSTS_SIGNALS.fetch_add(1, Relaxed);
    }
    // SAFETY: the handler only touches an atomic.
    unsafe { libc::signal(libc::SIGURG, count as *const () as usize) };
}

/// In PARI 2.15 a clone is linked into the heap with no guard against signals.
#[test]
fn interrupts_may_land_while_pari_changes_its_heap() {
    unsafe extern "C" fn clone_for_ever(value: ffi::GEN) {
        loop {
            // SAFETY: a valid GEN, and each clone is released once. This frame owns nothing.
            unsafe { [(); 64].map(|()| ffi::gclone(value)).into_iter().for_each(|clone| ffi::gunclone(clone)) };
        }
    }
    in_own_process(|| {
        enable_interrupts()?;
        let work = || {
            for _ in 0..20 {
                let function = clone_for_ever as unsafe extern "C" fn(_);
                // SAFETY: the function takes a GEN.
                let call =
                    || crate::pari::runtime::scope::scope(|scope| unsafe { scope.call(function, (ffi::gen_1,)) });
                assert!(matches!(
                    Deadline::after(Duration::from_millis(1)).run(call),
                    Err(crate::pari::Error::Stopped(_))
                ));
            }
            assert_pari_works();
        };
        thread::scope(|threads| (0..16).for_each(|_| drop(threads.spawn(work))));
        Ok(())
    });
}

#[test]
fn busy_threads_survive_short_deadlines() {
    in_own_process(|| {
        enable_interrupts()?;
        let work = || {
            for _ in 0..25 {
                let stopped: Result<()> = Deadline::after(Duration::from_millis(5)).run(|| {
                    loop {
                        assert_eq!(crate::NumberField::new("x^3 - x - 1")?.places_above(23)?.len(), 2);
                    }
                });
                assert!(matches!(stopped, Err(Error::Undecided(_))));
            }
        };
        thread::scope(|threads| (0..16).for_each(|_| drop(threads.spawn(work))));
        Ok(())
    });
}

#[test]
fn a_forked_child_has_interrupts_too() {
    in_own_process(|| {
        enable_interrupts()?;
        assert!(a_long_call_is_stopped());
        let mut status = -1;
        // SAFETY: the child uses only this thread's state, and leaves without running destructors.
        unsafe {
            match libc::fork() {
                0 => {
                    libc::alarm(120);
                    libc::_exit(i32::from(!a_long_call_is_stopped()))
                }
                child => libc::waitpid(child, &mut status, 0),
            }
        };
        assert_eq!(status, 0);
        assert!(a_long_call_is_stopped());
        Ok(())
    });
}

#[test]
fn an_earlier_handler_gets_its_own_signals_and_none_of_ours() {
    in_own_process(|| {
        install_hosts_handler();
        enable_interrupts()?;
        assert!(a_long_call_is_stopped());
        assert_eq!(HOSTS_SIGNALS.load(Relaxed), 0);
        // SAFETY: the signal has a handler.
        unsafe { libc::raise(libc::SIGURG) };
        assert_eq!(HOSTS_SIGNALS.load(Relaxed), 1);
        Ok(())
    });
}

#[test]
fn a_later_handler_ends_the_interrupts() {
    in_own_process(|| {
        enable_interrupts()?;
        install_hosts_handler();
        assert!(enable_interrupts().is_err());
        assert!(!Deadline::never().run(crate::pari::runtime::deadline::can_stop_a_running_call));
        Ok(())
    });
}

#[test]
fn stray_signals_do_not_restart_a_call() {
    in_own_process(|| {
        enable_interrupts()?;
        let (worker, is_done) = (crate::pari::runtime::interrupt::ThreadId::current(), AtomicBool::new(false));
        let starts = AtomicUsize::new(0);
        let polynomial = ZPoly::new(&(1..200).map(|index: i64| Int::from(index.pow(5))).collect::<Vec<_>>())?;
        thread::scope(|threads| {
            threads.spawn(|| {
                while !is_done.load(Relaxed) {
                    worker.interrupt();
                    thread::sleep(Duration::from_micros(200));
                }
            });
            let result = Deadline::after(Duration::from_secs(120)).run(|| {
                crate::pari::runtime::scope::scope(|scope| {
                    starts.fetch_add(1, Relaxed);
                    // SAFETY: a ZX.
                    unsafe { raw!(scope, ZX_disc(&polynomial)) }.map(drop)
                })
            });
            is_done.store(true, Relaxed);
            result
        })?;
        assert_eq!(starts.load(Relaxed), 1);
        Ok(())
    });
}

#[test]
fn a_passed_deadline_does_not_interrupt_the_callers_system_calls() {
    in_own_process(|| {
        enable_interrupts()?;
        let waited = Deadline::after(SOON).run(|| {
            assert!(a_long_call_is_stopped());
            // SAFETY: no descriptors. `poll` fails with EINTR whenever a handler runs.
            unsafe { libc::poll(std::ptr::null_mut(), 0, 100) }
        });
        assert_eq!(waited, 0);
        Ok(())
    });
}
