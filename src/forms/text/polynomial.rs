//! Reading a quadratic polynomial.

use super::names::{Names, Variables, has_value};
use super::roles::Roles;
use super::{Reading, size_of};
use crate::error::{Error, Result, abbreviate};
use crate::field::{FieldElement, GlobalField};
use crate::forms::QuadraticEquation;
use crate::gather::TryVec;
use crate::pari::deadline;
use crate::syntax::statement::{call, is_name};
use crate::syntax::{Algebra, AssumptionKind, Budget, Expression, Node, Text, check_load, is_letter_name, with_room};
use std::collections::{BTreeMap, HashSet};

/// Those that a polynomial's terms may have.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Degrees {
    Two,
    AtMostTwo,
}

impl<K: GlobalField> Reading<'_, K> {
    /// A polynomial, unless it has no variable. `target` is a name that stood before it.
    pub(super) fn polynomial(
        &self,
        source: &str,
        target: Option<&str>,
        degrees: Degrees,
    ) -> Result<Option<QuadraticEquation<K>>> {
        let text = self.tokens(source)?;
        if let Some(name) = target
            && has_value(self.field, name)?
        {
            return Err(Error::InvalidArgument(format!(
                "{name} is an element of the field, so `{name} =` does not name a form"
            )));
        }
        let mut names = Names::new(self.field, &text, &names_in(&text.equation()?))?;
        // At most one of these readings is homogeneous. In an equation, `xy` is a product wherever it can be.
        let pairs_first = degrees == Degrees::AtMostTwo;
        let equation = match self.polynomial_in(source, &mut names, pairs_first, degrees) {
            Err(Error::InvalidArgument(_) | Error::Limit(_)) if names.has_pairs() => {
                self.polynomial_in(source, &mut names, !pairs_first, degrees)
            }
            form => form,
        }?;
        if let (Some(name), Some(_)) = (target, &equation) {
            let sentence = format!("`{} =` was skipped as a label, and not read as a variable", abbreviate(name));
            self.assumptions.add(AssumptionKind::Label, sentence);
        }
        Ok(equation)
    }

    /// The tokens, in which code may have used the name of the field.
    fn tokens<'s>(&self, source: &'s str) -> Result<Text<'s>> {
        let (mut text, origin) = (Text::new(source)?, self.field.origin());
        if text.owner().is_some() && has_value(self.field, "$.1")? {
            origin.check_owner(&text)?;
        }
        origin.drop_conversions(&mut text, &|name| has_value(self.field, name).unwrap_or(false));
        Ok(text)
    }

    fn polynomial_in(
        &self,
        source: &str,
        names: &mut Names<K>,
        with_pairs: bool,
        degrees: Degrees,
    ) -> Result<Option<QuadraticEquation<K>>> {
        let variables = names.variables(with_pairs)?;
        if variables.names.is_empty() {
            return Ok(None);
        }
        if let Some((function, arguments)) = call(source.trim())
            && variables.indices.contains_key(function)
            && (!is_letter_name(function) || is_name(arguments[0]))
        {
            return Err(Error::InvalidArgument(format!(
                "sumsq does not read the function {}: write a diagonal as <1, 2>, a matrix as [1, 2; 2, 3], and * for a product",
                abbreviate(function)
            )));
        }
        let mut text = self.tokens(source)?;
        text.separate_names(|name| names.factors_of(name, with_pairs));
        text.separate_named_roots(|name| has_value(self.field, name).unwrap_or(false));
        let expander = Expander { field: self.field, text: &text, variables: &variables, budget: &self.budget };
        let polynomial = text.equation()?;
        let mut terms = std::mem::take(&mut expander.terms(&polynomial)?.coefficients);
        let lower_term = terms.keys().find(|monomial| monomial.len() < 2);
        if let Some(monomial) = lower_term.filter(|_| degrees == Degrees::Two) {
            let term = monomial
                .first()
                .map_or("a constant term".into(), |&i| format!("a term in {}", abbreviate(&variables.names[i])));
            let remark = variables
                .scalars
                .first()
                .map(|name| format!("; {} is an element of the field, not a variable", abbreviate(name)));
            return Err(Error::InvalidArgument(format!(
                "the polynomial is not homogeneous of degree 2: it has {term}{}",
                remark.unwrap_or_default()
            )));
        }
        let is_linear = |name: &str| variables.indices.get(name).is_some_and(|&i| terms.contains_key(&[i][..]));
        if lower_term.is_some() {
            text.refuse_lost_exponents_of(&is_linear)?;
        }
        self.budget.spend(terms.values().map(size_of).sum())?;
        // They stay with the text until nothing can fail, as another reading may then be tried.
        let assumptions = &text.assumptions;
        names.judge_products(with_pairs, &variables, assumptions);
        let monomials = terms.keys().map(Vec::as_slice).collect();
        let left = source.split_once('=').map_or("", |(left, _)| left.trim());
        let roles = Roles { polynomial: &polynomial, left, variables: &variables, monomials, assumptions };
        roles.judge_names(&|name| self.field.algebra().reserves(name));
        if degrees == Degrees::AtMostTwo {
            roles.judge_equation();
        }
        text.note_lost_exponents_of(&|name| variables.indices.contains_key(name));
        for name in &variables.scalars {
            assumptions.extend(self.field.read_element(name).into_iter().flat_map(|read| read.assumptions));
        }
        let mut take = |monomial: &[usize]| terms.remove(monomial).map_or_else(|| self.field.zero(), Ok);
        let (linear, constant) = ((0..variables.names.len()).map(|i| take(&[i])).try_vec()?, take(&[])?);
        let terms = terms.into_iter().map(|(monomial, coefficient)| (monomial[0], monomial[1], coefficient));
        let form = self.of_coefficients(variables.names.len(), terms)?;
        self.assumptions.extend(assumptions.to_vec());
        Ok(Some(QuadraticEquation::new(form.with_variables(variables.names), linear, constant)))
    }
}

