//! One type for all the places of a number field.

use super::{Completion, Place, RealPlace};
use crate::Sign;
use crate::error::{Error, Result};
use crate::field::sealed::Sealed;
use crate::field::{FieldPlace, PlaceKind, Route, cross_check};
use crate::gather::TryVec;
use crate::number_field::{Element, NumberField};
use crate::pari::{Prime, deadline};
use num_bigint::BigInt;
use std::cmp::Ordering;
use std::fmt::{self, Debug};
use std::hash::{Hash, Hasher};

/// A real, complex or finite place of a [`NumberField`]. Its methods are those of [`FieldPlace`].
///
/// A finite one answers by its field's [`Route`]: as a [`Completion`], as a [`Place`], or as both. Those two and
/// [`RealPlace`] have some further methods, and a reference to any of them serves as one to an `AnyPlace`.
///
/// ```
/// use sumsq::{AnyPlace, NumberField, prelude::*};
///
/// let field = NumberField::new("x^2 - 2")?;
/// let place = field.places_over(2)?.remove(0);
/// assert_eq!((place.prime(), place.ramification_index()), (Some(2.into()), 2));
/// assert_eq!(place, AnyPlace::from(field.places_above(2)?.remove(0)));
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Clone)]
pub struct AnyPlace(pub(crate) Form);

#[derive(Clone)]
pub(crate) enum Form {
    Real(RealPlace),
    /// With its position among the complex places.
    Complex(NumberField, usize),
    Finite(Finite),
}

/// A finite place, as each route holds it.
#[derive(Clone)]
pub(crate) enum Finite {
    Completion(Completion),
    /// With the position of its completion among those over its prime.
    Ideal(Place, usize),
    Both(Completion, Place),
}

impl Finite {
    /// Asks on the route or routes that it has.
    pub fn ask<T: PartialEq + Debug>(
        &self,
        question: &str,
        of_completion: impl FnOnce(&Completion) -> Result<T>,
        of_ideal: impl FnOnce(&Place) -> Result<T>,
    ) -> Result<T> {
        match self {
            Self::Completion(completion) => of_completion(completion),
            Self::Ideal(ideal, _) => of_ideal(ideal),
            Self::Both(completion, ideal) => cross_check(question, of_completion(completion)?, of_ideal(ideal)?),
        }
    }

    /// The prime below, e and f.
    fn splitting(&self) -> (&Prime, usize, usize) {
        match self {
            Self::Completion(place) | Self::Both(place, _) => {
                (place.rational_prime(), place.ramification_index(), place.residue_degree())
            }
            Self::Ideal(place, _) => (place.rational_prime(), place.ramification_index(), place.residue_degree()),
        }
    }

    pub fn completion(&self) -> Result<Completion> {
        match self {
            Self::Completion(completion) | Self::Both(completion, _) => Ok(completion.clone()),
            Self::Ideal(ideal, _) => ideal.completion(),
        }
    }
}

impl NumberField {
    /// The places over a prime, on the field's route.
    pub(crate) fn any_places_at(&self, prime: &Prime) -> Result<Vec<AnyPlace>> {
        match self.route() {
            Route::LocalNorms => Ok(self.completions_at(prime)?.into_iter().map(AnyPlace::from).collect()),
            Route::Direct => {
                let placed = |ideal: Place| Ok((ideal.completion()?.index(), ideal));
                let places = self.places_at(prime)?.into_iter().map(placed).try_vec()?;
                Ok(places
                    .into_iter()
                    .map(|(index, ideal)| AnyPlace(Form::Finite(Finite::Ideal(ideal, index))))
                    .collect())
            }
            Route::CrossCheck => {
                let ideals = self.places_at(prime)?;
                cross_check("the number of places", self.completions_at(prime)?.len(), ideals.len())?;
                let paired = |ideal: Place| {
                    let completion = ideal.completion()?;
                    let by_completion = (completion.ramification_index(), completion.residue_degree());
                    cross_check("(e, f)", by_completion, (ideal.ramification_index(), ideal.residue_degree()))?;
                    Ok(AnyPlace(Form::Finite(Finite::Both(completion, ideal))))
                };
                ideals.into_iter().map(paired).try_vec()
            }
        }
    }
}

