//! Orders, and the length of one element.

use crate::order;
use std::time::Duration;
use sumsq::IntegralLength::{self, Finite, Infinite};
use sumsq::oracle::assert_integral_decomposition;
use sumsq::{Deadline, Error, IntegralReason, Length, NumberField, Order, Result, Route};

fn assert_lengths(order: &Order, cases: &[(&str, IntegralLength)]) -> Result<()> {
    for &(text, length) in cases {
        let a = order.field().element(text)?;
        let found = order.decompose(&a)?;
        assert_eq!((found.length, order.length(&a)?), (length, length), "{text} in {order:?}");
        if length != Infinite {
            assert_integral_decomposition(order, &a, &found.terms);
        }
    }
    Ok(())
}

#[test]
fn published_elements_have_their_lengths() -> Result<()> {
    assert_lengths(&order("Q(√6)", &[])?, &[("10 + 2√6", Finite(4)), ("6", Finite(1)), ("7 + 2√6", Finite(1))])?;
    assert_lengths(&order("Q(√13)", &[])?, &[("12 + 2√13", Finite(5))])?;
    assert_lengths(&"Z[√5]".parse()?, &[("9 + 2√5", Finite(4)), ("3 + √5", Infinite)])?;
    let seven = "7 + (1 + √10)^2 + (1 + √11)^2 + ((√10 + √110)/2)^2";
    assert_lengths(&order("Q(√10, √11)", &[])?, &[(seven, Finite(7))])?;
    assert_lengths(&"Z".parse()?, &[("4^30*(8*10^40 + 7)", Finite(4)), ("-1", Infinite), ("10^60 + 1", Finite(2))])
}

#[test]
fn squares_of_units_change_nothing() -> Result<()> {
    // The values of an element need a basis of their own from about the second power on.
    for power in [-300, -2, -1, 0, 1, 2, 3, 4, 11, 24, 25, 700] {
        let times_unit = |text: &str| format!("({text})*((3 + √13)/2)^(2*{power})");
        let cases = [(&*times_unit("12 + 2√13"), Finite(5)), (&*times_unit("4 + √13"), Infinite)];
        assert_lengths(&order("Q(√13)", &[])?, &cases)?;
    }
    Ok(())
}

#[test]
fn cancellation_in_the_generator_changes_nothing() -> Result<()> {
    for shift in ["10^8", "10^17", "10^400"] {
        let order = order(&format!("(x - {shift})^2 - 6"), &["x"])?;
        assert_lengths(&order, &[(&format!("10 + 2*(x - {shift})"), Finite(4))])?;
        assert_eq!(order.survey(160)?.counts(), [51, 526, 719, 24]);
    }
    assert_lengths(&order("9*x^2 - 6", &[])?, &[("10 + 6*x", Finite(4))])
}

/// Only one term can give the coefficient of x, and what it leaves is an integer. The norms lie on both sides of 2^124.
#[test]
fn a_rest_that_is_tiny_at_one_place_is_settled_exactly() -> Result<()> {
    for m in ["1000", "2^50", "2^59", "2^60", "2^64", "2^70", "10^200"] {
        let plus = |rest: i32| format!("({m} - 3 + x)^2 + {rest}");
        let cases = [(&*plus(7), Finite(5)), (&*plus(0), Finite(1)), (&*plus(-1), Infinite), (&*plus(-9), Infinite)];
        assert_lengths(&order(&format!("x^2 - ({m})^2 - 2"), &["x"])?, &cases)?;
    }
    Ok(())
}

#[test]
fn each_reason_is_given() -> Result<()> {
    let order = order("x^2 - 6", &[])?;
    let reason = |text| Ok::<_, Error>(order.decompose(&order.field().element(text)?)?.reason);
    assert!(matches!(reason("2 + 2*x")?, IntegralReason::Sign { place, .. } if place.contains("-2.449")));
    assert_eq!((reason("3 + x")?, reason("2")?), (IntegralReason::ClassModuloTwo, IntegralReason::LengthInField));
    // They are 1, 2 and 1 + x.
    assert!(matches!(reason("10 + 2*x")?, IntegralReason::Search { candidates: 3, .. }));
    assert!(matches!(reason("5 + 2*x")?, IntegralReason::Search { candidates: 0, .. }));
    Ok(())
}

#[test]
fn bounds_are_those_of_the_order_and_not_of_the_field() -> Result<()> {
    let order = order("x^2 - 6", &[])?;
    let a = order.field().element("(10 + 2*x)*(10^6 + 3)^4")?;
    let Err(Error::Undecided(known)) = order.length(&a) else { panic!("the search is far too long") };
    let (least, most) = known.integral_length.expect("bounds");
    assert!(
        a.length()? == Length::Three && least <= Finite(3) && (most, known.at_most) == (Infinite, Length::Infinite)
    );
    let small = order.field().element("10 + 2*x")?;
    assert!(matches!(Deadline::after(Duration::ZERO).run(|| order.length(&small)), Err(Error::Undecided(_))));
    Ok(())
}

