//! The subcommands on forms and algebras, and their arguments.

use super::examples;
use super::options::{Format, Jobs, RequestOptions};
use super::words::formula;
use crate::stream::Shard;
use clap::{Args, Subcommand};
use std::path::PathBuf;

#[derive(Subcommand)]
pub enum FormCommand {
    /// The invariants of a quadratic form, and whether it is isotropic
    #[command(after_help = examples::FORM)]
    #[command(mut_arg("table", |table| table.conflicts_with_all(["prime", "diagonalise", "witt", "certificate", "emit"])))]
    Form {
        /// The form, or the entries of its diagonal
        #[arg(required_unless_present = "table", conflicts_with = "table", value_parser = formula)]
        form: Vec<String>,
        #[command(flatten)]
        table: FormTable,
        #[command(flatten)]
        options: RequestOptions,
    },
    /// Whether a quadratic form takes a value over the field, or with --integral over its integers
    #[command(after_help = examples::REPRESENTS)]
    Represents {
        #[arg(value_parser = formula)]
        form: String,
        #[arg(value_parser = formula)]
        element: String,
        #[command(flatten)]
        options: RequestOptions,
    },
    /// Solve an equation of degree at most 2 over the field, or with --integral in its integers; or find a nonzero vector on which a form is 0 or takes a value
    #[command(after_help = examples::SOLVE)]
    Solve {
        /// An equation; or a form and then the value, which is 0 by default; or three or more entries of a diagonal
        #[arg(required = true, value_name = "FORM", value_parser = formula)]
        words: Vec<String>,
        #[command(flatten)]
        options: RequestOptions,
    },
    /// The totally positive integers up to a norm that a definite form misses
    #[command(after_help = examples::UNIVERSAL)]
    Universal {
        /// The form, or the entries of its diagonal
        #[arg(required_unless_present = "table", conflicts_with = "table", value_parser = formula)]
        form: Vec<String>,
        #[command(flatten)]
        table: FormTable,
        #[command(flatten)]
        options: RequestOptions,
    },
    /// Formulas that give every point of a conic
    #[command(after_help = examples::PARAMETRISE, alias = "parametrize")]
    Parametrise {
        /// A form of dimension 3, the entries of its diagonal, or an equation in two variables
        #[arg(required = true, value_parser = formula)]
        form: Vec<String>,
        #[command(flatten)]
        options: RequestOptions,
    },
    /// Whether two quadratic forms are isometric, similar, or Witt equivalent over the field, not as lattices
    #[command(after_help = examples::ISOMETRIC)]
    Isometric {
        #[arg(value_parser = formula)]
        form: String,
        #[arg(value_parser = formula)]
        other: String,
        #[command(flatten)]
        options: RequestOptions,
    },
    /// Where the quaternion algebra (a, b) ramifies, whether it is isomorphic to another, or one with given ramification
    #[command(after_help = examples::QUATERNION, mut_arg("map", |map| map.requires("other_algebra")))]
    Quaternion {
        /// The first element, or both as (a, b)
        #[arg(value_parser = formula, required_unless_present = "ramified", conflicts_with = "ramified")]
        a: Option<String>,
        #[arg(value_parser = formula)]
        b: Option<String>,
        /// Compare it with this algebra
        #[arg(id = "other_algebra", long = "other", value_name = "(A, B)", value_parser = formula)]
        other: Option<String>,
        #[command(flatten)]
        options: RequestOptions,
    },
}

#[derive(Args)]
pub struct FormTable {
    /// A file of forms (- for standard input): one a line, or CSV or JSON Lines with a column "form"
    #[arg(long, alias = "file", value_name = "FILE")]
    pub table: Option<PathBuf>,
    /// The heading or number of the table's column that holds the forms
    #[arg(long, value_name = "NAME", conflicts_with = "form")]
    pub column: Option<String>,
    /// How to print a table's answers [default: table]
    #[arg(long, value_enum, conflicts_with_all = ["form", "json"])]
    pub format: Option<Format>,
    /// Answer only every N-th form of the table, starting with the I-th
    #[arg(long, value_name = "I/N", requires = "table")]
    pub shard: Option<Shard>,
    #[command(flatten)]
    pub jobs: Jobs,
}
