//! Real places, and exact signs at them.

use super::isolation::{has_real_root, isolating_intervals};
use super::views::View;
use crate::cache::{Lazy, lock};
use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::number_field::ball::Ball;
use crate::number_field::{Element, NumberField};
use crate::pari::{Int, Rat, ZPoly};
use crate::{Length, PlaceKind, Rational, Sign};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, Mutex};

/// An embedding of a number field in R.
///
/// ```
/// use sumsq::{NumberField, Sign};
///
/// let field = NumberField::new("x^2 - 2")?;
/// let (x, minus_one) = (field.generator()?, field.element(-1)?);
/// let negative_root = &field.real_places()?[0];
/// assert_eq!(negative_root.sign(&x)?, Sign::Minus);
/// assert_eq!(negative_root.hilbert_symbol(&x, &minus_one)?, Sign::Minus);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Clone)]
pub struct RealPlace {
    field: NumberField,
    index: usize,
    pub(super) view: View,
}

impl RealPlace {
    pub(in crate::number_field) fn new(field: &NumberField, index: usize) -> Self {
        Self { field: field.clone(), index, view: View::default() }
    }

    /// The field that it belongs to.
    pub fn field(&self) -> &NumberField {
        &self.field
    }

    pub(in crate::number_field) fn index(&self) -> usize {
        self.index
    }

    pub(crate) fn name(&self) -> Result<String> {
        self.field.embedding_name(PlaceKind::Real, self.index)
    }

    fn root(&self) -> Result<&RealRoot> {
        Ok(&self.field.real_roots()?[self.index])
    }

    /// The exact sign of a nonzero element.
    ///
    /// ```
    /// let field = sumsq::NumberField::new("x^2 - 2")?;
    /// let (place, x) = (&field.real_places()?[0], field.generator()?);
    /// assert_eq!(place.sign(&x)?, sumsq::Sign::Minus);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "nfeltsign")]
    pub fn sign(&self, a: &Element) -> Result<Sign> {
        self.field.require_same(a.field())?;
        self.root()?.sign_of(a.primitive()?)
    }

    /// Whether an element is a square in R. Zero is.
    ///
    /// ```
    /// let field = sumsq::NumberField::new("x^2 - 2")?;
    /// let (place, x) = (&field.real_places()?[0], field.generator()?);
    /// assert!(place.is_square(&(-x)?)?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn is_square(&self, a: &Element) -> Result<bool> {
        self.field.require_same(a.field())?;
        Ok(a.is_zero() || self.sign(a)? == Sign::Plus)
    }

    /// The Hilbert symbol of two nonzero elements: -1 if both are negative.
    ///
    /// ```
    /// let field = sumsq::NumberField::new("x^2 - 2")?;
    /// let (place, x) = (&field.real_places()?[0], field.generator()?);
    /// assert_eq!(place.hilbert_symbol(&x, &x)?, sumsq::Sign::Minus);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "nfhilbert")]
    pub fn hilbert_symbol(&self, a: &Element, b: &Element) -> Result<Sign> {
        Ok(self.sign(a)?.max(self.sign(b)?))
    }

    /// The length of a nonzero element in R: 1 or infinite.
    ///
    /// ```
    /// let field = sumsq::NumberField::new("x^2 - 2")?;
    /// let (place, x) = (&field.real_places()?[0], field.generator()?);
    /// assert_eq!(place.length(&x)?, sumsq::Length::Infinite);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn length(&self, a: &Element) -> Result<Length> {
        Ok(if self.sign(a)? == Sign::Plus { Length::One } else { Length::Infinite })
    }

    /// An open interval that holds the generator's value, and no other root of its polynomial.
    ///
    /// ```
    /// let (low, high) = sumsq::NumberField::new("x^3 - 2")?.real_places()?[0].interval()?;
    /// assert!(&low * &low * &low < 2.into() && &high * &high * &high > 2.into());
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn interval(&self) -> Result<(Rational, Rational)> {
        self.in_users_variable(&self.root()?.isolating)
    }

    /// Such an interval, on all of which a nonzero element has one sign. It depends on no earlier call.
    pub(crate) fn interval_for(&self, a: &Element) -> Result<(Rational, Rational)> {
        let root = self.root()?;
        let mut interval = root.isolating.clone();
        while interval.sign_of(a.primitive()?)?.is_none() {
            interval = interval.narrow(&root.polynomial, interval.accuracy() + interval.accuracy().abs() / 4 + 1)?;
        }
        self.in_users_variable(&interval)
    }

    fn in_users_variable(&self, interval: &Interval) -> Result<(Rational, Rational)> {
        let end = |numerator: &Int| {
            Ok::<_, Error>(Rational::from_rat(&Rat::new(numerator, self.field.scale())?.shift(-interval.bits)?))
        };
        Ok((end(&interval.low)?, end(&interval.high)?))
    }
}

impl PartialEq for RealPlace {
    fn eq(&self, other: &Self) -> bool {
        (&self.field, self.index) == (&other.field, other.index)
    }
}

