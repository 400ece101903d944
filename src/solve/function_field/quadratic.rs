//! Lattices over F_q\[x\]\[√d\], which is the ring of integers if d is squarefree, and the descent of conics there.

use super::conic::restrict;
use super::rational::{degree, square_root_modulo};
use crate::error::{Error, Result};
use crate::field::GlobalField;
use crate::field::sealed::ShortVectors;
use crate::function_field::{Element, FunctionField, Place};
use crate::gather::TryVec;
use crate::linear::popov::Heights;
use crate::pari::{FqPoly, Irreducible};
use crate::solve::conic::{LocalLattice, no_local_point, pairing, try_three};
use crate::solve::quadratic::QuadraticField;

/// The vectors of a basis over F_q\[x\]. Each coordinate a + b·√d stands as a and then b.
pub type Basis = Vec<Vec<FqPoly>>;

pub struct Integers<'a> {
    field: &'a FunctionField,
    quadratic: QuadraticField<'a, FunctionField>,
    pub d: FqPoly,
}

/// A finite place.
struct PrimeIdeal {
    prime: Irreducible,
    /// That of √d, unless the prime is inert.
    residue: Option<FqPoly>,
    /// It has a simple pole here, and no other finite one.
    inverse: Element,
}

impl<'a> Integers<'a> {
    pub fn new(field: &'a FunctionField) -> Result<Self> {
        let quadratic = QuadraticField::new(field)?;
        Ok(Self { field, d: quadratic.root.pow(2)?.value().numerator.coefficient(0)?, quadratic })
    }

    pub fn element(&self, pair: &[FqPoly]) -> Result<Element> {
        self.field.embed(pair[0].clone())? + self.field.embed(pair[1].clone())? * &self.quadratic.root
    }

    fn prime_ideal(&self, place: &Place) -> Result<PrimeIdeal> {
        let (prime, root) = (place.completion().ring().prime.clone(), &self.quadratic.root);
        let is_ramified = self.d.rem(&prime)?.is_zero();
        let residue = match (!is_ramified).then(|| square_root_modulo(&self.d, &prime)).transpose()? {
            None => Some(FqPoly::zero(self.d.field())?),
            Some(Some(residue)) if place.valuation(&(root - self.field.embed(residue.clone())?)?)? <= 0 => {
                Some(residue.neg()?)
            }
            Some(residue) => residue,
        };
        let above = residue.clone().map_or_else(|| self.field.one(), |residue| root + self.field.embed(residue)?);
        Ok(PrimeIdeal { inverse: (above? / self.field.embed(prime.clone())?)?, prime, residue })
    }

    /// The residue of an integer: one polynomial, or two at an inert prime.
    fn reduce(&self, ideal: &PrimeIdeal, a: &Element) -> Result<Vec<FqPoly>> {
        let [s, t] = self
            .quadratic
            .split(a)?
            .map(|part| Ok::<_, Error>(part.value().numerator.coefficient(0)?.rem(&ideal.prime)?));
        Ok(match &ideal.residue {
            Some(residue) => vec![s?.add(&t?.mul(residue)?)?.rem(&ideal.prime)?],
            None => vec![s?, t?],
        })
    }

    /// A square root, modulo the ideal, of an integer that is a unit and a square there.
    fn square_root(&self, ideal: &PrimeIdeal, a: &Element) -> Result<Element> {
        let root = |a: &FqPoly| square_root_modulo(a, &ideal.prime);
        let over = |a: &FqPoly, b: &FqPoly| {
            Ok::<_, Error>(a.mul(&b.inverse_mod(&ideal.prime)?.ok_or(Error::DivisionByZero)?)?.rem(&ideal.prime)?)
        };
        let (zero, two) = (FqPoly::zero(self.d.field())?, FqPoly::from_integers(self.d.field(), &[2.into()])?);
        let residue = self.reduce(ideal, a)?;
        let (s, t) = (&residue[0], residue.get(1).unwrap_or(&zero));
        if t.is_zero() {
            return match root(s)? {
                Some(root) => self.field.embed(root),
                None => self.element(&[zero, root(&over(s, &self.d)?)?.ok_or_else(no_local_point)?]),
            };
        }
        // If s + t·√d is the square of u + v·√d, then 2u² is s plus the norm of the latter.
        let norm = root(&s.pow(2)?.sub(&t.pow(2)?.mul(&self.d)?)?)?.ok_or_else(no_local_point)?;
        let u =
            root(&over(&s.add(&norm)?, &two)?)?.map_or_else(|| root(&over(&s.sub(&norm)?, &two)?), |u| Ok(Some(u)))?;
        let u = u.ok_or_else(no_local_point)?;
        self.element(&[u.clone(), over(t, &u.mul(&two)?)?])
    }

    fn free_module(&self, rank: usize) -> Result<Basis> {
        let (zero, one) = (FqPoly::zero(self.d.field())?, FqPoly::one(self.d.field())?);
        Ok((0..2 * rank).map(|i| (0..2 * rank).map(|j| if i == j { &one } else { &zero }.clone()).collect()).collect())
    }

