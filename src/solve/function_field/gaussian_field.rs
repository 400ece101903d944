//! K(i) for a function field K in which -1 is not a square: the same curve over F_(q²).

use crate::error::{Error, Result};
use crate::function_field::{Bivariate, Element, Fraction, FunctionField, Notation, Place};
use crate::pari::{Extension, FqPoly, Irreducible};

/// K(i) with its conjugation σ, which acts on coefficients. Its generator is K's monic one.
pub struct GaussianField {
    pub field: FunctionField,
    base: FunctionField,
    constants: Extension,
}

impl GaussianField {
    pub fn new(base: &FunctionField) -> Result<Self> {
        let constants = FqPoly::from_integers(base.finite_field(), &[1.into(), 0.into(), 1.into()])?;
        let constants = Extension::new(&Irreducible::expect(&constants)?)?;
        let notation = Notation { field: constants.field().clone(), constant_value: None, ..base.notation().clone() };
        let field = FunctionField::from_polynomial(notation, &extend(&constants, &base.curve().monic)?)?;
        Ok(Self { field, base: base.clone(), constants })
    }

    fn embed(&self, a: &Fraction) -> Result<Element> {
        let denominator = extend(&self.constants, &Bivariate::constant(a.denominator.clone()))?.coefficient(0)?;
        Ok(self.field.wrap(Fraction { numerator: extend(&self.constants, &a.numerator)?, denominator }))
    }

    /// The real and imaginary parts of a polynomial in x and θ over F_(q²).
    pub fn split(&self, polynomial: &Bivariate) -> Result<[Element; 2]> {
        let field = self.base.finite_field();
        let part = |power: usize| {
            let rows = polynomial.coefficients().iter().map(|row| {
                row.map_coefficients(field, |coefficient| self.constants.lift(coefficient)?.coefficient(power))
            });
            Ok::<_, Error>(self.base.wrap(Fraction::integral(Bivariate::new(field, rows.collect::<Result<_, _>>()?))?))
        };
        Ok([part(0)?, part(1)?])
    }

    fn conjugate(&self, polynomial: &FqPoly) -> Result<FqPoly> {
        let q = self.base.finite_field().size()?;
        Ok(polynomial.map_coefficients(polynomial.field(), |coefficient| coefficient.pow(q.clone()))?)
    }

    /// σ of a place is the one with the conjugate local factor.
    pub fn conjugate_place(&self, place: &Place) -> Result<Place> {
        let prime = Irreducible::expect(&self.conjugate(&place.completion().ring().prime)?)?;
        let mut candidates = self.field.places_at((!place.is_infinite()).then_some(&prime))?;
        let mut precision = 1;
        while candidates.len() > 1 {
            let factor = place.completion().factor(precision)?.map(|_, coefficient| self.conjugate(coefficient))?;
            for candidate in std::mem::take(&mut candidates) {
                if candidate.completion().factor(precision)? == factor {
                    candidates.push(candidate);
                }
            }
            precision *= 2;
        }
        candidates.pop().ok_or_else(|| Error::internal("a place has no conjugate"))
    }

    /// The divisor of F'(θ), for K's monic polynomial F, plus a D such that D + σD is the divisor of
    /// a nonzero sum of two squares that is integral over F_q[x]. A [`RiemannRochLattice`] can hold it.
    ///
    /// [`RiemannRochLattice`]: crate::function_field::RiemannRochLattice
    pub fn shifted_half(&self, a: &Element) -> Result<Vec<(Place, i64)>> {
        let mut divisor = self.embed(&Fraction::integral(self.base.curve().derivative.clone())?)?.divisor()?;
        for (place, order) in self.half_of_divisor(a)? {
            match divisor.iter_mut().find(|(listed, _)| *listed == place) {
                Some((_, sum)) => *sum += order,
                None => divisor.push((place, order)),
            }
        }
        Ok(divisor)
    }

    fn half_of_divisor(&self, a: &Element) -> Result<Vec<(Place, i64)>> {
        let mut half: Vec<(Place, i64)> = Vec::new();
        for (place, valuation) in self.embed(a.value())?.divisor()? {
            if valuation % 2 == 0 {
                half.push((place, valuation / 2));
            } else if half.iter().all(|(listed, _)| *listed != place) {
                let conjugate = self.conjugate_place(&place)?;
                if conjugate == place {
                    return Err(Error::internal("a sum of two squares has odd valuation at an inert place"));
                }
                half.extend([(place, valuation / 2), (conjugate, valuation - valuation / 2)]);
            }
        }
        Ok(half)
    }
}

fn extend(constants: &Extension, polynomial: &Bivariate) -> Result<Bivariate> {
    let rows = (polynomial.coefficients().iter()).map(|row| {
        row.map_coefficients(constants.field(), |coefficient| constants.reduce(coefficient.as_polynomial()))
    });
    Ok(Bivariate::new(constants.field(), rows.collect::<Result<_, _>>()?))
}
