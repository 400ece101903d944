//! A certificate of any version, and what it proves.

use super::statement::{Assertion, FieldKeys, Statement};
use super::stored;
use crate::Length;
use crate::certificate::{Certificate, check, gp};
use crate::error::{Error, Result, abbreviate};
use serde::{Deserialize, Serialize};
use std::fmt;

/// A certificate of any kind: of a length, of a lower bound on one, of a value that a quadratic form
/// misses, of a solution or a parametrisation, or of whether two forms are isometric. [`Certify`](crate::Certify) makes them.
///
/// ```
/// use sumsq::{Claim, NumberField, Proof, QuadraticForm, prelude::*};
///
/// let field = NumberField::rationals()?;
/// let json = field.certify_missed(&QuadraticForm::parse(&field, "<1, 1, 1>")?, &field.element(7)?)?.to_json();
/// let verdict = Proof::from_json(&json)?.verify()?;
/// assert_eq!(verdict.claim, Claim::NotRepresented);
/// assert_eq!(verdict.to_string(), "<1, 1, 1> does not represent 7 in Q");
///
/// assert!(Proof::from_json(&json.replace("\"element\":\"7\"", "\"element\":\"6\""))?.verify().is_err());
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Proof(pub(in crate::certificate) Statement);

/// What a [`Proof`] says of its element, or of its forms.
///
/// ```
/// # use sumsq::{Claim, Length, NumberField, prelude::*};
/// let field = NumberField::rationals()?;
/// assert_eq!(field.certify_lower_bound(&field.element(7)?)?.claim(), Claim::LengthAtLeast(Length::Four));
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Claim {
    /// It has this length.
    Length(Length),
    /// Fewer squares do not sum to it. This says nothing of whether so many do.
    LengthAtLeast(Length),
    /// No nonzero vector has it as its value. For 0, the form is anisotropic.
    NotRepresented,
    /// A given nonzero vector has it as its value.
    Represented,
    /// A given matrix turns the form into the other.
    Isometric,
    /// A given matrix turns the form into the element times the other.
    Similar,
    /// No change of basis turns the form into the other.
    NotIsometric,
    /// A given matrix gives all the points of the conic.
    Parametrised,
}

/// What has been proved, in sumsq's own spelling of what it read. It prints as a sentence.
///
/// ```
/// let proof = sumsq::Proof::from(sumsq::NumberField::new("x^2 - 2")?.element(7)?.certificate()?);
/// assert_eq!(proof.verify()?.to_string(), "7 has length 3 in the number field of x^2 - 2");
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize)]
#[non_exhaustive]
pub struct Verdict {
    /// What holds of the element.
    pub claim: Claim,
    /// The element, or the factor of a map. It is empty if there is neither.
    pub element: String,
    /// The form, if the claim is about one.
    pub form: Option<String>,
    /// The second form, if the claim is about two.
    pub other: Option<String>,
    /// The field, in words.
    pub field: String,
}

impl Proof {
    /// Reads a certificate without checking it.
    ///
    /// # Errors
    /// [`Error::InvalidCertificate`] if it is not in a known version of the format.
    ///
    /// ```
    /// assert!(sumsq::Proof::from_json(r#"{"format": "sumsq-certificate", "version": 9}"#).is_err());
    /// ```
    pub fn from_json(json: &str) -> Result<Self> {
        if stored::version_of(json)? == 1 {
            stored::read::<Certificate>(json).map(Self::from)
        } else {
            stored::read(json).map(Self)
        }
    }

    /// The certificate on one line.
    pub fn to_json(&self) -> String {
        // Strings, numbers and lists always serialise.
        serde_json::to_string(self).unwrap_or_default()
    }

    /// What it claims. Only [`verify`](Self::verify) checks that.
    pub fn claim(&self) -> Claim {
        self.0.claim.claim()
    }

