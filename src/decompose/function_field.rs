//! Sums of squares in a function field.

use crate::Length;
use crate::algorithms::questions::FieldQuestions;
use crate::error::{Error, Result};
use crate::function_field::{Bivariate, Curve, Element, Fraction, FunctionField};
use crate::pari::{Extension, Fq, FqPoly};

/// The terms for an element of exactly this length.
pub fn terms(a: &Element, count: usize) -> Result<Vec<Element>> {
    let field = a.field();
    let minus_one = field.element(-1)?;
    let found = match count {
        1 => a.terms_among(&[], 1)?,
        2 if field.has_square_root_of_minus_one()? => {
            minus_one.terms_among(&[], 1)?.map(|root| a.terms_from_minus_one(&root)).transpose()?
        }
        2 => two_squares(a)?,
        _ => {
            let constants = constant_as_two_squares(&field.finite_field().integer(-1)?)?;
            Some(a.terms_from_minus_one(
                &constants.into_iter().map(|constant| field.embed(constant)).collect::<Result<Vec<_>>>()?,
            )?)
        }
    };
    found.ok_or_else(|| Error::Unsupported {
        message: "the length is 2, but finding the two squares is not supported in this function field".into(),
        length: Some(Length::Two),
    })
}

/// For when -1 is not a square. Complete if the equation is linear in one variable.
fn two_squares(a: &Element) -> Result<Option<Vec<Element>>> {
    let (field, curve) = (a.field(), a.field().curve());
    if field.degree() > 1 && curve.polynomial.base_degree() == 1 {
        let exchanged = Curve::new(&curve.polynomial.transpose()?)?;
        let terms = rational_two_squares(&curve.exchange(a.value(), &exchanged)?)?;
        return terms
            .map(|terms| terms.iter().map(|term| Ok(field.wrap(exchanged.exchange(term, curve)?))).collect())
            .transpose();
    }
    // An element of F_q(x) times a square. In odd degree, the norm is the only candidate.
    let content =
        a.value().numerator.common_factor(&FqPoly::zero(field.finite_field())?)?.mul(&a.value().denominator)?;
    let content = field.embed(content)?;
    for candidate in [(-&content)?, content, field.element(-1)?, a.norm()?] {
        if let Some(root) = (a / &candidate)?.nth_root(2)?
            && let Some(terms) = rational_two_squares(candidate.value())?
        {
            return terms.into_iter().map(|term| &root * field.wrap(term)).collect::<Result<_>>().map(Some);
        }
    }
    a.terms_among(&small_elements(field)?, 2)
}

fn small_elements(field: &FunctionField) -> Result<Vec<Element>> {
    let constants = field.finite_field();
    let (x, y) = (
        field.embed(FqPoly::variable(constants)?)?,
        field.wrap(field.curve().evaluate(&Bivariate::variable(constants)?)?),
    );
    [field.element(1), field.element(2), &x + 1, &x - 1, &y + 1, &y - 1, &x * &y, Ok(x), Ok(y)].into_iter().collect()
}

/// Two squares in F_q(x), by multiplying Gaussian primes, unless a prime of odd degree forbids it.
fn rational_two_squares(a: &Fraction) -> Result<Option<[Fraction; 2]>> {
    let polynomial = a.numerator.coefficient(0)?.mul(&a.denominator)?;
    let (mut real, mut imaginary) = (FqPoly::one(polynomial.field())?, FqPoly::zero(polynomial.field())?);
    let mut multiply = |[x, y]: [FqPoly; 2]| {
        (real, imaginary) = (real.mul(&x)?.sub(&imaginary.mul(&y)?)?, real.mul(&y)?.add(&imaginary.mul(&x)?)?);
        Ok::<_, Error>(())
    };
    let mut constant = polynomial.leading_coefficient()?;
    for (prime, exponent) in polynomial.factor()? {
        multiply([prime.pow(exponent / 2)?, FqPoly::zero(prime.field())?])?;
        if exponent % 2 == 1 {
            let Some([x, y]) = prime_as_two_squares(&prime)? else { return Ok(None) };
            constant = constant.mul(&x.mul(&x)?.add(&y.mul(&y)?)?.leading_coefficient()?.inverse()?)?;
            multiply([x, y])?;
        }
    }
    multiply(constant_as_two_squares(&constant)?)?;
    Ok(Some([
        Fraction::new(Bivariate::constant(real), &a.denominator)?,
        Fraction::new(Bivariate::constant(imaginary), &a.denominator)?,
    ]))
}

/// x and y with x² + y² a constant times the prime: Euclid's algorithm on the prime and a square
/// root of -1, stopped half way (Cornacchia).
fn prime_as_two_squares(prime: &FqPoly) -> Result<Option<[FqPoly; 2]>> {
    let residues = Extension::new(prime)?;
    let Some(root) = residues.field().integer(-1)?.root(2)? else { return Ok(None) };
    let (mut previous, mut current) =
        ([prime.clone(), FqPoly::zero(prime.field())?], [residues.lift(&root)?, FqPoly::one(prime.field())?]);
    while 2 * (current[0].len() - 1) >= prime.len() {
        let (quotient, remainder) = previous[0].div_rem(&current[0])?;
        let next = [remainder, previous[1].sub(&quotient.mul(&current[1])?)?];
        previous = std::mem::replace(&mut current, next);
    }
    Ok(Some(current))
}

/// About every second t leaves a square.
fn constant_as_two_squares(constant: &Fq) -> Result<[FqPoly; 2]> {
    for index in 0.. {
        let term = constant.field().nth_element(index)?;
        if let Some(root) = constant.add(&term.mul(&term)?.neg()?)?.root(2)? {
            return Ok([root.as_polynomial().clone(), term.as_polynomial().clone()]);
        }
    }
    Err(Error::internal("a constant is not a sum of two squares"))
}
