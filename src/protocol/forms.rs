//! The ops on quadratic forms: reading them, and `form`, `represents`, `solve` and `isometric`.

use super::answer::{Answer, Failure, PlaceAnswer, Reasons, Result};
use super::constructions;
use super::ops::{Served, at_places};
use super::question::FormReader;
use super::request::{Op, Request};
use crate::explain::forms as reasons;
use crate::forms::Reading;
use crate::{Error, FieldElement, GlobalField, QuadraticForm, WittDecomposition};
use serde::Serialize;

/// The keys of an answer that only these ops give.
#[serde_with::skip_serializing_none]
#[derive(Debug, Default, Serialize)]
pub struct FormAnswer {
    pub dimension: Option<usize>,
    pub radical_dimension: Option<usize>,
    pub isotropic: Option<bool>,
    pub witt_index: Option<usize>,
    pub anisotropic_dimension: Option<usize>,
    pub determinant: Option<String>,
    pub signatures: Option<Vec<i64>>,
    /// The order of a polynomial's variables.
    pub variables: Option<Vec<String>>,
    pub diagonal: Option<Vec<String>>,
    pub basis: Option<Vec<Vec<String>>>,
    pub witt_decomposition: Option<WittDecomposition<String>>,
    pub represents: Option<bool>,
    pub solvable: Option<bool>,
    pub vector: Option<Vec<String>>,
    /// The number of such vectors over an order.
    pub representations: Option<u128>,
    pub parametrisation: Option<Vec<Vec<String>>>,
    pub parameter: Option<String>,
    /// For each variable, a rational function of the parameter.
    pub point: Option<Vec<String>>,
    pub isometric: Option<bool>,
    pub similar: Option<bool>,
    pub witt_equivalent: Option<bool>,
    pub factor: Option<String>,
    pub matrix: Option<Vec<Vec<String>>>,
    pub a: Option<String>,
    pub b: Option<String>,
    pub split: Option<bool>,
    pub ramified_count: Option<usize>,
    pub ramified: Option<Vec<PlaceAnswer>>,
    pub isomorphic: Option<bool>,
    pub images: Option<Images>,
}

/// Where an isomorphism sends i and j, by coordinates on the other algebra's i, j and k.
#[derive(Debug, Serialize)]
pub struct Images {
    pub i: Vec<String>,
    pub j: Vec<String>,
}

impl FormAnswer {
    /// Every text in it that may hold an element.
    pub(super) fn formulas(&self) -> impl Iterator<Item = &String> {
        let places = self.ramified.iter().flatten().flat_map(|place| &place.place);
        let matrices = [&self.basis, &self.parametrisation, &self.matrix].into_iter().flatten().flatten();
        let lists = self.diagonal.iter().chain(matrices).chain(self.images.iter().flat_map(|Images { i, j }| [i, j]));
        let elements = [&self.determinant, &self.factor, &self.a, &self.b].into_iter().flatten();
        let witt = self.witt_decomposition.iter().flat_map(|parts| {
            let vectors = parts.planes.iter().flatten().chain(&parts.anisotropic_basis).chain(&parts.radical);
            vectors.chain([&parts.anisotropic_entries])
        });
        lists.chain(witt).chain(&self.vector).chain(&self.point).flatten().chain(elements).chain(places)
    }
}

/// Runs steps that fill in an answer. If one is out of reach, what the others found stands beside the error.
pub fn as_far_as_known(steps: impl FnOnce(&mut Answer, &mut FormAnswer) -> crate::Result<()>) -> Result<Answer> {
    let (mut answer, mut known) = (Answer::default(), FormAnswer::default());
    match steps(&mut answer, &mut known) {
        Ok(()) => {}
        Err(error @ (Error::Undecided(_) | Error::Unsupported { .. })) => {
            answer.error = Some(Failure::about_forms(error))
        }
        Err(error) => return Err(error.into()),
    }
    Ok(Answer { form: Some(Box::new(known)), ..answer })
}

