//! The command line, and its help.

use crate::commands::orders::{self, MemoryLimit, OrderOptions};
use crate::memory;
use crate::protocol::scanner::{enclosed, split};
use crate::protocol::{self, Op, Request, Settings};
use crate::stream::Shard;
use anyhow::ensure;
use clap::builder::RangedU64ValueParser;
use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};
use std::borrow::Cow;
use std::convert::Infallible;
use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;
use sumsq::Route;

const EXAMPLES: &str = "\
Examples:
  sumsq length 7
  sumsq length --field 'x^2 - 2' 3 '3 + x' -1
  sumsq length --q 3 --field 'y^2 = x^3 + 2*x + 2' y
  sumsq field --field 'x^2 + 7'
  sumsq local --field 'x^2 - 2' --prime 7 '3 + x'
  sumsq decompose --field 'Q(sqrt(2), sqrt(3))' '5 + sqrt(6)'
  sumsq order --order 'Z[√5]' --trace 200
  sumsq hilbert -1 3
  sumsq form 'x^2 + y^2 - 3*z^2' --explain
  sumsq solve 'x^2 + y^2 = 13'
  echo '{\"element\": 7}' | sumsq batch

Exit status: 0 answered, 1 some request refused or undecided, 2 wrong usage.";

const LENGTH_EXAMPLES: &str = "\
Examples:
  sumsq length 7 -1 3/4
  sumsq length --field 'x^2 - 2' --explain '3 + x'
  sumsq length 'Mod(x + 3, x^2 - 2)'
  sumsq length --q 3 'x^3 + 2*x + 1'
  seq 100 | sumsq length --field 'x^2 + 7' --json";

const FIELD_EXAMPLES: &str = "\
Examples:
  sumsq field --field 'x^2 + 7' --explain
  sumsq field --q 3 --field 'y^2 + 1'
  sumsq field --field 'x^3 - 2' --witt
  printf 'x^2 + 1\\nx^3 - 2\\n' | sumsq field --table - --format csv";

const LOCAL_EXAMPLES: &str = "\
Examples:
  sumsq local --field 'x^2 - 2' --prime 7 '3 + x'
  sumsq local --field 'x^2 - 2' --prime '(7, x + 3)' '3 + x'
  sumsq local --field 'x^3 - 2' --prime inf 'x - 2'
  sumsq local --q 3 --field 'y^2 = x^3 + 2*x + 2' --prime x y";

const PRIMES_EXAMPLES: &str = "\
Examples:
  sumsq primes --field 'x^3 - 2' 5
  sumsq primes --field 'Q(sqrt(2), i)' inf
  sumsq primes --q 3 --field 'y^2 = x^3 + 2*x + 2' 'x + 1'";

const HILBERT_EXAMPLES: &str = "\
Examples:
  sumsq hilbert -1 3
  sumsq hilbert --field 'a^2 - 2, b^2 - a' --prime 2 b '1 + b'
  sumsq hilbert --field 'F_3(t)' -1 t";

const POWER_EXAMPLES: &str = "\
Examples:
  sumsq power -n 2 --field 'Q(sqrt(2), sqrt(3))' '5 + 2*sqrt(6)'
  sumsq power -n 3 --field 'x^2 - 2' '7 + 5*x' 2";

pub const PRIME_HELP: &str = "A rational prime, an irreducible polynomial over F_q, inf, one place by its name, or bad for \
                              every place that can matter; several may be given, with commas between them";

const DECOMPOSE_EXAMPLES: &str = "\
Examples:
  sumsq decompose 2027
  sumsq decompose --field 'x^2 - 2' 7
  sumsq decompose --integral --field 'Q(√13)' '12 + 2√13'
  sumsq decompose --q 3 'x^2 + 1'";

const BATCH_EXAMPLES: &str = r#"Examples:
  echo '{"id": 1, "field": "x^2 - 2", "element": "3 + x"}' | sumsq batch
  echo '{"op": "hilbert", "a": -1, "b": 3, "prime": 2}' | sumsq batch --timeout 5

The ops are length (the default), field, primes, local, hilbert, power, decompose, order,
form, represents, isometric, quaternion, solve and parametrise."#;

