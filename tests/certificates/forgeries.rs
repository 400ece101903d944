use crate::{all_certificates, function, number};
use serde_json::{Value, json};
use std::collections::BTreeSet;
use sumsq::{Certificate, Length};

fn as_json(certificate: &Certificate) -> Value {
    serde_json::from_str(&certificate.to_json()).unwrap()
}

fn verify(json: &Value) -> sumsq::Result<Length> {
    Certificate::from_json(&json.to_string())?.verify()
}

fn changed(json: &Value, key: &str, value: Value) -> Value {
    let mut json = json.clone();
    json[key] = value;
    json
}

#[test]
fn every_kind_of_witness_survives_a_round_trip() {
    let mut kinds = BTreeSet::new();
    for certificate in all_certificates() {
        assert_eq!(Certificate::from_json(&certificate.to_json()).unwrap(), certificate);
        assert_eq!(certificate.verify().unwrap(), certificate.length());
        kinds.insert(as_json(&certificate)["witness"]["kind"].to_string());
    }
    assert_eq!(kinds.len(), 8, "{kinds:?}");
}

#[test]
fn another_length_term_or_version_is_rejected() {
    for json in all_certificates().iter().map(as_json) {
        for length in [json!(1), json!(2), json!(3), json!(4), json!("inf")]
            .into_iter()
            .filter(|length| *length != json["length"])
        {
            assert!(verify(&changed(&json, "length", length)).is_err());
        }
        for index in 0..json["terms"].as_array().unwrap().len() {
            let mut forged = json.clone();
            forged["terms"][index] = json!("0");
            assert!(verify(&forged).is_err(), "{forged}");
        }
        assert!(verify(&changed(&json, "version", json!(2))).unwrap_err().to_string().contains("version 2"));
    }
}

#[test]
fn another_field_is_rejected() {
    let json = as_json(&number("x^2 - 2", "7").certificate().unwrap());
    for field in ["x^2 - 3", "x^2 - 7", "x^2 - 9", "x^2 + 1", "x^4 - 2", "x^2 - 2 + y"] {
        assert!(verify(&changed(&json, "field", json!(field))).is_err(), "{field}");
    }
    let json = as_json(&function("3", "", "x").certificate().unwrap());
    for (key, value) in [("q", "9"), ("q", "5"), ("field", "y^2 - x"), ("field", "y^2 + 1")] {
        assert!(verify(&changed(&json, key, json!(value))).is_err(), "{key} = {value}");
    }
}

/// With a zero term added, the sum is right and the claim is false, so no witness may pass.
fn assert_no_witness_passes(json: &Value, length: usize, witnesses: &[Value]) {
    let mut padded = changed(json, "length", json!(length));
    padded["terms"].as_array_mut().unwrap().resize(length, json!("0"));
    assert!(witnesses.len() > 20);
    for witness in witnesses {
        assert!(
            verify(&changed(&padded, "witness", witness.clone())).is_err(),
            "{witness} proves a false length for {json}"
        );
    }
}

fn linear_factors() -> impl Iterator<Item = String> {
    (0..16).map(|root| format!("t + {root}"))
}

#[test]
fn no_place_proves_a_length_that_is_too_large() {
    for field in ["x^2 - 17", "x^3 - x^2 - 2*x - 8", "x^2 + 7"] {
        let whole = field.replace('x', "t");
        let factors: Vec<String> = linear_factors().chain([whole]).collect();
        let (mut second, mut third, mut fourth) = (Vec::new(), Vec::new(), Vec::new());
        for prime in [2, 3, 4, 7, 9, 15, 19].map(|prime: i32| prime.to_string()) {
            third.push(json!({"kind": "norm_divisor", "divisor": prime}));
            for (root, factor) in factors.iter().enumerate() {
                second.push(json!({"kind": "non_square", "prime": prime, "root": root.to_string()}));
                for precision in 0..6 {
                    third.push(json!({"kind": "local_norm", "prime": prime, "scale": "1", "factor": factor, "precision": precision}));
                }
            }
        }
        for (factor, precision) in factors.iter().flat_map(|factor| (0..9).map(move |precision| (factor, precision))) {
            for (multiplier, shift) in [("1", 0), ("t", 0), ("t + 1", 1), ("0", 0)] {
                fourth.push(json!({"kind": "negative_is_square", "scale": "1", "factor": factor, "precision": precision, "multiplier": multiplier, "shift": shift}));
            }
        }
        for (element, longer, witnesses) in
            [("(3*x + 21)^2", 2, &second), ("9*((x + 2)^2 + 1)", 3, &third), ("6", 4, &fourth)]
        {
            let certificate = number(field, element).certificate().unwrap();
            assert!(certificate.length().finite().unwrap() < longer);
            assert_no_witness_passes(&as_json(&certificate), longer, witnesses);
        }
    }
}

#[test]
fn no_interval_makes_a_positive_element_negative() {
    let json = as_json(&number("x^3 - 2", "-x").certificate().unwrap());
    let json = changed(&json, "element", json!("x^2 - 3/2"));
    for (low, high) in (-8..8).flat_map(|low| (-8..8).map(move |high| (low, high))) {
        let witness = json!({"kind": "negative", "interval": [format!("{low}/4"), format!("{high}/4")]});
        assert!(verify(&changed(&json, "witness", witness)).is_err());
    }
}

#[test]
fn no_place_of_a_function_field_proves_a_length_that_is_too_large() {
    let (mut second, mut third) = (Vec::new(), Vec::new());
    for chart in ["plain", "inverted", "exchanged"] {
        for prime in ["x", "x + 1", "x + 2", "x^2 + 1", "x^2", "x^3 + 2*x + 2", "1", "y"] {
            for factor in ["y", "y + 1", "y + 2", "y + x", "y^2 + 1", "y^2 - x^3 - 2*x - 2", "1"] {
                second.push(json!({"kind": "non_square_residue", "chart": chart, "prime": prime, "factor": factor}));
                third.extend((0..4).map(|precision| json!({"kind": "odd_valuation", "chart": chart, "prime": prime, "factor": factor, "precision": precision})));
            }
        }
    }
    for (element, longer, witnesses) in [("(x + y)^2", 2, &second), ("x^2 + 1", 3, &third), ("-y^2", 3, &third)] {
        assert_no_witness_passes(
            &as_json(&function("3", "y^2 = x^3 + 2*x + 2", element).certificate().unwrap()),
            longer,
            witnesses,
        );
    }
}

#[test]
fn huge_claims_are_refused_at_once() {
    let mut json = as_json(&number("x^2 - 2", "7").certificate().unwrap());
    json["witness"]["precision"] = json!(u32::MAX);
    assert_eq!(verify(&json).unwrap_err().kind(), "limit");
}
