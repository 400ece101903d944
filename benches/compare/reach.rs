//! Equations that are easy only if they are made small first, and what a reason and a certificate add to an answer.

use crate::contenders::{GP, has_sage, plain_answer};
use crate::measure::{Run, measure};
use crate::workloads::polynomial;
use anyhow::{Result, ensure};
use fastrand::Rng;
use num_bigint::BigInt;
use serde_json::{Value, json};
use sumsq::{NumberField, QuadraticForm};

const SAGE_SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/compare/conics.py");

/// A rival that runs out of time does so on all, so such kinds have few cases.
const FEW: usize = 2;
const MANY: usize = 200;

/// The most that a reason and a certificate may cost, with the answer, in times the answer.
const MAX_FOR_REASONS: f64 = 1.3;

type Kind = (String, Vec<Value>);

fn kind(name: &str, count: usize, mut draw: impl FnMut(&mut Rng) -> Result<Value>) -> Result<Kind> {
    let mut random = Rng::with_seed(name.len() as u64);
    Ok((name.into(), (0..count).map(|_| draw(&mut random)).collect::<Result<_>>()?))
}

/// It is 1 modulo 4.
fn prime(random: &mut Rng, digits: usize) -> Result<BigInt> {
    let text: String = (0..digits).map(|place| random.char(if place == 0 { '4' } else { '0' }..='9')).collect();
    let (rationals, mut number) = (NumberField::rationals()?, text.parse::<BigInt>()? / 4 * 4 + 1);
    while rationals.completions_above(&number).is_err() {
        number += 4;
    }
    Ok(number)
}

fn solve(entries: &[BigInt], value: &BigInt) -> Value {
    json!({"op": "solve", "form": entries.iter().map(BigInt::to_string).collect::<Vec<_>>(), "element": value.to_string()})
}

fn matrix(size: usize, entry: impl Fn(usize, usize) -> BigInt) -> Value {
    json!({"op": "solve", "gram": (0..size).map(|i| (0..size).map(|j| entry(i, j).to_string()).collect()).collect::<Vec<Vec<_>>>()})
}

fn random_matrix(random: &mut Rng, size: usize, bound: i64) -> Value {
    let lower: Vec<Vec<_>> = (0..size).map(|row| (0..=row).map(|_| random.i64(-bound..=bound)).collect()).collect();
    matrix(size, |i, j| lower[i.max(j)][i.min(j)].into())
}

/// ⟨1, 1, 1, -1⟩ on a basis with coordinates of 34 digits.
fn unimodular(random: &mut Rng) -> Value {
    let mut basis: [[BigInt; 4]; 4] = std::array::from_fn(|i| std::array::from_fn(|j| u8::from(i == j).into()));
    while basis.as_flattened().iter().all(|coordinate| coordinate.bits() < 110) {
        let (i, factor) = (random.usize(..4), random.i32(-9..=9));
        let other = basis[(i + random.usize(1..4)) % 4].clone();
        basis[i].iter_mut().zip(other).for_each(|(x, y)| *x += y * factor);
    }
    matrix(4, |i, j| (0..4).map(|k| &basis[i][k] * &basis[j][k] * if k == 3 { -1 } else { 1 }).sum())
}

