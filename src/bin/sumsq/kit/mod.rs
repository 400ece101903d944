//! The subcommands for people who test another implementation: `vectors` and `compare`.

pub mod compare;
mod program;
pub mod vectors;
