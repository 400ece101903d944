//! The arguments of `batch` and `verify`, which read JSON.

use super::keys::Language;
use super::options::{Jobs, Limits, RequestOptions};
use crate::stream::Shard;
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
#[command(mut_arg("json", |json| json.hide(true)))]
pub struct BatchArguments {
    /// The requests [default: standard input]
    pub file: Option<PathBuf>,
    /// Answer only every N-th request, starting with the I-th
    #[arg(long, value_name = "I/N")]
    pub shard: Option<Shard>,
    #[command(flatten)]
    pub jobs: Jobs,
    #[command(flatten)]
    pub options: RequestOptions,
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
