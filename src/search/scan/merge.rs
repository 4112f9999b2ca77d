//! Joins logs: what they cover, where they overlap, and whether a sample comes out the same again.

use std::fs::File;
use std::io::BufReader;
use std::path::{Path, PathBuf};

use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_pcg::Pcg64;

use super::block::Block;
use super::error::{ScanError, shown};
use super::job::Job;
use super::kind::{Kind, Span};
use super::log::Reader;
use super::run::Summary;
use super::settings::Settings;
use super::work::{Listener, Work};

#[derive(Debug)]
pub(crate) struct Merged {
    pub kind: Kind,
    /// From the least start to the greatest end of the logs' jobs.
    pub span: Span,
    /// Each d counts once.
    pub summary: Summary,
    pub blocks: usize,
    pub gaps: Vec<Span>,
    pub overlaps: Vec<Span>,
    /// The blocks of the sample.
    pub redone: Vec<Span>,
    /// The jobs whose logs lack some of their blocks.
    pub unfinished: Vec<(PathBuf, Job)>,
}

/// A block, and the log that has it.
struct Entry<'a> {
    block: Block,
    path: &'a Path,
}

impl Entry<'_> {
    fn conflict(&self, other: &Block, source: &str) -> ScanError {
        let first = format!("{} has {}", shown(self.path), self.block);
        ScanError::Conflict {
            span: self.block.span,
            first,
            second: format!("{source} has {other}"),
        }
    }
}

/// Redoes `sample` blocks that `seed` chooses. There is at least one path.
pub(crate) fn merge<L: Listener>(
    paths: &[PathBuf],
    (sample, seed): (usize, u64),
    settings: &Settings,
    listener: &mut L,
) -> Result<Merged, L::Error> {
    let (mut merged, mut entries) = read(paths)?;
    entries.sort_by_key(|entry| entry.block.span);
    merged.overlaps = overlaps(&entries)?;
    entries.dedup_by_key(|entry| entry.block.span);
    merged.blocks = entries.len();
    let seams = merged.cover(&entries);

    let mut sample: Vec<&Entry> = entries.sample(&mut Pcg64::seed_from_u64(seed), sample).collect();
    sample.sort_by_key(|entry| entry.block.span);
    merged.redone = sample.iter().map(|entry| entry.block.span).collect();
    let spans: Vec<Span> = merged.redone.iter().copied().chain(seams).collect();
    let last = spans.iter().map(|span| span.to).max().unwrap_or_default();
    let work = Work { kind: merged.kind, last, size: spans.iter().map(|span| span.width()).sum() };
    let mut sample = sample.into_iter();
    work.scan(spans.into_iter(), settings, listener, |block, _| match sample.next() {
        Some(entry) if entry.block == block => Ok(()),
        Some(entry) => Err(entry.conflict(&block, "a new scan")),
        None => {
            merged.summary.add(&block);
            Ok(())
        }
    })?;

    let found = &mut merged.summary.found;
    found.extend(entries.iter().flat_map(|entry| &entry.block.found));
    found.sort_unstable();
    found.dedup();
    settings.save(merged.kind, found)?;
    check_finds(found, &entries)?;
    Ok(merged)
}

fn read(paths: &[PathBuf]) -> Result<(Merged, Vec<Entry<'_>>), ScanError> {
    let (mut jobs, mut entries, mut unfinished) = (Vec::<Job>::new(), Vec::new(), Vec::new());
    for path in paths {
        let file = File::open(path).map_err(ScanError::file("read", path))?;
        let mut reader = Reader::new(path, BufReader::new(file));
        let job = reader.header()?.ok_or_else(|| reader.flaw("the log has no header yet"))?;
        if let Some(first) = jobs.first().filter(|first| first.kind != job.kind) {
            let (other, other_kind) = (shown(&paths[0]), first.kind);
            return Err(reader
                .flaw(format!("its kind is {}, but that of {other} is {other_kind}", job.kind)));
        }
        let mut size = 0;
        reader.blocks(&job, |block| {
            size += block.span.width();
            entries.push(Entry { block, path });
        })?;
        unfinished.extend((size < job.size()).then(|| (path.clone(), job)));
        jobs.push(job);
    }
    let hull = |hull: Span, job: &Job| Span {
        from: hull.from.min(job.span.from),
        to: hull.to.max(job.span.to),
    };
    let merged = Merged {
        kind: jobs[0].kind,
        span: jobs.iter().fold(jobs[0].span, hull),
        summary: Summary::default(),
        blocks: 0,
        gaps: Vec::new(),
        overlaps: Vec::new(),
        redone: Vec::new(),
        unfinished,
    };
    Ok((merged, entries))
}

/// The stretches that several blocks hold. Blocks with one range must have one result.
fn overlaps(sorted: &[Entry]) -> Result<Vec<Span>, ScanError> {
    let (mut overlaps, mut reached) = (Vec::<Span>::new(), 0);
    for (index, entry) in sorted.iter().enumerate() {
        let span = entry.block.span;
        let same = sorted[..index].last().filter(|last| last.block.span == span);
        if let Some(other) = same.filter(|other| other.block != entry.block) {
            return Err(other.conflict(&entry.block, &shown(entry.path)));
        }
        if let Some(shared) = span.within(Span { from: 0, to: reached }) {
            match overlaps.last_mut() {
                Some(last) if shared.from <= last.to + 1 => last.to = last.to.max(shared.to),
                _ => overlaps.push(shared),
            }
        }
        reached = reached.max(span.to);
    }
    Ok(overlaps)
}

impl Merged {
    /// Counts blocks that do not overlap, and notes the gaps. It returns the rest of each block
    /// that was needed only in part, whose count has to come from a new scan.
    fn cover(&mut self, mut sorted: &[Entry]) -> Vec<Span> {
        let (mut next, mut furthest, mut seams) = (self.span.from, 0, Vec::new());
        while next <= self.span.to {
            let begun;
            (begun, sorted) =
                sorted.split_at(sorted.partition_point(|e| e.block.span.from <= next));
            furthest = begun.iter().fold(furthest, |most, entry| most.max(entry.block.span.to));
            let before_next_block = sorted.first().map_or(self.span.to, |e| e.block.span.from - 1);
            let end = match begun.last().filter(|entry| entry.block.span.from == next) {
                Some(entry) => {
                    self.summary.add(&entry.block);
                    entry.block.span.to
                }
                None if furthest >= next => {
                    let to = furthest.min(before_next_block);
                    seams.push(Span { from: next, to });
                    to
                }
                None => {
                    self.gaps.push(Span { from: next, to: before_next_block });
                    before_next_block
                }
            };
            next = end + 1;
        }
        seams
    }
}

/// Every block that holds a find must have found it.
fn check_finds(found: &[u64], entries: &[Entry]) -> Result<(), ScanError> {
    for Entry { block, path } in entries {
        if let Some(&d) =
            found.iter().find(|d| block.span.contains(**d) && !block.found.contains(d))
        {
            return Err(ScanError::check(
                d,
                format!("it divides its y, which {} missed", shown(path)),
            ));
        }
    }
    Ok(())
}
