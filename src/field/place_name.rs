//! Reading the name of a finite place, such as `(7, x - 3)` or `(x + 3)`.

use super::{FieldElement, FieldPlace, GlobalField};
use crate::error::{Error, Result, abbreviate};
use crate::syntax::scanner::{after, enclosed, split};
use crate::syntax::shape::is_number;
use crate::syntax::{AssumptionKind, Assumptions, between_spaces};

/// The generators of an ideal, as a paper writes it or Sage prints it.
fn inside_ideal(text: &str) -> Option<&str> {
    enclosed(after(text, "Fractionalideal").unwrap_or(text).trim(), "(<⟨")
}

/// Says so if a name is also a list of primes that has lost its commas: `x+1 x+2` is the product 2x + 2 as well.
pub fn may_be_several<K: GlobalField>(field: &K, name: &str) -> Option<String> {
    let pieces = between_spaces(name);
    let may_be_prime = |piece: &&str| matches!(field.places_over(*piece), Ok(_) | Err(Error::Undecided(_)));
    (pieces.len() > 1 && pieces.iter().all(may_be_prime)).then(|| {
        format!("{} may be one prime or several: put a comma between primes, and * in a product", abbreviate(name))
    })
}

/// Notes what is assumed in the formulas that name a prime or a place. Their faults are left to `places_over`.
pub fn judge_prime<K: GlobalField>(field: &K, name: &str, assumptions: &Assumptions) {
    if name.bytes().all(|byte| byte.is_ascii_digit()) {
        return;
    }
    let own = Assumptions::default();
    if let Some(doubt) = may_be_several(field, name) {
        own.add(AssumptionKind::Space, format!("{doubt}; it was read as one"));
    }
    let is_doubted = own.has(AssumptionKind::Space);
    for part in split(inside_ideal(name).unwrap_or(name), &[',']) {
        let formula = part.split(['≈', '=', '~']).next().unwrap_or(part);
        let Ok(read) = field.read_element(formula) else { continue };
        own.extend(read.assumptions.into_iter().filter(|found| !is_doubted || found.kind() != AssumptionKind::Space));
        // A number before the rest is a coefficient, unless it could be a prime.
        if !matches!(between_spaces(formula)[..], [first, rest] if is_number(first) && !rest.starts_with(['+', '-', '−']))
        {
            own.judge_item(formula, "primes");
        }
    }
    assumptions.extend(own.to_vec());
}

/// The place that one element generates, or all those over it if it lies in the base. None if the text is for
/// the base to read.
pub fn principal_place<K: GlobalField>(
    field: &K,
    text: &str,
    is_in_base: &dyn Fn(&K::Element) -> Result<bool>,
) -> Result<Option<Vec<K::Place>>> {
    let (text, inside) = (text.trim(), inside_ideal(text));
    let has_name = text.contains(|next: char| next.is_alphabetic() || "√∛∜$".contains(next));
    if text.starts_with('[') || !has_name && !text.starts_with(['<', '⟨']) {
        return Ok(None);
    }
    let generator = field.element(inside.unwrap_or(text))?;
    if is_in_base(&generator)? {
        let number = Some(generator.to_string())
            .filter(|plain| !plain.contains(|next: char| next.is_alphabetic() || next == '$'));
        let prime = number.as_deref().or(inside.filter(|_| !text.starts_with('(')));
        return prime.map(|prime| field.places_over(prime)).transpose();
    }
    let mut found = Vec::new();
    for place in field.dyadic_places().chain(field.odd_places_of(vec![generator.clone()])) {
        let place = place?;
        match place.valuation(&generator)? {
            0 => {}
            1 if found.is_empty() => found.push(place),
            valuation => {
                let (text, place) = (abbreviate(text), abbreviate(&place.to_string()));
                let other = found.first().map(|other| format!(", and 1 at {}", abbreviate(&other.to_string())));
                return Err(Error::NotPrime(format!(
                    "{text} is not a prime ideal: it has the valuation {valuation} at {place}{}",
                    other.unwrap_or_default()
                )));
            }
        }
    }
    if found.is_empty() {
        Err(Error::NotPrime(format!("{} is a unit, and no prime", abbreviate(text))))
    } else {
        Ok(Some(found))
    }
}

/// The prime and the second generator, if the text names a place by two generators.
pub fn two_generators(text: &str) -> Option<(&str, &str)> {
    match split(inside_ideal(text)?, &[','])[..] {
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
