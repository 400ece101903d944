//! Strategies for orders and their elements.

use super::cone::is_totally_positive;
use super::generate::orders::{HIGHEST_DEGREE, order};
use super::orders::order_of;
use super::strategies::draw;
use super::trees::Descent;
use crate::gather::TryVec;
use crate::{Element, GlobalField, Order, Result};
use proptest::collection::vec;
use proptest::prelude::Strategy;
use proptest::strategy::NewTree;
use proptest::test_runner::TestRunner;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// Orders of totally real fields with a degree in this range, up to 8. About half are given by generators, and most of
/// those are not maximal. They shrink to smaller fields, and to the ring of integers.
///
/// # Panics
/// If the range holds no degree from 1 to 8.
///
/// ```
/// use proptest::prelude::*;
/// use sumsq::oracle::orders;
///
/// proptest!(|(order in orders(2..=2))| {
///     prop_assert!(order.survey(40)?.pythagoras_at_least() <= 5);
/// });
/// ```
pub fn orders(degrees: RangeInclusive<usize>) -> impl Strategy<Value = Order> + Clone {
    let served = *degrees.start().max(&1)..=*degrees.end().min(&HIGHEST_DEGREE);
    assert!(!served.is_empty(), "orders are drawn in the degrees 1 to {HIGHEST_DEGREE}, and none is in {degrees:?}");
    Orders(served)
}

/// An order, and a small totally positive element of it. Many are sums of squares there, and the others lie near one.
/// They shrink together. For one order, pass `Just(order)`.
///
/// ```
/// use proptest::prelude::*;
/// use sumsq::oracle::{orders, positive_elements};
///
/// proptest!(|((order, a) in positive_elements(orders(1..=2)))| {
///     if let Some(length) = order.length(&a)?.finite() {
///         prop_assert!(a.length()?.finite().unwrap() <= length);
///     }
/// });
/// ```
pub fn positive_elements(orders: impl Strategy<Value = Order>) -> impl Strategy<Value = (Order, Element)> {
    let coordinates = |bound: i64| vec(-bound..=bound, 0..=HIGHEST_DEGREE);
    (orders, coordinates(1), vec(coordinates(2), 1..=5)).prop_filter_map("out of reach", |(order, shift, terms)| {
        near_squares(&order, &shift, &terms).ok().map(|a| (order, a))
    })
}

/// The sum of the squares and the shift. If that is not totally positive, the shift is left out, and 1 stands in for 0.
fn near_squares(order: &Order, shift: &[i64], terms: &[Vec<i64>]) -> Result<Element> {
    let (field, basis) = (order.field(), order.basis());
    let element = |coordinates: &[i64]| field.sum(basis.iter().zip(coordinates).map(|(b, &c)| b * c).try_vec()?);
    let terms = terms.iter().map(|term| element(term)).try_vec()?;
    let sum = field.dot(&terms, &terms)?;
    let moved = (&sum + element(shift)?)?;
    if is_totally_positive(&moved)? {
        return Ok(moved);
    }
    if sum.is_zero() { field.one() } else { Ok(sum) }
}

#[derive(Debug, Clone)]
struct Orders(RangeInclusive<usize>);

impl Strategy for Orders {
    type Tree = Descent<Order>;
    type Value = Order;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let start = draw(runner, |random| order(random, &self.0, HIGHEST_DEGREE).ok())?.1;
        let degrees = self.0.clone();
        Ok(Descent::new(
            start,
            Arc::new(move |case| {
                let order = order_of(case).filter(|order| degrees.contains(&order.field().degree()))?;
                // Z is written with a variable too, so that `x` can be read in every field.
                match order.field().variable() {
                    Some(_) => Some((case.clone(), order)),
                    None => {
                        Some(case.clone().with("field", "x")).and_then(|case| Some((case.clone(), order_of(&case)?)))
                    }
                }
            }),
        ))
    }
}