pub fn rationals(limit: u32) -> Result<()> {
    let one = || BigInt::from(1);
    let kinds = [
        kind("⟨1, -p, -q, pq⟩, 40 digits each", FEW, |random| {
            let (p, q) = (prime(random, 40)?, prime(random, 40)?);
            Ok(solve(&[one(), -&p, -&q, p * q], &0.into()))
        })?,
        kind("⟨1, 1, p, p⟩ = M, 280 bits", FEW, |random| {
            let p = prime(random, 76)?;
            Ok(solve(&[one(), one(), p.clone(), p], &(prime(random, 42)? * prime(random, 42)?)))
        })?,
        kind("unimodular 4 by 4, 68 digits", MANY, |random| Ok(unimodular(random)))?,
        kind("random 5 by 5, 5 digits", MANY, |random| Ok(random_matrix(random, 5, 99_999)))?,
        kind("random 9 by 9, 1 digit", MANY, |random| Ok(random_matrix(random, 9, 9)))?,
    ];
    compare("rational-forms", &kinds, limit)?;
    let (_, mut requests) = kind("Witt", MANY, |random| Ok(random_matrix(random, 10, 9)))?;
    requests.iter_mut().for_each(|request| (request["op"], request["witt"]) = ("form".into(), true.into()));
    let run = run_sumsq(&requests, limit)?;
    let coordinates =
        run.answers.iter().flatten().flat_map(|answer| answer.split(|c: char| !"-/0123456789".contains(c)));
    let mut sizes: Vec<_> = coordinates.map(str::len).filter(|&size| size > 0).collect();
    sizes.sort_unstable();
    let at = |percent: usize| sizes.get(sizes.len() * percent / 100).copied().unwrap_or(0);
    let (count, each) = (run.answered(), 1e3 * run.seconds / MANY as f64);
    println!(
        "\n| Witt decompositions, 10 by 10, 1 digit | ms each | median characters of a number | 99th percentile |"
    );
    println!("|--:|--:|--:|--:|\n| {count} | {each:.1} | {} | {} |", at(50), at(99));
    Ok(())
}

/// A random conic with one-digit coefficients that has a point, but hardly a rational one.
fn conic(random: &mut Rng, field: &NumberField) -> Result<Value> {
    loop {
        let [a, b] = [(); 2].map(|()| polynomial(random, 2, 9));
        let entries = [field.element(1)?, field.element(&a)?, field.element(&b)?];
        let is_plain = entries[1..].iter().any(|entry| entry.to_rational().is_some());
        let form = QuadraticForm::diagonal(field, entries)?;
        let rational = |vector: Vec<sumsq::Element>| vector.iter().all(|entry| entry.to_rational().is_some());
        if !is_plain && form.isotropic_vector()?.is_some_and(|vector| !rational(vector)) {
            return Ok(json!({"op": "solve", "field": field.to_string(), "form": ["1", a, b]}));
        }
    }
}

pub fn fields(limit: u32) -> Result<()> {
    let cyclotomic = (0..19).map(|power| format!("x^{power}")).collect::<Vec<_>>().join(" + ");
    let mut kinds = vec![
        kind("⟨1, 1, 1⟩ over Q(ζ₁₉)", 1, |_| {
            Ok(json!({"op": "solve", "field": cyclotomic, "form": ["1", "1", "1"]}))
        })?,
        kind("⟨1, 1, 1⟩ = a, cubic, 20 digits", 5, |random| {
            let value = [(); 3].map(|()| polynomial(random, 3, 99) + "^2").join(" + ");
            Ok(json!({"op": "solve", "field": "x^3 - 1999415*x + 7829713", "form": [1, 1, 1], "element": value}))
        })?,
        kind("dimension 5, curves of genus 0 to 3 over F_7", 12, |random| {
            let curve = format!("y^2 - x^{} - x - 3", 2 * random.u32(..4) + 1);
            let form = [(); 5].map(|()| format!("x*y + {}*y + {}", random.u32(..7), polynomial(random, 2, 3)));
            Ok(json!({"op": "solve", "q": 7, "field": curve, "form": form}))
        })?,
    ];
    for digits in [11, 20, 30, 40, 50] {
        kinds.push(kind(
            &format!("conics, quadratic, {digits} digits"),
            if digits == 11 { FEW } else { 4 },
            |random| {
                let field = NumberField::new(&format!(
                    "x^2 + ({})",
                    prime(random, digits)? * random.choice([1, -1]).unwrap_or(1)
                ))?;
                conic(random, &field)
            },
        )?);
    }
    compare("field-forms", &kinds, limit)
}

