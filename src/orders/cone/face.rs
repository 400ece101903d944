//! One face of the sail, and the way to its neighbours.

use super::codifferent::Codifferent;
use super::frame::{Frame, Reduced, Scaled};
use crate::error::{Error, Result};
use crate::linear::exact::{self, DualBasis, Overflow, make_primitive, narrow, sum_of_multiples, times};
use crate::linear::rows::Rows;
use crate::linear::short_vectors::{Body, ERROR, Step};
use crate::orders::allowance::Allowance;

/// How often the gap to the edge of the cone may be halved while the floats still measure it.
const MAX_HALVINGS: i32 = 44;

pub struct Face {
    pub frame: Frame,
    pub scaled: Scaled,
    /// The linear form Tr(δ·x).
    normal: Vec<i64>,
    pub level: i64,
    /// All the elements of the order on it, the outermost first, and the values of their products with δ.
    pub points: Rows<i64>,
    pub values: Rows<f64>,
    /// The logarithms of the values of δ. Their errors do add up along the walk.
    pub logarithms: Vec<f64>,
    /// The coordinates of its basis, on that of the face which it was reached from.
    pub(super) change: Rows<i64>,
}

/// The lattice in which the simplex Tr(δ·x) ≤ level is the standard one.
fn in_simplex(values: &Rows<f64>, level: i64) -> Rows<f64> {
    let (degree, scale) = (values.width(), 1.0 / level as f64);
    let mut basis = Rows::zeros(degree, degree + 1);
    for (vector, values) in basis.iter_mut().zip(values.iter()) {
        vector.iter_mut().zip(values).for_each(|(entry, value)| *entry = value * scale);
        vector[degree] = -vector.iter().sum::<f64>();
    }
    basis
}

impl Face {
    /// A face through 1, with the coordinates of its basis on ω. No other totally positive integer has so small a
    /// trace as 1. So that hyperplane touches the sail there, and is tilted until it lies flat.
    pub fn first(codifferent: &Codifferent, allowance: &Allowance) -> Result<Self> {
        let (degree, frame, normal) = (codifferent.degree(), Frame::standard(codifferent), codifferent.traces.clone());
        let mut face = Self {
            scaled: frame.scaled(codifferent, &normal)?,
            frame,
            normal,
            level: degree as i64,
            points: Rows::from_entries(degree, codifferent.one()?),
            values: Rows::from_entries(degree, vec![1.0; degree]),
            logarithms: vec![0.0; degree],
            change: Rows::identity(degree),
        };
        loop {
            let (mut dual, taken) = DualBasis::spanning(degree, face.points.iter())?;
            let Some(free) = taken.iter().position(Option::is_none) else { return Ok(face) };
            make_primitive(&mut dual.normals[free]);
            let next = face.neighbour(codifferent, &dual.normals[free], allowance)?;
            face = Self { change: next.change.mul(&face.change)?, ..next };
        }
    }

    /// The values of the η with which a linear form is Tr(η·δ·x).
    fn slopes(&self, codifferent: &Codifferent, form: &[i64]) -> Result<Vec<f64>> {
        let traces = self.frame.multiples(&self.points[0])?.applied_to(form)?;
        self.values[0].iter().enumerate().map(|(place, own)| Ok(codifferent.value(&traces, place)? / own)).collect()
    }

    /// The face beyond the ridge that has this inward normal.
    ///
    /// Adding t times that normal to the face's turns the hyperplane about the ridge. Up to some greatest t it cuts
    /// off a simplex. Ever larger ones are searched, and the first that holds a point holds the whole neighbour.
    pub fn neighbour(&self, codifferent: &Codifferent, ridge: &[i64], allowance: &Allowance) -> Result<Self> {
        let greatest = -1.0 / self.slopes(codifferent, ridge)?.into_iter().fold(0.0, f64::min);
        for halvings in 1..=MAX_HALVINGS {
            // The simplest t keeps the numbers as small as the neighbour's own.
            let short_of_edge = |gap: f64| greatest * (1.0 - gap * 0.5_f64.powi(halvings));
            let (numerator, denominator) = exact::simplest_between(short_of_edge(1.25), short_of_edge(0.75))?;
            let tilted = sum_of_multiples((denominator, &self.normal), (numerator, ridge))?;
            let level = narrow(times(denominator, self.level))?;
            let met = self.first_met(codifferent, ridge, (&tilted, level), allowance)?;
            if !met.is_empty() {
                return self.through(codifferent, ridge, met);
            }
        }
        Err(Overflow.into())
    }

