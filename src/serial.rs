//! Fields, places, orders and results as JSON and as text. Where the protocol has a spelling, it is used.

use crate::error::{Error, Result, abbreviate};
use crate::{
    AnyPlace, ClassGroup, Completion, FunctionField, Indecomposables, IntegralDecomposition, IntegralLength,
    IntegralSolutions, Length, NormSurvey, NumberField, Order, Place, Proof, RealPlace, Sign, Survey, Universality,
    function_field,
};
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

macro_rules! serialize_by_name {
    ($($kind:ty),*) => {$(
        /// As its text. That has to be computed, so past a deadline it may be an error.
        impl Serialize for $kind {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(&self.name().map_err(ser::Error::custom)?)
            }
        }
    )*};
}
serialize_by_name!(AnyPlace, Place, Completion, RealPlace, function_field::Place);

/// As its text.
impl Serialize for NumberField {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// From its text. The route and the other settings are not kept.
///
/// ```
/// let field = sumsq::NumberField::new("t^2 = 2")?;
/// assert_eq!(serde_json::to_string(&field)?, r#""t^2 - 2""#);
/// assert_eq!(serde_json::from_str::<sumsq::NumberField>(r#""t^2 - 2""#)?, field);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<'de> Deserialize<'de> for NumberField {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Description {
    q: String,
    modulus: Option<String>,
    field: Option<String>,
    variable: String,
}

impl Description {
    fn build(&self) -> Result<FunctionField> {
        let mut builder = FunctionField::builder(&self.q).variable_from(&self.variable);
        if let Some(modulus) = &self.modulus {
            builder = builder.modulus(modulus);
        }
        if let Some(equation) = &self.field {
            builder = builder.equation(equation);
        }
        let field = builder.build()?;
        if field.notation().base_name() == self.variable {
            return Ok(field);
        }
        Err(Error::InvalidField(format!(
            "the base variable would be {}, not {}: call the generator y",
            abbreviate(field.notation().base_name()),
            abbreviate(&self.variable)
        )))
    }
}

/// With the protocol's keys `q`, `modulus` and `field`, and the name of the base `variable`.
///
/// ```
/// let field = sumsq::FunctionField::builder(9).modulus("g^2 + 1").equation("y^2 = t + g").build()?;
/// let copy: sumsq::FunctionField = serde_json::from_str(&serde_json::to_string(&field)?)?;
/// assert_eq!(copy.element("g*t/y")?, field.element("g*t/y")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl Serialize for FunctionField {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let notation = self.notation();
        let field = notation.generator_name().map(|_| self.equation());
        Description {
            q: self.q().to_string(),
            modulus: notation.print_modulus(),
            field,
            variable: notation.base_name().into(),
        }
        .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for FunctionField {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Description::deserialize(deserializer)?.build().map_err(de::Error::custom)
    }
}

/// Reads `1`, `2`, `3`, `4` or `inf`.
///
/// ```
/// assert_eq!("inf".parse(), Ok(sumsq::Length::Infinite));
/// ```
impl FromStr for Length {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let finite = text.parse().ok().and_then(Self::from_count);
        finite
            .or((text == "inf").then_some(Self::Infinite))
            .ok_or_else(|| Error::InvalidArgument("a length is 1, 2, 3, 4 or inf".into()))
    }
}

/// Reads a positive number or `inf`.
impl FromStr for IntegralLength {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let finite = text.parse().ok().filter(|&count| count > 0).map(Self::Finite);
        finite
            .or((text == "inf").then_some(Self::Infinite))
            .ok_or_else(|| Error::InvalidArgument("a length in an order is a positive integer or inf".into()))
    }
}

impl<'de> Deserialize<'de> for IntegralLength {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = serde_json::Value::deserialize(deserializer)?;
        if value == "inf" { Ok(Self::Infinite) } else { value.to_string().parse().map_err(de::Error::custom) }
    }
}

