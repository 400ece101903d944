//! The options that several subcommands share.

use super::keys::KeyFlags;
use super::words::formula;
use crate::memory;
use crate::protocol::{self, Op, Request, Settings, WrittenOrder};
use anyhow::ensure;
use clap::builder::RangedU64ValueParser;
use clap::{Args, ValueEnum};
use std::time::Duration;
use sumsq::Route;

/// Those of every subcommand that makes requests. They come last in it, since they end under another heading.
#[derive(Args)]
pub struct RequestOptions {
    #[command(flatten)]
    pub keys: KeyFlags,
    /// Print the protocol's answers, one a line
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub field: FieldOptions,
    #[command(flatten)]
    method: MethodOptions,
}

#[derive(Args, Default)]
pub struct Jobs {
    /// How many threads answer a file's lines [default: one for each core]
    #[arg(long = "jobs", value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(1..))]
    pub count: Option<usize>,
}

#[derive(Args)]
#[command(next_help_heading = "The field")]
pub struct FieldOptions {
    /// A polynomial or equation, generators such as Q(sqrt(2), i), a tower, or a line of gp, Sage, Magma or Oscar [default: Q, or F_q(x)]
    #[arg(long, value_parser = formula)]
    field: Option<String>,
    /// An odd prime power, which makes it a function field over F_q
    #[arg(long, value_parser = formula)]
    q: Option<String>,
    /// The minimal polynomial of the constant g, where F_q = F_p(g)
    #[arg(long, value_name = "POLYNOMIAL", value_parser = formula)]
    modulus: Option<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Method")]
struct MethodOptions {
    /// For number fields: default (local norms), or direct (PARI's prime ideals, as in the paper)
    #[arg(long, value_parser = protocol::route_named)]
    route: Option<Route>,
    /// Take both routes, and fail if they disagree
    #[arg(long, conflicts_with = "route")]
    cross_check: bool,
    /// A prime to try first when a norm is factored; may be repeated
    #[arg(long = "known-prime", value_name = "PRIME", value_parser = formula)]
    known_primes: Vec<String>,
    /// Prove that large primes are prime, where by default Baillie-PSW tests them
    #[arg(long)]
    prove_primes: bool,
    #[arg(from_global)]
    strict: bool,
    #[command(flatten)]
    limits: Limits,
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub struct Limits {
    /// The time for each request, or 0 for no limit [default: 60]
    #[arg(long, value_name = "SECONDS", value_parser = protocol::time_limit)]
    timeout: Option<Duration>,
    /// The most stack that PARI may use on each thread [default: 2G]
    #[arg(long, value_name = "SIZE", value_parser = memory::parse_size)]
    stack_limit: Option<usize>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Table,
    Csv,
    #[value(alias = "json")]
    Jsonl,
}

impl RequestOptions {
    /// Applies the limits, and returns a request that still lacks its elements and forms.
    pub fn request(self, op: Op) -> Request<'static> {
        let FieldOptions { field, q, modulus } = self.field;
        let [field, q, modulus] = [field, q, modulus].map(|text| text.map(Into::into));
        let mut request = Request { op, field, q, modulus, settings: self.method.apply(), ..Request::default() };
        self.keys.fill(&mut request);
        if op == Op::Universal {
            request.in_order.order.get_or_insert(WrittenOrder::Maximal);
        }
        request
    }
}

/// The note on a flag that was given, if it has a use only with something that was not.
pub fn needs(flag: &str, is_given: bool, absent: &str) -> Option<String> {
    is_given.then(|| format!("--{flag} was passed over: it has no use without {absent}"))
}

impl Limits {
    /// Sets the stack limit, which the whole process shares, and returns the time for each request.
    pub fn apply(self) -> Duration {
        if let Some(bytes) = self.stack_limit {
            sumsq::set_stack_limit(bytes);
        }
        self.timeout.unwrap_or(Settings::default().timeout)
    }
}

impl MethodOptions {
    /// Applies the limits, and returns the settings of a request.
    fn apply(self) -> Settings {
        Settings {
            route: if self.cross_check { Route::CrossCheck } else { self.route.unwrap_or_default() },
            known_primes: self.known_primes,
            prove_primes: self.prove_primes,
            strict: self.strict,
            timeout: self.limits.apply(),
            ..Settings::default()
        }
    }
}

impl FieldOptions {
    /// Refuses elements that show part of the field's description to have gone astray, since the
    /// other elements would be answered in the wrong field.
    pub fn refuse_strays(&self, elements: &[String]) -> anyhow::Result<()> {
        for (index, word) in elements.iter().enumerate() {
            let is_operator = matches!(&**word, "+" | "*" | "/" | "^" | "=") || word == "-" && elements.len() > 1;
            ensure!(!is_operator, "'{word}' stands alone: put quotes around a formula that has spaces");
            let name = word.trim_start_matches(['-', '−', '–', '—']).split('=').next().unwrap_or_default();
            ensure!(!matches!(name, "integral" | "order"), "'{word}' is not an option: write --{name}");
            let has_value = word.contains('=') || index + 1 < elements.len();
            let option = match &*name.to_lowercase() {
                "field" | "f" | "k" if self.field.is_none() => "field",
                "q" | "p" if self.q.is_none() => "q",
                "modulus" | "m" if self.modulus.is_none() => "modulus",
                _ => continue,
            };
            let is_variable = [&self.field, &self.modulus].into_iter().flatten().any(|text| text.contains(name))
                || self.q.is_some() && self.field.is_none() && name.len() == 1 && name == word;
            ensure!(is_variable || !has_value, "'{word}' is not an option: write --{option}");
        }
        Ok(())
    }
}
