//! Elements of K(i), written as x + y·i with x and y in K.

use crate::Element;
use crate::error::Result;
use crate::field::FieldElement;
use crate::pari::{QPoly, ZPoly};

pub type Gaussian = [Element; 2];

/// One with x and y in Z[θ].
pub type IntegralGaussian = [ZPoly; 2];

pub fn multiply<E: FieldElement>([a, b]: &[E; 2], [c, d]: &[E; 2]) -> Result<[E; 2]> {
    Ok([a.times(c)?.minus(&b.times(d)?)?, a.times(d)?.plus(&b.times(c)?)?])
}

pub fn conjugate<E: FieldElement>([x, y]: [E; 2]) -> Result<[E; 2]> {
    Ok([x, y.negated()?])
}

pub fn scaled<E: FieldElement>([x, y]: &[E; 2], factor: &E) -> Result<[E; 2]> {
    Ok([x.times(factor)?, y.times(factor)?])
}

pub fn norm<E: FieldElement>([x, y]: &[E; 2]) -> Result<E> {
    x.times(x)?.plus(&y.times(y)?)
}

/// A polynomial whose value at θ is the norm.
pub fn unreduced_norm([x, y]: &IntegralGaussian) -> Result<ZPoly> {
    Ok(x.mul(x)?.add(&y.mul(y)?)?)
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
