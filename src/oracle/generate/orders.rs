//! Requests in small orders of totally real fields.

use super::specimen::Made;
use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::oracle::case::Case;
use crate::orders::WrittenOrder;
use crate::pari::Random;
use crate::protocol::internals::{Key, Op};
use crate::{Element, GlobalField, NumberField, Order};
use std::ops::RangeInclusive;

pub const HIGHEST_DEGREE: usize = 8;

/// By degree: a trace at which a survey has some thousands of elements.
const TRACES: [u64; HIGHEST_DEGREE] = [300, 120, 60, 48, 45, 42, 42, 40];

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

/// Gives a case and how it was made, unless the draw is of no use.
pub type Draw = fn(&mut Random, &RangeInclusive<usize>, Op) -> Result<Option<(Case, String)>>;

/// An order with one of these degrees, up to the highest, and with the keys that describe it.
pub fn order(random: &mut Random, degrees: &RangeInclusive<usize>, highest: usize) -> Result<Made<(Case, Order)>> {
    let (least, most) = (*degrees.start(), highest.min(*degrees.end()));
    if least > most {
        return Err(Error::InvalidArgument(format!("these cases in orders have degree at most {highest}")));
    }
    let degree = least + random.below((most - least + 1) as u64) as usize;
    let field = NumberField::from_coefficients(characteristic_polynomial(random, degree))?;
    let case = Case::default().with("field", field.to_string());
    let (case, written, family) = match random.below(2) == 0 || degree == 1 {
        true => (case.with("order", "maximal"), WrittenOrder::Maximal, "the ring of integers"),
        false => {
            let generators: Vec<String> = random.choose(&GENERATORS).iter().map(|&text| text.into()).collect();
            (case.with("order", &generators), WrittenOrder::Generators(generators), "an order by generators")
        }
    };
    Ok((family, (case, written.in_field(&field)?)))
}

/// An element with the coordinates 0, 1 and -1.
pub fn small(order: &Order, random: &mut Random) -> Result<Element> {
    let field = order.field();
    field.dot(&order.basis(), &(0..field.degree()).map(|_| field.element(random.within(1))).try_vec()?)
}

/// A length, a decomposition or a survey by trace.
pub fn request(random: &mut Random, degrees: &RangeInclusive<usize>, op: Op) -> Result<Option<(Case, String)>> {
    if !op.takes(Key::Order) {
        let ops: Vec<_> = Op::all().filter(|op| op.takes(Key::Order)).map(Op::name).collect();
        return Err(Error::InvalidArgument(format!("cases in orders have the ops {}", ops.join(", "))));
    }
    let (family, (case, order)) = order(random, degrees, HIGHEST_DEGREE)?;
    let (case, half) = (case.with("op", op), TRACES[order.field().degree() - 1] / 2);
    let trace = half + random.below(half);
    if op == Op::Order {
        return Ok(Some((case.with("trace", trace), family.into())));
    }
    let survey = order.survey(trace)?;
    let length = 1 + random.below(survey.counts().len() as u64) as usize;
    let mut one_of = |length| {
        let elements: Vec<Element> = survey.elements(length)?;
        Ok::<_, Error>(elements[random.below(elements.len() as u64) as usize].clone())
    };
    let (a, longest, other) = (one_of(length)?, one_of(survey.counts().len())?, one_of(1)?);
    let small = small(&order, random)?;
    let (recipe, element) = match random.below(8) {
        0 | 1 => ("of the largest length in a survey", Ok(longest)),
        2 => ("a sum of squares, less a square", a - other),
        3 => ("a sum of squares, moved a little", a + small),
        4 => ("a sum of squares, times a square", a * other),
        _ => ("from a survey", Ok(a)),
    };
    Ok(Some((case.with("element", super::elements::nonzero(element?)?), format!("{family}; {recipe}"))))
}
