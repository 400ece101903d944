//! The values of an element at the real places, however much cancels in them.

use super::ball::{Ball, with_enough_bits};
use super::{Element, NumberField};
use crate::cache::Recent;
use crate::error::{Error, Result};
use crate::pari::Int;
use num_bigint::BigInt;
use std::sync::Arc;

/// `mantissa · 2^exponent`, which neither overflows nor underflows. The mantissa is near 1.
#[derive(Clone, Copy)]
pub struct Real {
    mantissa: f64,
    pub exponent: i64,
}

impl Real {
    fn of(ball: &Ball) -> Option<Self> {
        let size = ball.real.bits();
        (size > ball.radius.bits() + 60).then(|| Self {
            mantissa: Int::from(&(&ball.real >> (size - 60))).to_f64() / (1_u64 << 60) as f64,
            exponent: size as i64 - ball.bits as i64,
        })
    }

    /// Divided by the square root of a positive number.
    pub fn over_root_of(self, other: Self) -> Self {
        let root = (other.mantissa * (1 + other.exponent.rem_euclid(2)) as f64).sqrt();
        Self { mantissa: self.mantissa / root, exponent: self.exponent - other.exponent.div_euclid(2) }
    }

    pub fn times(self, factor: f64) -> Self {
        let product = self.mantissa * factor;
        let shift = (product.to_bits() >> 52 & 0x7ff) as i32 - 1022;
        Self { mantissa: product * 2_f64.powi(-shift), exponent: self.exponent + i64::from(shift) }
    }

    pub fn over(self, other: Self) -> Self {
        Self { mantissa: self.mantissa / other.mantissa, exponent: self.exponent - other.exponent }
    }

    /// Not a number, if it is negative.
    pub fn ln(self) -> f64 {
        self.mantissa.ln() + self.exponent as f64 * std::f64::consts::LN_2
    }

    /// Divided by 2^halvings.
    pub fn to_f64(self, halvings: i64) -> f64 {
        self.mantissa * 2_f64.powi((self.exponent - halvings).clamp(-2000, 2000) as i32)
    }
}

/// The real values of θ, by their number of bits.
#[derive(Default)]
struct Roots(Recent<u64, Arc<[Ball]>>);

fn roots(field: &NumberField, bits: u64) -> Result<Arc<[Ball]>> {
    field.attached::<Roots>().0.get(&bits, || field.real_roots()?.iter().map(|root| root.ball(bits)).collect())
}

impl Element {
    /// The values of a nonzero element, each with a relative error below 2^-52.
    pub(crate) fn real_values(&self) -> Result<Vec<Real>> {
        if self.is_zero() {
            return Err(Error::Zero);
        }
        with_enough_bits(|bits| {
            roots(self.field(), bits)?.iter().map(|root| Ok(Real::of(&root.evaluate(self.value())?))).collect()
        })
    }

    /// The values times 2^bits, each with an error below 2.
    pub(crate) fn fixed_values(&self, bits: u64) -> Result<Vec<BigInt>> {
        let fixed = |ball: Ball| {
            let spare = ball.bits.checked_sub(bits).filter(|&spare| ball.radius.bits() <= spare)?;
            Some(ball.real >> spare)
        };
        with_enough_bits(|bits| {
            roots(self.field(), bits)?.iter().map(|root| Ok(fixed(root.evaluate(self.value())?))).collect()
        })
    }
}

#[test]
fn a_tiny_value_keeps_its_digits() -> Result<()> {
    let values = NumberField::new("x^2 - 2")?.element("(1 + x)^3001")?.real_values()?;
    let product = values[0].to_f64(-values[1].exponent) * values[1].to_f64(values[1].exponent);
    assert!(values[1].exponent == 3816 && (product + 1.0).abs() < 1e-15, "{product}");
    Ok(())
}
