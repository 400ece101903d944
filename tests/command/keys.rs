//! Whatever is given is used, noted or refused: the table of keys against the real ops, flags and columns.

use crate::support::{HARD, Outcome, ask, run, shell, sumsq, sumsq_reading};
use clap::ValueEnum;
use serde_json::{Value, json};
use sumsq::protocol::Responder;
use sumsq::protocol::internals::{Key, Op, Request, Settings, Solver};

/// A plain request of each op.
fn plain(op: Op) -> Value {
    let request = match op {
        Op::Length | Op::Decompose => json!({"element": "6 + 2*x"}),
        Op::Field => json!({}),
        Op::Order => json!({"order": "maximal", "trace": 20}),
        Op::Indecomposables => json!({"order": "maximal"}),
        Op::Universal => json!({"order": "maximal", "form": [1, 1], "norm": 100}),
        Op::Primes => json!({"prime": 11}),
        Op::Local => json!({"element": 3, "prime": 11}),
        Op::Hilbert | Op::Quaternion => json!({"a": -1, "b": 11}),
        Op::Power => json!({"element": 5, "n": 2}),
        Op::Form | Op::Parametrise => json!({"form": [1, 1, -2]}),
        Op::Represents | Op::Solve => json!({"form": [4, 4], "element": 1}),
        Op::Isometric => json!({"form": [1, 1], "other": [2, 2]}),
    };
    with(&with(&request, "op", json!(op.name())), "field", json!("x^2 - 5"))
}

/// A value that changes the plain request's answer, unless the key only says how that is found.
fn sample(key: Key) -> Option<Value> {
    Some(match key {
        Key::Op | Key::Field | Key::Strict | Key::Timeout => return None,
        Key::Route | Key::CrossCheck | Key::KnownPrimes | Key::ProvePrimes => return None,
        Key::Q | Key::Prime | Key::N | Key::A | Key::B | Key::OtherA | Key::OtherB | Key::List => json!(3),
        Key::Trace | Key::Norm | Key::MemoryLimit => json!(30),
        Key::Until => json!(2),
        Key::Element => json!("-4"),
        Key::Modulus => json!("g^2 + 1"),
        Key::Order => json!(["2*x"]),
        Key::Form | Key::Other => json!([-1, -3]),
        Key::Gram | Key::OtherGram => json!([[1, 0], [0, 3]]),
        Key::Equation => json!("u^2 = 3"),
        Key::Ramified => json!([2, 7]),
        Key::Map | Key::Diagonalise | Key::Witt | Key::Explain | Key::Certificate => json!(true),
        Key::Count | Key::FirstMiss => json!(true),
    })
}

fn with(request: &Value, key: &str, value: Value) -> Value {
    let mut request = request.clone();
    request[key] = value;
    request
}

fn respond(request: &Value) -> Value {
    serde_json::from_str(&Responder::default().respond(&request.to_string())).unwrap()
}

/// It must be answered as the plain one is, with one note that names the key, and be refused with that if it is strict.
#[track_caller]
fn assert_noted(plain: &Value, key: &str, value: Value) {
    let request = with(plain, key, value);
    let mut answer = respond(&request);
    let notes = answer.as_object_mut().unwrap().remove("notes").unwrap_or_else(|| panic!("{request}: no note"));
    assert!(notes[0].as_str().unwrap().starts_with(&format!("\"{key}\" was passed over")), "{request}: {notes}");
    assert_eq!((answer, &notes[1]), (respond(plain), &Value::Null), "{request}");
    let refusal = respond(&with(&request, "strict", json!(true)));
    assert_eq!(refusal, json!({"error": {"kind": "strict", "message": notes[0]}}), "{request}");
}

#[test]
fn every_op_has_a_row_under_its_name() {
    assert_eq!(Op::all().collect::<Vec<_>>(), Op::value_variants());
    assert!(Op::all().all(|op| json!(op) == op.name()));
}

