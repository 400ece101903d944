//! Which op takes which key. The notes on unused keys, the refusals and the command's flags all follow from this.

use crate::syntax::shape;
use serde::{Deserialize, Serialize};

/// The question that a request asks.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq, Deserialize, Serialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Op {
    #[default]
    Length,
    Field,
    Primes,
    Local,
    Hilbert,
    Power,
    Decompose,
    Form,
    Represents,
    Isometric,
    Quaternion,
    Solve,
    #[serde(alias = "parametrize")]
    Parametrise,
    Order,
    Indecomposables,
    Universal,
}

/// An op, its name, the keys that it takes, and those that it refuses since they ask another question. Any other key is
/// passed over with a note.
type OpRow = (Op, &'static str, KeySet, KeySet);

#[rustfmt::skip]
const OPS: &[OpRow] = {
    use {self::Op, Key::*};
    &[
        row(Op::Length,      "length",      &[Element, Order, Explain, Certificate], &[]),
        row(Op::Field,       "field",       &[Witt, Explain], &[]),
        row(Op::Primes,      "primes",      &[Prime], &[]),
        row(Op::Local,       "local",       &[Element, Prime], &[]),
        row(Op::Hilbert,     "hilbert",     &[A, B, Prime], &[]),
        row(Op::Power,       "power",       &[Element, N], &[]),
        row(Op::Decompose,   "decompose",   &[Element, Order, Explain, Certificate], &[]),
        row(Op::Form,        "form",        &[Form, Gram, Prime, Diagonalise, Witt, Explain, Certificate], &[Element]),
        row(Op::Represents,  "represents",  &[Form, Gram, Element, Prime, Order, Count, Explain, Certificate], &[]),
        row(Op::Isometric,   "isometric",   &[Form, Gram, Other, OtherGram, Prime, Map, Explain, Certificate], &[]),
        row(Op::Quaternion,  "quaternion",  &[A, B, Ramified, OtherA, OtherB, Prime, Map, Explain], &[]),
        row(Op::Solve,       "solve",       &[Form, Gram, Element, Equation, Order, Count, Explain, Certificate], &[Prime]),
        row(Op::Parametrise, "parametrise", &[Form, Gram, Equation, Explain, Certificate], &[Prime, Element]),
        row(Op::Order,       "order",       &[Order, Trace, Norm, Until, List, MemoryLimit], &[]),
        row(Op::Indecomposables, "indecomposables", &[Order, Element, MemoryLimit], &[]),
        row(Op::Universal,   "universal",   &[Form, Gram, Order, Norm, List, FirstMiss, MemoryLimit], &[Element, Prime, Trace]),
    ]
};

/// An op that does not take an order refuses it, since the field's answer would pass for the order's.
const fn row(op: Op, name: &'static str, taken: &[Key], refused: &[Key]) -> OpRow {
    (op, name, KeySet::of(taken), KeySet::of(refused).with(Key::Order))
}

/// What a key is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Role {
    /// Every op takes it.
    Common,
    /// It is a part of the question, or a limit on the work, for the ops that take it.
    Part,
    /// It asks for more of an answer about the whole field, and so has no use at a prime.
    Extra,
}

macro_rules! keys {
    ($($key:ident $name:literal $role:ident [$($stand_in:literal),*] $(not with [$($rival:ident),*])?;)*) => {
        /// A key of a request.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum Key {
            $(#[doc = $name] $key),*
        }

        impl Key {
            /// Every key.
            pub const ALL: &[Self] = &[$(Self::$key),*];

            /// As it stands in a request.
            pub fn name(self) -> &'static str {
                match self { $(Self::$key => $name),* }
            }

            /// The key of just this name.
            pub fn named(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$key),)*
                    "diagonalize" => Some(Self::Diagonalise),
                    _ => None,
                }
            }

            fn role(self) -> Role {
                match self { $(Self::$key => Role::$role),* }
            }

            fn stand_ins(self) -> &'static [&'static str] {
                match self { $(Self::$key => &[$($stand_in),*]),* }
            }

            /// The keys that give the same part of a question in another way.
            pub fn rivals(self) -> &'static [Self] {
                match self { $(Self::$key => &[$($(Self::$rival),*)?]),* }
            }
        }
    };
}

// A key, its name, its role, and other words that can hardly mean anything else. Requests are written in this order.
keys! {
    Op          "op"           Common [];
    Q           "q"            Common [];
    Modulus     "modulus"      Common [];
    Field       "field"        Common [];
    Order       "order"        Part   ["generators", "gens"];
    Trace       "trace"        Part   ["maxtrace", "tracebound"];
    Norm        "norm"         Part   ["maxnorm", "normbound"] not with [Trace];
    Until       "until"        Part   [];
    List        "list"         Part   [];
    FirstMiss   "first_miss"   Part   [] not with [List];
    Count       "count"        Part   [];
    Form        "form"         Part   ["quadraticform"];
    Gram        "gram"         Part   ["grammatrix"];
    Other       "other"        Part   ["otherform"];
    OtherGram   "other_gram"   Part   [];
    Equation    "equation"     Part   ["eqn"] not with [Form, Gram, Element];
    Element     "element"      Part   [];
    A           "a"            Part   [];
    B           "b"            Part   [];
    OtherA      "other_a"      Part   [];
    OtherB      "other_b"      Part   [];
    Ramified    "ramified"     Part   ["ramification", "ramifiedat"] not with [A, B];
    Prime       "prime"        Part   [] not with [Order];
    N           "n"            Part   ["exponent"];
    Map         "map"          Extra  [];
    Diagonalise "diagonalise"  Extra  [];
    Witt        "witt"         Extra  [];
    Explain     "explain"      Extra  [];
    Certificate "certificate"  Extra  ["cert", "certify"];
    Route       "route"        Common [];
    CrossCheck  "cross_check"  Common [];
    KnownPrimes "known_primes" Common [];
    ProvePrimes "prove_primes" Common [];
    Timeout     "timeout"      Common ["timelimit"];
    MemoryLimit "memory_limit" Part   [];
    Strict      "strict"       Common [];
}

