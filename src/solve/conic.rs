//! What the conics a₁x₁² + a₂x₂² + a₃x₃² = 0 over both kinds of field share.
//!
//! Modulo a prime of one coefficient, a conic with a point is a pair of lines. Keeping to one line at
//! each such prime is the step of Legendre's descent, taken at all three coefficients at once: it leaves
//! a lattice on which the form is a multiple of a unimodular one. So on a reduced basis, the ratios of
//! its values are bounded by the field alone, and nothing but the coefficients has to be factored.

use crate::error::{Error, Result};
use crate::field::{FieldElement, GlobalField};

/// Each pair of positions, and then the third.
pub const PAIRS: [[usize; 3]; 3] = [[0, 1, 2], [0, 2, 1], [1, 2, 0]];

/// That lattice at one prime.
pub struct LocalLattice {
    /// The least valuation of each coordinate. The terms then have equal valuations, or else
    /// two have and the third's is one more.
    pub exponents: [i64; 3],
    /// In that case the two, whose sum must vanish to one more digit, and the third.
    pub line: Option<[usize; 3]>,
}

impl LocalLattice {
    /// From the valuations of the coefficients.
    pub fn new(valuations: [i64; 3]) -> Self {
        let parities = valuations.map(|valuation| valuation.rem_euclid(2));
        let line = PAIRS.into_iter().find(|&[i, j, k]| parities[i] == parities[j] && parities[j] != parities[k]);
        let target = parities[line.map_or(0, |[.., k]| k)];
        Self { exponents: valuations.map(|valuation| (target - valuation).div_euclid(2)), line }
    }
}

pub fn no_local_point() -> Error {
    Error::internal("a conic with a point has none modulo a prime")
}

pub fn try_three<T>(entry: impl Fn(usize) -> Result<T>) -> Result<[T; 3]> {
    Ok([entry(0)?, entry(1)?, entry(2)?])
}

pub fn pairing<E: FieldElement>(entries: &[E; 3], u: &[E; 3], v: &[E; 3]) -> Result<E> {
    entries[0].field().dot(u, &try_three(|index| entries[index].times(&v[index]))?)
}

/// A point with a coordinate 0, if there is one.
pub fn point_on_an_axis<E: FieldElement>(entries: &[E; 3]) -> Result<Option<[E; 3]>> {
    for [i, j, k] in PAIRS {
        if let Some(root) = entries[i].times(&entries[j])?.negated()?.nth_root(2)? {
            let mut point = entries.clone();
            (point[i], point[j], point[k]) = (root, entries[i].clone(), entries[k].field().element(0)?);
            return Ok(Some(point));
        }
    }
    Ok(None)
}

/// If two coefficients agree up to a square, the point that comes from a sum of two squares.
pub fn point_from_two_squares<E: FieldElement>(
    entries: &[E; 3],
    two_squares: impl Fn(&E) -> Result<Option<[E; 2]>>,
) -> Result<Option<[E; 3]>> {
    for [i, j, k] in PAIRS {
        if let Some(root) = entries[i].divided_by(&entries[j])?.nth_root(2)? {
            let Some([x, y]) = two_squares(&entries[k].divided_by(&entries[i])?.negated()?)? else { return Ok(None) };
            let mut point = entries.clone();
            (point[i], point[j], point[k]) = (x, y.times(&root)?, root.field().element(1)?);
            return Ok(Some(point));
        }
    }
    Ok(None)
}

/// A point on the polar of a nonzero vector u, for a conic with none on an axis. There is one when
/// -a₁a₂a₃ times the value of u is a square.
pub fn point_on_polar<E: FieldElement>(entries: &[E; 3], u: &[E; 3]) -> Result<Option<[E; 3]>> {
    Ok(points_on_polar(entries, u)?.map(|[point, _]| point))
}

/// Both of them.
pub fn points_on_polar<E: FieldElement>(entries: &[E; 3], u: &[E; 3]) -> Result<Option<[[E; 3]; 2]>> {
    let field = entries[0].field();
    let [first, second, third] = try_three(|index| entries[index].times(&u[index]))?;
    let rest = second.times(&u[1])?.plus(&third.times(&u[2])?)?;
    let value = first.times(&u[0])?.plus(&rest)?;
    if value.is_zero() {
        return Ok(Some([u.clone(), u.clone()]));
    }
    let Some(root) = field.product(entries)?.times(&value)?.negated()?.nth_root(2)? else { return Ok(None) };
    // The polar has the orthogonal basis (-rest, a₁u₁u₂, a₁u₁u₃) and (0, a₃u₃, -a₂u₂).
    let point = |slope: &E| {
        let y = first.times(&u[1])?.plus(&slope.times(&third)?)?;
        Ok::<_, Error>([rest.negated()?, y, first.times(&u[2])?.minus(&slope.times(&second)?)?])
    };
    let slope = root.divided_by(&entries[1].times(&entries[2])?)?;
    Ok(Some([point(&slope)?, point(&slope.negated()?)?]))
}

pub fn cross_product<E: FieldElement>(u: &[E; 3], v: &[E; 3]) -> Result<[E; 3]> {
    let minor = |i: usize, j: usize| u[i].times(&v[j])?.minus(&u[j].times(&v[i])?);
    try_three(|index| minor((index + 1) % 3, (index + 2) % 3))
}
