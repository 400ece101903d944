//! The same questions, put to the paper's algorithms in a real gp process.

use super::generate::{self, HardField};
use super::invariants;
use crate::support::gp::Gp;
use crate::support::{assert_covers, cases, sorted};
use sumsq::Length::{self, Four, Infinite, One, Three, Two};
use sumsq::{Element, NumberField};

fn start() -> Gp {
    Gp::start(concat!(include_str!("../../../benches/compare/baseline.gp"), include_str!("second_opinion.gp")))
}

/// As `baseline.gp` writes it.
fn number(length: Length) -> usize {
    length.finite().unwrap_or(0)
}

fn in_model(a: &Element) -> String {
    format!("inmodel({}, {a})", a.field())
}

#[test]
fn lengths_powers_and_global_symbols() {
    let mut gp = start();
    let lengths = cases(300, |case| {
        let field = generate::field(case)?;
        let (a, b, n) = (generate::element(case, &field)?, generate::element(case, &field)?, case.between(2..=4));
        let question = format!("globalanswers(nfinit(model({field})), {}, {}, {n})", in_model(&a), in_model(&b));
        let Some(expected) = gp.ask(&question) else { return Ok(None) };
        let (level, pythagoras_number, element) = invariants(&field)?;
        let is_power = u8::from(a.nth_root(n as u32)?.is_some());
        let [length, level, pythagoras_number] = [a.length()?, level, pythagoras_number].map(number);
        let (symbol, norm) = (a.hilbert_symbol(&b)?, a.norm()?);
        assert_eq!(
            format!("[{length}, {level}, {pythagoras_number}, {element}, {is_power}, {symbol}, {norm}]"),
            expected
        );
        a.length().map(Some)
    });
    assert!(lengths.iter().flatten().count() * 10 >= lengths.len() * 9, "gp stalled too often");
    assert_covers(&lengths, [One, Two, Three, Four, Infinite].map(Some));
}

#[test]
fn completions_of_hard_fields() {
    let mut gp = start();
    let counts = cases(120, |case| {
        let prime = case.choose(&[2, 2, 2, 3, 3, 5]);
        let hard = HardField::new(case, prime, 12)?;
        let (a, b) = (hard.element(case)?, hard.element(case)?);
        let question = format!("localrows(model({}), {prime}, {}, {})", hard.field, in_model(&a), in_model(&b));
        let Some(expected) = gp.ask(&question) else { return Ok(None) };
        let rows = sorted(hard.field.completions_above(prime)?.iter().map(|place| {
            let [e, f, length] = [place.ramification_index(), place.residue_degree(), number(place.length(&a)?)];
            Ok([
                e as i64,
                f as i64,
                place.valuation(&a)?,
                length as i64,
                i32::from(place.hilbert_symbol(&a, &b)?).into(),
            ])
        }))?;
        assert_eq!(format!("{rows:?}"), expected);
        Ok(Some(rows.len()))
    });
    assert!(counts.iter().flatten().count() * 10 >= counts.len() * 9, "gp stalled too often");
    assert_covers(&counts, [1, 2, 3, 4].map(Some));
}

/// A random generator has a polynomial of large index, at primes that nobody chose.
#[test]
fn a_tschirnhaus_transformation_changes_no_answer() {
    let mut gp = start();
    let lengths = cases(150, |case| {
        let field = generate::field(case)?;
        let (a, generator) = (generate::element(case, &field)?, generate::element(case, &field)?);
        let answer = gp.ask(&format!("transformed({field}, {generator}, {a})")).unwrap();
        let Some((polynomial, image)) = answer.split_once(';') else { return Ok(None) };
        let other = NumberField::new(case.record("other field", polynomial))?;
        assert_eq!((invariants(&other)?, other.element(image)?.length()?), (invariants(&field)?, a.length()?));
        a.length().map(Some)
    });
    assert_covers(&lengths, [One, Two, Three, Four, Infinite].map(Some));
}
