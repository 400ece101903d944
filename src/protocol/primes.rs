//! The places that the key `prime` asks for: those of one prime or several, or the bad ones.

use super::answer::{Failure, Result};
use crate::error::{Error, abbreviate};
use crate::pari::deadline;
use crate::syntax::scanner::{enclosed, split};
use crate::{GlobalField, limits};
use std::collections::HashSet;

pub fn is_bad(prime: &str) -> bool {
    prime.eq_ignore_ascii_case("bad")
}

/// The primes between commas or semicolons. `a ≈ 1.4, b ≈ 1.2` is the name of one place.
/// It stops one past the limit, so that `check_count` refuses the list before it takes up memory.
pub fn listed(text: &str) -> Vec<String> {
    let mut primes: Vec<String> = Vec::new();
    for group in split(enclosed(text.trim(), "[{").unwrap_or(text), &[';']) {
        let mut generators = HashSet::new();
        for part in split(group, &[',']).into_iter().filter(|part| !part.is_empty()) {
            let generator = part.split_once(['≈', '=', '~']).map(|(generator, _)| generator.trim());
            let count = primes.len();
            match primes.last_mut() {
                Some(name) if !generators.is_empty() && generator.is_some_and(|new| generators.insert(new)) => {
                    name.extend([", ", part])
                }
                _ if count > limits::LISTED_PRIMES => return primes,
                _ => {
                    generators = HashSet::from_iter(generator);
                    primes.push(part.into());
                }
            }
        }
    }
    primes
}

pub fn check_count(names: &[String]) -> crate::Result<()> {
    if names.len() <= limits::LISTED_PRIMES {
        return Ok(());
    }
    Err(Error::Limit(format!("the list is past the limit of {} primes", limits::LISTED_PRIMES)))
}

/// Each place once, in the order of the text. `bad` gives every place that can matter to the request.
pub fn places<K: GlobalField>(
    field: &K,
    text: &str,
    bad: &dyn Fn() -> crate::Result<Vec<K::Place>>,
) -> Result<Vec<K::Place>> {
    let blame = |error| Box::<Failure>::from(error).of_key("prime");
    let primes = listed(text);
    check_count(&primes).map_err(blame)?;
    // In a function field, a list may be the coefficients of one prime.
    if text.trim_start().starts_with('[')
        && let Ok(places) = field.places_over(text)
    {
        return Ok(places);
    }
    if primes.is_empty() {
        return field.places_over(text).map_err(blame);
    }
    if let Some(digits) = primes[1..].iter().find(|prime| prime.starts_with('0')) {
        let message = format!("{} may be a prime or the end of one: write each in one piece", abbreviate(digits));
        return Err(blame(Error::NotPrime(message)));
    }
    let mut places = Vec::new();
    for prime in &primes {
        deadline::check().map_err(Error::from)?;
        places.extend(if is_bad(prime) { bad()? } else { field.places_over(prime).map_err(blame)? });
    }
    if primes.len() > 1 {
        let mut seen = HashSet::new();
        places.retain(|place| seen.insert(place.clone()));
    }
    Ok(places)
}
