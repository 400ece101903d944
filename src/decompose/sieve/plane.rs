//! Sieving one plane of a lattice for pairs whose values have only small primes.

use super::cells::SparsePrimes;
use super::factor_base::{Allowance, BasePrime, large_exponents};
use super::form::{Form, Pair};
use super::integers::{Small, Wide, approximate, gcd, is_unit, residue};
use super::lattice::{Lattice, Plane};
use super::places::{Exponents, merged, sign_of};
use crate::deadline;
use crate::decompose::binary::Bits;
use crate::error::Result;
use crate::words::{inverse_mod, mul_mod};
use num_complex::Complex;

/// Smaller primes cost the most to sieve and tell the least.
const LEAST_SIEVED_PRIME: u32 = 30;

/// What those primes, and powers, may add to a value.
const UNSIEVED_BITS: f64 = 7.0;

/// The error of a sum of rounded logarithms.
const ROUNDING_BITS: f64 = 1.5;

/// The size of the values is estimated once for each square block, of which a side of the plane has this many.
const BLOCKS: usize = 32;

pub struct Relation {
    pub pair: Pair,
    pub exponents: Exponents,
}

/// A prime below the width. It divides the pairs with a = slope·b.
struct RowPrime<'a> {
    ideal: &'a BasePrime,
    prime: u32,
    i: u32,
    slope: u64,
    /// The residue of x + y·i on its cells, in the present plane.
    class: u32,
}

struct Candidate {
    cell: u32,
    pair: Pair,
    /// The value without the primes found so far.
    rest: Wide,
    exponents: Exponents,
}

impl Candidate {
    fn divide_by(&mut self, ideal: &BasePrime) {
        let exponent = ideal.gaussian.remove_from(&mut self.rest);
        self.exponents.push((ideal.place, exponent * sign_of(ideal.place.prime, ideal.i)));
    }

    fn divide_by_rows(&mut self, primes: &[RowPrime], width: u32) {
        let (x, y) = (self.cell % width, self.cell / width);
        primes.iter().filter(|row| (x + y * row.i) % row.prime == row.class).for_each(|row| self.divide_by(row.ideal));
    }

    fn bits(&self) -> f64 {
        ((self.rest.re as f64).powi(2) + (self.rest.im as f64).powi(2)).log2()
    }
}

pub struct Sieve<'a> {
    form: &'a Form,
    lattice: &'a Lattice,
    /// The size of the factor base's largest prime.
    base_bits: f64,
    width: u32,
    rows: Vec<RowPrime<'a>>,
    /// How many of `rows` are not sieved.
    unsieved: usize,
    sparse: SparsePrimes,
    sparse_ideals: Vec<&'a BasePrime>,
    sparse_logarithms: Vec<u8>,
    /// For each cell, the logarithm of the primes found.
    sums: Vec<u8>,
}

fn logarithm(prime: u64) -> u8 {
    (prime as f64).log2().round() as u8
}

impl<'a> Sieve<'a> {
    /// `width` is a power of 2, from `BLOCKS` to 1024.
    pub fn new(form: &'a Form, base: &'a [BasePrime], lattice: &'a Lattice, width: u32) -> Self {
        let (mut rows, mut sparse, mut sparse_ideals) = (Vec::new(), SparsePrimes::new(width), Vec::new());
        for ideal in base {
            let (prime, i) = (ideal.place.prime, ideal.i);
            let [first, second] =
                lattice.basis.map(|[u, v]| residue(u - v * (ideal.place.root as i64 % prime as i64), prime, i));
            // Otherwise it divides whole planes or none of them, and is left in the value.
            let Some(inverse) = inverse_mod(first, prime) else { continue };
            let slope = mul_mod(prime - second, inverse, prime);
            if prime < width.into() {
                rows.push(RowPrime { ideal, prime: prime as u32, i: i as u32, slope, class: 0 });
            } else {
                sparse.push(ideal.gaussian.number, i, slope);
                sparse_ideals.push(ideal);
            }
        }
        Self {
            form,
            lattice,
            base_bits: base.last().map_or(0.0, |ideal| (ideal.place.prime as f64).log2()),
            width,
            unsieved: rows.partition_point(|row| row.prime < LEAST_SIEVED_PRIME),
            rows,
            sums: vec![0; (width * width) as usize],
            sparse,
            sparse_logarithms: sparse_ideals.iter().map(|ideal| logarithm(ideal.place.prime)).collect(),
            sparse_ideals,
        }
    }

    /// Most of the coprime pairs of a plane whose values the factor base and the allowance cover.
    pub fn relations(&mut self, plane: Plane, allowance: Allowance) -> Result<Vec<Relation>> {
        deadline::check()?;
        let corner = plane.centre - Small::new(1, 1) * i64::from(self.width / 2);
        self.sums.fill(0);
        self.sieve_rows(plane.b, corner);
        self.sparse.find_hits(plane.b, plane.centre);
        self.add_hits();
        let mut candidates = self.candidates(plane.b, corner, allowance);
        self.divide_by_hits(&mut candidates);
        let mut relations = Vec::new();
        for mut candidate in candidates {
            candidate.divide_by_rows(&self.rows[self.unsieved..], self.width);
            let Candidate { pair, rest, mut exponents, .. } = candidate;
            if let Some(large) = large_exponents(self.form, pair, rest, allowance)? {
                exponents.extend(large);
                relations.push(Relation { pair, exponents: merged(exponents) });
            }
        }
        Ok(relations)
    }