#[test]
fn each_op_uses_refuses_or_notes_each_key_as_the_table_says() {
    for op in Op::all() {
        let (plain, usual) = (plain(op), respond(&with(&plain(op), "strict", json!(true))));
        assert!(usual["error"].is_null() && usual["notes"].is_null(), "{plain}: {usual}");
        for (key, value) in Key::ALL.iter().filter_map(|&key| Some((key, sample(key)?))) {
            let request = with(&plain, key.name(), value.clone());
            let answer = respond(&request);
            if op.refuses(key) {
                let refusal = format!("takes no \"{}\"", key.name());
                assert!(answer["error"]["message"].as_str().unwrap().contains(&refusal), "{request}: {answer}");
            } else if !op.takes(key)
                || matches!((op, key), (Op::Quaternion, Key::Map) | (Op::Parametrise, Key::Equation))
                || matches!((op, key), (Op::Order, Key::Norm) | (_, Key::Count))
            {
                assert_noted(&plain, key.name(), value);
            } else {
                assert!(answer != usual && !answer["notes"].to_string().contains("passed over"), "{request}: {answer}");
            }
        }
    }
}

#[test]
fn what_has_no_use_at_a_prime_or_in_a_function_field_is_noted() {
    for op in Op::all().filter(|op| op.takes(Key::Prime)) {
        for key in Key::ALL.iter().filter(|key| key.is_extra()) {
            assert_noted(&with(&plain(op), "prime", json!(11)), key.name(), json!(true));
        }
    }
    assert_noted(&json!({"q": 3, "element": "x"}), "known_primes", json!([7]));
}

#[test]
fn a_key_that_seems_to_be_ours_is_noted_and_any_other_only_refused_if_strict() {
    for plain in Op::all().map(plain) {
        for key in ["certficate", "generators", "Explain", "crossCheck", "stirct", "time_limit", "known_prime"] {
            assert_noted(&plain, key, json!(true));
        }
        assert_noted(&plain, "elements", json!([1, 2]));
        assert_noted(&plain, "primes", json!([3]));
        for key in ["price", "last", "with", "max", "source", "N", "other1"] {
            let request = with(&plain, key, json!(true));
            assert_eq!(respond(&request), respond(&plain), "{request}");
            assert_eq!(respond(&with(&request, "strict", json!(true)))["error"]["kind"], "strict", "{request}");
        }
    }
    let own = json!({"element": 7, "strict": true, "id": 1, "expect": {"length": 4}, "note": "", "map": false});
    assert_eq!(respond(&own), json!({"id": 1, "length": 4}));
}

#[test]
fn strict_refuses_before_the_work() {
    let hard = json!({"element": HARD, "witt": true, "strict": true, "timeout": 0});
    assert_eq!(respond(&hard)["error"]["kind"], "strict");
    let requests = "{\"element\": 7, \"x\": 1}\n{\"element\": 7, \"x\": 1, \"strict\": false}";
    let answers = sumsq_reading(&["--strict", "batch"], requests).answers();
    assert_eq!((&answers[0]["error"]["kind"], &answers[1]), (&json!("strict"), &json!({"length": 4})));
}

#[test]
fn a_subcommand_has_the_flags_of_its_ops_keys() {
    use Key::*;
    let are_arguments = [Op, Form, Gram, Other, OtherGram, Equation, Element, A, B, OtherA, OtherB];
    for op in self::Op::all() {
        let help = sumsq(&[op.name(), "--help"]).success();
        let options = help.split("Examples:").next().unwrap();
        let flags: Vec<_> = options
            .lines()
            .filter_map(|line| line.split_whitespace().take(2).find(|word| word.starts_with("--")))
            .collect();
        for &key in Key::ALL.iter().filter(|key| !are_arguments.contains(key)) {
            let flag = format!("--{}", key.name().replace('_', "-").replace("known-primes", "known-prime"));
            // These two ask other ops: local, and length.
            let is_borrowed = matches!((op.name(), key), ("length", Prime) | ("field", Certificate));
            assert_eq!(flags.contains(&&*flag), op.takes(key) || is_borrowed, "sumsq {} {flag}", op.name());
        }
    }
    assert_eq!(sumsq(&["length", "--prime", "2", "7"]).success(), sumsq(&["local", "--prime", "2", "7"]).success());
}

