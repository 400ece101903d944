//! Sieving one plane of a lattice for pairs whose values have only small primes.

use super::cells::{SparsePrimes, logarithm};
use super::factor_base::{Allowance, BasePrime, large_exponents};
use super::form::{Form, Pair};
use super::integers::{Small, Wide, approximate, gcd, is_even, is_unit, norm_bits, residue};
use super::lattice::{GaussianLattice, Plane};
use super::places::{Exponents, merged, sign_of};
use crate::error::Result;
use crate::linear::binary::Bits;
use crate::pari::deadline;
use crate::words::{inverse_mod, mul_mod};
use num_complex::Complex;

/// Smaller primes cost the most to sieve and tell the least.
const LEAST_SIEVED_PRIME: u32 = 30;

/// Fitted: what those primes, and powers, may add to a value.
const UNSIEVED_BITS: f64 = 7.0;

/// The error of a sum of rounded logarithms.
const ROUNDING_BITS: f64 = 1.5;

/// The size of the values is estimated once for each square block, of which a side of the plane has this many.
const BLOCKS: usize = 32;

/// In a narrow plane, smaller blocks would cost more to estimate than to sieve.
const LEAST_BLOCK_SIDE: usize = 4;

/// Cells are compared with their thresholds this many at a time, which vector instructions do at once.
const RUN: usize = 32;

pub struct Relation {
    pub pair: Pair,
    pub exponents: Exponents,
}

/// A prime below the width. It divides the pairs with a = slope·b + intercept.
struct RowPrime<'a> {
    ideal: &'a BasePrime,
    prime: u32,
    i: u32,
    slope: u64,
    intercept: u64,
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
}

pub struct Sieve<'a> {
    form: &'a Form,
    lattice: &'a GaussianLattice,
    /// The size of the factor base's largest prime.
    base_bits: f64,
    width: u32,
    rows: Vec<RowPrime<'a>>,
    /// How many of `rows` are not sieved.
    unsieved: usize,
    sparse: SparsePrimes,
    sparse_ideals: Vec<&'a BasePrime>,
    /// For each cell, the logarithm of the primes found.
    sums: Vec<u8>,
    /// For the cell of each candidate, its index.
    slots: Vec<u32>,
}

