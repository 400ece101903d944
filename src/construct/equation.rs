//! Solving an equation with linear terms, by completing its squares.

use crate::error::{Error, Result};
use crate::field::{FieldElement, GlobalField};
use crate::forms::QuadraticEquation;
use crate::forms::small_solutions::Quadric;
use crate::linear::matrix::{combination, dot, reduce_rows, scaled};
use crate::solve::forms::lowest;

/// What is left when the squares are completed.
pub enum Completed<E> {
    /// A linear term is left over in the radical, and gives this solution.
    Solved(Vec<E>),
    /// The equation says that the form has this value at v less the centre.
    Centred { centre: Vec<E>, value: E },
}

impl<K: GlobalField> QuadraticEquation<K> {
    /// Whether it has a solution in the field, other than zero if it [is homogeneous](Self::is_homogeneous).
    ///
    /// # Errors
    /// As [`QuadraticForm::represents`](crate::QuadraticForm::represents).
    ///
    /// ```
    /// let parse = |text| sumsq::QuadraticEquation::parse(&sumsq::NumberField::rationals()?, text);
    /// assert!(parse("x^2 + y^2 = 5")?.is_solvable()? && !parse("x^2 + y^2 = 3")?.is_solvable()?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn is_solvable(&self) -> Result<bool> {
        match self.completed()? {
            Completed::Centred { value, .. } if self.is_homogeneous() || !value.is_zero() => {
                self.form.represents(&value)
            }
            _ => Ok(true),
        }
    }

    /// Small values in the field for its variables, if there are any. They are not all zero if it
    /// [is homogeneous](Self::is_homogeneous). They are integral if a short search finds such, but others do not show
    /// that there are none.
    ///
    /// # Errors
    /// As [`QuadraticForm::solve`](crate::QuadraticForm::solve).
    ///
    /// ```
    /// let equation = sumsq::QuadraticEquation::parse(&sumsq::NumberField::new("t^2 - 2")?, "x^2 + y^2 = 3")?;
    /// assert!(equation.evaluate(&equation.solve()?.unwrap())?.is_zero());
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn solve(&self) -> Result<Option<Vec<K::Element>>> {
        self.solve_after_deciding(&mut |_| {})
    }

    /// Says whether there is a solution before it looks for one.
    pub(crate) fn solve_after_deciding(&self, report: &mut dyn FnMut(bool)) -> Result<Option<Vec<K::Element>>> {
        let field = self.form.field();
        if self.is_homogeneous() {
            return self.form.solve_after_deciding(&self.constant, report);
        }
        // The search comes first, as it succeeds where the decision would need a hard factorisation.
        let quadric = Quadric::<K> { gram: &self.form.gram()?, linear: &self.linear, constant: &self.constant };
        let solution = match quadric
            .small_solution(&K::is_integral)?
            .map_or_else(|| self.completed(), |found| Ok(Completed::Solved(found)))?
        {
            Completed::Solved(solution) => solution,
            Completed::Centred { centre, value } if value.is_zero() => centre,
            Completed::Centred { centre, value } => {
                let Some(offset) = self.form.solve_after_deciding(&value, report)? else { return Ok(None) };
                let side = |sign| combination([&field.one()?, &field.element(sign)?], [&centre, &offset]);
                return self.checked(lowest(vec![side(1)?, side(-1)?])?);
            }
        };
        report(true);
        self.checked(solution)
    }

    fn checked(&self, solution: Vec<K::Element>) -> Result<Option<Vec<K::Element>>> {
        if self.evaluate(&solution)?.is_zero() {
            Ok(Some(solution))
        } else {
            Err(Error::internal("a solution does not multiply out"))
        }
    }

    pub(crate) fn completed(&self) -> Result<Completed<K::Element>> {
        let (field, gram) = (self.form.field(), self.form.gram()?);
        for vector in reduce_rows(gram.clone())?.kernel(field)? {
            let slope = dot(field, &self.linear, &vector)?;
            if !slope.is_zero() {
                return scaled(&vector, &(-self.constant.formula() / slope).value()?).map(Completed::Solved);
            }
        }
        // The centre c has 2·G·c + linear = 0.
        let half = scaled(&self.linear, &field.element(-2)?.pow(-1)?)?;
        let reduced = reduce_rows(gram.into_iter().zip(half).map(|(row, last)| [row, vec![last]].concat()).collect())?;
        let mut centre = vec![field.zero()?; self.linear.len()];
        for (row, &pivot) in reduced.rows.iter().zip(&reduced.pivots) {
            centre[pivot] = row[self.linear.len()].clone();
        }
        Ok(Completed::Centred { value: self.evaluate(&centre)?.negated()?, centre })
    }
}
