//! Irreducibility and the constant field. The elements algebraic over F_q form a field exactly
//! when the polynomial is irreducible.

use super::Curve;
use crate::error::{Error, Result};
use crate::function_field::places::lifting::{GoodPrime, Truncation};
use crate::function_field::{Bivariate, Fraction, MonicPrimes};
use crate::gather::TryVec;
use crate::pari::{Extension, Fq, FqPoly, Irreducible, Random};
use num_integer::gcd;

/// Good primes to look at before turning to linear algebra.
const PATTERNS_TO_TRY: usize = 6;

/// The full constant field F_q(γ).
pub struct Constants {
    extension: Extension,
    /// The powers of γ below its degree.
    pub powers: Vec<Fraction>,
}

pub enum Structure {
    Field(Constants),
    /// A proper factor, as a polynomial in x and θ.
    Reducible(Bivariate),
}

impl Constants {
    fn base(curve: &Curve) -> Result<Structure> {
        let one = Fraction::integral(Bivariate::one(curve.field())?)?;
        Ok(Structure::Field(Self {
            extension: Extension::new(&Irreducible::variable(curve.field())?)?,
            powers: vec![one],
        }))
    }

    /// The constant κ with a = κ·b, if there is one. Neither may be zero.
    pub fn ratio(&self, curve: &Curve, a: &Fraction, b: &Fraction) -> Result<Option<Fq>> {
        let mut fractions = self.powers.iter().map(|power| curve.mul(power, b)).try_vec()?;
        fractions.push(a.neg()?);
        let relations = Bivariate::relations(curve.field(), &Fraction::common_numerators(&fractions)?)?;
        let Some([weights @ .., last]) = relations.first().map(Vec::as_slice) else { return Ok(None) };
        Ok(self.extension.reduce(&FqPoly::new(curve.field(), weights)?.scale(&last.inverse()?)?).map(Some)?)
    }

    /// A constant as an element of the function field.
    pub fn embed(&self, curve: &Curve, constant: &Fq) -> Result<Fraction> {
        let mut sum = Fraction::integral(Bivariate::new(curve.field(), Vec::new()))?;
        for (weight, power) in self.extension.lift(constant)?.coefficients()?.iter().zip(&self.powers) {
            sum = sum.add(&Fraction::new(power.numerator.scale(weight.as_polynomial())?, &power.denominator)?)?;
        }
        Ok(sum)
    }
}

/// Decides the structure of a curve whose polynomial has a nonzero derivative in y.
pub fn analyse(curve: &Curve) -> Result<Structure> {
    if curve.degree() == 1 {
        return Constants::base(curve);
    }
    if let Some(repeated) = repeated_factor(curve)? {
        return Ok(Structure::Reducible(repeated));
    }
    if patterns_show_absolute_irreducibility(curve)? {
        return Constants::base(curve);
    }
    let prime = curve.good_prime(0)?;
    let mut random = Random::new(0);
    let mut spare = 4;
    loop {
        let basis =
            Truncation::for_poles(curve, &prime, 0, spare)?.recognise_multiples(&Bivariate::one(curve.field())?, 0)?;
        if basis.len() == 1 {
            return Constants::base(curve);
        }
        if let Some(structure) = examine(curve, &basis, &mut random)? {
            return Ok(structure);
        }
        spare *= 2;
    }
}

/// A common factor with the derivative. One good prime shows that there is none.
fn repeated_factor(curve: &Curve) -> Result<Option<Bivariate>> {
    let mut primes = MonicPrimes::all(curve.field())?;
    for _ in 0..PATTERNS_TO_TRY {
        if GoodPrime::reduction_if_good(curve, &primes.next_prime()?)?.is_some() {
            return Ok(None);
        }
    }
    curve.derivative.common_factor_with(&curve.monic)
}

/// The degree of a factor is a sum of local degrees at every prime, and the degree of the constant
/// field divides that of every place.
fn patterns_show_absolute_irreducibility(curve: &Curve) -> Result<bool> {
    let degree = curve.degree();
    let (mut is_possible, mut common_degree) = (vec![true; degree], 0);
    for index in 0..PATTERNS_TO_TRY {
        let prime = curve.good_prime(index)?;
        let mut is_sum: Vec<bool> = (0..degree).map(|total| total == 0).collect();
        for local_degree in prime.factors.iter().map(|factor| factor.len() - 1) {
            (local_degree..degree).rev().for_each(|total| is_sum[total] |= is_sum[total - local_degree]);
            common_degree = gcd(common_degree, (local_degree * prime.ring.degree()) as u64);
        }
        is_possible.iter_mut().zip(is_sum).for_each(|(is_possible, is_sum)| *is_possible &= is_sum);
        if common_degree == 1 && !is_possible[1..].contains(&true) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Takes random elements γ = w/F'(θ) of a space that holds all the constants, until one generates
/// a field of that dimension or gives a zero divisor. `None` if one is not a constant at all.
fn examine(curve: &Curve, basis: &[Bivariate], random: &mut Random) -> Result<Option<Structure>> {
    let field = curve.field();
    loop {
        let weights = basis.iter().map(|_| field.random_element(random)).collect::<Result<Vec<_>, _>>()?;
        // F' is a unit even if F is reducible, as F is squarefree.
        let gamma = curve.over_derivative(&Bivariate::linear_combination(field, &weights, basis)?)?;
        let mut powers = vec![Fraction::integral(Bivariate::one(field)?)?];
        for previous in 0..basis.len() {
            powers.push(curve.mul(&powers[previous], &gamma)?);
        }
        let numerators = Fraction::common_numerators(&powers)?;
        let relations = Bivariate::relations(field, &numerators)?;
        let minimal = relations
            .iter()
            .try_fold(FqPoly::zero(field)?, |common, relation| common.gcd(&FqPoly::new(field, relation)?))?;
        match &minimal.factor()?[..] {
            [] => return Ok(None),
            [(minimal, 1)] if minimal.degree() == Some(basis.len()) => {
                powers.pop();
                return Ok(Some(Structure::Field(Constants { extension: Extension::new(minimal)?, powers })));
            }
            [(_, 1)] => {}
            [(factor, _), ..] => {
                let zero_divisor = Bivariate::linear_combination(field, &factor.coefficients()?, &numerators)?;
                let factor = zero_divisor
                    .common_factor_with(&curve.monic)?
                    .ok_or_else(|| Error::internal("a zero divisor is a unit"))?;
                return Ok(Some(Structure::Reducible(factor)));
            }
        }
    }
}
