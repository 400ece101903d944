//! The value of a written form in a field.

mod names;
mod polynomial;
mod roles;

use super::QuadraticForm;
use super::form::require_dimension;
use crate::error::{Error, Result, abbreviate};
use crate::field::{FieldElement, GlobalField};
use crate::forms::QuadraticEquation;
use crate::gather::TryVec;
use crate::syntax::definition::finite_field;
use crate::syntax::statement::is_name;
use crate::syntax::{Algebra, AssumptionKind, Assumptions, Budget, Noted, Shape, judge_list, located};
use crate::{NumberField, pari::deadline};
use polynomial::Degrees;
use std::borrow::Cow;

pub use crate::syntax::Written;

/// Rings that no exact field stands in for.
const INEXACT_RINGS: [&str; 8] = ["RR", "CC", "RDF", "CDF", "AA", "QQbar", "SR", "Float64"];

impl Written<'_> {
    pub fn read<K: GlobalField>(&self, field: &K) -> Result<QuadraticForm<K>> {
        Reading::new(field).form(self)
    }
}

impl<K: GlobalField> QuadraticForm<K> {
    /// As [`parse`](Self::parse), with what was assumed in reading the text.
    ///
    /// ```
    /// # use sumsq::{AssumptionKind, NumberField, QuadraticForm};
    /// let read = QuadraticForm::read(&NumberField::rationals()?, "[2, 1, 1, 2]")?;
    /// assert_eq!((read.value.dimension(), read.assumptions[0].kind()), (4, AssumptionKind::List));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn read(field: &K, text: &str) -> Result<Noted<Self>> {
        let reading = Reading::new(field);
        reading.form(&Written::split(text)?).map(|form| reading.assumptions.beside(form))
    }
}

impl<K: GlobalField> QuadraticEquation<K> {
    /// As [`parse`](Self::parse), with what was assumed in reading the text.
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticEquation};
    /// let read = QuadraticEquation::read(&NumberField::rationals()?, "xz = y^2")?;
    /// assert_eq!(read.assumptions[0].to_string(), "xz was read as the product x*z");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn read(field: &K, text: &str) -> Result<Noted<Self>> {
        let reading = Reading::new(field);
        reading.equation(&Written::equation(text)).map(|equation| reading.assumptions.beside(equation))
    }
}

/// The reading of one request, whose values share one budget.
pub struct Reading<'a, K> {
    pub field: &'a K,
    budget: Budget,
    /// What was passed over or assumed.
    pub assumptions: Assumptions,
}

impl<'a, K: GlobalField> Reading<'a, K> {
    pub fn new(field: &'a K) -> Self {
        Self { field, budget: Budget::default(), assumptions: Assumptions::default() }
    }

    pub fn form(&self, written: &Written) -> Result<QuadraticForm<K>> {
        self.whole(written, Degrees::Two).map(|equation| equation.form().clone())
    }

    /// A polynomial may have lower terms. Any other form is set to 0.
    pub fn equation(&self, written: &Written) -> Result<QuadraticEquation<K>> {
        let equation = self.whole(written, Degrees::AtMostTwo)?;
        if let Shape::Formula { target: Some(name), .. } = &written.shape
            && !equation.is_homogeneous()
        {
            let name = abbreviate(name);
            return Err(Error::InvalidArgument(format!(
                "{name} may be a variable, or the polynomial's name: write it on the right of the =, or leave it out"
            )));
        }
        Ok(equation)
    }

    fn whole(&self, written: &Written, degrees: Degrees) -> Result<QuadraticEquation<K>> {
        require_dimension(written.rings.len())?;
        self.assumptions.extend(written.assumptions.iter().cloned());
        let rings = written.rings.iter().try_for_each(|ring| self.check_ring(ring));
        let equation = rings
            .and_then(|()| self.top(&written.shape, degrees))
            .map_err(|error| if let Some(name) = &written.name { located(error, name) } else { error })?;
        let form = equation.form();
        if let Some(count) = written.variables.filter(|&count| count != form.dimension()) {
            self.assumptions.add(
                AssumptionKind::Skipped,
                format!("the ring has {count} variables, but the form was read in dimension {}", form.dimension()),
            );
        }
        Ok(equation)
    }

