//! Riemann–Roch spaces, as reduced lattices over F_q[x].
//!
//! Polynomials in θ with given zeros at finite places form a lattice. In a basis that is reduced for
//! the poles at infinity, the spaces can be read off (Hess, *Computing Riemann–Roch spaces in
//! algebraic function fields and related topics*, 2002).

use super::{Bivariate, FunctionField, Place};
use crate::error::Result;
use crate::gather::TryVec;
use crate::linear::popov::{self, Heights};
use crate::local::LocalRing;
use crate::pari::FqPoly;

/// Coordinates on a completion, in which the valuation of an element is the least of its terms'.
struct Coordinates {
    factor: Bivariate,
    /// Monic, of degrees 0, 1, 2, ...
    basis: Vec<Bivariate>,
    modulus: FqPoly,
}

impl Coordinates {
    fn new(place: &Place, precision: i64) -> Result<Self> {
        let completion = place.completion();
        Ok(Self {
            factor: completion.factor(precision)?,
            basis: completion.orthogonal_basis()?,
            modulus: completion.ring().prime_power(precision)?,
        })
    }

    fn of(&self, element: &Bivariate) -> Result<Vec<FqPoly>> {
        let mut rest = element.div_rem(&self.factor, Some(&self.modulus))?.1;
        let mut coordinates = Vec::new();
        for (degree, vector) in self.basis.iter().enumerate().rev() {
            let coordinate = rest.coefficient(degree)?.rem(&self.modulus)?;
            if degree > 0 {
                rest = rest.sub(&vector.scale(&coordinate)?)?;
            }
            coordinates.insert(0, coordinate);
        }
        Ok(coordinates)
    }

    /// The power of the prime that must divide each coordinate, for a valuation of at least `order`.
    fn exponents(place: &Place, order: i64) -> Result<Vec<i64>> {
        let (completion, e) = (place.completion(), place.ramification_index() as i64);
        let exponent = |vector: &Bivariate| Ok(-(completion.valuation(vector)? - order).div_euclid(e));
        completion.orthogonal_basis()?.iter().map(exponent).try_vec()
    }
}

/// A zero of some positive order at a finite place, as congruences.
pub struct Zero {
    coordinates: Coordinates,
    /// One for each coordinate.
    moduli: Vec<FqPoly>,
    /// It divides the norm of whatever has this zero.
    norm: FqPoly,
}

impl Zero {
    pub fn new(place: &Place, order: i64) -> Result<Self> {
        let (ring, exponents) = (place.completion().ring(), Coordinates::exponents(place, order)?);
        Ok(Self {
            coordinates: Coordinates::new(place, exponents.iter().copied().fold(1, i64::max))?,
            moduli: exponents.iter().map(|&exponent| ring.prime_power(exponent.max(0))).try_vec()?,
            norm: ring.prime_power(order * place.residue_degree() as i64)?,
        })
    }

    pub fn degree(&self) -> i64 {
        self.norm.len() as i64 - 1
    }
}

#[derive(Clone)]
struct PopovRow {
    element: Bivariate,
    /// Its coordinates at infinity, as polynomials in x.
    entries: Vec<FqPoly>,
}

impl popov::BasisVector for PopovRow {
    fn entries(&self) -> &[FqPoly] {
        &self.entries
    }

    fn minus(&self, multiple: &FqPoly, other: &Self) -> Result<Self> {
        let element = self.element.sub(&other.element.scale(multiple)?)?;
        Ok(Self { element, entries: self.entries.minus(multiple, &other.entries)? })
    }
}

/// For a divisor A, the polynomials in θ whose divisor is at least A at the finite places. Such an
/// element has *height* at most k if its divisor is at least A - k·(the poles of x).
#[derive(Clone)]
pub struct RiemannRochLattice {
    /// No two lead in the same column, and the shifted degree of a row is its height.
    rows: Vec<PopovRow>,
    heights: Heights,
    /// The norm of the finite part of A.
    norm: FqPoly,
}

impl RiemannRochLattice {
    /// The field's polynomial F must be separable, and the divisor must name each place once. If
    /// at the finite places it is at least that of F'(θ), every function with these zeros is a
    /// polynomial in θ (Euler's lemma), so the lattice misses none.
    pub fn new(field: &FunctionField, divisor: &[(Place, i64)]) -> Result<Self> {
        let (curve, constants) = (field.curve(), field.finite_field());
        let infinite = field.places_at_infinity()?;
        let mut shifts = Vec::new();
        for place in &infinite {
            let order = divisor.iter().find(|(other, _)| other == place).map_or(0, |&(_, order)| order);
            shifts.extend(Coordinates::exponents(place, order)?);
        }

        // The series are cut where the error, after inverting their matrix, can change no lead. The
        // square of that matrix's determinant divides the discriminant at infinity.
        let monic = curve.monic_at_infinity()?;
        let at_infinity = monic.derivative()?.norm_modulo(monic)?.remove(&FqPoly::variable(constants)?)?.0 as i64;
        let spread = shifts.iter().max().zip(shifts.iter().min()).map_or(0, |(most, least)| most - least);
        let last_power = at_infinity / 2 + spread;
        let charts = infinite.iter().map(|place| Coordinates::new(place, last_power + 1)).try_vec()?;

        let (mut element, mut rows) = (Bivariate::one(constants)?, Vec::new());
        for power in 0..curve.degree() {
            let pole = (power * curve.pole_order_of_power(1)) as i64;
            let mut entries = Vec::new();
            for chart in &charts {
                for series in chart.of(&element)? {
                    entries.push(series.reverse(last_power as usize)?.shift(pole)?);
                }
            }
            let next = element.mul(&Bivariate::variable(constants)?)?;
            rows.push(PopovRow { element: std::mem::replace(&mut element, next), entries });
        }
        let heights = Heights { step: 1, shifts: shifts.iter().map(|shift| shift - last_power).collect() };
        heights.reduce(&mut rows)?;
        let mut lattice = Self { rows, heights, norm: FqPoly::one(constants)? };
        for (place, order) in divisor.iter().filter(|(place, order)| !place.is_infinite() && *order > 0) {
            lattice = lattice.with(&Zero::new(place, *order)?)?;
        }
        Ok(lattice)
    }

