//! Polynomials over Z and Q: `ZX` and `QX`.

use super::value::{Value, part, parts, small_entries};
use super::word_shortcuts::{Words, or_else};
use crate::pari::calls::checks::{is_norm, require, vanishes_at};
use crate::pari::ffi::{self, GEN};
use crate::pari::runtime::deadline;
use crate::pari::runtime::scope::{Argument, Attempt, Scope, scope};
use crate::pari::{Error, Int, Prime, Rat, Result, WordPrime};
use std::ptr;

pub(in crate::pari) const VARIABLE: i64 = 1;

owned_type! {
    /// A `t_POL` with `t_INT` coefficients.
    ZPoly
}

owned_type! {
    /// A `t_POL` with rational coefficients.
    QPoly
}

/// # Safety
/// The coefficients must be scalars, or polynomials in a variable of lower priority.
pub(in crate::pari) unsafe fn polynomial_from<A: Argument<GEN>>(
    scope: &Scope,
    coefficients: impl ExactSizeIterator<Item = A>,
    variable: i64,
) -> Attempt<GEN> {
    // SAFETY: the caller's promise.
    unsafe { raw!(scope, RgV_to_RgX(scope.container(ffi::t_VEC, coefficients)?, variable)) }
}

/// The degree of any of PARI's polynomial types, which all have two header words. Zero has none.
#[inline]
pub(in crate::pari) fn degree_of(polynomial: &Value) -> Option<usize> {
    polynomial.words().checked_sub(3)
}

macro_rules! common_methods {
    ($polynomial:ident, $coefficient:ident, $add:ident, $sub:ident) => {
        impl $polynomial {
            /// The constant term comes first.
            pub fn new(coefficients: &[$coefficient]) -> Result<Self> {
                // SAFETY: scalars of the right type.
                unsafe {
                    let words = Words::from_coefficients(coefficients.iter().map(|value| value.0.raw()));
                    or_else(words.map(Self::from_words), || {
                        scope(|scope| scope.keep(polynomial_from(scope, coefficients.iter(), VARIABLE)?))
                    })
                }
            }

            fn from_words(words: Words) -> Self {
                Self(words.to_polynomial().0)
            }

            fn to_words(&self) -> Option<Words> {
                // SAFETY: a t_POL.
                unsafe { Words::of(&self.0) }
            }

            pub fn add(&self, other: &Self) -> Result<Self> {
                let in_words = || self.to_words()?.add(1, &other.to_words()?);
                // SAFETY: two polynomials of a kind give a third.
                or_else(in_words().map(Self::from_words), || unsafe { call!($add(self, other)) })
            }

            pub fn sub(&self, other: &Self) -> Result<Self> {
                let in_words = || self.to_words()?.add(-1, &other.to_words()?);
                // SAFETY: as above.
                or_else(in_words().map(Self::from_words), || unsafe { call!($sub(self, other)) })
            }

            pub fn constant(value: impl Into<$coefficient>) -> Result<Self> {
                Self::new(&[value.into()])
            }

            pub fn variable() -> Result<Self> {
                Self::new(&[0.into(), 1.into()])
            }

            pub fn degree(&self) -> Option<usize> {
                degree_of(&self.0)
            }

            pub fn is_zero(&self) -> bool {
                self.degree().is_none()
            }

            pub fn coefficient(&self, index: usize) -> $coefficient {
                // SAFETY: the coefficients follow the two header words.
                if Some(index) <= self.degree() { $coefficient(unsafe { self.0.part(index + 2) }) } else { 0.into() }
            }

            /// The constant term comes first.
            pub fn coefficients(&self) -> impl DoubleEndedIterator<Item = $coefficient> + ExactSizeIterator + '_ {
                // SAFETY: as above.
                (2..self.0.words()).map(|index| $coefficient(unsafe { self.0.part(index) }))
            }

            pub fn leading_coefficient(&self) -> $coefficient {
                self.coefficient(self.degree().unwrap_or(0))
            }
        }

        impl PartialEq for $polynomial {
            fn eq(&self, other: &Self) -> bool {
                self.degree() == other.degree() && self.coefficients().eq(other.coefficients())
            }
        }
    };
}
common_methods!(ZPoly, Int, ZX_add, ZX_sub);
common_methods!(QPoly, Rat, RgX_add, RgX_sub);

