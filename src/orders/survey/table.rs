//! A finished survey, and what can be read from it.

use super::fill::{Plane, bits_from};
use super::layout::{Layout, Point};
use crate::error::{Error, Result};
use crate::field::sealed::Structure;
use crate::orders::Order;
use crate::pari::{Int, QPoly};
use crate::{Element, IntegralLength, NumberField, limits};
use std::fmt;

/// A listed element has a point and a string, which the allocator rounds up.
const BYTES_OF_AN_ENTRY: usize = size_of::<Point>() + size_of::<String>() + 32;

/// As PARI's fraction, and as part of the key that elements are sorted by.
const BYTES_OF_A_COEFFICIENT: usize = 240;

/// A list is held as strings, as a line that grows by doubling, and in the buffer of the output.
const COPIES_OF_A_TEXT: usize = 4;

/// The length of every element of an [`Order`] up to a trace.
///
/// ```
/// let field = sumsq::NumberField::new("x^2 - 6")?;
/// let survey = sumsq::Order::maximal(&field)?.survey(40)?;
/// assert_eq!((survey.pythagoras_at_least(), survey.pythagoras_number()), (4, Some(4)));
/// assert_eq!(survey.element(), Some(&field.element("10 + 2*x")?));
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Clone)]
pub struct Survey {
    order: Order,
    layout: Layout,
    counts: Vec<u64>,
    /// The binary digits of the lengths.
    digits: Vec<Plane>,
    element: Option<Element>,
    at_most: Option<usize>,
}

impl Survey {
    pub(super) fn new(order: &Order, layout: Layout, counts: Vec<u64>, digits: Vec<Plane>) -> Result<Self> {
        let at_most = order.pythagoras_at_most()?;
        if at_most.is_some_and(|most| counts.len() > most) {
            return Err(Error::internal("a length in an order is above its upper bound"));
        }
        let mut survey = Self { order: order.clone(), layout, counts, digits, element: None, at_most };
        let (mut least, mut least_trace) = (Vec::new(), i32::MAX);
        for line in survey.layout.lines.iter().filter(|_| !survey.counts.is_empty()) {
            survey.layout.visit_runs(line, |first, position, mask| {
                let bits =
                    if first.trace <= least_trace { survey.bits(survey.counts.len(), position) & mask } else { 0 };
                let offset = bits.trailing_zeros() as i32;
                let trace = first.trace + offset * survey.layout.degree();
                if bits != 0 && trace <= least_trace {
                    if std::mem::replace(&mut least_trace, trace) > trace {
                        least.clear();
                    }
                    least.push(Point { column: first.column + offset, trace, ..first });
                }
            });
        }
        survey.element = survey.sorted(least)?.into_iter().next();
        Ok(survey)
    }

    /// The order that was surveyed.
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// The trace up to which every length is known.
    pub fn trace(&self) -> u64 {
        self.layout.trace as u64
    }

    /// The numbers of nonzero elements of length 1, 2, ..., up to the last that is not 0.
    pub fn counts(&self) -> &[u64] {
        &self.counts
    }

    /// The largest length that was found, which is a lower bound on the Pythagoras number. It is 0 if the trace is
    /// below that of 1.
    pub fn pythagoras_at_least(&self) -> usize {
        self.counts.len()
    }

    /// The Pythagoras number, if the lower bound meets [`Order::pythagoras_at_most`].
    pub fn pythagoras_number(&self) -> Option<usize> {
        self.at_most.filter(|&most| most == self.counts.len())
    }

    /// The first of the [`elements`](Self::elements) of the largest length.
    pub fn element(&self) -> Option<&Element> {
        self.element.as_ref()
    }