    /// Keeps to the kernel, modulo the ideal, of a linear form with integral values. Its coefficients have their positions.
    fn restrict(&self, basis: &mut Basis, ideal: &PrimeIdeal, form: &[(usize, Element)]) -> Result<()> {
        for part in 0..if ideal.residue.is_some() { 1 } else { 2 } {
            let residue = |row: &Vec<FqPoly>| {
                let terms = form.iter().map(|(index, coefficient)| self.element(&row[2 * index..])? * coefficient);
                Ok(self.reduce(ideal, &self.field.sum(terms.try_vec()?)?)?.swap_remove(part))
            };
            let residues = basis.iter().map(residue).try_vec()?;
            if !residues.iter().all(FqPoly::is_zero) {
                restrict(basis, &residues, &ideal.prime)?;
            }
        }
        Ok(())
    }

    /// Gives one coordinate, which may still be a unit, at least this valuation.
    fn raise(&self, basis: &mut Basis, ideal: &PrimeIdeal, index: usize, valuation: i64) -> Result<()> {
        (0..valuation).try_for_each(|step| self.restrict(basis, ideal, &[(index, ideal.inverse.pow(step)?)]))
    }

    /// The height of a vector is about the largest degree of a norm of aᵢxᵢ², if those of the aᵢ are these.
    pub fn heights(&self, degrees: &[i64]) -> Heights {
        Heights {
            step: 4,
            shifts: degrees.iter().flat_map(|&shift| [shift, shift + 2 * degree(&self.d) as i64]).collect(),
        }
    }

    /// A reduced basis of the product of some finite places.
    pub fn ideal(&self, places: &[Place]) -> Result<Basis> {
        let mut basis = self.free_module(1)?;
        for place in places {
            self.raise(&mut basis, &self.prime_ideal(place)?, 0, 1)?;
        }
        self.heights(&[0]).reduce(&mut basis)?;
        Ok(basis)
    }

    /// A point on a conic that has one, but none on an axis. On its unimodular lattice it is as small as the genus allows.
    pub fn point(&self, entries: &[Element; 3]) -> Result<[Element; 3]> {
        let field = self.field;
        let denominators = try_three(|index| field.embed(entries[index].value().denominator.clone()))?;
        let entries = &try_three(|index| &entries[index] * denominators[index].pow(2)?)?;
        // The ideal of the values, times a₁a₂a₃, is the square of `root`.
        let (mut basis, mut root) = (self.free_module(3)?, self.free_module(1)?);
        let mut primes = Vec::new();
        for prime in try_three(|index| entries[index].support())?.concat() {
            primes.extend((!primes.contains(&prime)).then_some(prime));
        }
        for place in primes.iter().map(|prime| field.places_at(Some(prime))).try_vec()?.concat() {
            let valuations = try_three(|index| place.valuation(&entries[index]))?;
            if valuations == [0; 3] {
                continue;
            }
            let (ideal, LocalLattice { exponents, line }) = (self.prime_ideal(&place)?, LocalLattice::new(valuations));
            let exponents = exponents.map(|exponent| exponent - exponents.into_iter().fold(i64::MAX, i64::min));
            (0..3).try_for_each(|index| self.raise(&mut basis, &ideal, index, exponents[index]))?;
            if let Some([i, j, _]) = line {
                let [first, second] = [i, j].map(|index| &entries[index] * ideal.inverse.pow(valuations[index])?);
                let (first, [x, y]) = (first?, [i, j].map(|index| ideal.inverse.pow(exponents[index])));
                let slope = self.square_root(&ideal, &(-(&first * second?)?)?)?;
                self.restrict(&mut basis, &ideal, &[(i, (first * x?)?), (j, (slope * y?)?)])?;
            }
            let of_values = (0..3).map(|index| valuations[index] + 2 * exponents[index]).fold(0, i64::max);
            self.raise(&mut root, &ideal, 0, (valuations.iter().sum::<i64>() + of_values) / 2)?;
        }
        let degrees = try_three(|index| Ok(degree(&entries[index].norm()?.value().numerator.coefficient(0)?) as i64))?;
        self.heights(&degrees).reduce(&mut basis)?;
        self.heights(&[0]).reduce(&mut root)?;
        let basis = basis.iter().map(|row| try_three(|index| self.element(&row[2 * index..]))).try_vec()?;
        // The inverse of an ideal is its conjugate over its norm.
        let norm = root[0][0].mul(&root[1][1])?.sub(&root[0][1].mul(&root[1][0])?)?;
        let short = (self.element(&[root[0][0].clone(), root[0][1].neg()?])? / field.embed(norm)?)?;
        let scale = ((-field.product(entries)?)? * short.pow(2)?)?;
        let point = match basis.iter().find(|u| pairing(entries, u, u).is_ok_and(|value| value.is_zero())) {
            Some(point) => point.clone(),
            None => self.quadratic.smaller_point(entries, self.quadratic.point(entries, &scale, &basis)?, &basis)?,
        };
        let point = field.shortened(&try_three(|index| &point[index] * &denominators[index])?)?;
        try_three(|index| Ok(point[index].clone()))
    }
}