impl AnyPlace {
    /// The rational prime below a finite place.
    pub fn prime(&self) -> Option<BigInt> {
        self.rational_prime().map(|prime| prime.to_bigint())
    }

    pub(crate) fn rational_prime(&self) -> Option<&Prime> {
        self.finite().map(|place| place.splitting().0)
    }

    /// The same place as a [`RealPlace`], if it is real.
    pub fn as_real(&self) -> Option<&RealPlace> {
        if let Form::Real(place) = &self.0 { Some(place) } else { None }
    }

    /// The same place as a prime ideal from PARI, if it is finite.
    ///
    /// ```
    /// # use sumsq::{NumberField, prelude::*};
    /// let place = NumberField::new("x^2 + 1")?.places_over(2)?.remove(0);
    /// assert_eq!(place.to_ideal()?.unwrap().generators()?.0, 2.into());
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn to_ideal(&self) -> Result<Option<Place>> {
        let completion = match self.finite() {
            None => return Ok(None),
            Some(Finite::Ideal(ideal, _) | Finite::Both(_, ideal)) => return Ok(Some(ideal.clone())),
            Some(Finite::Completion(completion)) => completion,
        };
        for ideal in self.field().places_at(completion.rational_prime())? {
            if ideal.completion()? == *completion {
                return Ok(Some(ideal));
            }
        }
        Err(Error::internal("a completion matches no prime ideal"))
    }

    pub(crate) fn finite(&self) -> Option<&Finite> {
        if let Form::Finite(place) = &self.0 { Some(place) } else { None }
    }

    /// What tells it from the field's other places, on any route and with no computation.
    fn key(&self) -> (u8, Option<&Prime>, usize) {
        match &self.0 {
            Form::Real(place) => (0, None, place.index()),
            Form::Complex(_, index) => (1, None, *index),
            Form::Finite(Finite::Completion(place) | Finite::Both(place, _)) => {
                (2, self.rational_prime(), place.index())
            }
            Form::Finite(Finite::Ideal(_, index)) => (2, self.rational_prime(), *index),
        }
    }

    /// Its text, which can take long to find.
    pub(crate) fn name(&self) -> Result<String> {
        match &self.0 {
            Form::Real(place) => place.name(),
            Form::Complex(field, index) => field.embedding_name(PlaceKind::Complex, *index),
            Form::Finite(place) => place.completion()?.name(),
        }
    }

    /// Fails as the other places do, where C has an answer for everything.
    pub(crate) fn require_nonzero(&self, a: &Element) -> Result<()> {
        self.field().require_same(a.field())?;
        if a.is_zero() { Err(Error::Zero) } else { Ok(()) }
    }
}

fn no_valuation() -> Error {
    Error::InvalidArgument("a real or complex place has no valuation".into())
}

impl Sealed for AnyPlace {}

impl FieldPlace for AnyPlace {
    type Field = NumberField;

    fn field(&self) -> &NumberField {
        match &self.0 {
            Form::Real(place) => place.field(),
            Form::Complex(field, _) => field,
            Form::Finite(Finite::Completion(place) | Finite::Both(place, _)) => place.field(),
            Form::Finite(Finite::Ideal(place, _)) => place.field(),
        }
    }

    fn kind(&self) -> PlaceKind {
        match &self.0 {
            Form::Real(_) => PlaceKind::Real,
            Form::Complex(..) => PlaceKind::Complex,
            Form::Finite(place) if place.splitting().0.is_two() => PlaceKind::Dyadic,
            Form::Finite(_) => PlaceKind::Odd,
        }
    }

    fn is_infinite(&self) -> bool {
        self.finite().is_none()
    }

    fn prime(&self) -> Result<Option<Element>> {
        self.rational_prime().map(|prime| self.field().constant(prime.clone())).transpose()
    }

    fn ramification_index(&self) -> usize {
        self.finite().map_or(1, |place| place.splitting().1)
    }

    fn residue_degree(&self) -> usize {
        match &self.0 {
            Form::Real(_) => 1,
            Form::Complex(..) => 2,
            Form::Finite(place) => place.splitting().2,
        }
    }