    /// The sublattice with one more zero, at a place that is not yet in the divisor.
    pub fn with(&self, zero: &Zero) -> Result<Self> {
        let mut lattice = Self { norm: self.norm.mul(&zero.norm)?, ..self.clone() };
        for (index, modulus) in zero.moduli.iter().enumerate().filter(|(_, modulus)| !modulus.is_constant()) {
            lattice.impose(|element| Ok(zero.coordinates.of(element)?[index].rem(modulus)?), modulus)?;
        }
        Ok(lattice)
    }

    /// Keeps the kernel of a linear map to F_q[x]/modulus. Its values are one more column, whose
    /// weight rises until reduction has cleared it from every row but one.
    fn impose(&mut self, map: impl Fn(&Bivariate) -> Result<FqPoly>, modulus: &FqPoly) -> Result<()> {
        let Some(least) = self.heights().min() else { return Ok(()) };
        let (field, last) = (modulus.field(), self.heights.shifts.len());
        for row in &mut self.rows {
            row.entries.push(map(&row.element)?);
        }
        let entries = std::iter::repeat_n(FqPoly::zero(field)?, last).chain([modulus.clone()]).collect();
        self.rows.push(PopovRow { element: Bivariate::new(field, Vec::new()), entries });
        self.heights.shifts.push(least - modulus.len() as i64);
        while self.rows.iter().filter(|row| !row.entries[last].is_zero()).count() > 1 {
            self.heights.shifts[last] += 1;
            self.heights.reduce(&mut self.rows)?;
        }
        self.heights.shifts.pop();
        self.rows.retain_mut(|row| row.entries.pop().is_some_and(|value| value.is_zero()));
        Ok(())
    }

    fn heights(&self) -> impl Iterator<Item = i64> {
        self.rows.iter().map(|row| self.heights.lead(row).0)
    }

    /// The Euler characteristic of -A over F_q. For A = 0 it is m·(1 - g), with m the degree of the
    /// constant field and g the genus.
    pub fn euler_characteristic(&self) -> i64 {
        self.heights().map(|height| 1 - height).sum()
    }

    /// Drops the rows that no element of at most this height needs.
    pub fn up_to_height(mut self, height: i64) -> Self {
        self.rows.retain(|row| self.heights.lead(row).0 <= height);
        self
    }

    /// An element of least height.
    pub fn shortest(&self) -> Option<&Bivariate> {
        self.rows.iter().min_by_key(|&row| self.heights.lead(row)).map(|row| &row.element)
    }

    /// The monic norm of the finite zeros that an element has beyond those of A.
    pub fn other_zeros(&self, element: &Bivariate, monic: &Bivariate) -> Result<FqPoly> {
        Ok(element.norm_modulo(monic)?.div(&self.norm)?.monic()?)
    }
}

#[test]
fn the_genus_comes_out_for_singular_wild_and_reducible_models() -> Result<()> {
    for (q, equation, genus) in [
        (7, "y^2 = x^5 + x + 3", 2),
        (7, "y^2 = (x^2 + 1)^4 * x^3 * (x^3 + 2)", 1),
        (11, "x^3*y + y^3 + x", 3),
        (11, "x^5 + y^5 = 1", 6),
        (11, "(x^2 + 1)*y^3 = x^2*(x + 1)^3", 1),
        // Artin–Schreier curves y^p - y = x^n have genus (p - 1)(n - 1)/2.
        (3, "y^3 - y = x^5", 4),
        (5, "(y + x^4)^5 - (y + x^4) = x^3", 4),
        // The constant field has 27 elements.
        (3, "y^3 + 2*x^2*y + x^3", 0),
    ] {
        let field = FunctionField::new(q, equation)?;
        let derivative = field.wrap(super::Fraction::integral(field.curve().derivative.clone())?);
        let characteristic = RiemannRochLattice::new(&field, &derivative.divisor()?)?.euler_characteristic();
        assert_eq!(characteristic, field.constant_field_degree() as i64 * (1 - genus), "{equation}");
    }
    Ok(())
}
