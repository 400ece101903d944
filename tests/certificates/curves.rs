//! Length 2 in function fields where -1 is not a square.

use crate::function;
use std::time::Duration;
use sumsq::function_field::{Element, FunctionField};
use sumsq::{Cause, Deadline, Error, Length};

/// Sums of two squares in every field: integral, with poles, and with repeated zeros.
const ELEMENTS: [&str; 3] = [
    "((x*y + 1)^2 + (y + x^2)^2) * (y^2 + (x + 1)^2)",
    "((y + x)^2 + x^4) / ((y - 1)^2 + x^2*y^2)",
    "-((x + y + 1)^2 + y^4)^3 * y^2",
];

fn assert_certified(a: &Element) {
    assert_eq!(a.certificate().unwrap().verify().unwrap(), Length::Two, "{a:?}");
}

fn assert_all_certified(fields: &[(&str, &str)]) {
    for (q, equation) in fields {
        ELEMENTS.iter().for_each(|element| assert_certified(&function(q, equation, element)));
    }
}

#[test]
fn quadratic_fields_are_decomposed_for_every_q_and_genus() {
    assert_all_certified(&[
        ("3", "y^2 = x^3 + 2*x + 2"),
        ("7", "y^2 = -x^8 + x + 3"),
        ("27", "y^2 + x*y = x^5 + 1"),
        ("11", "y^2 = x^2 * (x + 1)^3 * (x^2 + 1)"),
        ("19", "(x^3 + 2)*y^2 + x*y + x^4 + 5"),
        ("10007", "y^2 = x^15 + x + 1"),
        ("10007", "x^2 = y^5 + y + 1"),
        ("2^127 - 1", "y^2 = x^3 + 7"),
    ]);
}

#[test]
fn a_polynomial_of_odd_degree_is_two_squares_when_infinity_is_inert() {
    for (q, equation) in [("3", "y^2 = -x^4 + x + 2"), ("2^61 - 1", "y^2 = -x^6 + x - 1")] {
        assert_certified(&function(q, equation, "x"));
    }
}

#[test]
fn fields_of_higher_degree_are_decomposed() {
    assert_all_certified(&[
        ("3", "x^3*y + y^3 + x"),
        ("7", "y^4 = x^5 + x + 1"),
        ("27", "y^3 = y + x^2*y^2 + x^3 + x"),
        // Wild ramification, singular points, and a leading coefficient that vanishes.
        ("3", "y^3 - y = x^5"),
        ("7", "y^4 + x*y^2 + x^2 + x^5*y + x^6"),
        ("11", "y^3 = x^4 * (x + 1)^2 * (x + 2)"),
        ("3", "(x^4 + x)*y^3 + y + x^3 + 2"),
        // Inseparable in y.
        ("3", "y^6 + x*y^3 + x^4 + x + 1"),
        // The constant field has degree 3.
        ("7", "y^3 = 2"),
        ("3", "(y^2 + x^3 + x)^3 + 2*(y^2 + x^3 + x) + 1"),
        // Genus 1 and genus 0.
        ("1019", "x^3 + y^3 = 5"),
        ("2^61 - 1", "x^3 + y^3 = 3*x*y"),
    ]);
}

#[test]
fn every_small_element_of_length_two_is_decomposed() {
    let field = FunctionField::new(3, "y^3 + x*y + x^4 + 1").unwrap();
    let monomials = ["1", "x", "y", "x^2", "x*y"];
    let mut decomposed = 0;
    for digits in 1..3_u32.pow(5) {
        let term = |(place, monomial): (u32, _)| format!("{}*{monomial}", digits / 3_u32.pow(place) % 3);
        let a = field.element((0..).zip(monomials).map(term).collect::<Vec<_>>().join(" + ")).unwrap();
        if a.length().unwrap() == Length::Two {
            assert_certified(&a);
            decomposed += 1;
        }
    }
    assert!(decomposed > 10, "{decomposed}");
}

#[test]
fn terms_repeat_and_are_no_longer_than_a_large_element() {
    let element = "((x^20*y + (x + 1)^21)^2 + (x^19 + y)^2) * ((x + 2)^40 + y^2)";
    for equation in ["y^2 = x^5 + x + 1", "y^3 + x*y + x^4 + 1"] {
        let a = function("11", equation, element);
        let found = a.decompose().unwrap();
        assert!(found.terms.iter().all(|term| term.to_string().len() < a.to_string().len()), "{found:?}");
        assert_eq!(function("11", equation, element).decompose().unwrap(), found);
    }
}

#[test]
fn a_large_group_or_element_is_unsupported_with_the_length_known() {
    for (q, equation, element) in [
        ("19", "y^3 = x^7 + x + 3", ELEMENTS[0]),
        ("2^61 - 1", "x^3 + y^3 = 5", ELEMENTS[0]),
        ("2^61 - 1", "x^3 + y^3 = 3*x*y", "((x + y)^2 + 1)^131 * (y^2 + 4)"),
    ] {
        let a = function(q, equation, element);
        assert!(matches!(a.decompose(), Err(Error::Unsupported { length: Some(Length::Two), .. })), "{a:?}");
        assert_eq!(a.explain().unwrap().length, Length::Two);
    }
}

#[test]
fn a_deadline_stops_the_search() {
    let a = function("251", "x^3*y + y^3 + x", ELEMENTS[1]);
    assert!(matches!(Deadline::after(Duration::from_millis(300)).run(|| a.decompose()), Err(Error::Undecided(known))
        if (known.at_least, known.at_most, known.cause) == (Length::Two, Length::Two, Cause::Timeout)));
}
