//! What the coordinates on a face stand for in one coset of units, as far as words and floats can say it.

use super::classes::Classes;
use super::positions::Positions;
use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::linear::rows::Rows;
use crate::number_field::Real;
use crate::orders::Order;
use crate::pari::{Int, QPoly};
use crate::solve::integral::ring::Ring;
use crate::solve::integral::words;

/// Residues stay below this, so that a sum of their products fits in a word.
const MAX_MODULUS: u64 = 1 << 28;

/// A subgroup of finite index in an order, by congruences on the order's coordinates. If the index is very large, it
/// stands for the whole order.
pub struct Subgroup {
    modulus: u64,
    conditions: Vec<Vec<u64>>,
}

impl Subgroup {
    pub fn of(order: &Order, group: &Ring) -> Result<Self> {
        let on_group = order.parts.ring.basis.iter().map(|b| group.rational_coordinates(b)).try_vec()?;
        let modulus = on_group.iter().flatten().try_fold(Int::from(1), |all, x| all.lcm(&x.denominator()))?;
        let Some(word) = modulus.to_u64().filter(|&word| word < MAX_MODULUS) else {
            return Ok(Self { modulus: 1, conditions: Vec::new() });
        };
        let residue = |x: &crate::pari::Rat| x.numerator().mod_word(word) * (word / x.denominator().low_word()) % word;
        let all = (0..on_group.len()).map(|axis| on_group.iter().map(|row| residue(&row[axis])).collect());
        Ok(Self { modulus: word, conditions: all.filter(|row: &Vec<u64>| row.iter().any(|&x| x != 0)).collect() })
    }
}

pub struct Placement {
    pub coset: usize,
    /// Times these, a batch's values are those of its elements.
    pub scale: Vec<Real>,
    /// For each basis element, its coordinates in the order modulo 2^64.
    words: Rows<i64>,
    /// The subgroup, by congruences on the face's coordinates.
    subgroup: Subgroup,
}

impl Classes {
    pub fn placement(
        &self,
        positions: &mut Positions,
        number: usize,
        coset: usize,
        subgroup: &Subgroup,
    ) -> Result<Placement> {
        let (order, face, unit) = (&self.sail.order, &self.sail.faces[number], self.coset_unit(coset));
        let in_order = |b: &QPoly| {
            let coordinates = order.parts.ring.coordinates(&b.mul_mod(unit.value(), order.field().monic())?)?;
            coordinates.ok_or_else(|| Error::internal("an element left its order"))
        };
        let (basis, modulus) = (positions.basis(number)?.iter().map(in_order).try_vec()?, subgroup.modulus);
        let residue =
            |b: &[Int], row: &[u64]| b.iter().zip(row).map(|(x, y)| x.mod_word(modulus) * y).sum::<u64>() % modulus;
        let conditions =
            subgroup.conditions.iter().map(|row| basis.iter().map(|b| residue(b, row)).collect()).collect();
        let values = (positions.element(number, &face.points[0])? * unit)?.real_values()?;
        Ok(Placement {
            coset,
            scale: values.iter().zip(&face.values[0]).map(|(value, scaled)| value.times(1.0 / scaled)).collect(),
            words: Rows::from_entries(basis.len(), basis.iter().flat_map(|b| words(b)).collect()),
            subgroup: Subgroup { modulus, conditions },
        })
    }
}

impl Placement {
    #[inline]
    pub fn is_in_subgroup(&self, coordinates: &[i64]) -> bool {
        let Subgroup { modulus, conditions } = &self.subgroup;
        let reduced = |x: i64| {
            if modulus.is_power_of_two() { x as u64 & (modulus - 1) } else { x.rem_euclid(*modulus as i64) as u64 }
        };
        conditions
            .iter()
            .all(|row| reduced(row.iter().zip(coordinates).map(|(y, &x)| y * reduced(x)).sum::<u64>() as i64) == 0)
    }

    #[inline]
    pub fn write_words(&self, coordinates: &[i64], words: &mut [i64]) {
        words.fill(0);
        for (&x, row) in coordinates.iter().zip(self.words.iter()) {
            words.iter_mut().zip(row).for_each(|(sum, word)| *sum = sum.wrapping_add(word.wrapping_mul(x)));
        }
    }
}
