//! The op `quaternion`.

use super::answer::{Answer, Failure, PlaceAnswer, Result};
use super::forms::{Images, as_far_as_known, explain, texts};
use super::ops::{Served, admit, at_places, nonzero_noting, row_for};
use super::primes::check_count;
use super::question::{Question, shortened};
use super::request::Request;
use crate::error::abbreviate;
use crate::explain::forms as reasons;
use crate::field::{is_infinity, judge_prime, may_be_several, only_place, ramification};
use crate::gather::TryVec;
use crate::syntax::{AssumptionKind, Assumptions};
use crate::{Error, FieldPlace, GlobalField, NumberField, PlaceKind, QuaternionAlgebra};

pub fn answer<K: Served>(field: &K, request: &Request, assumptions: &Assumptions) -> Result<Answer> {
    let nonzero = |key, text| nonzero_noting(field, key, text, assumptions);
    let other = match request.other_a.is_some() || request.other_b.is_some() {
        true => Some(QuaternionAlgebra::<K>::new(
            nonzero("other_a", &request.other_a)?,
            nonzero("other_b", &request.other_b)?,
        )?),
        false => None,
    };
    let algebra = match &request.ramified {
        Some(names) => {
            let places = places_noting(field, names, assumptions).map_err(Failure::about_forms)?;
            admit(request, assumptions)?;
            QuaternionAlgebra::with_ramification(field, &places).map_err(Failure::about_forms)?
        }
        None => QuaternionAlgebra::new(nonzero("a", &request.a)?, nonzero("b", &request.b)?)?,
    };
    admit(request, assumptions)?;
    let mut answer = match request.prime {
        Some(_) => locally(field, &algebra, other.as_ref(), request),
        None => globally(&algebra, other.as_ref(), request),
    }?;
    if request.ramified.is_some() {
        let known = answer.form.get_or_insert_default();
        (known.a, known.b) = (Some(algebra.a().to_string()), Some(algebra.b().to_string()));
    }
    if request.echo {
        let pair = |algebra: &QuaternionAlgebra<K>| format!("({}, {})", shortened(algebra.a()), shortened(algebra.b()));
        answer.question = Some(Box::new(Question {
            field: shortened(field),
            algebra: request.ramified.is_none().then(|| pair(&algebra)),
            other_algebra: other.as_ref().map(pair),
            ..Question::default()
        }));
    }
    Ok(answer)
}

pub fn named_places<K: GlobalField>(field: &K, names: &[String]) -> crate::Result<Vec<K::Place>> {
    places_noting(field, names, &Assumptions::default())
}

/// A prime with several places over it is no name: one of them may be meant, or all. But `inf` is all the real
/// places, as for a definite algebra, and a discriminant such as 15 is its primes.
fn places_noting<K: GlobalField>(
    field: &K,
    names: &[String],
    assumptions: &Assumptions,
) -> crate::Result<Vec<K::Place>> {
    check_count(names)?;
    let only = |name: &str| field.places_over(name).and_then(|over| only_place(over.clone(), &over, name));
    let mut places = Vec::new();
    for name in names {
        crate::pari::deadline::check()?;
        if let Some(doubt) = may_be_several(field, name) {
            return Err(Error::NotPrime(doubt));
        }
        judge_prime(field, name, assumptions);
        let refusal = match only(name) {
            Ok(place) => {
                places.extend(place);
                continue;
            }
            Err(refusal @ Error::NotPrime(_)) => refusal,
            Err(error) => return Err(error),
        };
        let (found, meaning) = if is_infinity(name) {
            let real = field.infinite_places()?.into_iter().filter(|place| place.kind() == PlaceKind::Real);
            (real.collect(), "all the real places")
        } else {
            (primes_of_discriminant(name)?.iter().map(|prime| only(prime)).try_vec()?.concat(), "its prime factors")
        };
        match found.len() {
            0 => return Err(refusal),
            1 => {}
            _ => assumptions.add(AssumptionKind::Places, format!("{} was read as {meaning}", abbreviate(name))),
        }
        places.extend(found);
    }
    Ok(places)
}

/// None, unless the text is a squarefree integer with several.
fn primes_of_discriminant(text: &str) -> crate::Result<Vec<String>> {
    let text = text.trim();
    if text.is_empty() || text.starts_with('0') || !text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Ok(Vec::new());
    }
    let factors = NumberField::rationals()?.element(text)?.factor()?;
    let is_discriminant = factors.len() > 1 && factors.iter().all(|&(_, exponent)| exponent == 1);
    Ok(factors.iter().filter(|_| is_discriminant).map(|(place, _)| place.prime().to_string()).collect())
}

fn globally<K: Served>(
    algebra: &QuaternionAlgebra<K>,
    other: Option<&QuaternionAlgebra<K>>,
    request: &Request,
) -> Result<Answer> {
    as_far_as_known(|answer, known| {
        // A length may show that it is not split, though no place can be named.
        if K::is_hard_to_factor(algebra.a())? || K::is_hard_to_factor(algebra.b())? {
            known.split = crate::factoring::in_haste(|| algebra.is_split())?;
        }
        let mut places = Vec::new();
        let listing = ramification(algebra.a(), algebra.b()).try_for_each(|place| {
            places.push(row_for::<K>(&place?)?);
            known.split = Some(false);
            Ok(())
        });
        if listing.is_ok() {
            if places.len() % 2 == 1 {
                return Err(Error::internal("the Hilbert symbols break reciprocity"));
            }
            (known.split, known.ramified_count) = (Some(places.is_empty()), Some(places.len()));
            let first = known.ramified.insert(places).first().and_then(|place| place.place.clone());
            explain(request, answer, || Ok(reasons::splitting(first)))?;
        }
        // One place may tell two algebras apart, though the others are out of reach.
        if let Some(other) = other
            && *known.isomorphic.insert(algebra.is_isomorphic(other)?)
            && request.wants_map()
        {
            let [i, j] = algebra.images_in(other)?;
            known.images = Some(Images { i: texts(&i), j: texts(&j) });
        }
        listing
    })
}

fn locally<K: Served>(
    field: &K,
    algebra: &QuaternionAlgebra<K>,
    other: Option<&QuaternionAlgebra<K>>,
    request: &Request,
) -> Result<Answer> {
    let pairs = [algebra].into_iter().chain(other);
    let elements: Vec<_> = pairs.flat_map(|algebra| [algebra.a().clone(), algebra.b().clone()]).collect();
    at_places(field, request, &|| field.bad_places(&elements), &|place, row| {
        let is_split = algebra.is_split_at(place)?;
        let is_other_split = other.map(|other| other.is_split_at(place)).transpose()?;
        Ok(PlaceAnswer { split: Some(is_split), isomorphic: is_other_split.map(|other| other == is_split), ..row })
    })
}
