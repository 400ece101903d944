//! Definite forms over an order, through the command and the protocol.

use crate::support::{ask, run, shell, sumsq, sumsq_reading};
use serde_json::{Value, json};

#[test]
fn the_fields_yes_never_stands_for_the_orders() {
    for (op, verdict) in [("represents", "represents"), ("solve", "solvable")] {
        let request = |form| json!({"op": op, "form": form, "element": 7, "order": "maximal"});
        assert_eq!(ask(json!({"op": op, "form": [1, 27], "element": 7}))[verdict], true);
        assert_eq!(ask(request([1, 27])), json!({verdict: false}));
        let indefinite = ask(request([1, -2]));
        assert!(indefinite["error"]["kind"] == "unsupported" && indefinite[verdict].is_null(), "{indefinite}");
        assert_eq!(ask(request([1, -5])), json!({verdict: false}));
    }
    let line = json!({"op": "represents", "form": [1, 1], "element": 25, "count": true}).to_string();
    assert_eq!(sumsq_reading(&["batch", "--integral"], line).answers()[0]["representations"], 12);
}

#[test]
fn a_count_is_a_json_integer_and_a_reason_names_its_kind() {
    let solve = |equation: &str| {
        ask(
            json!({"op": "solve", "equation": equation, "order": "Z", "count": true, "explain": true, "cross_check": true}),
        )
    };
    for (equation, count, by) in [
        ("x^2 + x*y + y^2 + x = 4", 6, "vector"),
        ("x^2 + y^2 = -1", 0, "sign"),
        ("x^2 + y^2 = 3", 0, "place"),
        ("2*x^2 + 2*y^2 = 1", 0, "congruence"),
        ("x^2 + y^2 + 10*z^2 = 2719", 0, "search"),
    ] {
        let answer = solve(equation);
        assert_eq!((&answer["representations"], &answer["explanation"]["by"]), (&json!(count), &json!(by)), "{answer}");
    }
}

#[test]
fn a_vector_stands_beside_a_count_that_is_out_of_reach() {
    let answer = ask(json!({"op": "solve", "form": [1, 1, 1], "element": "10^40 + 1", "order": "Z", "count": true}));
    assert_eq!((&answer["solvable"], &answer["error"]["kind"]), (&json!(true), &json!("undecided")), "{answer}");
    assert!(answer["vector"].is_array() && answer["representations"].is_null(), "{answer}");
}

#[test]
fn gp_repeats_each_kind_of_proof_and_refuses_a_wrong_one() {
    let gp = |script: &str| run(&mut shell("gp -q -f -D colors=no"), script).stdout;
    let script = |words: &[&str]| sumsq(&[&["solve", "--emit", "gp"], words].concat()).success();
    for (words, verdict) in [
        (&["--integral", "x^2 + y^2 + 10*z^2 = 2718"][..], "a solution"),
        (&["--integral", "x^2 + y^2 + 10*z^2 = 2719"], "no solution"),
        (&["--integral", "2*x^2 + 2*y^2 + 2*z^2 = 10^30 + 1"], "no solution"),
        (&["--integral", "--count", "x^2 + x*y + y^2 + x = 4"], "just 6 solutions"),
        (&["--integral", "--count", "x^2 + y^2 = 2*x - 1"], "just one solution"),
        (&["--integral", "--count", "x^2 + y^2 + x = 0"], "just 2 solutions"),
        (&["--integral", "4*x^2 + y^2 = 4*x - 1"], "no solution"),
        (&["--integral", "--count", "<3>", "12"], "just 2 solutions"),
        (&["--integral", "x^2 + y^2"], "no solution"),
        (&["--order", "Z[√2]", "<1, 1>", "√2"], "no solution"),
        (&["--order", "Z[√2]", "--count", "<√2, √2>", "2√2*(1 + √2)^20"], "just 8 solutions"),
        (&["--order", "Z[√5]", "<1, 1, 1>", "9 + 2√5"], "no solution"),
        (&["--integral", "--count", "--field", "Q(√5)", "<1, 1, 1>", "7 + √5"], "just 24 solutions"),
        (&["--integral", "--field", "9*x^2 - 6", "<1, 1, 1>", "10 + 6*x"], "no solution"),
        (&["--integral", "--count", "--field", "Q(√2, √3)", "u^2 + v^2 = 2√6*u - 5"], "just 4 solutions"),
    ] {
        assert_eq!(gp(&script(words)), format!("verified: {verdict} in the order\n"), "{words:?}");
    }
    assert_eq!(gp(&script(&["--integral", "x^2 - 5*y^2 = 2*x + 6"])), "verified: the form does not represent a\n");
    for (words, honest, forged) in [
        (&["--integral", "x^2 + y^2 + 10*z^2 = 2719"][..], "2719", "2718"),
        (&["--integral", "x^2 + y^2 + 10*z^2 = 2718"], "2718", "2719"),
        (&["--integral", "--count", "<1, 1>", "25"], "== 12", "== 8"),
        (&["--integral", "<1, 27>", "7"], "27", "-27"),
    ] {
        assert!(gp(&script(words).replace(honest, forged)).starts_with("FAILED"), "{words:?}");
    }
}

