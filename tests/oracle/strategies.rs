//! What the strategies cover, and how far they shrink.

use proptest::prelude::{Just, Strategy, prop_assert};
use proptest::strategy::ValueTree;
use proptest::test_runner::{TestError, TestRunner};
use std::collections::BTreeSet;
use sumsq::Length::{Four, Infinite, One, Three, Two};
use sumsq::oracle::{bounded_function_field_elements, bounded_number_field_elements};
use sumsq::oracle::{elements, form_pairs, forms, forms_with_values, places, places_with_elements};
use sumsq::oracle::{function_field_elements, function_fields, number_field_elements, number_fields};
use sumsq::oracle::{orders, positive_elements, quadratic_fields};
use sumsq::prelude::*;
use sumsq::{FunctionField, NumberField, Order, PlaceKind, Sign};

fn seen<S: Strategy, T: Ord>(strategy: S, property: impl Fn(S::Value) -> T) -> Vec<T> {
    let mut runner = TestRunner::deterministic();
    let values = (0..300).map(|_| property(strategy.new_tree(&mut runner).unwrap().current()));
    values.collect::<BTreeSet<_>>().into_iter().collect()
}

fn smallest<S: Strategy>(strategy: S, is_wanted: impl Fn(&S::Value) -> bool) -> S::Value {
    let outcome = TestRunner::deterministic().run(&strategy, |value| {
        prop_assert!(!is_wanted(&value));
        Ok(())
    });
    let Err(TestError::Fail(_, value)) = outcome else { panic!("nothing was found") };
    value
}

#[test]
fn fields_have_every_degree_and_level() {
    assert_eq!(seen(number_fields(2..=5), |field| field.degree()), [2, 3, 4, 5]);
    assert_eq!(seen(number_fields(1..=4), |field| field.level().unwrap()), [One, Two, Four, Infinite]);
    assert_eq!(seen(function_fields(0..=3), |field| field.degree()), [1, 2, 3]);
    assert_eq!(seen(function_fields(1..=3), |field| field.level().unwrap()), [One, Two]);
    assert!(seen(function_fields(2..=2), |field| field.constant_field_degree()).contains(&2));
}

#[test]
fn elements_have_every_length() {
    let lengths = seen(number_field_elements(number_fields(1..=4)), |a| a.length().unwrap());
    assert_eq!(lengths, [One, Two, Three, Four, Infinite]);
    assert_eq!(seen(function_field_elements(function_fields(1..=3)), |a| a.length().unwrap()), [One, Two, Three]);
}

#[test]
fn a_given_field_may_have_any_names() {
    let field = NumberField::new("3*t^2 + 1").unwrap();
    assert_eq!(seen(number_field_elements(Just(field)), |a| a.length().unwrap()), [One, Two, Three]);
    let field = FunctionField::builder(27).modulus("w^3 + 2*w + 1").equation("v^2 = t^3 + w").build().unwrap();
    let has_every_name = |a: sumsq::function_field::Element| "tvw".chars().all(|name| a.to_string().contains(name));
    assert!(seen(function_field_elements(Just(field)), has_every_name).contains(&true));
}

#[test]
fn failures_shrink_to_small_cases() {
    let a = smallest(number_field_elements(number_fields(1..=6)), |a| a.to_rational().is_none());
    assert_eq!((a.field().degree(), a.to_string().len() <= 2), (2, true), "{a:?}");
    let a = smallest(function_field_elements(function_fields(1..=4)), |a| a.to_string().contains('y'));
    assert_eq!((a.field().q(), a.field().degree(), a.to_string().len() <= 5), (3.into(), 2, true), "{a:?}");
}

/// One bound serves for both kinds of field.
fn forms_have_every_answer<K: GlobalField>(fields: impl Strategy<Value = K> + Clone) {
    assert_eq!(seen(forms(fields.clone(), 0..=3), |form| form.dimension()), [1, 2, 3]);
    assert_eq!(seen(forms(fields.clone(), 12..=12), |form| form.dimension()), [12]);
    assert_eq!(seen(forms(fields.clone(), 3..=4), |form| form.anisotropic_dimension().unwrap()), [0, 1, 2, 3, 4]);
    let shapes =
        seen(forms(fields.clone(), 2..=4), |form| (form.as_diagonal().is_some(), form.rank() < form.dimension()));
    assert_eq!(shapes.len(), 4);
    let values =
        seen(forms_with_values(fields.clone(), 2..=3), |(form, a)| (a.is_zero(), form.represents(&a).unwrap()));
    assert_eq!(values.len(), 4);
    let relations = seen(form_pairs(fields, 2..=4), |(f, g)| {
        (f.dimension() == g.dimension(), f.is_similar(&g).unwrap(), f.is_isometric(&g).unwrap())
    });
    assert_eq!(relations, [(true, false, false), (true, true, false), (true, true, true)]);
}

#[test]
fn forms_of_both_kinds_have_every_answer() {
    forms_have_every_answer(number_fields(1..=2));
    forms_have_every_answer(function_fields(1..=2));
}

