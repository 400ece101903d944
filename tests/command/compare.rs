//! `sumsq compare`, with programs that are right, wrong and broken.

use crate::support::{CoProcess, Outcome, SUMSQ, run, sumsq, sumsq_reading};
use serde_json::{Value, json};
use std::process::Command;
use std::time::Duration;
use std::{fs, thread};
use sumsq::{Certificate, Length};

const GP_EXAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/implementation.gp");
const SEVEN: &str = "{\"element\": \"7\"}\n";

/// Compares a shell script on these requests. The script has sumsq as `$0`.
fn compare(requests: &str, options: &str, script: &str) -> Outcome {
    let options = ["compare", "--file", "-"].into_iter().chain(options.split_whitespace());
    sumsq_reading(&options.chain(["--", "bash", "-c", script, SUMSQ]).collect::<Vec<_>>(), requests)
}

fn judge(request: &Value, answer: &Value) -> Outcome {
    compare(&request.to_string(), "--shrink-time 0", &format!("while read -r; do echo '{answer}'; done"))
}

#[track_caller]
fn assert_says(outcome: &Outcome, status: i32, words: &[&str]) {
    assert!(
        outcome.status == status && words.iter().all(|word| outcome.stdout.contains(word)),
        "{words:?}: {outcome:#?}"
    );
}

fn row<'a>(outcome: &'a Outcome, label: &str) -> &'a str {
    let row = outcome.stdout.lines().find_map(|line| line.strip_prefix("  ")?.strip_prefix(label));
    row.unwrap_or_else(|| panic!("no {label}: {outcome:#?}")).trim()
}

fn certified_length(outcome: &Outcome) -> Length {
    Certificate::from_json(row(outcome, "certificate")).unwrap().verify().unwrap()
}

fn with_gp(algorithm: &str, options: &str) -> Outcome {
    let mut command = Command::new(SUMSQ);
    command.args(["compare", "--kind", "number", "--timeout", "60"]).args(options.split(' '));
    run(command.args(["--", "gp", "-q", "-f", GP_EXAMPLE]).env("ALGORITHM_5", algorithm), "")
}

#[test]
fn the_direct_route_agrees() {
    let outcome = sumsq(&[
        "compare",
        "--count",
        "60",
        "--degree",
        "1-4",
        "--timeout",
        "0",
        "--",
        SUMSQ,
        "batch",
        "--route",
        "direct",
    ]);
    assert_eq!(outcome.success(), "60 agreed, 0 disagreed\n");
}

#[test]
fn the_gp_example_agrees() {
    let outcome = with_gp("corrected", "--count 150 --op length,field,power --degree 1-5");
    assert_eq!(outcome.success(), "150 agreed, 0 disagreed\n");
}

