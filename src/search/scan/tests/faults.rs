//! Planted faults in the composition, the slope and the sieve.

use crate::search::scan::block::{Block, Ways, decide};
use crate::search::scan::check;
use crate::search::scan::error::ScanError;
use crate::search::scan::exact::{Ladder, Rung, Vector};
use crate::search::scan::kind::{Kind, Span};
use crate::search::scan::plain;
use crate::search::scan::pool::{Outbox, in_order};
use crate::search::scan::sieve::Sieve;
use crate::search::scan::value::{Slope, odd_part};

const BLOCK: Span = Span { from: 1_000_003, to: 1_000_039 };

fn scan_with(
    kind: Kind,
    spoil_list: impl Fn(&mut Vec<u64>),
    spoil_slope: impl Fn(u64, Slope) -> Option<Slope>,
) -> Result<(Block, Ways), ScanError> {
    let mut members: Vec<u64> = Sieve::new(kind, BLOCK.to).members(BLOCK).collect();
    spoil_list(&mut members);
    let first_try = |ds: &[u64]| {
        check::enough_slopes(ds, ds.iter().map(|&d| spoil_slope(d, plain::slope(d)?)).collect())
    };
    decide(kind, BLOCK, members.into_iter(), first_try, &mut |_, _| true).map(Option::unwrap)
}

fn assert_caught(outcome: Result<(Block, Ways), ScanError>, cause: &str) {
    let error = outcome.unwrap_err();
    assert!(error.is_fault() && error.to_string().contains(cause), "{error}");
}

#[test]
fn a_wrong_slope_fails_the_check() {
    let changes: [fn(u64, u64) -> u64; 4] = [|s, _| s + 1, |s, _| 2 * s, |s, m| m - s, |_, _| 1];
    for change in changes {
        let spoil = |d, slope: Slope| {
            Some(Slope { residue: change(slope.residue, odd_part(d)) % odd_part(d), ..slope })
        };
        assert_caught(scan_with(Kind::All, |_| (), spoil), "the certified unit has");
    }
}

#[test]
fn a_slope_that_is_wrong_at_one_prime_of_d_fails_the_check() {
    let d = 2 * 3 * 7 * 100_003;
    let slope = plain::slope(d).unwrap();
    check::slope(d, slope).unwrap();
    for prime in [3, 7, 100_003] {
        let residue = (slope.residue + d / prime) % odd_part(d);
        let error = check::slope(d, Slope { residue, ..slope }).unwrap_err();
        assert!(error.to_string().contains(&format!("modulo {prime} ")), "{error}");
    }
}

#[test]
fn a_search_that_ends_at_no_unit_or_at_another_fails_the_check() {
    let moved = |_, slope: Slope| Some(Slope { log: slope.log + 0.001, ..slope });
    assert_caught(scan_with(Kind::All, |_| (), moved), "no unit has the logarithm");
    let squared = |_, slope: Slope| Some(Slope { log: 2.0 * slope.log, ..slope });
    assert_caught(scan_with(Kind::Mordell, |_| (), squared), "the certified unit has");
}

#[test]
fn a_tuned_path_that_gives_up_most_d_fails_the_check() {
    assert_caught(scan_with(Kind::All, |_| (), |_, _| None), "the tuned path failed on");
}

#[test]
fn a_wrong_sieve_fails_the_check() {
    for kind in [Kind::All, Kind::Mordell] {
        let scan = |spoil: fn(&mut Vec<u64>)| scan_with(kind, spoil, |_, slope| Some(slope));
        assert_caught(scan(|ds| _ = ds.remove(0)), "d = 1000003: the sieve skipped it");
        assert_caught(scan(|ds| _ = ds.pop()), "d = 1000039: the sieve skipped it");
        assert_caught(scan(Vec::clear), "the sieve skipped it");
    }
    let with_composite = |ds: &mut Vec<u64>| ds.insert(1, 1_000_007);
    let outcome = scan_with(Kind::Mordell, with_composite, |_, slope| Some(slope));
    assert_caught(outcome, "d = 1000007: the sieve should have left it out");
}

#[test]
fn what_a_path_gives_up_is_decided_by_the_next() {
    let (whole, ways) = scan_with(Kind::All, |_| (), |_, slope| Some(slope)).unwrap();
    assert_eq!(ways, Ways { tuned: whole.tested, plain: 0, certified: 0, checked: 1 });
    let (block, ways) = scan_with(Kind::All, |_| (), |d, s| (d != BLOCK.to).then_some(s)).unwrap();
    assert_eq!((&block, ways.plain, ways.checked), (&whole, 1, 2));

    let zero = |_, slope| Some(Slope { residue: 0, ..slope });
    let (block, ways) = scan_with(Kind::Mordell, |_| (), zero).unwrap();
    assert_eq!((block.tested, block.found, ways.certified), (2, vec![], 2));
}

/// Two rungs for d = 94, each as (r, y, m) twice and then the ramified primes. The first leads by
/// θ = 1464 + 151√94 to the ideal of norm 2, and θ²/2 is the unit 2143295 + 221064√94.
const LADDER: [[i64; 8]; 2] = [[105, 151, -73, -16, -23, 11, 1, 2], [1, 0, -10, 0, 2, 3, 2, 1]];

fn slope_by(rungs: &[[i64; 8]]) -> Option<u64> {
    let mut ladder = Ladder::new(94, 18)?;
    for n in rungs {
        let basis = [0, 3].map(|i| Vector { r: n[i], y: n[i + 1], m: n[i + 2] });
        ladder.climb(Rung { basis, ramified: [n[6], n[7]] })?;
    }
    ladder.slope()
}

#[test]
fn a_wrong_composition_gives_no_slope() {
    let right = slope_by(&LADDER);
    assert_eq!(right.unwrap() * 2_143_295 % 47, 221_064 % 47);
    assert_eq!(slope_by(&LADDER[..1]), None);
    assert_eq!(slope_by(&LADDER[1..]), None);
    for (rung, entry) in (0..2).flat_map(|rung| (0..8).map(move |entry| (rung, entry))) {
        let was = LADDER[rung][entry];
        for wrong in [was + 1, was - 1, was + 47, 0, 47, 1 << 40, i64::MAX, i64::MIN] {
            let mut rungs = LADDER;
            rungs[rung][entry] = wrong;
            // A wrong hint of ramified primes may do no harm.
            let is_harmless = (entry >= 6 || wrong == was) && slope_by(&rungs) == right;
            assert!(slope_by(&rungs).is_none() || is_harmless, "{rungs:?}");
        }
    }
}

#[test]
fn a_panic_in_a_worker_is_a_fault_and_ends_the_run() {
    let mut heard = Vec::new();
    let work = |task: u64, outbox: &Outbox<u64>| {
        assert!(task != 5, "planted");
        outbox.send(task);
        Ok(())
    };
    let hear = |message: Option<u64>| {
        heard.extend(message);
        Ok::<(), ScanError>(())
    };
    let error = in_order(0.., 3, work, hear).unwrap_err();
    assert!(error.is_fault() && error.to_string().contains("panicked: planted"), "{error}");
    assert_eq!(heard, [0, 1, 2, 3, 4]);
}
