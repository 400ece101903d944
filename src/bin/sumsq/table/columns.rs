//! Which cell of a row holds the polynomial, and which the label.

use super::{Key, Subject, shape};
use shape::{POLYNOMIAL_HEADINGS, VAGUE_HEADINGS, names_polynomial, simplified};
use std::borrow::Cow;
use std::sync::Arc;

const ELEMENT_HEADINGS: [&str; 6] = ["element", "elements", "value", "values", "number", "numbers"];
const FORM_HEADINGS: [&str; 10] = [
    "form",
    "forms",
    "quadraticform",
    "quadraticforms",
    "gram",
    "grammatrix",
    "matrix",
    "diagonal",
    "conic",
    "polynomial",
];
const LABEL_HEADINGS: [&str; 6] = ["label", "lmfdblabel", "fieldlabel", "name", "id", "field"];
const DEGREE_HEADINGS: [&str; 2] = ["degree", "deg"];
/// Parts of the headings of a field's invariants, whose values may look like coefficients.
const INVARIANT_HEADINGS: [&str; 14] = [
    "signature",
    "class",
    "clgp",
    "disc",
    "galois",
    "ramif",
    "ramps",
    "primes",
    "unit",
    "torsion",
    "subfield",
    "basis",
    "regulator",
    "conductor",
];

pub const POSSIBLE_LABELS: usize = 4;

const NO_POLYNOMIAL: &str =
    "there is no polynomial column: download the table again with one, or name it with --column";

/// Where the cells that matter are, in rows of some width.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Layout {
    pub width: usize,
    pub value: usize,
    pub label: Option<usize>,
    /// If that is a guess: the first few columns that could be the label.
    pub possible_labels: Arc<[usize]>,
    pub degree: Option<usize>,
    /// The other columns that stand for a key of the protocol, with their headings.
    pub keys: Arc<[(usize, Key, String)]>,
    /// Why the value alone would be misread.
    pub objection: Option<&'static str>,
}

/// Whether it heads something that a field has, and not the field.
pub fn names_invariant(heading: &str) -> bool {
    let heading = simplified(heading);
    matches!(&*heading, "sig" | "sign" | "r1r2" | "zk") || INVARIANT_HEADINGS.iter().any(|part| heading.contains(part))
}

/// Headings among which none names the polynomial: for each, whether it names an invariant.
#[derive(Default)]
pub struct OtherHeadings(Vec<bool>);

impl OtherHeadings {
    pub fn new(cells: &[Cow<str>]) -> Option<Self> {
        let are_words = cells.iter().all(|cell| cell.starts_with(char::is_alphabetic) && !shape::is_polynomial(cell));
        let invariants: Vec<bool> = cells.iter().map(|cell| names_invariant(cell)).collect();
        (are_words && invariants.contains(&true)).then_some(Self(invariants))
    }

    fn rule_out(&self, index: usize, width: usize) -> bool {
        self.0.len() == width && self.0[index]
    }

    /// Why a row that is just one list is no polynomial, if the only column is an invariant.
    pub fn objection_to_list(&self) -> Option<&'static str> {
        self.rule_out(0, 1).then_some(NO_POLYNOMIAL)
    }
}

impl Layout {
    /// The layout that these cells announce, if they are headings. `column` is the user's choice.
    pub fn from_headings(cells: &[Cow<str>], subject: Subject, column: Option<&str>) -> Option<Self> {
        if cells.iter().any(|cell| shape::is_polynomial(cell) || shape::numbers(cell).is_some()) {
            return None;
        }
        let headings: Vec<String> = cells.iter().map(|cell| simplified(cell)).collect();
        let find = |name: &&str| headings.iter().position(|heading| heading == name);
        let known = || match subject {
            Subject::Elements => ELEMENT_HEADINGS.iter().find_map(find),
            Subject::Forms => FORM_HEADINGS.iter().find_map(find),
            Subject::Fields => {
                let (telling, vague) = POLYNOMIAL_HEADINGS.split_at(POLYNOMIAL_HEADINGS.len() - VAGUE_HEADINGS);
                let mentions = |heading: &String| heading.contains("polynomial") || heading.contains("coefficients");
                let is_sentence = |cell: &Cow<str>| cell.split_whitespace().count() > 2;
                let mentioned = || headings.iter().position(mentions).filter(|_| cells.len() > 1);
                telling
                    .iter()
                    .find_map(find)
                    .or_else(mentioned)
                    .or_else(|| vague.iter().find_map(find).filter(|_| !cells.iter().any(is_sentence)))
            }
        };
        let value = match column {
            None => known()?,
            Some(column) => match position(column) {
                Some(index) => known().and(Some(index).filter(|&index| index < cells.len()))?,
                None => find(&simplified(column).as_str())?,
            },
        };
        let named_label = LABEL_HEADINGS.iter().filter_map(find).find(|&index| index != value);
        let guesses = (0..value).filter(|&index| named_label.is_none() && !headings[index].is_empty());
        let possible_labels: Arc<[usize]> = guesses.take(POSSIBLE_LABELS).collect();
        let label = named_label.or(possible_labels.first().copied());
        let key_of_field = |heading: &String| {
            let names_field = names_polynomial(heading)
                || ["field", "fields", "f", "numberfield", "nf", "fieldlabel", "lmfdblabel"].contains(&&**heading);
            match &**heading {
                "q" | "characteristic" => Some(Key::Q),
                _ => (subject != Subject::Fields && names_field && *heading != headings[value]).then_some(Key::Field),
            }
        };
        let key = |index: usize| {
            // The others name what the table lists, or only ask for more of an answer.
            let changes_question = |key: &Key| {
                !key.is_extra()
                    && !matches!(key, Key::Field | Key::Form | Key::Gram)
                    && (subject, *key) != (Subject::Elements, Key::Element)
            };
            let key =
                key_of_field(&headings[index]).or_else(|| Key::resembled_by(&cells[index]).filter(changes_question))?;
            Some((index, key, cells[index].to_string()))
        };
        let keys = (0..cells.len()).filter(|&index| index != value).filter_map(key).collect();
        let objection = if column.is_none() && headings.iter().any(|heading| key_of_field(heading).is_some()) {
            Some(
                "another column gives this row's field or q: `sumsq batch` takes those for each line, and --column passes over them",
            )
        } else if column.and_then(position).is_none() && headings[value + 1..].contains(&headings[value]) {
            Some("two columns have the same name: rename one, or give its number with --column")
        } else {
            None
        };
        Some(Self {
            width: cells.len(),
            value,
            label,
            possible_labels,
            degree: DEGREE_HEADINGS.iter().find_map(find),
            keys,
            objection,
        })
    }

