//! Polynomials over a finite field: `Flx`, `FlxqX` or `FqX`, as the field's kernel says.

use super::finite_field::Kernel;
use super::polynomial::{VARIABLE, degree_of, polynomial_from};
use super::value::{Value, part, parts, small_entries};
use super::word_shortcuts::{Words, or_else};
use crate::pari::ffi::{self, GEN};
use crate::pari::runtime::scope::{Argument, Attempt, Scope, scope};
use crate::pari::{Error, FiniteField, Fq, Int, Random, Result, ZPoly};
use std::ptr;

/// A polynomial that knows its field, so that it reaches only functions made for its type.
#[derive(Clone)]
pub struct FqPoly {
    field: FiniteField,
    value: Value,
}

impl Argument<GEN> for &FqPoly {
    fn pass(self) -> GEN {
        self.value.raw()
    }
}

/// Calls the variant of a function that suits the field, with the field's own arguments added
/// (before the `;`, if there is one).
macro_rules! by_kernel {
    ($scope:expr, $field:expr, $word:ident | $extension:ident | $general:ident ($($before:expr),* $(; $($after:expr),*)?)) => {
        match $field.kernel() {
            Kernel::Word(p) => raw!($scope, $word($($before,)* *p $($(, $after)*)?)),
            Kernel::WordExtension(p, modulus) => raw!($scope, $extension($($before,)* modulus, *p $($(, $after)*)?)),
            Kernel::General => {
                raw!($scope, $general($($before,)* $field.raw_modulus(), $field.characteristic() $($(, $after)*)?))
            }
        }
    };
}

/// The same for linear operations, whose `FlxX` variants take no modulus.
macro_rules! by_kernel_linear {
    ($scope:expr, $field:expr, $word:ident | $extension:ident | $general:ident ($($argument:expr),*)) => {
        match $field.kernel() {
            Kernel::Word(p) => raw!($scope, $word($($argument,)* *p)),
            Kernel::WordExtension(p, _) => raw!($scope, $extension($($argument,)* *p)),
            Kernel::General => raw!($scope, $general($($argument,)* $field.raw_modulus(), $field.characteristic())),
        }
    };
}

impl FqPoly {
    /// # Safety
    /// `native` must be a reduced polynomial of the type that the field's kernel uses.
    unsafe fn from_native(scope: &Scope, field: &FiniteField, native: GEN) -> Attempt<Self> {
        // SAFETY: the caller's promise.
        Ok(Self { field: field.clone(), value: unsafe { scope.keep(native) }? })
    }

    /// # Safety
    /// `general` must be an `FqX` of this field in variable 0; integers need not be reduced.
    pub(in crate::pari) unsafe fn from_general(scope: &Scope, field: &FiniteField, general: GEN) -> Attempt<Self> {
        // SAFETY: the caller's promise.
        unsafe {
            let native = match field.kernel() {
                Kernel::Word(p) => raw!(scope, ZX_to_Flx(general, *p)),
                Kernel::WordExtension(p, _) => raw!(scope, ZXX_to_FlxX(general, *p, VARIABLE)),
                Kernel::General => raw!(scope, FqX_red(general, field.raw_modulus(), field.characteristic())),
            };
            Self::from_native(scope, field, native?)
        }
    }

    pub(in crate::pari) fn to_general(&self, scope: &Scope) -> Attempt<GEN> {
        // SAFETY: the value has the kernel's type.
        unsafe {
            match self.field.kernel() {
                Kernel::Word(_) => raw!(scope, Flx_to_ZX(self)),
                Kernel::WordExtension(..) => raw!(scope, FlxX_to_ZXX(self)),
                Kernel::General => Ok(self.value.raw()),
            }
        }
    }

    /// The constant term comes first.
    pub fn new(field: &FiniteField, coefficients: &[Fq]) -> Result<Self> {
        coefficients.iter().try_for_each(|coefficient| require_same(field, coefficient.field()))?;
        // SAFETY: elements of this field make an FqX.
        scope(|scope| unsafe {
            let general =
                coefficients.iter().map(|coefficient| coefficient.to_general(scope)).collect::<Attempt<Vec<GEN>>>()?;
            Self::from_general(scope, field, polynomial_from(scope, general.into_iter(), 0)?)
        })
    }

