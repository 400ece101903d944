//! Bad input gets an error that names the cause.

use crate::support::assert_refused;
use sumsq::{Error, FunctionField, Rational, Result};

#[test]
fn q_must_be_an_odd_prime_power() {
    for q in ["2", "4", "2^100"] {
        assert_refused(FunctionField::rational(q), "invalid_field", "characteristic 2");
    }
    for q in ["0", "1", "-3", "15", "225", "3215031751"] {
        assert_refused(FunctionField::rational(q), "invalid_field", "not a prime power");
    }
    assert_refused(FunctionField::rational("9/2"), "invalid_argument", "integer");
    assert_refused(FunctionField::rational("3^1001"), "limit", "limit");
    assert_refused(FunctionField::rational("3^100000"), "limit", "limit");
}

#[test]
fn a_reducible_equation_shows_a_factor() {
    let cases: [(u32, &str, &[&str]); 6] = [
        (5, "y^2 + x^2", &["y + 2*x", "y + 3*x"]),
        (3, "y^3 - x^3", &["y + 2*x"]),
        (3, "(y^2 - x)^2", &["y^2 + 2*x"]),
        (3, "(y^3 - x)*(y^3 - x - 1)", &["x + 2*y^3", "x + 2*y^3 + 1"]),
        (3, "(y^3 - x)*(y - x^3)", &["y^3 + 2*x", "y + 2*x^3"]),
        (7, "y*(x*y - 1)", &["y", "x*y + 6"]),
    ];
    for (q, equation, factors) in cases {
        let result = FunctionField::new(q, equation);
        assert!(matches!(&result, Err(Error::Reducible { factor, .. }) if factors.contains(&&**factor)), "{result:?}");
    }
}

#[test]
fn an_equation_needs_a_generator_and_no_third_name() {
    for equation in ["x^2 + 1", "3*y + x", "0", "y = y"] {
        assert_refused(FunctionField::new(3, equation), "invalid_field", "generator");
    }
    assert_refused(FunctionField::new(3, "y^2 = x + z"), "syntax", "third name");
}

#[test]
fn a_constant_needs_a_good_modulus() {
    assert_refused(FunctionField::new(9, "y^2 - g*x"), "syntax", "modulus");
    assert_refused(FunctionField::rational(9).and_then(|field| field.element("x + g")), "syntax", "modulus");
    for (q, modulus, cause) in [(9, "g^2 - 1", "reducible"), (27, "g^2 + 1", "degree 3"), (9, "3*g^2 + g", "degree 2")]
    {
        assert_refused(FunctionField::builder(q).modulus(modulus).build(), "invalid_field", cause);
    }
    assert_refused(FunctionField::builder(9).modulus("0").build(), "invalid_field", "degree 2");
}

#[test]
fn a_prime_must_be_irreducible_and_in_the_base_variable() -> Result<()> {
    let field = FunctionField::new(5, "y^2 = x")?;
    for reducible in ["x^2 + 1", "x^2"] {
        assert_refused(field.places_above(reducible), "not_prime", "factor x");
    }
    for text in ["y", "2", "0", "5*x"] {
        assert_refused(field.places_above(text), "not_prime", "irreducible polynomial in x");
    }
    assert_refused(field.places_above("1/x"), "syntax", "polynomial");
    assert_eq!(field.places_above("2*x + 2")?, field.places_above("x + 1")?);
    Ok(())
}

#[test]
fn zero_and_division_by_zero() -> Result<()> {
    let field = FunctionField::new(3, "y^2 = x")?;
    let (zero, one) = (field.element("3*x + y^2 - x")?, field.element(1)?);
    assert!(zero.is_square()? && zero.nth_root(3)? == Some(zero.clone()) && zero.norm()? == zero);
    let mut errors = vec![zero.length().err(), zero.divisor().err(), one.hilbert_symbol(&zero).err()];
    for place in [field.places_above("x")?, field.places_at_infinity()?].concat() {
        assert!(place.is_square(&zero)?);
        errors.extend([
            place.valuation(&zero).err(),
            place.length(&zero).err(),
            place.hilbert_symbol(&one, &zero).err(),
        ]);
    }
    assert_eq!(errors, vec![Some(Error::Zero); 9]);
    for quotient in [&one / &zero, &one / 3, zero.pow(-1), field.element(Rational::new(1, 3)?)] {
        assert_eq!(quotient, Err(Error::DivisionByZero));
    }
    for text in ["x/3", "1/(y^2 - x)", "(x - x)^-1"] {
        assert_refused(field.element(text), "syntax", "division by zero");
    }
    assert_refused(one.nth_root(0), "invalid_argument", "at least 1");
    Ok(())
}

#[test]
fn mixing_fields_is_an_error() -> Result<()> {
    let with_modulus = |modulus| FunctionField::builder(9).modulus(modulus).build();
    let fields = [
        FunctionField::rational(3)?,
        FunctionField::rational(5)?,
        FunctionField::new(3, "y^2 = x")?,
        with_modulus("g^2 + 1")?,
        with_modulus("g^2 + g + 2")?,
    ];
    for (index, field) in fields.iter().enumerate() {
        for other in &fields[..index] {
            let (own, foreign) = (field.element("x")?, other.element("x")?);
            let place = &field.places_at_infinity()?[0];
            let errors = [(&own * &foreign).err(), own.hilbert_symbol(&foreign).err(), place.length(&foreign).err()];
            assert_eq!(errors.to_vec(), vec![Some(Error::FieldMismatch); 3], "{field} and {other}");
        }
    }
    Ok(())
}