    #[inline(never)]
    fn sieve_rows(&mut self, b: Small, corner: Small) {
        for row in &mut self.rows {
            row.class = residue(b * row.slope as i64 - corner, row.prime.into(), row.i.into()) as u32;
        }
        let width = self.width as usize;
        for row in &self.rows[self.unsieved..] {
            let (prime, i, logarithm) = (row.prime as usize, row.i as usize, logarithm(row.prime.into()));
            let (mut start, certain) = (row.class as usize, width / prime);
            for sums in self.sums.chunks_exact_mut(width) {
                // The same count for every row, so that the loop's end is predicted.
                for x in (0..certain).map(|step| start + step * prime) {
                    sums[x] = sums[x].wrapping_add(logarithm);
                }
                let last = start + certain * prime;
                let sum = &mut sums[last & (width - 1)];
                *sum = sum.wrapping_add(logarithm * u8::from(last < width));
                start = (start + prime - i).min(start.wrapping_sub(i));
            }
        }
    }

    #[inline(never)]
    fn add_hits(&mut self) {
        let (sums, logarithms) = (&mut self.sums[..], &self.sparse_logarithms[..]);
        for hit in self.sparse.hits() {
            let sum = &mut sums[hit.cell as usize];
            *sum = sum.wrapping_add(logarithms[hit.prime()]);
        }
    }

    #[inline(never)]
    fn divide_by_hits(&self, candidates: &mut [Candidate]) {
        if candidates.is_empty() {
            return;
        }
        let mut is_candidate = Bits::zero(self.sums.len());
        let cells: Vec<u32> = candidates.iter().map(|candidate| candidate.cell).collect();
        cells.iter().for_each(|&cell| is_candidate.flip(cell as usize));
        let hits: Vec<_> = self.sparse.hits().iter().filter(|hit| is_candidate.get(hit.cell as usize)).collect();
        for hit in hits {
            if let Ok(found) = cells.binary_search(&hit.cell) {
                candidates[found].divide_by(self.sparse_ideals[hit.prime()]);
            }
        }
    }

    /// The cells, in order, where what the primes found leave has about an allowed size.
    #[inline(never)]
    fn candidates(&self, b: Small, corner: Small, allowance: Allowance) -> Vec<Candidate> {
        let width = self.width as usize;
        let side = (width / BLOCKS).max(4);
        let divisor_bits = (self.lattice.divisor.number.norm_sqr() as f64).log2();
        let allowed = (allowance.product_bits + divisor_bits + UNSIEVED_BITS).exp2();
        let needed_near = |a: Complex<f64>| whole_bits(self.form.norm_near(self.lattice.pair_near(a, b)) / allowed);
        // What is left has no prime of the factor base, so below the square of its bound it is one prime.
        let is_allowed = |bits: f64| {
            bits <= allowance.prime_bits + ROUNDING_BITS
                || (2.0 * self.base_bits - ROUNDING_BITS..=allowance.product_bits + ROUNDING_BITS).contains(&bits)
        };
        let (mut candidates, mut thresholds) = (Vec::new(), vec![0; width]);
        for (y, sums) in self.sums.chunks_exact(width).enumerate() {
            if y % side == 0 {
                for (block, thresholds) in thresholds.chunks_exact_mut(side).enumerate() {
                    let middle =
                        Complex::new((block * side) as f64, y as f64) + Complex::new(0.5, 0.5) * (side - 1) as f64;
                    thresholds.fill(needed_near(approximate(corner) + middle));
                }
            }
            for (run, (sums, thresholds)) in
                sums.as_chunks::<32>().0.iter().zip(thresholds.as_chunks::<32>().0).enumerate()
            {
                let passes = |offset: usize| sums[offset] >= thresholds[offset];
                if !(0..32).fold(false, |any, offset| any | passes(offset)) {
                    continue;
                }
                for offset in (0..32).filter(|&offset| passes(offset)) {
                    let (x, sum) = (32 * run + offset, sums[offset]);
                    let a = corner + Small::new(x as i64, y as i64);
                    candidates.extend(self.candidate((x + width * y) as u32, a, b).filter(|found| {
                        is_allowed(found.bits() - f64::from(sum)) && is_unit(gcd(found.pair[0], found.pair[1]))
                    }));
                }
            }
        }
        candidates
    }

    /// With the primes that are not sieved divided out.
    fn candidate(&self, cell: u32, a: Small, b: Small) -> Option<Candidate> {
        // Where b is its own conjugate up to a unit, so is the plane. If a/b is real, the element is in K·Z[i].
        let side = (a * b.conj()).im;
        let is_repeat = self.lattice.is_symmetric() && (side == 0 || (side < 0 && (b.im == 0 || b.im == b.re)));
        let pair = self.lattice.pair(a, b);
        if is_repeat || pair.iter().all(|part| (part.re + part.im) % 2 == 0) {
            return None;
        }
        let rest = self.form.tracked_value(pair, &self.lattice.divisor)?;
        let mut candidate = Candidate { cell, pair, rest, exponents: Vec::with_capacity(16) };
        candidate.exponents.extend(self.lattice.place.map(|place| (place, 1)));
        candidate.divide_by_rows(&self.rows[..self.unsieved], self.width);
        Some(candidate)
    }
}

/// The base 2 logarithm of a positive number, rounded down and kept within a byte.
fn whole_bits(number: f64) -> u8 {
    const EXPONENT_BIAS: i64 = 1023;
    ((number.to_bits() >> 52) as i64 - EXPONENT_BIAS).clamp(0, 255) as u8
}
