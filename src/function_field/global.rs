//! A function field as a global field.

use super::{Element, Fraction, FunctionField, Place};
use crate::Sign;
use crate::error::Result;
use crate::field::sealed::{Sealed, Structure};
use crate::field::{
    FieldElement, FieldPlace, GlobalField, PlaceKind, Route, Sequence, batches, is_infinity, place_of_generators,
    principal_place, two_generators,
};
use crate::input::{Input, Source};
use crate::pari::Irreducible;
use crate::syntax::definition::Origin;
use crate::syntax::{Algebra, Assumptions};

impl GlobalField for FunctionField {
    type Element = Element;
    type Place = Place;

    fn degree(&self) -> usize {
        self.degree()
    }

    fn route(&self) -> Route {
        self.route()
    }

    fn with_route(&self, route: Route) -> Self {
        self.with_route(route)
    }

    fn element<'a>(&self, input: impl Into<Input<'a>>) -> Result<Element> {
        self.element(input)
    }

    fn generator(&self) -> Result<Element> {
        self.generator()
    }

    fn places_over<'a>(&self, prime: impl Into<Input<'a>>) -> Result<Vec<Place>> {
        match prime.into().0 {
            Source::Text(ref text) if let Some(name) = two_generators(text) => place_of_generators(self, name),
            Source::Text(text) if is_infinity(&text) || self.is_inverse_of_base(&text) => self.places_at_infinity(),
            Source::Text(text)
                if let Some(places) = principal_place(self, &text, &|a| Ok(a.to_rational_function()?.is_some()))? =>
            {
                Ok(places)
            }
            Source::Text(text) => self.places_above(&text),
            Source::Number(number) => self.places_above(&number.to_string()),
        }
    }

    fn infinite_places(&self) -> Result<Vec<Place>> {
        self.places_at_infinity()
    }
}

impl Structure<Element, Place> for FunctionField {
    type Value = Fraction;

    fn value_of(a: &Element) -> &Fraction {
        a.value()
    }

    fn with_value(&self, value: Fraction) -> Element {
        self.wrap(value)
    }

    fn algebra(&self) -> impl Algebra<Value = Fraction> {
        self.ring()
    }

    fn element_noting(&self, source: &str, assumptions: &Assumptions) -> Result<Element> {
        let text = self.notation().text(source)?;
        let value = text.evaluate(&self.ring(), &text.expression()?)?;
        assumptions.extend(text.assumptions.to_vec());
        Ok(self.wrap(value))
    }

    fn origin(&self) -> &Origin {
        &self.notation().origin
    }

    fn element_text(a: &Element) -> Result<String> {
        a.text()
    }

    fn name_of(place: &Place) -> Result<String> {
        place.name()
    }

    fn divide(&self, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        self.curve().div(a, b)
    }

    fn has_square_root(&self, a: &Element) -> Result<bool> {
        self.is_square(a.value())
    }

    fn find_root(&self, a: &Element, n: u32) -> Result<Option<Element>> {
        Ok(self.root(a.value(), n)?.map(|root| self.wrap(root)))
    }

    fn dyadic_places(&self) -> Sequence<'_, Place> {
        Box::new(std::iter::empty())
    }

    fn odd_places_of(&self, elements: Vec<Element>) -> Sequence<'_, Place> {
        let (mut elements, mut primes, mut next) = (elements.into_iter(), Vec::<Irreducible>::new(), 0);
        batches(move || {
            while next == primes.len() {
                let Some(a) = elements.next() else { return Ok(None) };
                for prime in a.support()? {
                    if !primes.contains(&prime) {
                        primes.push(prime);
                    }
                }
            }
            next += 1;
            self.places_at(Some(&primes[next - 1])).map(Some)
        })
    }
}

impl Sealed for Element {}

impl FieldElement for Element {
    type Field = FunctionField;

    fn field(&self) -> &FunctionField {
        self.field()
    }

    fn is_zero(&self) -> bool {
        self.is_zero()
    }
}

element_operators!(Element);

impl Sealed for Place {}

impl FieldPlace for Place {
    type Field = FunctionField;

    fn field(&self) -> &FunctionField {
        self.field()
    }

    fn kind(&self) -> PlaceKind {
        PlaceKind::Odd
    }

    fn is_infinite(&self) -> bool {
        self.is_infinite()
    }

    fn prime(&self) -> Result<Option<Element>> {
        self.prime()
    }

    fn ramification_index(&self) -> usize {
        self.ramification_index()
    }

    fn residue_degree(&self) -> usize {
        self.residue_degree()
    }

    fn valuation(&self, a: &Element) -> Result<i64> {
        self.valuation(a)
    }

    fn uniformiser(&self) -> Result<Element> {
        self.uniformiser()
    }

    fn residue(&self, a: &Element) -> Result<crate::local::Residue> {
        self.residue(a)
    }

    fn is_square(&self, a: &Element) -> Result<bool> {
        self.is_square(a)
    }

    fn hilbert_symbol(&self, a: &Element, b: &Element) -> Result<Sign> {
        self.hilbert_symbol(a, b)
    }
}