fn universal(mut request: Value) -> Value {
    request["op"] = json!("universal");
    ask(request)
}

#[test]
fn only_a_theorem_makes_a_form_universal() {
    let (four, almost) =
        (json!({"order": "Z", "form": [1, 1, 1, 1]}), json!({"order": "Z", "form": [1, 2, 5, 5], "norm": 9}));
    let (four, almost) = (universal(four), universal(almost));
    assert!(four["universal"] == true && four["theorem"].as_str().unwrap().contains("290"), "{four}");
    assert_eq!(
        (&almost["missed"], &almost["universal"], &almost["truant_norm"]),
        (&json!(0), &json!(false), &json!(15))
    );
    let open = universal(json!({"order": "Z[√2]", "form": "<1, 1, 2 + √2>", "norm": 200}));
    assert_eq!(open, json!({"norm": 200, "classes": 128, "missed": 0}));
    let words = sumsq(&["universal", "--field", "Q(√2)", "<1, 1, 2 + √2>", "--norm", "200"]).success();
    assert!(words.ends_with("nothing missed up to norm 200\n") && !words.contains("universal"), "{words}");
}

#[test]
fn what_is_missed_is_listed_and_may_lie_beyond_the_norm() {
    let listed = universal(json!({"order": "Z", "form": [1, 1, 1], "norm": 30, "list": true}));
    assert_eq!((&listed["elements"], &listed["norms"]), (&json!(["7", "15", "23", "28"]), &json!([7, 15, 23, 28])));
    let squares = |norm, first_miss| {
        universal(json!({"order": "Z[√2]", "form": [1, 1, 1], "norm": norm, "first_miss": first_miss}))
    };
    for early in [squares(1, false), squares(1_000_000_000, true)] {
        assert_eq!((&early["universal"], &early["counterexample_norm"]), (&json!(false), &json!(2)), "{early}");
        assert!(early["truant"].is_null() && early["error"].is_null(), "{early}");
    }
    let whole = squares(200, false);
    assert!(whole["truant_norm"] == 2 && whole["missed"] == 63 && whole["counterexample"].is_null(), "{whole}");
}

#[test]
fn kept_classes_answer_only_their_own_question() {
    let requests = [
        json!({"field": "x^2 - 5", "order": "maximal", "norm": 40}),
        json!({"field": "x^2 - 5", "order": ["x"], "norm": 40}),
        json!({"field": "x^2 - 5", "order": "maximal", "norm": 60}),
        json!({"field": "t^2 - 5", "order": "maximal", "norm": 40}),
        json!({"field": "x^2 - 5", "order": "maximal", "norm": 40, "memory_limit": 30}),
        json!({"order": "Z[√5]", "norm": 40}),
    ];
    let with_form = |mut request: Value| {
        (request["op"], request["form"]) = (json!("universal"), json!([1, 1, 3]));
        request.to_string() + "\n"
    };
    let lines = requests.map(with_form).map(|line| line.repeat(2)).concat();
    let alone: Vec<Value> = lines.lines().map(ask).collect();
    assert_eq!(sumsq_reading(&["batch", "--jobs", "1"], lines).answers(), alone);
}

