//! The keys of a JSON object.

use super::{Key, KeySet};
use crate::protocol::answer::{Failure, Result};
use crate::protocol::values::LIST_ENTRIES;
use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;
use std::borrow::Cow;
use std::fmt;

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
            if self.0.len() == LIST_ENTRIES {
                return Err(A::Error::custom(format!("it has more keys than the limit of {LIST_ENTRIES}")));
            }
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

    /// Those of our keys that it has, with none of these values.
    pub fn other_than(&self, values: &[&str]) -> KeySet {
        self.0
            .iter()
            .filter(|(_, value)| !values.contains(&value.get()))
            .filter_map(|(key, _)| Key::named(key))
            .collect()
    }
}
