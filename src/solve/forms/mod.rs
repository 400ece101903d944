//! Vectors on which a form takes a given value, in either kind of field.
//!
//! A value is a zero of the form with one more entry. A matrix is first searched as it stands, if its field can do
//! that. Otherwise it is diagonalised, and `space` takes a hyperbolic plane out of it.

mod common_value;
mod space;
mod witt;

pub use witt::WittDecomposition;

use crate::error::{Error, Result};
use crate::field::sealed::ShortVectors;
use crate::field::{FieldElement, FieldPlace, GlobalField, Route, require_same};
use crate::forms::QuadraticForm;
use crate::forms::regular::Regular;
use crate::forms::small_solutions::{resist_factoring, small_zero};
use crate::gather::TryVec;
use crate::linear::matrix::{combination, identity, scaled, unit_vector};
use crate::solve::tuning::{HUGE_BITS, MAX_SEARCHED};
use space::Space;

pub type Vector<K> = Vec<<K as GlobalField>::Element>;

impl<K: GlobalField> QuadraticForm<K> {
    /// A small nonzero vector on which the form takes this value, if there is one. It is multiplied out
    /// before it is returned, and is the same on every run.
    ///
    /// # Errors
    /// [`Error::Undecided`] if a norm will not factor, or a class group is out of reach.
    /// [`Error::Unsupported`] if there is a solution but no easy one, on a curve of degree 3 or more in both variables.
    ///
    /// ```
    /// use sumsq::{NumberField, QuadraticForm};
    ///
    /// let field = NumberField::new("t^2 - 2")?;
    /// let (form, three) = (QuadraticForm::parse(&field, "x^2 + y^2")?, field.element(3)?);
    /// assert_eq!(form.evaluate(&form.solve(&three)?.unwrap())?, three);
    /// assert_eq!(form.solve(&field.element(7)?)?, None);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "qfsolve", alias = "rnfisnorm")]
    pub fn solve(&self, value: &K::Element) -> Result<Option<Vec<K::Element>>> {
        self.solve_after_deciding(value, &mut |_| {})
    }

    /// [`solve`](Self::solve) for the value 0. Over Q the coordinates are coprime integers.
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// let form = QuadraticForm::parse(&NumberField::rationals()?, "<3, 5, -2>")?;
    /// let vector: Vec<_> = form.isotropic_vector()?.unwrap().iter().map(ToString::to_string).collect();
    /// assert_eq!(vector, ["1", "1", "2"]);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn isotropic_vector(&self) -> Result<Option<Vec<K::Element>>> {
        self.solve(&self.field().element(0)?)
    }

    /// Says whether there is a solution before it looks for one.
    pub(crate) fn solve_after_deciding(
        &self,
        value: &K::Element,
        report: &mut dyn FnMut(bool),
    ) -> Result<Option<Vector<K>>> {
        require_same(self.field(), value.field())?;
        let regular = self.regular().remembering_primes();
        let extended = if value.is_zero() { regular.clone() } else { regular.minus_value(value)? };
        let plain_zero = self.zero_on_diagonal(!value.is_zero())?;
        let is_solvable = plain_zero.is_some()
            || (value.is_zero() && self.radical_dimension() > 0)
            || self.takes(value, &extended).map_err(|error| error.with_dimension_bounds(None))?;
        report(is_solvable);
        if !is_solvable {
            return Ok(None);
        }
        let vector = match plain_zero {
            Some(zero) if value.is_zero() => zero,
            Some(zero) => self.value_from_zero(&zero, value)?,
            None => {
                extended.introduce_to(&regular.field)?;
                self.find(&regular.field, value)?
            }
        };
        let vector = vector.iter().map(|coordinate| self.own(&self.with_plain_sign(coordinate)?)).try_vec()?;
        if vector.iter().all(FieldElement::is_zero) || self.evaluate(&vector)? != *value {
            return Err(Error::internal("a solution does not multiply out"));
        }
        Ok(Some(vector))
    }

    fn own(&self, a: &K::Element) -> Result<K::Element> {
        require_same(self.field(), a.field())?;
        Ok(self.field().with_value(K::value_of(a).clone()))
    }

    /// The signs are free in a diagonal form.
    fn with_plain_sign(&self, a: &K::Element) -> Result<K::Element> {
        if self.as_diagonal().is_some() && a.to_string().starts_with('-') { a.negated() } else { Ok(a.clone()) }
    }

    /// A unit vector of value 0, if need be outside the radical.
    fn zero_on_diagonal(&self, outside_radical: bool) -> Result<Option<Vector<K>>> {
        let index = match self.as_diagonal() {
            Some(entries) => entries.iter().position(|entry| entry.is_zero() && !outside_radical),
            None => self.gram()?.iter().enumerate().position(|(index, row)| {
                row[index].is_zero() && !(outside_radical && row.iter().all(FieldElement::is_zero))
            }),
        };
        index.map(|index| unit_vector(self.field(), self.dimension(), index)).transpose()
    }

    /// An orthogonal basis of a complement of the radical, with its values, and a basis of the radical.
    #[expect(clippy::type_complexity)]
    fn axes(&self) -> Result<(Vec<(K::Element, Vector<K>)>, Vec<Vector<K>>)> {
        let (entries, basis) = match self.as_diagonal() {
            Some(entries) => (entries.to_vec(), identity(self.field(), entries.len())?),
            None => self.diagonalisation().map(|diagonal| (diagonal.entries, diagonal.basis))?,
        };
        let (radical, axes): (Vec<_>, _) = entries.into_iter().zip(basis).partition(|(entry, _)| entry.is_zero());
        Ok((axes, radical.into_iter().map(|(_, vector)| vector).collect()))
    }

    /// For a value that the form takes.
    fn find(&self, field: &K, value: &K::Element) -> Result<Vector<K>> {
        let field = field.with_route(Route::default());
        let from_zero = |mut vector: Vector<K>| match vector.pop_if(|_| !value.is_zero()) {
            None => field.shortened(&vector),
            Some(last) if last.is_zero() => self.value_from_zero(&field.shortened(&vector)?, value),
            Some(last) => scaled(&vector, &last.pow(-1)?),
        };
        if let Some(zero) = self.small_zero_if_hard(&field, value)? {
            return from_zero(zero);
        }
        // The lattice would need a prime as long as a huge value, where the diagonal of a small form halves its digits.
        let prefers_diagonal = !value.is_zero() && is_huge(&field, value)? && !self.regular().is_hard_to_factor()?;
        if self.as_diagonal().is_none()
            && (self.radical_dimension() == 0 || !value.is_zero())
            && !prefers_diagonal
            && let Some(zero) = field.zero_of_lattice(&self.gram_minus(value)?, self.radical_dimension() > 0)?
        {
            return from_zero(zero);
        }
        let (mut axes, radical) = self.axes()?;
        if let Some(vector) = radical.first().filter(|_| value.is_zero()) {
            return field.shortened(vector);
        }
        let (zero, one) = (field.element(0)?, field.element(1)?);
        if !value.is_zero() {
            axes.iter_mut().for_each(|(_, vector)| vector.push(zero.clone()));
            axes.push((value.negated()?, [vec![zero.clone(); self.dimension()], vec![one.clone()]].concat()));
        }
        let plane = Space::new(&field, axes).split_plane()?;
        let solution = |sign: &K::Element| from_zero(combination([&one, sign], [&plane[0], &plane[1]])?);
        // The plane has two isotropic lines.
        lowest(vec![solution(&one)?, solution(&one.negated()?)?])
    }

    /// Where the other methods would be slow, a small zero of the matrix minus the value. A diagonal is searched later.
    fn small_zero_if_hard(&self, field: &K, value: &K::Element) -> Result<Option<Vector<K>>> {
        if self.as_diagonal().is_some() || self.radical_dimension() > 0 {
            return Ok(None);
        }
        let mut support = self.regular().support();
        support.extend((!value.is_zero()).then(|| value.clone()));
        let is_worthwhile = match self.dimension() + usize::from(!value.is_zero()) {
            3 => resist_factoring(field, &support)?,
            4..=MAX_SEARCHED => support.iter().map(|a| is_huge(field, a)).try_vec()?.contains(&true),
            _ => false,
        };
        if is_worthwhile { small_zero(field, &self.gram_minus(value)?) } else { Ok(None) }
    }

    /// A vector of value 0 outside the radical lies in a hyperbolic plane, which takes every value.
    fn value_from_zero(&self, zero: &[K::Element], value: &K::Element) -> Result<Vector<K>> {
        let (field, mut solutions) = (self.field(), Vec::new());
        for (index, row) in self.gram()?.iter().enumerate() {
            let product = field.dot(row, zero)?;
            if !product.is_zero() {
                let factor = value.minus(&row[index])?.divided_by(&product.plus(&product)?)?;
                solutions.push(combination(
                    [&field.element(1)?, &factor],
                    [&unit_vector(self.field(), self.dimension(), index)?, zero],
                )?);
            }
        }
        lowest(solutions)
    }
}

