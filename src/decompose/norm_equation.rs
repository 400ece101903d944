//! a = x² + y², as a norm equation from K(i): the choice between two methods.

use super::extension::GaussianExtension;
use super::gaussian::Gaussian;
use super::s_units::SUnits;
use super::sieve::{Plan, Relations};
use crate::cache::{Budget, Evictable};
use crate::error::{Error, Result};
use crate::pari::{Int, QPoly, deadline};
use crate::{Cause, Element, NumberField};

/// Past this size of the discriminant of K(i), `bnfinit` takes minutes or more.
const QUICK_DISCRIMINANT_BITS: u64 = 160;

/// Past this size it is not started at all.
const HOPELESS_DISCRIMINANT_BITS: u64 = 320;

/// About a tenth of a second, in the units of [`Plan::cost`].
const NEGLIGIBLE_COST: f64 = 1e7;

/// For the relations of all fields together.
static SIEVE_MEMORY: Budget = Budget::new(256 << 20);

/// What `bnfinit` costs in the same units, fitted to random fields K of degree 2 to 10.
fn class_group_cost(degree: usize, discriminant_bits: u64) -> f64 {
    NEGLIGIBLE_COST * ((discriminant_bits as f64 - 46.0 - 6.0 * degree as f64) / 6.5).exp2()
}

enum Method {
    SUnits(SUnits),
    Sieve(Box<Plan>, Evictable<Relations>),
}

/// What one field's norm equations share.
pub struct NormEquations {
    extension: GaussianExtension,
    method: Method,
}

impl NormEquations {
    /// `basis` is a basis of the maximal order of K, and `primes` are those of the discriminant of θ.
    pub fn new(base: &NumberField, basis: &[QPoly], primes: &[Int]) -> Result<Self> {
        let extension = GaussianExtension::new(base, basis)?;
        let bits = extension.order.discriminant_bits();
        let rival =
            if bits <= HOPELESS_DISCRIMINANT_BITS { class_group_cost(base.degree(), bits) } else { f64::INFINITY };
        let plan = if rival > NEGLIGIBLE_COST { Plan::best(base, basis, primes)? } else { None };
        // The choice decides the terms, so it depends on the field alone.
        let may_start = bits <= QUICK_DISCRIMINANT_BITS || (rival.is_finite() && deadline::can_stop_a_running_call());
        let method = match plan.filter(|plan| plan.cost() < rival) {
            Some(plan) => Method::Sieve(Box::new(plan), Evictable::default()),
            None if may_start => Method::SUnits(SUnits::new(&extension, base)?),
            None => return Err(Error::undecided(Cause::GaveUp)),
        };
        Ok(Self { extension, method })
    }

    /// Small x and y, for an element of length 2.
    pub fn solve(&self, a: &Element) -> Result<Gaussian> {
        let base = a.field();
        let integral = base.wrap(a.integral()?.to_rational());
        let beta = match &self.method {
            Method::SUnits(units) => units.solve(&self.extension, &integral)?,
            Method::Sieve(plan, relations) => {
                let collect = || Relations::collect(base, Plan::clone(plan)).map(|found| (found.bytes(), found));
                relations.get(&SIEVE_MEMORY, collect)?.solve(&self.extension, &integral)?
            }
        };
        let [x, y] = self.extension.shrink(beta, &integral)?;
        let denominator = base.constant(a.content()?.denominator())?;
        Ok([(x / &denominator)?, (y / &denominator)?])
    }
}
