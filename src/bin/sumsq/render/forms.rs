//! Answers about quadratic forms, in words.

use super::sentences::{meaning_of_g, places};
use super::{abbreviated, constructions, fact, form_cells, form_reason, one_line, or_blank, orders, remark, yes_or_no};
use crate::protocol::{Answer, FormAnswer, Question};
use sumsq::WittDecomposition;

/// The question as it was read, and then the answer.
pub fn form(answer: &Answer) -> String {
    let Some(question) = &answer.question else { return String::new() };
    let order = answer.order.as_deref();
    // Over an order, a form that could not be read comes with a question that is blank.
    if order.is_some() && question.form.is_none() && question.equation.is_none() {
        return String::new();
    }
    [
        fact("form", or_blank(question.form.as_ref())),
        fact("other form", or_blank(question.other.as_ref())),
        fact("algebra", or_blank(question.algebra.as_ref())),
        fact("other algebra", or_blank(question.other_algebra.as_ref())),
        fact("equation", or_blank(question.equation.as_ref())),
        fact("field", question.field.clone()),
        fact("order", or_blank(order.map(|found| one_line(&found.name)))),
        fact("value", or_blank(question.value.as_ref())),
        places(answer.places.as_deref().unwrap_or_default(), ""),
        answer.form.as_deref().map_or_else(String::new, |known| {
            if order.is_some() { in_order(known, question) } else { facts(known, question) }
        }),
        order.map_or_else(String::new, orders::universality),
        remark(form_reason(answer)),
        meaning_of_g(answer),
    ]
    .concat()
}

/// The widths are fixed, because rows are printed as they are answered.
fn line([label, dimension, isotropic, index, anisotropic, determinant, form]: [&str; 7]) -> String {
    one_line(&format!(
        "{label:<12}  {dimension:<9}  {isotropic:<9}  {index:<10}  {anisotropic:<11}  {determinant:<11}  {form}"
    )) + "\n"
}

pub fn forms_header() -> String {
    line(["label", "dimension", "isotropic", "Witt index", "anisotropic", "determinant", "form"])
}

/// A form that failed keeps its row, with its own text and `?` for its answers.
pub fn forms_row(text: &str, answer: &Answer) -> String {
    let [dimension, isotropic, index, anisotropic, determinant] =
        form_cells(answer).map(|cell| if cell.is_empty() { "?".into() } else { abbreviated(&cell) });
    let form = match &answer.question {
        Some(question) => format!("{} over {}", or_blank(question.form.as_ref()), question.field),
        None => abbreviated(text),
    };
    line([answer.label.as_deref().unwrap_or("-"), &dimension, &isotropic, &index, &anisotropic, &determinant, &form])
        + &remark(form_reason(answer))
}

/// One line for each real place.
fn signatures(known: &FormAnswer, question: &Question) -> String {
    let rank = (known.dimension.unwrap_or(0) - known.radical_dimension.unwrap_or(0)) as i64;
    let line = |(index, signature): (usize, &i64)| {
        let place = question.real_places.get(index).cloned().unwrap_or_else(|| format!("real place {}", index + 1));
        let (positive, negative) = ((rank + signature) / 2, (rank - signature) / 2);
        format!("signature at {place}: {signature} ({positive} positive, {negative} negative)\n")
    };
    known.signatures.iter().flatten().enumerate().map(line).collect()
}

fn facts(known: &FormAnswer, question: &Question) -> String {
    let vectors = known.basis.iter().flatten().map(|vector| remark(&bracketed(vector)));
    [
        fact("variables", listed(&known.variables)),
        fact("dimension", or_blank(known.dimension)),
        fact("radical dimension", or_blank(known.radical_dimension.filter(|&dimension| dimension > 0))),
        fact("determinant", or_blank(known.determinant.as_ref())),
        signatures(known, question),
        fact(
            "diagonal",
            or_blank(known.diagonal.as_ref().map(|entries| format!("<{}> on the basis", entries.join(", ")))),
        ),
        vectors.collect(),
        fact("isotropic", yes_or_no(known.isotropic)),
        fact("Witt index", or_blank(known.witt_index)),
        fact("anisotropic dimension", or_blank(known.anisotropic_dimension)),
        known.witt_decomposition.as_ref().map_or_else(String::new, witt_basis),
        fact("represented", over_the_field(known.represents, "the coordinates", question)),
        if question.equation.is_some() {
            constructions::solution(known, question)
        } else {
            fact("solvable", over_the_field(known.solvable, "the coordinates", question))
                + &fact("vector", or_blank(known.vector.as_deref().map(bracketed)))
                + &constructions::values(known)
        },
        constructions::parametrisation(known, &question.field),
        fact("isometric", over_the_field(known.isometric, "the entries of the map", question)),
        fact("similar", yes_or_no(known.similar)),
        fact("Witt equivalent", yes_or_no(known.witt_equivalent)),
        constructions::map(known),
        fact("algebra", or_blank(known.a.as_ref().zip(known.b.as_ref()).map(|(a, b)| format!("({a}, {b})")))),
        fact("split", yes_or_no(known.split)),
        fact("ramified places", or_blank(known.ramified_count.filter(|&count| count > 0))),
        places(known.ramified.as_deref().unwrap_or_default(), "  "),
        fact("isomorphic", yes_or_no(known.isomorphic)),
        constructions::images(known, &question.field),
    ]
    .concat()
}

fn in_order(known: &FormAnswer, question: &Question) -> String {
    let verdict = |is_so: Option<bool>| {
        or_blank(is_so.map(|is_so| if is_so { "yes, in the order" } else { "no, not in the order" }))
    };
    let vector = known.vector.as_deref().filter(|_| known.variables.is_none());
    [
        fact("represented", verdict(known.represents)),
        fact("solvable", verdict(known.solvable)),
        fact("vector", or_blank(vector.map(bracketed))),
        constructions::values(known),
        fact(
            if question.equation.is_some() { "solutions" } else { "representations" },
            or_blank(known.representations),
        ),
    ]
    .concat()
}

/// People bring lattices, so the verdict says that it is not about one.
fn over_the_field(verdict: Option<bool>, unknowns: &str, question: &Question) -> String {
    or_blank(verdict.map(|is_so| match is_so {
        true => format!("yes, over the field: {unknowns} may be fractions{}", unless_integral(question)),
        false => "no, not even over the field, with fractions".into(),
    }))
}

pub(super) fn unless_integral(question: &Question) -> &'static str {
    if question.has_integral_version { ", unless you add --integral" } else { "" }
}

fn bracketed(vector: &[String]) -> String {
    format!("({})", vector.join(", "))
}

fn witt_basis(parts: &WittDecomposition<String>) -> String {
    let planes =
        parts.planes.iter().map(|[e, f]| fact("hyperbolic plane", format!("{} and {}", bracketed(e), bracketed(f))));
    let axes = parts.anisotropic_entries.iter().zip(&parts.anisotropic_basis);
    let anisotropic = axes.map(|(value, vector)| fact("anisotropic", format!("{value} at {}", bracketed(vector))));
    planes.chain(anisotropic).chain(parts.radical.iter().map(|vector| fact("radical", bracketed(vector)))).collect()
}

fn listed(values: &Option<Vec<impl ToString>>) -> String {
    values.iter().flatten().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}
