//! The Witt decomposition, with its basis.

use super::Vector;
use super::space::Space;
use crate::error::{Error, Result};
use crate::field::{FieldElement, GlobalField, Route};
use crate::forms::QuadraticForm;
use crate::forms::elimination::diagonalise;
use crate::gather::TryVec;
use crate::linear::matrix::{combination, dot, image};

/// For each plane a zero and another vector; the anisotropic values with their vectors; and the radical.
type Split<K> = (Vec<[Vector<K>; 2]>, Vec<(<K as GlobalField>::Element, Vector<K>)>, Vec<Vector<K>>);

/// A basis that splits a form into hyperbolic planes, an anisotropic part and its radical, each orthogonal
/// to all the others. The vectors are in the form's own coordinates.
///
/// ```
/// use sumsq::{NumberField, QuadraticForm};
///
/// let form = QuadraticForm::parse(&NumberField::rationals()?, "<1, 1, -2, 5, 0>")?;
/// let parts = form.witt_decomposition()?;
/// assert_eq!((parts.planes.len(), parts.anisotropic_entries.len(), parts.radical.len()), (1, 2, 1));
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash, serde::Serialize)]
#[non_exhaustive]
pub struct WittDecomposition<E> {
    /// For each plane, two vectors of value 0 whose [`pairing`](QuadraticForm::pairing) is 1.
    pub planes: Vec<[Vec<E>; 2]>,
    /// The diagonal of the anisotropic part.
    pub anisotropic_entries: Vec<E>,
    /// The orthogonal vectors that have those values.
    pub anisotropic_basis: Vec<Vec<E>>,
    /// A basis of the radical.
    pub radical: Vec<Vec<E>>,
}

impl<K: GlobalField> QuadraticForm<K> {
    /// Splits off all hyperbolic planes. The basis is multiplied out before it is returned.
    ///
    /// # Errors
    /// As [`solve`](Self::solve).
    ///
    /// ```
    /// # use sumsq::{FunctionField, QuadraticForm};
    /// let form = QuadraticForm::parse(&FunctionField::rational(3)?, "<1, 1, 1, x>")?;
    /// let [e, f] = &form.witt_decomposition()?.planes[0];
    /// assert!(form.evaluate(e)?.is_zero() && form.pairing(e, f)?.to_string() == "1");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn witt_decomposition(&self) -> Result<WittDecomposition<K::Element>> {
        let regular = self.regular().remembering_primes();
        regular.introduce_to(&regular.field)?;
        let (dimension, field) = (regular.anisotropic_dimension()?, regular.field.with_route(Route::default()));
        let count = (self.rank() - dimension) / 2;
        let (pairs, axes, radical) = match self.split_as_lattice(&field, count)? {
            Some(parts) => parts,
            None => self.split_by_conics(&field, count)?,
        };
        let own = |vector: &[K::Element]| vector.iter().map(|coordinate| self.own(coordinate)).try_vec();
        let plane = |[e, other]: &[Vector<K>; 2]| {
            let inverse = self.pairing(e, other)?.pow(-1)?;
            let along = self.evaluate(other)?.times(&inverse.pow(2)?)?.divided_by(&field.element(-2)?)?;
            Ok([own(e)?, own(&combination([&inverse, &along], [other, e])?)?])
        };
        let parts = WittDecomposition {
            planes: pairs.iter().map(plane).try_vec()?,
            anisotropic_entries: axes.iter().map(|(value, _)| self.own(value)).try_vec()?,
            anisotropic_basis: axes.iter().map(|(_, vector)| own(vector)).try_vec()?,
            radical: radical.iter().map(|vector| own(&field.shortened(vector)?)).try_vec()?,
        };
        if self.is_split_by(&parts)? { Ok(parts) } else { Err(Error::internal("a Witt basis does not multiply out")) }
    }

    fn split_by_conics(&self, field: &K, count: usize) -> Result<Split<K>> {
        let (axes, radical) = self.axes()?;
        let (mut space, mut pairs, one) = (Space::new(field, axes), Vec::new(), field.one()?);
        for _ in 0..count {
            let [u, v] = space.split_plane()?;
            let line = |sign: &K::Element| field.shortened(&combination([&one, sign], [&u, &v])?);
            pairs.push([line(&one)?, line(&one.negated()?)?]);
            space.reduce()?;
        }
        Ok((pairs, space.axes.into_iter().map(|axis| (axis.value, axis.vector)).collect(), radical))
    }

    /// The vectors stay small, as each complement is kept as a reduced lattice.
    fn split_as_lattice(&self, field: &K, count: usize) -> Result<Option<Split<K>>> {
        if self.as_diagonal().is_some() {
            return Ok(None);
        }
        let gram = self.gram()?;
        let Some([basis, radical]) = field.split_lattice(&gram, self.rank(), count)? else { return Ok(None) };
        let (pairs, rest) = basis.split_at(2 * count);
        let images = rest.iter().map(|vector| image(field, &gram, vector)).try_vec()?;
        let on_rest = images.iter().map(|row| image(field, rest, row)).try_vec()?;
        let columns: Vec<Vector<K>> =
            (0..gram.len()).map(|index| rest.iter().map(|u| u[index].clone()).collect()).collect();
        let axis = |factors: &Vector<K>| {
            let vector = field.shortened(&image(field, &columns, factors)?)?;
            Ok((self.evaluate(&vector)?, vector))
        };
        let axes = diagonalise(field, &on_rest)?.basis.iter().map(axis).try_vec()?;
        Ok(Some((pairs.as_chunks().0.to_vec(), axes, radical)))
    }

    /// Whether the Gram matrix on the new basis is what it should be.
    fn is_split_by(&self, parts: &WittDecomposition<K::Element>) -> Result<bool> {
        let (field, gram) = (self.field(), self.gram()?);
        let (zero, one, hyperbolic) = (field.element(0)?, field.element(1)?, 2 * parts.planes.len());
        let basis: Vec<&Vector<K>> =
            parts.planes.iter().flatten().chain(&parts.anisotropic_basis).chain(&parts.radical).collect();
        for (i, u) in basis.iter().enumerate() {
            let image = image(field, &gram, u)?;
            for (j, v) in basis[..=i].iter().enumerate() {
                let expected = match i.checked_sub(hyperbolic) {
                    None if i ^ 1 == j => &one,
                    Some(index) if i == j => parts.anisotropic_entries.get(index).unwrap_or(&zero),
                    _ => &zero,
                };
                if dot(field, &image, v)? != *expected {
                    return Ok(false);
                }
            }
        }
        Ok(basis.len() == self.dimension())
    }
}
