//! Assertions about lengths in an order, and the choices in another program's answer about one.

use super::assertions::{known, row};
use super::case::Case;
use super::judge::{NO_OPINION, Verdict, formula, missing, wrong};
use super::{cone, constructed};
use crate::gather::TryVec;
use crate::protocol::internals::{Answer, Field, FormAnswer, Op, OrderAnswer, Request, Settings};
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

fn fault_in_terms(order: &Order, a: &Element, terms: &[Element]) -> Finding {
    for term in terms {
        if !order.contains(term)? {
            return Ok(Some(format!("the term {term} is not in the order")));
        }
    }
    let sum = order.field().dot(terms, terms)?;
    Ok((sum != *a).then(|| format!("the squares sum to {sum}")))
}

pub(super) fn order_of(case: &Case) -> Option<Order> {
    let (line, Field::Number(field)) = (case.to_string(), case.field().ok()?) else { return None };
    Request::from_json(&line, &Settings::default()).1.ok()?.in_order.order?.in_field(&field).ok()
}

/// Judges what a program was free to choose, once its counts and decisions are known to be right.
pub(super) fn check_choices(
    case: &Case,
    ours: &OrderAnswer,
    of_form: Option<&FormAnswer>,
    theirs: &Map<String, Value>,
) -> Verdict {
    let given = Choices { case, theirs };
    let ours_at = |order: &Order, text: Option<String>| order.field().element(text.unwrap_or_default());
    match case.op() {
        Some(Op::Order) if let Some(most) = ours.pythagoras_at_least.filter(|_| ours.element.is_some()) => {
            // A search for a length may have gone further than ours, or less far.
            let most = ours
                .reached
                .and(theirs.get("pythagoras_at_least").and_then(Value::as_u64))
                .map_or(most, |n| n as usize);
            given.element("element", |order, a| {
                let least = ours_at(order, ours.element.clone())?;
                let (size, measure): (_, fn(&Element) -> _) =
                    if ours.trace.is_some() { ("trace", Element::trace) } else { ("norm", Element::norm) };
                if ours.pythagoras_at_least == Some(most) && measure(a)? != measure(&least)? {
                    return Ok(Some(format!("the least {size} is {}", measure(&least)?)));
                }
                let length = order.length(a)?;
                Ok((length != IntegralLength::Finite(most))
                    .then(|| format!("the element has length {length}, not {most}")))
            })
        }
        Some(Op::Decompose) if let Some(IntegralLength::Finite(length)) = ours.length => {
            given.list("terms", |order, terms| match terms.len() == length {
                true => fault_in_terms(order, &ours_at(order, case.text("element"))?, terms),
                false => Ok(Some(format!("{} terms", terms.len()))),
            })
        }
        Some(Op::Indecomposables) if let Some(norms) = &ours.norms => given.list("elements", |order, elements| {
            let is_rising = elements.iter().map(Element::norm).try_vec()?.is_sorted();
            let fault = cone::fault_in_indecomposables(order, norms, elements)?;
            Ok(fault.or((!is_rising).then(|| "they do not come by rising norm".into())))
        }),
        Some(Op::Indecomposables) if ours.indecomposable == Some(false) => given.list("summands", |order, summands| {
            cone::fault_in_summands(order, &ours_at(order, case.text("element"))?, summands)
        }),
        Some(Op::Solve) if let Some(known) = of_form.filter(|known| known.solvable == Some(true)) => {
            given.list("vector", |order, vector| match constructed::fault_in(case, known, theirs) {
                Some((_, error)) => Err(error),
                None => cone::stranger_among(order, vector),
            })
        }
        Some(Op::Universal) => given.universality(ours),
        _ => Verdict::Agreed,
    }
}

/// What is wrong, if anything.
pub(super) type Finding = crate::Result<Option<String>>;

/// The elements in another program's answer.
struct Choices<'a> {
    case: &'a Case,
    theirs: &'a Map<String, Value>,
}

impl Choices<'_> {
    fn element(&self, key: &str, fault: impl Fn(&Order, &Element) -> Finding) -> Verdict {
        let text = self.theirs.get(key).and_then(formula);
        self.judge(key, text.map(|text| vec![text]), &|order, given| fault(order, &given[0]))
    }

    fn list(&self, key: &str, fault: impl Fn(&Order, &[Element]) -> Finding) -> Verdict {
        let values = self.theirs.get(key).and_then(Value::as_array);
        self.judge(key, values.and_then(|all| all.iter().map(formula).collect()), &fault)
    }

    fn judge(&self, key: &str, texts: Option<Vec<String>>, fault: &dyn Fn(&Order, &[Element]) -> Finding) -> Verdict {
        let Some(texts) = texts else { return missing(key) };
        let Some(order) = order_of(self.case) else { return Verdict::Unknown };
        let read_and_judge = || fault(&order, &texts.iter().map(|text| order.field().element(text)).try_vec()?);
        match Deadline::after(Settings::default().timeout).run(read_and_judge) {
            Ok(None) => Verdict::Agreed,
            Ok(Some(fault)) => wrong(key, format!("\"{key}\" is wrong: {fault}")),
            Err(error) if NO_OPINION.contains(&error.kind()) => Verdict::Unknown,
            Err(error) => wrong(key, format!("\"{key}\" is invalid: {error}")),
        }
    }

    /// Beyond the norm, a program may know more than we do, or less. What it does say must hold.
    fn universality(&self, ours: &OrderAnswer) -> Verdict {
        let has = |key| self.theirs.get(key).is_some_and(|value| !value.is_null());
        let (claim, is_missing_some) = (self.theirs.get("universal").and_then(Value::as_bool), ours.missed > Some(0));
        if let Some(truth) =
            ours.universal.filter(|&truth| claim == Some(!truth) || (is_missing_some && claim.is_none()))
        {
            return wrong("universal", format!("\"universal\" should be {truth}"));
        }
        let needs_truant = has("truant") || (is_missing_some && !self.case.may_stop_early());
        let key = if has("counterexample") && !needs_truant { "counterexample" } else { "truant" };
        if !has(key) && !is_missing_some {
            return if claim.is_none() || claim == ours.universal { Verdict::Agreed } else { Verdict::Unknown };
        }
        self.element(key, |order, a| {
            let line = self.case.to_string();
            let written = Request::from_json(&line, &Settings::default()).1.ok().and_then(|request| request.form);
            let form = written.ok_or_else(|| Error::internal("a judged request has no form"))?.read(order.field())?;
            let least = ours.truant_norm.filter(|_| key == "truant");
            let fault = cone::fault_in_truant(order, &form, a, least)?;
            Ok(fault.or((claim == Some(true)).then(|| "a universal form has none".into())))
        })
    }
}

/// The rows that show a length or a value in an order to be right.
pub(super) fn proof(answer: &Answer) -> Vec<(&'static str, String)> {
    let reason = answer.order.as_ref().and_then(|found| Some(found.explanation.as_ref()?.reason.clone()));
    [("reason", reason), ("terms", answer.terms.as_ref().map(|terms| terms.join(", ")))]
        .into_iter()
        .filter_map(|(label, text)| Some((label, text?)))
        .collect()
}