impl ZPoly {
    total_methods! {
        fn mul(&self, other: &ZPoly) -> ZPoly = ZX_mul(self, other);
        fn scale(&self, factor: &Int) -> ZPoly = ZX_Z_mul(self, factor);
        fn derivative(&self) -> ZPoly = ZX_deriv(self);
        /// Reduces the coefficients into `0..modulus`.
        fn modulo(&self, modulus: &Int) -> ZPoly = FpX_red(self, modulus);
        /// Reduces the coefficients to their least absolute values.
        fn centred(&self, modulus: &Int) -> ZPoly = FpX_center([FpX_red(self, modulus)], modulus, [shifti(modulus, -1_i64)]);
        /// f(x + shift).
        fn translate(&self, shift: &Int) -> ZPoly = sumsq_ZX_translate(self, shift);
        fn evaluate(&self, point: &Int) -> Int = ZX_Z_eval(self, point);
    }

    pub fn to_rational(&self) -> QPoly {
        QPoly(self.0.clone())
    }

    /// The size of the largest coefficient.
    pub fn bits(&self) -> u64 {
        self.coefficients().map(|coefficient| coefficient.bits()).max().unwrap_or(0)
    }

    pub(in crate::pari) fn require_monic(&self) -> Result<()> {
        let is_monic = self.degree() > Some(0) && self.leading_coefficient().is_one();
        if is_monic { Ok(()) } else { Err(Error::Misuse("a modulus is not monic")) }
    }

    /// The least exponent of a prime in a coefficient, unless all are zero.
    pub fn content_valuation(&self, prime: &Prime) -> Result<Option<i64>> {
        if self.is_zero() {
            return Ok(None);
        }
        let is_unit =
            || Some(prime.to_i64()?).filter(|prime| self.coefficient(0).to_i64().is_some_and(|c| c % prime != 0));
        // SAFETY: a nonzero ZX and a prime.
        or_else(is_unit().map(|_| 0), || unsafe { call!(ZX_pval(self, prime)) }).map(Some)
    }

    /// Divides by an integer that divides every coefficient.
    pub fn divide_exactly(&self, divisor: &Int) -> Result<ZPoly> {
        // SAFETY: a polynomial over Q and a t_INT give a polynomial over Q, or an error.
        let quotient: QPoly = unsafe { call!(RgX_Rg_div(self, divisor)) }?;
        quotient.as_integral().ok_or(Error::Misuse("a division was not exact"))
    }

    /// The remainder modulo a monic polynomial.
    pub fn rem(&self, monic: &ZPoly) -> Result<ZPoly> {
        monic.require_monic()?;
        if self.degree() < monic.degree() {
            return Ok(self.clone());
        }
        // SAFETY: two ZX, the second monic.
        unsafe { call!(ZX_rem(self, monic)) }
    }

    /// The quotient and remainder by a monic polynomial; over Z/`modulus` if that is given.
    pub fn div_rem(&self, monic: &ZPoly, modulus: Option<&Int>) -> Result<(ZPoly, ZPoly)> {
        monic.require_monic()?;
        let in_words = || {
            let modulus =
                if let Some(modulus) = modulus { Some(modulus.to_i64().filter(|&word| word > 0)?) } else { None };
            let (quotient, remainder) = self.to_words()?.div_rem(&monic.to_words()?, modulus)?;
            Some((quotient.to_polynomial(), remainder.to_polynomial()))
        };
        or_else(in_words(), || self.div_rem_by_pari(monic, modulus))
    }

    fn div_rem_by_pari(&self, monic: &ZPoly, modulus: Option<&Int>) -> Result<(ZPoly, ZPoly)> {
        // SAFETY: two ZX. As the divisor is monic, the results are ZX and any modulus will do.
        scope(|scope| unsafe {
            let mut remainder: GEN = ptr::null_mut();
            let quotient = match modulus {
                None => raw!(scope, RgX_divrem(self, monic, &raw mut remainder))?,
                Some(modulus) => {
                    let (dividend, divisor) =
                        (raw!(scope, FpX_red(self, modulus))?, raw!(scope, FpX_red(monic, modulus))?);
                    raw!(scope, FpX_divrem(dividend, divisor, modulus, &raw mut remainder))?
                }
            };
            Ok((scope.keep(quotient)?, scope.keep(remainder)?))
        })
    }

