//! Real quadratic orders and Z in plain arithmetic: the sail by a continued fraction, and vectors by trying them all.

use super::arithmetic::pick;
use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer;
use serde_json::{Value, json};
use std::collections::BTreeSet;

/// (p + q·√Δ)/2.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Number(pub BigInt, pub BigInt);

impl Number {
    pub fn integer(n: impl Into<BigInt>) -> Self {
        Self(n.into() * 2, BigInt::ZERO)
    }

    /// This plus a multiple of the other.
    pub fn plus(&self, times: impl Into<BigInt>, other: &Self) -> Self {
        let times = times.into();
        Self(&self.0 + &times * &other.0, &self.1 + times * &other.1)
    }

    pub fn is_zero(&self) -> bool {
        *self == Self::integer(0)
    }
}

/// A point of the sail, and the norm form on it and the next point.
pub struct Corner {
    pub point: Number,
    pub form: [i64; 3],
}

/// The order of discriminant Δ, or Z if that is 0, in some model of its field.
#[derive(Clone)]
pub struct Ring {
    pub discriminant: i64,
    /// The text of √Δ.
    root: String,
    /// The keys `field` and `order`.
    pub keys: Value,
}

/// A formula that stands for a generator: x, shifted or scaled on both sides of a double and a word.
pub fn moved_generator(rng: &mut Rng) -> String {
    format!(
        "({}*x - {})",
        pick(rng, &["1", "1", "1", "6", "1/10", "2^40"]),
        pick(rng, &["0", "0", "1", "2^26", "2^53", "2^64", "2^130"])
    )
}

impl Ring {
    pub fn integers() -> Self {
        Self { discriminant: 0, root: "0".into(), keys: json!({"order": "maximal"}) }
    }

    pub fn new(rng: &mut Rng, discriminant: i64) -> Self {
        let is_conductor = |f: i64| discriminant % (f * f) == 0 && discriminant / (f * f) % 4 < 2;
        let (root, is_maximal) = (moved_generator(rng), !(2..=discriminant.isqrt()).any(is_conductor));
        let order =
            if is_maximal && rng.bool() { json!("maximal") } else { json!([format!("({discriminant} + {root})/2")]) };
        Self { discriminant, keys: json!({"field": format!("{root}^2 - {discriminant}"), "order": order}), root }
    }

    pub fn text(&self, a: &Number) -> String {
        if a.1 == BigInt::ZERO { format!("({})", &a.0 / 2) } else { format!("(({} + ({})*{})/2)", a.0, a.1, self.root) }
    }

    pub fn product(&self, a: &Number, b: &Number) -> Number {
        Number((&a.0 * &b.0 + &a.1 * &b.1 * self.discriminant) / 2, (&a.0 * &b.1 + &a.1 * &b.0) / 2)
    }

    fn norm(&self, a: &Number) -> BigInt {
        (&a.0 * &a.0 - &a.1 * &a.1 * self.discriminant) / 4
    }

    pub fn is_nonnegative(&self, a: &Number) -> bool {
        a.0 >= BigInt::ZERO && self.norm(a) >= BigInt::ZERO
    }

    /// m + n·(Δ mod 2 + √Δ)/2, or m in Z.
    pub fn element(&self, m: impl Into<BigInt>, n: impl Into<BigInt>) -> Number {
        Number::integer(m).plus(n, &Number((self.discriminant % 2).into(), self.discriminant.min(1).into()))
    }

    pub fn small(&self, rng: &mut Rng, bound: i64) -> Number {
        self.element(rng.i64(-bound..=bound), rng.i64(-bound..=bound))
    }

    /// One period of the sail from 1 on, and the least totally positive unit, at which it ends. Each next point is the
    /// least multiple of the last, less the one before, that is totally positive. These are all the indecomposables.
    pub fn sail(&self) -> (Vec<Corner>, Number) {
        let root = self.discriminant.isqrt();
        let trace = root + 1 + (root + 1 + self.discriminant) % 2;
        let (mut point, mut next) = (Number::integer(1), Number(trace.into(), 1.into()));
        let (mut form, mut corners) = ([1, trace, (trace * trace - self.discriminant) / 4], Vec::new());
        while corners.is_empty() || form[0] != 1 {
            let [a, b, c] = form;
            let times = (b + root) / (2 * c) + 1;
            let after = Number::integer(0).plus(times, &next).plus(-1, &point);
            corners.push(Corner { point, form });
            (point, next, form) = (next, after, [c, 2 * c * times - b, (c * times - b) * times + a]);
        }
        (corners, point)
    }

