//! The length of one element, its terms, and why fewer will not do.

use super::Order;
use super::span::{is_in_span_of_lattice, is_in_span_of_squares};
use crate::IntegralLength::{self, Finite, Infinite};
use crate::error::{Cause, Error, Result};
use crate::factoring::{in_haste, is_easy_to_factor};
use crate::pari::Int;
use crate::solve::integral::{Candidates, Effort, Search};
use crate::{Element, GlobalField, Length, NumberField, Route, Sign};
use std::fmt;

/// The longest list of candidates, times the degree. It takes about 300 MB.
const MAX_COORDINATES: usize = 1 << 22;

/// A search is short if it makes about so many trials for each candidate.
const SHORT_SEARCH: u64 = 64;

/// Before so many terms are tried, it is settled whether any number will do.
const COUNT_THAT_IS_SELDOM_NEEDED: usize = 5;

/// An element as a sum of the fewest squares in an order.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct IntegralDecomposition {
    /// The length in the order.
    pub length: IntegralLength,
    /// Elements of the order whose squares sum to the element. There are none if the length is infinite.
    pub terms: Vec<Element>,
    /// Why fewer will not do.
    pub reason: IntegralReason,
}

/// Why a length in an order is no smaller. It prints as a sentence.
///
/// ```
/// let order: sumsq::Order = "Z[√2]".parse()?;
/// assert_eq!(order.decompose(&order.field().element("2 + √2")?)?.reason, sumsq::IntegralReason::ClassModuloTwo);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(tag = "by", rename_all = "snake_case")]
#[non_exhaustive]
pub enum IntegralReason {
    /// The element is negative at a real place.
    #[non_exhaustive]
    Sign {
        /// The name of that place.
        place: String,
    },
    /// The element is not a square modulo twice the order.
    ClassModuloTwo,
    /// The element has the same length in the field.
    LengthInField,
    /// A complete search found nothing shorter.
    #[non_exhaustive]
    Search {
        /// How many t, up to sign, were listed. Every t with t² ≤ a at each place is among them.
        candidates: usize,
        /// How often one was tried in the searches that found nothing.
        trials: u64,
    },
    /// The element is not even an integer combination of the squares t² with t² ≤ a at each place.
    SpanOfSquares,
}

impl fmt::Display for IntegralReason {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Sign { place } => write!(formatter, "It is negative at the real place {place}."),
            Self::ClassModuloTwo => {
                formatter.write_str("It is not a square modulo 2 in the order, and every sum of squares is one.")
            }
            Self::SpanOfSquares => {
                formatter.write_str("It is not even an integer combination of the squares that fit under it.")
            }
            Self::LengthInField => formatter.write_str("Fewer squares will not do even in the field."),
            Self::Search { candidates, trials } => write!(
                formatter,
                "A complete search found no shorter sum. Candidates for a term, up to sign: {candidates}. \
                 Trials: {trials}."
            ),
        }
    }
}

