//! Strategies for elements of bounded size, for code under test that is slow on large ones, or has only machine integers.

use super::generate::HIGHEST_DEGREE;
use crate::gather::TryVec;
use crate::{Element, FunctionField, NumberField, function_field};
use proptest::collection::vec;
use proptest::prelude::{Strategy, any};

/// Nonzero elements whose coefficients on the powers of the generator are integers from `-bound` to `bound`.
/// They shrink together with their field, and stay within the bound. Powers above the 31st are left out.
///
/// # Panics
/// If the bound is 0.
///
/// ```
/// use proptest::prelude::*;
/// use sumsq::Rational;
/// use sumsq::oracle::{bounded_number_field_elements, quadratic_fields};
///
/// proptest!(|(a in bounded_number_field_elements(quadratic_fields(-1..=-1), 10))| {
///     prop_assert!(a.norm()? <= Rational::from(200));
/// });
/// ```
pub fn bounded_number_field_elements(
    fields: impl Strategy<Value = NumberField>,
    bound: u64,
) -> impl Strategy<Value = Element> {
    assert!(bound > 0, "no nonzero element has all its coefficients within 0");
    let coefficients = vec(-i128::from(bound)..=i128::from(bound), 1..=HIGHEST_DEGREE);
    (fields, coefficients).prop_filter_map("zero", |(field, coefficients)| {
        field.element_from_coefficients(coefficients.into_iter().take(field.degree())).ok().filter(|a| !a.is_zero())
    })
}

/// Nonzero elements whose coefficients on the powers of the generator are polynomials over F_q of at most this degree.
/// They shrink as those of [`bounded_number_field_elements`] do.
///
/// ```
/// use proptest::prelude::*;
/// use sumsq::oracle::{bounded_function_field_elements, function_fields};
/// use sumsq::prelude::*;
///
/// proptest!(|(a in bounded_function_field_elements(function_fields(1..=1), 3))| {
///     prop_assert!(a.field().infinite_places()?[0].valuation(&a)? >= -3);
/// });
/// ```
pub fn bounded_function_field_elements(
    fields: impl Strategy<Value = FunctionField>,
    degree: usize,
) -> impl Strategy<Value = function_field::Element> {
    let polynomials = vec(vec(any::<(u16, u8)>(), 1..=degree + 1), 1..=HIGHEST_DEGREE);
    (fields, polynomials).prop_filter_map("zero", |(field, polynomials)| {
        let polynomial = |constants: &Vec<(u16, u8)>| {
            super::generate::specimen::over_constants(&field, constants.iter().map(|&(a, b)| (a.into(), b.into())))
        };
        let coefficients = polynomials.iter().take(field.degree()).map(polynomial).try_vec().ok()?;
        field.element_from_coefficients(&coefficients).ok().filter(|a| !a.is_zero())
    })
}
