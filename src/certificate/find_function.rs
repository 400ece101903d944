//! Witness the witness for a length in a function field.

use super::Witness;
use super::chart::{Chart, View};
use super::precision::provable_factor;
use crate::Length;
use crate::error::{Error, Result};
use crate::function_field::{BasePrime, Bivariate, Element, Fraction, unit_residues};
use crate::local::{self, Completion, LocalRing};
use crate::pari::FqPoly;

pub fn find(a: &Element, length: Length) -> Result<Witness> {
    match length {
        Length::One => Ok(Witness::Nonzero {}),
        Length::Two => Ok(non_square(a)?.0),
        _ => odd_valuation(a),
    }
}

/// A witness that an element is not a square, and a function that vanishes at its place. Chebotarev's theorem gives one.
pub fn non_square(a: &Element) -> Result<(Witness, Element)> {
    let field = a.field();
    let chart = if field.exchanged().is_some() { Chart::Exchanged } else { Chart::Plain };
    let View { curve, element, notation } = chart.view(a)?;
    let element = Fraction::integral(element)?;
    for good in curve.good_primes(field.constant_field_degree()) {
        let good = good?;
        for (factor, residue) in good.factors.iter().zip(unit_residues(&good, &element)?.unwrap_or_default()) {
            if !residue.is_square()? {
                let below = Bivariate::constant(good.ring.prime.clone());
                let below = if chart == Chart::Exchanged { below.transpose()? } else { below };
                let (prime, factor) = (notation.print_base(&good.ring.prime), notation.print(&good.ring.lift(factor)?));
                return Ok((
                    Witness::NonSquareResidue { chart, prime, factor },
                    field.wrap(field.curve().evaluate(&below)?),
                ));
            }
        }
    }
    Err(Error::internal("a non-square is a square everywhere"))
}

fn odd_valuation(a: &Element) -> Result<Witness> {
    for suspect in a.suspects()? {
        let prime = suspect?.prime;
        let chart = if prime.is_some() { Chart::Plain } else { Chart::Inverted };
        let view = chart.view(a)?;
        let ring = BasePrime::new(&prime.map_or_else(|| FqPoly::variable(view.curve.field()), Ok)?)?;
        for place in local::completions_of_odd_residue_degree(&ring, &view.curve.monic)? {
            let valuation = place.valuation(&view.element)?;
            if valuation % 2 == 1 {
                let (factor, precision) = factor_to(&view, &place, valuation * place.residue_degree() as i64 + 1)?;
                return Ok(Witness::OddValuation {
                    chart,
                    prime: view.notation.print_base(&ring.prime),
                    factor,
                    precision,
                });
            }
        }
    }
    Err(Error::internal("a length has no witness"))
}

fn factor_to(view: &View, place: &Completion<BasePrime>, digits: i64) -> Result<(String, u32)> {
    let (factor, precision) = provable_factor(place, &view.curve.monic, digits, |cofactor, factor| {
        let resultant = cofactor.norm_modulo(factor)?;
        Ok(if resultant.is_zero() { None } else { Some(resultant.remove(&place.ring().prime)?.0) })
    })?;
    Ok((view.notation.print(&factor), precision))
}