    pub fn element(&self, text: &str) -> Result<K::Element> {
        self.counted(self.field.element_noting(text, &self.assumptions)?)
    }

    /// What a form is to take. If that is zero, the zero vector does not count.
    pub fn value(&self, text: &str) -> Result<K::Element> {
        let value = self.element(text)?;
        if value.is_zero() && text.trim() != "0" {
            let sentence = format!("{} is zero in the field, so the zero vector was left out", abbreviate(text.trim()));
            self.assumptions.add(AssumptionKind::ZeroLeftOut, sentence);
        }
        Ok(value)
    }

    fn counted(&self, value: K::Element) -> Result<K::Element> {
        self.budget.spend(size_of(&value)).map(|()| value)
    }

    /// Code's own ring must be the field, or have a mere name, which is noted.
    fn check_ring(&self, ring: &str) -> Result<()> {
        let field = self.field.to_string();
        let is_field = match finite_field(ring) {
            _ if is_name(ring) => self.field.origin().name.as_deref() == Some(ring),
            Some((size, "")) => field.starts_with(&format!("F_{size}(")),
            _ => NumberField::new(ring).is_ok_and(|stated| stated.to_string() == field),
        };
        let is_unknown = is_name(ring) && !INEXACT_RINGS.contains(&ring);
        let (field, ring) = (abbreviate(&field), abbreviate(ring));
        if !is_field && !is_unknown {
            return Err(Error::InvalidArgument(format!(
                "the form is written over {ring}, but the field is {field}: give the field that you mean, and leave the ring out"
            )));
        }
        if !is_field {
            let sentence = format!("the form's ring {ring} was passed over, and the field was taken to be {field}");
            self.assumptions.add(AssumptionKind::Skipped, sentence);
        }
        Ok(())
    }

    /// `place` says where the entry with an index is.
    fn row(&self, entries: &[Cow<str>], place: impl Fn(usize) -> String) -> Result<Vec<K::Element>> {
        require_dimension(entries.len())?;
        let entry = |text: &str| match text.trim() {
            "" => Err(Error::InvalidArgument("the entry is blank: write 0 if that is meant".into())),
            // It may be two entries, such as 1 and -2.
            text if text.contains('\n') && !text.contains("\\\n") => {
                Err(Error::InvalidArgument("the entry runs over a line break: write <1, 2> or [1, 2; 2, 3]".into()))
            }
            _ => self.element(text),
        };
        let read = |(index, text): (usize, &Cow<str>)| entry(text).map_err(|error| located(error, &place(index + 1)));
        entries.iter().enumerate().map(read).try_vec()
    }

    fn rows(&self, rows: &[Vec<Cow<str>>]) -> Result<Vec<Vec<K::Element>>> {
        require_dimension(rows.len())?;
        rows.iter()
            .zip(1..)
            .map(|(entries, row)| self.row(entries, |column| format!("row {row}, column {column}")))
            .try_vec()
    }

    /// Only a polynomial that stands alone may have lower terms.
    fn top(&self, shape: &Shape, degrees: Degrees) -> Result<QuadraticEquation<K>> {
        let Shape::Formula { text, target, otherwise } = shape else {
            let (form, zero) = (self.shape(shape)?, self.field.zero()?);
            let linear = vec![zero.clone(); form.dimension()];
            return Ok(QuadraticEquation::new(form, linear, zero));
        };
        let equation = self.polynomial(text, target.as_deref(), degrees);
        if let (Ok(None) | Err(_), Ok(entries)) = (&equation, otherwise) {
            judge_list(&self.assumptions, text, entries, false);
        }
        match (equation, otherwise.as_deref()) {
            (Ok(Some(equation)), _) => Ok(equation),
            (Ok(None), Err(error)) => Err(error.clone()),
            (Ok(None), Ok(entries)) | (Err(_), Ok(entries @ Shape::Gram(_))) => self.top(entries, degrees),
            (Err(error), Ok(entries @ Shape::Diagonal(row))) if row.len() > 1 => {
                self.top(entries, degrees).map_err(|_| error)
            }
            // Numbers with spaces between them are no polynomial, so the fault is in the rows.
            (Err(_), Err(error))
                if !text.contains(['^', '='])
                    && (text.trim().contains('\n') || !text.contains(char::is_alphabetic)) =>
            {
                Err(error.clone())
            }
            (Err(Error::Syntax(_)), _) if text.contains([',', '&']) && !text.contains("Mod") => {
                Err(Error::InvalidArgument(
                    "cannot read the form: write a diagonal as <1, 2>, and a matrix as [1, 2; 2, 3]".into(),
                ))
            }
            (Err(error), _) => Err(error),
        }
    }