/// Reads `1` or `-1`.
///
/// ```
/// assert_eq!("-1".parse(), Ok(sumsq::Sign::Minus));
/// assert_eq!(serde_json::from_str::<sumsq::Sign>(&serde_json::to_string(&sumsq::Sign::Minus)?)?, sumsq::Sign::Minus);
/// # Ok::<(), serde_json::Error>(())
/// ```
impl FromStr for Sign {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        text.parse::<i8>().unwrap_or(0).try_into()
    }
}

/// As the number 1 or -1.
impl Serialize for Sign {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_i32((*self).into())
    }
}

impl<'de> Deserialize<'de> for Sign {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        i32::deserialize(deserializer)?.try_into().map_err(de::Error::custom)
    }
}

/// As its JSON, which `parse` reads back.
impl fmt::Display for Proof {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.to_json())
    }
}

impl Hash for Proof {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.to_json().hash(state);
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct OrderInField {
    field: NumberField,
    order: String,
}

/// With the protocol's keys `field` and `order`.
///
/// ```
/// let order = sumsq::Order::parse(&"x^2 - 5".parse()?, "Z[x]")?;
/// assert_eq!(serde_json::to_string(&order)?, r#"{"field":"x^2 - 5","order":"Z[x]"}"#);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl Serialize for Order {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let order = self.generators().map_or_else(|| "maximal".into(), |_| self.to_string());
        OrderInField { field: self.field().clone(), order }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Order {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let OrderInField { field, order } = OrderInField::deserialize(deserializer)?;
        Self::parse(&field, &order).map_err(de::Error::custom)
    }
}

macro_rules! serialize_with_keys {
    ($($(#[$doc:meta])* $kind:ty: |$it:ident| { $($key:ident: $value:expr),* $(,)? })*) => {$(
        $(#[$doc])*
        #[doc = concat!("Its keys are:", $("\n- `", stringify!($key), "`"),*)]
        impl Serialize for $kind {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $it = self;
                let mut keys = serializer.serialize_struct(stringify!($kind), [$(stringify!($key)),*].len())?;
                $(keys.serialize_field(stringify!($key), &$value)?;)*
                keys.end()
            }
        }
    )*};
}
serialize_with_keys! {
    /// Its numbers are strings, as a [`Rational`](crate::Rational) is.
    ClassGroup: |group| {
        order: group.order.to_string(),
        invariants: group.invariants.iter().map(ToString::to_string).collect::<Vec<_>>(),
    }
    IntegralDecomposition: |found| { length: found.length, terms: found.terms, reason: found.reason }
    IntegralSolutions: |found| {
        vector: found.vector.as_ref().ok(),
        obstacle: found.vector.as_ref().err(),
        count: found.count,
    }
    /// A summary, without the table.
    Survey: |survey| {
        order: survey.order(),
        trace: survey.trace(),
        counts: survey.counts(),
        pythagoras_at_least: survey.pythagoras_at_least(),
        pythagoras_number: survey.pythagoras_number(),
        element: survey.element(),
    }
    /// A summary, without the classes themselves.
    NormSurvey: |survey| {
        order: survey.order(),
        norm: survey.norm(),
        classes: survey.class_count(),
        counts: survey.counts(),
        exceptions: survey.exception_count(),
        pythagoras_at_least: survey.pythagoras_at_least(),
        pythagoras_number: survey.pythagoras_number(),
        element: survey.element(),
    }
    /// It fails where [`elements`](Indecomposables::elements) does.
    Indecomposables: |found| {
        order: found.order(),
        count: found.count(),
        faces: found.face_count(),
        units: found.units(),
        norms: found.norms(),
        elements: found.elements().map_err(ser::Error::custom)?,
    }
    /// A summary, without the list of what is missed.
    Universality: |found| {
        norm: found.norm(),
        classes: found.class_count(),
        missed: found.missed_count(),
        universal: found.is_universal(),
        theorem: found.theorem(),
        truant: found.truant(),
        counterexample: found.counterexample(),
    }
}
