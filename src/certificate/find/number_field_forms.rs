//! Finding where and why a form over a number field is anisotropic.

use super::forms::{Found, Plane, Witnessed, odd_multiplier, pairs_at};
use super::number_field;
use crate::certificate::Witness;
use crate::certificate::check::forms::{Expected, minus_product, rediagonalise};
use crate::certificate::check::number_field::INTEGRAL_GENERATOR;
use crate::certificate::format::statement::{Factor, FieldKeys, Names, Obstruction};
use crate::error::{Error, Result};
use crate::field::{Class, FieldElement, GlobalField, SquareClasses};
use crate::gather::TryVec;
use crate::local::LeadingTerm;
use crate::number_field::{print, print_rational};
use crate::pari::{Int, Random, Rat, ZPoly};
use crate::{AnyPlace, Completion, Element, Length, NumberField, RealPlace, Sign};

impl Witnessed<Element, AnyPlace> for NumberField {
    fn keys(&self) -> Result<FieldKeys> {
        if !self.is_named() {
            return Ok(FieldKeys { field: self.variable().map(|_| self.to_string()), ..FieldKeys::default() });
        }
        let named = Names { field: self.to_string(), x: self.generator()?.to_string(), element: None, terms: None };
        Ok(FieldKeys { field: Some(print(self.polynomial(), "x")), named: Some(named), ..FieldKeys::default() })
    }

    fn text_of(a: &Element) -> Result<String> {
        Ok(if a.field().is_named() { print_rational(&a.in_users_variable()?, "x") } else { a.to_string() })
    }

    fn witness_of(a: &Element, length: Length) -> Result<Witness> {
        number_field::find(a, length)
    }

    fn obstruction_at(
        place: &AnyPlace,
        entries: &[Element],
        planes: &[Plane<Element>],
    ) -> Result<Option<Found<Element>>> {
        if let Some(place) = place.as_real() {
            return Ok(Some(definite(place, entries)?.into()));
        }
        let place = place.finite().ok_or_else(|| Error::internal("a form is anisotropic over C"))?.completion()?;
        if let Some(found) = unramified_pairs(&place, entries, planes)? {
            return Ok(Some(found));
        }
        let Some(pivot) = dyadic_pivot(&place, entries)? else { return Ok(None) };
        Ok(unramified_pairs(&place, &rediagonalise(entries, &pivot)?, planes)?
            .map(|found| Found { pivot: Some(pivot), ..found }))
    }
}

fn definite(place: &RealPlace, entries: &[Element]) -> Result<Obstruction> {
    let (mut low, mut high) = place.interval()?;
    for entry in entries {
        let (from, to) = place.interval_for(entry)?;
        (low, high) = (low.max(from), high.min(to));
    }
    Ok(Obstruction::Definite { interval: [low.to_string(), high.to_string()] })
}

fn unramified_pairs(
    place: &Completion,
    entries: &[Element],
    planes: &[Plane<Element>],
) -> Result<Option<Found<Element>>> {
    let planes = planes.iter().map(|(entries, a)| Ok((*entries, a.integral()?))).try_vec()?;
    let multiplier = |a: &ZPoly, expected| {
        let found = match (place.is_over_two(), expected) {
            (true, Expected::Square) => place.dyadic_inverse_root(a)?,
            (true, Expected::Unramified) => place.unramified_multiplier(a)?,
            (false, _) => odd_multiplier(place.local(), a, expected)?,
        };
        Ok(found.map(|(multiplier, shift)| (print(&multiplier, INTEGRAL_GENERATOR), shift)))
    };
    let integral = |pair| minus_product(entries, pair)?.integral();
    let Some(found) = pairs_at(place.local(), entries.len(), integral, &planes, multiplier)? else { return Ok(None) };
    let (factor, precision) = number_field::factor_to(&entries[0], place, found.digits)?;
    let at = Factor {
        chart: None,
        prime: place.rational_prime().to_string(),
        scale: Some(place.field().scale().to_string()),
        factor: print(&factor, INTEGRAL_GENERATOR),
        precision,
    };
    Ok(Some(Found {
        witness: Obstruction::UnramifiedPairs { at, pairs: found.pairs },
        pivot: None,
        planes: found.planes,
    }))
}

/// A random vector's value has any given square class once in about 2^(e·f + 2) tries, at best.
const PIVOTS_TO_TRY: usize = 20_000;

/// Over 2 a diagonal need not fall into unramified pairs, though an anisotropic form always has one that
/// does. It is enough that the last three entries take a value t with -t·d in the unramified class,
/// where d is the first of four entries, or the product of three.
fn dyadic_pivot(place: &Completion, entries: &[Element]) -> Result<Option<Vec<Element>>> {
    let (field, last) = (place.field(), &entries[entries.len() - 3..]);
    let partner = if entries.len() == 4 { entries[0].clone() } else { field.product(entries)? }.negated()?;
    let Some(SquareClasses { of_elements, pairing, .. }) = place.square_classes(&[partner])? else { return Ok(None) };
    // The unramified class has the symbol -1 with exactly the classes of odd valuation.
    let is_unramified = |class: Class| {
        (0..place.local().degree() + 2).all(|bit| pairing.symbol(class, 1 << bit) == Sign::minus_if(bit == 0))
    };

    let (local, e) = (place.local(), place.ramification_index() as i64);
    let over_power_of_two = |(numerator, shift): (ZPoly, i64)| {
        Ok::<_, Error>(field.wrap(numerator.to_rational().divide(&Rat::from(Int::from(2).pow(shift as u64)?))?))
    };
    let integer = |b: ZPoly| over_power_of_two((b.clone(), local.valuation(&b)? / e));
    let integers = local.orthogonal_basis()?.into_iter().map(integer).try_vec()?;
    let one = local.leading_term_of_prime()?.unit.pow(0)?;
    // These bring each entry's valuation to 0 or 1.
    let scale = |entry: &Element| {
        over_power_of_two(
            local.lift(&LeadingTerm { valuation: -place.valuation(entry)?.div_euclid(2), unit: one.clone() })?,
        )
    };
    let scales = last.iter().map(scale).try_vec()?;

    // Squares are the costly part, so a few coordinates are combined in every way.
    let mut random = Random::new(2);
    let mut columns: [Vec<(Element, Element)>; 3] = Default::default();
    while columns[0].len().pow(3) < PIVOTS_TO_TRY {
        for ((column, entry), scale) in columns.iter_mut().zip(last).zip(&scales) {
            let digits = integers.iter().map(|_| field.constant(random.within(4))).try_vec()?;
            let coordinate = field.dot(&integers, &digits)?.times(scale)?;
            column.push((entry.times(&coordinate.pow(2)?)?, coordinate));
        }
        let newest = columns[0].len() - 1;
        for (i, j) in (0..=newest).flat_map(|i| (0..=newest).map(move |j| (i, j))) {
            let partial = columns[0][i].0.plus(&columns[1][j].0)?;
            for k in (0..=newest).filter(|&k| i.max(j).max(k) == newest && !partial.is_zero()) {
                let classes = place.square_classes(&[partial.plus(&columns[2][k].0)?])?;
                if classes.is_some_and(|classes| is_unramified(classes.of_elements[0] ^ of_elements[0])) {
                    return Ok(Some(
                        columns.iter().zip([i, j, k]).map(|(column, index)| column[index].1.clone()).collect(),
                    ));
                }
            }
        }
    }
    Ok(None)
}
