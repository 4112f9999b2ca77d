//! Joins logs, and answers a referee: was every d tested, was every known one found, is the range
//! whole, how much was checked twice, and what ran?

mod count;
mod cover;
mod ledger;
mod missing;
mod runs;
mod sources;

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_pcg::Pcg64;

pub(crate) use self::count::{Counted, Counting};
use self::cover::Cover;
use self::ledger::Ledger;
pub(crate) use self::missing::Missing;
use self::runs::Origin;
pub(crate) use self::runs::Run;
pub(crate) use self::sources::Skipped;
use self::sources::{Entry, Logs};
use super::error::{ScanError, shown};
use super::known::check_finds;
use super::run::Summary;
use super::settings::Settings;
use super::work::{Listener, Work};
use crate::search::record::{Block, Job, Kind, Span};

/// To compare runs whose blocks do not end alike, at most so many blocks' worth is scanned again.
const MOST_OVERHANGS: u64 = 8;

pub(crate) struct Request {
    /// At least one.
    pub paths: Vec<PathBuf>,
    /// The range that the user claims.
    pub range: Option<Span>,
    /// How many blocks to scan again, and what chooses them.
    pub sample: usize,
    pub seed: u64,
    pub counting: Counting,
}

#[derive(Debug)]
pub(crate) struct Merged {
    pub kind: Kind,
    /// The claimed range, or else from the least start to the greatest end of the logs' jobs.
    pub span: Span,
    /// Each d counts once.
    pub summary: Summary,
    pub counted: Counted,
    pub blocks: usize,
    pub gaps: Vec<Span>,
    pub missing: Vec<Missing>,
    /// What several blocks hold, be they copies.
    pub overlaps: Vec<Span>,
    /// What two runs covered and agreed on.
    pub twice: Vec<Span>,
    /// What two runs covered, but would take too long to compare.
    pub uncompared: Vec<Span>,
    /// The blocks of the sample.
    pub redone: Vec<Span>,
    pub runs: Vec<Run>,
    pub skipped: Vec<Skipped>,
}

impl Merged {
    /// So many bad blocks, or more, would show in 95 of 100 samples of this size.
    pub fn bad_blocks_shown(&self) -> Option<usize> {
        let chance_to_miss = |bad: usize| -> f64 {
            let draws = 0..self.redone.len();
            draws
                .map(|i| (self.blocks - i).saturating_sub(bad) as f64 / (self.blocks - i) as f64)
                .product()
        };
        (1..=self.blocks).find(|&bad| chance_to_miss(bad) <= 0.05)
    }
}