impl Op {
    /// Every op.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        OPS.iter().map(|row| row.0)
    }

    fn row(self) -> &'static OpRow {
        OPS.iter().find(|row| row.0 == self).expect("every op has a row")
    }

    /// As it stands in a request, and as its subcommand is called.
    pub fn name(self) -> &'static str {
        self.row().1
    }

    /// Whether it has a use for the key.
    pub fn takes(self, key: Key) -> bool {
        key.role() == Role::Common || self.row().2.has(key)
    }

    /// Whether it has no meaning without an order.
    pub fn needs_order(self) -> bool {
        matches!(self, Self::Order | Self::Indecomposables | Self::Universal)
    }

    /// Whether passing over the key would answer another question than was meant.
    pub fn refuses(self, key: Key) -> bool {
        !self.takes(key) && self.row().3.has(key)
    }

    /// Whether the key is passed over for a rival among these, where two rivals are otherwise refused. Requests to
    /// parametrise a form may hold its equation for their own use, and surveys by trace a norm.
    pub fn prefers_a_rival_to(self, key: Key, given: KeySet) -> bool {
        matches!((self, key), (Self::Parametrise, Key::Equation) | (Self::Order, Key::Norm))
            && key.rivals().iter().any(|&rival| given.has(rival))
    }
}

/// As in "a, b and c".
pub fn names_of(ops: impl Iterator<Item = Op>, conjunction: &str) -> String {
    match &ops.map(Op::name).collect::<Vec<_>>()[..] {
        [first @ .., last] if !first.is_empty() => format!("{} {conjunction} {last}", first.join(", ")),
        names => names.concat(),
    }
}

impl Key {
    /// Whether it asks for more of an answer about the whole field, and so has no use at a prime.
    pub fn is_extra(self) -> bool {
        self.role() == Role::Extra
    }

    /// The key that a word seems to stand for: by its case or punctuation, by a typo, or as another word for it.
    pub fn resembled_by(word: &str) -> Option<Self> {
        let simple = shape::simplified(word);
        let letters = |key: Self| key.name().replace('_', "");
        let find = |test: &dyn Fn(Self) -> bool| Self::ALL.iter().copied().find(|&key| test(key));
        let is_near = |key: Self| key.name().len().abs_diff(simple.len()) <= 2;
        Self::named(word)
            .or_else(|| find(&|key| key.stand_ins().contains(&&*simple)))
            // A capital letter is a name of its own.
            .or_else(|| find(&|key| simple.len() > 1 && is_near(key) && letters(key) == simple))
            .or_else(|| find(&|key| is_near(key) && is_typo(&simple, &letters(key))))
    }
}

/// Whether one slip of the fingers lies between them.
pub fn resembles(word: &str, name: &str) -> bool {
    word.chars().count().abs_diff(name.len()) <= 1 && strsim::osa_distance(word, name) <= 1
}

/// In a short name another letter makes another word, as `farm`, `last`, `price` and `other1` are.
fn is_typo(word: &str, name: &str) -> bool {
    let has_no_other_letter = || word.strip_suffix('s').unwrap_or(word).chars().all(|letter| name.contains(letter));
    name.len() > 3 && resembles(word, name) && (name.len() > 6 || has_no_other_letter())
}

/// Some of the keys.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub struct KeySet(u64);

const _: () = assert!(Key::ALL.len() <= u64::BITS as usize);

impl KeySet {
    const fn of(keys: &[Key]) -> Self {
        match keys {
            [] => Self(0),
            [first, rest @ ..] => Self::of(rest).with(*first),
        }
    }

    /// These and one more.
    pub const fn with(self, key: Key) -> Self {
        Self(self.0 | 1 << key as u32)
    }

    /// Puts the key in, or takes it out.
    pub fn set(&mut self, key: Key, is_in: bool) {
        self.0 = self.0 & !(1 << key as u32) | u64::from(is_in) << key as u32;
    }

    /// Whether the key is among them.
    pub fn has(self, key: Key) -> bool {
        self.0 >> key as u32 & 1 == 1
    }

    /// In the order of the table.
    pub fn iter(self) -> impl Iterator<Item = Key> {
        Key::ALL.iter().copied().filter(move |&key| self.has(key))
    }
}

impl FromIterator<Key> for KeySet {
    fn from_iter<I: IntoIterator<Item = Key>>(keys: I) -> Self {
        keys.into_iter().fold(Self::default(), Self::with)
    }
}
