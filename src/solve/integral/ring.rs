//! An order, by a basis.

use super::fixed_list::Table;
use super::key::{Squaring, words};
use crate::cache::Lazy;
use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::linear::rows::Rows;
use crate::linear::short_vectors::Lattice;
use crate::number_field::Real;
use crate::pari::{Int, QPoly, Rat, Span};
use crate::{Element, NumberField};

/// A vector with a larger exponent is halved until it has this one. That only adds points to a lattice, and none
/// within reach.
const LARGEST_EXPONENT: i64 = 100;

/// It holds no element, so that a field can keep it.
pub struct Ring {
    pub basis: Vec<QPoly>,
    span: Span,
    pub(super) small_squares: Lazy<Table>,
    balanced: Lazy<Frame>,
}

/// A reduced basis of a totally real order.
pub struct Frame {
    pub basis: Vec<QPoly>,
    /// For each basis element, its value at each place.
    values: Vec<Vec<Real>>,
    /// To the order's own basis.
    pub squaring: Squaring,
}

impl Ring {
    pub fn new(basis: Vec<QPoly>) -> Result<Self> {
        let span = Span::new(&basis, basis.len())?;
        Ok(Self { basis, span, small_squares: Lazy::default(), balanced: Lazy::default() })
    }

    /// Z[θ].
    pub fn of_polynomial(field: &NumberField) -> Result<Self> {
        let power =
            |exponent| QPoly::new(&(0..=exponent).map(|index| i64::from(index == exponent).into()).collect::<Vec<_>>());
        Self::new((0..field.degree()).map(power).collect::<Result<_, _>>()?)
    }

    /// If the element lies in the ring.
    pub fn coordinates(&self, value: &QPoly) -> Result<Option<Vec<Int>>> {
        Ok(self.span.coordinates(value)?.and_then(|coordinates| coordinates.iter().map(Rat::as_integer).collect()))
    }

    pub fn rational_coordinates(&self, value: &QPoly) -> Result<Vec<Rat>> {
        self.span.coordinates(value)?.ok_or_else(|| Error::internal("a basis does not span its field"))
    }

    /// From a basis of any lattice whose squares lie in this ring.
    pub fn squaring(&self, field: &NumberField, basis: &[QPoly]) -> Result<Squaring> {
        Squaring::new(basis.len(), |i, j| {
            let coordinates = self.coordinates(&term_of_square(field, basis, i, j)?)?;
            Ok(words(&coordinates.ok_or_else(|| Error::internal("an order is not a ring"))?))
        })
    }

    /// A basis that is reduced for Tr(t²/a), where a is totally positive.
    pub fn frame(&self, a: &Element) -> Result<Frame> {
        let field = a.field();
        let basis = reduced(&self.basis, &a.pow(-1)?)?;
        Ok(Frame { values: values(field, &basis)?, squaring: self.squaring(field, &basis)?, basis })
    }

    /// The frame for Tr(t²).
    pub fn balanced(&self, field: &NumberField) -> Result<&Frame> {
        self.balanced.get(|| self.frame(&field.constant(1)?))
    }
}

impl Frame {
    /// The lattice of the t/√a, from the values of a.
    pub fn lattice(&self, a: &[Real]) -> Option<Lattice> {
        let scaled = |values: &Vec<Real>| values.iter().zip(a).map(|(t, &a)| t.over_root_of(a)).collect();
        lattice(&self.values.iter().map(scaled).collect::<Vec<_>>())
    }
}

/// The coefficient of xᵢ·xⱼ in (Σ xᵢ·bᵢ)².
pub fn term_of_square(field: &NumberField, basis: &[QPoly], i: usize, j: usize) -> Result<QPoly> {
    Ok(basis[i].mul_mod(&basis[j], field.monic())?.scale(&(1 + i64::from(i != j)).into())?)
}

/// Another basis of the same lattice, reduced for Tr(weight·t²).
pub fn reduced(basis: &[QPoly], weight: &Element) -> Result<Vec<QPoly>> {
    let field = weight.field();
    let row = |first: &QPoly| {
        let weighted = (weight * field.wrap(first.clone()))?;
        basis.iter().map(|second| (&weighted * field.wrap(second.clone()))?.trace()?.to_rat()).try_vec()
    };
    Ok(QPoly::reduced_basis(basis, &basis.iter().map(row).try_vec()?)?)
}

pub fn values(field: &NumberField, basis: &[QPoly]) -> Result<Vec<Vec<Real>>> {
    basis.iter().map(|element| field.wrap(element.clone()).real_values()).try_vec()
}

pub fn lattice(basis: &[Vec<Real>]) -> Option<Lattice> {
    let mut rows = Rows::zeros(basis.len(), basis.len());
    for (row, vector) in rows.iter_mut().zip(basis) {
        let halvings = vector.iter().map(|entry| entry.exponent - LARGEST_EXPONENT).fold(0, i64::max);
        row.iter_mut().zip(vector).for_each(|(float, entry)| *float = entry.to_f64(halvings));
    }
    Lattice::new(rows)
}
