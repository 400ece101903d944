//! Requests about the totally positive elements of small orders: indecomposables, surveys by norm, and definite forms.
//! They are small enough for the plain methods.

use super::orders::{self, small};
use super::specimen::Made;
use crate::gather::TryVec;
use crate::oracle::case::Case;
use crate::oracle::cone::is_totally_positive;
use crate::pari::Random;
use crate::protocol::internals::Op;
use crate::{Element, GlobalField, Order, QuadraticForm, Rational, Result};
use std::ops::RangeInclusive;

pub const OPS: [Op; 5] = [Op::Indecomposables, Op::Order, Op::Represents, Op::Solve, Op::Universal];

/// By degree: the greatest discriminant of an order, and the most variables of a form.
const LIMITS: [(u32, u64); 5] = [(1, 5), (1_500, 4), (3_000, 3), (12_000, 2), (200_000, 2)];

/// The norm of a value is at most so many times the discriminant, and so much more. That bounds the number of its vectors.
const NORM_PER_DISCRIMINANT: u32 = 8;
const SPARE_NORM: u32 = 60;

pub fn request(random: &mut Random, degrees: &RangeInclusive<usize>, op: Op) -> Result<Option<(Case, String)>> {
    let (family, (case, order)) = orders::order(random, degrees, LIMITS.len())?;
    let ((max_discriminant, max_rank), case) = (LIMITS[order.field().degree() - 1], case.with("op", op));
    // Z is never too large, so it would come up too often.
    if order.discriminant()? > max_discriminant.into() || (order.field().degree() == 1 && random.below(4) > 0) {
        return Ok(None);
    }
    let rank = max_rank - random.below(max_rank).min(random.below(max_rank));
    let made = match op {
        Op::Order => Some(("by norm", case.with("norm", 10 + random.below(200)))),
        Op::Indecomposables if random.below(3) > 0 => Some(("all of them", case)),
        Op::Indecomposables => {
            let a = (positive(&order, random)? * positive(&order, random)?)?;
            Some(("a product near the boundary", case.with("element", a)))
        }
        Op::Universal => {
            let (recipe, (case, _)) = form(&order, random, rank as usize, case)?;
            Some((recipe, case.with("norm", 2 + random.below(40))))
        }
        Op::Solve if random.below(3) == 0 => equation(&order, random, rank as usize, case)?,
        _ => {
            let (recipe, (case, form)) = form(&order, random, rank as usize, case)?;
            let case = if op == Op::Represents && random.below(2) == 0 { case.with("count", true) } else { case };
            let planted = form.evaluate(&sparse_vector(&order, random, rank as usize)?)?;
            value_near(&order, random, planted)?.map(|value| (recipe, case.with("element", value)))
        }
    };
    Ok(made.map(|(recipe, case)| (case, format!("{family}; {recipe}"))))
}

/// A small element plus the least natural number that makes it totally positive.
fn positive(order: &Order, random: &mut Random) -> Result<Element> {
    let mut a = small(order, random)?;
    while !is_totally_positive(&a)? {
        a = (a + 1)?;
    }
    Ok(a)
}

fn entry(order: &Order, random: &mut Random) -> Result<Element> {
    match random.below(3) {
        0 => positive(order, random),
        _ => order.field().element(random.choose(&[1, 1, 1, 1, 2, 2, 3, 5])),
    }
}

fn sparse_vector(order: &Order, random: &mut Random, rank: usize) -> Result<Vec<Element>> {
    let coordinate =
        |_| if random.below(2) == 0 { small(order, random) } else { order.field().element(random.within(1)) };
    (0..rank).map(coordinate).try_vec()
}

/// A totally positive form with values in the order.
fn form(
    order: &Order,
    random: &mut Random,
    rank: usize,
    case: Case,
) -> Result<Made<(Case, QuadraticForm<crate::NumberField>)>> {
    let (field, entries) = (order.field(), (0..rank).map(|_| entry(order, random)).try_vec()?);
    let form = QuadraticForm::diagonal(field, entries.clone())?;
    let sort = if rank == 1 { 0 } else { random.below(4) };
    if sort < 2 {
        return Ok(("a diagonal form", (case.with("form", entries), form)));
    }
    let mut gram = form.gram()?;
    if sort == 2 {
        // a·(u² + u·v + v²) + b·v².
        (gram[0][1], gram[1][0]) = ((&entries[0] / 2)?, (&entries[0] / 2)?);
        gram[1][1] = (&entries[0] + &entries[1] * random.within(1).abs())?;
    }
    let mut basis = QuadraticForm::diagonal(field, vec![field.one()?; rank])?.gram()?;
    for row in 1..rank {
        basis[row][random.below(row as u64) as usize] = small(order, random)?;
    }
    let form = QuadraticForm::from_gram(field, gram)?.in_basis(&basis)?;
    let recipe = if sort == 2 { "halves off the diagonal" } else { "a sheared diagonal" };
    Ok((recipe, (case.with("gram", form.gram()?), form)))
}

/// The planted value, or one that may be missed, unless it is too large.
fn value_near(order: &Order, random: &mut Random, planted: Element) -> Result<Option<Element>> {
    let value = match random.below(6) {
        0 => (planted + small(order, random)?)?,
        1 | 2 => (planted + positive(order, random)?)?,
        _ => planted,
    };
    let bound = Rational::from(order.discriminant()? * NORM_PER_DISCRIMINANT + SPARE_NORM);
    Ok((value.norm()? <= bound).then_some(value))
}

/// A sum of terms a·(m·v + c)², in which a solution over the field says little.
fn equation(order: &Order, random: &mut Random, rank: usize, case: Case) -> Result<Option<Made<Case>>> {
    let (mut terms, mut planted) = (Vec::new(), order.field().zero()?);
    for (v, index) in sparse_vector(order, random, rank)?.into_iter().zip(1..) {
        let (a, m, c) = (entry(order, random)?, random.choose(&[1, 2, 2, 3]), small(order, random)?);
        terms.push(format!("({a})*({m}*v{index} + ({c}))^2"));
        planted = (planted + (v * m + c)?.pow(2)? * a)?;
    }
    let written = |value| case.with("equation", format!("{} = {value}", terms.join(" + ")));
    Ok(value_near(order, random, planted)?.map(|value| ("linear terms", written(value))))
}
