//! Norms, inverses and common factors over F_q(x), by the subresultant algorithm (Cohen, *A Course
//! in Computational Algebraic Number Theory*, 3.3.7). PARI 2.15's generic resultant is wrong here.

use crate::error::{Error, Result};
use crate::function_field::Bivariate;
use crate::pari::FqPoly;

/// The end of the remainder sequence of a monic f and a nonzero a of lower degree.
struct Sequence {
    /// The last remainder of positive degree.
    last: Bivariate,
    /// The remainder after it, which is free of y.
    constant: FqPoly,
    /// A polynomial whose product with a is `constant` modulo f; zero if it was not asked for.
    cofactor: Bivariate,
    h: FqPoly,
    is_negated: bool,
}

/// q and r with lc(b)^(deg a - deg b + 1) · a = q·b + r.
fn pseudo_divide(a: &Bivariate, b: &Bivariate) -> Result<(Bivariate, Bivariate)> {
    let (leading, degree) = (b.leading_coefficient()?, b.degree().unwrap_or(0));
    let mut remainder = a.coefficients().to_vec();
    let mut quotient = Vec::new();
    while remainder.len() > degree
        && let Some(top) = remainder.pop()
    {
        let (start, negated) = (remainder.len() - degree, top.neg()?);
        for (power, coefficient) in remainder.iter_mut().enumerate() {
            let term = power.checked_sub(start).map(|index| (&negated, &b.coefficients()[index]));
            *coefficient = FqPoly::sum_of_products(
                a.field(),
                &[(&*coefficient, &leading)].into_iter().chain(term).collect::<Vec<_>>(),
            )?;
        }
        quotient.push(top);
    }
    quotient.reverse();
    Ok((Bivariate::new(a.field(), quotient).scale_variable(&leading)?, Bivariate::new(a.field(), remainder)))
}

fn run(monic: &Bivariate, element: &Bivariate, needs_cofactor: bool) -> Result<Sequence> {
    let field = monic.field();
    let zero = Bivariate::new(field, Vec::new());
    let (mut a, mut b) = (monic.clone(), element.clone());
    let (mut a_cofactor, mut b_cofactor) = (zero.clone(), if needs_cofactor { Bivariate::one(field)? } else { zero });
    let (mut g, mut h, mut is_negated) = (FqPoly::one(field)?, FqPoly::one(field)?, false);
    while let (Some(high), Some(low @ 1..)) = (a.degree(), b.degree()) {
        let drop = high
            .checked_sub(low)
            .filter(|&drop| drop > 0)
            .ok_or_else(|| Error::internal("an element is not reduced"))?;
        is_negated ^= high % 2 == 1 && low % 2 == 1;
        let (quotient, remainder) = pseudo_divide(&a, &b)?;
        let divisor = g.mul(&h.pow(drop)?)?;
        g = b.leading_coefficient()?;
        if needs_cofactor {
            let next =
                a_cofactor.scale(&g.pow(drop + 1)?)?.sub(&quotient.mul(&b_cofactor)?)?.divide_exactly(&divisor)?;
            a_cofactor = std::mem::replace(&mut b_cofactor, next);
        }
        a = std::mem::replace(&mut b, remainder.divide_exactly(&divisor)?);
        h = if drop == 1 { g.clone() } else { g.pow(drop)?.div(&h.pow(drop - 1)?)? };
    }
    Ok(Sequence { last: a, constant: b.coefficient(0)?, cofactor: b_cofactor, h, is_negated })
}

impl Bivariate {
    /// The product of the values at the roots of a monic polynomial.
    pub fn norm_modulo(&self, monic: &Self) -> Result<FqPoly> {
        let Sequence { last, constant, h, is_negated, .. } = run(monic, &self.rem(monic)?, false)?;
        let degree = last.degree().unwrap_or(1).max(1);
        let resultant = constant.pow(degree)?.div(&h.pow(degree - 1)?)?;
        if is_negated { Ok(resultant.neg()?) } else { Ok(resultant) }
    }

    /// A numerator and denominator of the inverse of a reduced polynomial, modulo an irreducible one.
    pub fn inverse_modulo(&self, irreducible: &Self) -> Result<(Self, FqPoly)> {
        let Sequence { constant, cofactor, .. } = run(irreducible, self, true)?;
        if constant.is_zero() { Err(Error::DivisionByZero) } else { Ok((cofactor, constant)) }
    }

    /// The greatest common divisor of a nonzero reduced polynomial and a monic one, unless it is 1.
    pub fn common_factor_with(&self, monic: &Self) -> Result<Option<Self>> {
        let Sequence { last, constant, .. } = run(monic, self, false)?;
        constant.is_zero().then(|| last.primitive_part()).transpose()
    }
}
