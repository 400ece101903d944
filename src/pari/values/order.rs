//! PARI's number fields and prime ideals: `nf` and `prid`.

use super::polynomial::VARIABLE;
use super::value::{Value, part, parts};
use crate::pari::calls::checks::require;
use crate::pari::ffi::{self, GEN};
use crate::pari::runtime::scope::{Attempt, Scope, scope};
use crate::pari::{Error, Int, Prime, QPoly, Result, ZPoly};
use std::ptr;

owned_type! {
    /// An `nf` for some order of Q[x]/T. Its answers hold at the primes where that order is maximal.
    Order
}

/// A `prid`, with the `nf` that it belongs to.
#[derive(Clone)]
pub struct PrimeIdeal {
    pub(in crate::pari) order: Order,
    pub(in crate::pari) ideal: Value,
    prime: Prime,
}

impl Order {
    /// The order spanned by Z[x]/T and the `numerators` divided by `denominator`, for an
    /// irreducible T. Giving `nfinit` a basis keeps it away from the discriminant and from Round 4.
    /// It is told of no ramified prime, so it must not be lent out.
    pub fn new(monic: &ZPoly, numerators: &[ZPoly], denominator: &Int) -> Result<Self> {
        Self::with_flags(monic, numerators, denominator, &[], ffi::nf_NOLLL.into())
    }

    /// The same for the maximal order, with an LLL-reduced basis, which takes longer. The ramified primes
    /// must be among `primes`, which are distinct and in increasing order.
    pub fn maximal(monic: &ZPoly, numerators: &[ZPoly], denominator: &Int, primes: &[Prime]) -> Result<Self> {
        let order = Self::with_flags(monic, numerators, denominator, primes, 0)?;
        let rest = primes.iter().try_fold(order.discriminant(), |rest, prime| Ok::<_, Error>(rest.remove(prime)?.1))?;
        if rest.bits() == 1 { Ok(order) } else { Err(Error::Misuse("a ramified prime is missing")) }
    }

    fn with_flags(
        monic: &ZPoly,
        numerators: &[ZPoly],
        denominator: &Int,
        primes: &[Prime],
        flags: i64,
    ) -> Result<Self> {
        monic.require_monic()?;
        let degree = monic.degree().unwrap_or(0);
        if numerators.iter().any(|numerator| numerator.degree() >= Some(degree)) || denominator.sign() <= 0 {
            return Err(Error::Misuse("a bad basis for an order"));
        }
        // SAFETY: the Hermite form is square, integral and triangular with first column
        // `denominator`, so the basis starts with 1, as `nfinit([T, basis, primes])` requires.
        scope(|scope| unsafe {
            scope.seed()?;
            let hermite = if numerators.is_empty() {
                raw!(scope, scalarmat_shallow(denominator, degree as i64))?
            } else {
                let generators =
                    raw!(scope, RgXV_to_RgM(scope.container(ffi::t_VEC, numerators.iter())?, degree as i64))?;
                raw!(scope, ZM_hnfmodid(generators, denominator))?
            };
            let basis = raw!(scope, RgM_to_RgXV(raw!(scope, RgM_Rg_div(hermite, denominator))?, VARIABLE))?;
            let no_primes = scope.container(ffi::t_VEC, std::iter::empty::<GEN>())?;
            let description = scope.container(ffi::t_VEC, [monic.0.raw(), basis, no_primes].into_iter())?;
            let nf = raw!(scope, nfinit0(description, flags, ffi::sumsq_precision(128)))?;
            // The list is the eighth entry of the fifth. It is set once the discriminant is known.
            let mut ramified = Vec::new();
            for prime in primes {
                ramified.extend((raw!(scope, dvdii(part(nf, 3), prime))? != 0).then_some(prime));
            }
            part(nf, 5).add(8).cast::<GEN>().write(scope.container(ffi::t_VEC, ramified.into_iter())?);
            scope.keep(nf)
        })
    }

    pub fn discriminant(&self) -> Int {
        // SAFETY: the third entry of an nf is its discriminant.
        Int(unsafe { self.0.part(3) })
    }

    pub fn discriminant_bits(&self) -> u64 {
        self.discriminant().bits()
    }

