//! The corrections to Algorithms 4 and 6, and curves whose places are known.

use crate::support::sorted;
use sumsq::Length::{One, Three, Two};
use sumsq::{FunctionField, Result};

#[test]
fn algorithm_6_needs_an_odd_residue_degree_too() -> Result<()> {
    let field = FunctionField::new(3, "y^2 = x^3 + 2*x + 2")?;
    for prime in ["x", "x + 1", "x + 2"] {
        let [place] = &field.places_above(prime)?[..] else { panic!("{prime} splits") };
        let prime = field.element(prime)?;
        assert_eq!((place.valuation(&prime)?, place.degree(), prime.length()?), (1, 2, Two));
    }
    assert_eq!(field.pythagoras_element()?, field.element("x^3 + 2*x + 1")?);
    Ok(())
}

#[test]
fn algorithm_6_stops_at_the_first_prime_even_for_huge_q() -> Result<()> {
    for q in ["3", "3^101", "2^521 - 1"] {
        assert_eq!(FunctionField::rational(q)?.pythagoras_element()?.to_string(), "x");
    }
    Ok(())
}

#[test]
fn poles_places_at_infinity_and_cancelling_places_count() -> Result<()> {
    assert_eq!(FunctionField::rational(3)?.element("1/(x^2 + x)")?.length()?, Three);
    // The divisor of x + y is the difference of the two places at infinity.
    let unit = FunctionField::new(3, "y^2 = x^2 + 1")?.element("x + y")?;
    assert!(unit.divisor()?.iter().all(|(place, _)| place.is_infinite()));
    assert_eq!(unit.length()?, Three);
    let norm_one = FunctionField::new(3, "y^2 = x")?.element("(1 + y)/(1 - y)")?;
    assert_eq!((norm_one.norm()?.to_string(), norm_one.length()?), ("1".into(), Three));
    Ok(())
}

#[test]
fn q_is_the_size_of_the_full_constant_field() -> Result<()> {
    let field = FunctionField::new(3, "y^2 + 1")?;
    assert_eq!((field.constant_field_size(), field.level()?, field.pythagoras_number()?), (9.into(), One, Two));
    assert_eq!((field.element(2)?.length()?, field.element("1 + y")?.length()?), (One, Two));
    for (equation, degree) in [("y^3 - y + 1", 3), ("y^2 + x^2", 2), ("y^4 + x^4*(y/x + 2)", 4), ("y^6 + x^2", 2)] {
        assert_eq!(FunctionField::new(3, equation)?.constant_field_degree(), degree, "{equation}");
    }
    Ok(())
}

#[test]
fn an_extension_of_a_huge_field_that_is_defined_over_its_prime_field() -> Result<()> {
    let field = FunctionField::builder("(2^89 - 1)^2").modulus("g^2 + 1").equation("y^3 = 3*x^3").build()?;
    assert_eq!(field.constant_field_degree(), 3);
    Ok(())
}

#[test]
fn even_valuations_do_not_make_a_square() -> Result<()> {
    // The divisor of x is twice that of a point of order 2.
    let field = FunctionField::new(7, "y^2 = x^3 - x")?;
    for element in ["x", "-x", "3*y^2"] {
        let element = field.element(element)?;
        assert!(element.divisor()?.iter().all(|(_, valuation)| valuation % 2 == 0));
        assert_eq!((element.nth_root(2)?, element.length()?), (None, Two));
    }
    Ok(())
}

#[test]
fn a_node_has_two_branches_and_a_cusp_one() -> Result<()> {
    let cases = [
        ("y^2 = x^2*(x + 1)", vec![(1, 1, 1), (1, 1, 1)]),
        ("y^2 = x^2*(x - 1)", vec![(1, 2, 1)]),
        ("y^2 = x^5", vec![(2, 1, 5)]),
        ("x*y^7 - x*y = 1", vec![(7, 1, -1)]),
    ];
    for (equation, expected) in cases {
        let field = FunctionField::new(7, equation)?;
        let (y, places) = (field.element("y")?, field.places_above("x")?);
        let rows =
            places.iter().map(|place| Ok((place.ramification_index(), place.residue_degree(), place.valuation(&y)?)));
        assert_eq!(sorted(rows)?, expected, "{equation}");
    }
    Ok(())
}

/// The Hermitian curve is maximal: over F_9 it has 3³ + 1 points.
#[test]
fn the_hermitian_curve_has_28_places_of_degree_one() -> Result<()> {
    let field = FunctionField::builder(9).modulus("g^2 + 1").equation("y^3 + y = x^4").build()?;
    let mut places = field.places_at_infinity()?;
    for index in 0..9 {
        places.extend(field.places_above(&format!("x + {} + {}*g", index % 3, index / 3))?);
    }
    assert_eq!(places.iter().filter(|place| place.degree() == 1).count(), 28);
    Ok(())
}

#[test]
fn inseparable_extensions_hold_pth_roots() -> Result<()> {
    let field = FunctionField::new(3, "y^9 = x")?;
    assert_eq!(field.element("x + 1")?.nth_root(9)?, Some(field.element("y + 1")?));
    assert_eq!(field.element("x + 1")?.nth_root(27)?, None);
    assert_eq!((field.element("x")?.length()?, field.element("x*y")?.length()?), (Three, One));
    assert_eq!(FunctionField::new(3, "y^2 = x")?.element("x")?.nth_root(3)?, None);
    Ok(())
}

#[test]
fn roots_of_constants_for_any_exponent() -> Result<()> {
    // The constants are F_9, whose units 1 + y generates.
    let generator = FunctionField::new(3, "y^2 + 1")?.element("1 + y")?;
    for n in (1..=12).chain([1 << 31, 3_u32.pow(20), u32::MAX]) {
        for power in 0..8 {
            let a = generator.pow(power)?;
            let root = a.nth_root(n)?;
            assert_eq!(root.is_some(), (0..8).any(|k| k * i64::from(n) % 8 == power), "{a}, n = {n}");
            assert!(root.is_none_or(|root| root.pow(n.into()) == Ok(a)));
        }
        assert_eq!(generator.field().element("x + y")?.nth_root(n)?.is_some(), n == 1);
    }
    Ok(())
}

#[test]
fn a_printed_constant_reads_back_with_the_chosen_modulus() -> Result<()> {
    let field = FunctionField::rational(81)?;
    let root = field.element(-1)?.nth_root(2)?.unwrap().to_string();
    let named = FunctionField::builder(81).modulus(&field.chosen_modulus().unwrap()).build()?;
    assert_eq!((named.element(root)?.pow(2)?, named.chosen_modulus()), (named.element(-1)?, None));
    Ok(())
}
