//! Equations of degree at most 2, with linear terms. `construct` solves them.

use super::{QuadraticForm, Reading, Written};
use crate::error::Result;
use crate::field::{FieldElement, GlobalField};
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
    pub(crate) form: QuadraticForm<K>,
    pub(crate) linear: Vec<K::Element>,
    pub(crate) constant: K::Element,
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
    /// [`Error::Syntax`](crate::Error::Syntax), as for a degree above 2; [`Error::InvalidArgument`](crate::Error::InvalidArgument) if it has no variable.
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
    /// [`Error::InvalidArgument`](crate::Error::InvalidArgument) if their number is wrong.
    pub fn evaluate(&self, values: &[K::Element]) -> Result<K::Element> {
        (self.form.evaluate(values)?.formula() + self.form.field().dot(&self.linear, values) + &self.constant).value()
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
