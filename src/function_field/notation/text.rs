//! Reading and printing polynomials and elements over F_q.

use crate::error::{Error, Result};
use crate::function_field::curve::{Curve, size_load};
use crate::function_field::{Bivariate, Fraction};
use crate::limits;
use crate::pari::{FiniteField, Fq, FqPoly, Int, ZPoly};
use crate::syntax::definition::Origin;
use crate::syntax::{Algebra, Expression, Monomial, Node, Terms, Text, WORD_BITS, check_load, power_of, same_name};

/// Magma's names for the two variables of a polynomial ring, and ours.
const MAGMA_NAMES: [(&str, &str); 2] = [("$.1", "x"), ("$.2", "y")];

/// F_q, and the names in which the user writes.
#[derive(Clone)]
pub struct Notation {
    pub field: FiniteField,
    pub base: String,
    /// Absent for F_q(x).
    pub generator: Option<String>,
    pub constant: String,
    /// The value of the constant's name, if the user gave its minimal polynomial.
    pub constant_value: Option<Fq>,
    pub origin: Origin,
}

/// The name as one letter, if it is one.
pub fn letter(name: &str) -> Option<char> {
    name.chars().next().filter(|letter| letter.len_utf8() == name.len())
}

impl Notation {
    /// Cuts text into tokens, with `xy` read as a product.
    pub fn text<'a>(&self, source: &'a str) -> Result<Text<'a>> {
        let names = [Some(&self.base), self.generator.as_ref(), Some(&self.constant)];
        let mut text = Text::new(source)?;
        self.origin.check_owner(&text)?;
        self.origin.drop_conversions(&mut text, &|name| self.variable(name).is_some());
        text.separate_letters(&names.into_iter().flatten().filter_map(|name| letter(name)).collect::<Vec<_>>());
        for name in names.into_iter().flatten().filter(|name| self.printable(name) != *name) {
            let (used, ours) = (text.names(), self.printable(name));
            let offset = |wanted: &str| used.iter().find(|(other, _)| *other == wanted).map(|&(_, offset)| offset);
            if let (Some(offset), Some(_)) = (offset(name), offset(ours)) {
                return Err(text.error_at(offset, format!("this and {ours} would be one variable: write only {ours}")));
            }
        }
        Ok(text)
    }

    /// Our name for one of Magma's variables, unless the other variable has it.
    fn printable<'a>(&self, name: &'a str) -> &'a str {
        let is_free = |ours: &str| self.base != ours && self.generator.as_deref() != Some(ours);
        let renaming = MAGMA_NAMES.iter().find(|&&(magma, ours)| magma == name && is_free(ours));
        renaming.filter(|_| name != self.constant).map_or(name, |(_, ours)| ours)
    }

    pub fn base_name(&self) -> &str {
        self.printable(&self.base)
    }

    pub fn generator_name(&self) -> Option<&str> {
        self.generator.as_deref().map(|name| self.printable(name))
    }

    /// The same field with the two variables exchanged.
    pub fn exchanged(&self) -> Self {
        Self { base: self.generator.clone().unwrap_or_default(), generator: Some(self.base.clone()), ..self.clone() }
    }

    /// A polynomial in the base variable.
    pub fn print_base(&self, polynomial: &FqPoly) -> String {
        let constant =
            |power| Terms::polynomial(&self.constant, polynomial.coordinates(power).iter().map(Int::to_string));
        Terms::polynomial(self.base_name(), (0..polynomial.len()).map(constant))
    }

    pub fn print(&self, polynomial: &Bivariate) -> String {
        self.print_with(polynomial, self.generator_name().unwrap_or("y"))
    }

    pub fn print_with(&self, polynomial: &Bivariate, generator: &str) -> String {
        let mut terms = Terms::default();
        for (power, coefficient) in polynomial.coefficients().iter().enumerate().rev() {
            terms.push(&self.print_base(coefficient), &power_of(generator, power));
        }
        terms.to_string()
    }

    /// Reads a polynomial with no denominator.
    pub fn read(&self, source: &str) -> Result<Bivariate> {
        let text = self.text(source)?;
        let value = text.evaluate(&Ring { notation: self, curve: None }, &text.expression()?)?;
        if value.denominator.is_one() { Ok(value.numerator) } else { Err(text.error_at(0, "expected a polynomial")) }
    }

    /// Variable 0 is the generator if there is one, so that a list is a polynomial in it.
    fn variable(&self, name: &str) -> Option<usize> {
        let is = |known: &str| same_name(name, known) || name == self.printable(known);
        if self.generator.as_deref().is_some_and(is) {
            return Some(0);
        }
        if is(&self.base) {
            return Some(usize::from(self.generator.is_some()));
        }
        (is(&self.constant) && self.constant_value.is_some()).then_some(2)
    }

    fn describe_names(&self) -> String {
        let variables = match self.generator_name() {
            Some(generator) => format!("the variables are {} and {generator}", self.base_name()),
            None => format!("the variable is {}", self.base_name()),
        };
        match self.constant_value {
            Some(_) => format!("{variables}, and the constant is {}", self.constant),
            None => format!("{variables}; the constant {} needs a modulus, its minimal polynomial", self.constant),
        }
    }

    fn sum_of_monomials(&self, terms: &[Monomial]) -> Result<Bivariate> {
        let mut rows: Vec<Vec<Option<Fq>>> = Vec::new();
        for term in terms {
            let mut value = self.field.integer(Int::from_digits(term.is_negative, term.numerator.unwrap_or("1"))?)?;
            if let Some(digits) = term.denominator {
                value = value.mul(&self.field.integer(Int::from_digits(false, digits)?)?.inverse()?)?;
            }
            let [first, second, constant] = term.exponents;
            if let Some(generator) = self.constant_value.as_ref().filter(|_| constant > 0) {
                value = value.mul(&generator.pow(constant as u64)?)?;
            }
            let (row, column) = if self.generator.is_some() { (first, second) } else { (0, first) };
            rows.resize(rows.len().max(row + 1), Vec::new());
            let row = &mut rows[row];
            row.resize(row.len().max(column + 1), None);
            row[column] = Some(row[column].as_ref().map_or_else(|| Ok(value.clone()), |earlier| earlier.add(&value))?);
        }
        check_load(size_load(&self.field, 1, rows.iter().map(Vec::len).sum::<usize>() / rows.len().max(1)))?;
        let zero = self.field.integer(0)?;
        let polynomial = |row: Vec<Option<Fq>>| {
            FqPoly::new(
                &self.field,
                &row.into_iter().map(|value| value.unwrap_or_else(|| zero.clone())).collect::<Vec<_>>(),
            )
        };
        Ok(Bivariate::new(&self.field, rows.into_iter().map(polynomial).collect::<Result<_, _>>()?))
    }

    /// The minimal polynomial of the constant, if q is not prime.
    pub fn print_modulus(&self) -> Option<String> {
        self.field.modulus().map(|modulus: &ZPoly| {
            Terms::polynomial(&self.constant, modulus.coefficients().map(|value| value.to_string()))
        })
    }
}

