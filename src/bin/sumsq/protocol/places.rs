//! The local ops: `primes`, `local` and `hilbert`.

use super::answer::PlaceAnswer;
use sumsq::{
    Completion, Element, Error, FunctionField, Length, NumberField, Place, RealPlace, Result, Route, function_field,
};

/// What is asked at each place.
pub enum Question<E> {
    Splitting,
    Local(E),
    Symbol(E, E),
}

/// Asks a question at a finite place. The types of place share their method names, but no trait.
macro_rules! ask {
    ($place:expr, $question:expr) => {{
        let mut answer =
            PlaceAnswer { e: $place.ramification_index(), f: $place.residue_degree(), ..PlaceAnswer::default() };
        match $question {
            Question::Splitting => {}
            Question::Local(a) => {
                answer.valuation = Some($place.valuation(a)?);
                answer.square = Some($place.is_square(a)?);
                answer.length = Some($place.length(a)?);
            }
            Question::Symbol(a, b) => answer.symbol = Some($place.hilbert_symbol(a, b)?.into()),
        }
        answer
    }};
}

pub fn is_infinity(prime: &str) -> bool {
    let prime = prime.trim().trim_start_matches(['+', '\\']);
    ["inf", "infty", "infinity", "oo", "∞"].iter().any(|name| name.eq_ignore_ascii_case(prime))
}

pub fn in_function_field(
    field: &FunctionField,
    prime: &str,
    question: &Question<function_field::Element>,
) -> Result<Vec<PlaceAnswer>> {
    let places = if is_infinity(prime) { field.places_at_infinity()? } else { field.places_above(prime)? };
    let at_place = |place: &function_field::Place| {
        Ok(PlaceAnswer { place: Some(place.to_string()), degree: Some(place.degree()), ..ask!(place, question) })
    };
    places.iter().map(at_place).collect()
}

pub fn in_number_field(field: &NumberField, prime: &str, question: &Question<Element>) -> Result<Vec<PlaceAnswer>> {
    if is_infinity(prime) {
        let real_places = field.real_places()?;
        let complex = (0..(field.degree() - real_places.len()) / 2).map(|_| Ok(at_complex_place(question)));
        return real_places.iter().map(|place| at_real_place(place, question)).chain(complex).collect();
    }
    match field.route() {
        Route::Direct => field.places_above(prime)?.iter().map(|place| at_prime_ideal(place, question)).collect(),
        Route::CrossCheck => cross_check(field, prime, question),
        _ => field.completions_above(prime)?.iter().map(|completion| at_completion(completion, question)).collect(),
    }
}

fn cross_check(field: &NumberField, prime: &str, question: &Question<Element>) -> Result<Vec<PlaceAnswer>> {
    let (places, completions) = (field.places_above(prime)?, field.completions_above(prime)?);
    if places.len() != completions.len() {
        let counts = format!("{} prime ideals, but {} completions", places.len(), completions.len());
        return Err(Error::Disagreement(counts));
    }
    let by_both_routes = |place: &Place| {
        let direct = at_prime_ideal(place, question)?;
        let default = PlaceAnswer { place: direct.place.clone(), ..at_completion(&place.completion()?, question)? };
        if direct != default {
            return Err(Error::Disagreement(format!("the direct route gives {direct:?}, the default {default:?}")));
        }
        Ok(direct)
    };
    places.iter().map(by_both_routes).collect()
}

fn at_prime_ideal(place: &Place, question: &Question<Element>) -> Result<PlaceAnswer> {
    Ok(PlaceAnswer { place: Some(place.to_string()), ..ask!(place, question) })
}

fn at_completion(completion: &Completion, question: &Question<Element>) -> Result<PlaceAnswer> {
    Ok(ask!(completion, question))
}

fn at_real_place(place: &RealPlace, question: &Question<Element>) -> Result<PlaceAnswer> {
    let mut answer = PlaceAnswer { place: Some(place.to_string()), e: 1, f: 1, ..PlaceAnswer::default() };
    match question {
        Question::Splitting => {}
        Question::Local(a) => (answer.square, answer.length) = (Some(place.is_square(a)?), Some(place.length(a)?)),
        Question::Symbol(a, b) => answer.symbol = Some(place.hilbert_symbol(a, b)?.into()),
    }
    Ok(answer)
}

/// Everything is a square in C.
fn at_complex_place(question: &Question<Element>) -> PlaceAnswer {
    let answer = PlaceAnswer { place: Some("complex".into()), e: 1, f: 2, ..PlaceAnswer::default() };
    match question {
        Question::Splitting => answer,
        Question::Local(_) => PlaceAnswer { square: Some(true), length: Some(Length::One), ..answer },
        Question::Symbol(..) => PlaceAnswer { symbol: Some(1), ..answer },
    }
}
