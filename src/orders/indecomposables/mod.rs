//! The indecomposable elements: the totally positive ones that are no sum of two such.

mod plot;
mod sift;
mod summands;

pub(super) use sift::Sieve;

use super::allowance::Allowance;
use super::cone::{ByIdeals, Positions, Sail, multiples_of};
use super::{Order, Watcher};
use crate::error::{Error, Result, abbreviate};
use crate::linear::rows::Rows;
use crate::{Element, Route, limits};
use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;

/// For each digit in binary of a coefficient: the element, its face's basis, and its text as it is printed.
const BYTES_PER_BIT: f64 = 2.0;
const BYTES_PER_COEFFICIENT: f64 = 160.0;

/// All the indecomposables of an [`Order`], modulo its totally positive units. Cheap to clone.
///
/// ```
/// let order: sumsq::Order = "Z[√2]".parse()?;
/// let found = order.indecomposables()?;
/// assert_eq!(found.norms(), [1, 2]);
/// assert_eq!(found.elements()?[0].to_string(), "1");
/// assert_eq!(found.units()[0].trace()?, 6.into());
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Clone)]
pub struct Indecomposables(Arc<Found>);

struct Found {
    sail: Sail,
    /// For each class as it was found, face by face.
    faces: Vec<usize>,
    coordinates: Rows<i64>,
    /// The norms in rising order, and the class of each.
    norms: Vec<u64>,
    classes: Vec<usize>,
    spare_bytes: usize,
    /// If a cross-check stopped short of the discriminant, the norm that it reached.
    checked_norm: Option<u64>,
}

impl Order {
    /// Finds its indecomposables, in at most [`limits::SURVEY_BYTES`] of memory.
    ///
    /// The list is proved to be whole, with no class group and no hypothesis. Under
    /// [`Route::CrossCheck`](crate::Route::CrossCheck) it is held to the plain method, by ideals, up to a norm
    /// of at most 60,000.
    ///
    /// # Errors
    /// [`Error::Limit`] if the memory does not suffice; [`Error::Undecided`] past a deadline; [`Error::Unsupported`]
    /// above degree [`limits::SAIL_DEGREE`], or if the discriminant or the coordinates on a face exceed 60 bits.
    ///
    /// ```
    /// assert_eq!("Z[√19]".parse::<sumsq::Order>()?.indecomposables()?.count(), 7);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn indecomposables(&self) -> Result<Indecomposables> {
        self.indecomposables_within(limits::SURVEY_BYTES)
    }

    /// The same, with another limit on the bytes of memory.
    ///
    /// # Errors
    /// As [`indecomposables`](Self::indecomposables).
    pub fn indecomposables_within(&self, memory_limit: usize) -> Result<Indecomposables> {
        self.indecomposables_watched(memory_limit, None)
    }

    pub(crate) fn indecomposables_watched(
        &self,
        memory_limit: usize,
        watcher: Option<Watcher>,
    ) -> Result<Indecomposables> {
        let (allowance, degree) = (Allowance::new(memory_limit, watcher), self.field().degree());
        let (mut faces, mut coordinates, mut norms) = (Vec::new(), Rows::new(degree), Vec::new());
        let sail = Sail::walk(self, &allowance, &mut |sail, cells| {
            let number = sail.faces.len() - 1;
            let face = &sail.faces[number];
            let mut sieve = Sieve::new(&sail.codifferent, face, &allowance)?;
            let mut record = |seed: Vec<i64>| {
                norms.push((face.frame.dual_of_multiples(&seed)?.volume as u64, faces.len()));
                faces.push(number);
                coordinates.push(&seed);
                // The lists grow by doubling.
                allowance.keep(16 * (degree + 5))
            };
            cells.iter().try_for_each(|cell| sieve.sift(cell, &mut record))
        })?;
        norms.sort_unstable();
        let (norms, classes): (Vec<u64>, _) = norms.into_iter().unzip();
        // Units are indecomposable. So this fails if the cells hold their class twice or not at all.
        if norms.partition_point(|&norm| norm == 1) != 1 {
            return Err(Error::internal("the sail's cells are no fundamental domain"));
        }
        let checked_norm =
            if self.field().route() == Route::CrossCheck { self.hold_to_ideals(&sail, &norms)? } else { None };
        let spare_bytes = allowance.spare_bytes();
        Ok(Indecomposables(Arc::new(Found { sail, faces, coordinates, norms, classes, spare_bytes, checked_norm })))
    }

    /// The plain method tests one element of every principal ideal, up to the discriminant or as far as it reaches.
    fn hold_to_ideals(&self, sail: &Sail, norms: &[u64]) -> Result<Option<u64>> {
        let (ideals, discriminant) = (ByIdeals::new(self)?, sail.codifferent.discriminant as u64);
        let (bound, mut seen, mut plain) = (ideals.reach.min(discriminant), HashSet::new(), Vec::new());
        for (norm, a) in ideals.classes(bound)? {
            if self.is_indecomposable(&a)? && seen.insert(multiples_of(self, &a)?) {
                plain.push(norm);
            }
        }
        let own = &norms[..norms.partition_point(|&norm| norm <= bound)];
        if own != plain {
            let (own, plain) = (abbreviate(&format!("{own:?}")), abbreviate(&format!("{plain:?}")));
            return Err(Error::Disagreement(format!(
                "the indecomposables' norms are {own} by the sail, {plain} by ideals"
            )));
        }
        Ok((bound < discriminant).then_some(bound))
    }
}