    /// A basis over Z.
    pub fn basis(&self) -> Result<Vec<QPoly>> {
        // SAFETY: an nf has a vector of elements as its basis.
        scope(|scope| unsafe {
            parts(raw!(scope, nf_get_zk(self))?)
                .map(|element| scope.keep(self.to_polynomial(scope, element)?))
                .collect()
        })
    }

    /// A short nonzero γ in the order such that element·γ lies in it too; γ counts `weight` times
    /// as much as the product. The order must be maximal, with a reduced basis.
    pub fn short_denominator(&self, element: &QPoly, weight: &Int) -> Result<QPoly> {
        if element.degree() <= Some(0) || weight.sign() <= 0 {
            return QPoly::constant(1);
        }
        // SAFETY: the ideal of denominators is a square ZM, and so is its product with the
        // element's multiplication table. Stacked they have full rank, so LLL gives a square ZM.
        scope(|scope| unsafe {
            scope.seed()?;
            let element = raw!(scope, algtobasis(self, element))?;
            let denominators = raw!(
                scope,
                idealhnf(self, raw!(scope, idealinv(self, raw!(scope, idealadd(self, ffi::gen_1, element))?))?)
            )?;
            let numerators = raw!(
                scope,
                RgM_mul(
                    raw!(scope, zk_multable(self, raw!(scope, Q_remove_denom(element, ptr::null_mut::<GEN>()))?))?,
                    denominators
                )
            )?;
            let numerators = raw!(scope, RgM_Rg_div(numerators, raw!(scope, Q_denom(element))?))?;
            let change =
                raw!(scope, lllint(raw!(scope, vconcat(raw!(scope, ZM_Z_mul(denominators, weight))?, numerators))?))?;
            scope.keep(self.to_polynomial(scope, raw!(scope, ZM_ZC_mul(denominators, part(change, 1)))?)?)
        })
    }

    /// `idealprimedec`, for a prime at which the order is maximal.
    pub fn prime_ideals(&self, prime: &Prime) -> Result<Vec<PrimeIdeal>> {
        // SAFETY: an nf and a prime give a vector of prid. An nf starts with its polynomial.
        let (ideals, monic): (Vec<Value>, _) = scope(|scope| unsafe {
            scope.seed()?;
            let ideals = parts(raw!(scope, idealprimedec(self, prime))?).map(|ideal| scope.keep(ideal));
            Ok((ideals.collect::<Attempt<_>>()?, ZPoly(self.0.part(1))))
        })?;
        let ideals: Vec<_> =
            ideals.into_iter().map(|ideal| PrimeIdeal { order: self.clone(), ideal, prime: prime.clone() }).collect();
        let total = ideals.iter().map(PrimeIdeal::local_degree).sum();
        let lie_above = ideals.iter().all(|ideal| ideal.integer_at(1) == **prime);
        require(lie_above && Some(total) == monic.degree(), "the local degrees have the wrong sum").map(|()| ideals)
    }

    /// `nfispower`: an n-th root of a nonzero element, in a field of degree 2 or more. It is sure
    /// to be found only if it lies in the order.
    pub fn root(&self, element: &ZPoly, n: u32) -> Result<Option<QPoly>> {
        // SAFETY: an nf and an element; the last argument receives an element on success.
        scope(|scope| unsafe {
            scope.seed()?;
            let mut root: GEN = ptr::null_mut();
            let found = raw!(scope, nfispower(self, element, i64::from(n), &raw mut root))? != 0;
            scope.keep(if found { self.to_polynomial(scope, root)? } else { ptr::null_mut() })
        })
    }

    /// # Safety
    /// `element` must be an element of this `nf`, in any of PARI's forms.
    pub(in crate::pari) unsafe fn to_polynomial(&self, scope: &Scope, element: GEN) -> Attempt<GEN> {
        // SAFETY: the caller's promise. The first call gives a rational or a QX.
        unsafe { raw!(scope, gtopoly(raw!(scope, nf_to_scalar_or_alg(self, element))?, VARIABLE)) }
    }
}

