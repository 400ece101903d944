//! Small elements and short vectors in a number field.

use super::reduction;
use crate::error::Result;
use crate::field::sealed::{ShortVectors, SmallElements};
use crate::field::{FieldPlace, Sequence, deferred};
use crate::gather::TryVec;
use crate::linear::combinations::small_vectors;
use crate::pari::QPoly;
use crate::solve::forms::height;
use crate::solve::tuning::{DIVISORS_TRIED, EASY_DISCRIMINANT_BITS, MAX_DEGREE_TO_REDUCE, MAX_DEGREE_TO_SHORTEN};
use crate::{AnyPlace, Element, NumberField};

impl SmallElements<Element, AnyPlace> for NumberField {
    fn small_integers(&self) -> Result<Vec<Element>> {
        if self.degree() <= MAX_DEGREE_TO_REDUCE && self.monic().discriminant()?.bits() <= EASY_DISCRIMINANT_BITS {
            return Ok(self.maximal_order()?.basis()?.into_iter().map(|value| self.wrap(value)).collect());
        }
        let theta = self.wrap(QPoly::variable()?.rem(self.monic())?);
        (0..self.degree().min(MAX_DEGREE_TO_REDUCE)).map(|power| theta.pow(power as i64)).try_vec()
    }

    fn small_multiples(&self, places: Vec<AnyPlace>) -> Sequence<'_, Element> {
        deferred(move || {
            let mut factors = Vec::new();
            for (place, prime) in places.iter().filter_map(|place| Some((place, place.rational_prime()?))) {
                for ideal in self.maximal_order()?.prime_ideals(prime)? {
                    // With the prime it generates its ideal, so it is a unit at the others.
                    let generator = self.wrap(ideal.second_generator()?);
                    factors.extend((generator.is_zero() || place.valuation(&generator)? > 0).then_some((ideal, 1)));
                }
            }
            let basis = reduction::short_basis(self, factors, &self.constant(1)?)?;
            Ok(Box::new(small_vectors(basis.len()).map(move |combination| {
                combination.iter().try_fold(self.constant(0)?, |sum, &(index, factor)| sum + &basis[index] * factor)
            })))
        })
    }

    fn local_representatives<'a>(&'a self, place: &'a AnyPlace) -> Sequence<'a, Element> {
        let pairs = self.small_multiples(Vec::new()).zip(self.small_multiples(vec![place.clone()]));
        Box::new(pairs.flat_map(<[_; 2]>::from))
    }

    fn square_reducer(&self, a: &Element) -> Result<Element> {
        reduction::square_reducer(a)
    }

    fn is_integral(a: &Element) -> Result<bool> {
        Ok(a.value().as_integral().is_some()
            || a.minimal_polynomial()?.iter().all(|coefficient| coefficient.is_integer()))
    }
}

impl ShortVectors<Element> for NumberField {
    fn height(a: &Element) -> Result<u64> {
        Ok(a.coordinates()?.iter().map(|a| a.numerator().bits() + a.denominator().bits() - 1).sum())
    }

    /// The multiples by K with integer coefficients are a lattice, whose short vectors have the least heights.
    fn shortened(&self, vector: &[Element]) -> Result<Vec<Element>> {
        let shortest_of = |count: usize| {
            let multiple = |power: usize| {
                let factor = self.generator()?.pow(power as i64)?;
                vector.iter().map(|entry| (entry * &factor)?.in_users_variable()).try_vec()
            };
            Ok::<_, crate::Error>(QPoly::short_in_span(&(0..count).map(multiple).try_vec()?, self.degree())?)
        };
        let elements = |polynomials: Vec<QPoly>| {
            polynomials.iter().map(|entry| Ok(self.wrap(self.evaluate_at_generator(entry)?))).try_vec()
        };
        let mut candidates = vec![elements(shortest_of(1)?)?];
        if (2..=MAX_DEGREE_TO_SHORTEN).contains(&self.degree()) {
            candidates.push(elements(shortest_of(self.degree())?)?);
            // A field with several generators has its heights on another basis, on which a quotient may be shorter.
            for divisor in vector.iter().filter(|entry| !entry.is_zero()).take(DIVISORS_TRIED) {
                candidates.push(vector.iter().map(|entry| entry / divisor).try_vec()?);
            }
        }
        let rank = |vector: Vec<Element>| {
            let has_denominator =
                vector.iter().map(Element::coordinates).try_vec()?.concat().iter().any(|a| a.as_integer().is_none());
            // This makes (1, 1) win against (x, x).
            let irrational = vector.iter().filter(|entry| entry.value().degree() > Some(0)).count();
            Ok(((has_denominator, height(&vector)?, irrational), vector))
        };
        let ranked = candidates.into_iter().map(rank).try_vec()?;
        let shortest = ranked.into_iter().min_by_key(|(rank, _)| *rank).unwrap_or_default().1;
        match shortest.iter().find(|entry| !entry.is_zero()) {
            Some(first) if first.starts_with_minus()? => shortest.iter().map(|entry| -entry).try_vec(),
            _ => Ok(shortest),
        }
    }

    /// They have integer coefficients in the user's generator, and so print short.
    fn short_relations(&self, vector: &[Element]) -> Result<Vec<Vec<Element>>> {
        if self.degree() > MAX_DEGREE_TO_REDUCE {
            return crate::linear::matrix::reduce_rows(vec![vector.to_vec()])?.kernel(self);
        }
        let powers = (0..self.degree()).map(|power| self.generator()?.pow(power as i64)).try_vec()?;
        let products =
            vector.iter().flat_map(|entry| powers.iter().map(move |power| (entry * power)?.in_users_variable()));
        let relations = QPoly::integer_relations(&products.try_vec()?, self.degree())?;
        let element = |coefficients: &[_]| Ok(self.wrap(self.evaluate_at_generator(&QPoly::new(coefficients)?)?));
        relations.iter().map(|relation| relation.chunks(self.degree()).map(element).try_vec()).try_vec()
    }
}