impl Order {
    /// The fewest squares of its elements that sum to `a`.
    ///
    /// Under [`Route::CrossCheck`] the answer is held to a [`Survey`](super::Survey), if the trace is small enough,
    /// and to a search that makes no use of the length in the field.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if `a` is not in the order; [`Error::Zero`]; [`Error::Undecided`], with bounds in
    /// [`integral_length`](crate::Undecided::integral_length), if the search is out of reach.
    ///
    /// ```
    /// let order: sumsq::Order = "Z[√2]".parse()?;
    /// assert_eq!(order.length(&order.field().element("2 + √2")?)?, sumsq::IntegralLength::Infinite);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn length(&self, a: &Element) -> Result<IntegralLength> {
        Ok(self.settle(a, false)?.length)
    }

    /// Writes `a` as a sum of the fewest squares of its elements. The result is the same on every run.
    ///
    /// # Errors
    /// As [`length`](Self::length).
    ///
    /// ```
    /// let field = sumsq::NumberField::new("Q(√13)")?;
    /// let found = sumsq::Order::maximal(&field)?.decompose(&field.element("12 + 2√13")?)?;
    /// assert_eq!(found.terms.len(), 5);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn decompose(&self, a: &Element) -> Result<IntegralDecomposition> {
        self.settle(a, true)
    }

    /// Unless they are wanted, the terms may be left out.
    pub(crate) fn settle(&self, a: &Element, wants_terms: bool) -> Result<IntegralDecomposition> {
        let mut question =
            Question { order: self, a: self.field().wrap(a.value().clone()), bounds: (Finite(1), Infinite) };
        let mut answer = || {
            self.require_nonzero_member(a)?;
            let mut found = question.answer(wants_terms)?;
            question.bounds = (found.length, found.length);
            for term in &mut found.terms {
                *term = if term.starts_with_minus()? { (-&*term)? } else { term.clone() };
            }
            if self.field().route() == Route::CrossCheck {
                self.cross_check(a, &found)?;
            }
            Ok(found)
        };
        answer().map_err(|error: Error| error.with_integral_bounds(question.bounds))
    }

    /// The length of a totally positive element of the order, by the search alone.
    pub(super) fn length_by_search(&self, a: &Element) -> Result<IntegralLength> {
        Ok(Question { order: self, a: a.clone(), bounds: (Finite(1), Infinite) }.search(None)?.length)
    }
}

struct Question<'a> {
    order: &'a Order,
    a: Element,
    /// What has been proved so far.
    bounds: (IntegralLength, IntegralLength),
}

