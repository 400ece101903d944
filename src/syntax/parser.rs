//! Tokens to an expression tree.
//!
//! ```text
//! text    = sum ["=" sum]
//! sum     = product {("+" | "-") product}
//! product = signed {("*" | "/" | "//") signed | power}
//! signed  = {"+" | "-"} power
//! power   = atom ["^" signed]
//! atom    = number | name | "(" sum ")" | "[" sum {"," sum} "]" | "Mod(" sum "," sum ")" | "\frac" atom atom | root
//!         | ("cos" | "sin") atom
//! root    = "sqrt(" sum ")" | "cbrt(" sum ")" | "sqrtn(" sum "," number ")" | "√" ["-"] atom
//!         | ("sqrt" | "cbrt") (number | "{" sum "}") | "\sqrt" ["[" number "]"] atom
//! ```

use super::lexer::{self, Located, Token, error_at, limit_at};
use super::trigonometry::in_roots_of_unity;
use super::{AssumptionKind, Assumptions, same_name};
use crate::error::{Error, Result, abbreviate};
use crate::limits;
use std::borrow::Cow;

/// A part of an expression, and the byte at which it starts.
#[derive(Debug)]
pub struct Expression<'a> {
    pub node: Node<'a>,
    pub offset: usize,
}

/// Sums and products are flat, so the depth of a tree is that of its brackets.
#[derive(Debug)]
pub enum Node<'a> {
    Number(Cow<'a, str>),
    Name(Cow<'a, str>),
    /// Terms, with `true` for those that are subtracted.
    Sum(Vec<(bool, Expression<'a>)>),
    /// Factors, with `true` for divisors.
    Product(Vec<(bool, Expression<'a>)>),
    Power(Box<[Expression<'a>; 2]>),
    /// A radicand and an index.
    Root(Box<Expression<'a>>, u64),
    /// Coefficients, constant term first.
    List(Vec<Expression<'a>>),
    /// gp's `Mod(value, modulus)`.
    Mod(Box<[Expression<'a>; 2]>),
    /// A spelling such as `cos(2*pi/7)`, and what it stands for.
    Shorthand(String, Box<Expression<'a>>),
}

/// Text that has been cut into tokens.
pub struct Text<'a> {
    pub(super) source: &'a str,
    pub(super) tokens: Vec<Located<'a>>,
    owner: Option<String>,
    /// What has been assumed in reading it so far.
    pub assumptions: Assumptions,
}

impl<'a> Text<'a> {
    pub fn new(source: &'a str) -> Result<Self> {
        Self::within(source, source)
    }

    /// A slice of a longer text, whose faults are shown in their place in the whole.
    pub fn within(whole: &'a str, part: &'a str) -> Result<Self> {
        let (source, start) = lexer::offset_in(whole, part).map_or((part, 0), |start| (whole, start));
        let (tokens, owner) = lexer::tokens(&source[..start + part.len()], start)?;
        Ok(Self { source, tokens, owner, assumptions: Assumptions::default() })
    }

    /// The `K` of Magma's `K.1`, and the byte at which that first stands.
    pub fn owner(&self) -> Option<(&str, usize)> {
        Some((self.owner.as_deref()?, self.all_names().find(|&(name, _)| name == "$.1")?.1))
    }

    /// Every name in turn, with the byte at which it stands.
    pub fn all_names(&self) -> impl Iterator<Item = (&str, usize)> {
        self.tokens
            .iter()
            .filter_map(|(token, offset)| if let Token::Name(name) = token { Some((&**name, *offset)) } else { None })
    }

    /// The byte at which its first token starts.
    pub fn start(&self) -> usize {
        self.tokens[0].1
    }

    /// Whether the whole text is one name.
    pub fn as_name(&self) -> Option<&str> {
        if let [(Token::Name(name), _), _] = &self.tokens[..] {
            Some(&**name).filter(|&name| name != "Mod")
        } else {
            None
        }
    }

    pub fn error_at(&self, offset: usize, message: impl Into<String>) -> Error {
        error_at(self.source, offset, message)
    }

    /// The first few distinct names, each with the byte at which it first stands.
    pub fn names(&self) -> Vec<(&str, usize)> {
        const ENOUGH: usize = 16;
        let mut names: Vec<(&str, usize)> = Vec::new();
        for (name, offset) in self.all_names().filter(|&(name, _)| name != "Mod") {
            if names.len() < ENOUGH && !names.iter().any(|(known, _)| same_name(known, name)) {
                names.push((name, offset));
            }
        }
        names
    }

    /// Reads a name such as `xy` as a product, if it consists of the given letters.
    pub fn separate_letters(&mut self, letters: &[char]) {
        let is_product = |name: &str| {
            (2..=4).contains(&name.chars().count()) && name.chars().all(|letter| letters.contains(&letter))
        };
        self.separate_names(|name| is_product(name).then(|| name.chars().map(String::from).collect()));
    }

    /// Reads names as products of the names that `factors` gives for them.
    pub fn separate_names(&mut self, factors: impl Fn(&str) -> Option<Vec<String>>) {
        if self.all_names().all(|(name, _)| factors(name).is_none()) {
            return;
        }
        for (token, offset) in std::mem::take(&mut self.tokens) {
            match token {
                Token::Name(ref name) if let Some(factors) = factors(name) => {
                    self.tokens.extend(factors.into_iter().map(|factor| (Token::Name(factor.into()), offset)));
                }
                other => self.tokens.push((other, offset)),
            }
        }
    }

    /// Drops the `K` of `K(3)`, by which programs put a value into the field of that name.
    pub fn drop_conversions(&mut self, field: &str) {
        let mut tokens = std::mem::take(&mut self.tokens).into_iter().peekable();
        while let Some(token) = tokens.next() {
            let is_call = matches!(tokens.peek(), Some((Token::Symbol('('), _)));
            if !(is_call && matches!(&token.0, Token::Name(name) if name == field)) {
                self.tokens.push(token);
            }
        }
    }

    pub fn expression(&self) -> Result<Expression<'a>> {
        self.parse(false)
    }

    /// An expression, or an equation as the difference of its sides.
    pub fn equation(&self) -> Result<Expression<'a>> {
        self.parse(true)
    }

    fn parse(&self, allows_equation: bool) -> Result<Expression<'a>> {
        let mut parser = Parser { text: self, next: 0, depth: 0 };
        if *parser.peek() == Token::End {
            return Err(
                self.error_at(if self.source.len() > self.start() { self.start() } else { 0 }, "the text is empty")
            );
        }
        let mut expression = parser.sum()?;
        if allows_equation && parser.eat('=') {
            expression = Expression {
                offset: expression.offset,
                node: Node::Sum(vec![(false, expression), (true, parser.sum()?)]),
            };
        }
        match parser.peek() {
            Token::End => Ok(expression),
            Token::Symbol(bracket @ (')' | ']' | '}')) => Err(parser.error(format!("this '{bracket}' closes nothing"))),
            _ => Err(parser.unexpected("an operator")),
        }
    }
}

struct Parser<'t, 'a> {
    text: &'t Text<'a>,
    next: usize,
    depth: usize,
}

impl<'t, 'a> Parser<'t, 'a> {
    fn peek(&self) -> &'t Token<'a> {
        &self.text.tokens[self.next].0
    }

    fn offset(&self) -> usize {
        self.text.tokens[self.next].1
    }

    fn eat(&mut self, symbol: char) -> bool {
        let found = matches!(self.peek(), Token::Symbol(next) if *next == symbol);
        self.next += usize::from(found);
        found
    }

    fn error(&self, message: impl Into<String>) -> Error {
        self.text.error_at(self.offset(), message)
    }

    fn unexpected(&self, expected: &str) -> Error {
        let found = match self.peek() {
            Token::Number(text) | Token::Name(text) => format!("'{}'", abbreviate(text)),
            Token::Symbol(symbol) => format!("'{symbol}'"),
            Token::DoubleSlash => "'//'".into(),
            Token::Fraction => "a fraction".into(),
            Token::RootSign(_) | Token::LatexRoot => "a radical".into(),
            Token::End => "the end of the text".into(),
        };
        self.error(format!("expected {expected}, but found {found}"))
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth >= limits::NESTING {
            return Err(limit_at(
                self.text.source,
                self.offset(),
                format!("nested deeper than the limit of {}", limits::NESTING),
            ));
        }
        self.depth += 1;
        let parsed = with_room(|| parse(self));
        self.depth -= 1;
        parsed
    }

    /// Reads any run of signs, and says whether it amounts to a minus.
    fn signs(&mut self) -> bool {
        let mut is_negative = false;
        while let Token::Symbol(sign @ ('+' | '-')) = self.peek() {
            is_negative ^= *sign == '-';
            self.next += 1;
        }
        is_negative
    }

    fn sum(&mut self) -> Result<Expression<'a>> {
        let offset = self.offset();
        let mut terms = Vec::with_capacity(if self.depth == 0 { 8 } else { 0 });
        loop {
            terms.push((self.signs(), self.product()?));
            if !matches!(self.peek(), Token::Symbol('+' | '-')) {
                return Ok(flatten(terms, offset, Node::Sum));
            }
        }
    }

    fn product(&mut self) -> Result<Expression<'a>> {
        let offset = self.offset();
        let first = self.power()?;
        if matches!(self.peek(), Token::Symbol('+' | '-' | ')' | ',') | Token::End) {
            return Ok(first);
        }
        let mut factors = Vec::with_capacity(3);
        factors.push((false, first));
        let mut last_operator = None;
        loop {
            let operator = self.peek();
            match operator {
                Token::DoubleSlash if last_operator == Some(&Token::Symbol('/')) => {
                    return Err(self.error("a/b//c could be (a/b)/c or a/(b/c): add brackets"));
                }
                Token::Symbol('*' | '/') | Token::DoubleSlash => {
                    if let [.., (Token::Symbol('^'), _), (Token::Number(one), _)] = &self.text.tokens[..self.next]
                        && one == "1"
                        && *operator != Token::Symbol('*')
                    {
                        let sentence = "^1/n was read as a quotient: write ^(1/n) for a root";
                        self.text.assumptions.add(AssumptionKind::Exponent, sentence);
                    }
                    self.next += 1;
                    last_operator = Some(operator);
                    factors.push((*operator != Token::Symbol('*'), self.signed()?));
                }
                Token::Symbol('[') if matches!(self.text.tokens[self.next - 1].0, Token::Name(_)) => {
                    return Err(self.error("this could be an index or a factor: write * for a product"));
                }
                _ if starts_atom(operator) && !matches!(operator, Token::Number(_)) => {
                    let (start, first_token) = (self.offset(), self.next);
                    let factor = self.power()?;
                    self.refuse_two_readings(&factors, &factor, *operator == Token::Fraction, start)?;
                    self.text.judge_product(&factors, &factor, first_token..self.next);
                    factors.push((false, factor));
                }
                _ => return Ok(flatten(factors, offset, Node::Product)),
            }
        }
    }

    /// Checks a factor that follows the others with no multiplication sign.
    fn refuse_two_readings(
        &self,
        before: &[(bool, Expression)],
        factor: &Expression,
        is_fraction: bool,
        start: usize,
    ) -> Result<()> {
        let [.., (is_divisor, last)] = before else { return Ok(()) };
        let quote = |from: usize, to: usize| abbreviate(self.text.source.get(from..to).unwrap_or_default().trim());
        if *is_divisor {
            let slash = self.text.source[..last.offset].rfind(['/', '÷', '⁄', '∕', '\\']).unwrap_or(last.offset);
            let (bottom, next) = (quote(last.offset, start), quote(start, self.offset()));
            let top = quote(before[0].1.offset, slash).trim_end_matches('/').to_owned();
            let (left, right) = (format!("({top}/{bottom})*{next}"), format!("{top}/({bottom}*{next})"));
            return Err(self.text.error_at(start, format!("this could be {left} or {right}: write one of them")));
        }
        let is_number = |expression: &Expression| matches!(expression.node, Node::Number(_));
        if is_fraction
            && is_number(last)
            && matches!(&factor.node, Node::Product(parts) if parts.iter().all(|part| is_number(&part.1)))
        {
            return Err(self
                .text
                .error_at(start, "a number before a fraction could be a sum or a product: write + or *"));
        }
        Ok(())
    }

    fn signed(&mut self) -> Result<Expression<'a>> {
        let offset = self.offset();
        let term = (self.signs(), self.power()?);
        Ok(if term.0 { Expression { node: Node::Sum(vec![term]), offset } } else { term.1 })
    }

    fn power(&mut self) -> Result<Expression<'a>> {
        let base = self.atom()?;
        if !self.eat('^') {
            return Ok(base);
        }
        Ok(Expression { offset: base.offset, node: Node::Power(Box::new([base, self.nested(Self::signed)?])) })
    }

    fn atom(&mut self) -> Result<Expression<'a>> {
        let (token, offset) = (self.peek(), self.offset());
        if !starts_atom(token) {
            return Err(self.unexpected("a number, a name or a bracket"));
        }
        self.next += 1;
        let node = match token {
            Token::Number(digits) => Node::Number(digits.clone()),
            Token::Name(name) if name == "Mod" && self.eat('(') => {
                let parts = self.nested(|parser| parser.items('(', offset))?;
                Node::Mod(parts.try_into().map_err(|_| self.text.error_at(offset, "Mod takes a value and a modulus"))?)
            }
            Token::Name(name)
                if let Some(index) = root_function(name)
                    && let Some(bracket) = ['(', '['].into_iter().find(|&bracket| {
                        // Square brackets are Mathematica's.
                        (bracket == '(' || name == "Sqrt") && self.eat(bracket)
                    }) =>
            {
                let mut parts = self.nested(|parser| parser.items(bracket, offset))?;
                let index = if index == 0 && parts.len() == 2 { self.root_index(&parts.remove(1))? } else { index };
                if index == 0 || parts.len() != 1 {
                    return Err(self.text.error_at(offset, "write sqrt(a), cbrt(a) or sqrtn(a, n)"));
                }
                Node::Root(Box::new(parts.remove(0)), index)
            }
            Token::Name(name)
                if let Some(index @ 2..) = root_function(name)
                    && matches!(self.peek(), Token::Number(_) | Token::Symbol('{')) =>
            {
                let is_bare = matches!(self.peek(), Token::Number(_));
                let radicand = self.nested(Self::under_root_sign)?;
                if is_bare && *self.peek() == Token::Symbol('/') {
                    let sentence = format!("in {name} a/b, only a was read as under the root: add brackets");
                    self.text.assumptions.add(AssumptionKind::Space, sentence);
                }
                Node::Root(Box::new(radicand), index)
            }
            Token::Name(name)
                if matches!(&**name, "cos" | "Cos" | "sin" | "Sin")
                    && matches!(self.peek(), Token::Symbol('(' | '[' | '{') | Token::Fraction) =>
            {
                let (angle, remedy) = (self.nested(Self::atom)?, "write a rational multiple of π, as in cos(2*pi/7)");
                in_roots_of_unity(&name.to_lowercase(), &angle)
                    .ok_or_else(|| self.text.error_at(angle.offset, remedy))?
            }
            Token::Name(name) => Node::Name(name.clone()),
            Token::RootSign(index) => Node::Root(Box::new(self.nested(Self::under_root_sign)?), *index),
            Token::LatexRoot => self.nested(Self::latex_root)?,
            Token::Symbol(bracket) => {
                let mut items = self.nested(|parser| parser.items(*bracket, offset))?;
                match (items.len(), bracket) {
                    (1, _) => items.remove(0).node,
                    (_, '[') => Node::List(items),
                    _ => return Err(self.text.error_at(offset, "a list of coefficients needs square brackets")),
                }
            }
            _ => self.nested(Self::fraction)?,
        };
        Ok(Expression { node, offset })
    }

    fn root_index(&self, index: &Expression) -> Result<u64> {
        let value = if let Node::Number(digits) = &index.node { digits.parse().unwrap_or(u64::MAX) } else { 0 };
        if value < 2 {
            Err(self.text.error_at(index.offset, "the index of a root must be 2 or more"))
        } else {
            Ok(value)
        }
    }

    /// What follows √, which has no bar to show where it ends.
    fn under_root_sign(&mut self) -> Result<Expression<'a>> {
        let offset = self.offset();
        let is_negative = self.signs();
        let is_bracketed = matches!(self.peek(), Token::Symbol(_));
        let radicand = self.atom()?;
        if !is_bracketed && (matches!(self.peek(), Token::Name(_)) || is_negative && *self.peek() == Token::Symbol('^'))
        {
            return Err(self.error("this could be under the root or beside it: add brackets, or *"));
        }
        Ok(flatten(vec![(is_negative, radicand)], offset, Node::Sum))
    }

    fn latex_root(&mut self) -> Result<Node<'a>> {
        let index = if *self.peek() == Token::Symbol('[') {
            self.atom().and_then(|index| self.root_index(&index))?
        } else {
            2
        };
        Ok(Node::Root(Box::new(self.fraction_argument()?), index))
    }

    fn fraction(&mut self) -> Result<Node<'a>> {
        let offset = self.offset();
        let (top, bottom) = match self.peek() {
            // LaTeX takes one digit for an argument: \frac12.
            Token::Number(digits) if digits.len() == 2 => {
                self.next += 1;
                let digit = |text: &str| Expression { node: Node::Number(text.to_owned().into()), offset };
                (digit(&digits[..1]), digit(&digits[1..]))
            }
            _ => (self.fraction_argument()?, self.fraction_argument()?),
        };
        Ok(Node::Product(vec![(false, top), (true, bottom)]))
    }

    fn fraction_argument(&mut self) -> Result<Expression<'a>> {
        match self.peek() {
            Token::Symbol('{') => self.atom(),
            Token::Number(text) | Token::Name(text) if text.chars().count() == 1 => self.atom(),
            _ => Err(self.unexpected("'{'")),
        }
    }

    /// Expressions between commas, up to the bracket that closes `opening`.
    fn items(&mut self, opening: char, offset: usize) -> Result<Vec<Expression<'a>>> {
        let closing = match opening {
            '(' => ')',
            '[' => ']',
            _ => '}',
        };
        let mut items = vec![self.sum()?];
        while self.eat(',') {
            items.push(self.sum()?);
        }
        match self.peek() {
            _ if self.eat(closing) => Ok(items),
            Token::End => Err(self.text.error_at(offset, format!("this '{opening}' is never closed"))),
            _ => Err(self.unexpected(&format!("an operator or '{closing}'"))),
        }
    }
}

