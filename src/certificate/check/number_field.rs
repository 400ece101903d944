//! The checker for number fields. It uses arithmetic, resultants and Hensel's lemma, and nothing
//! that decides a place, a sign, a square or a symbol for the length algorithms.

use super::forms::Characteristic;
use super::{Checked, is_non_residue, verdict};
use crate::certificate::format::named;
use crate::certificate::format::statement::{Assertion, Factor, FieldKeys, Pair};
use crate::certificate::{Verdict, Witness, require};
use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::number_field::integer_polynomial;
use crate::pari::{FiniteField, Int, Prime, QPoly, Rat, ZPoly};
use crate::rational::read_integer;
use crate::syntax::check_load;
use crate::{Element, NumberField, Rational, limits};

/// The variable of a witness' polynomials: scale times the generator.
pub const INTEGRAL_GENERATOR: &str = "t";

pub fn integer(text: &str) -> Result<Int> {
    read_integer(text.into(), "a number in the witness")
}

impl Checked for NumberField {
    fn rebuild(keys: &FieldKeys, _: &str) -> Result<Self> {
        require(keys.modulus.is_none(), "it has a modulus but no q")?;
        let field = keys.field.as_deref().map_or_else(Self::rationals, crate::number_field::printed_field)?;
        require(!field.is_named(), "its field is not one polynomial").map(|()| field)
    }

    fn verdict(&self, keys: &FieldKeys, claim: &Assertion<Element>) -> Result<Verdict> {
        if let Some(names) = &keys.named {
            let x = named::root(self, names, claim)?;
            return verdict(claim, x.field().to_string(), |a| Ok(named::translate(a, &x)?.to_string()));
        }
        let field = match self.variable() {
            None => "Q".into(),
            // An old certificate may be about a misread field, such as that of `x2 + 7`.
            Some(_) if self.degree() == 1 => format!("Q, the field of the linear {self}"),
            Some(_) => format!("the number field of {self}"),
        };
        verdict(claim, field, |a| Ok(a.to_string()))
    }

    fn as_given(&self, keys: &FieldKeys, claim: Assertion<Element>) -> Result<(Self, Assertion<Element>)> {
        let Some(names) = &keys.named else { return Ok((self.clone(), claim)) };
        let x = named::root(self, names, &claim)?;
        Ok((x.field().clone(), claim.map(&mut |a| named::translate(a, &x))?))
    }

    fn check_witness(a: &Element, witness: &Witness) -> Result<()> {
        let (f, value) = (a.field().polynomial(), a.in_users_variable()?);
        match witness {
            Witness::Nonzero {} => Ok(()),
            Witness::Negative { interval: [low, high] } => check_negative(
                &f.to_rational(),
                &value,
                &low.parse::<Rational>()?.to_rat()?,
                &high.parse::<Rational>()?.to_rat()?,
            ),
            Witness::NonSquare { prime, root } => {
                check_non_square(f, &times_square(&value)?, &proven_prime(prime)?, &integer(root)?)
            }
            Witness::NormDivisor { divisor } => check_norm_divisor(&a.norm()?.to_rat()?, &integer(divisor)?),
            Witness::LocalNorm { prime, scale, factor, precision } => {
                LocalFactor::new(f, &value, proven_prime(prime)?, scale, factor, *precision)?.check_norm()
            }
            Witness::NegativeIsSquare { scale, factor, precision, multiplier, shift } => {
                let multiplier = integer_polynomial(multiplier, INTEGRAL_GENERATOR)?;
                LocalFactor::new(f, &value, Prime::two(), scale, factor, *precision)?
                    .check_negative_is_square(&multiplier, (*shift).into())
            }
            _ => require(false, "the witness is for a function field"),
        }
    }

    fn characteristic(a: &Element, at: &Factor, pair: Option<&Pair>) -> Result<Characteristic> {
        let (None, Some(scale)) = (at.chart, &at.scale) else {
            return Err(Error::InvalidCertificate("the witness is for a function field".into()));
        };
        let (f, prime) = (a.field().polynomial(), proven_prime(&at.prime)?);
        LocalFactor::new(f, &a.in_users_variable()?, prime, scale, &at.factor, at.precision)?.characteristic(pair)
    }
}