/// Reads the forms and elements of a request, and answers it.
pub fn answer<K: Served>(reading: &Reading<K>, request: &Request) -> Result<Answer> {
    let mut reader = FormReader::new(reading, request);
    let answer = if let Some(equation) = reader.equation()? {
        match request.op {
            Op::Parametrise => constructions::parametrise_equation(&equation, request),
            _ if equation.is_homogeneous() => solve(equation.form(), &reading.field.zero()?, request),
            _ => constructions::solve_equation(&equation, request),
        }
    } else {
        let form = reader.form()?;
        match request.op {
            Op::Isometric => isometric(&form, &reader.other()?, request),
            Op::Form if request.prime.is_some() => local_forms(&form, request),
            Op::Form => invariants(&form, request),
            Op::Parametrise => constructions::parametrise(&form, request),
            Op::Solve => solve(&form, &reader.value()?, request),
            _ => represents(&form, &reader.value()?, request),
        }
    }?;
    Ok(reader.echoed(answer))
}

pub fn texts<E: ToString>(elements: &[E]) -> Vec<String> {
    elements.iter().map(ToString::to_string).collect()
}

pub fn rows_in_text<E: ToString>(rows: &[Vec<E>]) -> Vec<Vec<String>> {
    rows.iter().map(|row| texts(row)).collect()
}

pub fn variables_of<K: GlobalField>(form: &QuadraticForm<K>) -> Option<Vec<String>> {
    (!form.variables().is_empty()).then(|| form.variables().to_vec())
}

fn invariants<K: Served>(form: &QuadraticForm<K>, request: &Request) -> Result<Answer> {
    as_far_as_known(|answer, known| {
        (known.dimension, known.radical_dimension) = (Some(form.dimension()), Some(form.radical_dimension()));
        known.variables = variables_of(form);
        known.determinant = Some(form.determinant()?.to_string());
        known.signatures = Some(form.signatures()?).filter(|signatures| !signatures.is_empty());
        if request.diagonalise {
            let diagonal = form.diagonalisation()?;
            known.diagonal = Some(texts(&diagonal.entries));
            known.basis = Some(rows_in_text(&diagonal.basis));
        }
        let dimension = form.anisotropic_dimension().inspect_err(|error| {
            let at_most = error.dimension_bounds().map_or(form.rank(), |(_, at_most)| at_most);
            known.isotropic = (at_most < form.dimension()).then_some(true);
        })?;
        known.isotropic = Some(dimension < form.dimension());
        (known.witt_index, known.anisotropic_dimension) = (Some((form.rank() - dimension) / 2), Some(dimension));
        if request.witt {
            known.witt_decomposition = Some(in_text(&form.witt_decomposition()?));
        }
        explain(request, answer, || reasons::anisotropic_dimension(form, dimension))?;
        certify(request, answer, form, &form.field().element(0)?, None)
    })
}

fn in_text<E: ToString>(parts: &WittDecomposition<E>) -> WittDecomposition<String> {
    WittDecomposition {
        planes: parts.planes.iter().map(|[e, f]| [texts(e), texts(f)]).collect(),
        anisotropic_entries: texts(&parts.anisotropic_entries),
        anisotropic_basis: rows_in_text(&parts.anisotropic_basis),
        radical: rows_in_text(&parts.radical),
    }
}

/// A determinant that is no square may be a square at every bad place, and then a good one decides.
fn places_that_matter<K: Served>(form: &QuadraticForm<K>) -> crate::Result<Vec<K::Place>> {
    let mut places = form.bad_places()?;
    let deciding = form.deciding_place()?.filter(|place| !places.contains(place));
    places.extend(deciding);
    Ok(places)
}

