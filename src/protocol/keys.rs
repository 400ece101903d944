//! The keys of a JSON object, and the slips in them that would change a request's question.

use super::answer::{Failure, Result};
use super::request::Op;
use crate::orders::WrittenOrder;
use crate::syntax::shape;
use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;
use std::borrow::Cow;
use std::fmt;

/// Other names for the keys that have a default, in lower case and without punctuation.
const NAMES_OF_FIELD: [&str; 9] =
    ["nf", "numberfield", "functionfield", "basefield", "fieldpolynomial", "fieldpoly", "fieldname", "ring", "eq"];
const NAMES_OF_Q: [&str; 9] =
    ["q", "fq", "gf", "char", "characteristic", "finitefield", "constantfield", "constantfieldsize", "fieldsize"];
const NAMES_OF_OP: [&str; 9] = ["op", "ops", "operation", "command", "cmd", "action", "method", "question", "query"];
const NAMES_OF_ELEMENT: [&str; 10] =
    ["value", "val", "target", "rhs", "equals", "represents", "elt", "elem", "number", "c"];
const NAMES_OF_PRIME: [&str; 6] = ["place", "atplace", "atprime", "overprime", "primeideal", "completion"];
const NAMES_OF_ORDER: [&str; 9] = [
    "integral",
    "integrally",
    "integers",
    "ringofintegers",
    "maximal",
    "maximalorder",
    "suborder",
    "subring",
    "inorder",
];

/// An object's entries in order, with repeats. Values stay as they were written, so that no integer
/// passes through a float.
pub struct Keys<'a>(pub Vec<(Cow<'a, str>, &'a RawValue)>, Marks);

/// One bit for each key that occurs, by which most of those that do not are ruled out at once.
type Marks = u64;

#[inline]
fn mark(key: &str) -> Marks {
    1 << ((key.len() * 7 + usize::from(key.bytes().next().unwrap_or(0))) % 64)
}

impl<'de> Deserialize<'de> for Keys<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        deserializer.deserialize_map(Keys(Vec::with_capacity(8), 0))
    }
}

impl<'de> Visitor<'de> for Keys<'de> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> std::result::Result<Self, A::Error> {
        #[derive(Deserialize)]
        struct Key<'a>(#[serde(borrow)] Cow<'a, str>);
        while let Some((Key(key), value)) = map.next_entry()? {
            self.1 |= mark(&key);
            self.0.push((key, value));
        }
        Ok(self)
    }
}

