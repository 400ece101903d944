//! Finding the witness for a length in a function field.

use super::chart::{Chart, View};
use super::precision::provable_factor;
use super::{Finding, Witness};
use crate::Length;
use crate::error::{Error, Result, abbreviate};
use crate::function_field::{BasePrime, Element, Fraction, unit_residues};
use crate::local::{self, Completion, LocalRing};
use crate::pari::FqPoly;

pub fn find(a: &Element, length: Length) -> Result<Finding> {
    match length {
        Length::One => Ok(Finding { witness: Witness::Nonzero {}, reason: "It is a square, and not zero.".into() }),
        Length::Two => {
            let (witness, place) = non_square(a)?;
            Ok(Finding {
                witness,
                reason: format!("It is not a square at {place}, and no place needs more than two squares."),
            })
        }
        _ => odd_valuation(a),
    }
}

/// A witness that an element is not a square, and its place in words. Chebotarev's theorem gives one.
pub fn non_square(a: &Element) -> Result<(Witness, String)> {
    let field = a.field();
    let (chart, names) = field
        .exchanged()
        .map_or((Chart::Plain, field.notation()), |exchanged| (Chart::Exchanged, exchanged.notation()));
    let View { curve, element, notation } = chart.view(a)?;
    let element = Fraction::integral(element)?;
    for good in curve.good_primes(field.constant_field_degree()) {
        let good = good?;
        for (factor, residue) in good.factors.iter().zip(unit_residues(&good, &element)?.unwrap_or_default()) {
            if !residue.is_square()? {
                let place =
                    format!("a place over {} with e = 1, f = {}", names.print_base(&good.ring.prime), factor.len() - 1);
                let (prime, factor) = (notation.print_base(&good.ring.prime), notation.print(&good.ring.lift(factor)?));
                return Ok((Witness::NonSquareResidue { chart, prime, factor }, place));
            }
        }
    }
    Err(Error::internal("a non-square is a square everywhere"))
}

fn odd_valuation(a: &Element) -> Result<Finding> {
    for suspect in a.suspects()? {
        let prime = suspect?.prime;
        let chart = if prime.is_some() { Chart::Plain } else { Chart::Inverted };
        let below =
            prime.as_ref().map_or("infinity".into(), |prime| abbreviate(&a.field().notation().print_base(prime)));
        let view = chart.view(a)?;
        let ring = BasePrime::new(&prime.map_or_else(|| FqPoly::variable(view.curve.field()), Ok)?)?;
        for place in local::completions_of_odd_residue_degree(&ring, &view.curve.monic)? {
            let valuation = place.valuation(&view.element)?;
            if valuation % 2 == 1 {
                let (e, f) = (place.ramification_index(), place.residue_degree());
                let (factor, precision) = factor_to(&view, &place, valuation * f as i64 + 1)?;
                return Ok(Finding {
                    witness: Witness::OddValuation {
                        chart,
                        prime: view.notation.print_base(&ring.prime),
                        factor,
                        precision,
                    },
                    reason: format!(
                        "At a place over {below} with e = {e}, f = {f}, its valuation is odd and -1 is not a square, so (-1, a) = -1 and two squares are too few. Three always suffice."
                    ),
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
