//! Indecomposables and surveys by norm, where a continued fraction or a theorem gives them.

use super::arithmetic::{Modulo, first_prime, one_in, pick};
use super::orders::{determinant, power_of_theta, product};
use super::quadratic_orders::{Number, Ring, moved_generator};
use super::questions::{sum, texts, vanishes};
use super::{Case, merged};
use fastrand::Rng;
use num_bigint::BigInt;
use serde_json::{Value, json};

/// Discriminants whose units are so small that a plain search reaches every class.
pub const SMALL_UNITS: &[i64] = &[5, 5, 8, 12, 13, 17, 20, 21, 32, 45];

/// Longer lists of large elements only test the printing.
const MAX_LISTED: usize = 3_000;

/// The lists of an answer, in their order.
fn with_lists(case: Case, lists: Value) -> Case {
    let order = case.request["order"].clone();
    case.then(move |answer| {
        if let Some((key, list)) = lists.as_object().into_iter().flatten().find(|(key, list)| answer[key] != **list) {
            return Err(format!("\"{key}\" should be {list}"));
        }
        let is_indecomposable = |a| {
            Case::new(json!({"op": "indecomposables", "order": order, "element": a}), json!({"indecomposable": true}))
        };
        let longest = answer["element"].as_str().map(|a| {
            Case::new(json!({"order": order, "element": a}), json!({"length": answer["pythagoras_at_least"]}))
        });
        Ok(texts(&answer["elements"]).pop().map(is_indecomposable).into_iter().chain(longest).collect())
    })
}

fn all_indecomposables(keys: &Value, mut norms: Vec<i64>, is_cross_checked: bool) -> Case {
    norms.sort_unstable();
    let request = merged(json!({"op": "indecomposables", "cross_check": is_cross_checked}), keys.clone());
    with_lists(Case::new(request, json!({"count": norms.len()})), json!({"norms": norms}))
}

/// Summands are added up, and each is refused if it is not totally positive or not in the order.
fn one_element(keys: &Value, a: String, is_indecomposable: bool) -> Case {
    let (request, order) =
        (merged(json!({"op": "indecomposables", "element": a}), keys.clone()), keys["order"].clone());
    Case::new(request, json!({"indecomposable": is_indecomposable})).then(move |answer| {
        let is_accepted = |b| Case::new(json!({"op": "indecomposables", "order": order, "element": b}), json!({}));
        match &texts(&answer["summands"])[..] {
            [] if is_indecomposable => Ok(Vec::new()),
            [b, c] => Ok(vec![vanishes(format!("({b}) + ({c}) - ({a})")), is_accepted(b), is_accepted(c)]),
            _ => Err("the summands are not two".into()),
        }
    })
}

/// An order with a discriminant of up to so many bits, and elements on and near its sail, times powers of its unit.
pub fn quadratic_sail(rng: &mut Rng, bits: &[u32]) -> Vec<Case> {
    let size = pick(rng, bits);
    let discriminant: i64 = 4 * rng.i64(1..1 << (size - 2)) + rng.i64(0..=1);
    if discriminant.isqrt().pow(2) == discriminant {
        return Vec::new();
    }
    let ring = Ring::new(rng, discriminant);
    let ((corners, unit), mut cases) = (ring.sail(), Vec::new());
    if corners.len() <= MAX_LISTED {
        let norms = corners.iter().map(|corner| corner.form[0]).collect();
        cases.push(all_indecomposables(&ring.keys, norms, size < 10 && one_in(rng, 8)));
    }
    if size <= 16 {
        let most = pick(rng, &[1, 31, 33, 200]);
        let request = merged(json!({"op": "order", "norm": most}), ring.keys.clone());
        cases.push(Case::new(request, json!({"classes": ring.classes(most).len()})));
    }
    for _ in 0..6 {
        let (index, step) = (rng.usize(..corners.len()), pick(rng, &[0, 1, 1, 2, 50]));
        let other = corners.get(index + step).map_or(&unit, |corner| &corner.point);
        let times = pick(rng, &[0_i64, 0, 0, 1, 1, 2, 1 << 31, 1 << 62]);
        let power = pick(rng, &[0, 1, -1, 64, -130, 4000]) / unit.0.bits() as i64 + rng.i64(-1..=1);
        let a = format!("{}*{}^({power})", ring.text(&corners[index].point.plus(times, other)), ring.text(&unit));
        cases.push(one_element(&ring.keys, a, times == 0));
    }
    cases
}

