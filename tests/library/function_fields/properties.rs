//! Laws that hold on every curve.

use super::generate::{Curve, KINDS, Kind};
use crate::support::{Case, assert_covers, cases, sorted};
use sumsq::Length::{One, Three, Two};
use sumsq::function_field::Element;
use sumsq::{Error, Result};

/// Runs a check on curves of every kind.
fn on_curves<T>(count: u64, check: impl Fn(&mut Case, &Curve) -> Result<T>) -> Vec<T> {
    let checked = cases(count, |case| {
        let curve = Curve::new(case)?;
        Ok((curve.kind, check(case, &curve)?))
    });
    let (kinds, results): (Vec<Kind>, Vec<T>) = checked.into_iter().unzip();
    assert_covers(&kinds, KINDS);
    results
}

#[test]
fn the_local_degrees_over_a_prime_sum_to_the_degree() {
    let wild = on_curves(150, |_, Curve { field, constants, .. }| {
        let mut fibres = vec![(field.element("1/x")?, field.places_at_infinity()?)];
        for prime in ["x", "x + 1", "x - 1", "x^2 + 1", "x^3 - x + 1"] {
            match field.places_above(prime) {
                Err(Error::NotPrime(_)) => {}
                places => fibres.push((field.element(prime)?, places?)),
            }
        }
        let mut is_wild = false;
        for (prime, places) in fibres {
            let local_degrees = places.iter().map(|place| place.ramification_index() * place.residue_degree());
            assert_eq!(local_degrees.sum::<usize>(), field.degree());
            for place in places {
                assert_eq!(place.valuation(&prime)?, place.ramification_index() as i64);
                assert_eq!(place.degree() % field.constant_field_degree(), 0);
                is_wild |= constants.2.is_some_and(|p| place.ramification_index() % p == 0);
            }
        }
        Ok(is_wild)
    });
    assert_covers(&wild, [true, false]);
}

#[test]
fn a_divisor_has_degree_zero_and_its_local_lengths_give_the_length() {
    let lengths = on_curves(150, |case, curve| {
        let a = curve.element(case)?;
        let divisor = a.divisor()?;
        assert_eq!(divisor.iter().map(|(place, valuation)| place.degree() as i64 * valuation).sum::<i64>(), 0);
        let largest = sorted(divisor.iter().map(|(place, _)| place.length(&a)))?.pop().unwrap_or(One);
        assert_eq!(a.length()?, largest.max(if a.is_square()? { One } else { Two }));
        assert!(!a.is_square()? || largest == One);
        a.length()
    });
    assert_covers(&lengths, [One, Two, Three]);
}

#[test]
fn squares_change_no_length_and_two_of_them_sum_to_length_two() {
    let lengths = on_curves(200, |case, curve| {
        let (a, b) = (curve.element(case)?, curve.element(case)?);
        assert_eq!((&a * &b * &b)?.length()?, a.length()?);
        let sum = (a.pow(2)? + b.pow(2))?;
        assert!(sum.is_zero() || sum.length()? <= Two);
        a.length()
    });
    assert_covers(&lengths, [One, Two, Three]);
}

#[test]
fn another_base_variable_changes_no_answer() {
    let lengths = on_curves(150, |case, curve| {
        let a = curve.element(case)?;
        let exchanges = curve.equation.is_some() && case.one_in(2);
        let substitute = |text: &str| match exchanges {
            true => text.replace('x', "#").replace('y', "x").replace('#', "y"),
            false => text.replace('x', "(1/x)"),
        };
        // The field prints its polynomial without denominators, which the exchange needs.
        let description = curve.field.to_string();
        let equation = description.split_once("]/").map(|(_, polynomial)| substitute(polynomial));
        if exchanges && !equation.as_ref().is_some_and(|equation| equation.contains('y')) {
            return Ok(None);
        }
        let other = case.record("other field", curve.constants.field(equation.as_deref())?);
        let image = other.element(substitute(&a.to_string()))?;
        assert_eq!(
            (other.level()?, other.constant_field_size()),
            (curve.field.level()?, curve.field.constant_field_size())
        );
        let shape = |a: &Element| {
            sorted(a.divisor()?.into_iter().map(|(place, v)| Ok((place.degree(), v, place.is_square(a)?))))
        };
        assert_eq!((image.length()?, shape(&image)?), (a.length()?, shape(&a)?));
        Ok(Some((exchanges, a.length()?)))
    });
    assert_covers(
        &lengths,
        [One, Two, Three].into_iter().flat_map(|length| [Some((true, length)), Some((false, length))]),
    );
}

#[test]
fn the_root_of_a_square_is_plus_or_minus_the_element() {
    on_curves(150, |case, curve| {
        let b = curve.element(case)?;
        let root = b.pow(2)?.nth_root(2)?.expect("a square has a root");
        assert!(root == b || root == (-&b)?, "{root}");
        Ok(())
    });
}

#[test]
fn powers_have_roots_and_near_powers_have_none() {
    let exponents = on_curves(200, |case, curve| {
        let p = curve.constants.2.unwrap_or(3) as u32;
        let n = case.choose(&[1, 3, 4, 5, 6, p, p, 2 * p]);
        let (power, other) = (curve.element(case)?.pow(case.record("n", n).into())?, curve.element(case)?);
        assert_eq!(power.nth_root(n)?.expect("a power has a root").pow(n.into())?, power);
        let near_power = (&power * &other)?;
        match near_power.nth_root(n)? {
            Some(root) => assert_eq!(root.pow(n.into())?, near_power),
            None => assert!(other.nth_root(n)?.is_none()),
        }
        Ok(n)
    });
    assert_covers(&exponents, [1, 3, 4, 5, 6]);
}

#[test]
fn the_invariants_are_the_lengths_that_define_them() {
    let outcomes = on_curves(200, |_, Curve { field, .. }| {
        let invariants = (field.level()?, field.pythagoras_number()?);
        assert_eq!((field.element(-1)?.length()?, field.pythagoras_element()?.length()?), invariants);
        assert_eq!(field.level()? == One, field.constant_field_size() % 4 == 1.into());
        Ok(invariants)
    });
    assert_covers(&outcomes, [(One, Two), (Two, Three)]);
}

#[test]
fn a_norm_from_a_larger_constant_field_has_those_constants() {
    let degrees = cases(60, |case| {
        let Curve { field, .. } = Curve::of_kind(case, Kind::LargerConstantField)?;
        assert!(field.constant_field_degree() > 1);
        // Every element of F_q is a square exactly when the degree is even.
        assert!(field.constant_field_degree() % 2 == 1 || field.element(2)?.is_square()?);
        Ok(field.constant_field_degree())
    });
    assert_covers(&degrees, [2, 3]);
}

#[test]
fn a_product_of_two_curves_is_refused() {
    on_curves(80, |case, Curve { constants, equation, .. }| {
        let Some(equation) = equation else { return Ok(()) };
        let shifted = equation.replace('y', &format!("(y + {})", constants.polynomial(case, "x", 1)));
        let product = case.record("product", format!("({equation}) * ({shifted})"));
        match constants.field(Some(&product)).expect_err("a product is no field") {
            Error::Reducible { factor, .. } if factor.contains('y') => Ok(()),
            other => Err(other),
        }
    });
}

#[test]
fn the_norm_is_multiplicative() {
    on_curves(200, |case, curve| {
        let (a, b) = (curve.element(case)?, curve.element(case)?);
        assert_eq!((&a * &b)?.norm()?, (a.norm()? * b.norm())?);
        Ok(())
    });
}
