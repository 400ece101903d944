//! Matrices of integers, and the lattices that their columns span.

use super::value::{Value, part, parts};
use crate::pari::ffi::{self, GEN};
use crate::pari::runtime::scope::{Attempt, Scope, scope};
use crate::pari::{Error, Int, Prime, Result};

/// A ZM with at least one row. It may have no column.
#[derive(Clone)]
pub struct IntMatrix {
    height: usize,
    value: Value,
}

fn require_shape(fits: bool) -> Result<()> {
    if fits { Ok(()) } else { Err(Error::Misuse("a matrix has the wrong shape")) }
}

impl IntMatrix {
    /// From one column or more, all of one positive length.
    pub fn new(columns: &[Vec<Int>]) -> Result<Self> {
        let height = columns.first().map_or(0, Vec::len);
        require_shape(height > 0 && columns.iter().all(|column| column.len() == height))?;
        // SAFETY: columns of t_INT, all of that height.
        unsafe {
            Self::build(height, |scope| {
                let columns = columns.iter().map(|column| scope.container(ffi::t_COL, column.iter()));
                scope.container(ffi::t_MAT, columns.collect::<Attempt<Vec<_>>>()?.into_iter())
            })
        }
    }

    /// # Safety
    /// `body` must return a ZM of this height.
    unsafe fn build(height: usize, body: impl Fn(&Scope) -> Attempt<GEN>) -> Result<Self> {
        // SAFETY: the caller's promise.
        Ok(Self { height, value: scope(|scope| unsafe { scope.keep(body(scope)?) })? })
    }

    pub fn width(&self) -> usize {
        self.value.words() - 1
    }

    pub fn columns(&self) -> Vec<Vec<Int>> {
        // SAFETY: the indices stay within a ZM.
        let entry = |row, column| Int(unsafe { self.value.part(column).part(row) });
        (1..=self.width()).map(|column| (1..=self.height).map(|row| entry(row, column)).collect()).collect()
    }

    pub fn transposed(&self) -> Result<Self> {
        require_shape(self.width() > 0)?;
        // SAFETY: a ZM with a column gives one with a row.
        unsafe { Self::build(self.width(), |scope| raw!(scope, shallowtrans(&self.value))) }
    }

    pub fn mul(&self, other: &Self) -> Result<Self> {
        require_shape(self.width() == other.height)?;
        // SAFETY: two ZM that fit.
        unsafe { Self::build(self.height, |scope| raw!(scope, ZM_mul(&self.value, &other.value))) }
    }

    /// The same, divided by the greatest common divisor of its entries.
    pub fn primitive(&self) -> Result<Self> {
        // SAFETY: a ZM keeps its shape.
        unsafe { Self::build(self.height, |scope| raw!(scope, Q_primpart(&self.value))) }
    }

    /// An LLL-reduced basis of the integer vectors that it takes to zero.
    pub fn kernel(&self) -> Result<Self> {
        require_shape(self.width() > 0)?;
        // SAFETY: a ZM gives one with as many rows as that has columns.
        unsafe { Self::build(self.width(), |scope| raw!(scope, kerint(&self.value))) }
    }

    /// A change of basis after which the columns are LLL-reduced. If they are dependent, it leaves out the kernel.
    pub fn reduction(&self) -> Result<Self> {
        require_shape(self.width() > 0)?;
        // On dependent columns, the FLATTER method of this one version may never end.
        if crate::pari::pari_version() == "2.17.0" {
            return self.reduction_without_flatter();
        }
        // SAFETY: as above.
        unsafe { Self::build(self.width(), |scope| raw!(scope, lllint(&self.value))) }
    }

    pub(in crate::pari) fn reduction_without_flatter(&self) -> Result<Self> {
        // SAFETY: as above.
        unsafe { Self::build(self.width(), |scope| raw!(scope, qflll0(&self.value, 1_i64))) }
    }

