//! The binding's tests, which CI also runs under valgrind. `vendor-notes.md` names most of them.

mod beliefs;
mod calls;
mod change_log;
mod deadlines;
mod host;
mod powers;
mod raw;
mod restarts;
#[cfg(target_os = "linux")]
mod signals;
mod threads;
mod values;
mod word_shortcuts;

use super::{Int, ZPoly};
use crate::{Length, NumberField, Result};
use std::process::Command;

/// Runs the calling test again in a process of its own, for it changes or observes global state.
/// The process must print nothing but the test runner's lines.
fn in_own_process(test: impl FnOnce() -> Result<()>) {
    const MARK: &str = "SUMSQ_TEST_IN_CHILD";
    if let Ok(name) = std::env::var(MARK) {
        return test().unwrap_or_else(|error| panic!("{name}: {error}"));
    }
    let thread = std::thread::current();
    let name = thread.name().expect("the test runner names each thread after its test");
    let child = Command::new(std::env::current_exe().unwrap())
        .args([name, "--exact", "--nocapture", "--quiet"])
        .env(MARK, name)
        .output()
        .unwrap();
    let (output, errors) = (String::from_utf8_lossy(&child.stdout), String::from_utf8_lossy(&child.stderr));
    assert!(child.status.success() && errors.is_empty(), "{}\n{output}\n{errors}", child.status);
    // The runner remarks on a slow test, as some are under valgrind.
    let lines = output.lines().filter(|line| !line.contains("has been running for"));
    assert_eq!(
        lines.flat_map(str::split_whitespace).take(9).collect::<Vec<_>>().join(" "),
        "running 1 test . test result: ok. 1 passed;"
    );
}

fn polynomial(coefficients: &[i64]) -> Result<ZPoly> {
    Ok(ZPoly::new(&coefficients.iter().map(|&coefficient| Int::from(coefficient)).collect::<Vec<_>>())?)
}

/// Asks a question that takes many kinds of PARI call.
fn assert_pari_works() {
    let length = || NumberField::new("x^2 - 2")?.with_route(crate::Route::CrossCheck).element("3 + x")?.length();
    assert_eq!(length(), Ok(Length::Three));
}

fn provoke_an_error() {
    assert!(matches!(Int::from(1).div(&0.into()), Err(super::Error::Pari(_))));
}
