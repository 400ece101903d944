//! Definite forms over orders. A small diagonal has its vectors counted, and is then disguised.

use super::arithmetic::{below, one_in, pick, two_to};
use super::cone::SMALL_UNITS;
use super::orders::MAXIMAL;
use super::quadratic_orders::{Number, Ring, moved_generator};
use super::questions::{sum, texts, vanishes};
use super::reach::value_at;
use super::{Case, merged};
use fastrand::Rng;
use serde_json::{Value, json};

type Matrix = Vec<Vec<String>>;

/// The formula for the value at a vector.
type ValueAt = Box<dyn Fn(&[String]) -> String>;

/// An order as text: its keys, a unit, and some small elements.
struct Written {
    keys: Value,
    unit: String,
    small: Vec<String>,
}

impl Written {
    fn of(rng: &mut Rng, ring: &Ring) -> Self {
        let unit = if ring.discriminant == 0 { "1".into() } else { ring.text(&ring.sail().1) };
        Self { keys: ring.keys.clone(), unit, small: (0..8).map(|_| ring.text(&ring.small(rng, 3))).collect() }
    }

    /// The bits of a double, of a word, and far more.
    fn power_of_unit(&self, rng: &mut Rng) -> String {
        format!("{}^({})", self.unit, pick(rng, &[0, 0, 0, 0, 1, -1, 2, -5, 12, 23, 100]))
    }

    /// A matrix that is invertible over the order: a unit for each row, and some shears.
    fn scrambling(&self, rng: &mut Rng, size: usize) -> Matrix {
        let mut rows = vec![vec!["0".to_string(); size]; size];
        (0..size).for_each(|i| rows[i][i] = "1".into());
        for _ in 0..pick(rng, &[0, 1, 3, 6]) * usize::from(size > 1) {
            let (i, factor) =
                (rng.usize(..size), format!("{}*{}", pick(rng, &[1, 1, 1, 1000, 1 << 30]), pick(rng, &self.small)));
            let other = rows[(i + rng.usize(1..size)) % size].clone();
            for (entry, other) in rows[i].iter_mut().zip(other).filter(|(_, other)| other != "0") {
                *entry = format!("{entry} + {factor}*({other})");
            }
        }
        for row in &mut rows {
            let unit = self.power_of_unit(rng);
            row.iter_mut().filter(|entry| *entry != "0").for_each(|entry| *entry = format!("({entry})*{unit}"));
        }
        rows
    }

    /// The Gram matrix of the diagonal in another basis.
    fn gram(&self, rng: &mut Rng, entries: &[String]) -> Matrix {
        let rows = self.scrambling(rng, entries.len());
        let entry = |i: usize, j: usize| {
            let terms = entries.iter().zip(&rows).filter(|(_, row)| row[i] != "0" && row[j] != "0");
            sum(terms.map(|(d, row)| format!("({d})*({})*({})", row[i], row[j])))
        };
        (0..entries.len()).map(|i| (0..entries.len()).map(|j| entry(i, j)).collect()).collect()
    }

