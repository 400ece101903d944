//! What a key that the op does not take may have been meant for.

use super::table::resembles;
use super::{Key, KeySet, Keys, Op};
use crate::protocol::answer::{Failure, Result};
use crate::protocol::values::written_order;
use crate::syntax::shape;
use std::cell::LazyCell;

/// The user's own, even in a strict request.
const FREE_KEYS: [&str; 3] = ["id", "expect", "note"];

const MAX_NOTES: usize = 10;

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

/// What a request asks, by its well-spelt keys.
struct Asked {
    op: Op,
    keys: KeySet,
}

impl Keys<'_> {
    /// Refuses a key that seems to stand for an absent one, whose default would then answer another question.
    /// Returns a note on each other key that seems to stand for one of ours, and if `is_strict` on every unknown key.
    pub fn check_for_typos(&self, op: Op, is_strict: bool) -> Result<Vec<String>> {
        let (asked, mut notes) = (Asked { op, keys: self.other_than(&["null"]) }, Vec::new());
        let carries_field = LazyCell::new(|| {
            let may_carry = |key: &str| matches!(key, "element" | "a" | "b" | "form" | "gram");
            self.0.iter().any(|(key, value)| may_carry(key) && value.get().contains("Mod"))
        });
        for (name, value) in &self.0 {
            let key = Key::named(name);
            if key.is_some_and(|key| op.takes(key)) || FREE_KEYS.contains(&&**name) {
                continue;
            }
            if let Some(message) = asked.objection(name, value.get(), &|| *carries_field) {
                return Err(Failure::invalid_request(message));
            }
            if key.is_none() && notes.len() < MAX_NOTES {
                let unknown = || is_strict.then(|| format!("sumsq does not know the key \"{name:.60}\""));
                notes.extend(asked.note_on_unknown(name, value.get()).or_else(unknown));
            }
        }
        Ok(notes)
    }
}

impl Asked {
    fn lacks(&self, key: Key) -> bool {
        !self.keys.has(key)
    }

    fn objection(&self, name: &str, json: &str, carries_field: &dyn Fn() -> bool) -> Option<String> {
        use Key::{A, B, Element, Form, Gram, N, Norm, Order, Prime, Trace};
        let needs_op = |op: Op| {
            let op = op.name();
            Some(format!("\"{name}\" means nothing to the default op, length: name the op, such as \"op\": \"{op}\""))
        };
        let meant = match Key::named(name) {
            Some(Order) => return None,
            None if self.lacks(Order) && means_order(name, json) => {
                return Some(format!(
                    "the request has no \"order\", but has the unknown key \"{name:.60}\": \
                     write \"order\": \"maximal\" for the ring of integers, or a list of generators"
                ));
            }
            _ if matches!(json, "null" | "true" | "false" | "\"\"") => return None,
            Some(key @ (Prime | N | A | B | Form | Gram)) if self.lacks(Key::Op) => {
                return needs_op(match key {
                    Prime if self.lacks(A) => Op::Local,
                    N => Op::Power,
                    Form | Gram if self.lacks(Element) && !self.lacks(Order) => Op::Universal,
                    Form | Gram if self.lacks(Element) => Op::Form,
                    Form | Gram => Op::Represents,
                    _ => Op::Hilbert,
                });
            }
            Some(Trace | Norm | Key::Until) if self.lacks(Key::Op) && self.lacks(Element) => {
                return needs_op(Op::Order);
            }
            Some(N | A | B) if self.solves_for_zero() => Element,
            // An equation may be meant as that of the field.
            Some(key) if key != Key::Equation => return None,
            _ if self.may_list_places(name) => return None,
            _ => self.key_meant_by(&shape::simplified(name), json, carries_field)?,
        };
        let meant = meant.name();
        Some(format!(
            "the request has no \"{meant}\", but has the unknown key \"{name:.60}\": \
             rename it, or add \"{meant}\" if it means something else"
        ))
    }

    fn note_on_unknown(&self, name: &str, json: &str) -> Option<String> {
        let cause = match json {
            "null" => return None,
            _ if self.may_list_places(name) => "a question at some places names them in \"prime\"".into(),
            _ => format!("sumsq does not know it, but has the key \"{}\"", Key::resembled_by(name)?.name()),
        };
        Some(format!("\"{name:.60}\" was passed over: {cause}"))
    }

    /// Such a key may as well be the user's own record.
    fn may_list_places(&self, name: &str) -> bool {
        matches!(name, "primes" | "places" | "at") && self.may_be_local()
    }

    fn solves_for_zero(&self) -> bool {
        self.op == Op::Solve && self.lacks(Key::Element) && self.lacks(Key::Equation)
    }

    /// Whether the question is about the whole field, and a prime would make it a local one.
    fn may_be_local(&self) -> bool {
        self.op.takes(Key::Prime) && self.lacks(Key::Prime)
    }

    fn key_meant_by(&self, name: &str, json: &str, carries_field: &dyn Fn() -> bool) -> Option<Key> {
        let lacks = |key| self.lacks(key);
        let resembles = |key| resembles(name, key);
        let text = json.trim_matches('"');
        let is_formula = json.starts_with(['"', '[', '{']);
        let is_field = || match name {
            "f" | "k" | "l" | "p" | "over" | "in" | "base" | "modulus" | "mod" => shape::resembles_field(text),
            "label" | "lmfdb" | "lmfdblabel" | "fieldlabel" => shape::stated_degree(text) > Some(1),
            _ => is_formula && (resembles("field") || NAMES_OF_FIELD.contains(&name) || shape::names_polynomial(name)),
        };
        let is_q = || NAMES_OF_Q.contains(&name) || name == "p" && lacks(Key::Prime) && text.parse::<u128>().is_ok();
        // A word, such as the name of a town, is no place.
        let is_word = || text.len() > 3 && text.chars().all(|next| next.is_alphabetic() || next == ' ');
        let is_prime = || match name {
            "p" => text.contains(char::is_alphabetic),
            _ => NAMES_OF_PRIME.contains(&name) || resembles("prime"),
        };
        let is_op = || serde_json::from_str::<Op>(&json.to_lowercase()).is_ok_and(|op| op != Op::Length);
        if lacks(Key::Modulus) && !lacks(Key::Q) && is_formula && (resembles("modulus") || name == "mod") {
            Some(Key::Modulus)
        } else if lacks(Key::Field) && is_field() && !carries_field() {
            Some(Key::Field)
        } else if lacks(Key::Q) && is_q() && text != "0" {
            Some(Key::Q)
        } else if lacks(Key::Op) && (NAMES_OF_OP.contains(&name) || resembles("op")) && is_op() {
            Some(Key::Op)
        } else if (NAMES_OF_ELEMENT.contains(&name) || resembles("element")) && self.solves_for_zero() {
            Some(Key::Element)
        } else if is_prime() && !is_word() && self.may_be_local() {
            Some(Key::Prime)
        } else {
            let other = [Key::OtherA, Key::OtherB].into_iter().find(|key| name == key.name().replace('_', ""));
            other.filter(|&key| lacks(key) && self.op.takes(key))
        }
    }
}

/// Without its order, a request would get the field's answer.
fn means_order(key: &str, json: &str) -> bool {
    if key.len() < 2 || matches!(json, "null" | "false" | "0") {
        return false;
    }
    let name = shape::simplified(key);
    let is_order = || json.len() > 4 && written_order(json.trim_matches('"')).is_ok();
    NAMES_OF_ORDER.contains(&&*name)
        || resembles(&name, "order")
        || matches!(&*name, "ring" | "over" | "in" | "domain") && (is_order() || json == "\"Z\"")
}
