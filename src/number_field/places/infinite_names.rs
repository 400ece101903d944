//! The names of real and complex places, such as `x ≈ 1.414`: the values of the generators, with
//! enough digits to tell the places apart.

use super::AnyPlace;
use crate::error::{Error, Result, abbreviate};
use crate::field::{FieldPlace, GlobalField, PlaceKind, only_place};
use crate::gather::TryVec;
use crate::number_field::NumberField;
use crate::number_field::ball::{Ball, abs, with_enough_bits};
use crate::number_field::notation::Elements;
use crate::pari::QPoly;
use crate::syntax::Budget;
use crate::syntax::scanner::split;
use num_bigint::BigInt;

/// Complex roots are dear, and all complex places give the same answers. So past this degree, or
/// this many bits in a coefficient, each is just called `complex`.
const COMPLEX_NAMES_DEGREE: usize = 100;
const COMPLEX_NAMES_BITS: u64 = 1000;
const COMPLEX: &str = "complex";

const FEWEST_DIGITS: u32 = 3;

/// The real and imaginary parts of some numbers, in units of the last digit.
type Rounded = Vec<BigInt>;

/// Whether a value that rounds to the one could be within a unit of the other.
fn are_close(first: &Rounded, second: &Rounded) -> bool {
    first.iter().zip(second).all(|(first, second)| abs(&(first - second)) < 2.into())
}

fn conjugate(values: &Rounded) -> Rounded {
    values.iter().enumerate().map(|(index, part)| if index % 2 == 1 { -part } else { part.clone() }).collect()
}

fn decimal(scaled: &BigInt, digits: u32) -> String {
    let text = scaled.magnitude().to_string();
    let text = "0".repeat((digits as usize + 1).saturating_sub(text.len())) + &text;
    let (whole, fraction) = text.split_at(text.len() - digits as usize);
    format!("{}{whole}.{fraction}", if *scaled < 0.into() { "-" } else { "" })
}

fn complex_decimal(real: &BigInt, imaginary: &BigInt, digits: u32) -> String {
    match (real.bits(), imaginary.bits()) {
        (_, 0) => decimal(real, digits),
        (0, _) => decimal(imaginary, digits) + "i",
        _ => {
            let sign = if *imaginary < 0.into() { '-' } else { '+' };
            format!("{} {sign} {}i", decimal(real, digits), decimal(&abs(imaginary), digits))
        }
    }
}

impl NumberField {
    /// θ at each real place, or at one embedding of each complex place.
    fn thetas(&self, kind: PlaceKind, bits: u64) -> Result<Vec<Ball>> {
        let real_roots = self.real_roots()?;
        if kind == PlaceKind::Real {
            return real_roots.iter().map(|root| root.ball(bits)).try_vec();
        }
        // Ties make the order of the roots depend on the precision, so it is fixed once.
        let count = (self.degree() - real_roots.len()) / 2;
        let first = self.caches().complex_roots.get(|| with_enough_bits(|bits| self.upper_roots(count, bits)))?;
        let Some(more) = first.first().and_then(|root| bits.checked_sub(root.bits)).filter(|&more| more > 0) else {
            return Ok(first.clone());
        };
        let finer = self.upper_roots(count, bits)?.unwrap_or_default();
        let refine = |root: &Ball| {
            let opposite = Ball { bits, ..root.scale(&(BigInt::from(-1) << more)) };
            finer.iter().find(|finer| finer.add(&opposite).may_be_zero()).cloned()
        };
        first.iter().map(refine).collect::<Option<_>>().ok_or_else(|| Error::internal("a complex root was lost"))
    }

    /// The roots above the real axis, if they are far apart at this precision.
    fn upper_roots(&self, count: usize, bits: u64) -> Result<Option<Vec<Ball>>> {
        let mut roots: Vec<_> =
            self.monic().scaled_complex_roots(bits)?.iter().map(|root| Ball::rounded(root, bits)).collect();
        roots.retain(|root| root.imaginary > 16.into());
        roots.sort_by_key(|root| (root.real.clone(), root.imaginary.clone()));
        let is_apart = |(index, root): (usize, &Ball)| {
            let opposite = Ball { radius: 16.into(), ..root.scale(&(-1).into()) };
            roots[..index].iter().all(|other| !other.add(&opposite).may_be_zero())
        };
        Ok((roots.len() == count && roots.iter().enumerate().all(is_apart)).then_some(roots))
    }

    /// Some elements at each place of a kind, off by less than 0.6 in the last digit.
    fn rounded_values(&self, kind: PlaceKind, values: &[QPoly], digits: u32) -> Result<Vec<Rounded>> {
        let unit = BigInt::from(10).pow(digits);
        with_enough_bits(|bits| {
            let mut places = Vec::new();
            for theta in self.thetas(kind, bits)? {
                let mut parts = Vec::new();
                for value in values {
                    let Ball { real, imaginary, radius, .. } = theta.evaluate(value)?.scale(&unit);
                    if radius.bits() + 4 > theta.bits {
                        return Ok(None);
                    }
                    parts.extend([real, imaginary].map(|part| ((part >> (theta.bits - 1)) + 1) >> 1));
                }
                places.push(parts);
            }
            Ok(Some(places))
        })
    }

