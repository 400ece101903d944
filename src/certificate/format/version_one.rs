//! Version 1 of the format, which holds a length: the squares that sum to an element, and why fewer will not do.

use super::statement::{Assertion, FieldKeys, Statement};
use super::stored;
use crate::Length;
use crate::certificate::{Witness, check, gp, require};
use crate::error::Result;
use serde::{Deserialize, Serialize};

/// A proof of an element's length, which can be stored as JSON and checked without the length
/// algorithms.
///
/// ```
/// use sumsq::{Certificate, Length, NumberField};
///
/// let json = NumberField::new("x^2 - 2")?.element(7)?.certificate()?.to_json();
/// assert_eq!(Certificate::from_json(&json)?.verify()?, Length::Three);
///
/// let forged = json.replace("\"element\":\"7\"", "\"element\":\"3\"");
/// assert!(Certificate::from_json(&forged)?.verify().is_err());
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Certificate {
    format: String,
    version: u64,
    #[serde(flatten)]
    keys: FieldKeys,
    element: String,
    length: Length,
    terms: Vec<String>,
    witness: Witness,
}

impl Certificate {
    /// Reads a certificate without checking its proof.
    ///
    /// # Errors
    /// [`Error::InvalidCertificate`](crate::Error::InvalidCertificate) if it is not in a known version of the format.
    ///
    /// ```
    /// let certificate = sumsq::NumberField::rationals()?.element(7)?.certificate()?;
    /// assert_eq!(sumsq::Certificate::from_json(&certificate.to_json())?, certificate);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn from_json(json: &str) -> Result<Self> {
        let version = stored::version_of(json)?;
        require(version == 1, &format!("it has version {version}, which proves no length: read it as a Proof"))?;
        stored::read(json)
    }

    /// The certificate on one line.
    ///
    /// ```
    /// let certificate = sumsq::NumberField::rationals()?.element(7)?.certificate()?;
    /// assert!(certificate.to_json().starts_with(r#"{"format":"sumsq-certificate""#));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn to_json(&self) -> String {
        // Strings, numbers and lists always serialise.
        serde_json::to_string(self).unwrap_or_default()
    }

    /// The length that it claims.
    pub fn length(&self) -> Length {
        self.length
    }

    /// Checks the proof, and returns the length.
    ///
    /// # Errors
    /// [`Error::InvalidCertificate`](crate::Error::InvalidCertificate) with the step that fails;
    /// [`Error::Undecided`](crate::Error::Undecided) past a deadline.
    ///
    /// ```
    /// let certificate = sumsq::NumberField::rationals()?.element(7)?.certificate()?;
    /// assert_eq!(certificate.verify()?, sumsq::Length::Four);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn verify(&self) -> Result<Length> {
        check::verify(&self.clone().into()).map(|_| self.length)
    }

    /// A script that checks the same proof in stock gp, and prints one line that starts with
    /// `verified` or `FAILED`. Only numbers that were parsed here reach it.
    ///
    /// # Errors
    /// [`Error::Unsupported`](crate::Error::Unsupported) for a function field; an error if some part cannot be read.
    ///
    /// ```
    /// let certificate = sumsq::NumberField::rationals()?.element(7)?.certificate()?;
    /// assert!(certificate.to_gp()?.contains("verified"));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn to_gp(&self) -> Result<String> {
        gp::script(&self.clone().into())
    }

    /// Unless the claim is not a length.
    pub(in crate::certificate) fn of(Statement { format, version, keys, claim }: &Statement) -> Option<Self> {
        let Assertion::Length { element, length, terms, witness } = claim.clone() else { return None };
        Some(Self { format: format.clone(), version: *version, keys: keys.clone(), element, length, terms, witness })
    }
}

impl From<Certificate> for Statement {
    fn from(Certificate { format, version, keys, element, length, terms, witness }: Certificate) -> Self {
        Self { format, version, keys, claim: Assertion::Length { element, length, terms, witness } }
    }
}

/// These read what the certificate claims. Only [`verify`](Self::verify) checks it.
///
/// ```
/// let field = sumsq::NumberField::new("x^2 - 2")?;
/// let certificate = field.element("3 + x")?.certificate()?;
/// assert_eq!((certificate.field(), certificate.q(), certificate.element()), (Some("x^2 - 2"), None, "x + 3"));
/// assert_eq!(certificate.terms().len(), 3);
/// assert!(certificate.to_json().contains(certificate.witness_kind()));
/// # Ok::<(), sumsq::Error>(())
/// ```
impl Certificate {
    /// The version of the format.
    pub fn version(&self) -> u64 {
        self.version
    }

    /// The defining polynomial. Q and F_q(x) have none.
    pub fn field(&self) -> Option<&str> {
        self.keys.field.as_deref()
    }

    /// For a number field that was given by generators: that field, and the element in its symbols.
    ///
    /// ```
    /// let certificate = sumsq::NumberField::new("Q(√2)")?.element("3 + √2")?.certificate()?;
    /// assert_eq!((certificate.named(), certificate.element()), (Some(("Q(sqrt(2))", "sqrt(2) + 3")), "x + 3"));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn named(&self) -> Option<(&str, &str)> {
        self.keys.named.as_ref().and_then(|names| Some((&*names.field, names.element.as_deref()?)))
    }

    /// For a function field, the size of F_q.
    pub fn q(&self) -> Option<&str> {
        self.keys.q.as_deref()
    }

    /// If q is not prime, the minimal polynomial of the constant that generates F_q.
    pub fn modulus(&self) -> Option<&str> {
        self.keys.modulus.as_deref()
    }

    /// The element, in text that its field reads.
    pub fn element(&self) -> &str {
        &self.element
    }

    /// The elements whose squares sum to it.
    pub fn terms(&self) -> &[String] {
        &self.terms
    }

    /// The format's name for the reason that fewer squares will not do, such as `"local_norm"`.
    pub fn witness_kind(&self) -> &'static str {
        match self.witness {
            Witness::Nonzero {} => "nonzero",
            Witness::NonSquare { .. } => "non_square",
            Witness::LocalNorm { .. } => "local_norm",
            Witness::NormDivisor { .. } => "norm_divisor",
            Witness::NegativeIsSquare { .. } => "negative_is_square",
            Witness::Negative { .. } => "negative",
            Witness::NonSquareResidue { .. } => "non_square_residue",
            Witness::OddValuation { .. } => "odd_valuation",
        }
    }
}

/// As [`Certificate::from_json`].
impl std::str::FromStr for Certificate {
    type Err = crate::Error;
    fn from_str(json: &str) -> crate::Result<Self> {
        Self::from_json(json)
    }
}

/// As [`Certificate::to_json`].
impl std::fmt::Display for Certificate {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.to_json())
    }
}

impl std::hash::Hash for Certificate {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        (&self.keys.q, &self.keys.field, &self.element, &self.terms).hash(state);
    }
}
