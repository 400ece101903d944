//! The small things that constructions need of a function field.

use super::{Bivariate, Element, Fraction, FunctionField, Place};
use crate::error::Result;
use crate::field::{BuildingBlocks, FieldElement, Sequence};
use crate::gather::TryVec;
use crate::linear::popov::Heights;
use crate::local::{LeadingTerm, LocalRing};
use crate::pari::{FqPoly, Random};

/// Above this degree a vector is not worth a lattice reduction just to print shorter.
const MAX_DEGREE_TO_REDUCE: usize = 8;

/// Representatives may have one more degree after each this many.
const DRAWS_PER_DEGREE: u64 = 16;

impl BuildingBlocks<Element, Place> for FunctionField {
    /// A row holds the value of a combination, and then the combination. Reduction with heavy values clears them
    /// from as many rows as it can.
    fn short_relations(&self, vector: &[Element]) -> Result<Vec<Vec<Element>>> {
        const HEAVY: i64 = 1 << 40;
        let (constants, degree) = (self.finite_field(), self.degree());
        if degree > MAX_DEGREE_TO_REDUCE {
            return crate::linear::matrix::reduce_rows(vec![vector.to_vec()])?.kernel(self);
        }
        let numerators = Fraction::common_numerators(&vector.iter().map(|a| a.value().clone()).collect::<Vec<_>>())?;
        let (unknowns, mut rows) = (degree * vector.len(), Vec::new());
        for mut product in numerators {
            for _ in 0..degree {
                let mut row = (0..degree).map(|power| product.coefficient(power)).try_vec()?;
                row.resize(degree + unknowns, FqPoly::zero(constants)?);
                row[degree + rows.len()] = FqPoly::one(constants)?;
                rows.push(row);
                product = product.mul(&Bivariate::variable(constants)?)?.rem(&self.curve().monic)?;
            }
        }
        let poles = (0..unknowns).map(|index| self.curve().pole_order_of_power(index % degree) as i64);
        Heights { step: 1, shifts: std::iter::repeat_n(HEAVY, degree).chain(poles).collect() }.reduce(&mut rows)?;
        let element = |coefficients: &[FqPoly]| {
            Ok(self.wrap(Fraction::integral(Bivariate::new(constants, coefficients.to_vec()))?))
        };
        let relations = rows.iter().filter(|row| row[..degree].iter().all(FqPoly::is_zero));
        relations.map(|row| row[degree..].chunks(degree).map(element).try_vec()).try_vec()
    }

    /// Each has a random leading term of valuation 0 or 1, and random later digits that move its other zeros.
    fn local_representatives<'a>(&'a self, place: &'a Place) -> Sequence<'a, Element> {
        let (completion, constants, mut random) = (place.completion(), self.finite_field(), Random::new(0));
        let generator = place.second_generator();
        let mut draw = move |count: u64| {
            let (ring, valuation) = (completion.ring(), (count % 2) as i64);
            let unit = completion.leading_term_of_prime()?.unit.field().random_element(&mut random)?;
            if unit.is_zero() {
                return Ok(None);
            }
            let (numerator, shift) = completion.lift(&LeadingTerm { valuation, unit })?;
            let length = random.below(2 + count / DRAWS_PER_DEGREE) as usize;
            let digits = (0..self.degree()).map(|_| FqPoly::random(constants, length, &mut random));
            let digits = Bivariate::new(constants, digits.collect::<Result<_, _>>()?);
            let beyond = shift + 1 + valuation / place.ramification_index() as i64;
            let element = place.element_of(numerator.add(&ring.shift(&digits, beyond)?)?, shift)?;
            // Multiples of the prime would leave it as it is at the other places over that.
            let Some(generator) = generator.as_ref().map_err(Clone::clone)? else { return Ok(Some(element)) };
            let digit = self.wrap(Fraction::integral(Bivariate::constant(FqPoly::random(constants, 1, &mut random)?))?);
            (generator.formula().pow(valuation + 1) * digit + element).value().map(Some)
        };
        Box::new((0..).filter_map(move |count| draw(count).transpose()))
    }

    fn small_integers(&self) -> Result<Vec<Element>> {
        let (x, theta) = (self.base_generator()?, Bivariate::variable(self.finite_field())?);
        let mut integers = vec![self.element(1)?, x.clone(), x.pow(2)?];
        if self.degree() > 1 {
            integers.insert(2, self.wrap(Fraction::integral(theta)?));
        }
        Ok(integers)
    }

    fn is_integral(a: &Element) -> Result<bool> {
        Ok(a.value().denominator.is_one())
    }
}