    /// The value at `numerator / 2^bits`, times 2^(bits · degree) if `bits` is positive.
    pub fn evaluate_dyadic(&self, numerator: &Int, bits: i64) -> Result<Int> {
        match bits {
            _ if self.is_zero() => Ok(0.into()),
            // SAFETY: a nonzero ZX and a nonnegative shift give a ZX.
            0.. => unsafe { call!(ZX_Z_eval([ZX_rescale2n(self, bits)], numerator)) },
            // SAFETY: as above.
            _ => unsafe { call!(ZX_Z_eval([ZX_unscale2n(self, -bits)], numerator)) },
        }
    }

    /// The product of the values at the roots of a monic polynomial.
    pub fn norm_modulo(&self, monic: &ZPoly) -> Result<Int> {
        monic.require_monic()?;
        match self.degree() {
            None | Some(0) => self.coefficient(0).pow(monic.degree().unwrap_or(0) as u64),
            _ => {
                // SAFETY: two nonconstant ZX give a t_INT.
                let norm = unsafe { call!(ZX_resultant(monic, self)) }?;
                require(is_norm(&norm, self, monic)?, "a resultant is wrong").map(|()| norm)
            }
        }
    }

    pub fn discriminant(&self) -> Result<Int> {
        // SAFETY: a ZX gives a t_INT.
        let discriminant: Int = unsafe { call!(ZX_disc(self)) }?;
        let Some(degree) = self.degree().filter(|_| self.require_monic().is_ok()) else { return Ok(discriminant) };
        let norm = if degree % 4 < 2 { discriminant.clone() } else { discriminant.neg()? };
        require(is_norm(&norm, &self.derivative()?, self)?, "a discriminant is wrong").map(|()| discriminant)
    }

    fn require_nonconstant(&self) -> Result<()> {
        if self.degree() > Some(0) { Ok(()) } else { Err(Error::Misuse("a polynomial is constant")) }
    }

    /// The product of the distinct irreducible factors of a nonconstant polynomial.
    pub fn radical(&self) -> Result<ZPoly> {
        self.require_nonconstant()?;
        // SAFETY: a nonconstant ZX gives a ZX.
        unsafe { call!(ZX_radical(self)) }
    }

    /// An irreducible proper factor of a nonconstant polynomial, if it is reducible over Q.
    pub fn proper_factor(&self) -> Result<Option<ZPoly>> {
        Ok(self.irreducible_factors()?.into_iter().next().filter(|factor| factor.degree() < self.degree()))
    }

    /// The distinct irreducible factors over Q of a nonconstant polynomial.
    pub fn irreducible_factors(&self) -> Result<Vec<ZPoly>> {
        self.require_nonconstant()?;
        // Before 2.18.1, PARI's lattice method now and then ends in an error. A translate has another lattice.
        match self.checked_factors() {
            Err(Error::Pari(_)) => self.factors_by_translate(),
            factors => factors,
        }
    }

    pub(in crate::pari) fn factors_by_translate(&self) -> Result<Vec<ZPoly>> {
        self.translate(&1.into())?.checked_factors()?.iter().map(|factor| factor.translate(&(-1).into())).collect()
    }

    fn checked_factors(&self) -> Result<Vec<ZPoly>> {
        // SAFETY: a nonconstant ZX gives a matrix with a column of ZX and one of t_INT.
        let (factors, exponents): (Vec<ZPoly>, Vec<Int>) = unsafe { call!(ZX_factor(self)) }?;
        let mut product = ZPoly::constant(1)?;
        for (factor, exponent) in factors.iter().zip(&exponents) {
            product = (0..exponent.low_word()).try_fold(product, |product, _| product.mul(factor))?;
        }
        let multiplies_back =
            product.scale(&self.leading_coefficient())? == self.scale(&product.leading_coefficient())?;
        require(multiplies_back, "a polynomial's factors do not multiply back").map(|()| factors)
    }

