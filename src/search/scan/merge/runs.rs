//! The runs that added to the logs.

use std::collections::HashMap;
use std::path::PathBuf;

use super::sources::{Entry, Logs};
use crate::search::record::{About, Job};

/// Two blocks are from two runs only if these differ.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Origin {
    Run(u64),
    /// Without stamps, a second run of one job cannot be told from a copy of its log.
    Job(Job),
}

impl Origin {
    pub fn of(logs: &Logs, entry: &Entry) -> Origin {
        let job = logs.sources[entry.source].job;
        entry.stamp.as_ref().map_or(Origin::Job(job), |stamp| Origin::Run(stamp.run))
    }
}

#[derive(Debug, Default)]
pub(crate) struct Run {
    /// `None` for blocks without stamps.
    pub id: Option<u64>,
    pub about: Option<About>,
    pub log: PathBuf,
    pub blocks: u64,
    pub milliseconds: u64,
    /// How many slopes the kernel confirmed.
    pub confirmed: u64,
}

/// In the order of their first blocks. The entries are in order, and a copy counts once.
pub(super) fn runs(logs: &Logs) -> Vec<Run> {
    let (mut runs, mut seen) = (Vec::<Run>::new(), HashMap::new());
    for entry in &logs.entries {
        let (index, last_span) = seen.entry(Origin::of(logs, entry)).or_insert_with(|| {
            runs.push(Run { log: logs.path_of(entry).to_owned(), ..Run::default() });
            (runs.len() - 1, None)
        });
        if last_span.replace(entry.block.span) == Some(entry.block.span) {
            continue;
        }
        let run = &mut runs[*index];
        run.blocks += 1;
        if let Some(stamp) = &entry.stamp {
            run.id = Some(stamp.run);
            run.milliseconds += u64::from(stamp.milliseconds);
            run.confirmed += u64::from(stamp.confirmed);
            run.about = run.about.take().or_else(|| stamp.about.as_deref().cloned());
        }
    }
    runs
}
