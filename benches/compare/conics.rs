//! The time to solve conics, and the size of the solutions, as the coefficients grow.

use crate::contenders::{GP, has_sage, plain_answer};
use crate::measure::{Run, measure};
use crate::workloads::polynomial;
use anyhow::Result;
use fastrand::Rng;
use serde_json::{Value, json};
use sumsq::{NumberField, QuadraticForm};

pub const SAGE_SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/compare/conics.py");

/// The third has class number 3.
const FIELDS: [&str; 5] = ["Q", "x^2 - 2", "x^2 + 23", "x^3 - x - 1", "x^5 - x - 1"];
const DIGITS: [u32; 4] = [2, 5, 10, 20];

/// Past this size of the norms, the time is all factoring.
const MAX_NORM_DIGITS: u32 = 50;

/// The conic ⟨1, a, b⟩.
type Conic = [String; 2];

pub fn run(limit: u32) -> Result<()> {
    println!(
        "\n### conics\n\nEach cell has the number solved, the seconds for all, and the median characters of a solution.\n"
    );
    println!(
        "| field | digits | conics | sumsq | gp | Sage | quickest rival, times sumsq |\n|---|--:|--:|--:|--:|--:|--:|"
    );
    for name in FIELDS {
        let field = NumberField::new(name)?;
        let (count, mut is_running) =
            (if field.degree() == 1 { 500 } else { 10 }, [true, field.degree() > 1 && has_sage()]);
        for digits in DIGITS.into_iter().filter(|digits| digits * field.degree() as u32 <= MAX_NORM_DIGITS) {
            let conics = draw(&field, digits, count)?;
            let (ours, mut cells, mut ratio) = (run_sumsq(name, &conics, limit)?, Vec::new(), None::<(f64, bool)>);
            for (rival, is_running) in [run_gp, run_sage].into_iter().zip(&mut is_running) {
                let theirs = is_running.then(|| rival(name, &conics, limit)).transpose()?;
                cells.push(theirs.as_ref().map_or_else(String::new, cell));
                if let Some(theirs) = theirs {
                    // A rival that solves none is not asked about larger ones.
                    *is_running = theirs.answered() > 0;
                    let this = (theirs.seconds / ours.seconds, theirs.answered() < ours.answered());
                    ratio = ratio.filter(|least| least.0 < this.0).or(Some(this));
                }
            }
            let ratio = ratio.map(|(ratio, is_bound)| format!("{}{ratio:.1}", if is_bound { "> " } else { "" }));
            println!(
                "| {name} | {digits} | {count} | {} | {} | {} |",
                cell(&ours),
                cells.join(" | "),
                ratio.unwrap_or_default()
            );
        }
    }
    Ok(())
}

/// Random ones that have a point. None is planted, which would make it small.
pub fn draw(field: &NumberField, digits: u32, count: usize) -> Result<Vec<Conic>> {
    let (mut random, mut conics) = (Rng::with_seed(digits.into()), Vec::new());
    while conics.len() < count {
        let mut entry =
            || field.element(polynomial(&mut random, field.degree(), 10_i128.pow(digits) - 1).replace("*x^0", ""));
        let [a, b] = [entry()?, entry()?];
        let is_trivial = (-&a)?.is_square()? || b.is_zero();
        if !is_trivial && QuadraticForm::diagonal(field, [field.element(1)?, a.clone(), b.clone()])?.is_isotropic()? {
            conics.push([a.to_string(), b.to_string()]);
        }
    }
    Ok(conics)
}

pub fn cell(run: &Run) -> String {
    let mut sizes: Vec<usize> = run.answers.iter().flatten().map(|answer| answer.replace(' ', "").len()).collect();
    sizes.sort_unstable();
    let median = sizes.get(sizes.len() / 2).map(|size| format!(", {size}"));
    format!("{}, {:.3} s{}", run.answered(), run.seconds, median.unwrap_or_default())
}

fn requests(field: &str, conics: &[Conic]) -> String {
    conics.iter().map(|[a, b]| json!({"op": "solve", "field": field, "form": ["1", a, b]}).to_string() + "\n").collect()
}

fn run_sumsq(field: &str, conics: &[Conic], limit: u32) -> Result<Run> {
    let vector =
        |line: &str| Some(serde_json::from_str::<Value>(line).ok()?.get("vector")?.to_string().replace('"', ""));
    let command = [crate::measure::sumsq(), "batch", "--jobs", "1", "--timeout", &limit.to_string()];
    measure(&command, &requests(field, conics), conics.len(), vector)
}

fn run_gp(field: &str, conics: &[Conic], limit: u32) -> Result<Run> {
    let mut script = format!("LIMIT = {limit};\n{}\n{}", include_str!("driver.gp"), include_str!("conics.gp"));
    for [a, b] in conics {
        script +=
            &if field == "Q" { format!("askrational({a}, {b})\n") } else { format!("askconic({field}, {a}, {b})\n") };
    }
    measure(&GP, &script, conics.len(), plain_answer)
}

fn run_sage(field: &str, conics: &[Conic], limit: u32) -> Result<Run> {
    measure(&["sage", SAGE_SCRIPT, &limit.to_string()], &requests(field, conics), conics.len(), plain_answer)
}
