//! What the assertions let pass, and what they say when they do not.

use std::panic::{AssertUnwindSafe, catch_unwind};
use sumsq::oracle::{assert_decomposition, assert_length, assert_pythagoras_element};
use sumsq::{Certificate, Deadline, FunctionField, Length, NumberField, Result};

#[track_caller]
fn failure_of(assertion: impl FnOnce(), words: &[&str]) -> String {
    let message: String = *catch_unwind(AssertUnwindSafe(assertion)).unwrap_err().downcast().unwrap();
    assert!(words.iter().all(|word| message.contains(word)), "expected {words:?} in {message}");
    message
}

fn certified_length(message: &str) -> Result<Length> {
    Certificate::from_json(message.split_once("\n  certificate").unwrap().1)?.verify()
}

#[test]
fn a_wrong_length_is_refuted_by_a_certificate() -> Result<()> {
    let a = NumberField::new("x^2 - 2")?.element("3 + x")?;
    assert_length(&a, Length::Three);
    let words = ["wrong length", "x^2 - 2", "x + 3", "claimed length  2", "true length     3", "reason"];
    assert_eq!(certified_length(&failure_of(|| assert_length(&a, Length::Two), &words))?, Length::Three);

    let a = FunctionField::rational(3)?.element("x^2 + 1")?;
    assert_eq!(certified_length(&failure_of(|| assert_length(&a, Length::One), &["F_3(x)"]))?, Length::Two);
    Ok(())
}

#[test]
fn any_pythagoras_element_passes_and_nothing_else() -> Result<()> {
    let field = FunctionField::new(3, "y^2 = x^3 + 2*x + 2")?;
    assert_pythagoras_element(&field.element("x^3 + 2*x + 1")?);
    assert_pythagoras_element(&field.element("y^2/(x^3 + 2*x + 1)")?);
    let printed = field.element("x")?;
    failure_of(|| assert_pythagoras_element(&printed), &["not a Pythagoras element", "true length     2"]);
    Ok(())
}

#[test]
fn a_decomposition_must_be_right_and_shortest() -> Result<()> {
    let field = NumberField::rationals()?;
    let terms = |terms: &[i32]| terms.iter().map(|&term| field.element(term).unwrap()).collect::<Vec<_>>();
    let a = field.element(50)?;
    assert_decomposition(&a, &terms(&[5, -5]));
    assert_decomposition(&a, &terms(&[7, 1]));
    failure_of(|| assert_decomposition(&a, &terms(&[7, 2])), &["wrong decomposition", "53"]);
    failure_of(|| assert_decomposition(&a, &terms(&[3, 4, 5])), &["too many squares", "true length     2"]);
    let stranger = NumberField::new("x^2 - 50")?.generator()?;
    failure_of(|| assert_decomposition(&a, &[stranger]), &["different fields"]);
    Ok(())
}

#[test]
fn what_cannot_be_checked_does_not_pass() -> Result<()> {
    let field = NumberField::new("x^2 - 2")?;
    let (zero, three, cancelled) = (field.element(0)?, field.element(3)?, Deadline::never());
    failure_of(|| assert_length(&zero, Length::One), &["cannot check", "zero"]);
    cancelled.cancel();
    failure_of(|| cancelled.run(|| assert_length(&three, Length::Two)), &["cannot check", "undecided"]);
    Ok(())
}