    /// The elements of one length, by rising trace, and then by falling coefficients from the highest power down.
    ///
    /// # Errors
    /// [`Error::Limit`] if there are more than [`limits::LISTED_ELEMENTS`].
    ///
    /// ```
    /// let longest = "Z".parse::<sumsq::Order>()?.survey(20)?.elements(4)?;
    /// assert_eq!(longest.iter().map(i64::try_from).collect::<Result<Vec<_>, _>>()?, [7, 15]);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn elements(&self, length: usize) -> Result<Vec<Element>> {
        self.sorted(self.points_of(length, self.listed_count(length)?)?)
    }

    /// The texts of those elements, if the table, they and the copies that printing makes fit in so many bytes.
    pub(crate) fn listing(&self, length: usize, memory_limit: usize) -> Result<Vec<String>> {
        let count = self.listed_count(length)?;
        let planes = self.digits.iter().map(|plane| size_of_val(&plane[..])).sum::<usize>();
        let mut bytes = planes + size_of_val(&self.layout.rows[..]) + size_of_val(&self.layout.lines[..]);
        let mut reserve = |more: usize| {
            bytes += more;
            (bytes <= memory_limit).then_some(()).ok_or_else(|| {
                let limit = super::mebibytes(memory_limit as f64);
                Error::Limit(format!(
                    "{count} elements have length {length}, and their list does not fit within the limit of {limit} MiB"
                ))
            })
        };
        reserve(count * BYTES_OF_AN_ENTRY)?;
        let mut points = self.points_of(length, count)?;
        points.sort_unstable_by_key(|point| point.trace);
        // Only those of one trace are elements at a time.
        let by_trace = || points.chunk_by(|first, second| first.trace == second.trace);
        let most_at_once = by_trace().map(<[_]>::len).max().unwrap_or(0);
        reserve(most_at_once * (self.order.field().degree() + 1) * BYTES_OF_A_COEFFICIENT)?;
        let mut texts = Vec::with_capacity(count);
        for points in by_trace() {
            for element in self.sorted(points.to_vec())? {
                let text = NumberField::element_text(&element)?;
                reserve(COPIES_OF_A_TEXT * (text.len() + ", \"\"".len()))?;
                texts.push(text.as_str().to_owned());
            }
        }
        Ok(texts)
    }

    fn listed_count(&self, length: usize) -> Result<usize> {
        let count = length.checked_sub(1).and_then(|index| self.counts.get(index)).map_or(0, |&count| count);
        if count > limits::LISTED_ELEMENTS {
            let most = limits::LISTED_ELEMENTS;
            return Err(Error::Limit(format!(
                "{count} elements have length {length}, and a list holds at most {most}"
            )));
        }
        Ok(count as usize)
    }

    fn points_of(&self, length: usize, count: usize) -> Result<Vec<Point>> {
        let mut points = Vec::with_capacity(count);
        if count > 0 {
            self.layout.visit_points(|position| self.bits(length, position), |point| points.push(point))?;
        }
        Ok(points)
    }

    /// The length of an element, from the table.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if it is not in the order, or its trace is too large; [`Error::Zero`].
    ///
    /// ```
    /// let order: sumsq::Order = "Z[√6]".parse()?;
    /// assert_eq!(order.survey(40)?.length_of(&order.field().element("10 + 2√6")?)?.finite(), Some(4));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn length_of(&self, a: &Element) -> Result<IntegralLength> {
        self.order.require_nonzero_member(a)?;
        if a.trace()? > self.trace().into() {
            return Err(Error::InvalidArgument(format!(
                "the survey ends at trace {}, below the element",
                self.trace()
            )));
        }
        let bit = self.order.grid()?.ring.coordinates(a.value())?.and_then(|coordinates| {
            let coordinates: Vec<i64> = coordinates.iter().map(Int::to_i64).collect::<Option<_>>()?;
            let point = self.layout.may_hold(&coordinates).then(|| self.layout.point(&coordinates))?.ok()?;
            self.layout.bit(point.key, point.row, point.column)
        });
        let read = |bit| self.digits.iter().rev().fold(0, |high, digit| 2 * high + bits_from(digit, bit) as usize % 2);
        Ok(bit.map(read).filter(|&length| length > 0).map_or(IntegralLength::Infinite, IntegralLength::Finite))
    }

    /// About so many evenly spread elements of one length. Length 0 stands for the table's other elements.
    pub(in crate::orders) fn sample(&self, length: usize, size: u64) -> Result<Vec<Element>> {
        let others = self.layout.elements - self.counts.iter().sum::<u64>();
        let spacing = length.checked_sub(1).map_or(others, |index| self.counts[index]).div_ceil(size).max(1);
        let (mut points, mut seen) = (Vec::new(), 0);
        let take = |point| {
            points.extend((seen % spacing == 0).then_some(point));
            seen += 1;
        };
        self.layout.visit_points(|position| self.bits(length, position), take)?;
        self.sorted(points)
    }

    /// Which of the 64 elements from a position on have this length.
    fn bits(&self, length: usize, position: usize) -> u64 {
        let agreeing = |(place, digit): (usize, &Plane)| match bits_from(digit, position) {
            bits if length >> place & 1 == 1 => bits,
            bits => !bits,
        };
        self.digits.iter().enumerate().map(agreeing).fold(u64::MAX, |all, bits| all & bits)
    }

    /// The order does not depend on the reduced basis, and so not on the version of PARI.
    fn sorted(&self, mut points: Vec<Point>) -> Result<Vec<Element>> {
        let (basis, field) = (&self.order.grid()?.ring.basis, self.order.field());
        let mut elements = Vec::with_capacity(points.len());
        points.sort_by_key(|point| point.trace);
        for points in points.chunk_by(|first, second| first.trace == second.trace) {
            let start = elements.len();
            for &point in points {
                elements.push(field.wrap(QPoly::combination(basis, self.layout.coordinates(point))?));
            }
            elements[start..].sort_by_cached_key(|a| {
                let coefficient = |power| crate::Rational::from_rat(&a.value().coefficient(power));
                std::cmp::Reverse((0..field.degree()).rev().map(coefficient).collect::<Vec<_>>())
            });
        }
        Ok(elements)
    }
}

impl fmt::Debug for Survey {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Survey({:?}, trace {}: {:?})", self.order, self.trace(), self.counts)
    }
}
