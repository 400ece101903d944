//! The notes and refusals for keys that a request's op has no use for, as the table of keys has them.

use super::answer::{Failure, Result};
use super::keys::{Key, Op, names_of};
use super::request::Request;

/// A sentence for each key that is passed over, after those that came of reading the request.
pub fn on_unused_keys(request: &Request) -> Vec<String> {
    let (op, given) = (request.op, request.given);
    let note = |key: Key| {
        let circumstance = match key {
            _ if op.refuses(key) => return None,
            _ if !op.takes(key) => "",
            Key::Norm if op.prefers_a_rival_to(key, given) => " beside a trace",
            _ if op.prefers_a_rival_to(key, given) => " beside a form",
            Key::Count if !given.has(Key::Order) => " without an order",
            Key::MemoryLimit if op.takes(Key::Element) && given.has(Key::Element) => " beside an element",
            _ if key.is_extra() && op.takes(Key::Prime) && given.has(Key::Prime) => " at a prime",
            Key::Map if op.takes(Key::OtherA) && request.other_a.is_none() => " without another algebra",
            _ => return None,
        };
        let cause = if key == Key::Certificate { "has none" } else { "has no use for it" };
        Some(format!("\"{}\" was passed over: the op {}{circumstance} {cause}", key.name(), op.name()))
    };
    request.notes.iter().cloned().chain(given.iter().filter_map(note)).collect()
}

/// For a request in a function field.
pub fn on_keys_for_number_fields(request: &Request) -> Option<String> {
    let note = "\"known_primes\" was passed over: no integer is factored in a function field";
    (!request.settings.known_primes.is_empty()).then(|| note.into())
}

/// Refuses a key that would be ignored, though it seems to ask another question, and a question that lacks its order.
pub fn refuse_strays(request: &Request) -> Result<()> {
    let (op, given) = (request.op, request.given);
    let objection = |key: Key| {
        let name = key.name();
        if op.refuses(key) {
            let takers = names_of(Op::all().filter(|other| other.takes(key)), "and");
            return Some(format!("the op {} takes no \"{name}\", which is for the ops {takers}", op.name()));
        }
        let is_used = op.takes(key) && !op.prefers_a_rival_to(key, given);
        let rival = key.rivals().iter().find(|&&rival| is_used && given.has(rival))?;
        Some(format!("give \"{name}\" or \"{}\", not both", rival.name()))
    };
    let needed = r#"the request has no "order", which its op needs: "maximal", or a list of generators"#;
    let missing = || (op.needs_order() && request.in_order.order.is_none()).then(|| needed.into());
    given.iter().find_map(objection).or_else(missing).map_or(Ok(()), |message| Err(Failure::invalid_request(message)))
}
