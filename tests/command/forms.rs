//! The ops and subcommands on quadratic forms, and their certificates.

use crate::support::{HARD, ask, sumsq, sumsq_reading};
use serde_json::json;

#[test]
fn a_form_comes_as_a_list_a_matrix_or_text() {
    for form in [json!({"gram": [[0, "1/2"], ["1/2", 0]]}), json!({"gram": "[0, 1/2; 1/2, 0]"}), json!({"form": "u*v"})]
    {
        let mut request = json!({"op": "isometric", "other": [1, -1]});
        request.as_object_mut().unwrap().extend(form.as_object().unwrap().clone());
        assert_eq!(ask(request), json!({"isometric": true, "similar": true, "witt_equivalent": true}));
    }
    let degenerate = ask(json!({"op": "form", "q": 3, "form": ["t", 0, "t"], "diagonalise": true}));
    assert_eq!((&degenerate["radical_dimension"], &degenerate["isotropic"]), (&json!(1), &json!(true)));
    assert_eq!((&degenerate["witt_index"], &degenerate["diagonal"]), (&json!(0), &json!(["t", "t", "0"])));
    let real = ask(json!({"op": "form", "field": "x^3 - 2", "form": [-1, "-x", 1], "prime": "inf"}));
    assert_eq!((&real["places"][0]["signature"], &real["places"][0]["hasse"]), (&json!(-1), &json!(-1)));
    assert_eq!(real["places"][1]["anisotropic_dimension"], 1);
}

#[test]
fn a_request_that_could_mean_two_forms_is_refused() {
    for (request, words) in [
        (json!({"op": "form", "form": [[1, 2], [2, 1]]}), "a matrix goes under \"gram\""),
        (json!({"op": "form", "gram": [1, 2]}), "a list of rows"),
        (json!({"op": "form", "form": [1], "gram": [[1]]}), "not both"),
        (json!({"op": "form", "gram": [[1, 2], [3, 1]]}), "not symmetric"),
        (json!({"op": "form", "gram": [[1, 2]]}), "not square"),
        (json!({"op": "solve", "form": [1, 1], "element": 3, "prime": 5}), "takes no \"prime\""),
        (json!({"op": "form", "form": [1, 1], "element": 3}), "takes no \"element\""),
        (json!({"op": "isometric", "form": [1]}), "no \"other\""),
        (json!({"form": [1, 1], "element": 3}), "\"op\": \"represents\""),
    ] {
        let answer = ask(&request);
        assert!(
            answer["error"]["message"].as_str().is_some_and(|message| message.contains(words)),
            "{request}: {answer}"
        );
    }
}

#[test]
fn what_is_known_stands_beside_an_undecided_form() {
    let answer = ask(json!({"op": "form", "form": [1, 1, 1, -1, format!("-{HARD}")], "timeout": 0.3}));
    let error = &answer["error"];
    assert_eq!((&error["kind"], &error["at_least"], &error["at_most"]), (&json!("undecided"), &json!(1), &json!(3)));
    assert_eq!(
        (&answer["dimension"], &answer["isotropic"], &answer["witt_index"]),
        (&json!(5), &json!(true), &json!(null))
    );
    let algebra = ask(json!({"op": "quaternion", "a": -1, "b": format!("-{HARD}"), "timeout": 0.3}));
    assert_eq!((&algebra["split"], &algebra["error"]["kind"]), (&json!(false), &json!("undecided")));
}

#[test]
fn an_explanation_names_a_place_that_reads_back() {
    let mut request = json!({"op": "form", "field": "x^2 - 34", "form": [1, "-35 - 6*x"], "explain": true});
    request["prime"] = ask(&request)["explanation"]["place"].take();
    assert_eq!(ask(&request)["places"][0]["anisotropic_dimension"], 2);
}

#[test]
fn a_matrix_is_read_from_a_file() {
    let from_input = sumsq_reading(&["form", "@-", "--json"], "\u{feff}1,-2\r\n-2,3\r\n").success();
    assert_eq!(from_input, sumsq(&["form", "[1, -2; -2, 3]", "--json"]).success());
}

#[test]
fn verify_checks_the_answer_around_a_certificate() {
    for (element, line) in [(7, "does not represent 7"), (6, "represents 6")] {
        let mut answer = ask(json!({"op": "represents", "form": [1, 1, 1], "element": element, "certificate": true}));
        assert_eq!(
            sumsq_reading(&["verify"], answer.to_string()).success(),
            format!("verified: <1, 1, 1> {line} in Q\n")
        );
        answer["represents"] = json!(element == 7);
        assert!(sumsq_reading(&["verify"], answer.to_string()).stderr.contains("says the opposite"));
    }
}

#[test]
fn a_lower_bound_is_never_reported_as_a_length() {
    let mut answer = ask(json!({"element": HARD, "certificate": true, "timeout": 0.5}));
    assert_eq!((&answer["error"]["kind"], &answer["certificate"]["version"]), (&json!("undecided"), &json!(2)));
    let verdicts = sumsq_reading(&["verify", "--json"], answer.to_string()).answers();
    assert_eq!(verdicts, [json!({"verified": true, "claim": "length_at_least", "at_least": 2})]);
    assert!(sumsq_reading(&["verify"], answer.to_string()).success().starts_with("lower bound verified: "));
    assert_eq!(sumsq_reading(&["verify", "--lengths-only"], answer.to_string()).status, 1);
    answer = json!({"length": 2, "certificate": answer["certificate"]});
    assert_eq!(sumsq_reading(&["verify"], answer.to_string()).status, 1);
}

#[test]
fn an_algebra_may_be_known_not_to_split_with_no_place_named() {
    let b = "(10^100 + 267)*(10^99 + 289)/((2^127 - 1)*(10^120 + 577))*(10^50 + 151)";
    let answer = ask(json!({"op": "quaternion", "a": -1, "b": b, "timeout": 2}));
    assert_eq!((&answer["split"], &answer["error"]["kind"]), (&json!(false), &json!("undecided")), "{answer}");
}
