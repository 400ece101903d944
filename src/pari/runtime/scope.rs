//! Protected calls. A scope makes one or more, copies its result out, and leaves the stack empty.

use super::deadline::{self, Deadline};
use super::start::{ThreadState, with_c_stack, with_thread_state};
use crate::pari::error::{Error, Result};
use crate::pari::ffi::{self, GEN};
use crate::pari::values::value::FromPari;
use std::ffi::{CStr, c_char};
use std::mem::MaybeUninit;

/// Why a call did not return.
pub(in crate::pari) enum Fault {
    Error(String),
    Overflow,
    Interrupt,
    /// PARI could not be started.
    Refused(Error),
    /// The call was not made, since it needs a thread that ends with it.
    NeedsOwnThread,
}

pub(in crate::pari) type Attempt<T> = std::result::Result<T, Fault>;

/// Proof that this thread has a PARI stack. No raw `GEN` may outlive it.
pub(in crate::pari) struct Scope {
    /// Whether this thread's PARI is never started again, so that it may keep any cache.
    ends_thread: bool,
}

/// Runs `body` on an empty PARI stack, and again on a larger one if it overflows.
pub(in crate::pari) fn scope<T>(body: impl Fn(&Scope) -> Attempt<T>) -> Result<T> {
    scope_for(Functions::Examined, body)
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::pari) enum Functions {
    /// Those that `vendor-notes.md` covers.
    Examined,
    /// Any others. They run on a thread of their own, whose state ends with them, unless the host's PARI is at hand.
    Foreign { may_interrupt: bool },
}

/// The body may run on another thread while this one waits. So it must use nothing that belongs to a thread.
pub(in crate::pari) fn scope_for<T>(functions: Functions, body: impl Fn(&Scope) -> Attempt<T>) -> Result<T> {
    result_of(functions, &body)
}

/// As `dyn Fn`, a body would be compiled a second time, for calls by value.
trait Calls<T> {
    fn make(&self, scope: &Scope) -> Attempt<T>;
}

impl<T, F: Fn(&Scope) -> Attempt<T>> Calls<T> for F {
    fn make(&self, scope: &Scope) -> Attempt<T> {
        self(scope)
    }
}

/// Compiled once for each type of result.
#[inline(never)]
fn result_of<T>(functions: Functions, body: &dyn Calls<T>) -> Result<T> {
    let mut result = None;
    run(functions, &mut |scope| body.make(scope).map(|value| result = Some(value)))?;
    result.ok_or(Error::Misuse("a scope gave no result"))
}

type Body<'a> = dyn FnMut(&Scope) -> Attempt<()> + 'a;

/// The part that is not generic, so that it is compiled once.
fn run(functions: Functions, body: &mut Body) -> Result<()> {
    with_thread_state(|state| {
        let may_interrupt = functions != Functions::Foreign { may_interrupt: false };
        let mut needs_own_thread = functions != Functions::Examined && !state.is_the_hosts();
        loop {
            deadline::check()?;
            let outcome = match needs_own_thread {
                true => attempt_on_own_thread(state, may_interrupt, body)?,
                false => attempt(state, &Scope { ends_thread: false }, may_interrupt, body),
            };
            match outcome {
                Ok(()) => return Ok(()),
                Err(Fault::Error(message)) => return Err(Error::Pari(message)),
                Err(Fault::Refused(error)) => return Err(error),
                Err(Fault::Overflow) => state.grow()?,
                Err(Fault::Interrupt) => deadline::read_the_clock()?,
                Err(Fault::NeedsOwnThread) => needs_own_thread = true,
            }
        }
    })
}

#[inline]
fn attempt(state: &mut ThreadState, scope: &Scope, may_interrupt: bool, body: &mut Body) -> Attempt<()> {
    let exposure = (state.claim().map_err(Fault::Refused)? && may_interrupt).then(deadline::expose_to_interrupts);
    let outcome = with_c_stack(|| {
        let mut frame = MaybeUninit::uninit();
        // SAFETY: PARI is started on this thread, and the stack lives as long as `state`.
        unsafe { ffi::sumsq_enter(state.stack(), frame.as_mut_ptr()) };
        let outcome = body(scope);
        // SAFETY: `sumsq_enter` filled the frame in.
        unsafe { ffi::sumsq_leave(frame.as_ptr()) };
        outcome
    });
    drop(exposure);
    if outcome.as_ref().is_err_and(|fault| !matches!(fault, Fault::NeedsOwnThread)) {
        state.close();
    }
    outcome
}