/// F_q(x)[y], or its quotient by a curve's polynomial.
pub struct Ring<'a> {
    pub notation: &'a Notation,
    pub curve: Option<&'a Curve>,
}

impl Algebra for Ring<'_> {
    type Value = Fraction;

    fn variable(&self, name: &str) -> Option<usize> {
        self.notation.variable(name)
    }

    fn describe_names(&self) -> String {
        self.notation.describe_names()
    }

    fn reserves(&self, name: &str) -> bool {
        self.notation.field.degree() > 1 && same_name(name, &self.notation.constant)
    }

    fn polynomial(&self, terms: &[Monomial]) -> Result<Fraction> {
        let polynomial = self.notation.sum_of_monomials(terms)?;
        match self.curve {
            Some(curve) => curve.evaluate(&polynomial),
            None => Fraction::integral(polynomial),
        }
    }

    fn add(&self, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        a.add(b)
    }

    fn neg(&self, a: &Fraction) -> Result<Fraction> {
        a.neg()
    }

    fn mul(&self, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        match self.curve {
            Some(curve) => curve.mul(a, b),
            None => Fraction::new(a.numerator.mul(&b.numerator)?, &a.denominator.mul(&b.denominator)?),
        }
    }

    fn div(&self, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        match (self.curve, b.numerator.degree()) {
            (_, None | Some(0)) => {
                Fraction::new(a.numerator.scale(&b.denominator)?, &a.denominator.mul(&b.numerator.coefficient(0)?)?)
            }
            (Some(curve), Some(degree)) => {
                // The inverse has the norm as its denominator.
                check_load(size_load(
                    curve.field(),
                    curve.degree(),
                    curve.degree() * (b.numerator.base_degree() + curve.pole_order_of_power(degree)),
                ))?;
                curve.div(a, b)
            }
            (None, _) => {
                Err(Error::InvalidArgument("a denominator in the equation may hold only the base variable".into()))
            }
        }
    }

    fn load(&self, value: &Fraction) -> f64 {
        let degree = value.numerator.degree().filter(|_| self.curve.is_none()).unwrap_or(0);
        value.load().max(degree as f64 / limits::FIELD_DEGREE as f64)
    }

    fn size(&self, value: &Fraction) -> u64 {
        let field = &self.notation.field;
        let count = value.numerator.coefficients().iter().map(FqPoly::len).sum::<usize>() + value.denominator.len();
        (count * field.degree()) as u64 * field.characteristic().bits().max(WORD_BITS)
    }

    /// gp prints `Mod(1, p)` for a constant, and may wrap the constant's modulus or the equation.
    fn agrees_with_modulus(&self, text: &Text, modulus: &Expression) -> Result<bool> {
        if let Node::Number(digits) = &modulus.node {
            return Ok(Int::from_digits(false, digits)? == **self.notation.field.characteristic());
        }
        let modulus = text.evaluate(&Ring { notation: self.notation, curve: None }, modulus)?.numerator;
        Ok(modulus.is_zero() || self.curve.map(|curve| &curve.polynomial) == Some(&modulus.primitive_part()?))
    }
}
