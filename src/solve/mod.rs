//! Every search for a vector: the squares that sum to an element, and the zeros and values of a form.
//!
//! `squares` and `forms` hold the public calls, written once. They decide first, and then ask the field for its
//! methods, which `number_field/mod.rs` and `function_field/mod.rs` list in the order that they are tried. A method may
//! reduce its problem to a smaller form, and hand that to `forms::zero_of`. `tuning` has the thresholds, and
//! `docs/solving.md` the mathematics.
//!
//! The searches are seeded, and some rest on the Riemann hypothesis or on heuristics. So the public calls multiply
//! every result out.

mod conic;
pub mod forms;
mod function_field;
mod gaussian;
pub mod integral;
mod number_field;
mod quadratic;
mod squares;
mod subfields;
mod tuning;

use crate::error::{Cause, Error, Result};
use crate::field::GlobalField;
use forms::Vector;

/// One way to a zero of a diagonal, which may find none.
type Method<K> = fn(&K, &[<K as GlobalField>::Element]) -> Result<Option<Vector<K>>>;

fn first_zero<K: GlobalField>(field: &K, entries: &[K::Element], methods: &[Method<K>]) -> Result<Option<Vector<K>>> {
    methods.iter().find_map(|method| method(field, entries).transpose()).transpose()
}

/// Where one method gives up, another may not.
fn if_in_reach<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(Error::Unsupported { .. }) => Ok(None),
        Err(Error::Undecided(known)) if known.cause == Cause::GaveUp => Ok(None),
        outcome => outcome.map(Some),
    }
}
