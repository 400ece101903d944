//! Real use is well within the limits, and what is past them is refused before it is computed.

use crate::support::{assert_refused, polynomial};
use sumsq::limits::{FIELD_DEGREE, NESTING, TEXT_BYTES, TOKENS};
use sumsq::{FunctionField, NumberField, Result};

#[test]
fn degree_100_with_coefficients_of_10000_digits_is_read() -> Result<()> {
    let coefficients = (0..100).map(|index| format!("{}{}2", index + 1, "0".repeat(10_000)));
    let text = polynomial("x", coefficients);
    let field = NumberField::new(&format!("x^100 + {text}"))?;
    assert_eq!(field.element(&text)?, (-field.element("x^100")?)?);
    Ok(())
}

#[test]
fn long_sums_and_products_are_read() -> Result<()> {
    let field = NumberField::new("x^2 - 2")?;
    assert_eq!(field.element(vec!["x"; 100_000].join("+"))?, field.element("100000*x")?);
    assert_eq!(field.element(vec!["(x + 1)"; 20_000].join("*"))?, field.element("(x + 1)^20000")?);
    assert_eq!(field.element("-".repeat(100_001) + "1")?, field.element(-1)?);
    assert_eq!(field.element("(".repeat(NESTING) + "x" + &")".repeat(NESTING))?, field.generator()?);
    Ok(())
}

#[test]
fn elements_past_a_limit_are_refused() -> Result<()> {
    let (numbers, functions) = (NumberField::new("x^2 - 2")?, FunctionField::new(3, "y^2 = x")?);
    let mut texts = vec![
        " ".repeat(TEXT_BYTES + 1),
        "1+".repeat(TOKENS) + "1",
        "9".repeat(2_000_000),
        "(".repeat(NESTING + 1) + "1" + &")".repeat(NESTING + 1),
        "1^".repeat(100_000) + "1",
        "\\frac{".repeat(100_000),
        format!("[{}1]", "1, ".repeat(FIELD_DEGREE + 1)),
    ];
    texts.extend(["9^9^9^9", "(1 + x)^(10^15)", "x^99999999999", "x^-99999999999", "2^(2^63)"].map(String::from));
    for text in &texts {
        assert_refused(numbers.element(text), "limit", "limit");
        assert_refused(functions.element(text), "limit", "limit");
    }
    Ok(())
}

#[test]
fn fields_past_a_limit_are_refused() {
    for degree in ["1001", "99999999999"] {
        assert_refused(NumberField::new(&format!("x^{degree} - 2")), "limit", "limit");
        assert_refused(FunctionField::new(3, &format!("y^{degree} - x")), "limit", "limit");
    }
    assert_refused(NumberField::new("(x + 7^10000)^1000 + 1"), "limit", "limit");
    assert_refused(NumberField::new("7^100000*x^1000 + x^999 + 1"), "limit", "limit");
    assert_refused(FunctionField::new(3, "y^2 - x^100001"), "limit", "limit");
}
