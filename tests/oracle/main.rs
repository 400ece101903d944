//! The assertions and strategies for testing other implementations.

mod assertions;
#[cfg(feature = "proptest")]
mod strategies;