    /// Of the totally positive elements under a tilted hyperplane, those that the turning one meets first.
    fn first_met(
        &self,
        codifferent: &Codifferent,
        ridge: &[i64],
        (tilted, level): (&[i64], i64),
        allowance: &Allowance,
    ) -> Result<Rows<i64>> {
        let scaled = self.frame.scaled(codifferent, tilted)?;
        let Reduced { change, lattice } = scaled.reduced(codifferent, &|values| in_simplex(values, level))?;
        let [ridge, tilted, normal] = [ridge, tilted, &self.normal].map(|form| change.applied_to(form));
        let (ridge, tilted, normal) = (ridge?, tilted?, normal?);
        // A point is met when t is its height above this face over its distance beyond the ridge.
        let (mut met, mut least, mut steps) = (Rows::new(ridge.len()), (1, 0), 0_u32);
        lattice.visit(Body::Simplex, &mut |step| {
            steps = steps.wrapping_add(1);
            if steps % 4096 == 0 {
                allowance.check(4 * met.bytes())?;
            }
            let Step::Point { coordinates, position } = step else { return Ok(()) };
            let distance = -exact::dot(&ridge, coordinates)?;
            if distance <= 0 || exact::dot(&tilted, coordinates)? > level {
                return Ok(());
            }
            let height = exact::dot(&normal, coordinates)? - self.level;
            let order = times(height, least.1).cmp(&times(least.0, distance));
            if order.is_gt() {
                return Ok(());
            }
            let point = change.combination(coordinates)?;
            if position[..point.len()].iter().all(|&x| x > ERROR) || scaled.is_totally_positive(codifferent, &point)? {
                if height <= 0 {
                    return Err(Error::internal("a face of the sail has lost a point"));
                }
                if order.is_lt() {
                    met.clear();
                    least = (height, distance);
                }
                met.push(&point);
            }
            Ok(())
        })?;
        Ok(met)
    }

    /// The face that consists of a ridge and these further points.
    fn through(&self, codifferent: &Codifferent, ridge: &[i64], mut points: Rows<i64>) -> Result<Self> {
        let (height, distance) = (exact::dot(&self.normal, &points[0])? - self.level, -exact::dot(ridge, &points[0])?);
        let mut normal = sum_of_multiples((distance, &self.normal), (height, ridge))?;
        make_primitive(&mut normal);
        let level = exact::dot(&normal, &points[0])?;
        self.points.iter().filter(|point| exact::wide_dot(ridge, point) == 0).for_each(|point| points.push(point));
        let scaled = self.frame.scaled(codifferent, &normal)?;
        let change = scaled.reduced(codifferent, &|values| in_simplex(values, level))?.change;
        let (frame, inverse) = self.frame.changed(&change)?;
        let slopes = self.slopes(codifferent, &normal)?;
        let values = codifferent.values(&points.mul(&scaled.traces)?)?;
        let (points, values) = outermost_first(&points.mul(&inverse)?, &values);
        Ok(Self {
            frame,
            scaled: Scaled::new(codifferent, change.mul(&scaled.traces)?)?,
            normal: change.applied_to(&normal)?,
            level,
            points,
            values,
            logarithms: self.logarithms.iter().zip(slopes).map(|(own, slope)| own + slope.ln()).collect(),
            change,
        })
    }

    /// The values of the product with δ of any nonzero element.
    pub fn values_of(&self, codifferent: &Codifferent, x: &[i64]) -> Result<Vec<f64>> {
        let traces = Rows::from_entries(x.len(), self.scaled.traces.combination(x)?);
        Ok(codifferent.values(&traces)?[0].to_vec())
    }

    /// The logarithms of the values of an element, from the values of its product with δ.
    pub fn logarithms_of(&self, values: &[f64]) -> Vec<f64> {
        values.iter().zip(&self.logarithms).map(|(value, own)| value.ln() - own).collect()
    }

    pub(super) fn bytes(&self) -> usize {
        self.frame.bytes() + self.points.bytes() + self.values.bytes() + 3 * self.change.bytes() + 512
    }
}

fn outermost_first(points: &Rows<i64>, values: &Rows<f64>) -> (Rows<i64>, Rows<f64>) {
    let mut order: Vec<_> = values.iter().map(|row| row.iter().map(|x| x * x).sum::<f64>()).zip(0..).collect();
    order.sort_by(|first, second| second.0.total_cmp(&first.0));
    let mut sorted = (Rows::zeros(order.len(), points.width()), Rows::zeros(order.len(), points.width()));
    for (new, (_, old)) in order.into_iter().enumerate() {
        sorted.0[new].copy_from_slice(&points[old]);
        sorted.1[new].copy_from_slice(&values[old]);
    }
    sorted
}
