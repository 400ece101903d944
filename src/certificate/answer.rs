//! Holding an answer of the protocol to the certificate in it.

use super::check::forms::check_solution;
use super::check::maps::{check_map, check_parametrisation, require_square};
use super::check::{self, Checked};
use super::format::statement::{Assertion, Difference, FieldKeys, Statement};
use super::{Claim, Proof, require};
use crate::error::{Error, Result, abbreviate};
use crate::field::FieldElement;
use crate::gather::TryVec;
use crate::{FunctionField, Length, NumberField};
use serde::Deserialize;
use serde_json::value::RawValue;
use std::collections::BTreeMap;

/// How the note starts that gives the centre of an equation with linear terms. Stored answers have it too.
pub const COMPLETED_SQUARES: &str =
    "the proof is about the equation with its squares completed: the terms of degree 2 at v - (";

/// The results in an answer of which no certificate says anything.
const NEVER_PROVED: [&str; 20] = [
    "determinant",
    "signatures",
    "diagonal",
    "basis",
    "witt_decomposition",
    "places",
    "symbol",
    "split",
    "ramified",
    "ramified_count",
    "isomorphic",
    "images",
    "is_power",
    "root",
    "level",
    "pythagoras_number",
    "pythagoras_element",
    "witt_class",
    "counts",
    "elements",
];

/// The keys of an answer that some certificate speaks of.
#[derive(Deserialize)]
struct Stated<'a> {
    length: Option<Length>,
    isotropic: Option<bool>,
    represents: Option<bool>,
    solvable: Option<bool>,
    isometric: Option<bool>,
    similar: Option<bool>,
    witt_equivalent: Option<bool>,
    dimension: Option<usize>,
    radical_dimension: Option<usize>,
    witt_index: Option<usize>,
    anisotropic_dimension: Option<usize>,
    terms: Option<Vec<String>>,
    vector: Option<Vec<String>>,
    factor: Option<String>,
    matrix: Option<Vec<Vec<String>>>,
    parametrisation: Option<Vec<Vec<String>>>,
    parameter: Option<String>,
    point: Option<Vec<String>>,
    modulus: Option<String>,
    notes: Option<Vec<String>>,
    #[serde(borrow)]
    error: Option<&'a RawValue>,
}

impl Proof {
    /// Fails if the answer that this stands in says anything against it. Otherwise it lists the answer's results that
    /// it does not prove, such as `"similar": false`. The proof itself is not checked.
    #[doc(hidden)]
    pub fn unproved_in(&self, answer: &str) -> Result<Vec<String>> {
        let unreadable = |error| Error::InvalidCertificate(format!("the answer around it cannot be read: {error}"));
        let stated: Stated = serde_json::from_str(answer).map_err(unreadable)?;
        let mut keys = stated.hold_verdicts(&self.0)?;
        let hold = if self.0.keys.q.is_some() { hold_elements::<FunctionField> } else { hold_elements::<NumberField> };
        keys.extend(hold(&stated, &self.0).map_err(check::blame_certificate)?);
        let values: BTreeMap<String, &RawValue> = serde_json::from_str(answer).map_err(unreadable)?;
        let shown = |key: &str| match values.get(key)?.get() {
            "null" => None,
            value if value.starts_with(['[', '{']) => Some(format!("\"{key}\"")),
            value => Some(format!("\"{key}\": {}", abbreviate(value))),
        };
        Ok(keys.into_iter().chain(NEVER_PROVED).filter_map(shown).collect())
    }
}

