//! Norm equations and conics over a number field.

mod characters;
mod conic;
mod extension;
mod integer_forms;
mod reduction;
mod s_units;
mod sieve;
mod subfields;
mod two_squares;

pub use reduction::square_reducer;
pub use subfields::may_lie_in_subfield;
pub use two_squares::{prepare_two_squares, suits_descent, two_squares};

use super::small_solutions::{resist_factoring, small_zero_of_diagonal};
use crate::cache::Lazy;
use crate::error::Result;
use crate::field::sealed::{Equations, Subfield};
use crate::field::{FieldPlace, Sequence, deferred};
use crate::gather::TryVec;
use crate::linear::combinations::small_vectors;
use crate::pari::{Int, IntMatrix, QPoly, Rat};
use crate::{AnyPlace, Element, NumberField};

/// Above this degree a vector is not worth a lattice reduction just to print shorter.
const MAX_DEGREE_TO_SHORTEN: usize = 32;

/// Past this dimension, reducing the complement of each plane takes many seconds.
const MAX_DIMENSION_TO_SPLIT: usize = 64;

/// A solution seldom has more coordinates that are not zero.
const DIVISORS_TRIED: usize = 5;

/// Q, kept with a field for the sake of its local data.
#[derive(Default)]
struct Rationals(Lazy<NumberField>);

impl NumberField {
    /// In degree 1: the matrix with these columns, times their common denominator.
    fn integer_matrix(columns: &[Vec<Element>]) -> Result<IntMatrix> {
        let mut entries =
            columns.iter().flatten().map(|a| a.value().coefficient(0)).filter(|a| a.as_integer().is_none());
        let multiple = entries.try_fold(Int::from(1), |multiple, a| multiple.lcm(&a.denominator()))?.into();
        let integer = |a: &Element| Ok(a.value().coefficient(0).mul(&multiple)?.numerator());
        let columns = columns.iter().map(|column| column.iter().map(integer).try_vec());
        Ok(IntMatrix::new(&columns.try_vec()?)?)
    }

    fn constants(&self, integers: Vec<Int>) -> Result<Vec<Element>> {
        integers.into_iter().map(|integer| self.constant(integer)).try_vec()
    }
}

impl Equations<Element, AnyPlace> for NumberField {
    fn remembering_primes(&self) -> Self {
        self.with_factoring(self.factoring().remembering())
    }

    fn remember(&self, elements: &[Element]) -> Result<()> {
        for a in elements {
            a.support()?.iter().for_each(|number| self.factoring().remember(number));
        }
        Ok(())
    }

    fn point_on_conic(&self, entries: &[Element; 3]) -> Result<[Element; 3]> {
        conic::point(self, entries)
    }

