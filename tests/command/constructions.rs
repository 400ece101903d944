//! The ops that construct something, and the kit's judgement of them.

use crate::support::{SUMSQ, ask, sumsq, sumsq_reading};
use serde_json::{Value, json};

fn message(answer: &Value) -> &str {
    answer["error"]["message"].as_str().unwrap_or_else(|| panic!("{answer}"))
}

#[test]
fn a_request_that_asks_two_questions_or_half_of_one_is_refused() {
    for (request, words) in [
        (json!({"op": "solve", "equation": "x^2 = 4", "element": 9}), "not both"),
        (json!({"op": "solve", "equation": "x^2 = 4", "form": [1]}), "not both"),
        (json!({"op": "solve", "form": "x^2 + y^2 = 13"}), "not homogeneous"),
        (json!({"op": "quaternion", "ramified": [2, 3], "a": 1, "b": 1}), "not both"),
        (json!({"op": "quaternion", "a": 1, "b": 1, "other_a": 2}), "other_b"),
        (json!({"op": "quaternion", "field": "x^2 - 2", "ramified": [7, 3]}), "more than one place"),
        (json!({"op": "quaternion", "ramified": [2, "(2)"]}), "twice"),
        (json!({"op": "parametrise", "form": [1, -1, 0]}), "rank 2"),
        (json!({"op": "parametrise", "form": [1, 1, -1], "element": 1}), "takes no"),
        (json!({"op": "isometric", "form": [1], "other": [1], "map": "yes"}), "true or false"),
    ] {
        assert!(message(&ask(&request)).contains(words), "{request}");
    }
}

#[test]
fn a_name_of_the_field_in_an_equation_is_pointed_out() {
    let answer = ask(json!({"op": "solve", "field": "x^2 - 2", "equation": "x^2 + y^2 = 11"}));
    assert_eq!((&answer["variables"], &answer["vector"]), (&json!(["y"]), &json!(["3"])));
    assert!(answer["notes"][0].as_str().is_some_and(|note| note.starts_with("x is an element")));
    assert!(sumsq(&["solve", "f = x^2 - 4"]).stderr.contains("may be a variable"));
}

#[test]
fn the_decision_stands_beside_a_construction_that_is_out_of_reach() {
    let form = ["y", "x + 2", "-y*(x^5 + 3*x*y + 1)^2 - (x + 2)*(x^4*y + x^2 + 1)^2"];
    let answer = ask(json!({"op": "parametrise", "q": 7, "field": "y^3 = x^4 + x + 3", "form": form}));
    assert_eq!((&answer["solvable"], &answer["error"]["kind"]), (&json!(true), &json!("unsupported")), "{answer}");
    assert!(answer["parametrisation"].is_null(), "{answer}");
}

#[test]
fn a_table_counts_its_witt_classes() {
    let table = sumsq_reading(&["field", "--witt", "--table", "-"], "x^2 - 2\nx^2 - 3\nx^2 + 1\n").success();
    assert!(table.lines().any(|line| line.starts_with("degree 2, 2 real places") && line.ends_with(" 2")), "{table}");
}

#[test]
fn an_answer_must_say_what_its_certificate_proves() {
    for (other, map) in [([5, 5], false), ([3, 3], false), ([3, 3], true)] {
        let mut answer =
            ask(json!({"op": "isometric", "form": [1, 1], "other": other, "map": map, "certificate": true}));
        assert_eq!(sumsq_reading(&["verify"], answer.to_string()).status, 0, "{answer}");
        answer["isometric"] = json!(answer["isometric"] == false);
        assert_eq!(sumsq_reading(&["verify"], answer.to_string()).status, 1, "{answer}");
    }
}

#[test]
fn the_kit_agrees_with_our_own_constructions() {
    let ops = "solve,parametrise,isometric,quaternion,represents,field";
    let selection = ["compare", "--count", "60", "--degree", "1", "--op", ops, "--constructions"];
    assert_eq!(sumsq(&[&selection[..], &["--", SUMSQ, "batch"]].concat()).success(), "60 agreed, 0 disagreed\n");
}

