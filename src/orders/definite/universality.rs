//! The classes of totally positive elements that a definite form misses.

use super::judge::{Judge, MISSED};
use super::solutions::{require_regular, signs_of};
use super::trace_lattice::count_plainly;
use crate::error::{Error, Result, abbreviate};
use crate::orders::allowance::Allowance;
use crate::orders::cone::{Batch, Classes, Positions, Records, in_stages};
use crate::orders::indecomposables::Sieve;
use crate::orders::{Order, Watcher};
use crate::{Element, GlobalField, NumberField, QuadraticForm, Route, Sign, limits};
use std::fmt;
use std::sync::Arc;

/// The first stage goes to at most this norm.
const FIRST_STAGE: u64 = 32;

/// An integer-valued form over Z that takes every number up to this is universal (Bhargava and Hanke; OEIS A030051).
const LAST_CRITICAL_NUMBER: u64 = 290;

type Form = QuadraticForm<NumberField>;

/// The totally positive elements of an [`Order`] up to a norm, modulo squares of units. They are found once, and any number
/// of forms can then be held to them. Cheap to clone.
///
/// ```
/// use sumsq::{Order, QuadraticForm};
///
/// let order: Order = "Z[√2]".parse()?;
/// let (classes, form) = (order.positive_classes(300)?, |text| QuadraticForm::parse(order.field(), text));
/// assert_eq!(classes.counterexample(&form("<1, 1, 1>")?)?.unwrap().norm()?, 2.into());
/// assert_eq!(classes.test(&form("<1, 1, 2 + √2>")?)?.missed_count(), 0);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Clone)]
pub struct PositiveClasses {
    classes: Arc<Classes>,
    /// What is tried first: the indecomposables, or over Z the numbers that decide.
    critical: Arc<[Batch]>,
    norm: u64,
    spare_bytes: usize,
    watcher: Option<Watcher>,
}

/// What a definite form misses, among the totally positive elements of an [`Order`] up to a norm. Cheap to clone.
///
/// ```
/// let field = sumsq::NumberField::rationals()?;
/// let form = sumsq::QuadraticForm::parse(&field, "<1, 2, 5, 5>")?;
/// let found = sumsq::Order::maximal(&field)?.universality(&form, 1000)?;
/// assert_eq!((found.is_universal(), found.missed()?), (Some(false), vec![field.element(15)?]));
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Clone)]
pub struct Universality {
    records: Records,
    truant: Option<Element>,
    counterexample: Option<Element>,
    theorem: Option<&'static str>,
}

impl Order {
    /// Holds a totally positive definite form with values in the order to all its classes up to a norm.
    ///
    /// # Errors
    /// As [`positive_classes`](Self::positive_classes) and [`PositiveClasses::test`].
    pub fn universality(&self, form: &Form, norm: u64) -> Result<Universality> {
        require_candidate(self, form)?;
        self.positive_classes(norm)?.test(form)
    }

    /// Its totally positive classes up to a norm, in at most [`limits::SURVEY_BYTES`] of memory.
    ///
    /// # Errors
    /// As [`indecomposables`](Self::indecomposables); [`Error::Limit`] past [`limits::SURVEY_NORM`].
    pub fn positive_classes(&self, norm: u64) -> Result<PositiveClasses> {
        self.positive_classes_within(norm, limits::SURVEY_BYTES)
    }

    /// The same, with another limit on the bytes of memory that they and one test may take.
    ///
    /// # Errors
    /// As [`positive_classes`](Self::positive_classes).
    pub fn positive_classes_within(&self, norm: u64, memory_limit: usize) -> Result<PositiveClasses> {
        self.positive_classes_watched(norm, memory_limit, None)
    }

    pub(crate) fn positive_classes_watched(
        &self,
        norm: u64,
        memory_limit: usize,
        watcher: Option<Watcher>,
    ) -> Result<PositiveClasses> {
        let (allowance, mut critical, degree) =
            (Allowance::new(memory_limit, watcher.clone()), Vec::new(), self.field().degree());
        let classes = Classes::of(self, norm, &allowance, &mut |sail, cells| {
            let (face, mut found) = (&sail.faces[critical.len()], Vec::new());
            let mut sieve = Sieve::new(&sail.codifferent, face, &allowance)?;
            let mut record = |seed: Vec<i64>| {
                found.push((face.frame.dual_of_multiples(&seed)?.volume as u64, seed));
                allowance.keep(32 * (degree + 2))
            };
            cells.iter().try_for_each(|cell| sieve.sift(cell, &mut record))?;
            if degree == 1 {
                found = (1..=LAST_CRITICAL_NUMBER)
                    .map(|number| (number, vec![number as i64 * face.points[0][0]]))
                    .collect();
            }
            found.sort_unstable();
            let mut batch = Batch::empty(critical.len(), degree);
            for (norm, seed) in found {
                batch.push(&seed, &face.values_of(&sail.codifferent, &seed)?, norm);
            }
            critical.push(batch);
            Ok(())
        })?;
        critical.retain(|batch| !batch.norms.is_empty());
        critical.sort_by_key(|batch| batch.norms[0]);
        let (classes, spare_bytes) = (Arc::new(classes), allowance.spare_bytes());
        Ok(PositiveClasses { classes, critical: critical.into(), norm, spare_bytes, watcher })
    }
}

