//! The values of definite forms.

use crate::cone::cross_checked;
use crate::order;
use sumsq::{Element, NumberField, Obstacle, Order, QuadraticEquation, QuadraticForm, Result};

fn form(order: &Order, text: &str) -> Result<QuadraticForm<NumberField>> {
    QuadraticForm::parse(order.field(), text)
}

fn small(order: &Order, random: &mut fastrand::Rng, most: i64) -> Result<Element> {
    order.basis().iter().try_fold(order.field().element(0)?, |sum, b| sum + (b * random.i64(-most..=most))?)
}

/// A sum of squares of linear forms, plus one of the variables. Some have entries with halves, and some are far from reduced.
fn random_form(order: &Order, random: &mut fastrand::Rng, linear: &str) -> Result<(Vec<&'static str>, String)> {
    let names = ["u", "v", "w", "z"][..random.usize(1..=(6 / order.field().degree()).min(4))].to_vec();
    let mut terms: Vec<String> = names.iter().map(|name| format!("{}*{name}^2", random.u8(1..4))).collect();
    for _ in 0..random.u8(..3) {
        let linear = names.iter().map(|name| Ok(format!("({})*{name}", small(order, random, 1)?)));
        terms.push(format!("({})^2", linear.collect::<Result<Vec<_>>>()?.join(" + ")));
    }
    let mut text = terms.join(" + ") + linear;
    if names.len() > 1 && random.bool() {
        text = (text + " + u*v").replace('u', &format!("(u + ({})*v)", small(order, random, 1000)?));
    }
    Ok((names, text))
}

#[test]
fn counts_agree_with_the_trace_lattice_and_planted_solutions_are_found() -> Result<()> {
    let (mut random, mut counts) = (fastrand::Rng::with_seed(29), Vec::new());
    let orders: [(&str, &[&str]); 5] =
        [("x", &[]), ("x^2 - 5", &[]), ("x^2 - 10", &[]), ("x^2 - 2", &["3*x"]), ("x^3 - 3*x - 1", &[])];
    for (field, generators) in orders.into_iter().cycle().take(100) {
        let order = cross_checked(field, generators)?;
        let linear = if random.bool() { format!(" + ({})/3*u", small(&order, &mut random, 2)?) } else { String::new() };
        let (names, polynomial) = random_form(&order, &mut random, &linear)?;
        let sign = ["1", "-1/7", "(x + 1/2)"][random.usize(..3)];
        let equation =
            |value: &str| QuadraticEquation::parse(order.field(), &format!("{sign}*({polynomial}) = {value}"));
        let mut planted = vec![order.field().element(0)?; names.len()];
        planted[0] = small(&order, &mut random, 1)?;
        let value = equation("0")?.evaluate(&planted)?;
        if !planted[0].is_zero() {
            assert!(order.count_solutions(&equation(&value.to_string())?)?.count > Some(0), "{polynomial} in {field}");
        }
        let other = equation(&format!("{value} + {sign}*{}", random.u8(1..9)))?;
        let found = order.count_solutions(&other)?;
        assert_eq!(order.solve_equation(&other)?.vector.is_ok(), found.count > Some(0));
        counts.extend(found.count);
    }
    assert!(
        counts.iter().filter(|&&count| count == 0).count() > 20
            && counts.iter().filter(|&&count| count > 0).count() > 10
    );
    Ok(())
}

#[test]
fn counts_follow_jacobi() -> Result<()> {
    let integers = order("x", &[])?;
    let count =
        |text: &str, n: i64| integers.count_representations(&form(&integers, text)?, &integers.field().element(n)?);
    let divisors = |n: i64| (1..=n).filter(move |d| n % d == 0);
    for n in [1, 64, 300, 1001] {
        let (four, eight): (i64, i64) =
            (divisors(n).filter(|d| d % 4 != 0).sum(), divisors(n).map(|d| d.pow(3) * (1 - (n + d) % 2 * 2)).sum());
        assert_eq!(count("<1, 1, 1, 1>", n)?.count, Some(8 * four as u128));
        assert_eq!(count("<1, 1, 1, 1, 1, 1, 1, 1>", n)?.count, Some(16 * eight as u128));
    }
    Ok(())
}

#[test]
fn values_on_both_sides_of_what_words_hold_are_solved() -> Result<()> {
    let integers = order("x", &[])?;
    let solve = |text: &str, a: &str| integers.solve(&form(&integers, text)?, &integers.field().element(a)?);
    for value in ["10^12 + 39", "2^58 + 1", "2^60 + 1", "10^30 + 1"] {
        assert!(solve("<1, 2, 5, 6>", value)?.vector.is_ok(), "{value}");
    }
    assert!(solve("<1, 1, 1>", "3*(10^100 + 1)^2*2")?.vector.is_ok());
    // Binary forms go by factoring, on both sides of 2^44.
    for value in ["4000000^2 + 5*3^2", "5000000^2 + 5*3^2", "(10^20 + 1)^2 + 5*(10^19 + 7)^2", "3*7*2^200"] {
        assert!(
            solve("<1, 5>", value)?.vector.is_ok() && solve("u^2 + 2*u*v + 6*v^2", value)?.vector.is_ok(),
            "{value}"
        );
    }
    assert!(solve("<1, 1, 10>", "10^60 + 1")?.vector.is_ok());
    let equation = QuadraticEquation::parse(integers.field(), "2*u^2 + 3*v^2 + 5*z^2 + u*w + 7*w^2 + u = 10^40")?;
    assert!(integers.solve_equation(&equation)?.vector.is_ok());
    assert!(solve("<1, 10^400>", "9*10^400 + 49")?.vector.is_ok());
    assert!(solve("<1, 10^400>", "9*10^400 + 50")?.vector.is_err());
    assert!(solve("<10^50, 3*10^50>", "7*10^50")?.vector.is_ok());
    // Words cannot tell these values apart, and floats can hardly: the two entries differ by 2^64.
    let twins = form(&integers, "<2^130 + 1, 2^130 + 1 + 2^64>")?;
    let count =
        |a: &str| Ok::<_, sumsq::Error>(integers.count_representations(&twins, &integers.field().element(a)?)?.count);
    assert_eq!([count("25*(2^130 + 1) + 9*2^64")?, count("25*(2^130 + 1) + 2^64")?], [Some(4), Some(0)]);
    let golden = order("x^2 - x - 1", &[])?;
    let lopsided = form(&golden, "<x^600, 1, x^-202>")?;
    let count =
        |form, a: &str| Ok::<_, sumsq::Error>(golden.count_representations(form, &golden.field().element(a)?)?.count);
    let plain = form(&golden, "<1, 1, 1>")?;
    assert!(count(&lopsided, "(7 + x)*x^400")? == count(&plain, "7 + x")? && count(&plain, "7 + x")? > Some(0));
    Ok(())
}

