//! Text that is refused, with its cause and its place.

use crate::support::assert_refused;
use sumsq::{Error, FunctionField, NumberField, Result};

/// Each text, what the message must say, and the column that it must point at.
const REFUSED: [(&str, &str, usize); 26] = [
    ("", "empty", 1),
    (" ;", "empty", 1),
    ("1 + i", "unknown name 'i'", 5),
    ("x² + é", "unknown name 'é'", 6),
    ("sqrt(2)", "unknown name 'sqrt'", 1),
    ("√2", "'√'", 1),
    ("\\sqrt{2}", "\\sqrt", 1),
    ("x + 0.333", "333/1000 or a rounded 1/3", 5),
    ("1e5", "floating-point", 1),
    ("1/2x", "(1/2)*x or 1/(2*x)", 4),
    ("1/x(x + 1)", "could be", 4),
    ("1/2//3", "could be", 4),
    ("1½", "sum or a product", 2),
    ("x[1]", "index", 2),
    ("2^(1/2)", "exponent must be an integer", 3),
    ("2^x", "exponent must be an integer", 3),
    ("2ⁿ", "'ⁿ'", 2),
    ("3*(1 + 2", "never closed", 3),
    ("1 + 2)", "closes nothing", 6),
    ("1 +", "end of the text", 4),
    ("1 000", "expected an operator", 3),
    ("1,5", "expected an operator", 2),
    ("x = 1", "expected an operator", 3),
    ("[1, 2]~", "nfbasistoalg", 7),
    ("1/(x - x)", "division by zero", 3),
    ("Mod(x, x^2 - 3)", "modulus", 8),
];

#[test]
fn a_refusal_names_the_cause_and_points_at_it() -> Result<()> {
    let (numbers, functions) = (NumberField::new("x^2 - 2")?, FunctionField::new(7, "y^2 = x")?);
    for (text, cause, column) in REFUSED {
        for error in [numbers.element(text).err(), functions.element(text).err()] {
            let Some(Error::Syntax(error)) = error else { panic!("{text}: {error:?}") };
            assert!(error.message.contains(cause) && error.column == column, "{text}: {error}");
        }
    }
    Ok(())
}

#[test]
fn names_need_a_field_that_has_them() {
    assert_refused(NumberField::rationals().and_then(|field| field.element("x + 1")), "syntax", "no field");
    assert_refused(NumberField::new("x^2 - y"), "syntax", "one variable");
    assert_refused(NumberField::new("x^2 - 1/x"), "syntax", "polynomial");
}

#[test]
fn gp_code_is_never_run() -> Result<()> {
    let marker = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("written-by-gp");
    for code in [format!("write({marker:?}, 1)"), format!("1; write({marker:?}, 1)"), "quit()".into()] {
        assert_eq!(NumberField::new(&code).unwrap_err().kind(), "syntax");
        assert_eq!(NumberField::rationals()?.element(&code).unwrap_err().kind(), "syntax");
        assert_eq!(FunctionField::rational(&code).unwrap_err().kind(), "syntax");
    }
    assert!(!marker.exists());
    Ok(())
}
