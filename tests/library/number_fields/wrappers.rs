//! The binding's public wrappers on known values, and their errors.

use super::checked;
use crate::support::{assert_refused, sorted};
use sumsq::Sign::{Minus, Plus};
use sumsq::num_bigint::BigInt;
use sumsq::{AnyPlace, Element, Error, FieldPlace, Length, NumberField, Rational, Result, integer_root};

/// A real place, and over each prime a prime ideal and its completion.
fn places_of_every_type(field: &NumberField, primes: &[u32]) -> Result<Vec<AnyPlace>> {
    let mut places = vec![field.real_places()?.remove(0).into()];
    for prime in primes {
        let place = field.places_above(prime)?.remove(0);
        places.extend([place.completion()?.into(), place.into()]);
    }
    Ok(places)
}

#[test]
fn two_splits_completely_in_dedekinds_field() -> Result<()> {
    let places = NumberField::new("x^3 - x^2 - 2*x - 8")?.places_above(2)?;
    assert_eq!(places.len(), 3);
    for place in &places {
        let (prime, generator) = place.generators()?;
        assert_eq!((prime, place.ramification_index(), place.residue_degree()), (2.into(), 1, 1));
        for other in &places {
            assert_eq!(other.valuation(&generator)? > 0, other == place);
        }
    }
    Ok(())
}

#[test]
fn places_above_a_prime_of_many_words() -> Result<()> {
    let field = NumberField::new("x^4 + 1")?;
    let a = field.element("(2^521 - 1)^-3 * (1 + x)")?;
    let places = field.places_above("2^521 - 1")?;
    assert_eq!(sorted(places.iter().map(|place| Ok((place.residue_degree(), place.valuation(&a)?))))?, [(2, -3); 2]);
    Ok(())
}

#[test]
fn fields_of_degree_one() -> Result<()> {
    for (polynomial, root) in [("x", "0"), ("x + 5", "-5"), ("3*x - 7", "7/3"), ("x/6 - 1/4", "3/2")] {
        let field = checked(polynomial)?;
        assert_eq!(field.generator()?.to_string(), root);
        assert_eq!((field.degree(), field.real_places()?.len(), field.places_above(3)?.len()), (1, 1, 1));
        assert_eq!(field.element(28)?.length()?, Length::Four);
        let (low, high) = field.real_places()?[0].interval()?;
        assert_eq!((field.generator()? - field.element(low)?)?.signs()?, [Plus]);
        assert_eq!((field.generator()? - field.element(high)?)?.signs()?, [Minus]);
    }
    Ok(())
}

#[test]
fn elements_speak_in_the_users_generator() -> Result<()> {
    let field = NumberField::from_coefficients([Rational::new(-1, 2)?, 0.into(), 3.into()])?;
    let x = field.generator()?;
    assert_eq!(field.to_string(), "6*x^2 - 1");
    assert_eq!((&x * &x)?.to_rational(), Some(Rational::new(1, 6)?));
    assert_eq!(((1 / &x)? + 2)?.coefficients()?, [2.into(), 6.into()]);
    assert_eq!(x.norm()?, Rational::new(-1, 6)?);
    Ok(())
}

#[test]
fn integers_convert_both_ways() -> Result<()> {
    let field = NumberField::new("x^2 - 2")?;
    for value in [0, 1, -1, i64::MIN.into(), u64::MAX.into(), 1 << 64, i128::MIN, i128::MAX] {
        let element = field.element(value)?;
        assert_eq!((i128::try_from(&element)?, element.to_string()), (value, value.to_string()));
    }
    let large = -BigInt::from(7).pow(500);
    assert_eq!(BigInt::try_from(&field.element("-7^500")?)?, large);
    for unfit in ["256", "-1", "1/2", "x"] {
        assert_refused(u8::try_from(&field.element(unfit)?), "invalid_argument", "u8");
    }
    Ok(())
}

