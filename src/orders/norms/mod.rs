//! The lengths of all totally positive classes modulo squares of units, up to a norm.

mod lengths;
mod squares;
mod survey;

pub use survey::NormSurvey;

use super::allowance::Allowance;
use super::cone::{Classes, in_stages};
use super::{Order, Watcher};
use crate::error::{Error, Result};
use crate::limits;
use std::sync::Arc;

/// The first stage goes to at most this norm.
const FIRST_STAGE: u64 = 1 << 14;

/// A [`NormSurvey`] that is still to be made, with its limits.
///
/// ```
/// let order: sumsq::Order = "Z[√6]".parse()?;
/// let survey = order.norm_surveyor(sumsq::limits::SURVEY_NORM).until(4).run()?;
/// assert_eq!(survey.element().unwrap().norm()?, 73.into());
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct NormSurveyor {
    order: Order,
    norm: u64,
    until: Option<usize>,
    memory_limit: usize,
    watcher: Option<Watcher>,
}

impl Order {
    /// The lengths of all its totally positive elements up to a norm, modulo squares of its units.
    ///
    /// # Errors
    /// As [`NormSurveyor::run`].
    ///
    /// ```
    /// let field = sumsq::NumberField::new("x^3 - x^2 - 2*x + 1")?;
    /// let survey = sumsq::Order::maximal(&field)?.survey_by_norm(1000)?;
    /// assert_eq!(survey.exceptions()?[0].norm()?, 7.into());
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn survey_by_norm(&self, norm: u64) -> Result<NormSurvey> {
        self.norm_surveyor(norm).run()
    }

    /// The same survey, with a choice of its limits.
    pub fn norm_surveyor(&self, norm: u64) -> NormSurveyor {
        NormSurveyor { order: self.clone(), norm, until: None, memory_limit: limits::SURVEY_BYTES, watcher: None }
    }
}

impl NormSurveyor {
    /// The most bytes that the survey and its lists may take. The default is [`limits::SURVEY_BYTES`].
    pub fn memory_limit(self, bytes: usize) -> Self {
        Self { memory_limit: bytes, ..self }
    }

    /// Ends the survey early, with the first stage that has an element of this length or a greater finite one.
    pub fn until(self, length: usize) -> Self {
        Self { until: Some(length), ..self }
    }

    pub(crate) fn watched_by(self, watcher: Option<Watcher>) -> Self {
        Self { watcher, ..self }
    }

    /// Makes the survey.
    ///
    /// # Errors
    /// [`Error::Undecided`] past a deadline, with the [norm](crate::Undecided::completed_norm) that was completed;
    /// [`Error::Limit`] past [`limits::SURVEY_NORM`], or if the memory does not suffice; [`Error::Unsupported`] as for
    /// [`Order::indecomposables`].
    pub fn run(&self) -> Result<NormSurvey> {
        self.stages()?
            .try_fold(None, |_, stage| stage.map(Some))?
            .ok_or_else(|| Error::internal("a survey has no stage"))
    }

    /// Surveys to rising norms, each of which builds on the one before. Nothing follows an error.
    ///
    /// # Errors
    /// As [`run`](Self::run).
    pub fn stages(&self) -> Result<impl Iterator<Item = Result<NormSurvey>> + use<>> {
        let (allowance, until) = (Allowance::new(self.memory_limit, self.watcher.clone()), self.until);
        let classes = Classes::of(&self.order, self.norm, &allowance, &mut |_, _| Ok(()))?;
        let first = if until.is_some() { FIRST_STAGE / 64 } else { FIRST_STAGE };
        let extend = move |before: NormSurvey, norm| match until {
            Some(length) if before.norm() > 0 && before.counts().len() >= length => None,
            _ => Some(before.extended_to(norm, &allowance)),
        };
        Ok(in_stages(NormSurvey::empty(Arc::new(classes))?, first, self.norm, extend))
    }
}