/// The note must name this, and `--strict` must turn it into a refusal.
#[track_caller]
fn assert_command_notes(words: &str, input: &str, named: &str) {
    let words: Vec<&str> = words.split(' ').collect();
    let noted = sumsq_reading(&words, input);
    assert!(noted.status == 0 && noted.stderr.contains(named), "{words:?}: {noted:?}");
    let strict = sumsq_reading(&[&["--strict"], &words[..]].concat(), input);
    assert!(
        strict.status > 0 && strict.stderr.contains(named) && !strict.stderr.contains("note:"),
        "{words:?}: {strict:?}"
    );
}

#[test]
fn a_flag_without_a_use_is_noted() {
    for (words, flag) in [
        ("length 7", "--jobs 2"),
        ("decompose 7", "--jobs 2"),
        ("power -n 2 4", "--jobs 2"),
        ("local --prime 2 7", "--jobs 2"),
        ("local --prime 2", "--column a"),
        ("field x^2+1", "--column a"),
        ("field --field x^2+1", "--jobs 2"),
        ("field --certificate", "--json"),
        ("order x^2-5 --trace 9", "--column a"),
        ("order x^2-5 --trace 9", "--shard 2/2"),
        ("order --field x^2-5 --trace 9", "--monic"),
        ("form <1,2>", "--jobs 2"),
        ("vectors --count 1 --op length", "--constructions"),
    ] {
        let name = flag.split(' ').next().unwrap();
        assert_command_notes(&format!("{words} {flag}"), "", &format!("{name} was passed over"));
        assert_eq!(sumsq(&words.split(' ').chain(["--strict"]).collect::<Vec<_>>()).status, 0, "{words}");
    }
    assert_command_notes("represents <1,2> 3 --prime 2 --explain", "", "\"explain\" was passed over");
    assert_command_notes("solve 2 8", "", "2 is the form and 8 the value");
}

