//! A form's invariants. All are those of the part that is not degenerate.

use super::{LocalInvariants, QuadraticForm};
use crate::error::Result;
use crate::field::{FieldPlace, GlobalField, PlaceKind, require_same};
use crate::gather::TryVec;

impl<K: GlobalField> QuadraticForm<K> {
    /// The determinant of the Gram matrix. For a degenerate form it is that of the part that is
    /// not, and is defined only up to a square.
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// assert_eq!(QuadraticForm::parse(&NumberField::rationals()?, "[2, 1; 1, 2]")?.determinant()?.to_string(), "3");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn determinant(&self) -> Result<K::Element> {
        self.regular().determinant()
    }

    /// The determinant times (-1)^(n(n-1)/2), where n is the rank.
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// assert!(QuadraticForm::parse(&NumberField::rationals()?, "x*y")?.signed_determinant()?.is_square()?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "discriminant")]
    pub fn signed_determinant(&self) -> Result<K::Element> {
        self.regular().signed_determinant()
    }

    /// The signature at each real place, in their order.
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// assert_eq!(QuadraticForm::parse(&NumberField::new("x^2 - 2")?, "<1, x, x>")?.signatures()?, [-1, 3]);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "qfsign")]
    pub fn signatures(&self) -> Result<Vec<i64>> {
        let real = self.field().infinite_places()?.into_iter().filter(|place| place.kind() == PlaceKind::Real);
        real.map(|place| Ok(self.at(&place)?.signature.unwrap_or(0))).try_vec()
    }

    /// The Hasse invariant, the anisotropic dimension and the signature at a place.
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm, prelude::*};
    /// let field = NumberField::rationals()?;
    /// assert_eq!(QuadraticForm::parse(&field, "<1, 1, 1, 1>")?.at(&field.places_over(2)?[0])?.anisotropic_dimension, 4);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "hasse_invariant")]
    pub fn at(&self, place: &K::Place) -> Result<LocalInvariants> {
        require_same(self.field(), place.field())?;
        let regular = self.regular().at(place)?;
        Ok(LocalInvariants { is_isotropic: regular.is_isotropic || self.radical_dimension() > 0, ..regular })
    }

    /// The real places, the poles of the base variable, the places over 2, and odd places outside
    /// which the form has a diagonal of units. Everywhere else its Hasse invariant is 1.
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// assert_eq!(QuadraticForm::parse(&NumberField::rationals()?, "<3, 1/3>")?.bad_places()?.len(), 3);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn bad_places(&self) -> Result<Vec<K::Place>> {
        let mut places = Vec::new();
        for place in self.field().candidate_places(&self.regular().support()) {
            let place = place?;
            places.extend(crate::field::is_bad(&place, &self.regular().entries)?.then_some(place));
        }
        Ok(places)
    }

    /// The dimension that is left when the radical and all hyperbolic planes are split off.
    ///
    /// # Errors
    /// [`Error::Undecided`](crate::Error::Undecided), with the proved bounds, if a norm will not factor.
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// assert_eq!(QuadraticForm::parse(&NumberField::rationals()?, "<1, 1, 1, 1, -7>")?.anisotropic_dimension()?, 3);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn anisotropic_dimension(&self) -> Result<usize> {
        self.regular().anisotropic_dimension()
    }

    /// The number of hyperbolic planes that split off.
    ///
    /// ```
    /// # use sumsq::{FunctionField, QuadraticForm};
    /// assert_eq!(QuadraticForm::parse(&FunctionField::rational(3)?, "<1, 1, 1, 1>")?.witt_index()?, 2);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn witt_index(&self) -> Result<usize> {
        Ok((self.rank() - self.anisotropic_dimension()?) / 2)
    }

    /// A place where the anisotropic dimension is as large as it is in the field. `None` if that is
    /// 0 or 1, which no place can be below.
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// let form = QuadraticForm::parse(&NumberField::rationals()?, "<1, 1, -21>")?;
    /// assert_eq!(form.deciding_place()?.unwrap().prime(), Some(3.into()));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn deciding_place(&self) -> Result<Option<K::Place>> {
        match self.anisotropic_dimension()? {
            0 | 1 => Ok(None),
            dimension => self.regular().place_reaching(dimension),
        }
    }
}