/// Refuses a form that could not be universal for want of the right kind of values.
pub(crate) fn require_candidate(order: &Order, form: &Form) -> Result<()> {
    require_regular(order, form)?;
    if let Some(index) = signs_of(form)?.iter().position(|&sign| sign == Sign::Minus) {
        return Err(Error::InvalidArgument(format!(
            "the form is negative at the real place {}, so it takes no totally positive value",
            order.field().real_places()?[index].name()?
        )));
    }
    for (i, row) in form.gram()?.iter().enumerate() {
        for (j, entry) in row[..=i].iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
            let coefficient = (entry * if i == j { 1 } else { 2 })?;
            if !order.contains(&coefficient)? {
                return Err(Error::InvalidArgument(format!(
                    "the form takes values outside the order: its term in the variables {} and {} has the coefficient {}",
                    j + 1,
                    i + 1,
                    abbreviate(&coefficient.to_string())
                )));
            }
        }
    }
    Ok(())
}

impl PositiveClasses {
    /// The order whose classes these are.
    pub fn order(&self) -> &Order {
        &self.classes.sail.order
    }

    /// The bound on their norms.
    pub fn norm(&self) -> u64 {
        self.norm
    }

    /// A small element of each class, by rising norm.
    ///
    /// # Errors
    /// As [`Universality::missed`].
    ///
    /// ```
    /// assert_eq!("Z[√2]".parse::<sumsq::Order>()?.positive_classes(7)?.elements()?.len(), 5);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn elements(&self) -> Result<Vec<Element>> {
        let (mut records, cosets) = (Records::none(self.classes.clone()), self.classes.coset_count());
        let allowance = Allowance::new(self.spare_bytes, None);
        records.extend_to(self.norm, &allowance, &mut |batch| Ok(vec![MISSED; batch.norms.len() * cosets]))?;
        records.list(MISSED, 1)
    }

    /// Finds all the classes that a form misses.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the form is degenerate, is negative at a place, or takes values outside the order;
    /// [`Error::Unsupported`] if it is indefinite at a place; [`Error::Undecided`] past a deadline, with the
    /// [norm](crate::Undecided::completed_norm) that was completed.
    pub fn test(&self, form: &Form) -> Result<Universality> {
        self.stages(form)?
            .try_fold(None, |_, stage| stage.map(Some))?
            .ok_or_else(|| Error::internal("a test has no stage"))
    }

    /// Some element that a form misses, as soon as one is found. The indecomposables are tried first, whatever their
    /// norms, since they refute soonest.
    ///
    /// # Errors
    /// As [`test`](Self::test).
    pub fn counterexample(&self, form: &Form) -> Result<Option<Element>> {
        let mut stages = self.stages(form)?.map(|stage| Ok(stage?.counterexample().cloned()));
        stages.find_map(Result::transpose).transpose()
    }

    /// Tests to rising norms. The first has norm 0, and has tried only the indecomposables. Nothing follows an error.
    ///
    /// # Errors
    /// As [`test`](Self::test).
    pub fn stages(&self, form: &Form) -> Result<impl Iterator<Item = Result<Universality>> + use<>> {
        require_candidate(self.order(), form)?;
        let (classes, allowance) = (self.classes.clone(), Allowance::new(self.spare_bytes, self.watcher.clone()));
        let unfinished = |error: Error| error.with_completed_norm(0);
        let mut judge = Judge::new(&classes, form, self.norm).map_err(unfinished)?;
        let start = self.try_critical(form, &mut judge, &allowance).map_err(unfinished)?;
        let extend = move |before: Universality, norm| Some(before.extended_to(norm, &classes, &mut judge, &allowance));
        Ok(std::iter::once(Ok(start.clone())).chain(in_stages(start, FIRST_STAGE, self.norm, extend)))
    }

    fn try_critical(&self, form: &Form, judge: &mut Judge, allowance: &Allowance) -> Result<Universality> {
        let (classes, field) = (&self.classes, self.order().field());
        let (mut positions, mut counterexample) = (Positions::on(&classes.sail, allowance.spare_bytes()), None);
        judge.prepare(LAST_CRITICAL_NUMBER, allowance)?;
        for batch in self.critical.iter() {
            if let Some(index) =
                judge.of(classes, &mut positions, batch, allowance, true)?.iter().position(|&x| x == MISSED)
            {
                let class = batch.class(index / classes.coset_count(), index % classes.coset_count());
                counterexample = Some(classes.elements(0)(&class)?);
                break;
            }
        }
        let ones = form.as_diagonal().into_iter().flatten().filter(|entry| Ok(*entry) == field.one().as_ref()).count();
        let theorem = match field.degree() {
            1 if counterexample.is_none() => Some("the 290 theorem of Bhargava and Hanke"),
            // As quoted in OEIS A387614.
            2 if ones >= 3 && classes.sail.codifferent.discriminant == 5 => Some("Maass's theorem on three squares"),
            _ => None,
        };
        let truant = counterexample.clone().filter(|_| field.degree() == 1);
        Ok(Universality { records: Records::none(classes.clone()), truant, counterexample, theorem })
    }
}

