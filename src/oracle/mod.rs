//! For testing another implementation against this one: assertions whose failures prove their
//! point, and, with the feature `proptest`, strategies for fields and elements.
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
mod shrinking;
#[cfg(feature = "proptest")]
mod strategies;

pub use assertions::{FieldElement, assert_decomposition, assert_length, assert_pythagoras_element};
#[cfg(feature = "proptest")]
pub use strategies::{function_field_elements, function_fields, number_field_elements, number_fields};

#[cfg(all(doctest, feature = "proptest"))]
#[doc = include_str!("../../docs/oracle.md")]
struct Manual;
