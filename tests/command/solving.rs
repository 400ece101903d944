//! The op `solve`, and the Witt decomposition.

use crate::support::ask;
use serde_json::json;

#[test]
fn a_solution_comes_with_solvable_and_the_value_is_zero_if_absent() {
    assert_eq!(ask(json!({"op": "solve", "form": [3, 5, -2]})), json!({"solvable": true, "vector": ["1", "1", "2"]}));
    assert_eq!(ask(json!({"op": "solve", "form": [2], "element": 18})), json!({"solvable": true, "vector": ["3"]}));
    assert_eq!(ask(json!({"op": "solve", "form": [1, 1], "element": 3})), json!({"solvable": false}));
}

#[test]
fn a_value_under_another_key_is_not_taken_for_zero() {
    for key in ["value", "target", "Element", "elemnt", "rhs", "a", "n"] {
        let answer = ask(json!({"op": "solve", "form": [1, -1], key: 3}));
        assert!(answer["error"]["message"].as_str().is_some_and(|message| message.contains("\"element\"")), "{answer}");
    }
    assert_eq!(ask(json!({"op": "solve", "form": [1, -1], "note": "mine"}))["solvable"], true);
}

#[test]
fn solvable_stands_beside_a_search_that_is_not_supported() {
    let form = ["y", "x + 2", "-y*(x^5 + 3*x*y + 1)^2 - (x + 2)*(x^4*y + x^2 + 5)^2"];
    let answer = ask(json!({"op": "solve", "q": 7, "field": "y^3 = x^4 + x + 3", "form": form}));
    assert_eq!((&answer["solvable"], &answer["error"]["kind"]), (&json!(true), &json!("unsupported")));
}

#[test]
fn a_witt_basis_is_given_on_request() {
    let answer = ask(json!({"op": "form", "form": [1, -1, 0, 3], "witt": true}));
    let parts = &answer["witt_decomposition"];
    assert_eq!((&parts["anisotropic_entries"], &parts["radical"]), (&json!(["3"]), &json!([["0", "0", "1", "0"]])));
    assert_eq!(parts["planes"].as_array().map(Vec::len), Some(1));
}

#[test]
fn on_a_curve_a_small_solution_is_found_however_it_is_asked_for() {
    let element = "(x^5 + y^2)^2 + (3*x + 2)^2";
    for (mut request, key) in [
        (json!({"op": "solve", "equation": format!("u^2 + v^2 = {element}")}), "vector"),
        (json!({"op": "solve", "form": [1, 1], "element": element}), "vector"),
        (json!({"op": "decompose", "element": element}), "terms"),
    ] {
        (request["q"], request["field"]) = (json!(10007), json!("y^3 + x*y + x^7 + 1"));
        let answer = ask(&request);
        assert!(answer[key].to_string().contains("3*x + 2"), "{answer}");
    }
}
