//! The names of a polynomial that may have been meant in another role, and the terms that may have been meant to stay.

use super::names::Variables;
use crate::error::abbreviate;
use crate::syntax::{
    AssumptionKind, Assumptions, Expression, Node, is_letter_name, same_name, spelled_out, split_index, with_room,
};

/// Letters that are used together. A name from another run than the unknowns is more often a parameter or a label.
const RUNS: [&[&str]; 11] = [
    &["x", "y", "z"],
    &["u", "v", "w"],
    &["r", "s", "t"],
    &["a", "b", "c"],
    &["i", "j", "k"],
    &["m", "n"],
    &["p", "q"],
    &["X", "Y", "Z"],
    &["U", "V", "W"],
    &["A", "B", "C"],
    &["alpha", "beta", "gamma"],
];

fn are_akin(first: &str, second: &str) -> bool {
    let (first, second) = (split_index(first).0, split_index(second).0);
    let has = |run: &[&str], name: &str| run.iter().any(|letter| same_name(letter, name));
    same_name(first, second) || RUNS.iter().any(|run| has(run, first) && has(run, second))
}

/// A polynomial that has been read.
pub struct Roles<'a> {
    pub polynomial: &'a Expression<'a>,
    /// What stands alone on the left of its `=`, if anything.
    pub left: &'a str,
    pub variables: &'a Variables,
    /// The sorted indices of the variables of each nonzero term.
    pub monomials: Vec<&'a [usize]>,
    pub assumptions: &'a Assumptions,
}

