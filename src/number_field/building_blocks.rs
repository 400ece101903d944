//! The small things that constructions need of a number field.

use super::{AnyPlace, Element, NumberField};
use crate::error::Result;
use crate::field::sealed::Equations;
use crate::field::{BuildingBlocks, Sequence};
use crate::gather::TryVec;
use crate::pari::QPoly;

/// Above this degree a vector is not worth a lattice reduction just to print shorter.
const MAX_DEGREE_TO_REDUCE: usize = 16;

/// A discriminant of this size factors at once.
const EASY_DISCRIMINANT_BITS: u64 = 64;

impl BuildingBlocks<Element, AnyPlace> for NumberField {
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

    fn local_representatives<'a>(&'a self, place: &'a AnyPlace) -> Sequence<'a, Element> {
        let pairs = self.small_multiples(Vec::new()).zip(self.small_multiples(vec![place.clone()]));
        Box::new(pairs.flat_map(<[_; 2]>::from))
    }

    fn small_integers(&self) -> Result<Vec<Element>> {
        if self.degree() <= MAX_DEGREE_TO_REDUCE && self.monic().discriminant()?.bits() <= EASY_DISCRIMINANT_BITS {
            return Ok(self.maximal_order()?.basis()?.into_iter().map(|value| self.wrap(value)).collect());
        }
        let theta = self.wrap(QPoly::variable()?.rem(self.monic())?);
        (0..self.degree().min(MAX_DEGREE_TO_REDUCE)).map(|power| theta.pow(power as i64)).try_vec()
    }

    fn is_integral(a: &Element) -> Result<bool> {
        Ok(a.value().as_integral().is_some()
            || a.minimal_polynomial()?.iter().all(|coefficient| coefficient.is_integer()))
    }
}