impl Stated<'_> {
    /// The keys that are left open, whether the answer has them or not.
    fn hold_verdicts(&self, statement: &Statement) -> Result<Vec<&'static str>> {
        let (claim, mut open) = (statement.claim.claim(), Vec::new());
        let fits_length = self.length.is_none_or(|length| match claim {
            Claim::Length(proved) => length == proved,
            // Only an error answer may state more than its certificate proves.
            Claim::LengthAtLeast(bound) => self.error.is_some() && length >= bound,
            _ => false,
        });
        require(fits_length, "the answer around it states another length")?;
        open.extend(matches!(claim, Claim::LengthAtLeast(bound) if bound != Length::Infinite).then_some("length"));

        let takes_value = match claim {
            Claim::Represented | Claim::Parametrised => Some(true),
            claim => (claim == Claim::NotRepresented).then_some(false),
        };
        let fits_value =
            [self.isotropic, self.represents, self.solvable].iter().all(|said| said.is_none() || *said == takes_value);
        // By Witt's cancellation, forms of one dimension and rank are Witt equivalent only if they are isometric.
        let proved = match (claim, &statement.claim) {
            (Claim::Isometric, _) => [Some(true); 3],
            (Claim::Similar, _) => [None, Some(true), None],
            (_, Assertion::NotIsometric { witness: Difference::Shape {}, .. }) => [Some(false), Some(false), None],
            (Claim::NotIsometric, _) => [Some(false), None, Some(false)],
            _ => [None; 3],
        };
        let is_about_two = proved != [None; 3];
        let mut fits_map = claim != Claim::Similar || self.isometric != Some(true);
        let said =
            [("isometric", self.isometric), ("similar", self.similar), ("witt_equivalent", self.witt_equivalent)];
        for ((key, said), proved) in said.into_iter().zip(proved) {
            fits_map &= said.is_none() || is_about_two && proved.is_none_or(|proved| said == Some(proved));
            open.extend(proved.is_none().then_some(key));
        }
        require(fits_value && fits_map, "the answer around it says the opposite, or something else")?;

        let dimension = statement.claim.forms().first().map(|form| form.dimension());
        let parts = [self.radical_dimension, self.witt_index, self.anisotropic_dimension];
        let if_anisotropic = [Some(0), Some(0), dimension];
        let fits_parts = match self.isotropic {
            Some(false) => parts.iter().zip(&if_anisotropic).all(|(said, proved)| said.is_none() || said == proved),
            Some(true) => self.anisotropic_dimension != dimension && parts[..2] != if_anisotropic[..2],
            None => true,
        };
        let fits_dimension = self.dimension.is_none() || self.dimension == dimension;
        require(fits_dimension && fits_parts, "the answer around it states other dimensions")?;
        if self.isotropic != Some(false) {
            open.extend(["radical_dimension", "witt_index", "anisotropic_dimension"]);
        }
        Ok(open)
    }

    fn has_elements(&self) -> bool {
        [&self.terms, &self.vector, &self.point].iter().any(|list| list.is_some())
            || self.matrix.is_some()
            || self.parametrisation.is_some()
            || self.factor.is_some()
    }

    /// The text of the centre, if the answer is to an equation with linear terms.
    fn centre(&self) -> Option<&str> {
        let rest = self.notes.iter().flatten().find_map(|note| note.strip_prefix(COMPLETED_SQUARES))?;
        Some(rest.split_once(") are ")?.0)
    }
}

