//! The places that the key `prime` asks for: those of one prime or several, or the bad ones.

use super::answer::{Failure, Result};
use crate::GlobalField;
use crate::error::{Error, abbreviate};
use crate::syntax::between_spaces;
use crate::syntax::scanner::{enclosed, split};
use std::collections::HashSet;

pub fn is_bad(prime: &str) -> bool {
    prime.eq_ignore_ascii_case("bad")
}

/// The primes between commas or semicolons. `a ≈ 1.4, b ≈ 1.2` is the name of one place.
pub fn listed(text: &str) -> Vec<String> {
    let mut primes: Vec<String> = Vec::new();
    for group in split(enclosed(text.trim(), "[{").unwrap_or(text), &[';']) {
        let mut generators = HashSet::new();
        for part in split(group, &[',']).into_iter().filter(|part| !part.is_empty()) {
            let generator = part.split_once(['≈', '=', '~']).map(|(generator, _)| generator.trim());
            match primes.last_mut() {
                Some(name) if !generators.is_empty() && generator.is_some_and(|new| generators.insert(new)) => {
                    name.extend([", ", part])
                }
                _ => {
                    generators = HashSet::from_iter(generator);
                    primes.push(part.into());
                }
            }
        }
    }
    primes
}

/// Says so if a name may as well be a list that has lost its commas: `x+1 x+2` is also the product 2x + 2.
pub fn doubt_about<K: GlobalField>(field: &K, name: &str) -> Option<String> {
    let pieces = between_spaces(name);
    let may_be_prime = |piece: &&str| matches!(field.places_over(*piece), Ok(_) | Err(Error::Undecided(_)));
    (pieces.len() > 1 && pieces.iter().all(may_be_prime)).then(|| {
        format!("{} may be one prime or several: put a comma between primes, and * in a product", abbreviate(name))
    })
}

/// Each place once, in the order of the text. `bad` gives every place that can matter to the request.
pub fn places<K: GlobalField>(
    field: &K,
    text: &str,
    bad: &dyn Fn() -> crate::Result<Vec<K::Place>>,
) -> Result<Vec<K::Place>> {
    let blame = |error| Box::<Failure>::from(error).of_key("prime");
    // In a function field, a list may be the coefficients of one prime.
    if text.trim_start().starts_with('[')
        && let Ok(places) = field.places_over(text)
    {
        return Ok(places);
    }
    let primes = listed(text);
    if primes.is_empty() {
        return field.places_over(text).map_err(blame);
    }
    if let Some(digits) = primes[1..].iter().find(|prime| prime.starts_with('0')) {
        let message = format!("{} may be a prime or the end of one: write each in one piece", abbreviate(digits));
        return Err(blame(Error::NotPrime(message)));
    }
    let mut places = Vec::new();
    for prime in &primes {
        places.extend(if is_bad(prime) { bad()? } else { field.places_over(prime).map_err(blame)? });
    }
    if primes.len() > 1 {
        let mut seen = HashSet::new();
        places.retain(|place| seen.insert(place.clone()));
    }
    Ok(places)
}