#[test]
fn roots_of_integers_and_rationals() -> Result<()> {
    for n in 1..=7_u32 {
        for number in -130..=130_i64 {
            let expected = (-130..=130_i64).rev().find(|root| root.pow(n) == number);
            assert_eq!(integer_root(number, n)?, expected.map(BigInt::from), "{number}, {n}");
        }
    }
    assert_eq!(integer_root(BigInt::from(-10).pow(303), 101)?, Some((-1000).into()));
    assert_eq!((integer_root(-1, u32::MAX)?, integer_root(2, u32::MAX)?), (Some((-1).into()), None));
    assert_eq!(Rational::new(-1, 32)?.nth_root(5)?, Some(Rational::new(-1, 2)?));
    assert_eq!(Rational::new(4, 27)?.nth_root(2)?, None);
    assert_refused(integer_root(4, 0), "invalid_argument", "at least 1");
    Ok(())
}

#[test]
fn roots_of_roots_of_unity() -> Result<()> {
    let exponents = (1..=18).chain([24, 27, 81, 1 << 31, 1_000_000_007, 3_u32.pow(20), 4_294_967_291, u32::MAX]);
    // Each generator has this order, and generates all the roots of unity in its field.
    for (polynomial, order) in
        [("x + 1", 2), ("x^2 + 1", 4), ("x^4 + 1", 8), ("x^4 - x^2 + 1", 12), ("x^6 - x^3 + 1", 18)]
    {
        let zeta = checked(polynomial)?.generator()?;
        for (power, n) in (0..order).flat_map(|power| exponents.clone().map(move |n| (power, n))) {
            let a = zeta.pow(power)?;
            let root = a.nth_root(n).unwrap_or_else(|error| panic!("{a:?}, n = {n}: {error}"));
            assert_eq!(root.is_some(), (0..order).any(|k| k * i64::from(n) % order == power), "{a:?}, n = {n}");
            assert!(root.is_none_or(|root| root.pow(n.into()) == Ok(a)));
        }
    }
    Ok(())
}

#[test]
fn powers_everywhere_locally_need_not_be_powers() -> Result<()> {
    // Wang's counterexample, and the fields in which 16 is an eighth power.
    for (polynomial, is_power) in [("Q", false), ("x^2 - 7", false), ("x^2 - 2", true), ("x^2 + 1", true)] {
        assert_eq!(checked(polynomial)?.element(16)?.nth_root(8)?.is_some(), is_power, "{polynomial}");
    }
    Ok(())
}

#[test]
fn huge_exponents() -> Result<()> {
    let unit = checked("x^2 - 2")?.element("1 + x")?;
    assert_eq!(unit.pow(1001)?.nth_root(1001)?, Some(unit.clone()));
    for n in [1 << 31, 1_000_000_007, u32::MAX] {
        assert_eq!((unit.nth_root(n)?, (&unit / 3)?.nth_root(n)?), (None, None));
    }
    for exponent in [i64::MAX, i64::MIN] {
        assert_refused(unit.pow(exponent), "limit", "limit");
    }
    assert_eq!(checked("x^2 + 1")?.generator()?.pow(i64::MIN)?.to_string(), "1");
    Ok(())
}

#[test]
fn padic_squares_are_the_squares_modulo_a_high_power() -> Result<()> {
    for (prime, modulus) in [(2, 1 << 10), (3, 729), (5, 625), (7, 343_i64)] {
        for number in -60..=60_i64 {
            let expected = (0..modulus).any(|root| (root * root - number) % modulus == 0);
            assert_eq!(Rational::new(number, prime * prime)?.is_padic_square(prime)?, expected, "{number}, {prime}");
        }
    }
    Ok(())
}

