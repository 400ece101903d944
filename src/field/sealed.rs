//! What a kind of field must supply. These traits are private, so users can neither implement the public
//! ones nor meet these methods.
//!
//! `E` is the field's type of element, and `P` its type of place.

use super::{Decomposition, FieldPlace, GlobalField, PlaceKind, Sequence, SquareClasses, deferred};
use crate::Length;
use crate::error::Result;
use crate::syntax::definition::Origin;
use crate::syntax::{Algebra, Assumptions, Expression, Text};

/// Arithmetic and places. The field's own folder supplies them.
pub(crate) trait Structure<E, P> {
    /// An element without its field.
    type Value: Clone;

    fn value_of(a: &E) -> &Self::Value;
    fn with_value(&self, value: Self::Value) -> E;
    fn algebra(&self) -> impl Algebra<Value = Self::Value>;
    /// An element, with what was assumed added to the others.
    fn element_noting(&self, text: &str, assumptions: &Assumptions) -> Result<E>;
    /// A part of some text, in whatever notation the field has.
    fn evaluate(&self, text: &Text, expression: &Expression) -> Result<Self::Value> {
        text.evaluate(&self.algebra(), expression)
    }
    /// What the code that gave it says beside it.
    fn origin(&self) -> &Origin;
    /// The text of an element, and the name of a place. Past a deadline these fail, where `Display` makes do.
    fn element_text(a: &E) -> Result<String>;
    fn name_of(place: &P) -> Result<String>;
    /// The algebra's division, without the size limit that guards text.
    fn divide(&self, a: &Self::Value, b: &Self::Value) -> Result<Self::Value>;

    /// Whether a nonzero element is a square.
    fn has_square_root(&self, a: &E) -> Result<bool>;
    /// An n-th root of a nonzero element.
    fn find_root(&self, a: &E, n: u32) -> Result<Option<E>>;

    fn dyadic_places(&self) -> Sequence<'_, P>;
    /// The finite odd places where some nonzero elements have zeros or poles, and maybe others, each once.
    fn odd_places_of(&self, elements: Vec<E>) -> Sequence<'_, P>;

    /// The bad places of some nonzero elements, and maybe other places, each once. The places that
    /// need no factoring come first.
    fn candidate_places(&self, elements: &[E]) -> Sequence<'_, P>
    where
        Self: GlobalField<Element = E, Place = P>,
        E: Clone,
        P: FieldPlace,
    {
        let infinite = deferred(|| {
            Ok(Box::new(self.infinite_places()?.into_iter().filter(|place| place.kind() != PlaceKind::Complex).map(Ok)))
        });
        Box::new(infinite.chain(self.dyadic_places()).chain(self.odd_places_of(elements.to_vec())))
    }
}

/// What quadratic forms need besides. The base is Z or F_q\[x\]. The field's own folder supplies it.
pub(crate) trait Classes<E, P> {
    /// The classes of nonzero elements as bits, unless this place or route has no such table.
    fn square_classes(place: &P, elements: &[E]) -> Result<Option<SquareClasses>>;
    /// All the finite odd places, over small primes first.
    fn small_places(&self) -> Sequence<'_, P>;
    /// An element of the base that makes `a` a polynomial over the base in the integral generator,
    /// unless it is one already.
    fn denominator_of(&self, a: &E) -> Result<Option<E>>;
    /// An element of the base that every prime under a finite zero or pole divides.
    fn support_in_base(&self, a: &E) -> Result<E>;
    /// The greatest common divisor of two elements of the base, unless it is a unit.
    fn common_divisor(&self, a: &E, b: &E) -> Result<Option<E>>;
    /// x·u + y·v, where that and both rows have no denominators. A field may have no quick way to it.
    fn combine_rows(&self, _factors: [&E; 2], _rows: [&[E]; 2]) -> Result<Option<Vec<E>>> {
        Ok(None)
    }
    /// Whether finding the places of a nonzero element may take long.
    fn is_hard_to_factor(a: &E) -> Result<bool>;
}

/// Sums of squares. It is declared here so that one bound gives users everything; `squares` supplies it.
pub(crate) trait Squares<E, P> {
    fn length_of(a: &E) -> Result<Length>;
    fn length_at(place: &P, a: &E) -> Result<Length>;
    fn find_level(&self) -> Result<Length>;
    fn find_pythagoras_number(&self) -> Result<Length>;
    fn find_pythagoras_element(&self) -> Result<E>;
}

