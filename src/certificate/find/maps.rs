//! Finding the certificates of constructions, and the reason that two forms are not isometric.

use super::forms::{Found, Provable, diagonal_of, entries_of, proof};
use crate::certificate::Proof;
use crate::certificate::check::forms::minus_product;
use crate::certificate::check::maps::{outside, rotate};
use crate::certificate::format::statement::{Assertion, Difference, Obstruction, Rotation};
use crate::error::{Error, Result};
use crate::field::{FieldElement, FieldPlace, PlaceKind, require_same};
use crate::gather::TryVec;
use crate::linear::matrix::scaled;
use crate::pari::Random;
use crate::{Length, QuadraticForm, Similarity};

/// Walks that are tried for each plane that a diagonal does not show, and the rotations in one.
const WALKS: usize = 400;
const ROTATIONS_IN_A_WALK: usize = 3;

pub fn parametrisation<K: Provable>(form: &QuadraticForm<K>, matrix: Vec<Vec<K::Element>>) -> Result<Proof> {
    proof(form.field(), &Assertion::Parametrisation { form: entries_of(form)?, matrix })
}

pub fn map<K: Provable>([form, other]: [&QuadraticForm<K>; 2], map: Similarity<K::Element>) -> Result<Proof> {
    let Similarity { factor, matrix } = map;
    proof(form.field(), &Assertion::Map { form: entries_of(form)?, other: entries_of(other)?, factor, matrix })
}

/// An isometry, or the proof that there is none.
pub fn isometry<K: Provable>(form: &QuadraticForm<K>, other: &QuadraticForm<K>) -> Result<Proof> {
    require_same(form.field(), other.field())?;
    if form.is_isometric(other)? { map([form, other], form.map_to(other, true)?) } else { not_isometric(form, other) }
}

pub fn not_isometric<K: Provable>(form: &QuadraticForm<K>, other: &QuadraticForm<K>) -> Result<Proof> {
    let ((first, basis), (second, other_basis)) = (diagonal_of(form)?, diagonal_of(other)?);
    let witness =
        if form.has_shape_of(other) { difference(form, other, &first, &second)? } else { Difference::Shape {} };
    let claim =
        Assertion::NotIsometric { form: entries_of(form)?, other: entries_of(other)?, basis, other_basis, witness };
    proof(form.field(), &claim)
}

fn difference<K: Provable>(
    form: &QuadraticForm<K>,
    other: &QuadraticForm<K>,
    first: &[K::Element],
    second: &[K::Element],
) -> Result<Difference<K::Element>> {
    let (field, sum) = (form.field(), form.regular().minus(other.regular())?);
    let determinant = field.product(first.iter().chain(second))?;
    if !determinant.is_square()? {
        return Ok(Difference::Determinant { witness: K::witness_of(&determinant, Length::Two)? });
    }
    let (entries, mut over_two) = ([first, &scaled(second, &field.element(-1)?)?].concat(), None);
    // An odd place is easier to check, but not worth a long wait.
    let odd = crate::field::deferred(|| Ok(field.odd_places_of(sum.suspects(true)?)));
    for (index, places) in [field.candidate_places(&[]), odd].into_iter().enumerate() {
        if index > 0 && over_two.is_some() && sum.is_hard_to_factor()? {
            break;
        }
        for place in places {
            let place = place?;
            if sum.dimension_at(&place)? == 0 {
                continue;
            }
            match at_place::<K>(&place, &entries)? {
                Some(difference) => return Ok(difference),
                None if place.kind() == PlaceKind::Dyadic => over_two = Some(Obstruction::OverTwo {}),
                None => {}
            }
        }
    }
    let witness = over_two.ok_or_else(|| Error::undecided(crate::Cause::GaveUp))?;
    Ok(Difference::Hasse { rotations: Vec::new(), planes: Vec::new(), pivot: None, witness })
}

/// For a diagonal whose signed determinant is a square, and which is not hyperbolic here.
fn at_place<K: Provable>(place: &K::Place, entries: &[K::Element]) -> Result<Option<Difference<K::Element>>> {
    if place.kind() == PlaceKind::Real {
        return Ok(match K::obstruction_at(place, entries, &[])? {
            Some(Found { witness: Obstruction::Definite { interval }, .. }) => Some(Difference::Signature { interval }),
            _ => None,
        });
    }
    let (mut entries, mut rotations, mut planes) = (entries.to_vec(), Vec::new(), Vec::new());
    let (mut rest, mut random) = ((0..entries.len()).collect::<Vec<_>>(), Random::new(0));
    while rest.len() > 4 {
        let mut plane = plane_among::<K>(place, &entries, &rest)?;
        // Any five entries are isotropic here, so some values of them make a plane.
        for _ in 0..if plane.is_none() { WALKS } else { 0 } {
            let (mut turned, mut walk) = (entries.clone(), Vec::new());
            while plane.is_none() && walk.len() < ROTATIONS_IN_A_WALK {
                let rotation = random_rotation::<K>(place, &turned, &rest[..5], &mut random)?;
                if rotate(&mut turned, &rotation).is_err() {
                    break;
                }
                walk.push(rotation);
                plane = plane_among::<K>(place, &turned, &rest[..5])?;
            }
            if plane.is_some() {
                entries = turned;
                rotations.extend(walk);
                break;
            }
        }
        let Some(plane) = plane else { return Ok(None) };
        rest.retain(|index| !plane.contains(index));
        planes.push(plane);
    }
    let squares = planes.iter().map(|&plane| Ok((plane, minus_product(&entries, plane)?))).try_vec()?;
    let found = K::obstruction_at(place, &outside(&entries, planes.into_iter()), &squares)?;
    Ok(found.map(|Found { witness, pivot, planes }| Difference::Hasse { rotations, planes, pivot, witness }))
}

fn plane_among<K: Provable>(
    place: &K::Place,
    entries: &[K::Element],
    positions: &[usize],
) -> Result<Option<[usize; 2]>> {
    for (count, &j) in positions.iter().enumerate() {
        for &i in &positions[..count] {
            if place.is_square(&minus_product(entries, [i, j])?)? {
                return Ok(Some([i, j]));
            }
        }
    }
    Ok(None)
}

/// One whose two terms have about the same valuation.
fn random_rotation<K: Provable>(
    place: &K::Place,
    entries: &[K::Element],
    positions: &[usize],
    random: &mut Random,
) -> Result<Rotation<K::Element>> {
    let (field, first) = (place.field(), random.below(positions.len() as u64));
    let second = (first + 1 + random.below(positions.len() as u64 - 1)) % positions.len() as u64;
    let [i, j] = [first, second].map(|position| positions[position as usize]);
    let integers = field.small_integers()?;
    let mut small = || {
        let digits = integers.iter().map(|_| field.element(random.within(4))).try_vec()?;
        field.dot(&integers, &digits)
    };
    let balance =
        place.uniformiser()?.pow((place.valuation(&entries[j])? - place.valuation(&entries[i])?).div_euclid(2))?;
    Ok(Rotation { entries: [i, j], vector: [small()?.times(&balance)?, small()?] })
}