    /// A totally positive element of each class modulo squares of units up to a norm, with that norm.
    pub fn classes(&self, most: i64) -> Vec<(Number, i64)> {
        if self.discriminant == 0 {
            return (1..=most).map(|n| (Number::integer(n), n)).collect();
        }
        let ((corners, unit), mut classes) = (self.sail(), Vec::new());
        for (index, Corner { point, form: [a, b, c] }) in corners.iter().enumerate() {
            let next = corners.get(index + 1).map_or(&unit, |corner| &corner.point);
            for u in 1..=(most / a).isqrt() {
                let norms = (0..).map(|v| (v, a * u * u + b * u * v + c * v * v)).take_while(|&(_, norm)| norm <= most);
                classes.extend(norms.map(|(v, norm)| (point.plus(u - 1, point).plus(v, next), norm)));
            }
        }
        // The unit is the square of (t + s·√Δ)/2, of norm -1, if its own p is t² + 2 and its q is t·s.
        let t = (&unit.0 - 2_u32).sqrt();
        if &t * &t + 2 != unit.0 || !unit.1.is_multiple_of(&t) {
            classes.extend(classes.clone().iter().map(|(a, norm)| (self.product(a, &unit), *norm)));
        }
        classes
    }

    /// The d·t² that are at most a at both places, once for each t.
    fn terms(&self, d: &Number, a: &Number) -> Vec<Number> {
        // At each place, t² ≤ a/d ≤ Tr(a)·Tr(d)/N(d).
        let reach = i64::try_from(&a.0 * &d.0 * 4 / self.norm(d)).expect("a small search").max(0);
        let rows = reach.checked_div(self.discriminant).unwrap_or(0).isqrt();
        let all = (-rows..=rows).flat_map(|q| (-reach.isqrt()..=reach.isqrt()).map(move |p| (p, q)));
        let members =
            all.filter(|(p, q)| (p - q * self.discriminant) % 2 == 0).map(|(p, q)| Number(p.into(), q.into()));
        let values = members.map(|t| self.product(d, &self.product(&t, &t)));
        values.filter(|value| self.is_nonnegative(&a.plus(-1, value))).collect()
    }

    /// At how many vectors a totally positive diagonal has the value a.
    pub fn representations(&self, entries: &[Number], a: &Number) -> usize {
        fn count(ring: &Ring, lists: &[Vec<Number>], a: &Number) -> usize {
            let Some((first, others)) = lists.split_first() else { return a.is_zero().into() };
            let rests = first.iter().map(|term| a.plus(-1, term)).filter(|rest| ring.is_nonnegative(rest));
            rests.map(|rest| count(ring, others, &rest)).sum()
        }
        count(self, &entries.iter().map(|d| self.terms(d, a)).collect::<Vec<_>>(), a)
    }

    pub fn length(&self, a: &Number) -> Option<usize> {
        let squares: BTreeSet<_> = self.terms(&Number::integer(1), a).into_iter().filter(|s| !s.is_zero()).collect();
        let less_a_square = |rests: &BTreeSet<Number>| {
            let next = rests.iter().flat_map(|rest| squares.iter().map(move |square| rest.plus(-1, square)));
            Some(next.filter(|rest| self.is_nonnegative(rest)).collect::<BTreeSet<_>>()).filter(|next| !next.is_empty())
        };
        std::iter::successors(Some([a.clone()].into()), less_a_square)
            .position(|rests| rests.contains(&Number::integer(0)))
    }

    pub fn is_square_modulo_two(&self, a: &Number) -> bool {
        [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter().any(|(m, n)| {
            let Number(p, q) = a.plus(-1, &self.product(&self.element(m, n), &self.element(m, n)));
            q.is_even() && (p - q * self.discriminant).is_multiple_of(&4.into())
        })
    }
}