const VERIFY_EXAMPLES: &str = "\
Examples:
  sumsq length --field 'x^2 - 2' --certificate 7 > proof.json
  sumsq verify proof.json
  sumsq verify proof.json --emit gp | gp -q";

/// Sums of squares and quadratic forms in number fields and global function fields
#[derive(Parser)]
#[command(name = "sumsq", after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Refuse whatever would get a note, and any key that sumsq does not know
    #[arg(long, global = true)]
    strict: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// The fewest squares that sum to each element
    #[command(after_help = LENGTH_EXAMPLES)]
    Length(LengthArguments),
    /// The level, Pythagoras number and a Pythagoras element of a field, or of each in a table
    #[command(after_help = FIELD_EXAMPLES)]
    Field(FieldArguments),
    /// An element's valuation, square test and length at each place above a prime
    #[command(after_help = LOCAL_EXAMPLES)]
    Local(LocalArguments),
    /// Write each element as a sum of as few squares as possible
    #[command(after_help = DECOMPOSE_EXAMPLES)]
    Decompose(ElementArguments),
    /// Count an order's sums of integral squares up to a trace, and bound its Pythagoras number
    #[command(after_help = orders::EXAMPLES)]
    Order(orders::Arguments),
    #[command(flatten)]
    Forms(crate::commands::forms::Command),
    /// The places above a prime
    #[command(after_help = PRIMES_EXAMPLES)]
    Primes(PrimesArguments),
    /// The Hilbert symbol of two elements above a prime, or every place where it is -1
    #[command(after_help = HILBERT_EXAMPLES)]
    Hilbert(HilbertArguments),
    /// Whether each element is an n-th power, and its root
    #[command(after_help = POWER_EXAMPLES)]
    Power(PowerArguments),
    /// Answer JSON requests, one a line, in order
    #[command(after_help = BATCH_EXAMPLES)]
    Batch(BatchArguments),
    /// Check certificates, without the algorithms that made them
    #[command(after_help = VERIFY_EXAMPLES)]
    Verify(VerifyArguments),
    #[command(flatten)]
    Kit(crate::kit::Command),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(sumsq completions bash)")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct LengthArguments {
    /// Give the lengths at the places above a prime instead, as `sumsq local` does
    #[arg(long, value_parser = formula, conflicts_with_all = ["explain", "certificate", "emit"])]
    pub prime: Vec<String>,
    #[command(flatten)]
    pub elements: ElementArguments,
}

#[derive(Args)]
pub struct ElementSource {
    /// With none, they are read from --file or standard input, one a line
    #[arg(value_parser = formula)]
    pub elements: Vec<String>,
    /// Read the elements from a file: one a line, or CSV with a column "element"
    #[arg(long, alias = "table", conflicts_with = "elements")]
    pub file: Option<PathBuf>,
    /// The heading of the column that holds the elements
    #[arg(long, value_name = "NAME", conflicts_with = "elements")]
    pub column: Option<String>,
    #[command(flatten)]
    pub jobs: Jobs,
}

#[derive(Args)]
pub struct ElementArguments {
    #[command(flatten)]
    pub source: ElementSource,
    /// Say why fewer squares will not do, with a table of local lengths
    #[arg(long, conflicts_with = "emit")]
    pub explain: bool,
    /// Print the protocol's answers, one a line
    #[arg(long)]
    pub json: bool,
    /// Print a certificate of each length, which `sumsq verify` checks
    #[arg(long)]
    pub certificate: bool,
    /// Print a script that checks each length in another program (number fields)
    #[arg(long, value_name = "LANGUAGE", conflicts_with_all = ["json", "certificate", "q"])]
    pub emit: Option<Language>,
    #[command(flatten)]
    pub field: FieldOptions,
    #[command(flatten)]
    pub order: OrderOptions,
    #[command(flatten)]
    pub method: MethodOptions,
}

