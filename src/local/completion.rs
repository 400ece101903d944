//! One completion: valuations and leading terms, from an approximate local factor.

use super::valuation::Valuation;
use super::{LeadingTerm, LocalRing};
use crate::cache::lock;
use crate::error::{Error, Result};
use crate::pari::FqPoly;
use std::sync::{Arc, Mutex};

/// The accuracy of a factor that is the defining polynomial itself.
const EXACT: i64 = i64::MAX;

/// The completion of a field at one place. Elements are nonzero polynomials in the generator θ, of
/// lower degree than the field.
pub struct Completion<R: LocalRing> {
    polynomial: R::Poly,
    valuation: Arc<Valuation<R>>,
    best: Mutex<Approximation<R>>,
}

/// A monic φ near the local factor.
#[derive(Clone)]
struct Approximation<R: LocalRing> {
    factor: R::Poly,
    /// A lower bound on the valuation of φ(θ).
    accuracy: i64,
}

impl<R: LocalRing> Completion<R> {
    pub(super) fn new(polynomial: &R::Poly, valuation: Arc<Valuation<R>>, key: R::Poly) -> Self {
        let best = if R::degree(&key) == R::degree(polynomial) {
            Approximation { factor: polynomial.clone(), accuracy: EXACT }
        } else {
            Approximation { factor: key, accuracy: valuation.key_value() + 1 }
        };
        Self { polynomial: polynomial.clone(), valuation, best: Mutex::new(best) }
    }

    pub fn ring(&self) -> &R {
        &self.valuation.ring
    }

    pub fn ramification_index(&self) -> usize {
        self.valuation.ramification_index as usize
    }

    pub fn residue_degree(&self) -> usize {
        self.valuation.residue_degree
    }

    /// The local degree e·f.
    pub fn degree(&self) -> usize {
        self.ramification_index() * self.residue_degree()
    }

    /// The irreducible polynomial of which the local factor is a power modulo p.
    pub fn factor_modulo_prime(&self) -> &FqPoly {
        self.valuation.first_factor()
    }

    /// The least k such that p^k has at least this valuation.
    fn digits(&self, valuation: i64) -> i64 {
        -(-valuation).div_euclid(self.valuation.ramification_index)
    }

    /// A k such that p^k times any integer of the completion is a polynomial in θ with integral
    /// coefficients.
    pub fn denominator_bound(&self) -> i64 {
        self.digits(self.valuation.key_value())
    }

    pub fn valuation(&self, element: &R::Poly) -> Result<i64> {
        Ok(self.approximate(element)?.1)
    }

    pub fn leading_term(&self, element: &R::Poly) -> Result<LeadingTerm> {
        let (reduced, valuation) = self.approximate(element)?;
        Ok(LeadingTerm { valuation, unit: self.valuation.residue(&reduced, valuation)? })
    }

    /// The leading term of p.
    pub fn leading_term_of_prime(&self) -> Result<LeadingTerm> {
        let ring = self.ring();
        self.leading_term(&ring.shift(&ring.lift(&FqPoly::one(ring.residue_field())?)?, 1)?)
    }

    /// A polynomial and a k such that the polynomial divided by p^k has this leading term.
    pub fn lift(&self, term: &LeadingTerm) -> Result<(R::Poly, i64)> {
        let shift = self.digits(self.valuation.key_value() - term.valuation).max(0);
        let integral = if shift == 0 { term.clone() } else { term.mul(&self.leading_term_of_prime()?.pow(shift)?)? };
        Ok((self.valuation.lift(&integral)?, shift))
    }

    /// A basis of the completion over the base, in which no sum has more valuation than its terms.
    pub fn orthogonal_basis(&self) -> Result<Vec<R::Poly>> {
        self.valuation.orthogonal_basis()
    }

    /// The local factor of the defining polynomial, reduced modulo p^precision.
    pub fn factor(&self, precision: i64) -> Result<R::Poly> {
        // The error has degree below e·f, so its valuation exceeds that of its content by at most `key_value`.
        let accuracy = precision * self.valuation.ramification_index + self.valuation.key_value();
        R::truncate(&self.approximation(accuracy)?.factor, &self.ring().prime_power(precision)?)
    }