#[inline]
fn starts_atom(token: &Token) -> bool {
    match token {
        Token::Symbol(symbol) => "([{".contains(*symbol),
        other => !matches!(other, Token::DoubleSlash | Token::End),
    }
}

/// The index of the root that a function takes; 0 if that is its second argument.
fn root_function(name: &str) -> Option<u64> {
    match name {
        "sqrt" | "Sqrt" => Some(2),
        "cbrt" => Some(3),
        "sqrtn" => Some(0),
        _ => None,
    }
}

/// A lone operand stands for itself.
fn flatten<'a>(
    mut operands: Vec<(bool, Expression<'a>)>,
    offset: usize,
    node: fn(Vec<(bool, Expression<'a>)>) -> Node<'a>,
) -> Expression<'a> {
    if let [(false, _)] = operands[..] { operands.remove(0).1 } else { Expression { node: node(operands), offset } }
}

/// Makes recursion safe on a small thread stack.
pub fn with_room<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(64 << 10, 1 << 20, work)
}

impl<'a> Expression<'a> {
    /// The modulus of the first `Mod` that a sum or product of them starts with, or holds.
    pub fn first_modulus(&self) -> Option<&Expression<'a>> {
        with_room(|| match &self.node {
            Node::Mod(parts) => Some(&parts[1]),
            Node::Sum(operands) | Node::Product(operands) => {
                operands.iter().find_map(|(_, operand)| operand.first_modulus())
            }
            Node::Power(parts) => parts[0].first_modulus(),
            _ => None,
        })
    }
}
