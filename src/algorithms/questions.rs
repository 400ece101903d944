//! What the algorithms ask of places, elements and fields.

use crate::Sign;
use crate::error::Result;

/// A lazy sequence whose steps can fail.
pub type Sequence<'a, T> = Box<dyn Iterator<Item = Result<T>> + 'a>;

pub trait PlaceQuestions {
    type Element;
    fn is_dyadic(&self) -> bool;
    fn has_odd_valuation(&self, a: &Self::Element) -> Result<bool>;
    fn is_local_square(&self, a: &Self::Element) -> Result<bool>;
    fn minus_one_is_local_square(&self) -> Result<bool>;
}

pub trait DyadicQuestions: PlaceQuestions {
    /// (-1, a).
    fn symbol_with_minus_one(&self, a: &Self::Element) -> Result<Sign>;
    /// (-1, -1).
    fn symbol_of_minus_ones(&self) -> Result<Sign>;
    fn negative_is_local_square(&self, a: &Self::Element) -> Result<bool>;
}

pub trait ElementQuestions: Sized {
    type Place: PlaceQuestions<Element = Self>;
    fn is_zero_element(&self) -> bool;
    fn is_global_square(&self) -> Result<bool>;
    /// The odd places where the valuation is not zero: poles, places at infinity and primes that
    /// cancel in the norm among them. Those known to give a length below 3 may be left out.
    fn odd_places(&self) -> Sequence<'_, Self::Place>;
}

pub trait NumberQuestions: ElementQuestions {
    type DyadicPlace: DyadicQuestions<Element = Self>;
    fn is_negative_somewhere(&self) -> Result<bool>;
    /// The places over 2. Those known to give a length below 3 may be left out.
    fn dyadic_places(&self) -> Result<Vec<Self::DyadicPlace>>;
}

pub trait FunctionQuestions: ElementQuestions {}

pub trait FieldQuestions {
    type Element: ElementQuestions;
    fn has_square_root_of_minus_one(&self) -> Result<bool>;
    /// Simple elements, among which there is a non-square.
    fn likely_non_squares(&self) -> Sequence<'_, Self::Element>;
    /// The primes of the base, in order, whose residue fields have 3 mod 4 elements.
    fn primes_without_root_of_minus_one(&self) -> Sequence<'_, Self::Element>;
    /// The places over such a prime. Those known to have even local degree may be left out.
    fn places_over(&self, prime: &Self::Element) -> Result<Vec<<Self::Element as ElementQuestions>::Place>>;
}

pub trait NumberFieldQuestions: FieldQuestions {
    fn is_formally_real(&self) -> Result<bool>;
    /// Whether (-1, -1) = -1 at some place over 2, that is, whether one has odd local degree.
    fn has_dyadic_place_of_level_four(&self) -> Result<bool>;
    fn seven(&self) -> Result<Self::Element>;
}

pub trait FunctionFieldQuestions: FieldQuestions {}

/// A place, or an odd place that is known to exist without being computed: there -1 is not a
/// square, and the element in question has odd valuation.
pub enum OrImplied<P> {
    Computed(P),
    Implied,
}

impl<P> OrImplied<P> {
    fn ask<T>(&self, question: impl FnOnce(&P) -> Result<T>, implied: T) -> Result<T> {
        match self {
            Self::Computed(place) => question(place),
            Self::Implied => Ok(implied),
        }
    }
}

impl<P: PlaceQuestions> PlaceQuestions for OrImplied<P> {
    type Element = P::Element;

    fn is_dyadic(&self) -> bool {
        matches!(self, Self::Computed(place) if place.is_dyadic())
    }

    fn has_odd_valuation(&self, a: &P::Element) -> Result<bool> {
        self.ask(|place| place.has_odd_valuation(a), true)
    }

    fn is_local_square(&self, a: &P::Element) -> Result<bool> {
        self.ask(|place| place.is_local_square(a), false)
    }

    fn minus_one_is_local_square(&self) -> Result<bool> {
        self.ask(P::minus_one_is_local_square, false)
    }
}

/// A sequence whose items are computed together, when the first is asked for.
pub fn deferred<'a, T: 'a>(compute: impl FnOnce() -> Result<Sequence<'a, T>> + 'a) -> Sequence<'a, T> {
    Box::new(
        std::iter::once_with(compute)
            .flat_map(|computed| computed.unwrap_or_else(|error| Box::new(std::iter::once(Err(error))))),
    )
}

/// The items of each batch in turn. `next_batch` returns `None` at the end.
pub fn batches<'a, T: 'a>(mut next_batch: impl FnMut() -> Result<Option<Vec<T>>> + 'a) -> Sequence<'a, T> {
    Box::new(std::iter::from_fn(move || next_batch().transpose()).flat_map(|batch| match batch {
        Ok(items) => items.into_iter().map(Ok).collect(),
        Err(error) => vec![Err(error)],
    }))
}
