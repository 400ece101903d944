//! Sums of squares in a number field: easy cases first, then a reduction to two squares.

use super::integer_squares;
use super::reduction::square_reducer;
use super::subfields::may_lie_in_subfield;
use super::two_squares::{prepare_two_squares, two_squares};
use crate::algorithms::questions::{DyadicQuestions, NumberQuestions};
use crate::cache::Lazy;
use crate::error::{Error, Result};
use crate::factoring::{in_haste, is_easy_to_factor};
use crate::field::sealed::{Classes, Factors};
use crate::forms::small_solutions::two_small_terms;
use crate::gather::TryVec;
use crate::pari::{Ideal, Int, Prime, QPoly, Random, Rat, deadline};
use crate::solve::integral;
use crate::solve::squares::{terms_among, terms_from_minus_one};
use crate::solve::subfields::zero_in_subfield;
use crate::solve::tuning::{DEFAULT_SQUARES_TRIED, MAX_DEGREE_WITHOUT_SUBFIELDS};
use crate::{Element, Length, NumberField, Route, Sign};

/// One or two elements whose squares sum to -1, kept with the field.
#[derive(Default)]
struct MinusOne(Lazy<Vec<QPoly>>);

/// The terms for an element of exactly this length.
pub fn terms(a: &Element, count: usize) -> Result<Vec<Element>> {
    // The route has had its say about the length.
    let plain = a.field().with_route(Route::LocalNorms).wrap(a.value().clone());
    let terms = match easy_terms(&plain, count)? {
        Some(terms) => terms,
        None => general_terms(&plain, count)?,
    };
    let positive = |term: &Element| {
        Ok::<_, Error>(if term.starts_with_minus()? { term.value().neg()? } else { term.value().clone() })
    };
    terms.iter().map(|term| Ok(a.field().wrap(positive(term)?))).try_vec()
}

/// So many terms or fewer, for a non-square that has them. Its length is found only if that is easy.
pub fn terms_up_to(a: &Element, count: usize) -> Result<Vec<Element>> {
    let field = a.field();
    if field.has_places_at_hand(a)? || in_haste(|| a.length())?.is_some() {
        return Ok(a.decompose()?.terms);
    }
    let Some(rational) = a.value().as_constant().filter(|rational| count > 2 && rational.sign() > 0) else {
        return general_terms(a, count);
    };
    let integer = rational.numerator().mul(&rational.denominator())?;
    let needed = if integer_squares::is_sum_of_three(&integer) { 3 } else { 4 };
    if needed > count {
        return general_terms(a, count);
    }
    let terms = integer_squares::terms(&integer, needed, field.factoring())?;
    terms.iter().map(|term| field.constant(Rat::new(term, &rational.denominator())?)).try_vec()
}

/// Small integers, a small rational number times a square, or a square plus small squares.
fn easy_terms(a: &Element, count: usize) -> Result<Option<Vec<Element>>> {
    let field = a.field();
    if count == 1 {
        return terms_among(a, &[], 1);
    }
    if count == 2
        && NumberField::is_hard_to_factor(a)?
        && in_haste(|| crate::algorithms::number_field_length(a))?.is_none()
        && let Some(terms) = two_small_terms(a)?
    {
        return Ok(Some(terms));
    }
    let content = a.content()?.integer_in_square_class()?;
    if a.value().as_constant().is_some_and(|rational| rational.sign() > 0)
        && let Some(terms) = rational_terms(a, &content, count)?
    {
        return Ok(Some(terms));
    }
    if let Some(terms) = integral::terms(a, count)? {
        return Ok(Some(terms));
    }
    for rational in std::iter::once(content).chain([2, 3, 5, 6, 7, 10, 11, 13, 14, 15].map(Int::from)) {
        if let Some(terms) = rational_terms(a, &rational, count)? {
            return Ok(Some(terms));
        }
    }
    let small = [[1, 0], [0, 1], [2, 0], [1, 1], [-1, 1], [0, 2], [3, 0]]
        .map(|coefficients| field.element_from_coefficients(coefficients));
    terms_among(a, &small.into_iter().try_vec()?, count)
}

/// If a is a square times this positive integer, which has the same length in Q.
fn rational_terms(a: &Element, integer: &Int, count: usize) -> Result<Option<Vec<Element>>> {
    let field = a.field();
    let Some(root) = (a / field.constant(integer.clone()))?.nth_root(2)? else { return Ok(None) };
    let length_in_q = || NumberField::rationals()?.with_factoring_of(field).constant(integer.clone())?.length();
    if field.degree() > 1 && length_in_q()?.finite() != Some(count) {
        return Ok(None);
    }
    let terms = integer_squares::terms(integer, count, field.factoring())?;
    terms.into_iter().map(|term| &root * field.constant(term)).try_vec().map(Some)
}

fn general_terms(a: &Element, count: usize) -> Result<Vec<Element>> {
    let field = a.field();
    if field.level()?.finite() == Some(count - 1) {
        let minus_one = field
            .attached::<MinusOne>()
            .0
            .get(|| Ok(terms(&field.constant(-1)?, count - 1)?.iter().map(|term| term.value().clone()).collect()))?;
        return terms_from_minus_one(a, &minus_one.iter().map(|value| field.wrap(value.clone())).collect::<Vec<_>>());
    }
    if field.degree() > MAX_DEGREE_WITHOUT_SUBFIELDS && may_lie_in_subfield(a)? {
        let entries = [vec![field.constant(1)?; count], vec![(-a)?]].concat();
        if let Some(zero) = zero_in_subfield(field, &entries)?.filter(|zero| !zero[count].is_zero()) {
            return zero[..count].iter().map(|term| term / &zero[count]).try_vec();
        }
    }
    prepare_two_squares(field)?;
    let mut reducer = square_reducer(a)?;
    if count > 2 {
        reducer = (&reducer * dyadic_leveller(&(a * &reducer * &reducer)?))?;
    }
    let mut rest = (a * &reducer * &reducer)?;
    let mut terms = Vec::new();
    for remaining in (2..count).rev() {
        let term = square_to_take_off(&rest, remaining)?;
        rest = (rest - &term * &term)?;
        terms.push(term);
    }
    terms.extend(two_squares(&rest)?);
    terms.iter().rev().map(|term| term / &reducer).try_vec()
}

