//! Indecomposables, surveys by norm and tests of universality, beside the plain methods in gp, and their growth.

use crate::contenders::GP;
use crate::measure::{Run, measure};
use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

const VECTORS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/vectors");

/// Over Z, the values of these forms are listed beside gp's `qfrep`.
const INTEGER_FORMS: [(&str, &str); 3] = [
    ("⟨1, 1, 10⟩", "[1, 0, 0; 0, 1, 0; 0, 0, 10]"),
    ("a ternary form of determinant 73", "[2, 1, 0; 1, 5, 2; 0, 2, 9]"),
    ("a quaternary form of determinant 7,409", "[3, 1, 0, 1; 1, 7, 2, 0; 0, 2, 13, 3; 1, 0, 3, 31]"),
];
const INTEGER_BOUND: u64 = 100_000;

/// What both contenders say, as gp prints it without spaces.
fn essence(answer: &str) -> Option<String> {
    let answer = serde_json::from_str::<Value>(answer).ok().filter(|answer| answer["error"].is_null())?;
    let keys = ["count", "classes", "counts", "exceptions", "missed"];
    Some(keys.iter().filter_map(|&key| answer.get(key)).cloned().collect::<Value>().to_string())
}

fn run_sumsq(requests: &[Value]) -> Result<Run> {
    let input: String = requests.iter().map(|request| format!("{request}\n")).collect();
    measure(&[crate::measure::sumsq(), "batch", "--jobs", "1"], &input, requests.len(), essence)
}

fn run_gp(lines: &[String]) -> Result<Run> {
    let scripts = ["orders", "integers"].map(|name| format!("{VECTORS}/checkers/baseline_{name}.gp"));
    let input: String = lines.iter().map(|line| format!("print({line})\n")).collect();
    measure(&[&GP[..], &[&scripts[0], &scripts[1]]].concat(), &input, lines.len(), |line| Some(line.replace(' ', "")))
}

fn in_gp(request: &Value) -> Result<String> {
    let (field, norm) = (request["field"].as_str().context("a request has no field")?, &request["norm"]);
    Ok(match request["op"].as_str() {
        Some("indecomposables") => format!("[#indecomposablenorms({field})]"),
        Some("order") => format!("my(s = normsurvey(maximalorder({field}), {norm})); [s[1], s[2], #s[3]]"),
        _ => {
            let gram = request["gram"].to_string().replace('"', "").replace("],[", ";");
            format!(
                "my(s = missednorms(maximalorder({field}), Mat({}), {norm})); [s[1], #s[2]]",
                &gram[1..gram.len() - 1]
            )
        }
    })
}

fn print_row(name: &str, run: &Run, first: &Run) -> Result<()> {
    let mut classes = 0;
    for answer in &run.answers {
        classes +=
            serde_json::from_str::<Value>(answer.as_ref().context("a request failed")?)?[0].as_u64().unwrap_or(0);
    }
    let ratio = run.seconds / first.seconds;
    println!("| {name} | {classes} | {:.3} | {ratio:.1} | {:.0} |", run.seconds, run.peak_mebibytes);
    Ok(())
}

/// Prints a row for each contender, and returns the run of sumsq.
fn compare(name: &str, requests: &[Value], rival: &str, lines: &[String]) -> Result<Run> {
    let (ours, theirs) = (run_sumsq(requests)?, run_gp(lines)?);
    print_row(name, &ours, &ours)?;
    print_row(rival, &theirs, &ours)?;
    ensure!(ours.answers == theirs.answers, "sumsq says {:?}, and gp says {:?}", ours.answers, theirs.answers);
    Ok(ours)
}

pub fn run(part: &str) -> Result<()> {
    let workload = std::fs::read_to_string(format!("{VECTORS}/workloads/{part}.jsonl"))?;
    let mut requests = workload.lines().map(serde_json::from_str).collect::<Result<Vec<Value>, _>>()?;
    println!("\n### {part}: {} requests\n", requests.len());
    println!("| run | classes | seconds | times sumsq | peak MiB |\n|---|--:|--:|--:|--:|");
    let ours = compare("sumsq", &requests, "plain gp", &requests.iter().map(in_gp).collect::<Result<Vec<_>>>()?)?;
    if part == "indecomposables" {
        // The number of indecomposables of these cubic orders grows as n².
        let simplest = |n: u32| {
            run_sumsq(&[json!({"op": part, "field": format!("x^3 - {n}*x^2 - {}*x - 1", n + 3), "order": ["x"]})])
        };
        let smaller = simplest(200)?;
        print_row("sumsq, a simplest cubic order", &smaller, &smaller)?;
        return print_row("sumsq, one with ten times as many", &simplest(636)?, &smaller);
    }
    requests.iter_mut().for_each(|request| request["norm"] = request["norm"].as_u64().map(|norm| 10 * norm).into());
    print_row("sumsq, ten times the norm", &run_sumsq(&requests)?, &ours)?;
    for (name, gram) in INTEGER_FORMS.into_iter().filter(|_| part == "universal") {
        let request = json!({"op": part, "order": "maximal", "gram": gram, "norm": INTEGER_BOUND});
        let line = format!("[{INTEGER_BOUND}, #[n | n <- qfrep({gram}, {INTEGER_BOUND}), !n]]");
        compare(&format!("sumsq, {name} over Z"), &[request], "gp's `qfrep`", &[line])?;
    }
    Ok(())
}