    /// The distinct roots modulo a prime that does not divide the leading coefficient, in increasing order.
    pub fn roots_modulo(&self, prime: WordPrime) -> Result<Vec<u64>> {
        let prime = prime.get();
        if self.leading_coefficient().mod_word(prime) == 0 {
            return Err(Error::Misuse("a degree drops modulo a prime"));
        }
        // SAFETY: a nonzero Flx gives a t_VECSMALL.
        let mut roots = scope(|scope| unsafe {
            Ok(small_entries(raw!(scope, Flx_roots(raw!(scope, ZX_to_Flx(self, prime))?, prime))?).to_vec())
        })?;
        roots.sort_unstable();
        Ok(roots)
    }

    /// The quotient modulo `monic`, found from its class modulo p^precision, if its coefficients have
    /// well under half that many digits. The divisor must be a unit modulo p.
    pub fn small_quotient(
        &self,
        divisor: &ZPoly,
        monic: &ZPoly,
        prime: &Prime,
        precision: u64,
    ) -> Result<Option<QPoly>> {
        const SPARE_BITS: i64 = 32;
        monic.require_monic()?;
        let modulus = prime.pow(precision)?;
        let bound = modulus.floor_sqrt()?.shift(-SPARE_BITS)?.max(1.into());
        // Given equal bounds, PARI 2.17 frees the numerator of a coefficient that is an integer, and goes on to use it.
        let other_bound = bound.add(&1.into())?;
        let [dividend, divisor, monic] = [self.modulo(&modulus)?, divisor.modulo(&modulus)?, monic.modulo(&modulus)?];
        // SAFETY: three FpX, the last monic; a divisor that is not a unit raises an error. The lift is
        // null or a QX.
        unsafe {
            call!(FpX_ratlift(
                [ZpXQ_div(&dividend, &divisor, &monic, &modulus, prime, precision as i64)],
                &modulus,
                &other_bound,
                &bound,
                ptr::null_mut::<i64>()
            ))
        }
    }

    /// The number of real roots of an irreducible polynomial.
    pub fn count_real_roots(&self) -> Result<i64> {
        self.require_nonconstant()?;
        // SAFETY: a nonconstant squarefree ZX.
        unsafe { call!(ZX_sturm_irred(self)) }
    }

    /// The sum of the signs of a nonzero element at the real roots of this irreducible monic polynomial: the
    /// signature of the form Tr(element·x²) (Hermite). It isolates no root.
    pub fn sum_of_signs(&self, element: &ZPoly) -> Result<i64> {
        self.require_monic()?;
        let degree = self.degree().unwrap_or(0);
        // SAFETY: a monic ZX gives a column with the traces of the powers 0 to n of its root.
        let powers: Vec<Int> = unsafe { call!(polsym(self, 3 * degree as i64)) }?;
        let trace = |shift: usize| {
            let mut terms = element.coefficients().zip(&powers[shift..]);
            terms.try_fold(Int::from(0), |sum, (coefficient, power)| sum.add(&coefficient.mul(power)?))
        };
        let traces = (0..2 * degree - 1).map(trace).collect::<Result<Vec<_>>>()?;
        // SAFETY: a symmetric ZM gives a pair of t_INT.
        let (positive, negative): (Int, Int) = scope(|scope| unsafe {
            let columns = traces.windows(degree).map(|column| scope.container(ffi::t_COL, column.iter()));
            let matrix = scope.container(ffi::t_MAT, columns.collect::<Attempt<Vec<_>>>()?.into_iter())?;
            scope.keep(raw!(scope, qfsign(matrix))?)
        })?;
        Ok(positive.low_word() as i64 - negative.low_word() as i64)
    }

    /// An interval with dyadic ends around each real root of an irreducible polynomial of degree
    /// at least 2, or around those in a range with dyadic ends.
    pub fn isolate_real_roots(&self, range: Option<&(Rat, Rat)>) -> Result<Vec<(Rat, Rat)>> {
        self.require_nonconstant()?;
        // SAFETY: a squarefree ZX gives a column. Flag 4 says that there is no rational root, so each
        // entry is a pair of rationals; without it, a lone negative root comes back unpaired.
        let roots: Option<Vec<(Rat, Rat)>> = scope(|scope| unsafe {
            let range = range
                .map_or(Ok(ptr::null_mut()), |(low, high)| scope.container(ffi::t_VEC, [low, high].into_iter()))?;
            let roots = raw!(scope, ZX_Uspensky(self, range, 4_i64, 64_i64))?;
            let are_pairs = parts(roots).all(|root| ffi::sumsq_type(root) == i64::from(ffi::t_VEC));
            scope.keep(if are_pairs { roots } else { ptr::null_mut() })
        })?;
        roots.ok_or(Error::Misuse("real roots were not isolated"))
    }