/// A short b such that a·b² has a small valuation at every place over 2. A random square is then likely to
/// be of the same size as it at all of them at once.
fn dyadic_leveller(a: &Element) -> Result<Element> {
    let field = a.field();
    let ideals = field.maximal_order()?.prime_ideals(&Prime::two())?;
    let mut halvings = i64::MIN;
    for ideal in &ideals {
        halvings = halvings.max(a.valuation_at(ideal)?.div_euclid(2 * ideal.ramification_index() as i64));
    }
    let (mut wanted, mut factors) = (Vec::new(), Vec::new());
    for ideal in &ideals {
        let missing = (halvings * ideal.ramification_index() as i64 - a.valuation_at(ideal)?.div_euclid(2)).max(0);
        wanted.push(missing);
        factors.extend(std::iter::repeat_n(ideal.clone(), missing as usize));
    }
    let scale = field.constant(Rat::from(1).shift(-halvings)?)?;
    if factors.is_empty() {
        return Ok(scale);
    }
    // The sums of distinct basis elements reach every class modulo 2, so one has no valuation to spare.
    let basis = Ideal::product(field.maximal_order()?, &factors)?.short_basis(&[])?;
    let basis = basis.iter().map(|element| Ok(field.wrap(element.to_polynomial()?))).try_vec()?;
    for subset in 1_u64.. {
        let mut chosen = basis.iter().take(64).enumerate().filter(|(index, _)| subset >> index & 1 == 1);
        let sum = chosen.try_fold(field.constant(0)?, |sum, (_, element)| sum + element)?;
        if ideals.iter().map(|ideal| sum.valuation_at(ideal)).try_vec()? == wanted {
            return sum * scale;
        }
    }
    Err(Error::internal("an ideal has no generator at 2"))
}

/// A t such that a - t² has length `remaining`, and a norm that is easy to factor if that is 2.
///
/// It is τ/(2^k·m), for a small random integer τ. The odd m grows until the real places allow t.
/// When the places over 2 are hard to please, later trials keep to a class that pleased them.
fn square_to_take_off(a: &Element, remaining: usize) -> Result<Element> {
    /// After this many trials, every second one keeps to a class.
    const FREE_TRIALS: u64 = 400;
    /// Terms that agree modulo this leave rests that mostly have one square class over 2.
    const CLASS_MODULUS: i64 = 16;
    /// m grows when trials that a real place forbids outnumber the others by this many.
    const MAX_NEGATIVES: i32 = 4;
    let field = a.field();
    let basis = field.maximal_order()?.basis()?;
    let mut random = Random::new(0);
    let (mut odd, mut negatives, mut class) = (Int::from(1), 0, None::<(Vec<i64>, i64)>);
    for trial in 1_u64.. {
        deadline::give_up_if(trial > DEFAULT_SQUARES_TRIED)?;
        let bound = 1 + (trial as f64).powf(1.0 / basis.len() as f64) as i64;
        let (coordinates, shift): (Vec<i64>, i64) =
            match class.as_ref().filter(|_| trial > FREE_TRIALS && trial % 2 == 0) {
                Some((start, shift)) => {
                    (start.iter().map(|start| start + CLASS_MODULUS * random.within(bound)).collect(), *shift)
                }
                None => (basis.iter().map(|_| random.within(bound)).collect(), random.choose(&[0, 0, 0, -1, -1, -2])),
            };
        let sum = coordinates
            .iter()
            .zip(&basis)
            .try_fold(QPoly::new(&[])?, |sum, (&coordinate, element)| sum.add(&element.scale(&coordinate.into())?))?;
        let term = field.wrap(sum.scale(&Rat::new(&1.into(), &odd)?.shift(shift)?)?);
        let rest = (a - &term * &term)?;
        if rest.is_negative_somewhere()? {
            negatives += 1;
            if negatives >= MAX_NEGATIVES {
                // 3, 5, 9, 17, ...: soon it is 1 modulo 16, which keeps the chosen class.
                odd = odd.shift(1)?.sub(&1.into())?.max(3.into());
                negatives = 0;
            }
            continue;
        }
        negatives = (negatives - 1).max(0);
        if term.is_zero() || !is_short_over_two(&rest, remaining)? {
            continue;
        }
        class.get_or_insert((coordinates, shift));
        if remaining == 3 || (is_easy_to_factor(&rest.norm()?.numerator().into())? && rest.length()? == Length::Two) {
            return Ok(term);
        }
    }
    Err(Error::internal("the search for a square ended"))
}

fn is_short_over_two(a: &Element, most: usize) -> Result<bool> {
    for place in a.field().completions_at(&Prime::two())? {
        if place.symbol_with_minus_one(a)? == Sign::Minus && (most == 2 || place.length(a)? == Length::Four) {
            return Ok(false);
        }
    }
    Ok(true)
}
