//! Assertions about lengths.

use crate::prelude::{Certify, GlobalField};
use crate::{Length, Result};
use std::fmt::Display;

/// An element of a field that can prove its answers. Every [`FieldElement`](crate::FieldElement) is one.
///
/// This trait is also called `oracle::FieldElement`, like the prelude's. After `use sumsq::{oracle::*, prelude::*}`,
/// write `ProvableElement` for this one. For the other, add `use sumsq::FieldElement`.
///
/// ```
/// use sumsq::oracle::{ProvableElement, assert_length};
/// use sumsq::{FunctionField, Length, NumberField};
///
/// fn assert_square(a: &impl ProvableElement) {
///     assert_length(a, Length::One);
/// }
/// assert_square(&NumberField::new("x^2 + 1")?.element(-1)?);
/// assert_square(&FunctionField::rational(5)?.element(-1)?);
/// # Ok::<(), sumsq::Error>(())
/// ```
pub trait ProvableElement: crate::FieldElement<Field: Certify> {}

impl<E: crate::FieldElement<Field: Certify>> ProvableElement for E {}

/// Asserts that `a` has the length `claimed`.
///
/// # Panics
/// If it has another, with the reason and a certificate. Also if `a` is zero or its length is
/// undecided: an assertion never passes unchecked.
///
/// ```should_panic
/// # use sumsq::{Length, NumberField, oracle::assert_length};
/// let field = NumberField::new("x^2 - 2").unwrap();
/// assert_length(&field.element(3).unwrap(), Length::Three); // 3 = 1 + x²
/// ```
#[track_caller]
pub fn assert_length(a: &impl ProvableElement, claimed: Length) {
    require_length(a, claimed, "wrong length");
}

/// Asserts that the length of `a` is the Pythagoras number of its field. Any such element passes.
///
/// # Panics
/// As [`assert_length`].
///
/// ```
/// # use sumsq::{NumberField, oracle::assert_pythagoras_element};
/// assert_pythagoras_element(&NumberField::rationals()?.element(15)?);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[track_caller]
pub fn assert_pythagoras_element(a: &impl ProvableElement) {
    require_length(a, known(|| subject(a), a.field().pythagoras_number()), "not a Pythagoras element");
}

/// Asserts that the squares of `terms` sum to `a`, and that fewer squares do not.
///
/// # Panics
/// As [`assert_length`].
///
/// ```
/// # use sumsq::{FunctionField, oracle::assert_decomposition};
/// let field = FunctionField::rational(3)?;
/// assert_decomposition(&field.element("x^2 + 1")?, &[field.element("x")?, field.element(1)?]);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[track_caller]
pub fn assert_decomposition<E: ProvableElement>(a: &E, terms: &[E]) {
    let sum = known(|| subject(a), a.field().dot(terms, terms));
    assert!(sum == *a, "wrong decomposition{}{}", subject(a), row("squares sum to", &sum));
    let length = known(|| subject(a), a.length());
    if length.finite() != Some(terms.len()) {
        panic!("too many squares{}{}{}", subject(a), row("terms", terms.len()), evidence(a, length));
    }
}

#[track_caller]
fn require_length(a: &impl ProvableElement, claimed: Length, headline: &str) {
    let length = known(|| subject(a), a.length());
    assert!(length == claimed, "{headline}{}{}{}", subject(a), row("claimed length", claimed), evidence(a, length));
}

#[track_caller]
pub(super) fn known<T>(subject: impl Fn() -> String, result: Result<T>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("sumsq cannot check this claim{}{}", subject(), row("because", error)),
    }
}

fn subject(a: &impl ProvableElement) -> String {
    row("field", a.field()) + &row("element", a)
}

fn evidence(a: &impl ProvableElement, length: Length) -> String {
    let [reason, certificate] = proof(a);
    row("true length", length) + &row("reason", reason) + &row("certificate", certificate)
}

/// The reason for a length and its certificate, or why there is none.
pub(super) fn proof(a: &impl ProvableElement) -> [String; 2] {
    let reason = a.field().explain_length(a).map(|explanation| explanation.reason);
    let certificate = a.field().certify_length(a).map(|certificate| certificate.to_json());
    [reason, certificate].map(or_why_not)
}

pub(super) fn or_why_not(text: Result<String>) -> String {
    text.unwrap_or_else(|error| format!("none ({error})"))
}

pub(super) fn row(label: &str, value: impl Display) -> String {
    format!("\n  {label:<15} {value}")
}
