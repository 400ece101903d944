//! Reasons in words, and tables of local lengths.

use super::{Witness, find_function, find_number};
use crate::error::{Error, Result, abbreviate};
use crate::pari::Int;
use crate::{Element, FunctionField, Length, NumberField, function_field};
use serde::Serialize;

/// A length, the reason that it is not smaller, and the places that bear on it.
///
/// ```
/// let explanation = sumsq::NumberField::new("x^2 - 2")?.element(7)?.explain()?;
/// assert!(explanation.reason.starts_with("(-1, a) = -1 at a place over 7"));
/// assert_eq!(explanation.places.iter().map(|place| place.length).max(), Some(explanation.length));
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Explanation {
    /// The element's length.
    pub length: Length,
    /// The reason, for a person.
    pub reason: String,
    /// In a number field: the real places, those over 2, those over the witness' prime, and the
    /// zeros and poles over primes that are easy to find. In a function field: all zeros and poles.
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
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct LocalLength {
    /// The place, for a person.
    pub place: String,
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
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct FieldExplanation {
    /// Why the level is what it is.
    pub level: String,
    /// Why the Pythagoras number is what it is.
    pub pythagoras_number: String,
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
            let finding = find_number::find(self, length)?;
            Ok(Explanation { length, places: self.local_lengths(&finding.witness)?, reason: finding.reason })
        };
        explain().map_err(|error: Error| error.with_bounds(length, length))
    }

    fn local_lengths(&self, witness: &Witness) -> Result<Vec<LocalLength>> {
        let mut rows = Vec::new();
        for place in self.field().real_places()? {
            rows.push(LocalLength {
                place: abbreviate(&place.to_string()),
                e: 1,
                f: 1,
                valuation: None,
                length: place.length(self)?,
            });
        }
        let mut shown_whole = vec![Int::from(2)];
        if let Witness::NonSquare { prime, .. } | Witness::LocalNorm { prime, .. } = witness {
            shown_whole.push(super::check_number::integer(prime)?);
        }
        let mut primes = shown_whole.clone();
        for number in self.support()?.iter().filter(|number| number.bits() > 1) {
            let found =
                if number.bits() <= 100 { number.abs()?.factor()? } else { number.abs()?.factor_up_to(1 << 16)?.0 };
            primes.extend(found.into_iter().map(|(prime, _)| prime));
        }
        primes.sort();
        primes.dedup();
        for prime in &primes {
            for (index, place) in self.field().completions_at(prime)?.iter().enumerate() {
                let (e, f, valuation) = (place.ramification_index(), place.residue_degree(), place.valuation(self)?);
                if valuation != 0 || shown_whole.contains(prime) {
                    rows.push(LocalLength {
                        place: format!("place {} over {prime}", index + 1),
                        e,
                        f,
                        valuation: Some(valuation),
                        length: place.length(self)?,
                    });
                }
            }
        }
        Ok(rows)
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
        let row = |(place, valuation): (function_field::Place, i64)| {
            let (e, f) = (place.ramification_index(), place.residue_degree());
            Ok(LocalLength {
                place: abbreviate(&place.to_string()),
                e,
                f,
                valuation: Some(valuation),
                length: place.length(self)?,
            })
        };
        let explain = || {
            Ok(Explanation {
                length,
                reason: find_function::find(self, length)?.reason,
                places: self.divisor()?.into_iter().map(row).collect::<Result<_>>()?,
            })
        };
        explain().map_err(|error: Error| error.with_bounds(length, length))
    }
}

const LEVEL_ONE_GIVES_TWO: &str =
    "-1 is a square, so every element is a sum of two squares, and not every one is a square.";

impl NumberField {
    /// The reasons for the level and the Pythagoras number.
    ///
    /// ```
    /// let reasons = sumsq::NumberField::new("x^2 + 1")?.explain()?;
    /// assert_eq!(reasons.level, "-1 is the square of x.");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn explain(&self) -> Result<FieldExplanation> {
        let minus_one = self.element(-1)?;
        let odd_place = self.completions_at(&2.into())?.into_iter().find(|place| place.local().degree() % 2 == 1);
        let level = match (self.level()?, &odd_place) {
            (Length::Infinite, _) => match (self.variable(), self.real_places()?.first()) {
                (Some(_), Some(place)) => {
                    format!("-1 is negative at the real place where {}.", abbreviate(&place.to_string()))
                }
                _ => "-1 is negative.".into(),
            },
            (Length::One, _) => {
                let root = minus_one.nth_root(2)?.ok_or_else(|| Error::internal("-1 has no square root at level 1"))?;
                format!("-1 is the square of {}.", abbreviate(&root.to_string()))
            }
            (_, Some(place)) => {
                format!("There is no real place, and -1 needs four squares at {place}, whose degree is odd.")
            }
            _ => format!(
                "There is no real place and every place over 2 has even degree, but -1 is not a square {}.",
                find_number::describe_root(&minus_one, find_number::non_square_place(&minus_one)?)
            ),
        };
        let pythagoras_number = match (self.pythagoras_number()?, odd_place) {
            (Length::Two, _) => LEVEL_ONE_GIVES_TWO.into(),
            (_, Some(place)) => format!("7 needs four squares at {place}, whose degree is odd; four always suffice."),
            _ => format!(
                "Every place over 2 has even degree, so three squares suffice; {0} needs three at a place of odd degree over {0}.",
                self.pythagoras_element()?
            ),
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