    fn valuation(&self, a: &Element) -> Result<i64> {
        self.finite().ok_or_else(no_valuation)?.ask(
            "the valuation",
            |place| place.valuation(a),
            |place| place.valuation(a),
        )
    }

    fn uniformiser(&self) -> Result<Element> {
        self.to_ideal()?.ok_or_else(no_valuation)?.uniformiser()
    }

    fn residue(&self, a: &Element) -> Result<crate::local::Residue> {
        self.finite().ok_or_else(no_valuation)?.completion()?.residue(a)
    }

    fn is_square(&self, a: &Element) -> Result<bool> {
        match &self.0 {
            Form::Real(place) => place.is_square(a),
            Form::Complex(field, _) => field.require_same(a.field()).map(|()| true),
            Form::Finite(place) => place.ask("the square test", |place| place.is_square(a), |place| place.is_square(a)),
        }
    }

    fn hilbert_symbol(&self, a: &Element, b: &Element) -> Result<Sign> {
        match &self.0 {
            Form::Real(place) => place.hilbert_symbol(a, b),
            Form::Complex(..) => self.require_nonzero(a).and(self.require_nonzero(b)).map(|()| Sign::Plus),
            Form::Finite(place) => {
                place.ask("the symbol", |place| place.hilbert_symbol(a, b), |place| place.hilbert_symbol(a, b))
            }
        }
    }
}

impl From<RealPlace> for AnyPlace {
    fn from(place: RealPlace) -> Self {
        Self(Form::Real(place))
    }
}

impl From<Completion> for AnyPlace {
    fn from(place: Completion) -> Self {
        Self(Form::Finite(Finite::Completion(place)))
    }
}

impl From<Place> for AnyPlace {
    fn from(place: Place) -> Self {
        // Only a lack of memory can hide the completion. The place then comes after all the others over its prime.
        let index = deadline::suspended(|| place.completion());
        let index = index.map_or(place.field().degree() + place.index(), |completion| completion.index());
        Self(Form::Finite(Finite::Ideal(place, index)))
    }
}

/// A place is equal to itself on another route.
impl PartialEq for AnyPlace {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key() && self.field() == other.field()
    }
}

impl Eq for AnyPlace {}

impl Hash for AnyPlace {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

/// The real places, the complex ones, and then the finite ones by their prime, f and e.
impl Ord for AnyPlace {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key().cmp(&other.key()).then_with(|| self.field().compare(other.field()))
    }
}

impl PartialOrd for AnyPlace {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for AnyPlace {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Form::Real(place) => fmt::Display::fmt(place, formatter),
            Form::Complex(field, index) => {
                formatter.pad(&field.embedding_name(PlaceKind::Complex, *index).unwrap_or_else(|_| "complex".into()))
            }
            Form::Finite(Finite::Completion(place)) => fmt::Display::fmt(place, formatter),
            Form::Finite(Finite::Ideal(place, _) | Finite::Both(_, place)) => fmt::Display::fmt(place, formatter),
        }
    }
}

impl Debug for AnyPlace {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "AnyPlace({self})")
    }
}

#[test]
fn the_cross_check_reports_routes_that_disagree() -> Result<()> {
    // The routes can only be made to differ by pairing one place's completion with another's ideal.
    let field = NumberField::new("x^2 - 2")?;
    let [first, second] = &field.places_above(7)?[..] else { panic!("7 splits") };
    let paired =
        |ideal: &Place| Ok::<_, Error>(AnyPlace(Form::Finite(Finite::Both(first.completion()?, ideal.clone()))));
    let (a, b) = (field.element("3 + x")?, field.element(-1)?);
    assert_eq!(paired(first)?.hilbert_symbol(&a, &b)?, first.hilbert_symbol(&a, &b)?);
    let crossed = paired(second)?;
    for error in [crossed.hilbert_symbol(&a, &b).err(), crossed.valuation(&a).err(), crossed.length(&a).err()] {
        assert!(matches!(&error, Some(Error::Disagreement(message)) if message.contains("directly")), "{error:?}");
    }
    Ok(())
}
