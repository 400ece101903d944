//! Requests, command lines and tables in which a slip would ask about another field.

use crate::support::{Outcome, ask, sumsq, sumsq_reading};
use serde_json::{Value, json};

fn table(options: &[&str], file: &str) -> Outcome {
    sumsq_reading(&[&["field", "--json", "--table", "-"], options].concat(), file)
}

/// The degree of each row, or null where it was refused.
fn degrees(outcome: &Outcome) -> Value {
    outcome.answers().iter().map(|answer| answer["degree"].clone()).collect()
}

#[test]
fn a_key_that_stands_for_an_absent_one_is_refused() {
    for (key, value, meant) in [
        ("polynomial", json!("x^2 + 7"), "field"),
        ("Field", json!("x^2 + 7"), "field"),
        ("feild", json!("x^2 + 7"), "field"),
        ("coeffs", json!([7, 0, 1]), "field"),
        ("K", json!("Q(i)"), "field"),
        ("label", json!("2.0.7.1"), "field"),
        ("Q", json!(3), "q"),
        ("p", json!(3), "q"),
        ("Op", json!("decompose"), "op"),
        ("prime", json!(2), "op"),
    ] {
        let answer = ask(json!({key: value, "element": -1}));
        let message = answer["error"]["message"].as_str().unwrap_or_else(|| panic!("{key}: {answer}"));
        assert!(message.contains(key) && message.contains(&format!("\"{meant}\"")), "{message}");
    }
    assert_eq!(ask(r#"{"field": "x^2 + 7", "field": "x", "element": 7}"#)["error"]["kind"], "unreadable");
}

#[test]
fn a_misnamed_prime_does_not_get_the_global_answer() {
    let isometric = json!({"op": "isometric", "form": [1, 1], "other": [3, 3]});
    let quaternion = json!({"op": "quaternion", "a": -1, "b": 3});
    let with = |request: &Value, key: &str, value: Value| {
        let mut request = request.clone();
        request[key] = value;
        ask(request)
    };
    for (request, key, meant) in [
        (&isometric, "place", "prime"),
        (&isometric, "Prime", "prime"),
        (&quaternion, "prme", "prime"),
        (&quaternion, "at_place", "prime"),
        (&quaternion, "othera", "other_a"),
        (&quaternion, "otherB", "other_b"),
    ] {
        let message = with(request, key, json!(5))["error"]["message"].to_string();
        assert!(message.contains(key) && message.contains(&format!("no \\\"{meant}")), "{key}: {message}");
    }
    // These may be the user's own records.
    for (key, value) in [("primes", json!([2, 3])), ("at", json!(1_766_000_000))] {
        let answer = with(&quaternion, key, value);
        assert!(answer["split"] == false && answer["notes"][0].as_str().unwrap().contains("passed over"), "{answer}");
    }
    assert_eq!(with(&quaternion, "place", json!("Bordeaux"))["split"], false);
    assert_eq!(ask(json!({"op": "solve", "equation": "x^2 + y^2 = 13", "value": 3}))["solvable"], true);
}

#[test]
fn primes_with_spaces_between_them_are_not_silently_one() {
    for list in ["x x+1, x+2", "x+1 x+2, x"] {
        let outcome = sumsq(&["quaternion", "--q", "7", "--ramified", list]);
        assert!(outcome.status == 1 && outcome.stderr.contains("one prime or several"), "{outcome:?}");
    }
    let local = |prime: &str| ask(json!({"op": "primes", "q": 7, "prime": prime}));
    assert!(local("x+1 x+2")["notes"][0].as_str().unwrap().contains("read as one"));
    for clear in ["x + 1", "2 x + 2", "x^2 + 1, x + 2"] {
        assert!(local(clear)["places"].is_array() && local(clear)["notes"].is_null(), "{clear}");
    }
}

#[test]
fn a_square_that_lost_its_exponent_is_not_a_linear_term() {
    for slip in ["x2 + y2 = 13", "x^2 + 3y2 = 7", "x2 + y2 + z2 = 2x"] {
        let message = ask(json!({"op": "solve", "equation": slip}))["error"]["message"].to_string();
        assert!(message.contains("lost its ^"), "{slip}: {message}");
    }
    for equation in ["x1 + x2 = 13", "x2^2 + y2^2 = 13", "x2^2 + x2 = 6", "x_2 + y_2 = 13", "x2*y2 = 5"] {
        assert_eq!(ask(json!({"op": "solve", "equation": equation}))["solvable"], true, "{equation}");
    }
}

#[test]
fn other_unknown_keys_are_ignored() {
    assert_eq!(ask(json!({"field": "x^2 + 7", "polynomial": "see above", "element": -1}))["length"], 4);
    assert_eq!(ask(json!({"note": "x^2 + 7", "label": "first", "k": 3, "element": 7}))["length"], 4);
}

#[test]
fn an_option_without_its_dashes_is_not_an_element() {
    for words in [&["field", "x^2 + 7", "-1"][..], &["–field", "x^2 + 7", "-1"], &["q=3", "2"], &["3", "+", "4"]] {
        let outcome = sumsq(&[&["length"], words].concat());
        assert_eq!((outcome.status, outcome.stdout.as_str()), (2, ""), "{words:?}");
    }
}

#[test]
fn lists_without_their_leading_one_need_monic() {
    // The first is also an irreducible quadratic; only the second gives the table away.
    let file = "index|coeffs\n1|1,-2,-1\n1|-1,-3,0\n1|1,-3,-1\n";
    let refused = table(&[], file);
    assert_eq!((refused.status, degrees(&refused)), (1, json!([null, null, null])));
    assert!(refused.stderr.contains("--monic"), "{refused:?}");
    for answer in table(&["--monic"], file).answers() {
        assert_eq!((&answer["degree"], &answer["level"]), (&json!(3), &json!("inf")));
    }
    assert_eq!(degrees(&table(&[], "[1, -2, -1]\n[3, -4, 1]\n[2, -1, -1]")), json!([null, null, null]));
    assert_eq!(degrees(&table(&[], "[1, 0, 1]\n[-2, 0, 0, 1]")), json!([2, 3]));
}

#[test]
fn an_invariant_is_not_read_as_the_polynomial() {
    for file in [
        "label,degree,signature,class group\n1.1.1.1,1,\"[1, 0]\",[]\n3.1.23.1,3,\"[1, 1]\",[]",
        "columns = [\"label\", \"signature\"]\ndata = [\n[\"2.0.3.1\", [0, 1]],\n[\"3.1.23.1\", [1, 1]]\n]",
        "\"2.0.3.1\"\t[0, 1]\t-3\n\"3.1.23.1\"\t[1, 1]\t-23",
    ] {
        let outcome = table(&[], file);
        assert_eq!(degrees(&outcome), json!([null, null]), "{file}");
        assert!(outcome.stderr.contains("no polynomial column"), "{outcome:?}");
    }
}

#[test]
fn a_wrapped_polynomial_is_one_field() {
    let answers = table(&[], "x^6 - 3*x^5 + 17*x^4 - 29*x^3 + 61*x^2\n - 47*x + 11\nx^2 + 7\n").answers();
    let found: Vec<_> = answers.iter().map(|answer| (answer["degree"].as_u64(), answer["level"].as_u64())).collect();
    assert_eq!(found, [(Some(6), Some(4)), (Some(2), Some(4))]);
    assert_eq!(degrees(&table(&[], "x^3 +\nx + 1\n-x^2 + 2")), json!([3, 2]));
}

#[test]
fn remarks_and_contradicted_rows_are_refused() {
    assert_eq!(degrees(&table(&[], "x^2 + 1\nN = 3\n12 s\nx - 3")), json!([2, null, null, 1]));
    assert_eq!(degrees(&table(&[], "degree,poly\n3,x^2 + 1\n2,x^2 + 1")), json!([null, 2]));
}

#[test]
fn the_degree_is_the_last_column_of_csv() {
    let written = sumsq_reading(&["field", "--table", "-", "--format", "csv"], "x^3 - 2").success();
    assert_eq!(written.lines().map(|line| line.rsplit(',').next().unwrap()).collect::<Vec<_>>(), ["degree", "3"]);
}