#[test]
fn hilbert_symbols_over_q_are_those_of_the_field_q() -> Result<()> {
    let field = checked("Q")?;
    let numbers = ["-1", "2", "3", "-5/4", "6", "7/3", "-10", "1/14"];
    for (a, b) in numbers.iter().flat_map(|a| numbers.map(|b| (*a, b))) {
        let (x, y) = (field.element(a)?, field.element(b)?);
        let mut symbols = vec![field.real_places()?[0].hilbert_symbol(&x, &y)?];
        for prime in [2, 3, 5, 7] {
            let symbol = a.parse::<Rational>()?.hilbert_symbol(&b.parse()?, prime)?;
            assert_eq!(field.places_above(prime)?[0].hilbert_symbol(&x, &y)?, symbol);
            assert_eq!(field.completions_above(prime)?[0].hilbert_symbol(&x, &y)?, symbol);
            symbols.push(symbol);
        }
        assert_eq!(symbols.iter().copied().product::<sumsq::Sign>(), Plus);
        assert_eq!(Some(x.hilbert_symbol(&y)?), symbols.into_iter().min());
    }
    Ok(())
}

#[test]
fn real_roots_that_lie_very_close_together() -> Result<()> {
    // Mignotte's polynomial: two roots differ from 10^-20 by about 10^-110.
    let field = NumberField::new("x^9 - 2*(10^20*x - 1)^2")?;
    assert_eq!(field.element("10^20*x - 1")?.signs()?, [Minus, Plus, Plus]);
    Ok(())
}

#[test]
fn zero_is_a_square_and_has_nothing_else() -> Result<()> {
    let field = checked("x^2 - 2")?;
    let (zero, one) = (field.element("x^2 - 2")?, field.element(1)?);
    assert!(zero.is_zero() && zero.is_square()?);
    assert_eq!((zero.nth_root(5)?, zero.norm()?), (Some(zero.clone()), 0.into()));
    let mut errors = vec![zero.length().err(), zero.signs().err(), zero.factor().err()];
    errors.extend([zero.hilbert_symbol(&one).err(), one.hilbert_symbol(&zero).err()]);
    for place in places_of_every_type(&field, &[2, 3, 7])? {
        assert!(place.is_square(&zero)?);
        errors.push(place.length(&zero).err());
        errors.extend([place.hilbert_symbol(&zero, &one).err(), place.hilbert_symbol(&one, &zero).err()]);
    }
    for place in [2, 3, 7].map(|prime| field.places_above(prime).unwrap().remove(0)) {
        errors.extend([place.valuation(&zero).err(), place.completion()?.valuation(&zero).err()]);
    }
    assert_eq!(errors, vec![Some(Error::Zero); 32]);
    for quotient in [&one / &zero, &zero / &zero, zero.pow(-1), &one / 0] {
        assert_eq!(quotient, Err(Error::DivisionByZero));
    }
    assert_eq!(Rational::new(1, 0), Err(Error::DivisionByZero));
    Ok(())
}

#[test]
fn mixing_fields_is_an_error() -> Result<()> {
    let field = NumberField::new("x^2 - 2")?;
    let (own, foreign) = (field.generator()?, NumberField::new("x^5 - 2")?.element("x^4")?);
    let mut errors = [&own + &foreign, &own - &foreign, &own * &foreign, &own / &foreign].map(Result::err).to_vec();
    errors.push(own.hilbert_symbol(&foreign).err());
    for place in places_of_every_type(&field, &[2, 7])? {
        errors.extend([place.is_square(&foreign).err(), place.length(&foreign).err()]);
        errors.extend([place.hilbert_symbol(&own, &foreign).err(), place.hilbert_symbol(&foreign, &own).err()]);
    }
    for place in [2, 7].map(|prime| field.places_above(prime).unwrap().remove(0)) {
        errors.extend([place.valuation(&foreign).err(), place.completion()?.valuation(&foreign).err()]);
    }
    assert_eq!(errors, vec![Some(Error::FieldMismatch); 29]);
    // One polynomial, built twice, is one field.
    assert_eq!((own * "Mod(t, 2*t^2 - 4)".parse::<Element>()?)?.to_string(), "2");
    Ok(())
}

