//! Montes' method and the dyadic square test and symbol, on fields that are hard at one prime.

use super::generate::HardField;
use super::local_row;
use crate::support::{assert_covers, cases, polynomial};
use sumsq::Length::{Four, One, Three, Two};
use sumsq::Sign::{self, Minus, Plus};
use sumsq::num_bigint::BigInt;
use sumsq::{Element, NumberField, Rational, Result};

fn padic_valuation(number: &Rational, prime: i64) -> i64 {
    let exponent = |number: &BigInt| {
        std::iter::successors(Some(number.clone()), |rest| Some(rest / prime))
            .take_while(|rest| rest % prime == BigInt::ZERO)
            .count() as i64
    };
    exponent(number.numerator()) - exponent(number.denominator())
}

#[test]
fn completions_answer_as_prime_ideals_do() {
    let rows = cases(200, |case| {
        let prime = case.choose(&[2, 2, 2, 3, 3, 5, 7]);
        let hard = HardField::new(case, prime, 12)?;
        let (a, b) = (hard.element(case)?, hard.element(case)?);
        let mut rows = Vec::new();
        for place in hard.field.places_above(prime)? {
            let completion = place.completion()?;
            rows.push(local_row(place.clone(), &a)?);
            assert_eq!(local_row(completion.clone(), &a)?, rows[rows.len() - 1]);
            assert_eq!(completion.hilbert_symbol(&a, &b)?, place.hilbert_symbol(&a, &b)?);
        }
        assert_eq!(rows.iter().map(|row| row.0 * row.1).sum::<usize>(), hard.field.degree());
        Ok(rows)
    });
    let rows = rows.concat();
    assert_covers(&rows.iter().map(|row| row.4).collect::<Vec<_>>(), [One, Two, Three, Four]);
    assert_covers(&rows.iter().map(|row| (row.0, row.1)).collect::<Vec<_>>(), [(8, 1), (9, 1), (4, 2), (2, 3), (1, 4)]);
}

/// These laws need no second opinion, so they reach degrees where PARI is too slow.
#[test]
fn local_laws_hold_in_large_degree() {
    let symbols = cases(120, |case| {
        let prime = case.choose(&[2, 2, 2, 3, 5]);
        let hard = HardField::new(case, prime, 32)?;
        let (a, b, c) = (hard.element(case)?, hard.element(case)?, hard.element(case)?);
        let rational = case.nonzero(30);
        let constant = hard.field.element(case.record("rational", rational))?;
        let (mut degree, mut norm_valuation, mut projected, mut symbols) = (0, 0, Plus, Vec::new());
        for place in hard.field.completions_above(prime)? {
            let symbol = |x: &Element, y: &Element| place.hilbert_symbol(x, y);
            let of_a_and_b = symbol(&a, &b)?;
            assert_eq!(symbol(&b, &a)?, of_a_and_b);
            assert_eq!(symbol(&a, &(&b * &c)?)?, of_a_and_b * symbol(&a, &c)?);
            assert_eq!(symbol(&a, &(-&a)?)?, Plus);
            let complement = (1 - &a)?;
            assert!(complement.is_zero() || symbol(&a, &complement)? == Plus);
            assert_eq!(symbol(&a, &hard.field.element(-1)?)? == Plus, place.length(&a)? <= Two);
            assert_eq!(place.is_square(&(&a * &b * &b)?)?, place.is_square(&a)?);
            assert!(place.is_square(&b.pow(2)?)? && (of_a_and_b == Plus || !place.is_square(&a)?));
            assert_eq!(place.valuation(&(&a * &b)?)?, place.valuation(&a)? + place.valuation(&b)?);
            degree += place.ramification_index() * place.residue_degree();
            norm_valuation += place.residue_degree() as i64 * place.valuation(&a)?;
            projected *= symbol(&a, &constant)?;
            symbols.push(of_a_and_b);
        }
        assert_eq!((degree, norm_valuation), (hard.field.degree(), padic_valuation(&a.norm()?, prime)));
        assert_eq!(projected, a.norm()?.hilbert_symbol(&rational.into(), prime)?);
        Ok(symbols)
    });
    assert_covers(&symbols.concat(), [Plus, Minus]);
}

/// The symbols at the real and odd places are easy, and their product gives the one over 2.
#[test]
fn reciprocity_holds_up_to_residue_degree_64() -> Result<()> {
    let inert = [
        "x^7 + x + 1",
        "x^12 + x^3 + 1",
        "x^16 + x^5 + x^3 + x + 1",
        "x^33 + x^10 + 1",
        "x^64 + x^4 + x^3 + x + 1",
        "(x^15 + x + 1)^2 + 2",
    ];
    for (polynomial_text, residue_degree) in inert.into_iter().zip([7, 12, 16, 33, 64, 15]) {
        let field = NumberField::new(polynomial_text)?;
        let [dyadic] = &field.completions_above(2)?[..] else { panic!("2 splits in {field}") };
        assert_eq!(dyadic.residue_degree(), residue_degree);
        let symbols = cases(12, |case| {
            let mut symbols = Vec::new();
            let (mut primes, mut elements) = (std::collections::BTreeSet::new(), Vec::new());
            while elements.len() < 2 {
                let count = case.between(2..=4);
                let a = field.element(polynomial("x", (0..count).map(|_| case.within(2))))?;
                // Only norms that are quick to factor.
                if !a.is_zero() && a.norm()?.numerator().bits() < 100 {
                    let norm = NumberField::rationals()?.element(a.norm()?)?;
                    primes.extend(norm.factor()?.into_iter().map(|(place, _)| place.prime()));
                    let scaled = (a * case.choose(&[1, 2]))?;
                    elements.push(case.record("element", scaled));
                }
            }
            let (a, b) = (&elements[0], &elements[1]);
            primes.remove(&2.into());
            for prime in primes {
                symbols.extend(field.completions_above(prime)?.iter().map(|place| place.hilbert_symbol(a, b)));
            }
            symbols.extend(field.real_places()?.iter().map(|place| place.hilbert_symbol(a, b)));
            let symbol = dyadic.hilbert_symbol(a, b)?;
            assert_eq!(symbols.into_iter().product::<Result<Sign>>()?, symbol);
            Ok(symbol)
        });
        assert_covers(&symbols, [Plus, Minus]);
    }
    Ok(())
}
