//! The keys of a request that its op has no use for.

use super::answer::{Failure, Result};
use super::orders::OrderKeys;
use super::request::{Op, Request};

/// A sentence for each such key.
pub fn on_unused_keys(request: &Request) -> Vec<String> {
    use Op::*;
    let op = request.op;
    let is_local = request.prime.is_some() && matches!(op, Form | Represents | Isometric | Quaternion);
    let is_global_form = op == Form && !is_local;
    let has_certificate =
        !is_local && matches!(op, Length | Decompose | Form | Represents | Solve | Isometric | Parametrise);
    let keys = [
        ("certificate", request.certificate, has_certificate),
        ("explain", request.explain, has_certificate || !is_local && matches!(op, Field | Quaternion)),
        ("map", request.map, !is_local && (op == Isometric || request.other_a.is_some())),
        ("diagonalise", request.diagonalise, is_global_form),
        ("witt", request.witt, is_global_form || op == Field),
        ("element", request.element.is_some(), matches!(op, Length | Decompose | Local | Power | Represents | Solve)),
        ("prime", request.prime.is_some(), is_local || matches!(op, Primes | Local | Hilbert)),
        ("a", request.a.is_some(), matches!(op, Hilbert | Quaternion)),
        ("b", request.b.is_some(), matches!(op, Hilbert | Quaternion)),
        ("trace", request.in_order.trace.is_some(), op == Order),
        ("list", request.in_order.list.is_some(), op == Order),
        ("n", request.n.is_some(), op == Power),
        ("form", request.form.is_some(), matches!(op, Form | Represents | Solve | Isometric | Parametrise)),
        ("other", request.other.is_some(), op == Isometric),
    ];
    let note = |key: &str| {
        let (name, place) = (format!("{op:?}").to_lowercase(), if is_local { " at a prime" } else { "" });
        let cause = if key == "certificate" { "has none" } else { "has no use for it" };
        format!("\"{key}\" was passed over: the op {name}{place} {cause}")
    };
    let mut notes = request.notes.clone();
    for (key, is_given, is_used) in keys {
        if is_given && !is_used {
            notes.push(note(key));
        }
    }
    notes
}

/// Refuses a key that would be ignored, though it seems to ask another question.
pub fn refuse_strays(request: &Request) -> Result<()> {
    let message = match request.op {
        Op::Solve | Op::Parametrise if request.prime.is_some() => {
            r#"this op is about the whole field, and takes no "prime": the op represents decides at a place"#
        }
        Op::Solve if request.equation.is_some() && (request.form.is_some() || request.element.is_some()) => {
            r#"give an "equation", or a form and an "element", not both"#
        }
        Op::Parametrise if request.equation.is_some() && request.form.is_some() => {
            r#"give an "equation", or a form, not both"#
        }
        Op::Quaternion if request.ramified.is_some() && (request.a.is_some() || request.b.is_some()) => {
            r#"give "ramified", or "a" and "b", not both"#
        }
        Op::Parametrise if request.element.is_some() => r#"this op takes no "element": a conic is a form's zeros"#,
        Op::Form if request.element.is_some() => r#"this op takes no "element": the op represents does"#,
        _ => return Ok(()),
    };
    Err(Failure::invalid_request(message))
}

impl Op {
    /// Whether it can be asked in an order.
    pub fn takes_an_order(self) -> bool {
        matches!(self, Self::Length | Self::Decompose | Self::Order)
    }
}

/// Whether a request is about an order. One whose op would pass over its order is refused.
pub fn is_in_order(request: &Request) -> Result<bool> {
    let OrderKeys { order, trace, .. } = &request.in_order;
    let message = match (request.op, order) {
        (Op::Order, None) => r#"the request has no "order", which its op needs: "maximal", or a list of generators"#,
        (Op::Length, _) if trace.is_some() && request.element.is_none() => {
            r#""trace" means nothing to the op length: a survey is "op": "order""#
        }
        (op, Some(_)) if !op.takes_an_order() => {
            r#"this op is about the field, and takes no "order": the ops length, decompose and order do"#
        }
        _ => return Ok(order.is_some()),
    };
    Err(Failure::invalid_request(message))
}
