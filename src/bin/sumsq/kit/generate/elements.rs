//! Elements and primes, each aimed at some way to go wrong. A draw may be zero, or not prime.

use super::fields::{integral, over_constants, polynomial};
use super::random::Random;
use crate::kit::case::Case;
use crate::protocol::{Field, Op};
use sumsq::{Error, NumberField, RealPlace, Result, Sign};

/// More terms would only make norms harder to factor.
const MOST_TERMS: usize = 4;

/// Enough to defeat signs that are taken from floating point, even of 128 bits.
const MOST_BISECTIONS: u64 = 140;

pub struct Elements<'a> {
    pub random: &'a mut Random,
    pub field: &'a Field,
    /// Whether the request has a modulus, so that `g` may be used.
    pub has_g: bool,
}

impl Elements<'_> {
    /// Adds the op and its keys to the description of the field, and names the kind of element.
    pub fn complete(&mut self, case: Case, op: Op) -> Result<(Case, Option<&'static str>)> {
        let case = case.with("op", op);
        Ok(match op {
            Op::Field => (case, None),
            Op::Primes => (case.with("prime", self.prime()?), None),
            Op::Length | Op::Decompose => {
                let (recipe, element) = self.element()?;
                (case.with("element", self.printed(&element)?), Some(recipe))
            }
            Op::Local => {
                let prime = self.prime()?;
                (case.with("element", self.element_at(&prime)?).with("prime", prime), None)
            }
            Op::Hilbert => {
                let prime = self.prime()?;
                let a = if self.random.below(4) == 0 { self.printed("-1")? } else { self.element_at(&prime)? };
                (case.with("a", a).with("b", self.element_at(&prime)?).with("prime", prime), None)
            }
            Op::Power => {
                let n = self.random.choose(&[2, 2, 2, 3, 3, 4, 5, 6]);
                let factor = self.random.choose(&["1", "1", "1", "-1", "2", "-4"]);
                let (recipe, element) = match self.random.below(4) {
                    0 => ("a power, moved a little", format!("{}^{n} + 1", self.small())),
                    _ => {
                        let (numerator, denominator) = (self.small(), self.scalar());
                        (
                            "a constant times a power",
                            format!("({factor})*{}^{n}", self.quotient(&numerator, &denominator)?),
                        )
                    }
                };
                (case.with("element", self.printed(&element)?).with("n", n), Some(recipe))
            }
        })
    }

    /// The plain spelling, which gp reads too.
    fn printed(&self, formula: &str) -> Result<String> {
        in_either!(self.field, |field| {
            let element = field.element(formula)?;
            if element.is_zero() { Err(Error::Zero) } else { Ok(element.to_string()) }
        })
    }

    /// Fails on a zero denominator as on any other zero, and not as on a fault in the text.
    fn quotient(&self, numerator: &str, denominator: &str) -> Result<String> {
        Ok(format!("({numerator}/({}))", self.printed(denominator)?))
    }

    fn degree(&self) -> usize {
        in_either!(self.field, |field| field.degree())
    }

    fn element(&mut self) -> Result<(&'static str, String)> {
        Ok(match (self.random.below(14), self.field) {
            (0, _) => ("in the base field", self.scalar()),
            (1, _) => ("a square", self.squares(1)),
            (2, _) => ("two squares", self.squares(2)),
            (3, _) => ("three squares", self.squares(3)),
            (4, _) => ("four squares", self.squares(4)),
            (5, _) => {
                let constant = self.random.choose(&[-1, 2, 3, 7, 7, 15, 28]);
                ("a constant times a square", format!("({constant})*{}", self.squares(1)))
            }
            (6, _) => {
                let (numerator, denominator) = (self.squares(2), self.scalar());
                ("with a denominator", self.quotient(&numerator, &denominator)?)
            }
            (7, _) => {
                let (numerator, denominator) = (self.squares(2), self.squares(3));
                ("a quotient", self.quotient(&numerator, &denominator)?)
            }
            (8, _) if self.degree() <= 6 => {
                let element = self.squares(3);
                let norm = in_either!(self.field, |field| field.element(&element)?.norm()?.to_string());
                ("of norm 1", self.quotient(&format!("{element}^{}", self.degree()), &norm)?)
            }
            (9, Field::Number(_)) => {
                let (prime, exponent) = (self.random.choose(&[2, 2, 3, 7]), self.random.within(12));
                ("a high valuation", format!("{prime}^({exponent})*{}", self.squares(3)))
            }
            (10, Field::Number(field)) if field.degree() > 1 && !field.real_places()?.is_empty() => {
                let places = field.real_places()?;
                let place = &places[self.random.below(places.len() as u64) as usize];
                ("barely negative", barely_negative(field, place, self.random.below(MOST_BISECTIONS))?)
            }
            (9 | 10, Field::Function(_)) if self.degree() > 1 => {
                ("linear in y", format!("y + {}", over_constants(self.random, 3, self.has_g)))
            }
            _ => ("small coefficients", self.small()),
        })
    }

    /// An element whose valuations over this prime are often not zero.
    fn element_at(&mut self, prime: &str) -> Result<String> {
        let element = if self.random.below(3) == 0 { self.squares(1) } else { self.small() };
        let uniformiser = if prime == "inf" { "x" } else { prime };
        let exponent = self.random.choose(&[0, 0, 0, 1, 1, -1, 2, -3, 6]);
        let unit = self.random.choose(&[1, 1, -1, 2, 5]);
        self.printed(&format!("({unit})*({uniformiser})^({exponent})*{element}"))
    }

    fn prime(&mut self) -> Result<String> {
        let Field::Function(field) = self.field else {
            return Ok(self.random.choose(&[2, 2, 2, 2, 3, 3, 5, 7, 11, 10007]).to_string());
        };
        let prime = match self.random.below(6) {
            0 | 1 => return Ok("inf".into()),
            2 | 3 => "x".into(),
            _ => {
                let degree = 1 + self.random.below(3) as usize;
                let rest = over_constants(self.random, degree, self.has_g);
                self.printed(&format!("x^{degree} + {rest}"))?
            }
        };
        field.places_above(&prime)?;
        Ok(prime)
    }

    /// An element of Z or F_q\[x\].
    fn scalar(&mut self) -> String {
        let size = 1 + self.random.below(4) as usize;
        match self.field {
            Field::Number(_) => (1 + self.random.below(4_u64.pow(size as u32))).to_string(),
            Field::Function(_) => over_constants(self.random, size, self.has_g),
        }
    }

    fn small(&mut self) -> String {
        let terms = self.degree().min(2 + self.random.below(MOST_TERMS as u64 - 1) as usize);
        match self.field {
            Field::Number(_) if terms == 1 => format!("({})", self.random.within(40)),
            Field::Number(_) => integral(self.random, terms, 4),
            Field::Function(_) if terms == 1 => self.scalar(),
            Field::Function(_) => polynomial("y", terms, |_| over_constants(self.random, 2, self.has_g)),
        }
    }

    fn squares(&mut self, count: usize) -> String {
        let squares: Vec<_> = (0..count).map(|_| format!("{}^2", self.small())).collect();
        format!("({})", squares.join(" + "))
    }
}

/// (x - l)(x - r), for a short interval from l to r around one real root.
fn barely_negative(field: &NumberField, place: &RealPlace, bisections: u64) -> Result<String> {
    let (x, (left, right)) = (field.generator()?, place.interval()?);
    let (mut left, mut right) = (field.element(left)?, field.element(right)?);
    for _ in 0..bisections {
        let middle = ((&left + &right)? / 2)?;
        if place.sign(&(&x - &middle)?)? == Sign::Plus { left = middle } else { right = middle }
    }
    Ok(format!("(x - ({left}))*(x - ({right}))"))
}
