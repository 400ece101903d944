//! Requests whose right answers are known by construction. `families.rs` says which are drawn, and why.

mod arithmetic;
mod extensions;
mod families;
mod function_fields;
mod number_fields;
mod orders;
mod powers;
mod primes;
mod questions;
mod reach;
mod scene;

pub use families::{FAMILIES, Family};
use serde_json::Value;

/// From a complete answer, further cases that hold its parts to each other; or what is wrong with it.
type Sequel = Box<dyn Fn(&Value) -> Result<Vec<Case>, String>>;

pub struct Case {
    pub request: Value,
    /// Keys that the answer must have. Lists may come in any order.
    pub expect: Value,
    pub sequel: Option<Sequel>,
}

impl Case {
    fn new(request: Value, expect: Value) -> Self {
        Self { request, expect, sequel: None }
    }

    /// The further cases are in this one's field.
    fn then(self, sequel: impl Fn(&Value) -> Result<Vec<Case>, String> + 'static) -> Self {
        Self { sequel: Some(Box::new(sequel)), ..self }
    }
}

/// The keys of two objects.
pub fn merged(mut first: Value, second: Value) -> Value {
    if let (Value::Object(first), Value::Object(second)) = (&mut first, second) {
        first.extend(second);
    }
    first
}
