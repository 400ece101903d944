//! The keys of a request that its op has no use for.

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