/// What differs from the certificate's own is multiplied out in its place. The result is a key that is left open.
fn hold_elements<K: Checked>(stated: &Stated, statement: &Statement) -> Result<Option<&'static str>> {
    if !stated.has_elements() && stated.isotropic.is_none() {
        return Ok(None);
    }
    let (plain, claim) = check::read::<K>(statement)?;
    let (field, claim) = plain.as_given(&statement.keys, claim)?;
    let is_about_zero = claim.element().is_none_or(FieldElement::is_zero);
    require(stated.isotropic.is_none() || is_about_zero, "the answer around it is about the value 0")?;
    let list = |texts: &[String]| texts.iter().map(|text| field.element(text)).try_vec();
    let rows = |texts: &[Vec<String>]| texts.iter().map(|row| list(row)).try_vec();
    let misfit = || require(false, "the certificate is of another kind");
    let mut open = None;

    held("modulus", &stated.modulus, |modulus| {
        let keys = FieldKeys { modulus: Some(modulus.clone()), ..statement.keys.clone() };
        let is_same = keys == statement.keys || check::read::<K>(&Statement { keys, ..statement.clone() })?.0 == field;
        require(is_same, "it gives another field")
    })?;
    held("terms", &stated.terms, |terms| {
        let (Assertion::Length { element, .. } | Assertion::LengthAtLeast { element, .. }) = &claim else {
            return misfit();
        };
        let length = if let Assertion::Length { length, .. } = &claim { Some(*length) } else { stated.length };
        require(length.is_none_or(|length| length.finite().unwrap_or(0) == terms.len()), "their number is wrong")?;
        let terms = list(terms)?;
        require(terms.is_empty() || field.dot(&terms, &terms)? == *element, "their squares have another sum")
    })?;
    held("vector", &stated.vector, |vector| {
        let Assertion::Solution { form, element, vector: own } = &claim else { return misfit() };
        require(vector.len() == own.len(), "it has the wrong length")?;
        let offset = match stated.centre() {
            None => list(vector)?,
            // The certificate does not hold the equation. An older answer may have cut its centre short.
            Some(centre) => {
                open = Some("vector");
                let centre = centre.split(", ").map(|text| field.element(text)).try_vec();
                match (list(vector), centre) {
                    (Ok(vector), Ok(centre)) if centre.len() == own.len() => {
                        vector.iter().zip(&centre).map(|(a, b)| a.minus(b)).try_vec()?
                    }
                    _ => return Ok(()),
                }
            }
        };
        if offset == *own { Ok(()) } else { check_solution(form, element, &offset) }
    })?;
    held("factor", &stated.factor, |factor| {
        let Assertion::Map { factor: own, .. } = &claim else { return misfit() };
        require(field.element(factor)? == *own, "it is another")
    })?;
    held("matrix", &stated.matrix, |matrix| {
        let Assertion::Map { form, other, factor, matrix: own } = &claim else { return misfit() };
        let matrix = require_square(matrix, own.len()).and_then(|()| rows(matrix))?;
        if matrix == *own { Ok(()) } else { check_map([form, other], factor, &matrix) }
    })?;
    held("parametrisation", &stated.parametrisation, |matrix| {
        let Assertion::Parametrisation { form, .. } = &claim else { return misfit() };
        check_parametrisation(&field, form, &require_square(matrix, 3).and_then(|()| rows(matrix))?)
    })?;
    held("point", &stated.point, |point| {
        let (Assertion::Parametrisation { form, matrix }, Some(parameter)) = (&claim, &stated.parameter) else {
            return require(false, "it needs a \"parameter\", and the certificate of a parametrisation");
        };
        check_parametrisation(&field, form, matrix)?;
        let texts: Vec<_> = matrix.iter().flatten().map(ToString::to_string).collect();
        let is_free = crate::syntax::statement::is_name(parameter) && !texts.iter().any(|text| uses(text, parameter));
        require(is_free, "its parameter is no new name")?;
        require(*point == crate::construct::point_in_text(matrix, parameter)?, "the matrix gives another")
    })?;
    Ok(open)
}

/// Whether a name occurs in a text.
pub fn uses(text: &str, name: &str) -> bool {
    text.split(|next: char| !next.is_alphanumeric() && next != '_').any(|word| word == name)
}

/// Checks the value of a key, if there is one, and names the key in any fault.
fn held<T>(key: &str, value: &Option<T>, check: impl FnOnce(&T) -> Result<()>) -> Result<()> {
    value.as_ref().map_or(Ok(()), check).map_err(|error| match check::blame_certificate(error) {
        Error::InvalidCertificate(reason) => {
            Error::InvalidCertificate(format!("the answer around it has a \"{key}\" that does not fit: {reason}"))
        }
        other => other,
    })
}
