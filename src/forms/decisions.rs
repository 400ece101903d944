//! The questions with the answer yes or no. Each asks whether an anisotropic dimension reaches a goal.

use super::small_solutions::small_zero;
use super::{QuadraticForm, Regular};
use crate::error::{Error, Result};
use crate::factoring::sparing;
use crate::field::{FieldElement, GlobalField, adopt, by_route_comparing, require_same};

/// Why no multiple of one form is isometric to another.
pub enum Dissimilarity<P> {
    Dimensions,
    Determinants,
    /// The anisotropic dimensions differ here.
    Place(P),
}

impl<K: GlobalField> QuadraticForm<K> {
    /// Whether some nonzero vector has the value 0, as in every degenerate form.
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// // The unit is a square at every real, dyadic and bad place, but not in the field.
    /// assert!(!QuadraticForm::parse(&NumberField::new("x^2 - 34")?, "<1, -35 - 6*x>")?.is_isotropic()?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "qfsolve")]
    pub fn is_isotropic(&self) -> Result<bool> {
        Ok(self.radical_dimension() > 0 || self.takes(&self.field().zero()?, self.regular())?)
    }

    /// Whether `extended` is isotropic, which is the regular part, with ⟨-value⟩ added unless that is zero. A solution
    /// may be small on the form's own basis, and not on its diagonal.
    pub(crate) fn takes(&self, value: &K::Element, extended: &Regular<K>) -> Result<bool> {
        let decide = || Ok(!extended.reaches(extended.rank())?);
        if self.as_diagonal().is_some() || self.radical_dimension() > 0 {
            return decide();
        }
        sparing(decide, || Ok(small_zero(self.field(), &self.gram_minus(value)?)?.map(|_| true)))
    }

    /// The Gram matrix, with ⟨-value⟩ added unless that is zero.
    pub(crate) fn gram_minus(&self, value: &K::Element) -> Result<Vec<Vec<K::Element>>> {
        let mut gram = self.gram()?;
        if !value.is_zero() {
            let zeros = vec![self.field().zero()?; gram.len()];
            gram.iter_mut().zip(&zeros).for_each(|(row, zero)| row.push(zero.clone()));
            gram.push([zeros, vec![value.negated()?]].concat());
        }
        Ok(gram)
    }

    /// Whether some nonzero vector has this value.
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// let field = NumberField::rationals()?;
    /// let form = QuadraticForm::parse(&field, "<1, 1, 1>")?;
    /// assert!(form.represents(&field.element(6)?)? && !form.represents(&field.element(7)?)?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn represents(&self, a: &K::Element) -> Result<bool> {
        require_same(self.field(), a.field())?;
        if a.is_zero() {
            return self.is_isotropic();
        }
        self.takes(a, &self.regular().minus_value(a)?).map_err(without_bounds)
    }

    /// Whether the anisotropic parts are isometric.
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// let form = |text| QuadraticForm::parse(&NumberField::rationals()?, text);
    /// assert!(form("<1, 1, -2>")?.is_witt_equivalent(&form("<2>")?)?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn is_witt_equivalent(&self, other: &Self) -> Result<bool> {
        require_same(self.field(), other.field())?;
        Ok(!self.regular().minus(other.regular())?.reaches(1).map_err(without_bounds)?)
    }

    /// Whether a change of basis turns one into the other.
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// let form = |text| QuadraticForm::parse(&NumberField::rationals()?, text);
    /// assert!(form("<5, 1/5>")?.is_isometric(&form("<1, 1>")?)?);
    /// assert!(!form("<3, 1/3>")?.is_isometric(&form("<1, 1>")?)?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn is_isometric(&self, other: &Self) -> Result<bool> {
        require_same(self.field(), other.field())?;
        Ok(self.has_shape_of(other) && self.is_witt_equivalent(other)?)
    }

    /// Whether a nonzero multiple of one is isometric to the other.
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// let form = |text| QuadraticForm::parse(&NumberField::rationals()?, text);
    /// assert!(form("<3, 1/3>")?.is_similar(&form("<1, 1>")?)?);
    /// assert!(!form("<1, 1, 1>")?.is_similar(&form("<1, 1, 3>")?)?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn is_similar(&self, other: &Self) -> Result<bool> {
        Ok(self.dissimilarity(other)?.is_none())
    }

    pub(crate) fn has_shape_of(&self, other: &Self) -> bool {
        (self.dimension(), self.rank()) == (other.dimension(), other.rank())
    }

    /// Forms are similar when they are so at every place (Ono's theorem). At a place that means
    /// one anisotropic dimension, and in even rank one determinant, since scaling keeps both.
    pub(crate) fn dissimilarity(&self, other: &Self) -> Result<Option<Dissimilarity<K::Place>>> {
        require_same(self.field(), other.field())?;
        if !self.has_shape_of(other) {
            return Ok(Some(Dissimilarity::Dimensions));
        }
        let (first, second) = (self.regular(), other.regular());
        let ratio = first.determinant()?.times(&second.determinant()?)?;
        let is_even = self.rank().is_multiple_of(2);
        let compare = |field: &K| {
            if is_even && !adopt(field, &ratio).is_square()? {
                return Ok(Some(Dissimilarity::Determinants));
            }
            // Scaling by the first entries' ratio is the cheapest guess at the factor.
            if let (Some(a), Some(b)) = (first.entries.first(), second.entries.first())
                && first.minus(&second.scaled(&a.divided_by(b)?)?)?.cancels_entirely()?
            {
                return Ok(None);
            }
            let field = &field.remembering_primes();
            first.plus(second).introduce_to(field)?;
            let finite = first.finite_suspects(field).chain(second.finite_suspects(field));
            for place in field.infinite_places()?.into_iter().map(Ok).chain(finite) {
                let place = place?;
                if first.dimension_at(&place)? != second.dimension_at(&place)? {
                    return Ok(Some(Dissimilarity::Place(place)));
                }
            }
            Ok(None)
        };
        by_route_comparing(self.field(), "similarity", compare, Option::is_none)
    }
}

/// The bounds on an auxiliary form would be taken for those of the caller's.
fn without_bounds(error: Error) -> Error {
    error.with_dimension_bounds(None)
}