    /// The reduction of a polynomial with these integer coefficients.
    pub fn from_integers(field: &FiniteField, coefficients: &[Int]) -> Result<Self> {
        // SAFETY: integers make an FqX.
        unsafe {
            let in_words = || {
                let Kernel::Word(prime) = field.kernel() else { return None };
                let words = Words::from_coefficients(coefficients.iter().map(|integer| integer.0.raw()))?;
                Some(Self { field: field.clone(), value: words.to_residues(*prime)? })
            };
            or_else(in_words(), || {
                scope(|scope| Self::from_general(scope, field, polynomial_from(scope, coefficients.iter(), 0)?))
            })
        }
    }

    pub fn reduce(field: &FiniteField, polynomial: &ZPoly) -> Result<Self> {
        Self::from_integers(field, &polynomial.coefficients().collect::<Vec<_>>())
    }

    pub fn zero(field: &FiniteField) -> Result<Self> {
        Self::from_integers(field, &[])
    }

    pub fn one(field: &FiniteField) -> Result<Self> {
        Self::from_integers(field, &[1.into()])
    }

    pub fn variable(field: &FiniteField) -> Result<Self> {
        Self::from_integers(field, &[0.into(), 1.into()])
    }

    /// One with at most this many coefficients.
    pub fn random(field: &FiniteField, length: usize, random: &mut Random) -> Result<Self> {
        Self::new(field, &(0..length).map(|_| field.random_element(random)).collect::<Result<Vec<_>>>()?)
    }

    /// The polynomial over `field` whose coefficients are the images of these.
    pub fn map_coefficients(&self, field: &FiniteField, image: impl Fn(&Fq) -> Result<Fq>) -> Result<Self> {
        Self::new(field, &self.coefficients()?.iter().map(image).collect::<Result<Vec<_>>>()?)
    }

    /// A polynomial over a prime field, with its coefficients as integers in `0..p`.
    pub fn lift(&self) -> Result<ZPoly> {
        if self.field.modulus().is_some() {
            return Err(Error::Misuse("lifting from a field that is not prime"));
        }
        // SAFETY: the words of an Flx are its variable and its coefficients. An FpX is a ZX.
        unsafe {
            let is_flx = matches!(self.field.kernel(), Kernel::Word(_));
            let words = is_flx.then(|| Words::from_residues(&small_entries(self.value.raw())[1..])).flatten();
            or_else(words.map(Words::to_polynomial), || {
                scope(|scope| scope.keep(raw!(scope, RgV_to_RgX(self.to_column(scope, self.len())?, VARIABLE))?))
            })
        }
    }

    /// The first `length` coefficients, as an `FqC`.
    pub(in crate::pari) fn to_column(&self, scope: &Scope, length: usize) -> Attempt<GEN> {
        // SAFETY: any t_POL.
        unsafe { raw!(scope, RgX_to_RgC(self.to_general(scope)?, length as i64)) }
    }

    pub fn field(&self) -> &FiniteField {
        &self.field
    }

    pub fn degree(&self) -> Option<usize> {
        degree_of(&self.value)
    }

    /// The number of coefficients up to the leading one.
    pub fn len(&self) -> usize {
        self.value.words() - 2
    }

    pub fn is_zero(&self) -> bool {
        self.len() == 0
    }

    pub fn is_constant(&self) -> bool {
        self.len() <= 1
    }

    pub fn is_one(&self) -> bool {
        self.len() == 1 && self.is_monic()
    }

    pub fn is_monic(&self) -> bool {
        !self.is_zero() && matches!(&self.coordinates(self.len() - 1)[..], [only] if only.is_one())
    }

    /// The coefficients of 1, g, g², ... in one coefficient, without trailing zeros.
    pub fn coordinates(&self, index: usize) -> Vec<Int> {
        if index >= self.len() {
            return Vec::new();
        }
        // SAFETY: the coefficient exists. An Flx is a t_VECSMALL with one word before its
        // coefficients; an FlxX holds Flx; an FqX holds t_INT or ZX.
        let mut coordinates: Vec<Int> = unsafe {
            match self.field.kernel() {
                Kernel::Word(_) => vec![small_entries(self.value.raw())[index + 1].into()],
                Kernel::WordExtension(..) => {
                    small_entries(part(self.value.raw(), index + 2))[1..].iter().map(|&word| word.into()).collect()
                }
                Kernel::General => match self.value.part(index + 2) {
                    integer if integer.has_type(ffi::t_INT) => vec![Int(integer)],
                    polynomial => ZPoly(polynomial).coefficients().collect(),
                },
            }
        };
        coordinates.pop_if(|last| last.is_zero());
        coordinates
    }