impl Eq for RealPlace {}

impl Hash for RealPlace {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}

impl fmt::Debug for RealPlace {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "RealPlace({self})")
    }
}

/// The value of the generator, such as `x ≈ 1.414`, which `places_over` reads. That of Q is `inf`.
impl fmt::Display for RealPlace {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.name().unwrap_or_else(|_| "a real place".into()))
    }
}

impl Element {
    /// Whether a nonzero element is negative at some real place.
    pub(crate) fn has_negative_sign(&self) -> Result<bool> {
        if let Some(rational) = self.value().as_constant() {
            return Ok(rational.sign() < 0 && self.field().has_real_place()?);
        }
        let integral = self.integral()?;
        for root in self.field().real_roots()? {
            if root.sign_of(&integral)? == Sign::Minus {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl NumberField {
    pub(in crate::number_field) fn real_roots(&self) -> Result<&[Arc<RealRoot>]> {
        self.caches().real_roots.get(|| isolate(self.monic())).map(Vec::as_slice)
    }

    pub(crate) fn has_real_place(&self) -> Result<bool> {
        // A negative value of the monic polynomial shows a root; most real fields have one nearby.
        let is_negative_at =
            |point: f64| FloatingPoint { middle: point, radius: 0.0 }.sign_of(self.monic()) == Some(Sign::Minus);
        let compute = || {
            Ok(self.degree() % 2 == 1
                || (-6..=6).any(|half| is_negative_at(f64::from(half) / 2.0))
                || has_real_root(self.monic())?)
        };
        self.caches().is_real.get(compute).copied()
    }
}

/// The ends are `low / 2^bits` and `high / 2^bits`. Around a large root, `bits` is negative.
#[derive(Clone)]
struct Interval {
    low: Int,
    high: Int,
    bits: i64,
}

/// A real root of the minimal polynomial of θ.
pub(in crate::number_field) struct RealRoot {
    polynomial: ZPoly,
    isolating: Interval,
    narrowest: Mutex<Interval>,
    floating: Lazy<FloatingPoint>,
}

fn isolate(polynomial: &ZPoly) -> Result<Vec<Arc<RealRoot>>> {
    let ends = isolating_intervals(polynomial)?;
    if Some(ends.len() % 2) != polynomial.degree().map(|degree| degree % 2) {
        return Err(Error::internal("a real root was lost"));
    }
    let root = |(low, high): (Rat, Rat)| {
        let bits_of = |end: &Rat| Some(end.denominator().bits() as i64 - 1 - end.numerator().trailing_zeros()? as i64);
        let bits = bits_of(&low).max(bits_of(&high)).unwrap_or(0);
        let isolating = Interval { low: low.shift(bits)?.floor()?, high: high.shift(bits)?.floor()?, bits };
        let sign_at = |end: &Int| polynomial.evaluate_dyadic(end, bits).map(|value| value.sign());
        if isolating.low >= isolating.high || sign_at(&isolating.low)? * sign_at(&isolating.high)? != -1 {
            return Err(Error::internal("an isolating interval shows no change of sign"));
        }
        let narrowest = Mutex::new(isolating.clone());
        Ok(Arc::new(RealRoot { polynomial: polynomial.clone(), isolating, narrowest, floating: Lazy::default() }))
    };
    ends.into_iter().map(root).try_vec()
}

impl RealRoot {
    /// The sign at this root of a nonzero polynomial of lower degree.
    pub fn sign_of(&self, element: &ZPoly) -> Result<Sign> {
        if element.degree() == Some(0) {
            return Ok(Sign::minus_if(element.coefficient(0).is_negative()));
        }
        if let Some(sign) = self.floating.get(|| FloatingPoint::around(&self.narrowed_to(64)?))?.sign_of(element) {
            return Ok(sign);
        }
        let mut accuracy = 128;
        loop {
            if let Some(sign) = self.narrowed_to(accuracy)?.sign_of(element)? {
                return Ok(sign);
            }
            accuracy *= 2;
        }
    }

    /// Its value to about this many bits. It depends on no earlier call.
    pub fn ball(&self, bits: u64) -> Result<Ball> {
        let interval = self.isolating.narrow(&self.polynomial, bits as i64)?;
        let end = |end: &Int| Ok::<_, Error>(end.shift(bits as i64 - interval.bits)?.to_bigint());
        let (low, high) = (end(&interval.low)?, end(&interval.high)?);
        Ok(Ball { radius: high - &low + 2, real: low, imaginary: 0.into(), bits })
    }

    /// An interval of about this accuracy. A much finer one is rounded, to keep the work small.
    fn narrowed_to(&self, accuracy: i64) -> Result<Interval> {
        let mut interval = lock(&self.narrowest).clone();
        if interval.accuracy() < accuracy {
            interval = interval.narrow(&self.polynomial, accuracy)?;
            *lock(&self.narrowest) = interval.clone();
        }
        interval.without_bits(interval.accuracy() - accuracy - 64)
    }
}

impl Interval {
    /// The number of correct bits: after the point, or in all for a root above 1.
    fn accuracy(&self) -> i64 {
        let width = (self.high.to_bigint() - self.low.to_bigint()).bits() as i64;
        self.bits.max(self.low.bits().min(self.high.bits()) as i64) - width + 1
    }

    /// A wider interval whose ends are shorter by `count` bits, if that is positive.
    fn without_bits(&self, count: i64) -> Result<Self> {
        if count <= 0 {
            return Ok(self.clone());
        }
        let outward = |end: &Int, step: i32| end.shift(-count)?.add(&step.into());
        Ok(Self { low: outward(&self.low, -1)?, high: outward(&self.high, 1)?, bits: self.bits - count })
    }

    /// The sign that a polynomial has on the whole interval, if the mean value theorem shows one.
    fn sign_of(&self, element: &ZPoly) -> Result<Option<Sign>> {
        let value = element.evaluate_dyadic(&self.low, self.bits)?;
        let slope = ZPoly::new(
            &element
                .derivative()?
                .coefficients()
                .map(|coefficient| coefficient.abs())
                .collect::<Result<Vec<_>, _>>()?,
        )?;
        let steepest = slope.evaluate_dyadic(&self.low.abs()?.max(self.high.abs()?), self.bits)?;
        let drift = steepest.mul(&self.high.sub(&self.low)?)?.shift((-self.bits).max(0))?;
        Ok((value.abs()? > drift).then(|| Sign::minus_if(value.is_negative())))
    }

    /// Abbott's quadratic interval refinement: the secant picks one of 2^step equal parts, and two
    /// signs confirm it. The step doubles on success.
    fn narrow(&self, polynomial: &ZPoly, accuracy: i64) -> Result<Self> {
        let values = |part: &Self| {
            Ok::<_, Error>((
                polynomial.evaluate_dyadic(&part.low, part.bits)?,
                polynomial.evaluate_dyadic(&part.high, part.bits)?,
            ))
        };
        let (mut interval, mut step) = (self.clone(), 2);
        let mut ends = values(&interval)?;
        loop {
            let width = interval.high.sub(&interval.low)?;
            let missing = accuracy - interval.accuracy();
            if missing <= 0 {
                return Ok(interval);
            }
            step = step.min(missing);
            let part = |index: &Int, step: i64| {
                let low = interval.low.shift(step)?.add(&index.mul(&width)?)?;
                Ok::<_, Error>(Self { high: low.add(&width)?, low, bits: interval.bits + step })
            };
            let mut next = part(&ends.0.abs()?.shift(step)?.div(&ends.0.sub(&ends.1)?.abs()?)?, step)?;
            let mut next_ends = values(&next)?;
            if next_ends.0.sign() == next_ends.1.sign() {
                step = (step / 4).max(1);
                let lower_half = part(&0.into(), 1)?;
                let middle = polynomial.evaluate_dyadic(&lower_half.high, lower_half.bits)?;
                next = if middle.sign() == ends.0.sign() { part(&1.into(), 1)? } else { lower_half };
                next_ends = values(&next)?;
            }
            (interval, ends, step) = (next, next_ends, 2 * step);
        }
    }
}

/// An interval in doubles, which decides most signs without a call into PARI.
struct FloatingPoint {
    middle: f64,
    radius: f64,
}

impl FloatingPoint {
    /// Four times the unit roundoff, which also bounds the error of `Int::to_f64`.
    const ROUNDOFF: f64 = 2.0 * f64::EPSILON;

    fn around(interval: &Interval) -> Result<Self> {
        // With few bits after the point, nothing underflows.
        let interval = interval.without_bits(interval.bits - 128)?;
        let unit = 0.5_f64.powi(interval.bits.max(-2000) as i32);
        let (low, high) = (interval.low.to_f64() * unit, interval.high.to_f64() * unit);
        Ok(Self { middle: low, radius: (high - low) + 4.0 * Self::ROUNDOFF * (low.abs() + high.abs()) })
    }

    /// Horner's rule with its a priori error bound (Higham, *Accuracy and Stability of Numerical
    /// Algorithms*). An overflow makes the comparison false.
    fn sign_of(&self, polynomial: &ZPoly) -> Option<Sign> {
        let reach = self.middle.abs() + self.radius;
        let (mut value, mut size, mut slope, mut steps) = (0.0, 0.0, 0.0, 2.0);
        for coefficient in polynomial.coefficients().rev().map(|coefficient| coefficient.to_f64()) {
            slope = slope * reach + size;
            size = size * reach + coefficient.abs();
            value = value * self.middle + coefficient;
            steps += 1.0;
        }
        let error = steps * Self::ROUNDOFF * size + self.radius * slope + 1e-290;
        (value.abs() > 2.0 * error).then(|| Sign::minus_if(value < 0.0))
    }
}
