//! Smaller cases that resemble a given one. They need not be valid: whoever tries them sorts that out.

use super::case::Case;
use std::collections::HashSet;

/// The keys that hold formulas, in the order in which they are simplified.
const FORMULAS: [&str; 8] = ["element", "a", "b", "field", "q", "modulus", "prime", "n"];
const ELEMENTS: [&str; 3] = ["element", "a", "b"];

/// Any edit changes a length almost at random, so edits alone soon get stuck. These are tried too.
const SMALL_ELEMENTS: [&str; 13] = ["1", "2", "3", "5", "6", "7", "x", "y", "-1", "-x", "1/x", "x + 1", "x + 3"];
const SMALL_NUMBER_FIELDS: [&str; 7] = ["x^2 + 1", "x^2 + 2", "x^2 - 2", "x^2 - 3", "x^2 - 5", "x^2 + 7", "x^3 - 2"];
const SMALL_CURVES: [&str; 4] = ["y^2 + 1", "y^2 - x", "y^3 - x", "y^2 - x^2 - 1"];
const SMALL_PRIMES: [&str; 6] = ["2", "3", "5", "7", "x", "inf"];

/// Deeper brackets are not opened, and only so many terms of a sum are edited one by one.
const DEEPEST: usize = 12;
const MOST_PIECES: usize = 24;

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
        let formulas = stock.iter().map(|&text| text.into()).chain(simpler(formula.trim(), DEEPEST));
        cases.extend(formulas.map(|text: String| case.clone().with_text(key, &text)));
    }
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

/// The case in Q or F_q(x), with a value put for the generator.
fn in_base_field(case: &Case, generator: char, value: &str) -> Case {
    ELEMENTS.iter().fold(case.clone().without("field"), |case, key| match case.text(key) {
        Some(element) => case.with(key, element.replace(generator, value)),
        None => case,
    })
}

/// Shorter is smaller, and the order of digits breaks a tie.
pub fn size(case: &Case) -> (usize, String) {
    let text: String = FORMULAS.iter().filter_map(|key| case.text(key)).collect();
    (text.len(), text)
}

/// The formula with a term, a factor, a power or brackets left out, or with one number lowered.
fn simpler(formula: &str, depth: usize) -> Vec<String> {
    let Some(depth) = depth.checked_sub(1) else { return Vec::new() };
    for operators in ["=", ",", "+-", "*/", "^"] {
        let pieces = cut_before(operators, formula);
        if pieces.len() > 1 {
            return simpler_chain(&pieces, operators, depth);
        }
    }
    if let Some(rest) = formula.strip_prefix('-') {
        return simpler(rest, depth).iter().map(|rest| format!("-{rest}")).chain([rest.into()]).collect();
    }
    for (open, close) in [('(', ')'), ('[', ']')] {
        if let Some(inside) = formula.strip_prefix(open).and_then(|rest| rest.strip_suffix(close)) {
            let kept = simpler(inside.trim(), depth).into_iter().map(|inside| format!("{open}{inside}{close}"));
            return kept.chain((!inside.starts_with('-')).then(|| inside.into())).collect();
        }
    }
    smaller_numbers(formula)
}

/// Every piece but the first starts with one of the operators.
fn simpler_chain(pieces: &[&str], operators: &str, depth: usize) -> Vec<String> {
    let is_operator = |character: char| character.is_whitespace() || operators.contains(character);
    let join = |parts: &[&[&str]]| {
        let text = parts.concat().concat();
        let sign = if text.trim_start().starts_with('-') { "-" } else { "" };
        format!("{sign}{}", text.trim_start_matches(|character| is_operator(character) || character == '-'))
    };
    let (front, back) = pieces.split_at(pieces.len() / 2);
    let mut formulas = vec![join(&[front]), join(&[back])];
    for (index, piece) in pieces.iter().enumerate().take(MOST_PIECES) {
        let (before, after) = (&pieces[..index], &pieces[index + 1..]);
        formulas.push(join(&[before, after]));
        let operand = piece.trim_start_matches(is_operator);
        let operator = &piece[..piece.len() - operand.len()];
        formulas.extend(simpler(operand, depth).iter().map(|operand| join(&[before, &[operator, operand], after])));
    }
    formulas
}

/// Cuts before each of these binary operators that is outside all brackets, and before its spaces.
fn cut_before<'a>(operators: &str, formula: &'a str) -> Vec<&'a str> {
    let (mut pieces, mut start, mut nesting) = (Vec::new(), 0, 0_isize);
    for (offset, character) in formula.char_indices() {
        nesting += isize::from("([{".contains(character)) - isize::from(")]}".contains(character));
        if nesting == 0 && operators.contains(character) {
            let before = formula[..offset].trim_end();
            if before.ends_with(|last: char| last.is_alphanumeric() || ")]}".contains(last)) {
                pieces.push(&formula[start..before.len()]);
                start = before.len();
            }
        }
    }
    pieces.push(&formula[start..]);
    pieces
}

fn smaller_numbers(digits: &str) -> Vec<String> {
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Vec::new();
    }
    let Ok(number) = digits.parse::<u64>() else {
        return vec!["1".into(), digits[..digits.len() / 2].into(), digits[..digits.len() - 1].into()];
    };
    // Steps of 4 and 8 keep the residues on which lengths depend.
    let nearby = [1, 2, 4, 8].map(|step| number.saturating_sub(step));
    let numbers = [1, 2, 3, number % 8, number / 10, number / 4, number / 2].into_iter().chain(nearby);
    numbers.filter(|smaller| (1..number).contains(smaller)).map(|smaller| smaller.to_string()).collect()
}