    /// By field, then by degree, then by the coefficients from the top.
    pub fn compare(&self, other: &Self) -> std::cmp::Ordering {
        let field = |polynomial: &Self| {
            let modulus = polynomial.field.modulus().map(|modulus| modulus.coefficients().collect::<Vec<_>>());
            (polynomial.field.characteristic().clone(), modulus, polynomial.len())
        };
        let [first, second] =
            [self, other].map(|polynomial| (0..polynomial.len()).rev().map(|index| polynomial.coordinates(index)));
        field(self).cmp(&field(other)).then_with(|| first.cmp(second))
    }

    pub fn coefficient(&self, index: usize) -> Result<Fq> {
        if index >= self.len() {
            return self.field.integer(0);
        }
        // SAFETY: the coefficient exists, and is a word, an Flx or an Fq as the kernel says.
        scope(|scope| unsafe {
            let general = match self.field.kernel() {
                Kernel::Word(_) => raw!(scope, utoi(small_entries(self.value.raw())[index + 1]))?,
                Kernel::WordExtension(..) => raw!(scope, Flx_to_ZX(part(self.value.raw(), index + 2)))?,
                Kernel::General => part(self.value.raw(), index + 2),
            };
            self.field.keep_element(scope, general)
        })
    }

    pub fn coefficients(&self) -> Result<Vec<Fq>> {
        (0..self.len()).map(|index| self.coefficient(index)).collect()
    }

    pub fn leading_coefficient(&self) -> Result<Fq> {
        self.coefficient(self.len().saturating_sub(1))
    }

    /// Runs an operation whose result is a polynomial over the same field.
    ///
    /// # Safety
    /// `operation` must return a reduced polynomial of the kernel's type.
    unsafe fn derive(&self, other: &Self, operation: impl Fn(&Scope) -> Attempt<GEN>) -> Result<Self> {
        require_same(&self.field, &other.field)?;
        // SAFETY: the caller's promise.
        scope(|scope| unsafe { Self::from_native(scope, &self.field, operation(scope)?) })
    }

