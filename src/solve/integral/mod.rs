//! Integral terms: the complete search in a totally real order, and small terms as a person would write them.

mod candidates;
mod effort;
mod fixed_list;
mod key;
mod line;
pub mod ring;
mod search;

pub use candidates::{BALANCED_SPREAD, Candidates};
pub use effort::Effort;
pub use key::{Key, Squaring, words};
pub use search::Search;

use crate::cache::Lazy;
use crate::error::{Cause, Error, Result};
use crate::gather::TryVec;
use crate::pari::{Int, Prime};
use crate::solve::tuning::{
    EASY_DISCRIMINANT_BITS, FREE_STEPS, MAX_BITS_FOR_SMALL_TERMS, MAX_DEGREE_FOR_SMALL_TERMS, MAX_TERM_TRIALS,
    MAX_TERMS, MAX_TERMS_UNLESS_QUARTIC, STEPS_PER_TERM,
};
use crate::{Element, NumberField};
use ring::Ring;

/// Z[θ], whose elements print without a denominator, and the ring of integers if that is larger.
#[derive(Default)]
struct Rings {
    of_polynomial: Lazy<Ring>,
    maximal: Lazy<Option<Ring>>,
}

/// `count` terms, for an element of that length, 2 or more. If the element is not integral, they have
/// the least denominator that is possible.
pub fn terms(a: &Element, count: usize) -> Result<Option<Vec<Element>>> {
    let field = a.field();
    if field.degree() > MAX_DEGREE_FOR_SMALL_TERMS
        || a.value().bits().max(field.monic().bits()) > MAX_BITS_FOR_SMALL_TERMS
    {
        return Ok(None);
    }
    if let Some(terms) = integral_terms(a, count)? {
        return Ok(Some(terms));
    }
    let denominator = a.content()?.denominator();
    if denominator.is_one() {
        return Ok(None);
    }
    let root_of = |root: Int, (prime, exponent): (Prime, u64)| root.mul(&prime.pow(exponent.div_ceil(2))?);
    let root = field.constant(denominator.factor()?.into_iter().try_fold(1.into(), root_of)?)?;
    let terms = integral_terms(&(a * &root * &root)?, count)?;
    terms.map(|terms| terms.iter().map(|term| term / &root).try_vec()).transpose()
}

fn integral_terms(a: &Element, count: usize) -> Result<Option<Vec<Element>>> {
    let (field, rings) = (a.field(), a.field().attached::<Rings>());
    if let Some(terms) = terms_in(rings.of_polynomial.get(|| Ring::of_polynomial(field))?, a, count)? {
        return Ok(Some(terms));
    }
    rings.maximal.get(|| larger_ring(field))?.as_ref().map_or(Ok(None), |ring| terms_in(ring, a, count))
}

fn larger_ring(field: &NumberField) -> Result<Option<Ring>> {
    let discriminant = field.monic().discriminant()?;
    if discriminant.bits() > EASY_DISCRIMINANT_BITS || field.maximal_order()?.discriminant() == discriminant {
        return Ok(None);
    }
    Ring::new(field.maximal_order()?.basis()?).map(Some)
}

fn terms_in(ring: &Ring, a: &Element, count: usize) -> Result<Option<Vec<Element>>> {
    let Some(coordinates) = ring.coordinates(a.value())? else { return Ok(None) };
    if a.field().signature()?.1 == 0 {
        let most = if a.field().degree() == 4 { MAX_TERMS } else { MAX_TERMS_UNLESS_QUARTIC };
        let listed = Candidates::of(ring, a, most, |expected| Effort::Trials(FREE_STEPS + STEPS_PER_TERM * expected));
        match listed.and_then(|terms| Search::new(&terms, Effort::Trials(MAX_TERM_TRIALS)).find(count)) {
            Err(Error::Undecided(known)) if known.cause == Cause::GaveUp => {}
            settled => return settled,
        }
    }
    fixed_list::search(ring, a, &coordinates, count)
}
