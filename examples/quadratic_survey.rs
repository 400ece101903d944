//! Surveys the fields Q(√d) for squarefree d with |d| ≤ 1000, on every core: their levels and
//! Pythagoras numbers, and the lengths of the integers a + b√d with 1 ≤ a ≤ 10 and 0 ≤ b ≤ 4.
//!
//!     cargo run --release --example quadratic_survey

use rayon::prelude::*;
use std::collections::BTreeMap;
use sumsq::{Element, Length, NumberField, Result};

const BOUND: i64 = 1000;

struct Row {
    d: i64,
    level: Length,
    pythagoras_number: Length,
    pythagoras_element: Element,
    lengths: Vec<Length>,
}

fn is_squarefree(d: i64) -> bool {
    (2..=d.abs().isqrt()).all(|divisor| d % (divisor * divisor) != 0)
}

fn row(d: i64) -> Result<Row> {
    let field = NumberField::from_coefficients([-d, 0, 1])?;
    let pairs = (1..=10).flat_map(|a| (0..=4).map(move |b| [a, b]));
    Ok(Row {
        d,
        level: field.level()?,
        pythagoras_number: field.pythagoras_number()?,
        pythagoras_element: field.pythagoras_element()?,
        lengths: pairs.map(|pair| field.element_from_coefficients(pair)?.length()).collect::<Result<_>>()?,
    })
}

fn survey() -> Result<Vec<Row>> {
    (-BOUND..=BOUND).into_par_iter().filter(|&d| d != 0 && d != 1 && is_squarefree(d)).map(row).collect()
}

fn main() -> Result<()> {
    let rows = survey()?;
    let mut classes: BTreeMap<_, Vec<&Row>> = BTreeMap::new();
    for row in &rows {
        classes.entry((row.level, row.pythagoras_number)).or_default().push(row);
    }
    println!("level  P  fields  elements of length 1, 2, 3, 4, inf");
    for ((level, number), rows) in &classes {
        let count = |length| rows.iter().flat_map(|row| &row.lengths).filter(|&&found| found == length).count();
        let counts = [Length::One, Length::Two, Length::Three, Length::Four, Length::Infinite].map(count);
        println!("{level:>5}  {number}  {:>6}  {counts:?}", rows.len());
    }

    // The field in which Algorithm 5 has to search furthest, with the proof that it is right there.
    if let Some(row) = rows.iter().max_by_key(|row| i64::try_from(&row.pythagoras_element).ok()) {
        let element = &row.pythagoras_element;
        let squares: Vec<String> = element.decompose()?.terms.iter().map(|term| format!("({term})^2")).collect();
        println!("\nThe largest Pythagoras element is for x^2 = {}: {element} = {}", row.d, squares.join(" + "));
        println!("{}", element.explain()?.reason);
    }
    Ok(())
}

#[test]
fn the_survey_agrees_with_the_theorems() -> Result<()> {
    let rows = survey()?;
    assert_eq!(rows.iter().filter(|row| row.pythagoras_number == Length::Three).count(), 1014);
    for row in &rows {
        // 2 splits exactly when d = 1 mod 8.
        let (level, number) = match row.d {
            -1 => (Length::One, Length::Two),
            d if d.rem_euclid(8) == 1 => (Length::Four, Length::Four),
            _ => (Length::Two, Length::Three),
        };
        assert_eq!((row.level, row.pythagoras_number), (if row.d > 0 { Length::Infinite } else { level }, number));
        assert!(row.lengths.iter().all(|&length| length <= number || (length == Length::Infinite && row.d > 0)));
    }
    main()
}
