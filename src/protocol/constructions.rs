//! What the ops on forms construct: parametrisations, maps, and solutions of equations.

use super::answer::{Answer, Result};
use super::forms::{FormAnswer, as_far_as_known, certify, explain, rows_in_text, texts, variables_of};
use super::ops::Served;
use super::question::shortened;
use super::request::Request;
use crate::certificate::find::maps;
use crate::certificate::{COMPLETED_SQUARES, uses};
use crate::construct::{Completed, point_in_text};
use crate::explain::forms as reasons;
use crate::linear::matrix::combination;
use crate::{FieldElement, QuadraticEquation, QuadraticForm};

pub fn parametrise<K: Served>(form: &QuadraticForm<K>, request: &Request) -> Result<Answer> {
    as_far_as_known(|answer, known| {
        known.variables = variables_of(form);
        if request.settings.decisions_only {
            form.require_conic()?;
            return form.is_isotropic().map(|solvable| known.solvable = Some(solvable));
        }
        let matrix = form.parametrise_after_deciding(&mut |solvable| known.solvable = Some(solvable))?;
        known.parametrisation = matrix.as_deref().map(rows_in_text);
        prove_conic(form, matrix, request, answer)
    })
}

/// A homogeneous equation in three variables is a form. The reason and the certificate of any other are those of its
/// homogeneous form.
pub fn parametrise_equation<K: Served>(equation: &QuadraticEquation<K>, request: &Request) -> Result<Answer> {
    let (form, field) = (equation.form(), equation.form().field());
    if equation.is_homogeneous() && form.dimension() != 2 {
        return parametrise(form, request);
    }
    as_far_as_known(|answer, known| {
        let conic = equation.projective_conic()?;
        known.variables = variables_of(form);
        if request.settings.decisions_only {
            return conic.is_isotropic().map(|solvable| known.solvable = Some(solvable));
        }
        let matrix = equation.parametrise_after_deciding(&mut |solvable| known.solvable = Some(solvable))?;
        if let Some(matrix) = &matrix {
            let names = [field.to_string(), field.generator()?.to_string()];
            let parameter = free_name(&[&names, equation.variables(), &texts(&matrix.concat())].concat());
            known.point = Some(point_in_text(matrix, &parameter)?);
            known.parameter = Some(parameter);
        }
        if request.explain || request.certificate {
            answer.remarks.push(
                "the proof is about the equation made homogeneous, with the denominator as a third variable".into(),
            );
        }
        prove_conic(&conic, matrix, request, answer)
    })
}

/// `t`, unless one of the texts has it.
fn free_name(texts: &[String]) -> String {
    let mut names = ["t", "s", "r"].map(String::from).into_iter().chain((0_u64..).map(|index| format!("t_{index}")));
    names.find(|name| !texts.iter().any(|text| uses(text, name))).unwrap_or_default()
}

fn prove_conic<K: Served>(
    conic: &QuadraticForm<K>,
    matrix: Option<Vec<Vec<K::Element>>>,
    request: &Request,
    answer: &mut Answer,
) -> crate::Result<()> {
    let zero = conic.field().zero()?;
    explain(request, answer, || reasons::representation(conic, &zero, matrix.is_some()))?;
    match matrix {
        Some(matrix) if request.certificate => {
            answer.certificate = Some(Box::new(maps::parametrisation(conic, matrix)?));
            Ok(())
        }
        _ => certify(request, answer, conic, &zero, None),
    }
}

/// Adds the map and the certificate to the decisions, if they are asked for.
pub fn map<K: Served>(
    first: &QuadraticForm<K>,
    second: &QuadraticForm<K>,
    request: &Request,
    answer: &mut Answer,
    known: &mut FormAnswer,
) -> crate::Result<()> {
    let is_isometric = known.isometric == Some(true);
    let is_wanted = request.wants_map() && known.similar == Some(true) || request.certificate && is_isometric;
    let map = is_wanted.then(|| first.map_to(second, is_isometric)).transpose()?;
    if let Some(map) = map.as_ref().filter(|_| request.map) {
        (known.factor, known.matrix) = (Some(map.factor.to_string()), Some(rows_in_text(&map.matrix)));
    }
    if request.certificate {
        answer.certificate = Some(Box::new(match map {
            Some(map) => maps::map([first, second], map)?,
            None => maps::not_isometric(first, second)?,
        }));
    }
    Ok(())
}

/// For one that is not homogeneous. Its reason and its certificate are those of a value of its form.
pub fn solve_equation<K: Served>(equation: &QuadraticEquation<K>, request: &Request) -> Result<Answer> {
    as_far_as_known(|answer, known| {
        let (form, field) = (equation.form(), equation.form().field());
        known.variables = variables_of(form);
        if request.settings.decisions_only {
            return equation.is_solvable().map(|solvable| known.solvable = Some(solvable));
        }
        let solution = equation.solve_after_deciding(&mut |solvable| known.solvable = Some(solvable))?;
        known.vector = solution.as_deref().map(texts);
        if !request.explain && !request.certificate {
            return Ok(());
        }
        match equation.completed()? {
            Completed::Centred { centre, value } if !value.is_zero() => {
                if equation.has_linear_terms() {
                    answer.remarks.push(format!(
                        "{COMPLETED_SQUARES}{}) are {}",
                        texts(&centre).join(", "),
                        shortened(&value)
                    ));
                }
                explain(request, answer, || reasons::representation(form, &value, solution.is_some()))?;
                let signs = [&field.one()?, &field.element(-1)?];
                let offset = solution.map(|solution| combination(signs, [&solution, &centre])).transpose()?;
                certify(request, answer, form, &value, offset)
            }
            _ => {
                answer.remarks.push("this equation has no proof but its solution, which can be put into it".into());
                Ok(())
            }
        }
    })
}
