//! The trait of a place.

use super::GlobalField;
use super::sealed::{Sealed, Squares};
use crate::error::Result;
use crate::local::Residue;
use crate::{Length, Sign};
use std::fmt::{Debug, Display};
use std::hash::Hash;

/// What the completion at a place is like.
///
/// ```
/// use sumsq::{NumberField, PlaceKind, prelude::*};
///
/// assert_eq!(NumberField::rationals()?.places_over(2)?[0].kind(), PlaceKind::Dyadic);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum PlaceKind {
    /// R.
    Real,
    /// C.
    Complex,
    /// A finite extension of Q_2.
    Dyadic,
    /// A local field of odd residue characteristic, as at every place of a function field.
    Odd,
}

type Element<P> = <<P as FieldPlace>::Field as GlobalField>::Element;

/// A place of a [`GlobalField`], finite or infinite. Sealed.
///
/// Places are ordered: the infinite ones first, and then by their primes. One serialises as its name, which
/// [`places_over`](GlobalField::places_over) reads.
///
/// A method that takes elements fails with [`FieldMismatch`](crate::Error::FieldMismatch) for those
/// of another field, and with [`Zero`](crate::Error::Zero) where zero has no answer.
///
/// ```
/// use sumsq::{Length, NumberField, Sign, prelude::*};
///
/// let field = NumberField::rationals()?;
/// let (place, a) = (&field.places_over(3)?[0], field.element(12)?);
/// assert_eq!(place.valuation(&a)?, 1);
/// assert!(!place.is_square(&a)?);
/// assert_eq!(place.hilbert_symbol(&a, &a)?, Sign::Minus);
/// assert_eq!(place.length(&a)?, Length::Three);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[expect(private_bounds, reason = "this seals it")]
pub trait FieldPlace: Clone + Ord + Hash + Debug + Display + serde::Serialize + Send + Sync + 'static + Sealed {
    /// The kind of field that it belongs to.
    type Field: GlobalField<Place = Self>;

    /// The field that it belongs to.
    fn field(&self) -> &Self::Field;

    /// What its completion is like.
    fn kind(&self) -> PlaceKind;

    /// Whether it is real or complex, or a pole of the base variable.
    fn is_infinite(&self) -> bool;

    /// The prime of Z or F_q\[x\] below it, unless it is infinite.
    ///
    /// ```
    /// # use sumsq::prelude::*;
    /// let field = sumsq::NumberField::new("x^2 - 2")?;
    /// assert_eq!(FieldPlace::prime(&field.places_over(7)?[0])?, Some(field.element(7)?));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn prime(&self) -> Result<Option<Element<Self>>>;

    /// e, over Q or F_q(x). It is 1 at a real or complex place.
    fn ramification_index(&self) -> usize;

    /// f, over Q or F_q(x). It is 1 at a real place and 2 at a complex one.
    ///
    /// ```
    /// # use sumsq::prelude::*;
    /// let place = sumsq::NumberField::new("x^2 + 1")?.places_over(3)?.remove(0);
    /// assert_eq!((place.ramification_index(), place.residue_degree(), place.is_infinite()), (1, 2, false));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn residue_degree(&self) -> usize;

    /// The valuation of a nonzero element.
    ///
    /// # Errors
    /// [`InvalidArgument`](crate::Error::InvalidArgument) at a real or complex place.
    ///
    /// ```
    /// # use sumsq::prelude::*;
    /// let field = sumsq::NumberField::new("x^2 + 1")?;
    /// assert_eq!(field.places_over(2)?[0].valuation(&field.element("1/2")?)?, -2);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn valuation(&self, a: &Element<Self>) -> Result<i64>;

    /// An element of valuation 1.
    ///
    /// # Errors
    /// As [`valuation`](Self::valuation).
    ///
    /// ```
    /// # use sumsq::prelude::*;
    /// let place = &sumsq::NumberField::new("x^2 + 1")?.places_over(2)?[0];
    /// assert_eq!(place.valuation(&place.uniformiser()?)?, 1);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn uniformiser(&self) -> Result<Element<Self>>;

    /// The image of an element in the residue field.
    ///
    /// # Errors
    /// [`InvalidArgument`](crate::Error::InvalidArgument) if its valuation is negative, and at a real or complex place.
    ///
    /// ```
    /// # use sumsq::prelude::*;
    /// let field = sumsq::NumberField::rationals()?;
    /// assert_eq!(field.places_over(7)?[0].residue(&field.element("1/2")?)?.to_string(), "4");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn residue(&self, a: &Element<Self>) -> Result<Residue>;

    /// Whether an element is a square in the completion. Zero is.
    ///
    /// ```
    /// # use sumsq::prelude::*;
    /// let field = sumsq::NumberField::rationals()?;
    /// assert!(field.places_over(2)?[0].is_square(&field.element(-7)?)?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn is_square(&self, a: &Element<Self>) -> Result<bool>;

    /// The Hilbert symbol of two nonzero elements.
    ///
    /// ```
    /// # use sumsq::{Sign, prelude::*};
    /// let field = sumsq::NumberField::rationals()?;
    /// let minus_one = field.element(-1)?;
    /// assert_eq!(field.infinite_places()?[0].hilbert_symbol(&minus_one, &minus_one)?, Sign::Minus);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn hilbert_symbol(&self, a: &Element<Self>, b: &Element<Self>) -> Result<Sign>;

    /// The length of a nonzero element in the completion.
    ///
    /// ```
    /// # use sumsq::{Length, prelude::*};
    /// let field = sumsq::NumberField::rationals()?;
    /// assert_eq!(field.places_over(2)?[0].length(&field.element(7)?)?, Length::Four);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn length(&self, a: &Element<Self>) -> Result<Length> {
        Self::Field::length_at(self, a)
    }
}
