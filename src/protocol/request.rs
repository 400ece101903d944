//! Requests, and how they are read from JSON.

use super::answer::{Failure, Result};
use super::keys::Keys;
use super::orders::{OrderKeys, SurveySettings};
use crate::Route;
use crate::limits;
use crate::syntax::statement::{Statement, call};
use crate::syntax::{Shape, Written, whole_numbers};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;
use std::borrow::Cow;
use std::time::Duration;

/// The question that a request asks.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq, Deserialize, serde::Serialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Op {
    #[default]
    Length,
    Field,
    Primes,
    Local,
    Hilbert,
    Power,
    Decompose,
    Form,
    Represents,
    Isometric,
    Quaternion,
    Solve,
    #[serde(alias = "parametrize")]
    Parametrise,
    Order,
}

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
    /// What was passed over in reading its keys.
    pub notes: Vec<String>,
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
            Some(note) => Err(Failure::new("strict", note.to_string())),
            None => Ok(()),
        }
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
        let text = |key, value: Option<&'a RawValue>| value.map(|value| text_or_list(key, value)).transpose();
        let ops = "length, field, primes, local, hilbert, power, decompose, order, form, represents, isometric, quaternion, \
                   solve or parametrise";
        let notes = self.check_for_slips()?;
        let op = typed("op", self.get("op")?, ops)?.unwrap_or_default();
        // To other ops these keys are unknown, and may hold anything.
        let only_in = |ops: &[Op], key| if ops.contains(&op) { self.get(key) } else { Ok(None) };
        let equation = only_in(&[Op::Solve, Op::Parametrise], "equation")?
            .map(|value| self::text("equation", value))
            .transpose()?;
        Ok(Request {
            op,
            field: text("field", self.get("field")?)?,
            q: text("q", self.get("q")?)?,
            modulus: text("modulus", self.get("modulus")?)?,
            element: text("element", self.get("element")?)?,
            prime: self.get("prime")?.map(primes).transpose()?,
            a: text("a", self.get("a")?)?,
            b: text("b", self.get("b")?)?,
            n: text("n", self.get("n")?)?,
            form: self.to_form("form", "gram")?,
            other: self.to_form("other", "other_gram")?,
            equation: equation.as_deref().map(Written::equation),
            other_a: text("other_a", only_in(&[Op::Quaternion], "other_a")?)?,
            other_b: text("other_b", only_in(&[Op::Quaternion], "other_b")?)?,
            ramified: only_in(&[Op::Quaternion], "ramified")?.map(place_names).transpose()?,
            map: flag("map", only_in(&[Op::Isometric, Op::Quaternion], "map")?)?.unwrap_or(false),
            diagonalise: flag("diagonalise", self.get("diagonalise")?.or(self.get("diagonalize")?))?.unwrap_or(false),
            witt: flag("witt", self.get("witt")?)?.unwrap_or(false),
            explain: flag("explain", self.get("explain")?)?.unwrap_or(defaults.explain),
            certificate: flag("certificate", self.get("certificate")?)?.unwrap_or(defaults.certificate),
            echo: false,
            notes,
            in_order: self.to_order_keys()?,
            settings: self.to_settings(defaults)?,
        })
    }

    /// The form under either of its keys. A string is in the syntax of `QuadraticForm::parse`.
    fn to_form(&self, diagonal: &str, gram: &str) -> Result<Option<Written<'a>>> {
        let list = |key, value, expected| match typed::<Vec<&RawValue>>(key, Some(value), expected)?.unwrap_or_default()
        {
            entries if entries.len() <= limits::FORM_DIMENSION => Ok(entries),
            _ => Err(Failure::new(
                "limit",
                format!("the form's dimension is past the limit of {}", limits::FORM_DIMENSION),
            )),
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
        if let Some(key) = self.unknown().filter(|_| settings.strict) {
            return Err(Failure::new("strict", format!("sumsq does not know the key \"{key:.60}\"")));
        }
        if let Some(seconds) = self.get("timeout")? {
            settings.timeout = time_limit(seconds.get().trim_matches('"')).map_err(Failure::invalid_request)?;
        }
        let memory_limit = typed("memory_limit", self.get("memory_limit")?, "a number of bytes")?;
        settings.survey.memory_limit = memory_limit.unwrap_or(settings.survey.memory_limit);
        Ok(settings)
    }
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

