//! Code for one field, as on its page in the LMFDB: a line that defines it, then lines that use it.

use super::shape;
use super::statement::{Statement, words};
use std::collections::HashSet;

/// Each line is judged with all those before it, so their number is bounded.
const MAX_LINES: usize = 500;

pub struct Snippet {
    pub line: u64,
    /// The statements that the field depends on, and those that a note is to name.
    pub definition: String,
    all: String,
    /// The field, and what has been computed from it.
    names: HashSet<String>,
    lines: usize,
    /// Its polynomials, and the lines that a note would name.
    steps: (usize, usize),
}

impl Snippet {
    /// `ring` is the last declaration of a ring before it, or empty.
    pub fn new(line: u64, ring: &str, text: &str) -> Self {
        let definition = join(ring, text);
        let steps = shape::count_steps(&definition).unwrap_or_default();
        Self { line, all: definition.clone(), definition, names: assigned_names(text).collect(), lines: 1, steps }
    }

    /// Takes in a line that uses or extends the field. Any other belongs to the next row.
    pub fn absorb(&mut self, text: &str) -> bool {
        let is_code = shape::defines_field(text)
            || shape::declares_a_ring(text)
            || words(text).any(|word| self.names.contains(word));
        let is_setting = self.lines > 1 && shape::assignment(text).is_some_and(|(_, value)| shape::is_number(value));
        if !is_code && !is_setting || self.lines >= MAX_LINES {
            return false;
        }
        let all = join(&self.all, text);
        let Some(steps) = shape::count_steps(&all) else { return false };
        let is_new = steps > self.steps || shape::declares_a_ring(text);
        if !is_new && self.lines == 1 && shape::defines_field(text) {
            return false;
        }
        if is_new {
            self.definition = join(&self.definition, text);
        }
        self.names.extend(assigned_names(text));
        (self.all, self.steps, self.lines) = (all, steps, self.lines + 1);
        true
    }
}

/// The first name on the left of each assignment, unless that is a ring's variable.
fn assigned_names(text: &str) -> impl Iterator<Item = String> {
    let statements = Statement::all(text).into_iter().filter(|statement| !shape::declares_a_ring(statement.text));
    statements.filter_map(|statement| statement.targets.first().map(|&name| name.into()))
}

fn join(before: &str, text: &str) -> String {
    if before.is_empty() { text.into() } else { format!("{}; {text}", before.trim_end_matches(';')) }
}
