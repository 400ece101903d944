//! How a number field answers the algorithms' questions.

use super::integers::Integers;
use super::residues::{residue_degrees, simple_roots};
use super::{Completion, Element, NumberField, Place, Suspect, Suspects, power};
use crate::Sign;
use crate::algorithms::questions::*;
use crate::error::{Error, Result};
use crate::factoring::Splitter;
use crate::local;
use crate::pari::{Int, Rat, next_prime};
use std::fmt::Debug;

/// How a [`NumberField`] answers the algorithms' questions. All routes give the same answers.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum Route {
    /// Local norms from the p-adic factors of the polynomial, and as little factoring as possible.
    #[default]
    LocalNorms,
    /// PARI's `idealprimedec`, `nfhilbert`, `nfislocalpower` and `nfispower`, as in the paper.
    Direct,
    /// Both. A difference is returned as [`Error::Disagreement`].
    CrossCheck,
}

fn cross_check<T, Key: PartialEq + Debug>(
    question: &str,
    ask: impl Fn(Route) -> Result<T>,
    key: impl Fn(&T) -> Key,
) -> Result<T> {
    let (default, direct) = (ask(Route::LocalNorms)?, ask(Route::Direct)?);
    if key(&default) == key(&direct) {
        return Ok(default);
    }
    Err(Error::Disagreement(format!(
        "{question} is {:?} by local norms and {:?} directly",
        key(&default),
        key(&direct)
    )))
}

impl NumberField {
    pub(super) fn by_route<T: PartialEq + Debug + Clone>(
        &self,
        question: &str,
        ask: impl Fn(&Self) -> Result<T>,
    ) -> Result<T> {
        match self.route() {
            Route::CrossCheck => cross_check(question, |route| ask(&self.with_route(route)), T::clone),
            _ => ask(self),
        }
    }

    fn is_direct(&self) -> bool {
        self.route() == Route::Direct
    }

    /// The places over a prime, in the route's own form.
    fn route_places(&self, prime: &Int) -> Result<Vec<RoutePlace>> {
        Ok(match self.is_direct() {
            true => self.places_at(prime)?.into_iter().map(RoutePlace::Ideal).collect(),
            false => self.completions_at(prime)?.into_iter().map(RoutePlace::Completion).collect(),
        })
    }

    fn computed_places(&self, prime: &Int) -> Result<Vec<OrImplied<RoutePlace>>> {
        Ok(self.route_places(prime)?.into_iter().map(OrImplied::Computed).collect())
    }

    /// Whether some place over a prime has odd local degree.
    fn has_odd_local_degree(&self, prime: u64) -> Result<bool> {
        // The local degrees add up to the degree.
        if self.degree() % 2 == 1 {
            return Ok(true);
        }
        if let Some(degrees) = residue_degrees(self.monic(), prime) {
            return Ok(degrees.iter().any(|degree| degree % 2 == 1));
        }
        if self.degree() == 2 {
            return Rat::from(self.monic().discriminant()?).is_padic_square(&prime.into());
        }
        if prime < 100 && simple_roots(self.monic(), prime).next().is_some() {
            return Ok(true);
        }
        local::has_odd_local_degree(&Integers::at(&prime.into()), self.monic())
    }

    fn primes(&self, is_wanted: fn(u64) -> bool) -> Sequence<'_, Element> {
        let mut prime = 1;
        batches(move || {
            prime = next_prime(prime)?;
            Ok(Some(if is_wanted(prime) { vec![self.constant(prime)?] } else { Vec::new() }))
        })
    }
}

impl Element {
    pub(super) fn by_route<T: PartialEq + Debug + Clone>(
        &self,
        question: &str,
        ask: impl Fn(&Self) -> Result<T>,
    ) -> Result<T> {
        self.by_route_comparing(question, ask, T::clone)
    }

    pub(super) fn by_route_comparing<T, Key: PartialEq + Debug>(
        &self,
        question: &str,
        ask: impl Fn(&Self) -> Result<T>,
        key: impl Fn(&T) -> Key,
    ) -> Result<T> {
        match self.field().route() {
            Route::CrossCheck => {
                cross_check(question, |route| ask(&self.field().with_route(route).wrap(self.value().clone())), key)
            }
            _ => ask(self),
        }
    }

    /// The symbol is 1 at an odd place where both elements are units.
    pub(super) fn global_symbol(&self, other: &Self) -> Result<Sign> {
        let field = self.field();
        if self.signs()?.into_iter().zip(other.signs()?).any(|signs| signs == (Sign::Minus, Sign::Minus)) {
            return Ok(Sign::Minus);
        }
        let mut splitter = Splitter::new(field.factoring(), &[self.support()?, other.support()?].concat())?;
        let mut prime = Some(Int::from(2));
        while let Some(current) = &prime {
            for place in field.route_places(current)? {
                if place.hilbert_symbol(self, other)? == Sign::Minus {
                    return Ok(Sign::Minus);
                }
            }
            prime = splitter.next_prime()?;
        }
        Ok(Sign::Plus)
    }
}

/// A place as the algorithms meet it.
pub enum RoutePlace {
    Ideal(Place),
    Completion(Completion),
}

/// Passes a question on to the place.
macro_rules! ask {
    ($place:ident.$question:ident($($argument:expr),*)) => {
        match $place {
            RoutePlace::Ideal(place) => place.$question($($argument),*),
            RoutePlace::Completion(place) => place.$question($($argument),*),
        }
    };
}

impl RoutePlace {
    fn hilbert_symbol(&self, a: &Element, b: &Element) -> Result<Sign> {
        ask!(self.hilbert_symbol(a, b))
    }
}