/// The field of ρ³ = n·ρ² + (n + 3)·ρ + 1, where Z[ρ] is maximal. Its (n² + 3n + 6)/2 indecomposables (OEIS A387574) are
/// 1, 1 + ρ + ρ², and the points of a triangle.
pub fn simplest_cubic(rng: &mut Rng, sizes: &[i64]) -> Vec<Case> {
    let most = pick(rng, sizes);
    let n = rng.i64(-1..=most);
    if (2..n + 3).any(|p| (n * n + 3 * n + 9) % (p * p) == 0) {
        return Vec::new();
    }
    let triangle = (0..=n).flat_map(|v| (v * (n + 2) + 1..=(v + 1) * (n + 1)).map(move |w| [-v, -w, v + 1]));
    let (all, polynomial): (Vec<_>, _) =
        ([[1, 0, 0], [1, 1, 1]].into_iter().chain(triangle).collect(), [-1, -n - 3, -n]);
    assert_eq!(2 * all.len() as i64, n * n + 3 * n + 6);
    let norm = |a: &[i64; 3]| determinant(&[0, 1, 2].map(|power| product(a, &power_of_theta(power, 3), &polynomial)));
    let rho = moved_generator(rng);
    let text = |a: &[i64]| format!("({})", sum(a.iter().zip(0..).map(|(c, power)| format!("({c})*{rho}^{power}"))));
    let order = if rng.bool() { json!("maximal") } else { json!([rho]) };
    let keys = json!({"field": text(&[-1, -n - 3, -n, 1]), "order": order});
    let mut cases = vec![all_indecomposables(&keys, all.iter().map(norm).collect(), n < 4 && one_in(rng, 4))];
    for _ in 0..6 {
        let mut moved = |reach: i64| {
            let [i, j] = [(); 2].map(|()| 2 * rng.i64(-reach..=reach));
            format!("{}*{rho}^({i})*({rho} + 1)^({j})", text(&pick(rng, &all)))
        };
        let (a, far, near) = (moved(1), moved(40), moved(1));
        let unit = format!("{rho}^({})", 2 * pick(rng, &[0, 1, -7, 30, 300]));
        let (a, is_indecomposable) = pick(
            rng,
            &[
                (a.clone(), true),
                (far.clone(), true),
                (format!("{a} + {near}"), false),
                (format!("{a} + {far}"), false),
            ],
        );
        cases.push(one_element(&keys, format!("({a})*{unit}"), is_indecomposable));
    }
    cases
}

