//! An order as people write it.

use super::Order;
use super::order::NAME_OF_MAXIMAL;
use crate::error::{Error, Result, abbreviate};
use crate::gather::TryVec;
use crate::syntax::scanner::after;
use crate::syntax::statement::bare;
use crate::syntax::{Assumptions, Budget, Noted, cells};
use crate::{GlobalField, NumberField, Rational};
use std::str::FromStr;

/// Longest first, where one starts another.
const NAMES_OF_Z: [&str; 5] = ["ZZ", "Z", "ℤ", "\\mathbb{Z}", "\\mathbbZ"];

/// Its generators are not parsed yet.
#[doc(hidden)]
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum WrittenOrder {
    Maximal,
    Generators(Vec<String>),
}

#[doc(hidden)]
impl WrittenOrder {
    /// Reads `maximal`, `Z[a, b]` or `Z`.
    pub fn read(text: &str) -> Result<Self> {
        let text = text.trim();
        let adjoined = NAMES_OF_Z.iter().find_map(|integers| after(bare(text), integers));
        match adjoined.map(|rest| (rest, rest.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')))) {
            Some(("", _)) => Ok(Self::Generators(Vec::new())),
            Some((_, Some(list))) => {
                Ok(Self::Generators(cells::values(list, ',').into_iter().map(Into::into).collect()))
            }
            _ if text.eq_ignore_ascii_case("maximal") => Ok(Self::Maximal),
            _ => Err(Error::InvalidArgument(format!(
                "\"{}\" names no order: write maximal, or generators as in Z[sqrt(5)]; \
                 for a root of a polynomial, give that polynomial as the field, and Z[x] as the order",
                abbreviate(text)
            ))),
        }
    }

    /// The field that its generators name, unless that is Q.
    pub fn implied_field(&self) -> Option<String> {
        let Self::Generators(generators) = self else { return None };
        let irrational: Vec<&str> =
            generators.iter().map(String::as_str).filter(|text| text.parse::<Rational>().is_err()).collect();
        (!irrational.is_empty()).then(|| format!("Q({})", irrational.join(", ")))
    }

    /// Notes what is assumed in its generators. Their faults are left to [`in_field`](Self::in_field).
    pub(crate) fn judge(&self, field: &NumberField, assumptions: &Assumptions) {
        let Self::Generators(generators) = self else { return };
        for generator in generators {
            let own = Assumptions::default();
            own.extend(field.read_element(generator).into_iter().flat_map(|read| read.assumptions));
            own.judge_item(generator, "generators");
            assumptions.extend(own.to_vec());
        }
    }

    pub fn in_field(&self, field: &NumberField) -> Result<Order> {
        let Self::Generators(generators) = self else { return Order::maximal(field) };
        let budget = Budget::default();
        let read = |text: &String| {
            let generator = field.element(text)?;
            budget.spend(generator.value().bits().max(64) * field.degree() as u64).map(|()| generator)
        };
        Order::generated_by(field, &generators.iter().map(read).try_vec()?)
    }
}

/// Reads generators that are radicals, as in `Z[√2, √3]` or `Z[(1 + sqrt(13))/2]`. The field is the one that they generate.
impl FromStr for Order {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        Self::read(text).map(|read| read.value)
    }
}

impl Order {
    /// As [`from_str`](Self::from_str), with what was assumed in reading the text.
    ///
    /// ```
    /// let read = sumsq::Order::read("Z[√2 √3]")?;
    /// assert_eq!((read.value.field().degree(), read.assumptions[0].kind()), (2, sumsq::AssumptionKind::Space));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn read(text: &str) -> Result<Noted<Self>> {
        let written = WrittenOrder::read(text)?;
        if written == WrittenOrder::Maximal {
            return Err(Error::InvalidArgument("a ring of integers needs its field: use Order::maximal".into()));
        }
        let field = written.implied_field().map_or_else(NumberField::rationals, |field| NumberField::new(&field))?;
        Self::read_in(&field, text)
    }

    /// Reads an order of a given field: generators as in `Z[x]`, `maximal`, or anything that an order prints.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for other text; else as [`NumberField::element`], [`maximal`](Self::maximal) and
    /// [`generated_by`](Self::generated_by).
    ///
    /// ```
    /// let field = sumsq::NumberField::new("x^3 - 3*x + 1")?;
    /// assert_eq!(sumsq::Order::parse(&field, "Z[x]")?, sumsq::Order::parse(&field, "maximal")?);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn parse(field: &NumberField, text: &str) -> Result<Self> {
        Self::read_in(field, text).map(|read| read.value)
    }

    /// As [`parse`](Self::parse), with what was assumed in reading the text.
    pub fn read_in(field: &NumberField, text: &str) -> Result<Noted<Self>> {
        let written = if text.trim() == NAME_OF_MAXIMAL { WrittenOrder::Maximal } else { WrittenOrder::read(text)? };
        Noted::by(|assumptions| written.in_field(field).inspect(|_| written.judge(field, assumptions)))
    }
}