    fn small_multiples(&self, places: Vec<AnyPlace>) -> Sequence<'_, Element> {
        deferred(move || {
            let mut factors = Vec::new();
            for (place, prime) in places.iter().filter_map(|place| Some((place, place.rational_prime()?))) {
                for ideal in self.maximal_order()?.prime_ideals(prime)? {
                    // With the prime it generates its ideal, so it is a unit at the others.
                    let generator = self.wrap(ideal.second_generator()?);
                    factors.extend((generator.is_zero() || place.valuation(&generator)? > 0).then_some((ideal, 1)));
                }
            }
            let basis = reduction::short_basis(self, factors, &self.constant(1)?)?;
            Ok(Box::new(small_vectors(basis.len()).map(move |combination| {
                combination.iter().try_fold(self.constant(0)?, |sum, &(index, factor)| sum + &basis[index] * factor)
            })))
        })
    }

    fn square_reducer(&self, a: &Element) -> Result<Element> {
        square_reducer(a)
    }

    /// The multiples by K with integer coefficients are a lattice, whose short vectors print shortest.
    fn shortened(&self, vector: &[Element]) -> Result<Vec<Element>> {
        let shortest_of = |count: usize| {
            let multiple = |power: usize| {
                let factor = self.generator()?.pow(power as i64)?;
                vector.iter().map(|entry| (entry * &factor)?.in_users_variable()).try_vec()
            };
            Ok::<_, crate::Error>(QPoly::short_in_span(&(0..count).map(multiple).try_vec()?, self.degree())?)
        };
        let elements = |polynomials: Vec<QPoly>| {
            polynomials.iter().map(|entry| Ok(self.wrap(self.evaluate_at_generator(entry)?))).try_vec()
        };
        let mut candidates = vec![elements(shortest_of(1)?)?];
        if (2..=MAX_DEGREE_TO_SHORTEN).contains(&self.degree()) {
            candidates.push(elements(shortest_of(self.degree())?)?);
            // A field with several generators is printed on another basis, on which a quotient may be shorter.
            for divisor in vector.iter().filter(|entry| !entry.is_zero()).take(DIVISORS_TRIED) {
                candidates.push(vector.iter().map(|entry| entry / divisor).try_vec()?);
            }
        }
        let size = |vector: &Vec<Element>| {
            let text: String = vector.iter().map(Element::to_string).collect();
            // The count of letters makes (1, 1) win against (x, x).
            (text.contains('/'), text.replace('-', "").len(), text.matches(char::is_alphabetic).count())
        };
        let shortest = candidates.into_iter().min_by_key(size).unwrap_or_default();
        match shortest.iter().find(|entry| !entry.is_zero()) {
            Some(first) if first.starts_with_minus()? => shortest.iter().map(|entry| -entry).try_vec(),
            _ => Ok(shortest),
        }
    }

    fn has_places_at_hand(&self, a: &Element) -> Result<bool> {
        Ok(self.factoring().primes_at_hand(&a.support()?)?.is_some())
    }

    fn base_field(&self) -> Result<Self> {
        Ok(self.attached::<Rationals>().0.get(Self::rationals)?.with_factoring_of(self))
    }

    fn coefficient_of(&self, a: &Element, power: usize) -> Result<Element> {
        self.constant(a.value().coefficient(power))
    }

    fn relations(&self, rows: &[Vec<Element>]) -> Result<Vec<Vec<Element>>> {
        let kernel = Self::integer_matrix(rows)?.primitive()?.transposed()?.kernel()?;
        kernel.columns().into_iter().map(|vector| self.constants(vector)).try_vec()
    }

    fn subfields(&self, elements: Vec<Element>) -> Sequence<'_, Subfield<'_, Self, Element>> {
        subfields::subfields(self, elements)
    }

    /// Only a conic whose entries resist factoring is worth the search.
    fn cheap_zero(&self, entries: &[Element]) -> Result<Option<Vec<Element>>> {
        if entries.len() == 3 && resist_factoring(self, entries)? {
            small_zero_of_diagonal(self, entries)
        } else {
            Ok(None)
        }
    }

    fn integer_near_root(&self, a: &Element) -> Result<Option<Element>> {
        let positive = a.value().as_constant().filter(|value| self.degree() == 1 && value.sign() > 0);
        let root = |value: Rat| {
            let (numerator, denominator) = (value.numerator(), value.denominator());
            let root = numerator.mul(&denominator)?.floor_sqrt()?.to_bigint() / denominator.to_bigint();
            self.constant(Int::from(&root))
        };
        positive.map(root).transpose()
    }

    fn zero_of_lattice(&self, gram: &[Vec<Element>], is_degenerate: bool) -> Result<Option<Vec<Element>>> {
        if self.degree() > 1 {
            return Ok(None);
        }
        let zero = integer_forms::zero(&Self::integer_matrix(gram)?, is_degenerate, self.factoring())?;
        zero.map(|zero| self.constants(zero)).transpose()
    }

    fn split_lattice(&self, gram: &[Vec<Element>], rank: usize, planes: usize) -> Result<Option<Vec<Vec<Element>>>> {
        if self.degree() > 1 || gram.len() > MAX_DIMENSION_TO_SPLIT {
            return Ok(None);
        }
        let basis = integer_forms::split(&Self::integer_matrix(gram)?, rank < gram.len(), planes, self.factoring())?;
        basis.map(|basis| basis.into_iter().map(|vector| self.constants(vector)).try_vec()).transpose()
    }
}
