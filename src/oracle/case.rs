//! A request as JSON, which can be edited and sent to any program.

use crate::protocol::internals::{Answer, Failure, Field, FieldCache, Key, Op, Request, Settings, Solver};
use serde::Serialize;
use serde_json::value::{RawValue, to_raw_value};
use serde_json::{Map, Value};
use std::collections::BTreeMap;
use std::fmt;

/// The keys that every implementation must give, and on whose values all must agree.
const FIXED_KEYS: &[&str] = &[
    "length",
    "level",
    "pythagoras_number",
    "is_power",
    "dimension",
    "radical_dimension",
    "isotropic",
    "witt_index",
    "anisotropic_dimension",
    "represents",
    "isometric",
    "similar",
    "split",
    "ramified_count",
    "counts",
    "pythagoras_at_least",
    "solvable",
    "isomorphic",
    "witt_class",
    "classes",
    "exceptions",
    "count",
    "norms",
    "indecomposable",
    "representations",
    "missed",
    "universal",
    "truant_norm",
];
const FIXED_KEYS_OF_A_PLACE: &[&str] = &[
    "e",
    "f",
    "valuation",
    "square",
    "length",
    "symbol",
    "hasse",
    "isotropic",
    "anisotropic_dimension",
    "signature",
    "represents",
    "isometric",
    "similar",
    "split",
    "isomorphic",
];

/// Values stay as they were written, so that no integer passes through a float.
#[derive(Clone, Default)]
pub struct Case(BTreeMap<String, Box<RawValue>>);

impl Case {
    /// Reads a request, or a line of a file of vectors.
    pub fn from_json(line: &str) -> serde_json::Result<Self> {
        Ok(Self(serde_json::from_str(line)?).without("id").without("expect").without("note"))
    }

    pub fn with(mut self, key: &str, value: impl Serialize) -> Self {
        self.0.insert(key.into(), to_raw_value(&value).expect("the keys in a value are strings"));
        self
    }

    /// Sets a formula. `q`, `n` and bounds are JSON numbers where every JSON reader keeps them exact.
    pub fn with_text(self, key: &str, text: &str) -> Self {
        match text.parse::<u32>() {
            Ok(number) if matches!(key, "q" | "n" | "trace" | "norm") => self.with(key, number),
            _ => self.with(key, text),
        }
    }

    pub fn without(mut self, key: &str) -> Self {
        self.0.remove(key);
        self
    }

    /// A copy from which to make a question of our own, which may have no use for some of the keys.
    pub fn variant(&self) -> Self {
        self.clone().without("strict")
    }

    /// The contents of a string, or any other value as it was written.
    pub fn text(&self, key: &str) -> Option<String> {
        let json = self.0.get(key).map(|value| value.get()).filter(|&json| json != "null")?;
        Some(unquoted(json))
    }

    /// The texts in a JSON list.
    pub fn list(&self, key: &str) -> Option<Vec<String>> {
        entries_of(self.0.get(key)?.get())
    }

    /// The texts in a JSON list of lists.
    pub fn matrix(&self, key: &str) -> Option<Vec<Vec<String>>> {
        self.list(key)?.iter().map(|row| entries_of(row)).collect()
    }

    pub fn op(&self) -> Option<Op> {
        self.0
            .get("op")
            .map_or(Some(Op::Length), |op| serde_json::from_str::<Option<Op>>(op.get()).ok()?.or(Some(Op::Length)))
    }

    /// Whether a program may end its search at a point of its own choosing, so that its counts are its own.
    pub(super) fn may_stop_early(&self) -> bool {
        match self.op() {
            Some(Op::Order) => self.text("until").is_some(),
            Some(Op::Universal) => self.text("first_miss").is_some_and(|value| value == "true"),
            _ => false,
        }
    }

    pub fn field(&self) -> Result<Field, Box<Failure>> {
        FieldCache::default().field_of(&Request::from_json(&self.to_string(), &Settings::default()).1?)
    }

    /// Our answer, without a decomposition, a solution or a map: these are not unique.
    pub fn answer(&self, solver: &mut Solver, settings: &Settings) -> Answer {
        let question = if self.op() == Some(Op::Decompose) { &self.clone().with("op", "length") } else { self };
        solver.answer_line(&question.to_string(), &Settings { decisions_only: true, ..settings.clone() })
    }
}

fn unquoted(json: &str) -> String {
    serde_json::from_str(json).unwrap_or_else(|_| json.into())
}

fn entries_of(json: &str) -> Option<Vec<String>> {
    Some(serde_json::from_str::<Vec<&RawValue>>(json).ok()?.iter().map(|entry| unquoted(entry.get())).collect())
}

impl fmt::Display for Case {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut entries: Vec<_> = self.0.iter().collect();
        // The `id` comes first, and keys that are not ours last.
        entries.sort_by_key(|(key, _)| (*key != "id", Key::named(key).map_or(Key::ALL.len(), |key| key as usize)));
        let entries: Vec<_> =
            entries.iter().map(|(key, value)| format!("{}:{value}", Value::from(key.as_str()))).collect();
        write!(formatter, "{{{}}}", entries.join(","))
    }
}

/// The part of an answer that involves no choice: the `expect` of a vector.
pub fn expectation(case: &Case, answer: &Answer) -> Map<String, Value> {
    let answer = serde_json::from_str::<Value>(&answer.to_json()).expect("an answer is JSON");
    let mut expected = only(if case.may_stop_early() { &["reached"] } else { FIXED_KEYS }, &answer);
    // That of an order depends on the theorems that a program knows.
    expected.retain(|key, _| key != "pythagoras_number" || answer["counts"].is_null());
    // So does all that is said of a form beyond the norm that was asked for.
    expected.retain(|key, _| !matches!(key.as_str(), "universal" | "truant_norm") || answer["missed"] != 0);
    if let Some(places) = answer["places"].as_array() {
        expected.insert("places".into(), fixed_part_of(places).into());
    }
    expected
}

/// What involves no choice in a list of places, in a standard order.
fn fixed_part_of(places: &[Value]) -> Vec<Value> {
    let mut places: Vec<Value> = places.iter().map(|place| only(FIXED_KEYS_OF_A_PLACE, place).into()).collect();
    places.sort_by_cached_key(Value::to_string);
    places
}

fn only(keys: &[&str], object: &Value) -> Map<String, Value> {
    keys.iter().filter_map(|&key| Some((key.into(), object.get(key)?.clone()))).collect()
}
