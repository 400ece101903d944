//! Text as people paste it from gp, Sage, Magma, Oscar, LaTeX and papers.

use sumsq::{Element, FunctionField, NumberField, Rational, Result};

#[test]
#[rustfmt::skip]
fn spellings_of_a_number_field() -> Result<()> {
    let expected = NumberField::from_coefficients([-2, 0, 1])?;
    for text in [
        "x**2 - 2", "x² − 2", "X^2 - 2", "t^2-2", "θ^2 - 2", "alpha^2-2", "x_1^2 - 2", "x₁² – 2", "𝑥^２ - 2",
        "x^2 = 2", "x^2 == 2", "x^2 - 2 = 0", "2x^2 - 4", "-x^2+2", "x^2/2 - 1", "x^{2} - 2", "$x^2 - 2$",
        "\\theta^2 - 2", "\\( \\alpha_{1}^2 - 2 \\)", "$.1^2 - 2", "[-2, 0, 1]", "[ -1, 0, 1/2 ]", " x^2 - 2;",
        "\u{feff}x^2\u{a0}-\t2\r\n", "(x^4 - 4)/(x^2 + 2)", "(x - 1)(x + 1) - 1",
    ] {
        assert_eq!(NumberField::new(text), Ok(expected.clone()), "{text}");
    }
    for text in ["Q", "QQ", "ℚ", "\\mathbb{Q}", "Rationals()"] {
        assert_eq!(NumberField::new(text)?, NumberField::rationals()?, "{text}");
    }
    Ok(())
}

#[test]
#[rustfmt::skip]
fn spellings_of_an_element() -> Result<()> {
    let field = NumberField::new("x^2 - 2")?;
    let expected = field.element_from_coefficients([Rational::new(3, 2)?, Rational::new(1, 2)?])?;
    for text in [
        "1/2*x + 3/2", "(x+3)/2", "a/2 + 3/2", "1//2*x + 3//2", "1/2*$.1 + 3/2", "1/2*K.1 + 3/2", "[3/2, 1/2]",
        "\\frac{1}{2} x + \\frac{3}{2}", "\\frac12 x + \\tfrac32", "\\dfrac{x + 3}{2}", "½x + 3⁄2", "(3 + x) ÷ 2",
        "\\left(x + 3\\right) \\cdot 2^{-1}", "2⁻¹·(x + 3)", "2**-1 × (x + 3)", "(x + 3)(x + 1)(x - 1)/2",
        "Mod(1/2*x + 3/2, x^2 - 2)", "Mod(x, 2*x^2 - 4)/2 + 3/2", "x^-1 + 3/2", "x^(-1) + 3/2", "7/2/(3 - x)",
        "x^5/8 + 3/2", "+x/2 - -3/2;", "{x + 3}/[2]", "003/2 + x/2",
    ] {
        assert_eq!(field.element(text), Ok(expected.clone()), "{text}");
    }
    assert_eq!("Mod(1/2*t + 3/2, t^2 - 2)".parse::<Element>()?, expected);
    Ok(())
}

#[test]
#[rustfmt::skip]
fn precedence_is_that_of_mathematics() -> Result<()> {
    let field = NumberField::new("x^2 - 2")?;
    for (text, value) in [
        ("-x^2", -2), ("2^3^2", 512), ("-2^2", -4), ("2*-3", -6), ("12/2/3", 2), ("12/2*3", 18), ("7 - 2 - 1", 4),
        ("3x^2", 6), ("2(3)^2", 18), ("x^2x^2", 4), ("2^-1*4", 2), ("2^(6/3)", 4), ("x¹⁰", 32), ("0^0", 1),
        ("12\\\n34", 1234),
    ] {
        assert_eq!(field.element(text), field.element(value), "{text}");
    }
    Ok(())
}

#[test]
fn greek_names_match_however_they_are_written() -> Result<()> {
    let field = NumberField::new("ζ₈⁴ + 1")?;
    for text in ["ζ8", "zeta8", "zeta_8", "\\zeta_8", "\\zeta_{8}", "a"] {
        assert_eq!(field.element(text), field.generator(), "{text}");
    }
    Ok(())
}

#[test]
#[rustfmt::skip]
fn spellings_of_a_function_field() -> Result<()> {
    let expected = FunctionField::new(7, "y^2 + x*y - x^3 - 4")?;
    for text in [
        "y² + xy = x³ + 4", "y**2 + x*y == x**3 + 1/2", "y^{2} + x y = x^{3} + \\frac{1}{2}", "Y^2 + X*Y - X^3 - 4",
        "v^2 + u*v - u^3 - 4", "y^2 + z*y - z^3 - 4", "$.2^2 + $.1*$.2 - $.1^3 - 4", "y^2/x + y = x^2 + 4/x",
        "Mod(1, 7)*y^2 + Mod(1, 7)*x*y + Mod(6, 7)*x^3 + Mod(3, 7)", "[-x^3 - 4, x, 1]", "2y(y + x) = 2x^3 + 1;",
    ] {
        assert_eq!(FunctionField::new(7, text), Ok(expected.clone()), "{text}");
    }
    let element = expected.element("x*y/2 + 1/x")?;
    for text in ["4xy + x⁻¹", "\\frac{xy}{2} + \\frac{1}{x}", "1//2*x*y + 1//x", "[1/x, x/2]", "(x^2 y + 2)/(2x)"] {
        assert_eq!(expected.element(text), Ok(element.clone()), "{text}");
    }
    Ok(())
}

#[test]
fn function_fields_keep_the_users_names() -> Result<()> {
    assert_eq!(FunctionField::builder(3).variable_from("t^2 + 1").build()?.element("t^-1")?.to_string(), "1/t");
    let field = FunctionField::builder("3^2").modulus("α² + 1").equation("w² = t³ + α").build()?;
    assert_eq!(field.element("w^2 \\alpha")?.to_string(), "α*t^3 + 2");
    Ok(())
}