#[derive(Args)]
pub struct FieldArguments {
    /// The field, as --field takes it
    #[arg(value_name = "FIELD", value_parser = formula, conflicts_with_all = ["field", "table"])]
    pub named: Option<String>,
    /// A file of fields (- for standard input): polynomials, CSV, an LMFDB download or PARI's nftables
    #[arg(long, alias = "file", value_name = "FILE", conflicts_with = "field")]
    pub table: Option<PathBuf>,
    /// The heading or number of the table's column that holds the polynomials
    #[arg(long, value_name = "NAME", requires = "table")]
    pub column: Option<String>,
    /// The lists of coefficients, constant term first, leave out the leading 1
    #[arg(long)]
    pub monic: bool,
    /// How to print the answers [default: words for one field, and a table for a file]
    #[arg(long, value_enum, conflicts_with = "json")]
    pub format: Option<Format>,
    /// Print certificates of the lengths of -1 and of the Pythagoras element
    #[arg(long, conflicts_with_all = ["table", "format", "explain"])]
    pub certificate: bool,
    /// Print the protocol's answers, one a line
    #[arg(long)]
    pub json: bool,
    /// Give the field's class under Witt equivalence, and for a table the count of each class
    #[arg(long, conflicts_with = "certificate")]
    pub witt: bool,
    /// Give the reasons for the level and the Pythagoras number
    #[arg(long)]
    pub explain: bool,
    #[command(flatten)]
    pub jobs: Jobs,
    #[command(flatten)]
    pub field: FieldOptions,
    #[command(flatten)]
    pub method: MethodOptions,
}

#[derive(Args)]
pub struct PrimesArguments {
    #[arg(value_parser = formula, required_unless_present = "named_prime", help = PRIME_HELP)]
    pub prime: Vec<String>,
    /// The same, as an option
    #[arg(long = "prime", value_name = "PRIME", value_parser = formula)]
    pub named_prime: Vec<String>,
    /// Print the protocol's answer
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub field: FieldOptions,
    #[command(flatten)]
    pub method: MethodOptions,
}

#[derive(Args)]
pub struct HilbertArguments {
    /// The first element, or both as (a, b)
    #[arg(value_parser = formula)]
    pub a: String,
    /// The second element
    #[arg(value_parser = formula)]
    pub b: Option<String>,
    #[arg(long, value_parser = formula, help = PRIME_HELP)]
    pub prime: Vec<String>,
    /// Print the protocol's answer
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub field: FieldOptions,
    #[command(flatten)]
    pub method: MethodOptions,
}

#[derive(Args)]
pub struct PowerArguments {
    /// The exponent
    #[arg(long, short, alias = "exponent", value_parser = clap::value_parser!(u32).range(1..))]
    pub n: u32,
    #[command(flatten)]
    pub source: ElementSource,
    /// Print the protocol's answers, one a line
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub field: FieldOptions,
    #[command(flatten)]
    pub method: MethodOptions,
}

#[derive(Args)]
#[command(mut_arg("elements", |elements| elements.help("With none, only the places are listed; - is standard input")))]
pub struct LocalArguments {
    #[command(flatten)]
    pub source: ElementSource,
    #[arg(long, value_parser = formula, required = true, help = PRIME_HELP)]
    pub prime: Vec<String>,
    /// Print the protocol's answers, one a line
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub field: FieldOptions,
    #[command(flatten)]
    pub method: MethodOptions,
}

#[derive(Args)]
pub struct BatchArguments {
    /// The requests [default: standard input]
    pub file: Option<PathBuf>,
    /// Answer only every N-th request, starting with the I-th
    #[arg(long, value_name = "I/N")]
    pub shard: Option<Shard>,
    /// Add the reason to each answer about a length, a field or a form
    #[arg(long)]
    pub explain: bool,
    /// Add a certificate to each answer about a length or the values of a form
    #[arg(long)]
    pub certificate: bool,
    /// The answers are JSON in any case
    #[arg(long = "json", hide = true)]
    _json: bool,
    #[command(flatten)]
    pub jobs: Jobs,
    #[command(flatten)]
    pub field: FieldOptions,
    #[command(flatten)]
    pub order: OrderOptions,
    #[command(flatten)]
    pub method: MethodOptions,
    #[command(flatten)]
    pub memory: MemoryLimit,
}