#[test]
fn what_a_file_holds_in_vain_is_noted() {
    for (words, file, named) in [
        ("field --table -", "Some fields of mine\nx^2 + 1", "as a title"),
        ("field --table -", "", "has no rows"),
        ("field --table - --monic", "x^2 + 1", "--monic"),
        ("field --table - --column poly", "x^2 + 1", "--column"),
        ("length --column n", "7", "--column"),
        ("form --table - --column 2", "<1, 2>", "--column"),
        ("field --table - --column poly", "q,poly\n3,y^2 + 1", "column \"q\""),
        ("length --column element", "field,element\nx^2 + 1,7", "column \"field\""),
        ("length", "element,order\n7,Z", "column \"order\""),
        ("length", "element,prime\n7,2", "column \"prime\""),
        ("power -n 2", "{\"element\": 8, \"n\": 3}", "column \"n\""),
        ("form --table -", "form;prime\n<1, 2>;3", "column \"prime\""),
        ("order --table - --trace 9", "poly,trace\nx^2 - 5,20", "column \"trace\""),
        ("order --table - --trace 9", "poly,order\nx^2 - 5,2", "column \"order\""),
        ("order --table - --trace 9", "poly,generators\nx^2 - 5,x", "column \"generators\""),
        ("order --table - --trace 9 --integral", "poly,order\nx^2 - 5,Z[x]", "column \"order\""),
    ] {
        assert_command_notes(words, file, named);
    }
    for (words, file) in [
        ("field --table -", "n,poly,order,class number\n1,x^2 + 1,2,1\n2,x^2 + 2,2,1"),
        ("length --column value", "value\n7"),
        ("length", "n,element\n1,7"),
    ] {
        sumsq_reading(&words.split(' ').chain(["--strict"]).collect::<Vec<_>>(), file).success();
    }
    let compare = |flag| {
        run(&mut shell(&format!("sumsq compare {flag} --file - -- sumsq batch")), r#"{"element": 7, "witt": true}"#)
    };
    for (outcome, status) in [(compare(""), 0), (compare("--strict"), 1)] {
        assert!(outcome.status == status && outcome.stderr.contains("\"witt\" was passed over"), "{outcome:?}");
    }
}

#[test]
fn order_honours_a_column_of_orders_and_the_flags_of_a_table() {
    let order = |words: &[&str], file| sumsq_reading(&[&["order", "--strict", "--trace", "10"], words].concat(), file);
    let discriminants =
        |outcome: Outcome| json!(outcome.answers().iter().map(|row| &row["discriminant"]).collect::<Vec<_>>());
    let file = "polynomial,order\nx^2 - 5,Z[x]\nx^2 - 5,\nx^2 - 5,maximal\nx^2 - 5,Z[2*x]";
    assert_eq!(discriminants(order(&["--table", "-", "--json"], file)), json!(["20", "5", "5", "80"]));
    assert!(order(&["--table", "-"], file).success().contains("Z[2*x] in x^2 - 5"));
    assert_eq!(
        discriminants(order(&["--table", "-", "--json"], r#"{"field": "x^2 - 5", "order": ["x"]}"#)),
        json!(["20"])
    );
    assert_eq!(discriminants(order(&["Z[√5]", "--json"], "")), json!(["20"]));
    assert_eq!(discriminants(order(&["[-1,-3,1]", "--monic", "--json"], "")), json!(["148"]));
    assert!(order(&["x^2-5", "--format", "csv"], "").success().contains("\n,x^2-5,2,5,10,"));
}

#[test]
fn splitting_a_form_counts_towards_the_time_limit() {
    let line = json!({"op": "represents", "form": "<1, 1>", "element": HARD, "timeout": 1e6}).to_string();
    let request = Request::from_json(&line, &Settings::default()).1.unwrap();
    assert!(!request.spent.is_zero());
    let answer = Solver::default().answer(&Request { spent: request.settings.timeout, ..request });
    assert_eq!(answer.error.unwrap().kind, "undecided");
}

#[test]
fn a_list_past_the_limit_costs_only_its_own_line() {
    let list = |count: usize| vec!["2"; count].join(",");
    let long = list(500_001);
    let requests = [
        format!(r#"{{"op": "quaternion", "ramified": [{}]}}"#, list(5_000_000)),
        format!(r#"{{"op": "quaternion", "ramified": "{long}"}}"#),
        format!(r#"{{"op": "primes", "prime": [{long}]}}"#),
        format!(r#"{{"element": 7, "known_primes": [{long}]}}"#),
        format!(r#"{{"element": 7, "order": [{long}]}}"#),
        format!(r#"{{"element": 7, "order": "Z[{long}]"}}"#),
        format!(r#"{{"element": [{long}]}}"#),
        format!(r#"{{"op": "form", "gram": [[{long}]]}}"#),
        format!(r#"{{"element": 7, "known_primes": [{}]}}"#, list(100_001)),
        format!(r#"{{"q": 3, "element": "x", "known_primes": [{}]}}"#, list(100_000)),
    ];
    let answers = run(&mut shell("ulimit -v 300000; sumsq batch --jobs 1"), requests.join("\n")).answers();
    assert_eq!((answers.len(), &answers[requests.len() - 1]["length"]), (requests.len(), &json!(3)));
    assert!(answers.iter().rev().skip(1).all(|answer| answer["error"]["kind"] == "limit"), "{answers:?}");
    assert_eq!(ask(format!(r#"{{"element": 7{}}}"#, r#", "": 0"#.repeat(100_000)))["error"]["kind"], "unreadable");
}
