//! Orders Z[θ] of small totally real fields, where a plain search in machine integers gives every length.

use super::Case;
use super::arithmetic::{one_in, pick};
use fastrand::Rng;
use serde_json::{Value, json};
use std::collections::BTreeMap;

/// Coefficients, constant term first. A polynomial leaves out its leading 1.
type Element = Vec<i64>;

/// Z[θ] is the ring of integers of these, and θ is a unit. Each has a trace that a plain search reaches quickly.
pub const MAXIMAL: [(&[i64], i64); 8] = [
    (&[-1, -1], 90),
    (&[-1, -2], 120),
    (&[1, -4], 150),
    (&[-1, -3], 150),
    (&[-1, -2, 1], 36),
    (&[-1, -4, 0], 60),
    (&[1, 1, -3, -1], 28),
    (&[1, 3, -3, -4, 1], 26),
];

pub fn product(a: &[i64], b: &[i64], polynomial: &[i64]) -> Element {
    a.iter().rev().fold(vec![0; b.len()], |sum, coefficient| {
        let lower = |power: usize| power.checked_sub(1).map_or(0, |below| sum[below]);
        (0..b.len()).map(|power| lower(power) - sum[b.len() - 1] * polynomial[power] + coefficient * b[power]).collect()
    })
}

pub fn power_of_theta(exponent: usize, degree: usize) -> Element {
    (0..degree).map(|power| i64::from(power == exponent)).collect()
}

fn trace(a: &[i64], polynomial: &[i64]) -> i64 {
    (0..a.len()).map(|power| product(a, &power_of_theta(power, a.len()), polynomial)[power]).sum()
}

pub fn determinant(rows: &[Vec<i64>]) -> i64 {
    let term = |index: usize| (1 - 2 * (index as i64 % 2)) * rows[0][index] * determinant(&without(rows, 0, index));
    if rows.is_empty() { 1 } else { (0..rows.len()).map(term).sum() }
}

fn without(rows: &[Vec<i64>], row: usize, column: usize) -> Vec<Vec<i64>> {
    [&rows[..row], &rows[row + 1..]].concat().iter().map(|all| [&all[..column], &all[column + 1..]].concat()).collect()
}

/// Every nonzero sum of squares up to a trace, with its length.
fn lengths(polynomial: &[i64], most: i64) -> BTreeMap<Element, usize> {
    let degree = polynomial.len();
    let entry = |i, j| trace(&product(&power_of_theta(i, degree), &power_of_theta(j, degree), polynomial), polynomial);
    let gram: Vec<Vec<i64>> = (0..degree).map(|i| (0..degree).map(|j| entry(i, j)).collect()).collect();
    let trace_of = |a: &Element| a.iter().zip(&gram[0]).map(|(x, trace)| x * trace).sum::<i64>();
    // A coordinate's square is at most Tr(t²) times that diagonal entry of the inverse Gram matrix.
    let terms = (0..degree).fold(vec![Vec::new()], |starts: Vec<Element>, index| {
        let reach = (most * determinant(&without(&gram, index, index)) / determinant(&gram)).isqrt();
        starts.iter().flat_map(|start| (-reach..=reach).map(move |next| [start, &[next][..]].concat())).collect()
    });
    let squares = terms.iter().map(|t| product(t, t, polynomial)).filter(|s| (1..=most).contains(&trace_of(s)));
    let mut found: BTreeMap<Element, usize> = squares.map(|square| (square, 1)).collect();
    let squares: Vec<Element> = found.keys().cloned().collect();
    let mut last = squares.clone();
    for length in 2.. {
        let pairs = last.iter().flat_map(|a| squares.iter().map(move |square| (a, square)));
        let within = pairs.filter(|(a, square)| trace_of(a) + trace_of(square) <= most);
        let sums = within.map(|(a, square)| a.iter().zip(square).map(|(x, y)| x + y).collect::<Element>());
        last = sums.filter(|sum| !found.contains_key(sum) && found.insert(sum.clone(), length).is_none()).collect();
        if last.is_empty() {
            break;
        }
    }
    found
}

