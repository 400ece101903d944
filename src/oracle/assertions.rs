//! Assertions about lengths.

use crate::{Certificate, Element, Length, Result, function_field};
use sealed::Facts;
use std::fmt::Display;

/// An element of either kind of field: [`Element`] or [`function_field::Element`]. It is sealed.
///
/// ```
/// use sumsq::oracle::{FieldElement, assert_length};
/// use sumsq::{FunctionField, Length, NumberField};
///
/// fn assert_square(a: &impl FieldElement) {
///     assert_length(a, Length::One);
/// }
/// assert_square(&NumberField::new("x^2 + 1")?.element(-1)?);
/// assert_square(&FunctionField::rational(5)?.element(-1)?);
/// # Ok::<(), sumsq::Error>(())
/// ```
pub trait FieldElement: Facts {}

mod sealed {
    use super::{Certificate, Display, Length, Result};

    pub trait Facts: Display + PartialEq + Sized {
        fn field_name(&self) -> String;
        fn true_length(&self) -> Result<Length>;
        fn pythagoras_number(&self) -> Result<Length>;
        fn sum_of_squares(&self, terms: &[Self]) -> Result<Self>;
        fn reason(&self) -> Result<String>;
        fn proof(&self) -> Result<Certificate>;
    }
}

macro_rules! field_elements {
    ($($element:ty),*) => {$(
        impl FieldElement for $element {}

        impl Facts for $element {
            fn field_name(&self) -> String {
                self.field().to_string()
            }
            fn true_length(&self) -> Result<Length> {
                self.length()
            }
            fn pythagoras_number(&self) -> Result<Length> {
                self.field().pythagoras_number()
            }
            fn sum_of_squares(&self, terms: &[Self]) -> Result<Self> {
                terms.iter().try_fold(self.field().element(0)?, |sum, term| sum + term * term)
            }
            fn reason(&self) -> Result<String> {
                Ok(self.explain()?.reason)
            }
            fn proof(&self) -> Result<Certificate> {
                self.certificate()
            }
        }
    )*};
}
field_elements!(Element, function_field::Element);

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
pub fn assert_length(a: &impl FieldElement, claimed: Length) {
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
pub fn assert_pythagoras_element(a: &impl FieldElement) {
    require_length(a, known(a, a.pythagoras_number()), "not a Pythagoras element");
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
pub fn assert_decomposition<E: FieldElement>(a: &E, terms: &[E]) {
    let sum = known(a, a.sum_of_squares(terms));
    assert!(sum == *a, "wrong decomposition{}{}", subject(a), row("squares sum to", &sum));
    let length = known(a, a.true_length());
    if length.finite() != Some(terms.len()) {
        panic!("too many squares{}{}{}", subject(a), row("terms", terms.len()), evidence(a, length));
    }
}

#[track_caller]
fn require_length(a: &impl FieldElement, claimed: Length, headline: &str) {
    let length = known(a, a.true_length());
    assert!(length == claimed, "{headline}{}{}{}", subject(a), row("claimed length", claimed), evidence(a, length));
}

#[track_caller]
fn known<T>(a: &impl FieldElement, result: Result<T>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("sumsq cannot check this claim{}{}", subject(a), row("because", error)),
    }
}

fn subject(a: &impl FieldElement) -> String {
    row("field", a.field_name()) + &row("element", a)
}

fn evidence(a: &impl FieldElement, length: Length) -> String {
    let or_why_not = |text: Result<String>| text.unwrap_or_else(|error| format!("none ({error})"));
    let certificate = or_why_not(a.proof().map(|certificate| certificate.to_json()));
    row("true length", length) + &row("reason", or_why_not(a.reason())) + &row("certificate", certificate)
}

fn row(label: &str, value: impl Display) -> String {
    format!("\n  {label:<15} {value}")
}