#[test]
fn bad_fields_and_primes_are_named() -> Result<()> {
    for (polynomial, factor) in [("x^2 - 4", "x"), ("x^4 + 4", "x^2"), ("(x^2 + 1)^2", "x^2 + 1"), ("t^3", "factor t")]
    {
        assert_refused(NumberField::new(polynomial), "reducible", factor);
    }
    assert_refused(NumberField::new("5"), "invalid_field", "constant");
    assert_refused(NumberField::from_coefficients([0, 0]), "invalid_field", "constant");
    assert_refused(NumberField::from_coefficients(std::iter::repeat(1)), "limit", "limit");

    let field = NumberField::new("x^2 - 2")?;
    // The last two are pseudoprimes to many bases.
    for number in ["0", "1", "-7", "15", "49", "3215031751", "3317044064679887385961981"] {
        assert_refused(field.places_above(number), "not_prime", number);
        assert_refused(field.completions_above(number), "not_prime", number);
        assert_refused(Rational::from(2).is_padic_square(number), "not_prime", number);
    }
    assert_refused(field.places_above("7/2"), "invalid_argument", "integer");
    assert_refused(field.places_above("2^20000 + 1"), "limit", "bits");
    Ok(())
}

#[test]
fn known_primes_help_and_wrong_ones_do_no_harm() -> Result<()> {
    let field = checked("Q")?.with_known_primes(["2^521 - 1", "21", "1", "0", "-3"])?.with_proven_primes(true);
    for (number, expected) in [("(2^521 - 1) * (2^607 - 1)", 3), ("21", 3), ("5 * 21^2", 2)] {
        assert_eq!(field.element(number)?.length()?.finite(), Some(expected));
    }
    assert_eq!(field.element("10^99 + 289")?.length()?, Length::Two);
    Ok(())
}

#[test]
fn big_integers_obey_the_size_limits() -> sumsq::Result<()> {
    use sumsq::num_bigint::BigInt;
    let largest: BigInt = (BigInt::from(1) << sumsq::limits::INTEGER_BITS) - 1;
    let (huge, field): (BigInt, _) = (&largest + 1, NumberField::new("x^2 - 2")?);
    let kinds = [
        field.element(&huge).map(drop),
        field.element_from_coefficients([&huge]).map(drop),
        field.element_from_coefficients(vec![&largest; 40]).map(drop),
        field.places_above(&huge).map(drop),
        field.with_known_primes([&huge]).map(drop),
        NumberField::from_coefficients([huge.clone(), 1.into()]).map(drop),
        sumsq::FunctionField::rational(3)?.element(&huge).map(drop),
        sumsq::Rational::new(1, huge.clone()).map(drop),
        sumsq::Rational::from(&huge).is_padic_square(3).map(drop),
        sumsq::integer_root(huge.clone(), 2).map(drop),
    ];
    assert_eq!(kinds.map(|result| result.unwrap_err().kind()), ["limit"; 10]);
    assert_eq!(BigInt::try_from(&field.element(&largest)?)?, largest);
    Ok(())
}

/// Rust's arithmetic against PARI's, which evaluates the text.
#[test]
fn rationals_are_an_ordered_field() -> sumsq::Result<()> {
    use sumsq::Rational;
    let increasing = ["-2^70/3", "-5/6", "0", "1/3", "1/2", "6", "10^30/7"];
    for (i, first) in increasing.iter().enumerate() {
        let a: Rational = first.parse()?;
        assert_eq!(serde_json::from_str::<Rational>(&serde_json::to_string(&a).unwrap()).unwrap(), a);
        assert_eq!(NumberField::rationals()?.element(&a)?.to_rational(), Some(a.clone()));
        for (j, second) in increasing.iter().enumerate() {
            let b: Rational = second.parse()?;
            let by_pari = ['+', '-', '*', '/'].map(|operator| format!("({first}) {operator} ({second})").parse().ok());
            assert_eq!([Some(&a + &b), Some(&a - &b), Some(&a * &b), (&a / &b).ok()], by_pari);
            assert_eq!(a.cmp(&b), i.cmp(&j));
        }
    }
    assert_eq!([1, 2, 3].iter().sum::<Rational>() * 4, (1..=4).product());
    Ok(())
}
