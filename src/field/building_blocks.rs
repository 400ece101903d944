//! The small things that constructions need of a kind of field.

use super::Sequence;
use crate::error::Result;

/// Like the traits of `sealed.rs`, this is private. The field's own folder supplies it.
pub(crate) trait BuildingBlocks<E, P> {
    /// Short vectors whose dot product with a nonzero vector is 0, the shortest first. They span all such vectors.
    fn short_relations(&self, vector: &[E]) -> Result<Vec<Vec<E>>>;
    /// Small nonzero elements, without end, that run through the square classes at a place.
    fn local_representatives<'a>(&'a self, place: &'a P) -> Sequence<'a, E>;
    /// A few integers, 1 first, whose combinations are the small ones.
    fn small_integers(&self) -> Result<Vec<E>>;
    /// Whether an element is integral over Z or F_q\[x\]. In a function field, only polynomials in θ are known to be.
    fn is_integral(a: &E) -> Result<bool>;
}
