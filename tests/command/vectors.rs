//! `sumsq vectors`.

use crate::support::{sumsq, sumsq_reading};
use serde_json::Value;
use std::collections::BTreeSet;
use sumsq::{FunctionField, NumberField};

fn vectors(options: &str) -> crate::support::Outcome {
    sumsq(&["vectors"].into_iter().chain(options.split(' ')).collect::<Vec<_>>())
}

fn distinct(cases: &[Value], key: &str) -> Vec<String> {
    let values: BTreeSet<_> = cases.iter().map(|case| case[key].to_string().replace('"', "")).collect();
    values.into_iter().collect()
}

#[test]
fn every_branch_is_reached_and_every_case_is_answered_as_expected() {
    reaches_every_branch("--count 500 --degree 1-4", 34, &["field", "hilbert", "length", "local", "power", "primes"]);
}

#[test]
fn so_is_every_branch_for_forms() {
    let options = "--count 500 --degree 1-3 --op form,represents,form,isometric,quaternion";
    reaches_every_branch(options, 22, &["form", "isometric", "quaternion", "represents"]);
}

fn reaches_every_branch(options: &str, branches: usize, ops: &[&str]) {
    let outcome = vectors(options);
    let (cases, rows): (_, Vec<_>) = (outcome.answers(), outcome.stderr.lines().skip(1).collect());
    assert_eq!((outcome.status, cases.len(), rows.len()), (0, 500, branches), "{}", outcome.stderr);
    assert!(rows.iter().all(|row| !row.trim_start().starts_with('0')), "{}", outcome.stderr);
    assert_eq!(distinct(&cases, "op"), ops);

    let answers = sumsq_reading(&["batch", "--strict", "--route", "direct"], &outcome.stdout).answers();
    assert_eq!(answers.len(), cases.len());
    for (case, answer) in cases.iter().zip(&answers) {
        let expected = case["expect"].as_object().unwrap();
        assert!(!expected.is_empty() && case["note"].is_string(), "{case}");
        for (key, value) in expected {
            let Some(places) = value.as_array() else {
                assert_eq!(&answer[key], value, "{case}");
                continue;
            };
            let keys = places[0].as_object().unwrap().keys();
            let rows = |places: &Value| {
                let row = |place: &Value| keys.clone().map(|key| place[key].to_string()).collect::<Vec<_>>();
                let mut rows: Vec<_> = places.as_array().unwrap().iter().map(row).collect();
                rows.sort();
                rows
            };
            assert_eq!(rows(&answer[key]), rows(value), "{case}");
        }
    }
}

#[test]
fn constructions_and_cases_in_orders_are_plain_too() {
    let constructions =
        "--count 90 --degree 1-2 --constructions --op field,represents,isometric,quaternion,solve,parametrise";
    for (options, count) in [(constructions, 90), ("--count 12 --kind order --degree 1-3", 12)] {
        let answers = sumsq_reading(&["batch", "--strict"], vectors(options).stdout).answers();
        let is_plain = |answer: &&Value| answer["notes"].is_null() && answer["error"]["kind"] != "strict";
        assert_eq!(answers.iter().filter(is_plain).count(), count, "{answers:?}");
    }
}

#[test]
fn the_counts_are_those_of_the_cases() {
    let outcome = vectors("--count 60 --kind number --op length --degree 1-3");
    for (length, branch) in
        [(Value::from("inf"), "negative"), (1.into(), "a square"), (2.into(), "length 2"), (4.into(), "length 4")]
    {
        let count = outcome.answers().iter().filter(|case| case["expect"]["length"] == length).count();
        assert!(
            count > 0 && outcome.stderr.contains(&format!(" {count}  Algorithm 3: {branch}")),
            "{}",
            outcome.stderr
        );
    }
}

#[test]
fn a_seed_fixes_the_cases_whatever_their_number() {
    let [short, long, other] = ["--seed 5 --count 15", "--seed 5 --count 30", "--seed 6 --count 15"].map(vectors);
    assert_eq!(short.answers().len(), 15);
    assert!(long.stdout.starts_with(&short.stdout));
    assert_ne!(short.stdout, other.stdout);
}

#[test]
fn kind_degree_and_op_limit_the_cases() {
    let cases = vectors("--count 20 --kind number --degree 7 --op field,decompose").answers();
    assert_eq!(
        (distinct(&cases, "op"), distinct(&cases, "q")),
        (vec!["decompose".into(), "field".into()], vec!["null".into()])
    );
    assert!(cases.iter().all(|case| NumberField::new(case["field"].as_str().unwrap()).unwrap().degree() == 7));

    let cases = vectors("--count 40 --kind function --degree 3 --op primes").answers();
    assert_eq!(distinct(&cases, "op"), ["primes"]);
    for case in cases.iter().filter(|case| case["modulus"].is_null()) {
        let q = case["q"].to_string().replace('"', "");
        assert_eq!(FunctionField::new(q, case["field"].as_str().unwrap()).unwrap().degree(), 3);
    }
}

#[test]
fn wrong_options_are_wrong_usage() {
    for options in
        ["--degree 0", "--degree 4-2", "--degree 1000", "--degree x", "--op sum", "--kind finite", "--count -1"]
    {
        let outcome = vectors(options);
        assert_eq!((outcome.status, outcome.stdout.as_str()), (2, ""), "{options}");
    }
}
