//! Small elements and short vectors in a function field.

use super::multiples;
use crate::error::Result;
use crate::field::sealed::{ShortVectors, SmallElements};
use crate::field::{FieldElement, Sequence, deferred};
use crate::function_field::{Bivariate, Element, Fraction, FunctionField, Place};
use crate::gather::TryVec;
use crate::linear::combinations::small_vectors;
use crate::linear::popov::Heights;
use crate::local::{LeadingTerm, LocalRing};
use crate::pari::{FqPoly, Random};
use crate::solve::forms::lowest;
use crate::solve::quadratic::QuadraticField;
use crate::solve::tuning::{MAX_COORDINATES_TO_SHORTEN, MAX_CURVE_DEGREE_TO_REDUCE};

/// Representatives may have one more degree after each this many.
const DRAWS_PER_DEGREE: u64 = 16;

impl SmallElements<Element, Place> for FunctionField {
    fn small_integers(&self) -> Result<Vec<Element>> {
        let (x, theta) = (self.base_generator()?, Bivariate::variable(self.finite_field())?);
        let mut integers = vec![self.element(1)?, x.clone(), x.pow(2)?];
        if self.degree() > 1 {
            integers.insert(2, self.wrap(Fraction::integral(theta)?));
        }
        Ok(integers)
    }

    fn small_multiples(&self, places: Vec<Place>) -> Sequence<'_, Element> {
        deferred(|| multiples::small_multiples(self, places.into_iter().filter(|place| !place.is_infinite()).collect()))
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

    /// Only the factors from F_q(x) are reduced.
    fn square_reducer(&self, a: &Element) -> Result<Element> {
        let Fraction { numerator, denominator } = a.value();
        let content = numerator.common_factor(&FqPoly::zero(self.finite_field())?)?.mul(denominator)?;
        let root = (content.factor()?.iter())
            .try_fold(FqPoly::one(self.finite_field())?, |root, (prime, power)| root.mul(&prime.pow(power / 2)?))?;
        self.embed(denominator.clone())? / self.embed(root)
    }

    fn is_integral(a: &Element) -> Result<bool> {
        Ok(a.value().denominator.is_one())
    }
}

impl ShortVectors<Element> for FunctionField {
    /// The degrees count most. The constants add their own bits, so that x + 1 is lower than its negative.
    fn height(a: &Element) -> Result<u64> {
        let Fraction { numerator, denominator } = a.field().curve().in_terms_of_y(a.value())?;
        let (mut height, bits_of_q) = (0, a.field().q().bits());
        for polynomial in numerator.coefficients().iter().chain((!denominator.is_one()).then_some(&denominator)) {
            for constant in polynomial.coefficients()? {
                height += bits_of_q + constant.coordinates().iter().map(|integer| integer.bits()).sum::<u64>();
            }
        }
        Ok(height)
    }

    fn shortened(&self, vector: &[Element]) -> Result<Vec<Element>> {
        let mut candidates = vec![primitive(self, vector)?];
        if self.degree() == 2 && vector.iter().filter(|entry| !entry.is_zero()).count() <= MAX_COORDINATES_TO_SHORTEN {
            candidates.push(primitive(self, &QuadraticField::new(self)?.short_multiple(&candidates[0])?)?);
        }
        lowest(candidates)
    }

    /// A row holds the value of a combination, and then the combination. Reduction with heavy values clears them
    /// from as many rows as it can.
    fn short_relations(&self, vector: &[Element]) -> Result<Vec<Vec<Element>>> {
        const HEAVY: i64 = 1 << 40;
        let (constants, degree) = (self.finite_field(), self.degree());
        if degree > MAX_CURVE_DEGREE_TO_REDUCE {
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
}

/// The multiple of a nonzero vector by an element of F_q(x) that has coprime polynomials as its coefficients.
pub fn primitive(field: &FunctionField, vector: &[Element]) -> Result<Vec<Element>> {
    let numerators = Fraction::common_numerators(&vector.iter().map(|a| a.value().clone()).collect::<Vec<_>>())?;
    let zero = FqPoly::zero(field.finite_field())?;
    let mut common = numerators.iter().try_fold(zero, |common, numerator| numerator.common_factor(&common))?.monic()?;
    if let Some(first) = numerators.iter().find(|numerator| !numerator.is_zero()) {
        common = common.scale(&first.leading_coefficient()?.leading_coefficient()?)?;
    }
    numerators.into_iter().map(|numerator| Ok(field.wrap(Fraction::new(numerator, &common)?))).try_vec()
}

/// One coordinate is a square root, and the others are small combinations of 1, x, y and x².
pub fn small_zero(field: &FunctionField, entries: &[Element], trials: usize) -> Result<Option<Vec<Element>>> {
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
