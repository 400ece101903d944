//! The assertions and strategies for testing other implementations.

mod assertions;
#[cfg(feature = "cli")]
mod compare;
mod names;
#[cfg(feature = "proptest")]
mod strategies;
