//! Requests, and how they are read from JSON.

use super::answer::{Failure, Result};
use super::keys::{Key, KeySet, Keys, names_of};
use super::orders::{OrderKeys, SurveySettings};
use super::values::{flag, form_entry, is_longer_list, place_names, primes, require_short_list, wrong_value};
use crate::syntax::statement::{Statement, call};
use crate::syntax::{Shape, Written};
use crate::{Deadline, Error, Route, limits};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;
use std::borrow::Cow;
use std::panic::{self, AssertUnwindSafe};
use std::time::{Duration, Instant};

pub use super::keys::Op;
pub(super) use super::values::{text, text_or_list, typed};

/// How a question is answered. The command line sets these, and a request's keys override them.
#[derive(Debug, Clone)]
pub struct Settings {
    pub route: Route,
    pub known_primes: Vec<String>,
    pub prove_primes: bool,
    /// The defaults of a line's keys of these names.
    pub explain: bool,
    pub certificate: bool,
    /// Whether solutions and maps are left out, as the judge of another program needs none.
    pub decisions_only: bool,
    /// Whether to refuse whatever would be noted.
    pub strict: bool,
    /// Zero is no limit.
    pub timeout: Duration,
    pub survey: SurveySettings,
}

impl Default for Settings {
    fn default() -> Self {
        let timeout = Duration::from_secs(60);
        Self {
            route: Route::default(),
            known_primes: Vec::new(),
            prove_primes: false,
            explain: false,
            certificate: false,
            decisions_only: false,
            strict: false,
            timeout,
            survey: SurveySettings::default(),
        }
    }
}

/// One question. Its text is not parsed yet.
#[derive(Debug, Default, Clone)]
pub struct Request<'a> {
    pub op: Op,
    pub field: Option<Cow<'a, str>>,
    pub q: Option<Cow<'a, str>>,
    pub modulus: Option<Cow<'a, str>>,
    pub element: Option<Cow<'a, str>>,
    pub prime: Option<Cow<'a, str>>,
    pub a: Option<Cow<'a, str>>,
    pub b: Option<Cow<'a, str>>,
    pub n: Option<Cow<'a, str>>,
    pub form: Option<Written<'a>>,
    pub other: Option<Written<'a>>,
    pub equation: Option<Written<'a>>,
    pub other_a: Option<Cow<'a, str>>,
    pub other_b: Option<Cow<'a, str>>,
    /// The names of the places where an algebra is to ramify.
    pub ramified: Option<Vec<String>>,
    pub map: bool,
    pub diagonalise: bool,
    pub witt: bool,
    pub explain: bool,
    pub certificate: bool,
    /// Whether an answer about forms is to say how the question was read.
    pub echo: bool,
    /// The keys, or flags, that were given. A switch that is off does not count.
    pub given: KeySet,
    /// What was passed over in reading its keys or its flags.
    pub notes: Vec<String>,
    /// How much of its time went into reading it.
    pub spent: Duration,
    pub in_order: OrderKeys,
    pub settings: Settings,
}

fn even_null<'de, D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Option<&'de RawValue>, D::Error> {
    Deserialize::deserialize(deserializer).map(Some)
}

impl<'a> Request<'a> {
    /// Reads one line. The `id` is returned even if the rest is refused.
    pub fn from_json(line: &'a str, defaults: &Settings) -> (Option<&'a RawValue>, Result<Self>) {
        let object = line.trim_end().trim_end_matches([',', ';']);
        if !object.trim_start().starts_with('{') {
            let message = match object.trim_start().starts_with('[') {
                true => "requests come one a line, not in a list: `jq -c '.[]'` unpacks one",
                false => r#"a request is a JSON object on one line, such as {"element": "7"}"#,
            };
            return (None, Err(Failure::new(Failure::UNREADABLE, message)));
        }
        match serde_json::from_str::<Keys>(object) {
            Ok(keys) => match keys.even_null("id") {
                Ok(id) => (id, keys.to_request(defaults)),
                Err(failure) => (None, Err(failure)),
            },
            Err(error) => {
                let cause = error.to_string().replace(" at line 1 column ", " at column ");
                (Self::id_of(object), Err(Failure::new(Failure::UNREADABLE, format!("cannot read the JSON: {cause}"))))
            }
        }
    }

    /// Refuses a strict request with the first of these notes. Call it after reading, before the work begins.
    pub(super) fn admit(&self, notes: &[impl ToString]) -> Result<()> {
        match notes.first().filter(|_| self.settings.strict) {
            Some(note) => Err(Failure::new(Failure::STRICT, note.to_string())),
            None => Ok(()),
        }
    }