#[test]
fn places_have_every_kind_and_both_symbols() {
    let kinds = seen(places(number_fields(2..=3)), |place| format!("{:?}", place.kind()));
    assert_eq!(kinds, ["Complex", "Dyadic", "Odd", "Real"]);
    let field = NumberField::new("t^2 + 7").unwrap();
    assert_eq!(
        seen(places(Just(field)), |place| (place.kind() == PlaceKind::Dyadic).then(|| place.to_string())).len(),
        3
    );
    let symbols = seen(places_with_elements(function_fields(1..=2)), |(place, [a, b])| {
        (place.is_infinite(), place.hilbert_symbol(&a, &b).unwrap() == Sign::Minus)
    });
    assert_eq!(symbols.len(), 4);
}

#[test]
fn values_of_one_field_shrink_together() {
    let [a, b, c] = smallest(elements(number_fields(1..=5)), |[a, b, _]| a.to_rational().is_none() && a != b);
    assert!(a.field() == c.field() && a.field().degree() == 2 && format!("{a}{b}{c}").len() == 3, "{a:?} {b:?} {c:?}");

    let (place, [a, b]) = smallest(places_with_elements(number_fields(1..=4)), |(place, [a, b])| {
        place.kind() == PlaceKind::Odd && place.hilbert_symbol(a, b) == Ok(Sign::Minus)
    });
    assert!(place.field().degree() <= 2 && format!("{a}{b}").len() <= 8, "{place:?} {a:?} {b:?}");

    let form = smallest(forms(function_fields(1..=3), 2..=8), |form| form.rank() > 2);
    assert_eq!((form.field().degree(), form.to_string().as_str()), (1, "<1, 1, 1>"));

    let (f, g) = smallest(form_pairs(number_fields(1..=3), 2..=5), |(f, g)| {
        f.is_similar(g) == Ok(true) && f.is_isometric(g) == Ok(false)
    });
    assert!(f.dimension() == 2 && format!("{f}{g}").len() <= 14, "{f:?} {g:?}");
}

#[test]
fn quadratic_fields_are_those_of_their_range() {
    let radicand = |field: &NumberField| field.element("x^2").unwrap().to_string().parse::<i32>().unwrap();
    assert_eq!(seen(quadratic_fields(-4..=9), |field| radicand(&field)), [-3, -2, -1, 2, 3, 5, 6, 7]);
    assert_eq!(radicand(&smallest(quadratic_fields(i32::MIN..=i32::MAX), |field| field.level() == Ok(Four))), -7);
    assert_eq!(radicand(&smallest(quadratic_fields(100..=100_000), |_| true)), 101);
    assert!(std::panic::catch_unwind(|| drop(quadratic_fields(8..=9))).is_err());
}

#[test]
fn orders_have_every_degree_and_shrink() {
    let is_maximal = |order: &Order| *order == Order::maximal(order.field()).unwrap();
    let kinds = seen(orders(0..=3), |order| (order.field().degree(), is_maximal(&order)));
    assert_eq!(kinds, [(1, true), (2, false), (2, true), (3, false), (3, true)]);
    assert_eq!(smallest(orders(1..=5), |_| true).field().degree(), 1);
    let order = smallest(orders(1..=5), |order| !is_maximal(order));
    assert!(order.discriminant().unwrap() <= 48.into(), "{order:?}");
}

#[test]
fn positive_elements_have_every_length_and_shrink() {
    let lengths = seen(positive_elements(orders(2..=2)), |(order, a)| {
        assert_eq!(a.signs().unwrap(), [Sign::Plus; 2]);
        order.length(&a).unwrap().finite()
    });
    assert_eq!(lengths, [None, Some(1), Some(2), Some(3), Some(4), Some(5)]);
    let (order, a) = smallest(positive_elements(orders(1..=3)), |(_, a)| a.to_string() != "1");
    assert_eq!((order.field().degree(), a.to_string().len()), (1, 1), "{a:?}");
}

#[test]
fn bounded_elements_reach_their_bound_and_shrink() {
    let height = |a: &sumsq::Element| {
        let size = |c: &sumsq::Rational| c.to_string().parse::<i64>().unwrap().abs();
        a.coefficients().unwrap().iter().map(size).max().unwrap()
    };
    assert_eq!(seen(bounded_number_field_elements(number_fields(1..=3), 3), |a| height(&a)), [1, 2, 3]);
    let a = smallest(bounded_number_field_elements(number_fields(1..=4), 1000), |a| height(a) >= 17);
    assert_eq!((a.field().degree(), height(&a)), (1, 17));

    let degree = |a: &sumsq::function_field::Element| -a.field().infinite_places().unwrap()[0].valuation(a).unwrap();
    let polynomials = || bounded_function_field_elements(function_fields(1..=1), 3);
    assert_eq!(seen(polynomials(), |a| degree(&a)), [0, 1, 2, 3]);
    assert_eq!(degree(&smallest(polynomials(), |a| degree(a) >= 2)), 2);
}
