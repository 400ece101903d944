//! Exact linear algebra over Z, in machine words. A result that would not fit is an error.

use super::rows::Rows;
use crate::error::Error;
use num_integer::Integer;

/// Entries stay below this, so that a sum of 64 products fits in 128 bits.
const BOUND: u128 = 1 << 60;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Overflow;

impl From<Overflow> for Error {
    fn from(_: Overflow) -> Self {
        let message = "this needs coordinates of more than 60 bits, even on a reduced basis".into();
        Self::Unsupported { message, length: None }
    }
}

type Result<T> = std::result::Result<T, Overflow>;

#[inline]
pub fn narrow(number: i128) -> Result<i64> {
    if number.unsigned_abs() < BOUND { Ok(number as i64) } else { Err(Overflow) }
}

#[inline]
pub fn times(x: i64, y: i64) -> i128 {
    i128::from(x) * i128::from(y)
}

#[inline]
pub fn wide_dot(u: &[i64], v: &[i64]) -> i128 {
    u.iter().zip(v).map(|(&x, &y)| times(x, y)).sum()
}

#[inline]
pub fn dot(u: &[i64], v: &[i64]) -> Result<i64> {
    narrow(wide_dot(u, v))
}

/// Division takes far longer in 128 bits.
#[inline]
fn quotient(number: i128, divisor: i64) -> Result<i64> {
    match i64::try_from(number) {
        _ if divisor == 1 => narrow(number),
        Ok(word) => narrow((word / divisor).into()),
        Err(_) => narrow(number / i128::from(divisor)),
    }
}

#[inline]
fn remainder(number: i128, modulus: i64) -> i64 {
    i64::try_from(number).map_or_else(|_| number.rem_euclid(modulus.into()) as i64, |word| word.rem_euclid(modulus))
}

/// x·u + y·v.
pub fn sum_of_multiples((x, u): (i64, &[i64]), (y, v): (i64, &[i64])) -> Result<Vec<i64>> {
    u.iter().zip(v).map(|(&u, &v)| narrow(times(x, u) + times(y, v))).collect()
}

/// The numerator and denominator of the simplest fraction between two positive numbers, by their continued fractions.
pub fn simplest_between(low: f64, high: f64) -> Result<(i64, i64)> {
    let scale = 2_f64.powi((60 - high.log2() as i32).clamp(0, 120));
    let (mut low, mut high) = (((low * scale) as i128, scale as i128), ((high * scale) as i128, scale as i128));
    let (mut before, mut last) = ((0, 1), (1, 0));
    loop {
        let whole = narrow(low.0 / low.1)?;
        let rests = [low, high].map(|(numerator, denominator)| numerator - i128::from(whole) * denominator);
        let is_last = rests[0] == 0 || rests[1] >= high.1;
        let digit = whole + i64::from(is_last && rests[0] > 0);
        let next = |last: i64, before: i64| narrow(times(digit, last) + i128::from(before));
        (before, last) = (last, (next(last.0, before.0)?, next(last.1, before.1)?));
        if is_last {
            return Ok(last);
        }
        (low, high) = ((high.1, rests[1]), (low.1, rests[0]));
    }
}

/// Divides a nonzero vector by the greatest common divisor of its entries.
pub fn make_primitive(vector: &mut [i64]) {
    let divisor = vector.iter().fold(0, |divisor: i64, entry| if divisor == 1 { 1 } else { divisor.gcd(entry) });
    if divisor > 1 {
        vector.iter_mut().for_each(|entry| *entry /= divisor);
    }
}

impl Rows<i64> {
    /// The sum of the rows with these factors, written into `sum`.
    #[inline]
    pub fn combine_into(&self, factors: &[i64], sum: &mut [i64]) -> Result<()> {
        // Large terms may cancel, so only the whole sum has to fit.
        for (column, sum) in sum.iter_mut().enumerate() {
            let entries = self.entries()[column..].iter().step_by(self.width());
            *sum = narrow(entries.zip(factors).map(|(&entry, &factor)| times(entry, factor)).sum())?;
        }
        Ok(())
    }

    pub fn combination(&self, factors: &[i64]) -> Result<Vec<i64>> {
        let mut sum = vec![0; self.width()];
        self.combine_into(factors, &mut sum).map(|()| sum)
    }

    /// The product of each row with a vector.
    pub fn applied_to(&self, vector: &[i64]) -> Result<Vec<i64>> {
        let mut products = Vec::with_capacity(self.len());
        for row in self.iter() {
            products.push(dot(row, vector)?);
        }
        Ok(products)
    }

    pub fn mul(&self, other: &Self) -> Result<Self> {
        let mut product = Self::zeros(self.len(), other.width());
        product.iter_mut().zip(self.iter()).try_for_each(|(sum, factors)| other.combine_into(factors, sum))?;
        Ok(product)
    }

