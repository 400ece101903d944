//! Calls to any other function of PARI.
//!
//! Only one crate in a program can link PARI. So sumsq lends its values as PARI's, offers PARI's declarations in
//! [`pari`], and calls any function under its own protection from errors and stack overflows. This finds a
//! regulator, and the generator of a principal ideal:
//!
//! ```
//! use sumsq::NumberField;
//! use sumsq::raw::{self, Bits, Gen, pari};
//!
//! let field = NumberField::new("x^2 - 2")?;
//! // SAFETY: an nf gives a bnf.
//! let bnf: Gen = unsafe { raw::call!(pari::bnfinit0(&field.to_gen()?, 1, None, Bits(128))) }?;
//! // SAFETY: a bnf gives a t_REAL.
//! let regulator: Gen = unsafe { raw::call!(pari::bnf_get_reg(&bnf)) }?;
//! assert!((regulator.to_f64()?.unwrap() - 1_f64.asinh()).abs() < 1e-12);
//!
//! let place = &field.places_above(7)?[0];
//! // SAFETY: a bnf and one of its prime ideals give a class and an element.
//! let found: Gen = unsafe { raw::call!(pari::bnfisprincipal0(&bnf, &place.to_gen()?, 1)) }?;
//! let generator = field.element_from_gen(&found.entries().unwrap()[1])?;
//! assert_eq!(generator.factor()?, [(place.clone(), 1)]);
//! # Ok::<(), sumsq::Error>(())
//! ```
//!
//! PARI's thousands of declarations are left out of these pages and their search. Look a function up in the *User's
//! Guide to PARI/GP*, where each entry ends with its name and signature in C, or in the *User's Guide to the PARI
//! library* if gp lacks it. The installed header `pari/paridecl.h` has the signatures of the version that you link.
//!
//! libpari exports its inline functions too, but not its macros. To use those, write a function in C: your build
//! script finds the folder that holds `pari/pari.h` in `DEP_PARI_INCLUDE`, and the library's in `DEP_PARI_LIB`.

use crate::error::{Error, Result};
use crate::pari::QPoly;
use crate::{Element, NumberField, Place, Rational};

#[doc(inline)]
pub use crate::__call as call;
pub use crate::pari::raw::{Argument, Bits, GEN, Gen, Parameter, Returned, Returns, Type, call, call_interruptible};
#[doc(hidden)]
pub use crate::pari::raw::{Declared, call_declared};

/// All that the headers of the linked PARI declare, under its own names. They are not listed here: [`raw`](crate::raw) says
/// where to look them up. They change with PARI's version. Call the functions through [`call!`], never directly.
pub mod pari {
    // Under `doc(hidden)` alone, rustdoc still writes a page for each.
    #[cfg(not(doc))]
    pub use crate::pari::ffi::declarations::*;
}

impl Gen {
    /// A `t_INT` or `t_FRAC`.
    ///
    /// # Errors
    /// [`Error::Limit`].
    ///
    /// ```
    /// # use sumsq::raw::Gen;
    /// assert_eq!(Gen::number(u128::MAX)?.to_rational(), Some(u128::MAX.into()));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn number(number: impl Into<Rational>) -> Result<Self> {
        Ok(number.into().to_rat()?.to_gen())
    }

    /// The value of a `t_INT` or `t_FRAC`.
    pub fn to_rational(&self) -> Option<Rational> {
        self.as_rat().as_ref().map(Rational::from_rat)
    }
}

impl NumberField {
    /// PARI's `nf`, with the maximal order. Its polynomial is monic and integral, in the variable `y`. So `y` is an
    /// integer multiple of the field's generator, and is the generator itself if that is integral.
    ///
    /// # Errors
    /// As [`discriminant`](Self::discriminant).
    ///
    /// ```
    /// let field = sumsq::NumberField::new("2*x^2 - 1")?;
    /// assert_eq!(field.to_gen()?.entries().unwrap()[0].to_text()?, "y^2 - 2");
    /// assert_eq!(field.generator()?.to_gen()?.to_text()?, "Mod(1/2*y, y^2 - 2)");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "nfinit")]
    pub fn to_gen(&self) -> Result<Gen> {
        Ok(self.maximal_order()?.to_gen())
    }

    /// An element of the `nf` of [`to_gen`](Self::to_gen): a rational, a `t_POL` or `t_POLMOD` in `y`, or a
    /// `t_COL` on its integral basis.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for any other value.
    ///
    /// ```
    /// let field = sumsq::NumberField::new("2*x^2 - 1")?;
    /// let a = field.element("x + 1/3")?;
    /// assert_eq!(field.element_from_gen(&a.to_gen()?)?, a);
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn element_from_gen(&self, value: &Gen) -> Result<Element> {
        if let Some(coordinates) = value.as_column().filter(|column| column.len() == self.degree()) {
            let mut terms = self.maximal_order()?.basis()?.into_iter().zip(coordinates);
            let sum = terms.try_fold(QPoly::constant(0)?, |sum, (element, weight)| sum.add(&element.scale(&weight)?));
            return Ok(self.wrap(sum?));
        }
        match value.as_polynomial(self.monic())? {
            Some(polynomial) => Ok(self.wrap(polynomial.rem(self.monic())?)),
            None => Err(Error::InvalidArgument("the value is not an element of this field's nf".into())),
        }
    }
}

impl Element {
    /// The `t_POLMOD` in the `nf` of [`NumberField::to_gen`].
    ///
    /// ```
    /// let field = sumsq::NumberField::new("x^2 + 1")?;
    /// assert_eq!(field.element("1/x")?.to_gen()?.to_text()?, "Mod(-y, y^2 + 1)");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn to_gen(&self) -> Result<Gen> {
        Gen::class(self.value(), self.field().monic())
    }
}

impl Place {
    /// The prime ideal in the `nf` of [`NumberField::to_gen`].
    ///
    /// # Errors
    /// As [`NumberField::discriminant`].
    ///
    /// ```
    /// let ideal = sumsq::NumberField::new("x^2 + 1")?.places_above(3)?[0].to_gen()?;
    /// assert_eq!(ideal.entries().unwrap()[0].to_rational(), Some(3.into()));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    pub fn to_gen(&self) -> Result<Gen> {
        let generator = self.generators()?.1;
        // The second generator is a unit at every other place over p.
        for ideal in self.field().maximal_order()?.prime_ideals(self.rational_prime())? {
            if generator.is_zero() || generator.valuation_at(&ideal)? > 0 {
                return Ok(ideal.to_gen());
            }
        }
        Err(Error::internal("a place matches no prime ideal"))
    }
}
