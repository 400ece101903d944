//! Finite fields and their elements.

use super::polynomial::VARIABLE;
use super::value::Value;
use crate::pari::calls::checks::require;
use crate::pari::ffi::{self, GEN};
use crate::pari::runtime::scope::{Attempt, Scope, scope};
use crate::pari::{Error, FqPoly, Int, Irreducible, Prime, Random, Result, ZPoly};
use std::ptr;
use std::sync::Arc;

/// Which family of PARI's functions serves a field, and so how its polynomials are stored.
pub(in crate::pari) enum Kernel {
    /// `Flx`: a prime field whose characteristic is one word.
    Word(u64),
    /// `FlxqX`: an extension of such a field, of odd characteristic, with its modulus as an `Flx`.
    WordExtension(u64, Value),
    /// `FqX`: everything else.
    General,
}

struct Description {
    characteristic: Prime,
    modulus: Option<ZPoly>,
    kernel: Kernel,
}

/// F_p, or F_p[g] modulo an irreducible polynomial.
#[derive(Clone)]
pub struct FiniteField(Arc<Description>);

impl FiniteField {
    pub fn prime(characteristic: &Prime) -> Self {
        let kernel = characteristic.to_u64().map_or(Kernel::General, Kernel::Word);
        Self(Arc::new(Description { characteristic: characteristic.clone(), modulus: None, kernel }))
    }

    /// The field defined by a monic irreducible polynomial, of degree 2 or more, over a prime field.
    pub fn with_modulus(irreducible: &Irreducible) -> Result<Self> {
        let (characteristic, modulus) = (irreducible.field().characteristic().clone(), irreducible.lift()?);
        modulus.require_monic()?;
        let kernel = match characteristic.to_u64() {
            // SAFETY: a ZX and a nonzero word give an Flx.
            Some(word) if word != 2 => Kernel::WordExtension(word, unsafe { call!(ZX_to_Flx(&modulus, word)) }?),
            _ => Kernel::General,
        };
        Ok(Self(Arc::new(Description { characteristic, modulus: Some(modulus), kernel })))
    }

    /// PARI's choice of an irreducible polynomial of this degree over the prime field.
    pub fn standard_modulus(&self, degree: usize) -> Result<Irreducible> {
        let suggested = FqPoly::reduce(self, &self.suggested_modulus(degree.max(1) as u64)?)?;
        match suggested.as_irreducible()?.filter(|modulus| modulus.degree() == Some(degree.max(1))) {
            Some(modulus) => Ok(modulus),
            None => self.composed_modulus(degree as u64),
        }
    }

    fn suggested_modulus(&self, degree: u64) -> Result<ZPoly> {
        // SAFETY: a prime and a positive degree give an FpX.
        unsafe { call!(init_Fq(self.characteristic(), degree as i64, VARIABLE)) }
    }

    /// What `init_Fq` means to give: the polynomial of a sum of generators, one for each prime power in the degree.
    /// PARI 2.15 gets a few of these sums wrong, so here they come from resultants.
    pub(in crate::pari) fn composed_modulus(&self, degree: u64) -> Result<Irreducible> {
        let (prime, mut sum) = (self.characteristic(), ZPoly::new(&[0.into(), 1.into()])?);
        for (factor, exponent) in Int::from(degree).factor()? {
            let next = self.suggested_modulus(factor.pow(exponent)?.low_word())?;
            // SAFETY: an FpX in y, and an FpXY in x and y, give an FpX in x, which is rewritten in y.
            sum = scope(|scope| unsafe {
                let difference = raw!(scope, gsub(raw!(scope, pol_x(0_i64))?, raw!(scope, pol_x(VARIABLE))?))?;
                let shifted = raw!(scope, FpXX_red(raw!(scope, poleval(&sum, difference))?, prime))?;
                let resultant = raw!(scope, FpX_FpXY_resultant(&next, shifted, prime))?;
                scope.keep(raw!(scope, RgV_to_RgX(raw!(scope, gtovecrev(resultant))?, VARIABLE))?)
            })?;
        }
        Irreducible::expect(&FqPoly::reduce(self, &sum)?)
    }

    pub fn characteristic(&self) -> &Prime {
        &self.0.characteristic
    }

    pub fn modulus(&self) -> Option<&ZPoly> {
        self.0.modulus.as_ref()
    }