fn local_forms<K: Served>(form: &QuadraticForm<K>, request: &Request) -> Result<Answer> {
    at_places(form.field(), request, &|| places_that_matter(form), &|place, row| {
        let local = form.at(place)?;
        Ok(PlaceAnswer {
            hasse: Some(local.hasse_invariant.into()),
            isotropic: Some(local.is_isotropic),
            anisotropic_dimension: Some(local.anisotropic_dimension),
            signature: local.signature,
            ..row
        })
    })
}

fn represents<K: Served>(form: &QuadraticForm<K>, value: &K::Element, request: &Request) -> Result<Answer> {
    if request.prime.is_some() {
        let bad = || {
            let negated = (!value.is_zero()).then(|| value.negated()).transpose()?;
            places_that_matter(&form.orthogonal_sum(&QuadraticForm::diagonal(form.field(), negated)?)?)
        };
        return at_places(form.field(), request, &bad, &|place, row| {
            Ok(PlaceAnswer { represents: Some(form.represents_at(value, place)?), ..row })
        });
    }
    as_far_as_known(|answer, known| {
        let represents = *known.represents.insert(form.represents(value)?);
        explain(request, answer, || reasons::representation(form, value, represents))?;
        certify(request, answer, form, value, None)
    })
}

fn solve<K: Served>(form: &QuadraticForm<K>, value: &K::Element, request: &Request) -> Result<Answer> {
    as_far_as_known(|answer, known| {
        known.variables = variables_of(form);
        if request.settings.decisions_only {
            let solvable = *known.solvable.insert(form.represents(value)?);
            return explain(request, answer, || reasons::representation(form, value, solvable));
        }
        let vector = form.solve_after_deciding(value, &mut |solvable| known.solvable = Some(solvable))?;
        known.vector = vector.as_deref().map(texts);
        explain(request, answer, || reasons::representation(form, value, vector.is_some()))?;
        certify(request, answer, form, value, vector)
    })
}

fn isometric<K: Served>(first: &QuadraticForm<K>, second: &QuadraticForm<K>, request: &Request) -> Result<Answer> {
    if request.prime.is_some() {
        let bad = || places_that_matter(&first.orthogonal_sum(&second.scaled(&first.field().element(-1)?)?)?);
        return at_places(first.field(), request, &bad, &|place, row| {
            Ok(PlaceAnswer {
                isometric: Some(first.is_isometric_at(second, place)?),
                similar: Some(first.is_similar_at(second, place)?),
                witt_equivalent: Some(first.is_witt_equivalent_at(second, place)?),
                ..row
            })
        });
    }
    as_far_as_known(|answer, known| {
        if !first.has_shape_of(second) {
            (known.isometric, known.similar) = (Some(false), Some(false));
        }
        let is_equivalent = *known.witt_equivalent.insert(first.is_witt_equivalent(second)?);
        let is_isometric = *known.isometric.insert(is_equivalent && first.has_shape_of(second));
        known.similar = Some(is_isometric || first.is_similar(second)?);
        explain(request, answer, || reasons::isometry(first, second, is_isometric))?;
        constructions::map(first, second, request, answer, known)
    })
}

pub fn explain(
    request: &Request,
    answer: &mut Answer,
    reason: impl FnOnce() -> crate::Result<crate::FormExplanation>,
) -> crate::Result<()> {
    answer.explanation = request.explain.then(reason).transpose()?.map(Reasons::Form).map(Box::new);
    Ok(())
}

/// If it is asked for: a solution, which may be known already, or the proof that there is none.
pub fn certify<K: Served>(
    request: &Request,
    answer: &mut Answer,
    form: &QuadraticForm<K>,
    value: &K::Element,
    solution: Option<Vec<K::Element>>,
) -> crate::Result<()> {
    if request.certificate {
        let proof = match solution {
            Some(vector) => form.field().certify_solution(form, &vector)?,
            None => crate::certificate::representation(form, value)?,
        };
        answer.certificate = Some(Box::new(proof));
    }
    Ok(())
}