    fn has_complex_names(&self) -> bool {
        self.degree() <= COMPLEX_NAMES_DEGREE && self.monic().bits() <= COMPLEX_NAMES_BITS
    }

    /// The name of a real or complex place.
    pub(in crate::number_field) fn embedding_name(&self, kind: PlaceKind, index: usize) -> Result<String> {
        let names = match kind {
            _ if self.degree() == 1 => return Ok("inf".into()),
            PlaceKind::Real => &self.caches().real_names,
            _ if self.has_complex_names() => &self.caches().complex_names,
            _ => return Ok(COMPLEX.into()),
        };
        Ok(names.get(|| self.embedding_names(kind))?[index].clone())
    }

    fn embedding_names(&self, kind: PlaceKind) -> Result<Vec<String>> {
        let (names, values): (Vec<String>, Vec<QPoly>) = self.printed_generators()?.into_iter().unzip();
        let mut digits = FEWEST_DIGITS;
        loop {
            let places = self.rounded_values(kind, &values, digits)?;
            let places: Vec<Rounded> = places.iter().map(|place| conjugate(place).max(place.clone())).collect();
            let is_clear = |(index, place): (usize, &Rounded)| {
                let mirror = conjugate(place);
                place.iter().any(|part| part.bits() > 3)
                    && (kind == PlaceKind::Real || !are_close(place, &mirror))
                    && !places[..index].iter().any(|other| are_close(place, other) || are_close(&mirror, other))
            };
            if places.iter().enumerate().all(is_clear) {
                let value = |(name, parts): (&String, &[BigInt])| {
                    format!("{name} ≈ {}", complex_decimal(&parts[0], &parts[1], digits))
                };
                let name =
                    |place: &Rounded| names.iter().zip(place.chunks(2)).map(value).collect::<Vec<_>>().join(", ");
                return Ok(places.iter().map(name).collect());
            }
            digits += digits / 2;
        }
    }

    /// The real or complex place that the text names, if it is such a name.
    pub(in crate::number_field) fn named_embedding(&self, text: &str) -> Result<Option<Vec<AnyPlace>>> {
        let of_kind = |kind| {
            Ok::<_, Error>(self.infinite_places()?.into_iter().filter(|place| place.kind() == kind).collect::<Vec<_>>())
        };
        if text.trim() == COMPLEX {
            return of_kind(PlaceKind::Complex).map(Some);
        }
        if !text.contains(['≈', '=', '~']) {
            return Ok(None);
        }
        let unreadable = || {
            Error::NotPrime(format!("{} is not the name of a place, such as x ≈ 1.414 or (7, x - 3)", abbreviate(text)))
        };
        let (mut values, mut targets, budget) = (Vec::new(), Vec::new(), Budget::default());
        for part in split(text, &[',']) {
            let (element, number) = part.split_once(['≈', '=', '~']).ok_or_else(unreadable)?;
            values.push(budget.admit(&Elements(self), self.element(element)?.value().clone())?);
            targets.extend(read_complex(number.trim_start_matches(['=', '~'])).ok_or_else(unreadable)?);
        }
        let is_real = targets.iter().skip(1).step_by(2).all(|(imaginary, _)| imaginary.bits() == 0);
        let kind = if is_real { PlaceKind::Real } else { PlaceKind::Complex };
        // Two more digits show whether a value is within one unit of the last that was written.
        let digits = targets.iter().map(|(_, digits)| digits + 2).max().unwrap_or(0);
        let fits = |place: &Rounded| {
            place.iter().zip(&targets).all(|(part, (target, written))| {
                let unit = BigInt::from(10).pow(digits - written);
                abs(&(part - target * &unit)) < unit
            })
        };
        let places = of_kind(kind)?;
        let found = self.rounded_values(kind, &values, digits)?;
        let fitting = places.iter().zip(&found).filter(|(_, place)| fits(place) || fits(&conjugate(place)));
        only_place(fitting.map(|(place, _)| place.clone()).collect(), &places, text).map(Some)
    }
}

/// The two parts of `-0.63 + 1.09i`, each as its digits and the number of them after the point.
fn read_complex(text: &str) -> Option<[(BigInt, u32); 2]> {
    let text = text.replace('−', "-").replace([' ', '*'], "");
    let read = |part: &str| {
        let (whole, fraction) = part.split_once('.').unwrap_or((part, ""));
        let is_plain =
            fraction.bytes().all(|byte| byte.is_ascii_digit()) && part.len() <= crate::limits::INTEGER_BITS as usize;
        Some((format!("{whole}{fraction}").parse::<BigInt>().ok().filter(|_| is_plain)?, fraction.len() as u32))
    };
    let (real, imaginary) = match text.strip_suffix(['i', 'I']) {
        Some(both) => both.split_at(both.rfind(['+', '-']).unwrap_or(0)),
        None => (&*text, ""),
    };
    // A part that is left out is zero to as many digits as the other has.
    let written = read(if real.is_empty() { imaginary } else { real })?.1;
    let part = |part: &str| if part.is_empty() { Some((BigInt::ZERO, written)) } else { read(part) };
    Some([part(real)?, part(imaginary)?])
}