pub(in crate::pari) fn new_thread() -> std::thread::Builder {
    /// As much as a program's first thread has.
    const C_STACK_BYTES: usize = 8 << 20;
    std::thread::Builder::new().name("sumsq-pari".into()).stack_size(C_STACK_BYTES)
}

/// Closing PARI frees some caches but keeps their addresses, and only a new thread has clean ones.
#[cold]
fn attempt_on_own_thread(state: &mut ThreadState, may_interrupt: bool, body: &mut Body) -> Result<Attempt<()>> {
    struct Lent<'a, 'b>(&'a mut ThreadState, &'a mut Body<'b>);
    // SAFETY: the lender waits meanwhile. The state only lends its memory, and the body belongs to no thread.
    unsafe impl Send for Lent<'_, '_> {}

    let lent = Lent(state, body);
    Deadline::in_tasks(|deadline| {
        std::thread::scope(|threads| {
            let work = move || {
                let Lent(state, body) = { lent };
                deadline
                    .run(|| state.lend_stack(|state| attempt(state, &Scope { ends_thread: true }, may_interrupt, body)))
            };
            let thread = new_thread().spawn_scoped(threads, work).map_err(Error::no_thread)?;
            Ok(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        })
    })
}

impl Scope {
    /// Calls a PARI function under `pari_CATCH`.
    ///
    /// # Safety
    /// The arguments must be what PARI's manual asks of that function.
    #[inline]
    pub unsafe fn call<Arguments, F: Signature<Arguments>>(
        &self,
        function: F,
        arguments: Arguments,
    ) -> Attempt<F::Output> {
        let (address, arity, words) = function.flatten(arguments);
        // SAFETY: `Signature` matched the words to the function; the caller answers for their values.
        unsafe { self.call_words(address, &words[..arity]) }.map(F::Output::from_word)
    }

    /// # Safety
    /// The function must take these words, of which `shim.c` passes up to ten, and find them valid.
    #[inline]
    pub unsafe fn call_words(&self, address: *const (), words: &[i64]) -> Attempt<i64> {
        let mut result = 0;
        // SAFETY: `address` came from a function pointer. The jump that an error makes ends inside
        // `sumsq_call`, so it crosses no Rust frame. After SUMSQ_FAILED the result is a t_ERROR.
        unsafe {
            let function = std::mem::transmute::<*const (), unsafe extern "C" fn()>(address);
            match ffi::sumsq_call(Some(function), words.len() as i32, words.as_ptr(), &mut result) {
                ffi::SUMSQ_RETURNED => Ok(result),
                ffi::SUMSQ_OVERFLOWED => Err(Fault::Overflow),
                ffi::SUMSQ_INTERRUPTED => Err(Fault::Interrupt),
                _ => Err(self.describe(result)),
            }
        }
    }

    #[cold]
    unsafe fn describe(&self, error: i64) -> Fault {
        let mut text = 0;
        // SAFETY: `pari_err2str` takes a t_ERROR and returns a string from malloc.
        unsafe {
            let function = std::mem::transmute::<*const (), unsafe extern "C" fn()>(ffi::pari_err2str as *const ());
            if ffi::sumsq_call(Some(function), 1, &error, &mut text) != ffi::SUMSQ_RETURNED {
                return Fault::Error("an error that PARI could not describe".into());
            }
            let text = <*mut c_char>::from_word(text);
            let message = CStr::from_ptr(text).to_string_lossy().trim().into();
            libc::free(text.cast());
            Fault::Error(message)
        }
    }

    /// Copies a result off the stack.
    ///
    /// # Safety
    /// `raw` must have the PARI type that `T` stands for.
    #[inline]
    pub unsafe fn keep<Raw, T: FromPari<Raw>>(&self, raw: Raw) -> Attempt<T> {
        // SAFETY: the caller's promise.
        Ok(unsafe { T::from_pari(raw) })
    }

    /// A `t_VEC`, `t_COL` or `t_MAT` that refers to `entries` without copying them.
    pub fn container<A: Argument<GEN>>(&self, kind: u32, entries: impl ExactSizeIterator<Item = A>) -> Attempt<GEN> {
        let length = entries.len();
        // SAFETY: `cgetg` reserves a header and `length` words, and no more than those are written.
        unsafe {
            let container = raw!(self, cgetg(length as i64 + 1, i64::from(kind)))?;
            for (index, entry) in entries.take(length).enumerate() {
                container.add(index + 1).cast::<GEN>().write(entry.pass());
            }
            Ok(container)
        }
    }

    /// Resets the random generator, so that a result does not depend on earlier calls.
    /// The calls that need this may also factor.
    pub fn seed(&self) -> Attempt<()> {
        self.may_factor()?;
        self.reset_random_generator()
    }

    /// Comes before a call that may prove a prime, which can fill a cache that no restart empties.
    pub fn fills_caches(&self) -> Attempt<()> {
        if self.ends_thread { Ok(()) } else { Err(Fault::NeedsOwnThread) }
    }

    /// Comes before a call that may factor an integer. It proves the primes if the host has asked for that.
    pub fn may_factor(&self) -> Attempt<()> {
        // SAFETY: a plain variable, which only the host sets.
        if unsafe { ffi::factor_proven } == 0 { Ok(()) } else { self.fills_caches() }
    }

    pub fn reset_random_generator(&self) -> Attempt<()> {
        // SAFETY: a positive t_INT, and a constant once PARI is started.
        unsafe { raw!(self, setrand(ffi::gen_1)) }
    }
}

const MAX_ARITY: usize = 6;

/// A C type that travels in one integer register.
pub(in crate::pari) trait Word {
    fn to_word(self) -> i64;
    fn from_word(word: i64) -> Self;
}

macro_rules! integer_words {
    ($($integer:ty),*) => {$(
        impl Word for $integer {
            fn to_word(self) -> i64 {
                self as i64
            }
            fn from_word(word: i64) -> Self {
                word as Self
            }
        }
    )*};
}
integer_words!(i64, u64, i32);

impl Word for () {
    fn to_word(self) -> i64 {
        0
    }
    fn from_word(_: i64) {}
}

impl<T> Word for *mut T {
    fn to_word(self) -> i64 {
        self.expose_provenance() as i64
    }
    fn from_word(word: i64) -> Self {
        std::ptr::with_exposed_provenance_mut(word as usize)
    }
}

impl<T> Word for *const T {
    fn to_word(self) -> i64 {
        self.cast_mut().to_word()
    }
    fn from_word(word: i64) -> Self {
        <*mut T>::from_word(word)
    }
}

/// A Rust value that can be passed where C declares a `Parameter`.
pub(in crate::pari) trait Argument<Parameter> {
    fn pass(self) -> Parameter;
}

impl<T: Word> Argument<T> for T {
    fn pass(self) -> T {
        self
    }
}

/// A function pointer that accepts `Arguments`: this checks each call against bindgen's declaration.
pub(in crate::pari) trait Signature<Arguments> {
    type Output: Word;
    fn flatten(self, arguments: Arguments) -> (*const (), usize, [i64; MAX_ARITY]);
}

macro_rules! signature {
    ($arity:literal: $($index:tt $parameter:ident $argument:ident),*) => {
        impl<Output: Word, $($parameter: Word, $argument: Argument<$parameter>),*> Signature<($($argument,)*)>
            for unsafe extern "C" fn($($parameter),*) -> Output
        {
            type Output = Output;
            fn flatten(self, arguments: ($($argument,)*)) -> (*const (), usize, [i64; MAX_ARITY]) {
                let mut words = [0; MAX_ARITY];
                $(words[$index] = arguments.$index.pass().to_word();)*
                (self as *const (), $arity, words)
            }
        }
    };
}
signature!(1: 0 P0 A0);
signature!(2: 0 P0 A0, 1 P1 A1);
signature!(3: 0 P0 A0, 1 P1 A1, 2 P2 A2);
signature!(4: 0 P0 A0, 1 P1 A1, 2 P2 A2, 3 P3 A3);
signature!(5: 0 P0 A0, 1 P1 A1, 2 P2 A2, 3 P3 A3, 4 P4 A4);
signature!(6: 0 P0 A0, 1 P1 A1, 2 P2 A2, 3 P3 A3, 4 P4 A4, 5 P5 A5);
