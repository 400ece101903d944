//! The op `indecomposables`: all of an order's, or the test of one element.

use super::OrderAnswer;
use crate::Order;
use crate::protocol::answer::{Answer, Result};
use crate::protocol::forms::texts;
use crate::protocol::ops::nonzero;
use crate::protocol::request::Request;

pub fn answer(order: &Order, request: &Request, answer: &mut Answer, found: &mut OrderAnswer) -> Result<()> {
    if request.element.is_some() {
        let summands = order.summands(&nonzero(order.field(), "element", &request.element)?)?;
        (found.indecomposable, found.summands) = (Some(summands.is_none()), summands.map(|pair| texts(&pair)));
        return Ok(());
    }
    let (plot, settings) = (&request.in_order.plot, &request.settings.survey);
    if plot.is_some() {
        order.require_plottable_sail()?;
    }
    found.discriminant = Some(order.discriminant()?.to_string());
    let all = order.indecomposables_watched(settings.memory_limit, settings.watcher.clone())?;
    let remark = |norm| format!("the list was held to the plain method only up to norm {norm}");
    answer.remarks.extend(all.checked_norm().map(remark));
    (found.count, found.faces) = (Some(all.count()), Some(all.face_count()));
    (found.norms, found.units) = (Some(all.norms().to_vec()), Some(texts(&all.units())));
    // Either may be too large, and neither is to cost the other.
    let picture = plot.as_ref().map(|spell| all.to_svg(&**spell)).transpose().map(|picture| found.plot = picture);
    if !request.in_order.counts_only {
        found.elements = Some(texts(&all.elements()?));
    }
    Ok(picture?)
}
