//! Calls whose arguments the compiler checks against a declaration.

use super::call::{Argument, Returned, call_for};
use super::{GEN, Gen};
use crate::error::Result;
use std::ffi::{CStr, c_char, c_int, c_long, c_ulong};

/// A `long prec` for this many bits. Its unit differs between versions of PARI.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Bits(pub c_long);

/// What [`call!`](crate::raw::call!) can pass where C declares a `C`.
///
/// | C | Rust |
/// |---|---|
/// | `GEN` | `&Gen`, or an `Option` of one, where `None` is `NULL` |
/// | `long` | `i64`, or [`Bits`] for a precision |
/// | `ulong`, `int` | `u64`, `i32` |
/// | `const char *` | `&CStr` |
/// | `GEN *` | `&mut Option<Gen>`, or an `Option` of one |
/// | `long *`, `ulong *` | `&mut i64`, `&mut u64` |
pub trait Parameter<'a, C>: sealed::Parameter<'a, C> {}

/// What [`call!`](crate::raw::call!) can return where C declares a `C`: the same integer or `()`, and for a `GEN` a
/// [`Gen`], or an `Option<Gen>` where `NULL` is an answer.
pub trait Returns<C>: Returned {}

impl Returns<GEN> for Gen {}
impl Returns<GEN> for Option<Gen> {}
impl Returns<c_long> for c_long {}
impl Returns<c_ulong> for c_ulong {}
impl Returns<c_int> for c_int {}
impl Returns<()> for () {}

mod sealed {
    pub trait Parameter<'a, C> {
        fn erase(self) -> super::Argument<'a>;
    }
}

macro_rules! parameters {
    ($($rust:ty => $c:ty: $erase:expr;)*) => {$(
        impl<'a> Parameter<'a, $c> for $rust {}
        impl<'a> sealed::Parameter<'a, $c> for $rust {
            fn erase(self) -> Argument<'a> {
                $erase(self)
            }
        }
    )*};
}
parameters! {
    &'a Gen => GEN: Argument::Value;
    Option<&'a Gen> => GEN: |value: Self| value.map_or(Argument::Null, Argument::Value);
    c_long => c_long: Argument::Long;
    Bits => c_long: |Bits(bits)| Argument::Precision(bits);
    c_ulong => c_ulong: |word| Argument::Long(word as c_long);
    c_int => c_int: |word: Self| Argument::Long(word.into());
    &'a CStr => *const c_char: Argument::Text;
    &'a mut Option<Gen> => *mut GEN: Argument::Output;
    Option<&'a mut Option<Gen>> => *mut GEN: |place: Self| place.map_or(Argument::Null, Argument::Output);
    &'a mut c_long => *mut c_long: |word: Self| Argument::Long(std::ptr::from_mut(word).expose_provenance() as c_long);
    &'a mut c_ulong => *mut c_ulong: |word: Self| Argument::Long(std::ptr::from_mut(word).expose_provenance() as c_long);
}

/// A pointer to a function that takes `Arguments`.
#[doc(hidden)]
pub trait Declared<'a, Arguments> {
    type Output;
    fn erase(self, arguments: Arguments) -> (*const (), Vec<Argument<'a>>);
}

macro_rules! declarations {
    (@one $($c:ident $rust:ident $value:ident)*) => {
        impl<'a, Output, $($c, $rust: Parameter<'a, $c>),*> Declared<'a, ($($rust,)*)>
            for unsafe extern "C" fn($($c),*) -> Output
        {
            type Output = Output;
            fn erase(self, ($($value,)*): ($($rust,)*)) -> (*const (), Vec<Argument<'a>>) {
                (self as *const (), vec![$($value.erase()),*])
            }
        }
    };
    () => { declarations!(@one); };
    ($c:ident $rust:ident $value:ident $($rest:ident)*) => {
        declarations!(@one $c $rust $value $($rest)*);
        declarations!($($rest)*);
    };
}
declarations!(C0 A0 a0 C1 A1 a1 C2 A2 a2 C3 A3 a3 C4 A4 a4 C5 A5 a5 C6 A6 a6 C7 A7 a7 C8 A8 a8 C9 A9 a9);

/// What [`call!`](crate::raw::call!) expands to.
///
/// # Safety
/// As that macro.
#[doc(hidden)]
pub unsafe fn call_declared<'a, Arguments, F: Declared<'a, Arguments>, T: Returns<F::Output>>(
    function: F,
    arguments: Arguments,
    may_interrupt: bool,
) -> Result<T> {
    let (function, arguments) = function.erase(arguments);
    // SAFETY: the types match the declaration, and the caller answers for the rest.
    unsafe { call_for(function, arguments, may_interrupt) }
}

/// Calls a declared function, such as one of [`raw::pari`](crate::raw::pari), as [`call`](fn@crate::raw::call) does.
/// The compiler checks the number of its [arguments](crate::raw::Parameter), their C types, and its
/// [result](crate::raw::Returns).
///
/// With the word `interruptible` before the function, it is [`call_interruptible`](crate::raw::call_interruptible).
///
/// # Safety
/// As those functions, but for what the compiler checks. It cannot tell one kind of `GEN` from another, nor a `GEN`
/// from a `long *`.
///
/// ```
/// use sumsq::raw::{self, Gen, pari};
///
/// let (number, mut root) = (Gen::from(243), None);
/// // SAFETY: a t_INT, a positive exponent and a place for the root.
/// let found = unsafe { raw::call!(pari::Z_ispowerall(&number, 5, &mut root)) }?;
/// assert_eq!((found, root), (1, Some(Gen::from(3))));
///
/// // SAFETY: a t_INT. Factoring changes nothing that threads share.
/// let factors: Gen = unsafe { raw::call!(interruptible pari::Z_factor(&number)) }?;
/// assert_eq!(factors.to_string(), "Mat([3, 5])");
/// # Ok::<(), sumsq::Error>(())
/// ```
///
/// A missing argument, or a number where a `GEN` belongs, does not compile:
///
/// ```compile_fail,E0277
/// # use sumsq::raw::{self, Gen, pari};
/// let factors: sumsq::Result<Gen> = unsafe { raw::call!(pari::Z_factor(243_i64)) };
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __call {
    (@any $argument:expr) => { _ };
    (@with $may_interrupt:literal $($function:ident)::+ ($($argument:expr),*)) => {{
        let function: unsafe extern "C" fn($($crate::__call!(@any $argument)),*) -> _ = $($function)::+;
        $crate::raw::call_declared(function, ($($argument,)*), $may_interrupt)
    }};
    (interruptible $($function:ident)::+ ($($argument:expr),* $(,)?)) => {
        $crate::__call!(@with true $($function)::+ ($($argument),*))
    };
    ($($function:ident)::+ ($($argument:expr),* $(,)?)) => {
        $crate::__call!(@with false $($function)::+ ($($argument),*))
    };
}
