//! The one path by which a certificate is read and checked, whatever its version and its kind of field.

pub mod forms;
pub mod function_field;
pub mod maps;
pub mod number_field;

use super::format::statement::{Assertion, Factor, FieldKeys, Obstruction, Pair, Statement};
use super::format::stored;
use super::{Verdict, Witness, require};
use crate::error::{Error, Result};
use crate::field::{FieldElement, GlobalField};
use crate::pari::Fq;
use crate::{FunctionField, Length, NumberField, limits};
use forms::{Characteristic, check_anisotropic, check_shape, check_solution, diagonal_with_value, rediagonalise};
use maps::{check_difference, check_map, check_parametrisation, require_square};

/// What the checker needs of a kind of field.
pub trait Checked: GlobalField {
    /// `texts` are the claim's elements, which may name the variable.
    fn rebuild(keys: &FieldKeys, texts: &str) -> Result<Self>;
    /// The claim as it was read, in the symbols that the field was given by.
    fn verdict(&self, keys: &FieldKeys, claim: &Assertion<Self::Element>) -> Result<Verdict>;
    /// The field in which the answer around the certificate is written, and the claim there.
    fn as_given(&self, _keys: &FieldKeys, claim: Assertion<Self::Element>) -> Result<(Self, Assertion<Self::Element>)> {
        Ok((self.clone(), claim))
    }
    /// Checks the witness for the length of a nonzero element.
    fn check_witness(a: &Self::Element, witness: &Witness) -> Result<()>;
    /// Of the integral element A in the square class of `a`, over a local factor. With a pair it is
    /// that of A·multiplier², from which 4^shift is taken over 2.
    fn characteristic(a: &Self::Element, at: &Factor, pair: Option<&Pair>) -> Result<Characteristic>;
}

pub fn verify(statement: &Statement) -> Result<Verdict> {
    fn verify_in<K: Checked>(statement: &Statement) -> Result<Verdict> {
        let (field, claim) = read::<K>(statement)?;
        let verdict = field.verdict(&statement.keys, &claim)?;
        check(&field, &claim).map(|()| verdict)
    }
    let verify = if statement.keys.q.is_some() { verify_in::<FunctionField> } else { verify_in::<NumberField> };
    verify(statement).map_err(blame_certificate)
}

/// Any fault that the checker meets is the certificate's, unless the check was cut short.
pub fn blame_certificate(error: Error) -> Error {
    match error {
        Error::InvalidCertificate(_) | Error::Undecided(_) | Error::Unsupported { .. } => error,
        Error::StackOverflow { .. } | Error::Limit(_) => error,
        other => Error::InvalidCertificate(other.to_string()),
    }
}

/// The field and the claim, if the claim's parts fit each other.
pub fn read<K: Checked>(Statement { format, version, keys, claim }: &Statement) -> Result<(K, Assertion<K::Element>)> {
    stored::require_format(format)?;
    require(*version == claim.version(), &format!("it has version {version}"))?;
    let mut texts = String::new();
    claim.map(&mut |text| {
        if texts.len() + text.len() < limits::TEXT_BYTES / 16 || texts.is_empty() {
            texts.extend([text, " "]);
        }
        Ok(())
    })?;
    let field = K::rebuild(keys, &texts)?;
    let claim = claim.map(&mut |text| field.element(text))?;
    claim.forms().into_iter().try_for_each(check_shape)?;
    match &claim {
        Assertion::Length { length, terms, witness, .. } => {
            require(terms.len() == length.finite().unwrap_or(0), "the number of terms is not the length")?;
            require(witness.bound() == *length, "the witness is for another length")?;
        }
        Assertion::LengthAtLeast { at_least, witness, .. } => {
            require(witness.bound() == *at_least, "the witness is for another length")?;
        }
        Assertion::Solution { .. } => {}
        Assertion::NotRepresented { form, basis, witness, .. } => {
            require(basis.iter().flatten().all(|row| row.len() == form.dimension()), "a vector has the wrong length")?;
            let is_idle = matches!(witness, Obstruction::Plane { witness } if witness.bound() == Length::One);
            require(!is_idle, "the witness is not for a plane")?;
        }
        Assertion::Map { form, other, matrix, .. } => {
            require_square(matrix, form.dimension()).and(require_square(matrix, other.dimension()))?;
        }
        Assertion::NotIsometric { form, other, basis, other_basis, .. } => {
            for (form, basis) in [(form, basis), (other, other_basis)] {
                require(
                    basis.iter().flatten().all(|row| row.len() == form.dimension()),
                    "a vector has the wrong length",
                )?;
            }
        }
        Assertion::Parametrisation { form, matrix } => {
            require_square(matrix, form.dimension()).and(require_square(matrix, 3))?
        }
    }
    Ok((field, claim))
}

/// Checks a claim that [`read`] gave.
fn check<K: Checked>(field: &K, claim: &Assertion<K::Element>) -> Result<()> {
    let check_lower_bound = |element: &K::Element, witness| {
        require(!element.is_zero(), "the element is zero")?;
        K::check_witness(element, witness)
    };
    match claim {
        Assertion::Length { element, terms, witness, .. } => {
            let is_sum = terms.is_empty() || field.dot(terms, terms)? == *element;
            require(is_sum, "the squares of the terms do not sum to the element")?;
            check_lower_bound(element, witness)
        }
        Assertion::LengthAtLeast { element, witness, .. } => check_lower_bound(element, witness),
        Assertion::Solution { form, element, vector } => check_solution(form, element, vector),
        Assertion::NotRepresented { form, element, basis, pivot, witness } => {
            let mut entries = diagonal_with_value(form, element, basis.as_deref())?;
            if let Some(pivot) = pivot {
                entries = rediagonalise(&entries, pivot)?;
            }
            check_anisotropic::<K>(&entries, witness)
        }
        Assertion::Map { form, other, factor, matrix } => check_map([form, other], factor, matrix),
        Assertion::NotIsometric { form, other, basis, other_basis, witness } => {
            check_difference(field, [(form, basis.as_deref()), (other, other_basis.as_deref())], witness)
        }
        Assertion::Parametrisation { form, matrix } => check_parametrisation(field, form, matrix),
    }
}

/// By Euler's criterion, so that no residue symbol of PARI's is believed.
pub fn is_non_residue(a: &Fq) -> Result<bool> {
    let (field, size) = (a.field(), a.field().size()?);
    Ok(size.low_word() % 2 == 1 && a.pow(size.shift(-1)?)? == field.integer(-1)?)
}

/// `field` is in words, and `print` spells an element. No text of the certificate's own reaches a verdict.
pub fn verdict<E>(claim: &Assertion<E>, field: String, mut print: impl FnMut(&E) -> Result<String>) -> Result<Verdict> {
    let claim = claim.map(&mut print)?;
    let mut forms = claim.forms().into_iter().map(ToString::to_string);
    let element = claim.element().cloned().unwrap_or_default();
    Ok(Verdict { claim: claim.claim(), element, form: forms.next(), other: forms.next(), field })
}
