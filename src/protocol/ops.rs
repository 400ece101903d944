//! The ops, written once for every kind of field.

use super::answer::{Answer, Failure, PlaceAnswer, Reasons, Result};
use super::keys::Key;
use super::orders::ClassCache;
use super::request::{Op, Request};
use super::{algebras, forms, orders, primes};
use crate::factoring::in_haste;
use crate::field::judge_prime;
use crate::forms::Reading;
use crate::gather::TryVec;
use crate::prelude::*;
use crate::syntax::Assumptions;
use crate::{Decomposition, Error, FunctionField, Length, NumberField, PlaceKind, Route};
use std::borrow::Cow;

/// The keys that only one kind of field has.
pub trait Served: Certify {
    fn complete(&self, _answer: &mut Answer, _op: Op) {}

    fn answer_in_order(_reading: &Reading<Self>, _request: &Request, _cache: &ClassCache) -> Result<Answer> {
        Err(orders::in_function_field())
    }

    fn degree_of(_place: &Self::Place) -> Option<usize> {
        None
    }
}

impl Served for NumberField {
    fn answer_in_order(reading: &Reading<Self>, request: &Request, cache: &ClassCache) -> Result<Answer> {
        orders::answer(reading, request, cache)
    }
}

impl Served for FunctionField {
    fn complete(&self, answer: &mut Answer, op: Op) {
        if op == Op::Field {
            answer.constant_field_size = Some(self.constant_field_size().to_string());
            answer.constant_field_degree = Some(self.constant_field_degree());
        }
        if self.route() == Route::CrossCheck && !op.takes(Key::Form) && answer.error.is_none() {
            answer.remarks.push("nothing was cross-checked: in a function field only forms have a second route".into());
        }
        let prints_g = |text: &str| text.split(|character: char| !character.is_alphanumeric()).any(|name| name == "g");
        if answer.formulas().any(prints_g) {
            answer.modulus = self.chosen_modulus();
        }
    }

    fn degree_of(place: &Self::Place) -> Option<usize> {
        Some(place.degree())
    }
}

pub fn answer_with_no_deadline<K: Served>(field: &K, request: &Request) -> Result<Answer> {
    answer(field, request, &ClassCache::default())
}

pub fn answer<K: Served>(field: &K, request: &Request, cache: &ClassCache) -> Result<Answer> {
    // Whatever one step learns of a number serves all the others.
    let field = &field.remembering_primes();
    let reading = Reading::new(field);
    let outcome = read_and_answer(&reading, request, cache);
    let assumptions = reading.assumptions.to_vec();
    let mut answer = match outcome {
        // What is known of a question that is out of reach rests on the same assumptions.
        Err(failure) if !assumptions.is_empty() && matches!(failure.kind, "undecided" | "unsupported") => {
            failure.into()
        }
        outcome => outcome?,
    };
    answer.notes.splice(..0, assumptions.iter().map(ToString::to_string));
    // An order that names its field has been read twice.
    if !assumptions.is_empty() {
        let of_field = field.origin().notes(field);
        answer.notes.retain(|note| !of_field.contains(note));
    }
    field.complete(&mut answer, request.op);
    Ok(answer)
}

/// Refuses a strict request if anything was assumed. Each op calls it between its reading and its work.
pub fn admit(request: &Request, assumptions: &Assumptions) -> Result<()> {
    request.admit(&assumptions.to_vec())
}

fn read_and_answer<K: Served>(reading: &Reading<K>, request: &Request, cache: &ClassCache) -> Result<Answer> {
    let (field, assumptions) = (reading.field, &reading.assumptions);
    let is_in_order = request.in_order.order.is_some();
    let names = request.prime.as_deref().map_or_else(Vec::new, primes::listed);
    if primes::check_count(&names).is_ok() {
        names.iter().for_each(|name| judge_prime(field, name, assumptions));
    }
    match request.op {
        Op::Length | Op::Decompose | Op::Represents | Op::Solve if is_in_order => {
            K::answer_in_order(reading, request, cache)
        }
        Op::Order | Op::Indecomposables | Op::Universal => K::answer_in_order(reading, request, cache),
        Op::Length | Op::Decompose => squares(field, request, assumptions),
        Op::Field => invariants(field, request),
        Op::Primes => {
            admit(request, assumptions)?;
            let refusal = || Err(Error::NotPrime("only a question about elements or a form has bad places".into()));
            at_places(field, request, &refusal, &|_, row| Ok(row))
        }
        Op::Local => local(field, request, assumptions),
        Op::Hilbert => hilbert(field, request, assumptions),
        Op::Power => power(field, request, assumptions),
        Op::Form | Op::Represents | Op::Isometric | Op::Solve | Op::Parametrise => forms::answer(reading, request),
        Op::Quaternion => algebras::answer(field, request, assumptions),
    }
}

fn squares<K: Served>(field: &K, request: &Request, assumptions: &Assumptions) -> Result<Answer> {
    let element = nonzero_noting(field, "element", &request.element, assumptions)?;
    admit(request, assumptions)?;
    let mut answer = Answer::default();
    if request.op == Op::Decompose {
        let Decomposition { length, terms } = element.decompose()?;
        answer.length = Some(length);
        answer.terms = length.finite().map(|_| terms.iter().map(ToString::to_string).collect());
    }
    if request.explain {
        let explanation = field.explain_length(&element)?;
        answer.length = Some(explanation.length);
        answer.explanation = Some(Box::new(Reasons::Element(explanation)));
    }
    if request.certificate {
        let certificate = field.certify_length(&element)?;
        answer.length = Some(certificate.length());
        answer.certificate = Some(Box::new(certificate.into()));
    }
    answer.length = Some(answer.length.map_or_else(|| element.length(), Ok)?);
    Ok(answer)
}

