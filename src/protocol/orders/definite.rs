//! The ops on definite forms over an order: `represents`, `solve` and `universal`.

use super::{Detail, OrderAnswer, Why, is_on, norm_of, positive};
use crate::cache::Recent;
use crate::certificate::Problem;
use crate::orders::require_candidate;
use crate::protocol::answer::{Answer, Failure, Result};
use crate::protocol::forms::{FormAnswer, texts, variables_of};
use crate::protocol::question::FormReader;
use crate::protocol::request::{Op, Request};
use crate::{
    Element, IntegralSolutions, NumberField, Order, PositiveClasses, QuadraticEquation, QuadraticForm, Universality,
};

const CACHED_ORDERS: usize = 4;

/// The last number that the 290 theorem names.
const DEFAULT_NORM_OVER_Z: u64 = 290;

/// The classes of the orders that forms were last held to.
pub struct ClassCache(Recent<String, PositiveClasses>);

impl Default for ClassCache {
    fn default() -> Self {
        Self(Recent::with_budget(CACHED_ORDERS))
    }
}

impl ClassCache {
    fn classes_of(&self, order: &Order, norm: u64, request: &Request) -> crate::Result<PositiveClasses> {
        let (field, settings) = (order.field(), &request.settings);
        // The classes keep their field, with its notation and its settings.
        let written = (&request.field, field.to_string(), &request.in_order.order);
        let method = (settings.route, &settings.known_primes, settings.prove_primes, settings.survey.memory_limit);
        self.0.get(&format!("{:?}", (written, method, norm)), || {
            order.positive_classes_watched(norm, settings.survey.memory_limit, settings.survey.watcher.clone())
        })
    }
}

enum Asked {
    Equation(QuadraticEquation<NumberField>),
    Value(QuadraticForm<NumberField>, Element),
}

impl Asked {
    fn form(&self) -> &QuadraticForm<NumberField> {
        match self {
            Self::Equation(equation) => equation.form(),
            Self::Value(form, _) => form,
        }
    }

    fn solutions(&self, order: &Order, is_counting: bool) -> crate::Result<IntegralSolutions> {
        match self {
            Self::Equation(equation) if is_counting => order.count_solutions(equation),
            Self::Equation(equation) => order.solve_equation(equation),
            Self::Value(form, value) if is_counting => order.count_representations(form, value),
            Self::Value(form, value) => order.solve(form, value),
        }
    }

    fn problem(&self) -> crate::Result<Problem<'_>> {
        match self {
            Self::Equation(equation) => Problem::of_equation(equation),
            Self::Value(form, value) => Problem::of_value(form, value.clone()),
        }
    }
}

pub fn solve(
    order: &Order,
    reader: &mut FormReader<NumberField>,
    answer: &mut Answer,
    found: &mut OrderAnswer,
) -> Result<()> {
    let (request, is_counting) = (reader.request, is_on("count", &reader.request.in_order.count)?);
    let asked = match reader.equation()? {
        Some(equation) => Asked::Equation(equation),
        None => Asked::Value(reader.form()?, reader.value()?),
    };
    // A count may be out of reach where one vector is not.
    let mut solutions = asked.solutions(order, false)?;
    let known =
        answer.form.insert(Box::new(FormAnswer { variables: variables_of(asked.form()), ..FormAnswer::default() }));
    *if request.op == Op::Solve { &mut known.solvable } else { &mut known.represents } = Some(solutions.vector.is_ok());
    known.vector = solutions.vector.as_deref().ok().map(texts);
    match solutions.vector {
        Ok(_) if is_counting => {
            solutions = IntegralSolutions { vector: solutions.vector, ..asked.solutions(order, true)? }
        }
        _ => solutions.count = is_counting.then_some(0),
    }
    known.representations = solutions.count;
    answer.script = request.in_order.script.then(|| asked.problem()?.script(order, &solutions)).transpose()?;
    if solutions.lacks_cross_check {
        answer.remarks.push("the search was not held to plain enumeration, which would be too large".into());
    }
    found.explanation = request.explain.then(|| match solutions.vector {
        Ok(_) => Why { reason: "The vector lies in the order, and was multiplied out.".into(), detail: Detail::Vector },
        Err(obstacle) => Why { reason: obstacle.to_string(), detail: Detail::Obstacle(obstacle) },
    });
    super::refuse_certificate(request, "a value of a form over an order")
}

pub fn norm_to_try(order: &Order, request: &Request) -> Result<u64> {
    match &request.in_order.norm {
        Some(text) => positive("norm", text),
        None if order.field().degree() == 1 => Ok(DEFAULT_NORM_OVER_Z),
        None => Err(Failure::invalid_request(r#"give a "norm" up to which the form is tried: only Z needs none"#)),
    }
}

pub fn universal(
    order: &Order,
    reader: &mut FormReader<NumberField>,
    cache: &ClassCache,
    found: &mut OrderAnswer,
) -> Result<()> {
    let (request, keys) = (reader.request, &reader.request.in_order);
    let norm = norm_to_try(order, request)?;
    let (is_listing, first_miss) = (is_on("list", &keys.list)?, is_on("first_miss", &keys.first_miss)?);
    let form = reader.form()?;
    require_candidate(order, &form)?;
    let mut last = None;
    found.norm = Some(0);
    for stage in cache.classes_of(order, norm, request)?.stages(&form)? {
        record(last.insert(stage?), found)?;
        if first_miss && found.universal == Some(false) {
            break;
        }
    }
    last.filter(|_| is_listing).map_or(Ok(()), |test| found.list(&test.missed()?))
}

fn record(test: &Universality, found: &mut OrderAnswer) -> crate::Result<()> {
    let named = |a: Option<&_>| a.map(|a| Ok::<_, crate::Error>((ToString::to_string(a), norm_of(a)?))).transpose();
    let (truant, beyond) = (named(test.truant())?, named(test.counterexample().filter(|_| test.truant().is_none()))?);
    ((found.truant, found.truant_norm), (found.counterexample, found.counterexample_norm)) =
        (truant.unzip(), beyond.unzip());
    (found.universal, found.theorem) = (test.is_universal(), test.theorem());
    if test.norm() > 0 {
        (found.norm, found.classes) = (Some(test.norm()), Some(test.class_count()));
        found.missed = Some(test.missed_count());
    }
    Ok(())
}
