//! What the strategies cover, and how far they shrink.

use proptest::prelude::{Just, Strategy, prop_assert};
use proptest::strategy::ValueTree;
use proptest::test_runner::{TestError, TestRunner};
use std::collections::BTreeSet;
use sumsq::Length::{Four, Infinite, One, Three, Two};
use sumsq::oracle::{function_field_elements, function_fields, number_field_elements, number_fields};
use sumsq::{FunctionField, NumberField};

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
