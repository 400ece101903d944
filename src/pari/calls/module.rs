//! Lattices in K^m over the ring of integers, and their short vectors.

use crate::pari::ffi::{self, GEN};
use crate::pari::runtime::scope::{Attempt, Scope, scope};
use crate::pari::values::polynomial::VARIABLE;
use crate::pari::values::value::{Value, part, parts};
use crate::pari::{Error, Int, Order, PrimeIdeal, QPoly, Result};

/// The precision of an order's embeddings, unless it is raised.
const ORDER_BITS: i64 = 128;

/// A weight must be known to this many bits, and the least is scaled up to half as many.
const WEIGHT_BITS: i64 = 64;

/// A lattice of full rank, over a maximal order with a reduced basis.
pub struct Module {
    order: Order,
    rank: usize,
    /// A square QM. Each column is a vector of a basis over Z: the coordinates of one entry after another.
    basis: Value,
}

impl Module {
    /// The direct sum of some fractional ideals, each given by prime ideals of this order and their exponents.
    pub fn sum_of_ideals(order: &Order, ideals: &[Vec<(PrimeIdeal, i64)>]) -> Result<Self> {
        if ideals.is_empty() {
            return Err(Error::Misuse("a lattice has no coordinates"));
        }
        // SAFETY: an ideal in Hermite form times a power of a prid is an ideal, and `idealhnf` makes it a
        // square QM. `shallowmatconcat` takes the zeros around the diagonal for blocks.
        let basis = scope(|scope| unsafe {
            scope.seed()?;
            let mut blocks = Vec::new();
            for factors in ideals {
                let mut ideal = raw!(scope, idealhnf(order, ffi::gen_1))?;
                for (prime, exponent) in factors.iter().filter(|(_, exponent)| *exponent != 0) {
                    let product = raw!(scope, idealmulpowprime(order, ideal, &prime.ideal, &Int::from(*exponent)))?;
                    ideal = raw!(scope, idealhnf(order, product))?;
                }
                blocks.push(ideal);
            }
            scope.keep(block_diagonal(scope, blocks)?)
        })?;
        Ok(Self { order: order.clone(), rank: ideals.len(), basis })
    }

    /// # Safety
    /// `column` must be as long as those of the basis, and `index` below the rank.
    unsafe fn entry(&self, scope: &Scope, column: GEN, index: usize) -> Attempt<GEN> {
        // SAFETY: the caller's promise keeps the slice within the column.
        unsafe {
            let degree = (ffi::sumsq_length(column) - 1) / self.rank as i64;
            raw!(scope, vecslice(column, index as i64 * degree + 1, (index as i64 + 1) * degree))
        }
    }

    /// The vectors on which a linear form vanishes modulo a prime ideal of this order. The form is given by
    /// coefficients with their positions, and its values must be integral at that prime.
    pub fn restricted(&self, prime: &PrimeIdeal, form: &[(usize, QPoly)]) -> Result<Self> {
        if form.iter().any(|(index, _)| *index >= self.rank) {
            return Err(Error::Misuse("a linear form has too many coefficients"));
        }
        let (order, below, degree) = (&self.order, prime.prime(), prime.residue_degree() as i64);
        // SAFETY: elements of the nf throughout; one with a pole at the prime raises an error. The residues
        // make an FpM, whose kernel with the multiples of p is a lattice of full rank.
        let basis = scope(|scope| unsafe {
            let reduction = raw!(scope, nfmodprinit(order, &prime.ideal))?;
            let coefficients =
                form.iter().map(|(index, c)| Ok((*index, raw!(scope, nf_to_scalar_or_basis(order, c))?)));
            let (coefficients, mut residues) = (coefficients.collect::<Attempt<Vec<_>>>()?, Vec::new());
            for column in parts(self.basis.raw()) {
                let mut value = ffi::gen_0;
                for &(index, coefficient) in &coefficients {
                    let term = raw!(scope, nfmul(order, coefficient, self.entry(scope, column, index)?))?;
                    value = raw!(scope, nfadd(order, value, term))?;
                }
                residues.push(raw!(scope, Rg_to_RgC(raw!(scope, nf_to_Fq(order, value, reduction))?, degree))?);
            }
            let multiples = raw!(scope, scalarmat_shallow(below, residues.len() as i64))?;
            let kernel = raw!(scope, FpM_ker(scope.container(ffi::t_MAT, residues.into_iter())?, below))?;
            let change = raw!(scope, ZM_hnfmodid(raw!(scope, shallowconcat(kernel, multiples))?, below))?;
            scope.keep(raw!(scope, RgM_mul(&self.basis, change))?)
        })?;
        Ok(Self { order: order.clone(), rank: self.rank, basis })
    }

