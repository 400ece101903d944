//! The arguments of `vectors` and `compare`.

use crate::protocol::{Op, time_limit};
use clap::Args;
use std::ffi::OsString;
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::Duration;
use sumsq::oracle::internals::{FieldKind, HIGHEST_DEGREE};

#[derive(Args)]
#[command(next_help_heading = "Generated cases")]
pub struct Selection {
    /// The same seed gives the same cases
    #[arg(long, default_value_t = 0)]
    pub seed: u64,
    /// How many cases
    #[arg(long, value_name = "N", default_value_t = 1000)]
    pub count: usize,
    /// Only this kind of field
    #[arg(long)]
    pub kind: Option<FieldKind>,
    /// The degree over Q or F_q(x): one number, or a range
    #[arg(long, value_name = "N[-M]", default_value = "1-6", value_parser = degrees)]
    pub degree: RangeInclusive<usize>,
    /// Only these ops, separated by commas [default: length, field, primes, local, hilbert, power]
    #[arg(long, value_delimiter = ',')]
    pub op: Vec<Op>,
    /// Ask those ops for more: maps, algebras with given ramification, equations, verdicts at a prime, Witt classes
    #[arg(long)]
    pub constructions: bool,
    #[arg(from_global)]
    pub strict: bool,
}

fn degrees(text: &str) -> Result<RangeInclusive<usize>, String> {
    let (least, most) = text.split_once('-').unwrap_or((text, text));
    match (least.trim().parse(), most.trim().parse()) {
        (Ok(least @ 1..), Ok(most @ ..=HIGHEST_DEGREE)) if least <= most => Ok(least..=most),
        _ => Err(format!("write a degree from 1 to {HIGHEST_DEGREE}, or a range such as 2-4")),
    }
}

#[derive(Args)]
pub struct CompareArguments {
    /// Take the requests from a file (- for standard input) and generate none
    #[arg(long, conflicts_with_all = ["seed", "count", "kind", "degree", "op", "constructions"])]
    pub file: Option<PathBuf>,
    /// The program's time for each request, its start included, or 0 for no limit
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = time_limit)]
    pub timeout: Duration,
    /// The time for shrinking each disagreement, or 0 to show it as it is
    #[arg(long, value_name = "SECONDS", default_value = "20", value_parser = time_limit)]
    pub shrink_time: Duration,
    /// Stop after this many disagreements, or never if 0
    #[arg(long, value_name = "N", default_value_t = 10)]
    pub stop_after: u64,
    /// The program and its arguments
    #[arg(last = true, required = true)]
    pub command: Vec<OsString>,
    #[command(flatten)]
    pub selection: Selection,
}
