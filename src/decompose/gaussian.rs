//! Elements of K(i), written as x + y·i with x and y in K.

use crate::Element;
use crate::error::Result;
use crate::pari::{QPoly, ZPoly};

pub type Gaussian = [Element; 2];

/// One with x and y in Z[θ].
pub type IntegralGaussian = [ZPoly; 2];

pub fn multiply([a, b]: &Gaussian, [c, d]: &Gaussian) -> Result<Gaussian> {
    Ok([((a * c)? - b * d)?, ((a * d)? + b * c)?])
}

pub fn norm([x, y]: &Gaussian) -> Result<Element> {
    (x * x)? + y * y
}

/// A polynomial whose value at θ is the norm.
pub fn unreduced_norm([x, y]: &IntegralGaussian) -> Result<ZPoly> {
    x.mul(x)?.add(&y.mul(y)?)
}

/// A polynomial over Q at a Gaussian point.
pub fn evaluate(polynomial: &QPoly, point: &Gaussian) -> Result<Gaussian> {
    let field = point[0].field();
    polynomial.coefficients().rev().try_fold([field.constant(0)?, field.constant(0)?], |value, coefficient| {
        let [x, y] = multiply(&value, point)?;
        Ok([(x + field.constant(coefficient))?, y])
    })
}

/// The multiple of β by an element of K whose norm is a, if there is one.
pub fn with_norm(beta: &Gaussian, a: &Element) -> Result<Option<Gaussian>> {
    let Some(root) = (a * norm(beta))?.nth_root(2)? else { return Ok(None) };
    let scale = (a / root)?;
    Ok(Some([(&beta[0] * &scale)?, (&beta[1] * &scale)?]))
}

/// The rational multiple of a nonzero element that has coprime integers as its coefficients.
pub fn primitive([x, y]: &Gaussian) -> Result<IntegralGaussian> {
    let degree = x.field().degree();
    let both = [x, y].into_iter().flat_map(|part| (0..degree).map(|index| part.value().coefficient(index)));
    let both = QPoly::new(&both.collect::<Vec<_>>())?.split_content()?.1;
    let part =
        |start: usize| ZPoly::new(&(start..start + degree).map(|index| both.coefficient(index)).collect::<Vec<_>>());
    Ok([part(0)?, part(degree)?])
}
