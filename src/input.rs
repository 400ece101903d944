//! What can be turned into an element or a prime.

use crate::Rational;
use std::borrow::Cow;

/// Text, a Rust integer, a `BigInt` or a [`Rational`], or a reference to one. Functions take `impl Into<Input>`.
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

impl<T: Into<Rational>> From<T> for Input<'_> {
    fn from(number: T) -> Self {
        Self(Source::Number(number.into()))
    }
}

macro_rules! from_text {
    ($($kind:ty: $view:expr;)*) => {$(
        impl<'a> From<$kind> for Input<'a> {
            fn from(text: $kind) -> Self {
                Self(Source::Text($view(text)))
            }
        }
    )*};
}
from_text! {
    &'a str: Cow::from;
    &'a String: Cow::from;
    String: Cow::from;
    &&'a str: |text: &&'a str| Cow::from(*text);
}
