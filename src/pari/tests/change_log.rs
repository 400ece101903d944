//! The guards against faults that PARI's change log records. `vendor-notes.md` has the table.

use super::polynomial;
use crate::pari::{FiniteField, Ideal, Int, IntMatrix, Prime, WordPrime, primes_between};
use crate::{NumberField, Result};

#[test]
fn a_product_of_ideals_is_the_product_of_their_primes() -> Result<()> {
    // 2 splits completely, so that few elements are second generators.
    let field = NumberField::new("x^3 - x^2 - 10*x + 8")?;
    let (order, mut primes) = (field.maximal_order()?, Vec::new());
    for prime in WordPrime::table([2, 3, 23, 29, 31]) {
        primes.extend(order.prime_ideals(&prime.into())?);
    }
    let product = |mask: usize| {
        let chosen = primes.iter().enumerate().filter(|(index, _)| mask >> index & 1 == 1);
        chosen.map(|(_, prime)| prime.clone()).collect::<Vec<_>>()
    };
    let basis = |ideal: Ideal| ideal.short_basis(&[])?.iter().map(|vector| vector.to_polynomial()).collect();
    let same =
        |a, b| Ok::<_, crate::Error>([basis(a), basis(b)]).map(|[a, b]: [crate::pari::Result<Vec<_>>; 2]| a == b);
    for (first, second) in [(0, 5), (5, 0), (3, 6), (0x35b, 0x2ad), (0x7ff, 0x4d3), (0x1b6, 0x1b6)] {
        let (first, second) = (product(first), product(second));
        let (a, b) = (Ideal::product(order, &first)?, Ideal::product(order, &second)?);
        assert!(same(a.mul(&b)?, Ideal::product(order, &[first, second].concat())?)?);
        assert!(same(a.mul(&b)?.div(&b)?, a)?);
    }
    Ok(())
}

#[test]
fn a_square_part_is_found_without_its_primes() -> Result<()> {
    let field = NumberField::new("x^3 - x - 1")?;
    // The last factors share a rational prime, with different exponents.
    for root in
        ["6*(x + 2)^3", "x^2 + 10^15*x + 7", "(x + 10^9)*(10^27 - 10^9 + 1)^2", "(x + 10^9)^3*(10^27 - 10^9 + 1)"]
    {
        let a = field.element(format!("(x + 5)*({root})^2"))?;
        let reducer = field.wrap(field.maximal_order()?.square_reducer(&a.integral()?)?);
        let reduced = (&a * &reducer * &reducer)?;
        assert!(reduced.value().as_integral().is_some() && reduced.norm()?.numerator().bits() <= 10, "{root}");
    }
    Ok(())
}

#[test]
fn a_finite_field_gets_the_modulus_that_pari_means() -> Result<()> {
    for (prime, degree) in WordPrime::table([3, 3, 5, 7, 1_000_003]).into_iter().zip([66, 12, 30, 15, 14]) {
        let field = FiniteField::prime(&prime.into());
        let modulus = field.standard_modulus(degree)?;
        assert!(modulus.degree() == Some(degree) && modulus == field.composed_modulus(degree as u64)?, "{prime:?}");
    }
    Ok(())
}

#[test]
fn the_sieve_lists_the_primes() -> Result<()> {
    for (low, high) in [(0, 0), (0, 2), (3, 3), (2, 9), (4, 121), (9, 5), (524_280, 524_400)] {
        let primes = (low..=high).filter_map(|number| WordPrime::test(number.into()).transpose());
        assert_eq!(primes_between(low, high), primes.map(|prime| prime.map(WordPrime::get)).collect());
    }
    Ok(())
}

#[test]
fn a_translate_gives_the_same_factors() -> Result<()> {
    let factors = [polynomial(&[-3, 2])?, polynomial(&[1, 0, -10, 0, 1])?];
    assert!(factors[0].mul(&factors[1])?.mul(&factors[0])?.factors_by_translate()? == factors);
    Ok(())
}

#[test]
fn dependent_columns_are_reduced_without_flatter() -> Result<()> {
    let matrix = IntMatrix::new(&[[6, 0], [10, 0], [15, 0], [99, 2]].map(|column| column.map(Int::from).to_vec()))?;
    let reduced = matrix.mul(&matrix.reduction_without_flatter()?)?.columns();
    let sizes: Vec<Vec<u64>> = reduced.iter().map(|column| column.iter().map(Int::bits).collect()).collect();
    assert_eq!(sizes, [[1, 0], [0, 2]]);
    Ok(())
}

#[test]
fn a_quotient_with_integer_coefficients_is_lifted() -> Result<()> {
    let (monic, prime) = (polynomial(&[-1, -1, 0, 1])?, Prime::from(WordPrime::after(1_000_000)?));
    let (quotient, divisor) = (polynomial(&[-12_345, -1, -7])?, polynomial(&[3, 1000, 1])?);
    let lifted = quotient.mul(&divisor)?.rem(&monic)?.small_quotient(&divisor, &monic, &prime, 8)?;
    assert!(lifted == Some(quotient.to_rational()));
    Ok(())
}

#[test]
fn roots_modulo_a_prime_far_below_the_degree_are_all_found() -> Result<()> {
    let coefficients: Vec<i64> = (0..40).map(|index| (index * index * index + 2) % 17).chain([1]).collect();
    for prime in WordPrime::table([3, 5, 7, 11, 13]) {
        let modulus = prime.get() as i64;
        let value = |point: i64| coefficients.iter().rev().fold(0, |value, next| (value * point + next) % modulus);
        let roots: Vec<u64> = (0..prime.get()).filter(|&point| value(point as i64) == 0).collect();
        assert_eq!(polynomial(&coefficients)?.roots_modulo(prime)?, roots);
    }
    Ok(())
}