    /// Lifts the pairwise coprime monic factors modulo p of a monic polynomial to factors modulo
    /// p^precision.
    pub fn lift_factors(&self, factors: &[ZPoly], prime: &Prime, precision: u64) -> Result<Vec<ZPoly>> {
        self.require_monic()?;
        factors.iter().try_for_each(ZPoly::require_monic)?;
        let modulus = prime.pow(precision)?;
        if factors.len() < 2 {
            return Ok(vec![self.modulo(&modulus)?]);
        }
        // SAFETY: a monic ZX and a vector of monic FpX give a vector of ZX.
        let lifted: Vec<ZPoly> = scope(|scope| unsafe {
            let factors = scope.container(ffi::t_VEC, factors.iter())?;
            scope.keep(raw!(scope, ZpX_liftfact(self, factors, &modulus, prime, precision as i64))?)
        })?;
        let mut product = ZPoly::constant(1)?;
        for (lift, factor) in lifted.iter().zip(factors) {
            require(lift.sub(factor)?.modulo(prime)?.is_zero(), "a lifted factor has another residue")?;
            product = product.mul(lift)?.modulo(&modulus)?;
        }
        require(product == self.modulo(&modulus)?, "lifted factors do not multiply back").map(|()| lifted)
    }

    /// Lifts an n-th root of a unit of F_p[x]/`monic`, for p prime to n, to one modulo p^precision.
    pub fn lift_root(&self, n: u32, root: &ZPoly, monic: &ZPoly, prime: &Prime, precision: u64) -> Result<ZPoly> {
        monic.require_monic()?;
        // SAFETY: ZX throughout; a root that is not a unit raises an error.
        let lifted: ZPoly =
            unsafe { call!(ZpXQ_sqrtnlift(self, [utoi(u64::from(n))], root, monic, prime, precision as i64)) }?;
        let modulus = prime.pow(precision)?;
        // SAFETY: as above; a monic divisor needs no inverse.
        let power: ZPoly = unsafe { call!(FpXQ_powu(&lifted, u64::from(n), monic, &modulus)) }?;
        require(power.sub(self)?.div_rem(monic, Some(&modulus))?.1.is_zero(), "a lifted root is wrong").map(|()| lifted)
    }
}

impl QPoly {
    total_methods! {
        fn mul(&self, other: &QPoly) -> QPoly = RgX_mul(self, other);
        fn scale(&self, factor: &Rat) -> QPoly = RgX_Rg_mul(self, factor);
        fn divide(&self, divisor: &Rat) -> QPoly = RgX_Rg_div(self, divisor);
        fn evaluate(&self, point: &Rat) -> Rat = poleval(self, point);
        /// f(factor · x), for a nonzero factor.
        fn scale_variable(&self, factor: &Rat) -> QPoly = RgX_unscale(self, factor);
    }

    pub fn neg(&self) -> Result<QPoly> {
        let in_words = || Words::ZERO.add(-1, &self.to_words()?);
        // SAFETY: a QX gives a QX.
        or_else(in_words().map(Self::from_words), || unsafe { call!(RgX_neg(self)) })
    }

    pub fn as_integral(&self) -> Option<ZPoly> {
        // SAFETY: the coefficients follow the two header words.
        let is_integer = |index| unsafe { ffi::sumsq_type(part(self.0.raw(), index)) } == i64::from(ffi::t_INT);
        (2..self.0.words()).all(is_integer).then(|| ZPoly(self.0.clone()))
    }

    pub fn as_constant(&self) -> Option<Rat> {
        (self.degree() <= Some(0)).then(|| self.coefficient(0))
    }

    /// The size of the largest numerator plus that of the largest denominator.
    pub fn bits(&self) -> u64 {
        let largest = |part: fn(&Rat) -> Int| self.coefficients().map(|value| part(&value).bits()).max().unwrap_or(0);
        self.as_integral()
            .map_or_else(|| largest(Rat::numerator) + largest(Rat::denominator), |integral| integral.bits())
    }

