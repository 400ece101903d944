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
    fn decomposition_of(a: &E) -> Result<Decomposition<E>>;
    /// Whether sums of squares are found further here than the points of other conics.
    fn favours_squares(&self) -> Result<bool>;
    /// In such a field: so many squares or fewer that sum to a non-square, which has them. Its length is not needed.
    fn terms_of(a: &E, count: usize) -> Result<Vec<E>>;
    fn find_level(&self) -> Result<Length>;
    fn find_pythagoras_number(&self) -> Result<Length>;
    fn find_pythagoras_element(&self) -> Result<E>;
}

type Map<'a, E, Image> = Box<dyn Fn(&E) -> Result<Image> + 'a>;

/// A subfield, or the whole field in a model of lower degree.
pub(crate) struct Subfield<'a, K, E> {
    pub field: K,
    /// For a nonzero a: c in the subfield and b in the field with a = c·b², if such are at hand.
    pub preimage: Map<'a, E, Option<[E; 2]>>,
    pub image: Map<'a, E, E>,
}

/// What solving quadratic forms needs. `norm` supplies it.
pub(crate) trait Equations<E, P>: Sized {
    /// The same field, which for as long as it lives will not search for a large prime twice. If this one
    /// remembers already, they share what they know.
    fn remembering_primes(&self) -> Self;
    /// Lets such a field split any number by its common divisors with these nonzero elements.
    fn remember(&self, _elements: &[E]) -> Result<()> {
        Ok(())
    }
    /// A nonzero vector of value 0 for a diagonal that has one, in a field that `solves_conics`.
    fn point_on_conic(&self, entries: &[E; 3]) -> Result<[E; 3]>;
    /// Nonzero integers that vanish at the finite ones of these places, without end and the small ones first.
    fn small_multiples(&self, places: Vec<P>) -> Sequence<'_, E>;
    /// A nonzero b for which a·b² is small.
    fn square_reducer(&self, a: &E) -> Result<E>;
    /// A multiple of a nonzero vector that has no denominators, and prints short.
    fn shortened(&self, vector: &[E]) -> Result<Vec<E>>;

    /// Whether the places of a nonzero element are found with no search.
    fn has_places_at_hand(&self, _a: &E) -> Result<bool> {
        Ok(true)
    }

    fn solves_conics(&self) -> bool {
        true
    }

    /// An integer next to the square root of `a`, if the field is Q and `a` is positive.
    fn integer_near_root(&self, _a: &E) -> Result<Option<E>> {
        Ok(None)
    }

    /// Q or F_q(x). Its elements have the same values in both fields.
    fn base_field(&self) -> Result<Self>;
    /// In a base field: the coefficient of a power of the integral generator, in an element of an extension.
    fn coefficient_of(&self, a: &E, power: usize) -> Result<E>;
    /// In a base field: a reduced basis of the integral vectors that are orthogonal to some rows.
    fn relations(&self, rows: &[Vec<E>]) -> Result<Vec<Vec<E>>>;
    /// Fields in which solving is easier, the easiest first. Those that hold fewer than two of some nonzero
    /// elements may be left out.
    fn subfields(&self, elements: Vec<E>) -> Sequence<'_, Subfield<'_, Self, E>>;

    /// The first coordinates of a vector of value 0, if one is easy to find. No two of the entries, of which
    /// there are three or more, make a hyperbolic plane.
    fn cheap_zero(&self, _entries: &[E]) -> Result<Option<Vec<E>>> {
        Ok(None)
    }

    /// Where lattices can be reduced: a vector of value 0 outside the radical, for a matrix that has one.
    fn zero_of_lattice(&self, _gram: &[Vec<E>], _is_degenerate: bool) -> Result<Option<Vec<E>>> {
        Ok(None)
    }

    /// In the same way, short vectors that span so many orthogonal hyperbolic planes, two by two and the first of
    /// value 0. Then come those that span the rest, but for the radical.
    fn split_lattice(&self, _gram: &[Vec<E>], _rank: usize, _planes: usize) -> Result<Option<Vec<Vec<E>>>> {
        Ok(None)
    }
}

/// What norm equations and sums of squares need of whole forms, over smaller fields. `forms` supplies it.
pub(crate) trait Zeros<E> {
    /// A nonzero vector of value 0, for a matrix that has one.
    fn zero_of(&self, gram: Vec<Vec<E>>) -> Result<Vec<E>>;
    /// One for a diagonal of nonzero entries, if a subfield has one.
    fn zero_in_subfield(&self, entries: &[E]) -> Result<Option<Vec<E>>>;
}

/// Marks the crate's own elements and places.
pub(crate) trait Sealed {}
