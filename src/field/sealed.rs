//! What a kind of field must supply. Users cannot name these traits, which seals the public ones.
//!
//! `E` is the field's type of element, and `P` its type of place.

use super::{Decomposition, Sequence};
use crate::Length;
use crate::error::Result;
use crate::syntax::Algebra;

/// Arithmetic and places. The field's own folder supplies them.
pub trait Structure<E, P> {
    /// An element without its field.
    type Value: Clone;

    fn value_of(a: &E) -> &Self::Value;
    fn with_value(&self, value: Self::Value) -> E;
    fn algebra(&self) -> impl Algebra<Value = Self::Value>;
    /// The algebra's division, without the size limit that guards text.
    fn divide(&self, a: &Self::Value, b: &Self::Value) -> Result<Self::Value>;

    /// Whether a nonzero element is a square.
    fn has_square_root(&self, a: &E) -> Result<bool>;
    /// An n-th root of a nonzero element.
    fn find_root(&self, a: &E, n: u32) -> Result<Option<E>>;

    /// The bad places of some nonzero elements, and maybe other places, each once. The places that
    /// need no factoring come first.
    fn candidate_places<'a>(&'a self, elements: &'a [E]) -> Sequence<'a, P>;
}

/// Sums of squares. It is declared here so that one bound gives users everything; `squares` supplies it.
pub trait Squares<E, P> {
    fn length_of(a: &E) -> Result<Length>;
    fn length_at(place: &P, a: &E) -> Result<Length>;
    fn decomposition_of(a: &E) -> Result<Decomposition<E>>;
    fn find_level(&self) -> Result<Length>;
    fn find_pythagoras_number(&self) -> Result<Length>;
    fn find_pythagoras_element(&self) -> Result<E>;
}

/// Marks the crate's own elements and places.
pub trait Sealed {}
