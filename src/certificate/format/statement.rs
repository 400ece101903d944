//! What a certificate says, and its witness. From version 2 on, the format stores it just so.

use super::chart::Chart;
use crate::Length;
use crate::certificate::Claim;
use crate::error::Result;
use crate::gather::TryVec;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Statement {
    pub format: String,
    pub version: u64,
    #[serde(flatten)]
    pub keys: FieldKeys,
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
#[serde_with::skip_serializing_none]
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Names {
    pub field: String,
    pub x: String,
    /// Version 1 also has these two in that field's symbols.
    pub element: Option<String>,
    pub terms: Option<Vec<String>>,
}

/// A claim and its proof. `T` is an element, or its text.
#[serde_with::skip_serializing_none]
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case", deny_unknown_fields)]
pub enum Assertion<T> {
    /// Only version 1 stores this.
    #[serde(skip)]
    Length {
        element: T,
        length: Length,
        terms: Vec<T>,
        witness: Witness,
    },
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
    /// From version 3: the matrix turns the form into the factor times the other.
    Map {
        form: Entries<T>,
        other: Entries<T>,
        factor: T,
        matrix: Vec<Vec<T>>,
    },
    NotIsometric {
        form: Entries<T>,
        other: Entries<T>,
        /// As for a missed value.
        basis: Option<Vec<Vec<T>>>,
        other_basis: Option<Vec<Vec<T>>>,
        witness: Difference<T>,
    },
    Parametrisation {
        form: Entries<T>,
        matrix: Vec<Vec<T>>,
    },
}

/// Why two forms are not isometric.
#[serde_with::skip_serializing_none]
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case", deny_unknown_fields)]
pub enum Difference<T> {
    /// The dimensions or the ranks differ.
    Shape {},
    /// The product of the determinants is not a square.
    Determinant { witness: Witness },
    /// Each entry has one sign around a real root, and the signatures differ.
    Signature { interval: [String; 2] },
    /// Of the first diagonal and minus the second, after the rotations, the planes are hyperbolic at a
    /// finite place and the rest is anisotropic there.
    Hasse { rotations: Vec<Rotation<T>>, planes: Vec<Pair>, pivot: Option<Vec<T>>, witness: Obstruction },
}

/// Two entries are diagonalised anew, on this vector and one orthogonal to it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Rotation<T> {
    pub entries: [usize; 2],
    pub vector: [T; 2],
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Entries<T> {
    Diagonal(Vec<T>),
    Gram(Vec<Vec<T>>),
}

/// Why fewer squares will not do.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case", deny_unknown_fields)]
pub enum Witness {
    /// Length 1: the element is not zero.
    Nonzero {},
    /// Length 2 in a number field: a non-square residue at a simple root.
    NonSquare { prime: String, root: String },
    /// Length 3 in a number field: a local norm N with (-1, N) = -1.
    LocalNorm { prime: String, scale: String, factor: String, precision: u32 },
    /// Length 3 in a number field: a divisor of the norm that need not be prime.
    NormDivisor { divisor: String },
    /// Length 4: minus the element is a square over a 2-adic factor of odd degree.
    NegativeIsSquare { scale: String, factor: String, precision: u32, multiplier: String, shift: u32 },
    /// Infinite length: the element is negative around a real root.
    Negative { interval: [String; 2] },
    /// Length 2 in a function field: a non-square residue.
    NonSquareResidue { chart: Chart, prime: String, factor: String },
    /// Length 3 in a function field: a local norm of odd valuation, over a prime of odd degree.
    OddValuation { chart: Chart, prime: String, factor: String, precision: u32 },
}

impl Witness {
    /// The lower bound that it claims to prove.
    pub fn bound(&self) -> Length {
        match self {
            Self::Nonzero {} => Length::One,
            Self::NonSquare { .. } | Self::NonSquareResidue { .. } => Length::Two,
            Self::LocalNorm { .. } | Self::NormDivisor { .. } | Self::OddValuation { .. } => Length::Three,
            Self::NegativeIsSquare { .. } => Length::Four,
            Self::Negative { .. } => Length::Infinite,
        }
    }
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
/// the unramified extension; or for a plane, is a square.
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
    pub fn map<U>(&self, convert: &mut dyn FnMut(&T) -> Result<U>) -> Result<Assertion<U>> {
        Ok(match self {
            Self::Length { element, length, terms, witness } => {
                let element = convert(element)?;
                Assertion::Length { element, length: *length, terms: list(terms, convert)?, witness: witness.clone() }
            }
            Self::LengthAtLeast { element, at_least, witness } => {
                Assertion::LengthAtLeast { element: convert(element)?, at_least: *at_least, witness: witness.clone() }
            }
            Self::Solution { form, element, vector } => Assertion::Solution {
                element: convert(element)?,
                form: form.map(convert)?,
                vector: list(vector, convert)?,
            },
            Self::NotRepresented { form, element, basis, pivot, witness } => Assertion::NotRepresented {
                element: convert(element)?,
                form: form.map(convert)?,
                basis: basis.as_deref().map(|basis| matrix(basis, convert)).transpose()?,
                pivot: pivot.as_deref().map(|pivot| list(pivot, convert)).transpose()?,
                witness: witness.clone(),
            },
            Self::Map { form, other, factor, matrix: rows } => Assertion::Map {
                form: form.map(convert)?,
                other: other.map(convert)?,
                factor: convert(factor)?,
                matrix: matrix(rows, convert)?,
            },
            Self::NotIsometric { form, other, basis, other_basis, witness } => Assertion::NotIsometric {
                form: form.map(convert)?,
                other: other.map(convert)?,
                basis: basis.as_deref().map(|basis| matrix(basis, convert)).transpose()?,
                other_basis: other_basis.as_deref().map(|basis| matrix(basis, convert)).transpose()?,
                witness: witness.map(convert)?,
            },
            Self::Parametrisation { form, matrix: rows } => {
                Assertion::Parametrisation { form: form.map(convert)?, matrix: matrix(rows, convert)? }
            }
        })
    }

    /// The version of the format that stores it.
    pub fn version(&self) -> u64 {
        match self {
            Self::Length { .. } => 1,
            Self::LengthAtLeast { .. } | Self::Solution { .. } | Self::NotRepresented { .. } => 2,
            Self::Map { .. } | Self::NotIsometric { .. } | Self::Parametrisation { .. } => 3,
        }
    }

    /// The element that it is about, or the factor of a map.
    pub fn element(&self) -> Option<&T> {
        match self {
            Self::Length { element, .. }
            | Self::LengthAtLeast { element, .. }
            | Self::Solution { element, .. }
            | Self::NotRepresented { element, .. }
            | Self::Map { factor: element, .. } => Some(element),
            Self::NotIsometric { .. } | Self::Parametrisation { .. } => None,
        }
    }

    pub fn forms(&self) -> Vec<&Entries<T>> {
        match self {
            Self::Length { .. } | Self::LengthAtLeast { .. } => Vec::new(),
            Self::Solution { form, .. } | Self::NotRepresented { form, .. } | Self::Parametrisation { form, .. } => {
                vec![form]
            }
            Self::Map { form, other, .. } | Self::NotIsometric { form, other, .. } => vec![form, other],
        }
    }
}

impl Assertion<String> {
    pub fn claim(&self) -> Claim {
        match self {
            Self::Length { length, .. } => Claim::Length(*length),
            Self::LengthAtLeast { at_least, .. } => Claim::LengthAtLeast(*at_least),
            Self::Solution { .. } => Claim::Represented,
            Self::NotRepresented { .. } => Claim::NotRepresented,
            Self::Map { factor, .. } if factor == "1" => Claim::Isometric,
            Self::Map { .. } => Claim::Similar,
            Self::NotIsometric { .. } => Claim::NotIsometric,
            Self::Parametrisation { .. } => Claim::Parametrised,
        }
    }
}

impl<T> Difference<T> {
    fn map<U>(&self, convert: &mut dyn FnMut(&T) -> Result<U>) -> Result<Difference<U>> {
        Ok(match self {
            Self::Shape {} => Difference::Shape {},
            Self::Determinant { witness } => Difference::Determinant { witness: witness.clone() },
            Self::Signature { interval } => Difference::Signature { interval: interval.clone() },
            Self::Hasse { rotations, planes, pivot, witness } => {
                let rotation = |Rotation { entries, vector: [x, y] }: &Rotation<T>| {
                    Ok(Rotation { entries: *entries, vector: [convert(x)?, convert(y)?] })
                };
                Difference::Hasse {
                    rotations: rotations.iter().map(rotation).try_vec()?,
                    planes: planes.clone(),
                    pivot: pivot.as_deref().map(|pivot| list(pivot, convert)).transpose()?,
                    witness: witness.clone(),
                }
            }
        })
    }
}

fn list<T, U>(values: &[T], convert: &mut dyn FnMut(&T) -> Result<U>) -> Result<Vec<U>> {
    values.iter().map(convert).try_vec()
}

fn matrix<T, U>(rows: &[Vec<T>], convert: &mut dyn FnMut(&T) -> Result<U>) -> Result<Vec<Vec<U>>> {
    rows.iter().map(|row| list(row, convert)).try_vec()
}

impl<T> Entries<T> {
    pub fn map<U>(&self, convert: &mut dyn FnMut(&T) -> Result<U>) -> Result<Entries<U>> {
        match self {
            Self::Diagonal(entries) => list(entries, convert).map(Entries::Diagonal),
            Self::Gram(rows) => matrix(rows, convert).map(Entries::Gram),
        }
    }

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
