//! Reasons and certificates, for code that serves every kind of field.

use super::{Certificate, Explanation, FieldExplanation};
use crate::error::Result;
use crate::field::{GlobalField, require_same};
use crate::{FunctionField, NumberField};

/// A global field that gives reasons for its answers. Every [`GlobalField`] is one.
///
/// ```
/// use sumsq::{FunctionField, Length, NumberField, prelude::*};
///
/// fn proved_level<K: Certify>(field: &K) -> sumsq::Result<Length> {
///     field.certify_length(&field.element(-1)?)?.verify()
/// }
///
/// assert_eq!(proved_level(&NumberField::new("x^2 + 7")?)?, Length::Four);
/// assert_eq!(proved_level(&FunctionField::rational(3)?)?, Length::Two);
/// # Ok::<(), sumsq::Error>(())
/// ```
pub trait Certify: GlobalField {
    /// A proof of an element's length.
    ///
    /// # Errors
    /// As [`decompose`](crate::FieldElement::decompose).
    ///
    /// ```
    /// # use sumsq::prelude::*;
    /// let field = sumsq::NumberField::rationals()?;
    /// assert_eq!(field.certify_length(&field.element(7)?)?.verify()?, sumsq::Length::Four);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn certify_length(&self, a: &Self::Element) -> Result<Certificate>;

    /// An element's length, with the reason.
    ///
    /// ```
    /// # use sumsq::prelude::*;
    /// let field = sumsq::NumberField::rationals()?;
    /// assert_eq!(field.explain_length(&field.element(7)?)?.length, sumsq::Length::Four);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn explain_length(&self, a: &Self::Element) -> Result<Explanation>;

    /// The reasons for the level and the Pythagoras number.
    ///
    /// ```
    /// # use sumsq::prelude::*;
    /// assert_eq!(sumsq::NumberField::rationals()?.explain_invariants()?.level, "-1 is negative.");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn explain_invariants(&self) -> Result<FieldExplanation>;
}

impl Certify for NumberField {
    fn certify_length(&self, a: &Self::Element) -> Result<Certificate> {
        require_same(self, a.field()).and_then(|()| a.certificate())
    }

    fn explain_length(&self, a: &Self::Element) -> Result<Explanation> {
        require_same(self, a.field()).and_then(|()| a.explain())
    }

    fn explain_invariants(&self) -> Result<FieldExplanation> {
        self.explain()
    }
}

impl Certify for FunctionField {
    fn certify_length(&self, a: &Self::Element) -> Result<Certificate> {
        require_same(self, a.field()).and_then(|()| a.certificate())
    }

    fn explain_length(&self, a: &Self::Element) -> Result<Explanation> {
        require_same(self, a.field()).and_then(|()| a.explain())
    }

    fn explain_invariants(&self) -> Result<FieldExplanation> {
        self.explain()
    }
}
