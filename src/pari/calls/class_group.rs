//! Class groups and S-units: `bnf`. They assume the Riemann hypothesis, so callers check what they get.

use crate::pari::ffi::{self, GEN};
use crate::pari::runtime::scope::scope;
use crate::pari::runtime::unwatched::within_deadline;
use crate::pari::values::value::{Value, part, parts};
use crate::pari::{Int, Order, PrimeIdeal, QPoly, Result, ZPoly};

/// Up to this size of the discriminant, a class group takes a few milliseconds.
const BRIEF_DISCRIMINANT_BITS: u64 = 24;

/// Runs calls on an order's class group, which may last for minutes.
fn on_time<T: Send + 'static>(order: &Order, work: impl FnOnce() -> Result<T> + Send + 'static) -> Result<T> {
    if order.discriminant_bits() <= BRIEF_DISCRIMINANT_BITS { work() } else { within_deadline(work) }
}

/// A `bnf`, with its maximal order.
#[derive(Clone)]
pub struct ClassGroup {
    order: Order,
    bnf: Value,
}

impl ClassGroup {
    /// `bnfinit`, with units in compact form. The order must be maximal.
    pub fn new(order: &Order) -> Result<Self> {
        let own = order.clone();
        on_time(order, move || Self::compute(&own))
    }

    fn compute(order: &Order) -> Result<Self> {
        // SAFETY: an nf gives a bnf. It works on a copy, as it may raise the precision in place.
        let bnf = scope(|scope| unsafe {
            scope.seed()?;
            scope.keep(raw!(
                scope,
                bnfinit0(raw!(scope, gcopy(order))?, 1_i64, std::ptr::null_mut::<i64>(), ffi::sumsq_precision(128))
            )?)
        })?;
        Ok(Self { order: order.clone(), bnf })
    }

    pub fn invariants(&self) -> Result<Vec<Int>> {
        // SAFETY: a bnf has a vector of t_INT.
        unsafe { call!(bnf_get_cyc(&self.bnf)) }
    }

    /// A generator of each principal ideal up to a norm, by rising norm.
    pub fn principal_generators(&self, bound: u32) -> Result<Vec<QPoly>> {
        let group = self.clone();
        within_deadline(move || {
            // SAFETY: `ideallist` gives a vector of ideals for each norm. `bnfisprincipal0` gives a pair: the exponents
            // of the class, and with the flags `nf_GEN | nf_FORCE` an element. As in `units`, PARI gets a copy.
            scope(|scope| unsafe {
                scope.seed()?;
                let (bnf, mut generators) = (raw!(scope, gcopy(&group.bnf))?, Vec::new());
                for ideal in parts(raw!(scope, ideallist(bnf, i64::from(bound.max(1))))?)
                    .take(bound as usize)
                    .flat_map(|all| parts(all))
                {
                    let pair = raw!(scope, bnfisprincipal0(bnf, ideal, 3_i64))?;
                    if parts(part(pair, 1)).all(|exponent| ffi::sumsq_sign(exponent) == 0) {
                        generators.push(scope.keep(group.order.to_polynomial(scope, part(pair, 2))?)?);
                    }
                }
                raw!(scope, obj_free(bnf))?;
                Ok(generators)
            })
        })
    }

    /// `None` if the value of one at some place would have more bits than this.
    pub fn fundamental_units(&self, most_bits: u64) -> Result<Option<Vec<QPoly>>> {
        let group = self.clone();
        on_time(&self.order, move || group.expand_units(most_bits))
    }

    fn expand_units(&self, most_bits: u64) -> Result<Option<Vec<QPoly>>> {
        // SAFETY: the logarithms are a complex matrix. As in `units`, PARI gets a copy; the units are elements.
        scope(|scope| unsafe {
            scope.seed()?;
            let logarithms = raw!(scope, real_i(raw!(scope, bnf_get_logfu(&self.bnf))?))?;
            // A logarithm below 2^(e + 1) stands for fewer than 2^(e + 2) bits.
            if raw!(scope, gexpo(logarithms))? + 2 > i64::from(most_bits.ilog2()) {
                return Ok(None);
            }
            let bnf = raw!(scope, gcopy(&self.bnf))?;
            let units =
                parts(raw!(scope, bnf_get_fu(bnf))?).map(|unit| scope.keep(self.order.to_polynomial(scope, unit)?));
            let units = units.collect::<std::result::Result<_, _>>()?;
            raw!(scope, obj_free(bnf))?;
            Ok(Some(units))
        })
    }

    /// The least positive integer in each generator of the class group.
    pub fn generator_minima(&self) -> Result<Vec<Int>> {
        // SAFETY: the generators are integral ideals in Hermite form, whose first entry is that integer.
        scope(|scope| unsafe {
            parts(raw!(scope, bnf_get_gen(&self.bnf))?).map(|ideal| scope.keep(part(part(ideal, 1), 1))).collect()
        })
    }

    /// `bnfunits`: generators of the S-units, up to squares and rational factors, each as a product
    /// of small polynomials. The primes must be distinct, and belong to this group's order.
    pub fn units(&self, primes: &[PrimeIdeal]) -> Result<Vec<Vec<ZPoly>>> {
        let (group, primes) = (self.clone(), primes.to_vec());
        on_time(&self.order, move || group.find_units(&primes))
    }

    fn find_units(&self, primes: &[PrimeIdeal]) -> Result<Vec<Vec<ZPoly>>> {
        // SAFETY: a bnf caches clones inside itself, so PARI gets a copy, whose clones are freed.
        // Each unit is an element, or a two-column matrix of elements and t_INT exponents.
        scope(|scope| unsafe {
            scope.seed()?;
            let bnf = raw!(scope, gcopy(&self.bnf))?;
            let primes = scope.container(ffi::t_VEC, primes.iter().map(|prime| &prime.ideal))?;
            let mut units = Vec::new();
            for unit in parts(part(raw!(scope, bnfunits(bnf, primes))?, 1)) {
                let factors: Vec<GEN> = if ffi::sumsq_type(unit) != i64::from(ffi::t_MAT) {
                    vec![unit]
                } else if ffi::sumsq_length(unit) == 1 {
                    Vec::new()
                } else {
                    let is_odd =
                        |exponent: GEN| ffi::sumsq_sign(exponent) != 0 && ffi::sumsq_limb(exponent, 0) % 2 == 1;
                    parts(part(unit, 1))
                        .zip(parts(part(unit, 2)))
                        .filter(|&(_, exponent)| is_odd(exponent))
                        .map(|(factor, _)| factor)
                        .collect()
                };
                let primitive = |factor| scope.keep(raw!(scope, Q_primpart(self.order.to_polynomial(scope, factor)?))?);
                units.push(factors.into_iter().map(primitive).collect::<std::result::Result<_, _>>()?);
            }
            raw!(scope, obj_free(bnf))?;
            Ok(units)
        })
    }
}