    /// Runs a step of reading that may be slow, and counts it towards the time limit.
    pub fn reading<T>(&mut self, step: impl FnOnce() -> Result<T>) -> Result<T> {
        let start = Instant::now();
        let outcome = within(self.time_left(), step);
        self.spent += start.elapsed();
        // Nothing is known yet that could be bounded.
        outcome.map_err(|failure| Box::new(Failure { at_least: None, at_most: None, ..*failure }))
    }

    /// Zero is no limit.
    pub(super) fn time_left(&self) -> Duration {
        let timeout = self.settings.timeout;
        if timeout.is_zero() { timeout } else { timeout.saturating_sub(self.spent).max(Duration::from_nanos(1)) }
    }

    pub(super) fn wants_map(&self) -> bool {
        self.map && !self.settings.decisions_only
    }

    /// The texts in it that are elements, and so may say something of the field.
    pub(super) fn elements(&self) -> impl Iterator<Item = &str> + Clone {
        let entries = [&self.form, &self.other, &self.equation].into_iter().flatten().flat_map(Written::entries);
        [&self.element, &self.a, &self.b, &self.other_a, &self.other_b]
            .into_iter()
            .flatten()
            .map(|text| &**text)
            .chain(entries)
    }

    /// The `id` of a line whose other keys may be at fault.
    pub fn id_of(line: &str) -> Option<&RawValue> {
        #[derive(Deserialize)]
        struct OnlyId<'a> {
            #[serde(borrow, deserialize_with = "even_null")]
            id: Option<&'a RawValue>,
        }
        let mut values = serde_json::Deserializer::from_str(line).into_iter::<OnlyId>();
        values.next()?.ok()?.id
    }
}

