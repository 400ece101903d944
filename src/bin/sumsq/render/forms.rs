//! Answers about quadratic forms, in words.

use super::sentences::{meaning_of_g, places};
use super::{fact, or_blank, remark, yes_or_no};
use crate::protocol::{Answer, FormAnswer, Reasons};
use sumsq::WittDecomposition;

pub fn form(answer: &Answer) -> String {
    let local = places(answer.places.as_deref().unwrap_or_default(), "");
    let reason = match answer.explanation.as_deref() {
        Some(Reasons::Form(why)) => remark(&why.reason),
        _ => String::new(),
    };
    [local, answer.form.as_deref().map_or_else(String::new, facts), reason, meaning_of_g(answer)].concat()
}

fn facts(known: &FormAnswer) -> String {
    let vectors = known.basis.iter().flatten().map(|vector| remark(&bracketed(vector)));
    [
        fact("variables", listed(&known.variables)),
        fact("dimension", or_blank(known.dimension)),
        fact("radical dimension", or_blank(known.radical_dimension.filter(|&dimension| dimension > 0))),
        fact("determinant", or_blank(known.determinant.as_ref())),
        fact("signatures", listed(&known.signatures)),
        fact(
            "diagonal",
            or_blank(known.diagonal.as_ref().map(|entries| format!("<{}> on the basis", entries.join(", ")))),
        ),
        vectors.collect(),
        fact("isotropic", yes_or_no(known.isotropic)),
        fact("Witt index", or_blank(known.witt_index)),
        fact("anisotropic dimension", or_blank(known.anisotropic_dimension)),
        known.witt_decomposition.as_ref().map_or_else(String::new, witt_basis),
        fact("represented", yes_or_no(known.represents)),
        fact("solvable", yes_or_no(known.solvable)),
        fact("vector", or_blank(known.vector.as_deref().map(bracketed))),
        fact("isometric", yes_or_no(known.isometric)),
        fact("similar", yes_or_no(known.similar)),
        fact("Witt equivalent", yes_or_no(known.witt_equivalent)),
        fact("split", yes_or_no(known.split)),
        fact("ramified places", or_blank(known.ramified_count.filter(|&count| count > 0))),
        places(known.ramified.as_deref().unwrap_or_default(), "  "),
    ]
    .concat()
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
