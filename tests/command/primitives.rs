//! `primes`, `hilbert` and `power`, places by name, and the options that the subcommands share.

use crate::support::{ask, sumsq, sumsq_reading};
use serde_json::json;

#[test]
fn hilbert_without_a_prime_lists_every_symbol_that_is_minus_one() {
    let names = |request| {
        let answer = ask(request);
        let names: Vec<_> = answer["places"].as_array().unwrap().iter().map(|row| row["place"].clone()).collect();
        json!([answer["symbol"], names])
    };
    assert_eq!(names(json!({"op": "hilbert", "a": -1, "b": -3})), json!([-1, ["inf", "(3)"]]));
    assert_eq!(names(json!({"op": "hilbert", "a": -1, "b": 2})), json!([1, []]));
    assert_eq!(
        names(json!({"op": "hilbert", "field": "Q(√2)", "a": -1, "b": 7})),
        json!([-1, ["(7, sqrt(2) + 3)", "(7, sqrt(2) - 3)"]])
    );
    assert!(sumsq(&["hilbert", "-1", "-3"]).success().starts_with("(-1, -3) = -1 at 2 places"));
}

#[test]
fn every_place_that_is_printed_can_be_asked_for() {
    for (field, primes) in
        [("Q(2^(1/3), √5)", ["2", "11", "inf"]), ("F_3(t)[y]/(y^2 - t^4 - t^2)", ["t", "t + 1", "inf"])]
    {
        for prime in primes {
            let table = sumsq(&["primes", "--field", field, prime]).success();
            assert!(table.lines().count() > 1);
            for row in table.lines().skip(1) {
                let name = row.split("  ").next().unwrap();
                let answer = sumsq(&["local", "--field", field, "--prime", name, "-1"]).success();
                assert!(answer.lines().count() == 3 && answer.contains(name), "{name}: {answer}");
            }
        }
    }
}

#[test]
fn power_gives_a_root_in_the_users_symbols() {
    let output = sumsq(&["power", "-n", "2", "--field", "Q(√2, √3)", "5 + 2√6", "3/2", "-1"]).success();
    assert_eq!(output, "5 + 2√6 = (√3 + √2)^2\n3/2 = (√6/2)^2\n-1: not a square\n");
    assert_eq!(
        sumsq_reading(&["power", "--n", "3", "--json"], "-8").answers(),
        [json!({"is_power": true, "root": "-2"})]
    );
}

#[test]
fn a_fault_in_the_field_is_not_blamed_on_the_element() {
    for (option, value) in [("--field", "x^2 - 4"), ("--field", "3.1.23.1"), ("--q", "6")] {
        for outcome in
            [sumsq(&["length", option, value, "1", "2"]), sumsq_reading(&["decompose", option, value], "1\n2")]
        {
            assert_eq!((outcome.status, outcome.stderr.lines().count()), (1, 1), "{outcome:?}");
            assert!(outcome.stderr.starts_with(&format!("sumsq: {option}: ")), "{outcome:?}");
        }
    }
    assert_eq!(ask(json!({"field": "Q(π)", "element": 1}))["error"]["key"], "field");
    assert!(ask(json!({"field": "Q(i)", "element": "√2"}))["error"]["key"].is_null());
    assert!(sumsq(&["length", "3 + √2"]).stderr.contains("--field 'Q(sqrt(2))'"));
}

#[test]
fn a_batch_takes_its_defaults_from_the_options() {
    let requests =
        "{\"element\": 7}\n{\"element\": 7, \"field\": \"Q\", \"certificate\": false}\n{\"element\": 2, \"q\": 3}";
    let answers = sumsq_reading(&["batch", "--certificate", "--explain", "--field", "Q(√2)"], requests).answers();
    let outline: Vec<_> =
        answers.iter().map(|answer| json!([answer["length"], answer["certificate"].is_object()])).collect();
    assert_eq!(outline, [json!([3, true]), json!([4, false]), json!([2, true])]);
    assert!(answers.iter().all(|answer| answer["explanation"].is_object()));
}

#[test]
fn one_field_takes_the_options_of_a_table() {
    let csv = sumsq(&["field", "[1, -2, -1]", "--monic", "--format", "csv"]).success();
    assert_eq!(csv, sumsq_reading(&["field", "--table", "-", "--monic", "--format", "csv"], "[1, -2, -1]").success());
    let proofs = sumsq(&["field", "--certificate", "--field", "Q(√-2)"]).success();
    let verdicts = sumsq_reading(&["verify"], proofs).success();
    assert_eq!(verdicts, "verified: -1 has length 2 in Q(sqrt(-2))\nverified: 3 has length 3 in Q(sqrt(-2))\n");
}

#[test]
fn certificates_of_named_fields_verify_here_and_in_gp() {
    for (field, element) in
        [("Q(√2, √3)", "5 + √6"), ("a^2 - 2, b^2 - a", "b"), ("Q(ζ7 + 1/ζ7)", "7"), ("Q(√(1/2))", "7"), ("Q(√9)", "7")]
    {
        let proof = sumsq(&["decompose", "--explain", "--certificate", "--field", field, element]).success();
        assert!(sumsq_reading(&["verify"], &proof).success().starts_with("verified: "));
        let script = sumsq_reading(&["verify", "--emit", "gp"], &proof).success();
        let verdict = crate::support::run(std::process::Command::new("gp").args(["-q", "-f"]), script).stdout;
        assert!(verdict.starts_with("verified: length"), "{field}: {verdict}");
    }
}
