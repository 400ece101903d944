//! The words of a command line, before and after clap reads them.

use crate::protocol::scanner::{enclosed, split};
use std::convert::Infallible;
use std::ffi::OsString;

/// Puts a space before `-1` and `-x^2`, so that clap takes them for values. Its own
/// `allow_hyphen_values` would take every later flag, and every misspelt one, for an element too.
pub fn protect_minus_signs(mut words: Vec<OsString>, definition: &clap::Command) -> Vec<OsString> {
    let start = 1 + words.iter().skip(1).take_while(|&word| word == "--strict").count();
    let subcommand = words.get(start).and_then(|name| definition.find_subcommand(name));
    let Some(subcommand) = subcommand.filter(|subcommand| {
        subcommand.get_arguments().any(|argument| argument.get_id() == "field") && subcommand.get_name() != "batch"
    }) else {
        return words;
    };
    // `-json` is a misspelt flag, but `-q` may be an element.
    let is_flag = |name: &str| {
        let is_long_name =
            name.len() > 1 && subcommand.get_arguments().any(|argument| argument.get_long() == Some(name));
        let is_short_name = subcommand
            .get_arguments()
            .any(|argument| argument.get_short().is_some_and(|short| name == short.to_string()));
        is_long_name || is_short_name || matches!(name, "" | "h" | "help" | "strict") || name.starts_with('-')
    };
    for word in &mut words[start + 1..] {
        if word.to_str().and_then(|text| text.strip_prefix('-')).is_some_and(|name| !is_flag(name)) {
            *word = format!(" {}", word.display()).into();
        }
    }
    words
}

/// Takes that space away again.
pub fn formula(text: &str) -> Result<String, Infallible> {
    Ok(text.trim().into())
}

/// Two elements, given apart or as `(a, b)`.
pub fn pair(a: String, b: Option<String>) -> anyhow::Result<(String, String)> {
    match (b, &split(enclosed(&a, "(").unwrap_or(&a), &[','])[..]) {
        (Some(b), _) => Ok((a, b)),
        (None, [a, b]) => Ok((a.to_string(), b.to_string())),
        _ => anyhow::bail!("two elements are needed: write them apart, or as '(a, b)'"),
    }
}
