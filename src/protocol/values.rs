//! The value of one key, as text that is not parsed yet.

use super::answer::{Failure, Result};
use crate::limits;
use crate::orders::WrittenOrder;
use crate::syntax::whole_numbers;
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::value::RawValue;
use std::borrow::Cow;

/// The most entries in a list of primes, of places or of an order's generators, and the most keys in a request.
pub const LIST_ENTRIES: usize = limits::LISTED_PRIMES;

pub fn typed<'a, T: Deserialize<'a>>(key: &str, value: Option<&'a RawValue>, expected: &str) -> Result<Option<T>> {
    value.map(|value| serde_json::from_str(value.get()).map_err(|_| wrong_value(key, value, expected))).transpose()
}

pub fn flag(key: &str, value: Option<&RawValue>) -> Result<Option<bool>> {
    typed(key, value, "true or false")
}

pub fn wrong_value(key: &str, value: &RawValue, expected: &str) -> Box<Failure> {
    Failure::invalid_request(format!("\"{key}\" must be {expected}, not {:.60}", value.get()))
}

/// A string, or the digits of an integer of any size.
pub fn text<'a>(key: &str, value: &'a RawValue) -> Result<Cow<'a, str>> {
    let json = value.get();
    match json.as_bytes().first() {
        Some(b'"') if !json.contains('\\') => Ok(json[1..json.len() - 1].into()),
        Some(b'"') => serde_json::from_str(json).map(Cow::Owned).map_err(|_| wrong_value(key, value, "valid Unicode")),
        Some(b'-' | b'0'..=b'9') if !json.contains(['.', 'e', 'E']) => Ok(json.into()),
        Some(b'-' | b'0'..=b'9') => Err(Failure::invalid_request(format!(
            "\"{key}\" holds the floating-point number {json:.60}, which may have been rounded: \
             write an integer in full, or a string such as \"1/3\""
        ))),
        _ => Err(wrong_value(key, value, "a string or an integer")),
    }
}

/// As [`text`], or a JSON list of coefficients in the parser's own syntax for lists.
pub fn text_or_list<'a>(key: &str, value: &'a RawValue) -> Result<Cow<'a, str>> {
    // The parser would count each entry and each comma as a token.
    if is_longer_list(value, limits::TOKENS / 2) {
        return Err(too_many(key, limits::TOKENS / 2));
    }
    let Some(Ok(entries)) = value.get().starts_with('[').then(|| serde_json::from_str::<Vec<&RawValue>>(value.get()))
    else {
        return text(key, value);
    };
    let coefficient = |entry| match text(key, entry)? {
        several if several.contains(',') => Err(wrong_value(key, entry, "a list of single coefficients")),
        single => Ok(single),
    };
    Ok(format!("[{}]", entries.into_iter().map(coefficient).collect::<Result<Vec<_>>>()?.join(", ")).into())
}

/// As [`text_or_list`], but a whole number may be written `2.0`, as numpy's lists have it.
pub fn form_entry<'a>(key: &str, value: &'a RawValue) -> Result<Cow<'a, str>> {
    let is_integer = |text: &str| text.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
    match whole_numbers(value.get()) {
        Cow::Owned(text) if is_integer(text.trim_matches('"')) => Ok(text.trim_matches('"').to_owned().into()),
        _ => text_or_list(key, value),
    }
}

/// As [`text`], or a JSON list: of primes, or of the coefficients of one.
pub fn primes(value: &RawValue) -> Result<Cow<'_, str>> {
    if !value.get().starts_with('[') {
        return text("prime", value);
    }
    let entries = typed::<Vec<&RawValue>>("prime", Some(value), "a list")?.unwrap_or_default();
    let entries = entries.into_iter().map(|entry| text("prime", entry)).collect::<Result<Vec<_>>>()?;
    Ok(format!("[{}]", entries.join(", ")).into())
}

/// A JSON list of names, or one text that lists them.
pub fn place_names(value: &RawValue) -> Result<Vec<String>> {
    if !value.get().starts_with('[') {
        return Ok(super::primes::listed(&text("ramified", value)?));
    }
    let entries = typed::<Vec<&RawValue>>("ramified", Some(value), "a list")?.unwrap_or_default();
    entries.into_iter().map(|entry| Ok(text("ramified", entry)?.into_owned())).collect()
}

/// Whether it is a JSON list with more entries than this. Counting them takes no memory.
pub fn is_longer_list(value: &RawValue, limit: usize) -> bool {
    value.get().len() > limit && serde_json::from_str::<Vec<IgnoredAny>>(value.get()).is_ok_and(|all| all.len() > limit)
}

fn too_many(key: &str, limit: usize) -> Box<Failure> {
    Failure::new("limit", format!("\"{key}\" has more entries than the limit of {limit}"))
}

fn lists_too_many(text: &str) -> bool {
    text.bytes().filter(|byte| matches!(byte, b',' | b';')).count() >= LIST_ENTRIES
}

/// Refuses a list, in JSON or in one text, before its entries take many times the memory of its line.
pub fn require_short_list(key: &str, value: &RawValue) -> Result<()> {
    let is_long_text = value.get().starts_with('"') && lists_too_many(&text(key, value)?);
    if is_long_text || is_longer_list(value, LIST_ENTRIES) {
        return Err(too_many(key, LIST_ENTRIES));
    }
    Ok(())
}

/// Reads `maximal`, `Z[a, b]` or `Z`, within the limit on lists.
pub fn written_order(text: &str) -> Result<WrittenOrder> {
    if lists_too_many(text) { Err(too_many("order", LIST_ENTRIES)) } else { Ok(WrittenOrder::read(text)?) }
}