    pub fn add(&self, other: &Self) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok(if self.is_zero() { other } else { self }.clone());
        }
        // SAFETY: `derive` checks that both belong to the field; so also below.
        unsafe {
            self.derive(other, |scope| by_kernel_linear!(scope, self.field, Flx_add | FlxX_add | FqX_add(self, other)))
        }
    }

    pub fn sub(&self, other: &Self) -> Result<Self> {
        if other.is_zero() {
            return Ok(self.clone());
        }
        // SAFETY: two polynomials of the field.
        unsafe {
            self.derive(other, |scope| by_kernel_linear!(scope, self.field, Flx_sub | FlxX_sub | FqX_sub(self, other)))
        }
    }

    pub fn neg(&self) -> Result<Self> {
        // SAFETY: a polynomial of the field.
        unsafe { self.derive(self, |scope| by_kernel_linear!(scope, self.field, Flx_neg | FlxX_neg | FqX_neg(self))) }
    }

    pub fn derivative(&self) -> Result<Self> {
        // SAFETY: a polynomial of the field.
        unsafe {
            self.derive(self, |scope| by_kernel_linear!(scope, self.field, Flx_deriv | FlxX_deriv | FqX_deriv(self)))
        }
    }

    pub fn mul(&self, other: &Self) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok(if self.is_zero() { self } else { other }.clone());
        }
        // SAFETY: two polynomials of the field.
        unsafe { self.derive(other, |scope| by_kernel!(scope, self.field, Flx_mul | FlxqX_mul | FqX_mul(self, other))) }
    }

    /// The sum of the products of some pairs, in one scope.
    pub fn sum_of_products(field: &FiniteField, pairs: &[(&Self, &Self)]) -> Result<Self> {
        pairs.iter().try_for_each(|(a, b)| require_same(field, &a.field).and(require_same(field, &b.field)))?;
        // SAFETY: polynomials of the field throughout.
        let sum = scope(|scope| unsafe {
            let mut sum: Option<GEN> = None;
            for &(a, b) in pairs.iter().filter(|(a, b)| !a.is_zero() && !b.is_zero()) {
                let product = by_kernel!(scope, field, Flx_mul | FlxqX_mul | FqX_mul(a, b))?;
                sum = Some(match sum {
                    None => product,
                    Some(sum) => by_kernel_linear!(scope, field, Flx_add | FlxX_add | FqX_add(sum, product))?,
                });
            }
            sum.map(|sum| Self::from_native(scope, field, sum)).transpose()
        })?;
        sum.map_or_else(|| Self::zero(field), Ok)
    }

    pub fn scale(&self, factor: &Fq) -> Result<Self> {
        self.mul(&factor.0)
    }

    pub fn pow(&self, exponent: usize) -> Result<Self> {
        match exponent {
            0 => Self::one(&self.field),
            1 => Ok(self.clone()),
            // SAFETY: a polynomial of the field and a word.
            _ => unsafe {
                self.derive(self, |scope| {
                    let power = by_kernel!(scope, self.field, Flx_powu | FlxqX_powu | FqX_powu(self, exponent as u64))?;
                    match (self.field.kernel(), self.field.modulus()) {
                        // `FpXQX_sqr` forgets to reduce a square whose coefficients are integers.
                        (Kernel::General, Some(t)) => raw!(scope, FqX_red(power, t, self.field.characteristic())),
                        _ => Ok(power),
                    }
                })
            },
        }
    }

    /// Multiplies by x^places, dropping the terms whose exponent becomes negative.
    pub fn shift(&self, places: i64) -> Result<Self> {
        // SAFETY: a polynomial of the kernel's type and a word.
        unsafe {
            self.derive(self, |scope| match self.field.kernel() {
                Kernel::Word(_) => raw!(scope, Flx_shift(self, places)),
                Kernel::WordExtension(..) => raw!(scope, FlxX_shift(self, places, ffi::sumsq_variable_word(VARIABLE))),
                Kernel::General => raw!(scope, RgX_shift_shallow(self, places)),
            })
        }
    }

    /// x^degree · f(1/x), for a degree no less than that of f.
    pub fn reverse(&self, degree: usize) -> Result<Self> {
        // SAFETY: a column of elements of the field makes an FqX.
        scope(|scope| unsafe {
            let reversed = raw!(scope, RgV_to_RgX_reverse(self.to_column(scope, degree + 1)?, 0_i64))?;
            Self::from_general(scope, &self.field, reversed)
        })
    }

    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        require_same(&self.field, &divisor.field)?;
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        // SAFETY: two polynomials of the field, the second not zero; the last argument receives a third.
        scope(|scope| unsafe {
            let mut remainder: GEN = ptr::null_mut();
            let quotient = by_kernel!(scope, self.field, Flx_divrem | FlxqX_divrem | FqX_divrem(self, divisor; &raw mut remainder))?;
            Ok((Self::from_native(scope, &self.field, quotient)?, Self::from_native(scope, &self.field, remainder)?))
        })
    }

    /// The Euclidean quotient.
    pub fn div(&self, divisor: &Self) -> Result<Self> {
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        // SAFETY: two polynomials of the field, the second not zero.
        unsafe {
            self.derive(divisor, |scope| by_kernel!(scope, self.field, Flx_div | FlxqX_div | FqX_div(self, divisor)))
        }
    }

    pub fn rem(&self, divisor: &Self) -> Result<Self> {
        match divisor.len() {
            0 => Err(Error::DivisionByZero),
            length if self.len() < length => Ok(self.clone()),
            // SAFETY: two polynomials of the field, the second not zero.
            _ => unsafe {
                self.derive(divisor, |scope| {
                    by_kernel!(scope, self.field, Flx_rem | FlxqX_rem | FqX_rem(self, divisor))
                })
            },
        }
    }

    /// The monic multiple by a constant; zero stays zero.
    pub fn monic(&self) -> Result<Self> {
        if self.is_zero() {
            return Ok(self.clone());
        }
        // SAFETY: a nonzero polynomial of the field.
        unsafe {
            self.derive(self, |scope| {
                by_kernel!(scope, self.field, Flx_normalize | FlxqX_normalize | FqX_normalize(self))
            })
        }
    }

    /// The monic greatest common divisor.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        // SAFETY: two polynomials of the field.
        unsafe {
            self.derive(other, |scope| by_kernel!(scope, self.field, Flx_gcd | FlxqX_gcd | FqX_gcd(self, other)))
        }?
        .monic()
    }

    /// The inverse modulo a nonconstant polynomial, if the two are coprime.
    pub fn inverse_mod(&self, modulus: &Self) -> Result<Option<Self>> {
        let reduced = self.rem(modulus)?;
        if reduced.is_zero() {
            return Ok(None);
        }
        // SAFETY: two nonzero polynomials of the field, the first of lower degree, give null or a third.
        scope(|scope| unsafe {
            let inverse = match self.field.kernel() {
                // Over a prime field, `FqXQ_invsafe` raises an error where it should return null.
                Kernel::General if self.field.modulus().is_none() => {
                    raw!(scope, FpXQ_invsafe(&reduced, modulus, self.field.characteristic()))?
                }
                _ => by_kernel!(scope, self.field, Flxq_invsafe | FlxqXQ_invsafe | FqXQ_invsafe(&reduced, modulus))?,
            };
            if inverse.is_null() { Ok(None) } else { Self::from_native(scope, &self.field, inverse).map(Some) }
        })
    }

    /// The exponent of a nonconstant `divisor` in a nonzero polynomial, and what is left.
    pub fn remove(&self, divisor: &Self) -> Result<(u64, Self)> {
        if self.is_zero() || divisor.is_constant() {
            return Err(Error::Misuse("a valuation of zero, or at a unit"));
        }
        if self.len() < divisor.len() {
            return Ok((0, self.clone()));
        }
        let (quotient, remainder) = self.div_rem(divisor)?;
        if !remainder.is_zero() {
            return Ok((0, self.clone()));
        }
        // Squaring the divisor keeps the number of divisions logarithmic in the exponent.
        let (pairs, rest) = quotient.remove(&divisor.mul(divisor)?)?;
        let (quotient, remainder) = rest.div_rem(divisor)?;
        Ok(if remainder.is_zero() { (2 * pairs + 2, quotient) } else { (2 * pairs + 1, rest) })
    }

    /// What PARI takes for the factors of a nonconstant monic polynomial, and their exponents.
    pub(in crate::pari) fn suggested_factors(&self) -> Result<Vec<(Self, usize)>> {
        // SAFETY: a nonconstant polynomial gives a column of factors and a t_VECSMALL of exponents.
        scope(|scope| unsafe {
            let found = by_kernel!(scope, self.field, Flx_factor | FlxqX_factor | FqX_factor(self))?;
            let factors = parts(part(found, 1)).zip(small_entries(part(found, 2)));
            factors
                .map(|(factor, &exponent)| Ok((Self::from_native(scope, &self.field, factor)?, exponent as usize)))
                .collect()
        })
    }

    /// A power of a reduced polynomial, modulo one of degree 2 or more.
    pub(in crate::pari) fn pow_mod(&self, exponent: &Int, modulus: &Self) -> Result<Self> {
        // SAFETY: two polynomials of the field and a t_INT.
        unsafe {
            self.derive(modulus, |scope| {
                by_kernel!(scope, self.field, Flxq_pow | FlxqXQ_pow | FqXQ_pow(self, exponent, modulus))
            })
        }
    }

    /// The value at a reduced polynomial, modulo one of degree 2 or more.
    pub(in crate::pari) fn compose_mod(&self, point: &Self, modulus: &Self) -> Result<Self> {
        require_same(&self.field, &point.field)?;
        // SAFETY: three polynomials of the field.
        unsafe {
            self.derive(modulus, |scope| match (self.field.kernel(), self.field.characteristic()) {
                (Kernel::Word(p), _) => raw!(scope, Flx_Flxq_eval(self, point, modulus, *p)),
                (Kernel::WordExtension(p, t), _) => raw!(scope, FlxqX_FlxqXQ_eval(self, point, modulus, t, *p)),
                (_, p) if let Some(t) = self.field.modulus() => {
                    raw!(scope, FpXQX_FpXQXQ_eval(self, point, modulus, t, p))
                }
                (_, p) => raw!(scope, FpX_FpXQ_eval(self, point, modulus, p)),
            })
        }
    }

    pub fn is_coprime_to(&self, other: &Self) -> Result<bool> {
        require_same(&self.field, &other.field)?;
        // SAFETY: two polynomials of the field give a third, which has three words if it is a nonzero constant.
        scope(|scope| unsafe {
            Ok(ffi::sumsq_length(by_kernel!(scope, self.field, Flx_gcd | FlxqX_gcd | FqX_gcd(self, other))?) == 3)
        })
    }

    pub fn is_squarefree(&self) -> Result<bool> {
        self.is_coprime_to(&self.derivative()?)
    }

    /// A basis of the linear relations between polynomials over `field`.
    pub fn relations(field: &FiniteField, polynomials: &[Self]) -> Result<Vec<Vec<Fq>>> {
        polynomials.iter().try_for_each(|polynomial| require_same(field, &polynomial.field))?;
        let rows = polynomials.iter().map(Self::len).max().unwrap_or(0).max(1);
        // SAFETY: columns of equal length make an FqM, whose kernel is another.
        let kernel = scope(|scope| unsafe {
            let columns = polynomials
                .iter()
                .map(|polynomial| polynomial.to_column(scope, rows))
                .collect::<Attempt<Vec<GEN>>>()?;
            let matrix = scope.container(ffi::t_MAT, columns.into_iter())?;
            let kernel = raw!(scope, FqM_ker(matrix, field.raw_modulus(), field.characteristic()))?;
            if !has_rank(scope, field, matrix, polynomials.len() - parts(kernel).len())? {
                return Ok(None);
            }
            let vector = |column| parts(column).map(|entry| field.keep_element(scope, entry)).collect();
            parts(kernel).map(vector).collect::<Attempt<_>>().map(Some)
        })?;
        kernel.ok_or_else(|| Error::unsound("a kernel is too small"))
    }
}

