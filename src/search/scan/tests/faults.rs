//! Planted faults in the composition, the slope and the sieve.

use super::folder::{Folder, Values, assert_fault, job};
use crate::search::record::{Block, Kind, Span};
use crate::search::scan::Summary;
use crate::search::scan::block::{Ways, decide};
use crate::search::scan::check::{self, Census};
use crate::search::scan::error::ScanError;
use crate::search::scan::exact::{Slope, odd_part};
use crate::search::scan::plain;
use crate::search::scan::pool::in_order;
use crate::search::scan::sieve::{SEGMENT, Sieve};
use crate::search::scan::value::Value;
use crate::search::scan::work::Work;

const BLOCK: Span = Span { from: 1_000_003, to: 1_000_039 };

fn scan_with(
    kind: Kind,
    spoil_list: impl Fn(&mut Vec<u64>),
    spoil_slope: impl Fn(u64, Value) -> Option<Value>,
) -> Result<(Block, Ways), ScanError> {
    let mut members: Vec<u64> = Sieve::new(kind, BLOCK.to).members(BLOCK).collect();
    spoil_list(&mut members);
    let first_try =
        |ds: &[u64]| Some(ds.iter().map(|&d| spoil_slope(d, plain::value(d)?)).collect());
    decide(kind, BLOCK, members.into_iter(), first_try, &mut |_, _| true).map(Option::unwrap)
}

#[test]
fn a_wrong_slope_fails_the_check() {
    let changes: [fn(u64, u64) -> u64; 4] = [|s, _| s + 1, |s, _| 2 * s, |s, m| m - s, |_, _| 1];
    for change in changes {
        let spoil = |d, value: Value| {
            let residue = change(value.slope.residue(), odd_part(d)) % odd_part(d);
            Some(Value { slope: Slope::forged(d, residue), ..value })
        };
        assert_fault(scan_with(Kind::All, |_| (), spoil), "the certified unit has");
    }
}

#[test]
fn a_slope_that_is_wrong_at_one_prime_of_d_fails_the_check() {
    let d = 2 * 3 * 7 * 100_003;
    let value = plain::value(d).unwrap();
    check::slope(d, value).unwrap();
    for prime in [3, 7, 100_003] {
        let residue = (value.slope.residue() + d / prime) % odd_part(d);
        let spoilt = Value { slope: Slope::forged(d, residue), ..value };
        assert_fault(check::slope(d, spoilt), &format!("modulo {prime} "));
    }
}

#[test]
fn a_search_that_ends_at_no_unit_or_at_another_fails_the_check() {
    let moved = |_, value: Value| Some(Value { log: value.log + 0.001, ..value });
    assert_fault(scan_with(Kind::All, |_| (), moved), "no unit has the logarithm");
    let squared = |_, value: Value| Some(Value { log: 2.0 * value.log, ..value });
    assert_fault(scan_with(Kind::Mordell, |_| (), squared), "the certified unit has");
}

#[test]
fn a_tuned_path_that_gives_up_most_d_fails_the_check() {
    assert_fault(scan_with(Kind::All, |_| (), |_, _| None), "the tuned path failed on");
}

#[test]
fn a_wrong_sieve_fails_the_check() {
    for kind in [Kind::All, Kind::Mordell] {
        let scan = |spoil: fn(&mut Vec<u64>)| scan_with(kind, spoil, |_, slope| Some(slope));
        assert_fault(scan(|ds| _ = ds.remove(0)), "d = 1000003: the sieve skipped it");
        assert_fault(scan(|ds| _ = ds.pop()), "d = 1000039: the sieve skipped it");
        assert_fault(scan(Vec::clear), "the sieve skipped it");
    }
    let with_composite = |ds: &mut Vec<u64>| ds.insert(1, 1_000_007);
    let outcome = scan_with(Kind::Mordell, with_composite, |_, slope| Some(slope));
    assert_fault(outcome, "d = 1000007: the sieve should have left it out");
}

