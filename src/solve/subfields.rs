//! Zeros that come from a smaller field.

use super::forms::{Vector, is_hard, is_isotropic, zero_of};
use super::if_in_reach;
use super::tuning::COMMON_FACTORS;
use crate::error::Result;
use crate::field::{FieldElement, GlobalField, Sequence};
use crate::gather::TryVec;
use crate::linear::matrix::diagonal_matrix;

type Map<'a, E, Image> = Box<dyn Fn(&E) -> Result<Image> + 'a>;

/// A subfield, or the whole field in a model of lower degree.
pub struct Subfield<'a, K: GlobalField> {
    pub field: K,
    /// For a nonzero a: c in the subfield and b in the field with a = c·b², if such are at hand.
    pub preimage: Map<'a, K::Element, Option<[K::Element; 2]>>,
    pub image: Map<'a, K::Element, K::Element>,
}

pub trait Subfields: GlobalField {
    /// Fields in which solving is easier, the easiest first. Those that hold fewer than two of some nonzero
    /// elements may be left out.
    fn subfields(&self, elements: Vector<Self>) -> Sequence<'_, Subfield<'_, Self>>;
    /// Q or F_q(x). Its elements have the same values in both fields.
    fn base_field(&self) -> Result<Self>;
    /// In a base field: the coefficient of a power of the integral generator, in an element of an extension.
    fn coefficient_of(&self, a: &Self::Element, power: usize) -> Result<Self::Element>;
    /// In a base field: a reduced basis of the integral vectors that are orthogonal to some rows.
    fn relations(&self, rows: &[Vector<Self>]) -> Result<Vec<Vector<Self>>>;
}

/// From the entries that lie in a subfield, up to a common factor and squares.
pub fn zero_in_subfield<K: Subfields>(field: &K, entries: &[K::Element]) -> Result<Option<Vector<K>>> {
    for first in (0..entries.len().saturating_sub(2).min(COMMON_FACTORS)).filter(|_| field.degree() > 1) {
        let ratios = entries[first..].iter().map(|a| a.divided_by(&entries[first])).try_vec()?;
        for subfield in field.subfields(ratios[1..].to_vec()) {
            let (subfield, mut inside) = (subfield?, Vec::new());
            for (index, ratio) in ratios.iter().enumerate() {
                inside.extend((subfield.preimage)(ratio)?.map(|[value, root]| (first + index, value, root)));
            }
            // The other entries may give a zero with no factoring.
            let is_whole = inside.len() == entries.len();
            let mut values = Vec::new();
            for member in std::mem::take(&mut inside) {
                if is_whole || !is_hard(&subfield.field, &member.1)? {
                    values.push(member.1.clone());
                    inside.push(member);
                }
            }
            if values.len() < 3 || !is_isotropic(&subfield.field, &values)? {
                continue;
            }
            let Some(found) = if_in_reach(zero_of(&subfield.field, diagonal_matrix(&subfield.field, &values)?))? else {
                continue;
            };
            let mut zero = vec![field.zero()?; entries.len()];
            for ((index, _, root), coordinate) in inside.iter().zip(&found) {
                zero[*index] = (subfield.image)(coordinate)?.divided_by(root)?;
            }
            return Ok(Some(zero));
        }
    }
    Ok(None)
}
