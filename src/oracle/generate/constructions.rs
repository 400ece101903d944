//! The keys that ask an op for more: a map, an algebra, an equation, one place or a Witt class.

use super::elements::nonzero;
use super::specimen::Specimen;
use crate::gather::TryVec;
use crate::oracle::case::Case;
use crate::pari::Random;
use crate::prelude::*;
use crate::protocol::internals::Op;
use crate::{PlaceKind, Result};

/// Those that [`extend`] has more to ask of.
pub const OPS: [Op; 5] = [Op::Field, Op::Represents, Op::Isometric, Op::Quaternion, Op::Solve];

/// Turns a case of this op into one of these questions.
pub fn extend<K: Specimen>(field: &K, random: &mut Random, case: Case, op: Op) -> Result<Case> {
    Ok(match (op, random.below(4)) {
        (Op::Field, _) => case.with("witt", true),
        (Op::Represents, _) | (Op::Isometric | Op::Quaternion, 0) => case.with("prime", field.prime(random)?.0),
        (Op::Isometric, _) => case.with("map", true),
        (Op::Quaternion, 1) => case.without("a").without("b").with("ramified", ramified(field, random)?),
        (Op::Quaternion, sort) => {
            let [a, b] = ["a", "b"].map(|key| field.element(case.text(key).unwrap_or_default()));
            let (a, small) = (a?, field.small(random)?);
            // A norm from K(√a) leaves the algebra as it is.
            let factor = if sort == 2 { (small.pow(2)? - &a)? } else { small };
            case.with("other_a", nonzero(b?.times(&factor)?)?).with("other_b", a).with("map", true)
        }
        (Op::Solve, _) => as_equation(random, case),
        _ => case,
    })
}

/// The names of an even number of places at which an algebra can ramify.
fn ramified<K: Specimen>(field: &K, random: &mut Random) -> Result<Vec<String>> {
    let mut places = field.infinite_places()?;
    for _ in 0..2 {
        places.extend(field.places_over(field.prime(random)?.0)?);
    }
    places.sort();
    places.dedup();
    places.retain(|place| place.kind() != PlaceKind::Complex && random.below(3) > 0);
    places.truncate(places.len().min(6) / 2 * 2);
    places.iter().map(K::name_of).try_vec()
}

/// A diagonal form and its value, with the variables moved so that linear terms come up.
fn as_equation(random: &mut Random, case: Case) -> Case {
    let (Some(entries), Some(value)) = (case.list("form"), case.text("element")) else { return case };
    let term = |(entry, index): (&String, usize)| {
        let next = if index < entries.len() { format!(" + {}*v{}", random.below(2), index + 1) } else { String::new() };
        format!("({entry})*(v{index}{next} + {})^2", random.below(3))
    };
    let left = entries.iter().zip(1..).map(term).collect::<Vec<_>>().join(" + ");
    case.without("form").without("element").with("equation", format!("{left} = {value}"))
}