pub(crate) fn merge<L: Listener>(
    request: &Request,
    settings: &Settings,
    listener: &mut L,
) -> Result<Merged, L::Error> {
    let mut logs = Logs::read(&request.paths)?;
    let Job { kind, span: first, .. } = logs.sources[0].job;
    let hull = logs.sources.iter().fold(first, |hull, source| hull.hull(source.job.span));
    let span = request.range.unwrap_or(hull);
    logs.entries.retain(|entry| entry.block.span.within(span).is_some());
    logs.entries.sort_by_key(|entry| entry.block.span);
    let (entries, mut twice) = distinct(&logs)?;
    let logged_finds = prove_finds(&logs, kind, Vec::new(), settings)?;

    let cover = Cover::new(&entries);
    let mut room = MOST_OVERHANGS * Job::longest_block(kind);
    let (compared, uncompared): (Vec<_>, Vec<_>) = cover.others.iter().partition(|stretch| {
        let cost = cover.overhangs(stretch.span).map(Span::width).sum();
        room.checked_sub(cost).inspect(|&left| room = left).is_some()
    });
    let mut sample: Vec<&Entry> =
        entries.sample(&mut Pcg64::seed_from_u64(request.seed), request.sample).copied().collect();
    sample.sort_by_key(|entry| entry.block.span);
    let redone: Vec<Span> = sample.iter().map(|entry| entry.block.span).collect();
    let seams = cover.pieces.iter().filter(|piece| piece.entry.is_none()).map(|piece| piece.span);
    let ends = compared.iter().map(|stretch| stretch.span).chain([span]);
    let again = seams.chain(ends.flat_map(|span| cover.overhangs(span))).chain(redone.clone());
    let ledger =
        Ledger { logs: &logs, cover: &cover, anew: scan_again(kind, again, settings, listener)? };

    for entry in sample {
        logs.compare(entry, &ledger.anew[&entry.block.span], "a new scan")?;
    }
    compared.iter().try_for_each(|stretch| ledger.compare(stretch))?;
    let logged = cover.pieces.iter().filter(|piece| piece.entry.is_some()).map(|piece| piece.span);
    twice.extend(overlaps(logged.chain(compared.iter().map(|stretch| stretch.span))));
    let mut found: Vec<u64> = ledger.anew.values().flat_map(|block| block.found.clone()).collect();
    found = match found.iter().all(|d| logged_finds.contains(d)) {
        true => logged_finds,
        false => prove_finds(&logs, kind, found, settings)?,
    };
    found.retain(|&d| span.contains(d));

    let gaps = cover.gaps(span);
    let claims: Vec<_> = cover.pieces.iter().map(|piece| ledger.claim(piece)).collect();
    let counted =
        count::confirm(kind, &claims, request.counting, gaps.is_empty(), settings, listener)?;
    let (tested, digest) = ledger.totals(span);
    let in_range =
        |spans: Vec<Span>| Span::joined(spans.iter().filter_map(|part| part.within(span)));
    Ok(Merged {
        kind,
        span,
        summary: Summary { tested, found, digest, ..Summary::default() },
        counted,
        blocks: entries.len(),
        missing: missing::missing(&logs, &gaps),
        gaps,
        overlaps: in_range(overlaps(logs.entries.iter().map(|entry| entry.block.span))),
        twice: in_range(twice),
        uncompared: in_range(uncompared.iter().map(|stretch| stretch.span).collect()),
        redone,
        runs: runs::runs(&logs),
        skipped: logs.skipped,
    })
}

/// One entry for each span, and the spans that two runs have. Each must have one result.
fn distinct(logs: &Logs) -> Result<(Vec<&Entry>, Vec<Span>), ScanError> {
    let (mut entries, mut twice) = (Vec::new(), Vec::new());
    for same in logs.entries.chunk_by(|entry, next| entry.block.span == next.block.span) {
        for other in &same[1..] {
            logs.compare(&same[0], &other.block, &shown(logs.path_of(other)))?;
            if Origin::of(logs, other) != Origin::of(logs, &same[0]) {
                twice.push(other.block.span);
            }
        }
        entries.push(&same[0]);
    }
    Ok((entries, twice))
}

fn overlaps(spans: impl Iterator<Item = Span>) -> Vec<Span> {
    let (mut spans, mut reached) = (Vec::from_iter(spans), 0);
    spans.sort_unstable();
    let overlap = |span: Span| {
        let before = Span { from: 0, to: reached };
        reached = reached.max(span.to);
        span.within(before)
    };
    spans.into_iter().filter_map(overlap).collect()
}

/// The logs' finds and these others, in order. Every block that holds one must have found it.
fn prove_finds(
    logs: &Logs,
    kind: Kind,
    mut found: Vec<u64>,
    settings: &Settings,
) -> Result<Vec<u64>, ScanError> {
    found.extend(logs.entries.iter().flat_map(|entry| &entry.block.found));
    found.sort_unstable();
    found.dedup();
    settings.save(kind, &found)?;
    for entry in &logs.entries {
        check_finds(kind, &entry.block, &found, Some(logs.path_of(entry)))?;
    }
    Ok(found)
}

fn scan_again<L: Listener>(
    kind: Kind,
    spans: impl Iterator<Item = Span>,
    settings: &Settings,
    listener: &mut L,
) -> Result<BTreeMap<Span, Block>, L::Error> {
    let (spans, mut blocks) = (BTreeSet::from_iter(spans), BTreeMap::new());
    let last = spans.iter().map(|span| span.to).max().unwrap_or_default();
    let work = Work { kind, last, size: spans.iter().map(|span| span.width()).sum() };
    work.scan(spans.into_iter(), settings, listener, |block, _| {
        blocks.insert(block.span, block);
        Ok(())
    })?;
    Ok(blocks)
}
