//! The library through its public API. Tests that change process-wide state are in `tests/process`.

mod number_fields;
mod support;
