//! The `sumsq` command, run as a user runs it.
#![cfg(feature = "cli")]

mod arguments;
mod batches;
mod compare;
mod constructions;
mod definite;
mod files;
mod forms;
mod indecomposables;
mod keys;
mod manual;
mod orders;
mod primitives;
mod proofs;
mod protocol;
mod reading;
mod slips;
mod solving;
mod support;
mod vectors;