/// The elements given to these methods are nonzero and lie in Z[x]/T: PARI mishandles denominators.
impl PrimeIdeal {
    fn integer_at(&self, index: usize) -> Int {
        // SAFETY: a prid is [p, generator, e, f, tau], and only the three t_INT are read here.
        Int(unsafe { self.ideal.part(index) })
    }

    pub fn prime(&self) -> &Prime {
        &self.prime
    }

    fn local_degree(&self) -> usize {
        self.ramification_index() * self.residue_degree()
    }

    pub fn ramification_index(&self) -> usize {
        self.integer_at(3).low_word() as usize
    }

    pub fn residue_degree(&self) -> usize {
        self.integer_at(4).low_word() as usize
    }

    /// The element that generates the ideal together with p.
    pub fn second_generator(&self) -> Result<QPoly> {
        // SAFETY: the second entry of a prid is an element of its nf.
        scope(|scope| unsafe { scope.keep(self.order.to_polynomial(scope, part(self.ideal.raw(), 2))?) })
    }

    /// `nfval`.
    pub fn valuation(&self, element: &ZPoly) -> Result<i64> {
        require_nonzero(element)?;
        // SAFETY: an nf, one of its elements and one of its prime ideals.
        unsafe { call!(nfval(&self.order, element, &self.ideal)) }
    }

    /// `nfislocalpower` with exponent 2.
    pub fn is_square(&self, element: &ZPoly) -> Result<bool> {
        require_nonzero(element)?;
        // SAFETY: as `valuation`.
        scope(|scope| unsafe {
            scope.may_factor()?;
            scope.keep(raw!(scope, nfislocalpower(&self.order, &self.ideal, self.reduce(scope, element)?, ffi::gen_2))?)
        })
    }

    /// `nfhilbert`, except where that would take long.
    pub fn hilbert_symbol(&self, a: &ZPoly, b: &ZPoly) -> Result<i64> {
        /// Up to this local degree, `nfhilbert` over 2 takes a few milliseconds at most. It is exponential.
        const QUICK_DYADIC_DEGREE: usize = 6;
        require_nonzero(a).and(require_nonzero(b))?;
        if self.prime.is_two() && self.local_degree() > QUICK_DYADIC_DEGREE {
            return Ok(if self.dyadic_symbol_is_trivial(a, b)? { 1 } else { -1 });
        }
        // SAFETY: as `valuation`.
        scope(|scope| unsafe {
            raw!(scope, nfhilbert0(&self.order, self.reduce(scope, a)?, self.reduce(scope, b)?, &self.ideal))
        })
    }

    /// A small element of the order, of valuation 0 or 1, in the same local square class.
    pub(in crate::pari) fn reduce(&self, scope: &Scope, element: &ZPoly) -> Attempt<GEN> {
        // SAFETY: elements of this nf throughout.
        unsafe {
            let valuation = raw!(scope, nfval(&self.order, element, &self.ideal))?;
            let reduced =
                self.lower(scope, raw!(scope, algtobasis(&self.order, element))?, valuation as u64 / 2 * 2)?;
            // Changing it by a multiple of p^4 multiplies it by a square (the local square theorem).
            raw!(scope, gmod(reduced, raw!(scope, powiu(&self.prime, 4_u64))?))
        }
    }

    /// x·(τ/p)^drop as a column, where τ/p has valuation -1 here and is integral elsewhere.
    ///
    /// # Safety
    /// `x` must be a column on the order's basis.
    pub(in crate::pari) unsafe fn lower(&self, scope: &Scope, x: GEN, drop: u64) -> Attempt<GEN> {
        if drop == 0 {
            return Ok(x);
        }
        // SAFETY: the last entry of a prid is 1, or the multiplication table of τ.
        unsafe {
            let tau = part(self.ideal.raw(), 5);
            let tau = if ffi::sumsq_type(tau) == i64::from(ffi::t_MAT) { part(tau, 1) } else { tau };
            let power = raw!(scope, nfpow_u(&self.order, raw!(scope, gdiv(tau, &self.prime))?, drop))?;
            raw!(scope, algtobasis(&self.order, raw!(scope, nfmul(&self.order, x, power))?))
        }
    }
}

fn require_nonzero(element: &ZPoly) -> Result<()> {
    if element.is_zero() { Err(Error::Zero) } else { Ok(()) }
}
