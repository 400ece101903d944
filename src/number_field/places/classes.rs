//! What quadratic forms need of a number field.

use super::AnyPlace;
use super::any::{Finite, Form};
use crate::error::Result;
use crate::field::sealed::Classes;
use crate::field::{Sequence, SquareClasses, batches};
use crate::gather::TryVec;
use crate::number_field::{Element, NumberField};
use crate::pari::{Int, WordPrime};

/// A larger norm may take seconds to factor.
const EASY_NORM_BITS: u64 = 128;

impl Classes<Element, AnyPlace> for NumberField {
    fn square_classes(place: &AnyPlace, elements: &[Element]) -> Result<Option<SquareClasses>> {
        match &place.0 {
            Form::Real(place) => Ok(Some(SquareClasses::real(elements.iter().map(|a| place.sign(a)).try_vec()?))),
            Form::Finite(Finite::Completion(place) | Finite::Both(place, _)) => place.square_classes(elements),
            _ => Ok(None),
        }
    }

    fn small_places(&self) -> Sequence<'_, AnyPlace> {
        let mut primes = WordPrime::above(2);
        batches(move || primes.next().map(|prime| self.any_places_at(&prime?.into())).transpose())
    }

    fn denominator_of(&self, a: &Element) -> Result<Option<Element>> {
        if a.value().as_integral().is_some() {
            return Ok(None);
        }
        self.constant(a.content()?.denominator()).map(Some)
    }

    fn support_in_base(&self, a: &Element) -> Result<Element> {
        self.constant(Int::product(&a.support()?)?)
    }

    fn common_divisor(&self, a: &Element, b: &Element) -> Result<Option<Element>> {
        let divisor = a.value().coefficient(0).numerator().gcd(&b.value().coefficient(0).numerator())?;
        (!divisor.is_one()).then(|| self.constant(divisor)).transpose()
    }

    fn combine_rows(&self, factors: [&Element; 2], [u, v]: [&[Element]; 2]) -> Result<Option<Vec<Element>>> {
        let mut divisor = Int::from(1);
        for coefficient in factors.iter().flat_map(|factor| factor.value().coefficients()) {
            divisor = divisor.lcm(&coefficient.denominator())?;
        }
        let [x, y] = factors.map(|factor| factor.value().scale(&divisor.clone().into()));
        let pairs = u.iter().zip(v).map(|(u, v)| Some([u.value().as_integral()?, v.value().as_integral()?]));
        let (Some(x), Some(y), Some(pairs)) = (x?.as_integral(), y?.as_integral(), pairs.collect::<Option<Vec<_>>>())
        else {
            return Ok(None);
        };
        let row = self.monic().combine_rows([&x, &y], &pairs, &divisor)?;
        Ok(Some(row.iter().map(|entry| self.wrap(entry.to_rational())).collect()))
    }

    fn is_hard_to_factor(a: &Element) -> Result<bool> {
        Ok(a.support()?.iter().any(|number| number.bits() > EASY_NORM_BITS))
    }
}
