//! The names of places, such as `(x + 1, y + 2)` and `(1/x, y/x^2)`.

use crate::error::Result;
use crate::function_field::{Bivariate, Element, Fraction, FunctionField, Place};
use crate::local::second_generators;
use crate::pari::FqPoly;

impl Place {
    /// The prime below, and the second generator if there is one.
    pub(crate) fn name(&self) -> Result<String> {
        Ok(match self.second_generator()? {
            Some(generator) => format!("({}, {generator})", self.prime_text()),
            None => format!("({})", self.prime_text()),
        })
    }

    /// Unless the prime below is enough: a function that vanishes here, and at no other place over that prime.
    pub(crate) fn second_generator(&self) -> Result<Option<Element>> {
        let (field, prime) = (self.field(), &self.completion().ring().prime);
        let places = field.places_at((!self.is_infinite()).then_some(prime))?;
        let monic = if self.is_infinite() { field.curve().monic_at_infinity()? } else { &field.curve().monic };
        let generators = second_generators(monic, &places.iter().map(Place::completion).collect::<Vec<_>>())?;
        let generator =
            places.iter().zip(generators).find_map(|(place, generator)| generator.filter(|_| place == self));
        generator.map(|(numerator, shift)| self.element_of(numerator, shift)).transpose()
    }

    /// The function that is numerator / prime^shift in the chart of this place.
    pub(crate) fn element_of(&self, numerator: Bivariate, shift: i64) -> Result<Element> {
        let (field, power) = (self.field(), self.completion().ring().prime.pow(shift as usize)?);
        Ok(field.wrap(match self.is_infinite() {
            true => field.leave_chart_at_infinity(&numerator, &power)?,
            false => Fraction::new(numerator, &power)?,
        }))
    }

    pub(in crate::function_field) fn prime_text(&self) -> String {
        let notation = self.field().notation();
        match self.is_infinite() {
            true => format!("1/{}", notation.base_name()),
            false => notation.print_base(&self.completion().ring().prime),
        }
    }
}

impl FunctionField {
    /// A polynomial in t = 1/x and θ·t^s, times a polynomial in x.
    fn leave_chart_at_infinity(&self, polynomial: &Bivariate, factor: &FqPoly) -> Result<Fraction> {
        let slope = self.curve().pole_order_of_power(1);
        let order = polynomial.base_degree() + slope * polynomial.degree().unwrap_or(0);
        let numerator = polynomial.map(|power, coefficient| Ok(coefficient.reverse(order - slope * power)?))?;
        Fraction::new(numerator.scale(factor)?, &FqPoly::variable(self.finite_field())?.pow(order)?)
    }

    /// Whether the text is `1/x`, the prime at infinity.
    pub(in crate::function_field) fn is_inverse_of_base(&self, text: &str) -> bool {
        let inverse = || self.element(format!("1/{}", self.notation().base_name()));
        text.contains('/') && self.element(text).is_ok_and(|prime| Ok(prime) == inverse())
    }
}
