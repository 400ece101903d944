//! What the ops on forms construct: parametrisations, maps, and solutions of equations.

use super::answer::{Answer, Result};
use super::forms::{FormAnswer, as_far_as_known, certify, explain, rows_in_text, texts, variables_of};
use super::ops::Served;
use super::question::shortened;
use super::request::Request;
use crate::certificate::{explain_forms as reasons, find_maps};
use crate::forms::Completed;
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
        let zero = form.field().zero()?;
        known.parametrisation = matrix.as_deref().map(rows_in_text);
        explain(request, answer, || reasons::representation(form, &zero, matrix.is_some()))?;
        match matrix {
            Some(matrix) if request.certificate => {
                answer.certificate = Some(Box::new(find_maps::parametrisation(form, matrix)?));
                Ok(())
            }
            _ => certify(request, answer, form, &zero, None),
        }
    })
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
            Some(map) => find_maps::map([first, second], map)?,
            None => find_maps::not_isometric(first, second)?,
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
                        "the proof is about the equation with its squares completed: the terms of degree 2 at v - ({}) are {}",
                        shortened(&texts(&centre).join(", ")),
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
