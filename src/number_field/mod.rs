//! Number fields, their elements and their places.

mod ball;
mod class_group;
mod element;
mod field;
mod global;
mod invariants;
mod lifting;
mod maximal_order;
mod norm;
mod notation;
mod places;
mod power;
mod values;
mod witness;

pub use class_group::ClassGroup;
pub use element::Element;
pub use field::NumberField;
pub use places::{AnyPlace, Completion, Place, RealPlace};

pub(crate) use class_group::{HOPELESS_DISCRIMINANT_BITS, require_class_group_in_reach};
pub(crate) use field::{print, print_rational};
pub(crate) use maximal_order::{local_basis, maximal_order_spanned_by};
pub(crate) use notation::{integer_polynomial, printed_field};
pub(crate) use places::Form as PlaceForm;
pub(crate) use places::residues::{evaluate_mod, large_prime_roots};
pub(crate) use values::Real;
