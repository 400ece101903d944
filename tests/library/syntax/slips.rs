//! Slips that would parse as a valid question about another field.

use crate::support::assert_refused;
use sumsq::{FunctionField, Length, NumberField, Result};

#[test]
#[rustfmt::skip]
fn a_name_or_a_call_is_never_taken_for_a_linear_polynomial() {
    for (text, degree) in [
        ("QuadraticField(-7)", 2), ("CyclotomicField(8)", 4), ("polcyclo(7)", 6), ("Qi", 2), ("Qsqrt5", 2),
        ("sqrt(2)", 2), ("sqrt2", 2), ("1 + sqrt5", 2), ("zeta_7", 6), ("ζ8", 4), ("i", 2), ("2*I + 1", 2),
        ("x2+7", 2), ("x3 - 2", 3), ("Q(i)", 2), ("[-1, -3, 0]", 3),
    ] {
        match NumberField::new(text) {
            Ok(field) => assert_eq!(field.degree(), degree, "{text}"),
            Err(error) => assert_eq!(error.kind(), "syntax", "{text}: {error}"),
        }
    }
    for text in ["GF(9)", "F_3", "K", "R", "f(x)", "Gaussian", "phi", "pi", "Q_2", "Q2", "mystery(3)"] {
        assert!(NumberField::new(text).is_err(), "{text}");
    }
}

#[test]
fn a_refusal_says_what_to_type() {
    assert_refused(NumberField::new("x2 + 7"), "syntax", "write x^2, or x_2");
    assert_refused(NumberField::new("[-1, -3, 0]"), "syntax", "leading 1");
    assert_refused(FunctionField::new(3, "y2 = x3 + x"), "syntax", "write y^2");
    assert_refused(FunctionField::builder(9).variable_from("z2 + 1").build(), "syntax", "modulus");
    assert_refused(FunctionField::builder(9).variable_from("a + 1").build(), "syntax", "modulus");
    assert_refused(FunctionField::builder(3).variable_from("sqrt(2)").build(), "syntax", "rational function");
}

#[test]
fn honest_polynomials_keep_any_name() -> Result<()> {
    for text in ["x - 3", "theta", "x", "2*t + 1", "x_2 + 7", "x₂ + 7", "x1 - 1", "alpha - 1/2", "[3, 1]"] {
        let field = NumberField::new(text)?;
        assert_eq!((field.degree(), NumberField::new(&field.to_string())?), (1, field), "{text}");
    }
    for text in ["x1^2 + 7", "x2^2 + 7", "sqrt7^2 + 7", "i^2 + 7", "x(x + 1) + 2", "[7, 0, 1, 0]"] {
        assert_eq!(NumberField::new(text)?.level()?, Length::Four, "{text}");
    }
    assert_eq!(FunctionField::new(3, "x2^2 = x1^3 + x1")?.degree(), 2);
    Ok(())
}
