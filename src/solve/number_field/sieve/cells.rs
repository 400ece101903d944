//! The cells of a square plane that Gaussian primes above its width divide. Cell x + width·y stands
//! for x + y·i. The loops here are the sieve's inner ones, and are written to have no branches.

use super::integers::Small;
use crate::words::mul_mod;
use std::hint::select_unpredictable;

const OUTSIDE: u32 = u32::MAX;

/// What a prime adds to a cell.
pub fn logarithm(prime: u64) -> u8 {
    (prime as f64).log2().round() as u8
}

/// Points of C/Z[i] in units of 2^-32, so that wrapping around reduces them.
#[derive(Default)]
struct Fractions {
    re: Vec<u32>,
    im: Vec<u32>,
}

impl Fractions {
    /// An integer over a Gaussian prime whose norm is below 2^32.
    fn push(&mut self, dividend: u64, divisor: Small) {
        let norm = divisor.norm_sqr() as u64;
        let fraction = |part: i64| {
            (((mul_mod(dividend, part.rem_euclid(norm as i64) as u64, norm) << 32) + norm / 2) / norm) as u32
        };
        self.re.push(fraction(divisor.re));
        self.im.push(fraction(-divisor.im));
    }

    fn add_multiple(&mut self, factor: Small, other: &Self) {
        let add = |sums: &mut [u32], factor: i64, terms: &[u32]| match factor {
            0 => {}
            1 => sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum = sum.wrapping_add(*term)),
            _ => sums
                .iter_mut()
                .zip(terms)
                .for_each(|(sum, term)| *sum = sum.wrapping_add(term.wrapping_mul(factor as u32))),
        };
        add(&mut self.re, factor.re, &other.re);
        add(&mut self.re, -factor.im, &other.im);
        add(&mut self.im, factor.re, &other.im);
        add(&mut self.im, factor.im, &other.re);
    }
}

/// The way from one cell of a prime to the next, or to the one before (Franke and Kleinjung,
/// *Continued fractions and lattice sieving*, 2005). It is one of two moves, or both.
#[derive(Clone, Copy)]
struct Walk {
    /// The first move is made from this column on, and the second before that one.
    columns: [u16; 2],
    moves: [u32; 2],
}

impl Walk {
    /// Forwards and backwards, on the lattice x + y·`i` = 0 modulo `prime`.
    fn both_ways(prime: u32, i: u32, width: u32) -> [Self; 2] {
        // Two vectors that point up, to the left and to the right, shorten each other until both just fit.
        let (mut left, mut right) = ((prime, 0), (prime - i, 1));
        while left.0 >= width || right.0 >= width {
            let (long, short) = if left.0 > right.0 { (&mut left, right) } else { (&mut right, left) };
            let times = if short.0 >= width { long.0 / short.0 } else { (long.0 - width) / short.0 + 1 };
            *long = (long.0 - times * short.0, long.1 + times * short.1);
        }
        let (leftward, rightward) = (left.1 * width - left.0, right.1 * width + right.0);
        [
            Self { columns: [(width - right.0) as u16, left.0 as u16], moves: [leftward, rightward] },
            Self {
                columns: [(width - left.0) as u16, right.0 as u16],
                moves: [rightward.wrapping_neg(), leftward.wrapping_neg()],
            },
        ]
    }

    #[inline]
    fn step(&self, cell: u32, width: u32) -> u32 {
        let x = (cell & (width - 1)) as u16;
        let first = select_unpredictable(x >= self.columns[0], self.moves[0], 0);
        cell.wrapping_add(first).wrapping_add(select_unpredictable(x < self.columns[1], self.moves[1], 0))
    }
}

/// A cell, and twice the index of a prime that divides it, plus 1 on a backward walk.
#[derive(Clone, Copy, Default)]
pub struct Hit {
    pub cell: u32,
    walk: u32,
}

impl Hit {
    pub fn prime(self) -> usize {
        self.walk as usize / 2
    }
}

/// Primes π, each of which divides the points a = slope·b + intercept modulo π.
#[derive(Default)]
pub struct SparsePrimes {
    width: u32,
    /// π·2^-32.
    scaled: [Vec<f32>; 2],
    logarithms: Vec<u8>,
    /// slope/π, 1/π, and (slope·b + intercept - centre)/π for the latest b and centre.
    slopes: Fractions,
    inverses: Fractions,
    offsets: Fractions,
    latest: (Small, Small),
    /// For the first primes, which can divide several cells.
    walks: Vec<Walk>,
    nearest: Vec<u32>,
    /// Room for the most that a plane can have, and how many the latest has.
    hits: Vec<Hit>,
    count: usize,
}

impl SparsePrimes {
    /// The width is a power of 2, up to 1024.
    pub fn new(width: u32) -> Self {
        Self { width, hits: vec![Hit::default()], ..Self::default() }
    }

