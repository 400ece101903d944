//! n-th roots in a function field whose polynomial is separable.

use super::curve::constants::Constants;
use super::curve::{Curve, size_load};
use super::places::lifting::{GoodPrime, Truncation};
use super::{Bivariate, Fraction};
use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::local::LocalRing;
use crate::pari::{Fq, FqPoly, Int};
use crate::syntax::check_load;
use std::sync::Arc;

/// Good primes whose residues are tested before any lifting.
const PRIMES_TO_TEST: usize = 4;

/// A p-th root goes through the p-th powers of a basis, which may pass the size limits by this factor.
const SLACK_FOR_FROBENIUS: f64 = 16.0;

/// An n-th root of a nonzero element.
pub fn root(curve: &Curve, constants: &Constants, a: &Fraction, n: u32) -> Result<Option<Fraction>> {
    if n == 1 {
        return Ok(Some(a.clone()));
    }
    match curve.field().characteristic().to_u64().filter(|&prime| u64::from(n).is_multiple_of(prime)) {
        None => tame_root(curve, constants, a, n),
        Some(prime) => match frobenius_root(curve, constants, a, prime as u32)? {
            Some(next) => root(curve, constants, &next, n / prime as u32),
            None => Ok(None),
        },
    }
}

/// The p-th root, which exists when da = 0.
///
/// Let F(Y)/(Y - θ) be the sum of c_j·Y^j. By Euler's lemma the coefficient of θ^j in F'(θ)·b is the
/// trace of b·c_j, and a trace is the top coefficient of the product with F'(θ). So the p-th power
/// of that coefficient is the top one of a·c_j^p·F'(θ).
fn frobenius_root(curve: &Curve, constants: &Constants, a: &Fraction, prime: u32) -> Result<Option<Fraction>> {
    let Fraction { numerator, denominator } = a;
    let (monic, field, p) = (&curve.monic, curve.field(), prime as usize);
    let along_curve = numerator
        .base_derivative()?
        .mul(&curve.derivative)?
        .sub(&numerator.derivative()?.mul(&monic.base_derivative()?)?)?;
    let differential =
        along_curve.scale(denominator)?.sub(&numerator.mul(&curve.derivative)?.scale(&denominator.derivative()?)?)?;
    if !differential.rem(monic)?.is_zero() {
        return Ok(None);
    }
    if let Some(constant) = constants.ratio(curve, a, &constants.powers[0])? {
        return constants.embed(curve, &constant.inverse_frobenius()?).map(Some);
    }

    let top = curve.degree() - 1;
    check_load(size_load(field, top + 1, p * curve.pole_order_of_power(top)) / SLACK_FOR_FROBENIUS)?;
    let root_denominator = (denominator.factor()?.iter())
        .try_fold(FqPoly::one(field)?, |product, (factor, power)| product.mul(&factor.pow(power.div_ceil(p))?))?;
    let form = numerator.scale(&root_denominator.pow(p)?.div(denominator)?)?.mul(&curve.derivative)?.rem(monic)?;
    let theta_power =
        power_within(curve, &Fraction::integral(Bivariate::variable(field)?.rem(monic)?)?, prime, usize::MAX)?
            .ok_or_else(|| Error::internal("a power has no bound"))?;
    let (mut product, mut traces) = (form.clone(), vec![form.coefficient(top)?]);
    for coefficient in monic.coefficients()[1..=top].iter().rev() {
        product = product.mul(&theta_power.numerator)?.rem(monic)?.add(&form.scale(&coefficient.pow(p)?)?)?;
        traces.push(product.coefficient(top)?);
    }
    let roots = traces.into_iter().rev().map(|trace| Bivariate::constant(trace).frobenius_slice(p, 0)?.coefficient(0));
    let root = divide(&curve.over_derivative(&Bivariate::new(field, roots.try_vec()?))?, &root_denominator)?;
    if power_within(curve, &root, prime, bound_on_powers_of_roots(curve, a))?.as_ref() == Some(a) {
        Ok(Some(root))
    } else {
        Err(Error::internal("a p-th root does not multiply out"))
    }
}

/// The order of the numerator's poles, where x has order 1.
fn numerator_order(curve: &Curve, a: &Fraction) -> usize {
    let rows = a.numerator.coefficients().iter().enumerate();
    rows.filter_map(|(power, row)| Some(row.degree()? + curve.pole_order_of_power(power))).max().unwrap_or(0)
}

/// A bound on the degrees in x of b, b², ..., bⁿ = a. Their poles are no worse than those of a, and
/// writing an integral element in terms of θ adds at most the degree of the discriminant.
fn bound_on_powers_of_roots(curve: &Curve, a: &Fraction) -> usize {
    let discriminant = curve.degree() * (curve.degree() - 1) * curve.pole_order_of_power(1);
    numerator_order(curve, a).max(a.denominator.len()) + discriminant
}

/// bⁿ, unless it or a power on the way has a degree in x above the bound.
fn power_within(curve: &Curve, b: &Fraction, n: u32, bound: usize) -> Result<Option<Fraction>> {
    let mut power = b.clone();
    for bit in (0..n.ilog2()).rev() {
        power = curve.mul(&power, &power)?;
        if n >> bit & 1 == 1 {
            power = curve.mul(&power, b)?;
        }
        if power.numerator.base_degree().max(power.denominator.degree().unwrap_or(0)) > bound {
            return Ok(None);
        }
    }
    Ok(Some(power))
}

