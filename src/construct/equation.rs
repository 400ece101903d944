//! Equations of degree at most 2, with linear terms.

use super::size;
use crate::error::{Error, Result};
use crate::field::{FieldElement, GlobalField};
use crate::forms::small_solutions::Quadric;
use crate::forms::{QuadraticForm, Reading, Written};
use crate::linear::matrix::{combination, dot, reduce_rows, scaled};
use std::fmt;
use std::hash::{Hash, Hasher};

/// An equation of degree at most 2 in some variables, over a global field. Two are equal when they have the same
/// variables and coefficients.
///
/// ```
/// use sumsq::{NumberField, QuadraticEquation};
///
/// let equation = QuadraticEquation::parse(&NumberField::rationals()?, "x^2 + 3*y^2 = 2*x + 27")?;
/// let values: Vec<_> = equation.solve()?.unwrap().iter().map(ToString::to_string).collect();
/// assert_eq!((equation.variables(), &values[..]), (&["x", "y"].map(String::from)[..], &["6", "1"].map(String::from)[..]));
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct QuadraticEquation<K: GlobalField> {
    /// The equation is form(v) + linear·v + constant = 0.
    pub(super) form: QuadraticForm<K>,
    pub(super) linear: Vec<K::Element>,
    pub(super) constant: K::Element,
}

/// What is left when the squares are completed.
pub enum Completed<E> {
    /// A linear term is left over in the radical, and gives this solution.
    Solved(Vec<E>),
    /// The equation says that the form has this value at v less the centre.
    Centred { centre: Vec<E>, value: E },
}

impl<K: GlobalField> QuadraticEquation<K> {
    /// The form has names for its variables, and as many as there are linear coefficients.
    pub(crate) fn new(form: QuadraticForm<K>, linear: Vec<K::Element>, constant: K::Element) -> Self {
        Self { form, linear, constant }
    }

    /// Reads two polynomials with `=` between, or one that is to be 0. Its variables are the names that are not the
    /// field's.
    ///
    /// # Errors
    /// [`Error::Syntax`], as for a degree above 2; [`Error::InvalidArgument`] if it has no variable.
    pub fn parse(field: &K, text: &str) -> Result<Self> {
        Reading::new(field).equation(&Written::equation(text))
    }

    /// The names of its variables: by the alphabet, then by index.
    pub fn variables(&self) -> &[String] {
        self.form.variables()
    }

    /// The terms of degree 2, once all are on the left.
    pub fn form(&self) -> &QuadraticForm<K> {
        &self.form
    }

    /// Whether all its terms have degree 2.
    pub fn is_homogeneous(&self) -> bool {
        self.constant.is_zero() && !self.has_linear_terms()
    }

    pub(crate) fn has_linear_terms(&self) -> bool {
        !self.linear.iter().all(FieldElement::is_zero)
    }

    /// The left side less the right, at some values of the variables.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if their number is wrong.
    pub fn evaluate(&self, values: &[K::Element]) -> Result<K::Element> {
        (self.form.evaluate(values)?.formula() + self.form.field().dot(&self.linear, values) + &self.constant).value()
    }

    /// Whether it has a solution in the field, other than zero if it [is homogeneous](Self::is_homogeneous).
    ///
    /// # Errors
    /// As [`QuadraticForm::represents`].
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
    /// As [`QuadraticForm::solve`].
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
                return self.checked(std::cmp::min_by_key(side(1)?, side(-1)?, |vector| size(vector)));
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

    /// Its left side, once the right is 0.
    fn text(&self) -> Result<String> {
        let (names, mut terms) = (self.variables(), self.form.terms(usize::MAX)?);
        self.linear.iter().zip(names).for_each(|(coefficient, name)| terms.push(&coefficient.to_string(), name));
        terms.push(&self.constant.to_string(), "");
        Ok(terms.to_string())
    }
}

impl<K: GlobalField> PartialEq for QuadraticEquation<K> {
    fn eq(&self, other: &Self) -> bool {
        (self.variables(), &self.form, &self.linear, &self.constant)
            == (other.variables(), &other.form, &other.linear, &other.constant)
    }
}

impl<K: GlobalField> Eq for QuadraticEquation<K> {}

impl<K: GlobalField> Hash for QuadraticEquation<K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.form, &self.linear, &self.constant).hash(state);
    }
}

/// With all terms on the left, as in `x^2 + y^2 - 13 = 0`. A variable whose terms are all zero does not show.
impl<K: GlobalField> fmt::Display for QuadraticEquation<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = crate::pari::deadline::suspended(|| self.text());
        formatter.pad(&text.map_or_else(|_| "a quadratic equation".into(), |text| text + " = 0"))
    }
}

/// As its text, with a term such as `0*z^2` for each variable that would not show. [`QuadraticEquation::parse`] reads it
/// back as an equal equation.
impl<K: GlobalField> serde::Serialize for QuadraticEquation<K> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut text = self.text().map_err(serde::ser::Error::custom)?;
        let gram = self.form.gram().map_err(serde::ser::Error::custom)?;
        for ((name, row), linear) in self.variables().iter().zip(gram).zip(&self.linear) {
            if linear.is_zero() && row.iter().all(FieldElement::is_zero) {
                text += &format!(" + 0*{name}^2");
            }
        }
        serializer.serialize_str(&(text + " = 0"))
    }
}