pub fn proven_prime(text: &str) -> Result<Prime> {
    let number = integer(text)?;
    let prime = if number.bits() <= limits::PRIME_BITS { Prime::test(&number)? } else { None };
    match prime {
        Some(prime) if prime.passes_miller_rabin()? && prime.is_proven()? => Ok(prime),
        _ => Err(Error::InvalidCertificate("the witness' prime is not prime".into())),
    }
}

/// A nonzero polynomial times the square of its denominator.
pub fn times_square(polynomial: &QPoly) -> Result<ZPoly> {
    let (content, primitive) = polynomial.split_content()?;
    Ok(primitive.scale(&content.integer_in_square_class()?)?)
}

/// f has a root in the interval, and by the mean value theorem a is negative on all of it.
fn check_negative(f: &QPoly, a: &QPoly, low: &Rat, high: &Rat) -> Result<()> {
    let size = |end: &Rat| end.numerator().bits() + end.denominator().bits();
    check_load((size(low) + size(high)) as f64 * f.degree().unwrap_or(0) as f64 / limits::TOTAL_BITS as f64)?;
    require(
        low.compare(high).is_lt() && f.evaluate(low)?.sign() * f.evaluate(high)?.sign() < 0,
        "the polynomial does not change sign on the interval",
    )?;
    let reach = std::cmp::max_by(low.abs()?, high.abs()?, Rat::compare);
    let slopes =
        a.coefficients().enumerate().skip(1).map(|(power, coefficient)| coefficient.abs()?.mul(&(power as u64).into()));
    let slope = QPoly::new(&slopes.collect::<Result<Vec<_>, _>>()?)?.evaluate(&reach)?;
    require(
        a.evaluate(low)?.add(&slope.mul(&high.sub(low)?)?)?.sign() < 0,
        "the element is not shown to be negative on the interval",
    )
}

/// A simple root embeds the field in Q_p, where a non-residue is not a square.
fn check_non_square(f: &ZPoly, a: &ZPoly, prime: &Prime, root: &Int) -> Result<()> {
    let root = root.rem(prime)?;
    let at_root = |polynomial: &ZPoly| polynomial.evaluate(&root)?.rem(prime);
    require(
        at_root(f)?.is_zero() && !at_root(&f.derivative()?)?.is_zero(),
        "the root is not a simple root modulo the prime",
    )?;
    require(is_non_residue(&FiniteField::prime(prime).integer(at_root(a)?)?)?, "the residue is a square")
}

/// The norm of a sum of two squares is a sum of two rational squares.
fn check_norm_divisor(norm: &Rat, divisor: &Int) -> Result<()> {
    require(divisor.sign() > 0 && divisor.low_word() % 4 == 3, "the divisor is not 3 modulo 4")?;
    let (exponent, rest) = norm.integer_in_square_class()?.remove(divisor)?;
    require(
        exponent % 2 == 1 && rest.gcd(divisor)?.is_one(),
        "the norm is not an odd power of the divisor times something coprime to it",
    )
}

/// A polynomial that is known to be a true factor over Z_p, to some digits.
struct LocalFactor {
    prime: Prime,
    factor: ZPoly,
    digits: u64,
    /// The element, times a square, as a polynomial in t over Z.
    element: ZPoly,
}

