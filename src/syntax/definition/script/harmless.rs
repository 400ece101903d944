//! Which statements beside a field's definition are known to give no other field. The rest get a note.

use super::Script;
use crate::syntax::definition::constructors::Meaning::{ConstantTermFirst, ConstantTermLast, Polynomial};
use crate::syntax::definition::constructors::{is_harmless, look_up};
use crate::syntax::definition::is_rational_ring;
use crate::syntax::lexer::offset_in;
use crate::syntax::scanner::after;
use crate::syntax::shape::has_power;
use crate::syntax::statement::{Statement, is_name, is_name_character, words};
use crate::syntax::{is_letter_name, names_number};

impl Script<'_> {
    pub(super) fn lists_fields(&self, value: &str) -> bool {
        words(value).any(|word| word.ends_with("ubfields") || self.field_lists.contains(word))
    }

    /// Whether all that a statement calls or indexes is known.
    pub(super) fn is_harmless(&self, statement: &Statement) -> bool {
        let (value, has_field, is_bare) = (statement.value, self.definition.is_some(), statement.targets.is_empty());
        let is_field = |word: &str| Some(word) == self.field;
        let is_defined =
            |word: &str| self.values.contains_key(word) || self.rings.contains(word) || self.generators.contains(word);
        if is_name(value) || is_rational_ring(value) {
            return !has_field || is_defined(value) || is_field(value);
        }
        // A polynomial that is written down after the field may be that of the next.
        let is_variable =
            |word: &str| matches!(word, "x" | "y") || is_letter_name(word) && !is_defined(word) && !is_field(word);
        let writes_polynomial = has_field && !is_bare && has_power(value) && words(value).any(is_variable);
        let takes_one = value.rsplit_once('[').is_some_and(|(_, index)| !index.contains(':') && !index.contains(".."));
        // In Sage, `O[2*a]` is a ring.
        let adjoins = value.match_indices('[').any(|(index, _)| {
            let inside = value[index + 1..].split(['[', ']']).next().unwrap_or_default();
            value[..index].ends_with(|last| last == ')' || is_name_character(last))
                && inside
                    .split(|next: char| !is_name_character(next))
                    .any(|word| self.generators.contains(word.trim_start_matches(char::is_numeric)))
        });
        if writes_polynomial || adjoins || takes_one && self.lists_fields(value) {
            return false;
        }
        // In Sage, `F[I]` adjoins a number.
        let has_radical = words(value).any(|word| word == "I" || names_number(word));
        let gives_polynomial =
            |word| matches!(look_up(word), Some((Polynomial(_) | ConstantTermFirst | ConstantTermLast, _)));
        // `C.order()` and `Order(C)` count a group, where `K.order(2*a)` and `Order([1, a])` are rings.
        let is_call = |value: &&str| value.trim_start_matches(is_name_character).starts_with(['(', '.']);
        let is_group = |name: &str| {
            !is_field(name)
                && !self.generators.contains(name)
                && self.values.get(name).is_none_or(|value| *value == name || is_call(value))
        };
        let builds_order = |is_method: bool, rest: &str| {
            after(rest, "(").is_some_and(|arguments| {
                let (first, rest) = arguments.split_at(arguments.find(|next| !is_name_character(next)).unwrap_or(0));
                !rest.starts_with(')') || !first.is_empty() && (is_method || !is_group(first))
            })
        };
        words(value).all(|word| {
            let (before, rest) = value.split_at(offset_in(value, word).unwrap_or(0));
            match rest[word.len()..].trim_start().chars().next() {
                _ if (word.eq_ignore_ascii_case("order") || word == "maximal_order" && before.ends_with('.'))
                    && builds_order(before.ends_with('.'), &rest[word.len()..]) =>
                {
                    false
                }
                _ if before.ends_with('.') && !before.ends_with("..") => is_harmless(word),
                _ if matches!(word, "in" | "for" | "if") => true,
                // A comprehension brings names of its own, in lower case.
                Some('[') => {
                    !has_radical && !is_field(word) && (is_defined(word) || word.starts_with(char::is_lowercase))
                }
                Some('(' | '<') if is_letter_name(word) && (is_bare || word == "x") => true,
                Some('(' | '<') => {
                    is_harmless(word) || is_defined(word) || is_field(word) || !has_field && gives_polynomial(word)
                }
                _ => true,
            }
        })
    }
}
