//! How a number field answers the algorithms' questions.

use super::algorithms::{self, questions::*};
use super::{Suspect, Suspects};
use crate::error::{Error, Result};
use crate::field::sealed::Squares;
use crate::field::{Route, Sequence, adopt, batches, by_route, deferred};
use crate::number_field::PlaceForm;
use crate::pari::{Prime, WordPrime, ZPoly};
use crate::{AnyPlace, Element, Length, NumberField, Sign};

impl Squares<Element, AnyPlace> for NumberField {
    fn length_of(a: &Element) -> Result<Length> {
        let by_places = || by_route(a.field(), "the length", |field| algorithms::number_field_length(&adopt(field, a)));
        let by_terms = || match crate::forms::small_solutions::two_small_terms(a)? {
            Some(_) => Ok(Some(if a.is_square()? { Length::One } else { Length::Two })),
            None => Ok(None),
        };
        crate::factoring::sparing(by_places, by_terms)
    }

    fn length_at(place: &AnyPlace, a: &Element) -> Result<Length> {
        match &place.0 {
            PlaceForm::Real(place) => place.length(a),
            PlaceForm::Complex(..) => place.require_nonzero(a).map(|()| Length::One),
            PlaceForm::Finite(place) => place.ask("the local length", |place| place.length(a), |place| place.length(a)),
        }
    }

    fn find_level(&self) -> Result<Length> {
        by_route(self, "the level", algorithms::number_field_level)
    }

    fn find_pythagoras_number(&self) -> Result<Length> {
        by_route(self, "the Pythagoras number", algorithms::number_field_pythagoras_number)
    }

    fn find_pythagoras_element(&self) -> Result<Element> {
        Ok(adopt(self, &by_route(self, "the Pythagoras element", algorithms::number_field_pythagoras_element)?))
    }
}

impl NumberField {
    fn is_direct(&self) -> bool {
        self.route() == Route::Direct
    }

    /// On the direct route, if it is cheap: the number of real places, and the sum of an element's signs there.
    fn signs_by_trace_form(&self, a: &Element) -> Result<Option<(i64, i64)>> {
        /// The elimination then takes a tenth of a second at most.
        const MAX_DEGREE: usize = 16;
        const MAX_BITS: u64 = 1 << 10;
        let monic = self.monic();
        if !self.is_direct() || self.degree() > MAX_DEGREE {
            return Ok(None);
        }
        let element = a.primitive()?;
        let is_cheap = monic.bits() * self.degree() as u64 + element.bits() <= MAX_BITS;
        is_cheap.then(|| Ok((monic.sum_of_signs(&ZPoly::constant(1)?)?, monic.sum_of_signs(element)?))).transpose()
    }

    fn odd_ideals_at(&self, prime: &Prime) -> Result<Vec<OddPlace<Element>>> {
        Ok(self.places_at(prime)?.into_iter().map(|place| Box::new(place) as _).collect())
    }

    fn primes(&self, is_wanted: fn(u64) -> bool) -> Sequence<'_, Element> {
        let primes = WordPrime::above(1).map(|prime| prime.map(WordPrime::get));
        let wanted = primes.filter(move |prime| prime.as_ref().map_or(true, |&prime| is_wanted(prime)));
        Box::new(wanted.map(|prime| self.constant(prime?)))
    }
}

impl ElementQuestions for Element {
    fn is_zero_element(&self) -> bool {
        self.is_zero()
    }

    fn is_global_square(&self) -> Result<bool> {
        self.is_square()
    }

    fn odd_places(&self) -> Sequence<'_, OddPlace<Self>> {
        deferred(move || if self.field().is_direct() { all_odd_places(self) } else { suspect_odd_places(self) })
    }
}

/// The factorisation of the element, as the paper has it.
fn all_odd_places(a: &Element) -> Result<Sequence<'_, OddPlace<Element>>> {
    let mut primes = a.field().odd_primes_of(a.support()?.into())?;
    Ok(batches(move || primes.next().map(|prime| a.field().odd_ideals_at(&prime?)).transpose()))
}

fn suspect_odd_places(a: &Element) -> Result<Sequence<'_, OddPlace<Element>>> {
    if a.field().contains_i()? {
        return Ok(Box::new(std::iter::empty()));
    }
    let mut suspects = Suspects::new(a)?;
    Ok(batches(move || match suspects.next_suspect()? {
        None => Ok(None),
        Some(Suspect::Certain { .. }) => Ok(Some(vec![implied_place()])),
        Some(Suspect::Prime(prime)) => {
            let mut places = Vec::<OddPlace<Element>>::new();
            for completion in a.field().completions_at(&prime)? {
                if completion.residue_degree() % 2 == 1 && completion.has_odd_valuation(a)? {
                    places.push(Box::new(completion));
                }
            }
            Ok(Some(places))
        }
    }))
}

impl NumberQuestions for Element {
    fn is_negative_somewhere(&self) -> Result<bool> {
        match self.field().signs_by_trace_form(self)? {
            Some((real_places, sum)) => Ok(sum < real_places),
            None => self.has_negative_sign(),
        }
    }

    fn dyadic_places(&self) -> Result<Vec<DyadicPlace<Self>>> {
        if self.field().is_direct() {
            return Ok(self.field().places_at(&Prime::two())?.into_iter().map(|place| Box::new(place) as _).collect());
        }
        let mut places = Vec::<DyadicPlace<Self>>::new();
        for place in self.field().completions_at(&Prime::two())? {
            // One local norm is cheaper than the square test that Algorithm 2 starts with.
            if place.symbol_with_minus_one(self)? == Sign::Minus {
                places.push(Box::new(place));
            }
        }
        Ok(places)
    }
}

impl OfElements for NumberField {
    type Element = Element;
}

impl FieldQuestions for NumberField {
    fn has_square_root_of_minus_one(&self) -> Result<bool> {
        if self.is_direct() { self.constant(-1)?.is_square() } else { self.contains_i() }
    }

    /// A field holds the square roots of only finitely many primes.
    fn likely_non_squares(&self) -> Sequence<'_, Element> {
        self.primes(|_| true)
    }

    fn primes_without_root_of_minus_one(&self) -> Sequence<'_, Element> {
        self.primes(|prime| prime % 4 == 3)
    }

    fn places_dividing(&self, prime: &Element) -> Result<Vec<OddPlace<Element>>> {
        let prime = WordPrime::test(prime.value().coefficient(0).numerator().low_word())?;
        let prime = prime.ok_or_else(|| Error::internal("a composite was taken for a prime"))?;
        if self.is_direct() {
            return self.odd_ideals_at(&prime.into());
        }
        Ok(if self.has_odd_local_degree(prime)? { vec![implied_place()] } else { Vec::new() })
    }
}

impl NumberFieldQuestions for NumberField {
    fn is_formally_real(&self) -> Result<bool> {
        if !self.is_direct() {
            return self.has_real_place();
        }
        match self.signs_by_trace_form(&self.constant(1)?)? {
            Some((real_places, _)) => Ok(real_places > 0),
            None => self.has_real_place(),
        }
    }

    fn has_dyadic_place_of_level_four(&self) -> Result<bool> {
        if !self.is_direct() {
            return self.has_odd_dyadic_degree();
        }
        self.places_at(&Prime::two())?
            .iter()
            .try_fold(false, |found, place| Ok(found || place.symbol_of_minus_ones()? == Sign::Minus))
    }

    fn seven(&self) -> Result<Element> {
        self.constant(7)
    }
}