    /// The degree over the prime field.
    pub fn degree(&self) -> usize {
        self.modulus().and_then(ZPoly::degree).unwrap_or(1)
    }

    pub fn size(&self) -> Result<Int> {
        self.characteristic().pow(self.degree() as u64)
    }

    /// Whether -1 is a square in the extension of this degree.
    pub fn minus_one_is_square_in_degree(&self, degree: usize) -> bool {
        self.characteristic().low_word() % 4 != 3 || (self.degree() * degree).is_multiple_of(2)
    }

    pub(in crate::pari) fn kernel(&self) -> &Kernel {
        &self.0.kernel
    }

    /// The `T` of PARI's `Fq` functions, which is null for a prime field.
    pub(in crate::pari) fn raw_modulus(&self) -> GEN {
        self.modulus().map_or(ptr::null_mut(), |modulus| modulus.0.raw())
    }

    pub fn integer(&self, value: impl Into<Int>) -> Result<Fq> {
        FqPoly::from_integers(self, &[value.into()]).map(Fq)
    }

    /// The value of a polynomial at the generator g; in a prime field, its constant term.
    pub fn element(&self, polynomial: &ZPoly) -> Result<Fq> {
        if self.modulus().is_none() {
            return self.integer(polynomial.coefficient(0));
        }
        // SAFETY: a ZX in the modulus' variable reduces to an Fq.
        scope(|scope| unsafe {
            let reduced = raw!(scope, FpX_red(polynomial, self.characteristic()))?;
            self.keep_element(scope, raw!(scope, Fq_red(reduced, self.raw_modulus(), self.characteristic()))?)
        })
    }

    /// The element whose coordinates are the digits of `index` in base p.
    pub fn nth_element(&self, mut index: u64) -> Result<Fq> {
        let Some(base) = self.characteristic().to_u64() else { return self.integer(index) };
        let mut digits = Vec::new();
        while index > 0 {
            digits.push((index % base).into());
            index /= base;
        }
        self.element(&ZPoly::new(&digits)?)
    }

    /// An element with a random word for each coordinate.
    pub fn random_element(&self, random: &mut Random) -> Result<Fq> {
        self.element(&ZPoly::new(&(0..self.degree()).map(|_| random.word().into()).collect::<Vec<_>>())?)
    }

    /// # Safety
    /// `element` must be an `Fq` of this field.
    pub(in crate::pari) unsafe fn keep_element(&self, scope: &Scope, element: GEN) -> Attempt<Fq> {
        // SAFETY: the caller's promise makes this an FqX.
        unsafe { FqPoly::from_general(scope, self, raw!(scope, scalarpol_shallow(element, 0_i64))?).map(Fq) }
    }
}

impl PartialEq for FiniteField {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.characteristic() == other.characteristic() && self.modulus() == other.modulus())
    }
}

/// An element of a finite field, stored as a constant polynomial.
#[derive(Clone, PartialEq)]
pub struct Fq(pub(in crate::pari) FqPoly);

impl Fq {
    pub fn field(&self) -> &FiniteField {
        self.0.field()
    }

