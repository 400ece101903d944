//! The class group and the units. They assume the generalised Riemann hypothesis.

use super::{Element, NumberField};
use crate::cache::Lazy;
use crate::error::{Cause, Error, Result};
use crate::limits;
use crate::pari::{self, deadline};
use num_bigint::BigInt;

/// Past this size of the discriminant, `bnfinit` takes minutes or more.
const QUICK_DISCRIMINANT_BITS: u64 = 160;

/// Past this size it is not started at all.
pub const HOPELESS_DISCRIMINANT_BITS: u64 = 320;

/// Gives up on a class group that would take too long, or long where nothing can stop it.
pub fn require_class_group_in_reach(discriminant_bits: u64) -> Result<()> {
    let most = if deadline::can_stop_a_running_call() { HOPELESS_DISCRIMINANT_BITS } else { QUICK_DISCRIMINANT_BITS };
    if discriminant_bits <= most { Ok(()) } else { Err(Error::undecided(Cause::GaveUp)) }
}

/// The structure of a class group, **if the generalised Riemann hypothesis holds**.
///
/// ```
/// assert_eq!(sumsq::NumberField::new("x^2 + 23")?.class_group()?.order, 3.into());
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ClassGroup {
    /// The class number.
    pub order: BigInt,
    /// The orders of its cyclic factors. Each is above 1, and a multiple of the next.
    pub invariants: Vec<BigInt>,
}

impl NumberField {
    pub(crate) fn bnf(&self) -> Result<&pari::ClassGroup> {
        self.attached::<Lazy<pari::ClassGroup>>().get(|| {
            let order = self.maximal_order()?;
            require_class_group_in_reach(order.discriminant_bits())?;
            Ok(pari::ClassGroup::new(order)?)
        })
    }

    /// The class group. Unlike sumsq's other answers, it **assumes the generalised Riemann hypothesis**.
    ///
    /// # Errors
    /// [`Error::Undecided`] if the polynomial's discriminant will not factor, or the field's is above 2^160. Under a
    /// deadline that can [interrupt](crate::enable_interrupts), that bound is 2^320. Under one that cannot, this
    /// returns at the deadline, while PARI's call runs to its end on another thread.
    ///
    /// ```
    /// let group = sumsq::NumberField::new("x^2 + 21")?.class_group()?;
    /// assert_eq!((group.order, group.invariants), (4.into(), vec![2.into(), 2.into()]));
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "bnfinit", alias = "class_number", alias = "cyc")]
    pub fn class_group(&self) -> Result<ClassGroup> {
        let invariants: Vec<BigInt> = self.bnf()?.invariants()?.iter().map(pari::Int::to_bigint).collect();
        Ok(ClassGroup { order: invariants.iter().product(), invariants })
    }

    /// Generators of the units modulo the roots of unity. That they are units is checked. That they generate all
    /// the others **assumes the generalised Riemann hypothesis**.
    ///
    /// # Errors
    /// As [`class_group`](Self::class_group); [`Error::Limit`] if a unit is too large to be written out.
    ///
    /// ```
    /// let [unit] = &sumsq::NumberField::new("x^2 - 94")?.fundamental_units()?[..] else { unreachable!() };
    /// assert_eq!(unit.trace()?.numerator().magnitude().to_string(), "4286590");
    /// # Ok::<(), sumsq::Error>(())
    /// ```
    #[doc(alias = "bnfunits", alias = "fu")]
    pub fn fundamental_units(&self) -> Result<Vec<Element>> {
        let most_bits = limits::INTEGER_BITS.min(limits::TOTAL_BITS / self.degree() as u64);
        let too_large = || Error::Limit(format!("a fundamental unit is past the limit of {most_bits} bits"));
        let units = self.bnf()?.fundamental_units(most_bits)?.ok_or_else(too_large)?;
        let units: Vec<Element> = units.into_iter().map(|unit| self.wrap(unit)).collect();
        let (real, complex) = self.signature()?;
        let mut are_units = units.len() + 1 == real + complex;
        for unit in &units {
            are_units &=
                self.maximal_order()?.coordinates(unit.value())?.is_some() && unit.norm()?.numerator().bits() == 1;
        }
        if are_units {
            Ok(units)
        } else {
            Err(crate::pari::Error::unsound("the fundamental units are not units").into())
        }
    }
}