/// The distinct names where a variable may stand, each with the byte of one occurrence.
fn names_in<'e>(expression: &'e Expression) -> Vec<(&'e str, usize)> {
    let (mut names, mut seen, mut pending) = (Vec::new(), HashSet::new(), vec![expression]);
    while let Some(expression) = pending.pop() {
        pending.extend(operands(expression));
        if let Node::Name(name) = &expression.node
            && seen.insert(name)
        {
            names.push((&**name, expression.offset));
        }
    }
    names
}

/// A polynomial of degree at most 2. Its coefficients count against the budget for as long as it lives.
struct Terms<'a, E> {
    /// The nonzero ones, by the sorted indices of their variables.
    coefficients: BTreeMap<Vec<usize>, E>,
    bits: u64,
    budget: &'a Budget,
}

impl<E> Drop for Terms<'_, E> {
    fn drop(&mut self) {
        self.budget.release(self.bits);
    }
}

struct Expander<'a, K> {
    field: &'a K,
    text: &'a Text<'a>,
    variables: &'a Variables,
    budget: &'a Budget,
}

impl<'a, K: GlobalField> Expander<'a, K> {
    fn scalar(&self, expression: &Expression) -> Result<K::Element> {
        Ok(self.field.with_value(self.field.evaluate(self.text, expression)?))
    }

    fn variable(&self, expression: &Expression) -> Option<usize> {
        if let Node::Name(name) = &expression.node { self.variables.indices.get(&**name).copied() } else { None }
    }

    fn has_variable(&self, expression: &Expression) -> bool {
        with_room(|| self.variable(expression).is_some() || operands(expression).any(|part| self.has_variable(part)))
    }