impl Indecomposables {
    /// The order whose indecomposables these are.
    pub fn order(&self) -> &Order {
        &self.0.sail.order
    }

    /// The number of classes.
    pub fn count(&self) -> usize {
        self.0.norms.len()
    }

    /// The norm of each class, in rising order.
    pub fn norms(&self) -> &[u64] {
        &self.0.norms
    }

    /// A basis of the group of totally positive units of the order.
    pub fn units(&self) -> Vec<Element> {
        self.0.sail.units.basis.iter().map(|unit| unit.element.clone()).collect()
    }

    /// If a cross-check was asked for and could not cover every norm, the norm that it reached.
    pub(crate) fn checked_norm(&self) -> Option<u64> {
        self.0.checked_norm
    }

    /// The number of faces of the sail, modulo those units.
    pub fn face_count(&self) -> usize {
        self.0.sail.faces.len()
    }

    /// A small element of each class, in the order of [`norms`](Self::norms). Where the units are large, so are most of
    /// these.
    ///
    /// # Errors
    /// [`Error::Limit`] if they would pass the limit on memory; [`Error::Undecided`] past a deadline.
    pub fn elements(&self) -> Result<Vec<Element>> {
        let Found { sail, faces, coordinates, classes, spare_bytes, .. } = &*self.0;
        let bits = |face: usize| -sail.faces[face].logarithms.iter().fold(0.0, |least, &x| x.min(least)) / 2_f64.ln();
        let bytes: f64 = faces.iter().map(|&face| BYTES_PER_COEFFICIENT + BYTES_PER_BIT * bits(face)).sum();
        if bytes * coordinates.width() as f64 > *spare_bytes as f64 {
            let needed = (bytes * coordinates.width() as f64 / f64::from(1 << 20)).ceil();
            let cause = format!("the list of {} elements needs about {needed} MiB, past the memory limit", faces.len());
            return Err(Error::Limit(cause));
        }
        let (mut positions, mut shrink, mut elements) =
            (Positions::on(sail, *spare_bytes), sail.units.shrinker(), Vec::new());
        for (&number, coordinates) in faces.iter().zip(coordinates.iter()) {
            crate::pari::deadline::check()?;
            let face = &sail.faces[number];
            let mut logarithms = face.logarithms_of(&face.values_of(&sail.codifferent, coordinates)?);
            elements.push(shrink(positions.element(number, coordinates)?, &mut logarithms)?);
        }
        Ok(classes.iter().map(|&class| elements[class].clone()).collect())
    }
}

impl fmt::Debug for Indecomposables {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Indecomposables").field("order", self.order()).field("norms", &self.norms()).finish()
    }
}