#[test]
fn both_methods_agree_on_an_element() -> Result<()> {
    let field = NumberField::new("x^2 - 13")?.with_route(Route::CrossCheck);
    let cases = [("12 + 2*x", Finite(5)), ("-3", Infinite), ("x", Infinite), ("3*((3 + x)/2)^80", Finite(3))];
    assert_lengths(&Order::maximal(&field)?, &cases)
}

#[test]
fn an_order_is_the_ring_that_its_generators_span() -> Result<()> {
    assert_eq!(order("x^2 - 5", &["(1 + x)/2", "0", "7"])?, order("x^2 - 5", &[])?);
    assert_eq!(order("x^2 - 2", &["4*x", "6*x"])?, order("x^2 - 2", &["2*x + 1"])?);
    let discriminants =
        ["Z[√2, √3]", "ZZ[√2 + √3]", "ℤ[(√2 + √6)/2]"].map(|text| text.parse::<Order>()?.discriminant());
    assert_eq!(discriminants, [9216, 147_456, 2304].map(|number| Ok(number.into())));
    Ok(())
}

#[test]
fn faults_name_their_cause() -> Result<()> {
    let (ring, other) = ("Z[√5]".parse::<Order>()?, NumberField::new("x^2 - 5")?);
    let length = |text| ring.length(&ring.field().element(text)?).map(drop);
    for (outcome, kind, cause) in [
        (length("(3 + √5)/2"), "invalid_argument", "does not lie in Z[sqrt(5)]"),
        (length("1/4"), "invalid_argument", "not an algebraic integer"),
        (length("0"), "zero", "zero"),
        (ring.length(&other.element(1)?).map(drop), "field_mismatch", "different fields"),
        (order("x^2 - 2", &["x/2"]).map(drop), "invalid_argument", "not an algebraic integer"),
        (order("Q(√2, √3)", &["√2"]).map(drop), "invalid_argument", "rank 2"),
        (order("x^3 - 2", &[]).map(drop), "unsupported", "totally real"),
        ("Z[i]".parse::<Order>().map(drop), "unsupported", "totally real"),
        ("Z[√2, 1/3]".parse::<Order>().map(drop), "invalid_argument", "1/3"),
        ("Q(√2)".parse::<Order>().map(drop), "invalid_argument", "names no order"),
    ] {
        let error = outcome.unwrap_err();
        assert!(error.kind() == kind && error.to_string().contains(cause), "{error}");
    }
    Ok(())
}

#[test]
fn an_element_outside_the_span_of_its_squares_needs_no_search() -> Result<()> {
    for (field, generators, element) in [
        ("x^2 - 1000003", &[][..], "1000000 + 2*x"),
        ("x^2 - 1000003", &["3*x"], "8000000 + 6*x"),
        // There are too many candidates to list.
        ("x^2 - 10^16 - 7", &["x"], "10^15 + 2*x"),
        ("x^4 - 2*1000005*x^2 + 1000001^2", &["x"], "20000 + 2*x"),
    ] {
        let order = order(field, generators)?;
        let found = order.decompose(&order.field().element(element)?)?;
        assert_eq!(
            (found.length, found.reason),
            (IntegralLength::Infinite, IntegralReason::SpanOfSquares),
            "{element}"
        );
    }
    Ok(())
}

#[test]
fn a_search_waits_for_no_denominator_to_be_factored() -> Result<()> {
    let hard = "((10^40 + 121)*(10^45 + 9))";
    let order = order(&format!("x^2 - 2*{hard}^2"), &[&format!("x/{hard}")])?;
    assert_eq!(order.length(&order.field().element(format!("4 + 2*x/{hard}"))?)?, IntegralLength::Finite(2));
    Ok(())
}

#[test]
fn the_few_irrational_terms_are_tried_first() -> Result<()> {
    // At most one term is irrational, and it is 1 + x. The rest is 4·124999, which needs four squares.
    let order = order("x^2 - 1000003", &[])?;
    assert_eq!(order.length(&order.field().element("1500000 + 2*x")?)?, IntegralLength::Finite(5));
    // Here the searches are long enough to be pruned, and a survey still reaches the elements.
    let order = self::order("x^2 - 10007", &[])?;
    let survey = order.survey(44_000)?;
    for a in (10_000..22_000).step_by(397).flat_map(|n| [0, 2, 14, 90].map(|m| format!("{n} + {m}*x"))) {
        let a = order.field().element(a)?;
        assert_eq!(order.length(&a)?, survey.length_of(&a)?, "{a}");
    }
    Ok(())
}