#[test]
fn what_a_path_gives_up_is_decided_by_the_next() {
    let (whole, ways) = scan_with(Kind::All, |_| (), |_, slope| Some(slope)).unwrap();
    assert_eq!(ways, Ways { tuned: whole.tested, checked: 1, ..Ways::default() });
    let (block, ways) = scan_with(Kind::All, |_| (), |d, s| (d != BLOCK.to).then_some(s)).unwrap();
    assert_eq!((&block, ways.plain, ways.checked), (&whole, 1, 2));

    // Neither a slope of 0 nor that of another d rules a d out.
    for slope in [|d| Slope::forged(d, 0), |d| Slope::forged(d + 4, 1)] {
        let spoil = |d, value| Some(Value { slope: slope(d), ..value });
        let (block, ways) = scan_with(Kind::Mordell, |_| (), spoil).unwrap();
        assert_eq!((block.tested, block.found, ways.certified), (2, vec![], 2));
    }
}

#[test]
fn a_scan_that_passes_over_a_known_d_fails_the_check() {
    let span = Span { from: 30, to: 60 };
    let sieve = Sieve::new(Kind::All, span.to);
    let blind = |d| {
        plain::value(d)
            .map(|value| Value { slope: Slope::forged(d, value.slope.residue().max(1)), ..value })
    };
    let first_try = |ds: &[u64]| Some(ds.iter().copied().map(blind).collect());
    let outcome = decide(Kind::All, span, sieve.members(span), first_try, &mut |_, _| true);
    assert_fault(outcome, "d = 46: it divides its y, which this scan missed");
}

#[test]
fn a_sieve_that_is_wrong_at_a_seam_fails_the_check() {
    let block = Span { from: 2, to: SEGMENT + 20 };
    let sieve = Sieve::new(Kind::All, block.to);
    let mut census = Census::new(Kind::All, block);
    let near = |at| sieve.members(Span { from: 2.max(at - 9), to: at + 30 }.within(block).unwrap());
    let anywhere = 2 + crate::search::scan::value::scramble(2) % (SEGMENT + 12);
    let ds = near(9).chain(near(anywhere)).chain(near(SEGMENT));
    census.note(&ds.filter(|&d| d != SEGMENT + 1).collect::<Vec<_>>());
    assert_fault(census.check(), "d = 4194305: the sieve skipped it");
}

#[test]
fn the_values_of_a_block_that_fails_the_check_are_not_given_out() {
    // A sieve that is made for d up to 20 lets 1003 = 17·59 through.
    let (work, mut values) = (Work { kind: Kind::Mordell, last: 20, size: 2 }, Values::default());
    let spans = [19, 1003].map(|d| Span { from: d, to: d }).into_iter();
    let outcome = work.scan(spans, &Folder::new().settings(), &mut values, |_, _| Ok(()));
    assert_fault(outcome, "d = 1003: the sieve should have left it out");
    assert!(values.0.starts_with("19 ") && values.0.lines().count() == 1, "{}", values.0);
}

#[test]
fn a_panic_in_a_worker_is_a_fault_and_ends_the_run() {
    let mut heard = Vec::new();
    let work = |task: u64, _: &_| {
        assert!(task != 5, "planted");
        Ok(task)
    };
    let hear = |message: Option<u64>| {
        heard.extend(message);
        Ok::<(), ScanError>(())
    };
    assert_fault(in_order(0.., 3, work, hear), "panicked: planted");
    assert_eq!(heard, [0, 1, 2, 3, 4]);
}

#[test]
fn a_summary_adds_up_the_ways_of_all_blocks() {
    let Summary { tested, found, ways, .. } = Folder::new().run(job(2, 2000), None).unwrap();
    assert_eq!((tested, found.len()), (1214, 3));
    assert_eq!(ways.tuned + ways.plain + ways.certified, tested);
    // Each of the two blocks has a slope checked for each path that it took.
    assert!(ways.certified >= 3 && (2..=4).contains(&ways.checked), "{ways:?}");
}
