//! Text that parses, but in which a name is unlikely to be a variable.
//!
//! Any name may be the variable of a field, so `sqrt(2)`, `Qi` and `x2 + 7` would all be linear
//! polynomials. These checks apply wherever text introduces a variable.

use super::lexer::Token;
use super::names::{is_anonymous, is_letter_name, same_name, split_index};
use super::{AssumptionKind, Expression, Node, Text};
use crate::error::{Result, abbreviate};

/// Parts of the names of radicals and of fields, in lower case.
const TELLING_PARTS: [&str; 5] = ["sqrt", "cbrt", "cyclo", "field", "zeta"];

/// Letters that stand for a number when they stand alone.
const CONSTANTS: [&str; 6] = ["zeta", "omega", "phi", "pi", "e", "j"];

impl Text<'_> {
    /// The indices of the tokens that are this name.
    fn occurrences(&self, name: &str) -> impl Iterator<Item = usize> {
        let is_it = move |token: &Token| matches!(token, Token::Name(other) if same_name(name, other));
        self.tokens.iter().enumerate().filter(move |(_, (token, _))| is_it(token)).map(|(index, _)| index)
    }

    fn is_symbol(&self, index: usize, symbols: &str) -> bool {
        matches!(self.tokens.get(index), Some((Token::Symbol(symbol), _)) if symbols.contains(*symbol))
    }

    /// Whether the text shows a power of the name, as only a variable would have.
    pub fn raises(&self, name: &str) -> bool {
        let mut indices = 0..self.tokens.len();
        self.occurrences(name).any(|index| self.is_symbol(index + 1, "^"))
            || indices.clone().any(|index| self.is_symbol(index, ")") && self.is_symbol(index + 1, "^"))
            || self.occurrences(name).nth(1).is_some() && indices.any(|index| self.is_symbol(index, "*"))
    }

    /// Refuses `sqrt(2)` and `f(x)`, but not the products `x(x + 1)` and `y(x^2 + 1)`.
    pub fn refuse_calls(&self, remedy: &str) -> Result<()> {
        let count = |brackets| (0..self.tokens.len()).filter(|&index| self.is_symbol(index, brackets)).count();
        if !self.tokens.iter().any(|(token, _)| matches!(token, Token::Symbol('(' | '[' | '{'))) {
            return Ok(());
        }
        if count("([{") > count(")]}") {
            return self.equation().map(|_| ());
        }
        for (name, offset) in self.names() {
            let is_call = |index: usize| {
                if !self.is_symbol(index + 1, "({[") {
                    return false;
                }
                let inside = || (index + 2..self.tokens.len()).take_while(|&next| !self.is_symbol(next, ")}]"));
                !is_letter_name(name)
                    || inside().count() == 1
                    || !inside().any(|next| matches!(self.tokens[next].0, Token::Name(_)))
            };
            // A few are enough to judge by, and each may look at the whole text.
            if self.occurrences(name).take(16).all(is_call) {
                let name = abbreviate(name);
                let message = format!("{name}(…) is a function or a named field: {remedy}, with * for a product");
                return Err(self.error_at(offset, message));
            }
        }
        Ok(())
    }

    /// Refuses `x2`, which is how a PDF pastes x², unless the text treats it as a variable.
    pub fn refuse_lost_exponents(&self) -> Result<()> {
        self.refuse_lost_exponents_of(&|_| true)
    }

    /// The same, for only some of the names.
    pub fn refuse_lost_exponents_of(&self, is_suspect: &dyn Fn(&str) -> bool) -> Result<()> {
        self.first_lost_exponent(is_suspect).map_or(Ok(()), |(offset, message)| Err(self.error_at(offset, message)))
    }

    /// Notes such a name among the variables, unless it has an exponent of its own.
    pub fn note_lost_exponents_of(&self, is_variable: &dyn Fn(&str) -> bool) {
        let is_suspect =
            |name: &str| is_variable(name) && !self.occurrences(name).any(|index| self.is_symbol(index + 1, "^"));
        if let Some((_, message)) = self.first_lost_exponent(&is_suspect) {
            self.assumptions.add(AssumptionKind::Exponent, message + "; it was read as a variable");
        }
    }

    fn first_lost_exponent(&self, is_suspect: &dyn Fn(&str) -> bool) -> Option<(usize, String)> {
        if self.tokens.iter().all(|(token, _)| !matches!(token, Token::Name(name) if name.len() > 1)) {
            return None;
        }
        let names = self.names();
        for &(name, offset) in &names {
            let Some((stem, index)) = lost_exponent(name).filter(|_| is_suspect(name)) else { continue };
            let is_subscript =
                self.source[offset..].chars().find(|next| next.is_numeric()).is_some_and(|digit| digit > '9');
            let is_numbered_too = |&(other, _): &(&str, usize)| {
                let (other_stem, other_index) = split_index(other);
                other_stem == stem && !other_index.is_empty() && (lost_exponent(other).is_none() || self.raises(other))
            };
            if !is_subscript && !names.iter().any(is_numbered_too) {
                let (stem, index) = (abbreviate(stem), abbreviate(index));
                let message = format!(
                    "{stem}{index} may be a power that lost its ^: write {stem}^{index}, or {stem}_{index} for a variable"
                );
                return Some((offset, message));
            }
        }
        None
    }

    /// Refuses a name such as `Qi`, `sqrt5` or `i`, which the text does not raise to a power.
    /// `is_alone` says that nothing is added to it either, and then only a usual variable will do.
    pub fn refuse_named_value(&self, (name, offset): (&str, usize), is_alone: bool, remedy: &str) -> Result<()> {
        let (stem, index) = split_index(name);
        let lower = stem.to_lowercase().replace('ζ', "zeta");
        let is_variable_zeta = lower == "zeta" && index.is_empty();
        let is_telling = matches!(name, "i" | "I")
            || stem.starts_with('Q')
            || stem.starts_with("GF")
            || TELLING_PARTS.iter().any(|part| lower.contains(part)) && !is_variable_zeta
            || !is_letter_name(name) && ends_in_exponent(name);
        let is_usual = is_anonymous(name)
            || is_letter_name(name)
                && (!stem.starts_with(char::is_uppercase) || ["T", "U", "V", "W", "X", "Y"].contains(&name))
                && !CONSTANTS.iter().any(|constant| same_name(constant, stem));
        if is_telling || is_alone && !is_usual {
            let name = abbreviate(name);
            return Err(
                self.error_at(offset, format!("'{name}' looks like a field or a number, not a variable: {remedy}"))
            );
        }
        Ok(())
    }

    /// Drops the `f =` before a polynomial, if with `f` there would be more than this many variables.
    /// In `y = x^2 + 7`, it is more likely that q was forgotten.
    pub fn drop_assignment(&mut self, variables: usize, constant: Option<&str>) {
        if let [(Token::Name(name), _), (Token::Symbol('='), _), ..] = &self.tokens[..]
            && (!is_letter_name(name) || "fghpFGHKLPT".contains(split_index(name).0))
            && Some(&**name) != constant
            && self.occurrences(name).count() == 1
            && self.names().iter().filter(|(name, _)| Some(*name) != constant).count() > variables
        {
            let sentence = format!("`{} =` was skipped as a label, and not read as a variable", abbreviate(name));
            self.assumptions.add(AssumptionKind::Label, sentence);
            self.tokens.drain(..2);
        }
    }

    /// Refuses `d = -7`, which gives a parameter of some field and not the field.
    pub fn refuse_parameter(&self, remedy: &str) -> Result<()> {
        match &self.tokens[..] {
            [(Token::Name(name), offset), (Token::Symbol('='), _), ..]
                if "dDmnNpq".contains(&**name) && name.len() == 1 =>
            {
                Err(self.error_at(*offset, format!("{name} looks like a parameter, not a variable: {remedy}")))
            }
            _ => Ok(()),
        }
    }

    /// Whether the text adds or subtracts anything.
    pub fn has_sum(&self) -> bool {
        (1..self.tokens.len()).any(|index| self.is_symbol(index, "+-="))
    }

    /// Refuses a defining list such as `[-1, -3, 0]`. Zeros after a monic polynomial are padding.
    pub fn refuse_missing_leading_coefficient(&self, polynomial: &Expression) -> Result<()> {
        let Node::List(entries) = &polynomial.node else { return Ok(()) };
        let is = |entry: &Expression, number: &str| matches!(&entry.node, Node::Number(digits) if digits == number);
        match entries.iter().rposition(|entry| !is(entry, "0")) {
            Some(degree) if degree + 1 < entries.len() && (degree < 2 || !is(&entries[degree], "1")) => {
                let message = "the list ends in 0, where the leading coefficient belongs: \
                               put the constant term first, and add a leading 1 that was left out (in a table, --monic does)";
                Err(self.error_at(entries[degree + 1].offset, message))
            }
            _ => Ok(()),
        }
    }
}

/// The letter and the number of a name such as `x2`. In `x0` and `x1` the number is an index.
pub fn lost_exponent(name: &str) -> Option<(&str, &str)> {
    (is_letter_name(name) && ends_in_exponent(name)).then(|| split_index(name))
}

fn ends_in_exponent(name: &str) -> bool {
    !name.contains(['_', '$']) && !matches!(split_index(name).1.trim_start_matches('0'), "" | "1")
}
