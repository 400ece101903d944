//! The values at the real places of the elements z of the codifferent, from their *traces* Tr(z·ωₖ).
//!
//! Every float of the walk comes from here, with a relative error below 2^-51. So no error builds up from face to face,
//! and every sign is exact.

use crate::NumberField;
use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::linear::exact::{DualBasis, Overflow, narrow, wide_dot};
use crate::linear::rows::Rows;
use crate::orders::Order;
use crate::pari::{Int, QPoly, Rat};
use crate::solve::integral::ring::{Ring, reduced};
use num_bigint::BigInt;

/// The values of the dual basis are kept in two words, with so many bits after the point in the first and in both.
const HIGH_BITS: u32 = 56;
const ALL_BITS: u32 = 116;
const LOW_BITS: u32 = ALL_BITS - HIGH_BITS;

pub struct Codifferent {
    field: NumberField,
    /// The order, on a basis ω that is reduced for Tr(t²).
    pub ring: Ring,
    pub discriminant: i64,
    /// For each ωⱼ, the coordinates of its product with one ωₖ after another.
    pub(super) products: Rows<i64>,
    /// Tr(ωₖ).
    pub(super) traces: Vec<i64>,
    dual: Vec<QPoly>,
    /// For each place, the values of the dual basis.
    high: Rows<i64>,
    low: Rows<i64>,
}

fn word(number: &Int) -> Result<i64> {
    Ok(narrow(number.to_i64().ok_or(Overflow)?.into())?)
}

impl Codifferent {
    pub fn of(order: &Order) -> Result<Self> {
        let (field, degree) = (order.field(), order.field().degree());
        let ring = Ring::new(reduced(&order.parts.ring.basis, &field.constant(1)?)?)?;
        let mut products = Rows::zeros(degree, degree * degree);
        for (j, k) in (0..degree).flat_map(|j| (0..=j).map(move |k| (j, k))) {
            let product = words_in(&ring, &ring.basis[j].mul_mod(&ring.basis[k], field.monic())?)?;
            products[j][k * degree..][..degree].copy_from_slice(&product);
            products[k][j * degree..][..degree].copy_from_slice(&product);
        }
        let trace = |matrix: &[i64]| narrow(matrix.iter().step_by(degree + 1).map(|&x| i128::from(x)).sum());
        let traces: Vec<i64> = products.iter().map(trace).collect::<Result<_, _>>()?;
        let gram = Rows::from_entries(degree, products.entries().to_vec()).applied_to(&traces)?;
        let inverse = DualBasis::of(&Rows::from_entries(degree, gram))?;
        let inverse = inverse.ok_or_else(|| Error::internal("a trace form is degenerate"))?;
        let over_volume = Rat::new(&1.into(), &inverse.volume.into())?;
        let dual_vector = |row: &[i64]| Ok(QPoly::combination(&ring.basis, row.to_vec())?.scale(&over_volume)?);
        let dual = inverse.normals.iter().map(dual_vector).try_vec()?;
        let (mut high, mut low) = (Rows::zeros(degree, degree), Rows::zeros(degree, degree));
        for (k, element) in dual.iter().enumerate() {
            for (place, value) in field.wrap(element.clone()).fixed_values(ALL_BITS.into())?.into_iter().enumerate() {
                let upper: BigInt = &value >> LOW_BITS;
                low[place][k] = word(&Int::from(&(value - (&upper << LOW_BITS))))?;
                high[place][k] = word(&Int::from(&upper))?;
            }
        }
        Ok(Self { field: field.clone(), ring, discriminant: inverse.volume, products, traces, dual, high, low })
    }

    pub fn degree(&self) -> usize {
        self.traces.len()
    }

    /// The coordinates of 1.
    pub(super) fn one(&self) -> Result<Vec<i64>> {
        words_in(&self.ring, &QPoly::constant(1)?)
    }

    /// The value at one place of the nonzero element with these traces.
    #[inline]
    pub fn value(&self, traces: &[i64], place: usize) -> Result<f64> {
        let low = wide_dot(traces, &self.low[place]);
        let high = wide_dot(traces, &self.high[place]) + (low >> LOW_BITS);
        let fraction = (low as i64 & ((1 << LOW_BITS) - 1)) as f64 / (1_u64 << LOW_BITS) as f64;
        // Each stored value is right to 2^-115, so the sum is right to 2^-55 times `noise`, in the units of `high`.
        let noise = traces.iter().fold(1, |most, trace| most | trace.unsigned_abs());
        let scaled = match i64::try_from(high) {
            _ if high.unsigned_abs() <= 16 * u128::from(noise) => return self.value_by_intervals(traces, place),
            Ok(high) => high as f64 + fraction,
            Err(_) => high as f64,
        };
        Ok(scaled / (1_u64 << HIGH_BITS) as f64)
    }

    #[cold]
    fn value_by_intervals(&self, traces: &[i64], place: usize) -> Result<f64> {
        Ok(self.field.wrap(QPoly::combination(&self.dual, traces.to_vec())?).real_values()?[place].to_f64(0))
    }

    /// The values at all places, for each row of traces.
    pub fn values(&self, traces: &Rows<i64>) -> Result<Rows<f64>> {
        let mut values = Rows::zeros(traces.len(), self.degree());
        for (values, traces) in values.iter_mut().zip(traces.iter()) {
            for (place, value) in values.iter_mut().enumerate() {
                *value = self.value(traces, place)?;
            }
        }
        Ok(values)
    }

    pub fn is_totally_positive(&self, traces: &[i64]) -> Result<bool> {
        let is_nonzero = traces.iter().any(|&trace| trace != 0);
        (0..self.degree()).try_fold(is_nonzero, |is, place| Ok(is && self.value(traces, place)? > 0.0))
    }
}

fn words_in(ring: &Ring, value: &QPoly) -> Result<Vec<i64>> {
    ring.coordinates(value)?.ok_or_else(|| Error::internal("an order is not a ring"))?.iter().map(word).try_vec()
}

#[test]
fn a_value_keeps_its_digits_however_much_cancels() -> Result<()> {
    let order: Order = "Z[√2]".parse()?;
    let (codifferent, unit) = (Codifferent::of(&order)?, order.field().element("1 + √2")?);
    // The last few are left to the intervals.
    for exponent in 0..40 {
        let power = unit.pow(exponent)?;
        let trace = |b: &QPoly| word(&Int::from((&power * order.field().wrap(b.clone()))?.trace()?.numerator()));
        let traces = codifferent.ring.basis.iter().map(trace).try_vec()?;
        for (place, expected) in power.real_values()?.into_iter().enumerate() {
            assert!((codifferent.value(&traces, place)? / expected.to_f64(0) - 1.0).abs() < 4.0 * f64::EPSILON);
        }
    }
    Ok(())
}
