//! Why a question about forms has its answer, in words, with the place that decides.

use crate::error::{Error, Result, abbreviate};
use crate::field::{FieldElement, FieldPlace, GlobalField};
use crate::forms::Dissimilarity;
use crate::{PlaceKind, QuadraticForm};
use serde::Serialize;

/// The reason for an answer about a form. [`QuadraticForm::explain`] has an example.
#[serde_with::skip_serializing_none]
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize)]
#[non_exhaustive]
pub struct FormExplanation {
    /// The reason, for a person.
    pub reason: String,
    /// The name of the place that decides, if one does.
    pub place: Option<String>,
}

impl<K: GlobalField> QuadraticForm<K> {
    /// The reason for its anisotropic dimension, and so for its isotropy and its Witt index.
    ///
    /// # Errors
    /// As [`anisotropic_dimension`](Self::anisotropic_dimension).
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// let why = QuadraticForm::parse(&NumberField::rationals()?, "<1, 1, -21>")?.explain()?;
    /// assert!(why.reason.starts_with("At the place (3) the Witt invariant is -1"));
    /// assert_eq!(why.place.as_deref(), Some("(3)"));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn explain(&self) -> Result<FormExplanation> {
        anisotropic_dimension(self, self.anisotropic_dimension()?)
    }

    /// The reason that it takes a value, or does not.
    ///
    /// # Errors
    /// As [`represents`](Self::represents).
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm};
    /// let field = NumberField::rationals()?;
    /// let why = QuadraticForm::parse(&field, "<1, 1, 1>")?.explain_representation(&field.element(7)?)?;
    /// assert_eq!(why.place.as_deref(), Some("(2)"));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn explain_representation(&self, value: &K::Element) -> Result<FormExplanation> {
        representation(self, value, self.represents(value)?)
    }

    /// The reason that two forms are isometric; or that they are not, and whether they are similar.
    ///
    /// # Errors
    /// As [`is_isometric`](Self::is_isometric).
    ///
    /// ```
    /// # use sumsq::{FunctionField, QuadraticForm};
    /// let field = FunctionField::rational(3)?;
    /// let why = QuadraticForm::parse(&field, "<1, 1>")?.explain_isometry(&QuadraticForm::parse(&field, "<x, x>")?)?;
    /// assert!(why.reason.contains("the Hasse invariants are 1 and -1"));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn explain_isometry(&self, other: &Self) -> Result<FormExplanation> {
        isometry(self, other, self.is_isometric(other)?)
    }
}

fn everywhere(reason: &str) -> FormExplanation {
    FormExplanation { reason: reason.into(), place: None }
}

/// `sentence` gets the place as it is called in one.
fn at(place: &impl FieldPlace, sentence: impl FnOnce(String) -> String) -> FormExplanation {
    let name = abbreviate(&place.to_string());
    let phrase = match place.kind() {
        PlaceKind::Real if place.field().degree() == 1 => "the real place".into(),
        PlaceKind::Real => format!("the real place {name}"),
        PlaceKind::Complex => "a complex place".into(),
        _ if name.contains("place") => name,
        _ => format!("the place {name}"),
    };
    FormExplanation { reason: sentence(phrase), place: Some(place.to_string()) }
}

fn found<P>(place: Option<P>) -> Result<P> {
    place.ok_or_else(|| Error::internal("no place bears out a decision"))
}

pub fn anisotropic_dimension<K: GlobalField>(form: &QuadraticForm<K>, dimension: usize) -> Result<FormExplanation> {
    match dimension {
        0 => {
            return Ok(everywhere(
                "The signed determinant is a square, and at every place nothing is left but hyperbolic planes.",
            ));
        }
        1 => return Ok(everywhere("The rank is odd, and at no place is the anisotropic dimension above 1.")),
        _ => {}
    }
    let place = found(form.regular().place_reaching(dimension)?)?;
    let cause = match (form.at(&place)?.signature, dimension) {
        (Some(signature), _) => format!("the signature is {signature}"),
        (_, 2) => "the signed determinant is not a square".into(),
        (_, 3) => "the Witt invariant is -1".into(),
        _ => "the signed determinant is a square and the Witt invariant is -1".into(),
    };
    Ok(at(&place, |place| {
        format!("At {place} {cause}, so the anisotropic dimension is {dimension} there. No place gives more.")
    }))
}

pub fn representation<K: GlobalField>(
    form: &QuadraticForm<K>,
    value: &K::Element,
    represents: bool,
) -> Result<FormExplanation> {
    let name = abbreviate(&value.to_string());
    if represents {
        return Ok(everywhere(&format!("The form takes the value {name} at every place, so it does in the field.")));
    }
    if form.rank() == 0 {
        return Ok(everywhere("The form is zero."));
    }
    let regular = if value.is_zero() { form.regular().clone() } else { form.regular().minus_value(value)? };
    let place = found(regular.place_reaching(regular.rank())?)?;
    Ok(at(&place, |place| format!("The form does not take the value {name} even in the completion at {place}.")))
}

pub fn isometry<K: GlobalField>(
    first: &QuadraticForm<K>,
    second: &QuadraticForm<K>,
    is_isometric: bool,
) -> Result<FormExplanation> {
    if is_isometric {
        return Ok(everywhere(
            "The determinants differ by a square, and the forms have the same invariants at every place.",
        ));
    }
    let scaling = match first.dissimilarity(second)? {
        Some(Dissimilarity::Dimensions) => {
            return Ok(everywhere("The forms differ in dimension, or their radicals do."));
        }
        Some(Dissimilarity::Determinants) => {
            "The determinants differ by a non-square, which scaling does not change in even rank.".into()
        }
        Some(Dissimilarity::Place(place)) => {
            let [one, other] = [first, second].map(|form| form.regular().dimension_at(&place));
            let dimensions = format!("{} and {}", one?, other?);
            at(&place, |place| format!("At {place} the anisotropic dimensions are {dimensions}, whatever the scale."))
                .reason
        }
        None => "At every place a multiple of one is the other, so they are similar.".into(),
    };
    let place = found(first.regular().minus(second.regular())?.place_reaching(1)?)?;
    let (one, other) = (first.at(&place)?, second.at(&place)?);
    let difference = match one.signature.zip(other.signature) {
        Some((one, other)) => format!("the signatures are {one} and {other}"),
        None if one.hasse_invariant != other.hasse_invariant => {
            format!("the Hasse invariants are {} and {}", one.hasse_invariant, other.hasse_invariant)
        }
        None => "the ratio of the determinants is not a square".into(),
    };
    Ok(at(&place, |place| format!("At {place} {difference}. {scaling}")))
}

pub fn splitting(first_ramified: Option<String>) -> FormExplanation {
    let Some(place) = first_ramified else { return everywhere("The Hilbert symbol is 1 at every place.") };
    let reason = format!("The Hilbert symbol is -1 at {}, so the algebra is a division algebra.", abbreviate(&place));
    FormExplanation { reason, place: Some(place) }
}
