//! Values to text that both this parser and gp read.

use std::fmt;

/// `name^exponent`, which is empty for the exponent 0.
pub fn power_of(name: &str, exponent: usize) -> String {
    match exponent {
        0 => String::new(),
        1 => name.into(),
        _ => format!("{name}^{exponent}"),
    }
}

/// A sum being written out.
#[derive(Default)]
pub struct Terms(String);

impl Terms {
    /// A polynomial, from the text of its coefficients with the constant term first.
    pub fn polynomial(name: &str, coefficients: impl DoubleEndedIterator<Item = String> + ExactSizeIterator) -> String {
        let mut terms = Self::default();
        coefficients
            .enumerate()
            .rev()
            .for_each(|(exponent, coefficient)| terms.push(&coefficient, &power_of(name, exponent)));
        terms.to_string()
    }

    /// The length of the text so far.
    pub fn bytes(&self) -> usize {
        self.0.len()
    }

    /// Appends a coefficient, which may itself be a sum, times a monomial, which may be empty.
    pub fn push(&mut self, coefficient: &str, monomial: &str) {
        if coefficient == "0" {
            return;
        }
        let needs_brackets = !monomial.is_empty() && is_sum(coefficient);
        let magnitude = coefficient.strip_prefix('-').filter(|_| !needs_brackets);
        self.0 += match (self.0.is_empty(), magnitude.is_some()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        self.0 += &match magnitude.unwrap_or(coefficient) {
            magnitude if monomial.is_empty() => magnitude.into(),
            "1" => monomial.into(),
            magnitude if needs_brackets => format!("({magnitude})*{monomial}"),
            magnitude => format!("{magnitude}*{monomial}"),
        };
    }
}

/// Whether printed text has a space, and so a plus or minus, outside all brackets.
fn is_sum(text: &str) -> bool {
    let mut depth = 0;
    text.bytes().any(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        byte == b' ' && depth == 0
    })
}

impl fmt::Display for Terms {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(if self.0.is_empty() { "0" } else { &self.0 })
    }
}
