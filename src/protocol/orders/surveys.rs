//! The op `order`: a survey by trace or by norm.

use super::{OrderAnswer, norm_of, positive};
use crate::protocol::answer::{Failure, Result};
use crate::protocol::request::Request;
use crate::{Error, Order, Survey, limits};

/// In a search by trace, each survey has this many times the elements of the one before.
const GROWTH: f64 = 4.0;

/// What the key `list` asks for.
#[derive(Clone, Copy)]
enum Listed {
    Length(usize),
    Exceptions,
}

fn listed(text: &str) -> Result<Listed> {
    let refusal =
        |_| Failure::invalid_request(format!("\"list\" must be a positive integer or \"exceptions\", not {text:.60}"));
    match text {
        "exceptions" => Ok(Listed::Exceptions),
        _ => Ok(Listed::Length(positive("list", text).map_err(refusal)? as usize)),
    }
}

pub fn answer(order: &Order, request: &Request, found: &mut OrderAnswer) -> Result<()> {
    let keys = &request.in_order;
    let number = |key, text: &Option<String>| text.as_deref().map(|text| positive(key, text)).transpose();
    let (trace, until) = (number("trace", &keys.trace)?, number("until", &keys.until)?.map(|length| length as usize));
    let norm = if trace.is_none() { number("norm", &keys.norm)? } else { None };
    let listed = keys.list.as_deref().map(listed).transpose()?;
    match (trace.or(norm), until, order.pythagoras_at_most()?) {
        (None, None, _) => {
            return Err(Failure::invalid_request(r#"the request has no "trace", "norm" or "until": its op needs one"#));
        }
        (None, Some(length), Some(most)) if length > most => {
            let cause = format!("no element has length {length}: the Pythagoras number is at most {most}");
            return Err(Error::InvalidArgument(cause).into());
        }
        (.., at_most) => found.pythagoras_at_most = at_most,
    }
    found.discriminant = Some(order.discriminant()?.to_string());
    match (trace, listed) {
        (Some(_), Some(Listed::Exceptions)) => {
            Err(Failure::invalid_request("only a survey by norm lists the exceptions: give a norm, and no trace"))
        }
        (Some(trace), _) => by_trace(order, request, trace, until, listed, found),
        (None, _) => by_norm(order, request, norm.unwrap_or(limits::SURVEY_NORM), until, listed, found),
    }
}

fn by_trace(
    order: &Order,
    request: &Request,
    last: u64,
    until: Option<usize>,
    listed: Option<Listed>,
    found: &mut OrderAnswer,
) -> Result<()> {
    let (plot, settings, degree) = (&request.in_order.plot, &request.settings.survey, order.field().degree());
    if plot.is_some() && until.is_none() {
        order.require_plottable(last)?;
    }
    let mut trace = if until.is_some() { last.min(4 * degree as u64) } else { last };
    loop {
        let surveyor = order.surveyor(trace).memory_limit(settings.memory_limit).threads(settings.threads);
        let surveyor = surveyor.watched_by(settings.watcher.clone());
        let so_far = |error: Error, found: &OrderAnswer| error.with_completed_trace(found.trace.unwrap_or(0));
        for stage in surveyor.stages()? {
            let survey = stage.map_err(|error| so_far(error, found))?;
            // The early stages of one survey may be smaller than the survey before it.
            if Some(survey.trace()) > found.trace {
                record(&survey, found);
            }
            let reached = until.map(|length| survey.counts().len() >= length);
            if survey.trace() == last || reached == Some(true) {
                found.reached = reached;
                found.plot = plot.as_ref().map(|spell| survey.to_svg(&**spell)).transpose()?;
                if let Some(Listed::Length(length)) = listed {
                    found.elements = Some(survey.listing(length, settings.memory_limit)?);
                }
                return Ok(());
            }
        }
        trace = last.min((trace as f64 * GROWTH.powf(1.0 / degree as f64)).ceil() as u64);
    }
}

fn record(survey: &Survey, found: &mut OrderAnswer) {
    (found.trace, found.counts) = (Some(survey.trace()), Some(survey.counts().to_vec()));
    found.pythagoras_at_least = Some(survey.pythagoras_at_least());
    found.pythagoras_number = survey.pythagoras_number();
    found.element = survey.element().map(ToString::to_string);
}

fn by_norm(
    order: &Order,
    request: &Request,
    norm: u64,
    until: Option<usize>,
    listed: Option<Listed>,
    found: &mut OrderAnswer,
) -> Result<()> {
    let settings = &request.settings.survey;
    let mut surveyor =
        order.norm_surveyor(norm).memory_limit(settings.memory_limit).watched_by(settings.watcher.clone());
    if let Some(length) = until {
        surveyor = surveyor.until(length);
    }
    let mut last = None;
    found.norm = Some(0);
    for stage in surveyor.stages()? {
        let survey = last.insert(stage?);
        if survey.counts().len() > found.pythagoras_at_least.unwrap_or(0) {
            found.element_norm = survey.element().map(norm_of).transpose()?;
            found.element = survey.element().map(ToString::to_string);
        }
        (found.norm, found.classes) = (Some(survey.norm()), Some(survey.class_count()));
        (found.counts, found.exceptions) = (Some(survey.counts().to_vec()), Some(survey.exception_count()));
        found.pythagoras_at_least = Some(survey.pythagoras_at_least());
        found.pythagoras_number = survey.pythagoras_number();
    }
    let survey = last.ok_or_else(|| Error::internal("a survey has no stage"))?;
    found.reached = until.map(|length| survey.counts().len() >= length);
    match listed {
        Some(Listed::Length(length)) => found.list(&survey.elements(length)?),
        Some(Listed::Exceptions) => found.list(&survey.exceptions()?),
        None => Ok(()),
    }
}