/// What one request knows of primes. `solve` supplies this trait and those below. The defaults serve a field in which
/// factoring is easy.
pub(crate) trait Factors<E>: Clone {
    /// The same field, which for as long as it lives will not search for a large prime twice. If this one
    /// remembers already, they share what they know.
    fn remembering_primes(&self) -> Self {
        self.clone()
    }
    /// Lets such a field split any number by its common divisors with these nonzero elements.
    fn remember(&self, _elements: &[E]) -> Result<()> {
        Ok(())
    }
    /// Whether the places of a nonzero element are found with no search.
    fn has_places_at_hand(&self, _a: &E) -> Result<bool> {
        Ok(true)
    }
}

/// The elements that searches draw on.
pub(crate) trait SmallElements<E, P> {
    /// A few integers, 1 first, whose combinations are the small ones.
    fn small_integers(&self) -> Result<Vec<E>>;
    /// Nonzero integers that vanish at the finite ones of these places, without end and the small ones first.
    fn small_multiples(&self, places: Vec<P>) -> Sequence<'_, E>;
    /// Small nonzero elements, without end, that run through the square classes at a place.
    fn local_representatives<'a>(&'a self, place: &'a P) -> Sequence<'a, E>;
    /// A nonzero b for which a·b² is small.
    fn square_reducer(&self, a: &E) -> Result<E>;
    /// Whether an element is integral over Z or F_q\[x\]. In a function field, only polynomials in θ are known to be.
    fn is_integral(a: &E) -> Result<bool>;
}

/// What keeps results small.
pub(crate) trait ShortVectors<E> {
    /// A naive logarithmic height: the bits of all numerators and denominators among its coordinates over the base.
    fn height(a: &E) -> Result<u64>;
    /// A short multiple of a nonzero vector, without denominators if it can.
    fn shortened(&self, vector: &[E]) -> Result<Vec<E>>;
    /// Short vectors whose dot product with a nonzero vector is 0, the shortest first. They span all such vectors.
    fn short_relations(&self, vector: &[E]) -> Result<Vec<Vec<E>>>;
}

/// The way in to a field's methods for finding a vector. A zero is a nonzero vector of value 0.
pub(crate) trait Methods<E> {
    fn decomposition_of(a: &E) -> Result<Decomposition<E>>;
    /// The first coordinates of a zero of an isotropic diagonal, if they need no conic over this field. No two of the
    /// entries, of which there are three or more, make a hyperbolic plane.
    fn shortcut(&self, entries: &[E]) -> Result<Option<Vec<E>>>;
    /// The shortcut that factors nothing. Its diagonal need not be isotropic.
    fn cheap_zero(&self, entries: &[E]) -> Result<Option<Vec<E>>>;
    /// A zero of an isotropic diagonal, in a field where `shortcut` may find none.
    fn point_on_conic(&self, entries: &[E; 3]) -> Result<[E; 3]>;
}

/// Ways to a zero that leave hard entries unfactored. A field in which factoring is easy needs none.
pub(crate) trait Sparing<E> {
    /// A zero outside the radical, for a matrix that has one, from a reduced lattice.
    fn zero_of_lattice(&self, _gram: &[Vec<E>], _is_degenerate: bool) -> Result<Option<Vec<E>>> {
        Ok(None)
    }
    /// In the same way, short vectors that span so many orthogonal hyperbolic planes, two by two and the first of
    /// value 0, and then the rest but for the radical. Beside them is a basis of the radical.
    fn split_lattice(&self, _gram: &[Vec<E>], _rank: usize, _planes: usize) -> Result<Option<[Vec<Vec<E>>; 2]>> {
        Ok(None)
    }
    /// A zero of a diagonal, if one is found sooner than a prime as long as its largest entry.
    fn zero_despite_huge_entries(&self, _entries: &[E]) -> Result<Option<Vec<E>>> {
        Ok(None)
    }
    /// For an isotropic diagonal whose first `easy` entries are easy to factor, but anisotropic: the positions of some
    /// of those, and a vector on the others whose value is 0, or is easy and makes an isotropic form with them.
    fn easy_part(&self, _entries: &[E], _easy: usize) -> Result<Option<(Vec<usize>, Vec<E>)>> {
        Ok(None)
    }
}

/// Marks the crate's own elements and places.
pub(crate) trait Sealed {}
