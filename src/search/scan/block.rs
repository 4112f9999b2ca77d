//! Scans one block. Each d leaves it with a nonzero slope or with a verified certificate.

use std::time::Duration;

use cpu_time::ThreadTime;

use super::check::{self, Census};
use super::error::ScanError;
use super::known::check_finds;
use super::plain;
use super::sieve::Sieve;
use super::tuned::{BATCH, Scratch, Tuned, Vectors};
use super::value::{Value, fingerprint};
use crate::search::certify::certify;
use crate::search::record::{Block, Kind, Span};
use crate::verifier::certificate::{Claim, DEFAULT_MAX_WORK, Decimal};

/// How the d of some blocks were decided.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, derive_more::AddAssign)]
pub(crate) struct Ways {
    pub tuned: u64,
    pub plain: u64,
    pub certified: u64,
    /// How many of the slopes were also checked by the kernel.
    pub checked: u64,
    /// Of the processor.
    pub time: Duration,
}

/// Hears of each batch: its d, with no slope for those that `certify` decided. It answers whether
/// the scan should go on.
pub(super) type OnBatch<'a> = &'a mut dyn FnMut(&[u64], &[Option<Value>]) -> bool;

pub(super) struct Scanner {
    kind: Kind,
    sieve: Sieve,
    tuned: Option<Tuned>,
}

impl Scanner {
    /// For blocks up to `last`. Without vectors it takes the plain path.
    pub fn new(kind: Kind, last: u64, vectors: Option<Vectors>) -> Scanner {
        let tuned = vectors.map(|vectors| Tuned::new(vectors, kind));
        Scanner { kind, sieve: Sieve::new(kind, last), tuned }
    }

    /// `None` if it was told to stop.
    pub fn scan(&self, span: Span, on_batch: OnBatch) -> Result<Option<(Block, Ways)>, ScanError> {
        let (started, mut scratch) = (ThreadTime::now(), Scratch::default());
        let tuned = |ds: &[u64]| self.tuned.as_ref().map(|tuned| tuned.values(ds, &mut scratch));
        let decided = decide(self.kind, span, self.sieve.members(span), tuned, on_batch)?;
        Ok(decided.map(|(block, ways)| (block, Ways { time: started.elapsed(), ..ways })))
    }
}

/// The sieve and the tuned path, if there is one, are arguments, so that tests can plant faults.
pub(super) fn decide(
    kind: Kind,
    span: Span,
    mut members: impl Iterator<Item = u64>,
    mut tuned: impl FnMut(&[u64]) -> Option<Vec<Option<Value>>>,
    on_batch: OnBatch,
) -> Result<Option<(Block, Ways)>, ScanError> {
    let mut block = Block::empty(span);
    let (mut ways, mut census) = (Ways::default(), Census::new(kind, span));
    // Of each path, the d with the least fingerprint: no d is chosen before its value is known.
    let mut samples: [Option<(u64, u64, Value)>; 2] = [None; 2];
    loop {
        // Unlike `collect`, this lets the sieve run its own loops.
        let mut ds = Vec::with_capacity(BATCH);
        members.by_ref().take(BATCH).for_each(|d| ds.push(d));
        if ds.is_empty() {
            break;
        }
        census.note(&ds);
        let tried = tuned(&ds);
        tried.iter().try_for_each(|values| check::enough_slopes(&ds, values, "tuned"))?;
        let mut values = tried.unwrap_or_else(|| vec![None; ds.len()]);
        assert_eq!(values.len(), ds.len(), "every d has an outcome");
        let are_plain: Vec<bool> = values.iter().map(Option::is_none).collect();
        for (&d, value) in ds.iter().zip(&mut values).filter(|(_, value)| value.is_none()) {
            *value = plain::value(d);
        }
        check::enough_slopes(&ds, &values, "plain")?;
        for ((&d, value), is_plain) in ds.iter().zip(&mut values).zip(are_plain) {
            *value = value.filter(|value| value.slope.rules_out(d));
            let print = fingerprint(d, value.map_or(0, |value| value.slope.residue()));
            block.tested += 1;
            block.digest = block.digest.wrapping_add(print);
            let Some(value) = *value else {
                ways.certified += 1;
                block.found.extend(certificate_if_found(d)?.map(|_| d));
                continue;
            };
            *if is_plain { &mut ways.plain } else { &mut ways.tuned } += 1;
            let sample = &mut samples[usize::from(is_plain)];
            if sample.is_none_or(|(least, ..)| print < least) {
                *sample = Some((print, d, value));
            }
        }
        if !on_batch(&ds, &values) {
            return Ok(None);
        }
    }
    census.check()?;
    check_finds(kind, &block, &[], None)?;
    for (_, d, value) in samples.into_iter().flatten() {
        check::slope(d, value)?;
        ways.checked += 1;
    }
    Ok(Some((block, ways)))
}

/// Proves on every backend whether d divides its y, and gives the certificate if it does.
pub(super) fn certificate_if_found(d: u64) -> Result<Option<String>, ScanError> {
    let certified = certify(&Decimal::from_backend(d.to_string()), None, DEFAULT_MAX_WORK, &|_| ())
        .map_err(|error| ScanError::check(d, error))?;
    Ok((certified.proof.claim == Claim::Divides).then_some(certified.text))
}
