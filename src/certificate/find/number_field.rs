//! Finding the witness for a length in a number field.

use super::precision::provable_factor;
use crate::algorithms::questions::DyadicQuestions;
use crate::certificate::Witness;
use crate::certificate::check::number_field::{INTEGRAL_GENERATOR, times_square};
use crate::error::{Error, Result};
use crate::number_field::{evaluate_mod, large_prime_roots, print};
use crate::pari::{Int, PartialFactors, Prime, WordPrime, ZPoly};
use crate::squares::{Suspect, Suspects};
use crate::{Completion, Element, Length, Sign};

pub fn find(a: &Element, length: Length) -> Result<Witness> {
    let witness = match length {
        Length::One => Some(Witness::Nonzero {}),
        Length::Two => Some(non_square(a)?),
        Length::Three => not_two_squares(a)?,
        Length::Four => not_three_squares(a)?,
        Length::Infinite => negative(a)?,
    };
    witness.ok_or_else(|| Error::internal("a length has no witness"))
}

fn negative(a: &Element) -> Result<Option<Witness>> {
    for place in a.field().real_places()? {
        if place.sign(a)? == Sign::Minus {
            let (low, high) = place.interval_for(a)?;
            return Ok(Some(Witness::Negative { interval: [low.to_string(), high.to_string()] }));
        }
    }
    Ok(None)
}

/// A place of degree 1 where a non-square has a non-square residue. Chebotarev's theorem gives one.
pub fn non_square_place(a: &Element) -> Result<(WordPrime, u64)> {
    let (integral, polynomial) = (times_square(&a.in_users_variable()?)?, a.field().polynomial());
    let mut prime = 2;
    loop {
        let next = WordPrime::after(prime)?;
        prime = next.get();
        for root in large_prime_roots(polynomial, next)? {
            if Int::from(evaluate_mod(&integral, root, prime)).kronecker(&prime.into())? == -1 {
                return Ok((next, root));
            }
        }
    }
}

fn non_square(a: &Element) -> Result<Witness> {
    let (prime, root) = non_square_place(a)?;
    Ok(Witness::NonSquare { prime: prime.get().to_string(), root: root.to_string() })
}

fn not_two_squares(a: &Element) -> Result<Option<Witness>> {
    for place in a.field().completions_at(&Prime::two())? {
        if place.symbol_with_minus_one(a)? == Sign::Minus {
            return local_norm(a, &place).map(Some);
        }
    }
    let mut suspects = Suspects::new(a)?;
    while let Some(suspect) = suspects.next_suspect()? {
        let prime = match suspect {
            Suspect::Prime(prime) => prime,
            Suspect::Certain { divisor } => match bad_part_of(&divisor)? {
                small
                    if small.bits() <= 64
                        && let Some(prime) = Prime::test(&small)? =>
                {
                    prime
                }
                large => return Ok(Some(Witness::NormDivisor { divisor: large.to_string() })),
            },
        };
        for place in a.field().completions_at(&prime)? {
            if place.length(a)? == Length::Three {
                return local_norm(a, &place).map(Some);
            }
        }
    }
    Ok(None)
}

/// Of a number that is 3 modulo 4: a factor like it with an odd exponent, prime if that is cheap.
fn bad_part_of(divisor: &Int) -> Result<Int> {
    let found = match divisor.bits() {
        ..=64 => PartialFactors { primes: divisor.factor()?, rest: None },
        _ => divisor.factor_up_to(1 << 16)?,
    };
    let primes = found.primes.into_iter().map(|(prime, exponent)| (Int::from(prime), exponent));
    let bad = primes.chain(found.rest).find(|(factor, exponent)| factor.low_word() % 4 == 3 && exponent % 2 == 1);
    Ok(bad.map_or_else(|| divisor.clone(), |(factor, _)| factor))
}

pub fn factor_to(a: &Element, place: &Completion, digits: i64) -> Result<(ZPoly, u32)> {
    provable_factor(place.local(), a.field().monic(), digits, |cofactor, factor| {
        let resultant = cofactor.norm_modulo(factor)?;
        Ok(if resultant.is_zero() { None } else { Some(resultant.remove(place.rational_prime())?.0) })
    })
}

/// The element times the square of its denominator in terms of θ, as the checker will take it.
fn integral(a: &Element) -> Result<Element> {
    Ok(a.field().wrap(a.integral()?.to_rational()))
}

fn local_norm(a: &Element, place: &Completion) -> Result<Witness> {
    let (factor, precision) = factor_to(a, place, place.valuation(&integral(a)?)? * place.residue_degree() as i64 + 2)?;
    Ok(Witness::LocalNorm {
        prime: place.rational_prime().to_string(),
        scale: a.field().scale().to_string(),
        factor: print(&factor, INTEGRAL_GENERATOR),
        precision,
    })
}

fn not_three_squares(a: &Element) -> Result<Option<Witness>> {
    let negative = (-a)?.integral()?;
    for place in a.field().completions_at(&Prime::two())? {
        let degree = place.local().degree() as i64;
        if degree % 2 == 1
            && let Some((multiplier, shift)) = place.dyadic_inverse_root(&negative)?
        {
            let (factor, precision) = factor_to(a, &place, degree * (2 * shift + 2) + 1)?;
            let witness = Witness::NegativeIsSquare {
                scale: a.field().scale().to_string(),
                factor: print(&factor, INTEGRAL_GENERATOR),
                precision,
                multiplier: print(&multiplier, INTEGRAL_GENERATOR),
                shift: shift as u32,
            };
            return Ok(Some(witness));
        }
    }
    Ok(None)
}
