//! Small integers of a function field that vanish at given places.

use super::quadratic::{Basis, Integers};
use super::rational::degree;
use crate::error::Result;
use crate::field::Sequence;
use crate::function_field::{Element, FunctionField, Place};
use crate::pari::{FqPoly, Random};

/// They may have one more degree after each this many, even if there are plenty of the degrees before.
const MULTIPLES_PER_DEGREE: u64 = 64;

/// For finite places. Above degree 2 the multiples lie in F_q\[x\].
pub fn small_multiples(field: &FunctionField, places: Vec<Place>) -> Result<Sequence<'_, Element>> {
    let (constants, mut random) = (field.finite_field(), Random::new(places.len() as u64));
    let ideal = (field.degree() == 2).then(|| QuadraticIdeal::new(field, &places)).transpose()?;
    let mut primes = places.iter().map(|place| &place.completion().ring().prime);
    let product = primes.try_fold(FqPoly::one(constants)?, |product, prime| product.mul(prime))?;
    let bits = constants.size()?.bits() - 1;
    let multiples = (1_u64..).map(move |count| {
        let longest = 2 + u64::from(count.ilog2()) / bits + count / MULTIPLES_PER_DEGREE;
        match &ideal {
            Some(ideal) => ideal.random_element(longest, &mut random),
            None => {
                field.embed(FqPoly::random(constants, 1 + random.below(longest) as usize, &mut random)?.mul(&product)?)
            }
        }
    });
    Ok(Box::new(multiples.filter(|multiple| !multiple.as_ref().is_ok_and(Element::is_zero))))
}

/// An ideal in degree 2.
struct QuadraticIdeal<'a> {
    integers: Integers<'a>,
    basis: Basis,
    /// By how much the second vector is the larger, in degrees.
    gap: usize,
    /// If infinity splits and the ideal is the whole ring: the leading term of √d at one of the two places.
    leading_term: Option<FqPoly>,
}

impl<'a> QuadraticIdeal<'a> {
    fn new(field: &'a FunctionField, places: &[Place]) -> Result<Self> {
        let integers = Integers::new(field)?;
        let (basis, heights, d) = (integers.ideal(places)?, integers.heights(&[0]), &integers.d);
        let gap = ((heights.lead(&basis[1]).0 - heights.lead(&basis[0]).0) / heights.step) as usize;
        let leading = d.leading_coefficient()?.root(2)?.filter(|_| places.is_empty() && degree(d).is_multiple_of(2));
        let leading_term = leading.map(|constant| constant.as_polynomial().shift(gap as i64)).transpose()?;
        Ok(Self { integers, basis, gap, leading_term })
    }

    /// Either vector may outweigh the other, so that all classes at infinity occur.
    fn random_element(&self, longest: u64, random: &mut Random) -> Result<Element> {
        let constants = self.integers.d.field();
        let length = random.below(longest) as usize;
        let second = FqPoly::random(constants, length, random)?;
        let length = random.below(longest + 1) as usize + if length == 0 { 0 } else { self.gap };
        let first = match &self.leading_term {
            // Chance would seldom give the two places at infinity different valuations.
            Some(term) if !second.is_zero() && random.below(3) == 0 => {
                FqPoly::random(constants, self.gap + degree(&second), random)?.add(&term.mul(&second)?)?
            }
            _ => FqPoly::random(constants, length, random)?,
        };
        let part = |index: usize| {
            let terms = [(&first, &self.basis[0][index]), (&second, &self.basis[1][index])];
            FqPoly::sum_of_products(constants, &terms)
        };
        self.integers.element(&[part(0)?, part(1)?])
    }
}
