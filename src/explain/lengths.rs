//! Reasons in words, and tables of local lengths.

use crate::certificate::check::number_field::proven_prime;
use crate::certificate::find;
use crate::certificate::format::statement::Witness;
use crate::error::{Error, Result, abbreviate};
use crate::field::sealed::Structure;
use crate::gather::TryVec;
use crate::pari::Prime;
use crate::{
    AnyPlace, Element, FieldPlace, FunctionField, GlobalField, Length, NumberField, PlaceKind, function_field,
};
use serde::Serialize;

/// A length, the reason that it is not smaller, and the places that bear on it.
///
/// ```
/// let explanation = sumsq::NumberField::new("x^2 - 2")?.element(7)?.explain()?;
/// assert!(explanation.reason.starts_with("The Hilbert symbol (-1, 7) is -1 at the place (7, x + 3)"));
/// assert_eq!(explanation.places.iter().map(|place| place.length).max(), Some(explanation.length));
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize)]
#[non_exhaustive]
pub struct Explanation {
    /// The element's length.
    pub length: Length,
    /// The reason, for a person. It names one of `places`, unless the norm would not factor.
    pub reason: String,
    /// In a number field: the real places, those over 2, and the zeros and poles over primes that
    /// are easy to find. In a function field: all zeros and poles. In both, the place of the reason.
    pub places: Vec<LocalLength>,
}

/// The length of an element at one place.
///
/// ```
/// let field = sumsq::NumberField::rationals()?;
/// let places = field.element(7)?.explain()?.places;
/// assert!(places.iter().any(|row| row.length == sumsq::Length::Four));
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize)]
#[non_exhaustive]
pub struct LocalLength {
    /// The place's name, which `places_over` reads.
    pub place: String,
    /// What kind of place it is.
    pub kind: PlaceKind,
    /// The prime below it, or `inf`.
    pub prime: String,
    /// The ramification index.
    pub e: usize,
    /// The residue degree.
    pub f: usize,
    /// The element's valuation, at a finite place.
    pub valuation: Option<i64>,
    /// Its length in the completion.
    pub length: Length,
}

/// The reasons for a field's invariants, for a person.
///
/// ```
/// let field = sumsq::NumberField::rationals()?;
/// let sumsq::FieldExplanation { level, .. } = field.explain()?;
/// assert!(level.contains("negative"));
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize)]
#[non_exhaustive]
pub struct FieldExplanation {
    /// Why the level is what it is.
    pub level: String,
    /// Why the Pythagoras number is what it is.
    pub pythagoras_number: String,
}

/// Reasons call a longer element "the element".
const LONGEST_SUBJECT: usize = 80;

fn row<P: FieldPlace>(place: &P, a: &<P::Field as GlobalField>::Element) -> Result<LocalLength> {
    let has_valuation = matches!(place.kind(), PlaceKind::Dyadic | PlaceKind::Odd);
    Ok(LocalLength {
        place: P::Field::name_of(place)?,
        kind: place.kind(),
        prime: place.prime()?.map_or_else(|| "inf".into(), |prime| prime.to_string()),
        e: place.ramification_index(),
        f: place.residue_degree(),
        valuation: has_valuation.then(|| place.valuation(a)).transpose()?,
        length: place.length(a)?,
    })
}

fn subject(a: &impl ToString) -> String {
    Some(a.to_string()).filter(|text| text.len() <= LONGEST_SUBJECT).unwrap_or_else(|| "the element".into())
}

