//! Calls whose types the caller vouches for.

use super::nesting::{depth_of, with_room_for};
use super::{GEN, Gen};
use crate::error::{Error, Result};
use crate::pari::ffi;
use crate::pari::runtime::scope::{Attempt, Functions, Scope, Word, scope_for};
use std::ffi::{CStr, c_int, c_long, c_ulong};
use std::ptr;

/// The most arguments that `shim.c` can pass.
const MAX_ARGUMENTS: usize = 10;

/// One argument of a [`call`](fn@call).
///
/// ```
/// use sumsq::raw::{self, Argument::{Long, Output, Value}, GEN, Gen};
///
/// unsafe extern "C" {
///     fn Z_ispowerall(number: GEN, exponent: u64, root: *mut GEN) -> i64;
/// }
/// let mut root = None;
/// // SAFETY: a t_INT, a positive exponent and a place for the root.
/// let found: i64 = unsafe { raw::call(Z_ispowerall as _, [Value(&Gen::number(243)?), Long(5), Output(&mut root)]) }?;
/// assert_eq!((found, root.unwrap().to_rational()), (1, Some(3.into())));
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub enum Argument<'a> {
    /// A `GEN`. PARI gets a copy, which it may change.
    Value(&'a Gen),
    /// A `long`, or the bits of a `ulong` or an `int`.
    Long(c_long),
    /// A `long prec` for this many bits. Its unit differs between versions of PARI.
    Precision(c_long),
    /// A `const char *`.
    Text(&'a CStr),
    /// `NULL`, for an argument that is left out.
    Null,
    /// A `GEN *` through which the function gives a further result. It gets `None` if there is none.
    Output(&'a mut Option<Gen>),
}

/// What a [`call`](fn@call) can return: a [`Gen`], an `Option<Gen>` where `NULL` is an answer, a C integer, or `()`.
pub trait Returned: sealed::Returned {}

mod sealed {
    pub trait Returned: Sized {
        /// # Safety
        /// The word must be what a C function that returns this type has left in its register.
        unsafe fn from_word(word: i64) -> super::Result<Self>;
    }
}

impl Returned for Option<Gen> {}
impl sealed::Returned for Option<Gen> {
    unsafe fn from_word(word: i64) -> Result<Self> {
        // SAFETY: the caller's promise.
        (word != 0).then(|| unsafe { Gen::from_ptr(<GEN as Word>::from_word(word)) }).transpose()
    }
}

impl Returned for Gen {}
impl sealed::Returned for Gen {
    unsafe fn from_word(word: i64) -> Result<Self> {
        // SAFETY: the caller's promise.
        unsafe { Option::<Self>::from_word(word) }?.ok_or_else(|| Error::Pari("the function returned NULL".into()))
    }
}

macro_rules! plain_returns {
    ($($plain:ty),*) => {$(
        impl Returned for $plain {}
        impl sealed::Returned for $plain {
            unsafe fn from_word(word: i64) -> Result<Self> {
                Ok(<$plain as Word>::from_word(word))
            }
        }
    )*};
}
plain_returns!(c_long, c_ulong, c_int, ());

/// Calls a PARI function, or a C function of your own that uses PARI, and copies the result out.
///
/// Any thread may call. The function runs on a new thread while the caller waits, since PARI has caches that only the end
/// of a thread can empty. Where your own program has started PARI on the calling thread, it runs there instead.
/// PARI's errors come back as [`Error::Pari`]. The random generator is reset
/// first, and what `addprimes` adds is forgotten afterwards. If the stack overflows, the function runs again on a larger one. A deadline is checked before the
/// call, but never interrupts it: sumsq cannot know that a jump out of this function is safe.
///
/// The macro [`call!`](crate::raw::call!) does the same, and has the compiler check the arguments.
///
/// # Errors
/// Also [`Error::StackOverflow`]; [`Error::InvalidArgument`] for more than ten arguments, or as [`Gen::from_ptr`].
///
/// # Safety
/// - `function` must have the C calling convention, take exactly these arguments and return a `T`. No `double`
///   can be passed or returned.
/// - The arguments must be what PARI's manual asks for. Many functions do not check.
/// - An error leaves the function by `longjmp`. So one that is written in Rust must own nothing that needs
///   dropping. It must not call sumsq, or start or close PARI.
/// - It must not depend on the thread that runs it, nor keep a `GEN` for later.
/// - It must not change what all threads share. That rules out gp code that names a variable or a function; the
///   defaults (`setdefault`, `sd_*`, `setdebug`); `fetch_user_var`, `varhigher`, `varlower`, `name_var`, `fetch_entry`,
///   `gpinstall`, `kill0`, `alias0`, `addhelp`, `export_add` and `pari_add_*`; `ellprint`; `readbin` and `gp_read_file`;
///   the `plot*` functions; `initprimetable` and `pari_init_primes`; and printing by several threads at once.
/// - If your program started PARI itself, it must create the variables `t`, `w` and `T` before a call of `quadgen`,
///   `quadunit`, `ellsupersingularj`, `subcycloiwasawa` or an `mf*` function. Otherwise sumsq has done so. And it must
///   not start PARI again on a thread where it has closed it, which is unsound in PARI itself.
pub unsafe fn call<'a, T: Returned>(
    function: *const (),
    arguments: impl IntoIterator<Item = Argument<'a>>,
) -> Result<T> {
    // SAFETY: the caller's promises.
    unsafe { call_for(function, arguments.into_iter().collect(), false) }
}

/// As [`call`](fn@call), but after [`enable_interrupts`](crate::enable_interrupts) a deadline stops the function while it runs.
/// On a thread where your own program has started PARI, it does not.
///
/// # Safety
/// As [`call`](fn@call). Also, the function may be left by `longjmp` at any instruction of PARI's or GMP's, and in a statically
/// linked program at any of its own. So it must hold no lock and no open file, and be changing nothing that outlives
/// the call. PARI's mathematical functions are like that.
pub unsafe fn call_interruptible<'a, T: Returned>(
    function: *const (),
    arguments: impl IntoIterator<Item = Argument<'a>>,
) -> Result<T> {
    // SAFETY: the caller's promises.
    unsafe { call_for(function, arguments.into_iter().collect(), true) }
}

