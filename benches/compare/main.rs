//! Times sumsq beside gp and Sage, and checks that their answers agree. `docs/performance.md` has
//! the method and the figures.

mod conics;
mod constructions;
mod contenders;
mod dimensions;
mod integers;
mod measure;
mod orders;
mod reach;
mod request;
mod workloads;

use anyhow::{Result, ensure};
use clap::Parser;
use contenders::Contender;
use measure::Run;
use request::Request;
use std::path::PathBuf;

const SCALING: &str = "scaling";
const DIMENSIONS: &str = "dimensions";
const ORDERS: &str = "orders";
const CONICS: &str = "conics";
const RATIONAL_FORMS: &str = "rational-forms";
const FIELD_FORMS: &str = "field-forms";
const REASONS: &str = "reasons";
const CONSTRUCTIONS: &str = "constructions";
const INTEGERS: [&str; 3] = ["indecomposables", "norms", "universal"];
const MILLION: usize = 1_000_000;

/// Times sumsq beside gp and Sage, and checks that their answers agree.
#[derive(Parser)]
#[command(bin_name = "scripts/bench")]
struct Arguments {
    /// Any of sweep, survey, large, function-fields, squares, forms, conics, rational-forms, field-forms, reasons,
    /// orders, indecomposables, norms, universal, constructions, dimensions and scaling, or files of `length`,
    /// `field` and `form` requests. The default is all of those
    parts: Vec<String>,
    /// Seconds that each contender has for one request
    #[arg(long, default_value_t = 2, value_parser = clap::value_parser!(u32).range(1..))]
    limit: u32,
    /// Run only these beside sumsq
    #[arg(long, value_delimiter = ',', value_name = "CONTENDERS")]
    only: Vec<Contender>,
    /// Time this build of sumsq, such as an earlier release, and not the benchmark's own
    #[arg(long, value_name = "PATH")]
    bin: Option<PathBuf>,
    /// cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> Result<()> {
    let mut arguments = Arguments::parse();
    if arguments.parts.is_empty() {
        arguments.parts = workloads::NAMES
            .iter()
            .chain([&CONICS, &RATIONAL_FORMS, &FIELD_FORMS, &REASONS, &ORDERS, &CONSTRUCTIONS, &DIMENSIONS, &SCALING])
            .chain(&INTEGERS)
            .map(|name| name.to_string())
            .collect();
    }
    let cores = std::thread::available_parallelism()?;
    println!("sumsq {}, PARI {}, {cores} cores", env!("CARGO_PKG_VERSION"), sumsq::pari_version());
    let folder = std::env::var_os("SUMSQ_BENCH_FOLDER").map(PathBuf::from).unwrap_or_default();
    if let Some(binary) = &arguments.bin {
        let binary = folder.join(binary);
        ensure!(binary.is_file(), "there is no file {}", binary.display());
        measure::OTHER_SUMSQ.get_or_init(|| binary.display().to_string());
    }
    let mut disagreements = 0;
    for part in &arguments.parts {
        if part == SCALING {
            scale(arguments.limit)?;
        } else if part == CONICS {
            conics::run(arguments.limit)?;
        } else if part == RATIONAL_FORMS {
            reach::rationals(arguments.limit)?;
        } else if part == FIELD_FORMS {
            reach::fields(arguments.limit)?;
        } else if part == REASONS {
            reach::reasons()?;
        } else if part == CONSTRUCTIONS {
            constructions::run(arguments.limit)?;
        } else if part == ORDERS {
            orders::run()?;
        } else if INTEGERS.contains(&&part[..]) {
            integers::run(part)?;
        } else if part == DIMENSIONS {
            dimensions::run(arguments.limit)?;
        } else {
            let requests = workloads::named(part).unwrap_or_else(|| request::read_file(&folder.join(part)))?;
            disagreements += compare(part, &requests, &arguments)?;
        }
    }
    ensure!(disagreements == 0, "{disagreements} answers disagree");
    Ok(())
}

/// Prints a table for one workload, and returns the number of answers that differ from sumsq's.
fn compare(name: &str, requests: &[Request], arguments: &Arguments) -> Result<usize> {
    println!("\n### {name}: {} requests\n", requests.len());
    println!("| contender | answered | seconds | times sumsq | peak MiB |\n|---|--:|--:|--:|--:|");
    let ours = Contender::Sumsq.run(requests, arguments.limit)?;
    print_row(Contender::Sumsq, &ours, &ours);
    let (mut disagreements, mut notes) = (0, Vec::new());
    for rival in Contender::rivals(requests).filter(|rival| arguments.only.is_empty() || arguments.only.contains(rival))
    {
        if rival == Contender::Sage && !contenders::has_sage() {
            notes.push("Sage is skipped, as it is not installed (conda-forge calls it sagelib).".into());
            continue;
        }
        let theirs = rival.run(requests, arguments.limit)?;
        print_row(rival, &theirs, &ours);
        for (index, answers) in ours.answers.iter().zip(&theirs.answers).enumerate() {
            if let (Some(our_answer), Some(their_answer)) = answers
                && our_answer != their_answer
            {
                disagreements += 1;
                notes.push(format!("Request {}: sumsq says {our_answer}, {rival} says {their_answer}.", index + 1));
            }
        }
    }
    notes.iter().for_each(|note| println!("\n{note}"));
    Ok(disagreements)
}

fn print_row(contender: Contender, run: &Run, ours: &Run) {
    let bound = if run.answered() < ours.answered() { "> " } else { "" };
    let (answered, ratio) = (run.answered(), run.seconds / ours.seconds);
    println!("| {contender} | {answered} | {:.3} | {bound}{ratio:.1} | {:.0} |", run.seconds, run.peak_mebibytes);
}

/// Each workload but the squares once and ten times over, the sweep up to a million requests, and a million new forms.
fn scale(limit: u32) -> Result<()> {
    println!("\n### {SCALING}\n");
    println!(
        "| workload | requests | seconds | µs each | peak MiB | gain from a second core |\n|---|--:|--:|--:|--:|--:|"
    );
    for name in workloads::NAMES.into_iter().filter(|&name| name != workloads::SQUARES) {
        let requests = workloads::named(name).expect("it is one of the names")?;
        for count in [requests.len(), 10 * requests.len()]
            .into_iter()
            .chain(["sweep", workloads::FORMS].contains(&name).then_some(MILLION))
        {
            let run = |jobs| match name {
                workloads::FORMS => contenders::run_sumsq(workloads::many_forms(count)?, jobs, &[], limit),
                _ => contenders::run_sumsq(requests.iter().cycle().take(count), jobs, &[], limit),
            };
            let (one, two) = (run(1)?, run(2)?);
            ensure!(one.answers == two.answers, "{name} gets other answers on two cores");
            let (each, gain) = (1e6 * one.seconds / count as f64, one.seconds / two.seconds);
            println!("| {name} | {count} | {:.3} | {each:.0} | {:.0} | {gain:.2} |", one.seconds, one.peak_mebibytes);
        }
    }
    Ok(())
}
