//! For testing another implementation against this one: assertions whose failures prove their
//! point, and, with the feature `proptest`, strategies for fields, elements, places, forms and orders.
//!
//! ```
//! use sumsq::{Length, NumberField, oracle::assert_length};
//!
//! let field = NumberField::new("x^2 - 2")?;
//! assert_length(&field.element(7)?, Length::Three);
//! # Ok::<(), sumsq::Error>(())
//! ```

mod assertions;
#[cfg(feature = "proptest")]
mod bounded;
#[doc(hidden)]
mod case;
mod cone;
mod constructed;
mod form_assertions;
#[doc(hidden)]
mod generate;
#[cfg(feature = "proptest")]
mod in_field;
#[doc(hidden)]
mod judge;
#[cfg(feature = "proptest")]
mod order_strategies;
mod orders;
mod report;
mod shrink;
#[cfg(feature = "proptest")]
mod strategies;
#[cfg(feature = "proptest")]
mod trees;

/// What `sumsq vectors` and `sumsq compare` are built from. It is no part of the API, and changes without notice.
#[doc(hidden)]
pub mod internals {
    pub use super::case::Case;
    pub use super::generate::{FieldKind, Generator, HIGHEST_DEGREE};
    pub use super::judge::{Disagreement, Judge, Reply, Verdict};
    pub use super::report::describe;
}

// Two glob imports hide a name that both have, and with it the methods of the prelude's trait. This keeps them.
#[doc(hidden)]
pub use crate::FieldElement as _;
pub use assertions::ProvableElement as FieldElement;
pub use assertions::{ProvableElement, assert_decomposition, assert_length, assert_pythagoras_element};
#[cfg(feature = "proptest")]
pub use bounded::{bounded_function_field_elements, bounded_number_field_elements};
pub use cone::{assert_indecomposables, assert_integral_solution};
pub use form_assertions::{assert_hilbert_symbol, assert_ramified_places};
pub use form_assertions::{assert_isometry, assert_isotropy, assert_representation, assert_solution};
#[cfg(feature = "proptest")]
pub use in_field::{elements, form_pairs, forms, forms_with_values, places, places_with_elements};
#[cfg(feature = "proptest")]
pub use order_strategies::{orders, positive_elements};
pub use orders::{assert_integral_decomposition, assert_integral_length};
#[cfg(feature = "proptest")]
pub use strategies::{
    function_field_elements, function_fields, number_field_elements, number_fields, quadratic_fields,
};

#[cfg(all(doctest, feature = "proptest"))]
#[doc = include_str!("../../docs/oracle.md")]
struct Manual;
