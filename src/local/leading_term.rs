//! Squares and Hilbert symbols where the residue characteristic is odd.

use crate::Sign;
use crate::error::Result;
use crate::pari::Fq;

/// A nonzero element of a local field as `unit · π^valuation`, up to terms of higher valuation.
/// Each completion has one fixed π, so leading terms multiply.
#[derive(Clone)]
pub struct LeadingTerm {
    pub valuation: i64,
    pub unit: Fq,
}

impl LeadingTerm {
    pub fn mul(&self, other: &Self) -> Result<Self> {
        Ok(Self { valuation: self.valuation + other.valuation, unit: self.unit.mul(&other.unit)? })
    }

    pub fn pow(&self, exponent: i64) -> Result<Self> {
        Ok(Self { valuation: self.valuation * exponent, unit: self.unit.pow(exponent)? })
    }

    pub fn has_odd_valuation(&self) -> bool {
        self.valuation % 2 != 0
    }

    /// In odd residue characteristic, Hensel's lemma leaves only the leading term to test.
    pub fn is_square(&self) -> Result<bool> {
        Ok(!self.has_odd_valuation() && self.unit.is_square()?)
    }

    /// The Hilbert symbol in odd residue characteristic: the quadratic character of
    /// (-1)^(v(a)v(b)) · a^v(b) / b^v(a) (Serre, *Local Fields*, chapter XIV).
    pub fn tame_symbol(&self, other: &Self) -> Result<Sign> {
        let is_square = match (self.has_odd_valuation(), other.has_odd_valuation()) {
            (false, false) => true,
            (false, true) => self.unit.is_square()?,
            (true, false) => other.unit.is_square()?,
            (true, true) => self.unit.mul(&other.unit)?.neg()?.is_square()?,
        };
        Ok(Sign::minus_if(!is_square))
    }
}