/// The first row that needs as many squares as the field does, in words. `most` says why three suffice.
fn reason(a: &impl ToString, length: Length, rows: &[LocalLength], most: &str) -> Option<String> {
    let a = subject(a);
    let start = a.replace("the element", "The element");
    if length == Length::One {
        return Some(format!("{start} is a square, and not zero."));
    }
    let place = &rows.iter().find(|row| row.length == length)?.place;
    Some(match length {
        Length::Two => {
            format!("{start} is not a square at the place {place}, and no place needs more than two squares.")
        }
        Length::Three => {
            format!("The Hilbert symbol (-1, {a}) is -1 at the place {place}, so two squares are too few. {most}")
        }
        Length::Four => format!(
            "{start} is minus a square at the place {place}. The local degree e·f is odd, so -1 needs four squares there."
        ),
        _ => format!("{start} is negative at the place {place}, so it is not a sum of squares."),
    })
}

impl Element {
    /// Its length, with the reason. This needs no decomposition.
    ///
    /// # Errors
    /// As [`length`](Self::length).
    ///
    /// ```
    /// let field = sumsq::NumberField::new("x^2 - 2")?;
    /// let why = field.element("3 + x")?.explain()?;
    /// assert_eq!(why.length, sumsq::Length::Three);
    /// println!("{}", why.reason);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn explain(&self) -> Result<Explanation> {
        let length = self.length()?;
        let explain = || {
            const MOST: &str = "No place needs four.";
            let mut places = self.local_lengths(None)?;
            if let Some(reason) = reason(self, length, &places, MOST) {
                return Ok(Explanation { length, reason, places });
            }
            let reason = match find::number_field::find(self, length)? {
                Witness::NormDivisor { divisor } => Some(format!(
                    "The norm of {0} has the divisor {1}, which is 3 modulo 4, to an odd power. So the Hilbert symbol (-1, {0}) is -1 at a place over one of its primes, and two squares are too few. {MOST}",
                    subject(self),
                    abbreviate(&divisor)
                )),
                Witness::NonSquare { prime, .. } | Witness::LocalNorm { prime, .. } => {
                    places = self.local_lengths(Some(proven_prime(&prime)?))?;
                    reason(self, length, &places, MOST)
                }
                _ => None,
            };
            Ok(Explanation { length, reason: reason.ok_or_else(|| Error::internal("a length has no reason"))?, places })
        };
        explain().map_err(|error: Error| error.with_bounds(length, length))
    }

    fn local_lengths(&self, witness_prime: Option<Prime>) -> Result<Vec<LocalLength>> {
        let mut places: Vec<AnyPlace> = self.field().real_places()?.into_iter().map(Into::into).collect();
        let shown_whole: Vec<Prime> = witness_prime.into_iter().chain([Prime::two()]).collect();
        let mut primes = shown_whole.clone();
        for number in self.support()?.iter().filter(|number| number.bits() > 1) {
            let found = if number.bits() <= 100 {
                number.abs()?.factor()?
            } else {
                number.abs()?.factor_up_to(1 << 16)?.primes
            };
            primes.extend(found.into_iter().map(|(prime, _)| prime));
        }
        primes.sort();
        primes.dedup();
        for prime in &primes {
            for place in self.field().completions_at(prime)? {
                places.extend((shown_whole.contains(prime) || place.valuation(self)? != 0).then(|| place.into()));
            }
        }
        places.iter().map(|place| row(place, self)).try_vec()
    }
}

impl function_field::Element {
    /// Its length, with the reason. This needs no decomposition.
    ///
    /// # Errors
    /// As [`length`](Self::length).
    ///
    /// ```
    /// let field = sumsq::FunctionField::rational(3)?;
    /// let why = field.element("x")?.explain()?;
    /// assert_eq!(why.length, sumsq::Length::Three);
    /// println!("{}", why.reason);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn explain(&self) -> Result<Explanation> {
        let length = self.length()?;
        let explain = || {
            let mut places = self.divisor()?.iter().map(|(place, _)| row(place, self)).try_vec()?;
            if length == Length::Two && places.iter().all(|row| row.length != length) {
                for (place, _) in find::function_field::non_square(self)?.1.divisor()? {
                    if !place.is_square(self)? {
                        places.push(row(&place, self)?);
                        break;
                    }
                }
            }
            let reason = reason(self, length, &places, "Three always suffice.");
            Ok(Explanation { length, reason: reason.ok_or_else(|| Error::internal("a length has no reason"))?, places })
        };
        explain().map_err(|error: Error| error.with_bounds(length, length))
    }
}

