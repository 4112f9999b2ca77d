//! The checks in each block. Nearly every answer is "no", so a scanner with wrong arithmetic would
//! look right: these compare its values, and its list of d, with other code.

use super::error::ScanError;
use super::sieve::SEGMENT;
use super::value::{self, scramble};
use crate::backends::BuiltIn;
use crate::primes::{is_probable_prime, primes_of};
use crate::search::certify::certificate_by_log;
use crate::search::record::{Kind, Span};
use crate::verifier::crosscheck::{Observer, Panel, Value};
use crate::verifier::kernel::{Label, Place};
use crate::verifier::verification::{Verdict, cross_check};

/// Half a unit in the last place that `--values` promises.
const LOG_TOLERANCE: f64 = 5e-4;

/// A sound path gives up hardly one d in a million. A broken one gives no wrong slope, but the scan
/// would crawl on without a word.
pub(super) fn enough_slopes(
    ds: &[u64],
    values: &[Option<value::Value>],
    path: &str,
) -> Result<(), ScanError> {
    let given_up = || ds.iter().zip(values).filter(|(_, value)| value.is_none());
    match given_up().count() {
        count if count <= 16 + ds.len() / 16 => Ok(()),
        count => Err(ScanError::check(
            given_up().next().map_or(0, |(&d, _)| d),
            format!("the {path} path failed on {count} of {} d", ds.len()),
        )),
    }
}

/// Has the kernel check the very unit that the slope is said to belong to, on every backend.
pub(super) fn slope(d: u64, value::Value { slope, log }: value::Value) -> Result<(), ScanError> {
    let residue = slope.residue();
    let certificate = certificate_by_log(d, log, LOG_TOLERANCE)
        .map_err(|error| ScanError::check(d, error))?
        .ok_or_else(|| ScanError::check(d, format!("no unit has the logarithm {log:.4}")))?;
    let verification = cross_check(&certificate, Panel::of(BuiltIn::ALL), Images::default());
    match verification.verdict {
        Verdict::Proved(_) => {}
        Verdict::Rejected(rejection) => {
            return Err(ScanError::check(d, format!("its certificate is rejected at {rejection}")));
        }
        Verdict::Fault(fault) => return Err(ScanError::check(d, format!("disagreement {fault}"))),
    }
    let Images(images) = verification.observer.unwrap_or_default();
    if images.iter().map(|[prime, ..]| prime).product::<i128>() != i128::from(d) {
        return Err(ScanError::check(d, "the kernel gave no slope for some prime of d"));
    }
    let differs = |&[prime, x, y]: &[i128; 3]| (x * i128::from(residue) - y) % prime != 0;
    match images.into_iter().filter(|&[prime, ..]| prime > 2).find(differs) {
        None => Ok(()),
        Some([prime, x, y]) => Err(ScanError::check(
            d,
            format!("its slope is {residue}, but modulo {prime} the certified unit has {y}/{x}"),
        )),
    }
}

/// Each prime p of d, with the x and y such that the unit's slope is y/x modulo p.
#[derive(Default)]
struct Images(Vec<[i128; 3]>);

impl Observer for Images {
    fn labelled(&mut self, _: Place, label: Label, values: &[&Value]) {
        if let (Label::Image, [Value::Small(p), Value::Small(x), Value::Small(y)]) = (label, values)
        {
            self.0.push([*p, *x, *y]);
        }
    }
}

/// A few stretches of a block, in which the d that were tested are listed again without a sieve.
pub(super) struct Census {
    kind: Kind,
    /// Both ends and a seam between segments, where a sieve errs most readily, and one anywhere.
    /// The last two differ from block to block.
    stretches: [Span; 4],
    tested: Vec<u64>,
}

impl Census {
    pub fn new(kind: Kind, block: Span) -> Census {
        let width = block.width().min(if kind == Kind::All { 8 } else { 256 });
        let room = block.width() - width;
        let stretch =
            |offset| Span { from: block.from + offset, to: block.from + offset + width - 1 };
        let (anywhere, segment) = (scramble(block.from) % (room + 1), SEGMENT * kind.step());
        let seam = (anywhere.next_multiple_of(segment).saturating_sub(width / 2)).min(room);
        let stretches = [0, anywhere, seam, room].map(stretch);
        Census { kind, stretches, tested: Vec::new() }
    }

    /// The d are in order.
    pub fn note(&mut self, ds: &[u64]) {
        for stretch in self.stretches {
            let rest = &ds[ds.partition_point(|&d| d < stretch.from)..];
            self.tested.extend(rest.iter().take_while(|&&d| d <= stretch.to));
        }
    }

    pub fn check(&self) -> Result<(), ScanError> {
        for d in self.stretches.iter().flat_map(|stretch| stretch.from..=stretch.to) {
            match (is_of_kind(self.kind, d), self.tested.contains(&d)) {
                (true, false) => return Err(ScanError::check(d, "the sieve skipped it")),
                (false, true) => {
                    return Err(ScanError::check(d, "the sieve should have left it out"));
                }
                _ => {}
            }
        }
        Ok(())
    }
}

/// Below 2⁶⁴ the test for primes is exact.
pub(super) fn is_of_kind(kind: Kind, d: u64) -> bool {
    match kind {
        Kind::All => primes_of(d.into()).is_sorted_by(|prime, next| prime < next),
        Kind::Mordell => d % 4 == 3 && is_probable_prime(&d.into()),
        Kind::Aac => d % 4 == 1 && is_probable_prime(&d.into()),
    }
}
