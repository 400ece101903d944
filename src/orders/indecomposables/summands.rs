//! Whether one element is indecomposable. This needs no sail, and so serves any degree and any size.

use crate::error::{Cause, Error, Result};
use crate::gather::TryVec;
use crate::linear::short_vectors::{Body, Step};
use crate::number_field::Real;
use crate::orders::Order;
use crate::pari::{Int, QPoly};
use crate::solve::integral::Effort;
use crate::solve::integral::ring::{lattice, reduced};
use crate::{Element, Sign};

/// A shorter basis vector is replaced by a multiple, so that coordinates stay small. A search that then finds nothing
/// proves nothing.
const LEAST_EXPONENT: i64 = -30;

impl Order {
    /// Two totally positive elements of the order whose sum is `a`, or `None` if `a` is indecomposable.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless `a` is a totally positive element of the order; [`Error::Zero`];
    /// [`Error::Undecided`] if the search is out of reach.
    ///
    /// ```
    /// let order: sumsq::Order = "Z[√2]".parse()?;
    /// assert_eq!(order.summands(&order.field().element("2 + √2")?)?, None);
    /// let a = order.field().element("3 + √2")?;
    /// let [b, c] = order.summands(&a)?.unwrap();
    /// assert_eq!((b + c)?, a);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn summands(&self, a: &Element) -> Result<Option<[Element; 2]>> {
        self.require_nonzero_member(a)?;
        let (field, a) = (self.field(), &self.field().wrap(a.value().clone()));
        if let Some(index) = a.signs()?.iter().position(|&sign| sign == Sign::Minus) {
            return Err(Error::InvalidArgument(format!(
                "the element is negative at the real place {}, and only a totally positive one can be indecomposable",
                field.real_places()?[index].name()?
            )));
        }
        // The summands are the points of the lattice O/a in the open unit cube.
        let (own, mut is_complete) = (a.real_values()?, true);
        let quotients = |b: &QPoly| -> Result<Vec<Real>> {
            Ok(field.wrap(b.clone()).real_values()?.iter().zip(&own).map(|(b, &a)| b.over(a)).collect())
        };
        let mut basis = reduced(&self.parts.ring.basis, &a.pow(-2)?)?;
        for b in &mut basis {
            let doublings = LEAST_EXPONENT - quotients(b)?.iter().map(|x| x.exponent).fold(i64::MIN, i64::max);
            if doublings > 0 {
                (*b, is_complete) = (b.scale(&Int::from(1).shift(doublings)?.into())?, false);
            }
        }
        let gave_up = || Error::undecided(Cause::GaveUp);
        let (lattice, mut steps) = (lattice(&basis.iter().map(quotients).try_vec()?).ok_or_else(gave_up)?, 0);
        let mut split = |step: Step| {
            Effort::UntilTheDeadline.spend(&mut steps, 1)?;
            let Step::Point { coordinates, .. } = step else { return Ok(None) };
            let first = field.wrap(QPoly::combination(&basis, coordinates.iter().copied())?);
            let parts = [(a - &first)?, first];
            let is_split =
                parts.iter().try_fold(true, |is, x| Ok::<_, Error>(is && !x.is_zero() && !x.has_negative_sign()?))?;
            Ok(is_split.then_some(parts))
        };
        match lattice.visit(Body::PositiveCube, &mut |step| split(step).transpose().map_or(Ok(()), Err)) {
            Err(found) => found.map(Some),
            Ok(()) if is_complete => Ok(None),
            Ok(()) => Err(gave_up()),
        }
    }

    /// Whether `a` is no sum of two totally positive elements of the order.
    ///
    /// # Errors
    /// As [`summands`](Self::summands).
    pub fn is_indecomposable(&self, a: &Element) -> Result<bool> {
        Ok(self.summands(a)?.is_none())
    }
}
