//! Seeded cases, and what several modules assert.

pub mod gp;

use fastrand::Rng;
use std::fmt::{Debug, Display};
use std::ops::RangeInclusive;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;
use sumsq::{Deadline, Result};

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().unwrap_or_else(|_| panic!("{name} must be a number")))
}

/// The choices of one random case, and a record of its inputs that is shown if it fails.
pub struct Case {
    random: Rng,
    inputs: Vec<String>,
}

impl Case {
    pub fn between(&mut self, range: RangeInclusive<usize>) -> usize {
        self.random.usize(range)
    }

    pub fn within(&mut self, bound: i64) -> i64 {
        self.random.i64(-bound..=bound)
    }

    pub fn nonzero(&mut self, bound: usize) -> i64 {
        self.between(1..=bound) as i64 * self.choose(&[1, -1])
    }

    pub fn choose<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.between(1..=count) == 1
    }

    pub fn record<T: Display>(&mut self, name: &str, value: T) -> T {
        self.inputs.push(format!("{name} = {value}"));
        value
    }

    /// Drops the record so far, of inputs that were drawn and rejected.
    pub fn forget(&mut self) {
        self.inputs.clear();
    }
}

/// Runs `count` cases, times `SUMSQ_TEST_SCALE`, and returns what each gave, so that the test can
/// check what they covered.
pub fn cases<T>(count: u64, mut check: impl FnMut(&mut Case) -> Result<T>) -> Vec<T> {
    const FAILURES_SHOWN: usize = 4;
    // Where the platform has no interrupts, the deadline still counts between PARI calls.
    let _ = sumsq::enable_interrupts();
    // Turns a hang into a failure that names its case.
    let patience = Duration::from_secs(setting("SUMSQ_TEST_SECONDS", 120));
    let first_seed = setting("SUMSQ_TEST_SEED", 0) << 32;
    let (mut results, mut failures) = (Vec::new(), Vec::new());
    for index in 0..count * setting("SUMSQ_TEST_SCALE", 1) {
        let mut case = Case { random: Rng::with_seed(first_seed + index), inputs: Vec::new() };
        match catch_unwind(AssertUnwindSafe(|| Deadline::after(patience).run(|| check(&mut case)))) {
            Ok(Ok(result)) => results.push(result),
            Ok(Err(error)) => failures.push(format!("case {index}: {error}\n  {}", case.inputs.join("\n  "))),
            Err(_) => failures.push(format!("case {index} panicked, as above\n  {}", case.inputs.join("\n  "))),
        }
        if failures.len() == FAILURES_SHOWN {
            break;
        }
    }
    assert!(failures.is_empty(), "after {} good cases:\n{}", results.len(), failures.join("\n"));
    results
}

#[track_caller]
pub fn assert_covers<T: PartialEq + Debug>(seen: &[T], expected: impl IntoIterator<Item = T>) {
    for outcome in expected {
        assert!(seen.contains(&outcome), "none of {} cases gave {outcome:?}", seen.len());
    }
}

/// Checks that a call fails with this kind of error, and that the message holds these words.
#[track_caller]
pub fn assert_refused<T: Debug>(result: Result<T>, kind: &str, words: &str) {
    let error = result.expect_err(&format!("expected an error about '{words}'"));
    assert!(error.kind() == kind && error.to_string().contains(words), "expected {kind} and '{words}', got {error:?}");
}

pub fn sorted<T: Ord>(items: impl IntoIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let mut items = items.into_iter().collect::<Result<Vec<_>>>()?;
    items.sort();
    Ok(items)
}

/// The text of a polynomial, constant term first.
pub fn polynomial(variable: &str, coefficients: impl IntoIterator<Item = impl Display>) -> String {
    let terms = coefficients.into_iter().enumerate().map(|(power, value)| format!("({value})*{variable}^{power}"));
    terms.collect::<Vec<_>>().join(" + ")
}
