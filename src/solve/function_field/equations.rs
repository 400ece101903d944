//! What a function field supplies for solving forms: everything in degrees 1 and 2, and cheap cases elsewhere.

use super::{conic, multiples, subfields};
use crate::error::Result;
use crate::field::sealed::{Equations, Subfield};
use crate::field::{Sequence, deferred};
use crate::function_field::{Bivariate, Element, Fraction, FunctionField, Notation, Place};
use crate::gather::TryVec;
use crate::linear::combinations::small_vectors;
use crate::linear::popov::Heights;
use crate::pari::FqPoly;
use crate::solve::quadratic::QuadraticField;

/// The cheap methods look at this many entries, and try this many vectors with each as the one solved for.
const ENTRIES_SEARCHED: usize = 5;
const VECTORS_SEARCHED: usize = 400;

/// Where every conic is solved, they only serve to find the very short solutions.
const VECTORS_SEARCHED_IN_DEGREE_TWO: usize = 40;

/// A longer vector is not worth a lattice reduction just to print shorter.
const MAX_COORDINATES_TO_SHORTEN: usize = 8;

impl Equations<Element, Place> for FunctionField {
    fn remembering_primes(&self) -> Self {
        self.clone()
    }

    fn point_on_conic(&self, entries: &[Element; 3]) -> Result<[Element; 3]> {
        conic::point(self, entries)
    }

    fn small_multiples(&self, places: Vec<Place>) -> Sequence<'_, Element> {
        deferred(|| multiples::small_multiples(self, places.into_iter().filter(|place| !place.is_infinite()).collect()))
    }

    /// Only the factors from F_q(x) are reduced.
    fn square_reducer(&self, a: &Element) -> Result<Element> {
        let Fraction { numerator, denominator } = a.value();
        let content = numerator.common_factor(&FqPoly::zero(self.finite_field())?)?.mul(denominator)?;
        let root = (content.factor()?.iter())
            .try_fold(FqPoly::one(self.finite_field())?, |root, (prime, power)| root.mul(&prime.pow(power / 2)?))?;
        self.embed(denominator.clone())? / self.embed(root)
    }

    fn shortened(&self, vector: &[Element]) -> Result<Vec<Element>> {
        let mut candidates = vec![primitive(self, vector)?];
        if self.degree() == 2 && vector.iter().filter(|entry| !entry.is_zero()).count() <= MAX_COORDINATES_TO_SHORTEN {
            candidates.push(primitive(self, &QuadraticField::new(self)?.short_multiple(&candidates[0])?)?);
        }
        let size = |vector: &Vec<Element>| vector.iter().map(|entry| entry.to_string().len()).sum::<usize>();
        Ok(candidates.into_iter().min_by_key(size).unwrap_or_default())
    }

    fn solves_conics(&self) -> bool {
        self.degree() <= 2
    }

    fn base_field(&self) -> Result<Self> {
        let notation = Notation { generator: None, ..self.notation().clone() };
        Self::from_polynomial(notation, &Bivariate::variable(self.finite_field())?)
    }

    fn coefficient_of(&self, a: &Element, power: usize) -> Result<Element> {
        let Fraction { numerator, denominator } = a.value();
        Ok(self.wrap(Fraction::new(Bivariate::constant(numerator.coefficient(power)?), denominator)?))
    }

    /// Each unit vector carries its products with the rows, and those outweigh any relation.
    fn relations(&self, rows: &[Vec<Element>]) -> Result<Vec<Vec<Element>>> {
        let (constants, length) = (self.finite_field(), rows.first().map_or(0, Vec::len));
        let mut vectors = vec![vec![FqPoly::zero(constants)?; length]; length];
        for (index, vector) in vectors.iter_mut().enumerate() {
            vector[index] = FqPoly::one(constants)?;
        }
        let mut heavy = 1;
        for row in rows.iter().filter(|row| !row.iter().all(Element::is_zero)) {
            let row = primitive(self, row)?;
            heavy += row.iter().map(|entry| entry.value().numerator.base_degree()).max().unwrap_or(0) as i64;
            for (vector, entry) in vectors.iter_mut().zip(row) {
                vector.push(entry.value().numerator.coefficient(0)?);
            }
        }
        let shifts = (0..length + rows.len()).map(|column| if column < length { 0 } else { heavy }).collect();
        Heights { step: 1, shifts }.reduce(&mut vectors)?;
        vectors.retain(|vector| vector[length..].iter().all(FqPoly::is_zero));
        vectors
            .into_iter()
            .map(|vector| vector.into_iter().take(length).map(|entry| self.embed(entry)).try_vec())
            .try_vec()
    }

    fn subfields(&self, _: Vec<Element>) -> Sequence<'_, Subfield<'_, Self, Element>> {
        if self.degree() == 1 {
            return Box::new(std::iter::empty());
        }
        let lower = std::iter::once_with(|| subfields::lower_model(self).transpose()).flatten();
        Box::new(std::iter::once_with(|| subfields::base(self)).chain(lower))
    }

    fn cheap_zero(&self, entries: &[Element]) -> Result<Option<Vec<Element>>> {
        let entries = &entries[..entries.len().min(ENTRIES_SEARCHED)];
        match self.degree() {
            1 => Ok(None),
            2 => small_zero(self, entries, VECTORS_SEARCHED_IN_DEGREE_TWO),
            _ => small_zero(self, entries, VECTORS_SEARCHED),
        }
    }
}

/// The multiple of a nonzero vector by an element of F_q(x) that has coprime polynomials as its coefficients.
fn primitive(field: &FunctionField, vector: &[Element]) -> Result<Vec<Element>> {
    let numerators = Fraction::common_numerators(&vector.iter().map(|a| a.value().clone()).collect::<Vec<_>>())?;
    let zero = FqPoly::zero(field.finite_field())?;
    let mut common = numerators.iter().try_fold(zero, |common, numerator| numerator.common_factor(&common))?.monic()?;
    if let Some(first) = numerators.iter().find(|numerator| !numerator.is_zero()) {
        common = common.scale(&first.leading_coefficient()?.leading_coefficient()?)?;
    }
    numerators.into_iter().map(|numerator| Ok(field.wrap(Fraction::new(numerator, &common)?))).try_vec()
}

/// One coordinate is a square root, and the others are small combinations of 1, x, y and x².
fn small_zero(field: &FunctionField, entries: &[Element], trials: usize) -> Result<Option<Vec<Element>>> {
    let x = field.embed(FqPoly::variable(field.finite_field())?)?;
    let y = field.wrap(field.curve().evaluate(&Bivariate::variable(field.finite_field())?)?);
    let (monomials, others) = ([field.element(1)?, x.clone(), y, (&x * &x)?], entries.len() - 1);
    for combination in small_vectors(others * monomials.len()).take(trials) {
        for solved in 0..entries.len() {
            let mut vector = vec![field.element(0)?; others];
            for &(position, factor) in &combination {
                vector[position % others] = (&vector[position % others] + &monomials[position / others] * factor)?;
            }
            vector.insert(solved, field.element(0)?);
            let rest = entries.iter().zip(&vector).try_fold(field.element(0)?, |rest, (a, x)| rest - a * x * x)?;
            if !rest.is_zero()
                && let Some(root) = (rest * &entries[solved])?.nth_root(2)?
            {
                vector[solved] = (root / &entries[solved])?;
                return Ok(Some(vector));
            }
        }
    }
    Ok(None)
}