    /// A polynomial of degree below e·f with the same leading term as `element`, and its valuation.
    fn approximate(&self, element: &R::Poly) -> Result<(R::Poly, i64)> {
        let local_degree = Some(self.degree());
        if R::degree(element) < local_degree {
            return Ok((element.clone(), self.valuation.value(element)?.ok_or(Error::Zero)?));
        }
        let content = self.ring().content_valuation(element)?.ok_or(Error::Zero)?;
        let primitive = self.ring().shift(element, -content)?;
        let mut accuracy = self.valuation.key_value() + 1;
        loop {
            // The remainder differs from the element by multiples of φ(θ) and of the modulus.
            let modulus = self.ring().prime_power(self.digits(accuracy))?;
            let remainder = R::div_rem(&primitive, &self.approximation(accuracy)?.factor, Some(&modulus))?.1;
            if let Some(value) = self.valuation.value(&remainder)?.filter(|&value| value < accuracy) {
                return Ok((
                    self.ring().shift(&remainder, content)?,
                    value + content * self.valuation.ramification_index,
                ));
            }
            accuracy = 2 * accuracy + 2;
        }
    }

    fn approximation(&self, accuracy: i64) -> Result<Approximation<R>> {
        let known = lock(&self.best).clone();
        if known.accuracy >= accuracy {
            return Ok(known);
        }
        let improved = self.improve(known, accuracy)?;
        let mut best = lock(&self.best);
        if best.accuracy < improved.accuracy {
            *best = improved.clone();
        }
        Ok(improved)
    }

    /// Single-factor lifting. If the defining polynomial is a₀ + a₁φ + ..., then φ(θ) has valuation
    /// v(a₀) - v(a₁), and φ + a₀/a₁ is about twice as good. The accuracy is measured afresh in each
    /// round, so the result does not rest on the rate of convergence.
    fn improve(&self, start: Approximation<R>, wanted: i64) -> Result<Approximation<R>> {
        let (ring, e) = (self.ring(), self.valuation.ramification_index);
        let mut factor = start.factor;
        let slope = R::div_rem(&R::div_rem(&self.polynomial, &factor, None)?.0, &factor, None)?.1;
        let slope = self.leading_term(&slope)?;
        // 1/a₁ is kept as `inverse / p^shift`, and improved by Newton's iteration as φ is.
        let (mut inverse, shift) = self.lift(&slope.pow(-1)?)?;
        let one = ring.shift(&ring.lift(&FqPoly::one(ring.residue_field())?)?, shift)?;
        let two = R::add(&one, &one)?;
        let mut aim = start.accuracy;
        for round in 0.. {
            aim = wanted.min(2 * aim + 2);
            let precision = self.digits(aim + slope.valuation) + 2 * shift + 1;
            let modulus = ring.prime_power(precision)?;
            let product =
                |a: &R::Poly, b: &R::Poly| Ok::<_, Error>(R::div_rem(&R::mul(a, b)?, &factor, Some(&modulus))?.1);
            let (quotient, a0) = R::div_rem(&self.polynomial, &factor, Some(&modulus))?;
            let accuracy = self.valuation.value(&a0)?.unwrap_or(i64::MAX).min(precision * e) - slope.valuation;
            if accuracy >= wanted {
                return Ok(Approximation { factor, accuracy });
            }
            if accuracy <= self.valuation.key_value() || round > 200 {
                break;
            }
            let a1 = R::div_rem(&quotient, &factor, Some(&modulus))?.1;
            inverse = ring.shift(&product(&inverse, &R::sub(&two, &product(&a1, &inverse)?)?)?, -shift)?;
            factor = R::add(&factor, &ring.shift(&product(&a0, &inverse)?, -shift)?)?;
        }
        Err(Error::internal("a local factor did not converge"))
    }
}
