//! What quadratic forms need of a function field.

use crate::error::Result;
use crate::field::sealed::Classes;
use crate::field::{Sequence, SquareClasses, batches, deferred};
use crate::function_field::{Element, FunctionField, MonicPrimes, Place};
use crate::gather::TryVec;

impl Classes<Element, Place> for FunctionField {
    fn square_classes(place: &Place, elements: &[Element]) -> Result<Option<SquareClasses>> {
        let class = |a| {
            let term = place.square_class(a)?;
            Ok(SquareClasses::odd_class(term.has_odd_valuation(), term.unit.is_square()?))
        };
        let minus_one_is_square = place.field().finite_field().minus_one_is_square_in_degree(place.degree());
        Ok(Some(SquareClasses::odd(elements.iter().map(class).try_vec()?, minus_one_is_square)))
    }

    fn small_places(&self) -> Sequence<'_, Place> {
        deferred(move || {
            let mut primes = MonicPrimes::all(self.finite_field())?;
            Ok(batches(move || self.places_at(Some(&primes.next_prime()?)).map(Some)))
        })
    }

    fn denominator_of(&self, a: &Element) -> Result<Option<Element>> {
        let denominator = &a.value().denominator;
        (!denominator.is_one()).then(|| self.embed(denominator.clone())).transpose()
    }

    fn support_in_base(&self, a: &Element) -> Result<Element> {
        self.embed(a.value().numerator.norm_modulo(&self.curve().monic)?.mul(&a.value().denominator)?)
    }

    fn common_divisor(&self, a: &Element, b: &Element) -> Result<Option<Element>> {
        let divisor = a.value().numerator.coefficient(0)?.gcd(&b.value().numerator.coefficient(0)?)?;
        (!divisor.is_constant()).then(|| self.embed(divisor)).transpose()
    }

    fn is_hard_to_factor(_: &Element) -> Result<bool> {
        Ok(false)
    }
}
