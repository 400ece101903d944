//! Flags, output for people, and exit statuses.

use crate::support::{HARD, run, shell, sumsq};
use serde_json::json;

#[test]
fn a_leading_minus_is_not_a_flag() {
    let answers = sumsq(&["length", "-1", "--field", "-x^2-2", "-x^2", "--json", "-(1/2)", "--", "-3"]).answers();
    assert_eq!(answers, [2, 2, 1, 3].map(|length| json!({"length": length})));
    assert_eq!(sumsq(&["length", "-1"]).success(), "-1: length inf (not a sum of squares)\n");
    assert_eq!(sumsq(&["length", "--field=-q^2-1", "-q^2"]).success(), "-q^2: length 1\n");
}

#[test]
fn wrong_usage_has_status_2_and_no_output() {
    let mistakes: [&[&str]; 13] = [
        &[],
        &["lenght", "7"],
        &["length", "7", "--jsno"],
        &["length", "7", "-json"],
        &["length", "7", "--field"],
        &["length", "7", "--timeout", "-1"],
        &["length", "7", "--stack-limit", "much"],
        &["length", "7", "--route", "scenic"],
        &["local", "7"],
        &["batch", "--jobs", "0"],
        &["batch", "--shard", "0/4"],
        &["batch", "no such file"],
        &["field", "--format", "csv"],
    ];
    for arguments in mistakes {
        let outcome = sumsq(arguments);
        assert_eq!((outcome.status, outcome.stdout.as_str()), (2, ""), "{arguments:?}");
        assert!(!outcome.stderr.is_empty());
    }
}

#[test]
fn a_refused_element_costs_only_itself() {
    let outcome = sumsq(&["length", "2", "0", "1/2x", "3"]);
    assert_eq!((outcome.status, outcome.stdout.as_str()), (1, "2: length 2\n3: length 3\n"));
    assert!(outcome.stderr.starts_with("sumsq: 0: the element is zero"), "{outcome:?}");
    assert_eq!(outcome.stderr.lines().count(), 2);
}

#[test]
fn a_timeout_gives_bounds_and_the_next_element_is_answered() {
    let outcome = sumsq(&["length", "--timeout", "0.3", "--json", HARD, "7"]);
    let [undecided, next] = outcome.answers().try_into().unwrap();
    let error = &undecided["error"];
    assert_eq!((&error["kind"], &error["at_least"], &error["at_most"]), (&json!("undecided"), &json!(2), &json!(3)));
    assert_eq!(error["unfactored"].as_str().unwrap().len(), 220);
    assert_eq!((next, outcome.status), (json!({"length": 4}), 1));
}

#[test]
fn a_known_prime_settles_a_hard_length() {
    let outcome = sumsq(&["length", HARD, "--known-prime", "10^99 + 289", "--prove-primes", "--json"]);
    assert_eq!(outcome.success(), "{\"length\":2}\n");
}

#[test]
fn the_stack_limit_is_obeyed() {
    let outcome = sumsq(&["length", "--stack-limit", "64K", "--json", "7^1000000", "7"]);
    assert_eq!(outcome.answers()[0]["error"]["kind"], "stack_overflow");
    assert_eq!(outcome.answers()[1]["length"], 4);
}

#[test]
fn the_version_names_pari() {
    let expected = format!("sumsq {} (PARI {})\n", env!("CARGO_PKG_VERSION"), sumsq::pari_version());
    assert_eq!(sumsq(&["--version"]).success(), expected);
}

#[test]
fn bash_completes_flags() {
    let script = "source <(sumsq completions bash); COMP_WORDS=(sumsq batch --sh); COMP_CWORD=2
                  _sumsq sumsq --sh batch; echo $COMPREPLY";
    assert_eq!(run(&mut shell(script), "").success(), "--shard\n");
}
