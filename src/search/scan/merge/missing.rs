//! The scans that would close the gaps.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::sources::{Logs, Source};
use crate::search::record::{Job, Span};
use crate::shard::Shard;

/// It bounds the work that logs of many jobs can cause.
const MOST_MISSING: usize = 1024;

#[derive(Debug)]
pub(crate) struct Missing {
    pub job: Job,
    /// A log to resume, or a name that is free.
    pub log: PathBuf,
    /// Whether some log of this job was read.
    pub is_begun: bool,
}

/// The gaps are in order, and are all that `span` has.
pub(super) fn missing(logs: &Logs, span: Span, gaps: &[Span]) -> Vec<Missing> {
    let family_of = |source: &&Source| (source.job.span, source.job.shard.count, source.job.width);
    let mut sources = Vec::from_iter(&logs.sources);
    sources.sort_by_key(family_of);
    let families = sources.chunk_by(|source, next| family_of(source) == family_of(next));
    let unfinished = families.flat_map(|family| {
        let job = family[0].job;
        let later = &gaps[gaps.partition_point(|gap| gap.to < job.span.from)..];
        let within = later.iter().take_while(|gap| gap.from <= job.span.to);
        let shards = within.flat_map(|&gap| job.shards_in(gap)).map(|shard| shard.index);
        let of_shard = move |index| Job { shard: Shard { index, ..job.shard }, ..job };
        BTreeSet::from_iter(shards).into_iter().map(move |index| resume(family, of_shard(index)))
    });
    let unbegun =
        span.without(sources.iter().map(|source| source.job.span)).into_iter().map(|span| {
            let job = Job::new(logs.kind, span, Shard::default());
            Missing { job, log: beside(sources[0], job), is_begun: false }
        });
    unfinished.chain(unbegun).take(MOST_MISSING).collect()
}

/// The `family` holds the logs of all shards of this job's range.
fn resume(family: &[&Source], job: Job) -> Missing {
    let mut begun = family.iter().filter(|source| source.job == job).peekable();
    let is_begun = begun.peek().is_some();
    let resumed = begun.find(|source| source.can_resume).map(|source| source.path.clone());
    let log = resumed
        .or_else(|| family.iter().find_map(|sibling| named_like(sibling, job)))
        .unwrap_or_else(|| beside(family[0], job));
    Missing { job, log, is_begun }
}

/// `logs/3.log` for shard 3, if shard 1 is in `logs/1.log`.
fn named_like(sibling: &Source, job: Job) -> Option<PathBuf> {
    let name = sibling.path.file_name()?.to_str()?;
    let name = name.strip_suffix(".gz").unwrap_or(name);
    let mut numbers = name.split(|c: char| !c.is_ascii_digit());
    let number = numbers.find(|number| number.parse() == Ok(sibling.job.shard.index))?;
    let renamed = name.replacen(number, &format!("{:01$}", job.shard.index, number.len()), 1);
    Some(sibling.path.with_file_name(renamed)).filter(|path| is_free(path))
}

fn beside(sibling: &Source, Job { span, shard, kind, .. }: Job) -> PathBuf {
    let name = format!("{kind}-{}-{}-{}-of-{}.log", span.from, span.to, shard.index, shard.count);
    // What a shell's `<(…)` names has no folder to write in.
    if sibling.path.is_file() { sibling.path.with_file_name(name) } else { name.into() }
}

fn is_free(path: &Path) -> bool {
    path.metadata().map_or(true, |file| file.is_file() && file.len() == 0)
}