    fn zero(&self) -> Terms<'a, K::Element> {
        Terms { coefficients: BTreeMap::new(), bits: 0, budget: self.budget }
    }

    fn term(&self, monomial: Vec<usize>, coefficient: K::Element) -> Result<Terms<'a, K::Element>> {
        let mut terms = self.zero();
        self.add(&mut terms, monomial, coefficient).map(|()| terms)
    }

    fn terms(&self, expression: &Expression) -> Result<Terms<'a, K::Element>> {
        deadline::check()?;
        let fault = |part: &Expression, message| Err(self.text.error_at(part.offset, message));
        with_room(|| match &expression.node {
            _ if !self.has_variable(expression) => self.term(Vec::new(), self.scalar(expression)?),
            Node::Sum(operands) => operands.iter().try_fold(self.zero(), |mut sum, (is_negative, operand)| {
                let terms = std::mem::take(&mut self.terms(operand)?.coefficients);
                for (monomial, coefficient) in terms {
                    self.add(&mut sum, monomial, if *is_negative { coefficient.negated()? } else { coefficient })?;
                }
                Ok(sum)
            }),
            Node::Product(factors) => factors.iter().try_fold(
                self.term(Vec::new(), self.field.element(1)?)?,
                |product, (is_divisor, factor)| {
                    let terms = match is_divisor {
                        true if self.has_variable(factor) => return fault(factor, "a variable cannot be a divisor"),
                        true => self.term(Vec::new(), self.scalar(factor)?.pow(-1)?)?,
                        false => self.terms(factor)?,
                    };
                    self.multiply(&product, &terms, factor)
                },
            ),
            Node::Power(parts) => match &parts[1].node {
                Node::Number(exponent) if exponent == "1" => self.terms(&parts[0]),
                Node::Number(exponent) if exponent == "2" => {
                    let base = self.terms(&parts[0])?;
                    self.multiply(&base, &base, expression)
                }
                _ => fault(&parts[1], "in a quadratic polynomial, a variable's exponent is 1 or 2"),
            },
            _ => self.term(Vec::from_iter(self.variable(expression)), self.field.element(1)?),
        })
    }

    fn multiply(
        &self,
        a: &Terms<K::Element>,
        b: &Terms<K::Element>,
        place: &Expression,
    ) -> Result<Terms<'a, K::Element>> {
        let mut product = self.zero();
        for ((first, a), (second, b)) in a.coefficients.iter().flat_map(|a| b.coefficients.iter().map(move |b| (a, b)))
        {
            let mut monomial = [&first[..], second].concat();
            if monomial.len() > 2 {
                let names: Vec<&str> = monomial.iter().map(|&index| &*self.variables.names[index]).collect();
                let term = abbreviate(&names.join("*"));
                let message = format!("the term {term} has degree above 2: none of its names is the field's");
                return Err(self.text.error_at(place.offset, message));
            }
            monomial.sort_unstable();
            self.add(&mut product, monomial, a.times(b)?)?;
        }
        Ok(product)
    }

    fn add(&self, sum: &mut Terms<K::Element>, monomial: Vec<usize>, mut total: K::Element) -> Result<()> {
        if let Some(earlier) = sum.coefficients.remove(&monomial) {
            sum.bits -= size_of(&earlier);
            self.budget.release(size_of(&earlier));
            total = total.plus(&earlier)?;
        }
        check_load(self.field.algebra().load(K::value_of(&total)))?;
        if !total.is_zero() {
            let bits = size_of(&total);
            sum.bits += bits;
            self.budget.spend(bits)?;
            sum.coefficients.insert(monomial, total);
        }
        Ok(())
    }
}

/// The parts in which a variable may stand. Anything else is left to the field to read or refuse.
fn operands<'e, 'a>(expression: &'e Expression<'a>) -> impl Iterator<Item = &'e Expression<'a>> {
    let (listed, base) = match &expression.node {
        Node::Sum(operands) | Node::Product(operands) => (&operands[..], None),
        Node::Power(parts) => (&[][..], Some(&parts[0])),
        _ => (&[][..], None),
    };
    listed.iter().map(|(_, operand)| operand).chain(base)
}
