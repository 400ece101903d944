//! Requests in small orders of totally real fields.

use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::oracle::case::Case;
use crate::orders::WrittenOrder;
use crate::pari::Random;
use crate::protocol::internals::{Key, Op};
use crate::{Element, GlobalField, NumberField};
use std::ops::RangeInclusive;

/// By degree: a trace at which a survey has some thousands of elements.
const TRACES: [u64; 8] = [300, 120, 60, 48, 45, 42, 42, 40];

const GENERATORS: [&[&str]; 4] = [&["x"], &["2*x"], &["3*x"], &["2*x", "x^2"]];

/// That of a real symmetric tridiagonal matrix, so its roots are real. It may be reducible.
fn characteristic_polynomial(random: &mut Random, degree: usize) -> Vec<i64> {
    let (mut earlier, mut last) = (Vec::new(), vec![1]);
    for _ in 0..degree {
        let (diagonal, square) = (random.within(1), 1 + random.below(if degree == 2 { 40 } else { 3 }) as i64);
        let at = |polynomial: &[i64], power: usize| polynomial.get(power).copied().unwrap_or(0);
        let next = |power: usize| {
            at(&last, power.wrapping_sub(1)) - diagonal * at(&last, power) - square * at(&earlier, power)
        };
        (earlier, last) = (last.clone(), (0..=last.len()).map(next).collect());
    }
    last
}

/// A case, and how it was made.
pub fn request(random: &mut Random, degrees: &RangeInclusive<usize>, op: Op) -> Result<(Case, String)> {
    let (least, most) = (*degrees.start(), TRACES.len().min(*degrees.end()));
    if least > most || !op.takes(Key::Order) {
        let cause =
            format!("cases in orders have the ops length, decompose and order, and degree at most {}", TRACES.len());
        return Err(Error::InvalidArgument(cause));
    }
    let degree = least + random.below((most - least + 1) as u64) as usize;
    let field = NumberField::from_coefficients(characteristic_polynomial(random, degree))?;
    let case = Case::default().with("op", op).with("field", field.to_string());
    let (case, written, family) = match random.below(2) == 0 || degree == 1 {
        true => (case.with("order", "maximal"), WrittenOrder::Maximal, "the ring of integers"),
        false => {
            let generators: Vec<String> = random.choose(&GENERATORS).iter().map(|&text| text.into()).collect();
            (case.with("order", &generators), WrittenOrder::Generators(generators), "an order by generators")
        }
    };
    let (order, trace) = (written.in_field(&field)?, TRACES[degree - 1] / 2 + random.below(TRACES[degree - 1] / 2));
    if op == Op::Order {
        return Ok((case.with("trace", trace), family.into()));
    }
    let survey = order.survey(trace)?;
    let length = 1 + random.below(survey.counts().len() as u64) as usize;
    let mut one_of = |length| {
        let elements: Vec<Element> = survey.elements(length)?;
        Ok::<_, Error>(elements[random.below(elements.len() as u64) as usize].clone())
    };
    let (a, longest, other) = (one_of(length)?, one_of(survey.counts().len())?, one_of(1)?);
    let small = field.dot(&order.basis(), &(0..degree).map(|_| field.element(random.within(1))).try_vec()?)?;
    let (recipe, element) = match random.below(8) {
        0 | 1 => ("of the largest length in a survey", Ok(longest)),
        2 => ("a sum of squares, less a square", a - other),
        3 => ("a sum of squares, moved a little", a + small),
        4 => ("a sum of squares, times a square", a * other),
        _ => ("from a survey", Ok(a)),
    };
    Ok((case.with("element", super::elements::nonzero(element?)?), format!("{family}; {recipe}")))
}
