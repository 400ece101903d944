mod against_gp;
pub mod generate;
mod local;
mod paper;
mod properties;
mod reported;
mod wrappers;

use sumsq::{AnyPlace, Element, FieldPlace, Length, NumberField, Result, Route};

/// A field that answers by both routes, and fails if they differ.
fn checked(polynomial: &str) -> Result<NumberField> {
    Ok(NumberField::new(polynomial)?.with_route(Route::CrossCheck))
}

fn length(polynomial: &str, element: &str) -> Result<Length> {
    checked(polynomial)?.element(element)?.length()
}

/// Level, Pythagoras number and Pythagoras element.
fn invariants(field: &NumberField) -> Result<(Length, Length, i64)> {
    Ok((field.level()?, field.pythagoras_number()?, i64::try_from(&field.pythagoras_element()?)?))
}

/// What the `local` op reports, for a `Place` or a `Completion`: e, f, valuation, square, length.
fn local_row(place: impl Into<AnyPlace>, a: &Element) -> Result<(usize, usize, i64, bool, Length)> {
    let place = place.into();
    Ok((place.ramification_index(), place.residue_degree(), place.valuation(a)?, place.is_square(a)?, place.length(a)?))
}
