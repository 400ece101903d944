//! The command line, and its help. Nothing here runs a subcommand.

mod elements;
mod examples;
mod fields;
mod forms;
mod keys;
mod kit;
mod options;
mod streams;
mod words;

pub use elements::{
    ElementArguments, ElementSource, HilbertArguments, LengthArguments, LocalArguments, PowerArguments, PrimesArguments,
};
pub use fields::{FieldArguments, FieldSource, IndecomposablesArguments, OrderArguments};
pub use forms::{FormCommand, FormTable};
pub use keys::Language;
pub use kit::{CompareArguments, Selection};
pub use options::{Format, RequestOptions, needs};
pub use streams::{BatchArguments, VerifyArguments};
pub use words::pair;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

/// Sums of squares and quadratic forms in number fields and global function fields
#[derive(Parser)]
#[command(name = "sumsq", after_help = examples::OVERVIEW)]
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
    #[command(after_help = examples::LENGTH)]
    Length(LengthArguments),
    /// The level, Pythagoras number and a Pythagoras element of a field, or of each in a table
    #[command(after_help = examples::FIELD)]
    Field(FieldArguments),
    /// An element's valuation, square test and length at each place above a prime
    #[command(after_help = examples::LOCAL)]
    Local(LocalArguments),
    /// Write each element as a sum of as few squares as possible
    #[command(after_help = examples::DECOMPOSE)]
    Decompose(ElementArguments),
    /// Count an order's sums of integral squares up to a trace or a norm, and bound its Pythagoras number
    #[command(after_help = examples::ORDER)]
    Order(OrderArguments),
    /// An order's totally positive elements that are no sum of two such, modulo units
    #[command(after_help = examples::INDECOMPOSABLES)]
    Indecomposables(IndecomposablesArguments),
    #[command(flatten)]
    Forms(FormCommand),
    /// The places above a prime
    #[command(after_help = examples::PRIMES)]
    Primes(PrimesArguments),
    /// The Hilbert symbol of two elements above a prime, or every place where it is -1
    #[command(after_help = examples::HILBERT)]
    Hilbert(HilbertArguments),
    /// Whether each element is an n-th power, and its root
    #[command(after_help = examples::POWER)]
    Power(PowerArguments),
    /// Answer JSON requests, one a line, in order
    #[command(after_help = examples::BATCH)]
    Batch(BatchArguments),
    /// Check certificates, without the algorithms that made them
    #[command(after_help = examples::VERIFY)]
    Verify(VerifyArguments),
    /// Write test cases with their expected answers, aimed at every branch of the algorithms
    #[command(after_help = examples::VECTORS)]
    Vectors(Selection),
    /// Test another program that speaks the protocol, and shrink each disagreement to a small case
    #[command(after_help = examples::COMPARE)]
    Compare(CompareArguments),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(sumsq completions bash)")]
    Completions { shell: clap_complete::Shell },
}

/// In these subcommands, a word that follows this flag in the midst of a diagonal's entries has two readings.
const DOUBTFUL_ENTRIES: [(&str, &str, &str); 2] = [
    ("form", "prime", "the word after the prime may be another prime or an entry: write --prime 2,3\n"),
    (
        "universal",
        "list",
        "--list takes no value here, so the word after it would be an entry: put the entries together\n",
    ),
];

impl Arguments {
    /// Exits with status 2 on wrong usage.
    pub fn from_command_line() -> Self {
        let definition = Self::definition();
        let words = words::protect_minus_signs(std::env::args_os().collect(), &definition);
        let matches = definition.get_matches_from(words);
        for (subcommand, flag, message) in DOUBTFUL_ENTRIES {
            if let Some(words) = matches.subcommand_matches(subcommand)
                && words.value_source(flag) == Some(clap::parser::ValueSource::CommandLine)
                && let (Some(entries), Some(mut flags)) = (words.indices_of("form"), words.indices_of(flag))
                && flags.any(|flag| {
                    entries.clone().any(|entry| entry < flag) && entries.clone().any(|entry| entry == flag + 1)
                })
            {
                clap::Error::raw(clap::error::ErrorKind::ArgumentConflict, message).exit()
            }
        }
        Self::from_arg_matches(&matches).unwrap_or_else(|error| error.exit())
    }

    pub fn definition() -> clap::Command {
        let version = format!("{} (PARI {})", env!("CARGO_PKG_VERSION"), sumsq::pari_version());
        Self::command().version(&*version.leak())
    }
}