const LEVEL_ONE_GIVES_TWO: &str =
    "-1 is a square, so every element is a sum of two squares, and not every one is a square.";

impl NumberField {
    /// The name of a place over a prime at which an element has this length.
    fn place_with_length(&self, prime: &Prime, a: &Element, length: Length) -> Result<String> {
        for place in self.completions_at(prime)? {
            if place.length(a)? == length {
                return place.name();
            }
        }
        Err(Error::internal("an invariant has no reason"))
    }

    /// The reasons for the level and the Pythagoras number.
    ///
    /// ```
    /// let reasons = sumsq::NumberField::new("x^2 + 1")?.explain()?;
    /// assert_eq!(reasons.level, "-1 is the square of x.");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn explain(&self) -> Result<FieldExplanation> {
        let minus_one = self.element(-1)?;
        let odd_place = self.completions_at(&Prime::two())?.into_iter().find(|place| place.local().degree() % 2 == 1);
        let odd_place = odd_place.map(|place| place.name()).transpose()?;
        let level = match (self.level()?, &odd_place) {
            (Length::Infinite, _) => match self.real_places()?.first().filter(|_| self.degree() > 1) {
                Some(place) => format!("-1 is negative at the real place {}.", abbreviate(&place.to_string())),
                None => "-1 is negative.".into(),
            },
            (Length::One, _) => {
                let root = minus_one.nth_root(2)?.ok_or_else(|| Error::internal("-1 has no square root at level 1"))?;
                format!("-1 is the square of {}.", abbreviate(&root.to_string()))
            }
            (_, Some(place)) => {
                format!("There is no real place, and -1 needs four squares at the place {place}, whose degree is odd.")
            }
            _ => {
                let prime = find::number_field::non_square_place(&minus_one)?.0;
                let prime = Prime::from(prime);
                format!(
                    "There is no real place and every place over 2 has even degree, but -1 is not a square at the place over {prime} named {}.",
                    self.place_with_length(&prime, &minus_one, Length::Two)?
                )
            }
        };
        let pythagoras_number = match (self.pythagoras_number()?, odd_place) {
            (Length::Two, _) => LEVEL_ONE_GIVES_TWO.into(),
            (_, Some(place)) => {
                format!("7 needs four squares at the place {place}, whose degree is odd; four always suffice.")
            }
            _ => {
                let prime = self.pythagoras_element()?;
                format!(
                    "Every place over 2 has even degree, so three squares suffice; {prime} needs three at the place {}.",
                    self.place_with_length(&proven_prime(&prime.to_string())?, &prime, Length::Three)?
                )
            }
        };
        Ok(FieldExplanation { level, pythagoras_number })
    }
}

impl FunctionField {
    /// The reasons for the level and the Pythagoras number.
    ///
    /// ```
    /// let field = sumsq::FunctionField::rational(3)?;
    /// println!("{}", field.explain()?.pythagoras_number);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn explain(&self) -> Result<FieldExplanation> {
        let size = abbreviate(&self.constant_field_size().to_string());
        Ok(match self.level()? {
            Length::One => FieldExplanation {
                level: format!("The constant field has {size} elements, which is 1 modulo 4, so -1 is a square."),
                pythagoras_number: LEVEL_ONE_GIVES_TWO.into(),
            },
            _ => FieldExplanation {
                level: format!(
                    "The constant field has {size} elements, which is 3 modulo 4, so -1 is a sum of two squares but not a square."
                ),
                pythagoras_number: format!(
                    "-1 is a sum of two squares, so three always suffice; {} needs three, as it has odd valuation at a place of odd degree.",
                    self.pythagoras_element()?
                ),
            },
        })
    }
}
