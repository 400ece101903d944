//! Smaller cases that resemble a given one. They need not be valid: whoever tries them sorts that out.

mod forms;
mod formulas;

use super::case::Case;
pub use forms::FORMS;
use forms::{map_entries, smaller_forms};
use formulas::simpler;
use std::collections::HashSet;

/// The keys that hold formulas, in the order in which they are simplified.
const FORMULAS: [&str; 13] =
    ["element", "a", "b", "other_a", "other_b", "equation", "field", "q", "modulus", "prime", "n", "trace", "norm"];
const ELEMENTS: [&str; 5] = ["element", "a", "b", "other_a", "other_b"];

/// Any edit changes a length almost at random, so edits alone soon get stuck. These are tried too.
const SMALL_ELEMENTS: [&str; 13] = ["1", "2", "3", "5", "6", "7", "x", "y", "-1", "-x", "1/x", "x + 1", "x + 3"];
const SMALL_NUMBER_FIELDS: [&str; 7] = ["x^2 + 1", "x^2 + 2", "x^2 - 2", "x^2 - 3", "x^2 - 5", "x^2 + 7", "x^3 - 2"];
const SMALL_CURVES: [&str; 4] = ["y^2 + 1", "y^2 - x", "y^3 - x", "y^2 - x^2 - 1"];
const SMALL_PRIMES: [&str; 6] = ["2", "3", "5", "7", "x", "inf"];

/// Offers the neighbours of the smallest failing case so far, each at most once.
pub struct Shrinker {
    neighbours: std::vec::IntoIter<Case>,
    offered: HashSet<String>,
}

impl Shrinker {
    pub fn new(failing: &Case) -> Self {
        Self { neighbours: smaller_cases(failing).into_iter(), offered: HashSet::new() }
    }

    /// Goes on from a smaller case that fails too.
    pub fn descend_to(&mut self, failing: &Case) {
        self.neighbours = smaller_cases(failing).into_iter();
    }
}

impl Iterator for Shrinker {
    type Item = Case;

    fn next(&mut self) -> Option<Case> {
        self.neighbours.find(|case| self.offered.insert(case.to_string()))
    }
}

/// Each is strictly smaller than `case`, so shrinking ends. The smallest come first.
fn smaller_cases(case: &Case) -> Vec<Case> {
    let mut cases = vec![case.clone().without("modulus")];
    let fields = if case.text("q").is_some() { &SMALL_CURVES[..] } else { &SMALL_NUMBER_FIELDS };
    for key in FORMULAS {
        let Some(formula) = case.text(key) else { continue };
        let stock = match key {
            "field" => fields,
            "q" | "prime" => &SMALL_PRIMES,
            _ if ELEMENTS.contains(&key) => &SMALL_ELEMENTS,
            _ => &[],
        };
        let formulas = stock.iter().map(|&text| text.into()).chain(simpler(&formula));
        cases.extend(formulas.map(|text: String| case.clone().with_text(key, &text)));
    }
    cases.extend(smaller_forms(case));
    cases.extend(simpler_orders(case));
    // A new field and a new element at once, since the old element seldom suits another field.
    if case.text("element").is_some() {
        let in_fields = fields.iter().map(|field| case.clone().with("field", field));
        for base in in_fields.chain([case.clone().without("field")]) {
            cases.extend(SMALL_ELEMENTS.map(|element| base.clone().with("element", element)));
        }
    }
    let generator = if case.text("q").is_some() { 'y' } else { 'x' };
    cases.extend(["1", "2", "3", "x"].map(|value| in_base_field(case, generator, value)));
    let limit = size(case);
    cases.retain(|smaller| size(smaller) < limit);
    cases.sort_by_cached_key(size);
    cases
}

/// The ring of integers, or an order with one generator less, or with a simpler one.
fn simpler_orders(case: &Case) -> Vec<Case> {
    let Some(generators) = case.list("order") else { return Vec::new() };
    let mut cases = vec![case.clone().with("order", "maximal")];
    for (index, generator) in generators.iter().enumerate() {
        for replacement in simpler(generator).into_iter().map(Some).chain([None]) {
            let mut edited = generators.clone();
            edited.splice(index..=index, replacement);
            cases.push(case.clone().with("order", edited));
        }
    }
    cases
}

/// The case in Q or F_q(x), with a value put for the generator.
fn in_base_field(case: &Case, generator: char, value: &str) -> Case {
    let put = |formula: &String| formula.replace(generator, value);
    let case = ELEMENTS.iter().fold(case.clone().without("field"), |case, key| match case.text(key) {
        Some(element) => case.with(key, put(&element)),
        None => case,
    });
    let case = if case.list("order").is_some() { case.with("order", "maximal") } else { case };
    map_entries(case, put)
}

/// Shorter is smaller, and the order of digits breaks a tie.
pub fn size(case: &Case) -> (usize, String) {
    let formulas = FORMULAS.iter().chain(FORMS.as_flattened()).filter_map(|key| case.text(key));
    let text: String = formulas.chain(case.list("order").into_iter().flatten()).collect();
    (text.len(), text)
}