    /// The Hermite form of a square matrix whose determinant is ± `volume`: the one upper triangular basis of its
    /// rows' lattice with reduced columns. A lattice holds its volume times every vector, so entries are
    /// kept modulo the volume of the part that is still to do.
    pub fn hermite_form(mut self, volume: i64) -> Self {
        let (size, mut modulus) = (self.width(), volume);
        for column in 0..size {
            for row in column + 1..size {
                let (pivot, other) = self.pair(column, row);
                if other[column] % modulus == 0 {
                    other[column] = 0;
                    continue;
                }
                let bezout = pivot[column].extended_gcd(&other[column]);
                let (first, second) = (pivot[column] / bezout.gcd, other[column] / bezout.gcd);
                for (u, v) in pivot[column..].iter_mut().zip(&mut other[column..]) {
                    let (sum, rest) = (times(bezout.x, *u) + times(bezout.y, *v), times(first, *v) - times(second, *u));
                    (*u, *v) = (remainder(sum, modulus), remainder(rest, modulus));
                }
            }
            let bezout = self[column][column].extended_gcd(&modulus);
            self[column][column] = bezout.gcd;
            modulus /= bezout.gcd;
            self[column][column + 1..].iter_mut().for_each(|x| *x = remainder(times(bezout.x, *x), modulus));
            for row in 0..column {
                let (earlier, pivot) = self.pair(row, column);
                let multiple = earlier[column].div_euclid(bezout.gcd);
                earlier[column] -= multiple * bezout.gcd;
                for (x, &y) in earlier[column + 1..].iter_mut().zip(&pivot[column + 1..]) {
                    *x = remainder(i128::from(*x) - times(multiple, y), modulus);
                }
            }
        }
        self
    }
}

/// The dual of a basis of Qⁿ that consists of integer vectors: the i-th normal has the product `volume` with the i-th
/// vector, and 0 with the others. So the normals are the adjugate, up to sign.
#[derive(Clone)]
pub struct DualBasis {
    pub normals: Rows<i64>,
    /// The absolute value of the determinant.
    pub volume: i64,
}

impl DualBasis {
    /// That of the standard basis, in which as many vectors as possible are replaced by these. With it comes, for each
    /// position, the number of the vector that took it. The other positions' normals vanish on all the vectors.
    pub fn spanning<'a>(size: usize, vectors: impl Iterator<Item = &'a [i64]>) -> Result<(Self, Vec<Option<usize>>)> {
        let (mut dual, mut taken) = (Self { normals: Rows::identity(size), volume: 1 }, vec![None; size]);
        for (number, vector) in vectors.enumerate() {
            let is_free = |&position: &usize| taken[position].is_none();
            if let Some(position) = (0..size).filter(is_free).find(|&at| wide_dot(&dual.normals[at], vector) != 0) {
                dual.exchange(position, vector)?;
                taken[position] = Some(number);
            } else if !taken.contains(&None) {
                break;
            }
        }
        Ok((dual, taken))
    }

    /// That of the rows of a square matrix, if they are independent.
    pub fn of(matrix: &Rows<i64>) -> Result<Option<Self>> {
        let (dual, taken) = Self::spanning(matrix.width(), matrix.iter())?;
        let mut normals = Rows::zeros(matrix.width(), matrix.width());
        for (normal, number) in dual.normals.iter().zip(taken) {
            let Some(number) = number else { return Ok(None) };
            normals[number].copy_from_slice(normal);
        }
        Ok(Some(Self { normals, ..dual }))
    }

    /// Replaces one vector by another that is independent of the rest. The divisions are exact, as in Bareiss's
    /// elimination.
    pub fn exchange(&mut self, position: usize, vector: &[i64]) -> Result<()> {
        let height = dot(&self.normals[position], vector)?;
        if height < 0 {
            self.normals[position].iter_mut().for_each(|entry| *entry = -*entry);
        }
        for index in (0..vector.len()).filter(|&index| index != position) {
            let (normal, pivot) = self.normals.pair(index, position);
            let own = dot(normal, vector)?;
            for (entry, &other) in normal.iter_mut().zip(&*pivot) {
                *entry = quotient(times(height.abs(), *entry) - times(own, other), self.volume)?;
            }
        }
        self.volume = height.abs();
        Ok(())
    }
}

#[test]
fn duals_and_hermite_forms_are_those_of_the_lattice() {
    let (mut random, mut checked) = (fastrand::Rng::with_seed(1), 0);
    for size in (1..=5).cycle().take(400) {
        let matrix = Rows::from_entries(size, (0..size * size).map(|_| 2 * random.i64(-3..4) / 3).collect());
        let Some(dual) = DualBasis::of(&matrix).unwrap() else { continue };
        let scaled = Rows::identity(size).entries().iter().map(|entry| entry * dual.volume).collect();
        assert_eq!(matrix.mul(&dual.normals.transposed()), Ok(Rows::from_entries(size, scaled)));
        let hermite = matrix.clone().hermite_form(dual.volume);
        assert_eq!((0..size).map(|index| hermite[index][index]).product::<i64>(), dual.volume);
        assert!(hermite.mul(&dual.normals.transposed()).unwrap().entries().iter().all(|x| x % dual.volume == 0));
        let mut change = Rows::identity(size);
        (1..size).for_each(|index| change[index][random.usize(..index)] = random.i64(-9..9));
        let other = change.transposed().mul(&change).unwrap().mul(&matrix).unwrap();
        assert_eq!(other.hermite_form(dual.volume), hermite);
        checked += 1;
    }
    assert!(checked > 250);
}

#[test]
fn a_result_past_the_bound_is_refused() {
    assert_eq!(dot(&[1 << 30, -1], &[1 << 30, 1]), Ok((1 << 60) - 1));
    assert_eq!(dot(&[1 << 30], &[-1 << 30]), Err(Overflow));
}

#[test]
fn the_simplest_fraction_is_found() {
    let cases =
        [(0.3, 0.4, (1, 3)), (2.236, 2.2362, (161, 72)), (7.5, 9.0, (8, 1)), (1e-9, 2.0000001e-9, (1, 499_999_976))];
    cases.into_iter().for_each(|(low, high, fraction)| assert_eq!(simplest_between(low, high), Ok(fraction)));
}
