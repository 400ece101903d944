//! A form at one place, by two routes: square classes as bits, or symbols of the entries themselves.

use super::regular::{Regular, signs_determinant};
use crate::Sign;
use crate::error::Result;
use crate::field::{Class, FieldElement, FieldPlace, GlobalField, PlaceKind, Route, SquareClasses, cross_check};

/// What a form is at one place. All but `is_isotropic` describe the part that is not degenerate.
///
/// ```
/// use sumsq::{NumberField, QuadraticForm, Sign, prelude::*};
///
/// let field = NumberField::rationals()?;
/// let local = QuadraticForm::parse(&field, "<1, 1, -3>")?.at(&field.places_over(3)?[0])?;
/// assert_eq!((local.hasse_invariant, local.anisotropic_dimension, local.is_isotropic), (Sign::Plus, 3, false));
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, serde::Serialize)]
#[non_exhaustive]
pub struct LocalInvariants {
    /// The product of the symbols (aᵢ, aⱼ) over i < j.
    pub hasse_invariant: Sign,
    /// The dimension that is left when all hyperbolic planes are split off.
    pub anisotropic_dimension: usize,
    /// Whether some nonzero vector over the completion has the value 0.
    pub is_isotropic: bool,
    /// At a real place, the number of positive entries minus that of negative ones.
    pub signature: Option<i64>,
}

impl<K: GlobalField> Regular<K> {
    pub fn at(&self, place: &K::Place) -> Result<LocalInvariants> {
        let by_symbols = || self.invariants(place, &Symbols(place), &self.entries);
        let route = place.field().route();
        let classes = if route == Route::Direct { None } else { K::square_classes(place, &self.entries)? };
        let Some(classes) = classes else { return by_symbols() };
        let mut invariants = self.invariants(place, &classes, &classes.of_elements)?;
        if place.kind() == PlaceKind::Odd {
            invariants.anisotropic_dimension = dimension_of_residue_forms(&classes);
        }
        invariants.is_isotropic = invariants.anisotropic_dimension < self.rank();
        if route == Route::CrossCheck {
            cross_check("the local form", invariants, by_symbols()?)
        } else {
            Ok(invariants)
        }
    }

    pub fn dimension_at(&self, place: &K::Place) -> Result<usize> {
        Ok(self.at(place)?.anisotropic_dimension)
    }

    fn invariants<G: Group>(&self, place: &K::Place, group: &G, entries: &[G::Member]) -> Result<LocalInvariants> {
        let rank = self.rank();
        let (mut hasse_invariant, mut determinant) = (Sign::Plus, group.one()?);
        for (index, entry) in entries.iter().enumerate() {
            if index > 0 {
                hasse_invariant *= group.symbol(&determinant, entry)?;
            }
            determinant = group.times(&determinant, entry)?;
        }
        let mut signature = None;
        let anisotropic_dimension = match place.kind() {
            PlaceKind::Complex => rank % 2,
            PlaceKind::Real => {
                let sign = |entry| Ok(if group.is_square(entry)? { 1 } else { -1 });
                signature.insert(entries.iter().map(sign).sum::<Result<i64>>()?).unsigned_abs() as usize
            }
            _ => dimension_by_witt_invariant(group, rank, &determinant, hasse_invariant)?,
        };
        Ok(LocalInvariants {
            hasse_invariant,
            anisotropic_dimension,
            is_isotropic: anisotropic_dimension < rank,
            signature,
        })
    }
}

/// Over a p-adic field or F_q((t)), the anisotropic forms of dimension 3 and 4 are those whose Witt
/// invariant is the quaternion division algebra, and whose signed determinant, for 4, is a square.
fn dimension_by_witt_invariant<G: Group>(
    group: &G,
    rank: usize,
    determinant: &G::Member,
    hasse: Sign,
) -> Result<usize> {
    let minus_one = group.minus_one()?;
    let negative = group.times(&minus_one, determinant)?;
    if rank.is_multiple_of(2) && !group.is_square(if signs_determinant(rank) { &negative } else { determinant })? {
        return Ok(2);
    }
    let correction = match rank % 8 {
        1 | 2 => Sign::Plus,
        3 | 4 => group.symbol(&minus_one, &negative)?,
        5 | 6 => group.symbol(&minus_one, &minus_one)?,
        _ => group.symbol(&minus_one, determinant)?,
    };
    Ok(if hasse == correction { rank % 2 } else { 4 - rank % 2 })
}

/// Springer's theorem: at an odd place the dimension is the sum of those of the two residue forms.
fn dimension_of_residue_forms(classes: &SquareClasses) -> usize {
    let dimension = |parity: Class| {
        let entries = classes.of_elements.iter().filter(|&class| class & SquareClasses::ODD_VALUATION == parity);
        let (rank, determinant) = entries.fold((0, 0), |(rank, product), class| (rank + 1, product ^ class));
        let signed = if signs_determinant(rank) { determinant ^ classes.of_minus_one } else { determinant };
        if rank % 2 == 1 { 1 } else { 2 * usize::from(signed & SquareClasses::NON_RESIDUE != 0) }
    };
    dimension(0) + dimension(SquareClasses::ODD_VALUATION)
}

/// The nonzero elements of a completion, up to squares.
trait Group {
    type Member;
    fn one(&self) -> Result<Self::Member>;
    fn minus_one(&self) -> Result<Self::Member>;
    fn times(&self, a: &Self::Member, b: &Self::Member) -> Result<Self::Member>;
    fn is_square(&self, a: &Self::Member) -> Result<bool>;
    fn symbol(&self, a: &Self::Member, b: &Self::Member) -> Result<Sign>;
}

impl Group for SquareClasses {
    type Member = Class;

    fn one(&self) -> Result<Class> {
        Ok(0)
    }

    fn minus_one(&self) -> Result<Class> {
        Ok(self.of_minus_one)
    }

    fn times(&self, a: &Class, b: &Class) -> Result<Class> {
        Ok(a ^ b)
    }

    fn is_square(&self, a: &Class) -> Result<bool> {
        Ok(*a == 0)
    }

    fn symbol(&self, a: &Class, b: &Class) -> Result<Sign> {
        Ok(self.pairing.symbol(*a, *b))
    }
}

struct Symbols<'a, P>(&'a P);

impl<P: FieldPlace> Group for Symbols<'_, P> {
    type Member = <P::Field as GlobalField>::Element;

    fn one(&self) -> Result<Self::Member> {
        self.0.field().element(1)
    }

    fn minus_one(&self) -> Result<Self::Member> {
        self.0.field().element(-1)
    }

    fn times(&self, a: &Self::Member, b: &Self::Member) -> Result<Self::Member> {
        a.times(b)
    }

    fn is_square(&self, a: &Self::Member) -> Result<bool> {
        self.0.is_square(a)
    }

    fn symbol(&self, a: &Self::Member, b: &Self::Member) -> Result<Sign> {
        self.0.hilbert_symbol(a, b)
    }
}