impl<'a> Sieve<'a> {
    /// `width` is a power of 2, from `BLOCKS` to 1024.
    pub fn new(form: &'a Form, base: &'a [BasePrime], lattice: &'a GaussianLattice, width: u32) -> Self {
        let (mut rows, mut sparse, mut sparse_ideals) = (Vec::new(), SparsePrimes::new(width), Vec::new());
        for ideal in base {
            let (prime, i) = (ideal.place.prime, ideal.i);
            let at_ideal = |[u, v]: Pair| residue(u - v * ideal.place.root as i64, prime, i);
            // Otherwise it divides whole planes or none of them, and is left in the value.
            let Some(inverse) = inverse_mod(at_ideal(lattice.basis[0]), prime) else { continue };
            let [slope, intercept] =
                [lattice.basis[1], lattice.origin].map(|pair| mul_mod(prime - at_ideal(pair), inverse, prime));
            if prime < width.into() {
                rows.push(RowPrime { ideal, prime: prime as u32, i: i as u32, slope, intercept, class: 0 });
            } else {
                sparse.push(ideal.gaussian.number, i, [slope, intercept]);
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
            slots: vec![0; (width * width) as usize],
            sparse,
            sparse_ideals,
        }
    }

    /// Most of the coprime pairs of a plane whose values the factor base and the allowance cover.
    pub fn relations(&mut self, plane: Plane, allowance: Allowance) -> Result<Vec<Relation>> {
        deadline::check()?;
        let corner = plane.centre - Small::new(1, 1) * i64::from(self.width / 2);
        self.sums.fill(0);
        self.sieve_rows(plane.b, corner);
        self.sparse.sieve(plane.b, plane.centre, &mut self.sums);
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

    fn sieve_rows(&mut self, b: Small, corner: Small) {
        for row in &mut self.rows {
            row.class =
                residue(b * row.slope as i64 + row.intercept as i64 - corner, row.prime.into(), row.i.into()) as u32;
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

    fn divide_by_hits(&mut self, candidates: &mut [Candidate]) {
        if candidates.is_empty() {
            return;
        }
        let mut is_candidate = Bits::with_capacity(self.sums.len());
        for (slot, candidate) in (0..).zip(&*candidates) {
            is_candidate.toggle(candidate.cell as usize);
            self.slots[candidate.cell as usize] = slot;
        }
        // Looking everything up first lets the reads overlap.
        let hits = self.sparse.hits().iter().filter(|hit| is_candidate.contains(hit.cell as usize));
        let divisors: Vec<_> =
            hits.map(|hit| (self.slots[hit.cell as usize], *self.sparse_ideals[hit.prime()])).collect();
        divisors.iter().for_each(|(slot, ideal)| candidates[*slot as usize].divide_by(ideal));
    }

    /// The cells where what the primes found leave has about an allowed size.
    fn candidates(&self, b: Small, corner: Small, allowance: Allowance) -> Vec<Candidate> {
        let width = self.width as usize;
        let side = (width / BLOCKS).max(LEAST_BLOCK_SIDE);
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
                sums.as_chunks::<RUN>().0.iter().zip(thresholds.as_chunks::<RUN>().0).enumerate()
            {
                let passes = |offset: usize| sums[offset] >= thresholds[offset];
                if !(0..RUN).fold(false, |any, offset| any | passes(offset)) {
                    continue;
                }
                for offset in (0..RUN).filter(|&offset| passes(offset)) {
                    let (x, sum) = (RUN * run + offset, sums[offset]);
                    let a = corner + Small::new(x as i64, y as i64);
                    candidates.extend(self.candidate((x + width * y) as u32, a, b).filter(|found| {
                        is_allowed(norm_bits(found.rest) - f64::from(sum)) && is_unit(gcd(found.pair[0], found.pair[1]))
                    }));
                }
            }
        }
        candidates
    }

    /// With the primes that are not sieved divided out.
    fn candidate(&self, cell: u32, a: Small, b: Small) -> Option<Candidate> {
        let pair = self.lattice.pair(a, b);
        if self.lattice.is_redundant(pair, b) || pair.into_iter().all(is_even) {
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

#[test]
fn relations_factor_their_values_and_few_are_missed() -> Result<()> {
    assert_relations("x^4 - 31*x^3 + 5*x + 211", 11, Small::new(5, 2), 3)?;
    // In degree 8 smooth values are rare but near 0, so the sublattice is left out.
    assert_relations("x^8 - x - 1", 15, Small::new(2, 1), 2)
}

#[cfg(test)]
fn assert_relations(polynomial: &str, prime_bits: u8, b: Small, lattices: usize) -> Result<()> {
    use super::factor_base::factor_base;
    use super::model::Model;
    use super::places::{Place, roots_of_minus_one};
    let field = crate::NumberField::new(polynomial)?;
    let form = Form::new(Model { polynomial: field.monic().clone(), root: field.generator()? })?.expect("a form");
    let (base, allowance) = (factor_base(&form, 1 << prime_bits)?, Allowance::of_two_primes(f64::from(prime_bits + 3)));
    let place = base[200].place;
    for lattice in GaussianLattice::primitive(1.0).into_iter().chain([GaussianLattice::at(place, 1.0)]).take(lattices) {
        let plane = Plane { b, centre: Small::ZERO, distance: 0.0 };
        let found = Sieve::new(&form, &base, &lattice, 64).relations(plane, allowance)?;
        for Relation { pair: [u, v], exponents } in &found {
            for &(Place { prime, root }, exponent) in exponents {
                let i = roots_of_minus_one(prime)[usize::from(exponent < 0)];
                assert_eq!(residue(u - v * root as i64, prime, i), 0);
            }
        }
        let pairs = (0..64 * 64).map(|cell| lattice.pair(Small::new(cell % 64 - 32, cell / 64 - 32), plane.b));
        let smooth =
            pairs.filter(|&[u, v]| is_unit(gcd(u, v)) && !lattice.is_redundant([u, v], plane.b)).filter(|&pair| {
                let mut rest = form.tracked_value(pair, &lattice.divisor).expect("a small value");
                base.iter().for_each(|ideal| _ = ideal.gaussian.remove_from(&mut rest));
                rest.norm_sqr() == 1
            });
        let are_found: Vec<bool> = smooth.map(|pair| found.iter().any(|relation| relation.pair == pair)).collect();
        assert!(
            are_found.len() >= 5 && 10 * are_found.iter().filter(|&&is_found| !is_found).count() <= are_found.len(),
            "{are_found:?}"
        );
    }
    Ok(())
}