/// One order, with its generator θ as x and as (a·x + b)/(x + c). The two answers must agree.
pub fn two_models(rng: &mut Rng, degrees: &[usize]) -> Vec<Case> {
    // The characteristic polynomial of a symmetric tridiagonal matrix has real roots.
    let (mut earlier, mut last) = (Vec::new(), vec![1_i64]);
    for _ in 0..pick(rng, degrees) {
        let (diagonal, square) = (rng.i64(-1..=1), pick(rng, &[1, 1, 1, 2]));
        let at = |polynomial: &[i64], power: usize| polynomial.get(power).copied().unwrap_or(0);
        let next = |k: usize| at(&last, k.wrapping_sub(1)) - diagonal * at(&last, k) - square * at(&earlier, k);
        (earlier, last) = (last.clone(), (0..=last.len()).map(next).collect());
    }
    let monic: Vec<BigInt> = last.iter().map(|&c| c.into()).collect();
    if ![2, 3, 5, 7].into_iter().any(|p| Modulo(&p.into()).is_irreducible(&monic)) {
        return Vec::new();
    }
    let (degree, index) = (last.len() - 1, pick(rng, &[0, 0, 1, if last.len() == 4 { 2 } else { 1 }]));
    let model = |above: &str, below: &str| {
        let field = sum(last.iter().enumerate().map(|(k, c)| format!("({c})*({above})^{k}*({below})^{}", degree - k)));
        let order = if index == 0 { json!("maximal") } else { json!([format!("{index}*({above})/({below})")]) };
        json!({"field": field, "order": order})
    };
    let (a, c) = (rng.i64(-9..=9), pick(rng, &[0, 3, 1 << 27, 1 << 54]));
    let other = model(&format!("{a}*x + ({})", a * c + pick(rng, &[1, -2, 30])), &format!("x + {c}"));
    let questions: [(Value, &'static [&str]); 2] = [
        (json!({"op": "indecomposables"}), &["count", "norms"]),
        (json!({"op": "order", "norm": rng.u32(20..300)}), &["classes", "counts", "exceptions", "element_norm"]),
    ];
    let twice = |(question, shared): (Value, &'static [&str])| {
        let again = merged(question.clone(), other.clone());
        Case::new(merged(question, model("x", "1")), json!({})).then(move |answer| {
            Ok(vec![Case::new(again.clone(), shared.iter().map(|&key| (key, answer[key].clone())).collect())])
        })
    };
    questions.into_iter().map(twice).collect()
}

/// Legendre's theorem on three squares, and a search for two.
fn length_in_z(n: i64) -> usize {
    let is_square = |n: i64| n.isqrt().pow(2) == n;
    match n >> (n.trailing_zeros() / 2 * 2) {
        _ if is_square(n) => 1,
        odd if odd % 8 == 7 => 4,
        _ if (1..=(n / 2).isqrt()).any(|t| is_square(n - t * t)) => 2,
        _ => 3,
    }
}

/// A survey of Z up to about one of these norms, or of a small quadratic order.
pub fn survey_by_norm(rng: &mut Rng, norms_in_z: &[i64]) -> Vec<Case> {
    let discriminant = pick(rng, SMALL_UNITS);
    let (ring, most) = match rng.bool() {
        true => (Ring::integers(), pick(rng, norms_in_z) + rng.i64(-1..=1)),
        false => (Ring::new(rng, discriminant), rng.i64(1..90)),
    };
    let (classes, mut counts, mut exceptions, mut least_norms) =
        (ring.classes(most), Vec::new(), Vec::new(), [i64::MAX; 5]);
    for (a, norm) in classes.iter().filter(|(a, _)| ring.is_square_modulo_two(a)) {
        match if ring.discriminant == 0 { Some(length_in_z(*norm)) } else { ring.length(a) } {
            None => exceptions.push(*norm),
            Some(length) => {
                counts.resize(counts.len().max(length), 0);
                counts[length - 1] += 1;
                least_norms[length - 1] = least_norms[length - 1].min(*norm);
            }
        }
    }
    let request = merged(json!({"op": "order", "norm": most, "cross_check": one_in(rng, 8)}), ring.keys);
    let expect = json!({"classes": classes.len(), "exceptions": exceptions.len(), "element_norm": least_norms[counts.len() - 1]});
    let listed = Case::new(merged(request.clone(), json!({"list": "exceptions"})), json!({"norms": exceptions}));
    vec![with_lists(Case::new(request, expect), json!({"counts": counts})), listed]
}

/// Lengths in Z[√D] that only a search through the integers up to √n can settle. D is so large that a sum has room for
/// one irrational square at most, which its coefficient of √D then determines.
pub fn long_searches(rng: &mut Rng, bits: &[u32]) -> Vec<Case> {
    let size = pick(rng, bits);
    let (n, k) = (rng.i64(1 << (size - 1)..1 << size) | pick(rng, &[7, 7, 0]), rng.i64(1..30));
    let d = i64::try_from(first_prime((n + k * k + rng.i64(1..n)).into(), &1.into())).expect("it is small");
    let ring = Ring::new(rng, 4 * d);
    let (term, no_room) = (ring.element(k, 1), (4 * k * k * d).isqrt() + 1);
    let mut lengths = vec![
        (Number::integer(n), json!(length_in_z(n))),
        (ring.product(&term, &term).plus(n, &Number::integer(1)), json!(length_in_z(n) + 1)),
    ];
    lengths.extend((no_room <= n).then(|| (ring.element(n, 2 * k), json!("inf"))));
    let case = |(a, length)| {
        Case::new(merged(json!({"element": ring.text(&a)}), ring.keys.clone()), json!({"length": length}))
    };
    lengths.into_iter().map(case).collect()
}
