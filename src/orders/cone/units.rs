//! A group of totally positive units, as the lattice of their logarithms.
//!
//! If a totally positive unit u is not 1, the norm of u - 1 is a nonzero integer, so u is at least 2 at some place.
//! Floats therefore tell which units are equal. What they propose is multiplied out.

use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::linear::reduction::reduce;
use crate::linear::rows::Rows;
use crate::linear::short_vectors::{Lattice, dot, nearest, subtract};
use crate::orders::Order;
use crate::{Element, NumberField};
use foldhash::HashMap;

/// Logarithms that differ by less than this belong to one unit.
const SAME: f64 = 0.01;

/// The weight of the exponents, while a relation among the generators is sought.
const EXPONENT_WEIGHT: f64 = 1e-7;

#[derive(Clone)]
pub struct Unit {
    pub element: Element,
    pub logarithms: Vec<f64>,
}

pub struct Units {
    one: Unit,
    /// Reduced.
    pub basis: Vec<Unit>,
    lattice: Option<Lattice>,
}

impl Units {
    pub fn none(field: &NumberField) -> Result<Self> {
        let one = Unit { element: field.constant(1)?, logarithms: vec![0.0; field.degree()] };
        Ok(Self { one, basis: Vec::new(), lattice: None })
    }

    /// Moves the logarithms of an element by those of a unit, to about the origin. It returns the unit's exponents.
    pub fn centre(&self, logarithms: &mut [f64]) -> Vec<i64> {
        let Some(lattice) = &self.lattice else { return Vec::new() };
        let mut exponents: Vec<i64> = lattice.dual.iter().map(|dual| -nearest(dot(dual, logarithms))).collect();
        lattice.basis.iter().zip(&exponents).for_each(|(unit, &exponent)| subtract(logarithms, -exponent as f64, unit));
        // Rounding all coefficients at once can miss a nearer unit.
        let slant = |unit: &[f64], logarithms: &[f64]| dot(unit, logarithms) / dot(unit, unit);
        while let Some(index) = lattice.basis.iter().position(|unit| slant(unit, logarithms).abs() > 0.501) {
            let step = nearest(slant(&lattice.basis[index], logarithms));
            subtract(logarithms, step as f64, &lattice.basis[index]);
            exponents[index] -= step;
        }
        exponents
    }

    /// Whether it holds the totally positive unit with these logarithms.
    pub fn holds(&self, logarithms: &[f64]) -> bool {
        let mut rest = logarithms.to_vec();
        self.centre(&mut rest);
        dot(&rest, &rest) < SAME * SAME
    }

    pub fn product(&self, exponents: &[i64]) -> Result<Unit> {
        let mut product = self.one.clone();
        for (unit, &exponent) in self.basis.iter().zip(exponents).filter(|(_, exponent)| **exponent != 0) {
            product.element = (&product.element * unit.element.pow(exponent)?)?;
            subtract(&mut product.logarithms, -exponent as f64, &unit.logarithms);
        }
        Ok(product)
    }

    /// Enlarges the group by a generator.
    pub fn insert(&mut self, unit: Unit) -> Result<()> {
        self.basis.push(unit);
        let (count, degree) = (self.basis.len(), self.one.logarithms.len());
        let mut rows = Rows::zeros(count, degree + count);
        for (index, unit) in self.basis.iter().enumerate() {
            rows[index][..degree].copy_from_slice(&unit.logarithms);
            rows[index][degree + index] = EXPONENT_WEIGHT;
        }
        if let Some(change) = reduce(&mut rows) {
            self.basis = change.iter().map(|exponents| self.product(exponents)).try_vec()?;
        }
        self.basis.retain(|unit| unit.element != self.one.element);
        let rows = Rows::from_entries(degree, self.basis.iter().flat_map(|unit| &unit.logarithms).copied().collect());
        self.lattice = Lattice::new(rows).filter(|lattice| lattice.heights.iter().all(|&height| height > SAME));
        self.lattice.as_ref().map(drop).ok_or_else(|| Error::internal("a relation among units was missed"))
    }

    /// Holds the basis to Dirichlet's rank, and each of its units to the order and to its logarithms.
    pub(super) fn check(&self, order: &Order) -> Result<()> {
        let mut is_sound = self.basis.len() + 1 == order.field().degree();
        for Unit { element, logarithms } in &self.basis {
            is_sound &= order.contains(element)? && element.norm()? == 1.into();
            let values = element.real_values()?;
            is_sound &= values.iter().zip(logarithms).all(|(value, own)| (value.ln() - own).abs() < SAME / 16.0);
        }
        if is_sound { Ok(()) } else { Err(Error::internal("the sail's units are not what they seemed")) }
    }

    /// For all the totally positive units of an order: the squares of its units, and a small unit from each coset of them.
    pub fn modulo_squares(&self, order: &Order) -> Result<(Self, Vec<Unit>)> {
        let exponents = |subset: usize, power: i64| -> Vec<i64> {
            (0..self.basis.len()).map(|index| power * (subset >> index & 1) as i64).collect()
        };
        let mut squares = Self::none(order.field())?;
        (0..self.basis.len()).try_for_each(|index| squares.insert(self.product(&exponents(1 << index, 2))?))?;
        let (mut square_subsets, mut cosets) = (vec![0], vec![0]);
        let is_new = |subset: usize, square_subsets: &[usize], cosets: &[usize]| {
            !square_subsets.iter().any(|square| cosets.contains(&(subset ^ square)))
        };
        // What differs by a square from one that was tested needs no test.
        for subset in 1..1 << self.basis.len() {
            if !is_new(subset, &square_subsets, &cosets) {
                continue;
            }
            let unit = self.product(&exponents(subset, 1))?;
            if unit.element.nth_root(2)?.map(|root| order.contains(&root)).transpose()? == Some(true) {
                squares.insert(unit)?;
                square_subsets.extend(square_subsets.clone().into_iter().map(|square| square ^ subset));
            } else {
                cosets.push(subset);
            }
        }
        let mut distinct = Vec::new();
        for subset in cosets {
            if is_new(subset, &square_subsets, &distinct) {
                distinct.push(subset);
            }
        }
        let small = |subset| {
            let mut unit = self.product(&exponents(subset, 1))?;
            let factor = squares.product(&squares.centre(&mut unit.logarithms))?;
            Ok(Unit { element: (unit.element * factor.element)?, ..unit })
        };
        let cosets = distinct.into_iter().map(small).try_vec()?;
        Ok((squares, cosets))
    }

    /// A function that moves an element, given with its logarithms, to a small one of its class.
    pub fn shrinker(&self) -> impl FnMut(Element, &mut [f64]) -> Result<Element> {
        let mut products = HashMap::<Vec<i64>, Element>::default();
        move |element, logarithms| {
            let exponents = self.centre(logarithms);
            if exponents.iter().all(|&exponent| exponent == 0) {
                return Ok(element);
            }
            if !products.contains_key(&exponents) {
                products.insert(exponents.clone(), self.product(&exponents)?.element);
            }
            element * &products[&exponents]
        }
    }
}
