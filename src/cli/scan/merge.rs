//! `pellcheck merge`: the result of several scans' logs.

use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;

use super::progress::Display;
use super::{Options, merge_report, range};
use crate::cli::{CliError, Exit};
use crate::search::record::{MOST_BYTES, Span};
use crate::search::scan::{Counting, Request, merge};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  pellcheck merge logs --range 2..1e12       Check that the folder's logs cover this range
  pellcheck merge logs --sample 2 --plain    Redo two blocks on the plain path

The exit code is 2 if there is a gap or no count, and 3 if a result or a count is wrong.")]
pub(in crate::cli) struct Args {
    /// Logs of one kind or of both kinds of prime: files, which may be joined or gzipped, or folders
    #[arg(value_name = "LOG", required = true)]
    logs: Vec<PathBuf>,
    /// The range that the logs should cover [default: from their least FROM to their greatest TO]
    #[arg(long, value_name = "FROM..TO", value_parser = range::whole)]
    range: Option<Span>,
    /// How to confirm the number of d that were tested
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    count: Counting,
    /// How many blocks to scan again
    #[arg(long, value_name = "N", default_value_t = 4)]
    sample: usize,
    /// What chooses those blocks [default: a new seed each time]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    #[command(flatten)]
    options: Options,
}

pub(in crate::cli) fn run(
    Args { logs, range, count, sample, seed, options }: Args,
) -> Result<Exit, CliError> {
    // Short enough to type, and for any reader of JSON.
    let seed = seed.unwrap_or_else(|| RandomState::new().hash_one(()) >> 32);
    let settings = options.settings()?;
    let request = Request { paths: logs, range, sample, seed, counting: count, room: MOST_BYTES };
    let (kinds, skipped) = merge(&request, &settings, &mut Display::new(false))?;
    options.print(merge_report::of_merge(&kinds, &skipped, seed))?;
    let Some(merged) = kinds.iter().find(|merged| !merged.is_complete()) else {
        return Ok(Exit::Success);
    };
    Err(CliError::bad_input(match merged.gaps.first() {
        Some(gap) => format!("the logs have gaps, the first from {gap}"),
        None => "the count is not confirmed; leave out `--count none`".into(),
    }))
}
