//! The plain way to the vectors with a value a, for cross-checks: they are among those with Tr(Q(v)/a) = d.

use super::part::{Vector, reduced};
use crate::error::{Cause, Error, Result};
use crate::gather::TryVec;
use crate::linear::matrix::{combination, dot, image, scaled, unit_vector};
use crate::linear::rows::Rows;
use crate::linear::short_vectors::{self, Body, Lattice, Step};
use crate::orders::Order;
use crate::solve::integral::Effort;
use crate::{Element, GlobalField};

/// About a second.
const MAX_TRIALS: u64 = 1 << 24;

/// Multiplying a vector out takes as long as so many steps in floats, for each of its coordinates.
const TRIALS_OF_A_PRODUCT: usize = 32;

/// The greatest rank over Z.
const MAX_RANK: usize = 40;

/// The number of vectors v with Q(v - centre) = a, for a totally positive form and value. `None` if there are too many to try.
pub fn count_plainly(order: &Order, gram: &[Vector], centre: Option<&[Element]>, a: &Element) -> Result<Option<u128>> {
    let (field, size, degree) = (order.field(), gram.len(), order.field().degree());
    if size * degree > MAX_RANK {
        return Ok(None);
    }
    // One more coordinate counts how often the centre is taken off. It adds its square to Q/a.
    let multiples = |index| order.basis().into_iter().map(move |b| scaled(&unit_vector(field, size + 1, index)?, &b));
    let mut basis = (0..size).flat_map(multiples).try_vec()?;
    if let Some(centre) = centre {
        basis.push([scaled(centre, &field.element(-1)?)?, vec![field.one()?]].concat());
    }
    let (inverse, one) = (a.pow(-1)?, field.one()?);
    let weighted = |v: &Vector| Ok([scaled(&image(field, gram, v)?, &inverse)?, vec![v[size].clone()]].concat());
    let (basis, target) = (reduced(field, &basis, &weighted)?, 1 + i64::from(centre.is_some()));
    let mut factor = Rows::zeros(basis.len(), basis.len());
    for (i, j) in (0..basis.len()).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        let product = dot(field, &weighted(&basis[i])?, &basis[j])?.trace()?;
        let product = if product == 0.into() { 0.0 } else { field.element(product)?.real_values()?[0].to_f64(0) };
        // Cholesky's factor, scaled so that the ball has radius 1.
        let rest = product / (target * degree as i64) as f64 - short_vectors::dot(&factor[i][..j], &factor[j][..j]);
        factor[i][j] = if i == j { rest.sqrt() } else { rest / factor[j][j] };
    }
    let Some(lattice) = Lattice::new(factor) else { return Ok(None) };
    let (mut trials, mut count, target) = (0, 0, field.element(target)?);
    let outcome = lattice.visit(Body::Ball, &mut |step| match step {
        Step::Point { coordinates, position } if short_vectors::dot(position, position) > 0.9999 => {
            let mut terms = basis.iter().zip(coordinates);
            let add = |sum: Vector, (b, &x): (&Vector, &i64)| combination([&one, &field.element(x)?], [&sum, b]);
            let v = terms.try_fold(vec![field.zero()?; size + 1], add)?;
            if dot(field, &weighted(&v)?, &v)? == target && (centre.is_none() || !v[size].is_zero()) {
                count += if centre.is_some() { 1 } else { 2 };
            }
            Effort::Trials(MAX_TRIALS).spend(&mut trials, TRIALS_OF_A_PRODUCT * basis.len())
        }
        _ => Effort::Trials(MAX_TRIALS).spend(&mut trials, 1),
    });
    match outcome {
        Err(Error::Undecided(known)) if known.cause == Cause::GaveUp => Ok(None),
        other => other.map(|()| Some(count)),
    }
}
