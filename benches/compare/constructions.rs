//! The time to parametrise conics and to find isometries, and the size of the answers.

use crate::conics::{SAGE_SCRIPT, cell, draw};
use crate::contenders::{GP, has_sage, plain_answer};
use crate::measure::{Run, measure};
use anyhow::Result;
use serde_json::{Value, json};
use sumsq::NumberField;

/// Fields, with the digits of the coefficients.
const ROWS: [(&str, u32); 7] =
    [("Q", 2), ("Q", 10), ("Q", 20), ("x^2 - 2", 2), ("x^2 + 23", 2), ("x^3 - x - 1", 2), ("x^2 - 2", 4)];

pub fn run(limit: u32) -> Result<()> {
    println!(
        "\n### constructions\n\nEach cell has the number found, the seconds for all, and the median characters of a matrix.\n"
    );
    println!("| op | field | digits | cases | sumsq | gp or Sage | times sumsq |\n|---|---|--:|--:|--:|--:|--:|");
    for op in ["parametrise", "isometric"] {
        for (name, digits) in ROWS.into_iter().filter(|&(name, _)| name == "Q" || has_sage()) {
            let conics = draw(&NumberField::new(name)?, digits, if name == "Q" { 500 } else { 20 })?;
            let requests: String = conics.iter().map(|[a, b]| request(op, name, a, b).to_string() + "\n").collect();
            let command = [crate::measure::sumsq(), "batch", "--jobs", "1", "--timeout", &limit.to_string()];
            let ours = measure(&command, &requests, conics.len(), matrix)?;
            let theirs = match name {
                "Q" => run_gp(op, &conics, limit)?,
                _ => measure(&["sage", SAGE_SCRIPT, &limit.to_string()], &requests, conics.len(), plain_answer)?,
            };
            let (bound, ratio) =
                (if theirs.answered() < ours.answered() { "> " } else { "" }, theirs.seconds / ours.seconds);
            println!(
                "| {op} | {name} | {digits} | {} | {} | {} | {bound}{ratio:.1} |",
                conics.len(),
                cell(&ours),
                cell(&theirs)
            );
        }
    }
    Ok(())
}

/// ⟨1, a⟩ takes the value -b, as ⟨1, a, b⟩ has a point.
fn request(op: &str, field: &str, a: &str, b: &str) -> Value {
    match op {
        "parametrise" => json!({"op": op, "field": field, "form": ["1", a, b]}),
        _ => {
            json!({"op": op, "field": field, "form": ["1", a], "other": [format!("-({b})"), format!("-({a})*({b})")], "map": true})
        }
    }
}

fn matrix(line: &str) -> Option<String> {
    let answer: Value = serde_json::from_str(line).ok()?;
    Some(answer.get("parametrisation").or(answer.get("matrix"))?.to_string().replace('"', ""))
}

fn run_gp(op: &str, conics: &[[String; 2]], limit: u32) -> Result<Run> {
    let mut script = format!("LIMIT = {limit};\n{}\n{}", include_str!("driver.gp"), include_str!("constructions.gp"));
    script.extend(conics.iter().map(|[a, b]| format!("ask(() -> rows({op}({a}, {b})))\n")));
    measure(&GP, &script, conics.len(), plain_answer)
}