fn divide(a: &Fraction, divisor: &FqPoly) -> Result<Fraction> {
    Fraction::new(a.numerator.clone(), &a.denominator.mul(divisor)?)
}

/// The residues of an element at the places over a good prime, if it is a unit at all of them.
pub fn unit_residues(prime: &GoodPrime, a: &Fraction) -> Result<Option<Vec<Fq>>> {
    let denominator = prime.ring.reduce(&Bivariate::constant(a.denominator.clone()))?;
    if denominator.is_zero() {
        return Ok(None);
    }
    let reduced = prime.ring.reduce(&a.numerator)?.div(&denominator)?;
    let residues = prime.residue_fields()?.iter().map(|field| field.reduce(&reduced)).collect::<Result<Vec<_>, _>>()?;
    Ok((!residues.iter().any(Fq::is_zero)).then_some(residues))
}

/// A root for n prime to p: lift a local one, and look for a global element among its multiples.
fn tame_root(curve: &Curve, constants: &Constants, a: &Fraction, n: u32) -> Result<Option<Fraction>> {
    let Some((prime, residues)) = choose_prime(curve, a, n)? else { return Ok(None) };
    let Some(start) = inverse_root_modulo(&prime, &residues, n)? else { return Ok(None) };

    // z = root · denominator is integral, and has poles of at most this order.
    let order =
        (numerator_order(curve, a) + (n as usize - 1) * a.denominator.degree().unwrap_or(0)).div_ceil(n as usize);
    let mut spare = 4;
    loop {
        let ring = Truncation::for_poles(curve, &prime, order, spare)?;
        let z = lift_root(curve, &prime, ring.precision, a, &start, n)?;
        let mut candidate = ring.recognise(&z, order)?;
        if candidate.is_none() {
            candidate = ring.recognise_multiples(&z, order)?.pop();
        }
        let Some(scaled) = candidate else { return Ok(None) };
        // Any two true solutions differ by a constant, so one of them decides.
        let b = divide(&curve.over_derivative(&scaled)?, &a.denominator)?;
        if let Some(power) = power_within(curve, &b, n, bound_on_powers_of_roots(curve, a))?
            && let Some(ratio) = constants.ratio(curve, a, &power)?
        {
            return ratio.root(n)?.map(|root| curve.mul(&b, &constants.embed(curve, &root)?)).transpose();
        }
        spare *= 2;
    }
}

/// Among the first good primes where `a` is a unit, the one with the fewest places, and the
/// residues there. `None` if a residue shows that `a` is not a square.
fn choose_prime(curve: &Curve, a: &Fraction, n: u32) -> Result<Option<(Arc<GoodPrime>, Vec<Fq>)>> {
    let mut usable = Vec::new();
    for prime in curve.good_primes(1) {
        let prime = prime?;
        if let Some(residues) = unit_residues(&prime, a)? {
            for residue in residues.iter().filter(|_| n.is_multiple_of(2)) {
                if !residue.has_square_root()? {
                    return Ok(None);
                }
            }
            usable.push((prime, residues));
        }
        if usable.len() == PRIMES_TO_TEST {
            break;
        }
    }
    Ok(usable.into_iter().min_by_key(|(prime, _)| (prime.factors.len() > 1, prime.ring.degree())))
}

/// a^(-1/n) modulo the prime, by the Chinese remainder theorem.
fn inverse_root_modulo(prime: &GoodPrime, residues: &[Fq], n: u32) -> Result<Option<Bivariate>> {
    let mut sum = FqPoly::zero(prime.ring.residue_field())?;
    for ((factor, field), residue) in prime.factors.iter().zip(prime.residue_fields()?).zip(residues) {
        let Some(root) = residue.root(n)? else { return Ok(None) };
        let cofactor = prime.reduction.div(factor)?;
        sum = sum.add(&field.lift(&root.mul(&field.reduce(&cofactor)?)?.inverse()?)?.mul(&cofactor)?)?;
    }
    prime.ring.lift(&sum).map(Some)
}

/// The local root of a, times its denominator, from Newton's iteration r ← r + r(1 - a·rⁿ)/n.
fn lift_root(
    curve: &Curve,
    prime: &GoodPrime,
    precision: usize,
    a: &Fraction,
    start: &Bivariate,
    n: u32,
) -> Result<Bivariate> {
    let (field, exponent) = (curve.field(), u64::from(n));
    let modulus = prime.ring.prime.pow(precision)?;
    let inverse = a.denominator.inverse_mod(&modulus)?.ok_or(Error::DivisionByZero)?;
    let (unit, one) = (a.numerator.scale(&inverse)?.modulo(&modulus)?, Bivariate::one(field)?);
    let step = field.integer(exponent)?.inverse()?;
    let mut root = start.clone();
    for halvings in (0..precision.next_power_of_two().ilog2()).rev() {
        let ring = Truncation::new(curve, prime, precision.div_ceil(1 << halvings))?;
        let error = one.sub(&ring.mul(&ring.reduce(&unit)?, &ring.pow(&root, &exponent.into())?)?)?;
        root = root.add(&ring.mul(&root, &error)?.scale(step.as_polynomial())?)?;
    }
    let ring = Truncation::new(curve, prime, precision)?;
    ring.mul(&ring.reduce(&a.numerator)?, &ring.pow(&root, &Int::from(exponent - 1))?)
}
