//! Typos that would parse as a valid question about another field.

use crate::support::assert_refused;
use sumsq::{FunctionField, Length, NumberField, QuadraticForm, Result};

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
fn magmas_generators_of_two_structures_are_not_merged() -> Result<()> {
    assert_refused(NumberField::new("P.1^2 - K.1 - 3"), "syntax", "P.1 and K.1 may differ");
    assert_refused(FunctionField::new(9, "y^2 = $.1^3 + F.1"), "syntax", "$.1 and F.1 may differ");
    assert_refused(QuadraticForm::parse(&NumberField::rationals()?, "R.1^2 - 3*S.1^2"), "syntax", "may differ");
    assert_refused(FunctionField::builder(9).variable_from("F.1 + 1").build(), "syntax", "generator of F_q");
    assert_refused(FunctionField::new(9, "y^2 = $.1^3 + 1")?.element("F.1*x"), "syntax", "write only x");
    assert_eq!(NumberField::new("P.1^2 - P.1 - 3")?.degree(), 2);
    assert_eq!(FunctionField::new(7, "P.2^2 - K.1^3 - 2")?, FunctionField::new(7, "y^2 - x^3 - 2")?);
    Ok(())
}

#[test]
fn magmas_name_beside_ours_stays_another_variable() -> Result<()> {
    for (equation, base, generator) in [
        ("x^2 - $.1^3 - 2", "$.1", "x"),
        ("y^2 - $.2^3 - 2", "$.2", "y"),
        ("F_7(x)[$.1]/($.1^2 - x^3 - 2)", "x", "$.1"),
        ("F_7(y)[$.2]/($.2^2 - y^3 - 2)", "y", "$.2"),
    ] {
        let field = FunctionField::new(7, equation)?;
        assert_eq!((field.degree(), &FunctionField::new(7, &field.to_string())?), (2, &field), "{equation}");
        assert_eq!(field.element(format!("{generator}^2"))?, field.element(format!("{base}^3 + 2"))?);
        let element = field.element(format!("{base} + 2*{generator}"))?;
        assert_eq!(field.element(element.to_string())?, element);
        element.certificate()?.verify()?;
    }
    Ok(())
}

#[test]
fn a_tower_that_uses_its_variable_again_is_not_read_as_a_smaller_field() -> Result<()> {
    for text in [
        "x^2 - 2, x^2 - a",
        "x^3 - 2, x^2 = t",
        "x^2 - 2, x^2 - K.1^3",
        "K := NumberField(x^2 - 2); L := ext<K | x^2 - 3 - K.1>;",
        "K = NumberField(x^2 - 2); L = K.extension(x^2 - w)",
    ] {
        assert_refused(NumberField::new(text), "syntax", "x already names a root");
    }
    for (text, degree) in [
        ("a^3 - 2, b - a^2", 3),
        ("a^3 - 2, a^2*b = 1", 3),
        ("a^2 - 2, a + b", 2),
        ("a^2 - 2, a^2 + b^2 - 5", 4),
        ("K<a> := NumberField($.1^3 - 2); L<b> := ext<K | $.1^2 - a^2 - 1>;", 6),
    ] {
        let field = NumberField::new(text)?;
        assert_eq!((field.degree(), NumberField::new(&field.to_string())?), (degree, field), "{text}");
    }
    Ok(())
}