    /// Whether the diagonal takes a nonzero value, and how often if that is known, as a form or as an equation with
    /// linear terms. No disguise changes the number of solutions.
    fn question(&self, rng: &mut Rng, entries: &[String], value: &str, count: Option<usize>) -> Case {
        let (size, is_taken) = (entries.len(), count != Some(0));
        let value = format!("({value})*({})^2", self.power_of_unit(rng));
        // A common factor need be neither integral nor positive.
        let factor = pick(rng, &["1", "1", "1", "1", "1/6", "-1", "2^64"]);
        let (entries, value): (Vec<_>, _) =
            (entries.iter().map(|d| format!("{factor}*({d})")).collect(), format!("{factor}*{value}"));
        let (request, expect, at): (_, _, ValueAt) = if one_in(rng, 3) {
            let (rows, shifts) =
                (self.scrambling(rng, size), (0..size).map(|_| pick(rng, &self.small)).collect::<Vec<_>>());
            let left = move |vector: &[String]| {
                let linear =
                    |row: &Vec<String>| sum(row.iter().zip(vector).map(|(entry, v)| format!("({entry})*({v})")));
                let terms = entries.iter().zip(&rows).zip(&shifts);
                sum(terms.map(|((d, row), shift)| format!("({d})*({} + {shift})^2", linear(row))))
            };
            let names: Vec<_> = (1..=size).map(|index| format!("v{index}")).collect();
            let request = json!({"op": "solve", "equation": format!("{} = {value}", left(&names))});
            (request, json!({"solvable": is_taken}), Box::new(left))
        } else {
            let gram = self.gram(rng, &entries);
            let request = json!({"op": "represents", "gram": gram, "element": value});
            (request, json!({"represents": is_taken}), Box::new(move |vector| value_at(&gram, vector)))
        };
        let (mut case, order) = (Case::new(merged(request, self.keys.clone()), expect), self.keys["order"].clone());
        if let Some(count) = count.filter(|_| rng.bool()) {
            (case.request["count"], case.expect["representations"]) = (true.into(), count.into());
        }
        case.request["cross_check"] = (count.is_some_and(|count| count < 100) && one_in(rng, 12)).into();
        case.then(move |answer| {
            let vector = texts(&answer["vector"]);
            // Only a member's square is the square of a member.
            let is_member = |v| {
                let request = json!({"op": "represents", "order": order, "form": [1], "element": format!("({v})^2")});
                Case::new(request, json!({"represents": true}))
            };
            let members = vector.iter().filter(|v| *v != "0").map(is_member);
            match vector.len() {
                0 if !is_taken => Ok(Vec::new()),
                length if length == size => {
                    Ok(members.chain([vanishes(format!("{} - ({value})", at(&vector)))]).collect())
                }
                _ => Err("the vector has the wrong size".into()),
            }
        })
    }
}

fn small_ring(rng: &mut Rng) -> Ring {
    let discriminant = pick(rng, SMALL_UNITS);
    if one_in(rng, 3) { Ring::integers() } else { Ring::new(rng, discriminant) }
}

fn written(ring: &Ring, entries: &[Number]) -> Vec<String> {
    entries.iter().map(|d| ring.text(d)).collect()
}

/// Values of a diagonal and their neighbours. The entries have about so many bits, so that the values may be large
/// while the search is small. Some neighbours agree with a value modulo a word.
pub fn counted(rng: &mut Rng, bits: &[u64]) -> Vec<Case> {
    let (ring, size, rank) = (small_ring(rng), two_to(pick(rng, bits)), pick(rng, &[1, 2, 3, 3, 4]));
    let entry = |_| {
        let (n, spare) = (below(rng, &size), below(rng, &size));
        ring.element(&size / 2 + spare + &n * ring.discriminant.isqrt() + 1, n)
    };
    let entries: Vec<_> = (0..rank).map(entry).collect();
    let (order, reach) = (Written::of(rng, &ring), if ring.discriminant == 0 { 4 } else { 1 });
    let draw = |_| {
        let mut value = Number::integer(0);
        for d in &entries {
            let t = ring.small(rng, reach);
            value = value.plus(1, &ring.product(d, &ring.product(&t, &t)));
        }
        let step = pick(rng, &[0.into(), 0.into(), 1.into(), two_to(64.min(size.bits())), two_to(63.min(size.bits()))]);
        let value = value.plus(step, &ring.small(rng, 1));
        let count = (!value.is_zero()).then(|| ring.representations(&entries, &value))?;
        Some(order.question(rng, &written(&ring, &entries), &ring.text(&value), Some(count)))
    };
    (0..5).filter_map(draw).collect()
}

/// Jacobi's numbers of ways to write n as a sum of two, four or eight squares.
pub fn jacobi(rng: &mut Rng) -> Vec<Case> {
    let (size, most) = pick(rng, &[(2, 1 << 12), (2, 1 << 24), (4, 100), (4, 5000), (8, 30)]);
    let n: i64 = rng.i64(1..most) * if size == 2 { pick(rng, &[1, 5, 65, 1105]) } else { 1 };
    let pairs = (1..=n.isqrt()).filter(|d| n % d == 0).flat_map(|d| [Some(d), Some(n / d).filter(|&other| other != d)]);
    let term = |d: i64| match size {
        2 => 4 * [0, 1, 0, -1][d as usize % 4],
        4 => 8 * d * i64::from(d % 4 != 0),
        _ => 16 * d.pow(3) * (1 - (n + d) % 2 * 2),
    };
    let (count, order) = (pairs.flatten().map(term).sum::<i64>(), Written::of(rng, &Ring::integers()));
    vec![order.question(rng, &vec!["1".into(); size], &n.to_string(), Some(count as usize))]
}