    /// A basis over Z that is LLL-reduced for the sum of |aᵢ|·|xᵢ|² over all embeddings. The weights aᵢ
    /// are nonzero, one for each entry.
    pub fn short_basis(&self, weights: &[QPoly]) -> Result<Vec<Vec<QPoly>>> {
        if weights.len() != self.rank || weights.iter().any(QPoly::is_zero) {
            return Err(Error::Misuse("a lattice has the wrong weights"));
        }
        // SAFETY: the embeddings make a square ZM as large as the basis, and LLL gives a ZM to multiply it by.
        scope(|scope| unsafe {
            let embeddings = weighted_embeddings(scope, &self.order, weights)?;
            let embedded = raw!(scope, ZM_mul(embeddings, raw!(scope, Q_primpart(&self.basis))?))?;
            let short = raw!(scope, RgM_mul(&self.basis, raw!(scope, lllint(embedded))?))?;
            let entry = |column, index| scope.keep(self.order.to_polynomial(scope, self.entry(scope, column, index)?)?);
            parts(short).map(|column| (0..self.rank).map(|index| entry(column, index)).collect()).collect()
        })
    }
}

/// # Safety
/// The blocks must be square matrices, and there must be one.
unsafe fn block_diagonal(scope: &Scope, blocks: Vec<GEN>) -> Attempt<GEN> {
    // SAFETY: the caller's promise.
    unsafe {
        let blocks = raw!(scope, diagonal_shallow(scope.container(ffi::t_VEC, blocks.into_iter())?))?;
        raw!(scope, shallowmatconcat(blocks))
    }
}

/// A ZM that takes coordinates to the real and imaginary parts of each √|aᵢ|·xᵢ, up to a factor and rounding.
///
/// # Safety
/// The weights must be nonzero, and there must be one.
unsafe fn weighted_embeddings(scope: &Scope, order: &Order, weights: &[QPoly]) -> Attempt<GEN> {
    // SAFETY: M takes coordinates to a value at each place, the real ones first. G has a row for each real
    // place, and then two for each complex one. `gcvtoi` truncates whatever the precision.
    unsafe {
        let (mut nf, mut bits) = (order.0.raw(), ORDER_BITS);
        let (values, least) = loop {
            let (matrix, mut values, mut least, mut lost) = (raw!(scope, nf_get_M(nf))?, Vec::new(), i64::MAX, 0);
            for weight in weights {
                let coordinates = raw!(scope, algtobasis(nf, weight))?;
                let largest = raw!(scope, gexpo(coordinates))? + raw!(scope, gexpo(matrix))?;
                let column = raw!(scope, RgM_RgC_mul(matrix, coordinates))?;
                for value in parts(column) {
                    let size = raw!(scope, gexpo(value))?;
                    (least, lost) = (least.min(size), lost.max(largest - size));
                }
                values.push(column);
            }
            if lost + WEIGHT_BITS <= bits {
                break (values, least);
            }
            bits *= 2;
            nf = raw!(scope, nfnewprec(nf, ffi::sumsq_precision(bits)))?;
        };
        let (real_places, precision) = (raw!(scope, nf_get_r1(nf))? as usize, ffi::sumsq_precision(WEIGHT_BITS));
        let (mut blocks, mut error) = (Vec::new(), 0_i64);
        for column in values {
            let mut factors = Vec::new();
            for (place, value) in parts(column).enumerate() {
                let root = raw!(scope, gsqrt(raw!(scope, gabs(value, precision))?, precision))?;
                let factor =
                    raw!(scope, gcvtoi(raw!(scope, gmul2n(root, (WEIGHT_BITS - least) / 2))?, &raw mut error))?;
                factors.extend(std::iter::repeat_n(factor, if place < real_places { 1 } else { 2 }));
            }
            let factors = raw!(scope, diagonal_shallow(scope.container(ffi::t_VEC, factors.into_iter())?))?;
            let block = raw!(scope, RgM_mul(factors, raw!(scope, nf_get_G(nf))?))?;
            blocks.push(raw!(scope, gcvtoi(block, &raw mut error))?);
        }
        block_diagonal(scope, blocks)
    }
}

