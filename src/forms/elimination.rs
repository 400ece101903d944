//! Diagonalising a symmetric matrix by Bareiss' method, in which every number is a minor.

use super::regular::{IntegralModel, Regular};
use crate::error::Result;
use crate::field::{FieldElement, GlobalField};
use crate::gather::TryVec;
use crate::linear::matrix::{combination, identity, scaled};
use crate::syntax::{Algebra, check_load};

/// An orthogonal basis of a form.
///
/// ```
/// use sumsq::{NumberField, QuadraticForm};
///
/// let form = QuadraticForm::parse(&NumberField::rationals()?, "x*y")?;
/// let diagonal = form.diagonalisation()?;
/// assert_eq!(diagonal.entries.iter().map(ToString::to_string).collect::<Vec<_>>(), ["1", "-1/4"]);
/// assert_eq!(form.evaluate(&diagonal.basis[1])?, diagonal.entries[1]);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash, serde::Serialize)]
#[non_exhaustive]
pub struct Diagonalisation<E> {
    /// The form's value on each vector of the basis. The zeros come last.
    pub entries: Vec<E>,
    /// The vectors, in the form's own coordinates. Those of value zero span the radical.
    ///
    /// Give them to [`on_vectors`](crate::QuadraticForm::on_vectors). They are the columns of the change of basis,
    /// whereas [`in_basis`](crate::QuadraticForm::in_basis) takes its rows.
    pub basis: Vec<Vec<E>>,
}

/// The whole matrix may take this many times the size limits of one element.
const ELEMENTS_OF_ROOM: f64 = 1024.0;

pub fn regular_part<K: GlobalField>(field: &K, gram: &[Vec<K::Element>]) -> Result<Regular<K>> {
    Elimination::new(field, gram, Vec::new())?.run()
}

pub fn diagonalise<K: GlobalField>(field: &K, gram: &[Vec<K::Element>]) -> Result<Diagonalisation<K::Element>> {
    let mut elimination = Elimination::new(field, gram, identity(field, gram.len())?)?;
    let mut entries = elimination.run()?.entries;
    entries.resize(gram.len(), field.element(0)?);
    Ok(Diagonalisation { entries, basis: elimination.basis })
}

struct Elimination<'a, K: GlobalField> {
    field: &'a K,
    /// The Gram matrix is this times an integral one.
    scalar: K::Element,
    /// What is left of the integral matrix, times the last pivot of the current lattice.
    matrix: Vec<Vec<K::Element>>,
    /// The vector of each row, times the same. Empty if it is not wanted.
    basis: Vec<Vec<K::Element>>,
}

impl<'a, K: GlobalField> Elimination<'a, K> {
    fn new(field: &'a K, gram: &[Vec<K::Element>], basis: Vec<Vec<K::Element>>) -> Result<Self> {
        let mut denominator = field.element(1)?;
        for entry in gram.iter().flatten() {
            if field.denominator_of(entry)?.is_some()
                && let Some(more) = field.denominator_of(&entry.times(&denominator)?)?
            {
                denominator = denominator.times(&more)?;
                require_room(field, &denominator, gram.len())?;
            }
        }
        let matrix = gram.iter().map(|row| scaled(row, &denominator)).try_vec()?;
        Ok(Self { field, scalar: denominator.pow(-1)?, matrix, basis })
    }

    fn run(&mut self) -> Result<Regular<K>> {
        let mut regular = Regular::diagonal(self.field, Vec::new());
        let one = self.field.element(1)?;
        let (mut start, mut previous, mut inverse) = (0, one.clone(), one.clone());
        for step in 0..self.matrix.len() {
            if !self.bring_pivot_to(step)? {
                break;
            }
            let pivot = self.matrix[step][step].clone();
            regular.entries.push(pivot.times(&inverse)?.times(&self.scalar)?);
            let next_inverse = pivot.pow(-1)?;
            if step == start && self.divides_row(step, &next_inverse)? {
                // The complement is integral, and Gauss' step gives it at once.
                self.eliminate(step, &pivot, &next_inverse)?;
                start += 1;
                continue;
            }
            self.eliminate(step, &pivot, &inverse)?;
            if let Some(vector) = self.basis.get_mut(step) {
                *vector = scaled(vector, &inverse)?;
            }
            inverse = next_inverse;
            if self.divide_rest_if_integral(step + 1, &inverse)? {
                if step > start {
                    let (rank, scalar) = (step + 1 - start, self.scalar.clone());
                    regular.lattices.push(IntegralModel {
                        start,
                        rank,
                        scalar,
                        determinant: pivot,
                        cofactor: previous,
                    });
                }
                (start, previous, inverse) = (step + 1, one.clone(), one.clone());
            } else {
                previous = pivot;
            }
        }
        Ok(regular)
    }

