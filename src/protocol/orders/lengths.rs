//! The ops `length` and `decompose` in an order.

use super::{Detail, OrderAnswer, Why};
use crate::protocol::answer::{Answer, Bound, Failure, Result};
use crate::protocol::ops::nonzero;
use crate::protocol::request::{Op, Request};
use crate::{Error, IntegralLength, Order, Route};

pub fn answer(order: &Order, request: &Request, answer: &mut Answer, found: &mut OrderAnswer) -> Result<()> {
    let a = nonzero(order.field(), "element", &request.element)?;
    let settled = order.settle(&a, request.op == Op::Decompose || request.in_order.script).map_err(|error| {
        let Error::Undecided(known) = &error else { return error.into() };
        let (least, most) = known.integral_length.unwrap_or((IntegralLength::Finite(1), IntegralLength::Infinite));
        found.length = Some(least).filter(|_| least == most);
        let [at_least, at_most] = [least, most].map(|bound| Some(Bound::IntegralLength(bound)));
        Box::new(Failure { at_least, at_most, ..*Box::<Failure>::from(error) })
    })?;
    found.length = Some(settled.length);
    if request.op == Op::Decompose && settled.length != IntegralLength::Infinite {
        answer.terms = Some(settled.terms.iter().map(ToString::to_string).collect());
    }
    if request.explain {
        found.explanation =
            Some(Why { reason: settled.reason.to_string(), detail: Detail::Length(settled.reason.clone()) });
    }
    if order.field().route() == Route::CrossCheck && order.trace_within_survey(&a)?.is_none() {
        answer.remarks.push("the length was not held to a survey, which would be too large".into());
    }
    if request.in_order.script {
        answer.script = Some(crate::certificate::script_in_order(order, &a, &settled)?);
    }
    super::refuse_certificate(request, "a length in an order")
}
