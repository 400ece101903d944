//! A PARI value of any type.

use super::nesting::{belongs_to_a_thread, nodes, with_room_for};
use crate::error::{Error, Result};
use crate::pari::runtime::scope::scope;
use crate::pari::runtime::{deadline, start};
use crate::pari::values::polynomial::VARIABLE;
use crate::pari::values::value::Value;
use crate::pari::{Order, PrimeIdeal, QPoly, Rat, ZPoly, ffi};
use std::ffi::{CStr, c_long};
use std::fmt;

/// PARI's type of that name, for your own declarations of its functions.
#[allow(clippy::upper_case_acronyms)]
pub type GEN = *mut c_long;

/// A PARI value of any type, in memory that Rust owns. It is immutable and cheap to clone, and belongs
/// to no thread.
///
/// ```
/// use sumsq::raw::Gen;
///
/// let pair = Gen::vector(&[Gen::number(-3)?, Gen::number(sumsq::Rational::new(1, 2)?)?])?;
/// assert_eq!(pair.to_text()?, "[-3, 1/2]");
/// assert_eq!(pair.entries().unwrap()[0].to_rational(), Some((-3).into()));
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Clone)]
pub struct Gen(pub(super) Value);

impl Gen {
    /// Lends the value. The pointer is valid while `self` or a clone of it lives, and must not be written through.
    pub fn as_ptr(&self) -> GEN {
        self.0.raw()
    }

    /// A deep copy of a value from your own use of PARI.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if it holds a `t_LIST` or a `t_CLOSURE`, which belong to their thread, or a
    /// null entry.
    ///
    /// # Safety
    /// `value` must be a valid `GEN`, but for null entries.
    ///
    /// ```
    /// # use sumsq::raw::Gen;
    /// let seven = Gen::number(7)?;
    /// // SAFETY: `seven` is alive.
    /// assert_eq!(unsafe { Gen::from_ptr(seven.as_ptr()) }?.to_text()?, "7");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub unsafe fn from_ptr(value: GEN) -> Result<Self> {
        let refuse = |what: &str| Err(Error::InvalidArgument(format!("{what} cannot be copied out of PARI")));
        // The copy of a zero is one of PARI's constants.
        start::start()?;
        // SAFETY: the caller's promise, and the checks that `copy` asks for. Nobody else sees the copy yet.
        unsafe {
            let mut depth = 0;
            for (node, level) in nodes(value) {
                if node.is_null() {
                    return refuse("a null entry");
                }
                if belongs_to_a_thread(node) {
                    return refuse("a t_LIST or t_CLOSURE");
                }
                depth = depth.max(level);
            }
            let copy = with_room_for(depth, || Value::copy(value));
            // A real zero may trail words that mean nothing, which `gidentical` compares before 2.18.1.
            for (node, _) in nodes(copy.raw()) {
                if ffi::sumsq_type(node) == i64::from(ffi::t_REAL) && ffi::sumsq_sign(node) == 0 {
                    node.write(ffi::sumsq_header(ffi::t_REAL.into(), 2));
                }
            }
            Ok(Self(copy))
        }
    }

    /// The value as gp prints it. A real has all the digits of its precision, unless your program started PARI: its
    /// default `format` then decides.
    ///
    /// ```
    /// assert_eq!(sumsq::NumberField::new("x^2 + 1")?.generator()?.to_gen()?.to_text()?, "Mod(y, y^2 + 1)");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "GENtostr")]
    pub fn to_text(&self) -> Result<String> {
        let print = || {
            // SAFETY: any value gives a t_STR, whose characters follow its header.
            scope(|scope| unsafe {
                Ok(CStr::from_ptr(raw!(scope, GENtoGENstr(&self.0))?.add(1).cast()).to_string_lossy().into())
            })
        };
        Ok(with_room_for(self.depth(), print)?)
    }

    pub(crate) fn as_rat(&self) -> Option<Rat> {
        (self.0.has_type(ffi::t_INT) || self.0.has_type(ffi::t_FRAC)).then(|| Rat(self.0.clone()))
    }

    pub(crate) fn as_column(&self) -> Option<Vec<Rat>> {
        self.entries().filter(|_| self.0.has_type(ffi::t_COL))?.iter().map(Self::as_rat).collect()
    }

    /// A polynomial over Q in our variable, or its class modulo `monic`.
    pub(crate) fn as_polynomial(&self, monic: &ZPoly) -> Result<Option<QPoly>> {
        // SAFETY: a t_POLMOD points to its modulus and its value. A t_POL has its variable in the second
        // word, and pointers after that.
        unsafe {
            if self.0.has_type(ffi::t_POLMOD) {
                let has_our_modulus = Self(self.0.part(1)).as_polynomial(monic)? == Some(monic.to_rational());
                return if has_our_modulus { Self(self.0.part(2)).as_polynomial(monic) } else { Ok(None) };
            }
            let is_ours = self.0.has_type(ffi::t_POL)
                && ffi::sumsq_variable(self.as_ptr()) == VARIABLE
                && (2..self.0.words()).all(|index| Self(self.0.part(index)).as_rat().is_some());
            if is_ours {
                Ok(Some(QPoly(self.0.clone())))
            } else {
                Ok(self.as_rat().map(QPoly::constant).transpose()?)
            }
        }
    }

    /// The `t_POLMOD` of a reduced polynomial.
    pub(crate) fn class(value: &QPoly, monic: &ZPoly) -> Result<Self> {
        // SAFETY: two polynomials in one variable; a constant becomes a scalar, as PARI expects.
        Ok(unsafe { call!(mkpolmod([simplify_shallow(value)], monic)) }.map(Self)?)
    }
}

/// As gp prints it, whatever the deadline.
impl fmt::Display for Gen {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(deadline::suspended(|| self.to_text()).as_deref().unwrap_or("…"))
    }
}

/// gp's `===`: the same type and the same value, entry by entry. So 1 and 1.0 differ.
impl PartialEq for Gen {
    fn eq(&self, other: &Self) -> bool {
        // SAFETY: two valid values with no list or closure, which `gidentical` only reads.
        with_room_for(self.depth(), || unsafe { ffi::gidentical(self.as_ptr(), other.as_ptr()) != 0 })
    }
}

impl Eq for Gen {}

impl fmt::Debug for Gen {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Gen({self})")
    }
}

impl Rat {
    pub fn to_gen(&self) -> Gen {
        Gen(self.0.clone())
    }
}

impl Order {
    pub fn to_gen(&self) -> Gen {
        Gen(self.0.clone())
    }
}

impl PrimeIdeal {
    pub fn to_gen(&self) -> Gen {
        Gen(self.ideal.clone())
    }
}
