//! What the assertions let pass, and what they say when they do not.

use std::panic::{AssertUnwindSafe, catch_unwind};
use sumsq::oracle::{assert_decomposition, assert_length, assert_pythagoras_element};
use sumsq::oracle::{assert_hilbert_symbol, assert_isometry, assert_isotropy, assert_ramified_places, assert_solution};
use sumsq::oracle::{assert_indecomposables, assert_integral_solution};
use sumsq::prelude::*;
use sumsq::{Certificate, Claim, Deadline, FunctionField, Length, NumberField, Proof, QuadraticForm, Result, Sign};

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
fn symbols_must_be_right_at_every_place() -> Result<()> {
    let field = NumberField::new("x^2 - 2")?;
    let (a, b, over_seven) = (field.element(-1)?, field.element(7)?, field.places_over(7)?);
    assert_hilbert_symbol(&over_seven[0], &a, &b, Sign::Minus);
    failure_of(
        || assert_hilbert_symbol(&over_seven[0], &a, &b, Sign::Plus),
        &["wrong symbol", "(7, x", "symbol     -1"],
    );
    let [first, second] = [0, 1].map(|index| over_seven[index].clone());
    assert_ramified_places(&a, &b, &[second.clone(), first.clone()]);
    for wrong in [vec![], vec![first.clone(); 2], vec![first.clone(), second, first]] {
        failure_of(|| assert_ramified_places(&a, &b, &wrong), &["wrong ramified places", "(7, x + 3)", "(7, x - 3)"]);
    }
    Ok(())
}

#[test]
fn a_wrong_answer_about_a_form_is_refuted() -> Result<()> {
    let proved = |message: String| Proof::from_json(message.split_once("\n  certificate").unwrap().1)?.verify();
    let field = FunctionField::rational(3)?;
    let form = |text| QuadraticForm::parse(&field, text).unwrap();
    let (anisotropic, isotropic) = (form("<1, 1, x, x>"), form("<1, 1, 1, x>"));
    assert_isotropy(&anisotropic, false);
    assert_isotropy(&isotropic, true);
    let words = ["wrong isotropy", "F_3(x)", "reason"];
    assert_eq!(proved(failure_of(|| assert_isotropy(&anisotropic, true), &words))?.claim, Claim::NotRepresented);
    assert_eq!(proved(failure_of(|| assert_isotropy(&isotropic, false), &words))?.claim, Claim::Represented);

    assert_isometry(&form("<1, 1>"), &form("<2, 2>"), true);
    failure_of(|| assert_isometry(&form("<1, 1>"), &form("<x, x>"), true), &["wrong isometry", "Hasse invariants"]);
    failure_of(|| assert_isometry(&form("<1, 1>"), &form("<2, 2>"), false), &["wrong isometry", "same invariants"]);
    Ok(())
}

#[test]
fn a_solution_must_have_the_value_and_not_be_zero() -> Result<()> {
    let field = NumberField::rationals()?;
    let (form, number) = (QuadraticForm::parse(&field, "<1, 1>")?, |n: i32| field.element(n).unwrap());
    assert_solution(&form, &number(5), Some(&[1, -2].map(number)));
    assert_solution(&form, &number(0), None);
    failure_of(
        || assert_solution(&form, &number(5), Some(&[1, 3].map(number))),
        &["wrong solution", "its value       10"],
    );
    failure_of(|| assert_solution(&form, &number(0), Some(&[0, 0].map(number))), &["zero vector"]);
    failure_of(|| assert_solution(&form, &number(1), Some(&[number(1)])), &["cannot check"]);
    failure_of(|| assert_solution(&form, &number(5), None), &["a solution was missed", r#""kind":"solution""#]);
    Ok(())
}

#[test]
fn what_cannot_be_checked_does_not_pass() -> Result<()> {
    let field = NumberField::new("x^2 - 2")?;
    let (zero, three, cancelled) = (field.element(0)?, field.element(3)?, Deadline::never());
    failure_of(|| assert_length(&zero, Length::One), &["cannot check", "zero"]);
    cancelled.cancel();
    failure_of(|| cancelled.run(|| assert_length(&three, Length::Two)), &["cannot check", "undecided"]);
    let form = QuadraticForm::parse(&field, "<1, 1, -7>")?;
    failure_of(|| cancelled.run(|| assert_isotropy(&form, false)), &["cannot check", "undecided"]);
    Ok(())
}

#[test]
fn indecomposables_may_be_any_of_their_classes() -> Result<()> {
    let order: sumsq::Order = "Z[√2]".parse()?;
    let check = |texts: &[&str]| {
        assert_indecomposables(
            &order,
            &texts.iter().map(|text| order.field().element(text).unwrap()).collect::<Vec<_>>(),
        );
    };
    check(&["(2 + √2)*(1 + √2)^40", "1"]);
    failure_of(|| check(&["1"]), &["2 classes", "[1, 2]"]);
    failure_of(|| check(&["1", "3 + 2√2"]), &["differ by a unit"]);
    failure_of(|| check(&["1", "2"]), &["is the sum of 1 and 1"]);
    failure_of(|| check(&["1", "√2"]), &["not totally positive"]);
    Ok(())
}

#[test]
fn a_solution_in_an_order_must_lie_there() -> Result<()> {
    let order: sumsq::Order = "Z".parse()?;
    let (field, form) = (order.field(), QuadraticForm::parse(order.field(), "<1, 1>")?);
    let check = |value: i32, vector: Option<[&str; 2]>| {
        let vector = vector.map(|texts| texts.map(|text| field.element(text).unwrap()).to_vec());
        assert_integral_solution(&order, &form, &field.element(value).unwrap(), vector.as_deref());
    };
    check(25, Some(["-4", "3"]));
    check(21, None);
    failure_of(|| check(1, Some(["3/5", "4/5"])), &["3/5 is not in the order"]);
    failure_of(|| check(1, Some(["1", "1"])), &["has the value 2"]);
    failure_of(|| check(0, Some(["0", "0"])), &["is zero"]);
    failure_of(|| check(2, None), &["takes 2 at"]);
    Ok(())
}