fn compare(name: &str, kinds: &[Kind], limit: u32) -> Result<()> {
    println!(
        "\n### {name}\n\nEach cell has the number answered, the ms for each without start-up, and the median characters.\n"
    );
    println!("| kind | cases | sumsq | gp | Sage |\n|---|--:|--:|--:|--:|");
    let contenders = &[run_sumsq, run_gp, run_sage][..2 + usize::from(has_sage())];
    let start_ups = contenders.iter().map(|run| Ok(run(&[], limit)?.seconds)).collect::<Result<Vec<_>>>()?;
    for (name, requests) in kinds {
        // Beyond Q the rivals solve conics over number fields. They are asked the few that are near their reach.
        let first = &requests[0];
        let has_rivals = first["field"].is_null() || (first["element"].is_null() && requests.len() <= FEW);
        let mut cells = vec![String::new(); 3];
        for ((run, start_up), cell) in
            contenders.iter().zip(&start_ups).zip(&mut cells).take(if has_rivals { 3 } else { 1 })
        {
            let run = run(requests, limit)?;
            let mut sizes: Vec<_> = run.answers.iter().flatten().map(|answer| answer.replace(' ', "").len()).collect();
            sizes.sort_unstable();
            let median = sizes.get(sizes.len() / 2).map(|size| format!(", {size}")).unwrap_or_default();
            let each = 1e3 * (run.seconds - start_up).max(0.0) / requests.len() as f64;
            *cell = format!("{}, {each:.2} ms{median}", run.answered());
        }
        println!("| {name} | {} | {} |", requests.len(), cells.join(" | "));
    }
    Ok(())
}

pub fn reasons() -> Result<()> {
    println!("\n### reasons: seconds for a 56-digit semiprime N\n");
    println!("| request | plain | with a reason and a certificate | ratio |\n|---|--:|--:|--:|");
    let mut random = Rng::with_seed(56);
    let number = (prime(&mut random, 28)? * prime(&mut random, 28)?).to_string();
    for (name, request) in [
        ("length of N", json!({"op": "length", "element": number})),
        ("decompose N", json!({"op": "decompose", "element": number})),
        ("⟨1, 1⟩ represents N", json!({"op": "represents", "form": [1, 1], "element": number})),
    ] {
        let mut full = request.clone();
        (full["explain"], full["certificate"]) = (true.into(), true.into());
        // They alternate, and the quickest of each counts.
        let mut seconds = [f64::INFINITY; 2];
        for index in [0, 1, 0, 1] {
            let run = run_sumsq(&[[&request, &full][index].clone()], 60)?;
            ensure!(run.answered() == 1, "{name} got no answer");
            seconds[index] = seconds[index].min(run.seconds);
        }
        let ratio = seconds[1] / seconds[0];
        println!("| {name} | {:.2} | {:.2} | {ratio:.2} |", seconds[0], seconds[1]);
        ensure!(ratio <= MAX_FOR_REASONS, "a reason and a certificate cost too much");
    }
    Ok(())
}

fn lines(requests: &[Value]) -> String {
    requests.iter().map(|request| format!("{request}\n")).collect()
}

fn run_sumsq(requests: &[Value], limit: u32) -> Result<Run> {
    let found = |line: &str| {
        let answer = serde_json::from_str::<Value>(line).ok().filter(|answer| answer["error"].is_null())?;
        Some(answer.get("vector").unwrap_or(&answer["witt_decomposition"]).to_string().replace('"', ""))
    };
    let command = [crate::measure::sumsq(), "batch", "--jobs", "1", "--timeout", &limit.to_string()];
    measure(&command, &lines(requests), requests.len(), found)
}

fn run_gp(requests: &[Value], limit: u32) -> Result<Run> {
    let mut script = format!("LIMIT = {limit};\n{}\n{}", include_str!("driver.gp"), include_str!("conics.gp"));
    for request in requests {
        let text = |value: &Value| value.to_string().replace('"', "");
        let (form, value) = (&request["form"], request["element"].as_str().unwrap_or("0"));
        script += &match (&request["field"], &request["gram"]) {
            (Value::Null, Value::Null) => format!("askmatrix(matdiagonal({}), {value})\n", text(form)),
            (Value::Null, gram) => format!("askmatrix(matconcat({}~), {value})\n", text(gram)),
            (field, _) => format!("askconic({}, {}, {})\n", text(field), text(&form[1]), text(&form[2])),
        };
    }
    measure(&GP, &script, requests.len(), plain_answer)
}

fn run_sage(requests: &[Value], limit: u32) -> Result<Run> {
    measure(&["sage", SAGE_SCRIPT, &limit.to_string()], &lines(requests), requests.len(), plain_answer)
}
