//! The arguments of the subcommands on elements and places.

use super::keys::PRIME_HELP;
use super::options::{Jobs, RequestOptions, needs};
use super::words::formula;
use clap::{Arg, ArgAction, Args};
use std::path::PathBuf;

#[derive(Args)]
#[command(arg(
    Arg::new("prime")
        .long("prime")
        .value_name("PRIME")
        .action(ArgAction::Append)
        .value_parser(formula)
        .conflicts_with_all(["explain", "certificate", "emit"])
        .help("Give the lengths at the places above a prime instead, as `sumsq local` does")
))]
pub struct LengthArguments {
    #[command(flatten)]
    pub elements: ElementArguments,
}

#[derive(Args)]
pub struct ElementArguments {
    #[command(flatten)]
    pub source: ElementSource,
    #[command(flatten)]
    pub options: RequestOptions,
}

#[derive(Args, Default)]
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

impl ElementSource {
    /// The notes on its flags if no file is read.
    pub fn unused_flags(&self) -> impl Iterator<Item = String> {
        let flags = [("column", self.column.is_some()), ("jobs", self.jobs.count.is_some())];
        flags.into_iter().filter_map(|(flag, is_given)| needs(flag, is_given, "a file of elements"))
    }
}

#[derive(Args)]
#[command(mut_arg("n", |n| n.required(true)))]
pub struct PowerArguments {
    #[command(flatten)]
    pub elements: ElementArguments,
}

#[derive(Args)]
#[command(mut_arg("elements", |elements| elements.help("With none, only the places are listed; - is standard input")))]
#[command(mut_arg("prime", |prime| prime.required(true)))]
pub struct LocalArguments {
    #[command(flatten)]
    pub elements: ElementArguments,
}

#[derive(Args)]
#[command(mut_arg("prime", |prime| prime.help("The same, as an option")))]
pub struct PrimesArguments {
    #[arg(value_name = "PRIME", value_parser = formula, required_unless_present = "prime", help = PRIME_HELP)]
    pub primes: Vec<String>,
    #[command(flatten)]
    pub options: RequestOptions,
}

#[derive(Args)]
pub struct HilbertArguments {
    /// The first element, or both as (a, b)
    #[arg(value_parser = formula)]
    pub a: String,
    /// The second element
    #[arg(value_parser = formula)]
    pub b: Option<String>,
    #[command(flatten)]
    pub options: RequestOptions,
}
