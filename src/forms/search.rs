//! The anisotropic dimension is the largest of the local ones (Hasse-Minkowski). The cheap places
//! come first, and the search stops once its bounds answer the question.

use super::regular::Regular;
use super::small_solutions::small_zero_of_diagonal;
use crate::Sign;
use crate::error::{Error, Result};
use crate::factoring::{in_haste, sparing};
use crate::field::{FieldElement, FieldPlace, GlobalField, PlaceKind, Route, Sequence, adopt, by_route, deferred};
use crate::pari::deadline;

/// What has been proved of an anisotropic dimension.
struct Bounds<P> {
    at_least: usize,
    at_most: usize,
    /// A place that gives `at_least`, unless the rank or the determinant did.
    place: Option<P>,
}

impl<K: GlobalField> Regular<K> {
    pub fn anisotropic_dimension(&self) -> Result<usize> {
        let search = |field: &K| Ok(self.search(field, |bounds| bounds.at_least == bounds.at_most)?.at_least);
        sparing(|| by_route(&self.field, "the anisotropic dimension", search), || self.plain_dimension())
    }

    /// Whether the anisotropic dimension is `goal` or more.
    pub fn reaches(&self, goal: usize) -> Result<bool> {
        let search = |field: &K| Ok(self.search_for(field, goal)?.at_least >= goal);
        let plainly = || Ok(self.plain_dimension()?.map(|dimension| dimension >= goal));
        sparing(|| by_route(&self.field, "the decision", search), plainly)
    }

    /// The anisotropic dimension, if it shows without a long search for factors. What is left when hyperbolic planes
    /// are cancelled must be a conic, a multiple of a quaternion algebra's norm, or have a small zero.
    fn plain_dimension(&self) -> Result<Option<usize>> {
        let entries = self.entries_after_cancelling()?;
        let (dimension, is_isotropic) = match &entries[..] {
            [_, _, _, _] if !self.signed_determinant()?.is_square()? => {
                (4, small_zero_of_diagonal(&self.field, &entries)?.map(|_| true))
            }
            [a, b, c] | [a, b, c, _] => {
                let [a, b] = [a, b].map(|entry| entry.divided_by(c)?.negated());
                (entries.len(), in_haste(|| a?.hilbert_symbol(&b?))?.map(|symbol| symbol == Sign::Plus))
            }
            _ => return Ok(None),
        };
        let is_hyperbolic = dimension == 4 && self.signed_determinant()?.is_square()?;
        Ok(is_isotropic.map(|is_so| match (is_so, is_hyperbolic) {
            (false, _) => dimension,
            (true, false) => dimension - 2,
            (true, true) => 0,
        }))
    }

    /// A place where the anisotropic dimension is `goal` or more, if there is one.
    pub fn place_reaching(&self, goal: usize) -> Result<Option<K::Place>> {
        let plainly_none = || Ok(self.plain_dimension()?.filter(|&dimension| dimension < goal).map(|_| None));
        sparing(|| self.find_place_reaching(goal), plainly_none)
    }

    fn find_place_reaching(&self, goal: usize) -> Result<Option<K::Place>> {
        /// A non-square stays one at half of all places, so only a contrived one passes this many.
        const PLACES_TO_TRY: usize = 100_000;
        let bounds = self.search_for(&self.field, goal)?;
        if bounds.at_least < goal || bounds.place.is_some() {
            return Ok(bounds.place.filter(|_| bounds.at_least >= goal));
        }
        let places = self.field.candidate_places(&[]).chain(self.field.small_places());
        for (count, place) in places.enumerate() {
            deadline::give_up_if(count > PLACES_TO_TRY)?;
            let place = place?;
            if self.dimension_at(&place)? >= goal {
                return Ok(Some(place));
            }
        }
        Err(Error::internal("the search for a place ended"))
    }

    fn search_for(&self, field: &K, goal: usize) -> Result<Bounds<K::Place>> {
        self.search(field, |bounds| bounds.at_least >= goal || bounds.at_most < goal)
    }

    /// `field` is this form's field, on the route to take.
    fn search(&self, field: &K, is_enough: impl Fn(&Bounds<K::Place>) -> bool) -> Result<Bounds<K::Place>> {
        let mut bounds = Bounds { at_least: self.rank() % 2, at_most: self.rank(), place: None };
        match self.narrow(&field.remembering_primes(), &mut bounds, is_enough) {
            Ok(()) => Ok(bounds),
            Err(error) => Err(error.with_dimension_bounds(Some((bounds.at_least, bounds.at_most)))),
        }
    }

    fn narrow(
        &self,
        field: &K,
        bounds: &mut Bounds<K::Place>,
        is_enough: impl Fn(&Bounds<K::Place>) -> bool,
    ) -> Result<()> {
        let visit = |bounds: &mut Bounds<K::Place>, place: K::Place| {
            let dimension = self.dimension_at(&place)?;
            if dimension > bounds.at_least {
                (bounds.at_least, bounds.place) = (dimension, Some(place));
            }
            Ok::<_, Error>(())
        };
        if is_enough(bounds) {
            return Ok(());
        }
        let infinite_places = field.infinite_places()?;
        for place in infinite_places.into_iter().filter(|place| place.kind() != PlaceKind::Complex) {
            visit(bounds, place)?;
        }
        // Every form of dimension 5 is isotropic at a finite place.
        bounds.at_most = bounds.at_least.max(self.rank().min(4 - self.rank() % 2));
        if bounds.at_least == 0 && !is_enough(bounds) {
            // A non-square stays one at some place, which may be none of the bad ones.
            if !adopt(field, &self.signed_determinant()?).is_square()? {
                bounds.at_least = 2;
            } else if self.rank() == 2 {
                bounds.at_most = 0;
            }
        }
        let mut places = self.finite_suspects(field);
        while !is_enough(bounds) {
            match places.next() {
                Some(place) => visit(bounds, place?)?,
                None => bounds.at_most = bounds.at_least,
            }
        }
        Ok(())
    }

    /// The finite places where the anisotropic dimension may be 3 or 4, those over 2 first.
    pub fn finite_suspects<'a>(&'a self, field: &'a K) -> Sequence<'a, K::Place> {
        let odd = deferred(move || {
            self.introduce_to(field)?;
            Ok(field.odd_places_of(self.suspects(field.route() != Route::Direct)?))
        });
        Box::new(field.dyadic_places().chain(odd))
    }
}
