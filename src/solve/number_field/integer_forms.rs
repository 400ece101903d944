//! Zeros of Gram matrices over Z, for which at most the determinant is factored.
//!
//! The lattice is reduced under a positive form that bounds the given one and has the same determinant. Then a basis
//! vector has the value 0, or every entry is bounded by the determinant. PARI's `qfsolve` is handed that small matrix
//! with its primes. If those are hard to find, or the dimension is large, it gets a part whose determinant is easy.

use crate::error::{Error, Result};
use crate::factoring::Factoring;
use crate::gather::TryVec;
use crate::linear::combinations::{Combination, visit_sphere};
use crate::pari::{Int, IntMatrix, Prime, Random};
use crate::solve::tuning::{EASY_DETERMINANT_BITS, MAX_REDUCED, PARTS_PER_BIT, SHORT_VECTORS};
use crate::{Element, NumberField};
use std::ops::ControlFlow;

/// `qfsolve` adds up to three dimensions, and is proved to work up to nine.
const MAX_FOR_QFSOLVE: usize = 6;

/// Every indefinite form of this dimension has a zero.
const ALWAYS_ISOTROPIC: usize = 5;

/// The majorant's weights are right to so many bits.
const WEIGHT_BITS: i64 = 16;

/// A basis in the caller's coordinates, and the form on it.
struct BasisAndGram {
    basis: IntMatrix,
    gram: IntMatrix,
}

/// The rows λₖ of Bareiss' elimination. Row k starts with the leading minor dₖ, and the form is Σ (λₖ·x)²/(dₖ₋₁dₖ).
/// They end with the first minor that is zero.
struct Echelon(Vec<Vec<Int>>);

impl Echelon {
    fn new(gram: &IntMatrix) -> Result<Self> {
        let mut rows: Vec<_> = gram.columns().into_iter().enumerate().map(|(k, row)| row[k..].to_vec()).collect();
        let mut previous = Int::from(1);
        for k in 0..rows.len() {
            let above = rows[k].clone();
            if above[0].is_zero() {
                rows.truncate(k + 1);
                break;
            }
            for (offset, row) in rows[k..].iter_mut().enumerate().skip(1) {
                for (entry, other) in row.iter_mut().zip(&above[offset..]) {
                    *entry = entry.mul(&above[0])?.sub(&other.mul(&above[offset])?)?.div(&previous)?;
                }
            }
            previous = above[0].clone();
        }
        Ok(Self(rows))
    }

    /// The determinant, unless it is zero.
    fn last_minor(&self) -> &Int {
        &self.0[self.0.len() - 1][0]
    }

    /// The first k for which the first k + 1 vectors span an indefinite form.
    fn change_of_sign(&self) -> Option<usize> {
        (1..self.0.len()).find(|&k| self.0[k][0].sign() * self.0[k - 1][0].sign() != self.0[0][0].sign())
    }

    /// Vectors whose lengths are those of the basis under Σ (λₖ·x)²/|dₖ₋₁dₖ|, up to a factor.
    fn majorant(&self) -> Result<IntMatrix> {
        let bits = self.0.iter().map(|row| row[0].bits()).max().unwrap_or(0) as i64;
        let (numerator, mut previous, mut rows) =
            (Int::from(1).shift(2 * (bits + WEIGHT_BITS))?, Int::from(1), Vec::new());
        for (k, row) in self.0.iter().enumerate() {
            let weight = numerator.div(&row[0].mul(&previous)?.abs()?)?.floor_sqrt()?;
            let entries = std::iter::repeat_n(Ok(0.into()), k).chain(row.iter().map(|entry| Ok(entry.mul(&weight)?)));
            rows.push(entries.try_vec()?);
            previous = row[0].clone();
        }
        Ok(IntMatrix::new(&rows)?.transposed()?)
    }
}

fn unit_vectors(count: usize, length: usize) -> Vec<Vec<Int>> {
    (0..count).map(|index| (0..length).map(|other| i64::from(index == other).into()).collect()).collect()
}

impl BasisAndGram {
    /// A complement of the radical of a nonzero matrix.
    fn new(gram: &IntMatrix, is_degenerate: bool) -> Result<Self> {
        let whole = Self { basis: IntMatrix::new(&unit_vectors(gram.width(), gram.width()))?, gram: gram.primitive()? };
        if is_degenerate { whole.part(&gram.reduction()?) } else { Ok(whole) }
    }

    fn rank(&self) -> usize {
        self.gram.width()
    }

    fn part(&self, change: &IntMatrix) -> Result<Self> {
        let gram = change.transposed()?.mul(&self.gram.mul(change)?)?.primitive()?;
        Ok(Self { basis: self.basis.mul(change)?, gram })
    }

    fn first_vectors(&self, count: usize) -> Result<Self> {
        self.part(&IntMatrix::new(&unit_vectors(count.min(self.rank()), self.rank()))?)
    }

