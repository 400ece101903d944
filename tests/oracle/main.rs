//! The kit for testing other implementations.

mod assertions;
#[cfg(feature = "cli")]
mod compare;
#[cfg(feature = "proptest")]
mod strategies;
#[cfg(feature = "cli")]
#[allow(dead_code)]
#[path = "../command/support.rs"]
mod support;
#[cfg(feature = "cli")]
mod vectors;