/// # Safety
/// As [`call`](fn@call) or [`call_interruptible`].
pub(super) unsafe fn call_for<T: Returned>(
    function: *const (),
    mut arguments: Vec<Argument>,
    may_interrupt: bool,
) -> Result<T> {
    if arguments.len() > MAX_ARGUMENTS {
        return Err(Error::InvalidArgument(format!("a call has at most {MAX_ARGUMENTS} arguments")));
    }
    let depth = depth_of(arguments.iter().filter_map(Argument::value));
    // SAFETY: the caller's promises. Each output is null, or a value that the function stored.
    let body = |scope: &Scope| unsafe {
        let mut outputs: [GEN; MAX_ARGUMENTS] = [ptr::null_mut(); _];
        let slots = outputs.as_mut_ptr();
        let words = arguments.iter().enumerate().map(|(index, argument)| argument.pass(scope, slots.add(index)));
        let words = words.collect::<Attempt<Vec<i64>>>()?;
        scope.reset_random_generator()?;
        scope.call_words(ffi::sumsq_own_primes as _, &[])?;
        let result = T::from_word(scope.call_words(function, &words)?);
        Ok((result, outputs.map(|output| <Option<Gen> as sealed::Returned>::from_word(output.to_word()))))
    };
    let (result, outputs) =
        scope_for(Functions::Foreign { may_interrupt }, |scope| with_room_for(depth, || body(scope)))?;
    for (argument, output) in arguments.iter_mut().zip(outputs) {
        if let Argument::Output(place) = argument {
            **place = output?;
        }
    }
    result
}

impl Argument<'_> {
    fn value(&self) -> Option<&Gen> {
        if let Self::Value(value) = self { Some(value) } else { None }
    }

    fn pass(&self, scope: &Scope, output: *mut GEN) -> Attempt<i64> {
        Ok(match self {
            // SAFETY: any valid value can be copied.
            Self::Value(value) => unsafe { raw!(scope, gcopy(&value.0)) }?.to_word(),
            Self::Long(word) => *word,
            // SAFETY: plain arithmetic.
            Self::Precision(bits) => unsafe { ffi::sumsq_precision(*bits) },
            Self::Text(text) => text.as_ptr().to_word(),
            Self::Null => 0,
            Self::Output(_) => output.to_word(),
        })
    }
}
