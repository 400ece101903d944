//! L = K(i) as a number field of its own, with its maximal order.

use crate::error::{Error, Result};
use crate::norm::gaussian::{self, Gaussian, IntegralGaussian, multiply, norm};
use crate::number_field::{local_basis, order_spanned_by};
use crate::pari::{Int, Order, PrimeIdeal, QPoly};
use crate::{Element, NumberField};

/// L = Q(ξ), with ξ = θ + k·i. It holds no element of K, so K can cache it.
pub struct GaussianExtension {
    pub field: NumberField,
    pub k: i64,
    pub i: Element,
    theta: Element,
    pub order: Order,
}

fn substitute(polynomial: &QPoly, point: &Element) -> Result<Element> {
    polynomial.coefficients().rev().try_fold(point.field().constant(0)?, |value, coefficient| {
        (value * point)? + point.field().constant(coefficient)
    })
}

impl GaussianExtension {
    /// `basis` is a basis of the maximal order of K, which must not hold i.
    pub fn new(base: &NumberField, basis: &[QPoly]) -> Result<Self> {
        let (field, k, i) = adjoin_i(base)?;
        let theta = (field.generator()? - &i * k)?;
        // The ring of integers of K, with i adjoined, is maximal away from 2.
        let mut elements = local_basis(&field, &2.into())?;
        for element in basis {
            let image = substitute(element, &theta)?;
            elements.extend([(&image * &i)?.value().clone(), image.value().clone()]);
        }
        let order = order_spanned_by(&field, &elements, Order::reduced)?;
        Ok(Self { field, k, i, theta, order })
    }

    /// A polynomial in θ, as an element of L.
    pub fn embed(&self, polynomial: &QPoly) -> Result<Element> {
        substitute(polynomial, &self.theta)
    }

    /// A polynomial in ξ, as x + y·i.
    pub fn split(&self, polynomial: &QPoly, base: &NumberField) -> Result<Gaussian> {
        gaussian::evaluate(polynomial, &[base.wrap(QPoly::variable()?), base.constant(self.k)?])
    }

    /// The same for a nonzero one, up to a rational factor.
    pub fn split_primitive(&self, polynomial: &QPoly, base: &NumberField) -> Result<IntegralGaussian> {
        gaussian::primitive(&self.split(&polynomial.split_content()?.1.to_rational(), base)?)
    }

    /// The image of a polynomial in ξ under i → -i.
    pub fn conjugate(&self, polynomial: &QPoly) -> Result<Element> {
        substitute(polynomial, &(&self.theta - &self.i * self.k)?)
    }

    /// The prime ideals that divide a nonzero element of Z[θ], with their exponents.
    pub fn factor(&self, a: &Element) -> Result<Vec<(PrimeIdeal, i64)>> {
        let image = self.embed(a.value())?;
        let mut factors = Vec::new();
        for prime in a.field().factoring().primes_of(&a.support()?)? {
            for ideal in self.order.prime_ideals(&prime)? {
                let valuation = image.valuation_at(&ideal)?;
                factors.extend((valuation != 0).then_some((ideal, valuation)));
            }
        }
        Ok(factors)
    }

    /// All elements of norm a are β·γ/γ̄ (Hilbert's Theorem 90). A γ for which γ and β·γ are both short
    /// integers leaves a numerator about the size of √a, over a denominator bounded by the field.
    pub fn shrink(&self, beta: Gaussian, a: &Element) -> Result<Gaussian> {
        let in_extension = (self.embed(beta[0].value())? + self.embed(beta[1].value())? * &self.i)?;
        let weight = Int::from(1).shift(
            (a.primitive_norm()?.bits() / a.field().degree() as u64 + a.content()?.numerator().bits()) as i64 / 2,
        )?;
        let gamma = self.split(&self.order.short_denominator(in_extension.value(), &weight)?, a.field())?;
        let ([x, y], divisor) = (multiply(&multiply(&beta, &gamma)?, &gamma)?, norm(&gamma)?);
        let shrunk = [(x / &divisor)?, (y / &divisor)?];
        let size = |solution: &Gaussian| solution[0].value().bits() + solution[1].value().bits();
        Ok(if size(&shrunk) < size(&beta) { shrunk } else { beta })
    }
}

/// L, k and i. If T(X - k·i) = U + i·V, then ξ is a root of U² + V², and i = -U(ξ)/V(ξ).
fn adjoin_i(base: &NumberField) -> Result<(NumberField, i64, Element)> {
    for k in 1_i64.. {
        let (x, mut u, mut v) = (QPoly::variable()?, QPoly::new(&[])?, QPoly::new(&[])?);
        for coefficient in base.monic().coefficients().rev() {
            (u, v) = (
                u.mul(&x)?.add(&v.scale(&k.into())?)?.add(&QPoly::constant(coefficient)?)?,
                v.mul(&x)?.sub(&u.scale(&k.into())?)?,
            );
        }
        match NumberField::from_polynomial(&u.mul(&u)?.add(&v.mul(&v)?)?, Some("x")) {
            Ok(field) => return Ok((field.clone(), k, (field.wrap(u.neg()?) / field.wrap(v))?)),
            Err(Error::Reducible { .. }) => {}
            Err(error) => return Err(error),
        }
    }
    Err(Error::internal("K(i) has no generator"))
}