    /// They come by increasing norm, which lies between the width and 2^24. `i` is its residue modulo this one.
    pub fn push(&mut self, prime: Small, i: u64, [slope, intercept]: [u64; 2]) {
        self.scaled[0].push(prime.re as f32 / 2_f32.powi(32));
        self.scaled[1].push(prime.im as f32 / 2_f32.powi(32));
        self.slopes.push(slope, prime);
        self.inverses.push(1, prime);
        self.offsets.push(intercept, prime);
        self.nearest.push(OUTSIDE);
        let norm = prime.norm_sqr() as u32;
        self.logarithms.push(logarithm(norm.into()));
        let mut most_hits = 1;
        if norm < self.width * self.width {
            self.walks.extend(Walk::both_ways(norm, i as u32, self.width));
            // Each cell of the class owns a square of area `norm`, within half a diagonal of the plane.
            most_hits = (f64::from(self.width) / f64::from(norm).sqrt() + 1.5).powi(2) as usize;
        }
        self.hits.resize(self.hits.len() + most_hits, Hit::default());
    }

    /// Finds the hits in the plane of this b around this centre, and adds their logarithms to `sums`. A few
    /// in the corners are missed, by primes above half the number of cells.
    pub fn sieve(&mut self, b: Small, centre: Small, sums: &mut [u8]) {
        self.find_nearest(b, centre);
        let (width, hits, mut count) = (self.width, &mut self.hits[..], 0);
        let mut offer = |hits: &mut [Hit], hit: Hit| {
            hits[count] = hit;
            count += usize::from(hit.cell < width * width);
            count
        };
        let mut starts = 0;
        for (index, &cell) in (0..).zip(&self.nearest) {
            starts = offer(hits, Hit { cell, walk: 2 * index });
        }
        // The list is its own queue: all walks advance together, so that none ends in a branch.
        let walking = hits[..starts].partition_point(|hit| (hit.walk as usize) < self.walks.len());
        let walks = &self.walks[..];
        let advance = |Hit { cell, walk }: Hit| Hit { cell: walks[walk as usize].step(cell, width), walk };
        let mut end = starts;
        for index in 0..walking {
            let start = hits[index];
            offer(hits, advance(start));
            end = offer(hits, advance(Hit { walk: start.walk + 1, ..start }));
        }
        let logarithms = &self.logarithms[..];
        let mut add =
            |hit: Hit| sums[hit.cell as usize] = sums[hit.cell as usize].wrapping_add(logarithms[hit.prime()]);
        hits[..starts].iter().for_each(|&hit| add(hit));
        let mut next = starts;
        while next < end {
            let hit = hits[next];
            add(hit);
            end = offer(hits, advance(hit));
            next += 1;
        }
        self.count = end;
    }

    /// Those of the latest plane.
    pub fn hits(&self) -> &[Hit] {
        &self.hits[..self.count]
    }

    /// For each prime, the cell of its class that is nearest to the centre, if the plane holds it.
    fn find_nearest(&mut self, b: Small, centre: Small) {
        // Adding 1.5·2^23 leaves the nearest integer in the low bits, and vectorises where a cast does not.
        const ROUNDER: f32 = 12_582_912.0;
        self.offsets.add_multiple(b - self.latest.0, &self.slopes);
        self.offsets.add_multiple(self.latest.1 - centre, &self.inverses);
        self.latest = (b, centre);
        let width = self.width;
        let place = |part: f32| (part + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits() - width / 2);
        let (offsets, primes) =
            (self.offsets.re.iter().zip(&self.offsets.im), self.scaled[0].iter().zip(&self.scaled[1]));
        for (cell, ((&re, &im), (prime_re, prime_im))) in self.nearest.iter_mut().zip(offsets.zip(primes)) {
            let (re, im) = (re as i32 as f32, im as i32 as f32);
            let (x, y) = (place(re * prime_re - im * prime_im), place(re * prime_im + im * prime_re));
            *cell = if (x | y) < width { x | y << width.trailing_zeros() } else { OUTSIDE };
        }
    }
}

#[test]
fn hits_are_the_cells_of_each_class() -> crate::Result<()> {
    use super::integers::{prime_above, residue};
    const WIDTH: u32 = 32;
    let (mut sparse, mut primes) = (SparsePrimes::new(WIDTH), Vec::new());
    for prime in crate::pari::primes_between(WIDTH, 5000)?.into_iter().filter(|prime| prime % 4 == 1) {
        for i in super::places::roots_of_minus_one(prime) {
            sparse.push(prime_above(prime, i), i, [prime / 3, 5]);
            primes.push((prime, i));
        }
    }
    for (b, centre) in [(Small::new(7, 2), Small::new(-64, 32)), (Small::new(8, 2), Small::ZERO)] {
        sparse.sieve(b, centre, &mut [0; (WIDTH * WIDTH) as usize]);
        let hits = sparse.hits();
        for (index, &(prime, i)) in primes.iter().enumerate() {
            let mut found: Vec<u32> = hits.iter().filter(|hit| hit.prime() == index).map(|hit| hit.cell).collect();
            found.sort_unstable();
            let offset = |cell: u32| Small::new(i64::from(cell % WIDTH) - 16, i64::from(cell / WIDTH) - 16);
            let is_divided = |&cell: &u32| residue(centre + offset(cell) - b * (prime / 3) as i64 - 5, prime, i) == 0;
            let is_excused = |cell: u32| prime > 500 && offset(cell).norm_sqr() >= 256 && !found.contains(&cell);
            assert_eq!(
                found,
                (0..WIDTH * WIDTH).filter(is_divided).filter(|&cell| !is_excused(cell)).collect::<Vec<_>>()
            );
        }
    }
    Ok(())
}
