//! The matrix of an isometry or a similarity.
//!
//! The graph of an isometry from g to f is a totally isotropic subspace of f ⊥ -g, of half its dimension. The
//! Witt decomposition gives such a subspace, and a few reflections make it a graph.

use super::Matrix;
use crate::error::{Error, Result};
use crate::field::{FieldElement, FieldPlace, GlobalField, PlaceKind, require_same};
use crate::forms::QuadraticForm;
use crate::forms::symbols::{Condition, element_with_symbols};
use crate::gather::TryVec;
use crate::linear::matrix::{combination, congruent, identity, reduce_rows, scaled, transposed, unit_vector};
use crate::{Sign, limits};

/// A change of basis that turns a form with the Gram matrix G into a multiple of one with G′: TᵀGT = λ·G′.
/// [`QuadraticForm::similarity`] finds one, and has an example.
#[derive(Debug, Clone, PartialEq, Eq, Hash, serde::Serialize)]
#[non_exhaustive]
pub struct Similarity<E> {
    /// λ, which is not zero. It is 1 if the forms are isometric.
    pub factor: E,
    /// The invertible T, by rows.
    pub matrix: Vec<Vec<E>>,
}

/// A vector of the second form's space, and its image in the first's.
type Arrow<K> = [Vec<<K as GlobalField>::Element>; 2];

impl<K: GlobalField> QuadraticForm<K> {
    /// An invertible T, by rows, with TᵀGT = G′, if there is one. G is this form's Gram matrix, and G′ the other's.
    ///
    /// # Errors
    /// As [`solve`](Self::solve).
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// let form = |text| QuadraticForm::parse(&NumberField::rationals()?, text);
    /// let matrix = form("<1, 1>")?.isometry(&form("<5, 5>")?)?.unwrap();
    /// assert_eq!(form("<1, 1>")?.in_basis(&matrix)?, form("<5, 5>")?);
    /// assert_eq!(form("<1, 1>")?.isometry(&form("<3, 3>")?)?, None);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "is_isometric_with_isometry")]
    pub fn isometry(&self, other: &Self) -> Result<Option<Vec<Vec<K::Element>>>> {
        self.is_isometric(other)?.then(|| self.matrix_to(other)).transpose()
    }

