//! The checker for function fields. It uses arithmetic, resultants and Hensel's lemma, and computes
//! no place.

use super::chart::{Chart, View};
use super::{Certificate, Witness, require};
use crate::error::Result;
use crate::function_field::{Bivariate, Element};
use crate::pari::{Extension, FqPoly};
use crate::syntax::check_load;
use crate::{FunctionField, limits};

pub fn check(certificate: &Certificate) -> Result<()> {
    require(certificate.named.is_none(), "only a number field has named generators")?;
    let texts = format!("{} {}", certificate.element, certificate.terms.join(" "));
    let mut builder = FunctionField::builder(certificate.q.as_deref().unwrap_or_default())
        .variable_from(&texts)
        .proven_primes(true)
        .printed();
    if let Some(modulus) = &certificate.modulus {
        builder = builder.modulus(modulus);
    }
    if let Some(equation) = &certificate.field {
        builder = builder.equation(equation);
    }
    let field = builder.build()?;
    let a = field.element(&certificate.element)?;
    let terms = certificate.terms.iter().map(|term| field.element(term)).collect::<Result<Vec<_>>>()?;
    require(!a.is_zero(), "the element is zero")?;
    require(
        crate::GlobalField::dot(a.field(), &terms, &terms)? == a,
        "the squares of the terms do not sum to the element",
    )?;
    match &certificate.witness {
        Witness::Nonzero {} => Ok(()),
        Witness::NonSquareResidue { chart, prime, factor } => {
            LocalFactor::new(&a, *chart, prime, factor, 1)?.check_non_square()
        }
        Witness::OddValuation { chart, prime, factor, precision } => {
            LocalFactor::new(&a, *chart, prime, factor, *precision as usize)?.check_odd_valuation()
        }
        _ => require(false, "the witness is for a number field"),
    }
}

/// The norm of the element from a true local factor, known to some digits.
struct LocalFactor {
    prime: FqPoly,
    norm: FqPoly,
    digits: usize,
}

impl LocalFactor {
    /// Hensel's lemma, as for number fields.
    fn new(a: &Element, chart: Chart, prime: &str, factor: &str, precision: usize) -> Result<Self> {
        let View { curve, element, notation } = chart.view(a)?;
        let (prime, factor) = (notation.read(prime)?, notation.read(factor)?);
        require(
            prime.degree() == Some(0) && prime.coefficient(0)?.is_irreducible()?,
            "the witness' prime is not irreducible",
        )?;
        require(factor.degree() > Some(0) && factor.leading_coefficient()?.is_one(), "the factor is not monic")?;
        let prime = prime.coefficient(0)?.monic()?;
        check_load(precision as f64 * prime.len() as f64 / (4 * limits::BASE_DEGREE) as f64)?;

        let modulus = prime.pow(precision)?;
        let (cofactor, remainder) = curve.monic.div_rem(&factor, Some(&modulus))?;
        require(remainder.is_zero(), "the factor does not divide the polynomial to that precision")?;
        let norm = |polynomial: &Bivariate| polynomial.div_rem(&factor, Some(&modulus))?.1.norm_modulo(&factor);
        let lost = valuation(&norm(&cofactor)?, &prime)?;
        require(lost < precision.div_ceil(2), "the precision is too low for Hensel's lemma")?;
        Ok(Self { norm: norm(&element)?, prime, digits: precision - lost })
    }

    /// The norm of a square is a square.
    fn check_non_square(&self) -> Result<()> {
        let residue = Extension::new(&self.prime)?.reduce(&self.norm)?;
        require(!residue.is_zero() && !residue.is_square()?, "the residue is a square")
    }

    /// Where -1 is not a square, a sum of two squares has even valuation; so has its norm.
    fn check_odd_valuation(&self) -> Result<()> {
        require(!Extension::new(&self.prime)?.field().integer(-1)?.is_square()?, "-1 is a square modulo the prime")?;
        let exponent = valuation(&self.norm, &self.prime)?;
        require(exponent < self.digits, "the precision is too low to know the local norm")?;
        require(exponent % 2 == 1, "the local norm has even valuation")
    }
}

fn valuation(polynomial: &FqPoly, prime: &FqPoly) -> Result<usize> {
    if polynomial.is_zero() { Ok(usize::MAX) } else { Ok(polynomial.remove(prime)?.0 as usize) }
}
