//! a = x² + y², as a norm equation from K(i): the choice between a conic's methods, S-units and the sieve.

use super::conic::ConicLattice;
use super::extension::QuadraticExtension;
use super::s_units::SUnits;
use super::sieve::{Plan, Relations};
use crate::cache::{Lazy, Recent};
use crate::error::{Error, Result};
use crate::number_field::{HOPELESS_DISCRIMINANT_BITS, require_class_group_in_reach};
use crate::pari::ZPoly;
use crate::solve::gaussian::Gaussian;
use crate::solve::tuning::{
    DESCENT_BITS, DESCENT_TRIALS, LONG_SEARCH_BITS, MAX_DEGREE_FOR_SIEVE_FIRST, NEGLIGIBLE_COST, class_group_cost,
    trials_before,
};
use crate::{Element, NumberField};
use std::sync::Arc;

/// The relations of all fields, by the minimal polynomial of θ. They are weighed in bytes.
static SIEVES: Recent<ZPoly, Arc<Relations>> = Recent::with_budget(256 << 20);

/// Fails at once in a field where [`two_squares`] is out of reach.
pub fn prepare_two_squares(field: &NumberField) -> Result<()> {
    if field.degree() == 2 || trials(field)?.is_some() { Ok(()) } else { TwoSquares::of(field).map(drop) }
}

/// Small x and y, for an element of length 2 in a field that does not hold i.
pub fn two_squares(a: &Element) -> Result<Gaussian> {
    let field = a.field();
    let entries = [field.constant(1)?, field.constant(1)?, (-a)?];
    let point = match trials(field)? {
        Some(trials) => ConicLattice::new(field, &entries)?.search(trials)?,
        None => None,
    };
    let [x, y, z] = match point {
        Some(point) => point,
        None if field.degree() == 2 && cost_of_units(field)? > NEGLIGIBLE_COST => {
            ConicLattice::new(field, &entries)?.point_in_degree_two()?
        }
        None => return TwoSquares::of(field)?.solve(a),
    };
    Ok([(x / &z)?, (y / &z)?])
}

/// Whether a short search solves a conic as a rule.
pub fn suits_descent(field: &NumberField) -> Result<bool> {
    Ok(excess_bits(field)? == 0)
}

fn excess_bits(field: &NumberField) -> Result<u64> {
    Ok(field
        .maximal_order()?
        .discriminant_bits()
        .saturating_sub(DESCENT_BITS.0 + DESCENT_BITS.1 * field.degree() as u64))
}

/// The discriminant of K(i) is at most the square of that of K, times 4 for each degree.
fn cost_of_units(field: &NumberField) -> Result<f64> {
    Ok(class_group_cost(field.degree(), 2 * (field.maximal_order()?.discriminant_bits() + field.degree() as u64)))
}

/// How many short vectors are tried first, if any.
fn trials(field: &NumberField) -> Result<Option<usize>> {
    Ok(match excess_bits(field)? {
        ..=LONG_SEARCH_BITS if field.degree() > MAX_DEGREE_FOR_SIEVE_FIRST => {
            Some(trials_before(cost_of_units(field)?))
        }
        0 => Some(DESCENT_TRIALS),
        _ => None,
    })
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
                require_class_group_in_reach(bits)?;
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

/// The sieve is forced on small fields, as those that would choose it take long.
#[cfg(test)]
fn assert_sieved(polynomial: &str) -> Result<()> {
    let field = NumberField::new(polynomial)?;
    let plan = Plan::best(&field, &field.maximal_order()?.basis()?, field.discriminant_primes()?)?;
    let method = Method::Sieve(Box::new(plan.expect(polynomial)), field.monic().clone());
    let sieve = TwoSquares { extension: QuadraticExtension::new(&field.constant(-1)?)?, method };
    for element in ["(5*x + 8)^2 + 11^2", "((x^5 - 2*x + 3)^2 + (x^3 + 7)^2)/13"] {
        let a = field.element(element)?;
        assert_eq!(crate::solve::gaussian::norm(&sieve.solve(&a)?)?, a, "{polynomial}");
    }
    Ok(())
}

#[test]
fn the_sieve_finds_two_squares_in_degrees_six_and_seven() -> Result<()> {
    ["x^6 - x - 1", "2*x^6 + x - 2", "x^7 - x - 1"].into_iter().try_for_each(assert_sieved)
}

#[test]
#[ignore = "even a small field of degree 8 needs forty times the work of one of degree 7"]
fn the_sieve_finds_two_squares_in_degree_eight() -> Result<()> {
    assert_sieved("x^8 + 2")
}
