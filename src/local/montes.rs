//! Montes' method: Newton polygons separate the factors that coincide modulo p.

use super::valuation::{Step, Valuation, expand};
use super::{Completion, LocalRing};
use crate::error::{Error, Result};
use std::sync::Arc;

/// The local factors that one valuation has not yet told apart. Their product has degree
/// `multiplicity` times that of the key.
struct Branch<R: LocalRing> {
    valuation: Arc<Valuation<R>>,
    key: R::Poly,
    multiplicity: usize,
}

/// The completions above p of the field that a monic irreducible polynomial defines.
pub fn completions<R: LocalRing>(ring: &R, polynomial: &R::Poly) -> Result<Vec<Completion<R>>> {
    let found = search(ring, polynomial, |_| true)?;
    let total: usize = found.iter().map(Completion::degree).sum();
    if Some(total) == R::degree(polynomial) {
        Ok(found)
    } else {
        Err(Error::internal("the local degrees have the wrong sum"))
    }
}

/// Those whose residue degree over p is odd. The other branches are dropped as soon as they appear.
pub fn completions_of_odd_residue_degree<R: LocalRing>(ring: &R, polynomial: &R::Poly) -> Result<Vec<Completion<R>>> {
    search(ring, polynomial, |valuation| valuation.residue_degree % 2 == 1)
}

fn search<R: LocalRing>(
    ring: &R,
    polynomial: &R::Poly,
    is_wanted: fn(&Valuation<R>) -> bool,
) -> Result<Vec<Completion<R>>> {
    let mut pending = Vec::new();
    for (factor, multiplicity) in ring.reduce(polynomial)?.factor()?.into_iter().rev() {
        let valuation = Valuation::gauss(ring, factor);
        if is_wanted(&valuation) {
            pending.push(Branch { key: valuation.next_key()?, valuation, multiplicity });
        }
    }
    let mut found = Vec::new();
    while let Some(branch) = pending.pop() {
        if branch.multiplicity == 1 {
            found.push(Completion::new(polynomial, branch.valuation, branch.key));
        } else {
            pending.extend(split(polynomial, &branch)?.into_iter().rev().filter(|branch| is_wanted(&branch.valuation)));
        }
    }
    Ok(found)
}

/// One branch for each side of the Newton polygon and each irreducible factor of its residual
/// polynomial (the theorems of the polygon and of the residual polynomial).
fn split<R: LocalRing>(polynomial: &R::Poly, branch: &Branch<R>) -> Result<Vec<Branch<R>>> {
    let digits = expand::<R>(polynomial, &branch.key, branch.multiplicity + 1)?;
    let mut points = Vec::new();
    for (power, digit) in digits.iter().enumerate() {
        points.extend(branch.valuation.value(digit)?.map(|value| (power as i64, value)));
    }
    if points.first().is_none_or(|&(power, _)| power != 0) {
        return Err(Error::internal("a key polynomial divides the defining polynomial"));
    }

    let mut branches = Vec::new();
    for side in lower_hull(&points).windows(2) {
        let [(left, height), (right, low)] = [side[0], side[1]];
        let divisor = gcd(height - low, right - left);
        let (w, e) = ((height - low) / divisor, (right - left) / divisor);
        let step = Step { below: branch.valuation.clone(), key: branch.key.clone(), w, e };
        // The side starts at the first nonzero coefficient; the power of the variable before it is no factor.
        let residual =
            step.residual_polynomial(&digits[..=right as usize], e * height + left * w)?.shift(-(left / e))?;
        for (factor, multiplicity) in residual.factor()? {
            let key = step.key_for(&factor)?;
            // A key of the same degree is only a better approximation, and replaces the old one.
            let is_refinement = e == 1 && factor.degree() == Some(1);
            let valuation =
                if is_refinement { branch.valuation.clone() } else { Valuation::augmented(step.clone(), factor) };
            branches.push(Branch { valuation, key, multiplicity });
        }
    }
    Ok(branches)
}

/// The vertices of the lower convex hull of points sorted by abscissa.
fn lower_hull(points: &[(i64, i64)]) -> Vec<(i64, i64)> {
    let mut hull: Vec<(i64, i64)> = Vec::new();
    for &(x, y) in points {
        while let [.., (x0, y0), (x1, y1)] = hull[..]
            && (y1 - y0) * (x - x0) >= (y - y0) * (x1 - x0)
        {
            hull.pop();
        }
        hull.push((x, y));
    }
    hull
}

fn gcd(a: i64, b: i64) -> i64 {
    crate::words::gcd(a.unsigned_abs(), b.unsigned_abs()) as i64
}