/// Planted vectors: small ones in degrees up to 5, and over Z ones whose values have about so many bits.
pub fn planted(rng: &mut Rng, bits: &[u64]) -> Vec<Case> {
    let (order, entries, vector): (_, Vec<_>, Vec<_>) = if rng.bool() {
        let (size, bound) = (rng.usize(4..=7), two_to(pick(rng, bits) / 2 - 1));
        let (entries, vector) = (0..size).map(|_| (rng.u32(1..6).to_string(), below(rng, &bound).to_string())).unzip();
        (Written::of(rng, &Ring::integers()), entries, vector)
    } else {
        let (polynomial, theta) = (pick(rng, &MAXIMAL).0, moved_generator(rng));
        let text =
            |a: &[i64]| format!("({})", sum(a.iter().zip(0..).map(|(c, power)| format!("({c})*{theta}^{power}"))));
        let small = (0..8).map(|_| text(&[rng.i64(-2..=2), rng.i64(-1..=1)])).collect::<Vec<_>>();
        let term = |_| (format!("{} + {}*{}^2", rng.u32(1..4), rng.u32(..2), pick(rng, &small)), pick(rng, &small));
        let (entries, vector) = (0..if polynomial.len() > 3 { 3 } else { 4 }).map(term).unzip();
        let keys = json!({"field": text(&[polynomial, &[1]].concat()), "order": "maximal"});
        (Written { keys, unit: theta, small }, entries, vector)
    };
    // The first coordinate is odd, so the value is not zero.
    let value = sum(entries.iter().zip(vector).enumerate().map(|(index, (d, v))| match index {
        0 => format!("({d})*(2*{v} + 1)^2"),
        _ => format!("({d})*({v})^2"),
    }));
    vec![order.question(rng, &entries, &value, None)]
}

/// The classes that a small diagonal misses, on both sides of `FIRST_STAGE`.
pub fn missed_classes(rng: &mut Rng) -> Vec<Case> {
    let (ring, size) = (small_ring(rng), rng.usize(2..=4));
    let (stock, most) = (ring.classes(7), if size == 4 { rng.i64(1..=35) } else { rng.i64(1..=70) });
    let entries: Vec<_> =
        (0..size).map(|_| if rng.bool() { Number::integer(1) } else { pick(rng, &stock).0 }).collect();
    let classes = ring.classes(most);
    let missed: Vec<_> =
        classes.iter().filter(|(a, _)| ring.representations(&entries, a) == 0).map(|class| class.1).collect();
    let (gram, order) = (Written::of(rng, &ring).gram(rng, &written(&ring, &entries)), ring.keys["order"].clone());
    let request = json!({"op": "universal", "gram": gram, "norm": most, "list": true, "cross_check": one_in(rng, 12)});
    let mut expect = json!({"classes": classes.len(), "missed": missed.len(), "norms": missed});
    match missed.iter().min() {
        Some(least) => expect = merged(expect, json!({"universal": false, "truant_norm": least})),
        // A diagonal form over Z that takes the numbers up to 15 takes all (Conway and Schneeberger).
        None if ring.discriminant == 0 && most >= 15 => expect["universal"] = true.into(),
        None => {}
    }
    vec![Case::new(merged(request, ring.keys), expect).then(move |answer| {
        let is_missed = |a| {
            Case::new(
                json!({"op": "represents", "order": order, "gram": gram, "element": a}),
                json!({"represents": false}),
            )
        };
        Ok(["truant", "counterexample"].iter().filter_map(|key| answer[key].as_str()).map(is_missed).collect())
    })]
}
