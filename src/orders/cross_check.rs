//! Holding the search for one element and the survey to each other.

use super::{IntegralDecomposition, IntegralReason, Order, Survey};
use crate::error::{Cause, Error, Result, abbreviate};
use crate::{Element, IntegralLength};

/// The largest survey that is made for the sake of one element.
const MAX_BYTES: usize = 8 << 20;

/// How many elements of each length, and how many that are no sums, are searched for in a survey's check.
const SAMPLE: u64 = 100;

pub(super) fn require_agreement(
    a: &Element,
    first: (IntegralLength, &str),
    second: (IntegralLength, &str),
) -> Result<()> {
    if first.0 == second.0 {
        return Ok(());
    }
    let (a, (length, method), (other_length, other)) = (abbreviate(&a.to_string()), first, second);
    Err(Error::Disagreement(format!("the length of {a} in the order is {length} {method} and {other_length} {other}")))
}

impl Order {
    /// The trace of an element, if a survey that far is small. A negative trace counts as 0.
    pub(crate) fn trace_within_survey(&self, a: &Element) -> Result<Option<u64>> {
        let Ok(trace) = u64::try_from(a.trace()?.numerator().max(&0.into())) else { return Ok(None) };
        match self.surveyor(trace).memory_limit(MAX_BYTES).require_fit() {
            Ok(()) => Ok(Some(trace)),
            Err(Error::Limit(_) | Error::Unsupported { .. }) => Ok(None),
            Err(error) => Err(error),
        }
    }

    pub(super) fn cross_check(&self, a: &Element, found: &IntegralDecomposition) -> Result<()> {
        if let Some(trace) = self.trace_within_survey(a)? {
            let surveyed = self.surveyor(trace).threads(1).tabulate(trace)?.length_of(a)?;
            return require_agreement(a, (found.length, "by itself"), (surveyed, "in a survey"));
        }
        if found.reason != IntegralReason::LengthInField {
            return Ok(());
        }
        match self.length_by_search(a) {
            Err(Error::Undecided(known)) if known.cause == Cause::GaveUp => Ok(()),
            searched => require_agreement(a, (found.length, "by the field"), (searched?, "by the search")),
        }
    }
}

impl Survey {
    /// Searches for the least of the longest elements, and for an even sample of each length.
    pub(super) fn cross_check(&self) -> Result<()> {
        let mut sample = Vec::from_iter(self.element().cloned());
        for length in 0..=self.counts().len() {
            sample.extend(self.sample(length, SAMPLE)?);
        }
        for a in sample.iter().filter(|a| !a.is_zero()) {
            // The table has a margin, which is outside the cone.
            let searched =
                if a.has_negative_sign()? { IntegralLength::Infinite } else { self.order().length_by_search(a)? };
            require_agreement(a, (self.length_of(a)?, "in the survey"), (searched, "by the search"))?;
        }
        Ok(())
    }
}