    /// A factor and a matrix that turn this form into a multiple of the other, if there are such.
    ///
    /// # Errors
    /// As [`solve`](Self::solve).
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// let form = |text| QuadraticForm::parse(&NumberField::rationals()?, text);
    /// let map = form("<1, 1>")?.similarity(&form("<3, 12>")?)?.unwrap();
    /// assert_eq!(form("<1, 1>")?.in_basis(&map.matrix)?, form("<3, 12>")?.scaled(&map.factor)?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn similarity(&self, other: &Self) -> Result<Option<Similarity<K::Element>>> {
        let is_isometric = self.is_isometric(other)?;
        (is_isometric || self.is_similar(other)?).then(|| self.map_to(other, is_isometric)).transpose()
    }

    /// The form TᵀGT, for a matrix T that is given by as many rows as the dimension.
    ///
    /// The new basis is the **columns** of T, as [`isometry`](Self::isometry) gives it. For a list of vectors, such as
    /// [`Diagonalisation::basis`](crate::Diagonalisation::basis), use [`on_vectors`](Self::on_vectors).
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if it has other rows, or rows of unequal lengths.
    ///
    /// ```
    /// let field = sumsq::NumberField::rationals()?;
    /// let matrix = [vec![field.element(1)?, field.element(3)?], vec![field.element(0)?, field.element(1)?]];
    /// assert_eq!(sumsq::QuadraticForm::parse(&field, "<1, 1>")?.in_basis(&matrix)?.to_string(), "[[1, 3], [3, 10]]");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn in_basis(&self, matrix: &[Vec<K::Element>]) -> Result<Self> {
        if matrix.len() != self.dimension() || matrix.iter().any(|row| row.len() != matrix[0].len()) {
            return Err(Error::InvalidArgument(format!("the matrix needs {} rows of one length", self.dimension())));
        }
        matrix.iter().flatten().try_for_each(|entry| require_same(self.field(), entry.field()))?;
        Self::from_gram(self.field(), congruent(self.field(), &self.gram()?, matrix)?)
    }

    /// For forms that are similar.
    pub(crate) fn map_to(&self, other: &Self, is_isometric: bool) -> Result<Similarity<K::Element>> {
        let factor = if is_isometric { self.field().one()? } else { self.factor_to(other)? };
        Ok(Similarity { matrix: self.matrix_to(&other.scaled(&factor)?)?, factor })
    }

    /// For similar forms that are not isometric: a λ that makes the other's multiple isometric to this one.
    fn factor_to(&self, other: &Self) -> Result<K::Element> {
        let (field, first, second) = (self.field(), self.regular(), other.regular());
        let guess = first.entries[0].divided_by(&second.entries[0])?;
        if self.is_isometric(&other.scaled(&guess)?)? {
            return Ok(guess);
        }
        if self.rank() % 2 == 1 {
            let ratio = first.determinant()?.divided_by(&second.determinant()?)?;
            return ratio.times(&field.square_reducer(&ratio)?.pow(2)?);
        }
        // In even rank, λ multiplies the Hasse invariant by (d, λ), where d is the signed determinant.
        let (d, mut places) = (first.signed_determinant()?, [self.bad_places()?, other.bad_places()?].concat());
        places.sort();
        places.dedup();
        let mut conditions = Vec::new();
        for place in &places {
            let (ours, theirs) = (first.at(place)?, second.at(place)?);
            if place.kind() != PlaceKind::Real {
                let symbol = ours.hasse_invariant * theirs.hasse_invariant;
                conditions.extend((!place.is_square(&d)?).then(|| Condition { place, partner: d.clone(), symbol }));
            } else if ours.signature != Some(0) {
                let symbol = Sign::minus_if(ours.signature != theirs.signature);
                conditions.push(Condition { place, partner: field.element(-1)?, symbol });
            }
        }
        element_with_symbols(field, &conditions, &places, std::slice::from_ref(&d))
    }

    /// For forms that are isometric.
    pub(super) fn matrix_to(&self, other: &Self) -> Result<Matrix<K>> {
        let (field, size, gram) = (self.field(), self.dimension(), self.gram()?);
        if self == other {
            return identity(field, size);
        }
        let [ours, theirs] = [self, other].map(|form| reduce_rows(form.gram()?));
        let (ours, theirs) = (ours?, theirs?);
        // The pivots of a symmetric matrix are the coordinates of a part that is not degenerate.
        let mut arrows: Vec<Arrow<K>> =
            theirs.kernel(field)?.into_iter().zip(ours.kernel(field)?).map(Into::into).collect();
        let (mut targets, mut sources) = (ours.pivots, theirs.pivots);
        if let (Some(first), Some(second)) = (self.as_diagonal(), other.as_diagonal()) {
            for source in sources.clone() {
                let same_place = targets.iter().filter(|&&target| target == source);
                for &target in same_place.chain(targets.iter().filter(|&&target| target != source)) {
                    if let Some(root) = second[source].divided_by(&first[target])?.nth_root(2)? {
                        arrows.push([
                            unit_vector(field, size, source)?,
                            scaled(&unit_vector(field, size, target)?, &root)?,
                        ]);
                        targets.retain(|&index| index != target);
                        sources.retain(|&index| index != source);
                        break;
                    }
                }
            }
        }
        let spread = |coordinates: &[K::Element], positions: &[usize]| {
            let mut vector = vec![field.zero()?; size];
            positions.iter().zip(coordinates).for_each(|(&position, value)| vector[position] = value.clone());
            Ok::<_, Error>(vector)
        };
        for row in graph(&self.restricted(&targets)?, &other.restricted(&sources)?)? {
            let (source, target) = row.split_at(sources.len());
            arrows.push([spread(source, &sources)?, spread(target, &targets)?]);
        }
        // Reducing [source | image] to [1 | Tᵀ] inverts the sources.
        let reduced = reduce_rows(arrows.iter().map(|arrow| arrow.concat()).collect())?;
        let matrix = transposed(&reduced.rows.iter().map(|row| row[size..].to_vec()).collect::<Vec<_>>());
        let is_invertible = self.rank() == size || reduce_rows(matrix.clone())?.pivots.len() == size;
        match matrix.len() == size && is_invertible && congruent(field, &gram, &matrix)? == other.gram()? {
            true => Ok(matrix),
            false => Err(Error::internal("an isometry does not multiply out")),
        }
    }

    fn restricted(&self, coordinates: &[usize]) -> Result<Self> {
        if coordinates.len() == self.dimension() {
            return Ok(self.clone());
        }
        let gram = self.gram()?;
        Self::from_gram(
            self.field(),
            coordinates.iter().map(|&i| coordinates.iter().map(|&j| gram[i][j].clone()).collect::<Vec<_>>()),
        )
    }
}

/// For isometric forms with no radical: rows [source | image] that span the graph of an isometry.
fn graph<K: GlobalField>(target: &QuadraticForm<K>, source: &QuadraticForm<K>) -> Result<Matrix<K>> {
    let (field, size) = (target.field(), target.dimension());
    if 2 * size > limits::FORM_DIMENSION {
        let message = format!("there is a map, but it is found only up to rank {}", limits::FORM_DIMENSION / 2);
        return Err(Error::Unsupported { message, length: None });
    }
    let sum = source.scaled(&field.element(-1)?)?.orthogonal_sum(target)?;
    let mut rows: Matrix<K> = sum.witt_decomposition()?.planes.into_iter().map(|[line, _]| line).collect();
    for _ in 0..=size {
        let reduced = reduce_rows(rows)?;
        let Some(missed) = (0..size).find(|column| !reduced.pivots.contains(column)) else { return Ok(reduced.rows) };
        // Some vector of the subspace then lies in the target's space. A reflection that moves it towards the
        // missed coordinate raises the rank of the sources by one.
        let Some(inside) = reduced.rows.last() else { break };
        let (one, mut mirror) = (field.one()?, None);
        for index in size..2 * size {
            let axis = unit_vector(field, 2 * size, index)?;
            if mirror.is_none() && !sum.pairing(inside, &axis)?.is_zero() {
                let plain = combination([&one, &one], [&axis, &unit_vector(field, 2 * size, missed)?])?;
                let is_isotropic = sum.evaluate(&plain)?.is_zero();
                mirror = Some(if is_isotropic { combination([&one, &one], [&plain, inside])? } else { plain });
            }
        }
        let Some(mirror) = mirror else { break };
        let value = sum.evaluate(&mirror)?;
        let reflect = |row: &Vec<K::Element>| {
            combination([&one, &(-2 * sum.pairing(row, &mirror)?.formula() / &value).value()?], [row, &mirror])
        };
        rows = reduced.rows.iter().map(reflect).try_vec()?;
    }
    Err(Error::internal("isometric forms have no graph"))
}
