//! What Montes' method needs of its coefficients.

use crate::error::Result;
use crate::pari::{FiniteField, FqPoly};

/// Z or F_q[x] with a chosen prime p, seen through the polynomials over it.
pub trait LocalRing: Clone {
    type Poly: Clone;
    /// A power of p.
    type Power;

    fn residue_field(&self) -> &FiniteField;
    fn prime_power(&self, exponent: i64) -> Result<Self::Power>;

    fn degree(polynomial: &Self::Poly) -> Option<usize>;
    fn add(a: &Self::Poly, b: &Self::Poly) -> Result<Self::Poly>;
    fn sub(a: &Self::Poly, b: &Self::Poly) -> Result<Self::Poly>;
    fn mul(a: &Self::Poly, b: &Self::Poly) -> Result<Self::Poly>;
    /// The quotient and remainder by a monic polynomial, modulo a power of p if one is given.
    fn div_rem(a: &Self::Poly, monic: &Self::Poly, modulus: Option<&Self::Power>) -> Result<(Self::Poly, Self::Poly)>;
    /// Reduces the coefficients modulo a power of p.
    fn truncate(polynomial: &Self::Poly, modulus: &Self::Power) -> Result<Self::Poly>;

    /// The least valuation of a coefficient, unless all are zero.
    fn content_valuation(&self, polynomial: &Self::Poly) -> Result<Option<i64>>;
    /// Multiplies by p^exponent. If that is negative, the division must be exact.
    fn shift(&self, polynomial: &Self::Poly, exponent: i64) -> Result<Self::Poly>;
    /// The reduction modulo p.
    fn reduce(&self, polynomial: &Self::Poly) -> Result<FqPoly>;
    /// A polynomial with this reduction, of the same degree, and monic if that is.
    fn lift(&self, residue: &FqPoly) -> Result<Self::Poly>;
}
