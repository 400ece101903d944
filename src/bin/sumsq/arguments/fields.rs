//! The arguments of `field`, `order` and `indecomposables`, which take one field or a table of them.

use super::options::{Format, Jobs, RequestOptions};
use super::words::formula;
use crate::stream::Shard;
use clap::{ArgGroup, Args};
use std::path::PathBuf;

const TABLE_OF_ORDERS: &str =
    "A file of fields (- for standard input), as `sumsq field` reads it; a column \"order\" gives each its order";

#[derive(Args)]
pub struct FieldSource {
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
    /// Answer only every N-th field of the table, starting with the I-th
    #[arg(long, value_name = "I/N", requires = "table")]
    pub shard: Option<Shard>,
    #[command(flatten)]
    pub jobs: Jobs,
}

#[derive(Args)]
pub struct FieldArguments {
    #[command(flatten)]
    pub source: FieldSource,
    /// Print certificates of the lengths of -1 and of the Pythagoras element
    #[arg(long, conflicts_with_all = ["table", "format", "explain", "witt"])]
    pub certificate: bool,
    #[command(flatten)]
    pub options: RequestOptions,
}

#[derive(Args)]
#[command(mut_arg("named", |named| named.help("The field, whose ring of integers is surveyed, or an order such as Z[sqrt(5)]")))]
#[command(mut_arg("table", |table| table.help(TABLE_OF_ORDERS)))]
#[command(mut_arg("count", |jobs| jobs.help("How many threads share the work [default: one for each core]")))]
#[command(group(ArgGroup::new("bound").args(["trace", "norm", "until"]).multiple(true).required(true)))]
pub struct OrderArguments {
    #[command(flatten)]
    pub source: FieldSource,
    /// Draw the totally positive elements of a quadratic order, coloured by length
    #[arg(long, value_name = "FILE.svg", value_parser = svg_file, conflicts_with = "table")]
    pub plot: Option<PathBuf>,
    #[command(flatten)]
    pub options: RequestOptions,
}

#[derive(Args)]
#[command(mut_arg("named", |named| named.help("The field, which stands for its ring of integers, or an order such as Z[sqrt(5)]")))]
#[command(mut_arg("table", |table| table.help(TABLE_OF_ORDERS)))]
pub struct IndecomposablesArguments {
    #[command(flatten)]
    pub source: FieldSource,
    /// Test only this element, and give two summands if it has them
    #[arg(long, value_parser = formula, conflicts_with_all = ["table", "format", "plot", "memory_limit"])]
    pub element: Option<String>,
    /// Draw the sail of a quadratic or cubic order, with its indecomposables
    #[arg(long, value_name = "FILE.svg", value_parser = svg_file, conflicts_with = "table")]
    pub plot: Option<PathBuf>,
    #[command(flatten)]
    pub options: RequestOptions,
}

fn svg_file(name: &str) -> Result<PathBuf, &'static str> {
    let is_svg = |path: &PathBuf| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg"));
    Some(name.into()).filter(is_svg).ok_or("the picture is SVG, so its name must end in .svg")
}