impl Order {
    /// A square root modulo one of its prime ideals, of an element that is a unit there.
    pub fn square_root_modulo(&self, prime: &PrimeIdeal, unit: &QPoly) -> Result<Option<QPoly>> {
        let below = prime.prime();
        // SAFETY: the residue is an Fq for the reduction's modulus, which is null in degree 1. Its root is
        // null or another, which lifts to an element.
        scope(|scope| unsafe {
            scope.seed()?;
            let reduction = raw!(scope, nfmodprinit(self, &prime.ideal))?;
            let residue = raw!(scope, nf_to_Fq(self, raw!(scope, algtobasis(self, unit))?, reduction))?;
            let modulus = raw!(scope, modpr_get_T(reduction))?;
            let root = raw!(scope, Fq_sqrtn(residue, ffi::gen_2, modulus, below, std::ptr::null_mut::<GEN>()))?;
            if root.is_null() {
                return Ok(None);
            }
            scope.keep(self.to_polynomial(scope, raw!(scope, Fq_to_nf(root, reduction))?)?)
        })
    }
}

impl QPoly {
    /// A reduced basis of the integer relations between some polynomials, whose degrees are below `bound`.
    pub fn integer_relations(polynomials: &[QPoly], bound: usize) -> Result<Vec<Vec<crate::pari::Rat>>> {
        if bound == 0 || polynomials.iter().all(QPoly::is_zero) {
            return Err(Error::Misuse("vectors do not span a lattice"));
        }
        // SAFETY: the coefficients make a nonzero QM, whose primitive part is a ZM. So is its kernel.
        scope(|scope| unsafe {
            let matrix = raw!(scope, RgXV_to_RgM(scope.container(ffi::t_VEC, polynomials.iter())?, bound as i64))?;
            scope.keep(raw!(scope, matkerint0(raw!(scope, Q_primpart(matrix))?, 0_i64))?)
        })
    }

    /// A short nonzero vector of polynomials with integer coefficients in the rational span of some
    /// vectors. These are independent and equally long, and their entries have degrees below `bound`.
    pub fn short_in_span(vectors: &[Vec<QPoly>], bound: usize) -> Result<Vec<QPoly>> {
        let length = vectors.first().map_or(0, Vec::len);
        let is_nonzero = |vector: &Vec<QPoly>| vector.iter().any(|entry| !entry.is_zero());
        if bound == 0 || length == 0 || !vectors.iter().all(|vector| vector.len() == length && is_nonzero(vector)) {
            return Err(Error::Misuse("vectors do not span a lattice"));
        }
        let bound = bound as i64;
        // SAFETY: the coefficients make a nonzero QM. `matrixqz` with -2 gives a ZM with at least one column,
        // as long as those of that, and so does its reduction.
        scope(|scope| unsafe {
            let flatten = |vector: &Vec<QPoly>| {
                let matrix = raw!(scope, RgXV_to_RgM(scope.container(ffi::t_VEC, vector.iter())?, bound))?;
                scope.container(
                    ffi::t_COL,
                    parts(matrix).flat_map(|column| parts(column)).collect::<Vec<_>>().into_iter(),
                )
            };
            let columns = vectors.iter().map(flatten).collect::<Attempt<Vec<_>>>()?;
            let integral = raw!(scope, matrixqz0(scope.container(ffi::t_MAT, columns.into_iter())?, ffi::gen_m2))?;
            let short = raw!(scope, ZM_ZC_mul(integral, part(raw!(scope, lllint(integral))?, 1)))?;
            let entry = |index: i64| {
                let coefficients = raw!(scope, vecslice(short, index * bound + 1, (index + 1) * bound))?;
                scope.keep(raw!(scope, RgV_to_RgX(coefficients, VARIABLE))?)
            };
            (0..length as i64).map(entry).collect()
        })
    }
}
