//! Version 2 of the format, as it is stored: lower bounds, values that a form misses, and solutions.

use super::Witness;
use super::chart::Chart;
use crate::Length;
use crate::error::Result;
use serde::{Deserialize, Serialize};

pub const VERSION: u64 = 2;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Statement {
    pub format: String,
    pub version: u64,
    #[serde(flatten)]
    pub field: FieldKeys,
    pub claim: Assertion<String>,
}

#[serde_with::skip_serializing_none]
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct FieldKeys {
    pub q: Option<String>,
    pub modulus: Option<String>,
    pub field: Option<String>,
    pub named: Option<Names>,
}

/// A number field as it was given, and the root of the certificate's polynomial in it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Names {
    pub field: String,
    pub x: String,
}

/// A claim and its proof. `T` is an element, or its text.
#[serde_with::skip_serializing_none]
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case", deny_unknown_fields)]
pub enum Assertion<T> {
    LengthAtLeast {
        element: T,
        at_least: Length,
        witness: Witness,
    },
    Solution {
        form: Entries<T>,
        element: T,
        vector: Vec<T>,
    },
    NotRepresented {
        form: Entries<T>,
        element: T,
        /// For a matrix: orthogonal vectors of nonzero value, as many as its rank.
        basis: Option<Vec<Vec<T>>>,
        /// A vector on which the last three diagonal entries are diagonalised anew.
        pivot: Option<Vec<T>>,
        witness: Obstruction,
    },
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Entries<T> {
    Diagonal(Vec<T>),
    Gram(Vec<Vec<T>>),
}

/// Why a diagonal form with nonzero entries is anisotropic.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case", deny_unknown_fields)]
pub enum Obstruction {
    /// There is one entry at most.
    Line {},
    /// There are two, and minus their product is not a square.
    Plane { witness: Witness },
    /// All have one sign around a real root.
    Definite { interval: [String; 2] },
    /// At a place of this factor, the values of each pair have valuations of one parity, and the
    /// other entries have the other.
    UnramifiedPairs { at: Factor, pairs: Vec<Pair> },
    /// Some place over 2 will do. Only gp can check that.
    OverTwo {},
}

/// A local factor, as in version 1. A number field has a scale, and a function field a chart.
#[serde_with::skip_serializing_none]
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Factor {
    pub chart: Option<Chart>,
    pub prime: String,
    pub scale: Option<String>,
    pub factor: String,
    pub precision: u32,
}

/// Two entries a and b such that -a·b·(multiplier/p^shift)² is a unit whose square root generates
/// the unramified extension.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Pair {
    /// Counted from 0.
    pub entries: [usize; 2],
    pub multiplier: String,
    pub shift: u32,
}

impl<T> Assertion<T> {
    /// The same, with each element converted.
    pub fn map<U>(&self, mut convert: impl FnMut(&T) -> Result<U>) -> Result<Assertion<U>> {
        let mut list = |values: &[T]| values.iter().map(&mut convert).collect::<Result<Vec<U>>>();
        let element = list(std::slice::from_ref(self.element()))?.remove(0);
        let form = match self.form() {
            Some(Entries::Gram(rows)) => Entries::Gram(rows.iter().map(|row| list(row)).collect::<Result<_>>()?),
            Some(Entries::Diagonal(entries)) => Entries::Diagonal(list(entries)?),
            None => Entries::Diagonal(Vec::new()),
        };
        Ok(match self {
            Self::LengthAtLeast { at_least, witness, .. } => {
                Assertion::LengthAtLeast { element, at_least: *at_least, witness: witness.clone() }
            }
            Self::Solution { vector, .. } => Assertion::Solution { form, element, vector: list(vector)? },
            Self::NotRepresented { basis, pivot, witness, .. } => Assertion::NotRepresented {
                form,
                element,
                basis: basis.as_ref().map(|rows| rows.iter().map(|row| list(row)).collect()).transpose()?,
                pivot: pivot.as_deref().map(list).transpose()?,
                witness: witness.clone(),
            },
        })
    }

    pub fn element(&self) -> &T {
        let (Self::LengthAtLeast { element, .. }
        | Self::Solution { element, .. }
        | Self::NotRepresented { element, .. }) = self;
        element
    }

    pub fn form(&self) -> Option<&Entries<T>> {
        match self {
            Self::LengthAtLeast { .. } => None,
            Self::Solution { form, .. } | Self::NotRepresented { form, .. } => Some(form),
        }
    }
}

impl<T> Entries<T> {
    pub fn dimension(&self) -> usize {
        match self {
            Self::Diagonal(entries) => entries.len(),
            Self::Gram(rows) => rows.len(),
        }
    }
}

impl std::fmt::Display for Entries<String> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Diagonal(entries) => write!(formatter, "<{}>", entries.join(", ")),
            Self::Gram(rows) => {
                write!(formatter, "[{}]", rows.iter().map(|row| row.join(", ")).collect::<Vec<_>>().join("; "))
            }
        }
    }
}
