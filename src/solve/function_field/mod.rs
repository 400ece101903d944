//! The methods for function fields, in the order that they are tried. They solve every form in degrees 1 and 2, and
//! easy ones elsewhere.

mod collision;
mod conic;
mod descent;
mod gaussian_field;
mod multiples;
mod quadratic;
mod rational;
mod small_elements;
pub mod squares;
mod subfields;
mod two_squares;

use super::conic::point_on_an_axis;
use super::first_zero;
use super::squares::zero_from_squares;
use super::subfields::zero_in_subfield;
use super::tuning::{ENTRIES_SEARCHED, MAX_SEARCHED, VECTORS_SEARCHED, VECTORS_SEARCHED_IN_DEGREE_TWO};
use crate::Decomposition;
use crate::error::{Error, Result};
use crate::field::sealed::{Factors, Methods, Sparing};
use crate::forms::small_solutions::{is_quick_on_a_curve, small_zero_of_diagonal};
use crate::function_field::{Element, FunctionField};
use small_elements::small_zero;

impl Methods<Element> for FunctionField {
    fn decomposition_of(a: &Element) -> Result<Decomposition<Element>> {
        a.decompose()
    }

    fn shortcut(&self, entries: &[Element]) -> Result<Option<Vec<Element>>> {
        if self.degree() <= 2 {
            return first_zero(self, entries, &[zero_in_subfield, Self::cheap_zero]);
        }
        // No conic is solved here, so the shortcuts are all there is.
        let zero = first_zero(self, entries, &[zero_in_subfield, Self::cheap_zero, as_sum_of_squares, longer_search])?;
        let message =
            "there is a solution, but only easy ones are found on a curve of degree 3 or more in both variables";
        zero.map(Some).ok_or_else(|| Error::Unsupported { message: message.into(), length: None })
    }

    fn cheap_zero(&self, entries: &[Element]) -> Result<Option<Vec<Element>>> {
        let entries = &entries[..entries.len().min(ENTRIES_SEARCHED)];
        match self.degree() {
            1 => Ok(None),
            2 => small_zero(self, entries, VECTORS_SEARCHED_IN_DEGREE_TWO),
            _ => small_zero(self, entries, VECTORS_SEARCHED),
        }
    }

    /// In degree 1 or 2, by the descent to a unimodular lattice.
    fn point_on_conic(&self, entries: &[Element; 3]) -> Result<[Element; 3]> {
        match point_on_an_axis(entries)? {
            Some(point) => Ok(point),
            None if self.degree() == 1 => conic::point(self, entries),
            None => quadratic::Integers::new(self)?.point(entries),
        }
    }
}

impl Sparing<Element> for FunctionField {}
impl Factors<Element> for FunctionField {}

fn as_sum_of_squares(field: &FunctionField, entries: &[Element]) -> Result<Option<Vec<Element>>> {
    zero_from_squares(field, entries, &|_| Ok(true), |a, _| Ok(a.decompose()?.terms))
}

fn longer_search(field: &FunctionField, entries: &[Element]) -> Result<Option<Vec<Element>>> {
    let entries = &entries[..entries.len().min(MAX_SEARCHED)];
    if is_quick_on_a_curve(entries) { small_zero_of_diagonal(field, entries) } else { Ok(None) }
}
