//! Norm equations from a quadratic extension, and the conics that they amount to.
//!
//! The searches are seeded, and some rest on the Riemann hypothesis or on heuristics. Callers multiply
//! every result out.

mod conic;
pub mod forms;
pub mod function_field;
mod gaussian;
pub mod integral;
pub mod number_field;
mod quadratic;
pub mod small_solutions;
pub mod squares;

use crate::error::Result;
use crate::field::FieldElement;

/// `count` terms whose squares sum to a. All but the first are among the `small` ones.
pub fn terms_among<E: FieldElement>(a: &E, small: &[E], count: usize) -> Result<Option<Vec<E>>> {
    if count == 1 {
        return Ok(a.nth_root(2)?.map(|root| vec![root]));
    }
    for (index, term) in small.iter().enumerate() {
        if let Some(mut terms) = terms_among(&a.minus(&term.times(term)?)?, &small[index..], count - 1)? {
            terms.push(term.clone());
            return Ok(Some(terms));
        }
    }
    Ok(None)
}