    /// For one column: small factors that combine its entries to their greatest common divisor.
    pub fn bezout_factors(&self) -> Result<Vec<Int>> {
        require_shape(self.width() == 1)?;
        // SAFETY: a ZV gives a pair, whose second part is a square ZM with the factors in its last column.
        scope(|scope| unsafe {
            let entries = scope.container(ffi::t_VEC, parts(part(self.value.raw(), 1)))?;
            scope.keep(part(part(raw!(scope, ZV_extgcd(entries))?, 2), self.height))
        })
    }

    /// `qfsolve`, for a symmetric matrix: some vectors that PARI takes for zeros of the form. It factors
    /// the determinant, and tries these primes first.
    pub fn suggested_zeros(&self, primes: &[Prime]) -> Result<Vec<Vec<Int>>> {
        require_shape(self.width() == self.height)?;
        if self.height >= 4 && may_compose_large_forms(primes) && crate::pari::pari_version().starts_with("2.17.") {
            return Ok(Vec::new());
        }
        // SAFETY: a square ZM gives a t_INT, a ZC or a ZM. The table is a vector of primes, and the end of
        // the scope takes it back before the stack that holds it goes.
        scope(|scope| unsafe {
            scope.seed()?;
            ffi::sumsq_lend_primes(scope.container(ffi::t_VEC, primes.iter())?);
            let found = raw!(scope, qfsolve(&self.value))?;
            match ffi::sumsq_type(found) as u32 {
                ffi::t_MAT => scope.keep(found),
                ffi::t_COL => Ok(vec![scope.keep(found)?]),
                _ => Ok(Vec::new()),
            }
        })
    }
}

/// From dimension 4 on, `qfsolve` composes binary forms, about one for each prime of the determinant. PARI 2.17 crashes
/// after it has reduced an indefinite one whose coefficients are large.
fn may_compose_large_forms(primes: &[Prime]) -> bool {
    /// PARI's `QFBRED_LIMIT`.
    const MAX_EXCESS_BITS: u64 = 9000;
    let discriminant_bits = primes.iter().map(|prime| prime.bits()).sum::<u64>() + 3;
    (primes.len() as u64 + 2) * discriminant_bits > MAX_EXCESS_BITS
}

#[test]
fn qfsolve_uses_the_primes_that_it_is_lent() -> Result<()> {
    let mersenne = |exponent| Int::from(1).shift(exponent)?.sub(&1.into());
    let primes = [Prime::test(&mersenne(521)?)?.expect("a prime"), Prime::test(&mersenne(607)?)?.expect("a prime")];
    // Both are 7 modulo 8, so each is x² - 2y².
    let [zero, one, two, product] = [0.into(), 1.into(), Int::from(-2), primes[0].mul(&primes[1])?.neg()?];
    let columns = [[&one, &zero, &zero], [&zero, &two, &zero], [&zero, &zero, &product]];
    let gram = IntMatrix::new(&columns.map(|column| column.map(Int::clone).to_vec()))?;
    let found = IntMatrix::new(&gram.suggested_zeros(&primes)?)?;
    assert_eq!(found.transposed()?.mul(&gram)?.mul(&found)?.columns(), [[zero]]);
    Ok(())
}

#[test]
fn qfsolve_is_kept_from_the_forms_on_which_it_crashes() -> Result<()> {
    let primes =
        crate::pari::WordPrime::above(1 << 60).filter(|prime| prime.as_ref().is_ok_and(|prime| prime.get() % 8 == 1));
    let primes: Vec<Prime> = primes.take(180).map(|prime| prime.map(Prime::from)).collect::<Result<_>>()?;
    assert!(!may_compose_large_forms(&primes[..11]) && may_compose_large_forms(&primes[..12]));
    // Other versions solve this, but take a second.
    if crate::pari::pari_version().starts_with("2.17.") {
        let mut columns = vec![vec![Int::from(0); 4]; 4];
        columns[0][0] = 1.into();
        for (index, (part, sign)) in (1..).zip(primes.chunks(60).zip([1, -1, -1])) {
            columns[index][index] = part.iter().try_fold(Int::from(sign), |product, prime| product.mul(prime))?;
        }
        assert!(IntMatrix::new(&columns)?.suggested_zeros(&primes)?.is_empty());
    }
    Ok(())
}
