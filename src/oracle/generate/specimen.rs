//! What the generator must know about a kind of field.

use super::branches::{self, Branch};
use super::fields;
use crate::gather::TryVec;
use crate::oracle::case::Case;
use crate::pari::Random;
use crate::prelude::*;
use crate::protocol::Served;
use crate::protocol::internals::Answer;
use crate::{Element, FunctionField, NumberField, Result, Sign, function_field};

/// More terms would only make norms harder to factor.
const MAX_TERMS: u64 = 4;

/// Enough to defeat signs that are taken from floating point, even of 128 bits.
const MAX_BISECTIONS: u64 = 140;

/// A value, and words for how it was made.
pub type Made<T> = (&'static str, T);

/// A kind of field in which cases are drawn. A draw may be reducible, zero, or not prime.
pub trait Specimen: Served {
    /// A field, with the keys that describe it.
    fn draw(random: &mut Random, degree: usize) -> Result<Made<(Case, Self)>>;

    /// A field of this even degree, and an element that is a square at each of its bad places and, as a rule, not
    /// in the field. Only the other places can tell.
    fn with_false_square(random: &mut Random, degree: usize) -> Result<(Self, Self::Element)>;

    /// The field of a case, if it is of this kind.
    #[cfg(feature = "proptest")]
    fn of(case: &Case) -> Option<Self>;

    /// The keys that describe it.
    fn to_case(&self) -> Case;

    /// An element of Z or F_q\[x\].
    fn scalar(&self, random: &mut Random) -> Result<Self::Element>;

    /// An element with few terms and small coefficients.
    fn small(&self, random: &mut Random) -> Result<Self::Element>;

    /// One of two sorts of element that only this kind of field has, if this field has it.
    fn peculiar(&self, random: &mut Random, is_first_sort: bool) -> Result<Option<Made<Self::Element>>>;

    /// A prime as a request names it, and an element with a zero or pole over it.
    fn prime(&self, random: &mut Random) -> Result<(String, Self::Element)>;

    /// The norm to Q or F_q(x).
    fn norm_of(a: &Self::Element) -> Result<Self::Element>;

    /// The branches of the six algorithms that a case reaches.
    fn branches(&self, case: &Case, answer: &Answer) -> Result<Vec<Branch>>;
}

fn number_of_terms(field: &impl GlobalField, random: &mut Random) -> usize {
    field.degree().min(2 + random.below(MAX_TERMS - 1) as usize)
}

impl Specimen for NumberField {
    fn draw(random: &mut Random, degree: usize) -> Result<Made<(Case, Self)>> {
        let (family, text) = fields::number_field(random, degree);
        let field = Self::new(&text)?;
        // A field prints its polynomial without denominators.
        let case = if text.contains('/') { Case::default().with("field", text) } else { field.to_case() };
        Ok((family, (case, field)))
    }

    fn with_false_square(random: &mut Random, degree: usize) -> Result<(Self, Element)> {
        // A prime that is 1 modulo 8 is a square in R and Q_2, and here it is totally ramified.
        let (prime, cofactor) = (random.choose(&[17, 41, 73]), random.choose(&[2, 3, 5, 6, 7, -1, -2, -3]));
        let field = Self::new(&format!("x^{degree} - ({})", prime * cofactor))?;
        field.element(prime).map(|prime| (field, prime))
    }

    #[cfg(feature = "proptest")]
    fn of(case: &Case) -> Option<Self> {
        if let Ok(crate::protocol::internals::Field::Number(field)) = case.field() { Some(field) } else { None }
    }

    fn to_case(&self) -> Case {
        self.variable().map_or_else(Case::default, |_| Case::default().with("field", self.to_string()))
    }

    fn scalar(&self, random: &mut Random) -> Result<Element> {
        let size = 1 + random.below(4) as u32;
        self.element(1 + random.below(4_u64.pow(size)))
    }

    fn small(&self, random: &mut Random) -> Result<Element> {
        match number_of_terms(self, random) {
            1 => self.element(random.within(40)),
            terms => self.element_from_coefficients((0..terms).map(|_| random.within(4))),
        }
    }

    fn peculiar(&self, random: &mut Random, is_first_sort: bool) -> Result<Option<Made<Element>>> {
        if is_first_sort {
            let (prime, exponent) = (random.choose(&[2, 2, 3, 7]), random.within(12));
            let element = self.element(prime)?.pow(exponent)? * super::elements::squares(self, random, 3)?;
            return Ok(Some(("a high valuation", element?)));
        }
        let places = self.real_places()?;
        if self.degree() == 1 || places.is_empty() {
            return Ok(None);
        }
        // (x - l)(x - r), for a short interval from l to r around one real root.
        let place = &places[random.below(places.len() as u64) as usize];
        let (x, (left, right)) = (self.generator()?, place.interval()?);
        let (mut left, mut right) = (self.element(left)?, self.element(right)?);
        for _ in 0..random.below(MAX_BISECTIONS) {
            let middle = ((&left + &right)? / 2)?;
            if place.sign(&(&x - &middle)?)? == Sign::Plus { left = middle } else { right = middle }
        }
        Ok(Some(("barely negative", ((&x - left)? * (&x - right))?)))
    }

    fn prime(&self, random: &mut Random) -> Result<(String, Element)> {
        let prime = random.choose(&[2, 2, 2, 2, 3, 3, 5, 7, 11, 10007]);
        Ok((prime.to_string(), self.element(prime)?))
    }

    fn norm_of(a: &Element) -> Result<Element> {
        a.field().element(a.norm()?)
    }

    fn branches(&self, case: &Case, answer: &Answer) -> Result<Vec<Branch>> {
        branches::in_number_field(self, case, answer)
    }
}

impl Specimen for FunctionField {
    fn draw(random: &mut Random, degree: usize) -> Result<Made<(Case, Self)>> {
        let (family, field) = fields::function_field(random, degree)?;
        Ok((family, (field.to_case(), field)))
    }

    fn with_false_square(random: &mut Random, degree: usize) -> Result<(Self, Self::Element)> {
        // x² + x is a square at infinity, and here both its primes are totally ramified.
        let (q, sign) = (random.choose(&[3, 3, 5, 7, 11]), random.choose(&["", "-"]));
        let cofactor = random.choose(&["x - 1", "x^2 + 1", "x^3 - x + 1"]);
        let field = Self::new(q, &format!("y^{degree} = {sign}(x^2 + x)*({cofactor})"))?;
        field.element("x^2 + x").map(|element| (field, element))
    }

    #[cfg(feature = "proptest")]
    fn of(case: &Case) -> Option<Self> {
        if let Ok(crate::protocol::internals::Field::Function(field)) = case.field() { Some(field) } else { None }
    }

    fn to_case(&self) -> Case {
        let notation = self.notation();
        let modulus = notation.print_modulus().filter(|_| self.chosen_modulus().is_none());
        let equation = notation.generator_name().map(|_| notation.print(&self.curve().polynomial));
        let keys = [("q", Some(self.q().to_string())), ("modulus", modulus), ("field", equation)];
        keys.into_iter()
            .filter_map(|(key, text)| Some((key, text?)))
            .fold(Case::default(), |case, (key, text)| case.with_text(key, &text))
    }

    fn scalar(&self, random: &mut Random) -> Result<Self::Element> {
        let count = 1 + random.below(4) as usize;
        in_x(self, random, count)
    }

    fn small(&self, random: &mut Random) -> Result<Self::Element> {
        match number_of_terms(self, random) {
            1 => self.scalar(random),
            terms => self.element_from_coefficients(&(0..terms).map(|_| in_x(self, random, 2)).try_vec()?),
        }
    }

    fn peculiar(&self, random: &mut Random, _: bool) -> Result<Option<Made<Self::Element>>> {
        (self.degree() > 1).then(|| Ok(("linear in y", (self.generator()? + in_x(self, random, 3))?))).transpose()
    }

    fn prime(&self, random: &mut Random) -> Result<(String, Self::Element)> {
        let x = self.base_generator()?;
        let prime = match random.below(6) {
            0 | 1 => return Ok(("inf".into(), x)),
            2 | 3 => x,
            _ => {
                let degree = 1 + random.below(3);
                (x.pow(degree as i64)? + in_x(self, random, degree as usize))?
            }
        };
        self.places_above_element(&prime)?;
        Ok((prime.to_string(), prime))
    }

    fn norm_of(a: &Self::Element) -> Result<Self::Element> {
        a.norm()
    }

    fn branches(&self, case: &Case, answer: &Answer) -> Result<Vec<Branch>> {
        branches::in_function_field(self, case, answer)
    }
}

/// A polynomial over F_q with `count` coefficients.
fn in_x(field: &FunctionField, random: &mut Random, count: usize) -> Result<function_field::Element> {
    over_constants(field, (0..count).map(|_| fields::constant(random, has_g(field))))
}

fn has_g(field: &FunctionField) -> bool {
    field.notation().constant_value.is_some()
}

/// The polynomial with the coefficients a + b·g. It has a `g` only if the field can read one back.
pub fn over_constants(
    field: &FunctionField,
    pairs: impl Iterator<Item = (i64, i64)>,
) -> Result<function_field::Element> {
    let (plain, of_g): (Vec<_>, Vec<_>) = pairs.map(|(a, b)| (a, if has_g(field) { b } else { 0 })).unzip();
    field.base_polynomial(plain)? + field.base_polynomial(of_g)? * field.constant_generator()?
}
