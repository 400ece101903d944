//! What can be turned into an element or a prime.

use crate::Rational;
use num_bigint::{BigInt, BigUint};
use std::borrow::Cow;

/// Text, a Rust integer, a `BigInt` or a [`Rational`]. Functions take `impl Into<Input>`.
///
/// ```
/// use sumsq::{NumberField, num_bigint::BigInt};
///
/// let field = NumberField::new("x^2 - 2")?;
/// assert_eq!(field.element("x^2")?, field.element(2)?);
/// assert_eq!(field.element(BigInt::from(2))?, field.element(2_u8)?);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Input<'a>(pub(crate) Source<'a>);

#[derive(Debug, Clone)]
pub(crate) enum Source<'a> {
    Text(Cow<'a, str>),
    Number(Rational),
}

macro_rules! inputs {
    ($variant:ident: $($kind:ty),*) => {$(
        impl<'a> From<$kind> for Input<'a> {
            fn from(value: $kind) -> Self {
                Self(Source::$variant(value.into()))
            }
        }
    )*};
}
inputs!(Text: &'a str, &'a String, String);
inputs!(Number: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, BigInt, BigUint, &'a BigInt, Rational, &'a Rational);
