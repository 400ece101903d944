//! Answers about orders, in words.

use super::{aligned, fact, one_line, or_blank, yes_or_no};
use crate::protocol::{Answer, OrderAnswer, Request};

/// Only bounds that meet make it exact.
pub(super) fn pythagoras_number(found: &OrderAnswer) -> String {
    match (found.pythagoras_number, found.pythagoras_at_least.filter(|&least| least > 0), found.pythagoras_at_most) {
        (Some(number), ..) => format!("exactly {number}"),
        (_, Some(least), Some(most)) => format!("at least {least}, at most {most}"),
        (_, Some(least), None) => format!("at least {least}"),
        (_, None, most) => or_blank(most.map(|most| format!("at most {most}"))),
    }
}

/// With their norms, where those are known.
pub(super) fn listing(found: &OrderAnswer) -> String {
    let elements = found.elements.iter().flatten();
    let Some(norms) = found.norms.as_ref().filter(|norms| !norms.is_empty() && found.elements.is_some()) else {
        return elements.map(|element| format!("  {element}\n")).collect();
    };
    let width = or_blank(norms.last()).len().max("norm".len());
    let lines = norms.iter().zip(elements).map(|(norm, element)| format!("  {norm:<width$}  {element}\n"));
    format!("  {:<width$}  element\n", "norm") + &lines.collect::<String>()
}

/// The list under its heading, if one was asked for.
fn headed_listing(heading: &str, found: &OrderAnswer) -> String {
    let list = |all: &Vec<_>| format!("{heading}:{}\n{}", if all.is_empty() { " none" } else { "" }, listing(found));
    or_blank(found.elements.as_ref().map(list))
}

fn with_norm(element: &Option<String>, norm: Option<u64>) -> String {
    or_blank(element.as_ref()) + &or_blank(norm.map(|norm| format!(", of norm {norm}")))
}

/// A survey, the indecomposables, or the test of one element.
pub fn in_words(request: &Request, answer: &Answer) -> String {
    let Some(found) = answer.order.as_deref() else { return String::new() };
    let facts = match (&request.element, found.count, &found.counts) {
        (Some(element), ..) if found.indecomposable.is_some() => summands(element, found),
        (_, Some(count), _) => indecomposables(count, found),
        (.., Some(counts)) => survey(counts, found, request),
        _ => return String::new(),
    };
    fact("order", one_line(&found.name)) + &fact("discriminant", or_blank(found.discriminant.as_ref())) + &facts
}

fn summands(element: &str, found: &OrderAnswer) -> String {
    let sum = found.summands.as_ref().map(|parts| format!("({})", parts.join(") + (")));
    fact("element", one_line(element))
        + &fact("indecomposable", yes_or_no(found.indecomposable))
        + &fact("sum of totally positive elements", or_blank(sum))
}

fn indecomposables(count: usize, found: &OrderAnswer) -> String {
    let units = found.units.iter().flatten().map(|unit| format!("  {unit}\n")).collect::<String>();
    let greatest = found.norms.iter().flatten().last().filter(|_| found.elements.is_none());
    [
        if units.is_empty() { units } else { format!("generators of the totally positive units:\n{units}") },
        fact("faces of the sail, modulo units", or_blank(found.faces)),
        fact("indecomposables, modulo units", count.to_string()),
        fact("greatest norm", or_blank(greatest)),
        listing(found),
    ]
    .concat()
}

fn survey(counts: &[u64], found: &OrderAnswer, request: &Request) -> String {
    let mut rows = vec![["length", if found.norm.is_some() { "classes" } else { "elements" }].map(String::from)];
    rows.extend((1_u32..).zip(counts).map(|(length, count)| [length.to_string(), count.to_string()]));
    let bound = found.norm.map_or_else(|| format!("trace {}", or_blank(found.trace)), |norm| format!("norm {norm}"));
    let heading = match request.in_order.list.as_deref().unwrap_or_default() {
        "exceptions" => "the exceptions".into(),
        length => format!("elements of length {length}"),
    };
    let unreached = request.in_order.until.as_ref().filter(|_| found.reached == Some(false));
    [
        classes(found),
        format!("sums of squares up to {bound}:{}\n", if counts.is_empty() { " none" } else { "" }),
        aligned(&rows, "  "),
        fact("exceptions", or_blank(found.exceptions)),
        fact("Pythagoras number", pythagoras_number(found)),
        fact(&format!("least element of length {}", counts.len()), with_norm(&found.element, found.element_norm)),
        or_blank(unreached.map(|length| format!("no element up to {bound} has length {length}\n"))),
        headed_listing(&heading, found),
    ]
    .concat()
}

fn classes(found: &OrderAnswer) -> String {
    fact(&format!("totally positive classes up to norm {}", or_blank(found.norm)), or_blank(found.classes))
}

/// Only a theorem makes a form universal.
pub(super) fn verdict(found: &OrderAnswer) -> String {
    match (found.theorem, found.missed) {
        (Some(theorem), _) => format!("universal, by {theorem}"),
        _ if found.truant.is_some() => format!("truant {}", with_norm(&found.truant, found.truant_norm)),
        _ if found.counterexample.is_some() => {
            format!("misses {}", with_norm(&found.counterexample, found.counterexample_norm))
        }
        (_, Some(0)) => format!("nothing missed up to norm {}", or_blank(found.norm)),
        _ => String::new(),
    }
}

/// What a form misses. It is blank for the answer to any other question.
pub(super) fn universality(found: &OrderAnswer) -> String {
    let conclusion = match (found.universal, found.missed) {
        (Some(true), _) => fact("universal", format!("yes, by {}", or_blank(found.theorem))),
        (Some(false), _) => fact("universal", "no".into()),
        (None, Some(_)) => verdict(found) + "\n",
        (None, None) => String::new(),
    };
    [
        classes(found),
        fact("missed", or_blank(found.missed.filter(|_| found.universal.is_some()))),
        conclusion,
        fact("truant", with_norm(&found.truant, found.truant_norm)),
        fact("missed indecomposable", with_norm(&found.counterexample, found.counterexample_norm)),
        headed_listing("missed classes", found),
    ]
    .concat()
}