#[test]
fn a_name_that_code_has_given_a_value_is_no_variable() -> Result<()> {
    for text in [
        "f = x^2 + 1; g = f + 6; K = nfinit(g)",
        "f = x^2 + 1; f = f + 6; K = nfinit(f)",
        "f = x^2 + 1; K = nfinit(2f^2 + 7)",
        "R.<t> = QQ[]; x = R.gen()^2; K.<a> = NumberField(x^2 - 2)",
        "R<t> := PolynomialRing(Rationals()); x := t*R.1; K := NumberField(x^2 - 2);",
        "K.<a> = NumberField(x^2 - 2); a = a + 1; L.<b> = K.extension(x^2 - a)",
        "K.<a> = NumberField(x^2 - 2); g = x^2; L.<b> = K.extension(g - a)",
        "K.<b> = NumberField(x^2 - 2); a = b + 1",
        "K = nfinit(y^2 - 2); y = y + 1",
        "[x, g] = [y^2, 1]; K = nfinit(x^2 - 2)",
    ] {
        assert_refused(NumberField::new(text), "syntax", "was given a value");
    }
    assert_refused(NumberField::new("[f, g] = [x^2 + 1, y^2 + 7]; K = nfinit(g)"), "syntax", "polynomial itself");
    for text in [
        "x = 'x; f = x^2 + 7; K = nfinit(f)",
        "R = QQ['x']; x = R.gen(); K.<a> = NumberField(x^2 + 7)",
        "R := PolynomialRing(Rationals()); x := R.1; K := NumberField(x^2 + 7);",
        "x = 3; R.<x> = QQ[]; K.<a> = NumberField(x^2 + 7)",
        "K = nfinit(y^2 + 7); a = Mod(y, K.pol)",
        "K = NumberField(x^2 + 7, 'a'); a = K.gen()",
        "d = -7; K.<a> = QuadraticField(d)",
    ] {
        assert_eq!(NumberField::new(text)?.level()?, Length::Four, "{text}");
    }
    Ok(())
}

#[test]
fn code_that_goes_on_to_another_field_is_not_answered_for_the_first() -> Result<()> {
    for text in [
        "K := NumberField(x^3 - 2); L := SplittingField(K);",
        "K := CyclotomicField(7); L := sub<K | K.1 + K.1^-1>;",
        "K := QuadraticField(2); L := Compositum(K, QuadraticField(3));",
        "K = CyclotomicField(7); L = K.maximal_totally_real_subfield()",
        "K.<a> = NumberField(x^3 - 2); K.galois_closure('b')",
        "K = nfinit(x^3 - 2); L = nfsplitting(K)",
    ] {
        assert_refused(NumberField::new(text), "syntax", "give the defining polynomial");
    }
    let over_k = |polynomial| {
        NumberField::new(&format!("K.<a> = QuadraticField(2); R.<y> = K[]; L.<b> = NumberField({polynomial})"))
    };
    assert_refused(over_k("x^2 - 3"), "syntax", "second field");
    assert_eq!(over_k("y^2 - 3")?.degree(), 4);
    assert_eq!(NumberField::new("K := NumberField(x^4 - 2); L := Subfields(K); Decomposition(K, 7);")?.degree(), 4);
    Ok(())
}

#[test]
fn code_for_a_function_field_must_name_both_variables_apart() {
    for (text, words) in [
        ("K := FunctionField(GF(7)); L<w> := ext<K | x^2 - K.1^3 - 2>;", "a name of its own"),
        ("K<x> := FunctionField(GF(7)); P<x> := PolynomialRing(K); L := ext<K | x^2 - K.1^3>;", "a name of its own"),
        ("K.<x> = FunctionField(GF(7)); R.<y> = K[]; f = y^2; L.<w> = K.extension(f - x^3)", "was given a value"),
    ] {
        assert_refused(FunctionField::new(7, text), "syntax", words);
    }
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

#[test]
fn the_first_generator_of_something_else_is_not_the_fields() -> Result<()> {
    let field = NumberField::new("L<a> := QuadraticField(5); M := Integers(L);")?;
    assert_eq!([field.element("L.1")?, field.element("$.1")?], [field.generator()?, field.generator()?]);
    assert_refused(field.element("M.1 + 1"), "syntax", "M is not the field");
    assert_refused(QuadraticForm::parse(&field, "x^2 + M.1*y^2"), "syntax", "M is not the field");
    assert_refused(NumberField::new("x^2 - 5")?.element("OK.1"), "syntax", "OK is not the field");
    Ok(())
}

#[test]
fn an_odd_root_of_a_negative_number_is_refused_even_if_the_field_has_it() -> Result<()> {
    assert_refused(NumberField::new("Q((-2)^(1/3), 2^(1/3))")?.element("cbrt(-2) + cbrt(2)"), "syntax", "real root");
    assert_refused(NumberField::new("Q((-2)^(1/3))")?.element("∛-2"), "syntax", "real root");
    assert_refused(NumberField::new("Q((-2)^(1/3), ∛-2)"), "syntax", "real root");
    // Here it is the generator, whichever root that is.
    let field = NumberField::new("Q(∛-2)")?;
    assert_eq!(field.element("(∛-2)^3")?, field.element(-2)?);
    Ok(())
}
