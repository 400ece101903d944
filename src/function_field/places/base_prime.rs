//! The primes of F_q[x].

use crate::error::Result;
use crate::function_field::Bivariate;
use crate::local::LocalRing;
use crate::pari::{Extension, FiniteField, FqPoly, Irreducible};
use std::sync::Arc;

/// F_q[x] with a chosen monic irreducible polynomial, for Montes' method.
#[derive(Clone)]
pub struct BasePrime {
    pub prime: Irreducible,
    residues: Arc<Extension>,
}

impl BasePrime {
    pub fn new(prime: &Irreducible) -> Result<Self> {
        Ok(Self { prime: prime.clone(), residues: Arc::new(Extension::new(prime)?) })
    }

    pub fn degree(&self) -> usize {
        self.prime.len() - 1
    }
}

impl LocalRing for BasePrime {
    type Poly = Bivariate;
    type Power = FqPoly;

    fn residue_field(&self) -> &FiniteField {
        self.residues.field()
    }

    fn prime_power(&self, exponent: i64) -> Result<FqPoly> {
        Ok(self.prime.pow(exponent.unsigned_abs() as usize)?)
    }

    fn degree(polynomial: &Bivariate) -> Option<usize> {
        polynomial.degree()
    }

    fn add(a: &Bivariate, b: &Bivariate) -> Result<Bivariate> {
        a.add(b)
    }

    fn sub(a: &Bivariate, b: &Bivariate) -> Result<Bivariate> {
        a.sub(b)
    }

    fn mul(a: &Bivariate, b: &Bivariate) -> Result<Bivariate> {
        a.mul(b)
    }

    fn div_rem(a: &Bivariate, monic: &Bivariate, modulus: Option<&FqPoly>) -> Result<(Bivariate, Bivariate)> {
        a.div_rem(monic, modulus)
    }

    fn truncate(polynomial: &Bivariate, modulus: &FqPoly) -> Result<Bivariate> {
        polynomial.modulo(modulus)
    }

    fn content_valuation(&self, polynomial: &Bivariate) -> Result<Option<i64>> {
        let mut least = None;
        for coefficient in polynomial.coefficients().iter().filter(|coefficient| !coefficient.is_zero()) {
            least = least.into_iter().chain([coefficient.remove(&self.prime)?.0 as i64]).min();
            if least == Some(0) {
                break;
            }
        }
        Ok(least)
    }

    fn shift(&self, polynomial: &Bivariate, exponent: i64) -> Result<Bivariate> {
        match exponent {
            0 => Ok(polynomial.clone()),
            1.. => polynomial.scale(&self.prime_power(exponent)?),
            _ => polynomial.divide_exactly(&self.prime_power(-exponent)?),
        }
    }

    fn reduce(&self, polynomial: &Bivariate) -> Result<FqPoly> {
        let residues = polynomial.coefficients().iter().map(|coefficient| self.residues.reduce(coefficient));
        Ok(FqPoly::new(self.residue_field(), &residues.collect::<Result<Vec<_>, _>>()?)?)
    }

    fn lift(&self, residue: &FqPoly) -> Result<Bivariate> {
        let lifts = residue
            .coefficients()?
            .iter()
            .map(|coefficient| self.residues.lift(coefficient))
            .collect::<Result<_, _>>()?;
        Ok(Bivariate::new(self.prime.field(), lifts))
    }
}

/// In a larger field a coefficient takes only this many values. A whole family, such as x³ + c, can be
/// reducible or useless, and the walk has to get past it.
const MAX_COEFFICIENTS: u64 = 1 << 12;

/// Walks the monic irreducible polynomials by degree, then by coefficients from the top.
#[derive(Clone)]
pub struct MonicPrimes {
    field: FiniteField,
    /// How many elements of the field may be coefficients.
    radix: u64,
    degree_step: usize,
    /// The coefficients of the next candidate, constant term first, by their numbers in the field.
    digits: Vec<u64>,
}

impl MonicPrimes {
    pub fn all(field: &FiniteField) -> Result<Self> {
        Ok(Self {
            field: field.clone(),
            radix: field.size()?.to_u64().unwrap_or(u64::MAX).min(MAX_COEFFICIENTS),
            degree_step: 1,
            digits: vec![0],
        })
    }

    /// Keeps to those with coefficients in the prime field, which can be written without g.
    pub fn over_prime_field(self) -> Self {
        Self { radix: self.field.characteristic().to_u64().unwrap_or(u64::MAX).min(self.radix), ..self }
    }

    pub fn of_odd_degree(self) -> Self {
        Self { degree_step: 2, ..self }
    }

    pub fn next_prime(&mut self) -> Result<Irreducible> {
        loop {
            let coefficients = self.digits.iter().chain([&1]).map(|&digit| self.field.nth_element(digit));
            let candidate = FqPoly::new(&self.field, &coefficients.collect::<Result<Vec<_>, _>>()?)?;
            let prime = candidate.as_irreducible()?;
            match self.digits.iter().position(|digit| digit + 1 < self.radix) {
                Some(place) => {
                    self.digits[..place].fill(0);
                    self.digits[place] += 1;
                }
                None => self.digits = vec![0; self.digits.len() + self.degree_step],
            }
            if let Some(prime) = prime {
                return Ok(prime);
            }
        }
    }
}
