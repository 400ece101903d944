//! How a function field answers the algorithms' questions.

use super::algorithms::{self, questions::*};
use crate::Length;
use crate::error::Result;
use crate::field::sealed::Squares;
use crate::field::{Sequence, batches, deferred};
use crate::function_field::{BasePrime, Element, Fraction, FunctionField, MonicPrimes, Place};
use crate::local::LocalRing;
use crate::pari::{FqPoly, Irreducible};

impl Squares<Element, Place> for FunctionField {
    fn length_of(a: &Element) -> Result<Length> {
        algorithms::function_field_length(a)
    }

    fn length_at(place: &Place, a: &Element) -> Result<Length> {
        place.length(a)
    }

    fn find_level(&self) -> Result<Length> {
        algorithms::function_field_level(self)
    }

    fn find_pythagoras_number(&self) -> Result<Length> {
        algorithms::function_field_pythagoras_number(self)
    }

    fn find_pythagoras_element(&self) -> Result<Element> {
        algorithms::function_field_pythagoras_element(self)
    }
}

/// A prime of odd degree, or infinity, over which an element may have a place of length 3.
pub(crate) struct Suspect {
    pub prime: Option<Irreducible>,
    /// The norm has odd valuation here, so some place has odd degree and odd valuation.
    pub is_certain: bool,
}

impl Element {
    /// For q = 3 mod 4. Only a place of odd degree can give length 3. The certain ones come first.
    pub(crate) fn suspects(&self) -> Result<Sequence<'_, Suspect>> {
        let Fraction { numerator, denominator } = self.value();
        let (degree, norm) = (self.field().degree(), numerator.norm_modulo(&self.field().curve().monic)?);
        let degree_of = |polynomial: &FqPoly| polynomial.degree().unwrap_or(0);
        let infinity =
            Suspect { prime: None, is_certain: (degree_of(&norm) + degree * degree_of(denominator)) % 2 == 1 };
        if infinity.is_certain {
            return Ok(Box::new([Ok(infinity)].into_iter()));
        }
        let mut suspects = Vec::new();
        for (prime, in_product) in
            norm.mul(denominator)?.factor()?.into_iter().filter(|(prime, _)| degree_of(prime) % 2 == 1)
        {
            let in_denominator = denominator.remove(&prime)?.0 as usize;
            let in_norm = in_product - in_denominator;
            if in_norm > 0 || in_denominator % 2 == 1 {
                suspects.push((
                    Suspect { prime: Some(prime), is_certain: (in_norm + degree * in_denominator) % 2 == 1 },
                    in_denominator.is_multiple_of(2),
                ));
            }
        }
        suspects.push((infinity, false));
        suspects.sort_by_key(|(suspect, _)| !suspect.is_certain);
        Ok(Box::new(suspects.into_iter().filter_map(|(suspect, depends_on_numerator)| match &suspect.prime {
            Some(prime) if depends_on_numerator && !suspect.is_certain => {
                self.has_one_simple_zero(prime).map(|is_cleared| (!is_cleared).then_some(suspect)).transpose()
            }
            _ => Some(Ok(suspect)),
        })))
    }

    /// Whether the numerator vanishes at only one place over a prime, of degree 1. Its valuation
    /// there is then that of its norm, and no factoring over the residue field is needed.
    fn has_one_simple_zero(&self, prime: &Irreducible) -> Result<bool> {
        let ring = BasePrime::new(prime)?;
        let monic = ring.reduce(&self.field().curve().monic)?;
        let common = monic.gcd(&ring.reduce(&self.value().numerator)?)?;
        Ok(common.degree() == Some(1) && !monic.derivative()?.rem(&common)?.is_zero())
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
        deferred(move || {
            let mut suspects = if self.field().has_square_root_of_minus_one()? {
                Box::new(std::iter::empty())
            } else {
                self.suspects()?
            };
            Ok(batches(move || match suspects.next().transpose()? {
                None => Ok(None),
                Some(Suspect { is_certain: true, .. }) => Ok(Some(vec![implied_place()])),
                Some(Suspect { prime, .. }) => self.field().places_of_odd_degree(prime.as_ref()).map(Some),
            }))
        })
    }
}

impl FunctionQuestions for Element {}

impl FunctionField {
    fn places_of_odd_degree(&self, prime: Option<&Irreducible>) -> Result<Vec<OddPlace<Element>>> {
        Ok(self
            .places_at(prime)?
            .into_iter()
            .filter(|place| place.degree() % 2 == 1)
            .map(|place| Box::new(place) as _)
            .collect())
    }

    /// The primes that the user can write: without a modulus, those over the prime field.
    fn writable_primes(&self, select: fn(MonicPrimes) -> MonicPrimes) -> Sequence<'_, Element> {
        deferred(move || {
            let primes = select(MonicPrimes::all(self.finite_field())?);
            let mut primes = if self.notation().constant_value.is_some() { primes } else { primes.over_prime_field() };
            Ok(Box::new(std::iter::repeat_with(move || self.embed(primes.next_prime()?))))
        })
    }
}

impl OfElements for FunctionField {
    type Element = Element;
}

impl FieldQuestions for FunctionField {
    fn has_square_root_of_minus_one(&self) -> Result<bool> {
        Ok(self.contains_i())
    }

    /// Small integers, then g plus one, then primes: an unramified prime is never a square.
    fn likely_non_squares(&self) -> Sequence<'_, Element> {
        const CONSTANTS_TO_TRY: u64 = 64;
        let (field, has_odd_degree) = (self.finite_field(), self.constant_field_degree() % 2 == 1);
        let start = if field.degree() % 2 == 1 { None } else { self.notation().constant_value.as_ref() };
        let count = if has_odd_degree && (field.degree() % 2 == 1 || start.is_some()) { CONSTANTS_TO_TRY } else { 0 };
        let constants = (0..count).map(move |index| {
            let constant = start.map_or_else(|| field.integer(index), |start| start.add(&field.nth_element(index)?))?;
            self.embed(constant.as_polynomial().clone())
        });
        Box::new(constants.chain(self.writable_primes(|primes| primes)))
    }

    fn primes_without_root_of_minus_one(&self) -> Sequence<'_, Element> {
        self.writable_primes(MonicPrimes::of_odd_degree)
    }

    fn places_dividing(&self, prime: &Element) -> Result<Vec<OddPlace<Element>>> {
        // The local degrees add up to the degree.
        if self.degree() % 2 == 1 {
            return Ok(vec![implied_place()]);
        }
        self.places_of_odd_degree(Some(&Irreducible::expect(&prime.value().numerator.coefficient(0)?)?))
    }
}

impl FunctionFieldQuestions for FunctionField {}
