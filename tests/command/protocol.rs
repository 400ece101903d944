//! What each key of a request means.

use crate::support::{HARD, ask, sumsq_reading};
use serde_json::{Value, json};

/// The values of some keys at each place, sorted.
fn at_places(answer: &Value, keys: &[&str]) -> Vec<String> {
    let row = |place: &Value| keys.iter().map(|key| place[key].to_string()).collect::<Vec<_>>().join(" ");
    let mut rows: Vec<String> =
        answer["places"].as_array().unwrap_or_else(|| panic!("{answer}")).iter().map(row).collect();
    rows.sort();
    rows
}

#[test]
fn every_route_gives_the_local_answers() {
    for method in [r#""route": "default""#, r#""route": "direct""#, r#""cross_check": true"#] {
        let local = ask(format!(r#"{{"op": "local", "field": "x^2-2", "element": "3+x", "prime": 7, {method}}}"#));
        assert_eq!(at_places(&local, &["e", "f", "valuation", "square", "length"]), ["1 1 0 false 2", "1 1 1 false 3"]);
        assert!(local["places"][0]["place"].is_string());
        let symbol = ask(format!(r#"{{"op": "hilbert", "a": -1, "b": -1, "prime": 2, {method}}}"#));
        assert_eq!(at_places(&symbol, &["symbol"]), ["-1"]);
        let primes = ask(format!(r#"{{"op": "primes", "field": "x^3-2", "prime": "5", {method}}}"#));
        assert_eq!(at_places(&primes, &["e", "f"]), ["1 1", "1 2"]);
    }
}

#[test]
fn infinite_places_are_real_or_complex() {
    let local = ask(json!({"op": "local", "field": "x^3-2", "element": "x-2", "prime": "inf"}));
    assert_eq!(
        at_places(&local, &["e", "f", "valuation", "square", "length"]),
        ["1 1 null false \"inf\"", "1 2 null true 1"]
    );
    let symbol = ask(json!({"op": "hilbert", "field": "x^4-2", "a": "x", "b": -1, "prime": "inf"}));
    assert_eq!(at_places(&symbol, &["f", "symbol"]), ["1 -1", "1 1", "2 1"]);
    let pole = ask(json!({"op": "local", "q": 3, "field": "y^2 = x^3 + 2*x + 2", "element": "y", "prime": "inf"}));
    assert_eq!(at_places(&pole, &["e", "f", "degree", "valuation"]), ["2 1 1 -3"]);
}

#[test]
fn roots_are_in_the_users_variable() {
    let cube = ask(json!({"op": "power", "field": "t^2-2", "element": "7+5*t", "n": 3}));
    assert_eq!(cube, json!({"is_power": true, "root": "t + 1"}));
    assert_eq!(ask(json!({"op": "power", "element": 2, "n": "2"})), json!({"is_power": false}));
    let requests =
        ["t", "x", "t"].map(|name| json!({"op": "power", "q": 5, "element": format!("{name}^3"), "n": 3}).to_string());
    let roots = sumsq_reading(&["batch", "--jobs", "1"], requests.join("\n")).answers();
    assert_eq!(roots, ["t", "x", "t"].map(|root| json!({"is_power": true, "root": root})));
}

#[test]
fn an_unasked_g_comes_with_its_modulus() {
    let answer = ask(json!({"op": "power", "q": 9, "element": -1, "n": 2}));
    let square = format!("({})^2 + 1", answer["root"].as_str().unwrap());
    assert_eq!(ask(json!({"q": 9, "modulus": answer["modulus"], "element": square}))["error"]["kind"], "zero");
    assert_eq!(ask(json!({"q": 9, "element": "x"})), json!({"length": 2}));
}

#[test]
fn a_function_field_reports_its_constants() {
    let answer = ask(json!({"op": "field", "q": 3, "field": "y^2 + 1"}));
    assert_eq!((&answer["constant_field_size"], &answer["constant_field_degree"]), (&json!("9"), &json!(2)));
    assert_eq!((&answer["level"], &answer["pythagoras_number"]), (&json!(1), &json!(2)));
}

#[test]
fn fields_come_as_lists_or_inside_mod() {
    assert_eq!(ask(r#"{"field": [-2, 0, "1"], "element": [3, 1]}"#), json!({"length": 3}));
    assert_eq!(ask(r#"{"element": "Mod(x + 3, x^2 - 2)"}"#), json!({"length": 3}));
    let symbol = ask(r#"{"op": "hilbert", "a": -1, "b": "Mod(x + 3, x^2 - 2)", "prime": 7}"#);
    assert_eq!(at_places(&symbol, &["symbol"]), ["-1", "1"]);
}

#[test]
fn integers_of_any_size_are_exact() {
    // 10^40 is a square, and 10^40 + 7 is the same float.
    assert_eq!(ask(format!(r#"{{"element": 1{}7}}"#, "0".repeat(39))), json!({"length": 4}));
}

#[test]
fn the_id_is_echoed_exactly_even_on_errors() {
    for id in ["null", "1.50", "123456789012345678901234567890", r#""\u00e9""#, r#"{"b": [1], "a": 2}"#] {
        for rest in [r#""element": 7"#, r#""element": 0"#, r#""op": 5"#, r#""a": 1, "a": 2"#] {
            let outcome = sumsq_reading(&["batch"], format!(r#"{{{rest}, "unknown": [], "id": {id}}}"#));
            assert!(outcome.stdout.starts_with(&format!(r#"{{"id":{id},"#)), "{outcome:?}");
        }
    }
}

#[test]
fn a_refusal_names_its_cause() {
    let cases = [
        (r#"{"element": 0.5}"#, "invalid_request", "floating-point"),
        (r#"{"element": 1e30}"#, "invalid_request", "floating-point"),
        (r#"{"field": [1, 0, 1.0], "element": 1}"#, "invalid_request", "floating-point"),
        (r#"{"field": ["1,0", 1], "element": 1}"#, "invalid_request", "single coefficients"),
        (r#"{"element": true}"#, "invalid_request", "a string or an integer"),
        (r#"{"field": "x^2-2"}"#, "invalid_request", "\"element\""),
        (r#"{"op": "width"}"#, "invalid_request", "width"),
        (r#"{"op": "power", "element": 4, "n": 0}"#, "invalid_request", "\"n\""),
        (r#"{"modulus": "g^2+1", "element": 1}"#, "invalid_request", "needs q"),
        (r#"{"element": 1, "explain": "yes"}"#, "invalid_request", "true or false"),
        (r#"{"op": "local", "field": "x^2+1", "element": 0, "prime": "inf"}"#, "zero", "zero"),
        (r#"{"op": "primes", "prime": 15}"#, "not_prime", "15"),
        (r#"{"field": "x^2-4", "element": 1}"#, "reducible", "factor"),
        (r#"{"q": 4, "element": "x"}"#, "invalid_field", "characteristic 2"),
        (r#"{"element": 7"#, "unreadable", "JSON"),
        (r#"["length", 7]"#, "unreadable", "one a line"),
    ];
    let outcome = sumsq_reading(&["batch"], cases.map(|case| case.0).join("\n"));
    assert_eq!((outcome.status, outcome.answers().len()), (1, cases.len()));
    for (answer, (request, kind, words)) in outcome.answers().iter().zip(cases) {
        let error = &answer["error"];
        assert!(error["kind"] == kind && error["message"].as_str().unwrap().contains(words), "{request}: {answer}");
    }
}

#[test]
fn a_requests_settings_do_not_outlive_it() {
    let requests =
        [json!({"element": HARD, "known_primes": ["10^99 + 289"]}), json!({"element": HARD, "timeout": 0.2})];
    let answers =
        sumsq_reading(&["batch", "--jobs", "1"], requests.map(|request| request.to_string()).join("\n")).answers();
    assert_eq!((&answers[0]["length"], &answers[1]["error"]["kind"]), (&json!(2), &json!("undecided")));
}

#[test]
fn a_cross_check_with_no_second_route_says_so() {
    let checked =
        |op: &str, key: &str, value| ask(json!({"op": op, "q": 3, key: value, "cross_check": true, "strict": true}));
    let length = checked("length", "element", "x");
    assert!(length["length"] == 3 && length["notes"][0].as_str().unwrap().starts_with("nothing was cross-checked"));
    assert!(checked("form", "form", "<1, x>")["notes"].is_null());
}
