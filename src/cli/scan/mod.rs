//! `pellcheck scan`: every d in a range.

mod merge;
mod merge_report;
mod progress;
mod range;
mod report;

use std::num::NonZero;
use std::path::PathBuf;

pub(super) use merge::{Args as MergeArgs, run as merge};
use progress::Display;
use report::Report;

use super::choice::Format;
use super::{CliError, Exit, output};
use crate::files::check_folder_writable;
use crate::search::record::{Job, Kind};
use crate::search::scan::{self, ScanError, Settings, Vectors};
use crate::shard::Shard;
use crate::text::grouped;

const MOST_THREADS: u64 = 1024;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  pellcheck scan 2..10M                                   Every squarefree d up to ten million
  pellcheck scan 3.9028e13 3.90281e13 --kind mordell      Round Reinhart's prime
  pellcheck scan 2 1e12 --kind aac --shard 3/8 --log 3.log
                                                          One of eight parts; run it again to resume

The exit code is 0 whether or not a d is found, and 3 if the scan fails its own check.")]
pub(super) struct Args {
    /// The start of the range, or the whole of it as FROM..TO
    #[arg(value_name = "FROM", allow_negative_numbers = true)]
    from: String,
    /// The end of the range, which is included; at most 2e16
    #[arg(value_name = "TO", allow_negative_numbers = true)]
    to: Option<String>,
    /// Which d to test
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    kind: Kind,
    /// Scan only this part of the blocks; count I from 1 to N, or from 0 to N-1
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Record each finished block here, and resume if the file exists
    #[arg(long, value_name = "FILE")]
    log: Option<PathBuf>,
    /// Instead of the report, print `d m slope log` or `d certified` for each d
    #[arg(long, conflicts_with = "format")]
    values: bool,
    /// Instead of scanning, say in a few seconds how much processor time it would take here
    #[arg(long, conflicts_with = "values")]
    estimate: bool,
    #[command(flatten)]
    options: Options,
}

/// What `scan` and `merge` share.
#[derive(clap::Args)]
struct Options {
    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "N",
        value_parser = clap::builder::RangedU64ValueParser::<usize>::new().range(1..=MOST_THREADS))]
    threads: Option<usize>,
    /// Take the plain path, which is far slower and uses no vector instructions
    #[arg(long)]
    plain: bool,
    /// Use these vector instructions: AVX-512, AVX2 or Neon [default: the widest there are]
    #[arg(long, value_name = "NAME", value_parser = vectors, conflicts_with = "plain")]
    vectors: Option<Vectors>,
    /// Save the certificate of each d that is found here [default: ./pellcheck-certificates]
    #[arg(long, value_name = "FOLDER")]
    certificates: Option<PathBuf>,
    /// The form of the report
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

impl Options {
    fn print(&self, Report { lines, json }: Report) -> Result<(), CliError> {
        match self.format {
            Format::Json => output::print_json(&json),
            Format::Text => output::print(&(lines.join("\n") + "\n")),
        }
    }

    fn settings(&self) -> Result<Settings, CliError> {
        let certificates = self.certificates.clone().unwrap_or("pellcheck-certificates".into());
        if let Err(error) = check_folder_writable(&certificates) {
            let error = output::cannot_write(&certificates, &error);
            if self.certificates.is_some() {
                return Err(error);
            }
            // Most scans find nothing, and then need no folder.
            output::diagnostic(&format!("warning: a find would end the run: {}", error.message));
        }
        let cores = || std::thread::available_parallelism().map_or(1, NonZero::get);
        let threads = self.threads.unwrap_or_else(cores);
        let widest = || Vectors::available().into_iter().next().filter(|_| !self.plain);
        Ok(Settings { threads, vectors: self.vectors.or_else(widest), certificates })
    }
}

fn vectors(text: &str) -> Result<Vectors, String> {
    let (available, bare) =
        (Vectors::available(), |name: &str| name.replace('-', "").to_lowercase());
    available.iter().copied().find(|vectors| bare(vectors.name()) == bare(text)).ok_or_else(|| {
        let names: Vec<_> = available.iter().map(|vectors| vectors.name()).collect();
        let names = if names.is_empty() { "none".into() } else { names.join(" and ") };
        format!("this processor has {names}")
    })
}

impl From<ScanError> for CliError {
    fn from(error: ScanError) -> CliError {
        let exit = if error.is_fault() { Exit::Fault } else { Exit::BadInput };
        CliError::new(exit, error.to_string())
    }
}

pub(super) fn run(
    Args { from, to, kind, shard, log, values, estimate, options }: Args,
) -> Result<Exit, CliError> {
    let job = Job::new(kind, range::of_arguments(&from, to.as_deref())?, shard.unwrap_or_default());
    let settings = options.settings()?;
    if estimate {
        let seconds = scan::estimate(job, &settings)?;
        options.print(report::of_estimate(&job, seconds, &settings))?;
        return Ok(Exit::Success);
    }
    let summary = scan::run(job, log.as_deref(), &settings, &mut Display::new(values))?;
    if !values {
        options.print(report::of_scan(&job, &summary, &settings))?;
    } else if summary.resumed > 0 {
        let resumed = grouped(summary.resumed);
        output::diagnostic(&format!("The {resumed} d that were in the log are not listed."));
    }
    Ok(Exit::Success)
}