impl Roles<'_> {
    /// Notes the variables that are named like something else. `is_reserved` tells the names that the field could have.
    pub fn judge_names(&self, is_reserved: &dyn Fn(&str) -> bool) {
        let Variables { names, indices, .. } = self.variables;
        let note = |sentence: String| self.assumptions.add(AssumptionKind::Name, sentence);
        for name in names {
            let is_apart = || !names.iter().any(|other| other != name && are_akin(name, other));
            if !is_letter_name(name.split('_').next().unwrap_or(name)) {
                let name = abbreviate(name);
                note(format!("{name} was read as one variable: a product needs *, and the field must have its names"));
            } else if is_reserved(name) {
                note(format!("{name} was read as an unknown: as a constant of the field, it needs a modulus"));
            } else if ["i", "I", "pi", "zeta"].iter().any(|number| spelled_out(name).eq(number.chars())) && is_apart() {
                note(format!("{name} was read as an unknown, since the field has no number of that name"));
            } else if let Some(other) = names.iter().find(|other| *other > name && other.eq_ignore_ascii_case(name)) {
                note(format!("{} and {} were read as two variables", abbreviate(name), abbreviate(other)));
            }
        }
        if let Some((spelling, &index)) = indices.iter().filter(|&(spelling, &i)| *spelling != names[i]).min() {
            note(format!("{} and {} were read as one variable", abbreviate(&names[index]), abbreviate(spelling)));
        }
    }

    /// Notes what would make another equation of it.
    pub fn judge_equation(&self) {
        if self.monomials.iter().any(|monomial| monomial.len() < 2) {
            self.judge_scalars();
            self.judge_parameters();
        } else if self.least_degree(self.polynomial) < 2 || self.variables.names.len() == 1 {
            let sentence =
                "only terms of degree 2 remain, so the equation is homogeneous, and zero was left out of its solutions";
            self.assumptions.add(AssumptionKind::ZeroLeftOut, sentence);
        }
    }

    /// A name of the field looks like an unknown if it is akin to one, or is squared beside them.
    fn judge_scalars(&self) {
        let squared = self.squared_scalar();
        for name in self.variables.scalars.iter().filter(|name| squared == Some(name) || is_letter_name(name)) {
            if squared == Some(name) || self.variables.names.iter().any(|variable| are_akin(name, variable)) {
                let sentence =
                    format!("{} is an element of the field, and was not read as a variable", abbreviate(name));
                self.assumptions.add(AssumptionKind::Name, sentence);
            }
        }
    }

    /// The `t` of `u^2 + t^2 = 1` or `u^2 + v^2 = 3*(t + 1)^2`, but not of `u^2 + v^2 = t^2 + 1`.
    fn squared_scalar(&self) -> Option<&str> {
        let (sums, single): (Vec<_>, Vec<_>) =
            terms(self.polynomial).into_iter().partition(|term| matches!(term.node, Node::Sum(_)));
        let sides: Vec<Vec<&Expression>> = sums.into_iter().map(terms).chain([single]).collect();
        let lower_terms = sides.iter().flatten().filter(|term| self.least_degree(term) < 2).count();
        let has_unknown = |side: &[&Expression]| side.iter().any(|term| (1..=2).contains(&self.least_degree(term)));
        let suspects = sides.iter().filter(|side| lower_terms == 1 || has_unknown(side)).flatten();
        let bases = suspects.filter_map(|term| base_of_square(term)).map(terms);
        let is_scalar = |term: &&Expression| self.least_degree(term) == 0;
        bases.filter(|base| base.iter().all(is_scalar)).flatten().find_map(|term| match &term.node {
            Node::Name(name) => Some(&**name),
            _ => None,
        })
    }

    /// An unknown that is never squared mostly makes an equation solvable, whatever else it says.
    fn judge_parameters(&self) {
        let names = &self.variables.names;
        // 0 for an unknown that is only linear, 1 for one in a product, and 2 for one that is squared.
        let mut ranks = vec![0; names.len()];
        for monomial in self.monomials.iter().filter(|monomial| monomial.len() == 2) {
            for &index in *monomial {
                ranks[index] = ranks[index].max(1 + usize::from(monomial[0] == monomial[1]));
            }
        }
        let highest = ranks.iter().copied().max().unwrap_or(0);
        let leading = || names.iter().zip(&ranks).filter(|&(_, &rank)| rank == highest).map(|(name, _)| name);
        for (name, _) in names.iter().zip(&ranks).filter(|&(_, &rank)| rank < highest) {
            // `y = x^2` is a parabola, but `z = x^2 + y^2 - 3` may well be a polynomial with its name.
            let may_be_label = name == self.left && names.len() > 2;
            if may_be_label || !leading().any(|other| are_akin(name, other)) {
                let name = abbreviate(name);
                let sentence = format!("{name} was read as one more unknown, and not as a label or a given number");
                self.assumptions.add(AssumptionKind::Name, sentence);
            }
        }
    }

    /// The least degree of a term as it is written, before anything cancels. A written 0 is no term.
    fn least_degree(&self, expression: &Expression) -> u8 {
        with_room(|| match &expression.node {
            Node::Number(digits) if digits.bytes().all(|digit| digit == b'0') => u8::MAX,
            Node::Name(name) => self.variables.indices.contains_key(&**name).into(),
            Node::Sum(terms) => terms.iter().map(|(_, term)| self.least_degree(term)).min().unwrap_or(0),
            Node::Product(factors) => {
                factors.iter().fold(0, |sum, (_, factor)| self.least_degree(factor).saturating_add(sum))
            }
            Node::Power(parts) => self.least_degree(&parts[0]).saturating_mul(1 + u8::from(is_two(&parts[1]))),
            _ => 0,
        })
    }
}

fn is_two(expression: &Expression) -> bool {
    matches!(&expression.node, Node::Number(digits) if digits == "2")
}

fn terms<'e>(expression: &'e Expression<'e>) -> Vec<&'e Expression<'e>> {
    match &expression.node {
        Node::Sum(terms) => terms.iter().map(|(_, term)| term).collect(),
        _ => vec![expression],
    }
}

/// What is squared in a term such as `t^2` or `3*t^2`.
fn base_of_square<'e>(term: &'e Expression<'e>) -> Option<&'e Expression<'e>> {
    let power = match &term.node {
        Node::Product(factors) => match &factors[..] {
            [(_, Expression { node: Node::Number(_), .. }), (false, power)] => power,
            _ => return None,
        },
        _ => term,
    };
    let Node::Power(parts) = &power.node else { return None };
    is_two(&parts[1]).then_some(&parts[0])
}
