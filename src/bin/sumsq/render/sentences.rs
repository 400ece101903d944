//! One answer, in words.

use super::{aligned, one_line, or_blank};
use crate::protocol::{Answer, PlaceAnswer};
use sumsq::Length;

/// A length, a decomposition or a table of places. A failure gives only what is known in spite of it.
pub fn element(element: &str, answer: &Answer) -> String {
    let label = or_blank(answer.label.as_ref().map(|label| format!("{label}: ")));
    let name = one_line(&(label + element));
    match (answer.length, &answer.terms, &answer.places) {
        (Some(Length::Infinite), ..) => format!("{name}: length inf (not a sum of squares)\n"),
        (Some(_), Some(terms), _) => {
            format!("{name} = {}\n", terms.iter().map(|term| squared(term)).collect::<Vec<_>>().join(" + "))
        }
        (Some(length), ..) => format!("{name}: length {length}\n"),
        (None, _, Some(above)) => format!("{name}:\n{}", places(above, "  ")),
        _ => String::new(),
    }
}

fn squared(term: &str) -> String {
    let is_atom = term.chars().all(char::is_alphanumeric);
    if is_atom { format!("{term}^2") } else { format!("({term})^2") }
}

pub fn field(answer: &Answer) -> String {
    let facts = [
        ("level", or_blank(answer.level)),
        ("Pythagoras number", or_blank(answer.pythagoras_number)),
        ("Pythagoras element", or_blank(answer.pythagoras_element.as_ref())),
        ("constant field", or_blank(answer.constant_field_size.as_ref().map(|size| format!("F_{size}")))),
    ];
    facts.iter().filter(|(_, value)| !value.is_empty()).map(|(name, value)| format!("{name}: {value}\n")).collect()
}

pub fn places_above_a_prime(answer: &Answer) -> String {
    places(answer.places.as_deref().unwrap_or_default(), "")
}

fn places(places: &[PlaceAnswer], indent: &str) -> String {
    let header = ["place", "e", "f", "degree", "valuation", "square", "length"].map(String::from);
    let row = |(index, place): (usize, &PlaceAnswer)| {
        [
            place.place.clone().unwrap_or_else(|| (index + 1).to_string()),
            place.e.to_string(),
            place.f.to_string(),
            or_blank(place.degree),
            or_blank(place.valuation),
            or_blank(place.square.map(|is_square| if is_square { "yes" } else { "no" })),
            or_blank(place.length),
        ]
    };
    aligned(&[header].into_iter().chain(places.iter().enumerate().map(row)).collect::<Vec<_>>(), indent)
}