impl Question<'_> {
    fn answer(&mut self, wants_terms: bool) -> Result<IntegralDecomposition> {
        let (order, a) = (self.order, &self.a.clone());
        let impossible = |reason| Ok(IntegralDecomposition { length: Infinite, terms: Vec::new(), reason });
        if let Some(index) = a.signs()?.iter().position(|&sign| sign == Sign::Minus) {
            return impossible(IntegralReason::Sign { place: a.field().real_places()?[index].name()? });
        }
        if order.squares_modulo_two()?.coordinates(a.value())?.is_none() {
            return impossible(IntegralReason::ClassModuloTwo);
        }
        let as_in_field = |count, terms: Vec<Element>| {
            let holds = |term| Ok::<_, Error>(order.contains(term)? && a.field().dot(&terms, &terms)? == *a);
            if !terms.iter().try_fold(true, |all, term| holds(term).map(|holds| all && holds))? {
                return Err(Error::internal("integral terms do not multiply out"));
            }
            Ok(IntegralDecomposition { length: Finite(count), terms, reason: IntegralReason::LengthInField })
        };
        if let Some(root) = a.nth_root(2)?
            && order.contains(&root)?
        {
            return as_in_field(1, vec![root]);
        }
        self.bounds.0 = Finite(2);
        // Every totally positive integer of Q(√5) is a sum of squares (Maass, as quoted in OEIS A387614).
        if a.value().as_constant().is_some() || a.field().degree() == 2 && order.discriminant()? == 5.into() {
            self.bounds.1 = order.pythagoras_at_most()?.map_or(Infinite, Finite);
        }
        let Some(rational) = a.value().as_constant() else {
            let is_quick = is_easy_to_factor(&Int::from(a.norm()?.numerator()))?;
            // The norm may hide a denominator that is hard to factor. The search needs no factors.
            let in_field = if is_quick { in_haste(|| a.length())? } else { None };
            return match in_field.and_then(Length::finite) {
                Some(count) if self.bounds.1 == Finite(count) && !wants_terms => as_in_field(count, Vec::new()),
                least => self.search(least),
            };
        };
        // The length in Z is that in Q (Davenport and Cassels), and is an upper bound in any order.
        self.bounds.1 = self.bounds.1.min(Finite(4));
        let in_field = a.length().inspect_err(|error| {
            if let Error::Undecided(known) = error {
                self.bounds.0 = self.bounds.0.max(known.at_least.into());
                if a.field().degree() == 1 {
                    self.bounds.1 = known.at_most.min(Length::Four).into();
                }
            }
        })?;
        self.bounds.0 = self.bounds.0.max(in_field.into());
        let integer = NumberField::rationals()?.with_factoring_of(a.field()).constant(rational)?;
        let in_integers = if a.field().degree() == 1 { in_field } else { integer.length()? };
        self.bounds.1 = self.bounds.1.min(in_integers.into());
        match in_field.finite() {
            Some(count) if in_integers == in_field || self.bounds.1 == Finite(count) && !wants_terms => {
                let terms = if wants_terms { integer.decompose()?.terms } else { Vec::new() };
                as_in_field(count, terms.iter().map(|term| a.field().wrap(term.value().clone())).collect())
            }
            least => self.search(least),
        }
    }

    /// Before a long search, or in place of one that is too large, the element is looked for in the span of the squares.
    fn search(&mut self, in_field: Option<usize>) -> Result<IntegralDecomposition> {
        self.bounds.0 = self.bounds.0.max(Finite(in_field.unwrap_or(1)));
        let (ring, a) = (&self.order.parts.ring, &self.a.clone());
        let outside =
            IntegralDecomposition { length: Infinite, terms: Vec::new(), reason: IntegralReason::SpanOfSquares };
        let has_given_up = |error: &Error| matches!(error, Error::Undecided(known) if known.cause == Cause::GaveUp);
        let list = match Candidates::of(ring, a, MAX_COORDINATES / a.field().degree(), |_| Effort::UntilTheDeadline) {
            Err(error) if has_given_up(&error) && !is_in_span_of_lattice(a, &Candidates::directions(ring, a)?)? => {
                return Ok(outside);
            }
            Err(error) if has_given_up(&error) => return self.without_a_list(in_field)?.ok_or(error),
            list => list?,
        };
        match self.search_among(&list, in_field, Effort::Trials(SHORT_SEARCH * (list.count() as u64 + 256))) {
            Err(error) if has_given_up(&error) => {}
            settled => return settled,
        }
        if !is_in_span_of_squares(a, list.generating_terms())? {
            return Ok(outside);
        }
        self.search_among(&list, in_field, Effort::UntilTheDeadline)
    }

    /// With too many candidates to list, the search for any definite form may still come upon terms. They bound the length,
    /// and settle it if the field allows no fewer.
    fn without_a_list(&mut self, in_field: Option<usize>) -> Result<Option<IntegralDecomposition>> {
        let least = in_field.unwrap_or(2);
        for count in (least..=COUNT_THAT_IS_SELDOM_NEEDED).take_while({
            let most = self.bounds.1;
            move |&count| count == least || Finite(count) < most
        }) {
            if let Some(terms) = self.order.squares_in_haste(&self.a, count)? {
                self.bounds.1 = Finite(count);
                let found =
                    IntegralDecomposition { length: Finite(count), terms, reason: IntegralReason::LengthInField };
                return Ok((in_field == Some(count)).then_some(found));
            }
        }
        Ok(None)
    }

    /// Tries ever more terms, from the length in the field if that is known.
    fn search_among(
        &mut self,
        list: &Candidates,
        in_field: Option<usize>,
        effort: Effort,
    ) -> Result<IntegralDecomposition> {
        let (mut count, mut search) = (in_field.unwrap_or(1), Search::new(list, effort));
        let searched = |trials| IntegralReason::Search { candidates: list.count(), trials };
        let mut fruitless = 0;
        loop {
            if count == COUNT_THAT_IS_SELDOM_NEEDED {
                if !search.is_sum()? {
                    let reason = searched(search.trials);
                    return Ok(IntegralDecomposition { length: Infinite, terms: Vec::new(), reason });
                }
                self.bounds.1 = self.order.pythagoras_at_most()?.map_or(Infinite, Finite).min(self.bounds.1);
            }
            if Finite(count) > self.bounds.1 {
                return Err(Error::internal("a length in an order is above its upper bound"));
            }
            let before = search.trials;
            if let Some(terms) = search.find(count)? {
                let reason = if Some(count) == in_field { IntegralReason::LengthInField } else { searched(fruitless) };
                return Ok(IntegralDecomposition { length: Finite(count), terms, reason });
            }
            (count, fruitless) = (count + 1, fruitless + search.trials - before);
            self.bounds.0 = self.bounds.0.max(Finite(count));
        }
    }
}