    /// A nonzero polynomial as a positive rational times a primitive polynomial.
    pub fn split_content(&self) -> Result<(Rat, ZPoly)> {
        if self.is_zero() {
            return Err(Error::Zero);
        }
        if self.to_words().is_some_and(|words| words.content() == 1) {
            return deadline::check().map(|()| (1.into(), ZPoly(self.0.clone())));
        }
        // SAFETY: a nonzero QX gives a ZX; the second argument receives a rational, or null for 1.
        scope(|scope| unsafe {
            let mut content: GEN = ptr::null_mut();
            let primitive = raw!(scope, Q_primitive_part(self, &raw mut content))?;
            Ok((scope.keep(if content.is_null() { ffi::gen_1 } else { content })?, scope.keep(primitive)?))
        })
    }

    /// The remainder modulo a monic polynomial.
    pub fn rem(&self, monic: &ZPoly) -> Result<QPoly> {
        if self.degree() < monic.degree() {
            return Ok(self.clone());
        }
        let (content, primitive) = self.split_content()?;
        primitive.rem(monic)?.to_rational().scale(&content)
    }

    /// The quotient, if there is no remainder.
    pub fn divide_exactly(&self, divisor: &QPoly) -> Result<Option<QPoly>> {
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        // SAFETY: two QX, the second not zero, give a QX.
        let quotient: QPoly = unsafe { call!(RgX_divrem(self, divisor, ptr::null_mut::<GEN>())) }?;
        Ok((quotient.mul(divisor)? == *self).then_some(quotient))
    }

    /// The product modulo a monic polynomial.
    pub fn mul_mod(&self, other: &QPoly, monic: &ZPoly) -> Result<QPoly> {
        monic.require_monic()?;
        let in_words = || Some(self.to_words()?.mul(&other.to_words()?)?.div_rem(&monic.to_words()?, None)?.1);
        // SAFETY: two QX and a monic ZX give a QX.
        or_else(in_words().map(Self::from_words), || unsafe { call!(RgXQ_mul(self, other, monic)) })
    }

    /// The quotient modulo an irreducible monic polynomial, of two polynomials of lower degree.
    pub fn div_mod(&self, divisor: &QPoly, irreducible: &ZPoly) -> Result<QPoly> {
        irreducible.require_monic()?;
        let quotient: QPoly = match divisor.as_constant() {
            Some(constant) if constant.sign() == 0 => return Err(Error::DivisionByZero),
            Some(constant) => return self.divide(&constant),
            None if self.is_zero() => return Ok(self.clone()),
            // SAFETY: a nonconstant QX that is coprime to the ZX gives a QX.
            None if self.degree() == Some(0) => unsafe { call!(RgX_mul(self, [QXQ_inv(divisor, irreducible)])) }?,
            // SAFETY: as above.
            None => unsafe { call!(QXQ_div(self, divisor, irreducible)) }?,
        };
        require(quotient.mul_mod(divisor, irreducible)? == *self, "a quotient is wrong").map(|()| quotient)
    }

    /// The characteristic polynomial of the class modulo a monic polynomial.
    pub fn characteristic_polynomial(&self, monic: &ZPoly) -> Result<QPoly> {
        monic.require_monic()?;
        // SAFETY: a QX and a monic ZX give a monic QX.
        let polynomial: QPoly = unsafe { call!(QXQ_charpoly(self, monic, VARIABLE)) }?;
        let is_right = polynomial.degree() == monic.degree() && vanishes_at(&polynomial, self, &monic.to_rational())?;
        require(is_right, "a characteristic polynomial is wrong").map(|()| polynomial)
    }

    /// The multiplicative order of the class modulo an irreducible monic polynomial, or 0 if it is
    /// not a root of unity.
    pub fn torsion_order(&self, irreducible: &ZPoly) -> Result<u64> {
        let Some(integral) = self.characteristic_polynomial(irreducible)?.as_integral() else { return Ok(0) };
        // SAFETY: a nonconstant ZX.
        unsafe { call!(poliscyclo([ZX_radical(&integral)])) }.map(|order: i64| order as u64)
    }
}
