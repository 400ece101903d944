//! A number field as a global field.

use super::notation::Elements;
use super::places::Form;
use super::{AnyPlace, Element, NumberField, power};
use crate::error::Result;
use crate::factoring::Splitter;
use crate::field::sealed::{Sealed, Structure};
use crate::field::{
    FieldElement, GlobalField, Route, Sequence, adopt, batches, by_route, by_route_comparing, cross_check, deferred,
    is_infinity, place_of_generators, principal_place, two_generators,
};
use crate::gather::TryVec;
use crate::input::{Input, Source};
use crate::pari::{Int, Prime, QPoly};
use crate::rational::read_prime;
use crate::syntax::definition::Origin;
use crate::syntax::{Algebra, Assumptions, Expression, Text};

impl GlobalField for NumberField {
    type Element = Element;
    type Place = AnyPlace;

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

    fn places_over<'a>(&self, prime: impl Into<Input<'a>>) -> Result<Vec<AnyPlace>> {
        match prime.into() {
            Input(Source::Text(text)) if is_infinity(&text) => self.infinite_places(),
            Input(Source::Text(ref text)) if let Some(name) = two_generators(text) => place_of_generators(self, name),
            Input(Source::Text(text)) if let Some(places) = self.named_embedding(&text)? => Ok(places),
            Input(Source::Text(text))
                if let Some(places) = principal_place(self, &text, &|a| Ok(a.to_rational().is_some()))? =>
            {
                Ok(places)
            }
            prime => self.any_places_at(&read_prime(prime, self.factoring())?),
        }
    }

    fn infinite_places(&self) -> Result<Vec<AnyPlace>> {
        let real = self.real_places()?;
        let complex = (0..(self.degree() - real.len()) / 2).map(|index| AnyPlace(Form::Complex(self.clone(), index)));
        Ok(real.into_iter().map(AnyPlace::from).chain(complex).collect())
    }
}

impl Structure<Element, AnyPlace> for NumberField {
    type Value = QPoly;

    fn value_of(a: &Element) -> &QPoly {
        a.value()
    }

    fn with_value(&self, value: QPoly) -> Element {
        self.wrap(value)
    }

    fn algebra(&self) -> impl Algebra<Value = QPoly> {
        Elements(self)
    }

    fn element_noting(&self, text: &str, assumptions: &Assumptions) -> Result<Element> {
        super::notation::element(self, text, assumptions)
    }

    fn evaluate(&self, text: &Text, expression: &Expression) -> Result<QPoly> {
        super::notation::value(self, text, expression)
    }

    fn origin(&self) -> &Origin {
        super::notation::origin(self)
    }

    fn element_text(a: &Element) -> Result<String> {
        a.field().print(a.value())
    }

    fn name_of(place: &AnyPlace) -> Result<String> {
        place.name()
    }

    fn divide(&self, a: &QPoly, b: &QPoly) -> Result<QPoly> {
        Ok(a.div_mod(b, self.monic())?)
    }

    fn has_square_root(&self, a: &Element) -> Result<bool> {
        by_route(self, "the square test", |field| power::is_square(&adopt(field, a)))
    }

    fn find_root(&self, a: &Element, n: u32) -> Result<Option<Element>> {
        let root =
            by_route_comparing(self, "the power test", |field| power::root(&adopt(field, a), n), Option::is_some)?;
        Ok(root.map(|root| adopt(self, &root)))
    }

    fn dyadic_places(&self) -> Sequence<'_, AnyPlace> {
        deferred(|| Ok(Box::new(self.any_places_at(&Prime::two())?.into_iter().map(Ok))))
    }

    fn odd_places_of(&self, elements: Vec<Element>) -> Sequence<'_, AnyPlace> {
        deferred(move || {
            let supports = elements.iter().map(Element::support).try_vec()?;
            let mut primes = self.odd_primes_of(supports.concat())?;
            Ok(batches(move || primes.next().map(|prime| self.any_places_at(&prime?)).transpose()))
        })
    }
}

impl NumberField {
    /// The odd primes of some nonzero numbers, one at a time and on the field's route.
    pub(crate) fn odd_primes_of(&self, numbers: Vec<Int>) -> Result<Sequence<'_, Prime>> {
        let factoring = self.factoring();
        let primes: Sequence<Prime> = match self.route() {
            Route::LocalNorms => Box::new(Splitter::new(factoring, &numbers)?.primes()),
            Route::Direct => Box::new(factoring.primes_directly(&numbers)?),
            // A prime that is missing matters only to a caller that goes through them all.
            Route::CrossCheck => Box::new(factoring.primes_directly(&numbers)?.chain(deferred(move || {
                let mut direct = factoring.primes_directly(&numbers)?.try_vec()?;
                direct.sort();
                cross_check("the list of primes", factoring.primes_of(&numbers)?, direct)?;
                Ok(Box::new(std::iter::empty()))
            }))),
        };
        Ok(Box::new(primes.filter(|prime| !prime.as_ref().is_ok_and(Prime::is_two))))
    }
}

impl Sealed for Element {}

impl FieldElement for Element {
    type Field = NumberField;

    fn field(&self) -> &NumberField {
        self.field()
    }

    fn is_zero(&self) -> bool {
        self.is_zero()
    }
}

element_operators!(Element);