    /// Checks the proof.
    ///
    /// # Errors
    /// [`Error::InvalidCertificate`] with the step that fails; [`Error::Undecided`] past a deadline;
    /// [`Error::Unsupported`] for the witness `over_two`, which only [`to_gp`](Self::to_gp) can check.
    ///
    /// ```
    /// # use sumsq::{Claim, FunctionField, QuadraticForm, prelude::*};
    /// let field = FunctionField::rational(3)?;
    /// let proof = field.certify_missed(&QuadraticForm::parse(&field, "<1, 1, x, x>")?, &field.element(0)?)?;
    /// assert_eq!(proof.verify()?.claim, Claim::NotRepresented);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn verify(&self) -> Result<Verdict> {
        check::verify(&self.0)
    }

    /// A script that checks the claim in stock gp, and prints one line. That starts with `FAILED`,
    /// with `lower bound verified` for a lower bound, and otherwise with `verified`.
    ///
    /// # Errors
    /// [`Error::Unsupported`] for a function field; an error if some part cannot be read.
    ///
    /// ```
    /// # use sumsq::{NumberField, QuadraticForm, prelude::*};
    /// let field = NumberField::rationals()?;
    /// let proof = field.certify_missed(&QuadraticForm::parse(&field, "<1, 1>")?, &field.element(3)?)?;
    /// assert!(proof.to_gp()?.contains("nfhilbert"));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn to_gp(&self) -> Result<String> {
        gp::script(&self.0)
    }

    /// No certificate leaves without having passed the checker, unless only gp can check it.
    pub(in crate::certificate) fn new(keys: FieldKeys, claim: Assertion<String>) -> Result<Self> {
        let proof = Self(Statement { format: stored::FORMAT.into(), version: claim.version(), keys, claim });
        match proof.verify() {
            Ok(_) | Err(Error::Unsupported { .. }) => Ok(proof),
            Err(Error::InvalidCertificate(reason)) => {
                Err(Error::Internal(format!("a new certificate fails: {reason}")))
            }
            Err(error) => Err(error),
        }
    }
}

impl From<Certificate> for Proof {
    fn from(certificate: Certificate) -> Self {
        Self(certificate.into())
    }
}

impl Serialize for Proof {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        match Certificate::of(&self.0) {
            Some(certificate) => certificate.serialize(serializer),
            None => self.0.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Proof {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        Self::from_json(&serde_json::Value::deserialize(deserializer)?.to_string()).map_err(serde::de::Error::custom)
    }
}

impl std::str::FromStr for Proof {
    type Err = Error;
    fn from_str(json: &str) -> Result<Self> {
        Self::from_json(json)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { element, field, .. } = self;
        let form = abbreviate(self.form.as_deref().unwrap_or_default());
        let other = abbreviate(self.other.as_deref().unwrap_or_default());
        match (self.claim, &**element) {
            (Claim::Length(length), _) => write!(formatter, "{element} has length {length} in {field}"),
            (Claim::LengthAtLeast(Length::Infinite), _) => {
                write!(formatter, "{element} is not a sum of squares in {field}")
            }
            (Claim::LengthAtLeast(bound), _) => {
                write!(formatter, "{element} needs at least {bound} squares in {field}")
            }
            (Claim::NotRepresented, "0") => write!(formatter, "{form} is anisotropic over {field}"),
            (Claim::Represented, "0") => write!(formatter, "{form} is isotropic over {field}"),
            (Claim::NotRepresented, _) => write!(formatter, "{form} does not represent {element} in {field}"),
            (Claim::Represented, _) => write!(formatter, "{form} represents {element} in {field}"),
            (Claim::Isometric, _) => write!(formatter, "{form} and {other} are isometric over {field}"),
            (Claim::Similar, _) => write!(formatter, "{form} is isometric to ({element})*{other} over {field}"),
            (Claim::NotIsometric, _) => write!(formatter, "{form} and {other} are not isometric over {field}"),
            (Claim::Parametrised, _) => write!(formatter, "the matrix gives all the points of {form} over {field}"),
        }
    }
}