    /// Makes a diagonal entry nonzero, unless the rest of the matrix is zero.
    fn bring_pivot_to(&mut self, step: usize) -> Result<bool> {
        let rest = step..self.matrix.len();
        let on_diagonal = rest.clone().map(|index| (index, index));
        let below = rest.flat_map(|row| (step..row).map(move |column| (row, column)));
        let Some((row, column)) = on_diagonal.chain(below).find(|&(row, column)| !self.matrix[row][column].is_zero())
        else {
            return Ok(false);
        };
        for rows in [&mut self.matrix, &mut self.basis].into_iter().filter(|rows| !rows.is_empty()) {
            // With zeros on the diagonal, the sum of two vectors has twice their product as its value.
            if row != column {
                rows[column] = rows[column].iter().zip(&rows[row]).map(|(a, b)| a.plus(b)).try_vec()?;
            }
            rows.swap(step, column);
        }
        for entries in &mut self.matrix[step..] {
            if row != column {
                entries[column] = entries[column].plus(&entries[row])?;
            }
            entries.swap(step, column);
        }
        Ok(true)
    }

    fn divides_row(&self, step: usize, inverse: &K::Element) -> Result<bool> {
        for entry in self.matrix[step][step + 1..].iter().filter(|entry| !entry.is_zero()) {
            if self.field.denominator_of(&entry.times(inverse)?)?.is_some() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// One step of Bareiss' method if `inverse` is that of the pivot before, and of Gauss' if it is that of this one.
    fn eliminate(&mut self, step: usize, pivot: &K::Element, inverse: &K::Element) -> Result<()> {
        require_room(self.field, pivot, self.matrix.len() - if self.basis.is_empty() { step } else { 0 })?;
        let (pivot_row, factor) = (std::mem::take(&mut self.matrix[step]), pivot.times(inverse)?);
        let is_plain = factor == self.field.one()?;
        for row in (step + 1..self.matrix.len()).filter(|&row| !(is_plain && pivot_row[row].is_zero())) {
            let factors = [&factor, &pivot_row[row].times(inverse)?.negated()?];
            let rows = [&self.matrix[row][step + 1..=row], &pivot_row[step + 1..=row]];
            let entries = match self.field.combine_rows(factors, rows)? {
                Some(entries) => entries,
                None => scaled(&combination([pivot, &pivot_row[row].negated()?], rows)?, inverse)?,
            };
            for (column, entry) in (step + 1..).zip(entries) {
                (self.matrix[row][column], self.matrix[column][row]) = (entry.clone(), entry);
            }
            if !self.basis.is_empty() {
                let vectors = [&self.basis[row][..], &self.basis[step]];
                self.basis[row] = scaled(&combination([pivot, &pivot_row[row].negated()?], vectors)?, inverse)?;
            }
        }
        Ok(())
    }

    /// If the orthogonal complement of the rows so far is integral, it starts a lattice of its own.
    /// That keeps the determinants of an orthogonal sum apart, and they are easier to factor so.
    fn divide_rest_if_integral(&mut self, start: usize, inverse: &K::Element) -> Result<bool> {
        let mut quotients = Vec::new();
        for row in start..self.matrix.len() {
            for column in (start..=row).filter(|&column| !self.matrix[row][column].is_zero()) {
                let quotient = self.matrix[row][column].times(inverse)?;
                if self.field.denominator_of(&quotient)?.is_some() {
                    return Ok(false);
                }
                quotients.push((row, column, quotient));
            }
        }
        for (row, column, quotient) in quotients {
            (self.matrix[row][column], self.matrix[column][row]) = (quotient.clone(), quotient);
        }
        for vector in self.basis.iter_mut().skip(start) {
            *vector = scaled(vector, inverse)?;
        }
        Ok(true)
    }
}

/// Refuses a square matrix whose entries are each about as large as `typical`, if it is too large.
fn require_room<K: GlobalField>(field: &K, typical: &K::Element, size: usize) -> Result<()> {
    let excess = field.algebra().load(K::value_of(typical)) - field.algebra().load(K::value_of(&field.element(1)?));
    check_load(excess * ((size * size) as f64 / ELEMENTS_OF_ROOM).max(1.0))
}
