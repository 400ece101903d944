//! Trades a large sum of two squares for one whose size is bounded by the field alone.

use super::gaussian_field::GaussianField;
use super::rational::degree;
use crate::error::{Error, Result};
use crate::function_field::{Bivariate, Element, RiemannRochLattice};
use crate::solve::gaussian::{conjugate, multiply, norm, scaled};

/// The degree of the norm of a nonzero polynomial in x and θ.
pub fn size(a: &Element) -> Result<usize> {
    Ok(degree(&a.value().numerator.norm_modulo(&a.field().curve().monic)?))
}

/// For a nonzero polynomial in x and θ, in a field whose polynomial is separable. `solve` is given
/// an integral element.
pub fn two_squares(a: &Element, solve: impl Fn(&Element) -> Result<[Element; 2]>) -> Result<[Element; 2]> {
    let (field, curve) = (a.field(), a.field().curve());
    // The discriminant's degree is at least about twice the genus g.
    if size(a)? <= 2 * curve.derivative.norm_modulo(&curve.monic)?.len() {
        return solve(a);
    }
    // A shortest β with half the zeros of a has about g others, by the Riemann–Roch theorem.
    let gaussian = GaussianField::new(field)?;
    let lattice = RiemannRochLattice::new(&gaussian.field, &gaussian.shifted_half(a)?)?;
    let shortest = lattice.shortest().ok_or_else(|| Error::internal("a lattice is empty"))?;
    let unshift = field.wrap(curve.over_derivative(&Bivariate::one(curve.field())?)?);
    let beta = scaled(&gaussian.split(shortest)?, &unshift)?;
    let cofactor = (norm(&beta)? / a)?;
    scaled(&multiply(&beta, &conjugate(solve(&cofactor)?)?)?, &(1 / cofactor)?)
}
