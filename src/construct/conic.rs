//! All the points of a conic, by projection from one of them.

use super::Matrix;
use crate::error::{Error, Result};
use crate::field::{FieldElement, GlobalField};
use crate::forms::QuadraticForm;
use crate::forms::small_solutions::printed_length;
use crate::gather::TryVec;
use crate::linear::matrix::{combination, congruent, reduce_rows, transposed, unit_vector};

/// So many of the shortest lines through the point are paired in every way.
const LINES_TRIED: usize = 4;

/// Each round of polishing shortens the text, and few rounds do as a rule.
const MAX_ROUNDS: usize = 16;

impl<K: GlobalField> QuadraticForm<K> {
    /// A small invertible matrix M, by rows, such that the zeros of the form are the multiples of M·(s², s·t, t²).
    /// `None` if it has no zero.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless the form is a conic: of dimension 3 and not degenerate. Else as [`solve`](Self::solve).
    ///
    /// ```
    /// use sumsq::{NumberField, QuadraticForm, prelude::*};
    ///
    /// let field = NumberField::rationals()?;
    /// let circle = QuadraticForm::parse(&field, "x^2 + y^2 - z^2")?;
    /// let monomials = [field.element(4)?, field.element(2)?, field.element(1)?];
    /// let rows = circle.parametrisation()?.unwrap();
    /// let point = rows.iter().map(|row| field.dot(row, &monomials)).collect::<sumsq::Result<Vec<_>>>()?;
    /// assert!(circle.evaluate(&point)?.is_zero());
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "qfparam", alias = "parametrization")]
    pub fn parametrisation(&self) -> Result<Option<Vec<Vec<K::Element>>>> {
        self.parametrise_after_deciding(&mut |_| {})
    }

    pub(crate) fn require_conic(&self) -> Result<()> {
        if self.dimension() != 3 || self.rank() != 3 {
            let (dimension, rank) = (self.dimension(), self.rank());
            return Err(Error::InvalidArgument(format!(
                "a conic is a form of dimension 3 and rank 3, but this has dimension {dimension} and rank {rank}"
            )));
        }
        Ok(())
    }

    /// Says whether there is a point before it looks for one.
    pub(crate) fn parametrise_after_deciding(&self, report: &mut dyn FnMut(bool)) -> Result<Option<Matrix<K>>> {
        self.require_conic()?;
        let Some(point) = self.solve_after_deciding(&self.field().zero()?, report)? else { return Ok(None) };
        let matrix = transposed(&self.short_projection(&point)?);
        match is_parametrisation(self.field(), &self.gram()?, &matrix)? {
            true => Ok(Some(matrix)),
            false => Err(Error::internal("a parametrisation does not multiply out")),
        }
    }

    /// The columns of M. The lines through the point are a lattice, and a reduced basis of it gives small ones.
    fn short_projection(&self, point: &[K::Element]) -> Result<Matrix<K>> {
        let field = self.field();
        let pivot = point.iter().position(|coordinate| !coordinate.is_zero()).unwrap_or(0);
        // Such a vector spans the line together with the point.
        let on_line = |line: &Vec<K::Element>| cross(line, &unit_vector(field, 3, pivot)?);
        let directions = field.short_relations(point)?.iter().map(on_line).try_vec()?;
        let mut best: Option<Matrix<K>> = None;
        for (index, v) in directions.iter().enumerate() {
            if index >= LINES_TRIED && best.is_some() {
                break;
            }
            for u in &directions[..index.min(LINES_TRIED)] {
                if !cross(u, v)?.iter().all(FieldElement::is_zero) {
                    best = best
                        .into_iter()
                        .chain([self.projection(point, u, v)?])
                        .min_by_key(|m| printed_length(m.iter().flatten()));
                }
            }
        }
        polished(field, best.ok_or_else(|| Error::internal("a point lies on one line only"))?)
    }

    /// The line from the point P towards w = s·u + t·v meets the conic again at q(w)·P - 2·B(P, w)·w.
    fn projection(&self, point: &[K::Element], u: &[K::Element], v: &[K::Element]) -> Result<Matrix<K>> {
        let term = |a: &[K::Element], b: &[K::Element]| {
            combination([&self.pairing(a, b)?, &(-2 * self.pairing(point, a)?.formula()).value()?], [point, b])
        };
        let one = self.field().one()?;
        let columns = [term(u, u)?, combination([&one, &one], [&term(u, v)?, &term(v, u)?])?, term(v, v)?];
        Ok(self.field().shortened(&columns.concat())?.chunks(3).map(<[_]>::to_vec).collect())
    }
}

fn cross<E: FieldElement>(u: &[E], v: &[E]) -> Result<Vec<E>> {
    [(1, 2), (2, 0), (0, 1)].into_iter().map(|(i, j)| u[i].times(&v[j])?.minus(&u[j].times(&v[i])?)).try_vec()
}

/// Adds one parameter to the other, or subtracts it, for as long as that shortens the columns.
fn polished<K: GlobalField>(field: &K, mut columns: Matrix<K>) -> Result<Matrix<K>> {
    let sheared = |[a, b, c]: [&Vec<K::Element>; 3], sign: i64| {
        let entries = |entry: &dyn Fn(usize) -> Result<K::Element>| (0..3).map(entry).try_vec();
        let middle = entries(&|row| (2 * sign * a[row].formula() + &b[row]).value())?;
        let last = entries(&|row| (sign * b[row].formula() + &a[row] + &c[row]).value())?;
        Ok::<_, Error>(vec![a.clone(), middle, last])
    };
    for _ in 0..MAX_ROUNDS {
        let [a, b, c] = [0, 1, 2].map(|index| &columns[index]);
        let moves = [sheared([a, b, c], 1)?, sheared([a, b, c], -1)?, sheared([c, b, a], 1)?, sheared([c, b, a], -1)?];
        let shorter = moves
            .into_iter()
            .filter(|next| printed_length(next.iter().flatten()) < printed_length(columns.iter().flatten()));
        let Some(next) = shorter.min_by_key(|next| printed_length(next.iter().flatten())) else { break };
        columns = next;
    }
    Ok(field.shortened(&columns.concat())?.chunks(3).map(<[_]>::to_vec).collect())
}

/// On the basis of M's columns, the form must be a nonzero multiple of y² - x·z.
pub fn is_parametrisation<K: GlobalField>(field: &K, gram: &Matrix<K>, matrix: &Matrix<K>) -> Result<bool> {
    let n = congruent(field, gram, matrix)?;
    let middle = (2 * n[0][2].formula() + &n[1][1]).value()?;
    let vanishes = [&n[0][0], &n[0][1], &middle, &n[1][2], &n[2][2]].into_iter().all(FieldElement::is_zero);
    Ok(vanishes && reduce_rows(matrix.clone())?.pivots.len() == 3)
}
