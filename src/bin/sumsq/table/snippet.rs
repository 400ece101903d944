//! Code for one field, as on its page in the LMFDB: a line that defines it, then lines that use it.

use super::shape;

/// Each line is judged with all those before it, so their number is bounded.
const MOST_LINES: usize = 500;

pub struct Snippet {
    pub line: u64,
    /// The statements that the field depends on.
    pub definition: String,
    all: String,
    lines: usize,
    steps: usize,
}

impl Snippet {
    /// `ring` is the last declaration of a ring before it, or empty.
    pub fn new(line: u64, ring: &str, text: &str) -> Self {
        let definition = join(ring, text);
        let steps = shape::count_steps(&definition).unwrap_or(0);
        Self { line, all: definition.clone(), definition, lines: 1, steps }
    }

    /// Takes in a line that uses or extends the field. Any other belongs to the next row.
    pub fn absorb(&mut self, text: &str) -> bool {
        let value = shape::assignment(text).map_or(text, |(_, value)| value).trim_end_matches(';');
        let is_row = shape::numbers(value).is_some() || shape::is_polynomial(value) && !shape::has_two_names(value);
        let all = join(&self.all, text);
        let Some(steps) = shape::count_steps(&all).filter(|_| !is_row && self.lines < MOST_LINES) else { return false };
        let is_new = steps > self.steps || shape::declares_a_ring(text);
        if !is_new && self.lines == 1 && shape::defines_field(text) {
            return false;
        }
        if is_new {
            self.definition = join(&self.definition, text);
        }
        (self.all, self.steps, self.lines) = (all, steps, self.lines + 1);
        true
    }
}

fn join(before: &str, text: &str) -> String {
    if before.is_empty() { text.into() } else { format!("{}; {text}", before.trim_end_matches(';')) }
}