/// Whether a minor of this size has an inverse that multiplies back, so that no relation is missing.
///
/// # Safety
/// `matrix` must be an FqM over the field.
pub(in crate::pari) unsafe fn has_rank(scope: &Scope, field: &FiniteField, matrix: GEN, rank: usize) -> Attempt<bool> {
    if rank == 0 {
        return Ok(true);
    }
    let (modulus, prime) = (field.raw_modulus(), field.characteristic());
    // SAFETY: the indices are two t_VECSMALL of one length, of rows and of columns. The inverse is null or an FqM.
    unsafe {
        let indices = raw!(scope, FqM_indexrank(matrix, modulus, prime))?;
        if small_entries(part(indices, 1)).len() != rank {
            return Ok(false);
        }
        let minor = raw!(scope, rowpermute(raw!(scope, vecpermute(matrix, part(indices, 2)))?, part(indices, 1)))?;
        let inverse = raw!(scope, FqM_inv(minor, modulus, prime))?;
        let product = match (inverse.is_null(), modulus.is_null()) {
            (true, _) => return Ok(false),
            // Unlike the others, `FqM_mul` needs a modulus.
            (_, true) => raw!(scope, FpM_mul(minor, inverse, prime))?,
            _ => raw!(scope, FqM_mul(minor, inverse, modulus, prime))?,
        };
        Ok(raw!(scope, RgM_isidentity(product))? != 0)
    }
}

pub(in crate::pari) fn require_same(first: &FiniteField, second: &FiniteField) -> Result<()> {
    if first == second { Ok(()) } else { Err(Error::Misuse("two finite fields were mixed")) }
}

impl PartialEq for FqPoly {
    fn eq(&self, other: &Self) -> bool {
        self.field == other.field
            && self.len() == other.len()
            && match self.field.kernel() {
                // SAFETY: an Flx is a t_VECSMALL with one word before its coefficients.
                Kernel::Word(_) => unsafe {
                    small_entries(self.value.raw())[1..] == small_entries(other.value.raw())[1..]
                },
                _ => (0..self.len()).all(|index| self.coordinates(index) == other.coordinates(index)),
            }
    }
}
