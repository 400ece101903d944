//! The checks on PARI's results: each passes the truth, and fails a falsehood near it.

use super::polynomial;
use crate::pari::calls::checks::{is_norm, vanishes_at};
use crate::pari::runtime::scope::{Attempt, scope};
use crate::pari::values::fq_polynomial::has_rank;
use crate::pari::values::irreducible::is_factorisation;
use crate::pari::{FiniteField, FqPoly, Int, Prime, Random, Rat, WordPrime, ffi};
use crate::{Length, NumberField, Result, Route, Sign};

#[test]
fn trial_division_lists_only_primes() -> Result<()> {
    // PARI 2.15.2 lists 523 · 619 as one of its primes.
    let number = Int::from(18_820_114_012_487_583_217_i128);
    for bound in [2, 511, 512, 523, 619, 661, 1 << 20] {
        let found = number.factor_up_to(bound)?;
        let mut product = found.rest.map_or(Ok(1.into()), |(base, exponent)| base.pow(exponent))?;
        for (prime, exponent) in found.primes {
            assert!([97, 109, 157, 197, 389, 457, 523, 619].contains(&prime.low_word()), "{prime}");
            product = product.mul(&prime.pow(exponent)?)?;
        }
        assert_eq!(product, number);
    }
    for route in [Route::LocalNorms, Route::Direct, Route::CrossCheck] {
        let a = NumberField::rationals()?.with_route(route).element(number.to_bigint())?;
        assert_eq!((a.length()?, a.hilbert_symbol(&a)?), (Length::Three, Sign::Minus));
    }
    Ok(())
}

#[test]
fn both_primality_tests_agree_with_a_sieve() -> Result<()> {
    for number in 0..600_u64 {
        let is_prime = number > 1 && (2..number).all(|divisor| number % divisor != 0);
        let prime = Prime::test(&number.into())?;
        assert_eq!((prime.is_some(), WordPrime::test(number)?.is_some()), (is_prime, is_prime));
        assert!(prime.map_or(Ok(true), |prime| prime.passes_miller_rabin())?);
    }
    assert!(Prime::test(&(-7).into())?.is_none());
    Ok(())
}

#[test]
fn a_false_factorisation_over_a_finite_field_is_caught() -> Result<()> {
    let field = FiniteField::prime(&WordPrime::table([3])[0].into());
    let reduce = |coefficients: &[i64]| FqPoly::reduce(&field, &polynomial(coefficients).unwrap());
    let (line, first, second) = (reduce(&[1, 1])?, reduce(&[1, 0, 1])?, reduce(&[2, 1, 1])?);
    let cubic = reduce(&[1, 2, 0, 1])?;
    for (a, b) in [(&line, &first), (&first, &second), (&first, &cubic), (&line, &cubic)] {
        let (product, (a, b)) = (a.mul(b)?, (a.clone(), b.clone()));
        assert!(is_factorisation(&product, &[(a.clone(), 1), (b.clone(), 1)])?);
        assert!(!is_factorisation(&product, &[(product.clone(), 1)])?);
        assert!(!is_factorisation(&product, &[(a.clone(), 2), (b, 1)])?);
        assert!(!is_factorisation(&a.pow(2)?, &[(a.clone(), 1), (a, 1)])?);
    }
    Ok(())
}

#[test]
fn a_false_norm_or_characteristic_polynomial_is_caught() -> Result<()> {
    let (monic, element) = (polynomial(&[-2, 0, 0, 1])?, polynomial(&[3, -1])?);
    assert!(is_norm(&25.into(), &element, &monic)? && !is_norm(&(-25).into(), &element, &monic)?);
    let vanishes = |last| {
        vanishes_at(
            &polynomial(&[last, 27, -9, 1]).unwrap().to_rational(),
            &element.to_rational(),
            &monic.to_rational(),
        )
    };
    assert!(vanishes(-25)? && !vanishes(25)?);
    Ok(())
}

#[test]
fn the_trace_form_gives_the_sum_of_the_signs() -> Result<()> {
    let mut random = Random::new(4);
    for text in ["x - 3", "x^2 + 1", "x^3 - 3*x - 1", "x^4 - 2", "x^5 - 4*x + 2"] {
        let field = NumberField::new(text)?;
        for _ in 0..6 {
            let a = field.element_from_coefficients((0..field.degree()).map(|_| 2 * random.within(4) + 1))?;
            let sum: i32 = a.signs()?.into_iter().map(i32::from).sum();
            assert_eq!(field.monic().sum_of_signs(a.primitive()?)?, i64::from(sum), "{a:?}");
        }
    }
    Ok(())
}

#[test]
fn a_missing_relation_is_caught() -> Result<()> {
    let field = FiniteField::prime(&WordPrime::table([3])[0].into());
    let columns = [[1, 2, 0], [2, 1, 0], [0, 1, 1]].map(|column| column.map(Int::from));
    // SAFETY: an FpM.
    let ranks = scope(|scope| unsafe {
        let columns = columns.iter().map(|column| scope.container(ffi::t_COL, column.iter()));
        let matrix = scope.container(ffi::t_MAT, columns.collect::<Attempt<Vec<_>>>()?.into_iter())?;
        Ok([has_rank(scope, &field, matrix, 2)?, has_rank(scope, &field, matrix, 3)?])
    })?;
    assert_eq!(ranks, [true, false]);
    Ok(())
}

#[test]
fn local_symbols_of_rationals_pass_their_checks_in_every_square_class() -> Result<()> {
    for (prime, units) in WordPrime::table([2, 3, 5]).into_iter().zip([&[1, 3, 5, -1][..], &[1, -1], &[1, 2]]) {
        let classes: Vec<Rat> =
            units.iter().flat_map(|unit| [*unit, unit * prime.get() as i64]).map(Rat::from).collect();
        for (index, a) in classes.iter().enumerate() {
            let symbols = classes.iter().map(|b| a.hilbert_symbol(b, &prime.into()));
            // The pairing is nondegenerate.
            let expected = if index == 0 { (true, classes.len() as i64) } else { (false, 0) };
            assert_eq!((a.is_padic_square(&prime.into())?, symbols.sum::<crate::pari::Result<_>>()?), expected);
        }
    }
    Ok(())
}