pub(super) fn typed<'a, T: Deserialize<'a>>(
    key: &str,
    value: Option<&'a RawValue>,
    expected: &str,
) -> Result<Option<T>> {
    value.map(|value| serde_json::from_str(value.get()).map_err(|_| wrong_value(key, value, expected))).transpose()
}

fn flag(key: &str, value: Option<&RawValue>) -> Result<Option<bool>> {
    typed(key, value, "true or false")
}

fn wrong_value(key: &str, value: &RawValue, expected: &str) -> Box<Failure> {
    Failure::invalid_request(format!("\"{key}\" must be {expected}, not {:.60}", value.get()))
}

/// A string, or the digits of an integer of any size.
pub(super) fn text<'a>(key: &str, value: &'a RawValue) -> Result<Cow<'a, str>> {
    let json = value.get();
    match json.as_bytes().first() {
        Some(b'"') if !json.contains('\\') => Ok(json[1..json.len() - 1].into()),
        Some(b'"') => serde_json::from_str(json).map(Cow::Owned).map_err(|_| wrong_value(key, value, "valid Unicode")),
        Some(b'-' | b'0'..=b'9') if !json.contains(['.', 'e', 'E']) => Ok(json.into()),
        Some(b'-' | b'0'..=b'9') => Err(Failure::invalid_request(format!(
            "\"{key}\" holds the floating-point number {json:.60}, which may have been rounded: \
             write an integer in full, or a string such as \"1/3\""
        ))),
        _ => Err(wrong_value(key, value, "a string or an integer")),
    }
}

/// As [`text`], or a JSON list of coefficients in the parser's own syntax for lists.
pub(super) fn text_or_list<'a>(key: &str, value: &'a RawValue) -> Result<Cow<'a, str>> {
    let Some(Ok(entries)) = value.get().starts_with('[').then(|| serde_json::from_str::<Vec<&RawValue>>(value.get()))
    else {
        return text(key, value);
    };
    let coefficient = |entry| match text(key, entry)? {
        several if several.contains(',') => Err(wrong_value(key, entry, "a list of single coefficients")),
        single => Ok(single),
    };
    Ok(format!("[{}]", entries.into_iter().map(coefficient).collect::<Result<Vec<_>>>()?.join(", ")).into())
}

/// As [`text_or_list`], but a whole number may be written `2.0`, as numpy's lists have it.
fn form_entry<'a>(key: &str, value: &'a RawValue) -> Result<Cow<'a, str>> {
    let is_integer = |text: &str| text.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
    match whole_numbers(value.get()) {
        Cow::Owned(text) if is_integer(text.trim_matches('"')) => Ok(text.trim_matches('"').to_owned().into()),
        _ => text_or_list(key, value),
    }
}

/// As [`text`], or a JSON list: of primes, or of the coefficients of one.
fn primes(value: &RawValue) -> Result<Cow<'_, str>> {
    if !value.get().starts_with('[') {
        return text("prime", value);
    }
    let entries = typed::<Vec<&RawValue>>("prime", Some(value), "a list")?.unwrap_or_default();
    let entries = entries.into_iter().map(|entry| text("prime", entry)).collect::<Result<Vec<_>>>()?;
    Ok(format!("[{}]", entries.join(", ")).into())
}

/// A JSON list of names, or one text that lists them.
fn place_names(value: &RawValue) -> Result<Vec<String>> {
    if !value.get().starts_with('[') {
        return Ok(super::primes::listed(&text("ramified", value)?));
    }
    let entries = typed::<Vec<&RawValue>>("ramified", Some(value), "a list")?.unwrap_or_default();
    entries.into_iter().map(|entry| Ok(text("ramified", entry)?.into_owned())).collect()
}