#[derive(Args)]
pub struct VerifyArguments {
    /// Certificates, or answers that hold them: one a line, or pretty-printed [default: standard input]
    pub file: Option<PathBuf>,
    /// Print one JSON verdict a line
    #[arg(long)]
    pub json: bool,
    /// Refuse every certificate that proves something other than a length, such as a lower bound
    #[arg(long, conflicts_with = "emit")]
    pub lengths_only: bool,
    /// Check nothing, but print a script that does so in another program (number fields)
    #[arg(long, value_name = "LANGUAGE", conflicts_with = "json")]
    pub emit: Option<Language>,
    #[command(flatten)]
    pub jobs: Jobs,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args)]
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
pub struct MethodOptions {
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

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Language {
    Gp,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Table,
    Csv,
    #[value(alias = "json")]
    Jsonl,
}

impl Arguments {
    /// Exits with status 2 on wrong usage.
    pub fn from_command_line() -> Self {
        let definition = Self::definition();
        let words = protect_minus_signs(std::env::args_os().collect(), &definition);
        let matches = definition.get_matches_from(words);
        if let Some(form) = matches.subcommand_matches("form")
            && let (Some(entries), Some(mut primes)) = (form.indices_of("form"), form.indices_of("prime"))
            && primes.any(|prime| {
                entries.clone().any(|entry| entry < prime) && entries.clone().any(|entry| entry == prime + 1)
            })
        {
            let message = "the word after the prime may be another prime or an entry: write --prime 2,3\n";
            clap::Error::raw(clap::error::ErrorKind::ArgumentConflict, message).exit()
        }
        Self::from_arg_matches(&matches).unwrap_or_else(|error| error.exit())
    }

    pub fn definition() -> clap::Command {
        let version = format!("{} (PARI {})", env!("CARGO_PKG_VERSION"), sumsq::pari_version());
        Self::command().version(&*version.leak())
    }
}

/// Puts a space before `-1` and `-x^2`, so that clap takes them for values. Its own
/// `allow_hyphen_values` would take every later flag, and every misspelt one, for an element too.
fn protect_minus_signs(mut words: Vec<OsString>, definition: &clap::Command) -> Vec<OsString> {
    let start = 1 + words.iter().skip(1).take_while(|&word| word == "--strict").count();
    let subcommand = words.get(start).and_then(|name| definition.find_subcommand(name));
    let Some(subcommand) = subcommand.filter(|subcommand| {
        subcommand.get_arguments().any(|argument| argument.get_id() == "field") && subcommand.get_name() != "batch"
    }) else {
        return words;
    };
    // `-json` is a misspelt flag, but `-q` may be an element.
    let is_flag = |name: &str| {
        let is_long_name =
            name.len() > 1 && subcommand.get_arguments().any(|argument| argument.get_long() == Some(name));
        let is_short_name = subcommand
            .get_arguments()
            .any(|argument| argument.get_short().is_some_and(|short| name == short.to_string()));
        is_long_name || is_short_name || matches!(name, "" | "h" | "help" | "strict") || name.starts_with('-')
    };
    for word in &mut words[start + 1..] {
        if word.to_str().and_then(|text| text.strip_prefix('-')).is_some_and(|name| !is_flag(name)) {
            *word = format!(" {}", word.display()).into();
        }
    }
    words
}

/// Takes that space away again.
pub fn formula(text: &str) -> Result<String, Infallible> {
    Ok(text.trim().into())
}

/// The values of a repeated `--prime`, as one text.
pub fn joined_primes(primes: &[String]) -> Option<Cow<'static, str>> {
    (!primes.is_empty()).then(|| primes.join("; ").into())
}

/// Two elements, given apart or as `(a, b)`.
pub fn pair(a: String, b: Option<String>) -> anyhow::Result<(String, String)> {
    match (b, &split(enclosed(&a, "(").unwrap_or(&a), &[','])[..]) {
        (Some(b), _) => Ok((a, b)),
        (None, [a, b]) => Ok((a.to_string(), b.to_string())),
        _ => anyhow::bail!("two elements are needed: write them apart, or as '(a, b)'"),
    }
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
    pub fn apply(self) -> Settings {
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

    /// A request in this field, still without its elements.
    pub fn request(self, op: Op, settings: Settings) -> Request<'static> {
        let (field, q, modulus) = (self.field.map(Into::into), self.q.map(Into::into), self.modulus.map(Into::into));
        Request { op, field, q, modulus, settings, ..Request::default() }
    }
}