impl PlaceQuestions for RoutePlace {
    type Element = Element;

    fn is_dyadic(&self) -> bool {
        ask!(self.is_dyadic())
    }

    fn has_odd_valuation(&self, a: &Element) -> Result<bool> {
        ask!(self.has_odd_valuation(a))
    }

    fn is_local_square(&self, a: &Element) -> Result<bool> {
        ask!(self.is_local_square(a))
    }

    fn minus_one_is_local_square(&self) -> Result<bool> {
        ask!(self.minus_one_is_local_square())
    }
}

impl DyadicQuestions for RoutePlace {
    fn symbol_with_minus_one(&self, a: &Element) -> Result<Sign> {
        ask!(self.symbol_with_minus_one(a))
    }

    fn symbol_of_minus_ones(&self) -> Result<Sign> {
        ask!(self.symbol_of_minus_ones())
    }

    fn negative_is_local_square(&self, a: &Element) -> Result<bool> {
        ask!(self.negative_is_local_square(a))
    }
}

impl ElementQuestions for Element {
    type Place = OrImplied<RoutePlace>;

    fn is_zero_element(&self) -> bool {
        self.is_zero()
    }

    fn is_global_square(&self) -> Result<bool> {
        power::is_square(self)
    }

    fn odd_places(&self) -> Sequence<'_, OrImplied<RoutePlace>> {
        deferred(move || if self.field().is_direct() { all_odd_places(self) } else { suspect_odd_places(self) })
    }
}

/// The factorisation of the element, as the paper has it.
fn all_odd_places(a: &Element) -> Result<Sequence<'_, OrImplied<RoutePlace>>> {
    let mut splitter = Splitter::new(a.field().factoring(), &a.support()?)?;
    Ok(batches(move || match splitter.next_prime()? {
        Some(prime) if prime.to_u64() == Some(2) => Ok(Some(Vec::new())),
        prime => prime.map(|prime| a.field().computed_places(&prime)).transpose(),
    }))
}

fn suspect_odd_places(a: &Element) -> Result<Sequence<'_, OrImplied<RoutePlace>>> {
    if a.field().has_square_root_of_minus_one()? {
        return Ok(Box::new(std::iter::empty()));
    }
    let mut suspects = Suspects::new(a)?;
    Ok(batches(move || match suspects.next_suspect()? {
        None => Ok(None),
        Some(Suspect::Certain { .. }) => Ok(Some(vec![OrImplied::Implied])),
        Some(Suspect::Prime(prime)) => {
            let mut places = Vec::new();
            for completion in a.field().completions_at(&prime)? {
                if completion.residue_degree() % 2 == 1 && completion.has_odd_valuation(a)? {
                    places.push(OrImplied::Computed(RoutePlace::Completion(completion)));
                }
            }
            Ok(Some(places))
        }
    }))
}

impl NumberQuestions for Element {
    type DyadicPlace = RoutePlace;

    fn is_negative_somewhere(&self) -> Result<bool> {
        if let Some(rational) = self.value().as_constant() {
            return Ok(rational.sign() < 0 && self.field().has_real_place()?);
        }
        let integral = self.integral()?;
        for root in self.field().real_roots()? {
            if root.sign_of(&integral)? == Sign::Minus {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn dyadic_places(&self) -> Result<Vec<RoutePlace>> {
        let mut places = Vec::new();
        for place in self.field().route_places(&2.into())? {
            // One local norm is cheaper than the square test that Algorithm 2 starts with.
            if self.field().is_direct() || place.symbol_with_minus_one(self)? == Sign::Minus {
                places.push(place);
            }
        }
        Ok(places)
    }
}

impl FieldQuestions for NumberField {
    type Element = Element;

    fn has_square_root_of_minus_one(&self) -> Result<bool> {
        let test = || self.constant(-1)?.is_global_square();
        if self.is_direct() {
            return test();
        }
        // -1 is not a square in a residue field of odd degree over one of these primes.
        let is_odd_over = |prime| {
            residue_degrees(self.monic(), prime).is_some_and(|degrees| degrees.iter().any(|degree| degree % 2 == 1))
        };
        let compute = || {
            Ok(self.degree().is_multiple_of(2)
                && !self.has_real_place()?
                && ![3, 7, 11, 19, 23, 31, 43].into_iter().any(is_odd_over)
                && test()?)
        };
        self.caches().has_root_of_minus_one.get(compute).copied()
    }

    /// A field holds the square roots of only finitely many primes.
    fn likely_non_squares(&self) -> Sequence<'_, Element> {
        self.primes(|_| true)
    }

    fn primes_without_root_of_minus_one(&self) -> Sequence<'_, Element> {
        self.primes(|prime| prime % 4 == 3)
    }

    fn places_over(&self, prime: &Element) -> Result<Vec<OrImplied<RoutePlace>>> {
        let prime = prime.value().coefficient(0).numerator();
        if self.is_direct() {
            return self.computed_places(&prime);
        }
        Ok(if self.has_odd_local_degree(prime.low_word())? { vec![OrImplied::Implied] } else { Vec::new() })
    }
}

impl NumberFieldQuestions for NumberField {
    fn is_formally_real(&self) -> Result<bool> {
        self.has_real_place()
    }

    fn has_dyadic_place_of_level_four(&self) -> Result<bool> {
        if !self.is_direct() {
            return self.caches().has_odd_dyadic_degree.get(|| self.has_odd_local_degree(2)).copied();
        }
        self.places_at(&2.into())?
            .iter()
            .try_fold(false, |found, place| Ok(found || place.symbol_of_minus_ones()? == Sign::Minus))
    }

    fn seven(&self) -> Result<Element> {
        self.constant(7)
    }
}
