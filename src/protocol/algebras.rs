//! The op `quaternion`.

use super::answer::{Answer, Failure, PlaceAnswer, Result};
use super::forms::{Images, as_far_as_known, explain, texts};
use super::ops::{Served, at_places, nonzero, row_for};
use super::primes::doubt_about;
use super::question::{Question, shortened};
use super::request::Request;
use crate::certificate::explain_forms as reasons;
use crate::field::{only_place, ramification};
use crate::gather::TryVec;
use crate::{Error, GlobalField, QuaternionAlgebra};

pub fn answer<K: Served>(field: &K, request: &Request) -> Result<Answer> {
    let other = match request.other_a.is_some() || request.other_b.is_some() {
        true => Some(QuaternionAlgebra::<K>::new(
            nonzero(field, "other_a", &request.other_a)?,
            nonzero(field, "other_b", &request.other_b)?,
        )?),
        false => None,
    };
    let algebra = match &request.ramified {
        Some(names) => {
            let places = named_places(field, names).map_err(Failure::about_forms)?;
            QuaternionAlgebra::with_ramification(field, &places).map_err(Failure::about_forms)?
        }
        None => QuaternionAlgebra::new(nonzero(field, "a", &request.a)?, nonzero(field, "b", &request.b)?)?,
    };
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

/// A prime with several places over it is no name: one of them may be meant, or all.
pub fn named_places<K: GlobalField>(field: &K, names: &[String]) -> crate::Result<Vec<K::Place>> {
    let named = |name: &String| {
        if let Some(doubt) = doubt_about(field, name) {
            return Err(Error::NotPrime(doubt));
        }
        let places = field.places_over(name)?;
        Ok(only_place(places.clone(), &places, name)?.remove(0))
    };
    names.iter().map(named).try_vec()
}

fn globally<K: Served>(
    algebra: &QuaternionAlgebra<K>,
    other: Option<&QuaternionAlgebra<K>>,
    request: &Request,
) -> Result<Answer> {
    as_far_as_known(|answer, known| {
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
