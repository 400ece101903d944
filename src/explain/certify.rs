//! Reasons and certificates, for code that serves every kind of field.

use super::{Explanation, FieldExplanation};
use crate::certificate::find::forms::{self, Witnessed};
use crate::certificate::find::maps;
use crate::certificate::{Certificate, Proof};
use crate::error::{Cause, Error, Result};
use crate::field::{FieldElement, GlobalField, require_same};
use crate::{Element, FunctionField, NumberField, QuadraticForm, function_field};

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
#[expect(private_bounds, reason = "this seals it")]
pub trait Certify: GlobalField + Witnessed<<Self as GlobalField>::Element, <Self as GlobalField>::Place> {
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
    fn certify_length(&self, a: &Self::Element) -> Result<Certificate> {
        require_same(self, a.field()).and_then(|()| forms::length::<Self>(a))
    }

    /// A proof that an element needs as many squares as its length, which needs no decomposition. If
    /// a norm will not factor, it proves the lower bound that is known.
    ///
    /// ```
    /// # use sumsq::{Claim, Length, prelude::*};
    /// let field = sumsq::NumberField::new("x^50 + x + 1/3")?;
    /// let proof = field.certify_lower_bound(&field.element("x^2 + 1")?)?;
    /// assert_eq!(proof.verify()?.claim, Claim::LengthAtLeast(Length::Two));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn certify_lower_bound(&self, a: &Self::Element) -> Result<Proof> {
        require_same(self, a.field())?;
        let bound = match a.length() {
            Err(Error::Undecided(known)) if known.cause == Cause::GaveUp => known.at_least,
            length => length?,
        };
        forms::lower_bound::<Self>(a, bound)
    }

    /// A proof that no nonzero vector has this value. For 0, it proves the form anisotropic.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the form takes the value; else as [`QuadraticForm::represents`].
    ///
    /// ```
    /// # use sumsq::{QuadraticForm, prelude::*};
    /// let field = sumsq::NumberField::new("t^2 - 2")?;
    /// let proof = field.certify_missed(&QuadraticForm::parse(&field, "x^2 + y^2")?, &field.element(7)?)?;
    /// assert!(proof.verify()?.to_string().starts_with("<1, 1> does not represent 7"));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn certify_missed(&self, form: &QuadraticForm<Self>, value: &Self::Element) -> Result<Proof> {
        require_same(self, form.field()).and_then(|()| forms::missed(form, value))
    }

    /// A nonzero vector, as the proof that a form takes its value.
    ///
    /// ```
    /// # use sumsq::{QuadraticForm, prelude::*};
    /// let field = sumsq::NumberField::rationals()?;
    /// let vector = [field.element(1)?, field.element(2)?];
    /// let proof = field.certify_solution(&QuadraticForm::parse(&field, "<1, 1>")?, &vector)?;
    /// assert_eq!(proof.verify()?.to_string(), "<1, 1> represents 5 in Q");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn certify_solution(&self, form: &QuadraticForm<Self>, vector: &[Self::Element]) -> Result<Proof> {
        require_same(self, form.field()).and_then(|()| forms::solution(form, vector))
    }

    /// An isometry between two forms, or the proof that there is none. Its [`claim`](Proof::claim) says which.
    ///
    /// ```
    /// # use sumsq::{QuadraticForm, prelude::*};
    /// let field = sumsq::NumberField::rationals()?;
    /// let form = |text| QuadraticForm::parse(&field, text);
    /// let proof = field.certify_isometry(&form("<1, 1>")?, &form("<3, 3>")?)?;
    /// assert_eq!(proof.verify()?.to_string(), "<1, 1> and <3, 3> are not isometric over Q");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn certify_isometry(&self, form: &QuadraticForm<Self>, other: &QuadraticForm<Self>) -> Result<Proof> {
        require_same(self, form.field()).and_then(|()| maps::isometry(form, other))
    }

    /// A parametrisation of a conic, or the proof that it has no point. Its [`claim`](Proof::claim) says which.
    ///
    /// # Errors
    /// As [`QuadraticForm::parametrisation`].
    ///
    /// ```
    /// # use sumsq::{Claim, QuadraticForm, prelude::*};
    /// let field = sumsq::NumberField::rationals()?;
    /// let proof = field.certify_parametrisation(&QuadraticForm::parse(&field, "<1, 1, -2>")?)?;
    /// assert_eq!(proof.verify()?.claim, Claim::Parametrised);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    fn certify_parametrisation(&self, conic: &QuadraticForm<Self>) -> Result<Proof> {
        require_same(self, conic.field())?;
        match conic.parametrisation()? {
            Some(matrix) => maps::parametrisation(conic, matrix),
            None => forms::missed(conic, &self.zero()?),
        }
    }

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
    fn explain_length(&self, a: &Self::Element) -> Result<Explanation> {
        require_same(self, a.field()).and_then(|()| a.explain())
    }

    fn explain_invariants(&self) -> Result<FieldExplanation> {
        self.explain()
    }
}

impl Certify for FunctionField {
    fn explain_length(&self, a: &Self::Element) -> Result<Explanation> {
        require_same(self, a.field()).and_then(|()| a.explain())
    }

    fn explain_invariants(&self) -> Result<FieldExplanation> {
        self.explain()
    }
}

impl Element {
    /// A proof of its length.
    ///
    /// # Errors
    /// As [`decompose`](Self::decompose).
    ///
    /// ```
    /// let field = sumsq::NumberField::new("x^2 - 2")?;
    /// assert_eq!(field.element("3 + x")?.certificate()?.verify()?, sumsq::Length::Three);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn certificate(&self) -> Result<Certificate> {
        self.field().certify_length(self)
    }
}

impl function_field::Element {
    /// A proof of its length.
    ///
    /// # Errors
    /// As [`decompose`](Self::decompose).
    ///
    /// ```
    /// let field = sumsq::FunctionField::rational(3)?;
    /// assert_eq!(field.element("x")?.certificate()?.verify()?, sumsq::Length::Three);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn certificate(&self) -> Result<Certificate> {
        self.field().certify_length(self)
    }
}
