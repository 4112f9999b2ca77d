//! Joins logs, and answers a referee: was every d tested, was every known one found, is the range
//! whole, how much was checked twice, and what ran?

mod cover;
mod ledger;
mod missing;
mod runs;
mod sources;

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use self::cover::Cover;
use self::ledger::Ledger;
pub(crate) use self::missing::Missing;
use self::runs::Origin;
pub(crate) use self::runs::Run;
pub(crate) use self::sources::Skipped;
use self::sources::{Entry, Input, Logs};
use super::count::{Counted, Counter, Counting};
use super::error::{ScanError, shown};
use super::known::check_finds;
use super::run::Summary;
use super::sample::{bad_blocks_shown, draw};
use super::settings::{Saved, Settings};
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
    /// How many bytes of logs to read at most.
    pub room: u64,
}

/// The result for one kind.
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
    /// What the blocks of the sample have of the range.
    pub redone: Vec<Span>,
    pub bad_blocks_shown: Option<usize>,
    pub runs: Vec<Run>,
}

impl Merged {
    pub fn is_complete(&self) -> bool {
        self.gaps.is_empty() && self.counted.is_confirmed()
    }
}

/// A result for each kind, all for the same range.
pub(crate) fn merge<L: Listener>(
    request: &Request,
    settings: &Settings,
    listener: &mut L,
) -> Result<(Vec<Merged>, Vec<Skipped>), L::Error> {
    let Input { kinds, skipped, .. } = Input::read(&request.paths, request.room)?;
    let spans = kinds.iter().flat_map(|logs| &logs.sources).map(|source| source.job.span);
    let span = request.range.or(spans.reduce(Span::hull)).expect("there is a log");
    let merged = kinds.into_iter().map(|logs| merge_kind(logs, span, request, settings, listener));
    Ok((merged.collect::<Result<_, _>>()?, skipped))
}

fn merge_kind<L: Listener>(
    mut logs: Logs,
    span: Span,
    &Request { sample, seed, counting, .. }: &Request,
    settings: &Settings,
    listener: &mut L,
) -> Result<Merged, L::Error> {
    logs.entries.retain(|entry| entry.block.span.within(span).is_some());
    logs.entries.sort_by_key(|entry| entry.block.span);
    let (entries, mut twice) = distinct(&logs)?;
    let (kind, mut found) = (logs.kind, Saved::new());
    prove_finds(&logs, logs.entries.iter().map(|entry| &entry.block), &mut found, settings)?;

    let cover = Cover::new(&entries);
    let mut room = MOST_OVERHANGS * Job::longest_block(kind);
    let (compared, uncompared): (Vec<_>, Vec<_>) = cover.others.iter().partition(|stretch| {
        let cost = cover.overhangs(stretch.span).map(Span::width).sum();
        room.checked_sub(cost).inspect(|&left| room = left).is_some()
    });
    let seams = cover.pieces.iter().filter(|piece| piece.entry.is_none()).map(|piece| piece.span);
    let ends = compared.iter().map(|stretch| stretch.span).chain([span]);
    let again = seams.chain(ends.flat_map(|span| cover.overhangs(span)));
    let mut anew = BTreeMap::new();
    scan_again(kind, again.collect(), settings, listener, |block| {
        anew.insert(block.span, block);
        Ok(())
    })?;
    prove_finds(&logs, anew.values(), &mut found, settings)?;
    found.retain(|&d, _| span.contains(d));

    let ledger = Ledger::new(&logs, &cover, &anew);
    compared.iter().try_for_each(|stretch| ledger.compare(stretch))?;
    let gaps = span.without(cover.pieces.iter().map(|piece| piece.span));
    let counter = Counter { kind, counting, is_complete: gaps.is_empty(), seed: !seed };
    let counted = counter.confirm(&ledger.claims, settings, listener)?;

    // The result rests on the cover's blocks alone, so no others may dilute the sample.
    let logged = Vec::from_iter(cover.pieces.iter().filter_map(|piece| piece.entry));
    let share = |entry: &&Entry| entry.block.span.within(span).map_or(0, Span::width);
    let drawn = draw(logged.iter().map(share), sample, seed).into_iter().map(|i| logged[i]);
    let drawn = BTreeMap::from_iter(drawn.map(|entry| (entry.block.span, entry)));
    scan_again(kind, drawn.keys().copied().collect(), settings, listener, |block| {
        logs.compare(drawn[&block.span], &block, "a new scan")
    })?;

    let agreed = logged.iter().map(|entry| entry.block.span);
    twice.extend(overlaps(agreed.chain(compared.iter().map(|stretch| stretch.span))));
    let (tested, digest) = ledger.totals(span);
    let in_range =
        |spans: Vec<Span>| Span::joined(spans.iter().filter_map(|part| part.within(span)));
    Ok(Merged {
        kind,
        span,
        summary: Summary { tested, found, digest, ..Summary::default() },
        counted,
        blocks: entries.len(),
        missing: missing::missing(&logs, span, &gaps),
        gaps,
        overlaps: in_range(overlaps(logs.entries.iter().map(|entry| entry.block.span))),
        twice: in_range(twice),
        uncompared: in_range(uncompared.iter().map(|stretch| stretch.span).collect()),
        redone: drawn.keys().filter_map(|block| block.within(span)).collect(),
        bad_blocks_shown: bad_blocks_shown(logged.iter().map(share).collect(), drawn.len()),
        runs: runs::runs(&logs),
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

/// Adds the finds of these blocks. Every logged block that holds a find must list it.
fn prove_finds<'a>(
    logs: &Logs,
    mut blocks: impl Iterator<Item = &'a Block>,
    saved: &mut Saved,
    settings: &Settings,
) -> Result<(), ScanError> {
    blocks.try_for_each(|block| settings.save(logs.kind, &block.found, saved))?;
    let found = Vec::from_iter(saved.keys().copied());
    let check =
        |entry: &Entry| check_finds(logs.kind, &entry.block, &found, Some(logs.path_of(entry)));
    logs.entries.iter().try_for_each(check)
}

fn scan_again<L: Listener>(
    kind: Kind,
    spans: BTreeSet<Span>,
    settings: &Settings,
    listener: &mut L,
    mut on_block: impl FnMut(Block) -> Result<(), ScanError>,
) -> Result<(), L::Error> {
    let last = spans.iter().map(|span| span.to).max().unwrap_or_default();
    let work = Work { kind, last, size: spans.iter().map(|span| span.width()).sum() };
    work.scan(spans.into_iter(), settings, listener, |block, _| on_block(block))
}
