//! What every global field offers, and all that follows from it in the same way for both kinds.

#[macro_use]
mod operators;

mod element;
mod formula;
mod global_field;
mod place;
mod place_name;
mod route;
pub(crate) mod sealed;
mod sequence;
mod square_classes;

pub use element::{Decomposition, FieldElement};
pub use formula::Formula;
pub use global_field::GlobalField;
pub use place::{FieldPlace, PlaceKind};
pub use route::Route;

pub(crate) use element::{adopt, ramification, text_of};
pub(crate) use global_field::{is_bad, is_infinity, require_same};
pub(crate) use place_name::{
    judge_prime, may_be_several, only_place, place_of_generators, principal_place, two_generators,
};
pub(crate) use route::{by_route, by_route_comparing, cross_check};
pub(crate) use sequence::{Sequence, batches, deferred};
pub(crate) use square_classes::{Class, Pairing, SquareClasses};