impl<'a> Keys<'a> {
    /// The key's value, which may be null.
    pub fn even_null(&self, key: &str) -> Result<Option<&'a RawValue>> {
        let mut values = self.0.iter().filter(|(name, _)| name == key).map(|&(_, value)| value);
        match (values.next(), values.next()) {
            (value, None) => Ok(value),
            _ => Err(Failure::new(Failure::UNREADABLE, format!("the key \"{key}\" occurs twice: keep one"))),
        }
    }

    #[inline]
    pub fn get(&self, key: &str) -> Result<Option<&'a RawValue>> {
        if self.1 & mark(key) == 0 {
            return Ok(None);
        }
        Ok(self.even_null(key)?.filter(|value| value.get() != "null"))
    }

    /// Unknown keys are ignored, unless one seems to stand for an absent key whose default would
    /// then answer another question. Those that may as well be the user's own data get a note.
    pub fn check_for_slips(&self) -> Result<Vec<String>> {
        let (lacks, mut notes) = (|key| matches!(self.get(key), Ok(None)), Vec::new());
        for (key, value) in &self.0 {
            let meant = match &**key {
                "id" | "op" | "field" | "q" | "modulus" | "element" | "expect" | "note" => continue,
                "form" | "gram" | "other" | "other_gram" if !lacks("op") => continue,
                "prime" if !lacks("op") => continue,
                "equation" if ["solve", "parametrise", "parametrize"].iter().any(|op| self.has_op(op)) => continue,
                "ramified" | "other_a" | "other_b" if self.has_op("quaternion") => continue,
                _ if lacks("order") && means_order(key, value.get()) => {
                    return Err(Failure::invalid_request(format!(
                        "the request has no \"order\", but has the unknown key \"{key:.60}\": \
                         write \"order\": \"maximal\" for the ring of integers, or a list of generators"
                    )));
                }
                _ if matches!(value.get(), "null" | "true" | "false" | "\"\"") => continue,
                "prime" | "n" | "a" | "b" | "form" | "gram" if lacks("op") => {
                    return Err(Failure::invalid_request(format!(
                        "\"{key}\" means nothing to the default op, length: name the op, such as \"op\": \"{}\"",
                        match &**key {
                            "prime" if lacks("a") => "local",
                            "n" => "power",
                            "form" | "gram" if lacks("element") => "form",
                            "form" | "gram" => "represents",
                            _ => "hilbert",
                        }
                    )));
                }
                "n" | "a" | "b" if self.solves_for_zero() => Some("element"),
                "n" | "a" | "b" => continue,
                "primes" | "places" | "at" if self.may_be_local() => {
                    notes.push(format!("\"{key}\" was passed over: a question at some places names them in \"prime\""));
                    continue;
                }
                _ => self.key_meant_by(&shape::simplified(key), value.get()),
            };
            if let Some(meant) = meant {
                return Err(Failure::invalid_request(format!(
                    "the request has no \"{meant}\", but has the unknown key \"{key:.60}\": \
                     rename it, or add \"{meant}\" if it means something else"
                )));
            }
        }
        Ok(notes)
    }

    /// The first key that no op takes.
    pub fn unknown(&self) -> Option<&str> {
        const KNOWN: &str = "id expect note op field q modulus element prime a b n form gram other other_gram equation \
            other_a other_b ramified map diagonalise diagonalize witt explain certificate order trace list route \
            cross_check known_primes prove_primes timeout memory_limit strict";
        self.0.iter().map(|(key, _)| &**key).find(|key| !KNOWN.split(' ').any(|known| known == *key))
    }

    fn has_op(&self, name: &str) -> bool {
        matches!(self.get("op"), Ok(Some(op)) if op.get().trim_matches('"') == name)
    }

    fn solves_for_zero(&self) -> bool {
        self.has_op("solve") && matches!((self.get("element"), self.get("equation")), (Ok(None), Ok(None)))
    }

    /// Whether the question is about the whole field, and a prime would make it a local one.
    fn may_be_local(&self) -> bool {
        matches!(self.get("prime"), Ok(None))
            && ["hilbert", "form", "represents", "isometric", "quaternion"].iter().any(|op| self.has_op(op))
    }

    fn key_meant_by(&self, name: &str, json: &str) -> Option<&'static str> {
        let lacks = |key| matches!(self.get(key), Ok(None));
        let resembles = |key| resembles(name, key);
        let text = json.trim_matches('"');
        let is_formula = json.starts_with(['"', '[', '{']);
        let is_field = || match name {
            "f" | "k" | "l" | "p" | "over" | "in" | "base" | "modulus" | "mod" => shape::resembles_field(text),
            "label" | "lmfdb" | "lmfdblabel" | "fieldlabel" => shape::stated_degree(text) > Some(1),
            _ => is_formula && (resembles("field") || NAMES_OF_FIELD.contains(&name) || shape::names_polynomial(name)),
        };
        let carries_field = || {
            self.0.iter().any(|(key, value)| {
                matches!(&**key, "element" | "a" | "b" | "form" | "gram") && value.get().contains("Mod")
            })
        };
        let is_q = || NAMES_OF_Q.contains(&name) || name == "p" && lacks("prime") && text.parse::<u128>().is_ok();
        // A word, such as the name of a town, is no place.
        let is_word = || text.len() > 3 && text.chars().all(|next| next.is_alphabetic() || next == ' ');
        let is_prime = || match name {
            "p" => text.contains(char::is_alphabetic),
            _ => NAMES_OF_PRIME.contains(&name) || resembles("prime"),
        };
        let is_op = || serde_json::from_str::<Op>(&json.to_lowercase()).is_ok_and(|op| op != Op::Length);
        if lacks("modulus") && !lacks("q") && is_formula && (resembles("modulus") || name == "mod") {
            Some("modulus")
        } else if lacks("field") && is_field() && !carries_field() {
            Some("field")
        } else if lacks("q") && is_q() && text != "0" {
            Some("q")
        } else if lacks("op") && (NAMES_OF_OP.contains(&name) || resembles("op")) && is_op() {
            Some("op")
        } else if (NAMES_OF_ELEMENT.contains(&name) || resembles("element")) && self.solves_for_zero() {
            Some("element")
        } else if is_prime() && !is_word() && self.may_be_local() {
            Some("prime")
        } else {
            let other = ["other_a", "other_b"].into_iter().find(|key| name == key.replace('_', ""));
            other.filter(|key| lacks(key) && self.has_op("quaternion"))
        }
    }
}

/// Without its order, a request would get the field's answer.
fn means_order(key: &str, json: &str) -> bool {
    if key.len() < 2 || matches!(json, "null" | "false" | "0") {
        return false;
    }
    let name = shape::simplified(key);
    let is_order = || json.len() > 4 && WrittenOrder::read(json.trim_matches('"')).is_ok();
    NAMES_OF_ORDER.contains(&&*name)
        || resembles(&name, "order")
        || matches!(&*name, "ring" | "over" | "in" | "domain") && (is_order() || json == "\"Z\"")
}

/// Whether one slip of the fingers lies between them.
fn resembles(name: &str, key: &str) -> bool {
    name.chars().count().abs_diff(key.len()) <= 1 && strsim::osa_distance(name, key) <= 1
}
