//! `pellcheck merge`: the result of several scans' logs.

use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;

use super::progress::Display;
use super::{Options, report};
use crate::cli::choice::Format;
use crate::cli::{CliError, Exit, output};
use crate::search::scan::merge;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  pellcheck merge logs/*.log                       State the result of all shards
  pellcheck merge logs/*.log --sample 2 --plain    Redo two blocks on the plain path

The exit code is 2 if there is a gap, and 3 if a block has two results.")]
pub(in crate::cli) struct Args {
    /// Logs of one kind, from `scan --log`
    #[arg(value_name = "LOG", required = true)]
    logs: Vec<PathBuf>,
    /// How many blocks to scan again
    #[arg(long, value_name = "N", default_value_t = 4)]
    sample: usize,
    /// What chooses those blocks [default: a new seed each time]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    #[command(flatten)]
    options: Options,
}

pub(in crate::cli) fn run(Args { logs, sample, seed, options }: Args) -> Result<Exit, CliError> {
    // Short enough to type, and for any reader of JSON.
    let seed = seed.unwrap_or_else(|| RandomState::new().hash_one(()) >> 32);
    let settings = options.settings()?;
    let merged = merge(&logs, (sample, seed), &settings, &mut Display::new(false))?;
    match options.format {
        Format::Json => output::print_json(&report::merge_as_json(&merged, seed, &settings))?,
        Format::Text => output::print(&report::merge_as_text(&merged, seed, &settings))?,
    }
    match merged.gaps.first() {
        None => Ok(Exit::Success),
        Some(gap) => Err(CliError::bad_input(format!("the logs have gaps, the first from {gap}"))),
    }
}
