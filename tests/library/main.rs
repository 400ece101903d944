//! Tests of the public API. Those that need a process of their own are in `src/pari/tests`.

mod constructions;
mod everyday;
mod forms;
mod function_fields;
mod invariants;
mod laws;
mod number_fields;
mod plain;
mod runaways;
mod solving;
mod support;
mod syntax;