impl<'a> Keys<'a> {
    fn to_request(&self, defaults: &Settings) -> Result<Request<'a>> {
        let (op, given) = (self.op()?, self.other_than(&["null", "false"]));
        // A key that the op does not take may hold anything.
        let taken = |key: Key| {
            if op.takes(key) && !op.prefers_a_rival_to(key, given) { self.get(key.name()) } else { Ok(None) }
        };
        for key in [Key::Prime, Key::Order, Key::KnownPrimes] {
            self.get(key.name())?.map(|list| require_short_list(key.name(), list)).transpose()?;
        }
        taken(Key::Ramified)?.map(|list| require_short_list("ramified", list)).transpose()?;
        let settings = self.to_settings(defaults)?;
        let notes = self.check_for_typos(op, settings.strict)?;
        let in_text = |key: Key, value: Option<_>| value.map(|value| text_or_list(key.name(), value)).transpose();
        // These are read for any op, since one that is passed over may still carry the field.
        let formula = |key: Key| in_text(key, self.get(key.name())?);
        let switch = |key: Key| flag(key.name(), self.get(key.name())?);
        let mut request = Request {
            op,
            field: formula(Key::Field)?,
            q: formula(Key::Q)?,
            modulus: formula(Key::Modulus)?,
            element: formula(Key::Element)?,
            prime: self.get("prime")?.map(primes).transpose()?,
            a: formula(Key::A)?,
            b: formula(Key::B)?,
            n: formula(Key::N)?,
            other_a: in_text(Key::OtherA, taken(Key::OtherA)?)?,
            other_b: in_text(Key::OtherB, taken(Key::OtherB)?)?,
            ramified: taken(Key::Ramified)?.map(place_names).transpose()?,
            map: flag("map", taken(Key::Map)?)?.unwrap_or(false),
            diagonalise: flag("diagonalise", self.get("diagonalise")?.or(self.get("diagonalize")?))?.unwrap_or(false),
            witt: switch(Key::Witt)?.unwrap_or(false),
            explain: switch(Key::Explain)?.unwrap_or(defaults.explain),
            certificate: switch(Key::Certificate)?.unwrap_or(defaults.certificate),
            in_order: self.to_order_keys(op)?,
            given,
            notes,
            settings,
            ..Request::default()
        };
        request.given.set(Key::Explain, request.explain);
        request.given.set(Key::Certificate, request.certificate);
        if [Key::Form, Key::Gram, Key::Other, Key::OtherGram, Key::Equation].iter().any(|&key| request.given.has(key))
            || op.takes(Key::Form)
        {
            (request.form, request.other, request.equation) = request.reading(|| {
                let equation = taken(Key::Equation)?.map(|value| text("equation", value)).transpose()?;
                let equation = equation.as_deref().map(Written::equation);
                Ok((self.to_form("form", "gram")?, self.to_form("other", "other_gram")?, equation))
            })?;
        }
        Ok(request)
    }

    fn op(&self) -> Result<Op> {
        let Some(value) = self.get("op")? else { return Ok(Op::default()) };
        serde_json::from_str(value.get()).map_err(|_| wrong_value("op", value, &names_of(Op::all(), "or")))
    }

    /// The form under either of its keys. A string is in the syntax of `QuadraticForm::parse`.
    fn to_form(&self, diagonal: &str, gram: &str) -> Result<Option<Written<'a>>> {
        let list = |key, value, expected| {
            if is_longer_list(value, limits::FORM_DIMENSION) {
                let message = format!("the form's dimension is past the limit of {}", limits::FORM_DIMENSION);
                return Err(Failure::new("limit", message));
            }
            Ok(typed::<Vec<&RawValue>>(key, Some(value), expected)?.unwrap_or_default())
        };
        let in_text = |key, value| {
            let text = text(key, value)?;
            Ok::<_, Box<Failure>>(if diagonal == "other" {
                Written::named("the other form", &text)?
            } else {
                Written::split(&text)?
            })
        };
        let rows = "a list of rows, each a list";
        Ok(Some(match (self.get(diagonal)?, self.get(gram)?) {
            (None, None) => return Ok(None),
            (Some(_), Some(_)) => {
                return Err(Failure::invalid_request(format!("give \"{diagonal}\" or \"{gram}\", not both")));
            }
            (Some(value), _) if value.get().starts_with('"') => in_text(diagonal, value)?,
            (Some(value), _) => {
                // A list in the list could be a row or an element's coefficients.
                let expected = format!("a list of diagonal entries (a matrix goes under \"{gram}\")");
                let entry = |entry: &'a RawValue| match entry.get().starts_with('[') {
                    true => Err(wrong_value(diagonal, value, &expected)),
                    false => form_entry(diagonal, entry),
                };
                Shape::Diagonal(list(diagonal, value, &expected)?.into_iter().map(entry).collect::<Result<_>>()?).into()
            }
            (_, Some(value)) if value.get().starts_with('"') => match in_text(gram, value)? {
                matrix if matrix.shape.is_matrix() || call(Statement::new(&text(gram, value)?).value).is_some() => {
                    matrix
                }
                _ => return Err(wrong_value(gram, value, rows)),
            },
            (_, Some(value)) => {
                let row = |row| list(gram, row, rows)?.into_iter().map(|entry| form_entry(gram, entry)).collect();
                Shape::Gram(list(gram, value, rows)?.into_iter().map(row).collect::<Result<_>>()?).into()
            }
        }))
    }

    fn to_settings(&self, defaults: &Settings) -> Result<Settings> {
        let mut settings = defaults.clone();
        if let Some(name) = typed::<String>("route", self.get("route")?, "a string")? {
            settings.route = route_named(&name).map_err(Failure::invalid_request)?;
        }
        match flag("cross_check", self.get("cross_check")?)? {
            Some(true) => settings.route = Route::CrossCheck,
            Some(false) if settings.route == Route::CrossCheck => settings.route = Route::default(),
            _ => {}
        }
        for prime in typed::<Vec<&RawValue>>("known_primes", self.get("known_primes")?, "a list")?.unwrap_or_default() {
            settings.known_primes.push(text("known_primes", prime)?.into_owned());
        }
        settings.prove_primes = flag("prove_primes", self.get("prove_primes")?)?.unwrap_or(settings.prove_primes);
        settings.strict = flag("strict", self.get("strict")?)?.unwrap_or(settings.strict);
        if let Some(seconds) = self.get("timeout")? {
            settings.timeout = time_limit(seconds.get().trim_matches('"')).map_err(Failure::invalid_request)?;
        }
        let memory_limit = typed("memory_limit", self.get("memory_limit")?, "a number of bytes")?;
        settings.survey.memory_limit = memory_limit.unwrap_or(settings.survey.memory_limit);
        Ok(settings)
    }
}

/// Runs `work` under a time limit, of which zero is none. Even a panic costs only its result.
pub(super) fn within<T>(timeout: Duration, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let deadline = if timeout.is_zero() { Deadline::never() } else { Deadline::after(timeout) };
    panic::catch_unwind(AssertUnwindSafe(|| deadline.run(work)))
        .unwrap_or_else(|_| Err(Error::Internal("the computation panicked".into()).into()))
}

/// The route that `--route` or the key `route` names.
pub fn route_named(name: &str) -> std::result::Result<Route, String> {
    match name {
        "default" => Ok(Route::default()),
        "direct" => Ok(Route::Direct),
        _ => Err("the route must be default or direct".into()),
    }
}

/// Reads a number of seconds, where 0 is no limit.
pub fn time_limit(seconds: &str) -> std::result::Result<Duration, String> {
    match seconds.trim().parse::<f64>() {
        Ok(seconds) if seconds > 0.0 => Ok(Duration::try_from_secs_f64(seconds.max(1e-9)).unwrap_or(Duration::MAX)),
        Ok(0.0) => Ok(Duration::ZERO),
        _ => Err("the timeout must be a number of seconds, or 0 for no limit".into()),
    }
}
