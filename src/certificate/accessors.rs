//! The parts of a certificate, as it stores them.

use super::{Certificate, Witness};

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
        self.field.as_deref()
    }

    /// For a number field that was given by generators: that field, and the element in its symbols.
    ///
    /// ```
    /// let certificate = sumsq::NumberField::new("Q(√2)")?.element("3 + √2")?.certificate()?;
    /// assert_eq!((certificate.named(), certificate.element()), (Some(("Q(sqrt(2))", "sqrt(2) + 3")), "x + 3"));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn named(&self) -> Option<(&str, &str)> {
        self.named.as_ref().map(|claim| (&*claim.field, &*claim.element))
    }

    /// For a function field, the size of F_q.
    pub fn q(&self) -> Option<&str> {
        self.q.as_deref()
    }

    /// If q is not prime, the minimal polynomial of the constant that generates F_q.
    pub fn modulus(&self) -> Option<&str> {
        self.modulus.as_deref()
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
        (&self.q, &self.field, &self.element, &self.terms).hash(state);
    }
}
