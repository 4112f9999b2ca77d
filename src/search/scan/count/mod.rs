//! Confirms how many d the blocks should have tested. Nothing here is shared with the sieve that
//! listed them, not even the small primes.

mod combinatorial;
mod moebius;
mod plain_sieve;
#[cfg(test)]
mod tests;

use std::path::Path;
use std::time::Duration;

use crate::search::record::{Block, Kind, Span};
use crate::search::scan::error::{ScanError, shown};
use crate::search::scan::pool::in_order;
use crate::search::scan::sample::draw;
use crate::search::scan::settings::Settings;
use crate::search::scan::work::Listener;

/// In seconds on one core, by each method's own estimate, so that no report depends on the clock.
/// Up to this each block is counted, and logs with gaps are counted at all.
const SHORT_WAIT: f64 = 30.0;
/// How many blocks are counted singly where not all are.
const SPOT_CHECKS: usize = 4;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Counting {
    /// Each block where that is quick, or else the total and a few blocks
    #[default]
    Auto,
    /// Each block, however long that takes
    Each,
    /// No count, so the result is not COMPLETE
    None,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Counted {
    /// Each block.
    Moebius,
    /// Each block.
    Sieve,
    /// The total of each stretch without a gap.
    Combinatorial,
    Skipped,
    /// It would take about this long.
    TooSlow(Duration),
}

impl Counted {
    pub fn is_confirmed(self) -> bool {
        !matches!(self, Counted::Skipped | Counted::TooSlow(_))
    }
}

/// A block from a log, or else from a new scan.
#[derive(Clone, Copy)]
pub(super) struct Claim<'a> {
    pub block: &'a Block,
    pub log: Option<&'a Path>,
}

impl Claim<'_> {
    fn check(&self, count: u64) -> Result<(), ScanError> {
        let Block { span, tested, .. } = *self.block;
        if tested == count {
            return Ok(());
        }
        let log = self.log.map_or("a new scan".into(), shown);
        Err(ScanError::Count { span, log, tested, count })
    }
}

pub(super) struct Counter {
    pub kind: Kind,
    pub counting: Counting,
    /// Whether a verdict rests on the count, which then takes as long as it must.
    pub is_complete: bool,
    pub seed: u64,
}

impl Counter {
    /// The claims are in order, and do not overlap.
    pub fn confirm(
        &self,
        claims: &[Claim],
        settings: &Settings,
        listener: &mut impl Listener,
    ) -> Result<Counted, ScanError> {
        let spans: Vec<Span> = claims.iter().map(|claim| claim.block.span).collect();
        let (counted, seconds) = self.choose(&spans);
        if seconds > SHORT_WAIT / 3.0 {
            let wait = humantime::format_duration(Duration::from_secs(seconds as u64));
            let those = self.kind.nouns().1;
            listener.note(&format!("Counting the {those} again: about {wait} of processor time"));
        }
        if matches!(counted, Counted::Combinatorial | Counted::TooSlow(_)) {
            // A right total is easily shared out among invented blocks.
            let drawn = draw(spans.iter().map(|span| span.width()), SPOT_CHECKS, self.seed);
            let few = Vec::from_iter(drawn.into_iter().map(|index| claims[index]));
            count_by(self.each(&spans).0, self.kind, &few, settings.threads)?;
        }
        count_by(counted, self.kind, claims, settings.threads)?;
        Ok(counted)
    }

    /// The method, and how long it takes.
    fn choose(&self, spans: &[Span]) -> (Counted, f64) {
        let each = self.each(spans);
        let stretches = Span::joined(spans.iter().copied());
        let ends = stretches.iter().flat_map(|span| [span.from, span.to]);
        let totals = (Counted::Combinatorial, ends.map(combinatorial::seconds).sum::<f64>());
        let is_each_best = self.kind == Kind::All || each.1 <= totals.1.max(SHORT_WAIT);
        let best = if is_each_best { each } else { totals };
        match self.counting {
            Counting::None => (Counted::Skipped, 0.0),
            Counting::Each => each,
            Counting::Auto if self.is_complete || best.1 <= SHORT_WAIT => best,
            Counting::Auto => (Counted::TooSlow(Duration::from_secs(best.1 as u64)), 0.0),
        }
    }

    fn each(&self, spans: &[Span]) -> (Counted, f64) {
        match self.kind {
            Kind::All => (Counted::Moebius, moebius::seconds(spans)),
            _ => (Counted::Sieve, plain_sieve::seconds(spans)),
        }
    }
}

fn count_by(
    method: Counted,
    kind: Kind,
    claims: &[Claim],
    threads: usize,
) -> Result<(), ScanError> {
    let spans: Vec<Span> = claims.iter().map(|claim| claim.block.span).collect();
    let residue = if kind == Kind::Aac { 1 } else { 3 };
    match method {
        Counted::Moebius => claims
            .iter()
            .zip(moebius::squarefree(&spans))
            .try_for_each(|(claim, count)| claim.check(count)),
        Counted::Sieve => {
            let primes = odd_primes_up_to(spans.last().map_or(0, |span| span.to.isqrt()));
            let count = |claim: &Claim, _: &_| {
                claim.check(plain_sieve::primes_in(claim.block.span, residue, &primes))
            };
            in_order(claims.iter(), threads, count, |_| Ok(()))
        }
        Counted::Combinatorial => claims
            .chunk_by(|claim, next| claim.block.span.to + 1 == next.block.span.from)
            .try_for_each(|stretch| {
                check_total(stretch, |x| combinatorial::primes_up_to(x, residue))
            }),
        Counted::Skipped | Counted::TooSlow(_) => Ok(()),
    }
}

/// If the total is wrong, halving finds a block to blame.
fn check_total(mut claims: &[Claim], count_up_to: impl Fn(u64) -> u64) -> Result<(), ScanError> {
    let total = |claims: &[Claim]| claims.iter().map(|claim| claim.block.tested).sum::<u64>();
    let at_end = |claims: &[Claim]| count_up_to(claims[claims.len() - 1].block.span.to);
    let (mut before, mut after) = (count_up_to(claims[0].block.span.from - 1), at_end(claims));
    if after - before == total(claims) {
        return Ok(());
    }
    while claims.len() > 1 {
        let (low, high) = claims.split_at(claims.len() / 2);
        let middle = at_end(low);
        match middle - before == total(low) {
            true => (claims, before) = (high, middle),
            false => (claims, after) = (low, middle),
        }
    }
    claims[0].check(after - before)
}

fn odd_primes_up_to(last: u64) -> Vec<u32> {
    let (mut is_struck, mut primes) = (vec![false; last as usize / 2 + 1], Vec::new());
    for n in (3..=last as usize).step_by(2) {
        if !is_struck[n / 2] {
            primes.push(n as u32);
            is_struck
                .iter_mut()
                .skip(n.saturating_mul(n) / 2)
                .step_by(n)
                .for_each(|mark| *mark = true);
        }
    }
    primes
}