    /// The shortest of some vectors that are not zero and have the value 0, in the caller's coordinates.
    fn shortest_zero(&self, candidates: Vec<Vec<Int>>) -> Result<Option<Vec<Int>>> {
        let mut zeros = Vec::new();
        for candidate in candidates {
            let line = self.part(&IntMatrix::new(&[candidate])?)?;
            zeros.extend(line.basis.primitive()?.columns().into_iter().filter(|_| line.gram.columns()[0][0].is_zero()));
        }
        let size = |vector: &Vec<Int>| vector.iter().map(Int::bits).sum::<u64>();
        Ok(zeros.into_iter().filter(|vector| size(vector) > 0).min_by_key(size))
    }

    /// A zero among the small combinations of the basis. Values are only compared modulo 2^64.
    fn short_zero(&self) -> Result<Option<Vec<Int>>> {
        let gram: Vec<Vec<u64>> =
            self.gram.columns().iter().map(|row| row.iter().map(Int::low_word).collect()).collect();
        let (mut left, mut candidates) = (SHORT_VECTORS.min(4 << (2 * gram.len().min(8))), Vec::new());
        for radius in 1.. {
            let outcome = visit_sphere(gram.len(), radius, &mut |vector: &Combination| {
                let terms = vector.iter().flat_map(|&(i, x)| vector.iter().map(move |&(j, y)| (i, j, x * y)));
                if terms.fold(0_u64, |sum, (i, j, product)| sum.wrapping_add(gram[i][j].wrapping_mul(product as u64)))
                    == 0
                {
                    let mut candidate = vec![Int::from(0); gram.len()];
                    vector.iter().for_each(|&(index, entry)| candidate[index] = entry.into());
                    candidates.push(candidate);
                }
                left -= 1;
                if left == 0 || candidates.len() > gram.len() {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            });
            if outcome.is_break() || !candidates.is_empty() {
                break;
            }
        }
        self.shortest_zero(candidates)
    }

    /// The radical of the vectors up to a leading minor that vanishes.
    fn zero_of_minor(&self, echelon: &Echelon) -> Result<Option<Vec<Int>>> {
        let part = self.first_vectors(echelon.0.len())?;
        part.shortest_zero(part.gram.kernel()?.columns())
    }

    /// A zero, in the caller's coordinates. `None` if there is none, or it needs more than the first vectors.
    fn zero(&self, factoring: &Factoring) -> Result<Option<Vec<Int>>> {
        if self.rank() > MAX_REDUCED {
            return self.first_vectors(MAX_REDUCED)?.zero(factoring);
        }
        if let Some(zero) = self.short_zero()? {
            return Ok(Some(zero));
        }
        let echelon = Echelon::new(&self.gram)?;
        if echelon.last_minor().is_zero() {
            return self.zero_of_minor(&echelon);
        }
        self.part(&echelon.majorant()?.reduction()?)?.zero_when_reduced(factoring)
    }

    fn zero_when_reduced(&self, factoring: &Factoring) -> Result<Option<Vec<Int>>> {
        if let Some(zero) = self.short_zero()? {
            return Ok(Some(zero));
        }
        let echelon = Echelon::new(&self.gram)?;
        let (determinant, is_small) = ([echelon.last_minor().clone()], self.rank() <= MAX_FOR_QFSOLVE);
        if determinant[0].is_zero() {
            return self.zero_of_minor(&echelon);
        }
        let Some(change_of_sign) = echelon.change_of_sign() else { return Ok(None) };
        if self.rank() == 2 {
            return self.zero_by_qfsolve(&[]);
        }
        if is_small && let Some(primes) = factoring.primes_within(&determinant, EASY_DETERMINANT_BITS)? {
            return self.zero_by_qfsolve(&primes);
        }
        factoring.remember(&determinant[0]);
        if self.rank() > 3
            && let Some(zero) = self.zero_in_easy_part(change_of_sign, factoring)?
        {
            return Ok(Some(zero));
        }
        if is_small { self.zero_by_qfsolve(&factoring.primes_of(&determinant)?) } else { Ok(None) }
    }

    fn zero_by_qfsolve(&self, primes: &[Prime]) -> Result<Option<Vec<Int>>> {
        match self.gram.suggested_zeros(primes).map_err(Error::from) {
            // There are other ways to a zero.
            Err(Error::Pari(_)) => Ok(None),
            suggested => self.shortest_zero(suggested?),
        }
    }

    /// A short vector that makes the first ones indefinite. It is near the one that is orthogonal to the first k.
    fn opposite_vector(&self, k: usize) -> Result<Vec<Int>> {
        let gram = self.gram.columns();
        let above: Vec<_> = gram[..=k].iter().map(|column| column[..k].to_vec()).collect();
        let mut exact = IntMatrix::new(&above)?.kernel()?.columns().swap_remove(0);
        exact.resize(self.rank(), 0.into());
        for dropped in (1..exact[k].bits() as i64).rev() {
            let rounded = exact.iter().map(|entry| Ok(entry.shift(-dropped)?)).try_vec()?;
            let line = self.part(&IntMatrix::new(std::slice::from_ref(&rounded))?)?;
            if line.gram.columns()[0][0].sign() != gram[0][0].sign() {
                return Ok(rounded);
            }
        }
        Ok(exact)
    }

    /// Keeps the first vectors, and chooses one more until the determinant is easy and there is a zero.
    fn zero_in_easy_part(&self, change_of_sign: usize, factoring: &Factoring) -> Result<Option<Vec<Int>>> {
        /// After this many trials, every second one moves the first vectors too.
        const PLAIN_TRIALS: u64 = 200;
        let kept = (self.rank() - 1).min(ALWAYS_ISOTROPIC) - 1;
        let opposite = (change_of_sign >= kept).then(|| self.opposite_vector(change_of_sign)).transpose()?;
        let bits = self.gram.columns().iter().flatten().map(Int::bits).max().unwrap_or(0) * kept as u64;
        let mut random = Random::new(0);
        for trial in 0..PLAIN_TRIALS + PARTS_PER_BIT * bits {
            let bound = 1 + (trial as f64).powf(1.0 / (self.rank() - kept) as f64) as i64;
            let mut vectors = unit_vectors(kept, self.rank());
            if trial >= PLAIN_TRIALS && trial % 2 == 1 {
                vectors
                    .iter_mut()
                    .flat_map(|vector| &mut vector[kept..])
                    .for_each(|entry| *entry = random.within(1).into());
            }
            let mut last: Vec<Int> =
                (0..self.rank()).map(|index| if index < kept { 0 } else { random.within(bound) }.into()).collect();
            if let Some(opposite) = &opposite {
                // Most multiples are small, but some outweigh whatever was added.
                let multiple = Int::from(1 + random.below(bound as u64))
                    .shift(random.below(1 + trial / 32).min(bits) as i64 * (trial % 3 / 2) as i64)?;
                last = last.iter().zip(opposite).map(|(entry, far)| Ok(far.mul(&multiple)?.add(entry)?)).try_vec()?;
            }
            vectors.push(last);
            let part = self.part(&IntMatrix::new(&vectors)?)?;
            let echelon = Echelon::new(&part.gram)?;
            let zero = match echelon.last_minor() {
                minor if minor.is_zero() => part.zero_of_minor(&echelon)?,
                _ if echelon.change_of_sign().is_none() => None,
                determinant => match factoring.primes_at_hand(std::slice::from_ref(determinant))? {
                    Some(primes) => part.zero_by_qfsolve(&primes)?,
                    None => None,
                },
            };
            if zero.is_some() {
                return Ok(zero);
            }
        }
        Ok(None)
    }
}

/// A zero outside the radical, for a nonzero matrix. `None` if these methods find none.
pub fn zero(gram: &IntMatrix, is_degenerate: bool, factoring: &Factoring) -> Result<Option<Vec<Int>>> {
    BasisAndGram::new(gram, is_degenerate)?.zero(factoring)
}

/// Pairs that span so many orthogonal hyperbolic planes, each with a zero first, and then a reduced basis of the rest.
///
/// The partner of a zero has the least product with it. That divides the determinant, so no new prime comes in.
pub fn split(
    gram: &IntMatrix,
    is_degenerate: bool,
    planes: usize,
    factoring: &Factoring,
) -> Result<Option<Vec<Vec<Int>>>> {
    let (mut lattice, mut vectors) = (BasisAndGram::new(gram, is_degenerate)?, Vec::new());
    for _ in 0..planes {
        let Some(zero) = lattice.zero(factoring)? else { return Ok(None) };
        let products = |vectors: &[Vec<Int>]| lattice.basis.transposed()?.mul(&gram.mul(&IntMatrix::new(vectors)?)?);
        let factors = products(std::slice::from_ref(&zero))?.bezout_factors()?;
        let pair = [zero, lattice.basis.mul(&IntMatrix::new(&[factors])?)?.columns().swap_remove(0)];
        let complement = products(&pair)?.transposed()?.kernel()?;
        vectors.extend(pair);
        if complement.width() == 0 {
            return Ok(Some(vectors));
        }
        lattice = lattice.part(&complement.mul(&lattice.basis.mul(&complement)?.reduction()?)?)?;
    }
    Ok(Some([vectors, lattice.basis.columns()].concat()))
}

/// For rational entries: the matrix with these columns, times their common denominator.
pub fn integer_matrix(columns: &[Vec<Element>]) -> Result<IntMatrix> {
    let mut entries = columns.iter().flatten().map(|a| a.value().coefficient(0)).filter(|a| a.as_integer().is_none());
    let multiple = entries.try_fold(Int::from(1), |multiple, a| multiple.lcm(&a.denominator()))?.into();
    let integer = |a: &Element| Ok(a.value().coefficient(0).mul(&multiple)?.numerator());
    let columns = columns.iter().map(|column| column.iter().map(integer).try_vec());
    Ok(IntMatrix::new(&columns.try_vec()?)?)
}

pub fn constants(field: &NumberField, integers: Vec<Int>) -> Result<Vec<Element>> {
    integers.into_iter().map(|integer| field.constant(integer)).try_vec()
}