/// A survey, and elements of each length or of none, times squares of units and in a moved generator.
pub fn small_order(rng: &mut Rng) -> Vec<Case> {
    let (maximal, reach) = pick(rng, &MAXIMAL);
    let (degree, index) = (maximal.len(), if maximal.len() > 3 { 1 } else { pick(rng, &[1_i64, 1, 2, 3]) });
    // That of index·θ.
    let polynomial: Element = (0..degree).map(|power| maximal[power] * index.pow((degree - power) as u32)).collect();
    let most = rng.i64(reach / 2..=reach) * index;
    let found = lengths(&polynomial, most);
    // The bits of a double, and the precisions at which values are first tried.
    let theta = format!("({}*x - 2^{})", pick(rng, &[1, 1, 1, 6]), pick(rng, &[0, 0, 26, 53, 64, 70, 130]));
    let text = |a: &[i64], root: &str| {
        a.iter().enumerate().map(|(power, c)| format!("({c})*{root}^{power}")).collect::<Vec<_>>().join(" + ")
    };
    let (field, generator) = (text(&[maximal, &[1]].concat(), &theta), format!("({index}*{theta})"));
    let order = if index == 1 && rng.bool() { json!("maximal") } else { json!([generator]) };
    let counts: Vec<usize> =
        (1..).map(|length| found.values().filter(|&&other| other == length).count()).take_while(|&n| n > 0).collect();
    let survey = json!({"op": "order", "field": field, "order": order, "trace": most, "cross_check": one_in(rng, 8)});
    let (longest, same_order) = (counts.len(), order.clone());
    let sequel = move |answer: &Value| match answer["counts"] == json!(counts) {
        true => {
            Ok(vec![Case::new(json!({"order": same_order, "element": answer["element"]}), json!({"length": longest}))])
        }
        false => Err(format!("\"counts\" should be {counts:?}")),
    };
    let mut cases = vec![Case::new(survey, json!({"pythagoras_at_least": longest})).then(sequel)];
    for _ in 0..30 {
        let length = rng.usize(1..=longest);
        let mut a = pick(rng, &found.iter().filter(|(_, other)| **other == length).collect::<Vec<_>>()).0.clone();
        if one_in(rng, 3) {
            a[rng.usize(..degree)] += pick(rng, &[-2, -1, 2]);
        }
        if trace(&a, &polynomial) > most || a.iter().all(|&coefficient| coefficient == 0) {
            continue;
        }
        // `BALANCED_SPREAD`, and coordinates in a word.
        let power = if index == 1 { 2 * pick(rng, &[0, 0, 1, 2, 3, 6, -5, 23, 46, 150]) } else { 0 };
        let (element, length) = (format!("({})*{theta}^({power})", text(&a, &generator)), found.get(&a).copied());
        let request = json!({"op": "decompose", "field": field, "order": order, "element": element, "cross_check": one_in(rng, 8)});
        let order = order.clone();
        let sequel = move |answer: &Value| {
            let terms: Vec<&str> = answer["terms"].as_array().into_iter().flatten().filter_map(Value::as_str).collect();
            let sum: String = terms.iter().map(|term| format!(" + ({term})^2")).collect();
            let is_member = |term| Case::new(json!({"order": order, "element": term}), json!({}));
            let is_zero =
                Case::new(json!({"element": format!("-({element}){sum}")}), json!({"error": {"kind": "zero"}}));
            match terms.len() == length.unwrap_or(0) {
                true => Ok(terms.iter().map(is_member).chain(length.map(|_| is_zero)).collect()),
                false => Err("the terms are not as many as the length".into()),
            }
        };
        cases.push(Case::new(request, json!({"length": length.map_or(json!("inf"), Value::from)})).then(sequel));
    }
    cases
}