impl LocalFactor {
    /// Hensel's lemma: if T = g·h modulo p^N, and the resultant of g and h has valuation d < N/2,
    /// then T has a monic factor that is g modulo p^(N - d).
    fn new(f: &ZPoly, a: &QPoly, prime: Prime, scale: &str, factor: &str, precision: u32) -> Result<Self> {
        let (scale, factor, precision) =
            (integer(scale)?, integer_polynomial(factor, INTEGRAL_GENERATOR)?, u64::from(precision));
        let degree = f.degree().unwrap_or(0) as u64;
        check_load(
            (precision * prime.bits() + degree * scale.bits()) as f64 * degree as f64 / limits::TOTAL_BITS as f64,
        )?;
        require(scale.sign() > 0, "the scale is not positive")?;
        let inverse = Rat::new(&1.into(), &scale)?;
        let scaled = f.to_rational().scale_variable(&inverse)?;
        let monic = scaled.divide(&scaled.leading_coefficient())?.as_integral();
        let monic =
            monic.ok_or_else(|| Error::InvalidCertificate("the scale does not make the generator integral".into()))?;
        require(factor.degree() > Some(0) && factor.leading_coefficient().is_one(), "the factor is not monic")?;

        let modulus = prime.pow(precision)?;
        require(precision > 0, "the precision is too low for Hensel's lemma")?;
        let (cofactor, remainder) = monic.div_rem(&factor, Some(&modulus))?;
        require(remainder.is_zero(), "the factor does not divide the polynomial to that precision")?;
        let lost = valuation(&cofactor.norm_modulo(&factor)?, &prime)?;
        require(lost < precision.div_ceil(2), "the precision is too low for Hensel's lemma")?;
        let element = times_square(&a.scale_variable(&inverse)?)?.div_rem(&factor, Some(&modulus))?.1;
        Ok(Self { prime, factor, digits: precision - lost, element })
    }

    /// The norm to Q_p of a sum of two squares is one too.
    fn check_norm(&self) -> Result<()> {
        let norm = self.element.norm_modulo(&self.factor)?;
        let exponent = valuation(&norm, &self.prime)?;
        require(exponent < self.digits.saturating_sub(1), "the precision is too low to know the local norm")?;
        let is_obstructed = match self.prime.low_word() % 4 {
            2 => norm.odd_part_mod_8() % 4 == 3,
            residue => residue == 3 && exponent % 2 == 1,
        };
        require(is_obstructed, "the local norm is a sum of two squares")
    }

    /// -a·(b/2^k)² = 1 + 4u, where u has positive valuation at every place of the factor, so -a is
    /// a square there. One of them has odd degree, and there -1 needs four squares (Springer).
    fn check_negative_is_square(&self, multiplier: &ZPoly, shift: u64) -> Result<()> {
        let degree = self.factor.degree().unwrap_or(0) as u64;
        require(degree % 2 == 1, "the factor has even degree")?;
        require(self.digits > degree * (2 * shift + 2), "the precision is too low for the square test")?;
        let sum = self.element.mul(multiplier)?.mul(multiplier)?.add(&ZPoly::constant(Int::from(4).pow(shift)?)?)?;
        let sum = sum.div_rem(&self.factor, Some(&self.prime.pow(self.digits)?))?.1;
        let characteristic = sum.to_rational().characteristic_polynomial(&self.factor)?;
        let is_small = (1..=degree).all(|index| {
            characteristic
                .coefficient((degree - index) as usize)
                .numerator()
                .trailing_zeros()
                .is_none_or(|zeros| zeros > index * (2 * shift + 2))
        });
        require(is_small, "minus the element is not shown to be a square")
    }

    fn characteristic(&self, pair: Option<&Pair>) -> Result<Characteristic> {
        let mut element = self.element.clone();
        if let Some(Pair { multiplier, shift, .. }) = pair {
            require(u64::from(*shift) < self.digits, "the precision is too low for the shift")?;
            let multiplier = integer_polynomial(multiplier, INTEGRAL_GENERATOR)?;
            element = element.mul(&multiplier)?.mul(&multiplier)?;
            if self.prime.to_u64() == Some(2) {
                element = element.sub(&ZPoly::constant(Int::from(4).pow((*shift).into())?)?)?;
            }
        }
        let element = element.div_rem(&self.factor, Some(&self.prime.pow(self.digits)?))?.1;
        let residue_field = FiniteField::prime(&self.prime);
        let leading_digit = |coefficient: Rat| {
            let (valuation, unit) = coefficient.numerator().remove(&self.prime)?;
            Ok((valuation, residue_field.integer(unit)?))
        };
        let polynomial = element.to_rational().characteristic_polynomial(&self.factor)?;
        let coefficients =
            polynomial.coefficients().rev().map(|value| (value.sign() != 0).then(|| leading_digit(value)).transpose());
        Ok(Characteristic { coefficients: coefficients.try_vec()?, digits: self.digits, residue_field })
    }
}

fn valuation(number: &Int, prime: &Prime) -> Result<u64> {
    if number.is_zero() { Ok(u64::MAX) } else { Ok(number.remove(prime)?.0) }
}
