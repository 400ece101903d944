//! All the solutions of an equation in two variables, as rational functions of one parameter.

use super::Matrix;
use super::conic::is_parametrisation;
use crate::error::{Error, Result};
use crate::field::{FieldElement, GlobalField};
use crate::forms::{QuadraticEquation, QuadraticForm};
use crate::gather::TryVec;
use crate::linear::matrix::{combination, scaled};
use crate::syntax::Terms;

impl<K: GlobalField> QuadraticEquation<K> {
    /// The solutions of an equation in two variables, as rational functions of a parameter t. `None` if it has none.
    ///
    /// The three rows are polynomials, by their coefficients of t², t and 1: a numerator for each variable, and then
    /// their common denominator. Each solution comes from exactly one t, except that one may belong to t = ∞.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless it has two variables, and is a conic that does not fall apart into lines. Else
    /// as [`QuadraticForm::solve`].
    ///
    /// ```
    /// use sumsq::{NumberField, QuadraticEquation, prelude::*};
    ///
    /// let field = NumberField::rationals()?;
    /// let circle = QuadraticEquation::parse(&field, "u^2 + v^2 = 1")?;
    /// let powers_of_two = [field.element(4)?, field.element(2)?, field.element(1)?];
    /// let rows = circle.parametrisation()?.unwrap();
    /// let [u, v, denominator] = [0, 1, 2].map(|row| field.dot(&rows[row], &powers_of_two).unwrap());
    /// assert!(circle.evaluate(&[(u / &denominator)?, (v / &denominator)?])?.is_zero());
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "parametrization")]
    pub fn parametrisation(&self) -> Result<Option<Vec<Vec<K::Element>>>> {
        self.parametrise_after_deciding(&mut |_| {})
    }

    /// Its homogeneous form, whose last variable is the denominator. It must be a conic.
    pub(crate) fn projective_conic(&self) -> Result<QuadraticForm<K>> {
        let (field, count) = (self.form.field(), self.linear.len());
        if count != 2 {
            return Err(Error::InvalidArgument(format!(
                "a conic is an equation in 2 variables, or a form in 3, but this equation has {count}: {}",
                crate::error::abbreviate(&self.variables().join(", "))
            )));
        }
        let (mut gram, half) = (self.form.gram()?, scaled(&self.linear, &field.element(2)?.pow(-1)?)?);
        gram.iter_mut().zip(&half).for_each(|(row, last)| row.push(last.clone()));
        gram.push([half, vec![self.constant.clone()]].concat());
        let conic = QuadraticForm::from_gram(field, gram)?;
        let shape = match (self.form.rank(), conic.rank()) {
            (_, 3) => return Ok(conic),
            (0, _) => "it has no term of degree 2",
            (_, 1) => "it is one line, counted twice",
            (1, _) => "it is two parallel lines, over the field or a quadratic extension",
            _ => "it is two lines that cross, over the field or a quadratic extension",
        };
        Err(Error::InvalidArgument(format!(
            "only a conic that is not degenerate is parametrised, and {shape}; solve finds a point if there is one"
        )))
    }

    /// Says whether there is a solution before it looks for one. A conic with a point has infinitely many, and at most
    /// two of them are at infinity.
    pub(crate) fn parametrise_after_deciding(&self, report: &mut dyn FnMut(bool)) -> Result<Option<Matrix<K>>> {
        let (conic, field) = (self.projective_conic()?, self.form.field());
        let found = match self.form.rank() {
            1 => Some(self.parabola()?).inspect(|_| report(true)),
            _ => conic.parametrise_after_deciding(report)?,
        };
        let Some(mut rows) = found else { return Ok(None) };
        if rows[2].iter().find(|entry| !entry.is_zero()).is_some_and(|first| first.to_string().starts_with('-')) {
            rows = rows.iter().map(|row| scaled(row, &field.element(-1)?)).try_vec()?;
        }
        match is_parametrisation(field, &conic.gram()?, &rows)? {
            true => Ok(Some(rows)),
            false => Err(Error::internal("a parametrisation does not multiply out")),
        }
    }

    /// The terms of degree 2 are a·(xᵢ + k·xⱼ)². With t for that sum, the equation is linear in xⱼ.
    fn parabola(&self) -> Result<Matrix<K>> {
        let (field, gram) = (self.form.field(), self.form.gram()?);
        let (i, j) = if gram[0][0].is_zero() { (1, 0) } else { (0, 1) };
        let k = gram[i][j].divided_by(&gram[i][i])?;
        let slope = (k.formula() * &self.linear[i] - &self.linear[j]).value()?;
        let other = scaled(&[gram[i][i].clone(), self.linear[i].clone(), self.constant.clone()], &slope.pow(-1)?)?;
        let (zero, one) = (field.zero()?, field.one()?);
        let parameter = vec![zero.clone(), one.clone(), zero.clone()];
        let mut rows = vec![combination([&one, &k.negated()?], [&parameter, &other])?, other];
        rows.swap(0, i);
        rows.push(vec![zero.clone(), zero, one]);
        Ok(rows)
    }
}

/// The two rational functions that a parametrisation stands for, in lowest terms. `sumsq verify` holds stored answers to
/// this text.
pub fn point_in_text<E: FieldElement>(rows: &[Vec<E>], parameter: &str) -> Result<Vec<String>> {
    let text = |polynomial: &[E]| Terms::polynomial(parameter, polynomial.iter().rev().map(ToString::to_string));
    let quotient = |numerator: &Vec<E>| {
        let (mut common, mut rest) = (trimmed(&rows[2]).to_vec(), trimmed(numerator).to_vec());
        while !rest.is_empty() {
            (rest, common) = (divided(&common, &rest)?.1, rest);
        }
        let first = common.first().ok_or_else(|| Error::internal("a parametrisation has a zero row"))?;
        let common = scaled(&common, &first.pow(-1)?)?;
        let (above, below) = (divided(numerator, &common)?.0, divided(&rows[2], &common)?.0);
        if let [constant] = &below[..] {
            return Ok(text(&scaled(&above, &constant.pow(-1)?)?));
        }
        let bracketed = |text: String, signs: &[char]| if text.contains(signs) { format!("({text})") } else { text };
        Ok(format!("{}/{}", bracketed(text(&above), &[' ', '/']), bracketed(text(&below), &[' ', '/', '*', '-'])))
    };
    rows[..2].iter().map(quotient).try_vec()
}

/// Polynomials here have their highest coefficient first.
fn trimmed<E: FieldElement>(polynomial: &[E]) -> &[E] {
    &polynomial[polynomial.iter().take_while(|coefficient| coefficient.is_zero()).count()..]
}

/// The quotient and the remainder, by a divisor whose first coefficient is not zero.
fn divided<E: FieldElement>(dividend: &[E], divisor: &[E]) -> Result<(Vec<E>, Vec<E>)> {
    let (mut quotient, mut rest) = (Vec::new(), trimmed(dividend).to_vec());
    while rest.len() >= divisor.len() {
        let factor = rest.remove(0).divided_by(&divisor[0])?;
        for (entry, other) in rest.iter_mut().zip(&divisor[1..]) {
            *entry = entry.minus(&factor.times(other)?)?;
        }
        quotient.push(factor);
    }
    Ok((quotient, trimmed(&rest).to_vec()))
}
