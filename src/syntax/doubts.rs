//! The rules by which text that any reader accepts still has a second meaning.

use super::lexer::Token;
use super::scanner::comments;
use super::{AssumptionKind, Assumptions, Expression, Node, Text, between_spaces, same_name};
use crate::error::abbreviate;
use std::ops::Range;

/// Mathematica's functions that only choose how a value is shown.
const DISPLAYS: [&str; 5] = ["MatrixForm", "TableForm", "InputForm", "TraditionalForm", "Grid"];

impl Text<'_> {
    /// Judges a factor that follows another with no sign between them. `tokens` are those of the later one.
    pub(super) fn judge_product(&self, before: &[(bool, Expression)], factor: &Expression, tokens: Range<usize>) {
        let [.., (_, last)] = before else { return };
        let ((previous, previous_start), (first, start)) = (&self.tokens[tokens.start - 1], &self.tokens[tokens.start]);
        // The factors of a name that was split all start at its first byte.
        if previous_start == start {
            return;
        }
        let end = self.tokens[tokens.end].1;
        let quote = || abbreviate(self.source[last.offset..end].trim()).replace(['\n', '\t'], " ");
        if let (Token::Name(name), Token::Symbol('(' | '{')) = (previous, first) {
            // As in x(x + 1) and a(1 + b), where no function is usually so named.
            let is_inside = |(token, _): &(Token, usize)| matches!(token, Token::Name(other) if same_name(name, other));
            let is_coefficient = name.starts_with(|first: char| first.is_lowercase() && !"fghpq".contains(first));
            let inside = if let Node::Power(parts) = &factor.node { &parts[0] } else { factor };
            let is_sum = matches!(&inside.node, Node::Sum(terms) if terms.len() > 1);
            if !is_sum || !is_coefficient && !self.tokens[tokens].iter().any(is_inside) {
                let sentence = format!("{} was read as a product, and not as a call: write * for a product", quote());
                return self.assumptions.add(AssumptionKind::Call, sentence);
            }
        }
        let gap = &self.source[self.source[..*start].trim_end().len()..*start];
        if !gap.is_empty() && (gap.contains(['\n', '\t']) || !self.takes_a_space(before)) {
            let sentence = format!(
                "the space in {} was read as a product: write *, or the comma or sign that is missing",
                quote()
            );
            self.assumptions.add(AssumptionKind::Space, sentence);
        }
    }

    /// Whether a space is usual after these factors: LaTeX needs one, and Mathematica prints `x^2 + 2 x`.
    /// In `x+2 x^2`, the space parts more strongly than the sign.
    fn takes_a_space(&self, factors: &[(bool, Expression)]) -> bool {
        let [.., (_, last)] = factors else { return true };
        let earlier = &self.source[self.start()..last.offset];
        let follows_tight_sign = earlier
            .strip_suffix(['+', '-', '−'])
            .is_some_and(|term| term.ends_with(|end: char| end.is_alphanumeric() || end == ')'));
        match &last.node {
            Node::Number(digits) => factors.len() == 1 && !matches!(&**digits, "0" | "1") && !follows_tight_sign,
            _ => self.source[last.offset..].starts_with('\\'),
        }
    }
}

impl Assumptions {
    /// Notes an item of a list that may be several items, unless its spaces have been noted as products.
    pub fn judge_item(&self, item: &str, plural: &str) {
        let is_formula = |piece: &&str| Text::new(piece).is_ok_and(|text| text.expression().is_ok());
        let pieces = between_spaces(item);
        if pieces.len() > 1 && !self.has(AssumptionKind::Space) && pieces.iter().all(is_formula) {
            let item = abbreviate(item);
            let sentence =
                format!("{item} was read as one: put a comma between {plural}, and * or no space inside one");
            self.add(AssumptionKind::Space, sentence);
        }
    }

    /// Notes each comment that cuts a statement's line short. What starts one in one program is an operator in another.
    pub fn judge_comments(&self, source: &str) {
        let mut end_of_last = 0;
        for (range, _) in comments(source) {
            let before = source[end_of_last..range.start].trim_end_matches([' ', '\t', '\u{feff}']);
            end_of_last = range.end;
            let comment = source[range].trim();
            let is_display = comment.strip_prefix("//").is_some_and(|function| DISPLAYS.contains(&function.trim()));
            if !before.is_empty() && !before.ends_with(['\n', '\r', ';']) && !is_display {
                let comment = abbreviate(comment.lines().next().unwrap_or_default());
                self.add(AssumptionKind::Comment, format!("`{comment}` was skipped as a comment"));
            }
        }
    }
}
