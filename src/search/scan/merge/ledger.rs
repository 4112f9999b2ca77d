//! The totals of any covered span, against which other runs are held.

use std::collections::{BTreeMap, BTreeSet};

use super::cover::{Cover, Stretch};
use super::sources::{Entry, Logs};
use crate::search::record::{Block, Span};
use crate::search::scan::count::Claim;
use crate::search::scan::error::{ScanError, shown};

/// A count and a digest.
type Totals = (u64, u64);

pub(super) struct Ledger<'a> {
    logs: &'a Logs,
    cover: &'a Cover<'a>,
    anew: &'a BTreeMap<Span, Block>,
    /// The result of each piece of the cover.
    pub claims: Vec<Claim<'a>>,
    /// Of the pieces before each, and then of all.
    before: Vec<Totals>,
}

impl<'a> Ledger<'a> {
    /// The seams and the overhangs have been scanned `anew`.
    pub fn new(logs: &'a Logs, cover: &'a Cover, anew: &'a BTreeMap<Span, Block>) -> Self {
        let (mut claims, mut before) = (Vec::new(), vec![(0, 0)]);
        for piece in &cover.pieces {
            let block = piece.entry.map_or_else(|| &anew[&piece.span], |entry| &entry.block);
            before.push(add(before[claims.len()], block));
            claims.push(Claim { block, log: piece.entry.map(|entry| logs.path_of(entry)) });
        }
        Ledger { logs, cover, anew, claims, before }
    }

    /// Of what the cover has of `span`.
    pub fn totals(&self, span: Span) -> Totals {
        let touching = self.cover.touching(span);
        let overhangs = self.cover.overhangs(span).map(|part| &self.anew[&part]);
        let (all, outside) =
            (self.before[touching.end], overhangs.fold(self.before[touching.start], add));
        (all.0.saturating_sub(outside.0), all.1.wrapping_sub(outside.1))
    }

    pub fn compare(&self, Stretch { span, entries }: &Stretch) -> Result<(), ScanError> {
        let ours = self.totals(*span);
        let theirs = entries.iter().map(|entry| &entry.block).fold((0, 0), add);
        if ours == theirs {
            return Ok(());
        }
        let describe = |entries: Vec<&Entry>, (tested, digest): Totals| {
            let paths = entries.iter().map(|entry| shown(self.logs.path_of(entry)));
            let mut names = Vec::from_iter(BTreeSet::from_iter(paths));
            if names.len() > 4 {
                names.splice(3.., ["others".into()]);
            }
            let name = if names.is_empty() { "a new scan".into() } else { names.join(" with ") };
            format!("{name} has {tested} tested, digest {digest:016x}")
        };
        let pieces = &self.cover.pieces[self.cover.touching(*span)];
        let logged = pieces.iter().filter_map(|piece| piece.entry).collect();
        let (first, second) = (describe(logged, ours), describe(entries.clone(), theirs));
        Err(ScanError::Conflict { span: *span, first, second })
    }
}

fn add((tested, digest): Totals, block: &Block) -> Totals {
    (tested + block.tested, digest.wrapping_add(block.digest))
}
