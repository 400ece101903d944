//! Surveys of rings of integers, beside the plain method in gp, and their growth.

use crate::measure::{Run, measure};
use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use serde_json::{Value, json};
use sumsq::{NumberField, Order};

/// The degree of each field, the largest discriminant, and the sums of squares that its survey has.
const SHAPES: [(usize, u32, u64); 6] = [
    (2, 100, 120_000),
    (3, 150, 250_000),
    (4, 3000, 180_000),
    (4, 3000, 130_000),
    (4, 10_000, 100_000),
    (5, 40_000, 70_000),
];

const GP: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/compare/orders.gp");

fn random_order(random: &mut Rng, degree: usize, largest_discriminant: u32) -> Result<Order> {
    loop {
        let coefficients: Vec<i64> = (0..degree).map(|_| random.i64(-6..=6)).chain([1]).collect();
        if let Ok(field) = NumberField::from_coefficients(coefficients)
            && field.signature()?.1 == 0
            && field.discriminant()? <= largest_discriminant.into()
        {
            return Ok(Order::maximal(&field)?);
        }
    }
}

/// The trace at which a survey has about so many sums of squares.
fn trace_for(order: &Order, elements: u64) -> Result<u64> {
    let (degree, mut trace) = (order.field().degree() as f64, 40.0);
    for _ in 0..4 {
        let found: u64 = order.survey(trace as u64)?.counts().iter().sum();
        trace *= (elements as f64 / found as f64).powf(1.0 / degree);
    }
    Ok(trace.round() as u64)
}

fn counts(answer: &str) -> Option<String> {
    let answer: Value = serde_json::from_str(answer).ok()?;
    answer["error"].is_null().then(|| answer["counts"].to_string())
}

fn run_sumsq(surveys: &[(String, u64)], jobs: usize) -> Result<Run> {
    let request =
        |(field, trace): &(String, u64)| json!({"op": "order", "field": field, "order": "maximal", "trace": trace});
    let input: String = surveys.iter().map(|survey| format!("{}\n", request(survey))).collect();
    measure(&[crate::measure::sumsq(), "batch", "--jobs", &jobs.to_string()], &input, surveys.len(), counts)
}

/// Returns the seconds.
fn print_row(name: &str, run: &Run, unit: Option<f64>) -> Result<f64> {
    let mut elements = 0;
    for answer in &run.answers {
        elements += serde_json::from_str::<Vec<u64>>(answer.as_ref().context("a survey failed")?)?.iter().sum::<u64>();
    }
    let (each, ratio) = (1e9 * run.seconds / elements as f64, run.seconds / unit.unwrap_or(run.seconds));
    println!("| {name} | {elements} | {:.3} | {ratio:.1} | {each:.0} | {:.0} |", run.seconds, run.peak_mebibytes);
    Ok(run.seconds)
}

pub fn run() -> Result<()> {
    println!("\n### orders: {} surveys\n", SHAPES.len());
    println!("| run | sums of squares | seconds | times the first | ns each | peak MiB |\n|---|--:|--:|--:|--:|--:|");
    let mut random = Rng::with_seed(0);
    let orders = SHAPES.iter().map(|&(degree, largest, _)| random_order(&mut random, degree, largest));
    let orders = orders.collect::<Result<Vec<_>>>()?;
    let surveys = |factor: u64| {
        let survey = |(order, (.., size)): (&Order, (_, _, u64))| {
            Ok((order.field().to_string(), trace_for(order, factor * size)?))
        };
        orders.iter().zip(SHAPES).map(survey).collect::<Result<Vec<_>>>()
    };
    let workload = surveys(1)?;
    let ours = run_sumsq(&workload, 1)?;
    let unit = Some(print_row("sumsq", &ours, None)?);
    let input: String = workload.iter().map(|(field, trace)| format!("print(counts({field}, {trace}))\n")).collect();
    let gp = ["gp", "-q", "-f", "-D", "parisizemax=2G", "-D", "debugmem=0", "-D", "colors=no", GP];
    let theirs = measure(&gp, &input, workload.len(), |line| Some(line.replace(' ', "")))?;
    print_row("plain gp", &theirs, unit)?;
    ensure!(ours.answers == theirs.answers, "the counts disagree");
    print_row("sumsq, ten times the elements", &run_sumsq(&surveys(10)?, 1)?, unit)?;
    let large = [("Q(sqrt(2), sqrt(3))".into(), 1000)];
    let (alone, together) = (run_sumsq(&large, 1)?, run_sumsq(&large, 2)?);
    print_row("Q(√2, √3) to trace 1,000", &alone, unit)?;
    print_row("the same on two cores", &together, unit)?;
    ensure!(alone.answers == together.answers, "a survey gets other counts on two cores");
    Ok(())
}