    /// The layout of a row that has no headings, if only one reading is plausible.
    pub fn infer(
        cells: &[Cow<str>],
        column: Option<&str>,
        others: &OtherHeadings,
        is_monic: bool,
    ) -> Result<Self, String> {
        let lmfdb_label = cells.iter().position(|cell| shape::degree_in_label(cell).is_some());
        let value = match column {
            Some(column) => position(column)
                .filter(|&index| index < cells.len())
                .ok_or(format!("the row has no column {column}"))?,
            None => {
                let degree = lmfdb_label.and_then(|index| shape::degree_in_label(&cells[index]));
                polynomial_among(cells, degree, others, is_monic)?
            }
        };
        let can_label =
            |&index: &usize| index != value && !cells[index].is_empty() && shape::list_body(&cells[index]).is_none();
        let guesses = (0..cells.len()).filter(|index| lmfdb_label.is_none() && can_label(index));
        let possible_labels: Arc<[usize]> = guesses.take(POSSIBLE_LABELS).collect();
        Ok(Self {
            width: cells.len(),
            value,
            label: lmfdb_label.or(possible_labels.first().copied()),
            possible_labels,
            keys: Arc::default(),
            degree: None,
            objection: None,
        })
    }
}

/// The index of a column that was given by its number.
fn position(column: &str) -> Option<usize> {
    column.parse::<usize>().ok()?.checked_sub(1)
}

fn polynomial_among(
    cells: &[Cow<str>],
    degree: Option<usize>,
    others: &OtherHeadings,
    lacks_one: bool,
) -> Result<usize, String> {
    // A class group or a list of primes has no 1 at either end, and a signature has two entries.
    let is_monic = |cell: &str, lengths: std::ops::RangeInclusive<usize>| {
        shape::numbers(cell).is_some_and(|entries| {
            let length = entries.len() + usize::from(lacks_one);
            let fits = degree.map_or(lengths.contains(&length), |degree| length - 1 == degree);
            // The signature of Q is [1, 0].
            fits && (lacks_one
                || entries.first() == Some(&"1") && entries != ["1", "0"]
                || entries.last() == Some(&"1"))
        })
    };
    let is_only_list = |cell: &str| cells.len() == 2 && degree.is_none() && shape::numbers(cell).is_some();
    let tests: [&dyn Fn(&str) -> bool; 6] = [
        &shape::is_polynomial,
        &|cell| is_monic(cell, 3..=usize::MAX),
        &shape::defines_field,
        &is_only_list,
        &shape::is_linear,
        &|cell| degree.is_some() && is_monic(cell, 2..=2),
    ];
    let remedy = "name the columns in a header, or use --column";
    for test in tests {
        let mut candidates =
            (0..cells.len()).filter(|&index| !others.rule_out(index, cells.len()) && test(&cells[index]));
        match (candidates.next(), candidates.next()) {
            (Some(only), None) => return Ok(only),
            (Some(first), Some(second)) => {
                return Err(format!("column {} or {} could be the polynomial: {remedy}", first + 1, second + 1));
            }
            _ => {}
        }
    }
    if degree.is_some() || others.0.len() == cells.len() {
        let has_short_list = cells
            .iter()
            .any(|cell| shape::numbers(cell).is_some_and(|list| list.len() > 2 && Some(list.len()) == degree));
        let hint =
            if has_short_list && others.0.is_empty() { "; lists without the leading 1 need --monic" } else { "" };
        return Err(format!("{NO_POLYNOMIAL}{hint}"));
    }
    Err(format!("no column looks like a polynomial or its coefficients: {remedy}"))
}
