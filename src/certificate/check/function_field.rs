//! The checker for function fields. It uses arithmetic, resultants and Hensel's lemma, and computes
//! no place.

use super::forms::Characteristic;
use super::{Checked, is_non_residue, verdict};
use crate::certificate::format::chart::{Chart, View};
use crate::certificate::format::statement::{Assertion, Factor, FieldKeys, Pair};
use crate::certificate::{Verdict, Witness, require};
use crate::error::{Error, Result};
use crate::function_field::{Bivariate, Element, Notation};
use crate::gather::TryVec;
use crate::pari::{Extension, FqPoly, Irreducible};
use crate::syntax::check_load;
use crate::{FunctionField, limits};

impl Checked for FunctionField {
    fn rebuild(keys: &FieldKeys, texts: &str) -> Result<Self> {
        require(keys.named.is_none(), "only a number field has named generators")?;
        let mut builder = FunctionField::builder(keys.q.as_deref().unwrap_or_default())
            .variable_from(texts)
            .proven_primes(true)
            .printed();
        if let Some(modulus) = &keys.modulus {
            builder = builder.modulus(modulus);
        }
        if let Some(equation) = &keys.field {
            builder = builder.equation(equation);
        }
        builder.build()
    }

    fn verdict(&self, keys: &FieldKeys, claim: &Assertion<Element>) -> Result<Verdict> {
        let mut field = match self.notation().generator {
            None => format!("the rational function field over F_{}", self.q()),
            Some(_) => format!("the function field of {} over F_{}", self.equation(), self.q()),
        };
        let modulus = keys.modulus.as_ref().and(self.notation().print_modulus());
        field.extend(modulus.map(|modulus| format!(", with modulus {modulus}")));
        verdict(claim, field, |a| Ok(a.to_string()))
    }

    fn check_witness(a: &Element, witness: &Witness) -> Result<()> {
        match witness {
            Witness::Nonzero {} => Ok(()),
            Witness::NonSquareResidue { chart, prime, factor } => {
                LocalFactor::new(a, *chart, prime, factor, 1)?.check_non_square()
            }
            Witness::OddValuation { chart, prime, factor, precision } => {
                LocalFactor::new(a, *chart, prime, factor, *precision as usize)?.check_odd_valuation()
            }
            _ => require(false, "the witness is for a number field"),
        }
    }

    fn characteristic(a: &Element, at: &Factor, pair: Option<&Pair>) -> Result<Characteristic> {
        let (Some(chart), None) = (at.chart, &at.scale) else {
            return Err(Error::InvalidCertificate("the witness is for a number field".into()));
        };
        LocalFactor::new(a, chart, &at.prime, &at.factor, at.precision as usize)?.characteristic(pair)
    }
}

/// An element over a true local factor, known to some digits.
struct LocalFactor {
    prime: Irreducible,
    factor: Bivariate,
    element: Bivariate,
    notation: Notation,
    digits: usize,
}

impl LocalFactor {
    /// Hensel's lemma, as for number fields.
    fn new(a: &Element, chart: Chart, prime: &str, factor: &str, precision: usize) -> Result<Self> {
        let View { curve, element, notation } = chart.view(a)?;
        let (prime, factor) = (notation.read(prime)?, notation.read(factor)?);
        let prime = if prime.degree() == Some(0) { prime.coefficient(0)?.as_irreducible()? } else { None };
        let prime = prime.ok_or_else(|| Error::InvalidCertificate("the witness' prime is not irreducible".into()))?;
        require(factor.degree() > Some(0) && factor.leading_coefficient()?.is_one(), "the factor is not monic")?;
        check_load(precision as f64 * prime.len() as f64 / (4 * limits::BASE_DEGREE) as f64)?;

        let modulus = prime.pow(precision)?;
        let (cofactor, remainder) = curve.monic.div_rem(&factor, Some(&modulus))?;
        require(remainder.is_zero(), "the factor does not divide the polynomial to that precision")?;
        let norm = |polynomial: &Bivariate| polynomial.div_rem(&factor, Some(&modulus))?.1.norm_modulo(&factor);
        let lost = valuation(&norm(&cofactor)?, &prime)?;
        require(lost < precision.div_ceil(2), "the precision is too low for Hensel's lemma")?;
        Ok(Self {
            element: element.div_rem(&factor, Some(&modulus))?.1,
            prime,
            factor,
            notation,
            digits: precision - lost,
        })
    }

