//! Finding witnesses in a function field.

use super::forms::{Found, Plane, Witnessed, odd_multiplier, pairs_at};
use super::precision::provable_factor;
use crate::Length;
use crate::certificate::Witness;
use crate::certificate::check::forms::minus_product;
use crate::certificate::format::chart::{Chart, View};
use crate::certificate::format::statement::{Factor, FieldKeys, Obstruction};
use crate::error::{Error, Result};
use crate::function_field::{BasePrime, Bivariate, Element, Fraction, FunctionField, Place, unit_residues};
use crate::gather::TryVec;
use crate::local::{self, Completion, LocalRing};
use crate::pari::Irreducible;

impl Witnessed<Element, Place> for FunctionField {
    fn keys(&self) -> Result<FieldKeys> {
        let field = self.notation().generator.as_ref().map(|_| self.equation());
        Ok(FieldKeys { q: Some(self.q().to_string()), modulus: self.notation().print_modulus(), field, named: None })
    }

    fn text_of(a: &Element) -> Result<String> {
        Ok(a.to_string())
    }

    fn witness_of(a: &Element, length: Length) -> Result<Witness> {
        find(a, length)
    }

    /// The chart has a curve of its own, so the place is sought again among those over its prime.
    fn obstruction_at(place: &Place, entries: &[Element], planes: &[Plane<Element>]) -> Result<Option<Found<Element>>> {
        let chart = if place.is_infinite() { Chart::Inverted } else { Chart::Plain };
        let (view, ring) = (chart.view(&entries[0])?, place.completion().ring());
        let planes = planes.iter().map(|(entries, a)| Ok((*entries, chart.view(a)?.element))).try_vec()?;
        for place in local::completions(ring, &view.curve.monic)? {
            let integral = |pair| Ok(chart.view(&minus_product(entries, pair)?)?.element);
            let multiplier = |a: &Bivariate, expected| {
                Ok(odd_multiplier(&place, a, expected)?
                    .map(|(multiplier, shift)| (view.notation.print(&multiplier), shift)))
            };
            if let Some(found) = pairs_at(&place, entries.len(), integral, &planes, multiplier)? {
                let (factor, precision) = factor_to(&view, &place, found.digits)?;
                let at = Factor {
                    chart: Some(chart),
                    prime: view.notation.print_base(&ring.prime),
                    scale: None,
                    factor,
                    precision,
                };
                let witness = Obstruction::UnramifiedPairs { at, pairs: found.pairs };
                return Ok(Some(Found { witness, pivot: None, planes: found.planes }));
            }
        }
        Err(Error::internal("a place was lost in its chart"))
    }
}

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
                let below = Bivariate::constant(good.ring.prime.clone().into());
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
        let ring = BasePrime::new(&prime.map_or_else(|| Irreducible::variable(view.curve.field()), Ok)?)?;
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
