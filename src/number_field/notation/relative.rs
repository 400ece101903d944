//! Polynomials over a number field, and the fields that their roots generate.

use super::rings::{Elements, sum_of_monomials};
use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::limits;
use crate::number_field::NumberField;
use crate::pari::{Compositum, QPoly, ZPoly};
use crate::syntax::{Algebra, Expression, Monomial, Text, same_name};

/// K[variable], or K if there is no variable. A value is its coefficients, with no zero at the end.
pub struct Relative<'a> {
    pub field: &'a NumberField,
    pub variable: Option<&'a str>,
    /// The value of a name or a radical.
    pub constant: &'a dyn Fn(&str) -> Option<QPoly>,
    /// Which names may be used, for a message.
    pub names: &'a dyn Fn() -> String,
}

fn trimmed(mut coefficients: Vec<QPoly>) -> Vec<QPoly> {
    while coefficients.pop_if(|last| last.is_zero()).is_some() {}
    coefficients
}

/// A polynomial over Q, as one over any field.
pub fn over_any_field(polynomial: &QPoly) -> Result<Vec<QPoly>> {
    Ok(polynomial.coefficients().map(QPoly::constant).collect::<Result<_, _>>()?)
}

impl Relative<'_> {
    /// The value of an expression in which the variable does not occur.
    pub fn element(&self, text: &Text, expression: &Expression) -> Result<QPoly> {
        Ok(text.evaluate(self, expression)?.pop().map_or_else(|| QPoly::new(&[]), Ok)?)
    }

    pub fn monic(&self, polynomial: &Vec<QPoly>) -> Result<Vec<QPoly>> {
        self.div(polynomial, &polynomial.last().into_iter().cloned().collect())
    }

    /// A proper factor of a polynomial of degree 2 or more, or else its compositum with the field.
    pub fn factor_or_adjoin(&self, polynomial: &[QPoly]) -> Result<Result<Compositum, Vec<QPoly>>> {
        let base = self.field.monic();
        if self.field.degree() > 1 {
            let slopes =
                polynomial.iter().zip(0_u64..).skip(1).map(|(coefficient, power)| coefficient.scale(&power.into()));
            let repeated = base.relative_gcd(polynomial, &slopes.collect::<Result<Vec<_>, _>>()?)?;
            if repeated.len() > 1 {
                return Ok(Err(repeated));
            }
        }
        let compositum = self.field.adjoin_root_of(polynomial)?;
        let Some(factor) = compositum.polynomial.proper_factor()? else { return Ok(Ok(compositum)) };
        let factor = over_any_field(&factor.to_rational())?;
        if self.field.degree() == 1 {
            return Ok(Err(factor));
        }
        // Trager: the factors are the greatest common divisors with those of the norm, shifted back.
        let shift = vec![QPoly::variable()?.scale(&compositum.multiple.into())?, QPoly::constant(1)?];
        let shifted =
            factor.into_iter().try_rfold(Vec::new(), |sum, next| self.add(&self.mul(&sum, &shift)?, &vec![next]))?;
        Ok(base.relative_gcd(polynomial, &shifted).map(Err)?)
    }
}

impl NumberField {
    /// The compositum with a squarefree polynomial over this field, of degree 2 or more.
    pub(super) fn adjoin_root_of(&self, polynomial: &[QPoly]) -> Result<Compositum> {
        if self.degree() > 1 {
            return Ok(self.monic().adjoin_root_of(polynomial)?);
        }
        let rational =
            QPoly::new(&polynomial.iter().map(|coefficient| coefficient.coefficient(0)).collect::<Vec<_>>())?;
        let old_generator = QPoly::variable()?.rem(self.monic())?;
        Ok(Compositum { polynomial: rational.split_content()?.1, old_generator, multiple: 0 })
    }
}

/// A field over another.
pub struct Extension {
    pub field: NumberField,
    /// The old θ.
    image: QPoly,
    /// The root that was adjoined.
    pub root: QPoly,
}

impl Extension {
    /// The field of an irreducible factor of a compositum's polynomial.
    pub fn new(compositum: &Compositum, factor: &ZPoly) -> Result<Self> {
        let field = NumberField::from_irreducible(&factor.to_rational(), Some("x"))?;
        let image = field.evaluate_at_generator(&compositum.old_generator)?;
        let root = field.generator()?.value().sub(&image.scale(&compositum.multiple.into())?)?;
        Ok(Self { field, image, root })
    }

    /// An element of the old field, in the new one.
    pub fn lift(&self, value: &QPoly) -> Result<QPoly> {
        Ok(value.compose_mod(&self.image, self.field.monic())?)
    }
}

impl Algebra for Relative<'_> {
    type Value = Vec<QPoly>;

    fn variable(&self, name: &str) -> Option<usize> {
        self.variable.filter(|variable| same_name(name, variable)).map(|_| 0)
    }

    fn describe_names(&self) -> String {
        (self.names)()
    }

    fn constant(&self, name: &str) -> Option<Vec<QPoly>> {
        (self.constant)(name).map(|value| trimmed(vec![value]))
    }

    fn polynomial(&self, terms: &[Monomial]) -> Result<Vec<QPoly>> {
        if self.variable.is_none() && terms.iter().any(|term| term.exponents[0] > 0) {
            let message = format!("a list of coefficients has no meaning here: {}", self.describe_names());
            return Err(Error::InvalidArgument(message));
        }
        over_any_field(&sum_of_monomials(terms)?)
    }

    fn add(&self, a: &Vec<QPoly>, b: &Vec<QPoly>) -> Result<Vec<QPoly>> {
        let (mut sum, shorter) = if a.len() < b.len() { (b.clone(), a) } else { (a.clone(), b) };
        for (coefficient, other) in sum.iter_mut().zip(shorter) {
            *coefficient = coefficient.add(other)?;
        }
        Ok(trimmed(sum))
    }

    fn neg(&self, a: &Vec<QPoly>) -> Result<Vec<QPoly>> {
        Ok(a.iter().map(QPoly::neg).collect::<Result<_, _>>()?)
    }

    fn mul(&self, a: &Vec<QPoly>, b: &Vec<QPoly>) -> Result<Vec<QPoly>> {
        let mut product = vec![QPoly::new(&[])?; (a.len() + b.len()).saturating_sub(1)];
        for (shift, first) in a.iter().enumerate().filter(|(_, first)| !first.is_zero()) {
            for (sum, second) in product[shift..].iter_mut().zip(b).filter(|(_, second)| !second.is_zero()) {
                *sum = sum.add(&first.mul_mod(second, self.field.monic())?)?;
            }
        }
        Ok(trimmed(product))
    }

    fn div(&self, a: &Vec<QPoly>, b: &Vec<QPoly>) -> Result<Vec<QPoly>> {
        match &b[..] {
            [] => Err(Error::DivisionByZero),
            [divisor] => a.iter().map(|coefficient| Elements(self.field).div(coefficient, divisor)).try_vec(),
            _ => Err(Error::InvalidArgument("a denominator in a tower may hold only the earlier generators".into())),
        }
    }

    fn load(&self, value: &Vec<QPoly>) -> f64 {
        let size = value.iter().map(|coefficient| Elements(self.field).load(coefficient)).sum::<f64>();
        size.max(value.len().saturating_sub(1) as f64 / limits::FIELD_DEGREE as f64)
    }

    fn size(&self, value: &Vec<QPoly>) -> u64 {
        value.iter().map(|coefficient| Elements(self.field).size(coefficient)).sum()
    }

    fn agrees_with_modulus(&self, _: &Text, _: &Expression) -> Result<bool> {
        Ok(false)
    }
}
