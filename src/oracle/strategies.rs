//! Strategies for fields and single elements. They draw as `sumsq vectors` does, and shrink as `sumsq compare` does.

use super::case::Case;
use super::generate::{self, specimen::Specimen};
use super::in_field::single_elements;
use super::trees::Descent;
use crate::pari::Random;
use crate::{Element, FunctionField, NumberField, function_field};
use proptest::prelude::{Strategy, any};
use proptest::strategy::{NewTree, ValueTree};
use proptest::test_runner::{Reason, TestRunner};
use std::ops::RangeInclusive;
use std::sync::Arc;

const LARGEST_Q: u32 = 10007;

/// Number fields with a degree in this range. Some are not monic, and some contain √-1 or √-7,
/// so that every level comes up.
///
/// # Panics
/// If the range holds no positive degree.
///
/// ```
/// use proptest::prelude::*;
/// use sumsq::{Length, oracle::number_fields};
///
/// proptest!(|(field in number_fields(3..=3))| {
///     prop_assert_eq!(field.pythagoras_number()?, Length::Four);
/// });
/// ```
pub fn number_fields(degrees: RangeInclusive<usize>) -> impl Strategy<Value = NumberField> + Clone {
    // Q is written with a variable too, so that `x` can be read in every field.
    Fields::new(
        degrees,
        |field: NumberField| if field.variable().is_some() { Some(field) } else { NumberField::new("x").ok() },
    )
}

/// The fields of x² - d, for the squarefree d in this range other than 1. They shrink to smaller |d| within it.
///
/// # Panics
/// If the range holds no such d.
///
/// ```
/// use proptest::prelude::*;
/// use sumsq::{Length, oracle::quadratic_fields};
///
/// proptest!(|(field in quadratic_fields(-500..=-2))| {
///     prop_assert!([Length::Two, Length::Four].contains(&field.level()?));
/// });
/// ```
pub fn quadratic_fields(radicands: RangeInclusive<i32>) -> impl Strategy<Value = NumberField> + Clone {
    assert!(radicands.clone().any(is_radicand), "no quadratic field has its squarefree d in {radicands:?}");
    QuadraticFields(radicands)
}

/// Nonzero elements of these fields, which shrink together with their field. Many are sums of
/// squares, so that every length comes up. For one field, pass `Just(field)`.
///
/// ```
/// use proptest::prelude::*;
/// use sumsq::oracle::{assert_length, number_field_elements, number_fields};
///
/// proptest!(|(a in number_field_elements(number_fields(1..=3)))| {
///     assert_length(&(1 / &a)?, a.length()?);
/// });
/// ```
pub fn number_field_elements(fields: impl Strategy<Value = NumberField>) -> impl Strategy<Value = Element> {
    single_elements(fields)
}

/// Function fields with a degree over F_q(x) in this range, for q from 3 to 10007. Degree 1 is
/// F_q(x). Some are singular or not monic, and some have a constant field larger than F_q.
///
/// # Panics
/// If the range holds no positive degree.
///
/// ```
/// use proptest::prelude::*;
/// use sumsq::{Length, oracle::function_fields};
///
/// proptest!(|(field in function_fields(1..=3))| {
///     prop_assert!(field.level()? <= Length::Two);
/// });
/// ```
pub fn function_fields(degrees: RangeInclusive<usize>) -> impl Strategy<Value = FunctionField> + Clone {
    Fields::new(degrees, |field: FunctionField| {
        let is_plain = field.degree() > 1 || field.notation().generator.is_none();
        (is_plain && field.q() <= LARGEST_Q.into()).then_some(field)
    })
}

/// Nonzero elements of these fields, which shrink together with their field. Some have poles, and
/// many are sums of squares. For one field, pass `Just(field)`.
///
/// ```
/// use proptest::prelude::*;
/// use sumsq::oracle::{function_field_elements, function_fields};
///
/// proptest!(|(a in function_field_elements(function_fields(1..=2)))| {
///     prop_assert!(a.length()? <= a.field().pythagoras_number()?);
/// });
/// ```
pub fn function_field_elements(
    fields: impl Strategy<Value = FunctionField>,
) -> impl Strategy<Value = function_field::Element> {
    single_elements(fields)
}

#[derive(Debug, Clone)]
struct Fields<K> {
    degrees: RangeInclusive<usize>,
    /// Refuses or respells what the strategy's documentation does not promise.
    admit: fn(K) -> Option<K>,
}

impl<K: Specimen> Fields<K> {
    fn new(degrees: RangeInclusive<usize>, admit: fn(K) -> Option<K>) -> Self {
        let positive = *degrees.start().max(&1)..=*degrees.end();
        assert!(!positive.is_empty(), "no field has a degree in {degrees:?}");
        Self { degrees: positive, admit }
    }

    fn described(&self, field: K) -> Option<(Case, K)> {
        (self.admit)(field).filter(|field| self.degrees.contains(&field.degree())).map(|field| (field.to_case(), field))
    }
}

impl<K: Specimen> Strategy for Fields<K> {
    type Tree = Descent<K>;
    type Value = K;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let start = draw(runner, |random| {
            let (_, (_, field)) = generate::field(random, &self.degrees).ok()??;
            self.described(field)
        })?;
        let fields = self.clone();
        Ok(Descent::new(start, Arc::new(move |case| fields.described(K::of(case)?))))
    }
}

fn is_radicand(d: i32) -> bool {
    let size = d.unsigned_abs();
    d != 0 && d != 1 && (2..=size.isqrt()).all(|root| !size.is_multiple_of(root * root))
}

#[derive(Debug, Clone)]
struct QuadraticFields(RangeInclusive<i32>);

impl QuadraticFields {
    /// d is written as an element, for which the shrinker has most ideas.
    fn described(&self, d: i32) -> Option<(Case, NumberField)> {
        let d = Some(d).filter(|d| self.0.contains(d) && is_radicand(*d))?;
        Some((Case::default().with("element", d), NumberField::from_coefficients([-i64::from(d), 0, 1]).ok()?))
    }
}

impl Strategy for QuadraticFields {
    type Tree = Descent<NumberField>;
    type Value = NumberField;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let (least, count) = (*self.0.start(), u64::from(self.0.end().abs_diff(*self.0.start())) + 1);
        let start = draw(runner, |random| self.described(least.wrapping_add_unsigned(random.below(count) as u32)))?;
        let fields = self.clone();
        Ok(Descent::new(start, Arc::new(move |case| fields.described(case.text("element")?.parse().ok()?))))
    }
}

/// Draws from a seed of the runner's, until a draw is of use.
pub fn draw<T>(runner: &mut TestRunner, mut attempt: impl FnMut(&mut Random) -> Option<T>) -> Result<T, Reason> {
    let mut random = Random::new(any::<u64>().new_tree(runner)?.current());
    loop {
        match attempt(&mut random) {
            Some(value) => return Ok(value),
            None => runner.reject_local("reducible, or zero")?,
        }
    }
}
