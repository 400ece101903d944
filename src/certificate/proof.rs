//! A certificate of any version, and what it proves.

use super::check_forms::{self, Checked};
use super::statement::{self, Assertion, FieldKeys, Statement};
use super::{Certificate, FORMAT, as_verdict, check_number, gp_forms, named, read_version, require, unreadable};
use crate::error::{Error, Result, abbreviate};
use crate::{FunctionField, Length, NumberField};
use serde::{Deserialize, Serialize};
use std::fmt;

/// A certificate of any kind: of a length, of a lower bound on one, of a value that a quadratic form
/// misses, or of a solution. [`Certify`](super::Certify) makes them.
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
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Proof(Versions);

#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[serde(untagged)]
enum Versions {
    First(Certificate),
    Second(Statement),
}

/// What a [`Proof`] says of its element.
///
/// ```
/// # use sumsq::{Claim, Length, NumberField, prelude::*};
/// let field = NumberField::rationals()?;
/// assert_eq!(field.certify_lower_bound(&field.element(7)?)?.claim(), Claim::LengthAtLeast(Length::Four));
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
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
}

/// What has been proved. It prints as a sentence.
///
/// ```
/// let proof = sumsq::Proof::from(sumsq::NumberField::new("x^2 - 2")?.element(7)?.certificate()?);
/// assert_eq!(proof.verify()?.to_string(), "7 has length 3 in the number field of x^2 - 2");
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// What holds of the element.
    pub claim: Claim,
    /// The element.
    pub element: String,
    /// The form, if the claim is about one.
    pub form: Option<String>,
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
        match read_version(json)? {
            super::VERSION => Certificate::from_json(json).map(Self::from),
            statement::VERSION => Ok(Self(Versions::Second(serde_json::from_str(json).map_err(unreadable)?))),
            version => {
                Err(Error::InvalidCertificate(format!("it has version {version}, and this sumsq reads 1 and 2")))
            }
        }
    }

    /// The certificate on one line.
    pub fn to_json(&self) -> String {
        // Strings, numbers and lists always serialise.
        serde_json::to_string(self).unwrap_or_default()
    }

    /// What it claims. Only [`verify`](Self::verify) checks that.
    pub fn claim(&self) -> Claim {
        match &self.0 {
            Versions::First(certificate) => Claim::Length(certificate.length),
            Versions::Second(statement) => match statement.claim {
                Assertion::LengthAtLeast { at_least, .. } => Claim::LengthAtLeast(at_least),
                Assertion::Solution { .. } => Claim::Represented,
                Assertion::NotRepresented { .. } => Claim::NotRepresented,
            },
        }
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
        let claim = self.claim();
        match &self.0 {
            Versions::First(certificate) => {
                certificate.verify()?;
                let Certificate { q, modulus, field, element, .. } = certificate.clone();
                let (field, element) = match certificate.named() {
                    Some((field, element)) => (field.into(), element.into()),
                    None => (in_words(&FieldKeys { q, modulus, field, named: None }), element),
                };
                Ok(Verdict { claim, element, form: None, field })
            }
            Versions::Second(statement) => {
                let (field, shown) = check(statement).map_err(as_verdict)?;
                Ok(Verdict {
                    claim,
                    element: shown.element().clone(),
                    form: shown.form().map(ToString::to_string),
                    field,
                })
            }
        }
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
        match &self.0 {
            Versions::First(certificate) => certificate.to_gp(),
            Versions::Second(statement) => gp_forms::script(statement),
        }
    }

    /// No certificate leaves without having passed the checker, unless only gp can check it.
    pub(super) fn new(field: FieldKeys, claim: Assertion<String>) -> Result<Self> {
        let statement = Statement { format: FORMAT.into(), version: statement::VERSION, field, claim };
        match check(&statement).map_err(as_verdict) {
            Ok(_) | Err(Error::Unsupported { .. }) => Ok(Self(Versions::Second(statement))),
            Err(Error::InvalidCertificate(reason)) => {
                Err(Error::Internal(format!("a new certificate fails: {reason}")))
            }
            Err(error) => Err(error),
        }
    }
}

/// The field in words, and the claim in the field's own symbols.
fn check(statement: &Statement) -> Result<(String, Assertion<String>)> {
    let keys = &statement.field;
    if keys.q.is_some() {
        require(keys.named.is_none(), "only a number field has named generators")?;
        check_in::<FunctionField>(statement)?;
        return Ok((in_words(keys), statement.claim.clone()));
    }
    let claim = check_in::<NumberField>(statement)?;
    let Some(names) = &keys.named else { return Ok((in_words(keys), statement.claim.clone())) };
    let x = named::root(claim.element().field(), &names.field, &names.x)?;
    Ok((x.field().to_string(), claim.map(|a| Ok(named::translate(a, &x)?.to_string()))?))
}

fn check_in<K: Checked>(statement: &Statement) -> Result<Assertion<K::Element>> {
    let (field, claim) = check_forms::read::<K>(statement)?;
    check_forms::check(&field, &claim).map(|()| claim)
}

fn in_words(keys: &FieldKeys) -> String {
    // An old certificate may be about a misread field, such as that of `x2 + 7`.
    let is_linear = |polynomial: &str| {
        !polynomial.contains('^')
            && check_number::field(Some(polynomial), None).ok().is_none_or(|field| field.degree() == 1)
    };
    let field = match (&keys.q, &keys.field) {
        (None, None) => "Q".into(),
        (None, Some(polynomial)) if is_linear(polynomial) => format!("Q, the field of the linear {polynomial}"),
        (None, Some(polynomial)) => format!("the number field of {polynomial}"),
        (Some(q), None) => format!("the rational function field over F_{q}"),
        (Some(q), Some(polynomial)) => format!("the function field of {polynomial} over F_{q}"),
    };
    field + &keys.modulus.as_ref().map_or(String::new(), |modulus| format!(", with modulus {modulus}"))
}

impl From<Certificate> for Proof {
    fn from(certificate: Certificate) -> Self {
        Self(Versions::First(certificate))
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
        }
    }
}
