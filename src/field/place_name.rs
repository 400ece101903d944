//! Reading the name of a finite place, such as `(7, x - 3)`.

use super::{FieldElement, FieldPlace, GlobalField};
use crate::error::{Error, Result, abbreviate};
use crate::syntax::definition::{enclosed, split};

/// The prime and the second generator, if the text names a place by two generators.
pub fn two_generators(text: &str) -> Option<(&str, &str)> {
    let text = text.trim();
    let angled = || text.strip_prefix(['<', '⟨'])?.strip_suffix(['>', '⟩']);
    match split(enclosed(text, "(").or_else(angled)?, &[','])[..] {
        [prime, generator] => Some((prime, generator)),
        _ => None,
    }
}

/// The one place over a prime at which a generator vanishes.
pub fn place_of_generators<K: GlobalField>(field: &K, (prime, generator): (&str, &str)) -> Result<Vec<K::Place>> {
    let (places, value) = (field.places_over(prime)?, field.element(generator)?);
    let mut zeros = Vec::new();
    for place in &places {
        zeros.extend((value.is_zero() || place.valuation(&value)? > 0).then(|| place.clone()));
    }
    only_place(zeros, &places, &format!("({prime}, {generator})"))
}

/// Fails, with a list of the candidates, unless a name fits exactly one.
pub fn only_place<P: FieldPlace>(fitting: Vec<P>, candidates: &[P], name: &str) -> Result<Vec<P>> {
    if fitting.len() == 1 {
        return Ok(fitting);
    }
    let names = abbreviate(&candidates.iter().take(20).map(P::to_string).collect::<Vec<_>>().join("; "));
    let remedy =
        if names.is_empty() { "the field has none of that kind".into() } else { format!("write one of {names}") };
    let count = if fitting.is_empty() { "no place" } else { "more than one place" };
    Err(Error::NotPrime(format!("{} names {count}: {remedy}", abbreviate(name))))
}