/// The certificate that stands beside a length whose squares, or whose norm's factors, are out of reach.
pub fn lower_bound<K: Served>(field: &K, request: &Request, at_least: Length) -> Result<Answer> {
    let proof = crate::certificate::lower_bound::<K>(&nonzero(field, "element", &request.element)?, at_least)?;
    Ok(Answer { certificate: Some(Box::new(proof)), ..Answer::default() })
}

fn invariants<K: Served>(field: &K, request: &Request) -> Result<Answer> {
    Ok(Answer {
        level: Some(field.level()?),
        pythagoras_number: Some(field.pythagoras_number()?),
        pythagoras_element: Some(field.pythagoras_element()?.to_string()),
        witt_class: request.witt.then(|| crate::WittClass::of(field)).transpose()?,
        explanation: request.explain.then(|| field.explain_invariants()).transpose()?.map(Reasons::Field).map(Box::new),
        ..Answer::default()
    })
}

fn local<K: Served>(field: &K, request: &Request, assumptions: &Assumptions) -> Result<Answer> {
    let a = nonzero_noting(field, "element", &request.element, assumptions)?;
    admit(request, assumptions)?;
    at_places(field, request, &|| field.bad_places(std::slice::from_ref(&a)), &|place, row| {
        let has_valuation = matches!(place.kind(), PlaceKind::Dyadic | PlaceKind::Odd);
        Ok(PlaceAnswer {
            valuation: has_valuation.then(|| place.valuation(&a)).transpose()?,
            square: Some(place.is_square(&a)?),
            length: Some(place.length(&a)?),
            ..row
        })
    })
}

fn hilbert<K: Served>(field: &K, request: &Request, assumptions: &Assumptions) -> Result<Answer> {
    let a = nonzero_noting(field, "a", &request.a, assumptions)?;
    let b = nonzero_noting(field, "b", &request.b, assumptions)?;
    admit(request, assumptions)?;
    if request.prime.is_none() {
        let row = |place: &K::Place| Ok(PlaceAnswer { symbol: Some(-1), ..row_for::<K>(place)? });
        // One place settles the symbol, though the others may be out of reach.
        let is_hard = K::is_hard_to_factor(&a)? || K::is_hard_to_factor(&b)?;
        let symbol = if is_hard { in_haste(|| a.hilbert_symbol(&b))?.map(i32::from) } else { None };
        let places = match a.ramified_places(&b) {
            Err(error @ Error::Undecided(_)) => return Ok(Answer { symbol, ..Box::<Failure>::from(error).into() }),
            places => places?.iter().map(row).try_vec()?,
        };
        return Ok(Answer {
            symbol: Some(if places.is_empty() { 1 } else { -1 }),
            places: Some(places),
            ..Answer::default()
        });
    }
    at_places(field, request, &|| field.bad_places(&[a.clone(), b.clone()]), &|place, row| {
        Ok(PlaceAnswer { symbol: Some(place.hilbert_symbol(&a, &b)?.into()), ..row })
    })
}

fn power<K: Served>(field: &K, request: &Request, assumptions: &Assumptions) -> Result<Answer> {
    let element = field.element_noting(required("element", &request.element)?, assumptions)?;
    admit(request, assumptions)?;
    let refusal = || Failure::invalid_request(format!("\"n\" must be an integer from 1 to {}", u32::MAX));
    let n = required("n", &request.n)?.trim().parse().ok().filter(|&n| n > 0).ok_or_else(refusal)?;
    let root = element.nth_root(n)?;
    Ok(Answer { is_power: Some(root.is_some()), root: root.map(|root| root.to_string()), ..Answer::default() })
}

/// One row for each place over the request's primes, which `fill` completes. `bad` gives those that can matter.
pub fn at_places<K: Served>(
    field: &K,
    request: &Request,
    bad: &dyn Fn() -> crate::Result<Vec<K::Place>>,
    fill: &dyn Fn(&K::Place, PlaceAnswer) -> crate::Result<PlaceAnswer>,
) -> Result<Answer> {
    let places = primes::places(field, required("prime", &request.prime)?, bad)?;
    let rows = places.iter().map(|place| fill(place, row_for::<K>(place)?)).try_vec()?;
    Ok(Answer { places: Some(rows), ..Answer::default() })
}

pub fn row_for<K: Served>(place: &K::Place) -> crate::Result<PlaceAnswer> {
    Ok(PlaceAnswer {
        place: Some(K::name_of(place)?),
        kind: Some(place.kind()),
        prime: Some(FieldPlace::prime(place)?.map_or_else(|| "inf".into(), |prime| prime.to_string())),
        e: place.ramification_index(),
        f: place.residue_degree(),
        degree: K::degree_of(place),
        ..PlaceAnswer::default()
    })
}

pub fn required<'a>(key: &str, value: &'a Option<Cow<str>>) -> Result<&'a str> {
    value
        .as_deref()
        .ok_or_else(|| Failure::invalid_request(format!("the request has no \"{key}\", which its op needs")))
}

/// For text whose assumptions have been noted already.
pub fn nonzero<K: GlobalField>(field: &K, key: &str, text: &Option<Cow<str>>) -> Result<K::Element> {
    nonzero_noting(field, key, text, &Assumptions::default())
}

pub fn nonzero_noting<K: GlobalField>(
    field: &K,
    key: &str,
    text: &Option<Cow<str>>,
    assumptions: &Assumptions,
) -> Result<K::Element> {
    let element = field.element_noting(required(key, text)?, assumptions)?;
    if element.is_zero() { Err(Error::Zero.into()) } else { Ok(element) }
}