#[test]
fn the_kit_takes_any_construction_that_multiplies_out_and_no_other() {
    let algebra = |a, b| json!({"split": false, "ramified_count": 2, "a": a, "b": b});
    let map = |matrix| json!({"isometric": true, "similar": true, "matrix": matrix});
    let images =
        |i| json!({"split": true, "ramified_count": 0, "isomorphic": true, "images": {"i": i, "j": [0, 1, 0]}});
    for (request, right, wrong) in [
        (
            json!({"op": "solve", "form": [1, -4]}),
            json!({"solvable": true, "vector": [-6, 3]}),
            json!({"solvable": true, "vector": [0, 0]}),
        ),
        (
            json!({"op": "solve", "equation": "x^2 = y + 1"}),
            json!({"solvable": true, "variables": ["y", "x"], "vector": [8, 3]}),
            json!({"solvable": true, "variables": ["x", "y"], "vector": [8, 3]}),
        ),
        (
            json!({"op": "parametrise", "form": [1, 1, -1]}),
            json!({"solvable": true, "parametrisation": [[0, 4, 0], [2, 0, -2], [2, 0, 2]]}),
            json!({"solvable": true, "parametrisation": [[3, 0, 0], [4, 0, 0], [5, 0, 0]]}),
        ),
        (
            json!({"op": "isometric", "form": [1, 0], "other": [4, 0], "map": true}),
            map(json!([[-2, 0], [7, 5]])),
            map(json!([[2, 0], [0, 0]])),
        ),
        (json!({"op": "quaternion", "ramified": [2, "inf"]}), algebra(-2, -3), algebra(-1, -3)),
        (
            json!({"op": "quaternion", "a": 4, "b": 3, "other_a": 1, "other_b": 3, "map": true}),
            images([-2, 0, 0]),
            images([1, 1, 0]),
        ),
    ] {
        for (answer, status) in [(right, 0), (wrong, 1)] {
            let program = ["sh", "-c", r#"while read -r _; do printf '%s\n' "$0"; done"#, &answer.to_string()];
            let arguments = [&["compare", "--file", "-", "--shrink-time", "0", "--"], &program[..]].concat();
            let outcome = sumsq_reading(&arguments, request.to_string());
            assert_eq!(outcome.status, status, "{request} {answer} {}", outcome.stdout);
        }
    }
}

#[test]
fn an_equation_in_two_variables_is_parametrised() {
    let point = |keys: Value| {
        let mut request = json!({"op": "parametrise"});
        request.as_object_mut().unwrap().extend(keys.as_object().unwrap().clone());
        let answer = ask(request);
        (answer["parameter"].clone(), answer["point"].clone())
    };
    assert_eq!(point(json!({"equation": "v = u^2 + 1"})), (json!("t"), json!(["t", "t^2 + 1"])));
    assert_eq!(point(json!({"equation": "2*s = t^2 + t"})), (json!("r"), json!(["1/2*r^2 + 1/2*r", "r"])));
    assert_eq!(point(json!({"field": "t^2 - 2", "equation": "v = t*u^2"})), (json!("s"), json!(["s", "t*s^2"])));
    assert_eq!(point(json!({"q": 7, "equation": "v = t*u^2"})).0, "s");
    // Both functions are in lowest terms.
    assert!(!point(json!({"equation": "u*v = 1"})).1.to_string().contains('^'));
    assert_eq!(ask(json!({"op": "parametrise", "equation": "u^2 + v^2 = 3"}))["solvable"], false);
    assert!(ask(json!({"op": "parametrise", "equation": "x^2 + y^2 = z^2"}))["parametrisation"].is_array());
    for (equation, words) in [
        ("u^2 = v^2", "two lines that cross"),
        ("u^2 + v^2 = 2*u - 1", "two lines that cross"),
        ("(u + v)^2 = 2", "parallel"),
        ("(u + v + 1)^2 = 0", "counted twice"),
        ("u + v = 1", "no term of degree 2"),
        ("u^2 = 4", "has 1: u"),
        ("u^2 + v^2 + w^2 = 1", "has 3: u, v, w"),
    ] {
        let answer = ask(json!({"op": "parametrise", "equation": equation}));
        assert!(message(&answer).contains(words), "{answer}");
    }
}
