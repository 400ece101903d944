//! `sumsq compare` on the ops in orders, and on the example in gp.

use serde_json::{Value, json};
use std::process::Command;

const SUMSQ: &str = env!("CARGO_BIN_EXE_sumsq");
const GP_EXAMPLE: [&str; 4] = ["gp", "-q", "-f", concat!(env!("CARGO_MANIFEST_DIR"), "/examples/implementation.gp")];

/// All that it prints. Any requests come from a file.
fn compare(options: &str, requests: &[Value], program: &[&str]) -> String {
    let (folder, mut command) = (tempfile::tempdir().unwrap(), Command::new(SUMSQ));
    command.current_dir(&folder).args(["compare", "--timeout", "120"]).args(options.split_whitespace());
    if !requests.is_empty() {
        std::fs::write(
            folder.path().join("cases"),
            requests.iter().map(|line| format!("{line}\n")).collect::<String>(),
        )
        .unwrap();
        command.args(["--file", "cases"]);
    }
    let output = command.arg("--").args(program).output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

#[track_caller]
fn assert_verdicts(request: Value, answer: Value, edits: &[(Value, &str)]) {
    for (edit, words) in [(json!({}), "1 agreed, 0 disagreed")].iter().chain(edits) {
        let mut answer = answer.clone();
        answer.as_object_mut().unwrap().extend(edit.as_object().unwrap().clone());
        let program = ["bash", "-c", r#"while read -r; do echo "$0"; done"#, &answer.to_string()];
        let report = compare("--shrink-time 0", std::slice::from_ref(&request), &program);
        assert!(report.contains(words), "{answer}: {report}");
    }
}

#[test]
fn the_example_in_gp_answers_every_op() {
    for (options, summary) in [
        (
            "--kind number --degree 1-3 --count 48 --op length,field,primes,local,hilbert,power",
            "48 agreed, 0 disagreed\n",
        ),
        ("--kind number --degree 1-3 --count 32 --op form,represents,isometric,quaternion", "32 agreed, 0 disagreed\n"),
        ("--kind number --degree 1-2 --count 12 --op field,represents --constructions", "12 agreed, 0 disagreed\n"),
        ("--kind order --degree 1-3 --count 9", "9 agreed, 0 disagreed\n"),
        ("--kind cone --degree 1-2 --count 25", "25 agreed, 0 disagreed\n"),
    ] {
        let report = compare(options, &[], &GP_EXAMPLE);
        assert!(report.contains(summary), "{options}: {report}");
    }
    for op in ["decompose", "solve", "parametrise", "solve --constructions"] {
        let report = compare(&format!("--kind number --degree 1-2 --count 8 --op {op}"), &[], &GP_EXAMPLE);
        assert!(report.contains(" 0 disagreed") && report.ends_with("agreed in part\n"), "{op}: {report}");
    }
}

#[test]
fn the_example_in_gp_runs_no_code() {
    let folder = tempfile::tempdir().unwrap();
    let code = r#"write(Strchr(97), 1)"#;
    let requests = [
        json!({"element": code}),
        json!({"field": code, "element": 1}),
        json!({"op": "primes", "prime": code}),
        json!({"op": "form", "gram": [[code]]}),
        json!({"op": "solve", "equation": format!("v1^2 = {code}")}),
        json!({"op": "order", "order": [code], "norm": 1}),
        json!({"element": "x+ +"}),
    ];
    let lines: String = requests.iter().map(|line| format!("{line}\n")).collect();
    std::fs::write(folder.path().join("cases"), lines + "{\"field\": \"x^2 - 2\", \"element\": \"3 + x\"}\n").unwrap();
    let input = std::fs::File::open(folder.path().join("cases")).unwrap();
    let output = Command::new("gp").args(&GP_EXAMPLE[1..]).current_dir(&folder).stdin(input).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert_eq!(text.matches("not a formula in x").count(), requests.len(), "{text}");
    assert!(text.ends_with("{\"length\": 3}\n") && !folder.path().join("a").exists(), "{text}");
}

#[test]
fn indecomposables_are_judged_by_their_classes() {
    assert_verdicts(
        json!({"op": "indecomposables", "order": "maximal", "field": "x^2 - 3"}),
        json!({"count": 1, "norms": [1], "elements": ["7 + 4*x"]}),
        &[
            (json!({"count": 2}), "should be 1"),
            (json!({"elements": ["-1"]}), "not totally positive"),
            (json!({"elements": null}), "no usable"),
        ],
    );
    // The two of norm 3 are conjugate.
    assert_verdicts(
        json!({"op": "indecomposables", "order": "maximal", "field": "x^2 - x - 3"}),
        json!({"count": 3, "norms": [1, 3, 3], "elements": ["1", "3 - x", "2 + x"]}),
        &[
            (json!({"elements": ["1", "2 + x", "(2 + x)*(1 + x)^2"]}), "differ by a unit"),
            (json!({"elements": ["3 - x", "2 + x", "1"]}), "rising norm"),
            (json!({"elements": ["1", "2 + x", "2"]}), "is the sum of"),
        ],
    );
    assert_verdicts(
        json!({"op": "indecomposables", "order": "maximal", "element": 5}),
        json!({"indecomposable": false, "summands": [2, 3]}),
        &[
            (json!({"summands": [6, -1]}), "not totally positive"),
            (json!({"summands": ["5/2", "5/2"]}), "not in the order"),
            (json!({"summands": [1, 1]}), "that sum"),
        ],
    );
}

#[test]
fn a_survey_by_norm_may_name_any_element_of_least_norm() {
    assert_verdicts(
        json!({"op": "order", "order": "maximal", "norm": 15}),
        json!({"classes": 15, "counts": [3, 5, 5, 2], "exceptions": 0, "pythagoras_at_least": 4, "element": "14/2"}),
        &[
            (json!({"element": 15}), "the least norm is 7"),
            (json!({"exceptions": 1}), "should be 0"),
            (json!({"classes": 3, "error": {"kind": "undecided"}}), "0 disagreed"),
        ],
    );
}

#[test]
fn vectors_and_truants_are_judged_by_what_they_satisfy() {
    assert_verdicts(
        json!({"op": "solve", "order": "maximal", "equation": "u^2 + v^2 + 2*v = 24", "count": true}),
        json!({"solvable": true, "representations": 12, "variables": ["v", "u"], "vector": [2, -4]}),
        &[
            (json!({"vector": ["2/5", "24/5"]}), "not in the order"),
            (json!({"vector": [-4, 2]}), "does not multiply out"),
            (json!({"representations": 6}), "should be 12"),
        ],
    );
    assert_verdicts(
        json!({"op": "universal", "order": "maximal", "field": "x^2 - 2", "form": [1, 1, 1], "norm": 2}),
        json!({"classes": 2, "missed": 1, "universal": false, "truant": "10 - 7*x", "truant_norm": 2}),
        &[
            (json!({"truant": "3 + x"}), "the least norm is 2"),
            (json!({"truant": null}), "no usable"),
            (json!({"universal": null}), "should be false"),
        ],
    );
    // Beyond the norm a program need know nothing, but must not be wrong.
    assert_verdicts(
        json!({"op": "universal", "order": "maximal", "form": [1, 1, 1], "norm": 6}),
        json!({"classes": 6, "missed": 0}),
        &[
            (json!({"universal": true}), "should be false"),
            (json!({"truant": -7}), "not totally positive"),
            (json!({"universal": false, "truant": 7}), "1 agreed"),
        ],
    );
}

#[test]
fn a_fault_in_an_order_shrinks() {
    let request =
        json!({"op": "universal", "field": "x^2 - 7", "order": ["3*x"], "form": ["1", "2", "9 + 3*x"], "norm": 50});
    let program = ["bash", "-c", r#""$0" batch | sed -u 's/"missed":/"missed":1/'"#, SUMSQ];
    let report = compare("--shrink-time 600", &[request], &program);
    assert!(report.contains(r#"{"op":"universal","order":"maximal","norm":1,"form":["1"]}"#), "{report}");
}

#[test]
fn seeds_give_the_cases_in_orders_that_they_gave() {
    let output = Command::new(SUMSQ).args(["vectors", "--kind", "order", "--count", "3"]).output().unwrap();
    let last = r#"{"op":"order","field":"x","order":"maximal","trace":170,"expect":{"counts":[13,56,74,27],"pythagoras_at_least":4},"#;
    assert!(String::from_utf8(output.stdout).unwrap().contains(last));
}