    fn shape(&self, shape: &Shape) -> Result<QuadraticForm<K>> {
        deadline::check()?;
        let field = self.field;
        match shape {
            Shape::Diagonal(entries) => {
                QuadraticForm::diagonal(field, self.row(entries, |index| format!("entry {index}"))?)
            }
            Shape::Gram(rows) => QuadraticForm::from_gram(field, self.rows(rows)?),
            Shape::Coefficients(rows) => {
                let rows = self.rows(rows)?.into_iter().enumerate();
                let size = rows.len();
                self.of_coefficients(
                    size,
                    rows.flat_map(|(i, row)| (i..).zip(row).map(move |(j, value)| (i, j, value))),
                )
            }
            Shape::Formula { .. } => Ok(self.top(shape, Degrees::Two)?.form().clone()),
            Shape::Conic(form) => match self.shape(form)? {
                form if form.dimension() == 3 => Ok(form),
                form => {
                    Err(Error::InvalidArgument(format!("a conic has 3 variables, but this has {}", form.dimension())))
                }
            },
            Shape::Sum(parts) => parts
                .iter()
                .try_fold(QuadraticForm::diagonal(field, [])?, |sum, part| sum.orthogonal_sum(&self.shape(part)?)),
            Shape::Product(parts) => {
                parts.iter().try_fold(QuadraticForm::diagonal(field, [field.element(1)?])?, |product, part| {
                    let factor = self.shape(part)?;
                    self.tensor_product(&product, &factor)
                })
            }
        }
    }

    /// The form of a polynomial, from the coefficient of xᵢxⱼ for some i ≤ j.
    fn of_coefficients(
        &self,
        size: usize,
        terms: impl Iterator<Item = (usize, usize, K::Element)>,
    ) -> Result<QuadraticForm<K>> {
        let (mut gram, half) = (vec![vec![self.field.element(0)?; size]; size], self.field.element("1/2")?);
        for (i, j, coefficient) in terms {
            gram[i][j] = if i == j { coefficient } else { coefficient.times(&half)? };
            gram[j][i] = gram[i][j].clone();
        }
        QuadraticForm::from_gram(self.field, gram)
    }

    /// The second form's coordinates run fastest.
    fn tensor_product(&self, first: &QuadraticForm<K>, second: &QuadraticForm<K>) -> Result<QuadraticForm<K>> {
        require_dimension(first.dimension() * second.dimension())?;
        let products = |u: &[K::Element], v: &[K::Element]| {
            u.iter().flat_map(|a| v.iter().map(|b| self.counted(a.times(b)?))).try_vec()
        };
        if let (Some(u), Some(v)) = (first.as_diagonal(), second.as_diagonal()) {
            return QuadraticForm::diagonal(self.field, products(u, v)?);
        }
        let (first, second) = (first.gram()?, second.gram()?);
        let rows = first.iter().flat_map(|u| second.iter().map(|v| products(u, v)));
        QuadraticForm::from_gram(self.field, rows.try_vec()?)
    }
}

fn size_of<E: FieldElement>(value: &E) -> u64 {
    use crate::field::sealed::Structure;
    value.field().algebra().size(E::Field::value_of(value))
}