    fn norm(&self) -> Result<FqPoly> {
        self.element.norm_modulo(&self.factor)
    }

    fn characteristic(&self, pair: Option<&Pair>) -> Result<Characteristic> {
        let (modulus, residues) = (self.prime.pow(self.digits)?, Extension::new(&self.prime)?);
        let reduce = |polynomial: &Bivariate| Ok::<_, Error>(polynomial.div_rem(&self.factor, Some(&modulus))?.1);
        let mut row = self.element.clone();
        if let Some(pair) = pair {
            let multiplier = reduce(&self.notation.read(&pair.multiplier)?)?;
            row = reduce(&row.mul(&multiplier)?.mul(&multiplier)?)?;
        }
        let (degree, generator, mut matrix) = (self.factor.degree().unwrap_or(0), self.notation.read("y")?, Vec::new());
        for _ in 0..degree {
            matrix.push((0..degree).map(|index| row.coefficient(index)).try_vec()?);
            row = reduce(&row.mul(&generator)?)?;
        }
        let leading_digit = |coefficient: &FqPoly| {
            let (valuation, unit) = coefficient.remove(&self.prime)?;
            Ok((valuation, residues.reduce(&unit)?))
        };
        let polynomial = characteristic_polynomial(&matrix, &modulus)?;
        let coefficients = polynomial.iter().map(|value| (!value.is_zero()).then(|| leading_digit(value)).transpose());
        let (coefficients, digits) = (coefficients.try_vec()?, self.digits as u64);
        Ok(Characteristic { coefficients, digits, residue_field: residues.field().clone() })
    }

    /// The norm of a square is a square.
    fn check_non_square(&self) -> Result<()> {
        let residue = Extension::new(&self.prime)?.reduce(&self.norm()?)?;
        require(is_non_residue(&residue)?, "the residue is a square")
    }

    /// Where -1 is not a square, a sum of two squares has even valuation; so has its norm.
    fn check_odd_valuation(&self) -> Result<()> {
        require(
            !Extension::new(&self.prime)?.field().minus_one_is_square_in_degree(1),
            "-1 is a square modulo the prime",
        )?;
        let exponent = valuation(&self.norm()?, &self.prime)?;
        require(exponent < self.digits, "the precision is too low to know the local norm")?;
        require(exponent % 2 == 1, "the local norm has even valuation")
    }
}

/// By Berkowitz' method, which never divides. The leading coefficient comes first.
fn characteristic_polynomial(matrix: &[Vec<FqPoly>], modulus: &FqPoly) -> Result<Vec<FqPoly>> {
    let field = modulus.field();
    let dot =
        |u: &[FqPoly], v: &[FqPoly]| FqPoly::sum_of_products(field, &u.iter().zip(v).collect::<Vec<_>>())?.rem(modulus);
    let mut polynomial = vec![FqPoly::one(field)?];
    for (size, row) in matrix.iter().enumerate() {
        let mut column: Vec<FqPoly> = matrix[..size].iter().map(|above| above[size].clone()).collect();
        // The first column of the Toeplitz matrix that extends the polynomial by one row, bottom first.
        let mut terms = vec![row[size].neg()?, FqPoly::one(field)?];
        for _ in 0..size {
            terms.insert(0, dot(row, &column)?.neg()?);
            column = matrix[..size].iter().map(|above| dot(above, &column)).collect::<Result<_, _>>()?;
        }
        polynomial = (0..terms.len()).rev().map(|start| dot(&terms[start..], &polynomial)).collect::<Result<_, _>>()?;
    }
    Ok(polynomial)
}

fn valuation(polynomial: &FqPoly, prime: &FqPoly) -> Result<usize> {
    if polynomial.is_zero() { Ok(usize::MAX) } else { Ok(polynomial.remove(prime)?.0 as usize) }
}