#[test]
fn each_no_has_its_reason_and_the_fields_yes_is_never_given() -> Result<()> {
    let integers = order("x", &[])?;
    let solve = |text: &str, a: i64| integers.solve(&form(&integers, text)?, &integers.field().element(a)?);
    assert!(matches!(solve("<1, 1>", -1)?.vector, Err(Obstacle::Sign { .. })));
    assert!(matches!(solve("<1, 1>", 0)?.vector, Err(Obstacle::Sign { .. })));
    assert!(matches!(solve("<1, 1, 1>", 7)?.vector, Err(Obstacle::Place { .. })));
    assert!(matches!(solve("<4, 4>", 1)?.vector, Err(Obstacle::Congruence)));
    assert!(matches!(solve("<1, 1, 10>", 2719)?.vector, Err(Obstacle::Search { .. })));
    assert!(matches!(solve("<1, -2>", 3)?.vector, Err(Obstacle::Place { .. })));
    assert_eq!(solve("<1, -2>", 7).unwrap_err().kind(), "unsupported");
    assert_eq!(solve("<1, 0>", 1).unwrap_err().kind(), "invalid_argument");
    Ok(())
}

#[test]
fn over_z_the_sieve_agrees_with_the_search_and_the_290_theorem_decides() -> Result<()> {
    let (integers, mut random) = (order("x", &[])?, fastrand::Rng::with_seed(290));
    let classes = integers.positive_classes(130)?;
    for _ in 0..12 {
        let form = form(&integers, &random_form(&integers, &mut random, "")?.1)?;
        let all = (1..=130).map(|n| integers.field().element(n).unwrap());
        assert_eq!(
            classes.test(&form)?.missed()?,
            all.filter(|n| !integers.represents(&form, n).unwrap()).collect::<Vec<_>>()
        );
    }
    let last = classes.test(&form(&integers, "p^2 + 2*q^2 + 4*r^2 - p*r - q*r + 29*u^2 + 145*v^2")?)?;
    assert_eq!(
        (last.missed_count(), last.is_universal(), last.truant()),
        (0, Some(false), Some(&integers.field().element(290)?))
    );
    assert_eq!(classes.test(&form(&integers, "<1, 2, 5, 6>")?)?.is_universal(), Some(true));
    // With more variables than are sieved, it misses 2 modulo 4, and 3 modulo 4 below 99.
    assert_eq!(classes.test(&form(&integers, "<1, 4, 4, 4, 4, 4, 99>")?)?.missed_count(), 33 + 24);
    Ok(())
}

#[test]
fn what_a_form_misses_passes_its_cross_check() -> Result<()> {
    let cases: [(_, &[&str], _, _, _, _); 4] = [
        ("x^2 - 2", &[], "<1, 1, 1>", 200, 128, 63),
        ("x^2 - 2", &[], "<1, 1, 2 + x>", 300, 187, 0),
        ("x^2 - 2", &["2*x"], "<1, 2, 1, 1>", 37, 24, 16),
        ("x^3 - 3*x^2 - x + 1", &[], "<1, x^2 + x + 4>", 42, 24, 20),
    ];
    for (field, generators, text, norm, classes, missed) in cases {
        let order = cross_checked(field, generators)?;
        let found = order.universality(&form(&order, text)?, norm)?;
        assert_eq!((found.class_count(), found.missed_count()), (classes, missed));
        assert_eq!(found.is_universal(), (missed > 0).then_some(false));
    }
    Ok(())
}

#[test]
fn a_form_that_could_not_be_universal_is_refused() -> Result<()> {
    let order = order("x^2 - 5", &["x"])?;
    let refusals = [
        ("<1, (3 + x)/2>", "invalid_argument"),
        ("<x, x>", "invalid_argument"),
        ("<1, 0>", "invalid_argument"),
        ("<1, x>", "unsupported"),
    ];
    for (text, kind) in refusals {
        assert_eq!(order.universality(&form(&order, text)?, 10).unwrap_err().kind(), kind, "{text}");
    }
    // An indecomposable refutes, though its norm is past the bound.
    let found = order.universality(&form(&order, "<1, 1, 1, 1>")?, 1)?;
    assert_eq!((found.missed_count(), found.truant(), found.is_universal()), (0, None, Some(false)));
    Ok(())
}
