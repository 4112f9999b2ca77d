//! The scans that would close the gaps.

use std::path::{Path, PathBuf};

use super::sources::{Logs, Source};
use crate::search::record::{Job, Span};
use crate::shard::Shard;

#[derive(Debug)]
pub(crate) struct Missing {
    pub job: Job,
    /// A log to resume, or a name that is free.
    pub log: PathBuf,
    /// Whether some log of this job was read.
    pub is_begun: bool,
}

pub(super) fn missing(logs: &Logs, gaps: &[Span]) -> Vec<Missing> {
    // One log from each set of shards.
    let whole =
        |source: &Source| Job { shard: Shard { index: 1, ..source.job.shard }, ..source.job };
    let mut families: Vec<&Source> = logs.sources.iter().collect();
    families.sort_by_key(|source| (source.job.span, source.job.shard.count, source.job.width));
    families.dedup_by_key(|source| whole(source));

    let mut missing = Vec::new();
    for &family in &families {
        let count = family.job.shard.count;
        let jobs = (1..=count).map(|index| Job { shard: Shard { index, count }, ..family.job });
        for job in jobs.filter(|job| gaps.iter().any(|&gap| job.touches(gap))) {
            let mut begun = logs.sources.iter().filter(|source| source.job == job);
            let is_begun = begun.clone().next().is_some();
            let resumed = begun.find(|source| source.can_resume).map(|source| source.path.clone());
            let mut siblings = logs.sources.iter().filter(|source| whole(source) == whole(family));
            let log = resumed
                .or_else(|| siblings.find_map(|sibling| named_like(sibling, job)))
                .unwrap_or_else(|| beside(family, job));
            missing.push(Missing { job, log, is_begun });
        }
    }
    for gap in gaps {
        for span in gap.without(families.iter().map(|source| source.job.span)) {
            let job = Job::new(families[0].job.kind, span, Shard::default());
            missing.push(Missing { job, log: beside(families[0], job), is_begun: false });
        }
    }
    missing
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
