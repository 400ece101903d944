//! The plain way to the totally positive classes, for cross-checks: through all principal ideals of the field. It shares
//! nothing with the sail, and assumes the Riemann hypothesis.

use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::orders::Order;
use crate::orders::order::hermite_basis;
use crate::pari::deadline;
use crate::{Element, GlobalField, Rational};
use std::collections::{HashMap, HashSet};

/// The greatest norm, where the units are small and lie in the order. It takes some tens of seconds.
const MAX_NORM: u64 = 60_000;

/// Units of so many bits make each element take as long again.
const SLOW_BITS: u64 = 100;

pub struct ByIdeals<'a> {
    order: &'a Order,
    /// The units of the field modulo the squares of the order's, by their signs.
    units: HashMap<Vec<crate::Sign>, Vec<Element>>,
    /// The norm up to which it takes a tolerable time.
    pub reach: u64,
}

/// The lattice a·O, which determines a up to a unit of the order.
pub fn multiples_of(order: &Order, a: &Element) -> Result<Vec<Vec<Rational>>> {
    let basis = hermite_basis(order.field(), &order.basis().iter().map(|b| Ok((a * b)?.value().clone())).try_vec()?)?;
    Ok(basis.iter().map(|b| b.coefficients().map(|x| Rational::from_rat(&x)).collect()).collect())
}

impl<'a> ByIdeals<'a> {
    pub fn new(order: &'a Order) -> Result<Self> {
        let (field, mut units) = (order.field(), HashMap::<_, Vec<_>>::new());
        let fundamental = field.fundamental_units()?;
        // One unit from each coset of the order's own.
        let (mut cosets, mut seen, mut next) =
            (vec![field.one()?], HashSet::from([multiples_of(order, &field.one()?)?]), 0);
        while let Some(known) = cosets.get(next).cloned() {
            for product in fundamental.iter().map(|unit| unit * &known).try_vec()? {
                if seen.insert(multiples_of(order, &product)?) {
                    cosets.push(product);
                }
            }
            next += 1;
            if next as u64 * (1 + known.value().bits() / SLOW_BITS) > MAX_NORM {
                return Ok(Self { order, units, reach: 0 });
            }
        }
        let mut all = cosets.iter().map(|unit| unit.pow(2)).try_vec()?;
        for unit in fundamental.iter().chain([&field.element(-1)?]) {
            all.extend(all.iter().map(|other| unit * other).try_vec()?);
        }
        let bits = all.iter().map(|unit| unit.value().bits()).fold(0, u64::max);
        for unit in all {
            units.entry(unit.signs()?).or_default().push(unit);
        }
        Ok(Self { order, units, reach: MAX_NORM / cosets.len() as u64 / (1 + bits / SLOW_BITS) })
    }

    /// One element of each class modulo squares of units, with its norm, by rising norm up to one within reach.
    pub fn classes(&self, bound: u64) -> Result<Vec<(u64, Element)>> {
        let (field, mut classes) = (self.order.field(), Vec::new());
        for generator in field.bnf()?.principal_generators(bound as u32)? {
            deadline::check()?;
            let generator = field.wrap(generator);
            let norm = u64::try_from(generator.norm()?.numerator().magnitude()).ok().filter(|&norm| norm <= bound);
            let norm =
                norm.ok_or_else(|| Error::from(crate::pari::Error::unsound("a generator has the wrong norm")))?;
            for unit in self.units.get(&generator.signs()?).into_iter().flatten() {
                let element = (&generator * unit)?;
                if self.order.contains(&element)? {
                    classes.push((norm, element));
                }
            }
        }
        Ok(classes)
    }
}