impl Universality {
    fn extended_to(mut self, norm: u64, classes: &Classes, judge: &mut Judge, allowance: &Allowance) -> Result<Self> {
        let mut positions = Positions::on(&classes.sail, allowance.spare_bytes());
        judge.prepare(norm, allowance)?;
        self.records
            .extend_to(norm, allowance, &mut |batch| judge.of(classes, &mut positions, batch, allowance, false))?;
        if self.truant.is_none() {
            self.truant = self.records.least(MISSED)?;
        }
        if classes.sail.order.field().route() == Route::CrossCheck {
            self.cross_check(&judge.form)?;
        }
        match self.theorem.is_some() && self.counterexample().is_some() {
            true => Err(Error::internal("a universal form misses a class")),
            false => Ok(self),
        }
    }

    /// Holds a sample of the classes that are taken, and of those that are missed, to plain enumeration.
    fn cross_check(&self, form: &Form) -> Result<()> {
        for (record, a) in self.records.checked_sample()? {
            let count = count_plainly(&self.records.classes.sail.order, &form.gram()?, None, &a)?;
            if count.is_some_and(|count| (count == 0) != (record == MISSED)) {
                let a = abbreviate(&a.to_string());
                return Err(Error::Disagreement(format!(
                    "on whether the form takes {a}, the trace lattice says otherwise"
                )));
            }
        }
        Ok(())
    }

    /// The norm up to which every class was tried.
    pub fn norm(&self) -> u64 {
        self.records.norm()
    }

    /// The number of those classes.
    pub fn class_count(&self) -> u64 {
        self.records.class_count()
    }

    /// How many of them the form misses.
    pub fn missed_count(&self) -> u64 {
        self.records.count(MISSED)
    }

    /// A small element of each of those, by rising norm.
    ///
    /// # Errors
    /// [`Error::Limit`] if there are more than [`limits::LISTED_ELEMENTS`], or if they would pass the limit on memory.
    pub fn missed(&self) -> Result<Vec<Element>> {
        self.records.list(MISSED, 1)
    }

    /// A missed element of least norm, if one is known. Over Z it always is.
    pub fn truant(&self) -> Option<&Element> {
        self.truant.as_ref()
    }

    /// The truant, or else a missed indecomposable of greater norm.
    pub fn counterexample(&self) -> Option<&Element> {
        self.truant.as_ref().or(self.counterexample.as_ref())
    }

    /// False if something is missed, and true only by a [theorem](Self::theorem). A search alone proves no form universal.
    pub fn is_universal(&self) -> Option<bool> {
        self.counterexample().map(|_| false).or(self.theorem.map(|_| true))
    }

    /// The name of the theorem by which the form is universal.
    pub fn theorem(&self) -> Option<&'static str> {
        self.theorem
    }
}

impl fmt::Debug for PositiveClasses {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("PositiveClasses").field("order", self.order()).field("norm", &self.norm).finish()
    }
}

impl fmt::Debug for Universality {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Universality");
        fields.field("norm", &self.norm()).field("classes", &self.class_count()).field("missed", &self.missed_count());
        fields.field("counterexample", &self.counterexample()).field("theorem", &self.theorem).finish()
    }
}
