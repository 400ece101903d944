//! JSON that holds many fields: an array of objects, or an object over several lines.

use super::shape;
use serde_json::value::RawValue;
use sumsq::limits::TEXT_BYTES;

/// The entries of an array of objects.
pub fn objects(text: &str) -> Option<Vec<&str>> {
    let entries: Vec<&RawValue> = serde_json::from_str(text).ok()?;
    let entries: Vec<&str> = entries.into_iter().map(RawValue::get).collect();
    (!entries.is_empty() && entries.iter().all(|entry| entry.starts_with('{'))).then_some(entries)
}

/// A value without its quotes. Large coefficients often come as strings.
pub fn as_cell(value: &RawValue) -> String {
    let numbers = || {
        let entries: Vec<&RawValue> = serde_json::from_str(value.get()).ok()?;
        let entries: Vec<&str> = entries.into_iter().map(|entry| entry.get().trim_matches('"')).collect();
        entries.iter().all(|entry| shape::is_number(entry)).then(|| format!("[{}]", entries.join(", ")))
    };
    serde_json::from_str(value.get()).ok().or_else(numbers).unwrap_or_else(|| value.get().to_owned())
}

/// Whether a line starts as a member of an object does.
pub fn starts_with_key(text: &str) -> bool {
    text.strip_prefix('"')
        .and_then(|rest| rest.split_once('"'))
        .is_some_and(|(_, rest)| rest.trim_start().starts_with(':'))
}

/// An object whose opening brace stood on a line by itself.
pub struct Pretty {
    pub line: u64,
    pub text: String,
}

impl Pretty {
    /// Takes a line, and says whether that was the last.
    pub fn extend(&mut self, line: &str) -> bool {
        if self.text.len() <= TEXT_BYTES {
            self.text.extend([" ", line]);
        }
        line == "}" && serde_json::from_str::<&RawValue>(&self.text).map_or_else(|error| !error.is_eof(), |_| true)
    }
}