#[test]
fn a_table_of_forms_keeps_each_row() {
    let file = "<1, 1, 1>\n<1, 1, 3>\n<1, -1>\nu^2 + u*v + v^2 + w^2\n";
    let table = |more: &str| {
        sumsq_reading(&format!("universal --field Q(√5) --table - {more}").split(' ').collect::<Vec<_>>(), file)
    };
    let (whole, csv) = (table("--norm 50 --json").answers(), table("--norm 50 --format csv").stdout);
    assert_eq!(
        whole.iter().map(|row| row["universal"].as_bool()).collect::<Vec<_>>(),
        [Some(true), Some(false), None, None]
    );
    assert_eq!(table("--norm 50 --json --shard 2/2").answers(), [whole[1].clone(), whole[3].clone()]);
    assert_eq!(csv::Reader::from_reader(csv.as_bytes()).records().map(Result::unwrap).count(), 4);
    assert!(table("--norm 50 --first-miss").stdout.ends_with("nothing missed up to norm 50\n\n3 forms, 1 refused\n"));
    assert_eq!(table("--jobs 1").stderr.lines().count(), 1);
}

#[test]
fn what_is_not_served_is_refused_with_its_cause() {
    for (op, keys, kind, cause) in [
        ("universal", json!({"form": [1, -1]}), "unsupported", "indefinite"),
        ("universal", json!({"form": [-1, -1]}), "invalid_argument", "negative"),
        ("universal", json!({"form": [1, 0]}), "invalid_argument", "degenerate"),
        ("universal", json!({"form": [1, "1/2"]}), "invalid_argument", "outside the order"),
        ("universal", json!({"form": [1, 1], "field": "x^2 - 2"}), "invalid_request", "\"norm\""),
        ("universal", json!({"form": [1, 1], "trace": 9}), "invalid_request", "takes no \"trace\""),
        ("universal", json!({"form": [1, 1], "list": true, "first_miss": true}), "invalid_request", "not both"),
        ("universal", json!({"form": [1, 1], "q": 3}), "unsupported", "function field"),
        ("solve", json!({"form": [1, 1], "field": "x^2 + 2"}), "unsupported", "totally real"),
        ("solve", json!({"equation": "x^2 = y"}), "invalid_argument", "degenerate"),
        ("solve", json!({"equation": "x^2 = 4", "count": 2}), "invalid_request", "true or false"),
        ("solve", json!({"equation": "x^2 = 4", "certificate": true}), "unsupported", "--emit gp"),
        ("represents", json!({"form": [1, 1], "element": 2, "prime": 2}), "invalid_request", "not both"),
    ] {
        let mut request = keys;
        (request["op"], request["order"]) = (json!(op), json!("maximal"));
        let error = &ask(&request)["error"];
        assert!(error["kind"] == kind && error["message"].as_str().unwrap().contains(cause), "{request}: {error}");
    }
    assert_eq!(sumsq(&["solve", "--count", "x^2 + y^2 = 2"]).status, 2);
    assert_eq!(sumsq(&["universal", "1", "1", "--list", "3"]).status, 2);
    assert_eq!(sumsq(&["universal", "--list", "1", "1", "3"]), sumsq(&["universal", "1", "1", "3", "--list"]));
    // These keys may be the user's own record.
    assert_eq!(
        ask(json!({"op": "represents", "form": [1, 1], "element": 2, "count": 7, "norm": []}))["represents"],
        true
    );
}

#[test]
fn a_yes_in_the_field_points_to_the_order_where_that_is_served() {
    for (field, equation, is_served) in
        [("Q", "u^2 + 27*v^2 = 7", true), ("Q", "u^2 - 2*v^2 = 7", false), ("x^3 - 2", "u^2 + v^2 = 5", false)]
    {
        let words = sumsq(&["solve", "--field", field, equation]).success();
        assert!(words.contains("solvable: yes") && words.contains("--integral") == is_served, "{words}");
    }
    assert!(sumsq(&["represents", "<1, 27>", "7"]).success().ends_with("unless you add --integral\n"));
}
