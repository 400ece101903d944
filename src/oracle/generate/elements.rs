//! Elements, each aimed at some way to go wrong, and the requests that hold them.

use super::forms::{DIMENSIONS, Forms};
use super::specimen::{Made, Specimen};
use crate::gather::TryVec;
use crate::oracle::case::Case;
use crate::pari::Random;
use crate::prelude::*;
use crate::protocol::internals::Op;
use crate::{Error, Result};

/// An element of norm 1 is a power of that degree, which grows quickly.
const HIGHEST_DEGREE_FOR_NORM_ONE: usize = 6;

/// Adds the op and its keys to the description of the field, and names the kind of element.
pub fn request<K: Specimen>(
    field: &K,
    random: &mut Random,
    case: Case,
    op: Op,
    false_square: Option<K::Element>,
) -> Result<(Case, Option<&'static str>)> {
    let case = case.with("op", op);
    let named = |(recipe, case)| (case, Some(recipe));
    let mut forms = Forms { field, random, false_square, dimensions: &DIMENSIONS };
    let is_hollow = op == Op::Form && forms.false_square.is_none() && forms.random.below(8) == 0;
    Ok(match op {
        Op::Form if is_hollow => named(forms.hollow_form(case)?),
        Op::Form => named(forms.form(case)?),
        Op::Represents | Op::Solve => named(forms.represents(case)?),
        Op::Isometric => named(forms.isometric(case)?),
        Op::Quaternion => named(forms.quaternion(case)?),
        Op::Parametrise => named(forms.conic(case)?),
        Op::Order | Op::Indecomposables | Op::Universal => {
            return Err(Error::InvalidArgument(format!("the op {} needs the kind order", op.name())));
        }
        Op::Field => (case, None),
        Op::Primes => (case.with("prime", field.prime(random)?.0), None),
        Op::Length | Op::Decompose => {
            let (recipe, element) = element(field, random)?;
            (case.with("element", element), Some(recipe))
        }
        Op::Local => {
            let (name, prime) = field.prime(random)?;
            (case.with("element", element_at(&prime, random)?).with("prime", name), None)
        }
        Op::Hilbert => {
            let (name, prime) = field.prime(random)?;
            let a = if random.below(4) == 0 { field.element(-1)? } else { element_at(&prime, random)? };
            (case.with("a", a).with("b", element_at(&prime, random)?).with("prime", name), None)
        }
        Op::Power => {
            let n = random.choose(&[2, 2, 2, 3, 3, 4, 5, 6]);
            let factor = field.element(random.choose(&[1, 1, 1, -1, 2, -4]))?;
            let (recipe, element) = match random.below(4) {
                0 => ("a power, moved a little", field.small(random)?.pow(n)? + &field.element(1)?),
                _ => ("a constant times a power", (field.small(random)? / &field.scalar(random)?)?.pow(n)? * &factor),
            };
            (case.with("element", nonzero(element?)?).with("n", n), Some(recipe))
        }
    })
}

/// A nonzero element. Many are sums of squares, so that every length comes up.
pub fn element<K: Specimen>(field: &K, random: &mut Random) -> Result<Made<K::Element>> {
    let sort = random.below(14);
    let (recipe, element) = match sort {
        0 => ("in the base field", field.scalar(random)),
        1 => ("a square", squares(field, random, 1)),
        2 => ("two squares", squares(field, random, 2)),
        3 => ("three squares", squares(field, random, 3)),
        4 => ("four squares", squares(field, random, 4)),
        5 => {
            let constant = field.element(random.choose(&[-1, 2, 3, 7, 7, 15, 28]))?;
            ("a constant times a square", constant * &squares(field, random, 1)?)
        }
        6 => ("with a denominator", squares(field, random, 2)? / &field.scalar(random)?),
        7 => ("a quotient", squares(field, random, 2)? / &squares(field, random, 3)?),
        8 if field.degree() <= HIGHEST_DEGREE_FOR_NORM_ONE => {
            let element = squares(field, random, 3)?;
            ("of norm 1", element.pow(field.degree() as i64)? / &K::norm_of(&element)?)
        }
        9 | 10 if let Some((recipe, element)) = field.peculiar(random, sort == 9)? => (recipe, Ok(element)),
        _ => ("small coefficients", field.small(random)),
    };
    Ok((recipe, nonzero(element?)?))
}

/// A nonzero element whose valuations over this prime are often not zero.
pub fn element_at<E: FieldElement<Field: Specimen>>(prime: &E, random: &mut Random) -> Result<E> {
    let field = prime.field();
    let element = if random.below(3) == 0 { squares(field, random, 1) } else { field.small(random) }?;
    let power = prime.pow(random.choose(&[0, 0, 0, 1, 1, -1, 2, -3, 6]))?;
    nonzero(field.product([element, power, field.element(random.choose(&[1, 1, -1, 2, 5]))?])?)
}

pub fn squares<K: Specimen>(field: &K, random: &mut Random, count: usize) -> Result<K::Element> {
    let terms = (0..count).map(|_| field.small(random)).try_vec()?;
    field.dot(&terms, &terms)
}

pub fn nonzero<E: FieldElement>(a: E) -> Result<E> {
    if a.is_zero() { Err(Error::Zero) } else { Ok(a) }
}
