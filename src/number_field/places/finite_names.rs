//! The names of finite places, such as `(7, x - 3)`, which are the same on every route.

use super::Completion;
use super::integers::Integers;
use crate::error::Result;
use crate::gather::TryVec;
use crate::local::{LocalRing, second_generators};
use crate::number_field::{Element, NumberField};
use crate::pari::{Prime, QPoly, Rat, ZPoly};
use std::sync::Arc;

/// Up to this degree, a place is named by one of the user's generators if that is possible.
const PLAIN_NAMES_DEGREE: usize = 32;

impl Completion {
    pub(crate) fn name(&self) -> Result<String> {
        let (field, prime) = (self.field(), self.rational_prime());
        Ok(field.caches().place_names.get(prime, || field.names_over(prime))?[self.index()].clone())
    }
}

impl NumberField {
    fn names_over(&self, prime: &Prime) -> Result<Arc<[String]>> {
        let places = self.completions_at(prime)?;
        let generators = second_generators(self.monic(), &places.iter().map(Completion::local).collect::<Vec<_>>())?;
        let mut plain = vec![None; places.len()];
        let mut integral_basis = None;
        if let Some(users) = self.model.generators.as_ref().filter(|_| self.degree() <= PLAIN_NAMES_DEGREE) {
            integral_basis = Some(users);
            for (_, generator) in self.printed_generators()? {
                let minimal = generator.primitive_minimal_polynomial(self.monic())?;
                if !minimal.leading_coefficient().is_one() {
                    integral_basis = None;
                    continue;
                }
                let ring = Integers::at(prime);
                for (factor, _) in ring.reduce(&minimal)?.factor()? {
                    let factor = ring.lift(&factor)?.centred(prime)?.to_rational();
                    let candidate = self.wrap(factor.compose_mod(&generator, self.monic())?);
                    if let Some(index) = place_generated_by(&candidate, &places)? {
                        plain[index].get_or_insert(candidate);
                    }
                }
            }
        }
        let name = |(generator, plain): (Option<(ZPoly, i64)>, Option<Element>)| {
            let Some((numerator, shift)) = generator else { return Ok(format!("({prime})")) };
            let general = numerator.to_rational().divide(&prime.pow(shift as u64)?.into())?;
            let text = match (plain, integral_basis) {
                (Some(plain), _) => self.print(plain.value())?,
                (_, Some(basis)) => {
                    let small = simplified(&QPoly::new(&basis.coordinates(self, &general)?)?, prime)?;
                    basis.print_coordinates(&small.coefficients().collect::<Vec<_>>())
                }
                _ => self.print(&simplified(&general, prime)?)?,
            };
            Ok(format!("({prime}, {text})"))
        };
        generators.into_iter().zip(plain).map(name).collect()
    }
}

/// Small coordinates, over some algebraic integers, for a second generator. A factor that is prime
/// to p, and multiples of p, do not change the ideal.
fn simplified(coordinates: &QPoly, prime: &Prime) -> Result<QPoly> {
    let (content, primitive) = coordinates.split_content()?;
    let scale = Rat::from(prime.clone())
        .pow(content.numerator().remove(prime)?.0 as i64 - content.denominator().remove(prime)?.0 as i64)?;
    let modulus = scale.denominator().mul(prime)?;
    let reduced = primitive.scale(&scale.numerator())?.modulo(&modulus)?;
    if reduced.is_zero() {
        return Ok(QPoly::constant(prime.clone())?);
    }
    let inverse = reduced.leading_coefficient().remove(prime)?.1.inverse_mod(&modulus)?.unwrap_or_else(|| 1.into());
    Ok(reduced.scale(&inverse)?.centred(&modulus)?.to_rational().divide(&scale.denominator().into())?)
}

/// The place whose ideal an algebraic integer generates together with p, if there is one.
fn place_generated_by(candidate: &Element, places: &[Completion]) -> Result<Option<usize>> {
    if candidate.is_zero() {
        return Ok(None);
    }
    let exponent = |place: &Completion| Ok(place.valuation(candidate)?.min(place.ramification_index() as i64));
    let exponents = places.iter().map(exponent).try_vec()?;
    Ok(exponents.iter().position(|&exponent| exponent == 1).filter(|_| exponents.iter().sum::<i64>() == 1))
}
