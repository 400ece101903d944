//! L = K(√a) as a number field of its own, with its maximal order.

use crate::error::{Error, Result};
use crate::number_field::{local_basis, maximal_order_spanned_by};
use crate::pari::{Int, Order, PrimeIdeal, QPoly, ZPoly};
use crate::solve::gaussian;
use crate::{Element, NumberField};

/// x and y in K, for x + y·√a.
pub type Pair = [Element; 2];

/// L = Q(ξ), with ξ = √a + k·θ. It holds no element of K, so K can cache it.
pub struct QuadraticExtension {
    pub field: NumberField,
    /// a, as a polynomial in θ.
    pub radicand: QPoly,
    pub k: i64,
    /// √a.
    pub root: Element,
    theta: Element,
    pub order: Order,
}

fn substitute(polynomial: &QPoly, point: &Element) -> Result<Element> {
    polynomial.coefficients().rev().try_fold(point.field().constant(0)?, |value, coefficient| {
        (value * point)? + point.field().constant(coefficient)
    })
}

impl QuadraticExtension {
    /// For an algebraic integer that is not a square, in a field of degree 2 or more.
    pub fn new(a: &Element) -> Result<Self> {
        let base = a.field();
        let (polynomial, theta, k) = base.monic().adjoin_square_root(a.value())?;
        let field = NumberField::from_polynomial(&polynomial, Some("x"))?;
        let k = k
            .to_i64()
            .filter(|_| field.scale().is_one())
            .ok_or_else(|| Error::internal("a radicand is not integral"))?;
        let theta = field.wrap(theta);
        let root = (field.generator()? - &theta * k)?;
        // The ring of integers of K, with √a adjoined, is maximal away from 2·a.
        let mut elements = Vec::new();
        let primes = base.factoring().primes_of(&[2.into(), a.norm()?.numerator().into()])?;
        for prime in &primes {
            elements.extend(local_basis(&field, prime)?);
        }
        for element in base.maximal_order()?.basis()? {
            let image = substitute(&element, &theta)?;
            elements.extend([(&image * &root)?.value().clone(), image.value().clone()]);
        }
        let order = maximal_order_spanned_by(&field, &elements, [&primes, base.discriminant_primes()?].concat())?;
        Ok(Self { field, radicand: a.value().clone(), k, root, theta, order })
    }

    fn multiply(&self, [x, y]: &Pair, [u, v]: &Pair) -> Result<Pair> {
        Ok([((x * u)? + y * v * &x.field().wrap(self.radicand.clone()))?, ((x * v)? + y * u)?])
    }

    fn norm(&self, [x, y]: &Pair) -> Result<Element> {
        (x * x)? - y * y * &x.field().wrap(self.radicand.clone())
    }

    /// The multiple of β by an element of K whose norm is b, if there is one.
    pub fn with_norm(&self, beta: &Pair, b: &Element) -> Result<Option<Pair>> {
        let Some(root) = (b * self.norm(beta))?.nth_root(2)? else { return Ok(None) };
        gaussian::scaled(beta, &(b / root)?).map(Some)
    }

    /// A polynomial in θ, as an element of L.
    pub fn embed(&self, polynomial: &QPoly) -> Result<Element> {
        substitute(polynomial, &self.theta)
    }

    /// A polynomial in ξ, as x + y·√a.
    pub fn split(&self, polynomial: &QPoly, base: &NumberField) -> Result<Pair> {
        let xi = [base.wrap(QPoly::new(&[0.into(), self.k.into()])?), base.constant(1)?];
        polynomial.coefficients().rev().try_fold([base.constant(0)?, base.constant(0)?], |value, coefficient| {
            let [x, y] = self.multiply(&value, &xi)?;
            Ok([(x + base.constant(coefficient))?, y])
        })
    }

    /// The same for a nonzero one, up to a rational factor.
    pub fn split_primitive(&self, polynomial: &QPoly, base: &NumberField) -> Result<[ZPoly; 2]> {
        gaussian::primitive(&self.split(&polynomial.split_content()?.1.to_rational(), base)?)
    }

    /// The image of a polynomial in ξ under √a → -√a.
    pub fn conjugate(&self, polynomial: &QPoly) -> Result<Element> {
        substitute(polynomial, &(&self.theta * self.k - &self.root)?)
    }

    /// The prime ideals that divide a nonzero element of Z[θ], with their exponents.
    pub fn factor(&self, b: &Element) -> Result<Vec<(PrimeIdeal, i64)>> {
        let image = self.embed(b.value())?;
        let mut factors = Vec::new();
        for prime in b.field().factoring().primes_of(&b.support()?)? {
            for ideal in self.order.prime_ideals(&prime)? {
                let valuation = image.valuation_at(&ideal)?;
                factors.extend((valuation != 0).then_some((ideal, valuation)));
            }
        }
        Ok(factors)
    }

    /// All elements of norm b are β·γ/γ̄ (Hilbert's Theorem 90). A γ for which γ and β·γ are both short
    /// integers leaves a numerator about the size of √b, over a denominator bounded by the field.
    pub fn shrink(&self, beta: Pair, b: &Element) -> Result<Pair> {
        let in_extension = (self.embed(beta[0].value())? + self.embed(beta[1].value())? * &self.root)?;
        let weight = Int::from(1).shift(
            (b.primitive_norm()?.bits() / b.field().degree() as u64 + b.content()?.numerator().bits()) as i64 / 2,
        )?;
        let gamma = self.split(&self.order.short_denominator(in_extension.value(), &weight)?, b.field())?;
        let ([x, y], divisor) = (self.multiply(&self.multiply(&beta, &gamma)?, &gamma)?, self.norm(&gamma)?);
        let shrunk = [(x / &divisor)?, (y / &divisor)?];
        let size = |solution: &Pair| solution[0].value().bits() + solution[1].value().bits();
        Ok(if size(&shrunk) < size(&beta) { shrunk } else { beta })
    }
}