    pub fn as_polynomial(&self) -> &FqPoly {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// The coefficients of 1, g, g², ..., without trailing zeros.
    pub fn coordinates(&self) -> Vec<Int> {
        self.0.coordinates(0)
    }

    pub fn add(&self, other: &Fq) -> Result<Fq> {
        self.0.add(&other.0).map(Fq)
    }

    pub fn mul(&self, other: &Fq) -> Result<Fq> {
        self.0.mul(&other.0).map(Fq)
    }

    pub fn neg(&self) -> Result<Fq> {
        self.0.neg().map(Fq)
    }

    pub(in crate::pari) fn to_general(&self, scope: &Scope) -> Attempt<GEN> {
        // SAFETY: an FqX has an Fq as its constant term.
        unsafe { raw!(scope, constant_coeff(self.0.to_general(scope)?)) }
    }

    /// Runs `work` on this element as PARI's triple of an `Fq`, `T` and `p`.
    fn with_general<T>(&self, work: impl Fn(&Scope, GEN, GEN, &Prime) -> Attempt<T>) -> Result<T> {
        scope(|scope| work(scope, self.to_general(scope)?, self.field().raw_modulus(), self.field().characteristic()))
    }

    pub fn inverse(&self) -> Result<Fq> {
        self.pow(-1)
    }

    pub fn pow(&self, exponent: impl Into<Int>) -> Result<Fq> {
        let exponent = exponent.into();
        if exponent.is_negative() && self.is_zero() {
            return Err(Error::DivisionByZero);
        }
        // SAFETY: an Fq and a t_INT give an Fq.
        self.with_general(|scope, x, t, p| unsafe {
            self.field().keep_element(scope, raw!(scope, Fq_pow(x, &exponent, t, p))?)
        })
    }

    /// A "no" is checked if the field's size fits a word. In a larger field that costs far more than the test.
    pub fn is_square(&self) -> Result<bool> {
        let field = self.field();
        let size = field.characteristic().to_u64().and_then(|prime| prime.checked_pow(field.degree() as u32));
        self.is_square_checked_by(size.map(|size| Int::from(size / 2)))
    }

    /// The same, with every "no" checked.
    pub fn has_square_root(&self) -> Result<bool> {
        self.is_square_checked_by(Some(self.field().size()?.shift(-1)?))
    }

    /// By Euler's criterion, the power (q - 1)/2 of a non-square is -1.
    fn is_square_checked_by(&self, half_order: Option<Int>) -> Result<bool> {
        // SAFETY: an Fq with its field, and a t_INT.
        let (is_square, is_right) = self.with_general(|scope, x, t, p| unsafe {
            let is_square = raw!(scope, Fq_issquare(x, t, p))? != 0;
            let Some(exponent) = half_order.as_ref().filter(|_| !is_square) else { return Ok((is_square, true)) };
            let sum = raw!(scope, Fq_add(raw!(scope, Fq_pow(x, exponent, t, p))?, ffi::gen_1, t, p))?;
            Ok((false, ffi::sumsq_sign(sum) == 0))
        })?;
        require(is_right, "a square in a finite field was denied").map(|()| is_square)
    }

    /// The unique p-th root.
    pub fn inverse_frobenius(&self) -> Result<Fq> {
        self.pow(self.field().characteristic().pow(self.field().degree() as u64 - 1)?)
    }

    /// An n-th root, the same on every run.
    pub fn root(&self, n: u32) -> Result<Option<Fq>> {
        if self.is_zero() || n == 1 {
            return Ok(Some(self.clone()));
        }
        let exponent = Int::from(u64::from(n));
        // SAFETY: a nonzero Fq and a t_INT give null or an Fq.
        let root = self.with_general(|scope, x, t, p| unsafe {
            scope.seed()?;
            let root = raw!(scope, Fq_sqrtn(x, &exponent, t, p, ptr::null_mut::<GEN>()))?;
            if root.is_null() { Ok(None) } else { self.field().keep_element(scope, root).map(Some) }
        })?;
        // The n-th powers are the kernel of the power (q - 1)/gcd(n, q - 1).
        let is_right = match &root {
            Some(root) => root.pow(exponent)? == *self,
            None => {
                let order = self.field().size()?.sub(&1.into())?;
                !self.pow(order.div(&order.gcd(&exponent)?)?)?.0.is_one()
            }
        };
        require(is_right, "a root in a finite field is wrong").map(|()| root)
    }

    /// A w with w² + w equal to this element, in characteristic 2. It exists if the trace is zero.
    pub fn artin_schreier_root(&self) -> Result<Option<Fq>> {
        let Some(modulus) = self.field().modulus().filter(|_| !self.is_zero()) else {
            return Ok(self.is_zero().then(|| self.clone()));
        };
        let element = ZPoly::new(&self.coordinates())?;
        // SAFETY: two ZX become F2x. The trace is tested first, as PARI requires; the solution is
        // null or an F2x.
        let root: Option<ZPoly> = scope(|scope| unsafe {
            let (element, modulus) = (raw!(scope, ZX_to_F2x(&element))?, raw!(scope, ZX_to_F2x(modulus))?);
            if raw!(scope, F2xq_trace(element, modulus))? != 0 {
                return Ok(None);
            }
            let root = raw!(scope, F2xq_Artin_Schreier(element, modulus))?;
            scope.keep(if root.is_null() { root } else { raw!(scope, F2x_to_ZX(root))? })
        })?;
        let Some(root) = root.map(|root| self.field().element(&root)).transpose()? else { return Ok(None) };
        require(root.mul(&root)?.add(&root)? == *self, "an Artin-Schreier root is wrong").map(|()| Some(root))
    }
}
