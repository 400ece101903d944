//! Two squares in F_q(x), where -1 is not a square.

use crate::error::{Error, Result};
use crate::function_field::{Bivariate, Element, Fraction};
use crate::pari::{Extension, Fq, FqPoly, Irreducible};

/// For an element of the base field F_q(x). `None` if it needs three squares there.
pub fn two_squares(a: &Element) -> Result<Option<[Element; 2]>> {
    let Fraction { numerator, denominator } = a.value();
    let Some([real, imaginary]) = polynomial_as_two_squares(&numerator.coefficient(0)?.mul(denominator)?)? else {
        return Ok(None);
    };
    let term = |part| Ok::<_, Error>(a.field().wrap(Fraction::new(Bivariate::constant(part), denominator)?));
    Ok(Some([term(real)?, term(imaginary)?]))
}

/// Multiplies Gaussian primes, unless a prime of odd degree forbids it.
fn polynomial_as_two_squares(polynomial: &FqPoly) -> Result<Option<[FqPoly; 2]>> {
    let (mut real, mut imaginary) = (FqPoly::one(polynomial.field())?, FqPoly::zero(polynomial.field())?);
    let mut multiply = |[x, y]: [FqPoly; 2]| {
        (real, imaginary) = (real.mul(&x)?.sub(&imaginary.mul(&y)?)?, real.mul(&y)?.add(&imaginary.mul(&x)?)?);
        Ok::<_, Error>(())
    };
    let (mut constant, one) = (polynomial.leading_coefficient()?, FqPoly::one(polynomial.field())?);
    for (prime, exponent) in polynomial.factor()? {
        multiply([prime.pow(exponent / 2)?, FqPoly::zero(prime.field())?])?;
        if exponent % 2 == 1 {
            let Some(root) = square_root_modulo(&one.neg()?, &prime)? else { return Ok(None) };
            // Cornacchia: x² + y² is a constant times the prime.
            let [x, y] = short_pair(&prime, root)?;
            constant = constant.mul(&x.mul(&x)?.add(&y.mul(&y)?)?.leading_coefficient()?.inverse()?)?;
            multiply([x, y])?;
        }
    }
    multiply(constant_as_two_squares(&constant)?)?;
    Ok(Some([real, imaginary]))
}

/// For a nonzero polynomial.
pub fn degree(polynomial: &FqPoly) -> usize {
    polynomial.degree().unwrap_or(0)
}

pub fn square_root_modulo(polynomial: &FqPoly, prime: &Irreducible) -> Result<Option<FqPoly>> {
    let residues = Extension::new(prime)?;
    Ok(residues.reduce(polynomial)?.root(2)?.map(|root| residues.lift(&root)).transpose()?)
}

/// A short pair (s, t) with s = root·t modulo the modulus: Euclid's algorithm, stopped once t outweighs s.
fn short_pair(modulus: &FqPoly, root: FqPoly) -> Result<[FqPoly; 2]> {
    let field = modulus.field();
    let (mut previous, mut current) = ([modulus.clone(), FqPoly::zero(field)?], [root, FqPoly::one(field)?]);
    while !current[0].is_zero() && degree(&current[0]) >= degree(&current[1]) {
        let (quotient, remainder) = previous[0].div_rem(&current[0])?;
        let next = [remainder, previous[1].sub(&quotient.mul(&current[1])?)?];
        previous = std::mem::replace(&mut current, next);
    }
    Ok(current)
}

/// About every second t leaves a square.
pub fn constant_as_two_squares(constant: &Fq) -> Result<[FqPoly; 2]> {
    for index in 0.. {
        let term = constant.field().nth_element(index)?;
        if let Some(root) = constant.add(&term.mul(&term)?.neg()?)?.root(2)? {
            return Ok([root.as_polynomial().clone(), term.as_polynomial().clone()]);
        }
    }
    Err(Error::internal("a constant is not a sum of two squares"))
}
