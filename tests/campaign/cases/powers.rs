//! Powers of up to tens of thousands of digits, and their neighbours.

use super::arithmetic::pick;
use super::questions::vanishes;
use super::{Case, merged};
use fastrand::Rng;
use serde_json::{Value, json};

/// The power of a root that has about one of these sizes, in bits.
pub fn large_power(rng: &mut Rng, bits: &[u64]) -> Vec<Case> {
    let (n, base) = (pick(rng, &[2, 3, 5, 7, 9, 11, 13, 13, 17, 19, 23, 30]), rng.u32(2..100));
    let root = format!("{base}^{}", (pick(rng, bits) as f64 / f64::from(base).log2()) as u64 + rng.u64(..3));
    let route = pick(rng, &[json!({}), json!({"route": "direct"}), json!({"cross_check": true})]);
    let ask = |field: &Value, element: String, is_power: bool| {
        let request = merged(json!({"op": "power", "field": field, "n": n, "element": element}), route.clone());
        Case::new(request, json!({"is_power": is_power}))
    };
    let planted = |field: &Value, root: String| {
        ask(field, format!("({root})^{n}"), true).then(move |answer| {
            Ok(vec![vanishes(format!("({})^{n} - ({root})^{n}", answer["root"].as_str().unwrap_or("")))])
        })
    };
    // 101 divides no base, and is unramified in these fields.
    let (rationals, field) = (json!("Q"), json!(pick(rng, &["x^2 - 2", "x^2 + 3", "x^3 - x - 1"])));
    vec![
        planted(&rationals, root.clone()),
        planted(&rationals, format!("-101/{root}")),
        // No two powers with one exponent are neighbours.
        ask(&rationals, format!("({root})^{n} + {}", pick(rng, &[1, -1])), false),
        planted(&field, format!("(1 + x)/{root}")),
        ask(&field, format!("101*((2 + x)*{root})^{n}"), false),
        Case::new(json!({"op": "field", "field": format!("Q((({root})^{n})^(1/{n}))")}), json!({"degree": 1})),
    ]
}