#[test]
fn the_printed_algorithm_is_caught_shrunk_and_refuted() {
    let outcome = with_gp("printed", "--op field --degree 4-6 --stop-after 2 --shrink-time 600");
    assert_says(&outcome, 1, &["has length 2, not 3", "shrunk from", "the same request as", "2 disagreed (stopped"]);
    assert_eq!(row(&outcome, "request"), r#"{"op":"field","field":"x^2 - 2"}"#);
    assert_eq!(certified_length(&outcome), Length::Two);
}

#[test]
fn wrong_lengths_shrink_in_both_kinds_of_field() {
    let never_three = r#""$0" batch | while read -r answer; do echo "${answer/\"length\":3/\"length\":2}"; done"#;
    let cases = [
        (json!({"field": "x^4 - 10*x^2 + 1", "element": "23*(x^3 + 5*x - 17)^2"}), r#"{"element":"3"}"#),
        (json!({"q": 10007, "field": "y^3 + x*y + 5", "element": "(x + 77)/(y + 1)^2"}), r#"{"q":3,"element":"x"}"#),
    ];
    for (request, smallest) in cases {
        let outcome = compare(&request.to_string(), "--shrink-time 600", never_three);
        assert_says(&outcome, 1, &["line 1: \"length\" should be 3"]);
        assert_eq!((row(&outcome, "request"), certified_length(&outcome)), (smallest, Length::Three));
    }
}

#[test]
fn forms_shrink_and_get_their_reason() {
    let gram = json!([["x + 5", "2", "1/3"], ["2", "7*x^2", "x"], ["1/3", "x", "-11"]]);
    let cases = [
        (
            "isotropic",
            json!({"op": "form", "q": 7, "field": "y^2 - x", "form": ["x + 3", "-3*y"]}),
            r#"{"op":"form","q":3,"form":["1"]}"#,
        ),
        (
            "similar",
            json!({"op": "isometric", "field": "x^3 - 2", "gram": gram, "other": [1, 1, "x + 10"]}),
            r#"{"op":"isometric","form":["1","1"],"other":["1"]}"#,
        ),
    ];
    for (key, request, smallest) in cases {
        let always_true = format!(r#""$0" batch | sed -u 's/"{key}":false/"{key}":true/'"#);
        let outcome = compare(&request.to_string(), "--shrink-time 600", &always_true);
        assert_says(&outcome, 1, &[&format!("\"{key}\" should be false"), "  reason  "]);
        assert_eq!(row(&outcome, "request"), smallest);
    }
}

#[test]
fn what_stands_beside_unsupported_is_checked() {
    let request = json!({"op": "isometric", "form": [3, "1/3"], "other": [1, 1]});
    let answer = |isometric| json!({"isometric": isometric, "error": {"kind": "unsupported"}});
    assert_says(&judge(&request, &answer(false)), 0, &["0 disagreed, 1 agreed in part"]);
    assert_says(&judge(&request, &answer(true)), 1, &["\"isometric\" should be false"]);
}

/// Whether Sage is right depends on its version. This tests the adapter, on cases that every version gets right.
#[test]
fn the_sage_adapter_agrees() {
    if !Command::new("sage").arg("--version").output().is_ok_and(|output| output.stdout.starts_with(b"10.")) {
        return eprintln!("skipped: Sage 10 is not installed");
    }
    let requests = [
        json!({"op": "isometric", "field": "x^2 - 3", "gram": [[0, "x"], ["x", 0]], "other": [1, -1]}),
        json!({"op": "isometric", "form": [3, 3], "other": [1, 1]}),
        json!({"op": "quaternion", "field": "x^2/2 - 3", "a": -1, "b": "x"}),
        json!({"op": "length", "element": 7}),
    ];
    let script = concat!("exec sage '", env!("CARGO_MANIFEST_DIR"), "/examples/sage_adapter.py'");
    let outcome = compare(&requests.map(|request| request.to_string()).join("\n"), "--timeout 0", script);
    assert_says(&outcome, 0, &["1 agreed, 0 disagreed, 2 agreed in part, 1 undecided or unsupported"]);
}

#[test]
fn shrinking_keeps_what_causes_the_fault() {
    let request = json!({"field": "x^3 - 12*x + 5", "element": "(x^2 + 40*x - 3)/(7*x + 1) + 99"});
    let script = r#"while read -r line; do [[ $line == */* ]] && exit 3; "$0" batch <<<"$line"; done"#;
    let outcome = compare(&request.to_string(), "--shrink-time 600", script);
    assert_says(&outcome, 1, &["exit status: 3"]);
    assert_eq!(row(&outcome, "request"), r#"{"element":"1/1"}"#);
}

#[test]
fn any_valid_choice_is_accepted_and_no_other() {
    let field = |element: Value| json!({"level": "inf", "pythagoras_number": 4, "pythagoras_element": element});
    let over_nine =
        |element| json!({"level": 1, "pythagoras_number": "2", "pythagoras_element": element, "modulus": "g^2 + 1"});
    let root = |root: Value| json!({"is_power": true, "root": root});
    let terms = |terms: Value| json!({"length": 2, "terms": terms});
    let places = |valuations: &[i64]| {
        let place = |&v: &i64| json!({"e": 1, "f": 1, "valuation": v, "square": false, "length": 2 + v, "name": "P"});
        json!({"places": valuations.iter().map(place).collect::<Vec<_>>()})
    };
    let refusal = json!({"error": {"kind": "any", "message": "no"}});
    let table = [
        (
            json!({"op": "field"}),
            vec![field(15.into()), field("7/4".into())],
            vec![field("3".into()), field("0".into()), field(Value::Null)],
        ),
        (json!({"op": "field", "q": 9}), vec![over_nine("g + 1"), over_nine("t")], vec![over_nine("g")]),
        (
            json!({"op": "power", "field": "x^2 + 1", "element": "-4", "n": 4}),
            vec![root("1 + x".into()), root("x - 1".into())],
            vec![root("x".into()), root("x)".into()), root(Value::Null), json!({"is_power": false})],
        ),
        (
            json!({"op": "decompose", "element": 50}),
            vec![terms(json!([5, -5])), terms(json!(["7", "1"]))],
            vec![terms(json!([7, 2])), terms(json!([3, 4, 5])), json!({"length": 2})],
        ),
        (
            json!({"op": "local", "field": "x^2 - 2", "element": "3 + x", "prime": 7}),
            vec![places(&[0, 1]), places(&[1, 0])],
            vec![places(&[1, 1]), places(&[1]), places(&[0, 1, 1]), json!({"places": [1, 2]})],
        ),
        (json!({"element": "0"}), vec![refusal.clone()], vec![json!({"length": 1})]),
        (
            json!({"element": "1"}),
            vec![json!({"length": 1, "id": 1})],
            vec![refusal, json!({}), json!({"length": 1, "id": 2})],
        ),
    ];
    for (request, right, wrong) in table {
        right.iter().for_each(|answer| assert_says(&judge(&request, answer), 0, &["1 agreed, 0 disagreed"]));
        wrong.iter().for_each(|answer| assert_says(&judge(&request, answer), 1, &["0 agreed, 1 disagreed"]));
    }
}

#[test]
fn undecided_is_no_disagreement_but_alone_it_proves_nothing() {
    let script = r#"read -r; echo '{"error": {"kind": "undecided"}}'; exec "$0" batch"#;
    assert_says(&compare(&SEVEN.repeat(2), "", script), 0, &["1 agreed, 0 disagreed, 1 undecided or unsupported"]);
    assert_says(&compare(SEVEN, "", script), 1, &["0 agreed, 0 disagreed"]);
}

#[test]
fn each_breakdown_costs_one_case() {
    let breakdowns = [
        ("echo 'last words' >&2; exit 3", "0", "last words"),
        ("kill -KILL $$", "0", "SIGKILL"),
        ("sleep 600 & exit", "0", "the program ended"),
        ("exec >&-; sleep 600", "0", "closed its output"),
        ("printf '\\377\\033[2Jhello\\n'", "0", "not a JSON object"),
        ("yes", "0", "not a JSON object"),
        ("cat /dev/zero", "0", "does not end"),
        ("sleep 600", "0.3", "stalls"),
        ("yes ''", "0.3", "stalls"),
        ("yes >&2", "0.3", "stalls"),
    ];
    for (breakdown, timeout, words) in breakdowns {
        let script = format!(
            r#"while read -r line; do if [[ $line == *7* ]]; then {breakdown}; else echo '{{"length": 1}}'; fi; done"#
        );
        let outcome =
            compare(&format!("{SEVEN}{{\"element\": 4}}"), &format!("--shrink-time 0 --timeout {timeout}"), &script);
        assert_says(&outcome, 1, &["line 1: ", words]);
        // On a busy machine a short limit may fail the second case too.
        assert!(
            outcome.stdout.contains("1 agreed, 1 disagreed") || (timeout != "0" && outcome.stdout.contains("line 2"))
        );
        assert!(outcome.stdout.len() < 2000 && !outcome.stdout.contains('\x1b'), "{breakdown}");
    }
}

#[test]
fn a_program_that_never_reads_cannot_block_a_long_request() {
    let request = json!({"element": "7", "padding": " ".repeat(1 << 20)});
    assert_says(&compare(&request.to_string(), "--shrink-time 0 --timeout 0.2", "sleep 600"), 1, &["stalls"]);
}

#[test]
fn a_fault_that_needs_earlier_requests_is_marked() {
    let outcome = compare(&SEVEN.repeat(2), "", r#"read -r; echo '{"length": 4}'; read -r; echo '{"length": 1}'"#);
    assert_says(&outcome, 1, &["line 2: ", "not when it is started afresh"]);
}

fn eventually(condition: impl Fn() -> bool) -> bool {
    (0..3000).any(|_| condition() || (thread::sleep(Duration::from_millis(10)), false).1)
}

/// A zombie counts as gone: it is not ours to reap.
fn is_gone(pid: &str) -> bool {
    let state = run(Command::new("ps").args(["-o", "stat=", "-p", pid]), "").stdout;
    state.trim().is_empty() || state.contains('Z')
}

#[test]
fn nothing_that_it_started_is_left() {
    for signal in [None, Some("INT"), Some("TERM")] {
        let record = tempfile::NamedTempFile::new().unwrap();
        let ending = if signal.is_some() { "wait" } else { r#"echo '{"length": 4}'; wait"# };
        let script = format!(r#"trap '' INT TERM; sleep 600 & echo $$ $! >"$0"; {ending}"#);
        let path = record.path().to_str().unwrap();
        let arguments = ["compare", "--file", "-", "--timeout", "0", "--", "bash", "-c", &script, path];
        let pids = || fs::read_to_string(path).unwrap();
        if let Some(signal) = signal {
            let mut comparing = CoProcess::start(&arguments);
            comparing.send(SEVEN);
            assert!(eventually(|| pids().ends_with('\n')));
            run(Command::new("bash").args(["-c", &format!("kill -{signal} {}", comparing.child.id())]), "").success();
            assert!(!comparing.child.wait().unwrap().success());
        } else {
            sumsq_reading(&arguments, SEVEN).success();
        }
        assert_eq!(pids().split_whitespace().filter(|pid| eventually(|| is_gone(pid))).count(), 2, "{signal:?}");
    }
}

#[test]
fn a_bad_line_is_named_and_the_rest_are_compared() {
    let outcome = compare(&format!("\u{feff}{SEVEN}\r\n[7]\n{SEVEN}"), "", r#"exec "$0" batch"#);
    assert_says(&outcome, 1, &["2 agreed, 0 disagreed, 1 unreadable"]);
    assert!(outcome.stderr.contains("line 3"));
}

#[test]
fn wrong_usage_is_not_a_disagreement() {
    for (arguments, words) in [
        ("-- ./no-such-program", "cannot start"),
        ("--count 1", "COMMAND"),
        ("--file - --seed 1 -- cat", "cannot be used"),
    ] {
        let outcome = sumsq(&["compare"].into_iter().chain(arguments.split(' ')).collect::<Vec<_>>());
        assert!(outcome.status == 2 && outcome.stderr.contains(words), "{outcome:?}");
    }
}

#[test]
fn a_stall_comes_with_the_programs_last_words() {
    let outcome = compare(r#"{"element": 7}"#, "--shrink-time 0 --timeout 1", "echo a typo >&2; sleep 600");
    assert!(outcome.status == 1 && outcome.stderr.contains("ended with: a typo"), "{outcome:?}");
}
