//! Assertions about lengths in an order, and the choices in another program's answer about one.

use super::assertions::{known, row};
use super::case::Case;
use super::judge::{Judge, Verdict, formula, missing, wrong};
use crate::gather::TryVec;
use crate::protocol::internals::{Answer, Field, Op, OrderAnswer, Request, Settings};
use crate::{Deadline, Element, Error, GlobalField, IntegralLength, Order};
use serde_json::{Map, Value};

/// Asserts that `a` has the length `claimed` in an order.
///
/// # Panics
/// If it has another, with the reason and the terms. Also if `a` is zero, is not in the order, or its length is
/// undecided.
///
/// ```should_panic
/// # use sumsq::{IntegralLength, Order, oracle::assert_integral_length};
/// let order: Order = "Z[√6]".parse().unwrap();
/// assert_integral_length(&order, &order.field().element("10 + 2√6").unwrap(), IntegralLength::Finite(3));
/// ```
#[track_caller]
pub fn assert_integral_length(order: &Order, a: &Element, claimed: IntegralLength) {
    if known(|| subject(order, a), order.length(a)) != claimed {
        panic!("wrong length{}{}{}", subject(order, a), row("claimed length", claimed), evidence(order, a));
    }
}

/// Asserts that `terms` lie in the order, that their squares sum to `a`, and that fewer will not do there.
///
/// # Panics
/// As [`assert_integral_length`].
///
/// ```
/// # use sumsq::{Order, oracle::assert_integral_decomposition};
/// let order: Order = "Z[√2]".parse()?;
/// assert_integral_decomposition(&order, &order.field().element(3)?, &order.basis());
/// # Ok::<(), sumsq::Error>(())
/// ```
#[track_caller]
pub fn assert_integral_decomposition(order: &Order, a: &Element, terms: &[Element]) {
    let subject = || subject(order, a);
    let fault = known(subject, fault_in_terms(order, a, terms));
    assert!(fault.is_none(), "wrong decomposition{}{}", subject(), row("because", fault.unwrap_or_default()));
    if known(subject, order.length(a)).finite() != Some(terms.len()) {
        panic!("too many squares{}{}{}", subject(), row("terms", terms.len()), evidence(order, a));
    }
}

fn subject(order: &Order, a: &Element) -> String {
    row("field", order.field()) + &row("order", order) + &row("element", a)
}

#[track_caller]
fn evidence(order: &Order, a: &Element) -> String {
    let found = known(|| subject(order, a), order.decompose(a));
    let terms: Vec<String> = found.terms.iter().map(ToString::to_string).collect();
    row("true length", found.length) + &row("reason", found.reason) + &row("true terms", terms.join(", "))
}

fn fault_in_terms(order: &Order, a: &Element, terms: &[Element]) -> crate::Result<Option<String>> {
    for term in terms {
        if !order.contains(term)? {
            return Ok(Some(format!("the term {term} is not in the order")));
        }
    }
    let sum = order.field().dot(terms, terms)?;
    Ok((sum != *a).then(|| format!("the squares sum to {sum}")))
}

fn order_of(case: &Case) -> Option<Order> {
    let (line, Field::Number(field)) = (case.to_string(), case.field().ok()?) else { return None };
    Request::from_json(&line, &Settings::default()).1.ok()?.in_order.order?.in_field(&field).ok()
}

impl Judge {
    /// Any terms from the order will do, and any element of the largest length that has the least trace.
    pub(super) fn check_choices_in_order(
        &self,
        case: &Case,
        ours: &OrderAnswer,
        theirs: &Map<String, Value>,
    ) -> Verdict {
        let (key, texts) = match (case.op(), &ours.element, ours.length.and_then(IntegralLength::finite)) {
            (_, Some(_), _) => ("element", theirs.get("element").and_then(formula).map(|text| vec![text])),
            (Some(Op::Decompose), _, Some(_)) => (
                "terms",
                theirs.get("terms").and_then(Value::as_array).and_then(|all| all.iter().map(formula).collect()),
            ),
            _ => return Verdict::Agreed,
        };
        let Some(texts) = texts else { return missing(key) };
        let Some(order) = order_of(case) else { return Verdict::Unknown };
        let fault = || {
            let given = texts.iter().map(|text| order.field().element(text)).try_vec()?;
            let a = order.field().element(ours.element.clone().or(case.text("element")).unwrap_or_default())?;
            Ok(match ours.pythagoras_at_least {
                Some(_) if given[0].trace()? != a.trace()? => Some(format!("the least trace is {}", a.trace()?)),
                Some(most) => Some(order.length(&given[0])?)
                    .filter(|&length| length != IntegralLength::Finite(most))
                    .map(|length| format!("the element has length {length}, not {most}")),
                None if ours.length != Some(IntegralLength::Finite(given.len())) => {
                    Some(format!("{} terms", given.len()))
                }
                None => fault_in_terms(&order, &a, &given)?,
            })
        };
        match Deadline::after(Settings::default().timeout).run(fault) {
            Ok(None) => Verdict::Agreed,
            Ok(Some(fault)) => wrong(key, format!("\"{key}\" is wrong: {fault}")),
            Err(Error::Undecided(_) | Error::Limit(_)) => Verdict::Unknown,
            Err(error) => wrong(key, format!("\"{key}\" is invalid: {error}")),
        }
    }
}

/// The rows that show a length in an order to be right.
pub(super) fn proof(answer: &Answer) -> Vec<(&'static str, String)> {
    let reason = answer.order.as_ref().and_then(|found| Some(found.explanation.as_ref()?.reason.clone()));
    [("reason", reason), ("terms", answer.terms.as_ref().map(|terms| terms.join(", ")))]
        .into_iter()
        .filter_map(|(label, text)| Some((label, text?)))
        .collect()
}