pub fn height<E: FieldElement>(vector: &[E]) -> Result<u64> {
    vector.iter().map(E::Field::height).sum()
}

/// The first vector of least height.
pub fn lowest<E: FieldElement>(mut vectors: Vec<Vec<E>>) -> Result<Vec<E>> {
    let heights = vectors.iter().map(|vector| height(vector)).try_vec()?;
    let index = (0..vectors.len()).min_by_key(|&index| heights[index]);
    Ok(vectors.swap_remove(index.ok_or_else(|| Error::internal("there is no solution to choose from"))?))
}

pub fn is_isotropic_at<K: GlobalField>(place: &K::Place, entries: &[K::Element]) -> Result<bool> {
    Ok(Regular::diagonal(place.field(), entries.to_vec()).at(place)?.is_isotropic)
}

pub fn is_isotropic<K: GlobalField>(field: &K, entries: &[K::Element]) -> Result<bool> {
    let reaches = Regular::diagonal(field, entries.to_vec()).reaches(entries.len());
    Ok(!reaches.map_err(|error| error.with_dimension_bounds(None))?)
}

pub fn is_hard<K: GlobalField>(field: &K, a: &K::Element) -> Result<bool> {
    Ok(K::is_hard_to_factor(a)? && !field.has_places_at_hand(a)?)
}

/// Whether it is hard to factor, and so long that even a prime of its size takes long to find.
pub fn is_huge<K: GlobalField>(field: &K, a: &K::Element) -> Result<bool> {
    Ok(K::is_hard_to_factor(a)? && K::height(a)? * field.degree() as u64 > HUGE_BITS && is_hard(field, a)?)
}

/// A nonzero vector of value 0, for a matrix that has one.
pub fn zero_of<K: GlobalField>(field: &K, gram: Vec<Vector<K>>) -> Result<Vector<K>> {
    let (field, form) = (field.remembering_primes(), QuadraticForm::from_gram(field, gram)?);
    form.regular().introduce_to(&field)?;
    form.zero_on_diagonal(false)?.map_or_else(|| form.find(&field, &field.zero()?), Ok)
}
