//! The notation in which the typed wrappers are written.

/// `raw!(scope, function(arguments))`: one protected call, whose result stays on PARI's stack.
macro_rules! raw {
    (@any $argument:expr) => { _ };
    ($scope:expr, $function:ident($($argument:expr),*)) => {{
        let function: unsafe extern "C" fn($(raw!(@any $argument)),*) -> _ = $crate::pari::ffi::$function;
        $scope.call(function, ($($argument,)*))
    }};
}

/// `call!(function(arguments))`: a scope of its own, with the result copied out. An argument may
/// itself be a call, written `[function(arguments)]`.
macro_rules! call {
    ($function:ident($($arguments:tt)*)) => {
        $crate::pari::runtime::scope::scope(|scope| scope.keep(call!(@in scope $function [] $($arguments)*)?))
    };
    (@in $scope:ident $function:ident [$($done:expr,)*]) => { raw!($scope, $function($($done),*)) };
    (@in $scope:ident $function:ident [$($done:expr,)*] [$inner:ident($($nested:tt)*)] $(, $($rest:tt)*)?) => {
        call!(@in $scope $function [$($done,)* call!(@in $scope $inner [] $($nested)*)?,] $($($rest)*)?)
    };
    (@in $scope:ident $function:ident [$($done:expr,)*] $next:expr $(, $($rest:tt)*)?) => {
        call!(@in $scope $function [$($done,)* $next,] $($($rest)*)?)
    };
}

/// Methods that are one PARI call which is sound for every value of the Rust argument types: it
/// gives the declared type or raises an error. Anything with a further precondition is written out.
macro_rules! total_methods {
    ($(
        $(#[$attribute:meta])*
        fn $name:ident(&$this:ident $(, $argument:ident: $kind:ty)*) -> $result:ty = $function:ident($($passed:tt)*);
    )*) => {$(
        $(#[$attribute])*
        pub fn $name(&$this $(, $argument: $kind)*) -> $crate::pari::error::Result<$result> {
            // SAFETY: each Rust type holds exactly the PARI type that the function takes or returns.
            unsafe { call!($function($($passed)*)) }
        }
    )*};
}

/// Declares a Rust type that owns a `GEN` of one particular shape.
macro_rules! owned_type {
    ($(#[$attribute:meta])* $name:ident) => {
        $(#[$attribute])*
        #[derive(Clone)]
        pub struct $name(pub(in crate::pari) $crate::pari::values::value::Value);

        impl $crate::pari::values::value::FromPari<$crate::pari::ffi::GEN> for $name {
            unsafe fn from_pari(raw: $crate::pari::ffi::GEN) -> Self {
                // SAFETY: the caller's promise.
                Self(unsafe { $crate::pari::values::value::Value::copy(raw) })
            }
        }

        impl $crate::pari::runtime::scope::Argument<$crate::pari::ffi::GEN> for &$name {
            fn pass(self) -> $crate::pari::ffi::GEN {
                self.0.raw()
            }
        }
    };
}
