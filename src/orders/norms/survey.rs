//! What a survey by norm has found.

use super::lengths::{EXCEPTION, Lengths, NO_SQUARE_MODULO_TWO};
use crate::IntegralLength::{Finite, Infinite};
use crate::error::{Error, Result, abbreviate};
use crate::orders::Order;
use crate::orders::allowance::Allowance;
use crate::orders::cone::{Classes, Records};
use crate::orders::cross_check::require_agreement;
use crate::{Element, Route};
use std::fmt;
use std::sync::Arc;

/// The length of every totally positive element of an [`Order`] up to a norm. Cheap to clone.
///
/// A *class* is such an element modulo the squares of the order's units, which change no length. An *exception* is a
/// class that is a square modulo 2, but no sum of squares in the order.
///
/// ```
/// let survey = "Z[√6]".parse::<sumsq::Order>()?.survey_by_norm(100)?;
/// assert_eq!(survey.pythagoras_number(), Some(4));
/// assert_eq!(survey.elements(4)?.len() as u64, survey.counts()[3]);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Clone)]
pub struct NormSurvey {
    records: Records,
    counts: Vec<u64>,
    longest: Option<Element>,
    at_most: Option<usize>,
}

impl NormSurvey {
    pub(super) fn empty(classes: Arc<Classes>) -> Result<Self> {
        let at_most = classes.sail.order.pythagoras_at_most()?;
        Ok(Self { records: Records::none(classes), counts: Vec::new(), longest: None, at_most })
    }

    pub(super) fn extended_to(mut self, norm: u64, allowance: &Allowance) -> Result<Self> {
        let classes = self.records.classes.clone();
        let mut lengths = Lengths::new(&classes, allowance)?;
        self.records.extend_to(norm, allowance, &mut |batch| lengths.of(batch))?;
        let greatest = (1..EXCEPTION).rfind(|&length| self.records.count(length) > 0).unwrap_or(0);
        if self.at_most.is_some_and(|at_most| usize::from(greatest) > at_most) {
            return Err(Error::internal("a length in an order is above its upper bound"));
        }
        if usize::from(greatest) > self.counts.len() {
            self.longest = self.records.least(greatest)?;
        }
        self.counts = (1..=greatest).map(|length| self.records.count(length)).collect();
        if classes.sail.order.field().route() == Route::CrossCheck {
            for (record, a) in self.records.checked_sample()? {
                let own = if (1..EXCEPTION).contains(&record) { Finite(record.into()) } else { Infinite };
                let is_square = self.order().squares_modulo_two()?.coordinates(a.value())?.is_some();
                let searched = if is_square { self.order().length_by_search(&a)? } else { Infinite };
                require_agreement(&a, (own, "in the survey"), (searched, "by the search"))?;
                if is_square == (record == NO_SQUARE_MODULO_TWO) {
                    return Err(Error::Disagreement(format!(
                        "on whether {} is a square modulo 2",
                        abbreviate(&a.to_string())
                    )));
                }
            }
        }
        Ok(self)
    }

    /// The order that was surveyed.
    pub fn order(&self) -> &Order {
        &self.records.classes.sail.order
    }

    /// The norm up to which every class was surveyed.
    pub fn norm(&self) -> u64 {
        self.records.norm()
    }

    /// The number of classes, whether they are sums of squares or not.
    pub fn class_count(&self) -> u64 {
        self.records.class_count()
    }

    /// The numbers of classes of length 1, 2, and so on, up to the greatest finite length.
    pub fn counts(&self) -> &[u64] {
        &self.counts
    }

    /// The number of exceptions.
    pub fn exception_count(&self) -> u64 {
        self.records.count(EXCEPTION)
    }

    /// The greatest finite length that was found.
    pub fn pythagoras_at_least(&self) -> usize {
        self.counts.len()
    }

    /// The order's Pythagoras number, if that length meets [`Order::pythagoras_at_most`].
    pub fn pythagoras_number(&self) -> Option<usize> {
        self.at_most.filter(|&at_most| at_most == self.counts.len())
    }

    /// A small element of least norm among those with the greatest finite length.
    pub fn element(&self) -> Option<&Element> {
        self.longest.as_ref()
    }

    /// A small element of each class of this length, by rising norm.
    ///
    /// # Errors
    /// [`Error::Limit`] if there are more than [`LISTED_ELEMENTS`](crate::limits::LISTED_ELEMENTS), or if they would pass the limit on memory.
    pub fn elements(&self, length: usize) -> Result<Vec<Element>> {
        if (1..=self.counts.len()).contains(&length) { self.records.list(length as u8, 1) } else { Ok(Vec::new()) }
    }

    /// A small element of each exception, by rising norm.
    ///
    /// # Errors
    /// As [`elements`](Self::elements).
    pub fn exceptions(&self) -> Result<Vec<Element>> {
        self.records.list(EXCEPTION, 1)
    }
}

impl fmt::Debug for NormSurvey {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("NormSurvey");
        fields.field("order", self.order()).field("norm", &self.norm()).field("classes", &self.class_count());
        fields.field("counts", &self.counts).field("exceptions", &self.exception_count()).finish()
    }
}
