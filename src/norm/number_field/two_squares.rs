//! a = x² + y², as a norm equation from K(i): the choice between two methods.

use super::extension::QuadraticExtension;
use super::s_units::{HOPELESS_DISCRIMINANT_BITS, SUnits, require_in_reach};
use super::sieve::{Plan, Relations};
use crate::cache::{Lazy, Recent};
use crate::error::{Error, Result};
use crate::norm::gaussian::Gaussian;
use crate::pari::ZPoly;
use crate::{Element, NumberField};
use std::sync::Arc;

/// About a tenth of a second, in the units of [`Plan::cost`].
const NEGLIGIBLE_COST: f64 = 1e7;

/// The relations of all fields, by the minimal polynomial of θ. They are weighed in bytes.
static SIEVES: Recent<ZPoly, Arc<Relations>> = Recent::with_budget(256 << 20);

/// What `bnfinit` costs in the same units, fitted to random fields K of degree 2 to 10.
fn class_group_cost(degree: usize, discriminant_bits: u64) -> f64 {
    /// The cost is negligible up to a discriminant of this many bits, and this many more for each degree of K.
    const NEGLIGIBLE_BITS: (f64, f64) = (46.0, 6.0);
    /// From there it doubles with every this many bits.
    const BITS_PER_DOUBLING: f64 = 6.5;
    let excess = discriminant_bits as f64 - NEGLIGIBLE_BITS.0 - NEGLIGIBLE_BITS.1 * degree as f64;
    NEGLIGIBLE_COST * (excess / BITS_PER_DOUBLING).exp2()
}

enum Method {
    SUnits(SUnits),
    /// With its key in `SIEVES`.
    Sieve(Box<Plan>, ZPoly),
}

/// What one field's norm equations share.
pub struct TwoSquares {
    extension: QuadraticExtension,
    method: Method,
}

impl TwoSquares {
    /// For a field that does not hold i.
    pub fn of(field: &NumberField) -> Result<&Self> {
        field.attached::<Lazy<Self>>().get(|| Self::new(field))
    }

    fn new(base: &NumberField) -> Result<Self> {
        if base.contains_i()? {
            return Err(Error::internal("K(i) is not a field"));
        }
        let (basis, primes) = (&base.maximal_order()?.basis()?, base.discriminant_primes()?);
        let extension = QuadraticExtension::new(&base.constant(-1)?)?;
        let bits = extension.order.discriminant_bits();
        let rival =
            if bits <= HOPELESS_DISCRIMINANT_BITS { class_group_cost(base.degree(), bits) } else { f64::INFINITY };
        let plan = if rival > NEGLIGIBLE_COST { Plan::best(base, basis, primes)? } else { None };
        // The choice decides the terms, so it depends on the field alone.
        let method = match plan.filter(|plan| plan.cost() < rival) {
            Some(plan) => Method::Sieve(Box::new(plan), base.monic().clone()),
            None => {
                require_in_reach(bits)?;
                Method::SUnits(SUnits::new(&extension, base)?)
            }
        };
        Ok(Self { extension, method })
    }

    /// Small x and y, for an element of length 2.
    pub fn solve(&self, a: &Element) -> Result<Gaussian> {
        let base = a.field();
        let integral = base.wrap(a.integral()?.to_rational());
        let beta = match &self.method {
            Method::SUnits(units) => units.solve(&self.extension, &integral)?,
            Method::Sieve(plan, key) => {
                let collect =
                    || Relations::collect(base, Plan::clone(plan)).map(|found| (found.bytes(), Arc::new(found)));
                SIEVES.get_weighed(key, collect)?.solve(&self.extension, &integral)?
            }
        };
        let [x, y] = self.extension.shrink(beta, &integral)?;
        let denominator = base.constant(a.content()?.denominator())?;
        Ok([(x / &denominator)?, (y / &denominator)?])
    }
}

impl Drop for TwoSquares {
    fn drop(&mut self) {
        if let Method::Sieve(_, key) = &self.method {
            SIEVES.forget(key);
        }
    }
}
