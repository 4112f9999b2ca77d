//! The comparison can fail: a planted defect is caught at once and its backend is named.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::mpsc;
use std::time::Duration;

use itertools::Itertools;

use super::faulty::{Defect, Faulty};
use super::*;
use crate::backend::Backend;
use crate::backends::schoolbook::Schoolbook;
use crate::backends::with_backend;
use crate::verifier::crosscheck::{Answer, Call, Fault, Location, Observer, Operation};
use crate::verifier::kernel::Step;

/// Reaches every operation: Pocklington, ideals, a residue witness, and at last a size bound.
fn every_operation() -> Certificate {
    certificate(
        "d: 46, claim: divides, d-factors: [2, 23], primes: [{n: 139, base: 2, factors: [23]}],
         unit: [{a: 24335, b: 3588, e: -1}, {a: 7, b: 1, e: 2, primes: [3]}, {a: 95, b: 14, e: -1, primes: [3]}],
         not-a-power: [{p: 23, by: residue, prime: 139, root: 18}, {p: 2, by: size, modulus: 3}]",
    )
}

#[derive(Default)]
struct Calls(Vec<(Location, Call)>);

impl Observer for Calls {
    fn operation(&mut self, location: &Location, call: &Call, _: &Answer) {
        self.0.push((location.clone(), call.clone()));
    }
}

fn calls(certificate: &Certificate) -> Vec<(Location, Call)> {
    cross_check(certificate, Panel::of(BuiltIn::ALL), Calls::default()).observer.unwrap().0
}

/// Four backends even in a build that lacks some, with a defect in the one at `position`.
fn panel(position: usize, at: usize, defect: Defect) -> (Panel, String) {
    let four: Vec<_> = BuiltIn::ALL.iter().copied().cycle().take(4).collect();
    let before = Panel::of(&four[..position]);
    let panel = with_backend!(four[position], |inner| before.with(Faulty::new(inner, at, defect)));
    let panel = four[position + 1..]
        .iter()
        .fold(panel, |panel, rest| with_backend!(rest, |inner| panel.with(inner)));
    (panel, four[position].name())
}

fn fault(certificate: &Certificate, panel: Panel) -> Fault {
    match cross_check(certificate, panel, ()).verdict {
        Verdict::Fault(fault) => fault,
        verdict => panic!("the defect went unseen: {verdict:?}"),
    }
}

/// Plants each defect in each position at up to `per_kind` calls of each operation in each step.
fn plant(certificate: &Certificate, per_kind: usize) -> BTreeSet<(Step, Operation)> {
    let calls = calls(certificate);
    let mut kinds: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (k, (location, call)) in calls.iter().enumerate() {
        let Location::Kernel(place) = location else { panic!("{location} is in no step") };
        kinds.entry((place.step, call.operation)).or_default().push(k);
    }
    let chosen = kinds.values().flat_map(|ks| ks.iter().rev().step_by(ks.len().div_ceil(per_kind)));
    for (&k, position) in chosen.flat_map(|k| (0..4).map(move |position| (k, position))) {
        for defect in [Defect::Wrong, Defect::WrongOtherwise, Defect::Panic] {
            let (panel, culprit) = panel(position, k, defect);
            let fault = fault(certificate, panel);
            assert_eq!(fault.odd_ones_out(), [culprit], "{fault}");
            let Fault::Disagreement { location, call, responses } = fault else {
                panic!("{fault}")
            };
            assert_eq!((&location, call.to_string()), (&calls[k].0, calls[k].1.to_string()));
            let alike =
                |i: usize| responses.iter().filter(|other| other.1 == responses[i].1).count();
            assert!((0..4).all(|i| alike(i) == if i == position { 1 } else { 3 }), "{responses:?}");
        }
    }
    kinds.into_keys().collect()
}

#[test]
fn a_defect_is_caught_in_every_operation_step_and_position() {
    let kinds = plant(&every_operation(), 3);
    assert_eq!(kinds.iter().map(|kind| kind.0).collect::<BTreeSet<_>>(), Step::ALL.into());
    let operations: BTreeSet<_> = kinds.iter().map(|kind| kind.1).collect();
    let all = "parse to_decimal add sub mul div_mod compare bit_length gcd pow_mod inv_mod";
    assert_eq!(operations.iter().join(" "), all);
}

#[test]
#[ignore = "takes some seconds in an optimised build"]
fn a_defect_is_caught_at_every_k_and_throughout_the_mordell_proof() {
    assert!(plant(&every_operation(), usize::MAX).len() > 30);
    assert!(plant(&mordell(), 4).len() > 30);
}

#[test]
fn the_report_has_the_step_the_operands_and_every_answer() {
    let report = |right: usize, defect| {
        let faulty = Faulty::new(Schoolbook, 4, defect);
        fault(&every_operation(), Panel::of(&vec![BuiltIn::Schoolbook; right]).with(faulty))
            .to_string()
    };
    let head = "at step field\noperation: compare(46, 2)\n  schoolbook: greater\n  schoolbook:";
    let outvoted = "greater\n  schoolbook: less\nodd one out: schoolbook";
    assert_eq!(report(2, Defect::Wrong), format!("{head} {outvoted}"));
    let tied = "less\nodd one out: cannot be told, since no backend is outvoted";
    assert_eq!(report(1, Defect::Wrong), format!("{head} {tied}"));
    let panicked = "panicked: planted panic (src/verifier/verification/tests/faulty.rs:";
    assert!(report(1, Defect::Panic).starts_with(&format!("{head} {panicked}")));
    assert!(report(0, Defect::Panic).ends_with(")\nodd one out: schoolbook"));
}

#[test]
fn a_lone_backend_that_contradicts_itself_gives_no_verdict() {
    let first = |operation| {
        calls(&every_operation()).iter().position(|(_, call)| call.operation == operation).unwrap()
    };
    let report = |operation| {
        let panel =
            Panel::of(&[]).with(Faulty::new(Schoolbook, first(operation), Defect::WrongOtherwise));
        fault(&every_operation(), panel).to_string()
    };
    assert!(report(Operation::PowMod).starts_with("at step primes, entry 1\nthe arithmetic contradicts itself: 2^138 mod 139 is 1 by the ladder but 2 by pow_mod\n"));
    assert!(report(Operation::InvMod).starts_with("at step unit, row 2\nthe arithmetic contradicts itself: 1 has no inverse modulo the prime 3\n"));
}

#[test]
fn a_backend_that_hangs_is_named() {
    let (_keep_hanging, release) = mpsc::channel();
    let (panel, culprit) = panel(2, 4, Defect::Hang(release));
    let report = fault(&every_operation(), panel.with_patience(Duration::from_secs(1))).to_string();
    let blame = format!("{culprit}: no answer after 1 s\nodd one out: {culprit}");
    assert_eq!(report, format!("at step field\noperation: compare(46, 2)\n  {blame}"));
}

#[test]
fn long_numbers_are_compared_to_the_last_digit() {
    let long = "7".repeat(300);
    let run = panel(1, 1, Defect::Wrong).0.run_here((), |z| {
        z.enter_named("a square");
        let n = z.parse(&long);
        z.mul(&n, &n);
    });
    let report = run.result.unwrap_err().to_string();
    let start = format!("at a square\noperation: mul({long}, {long})\n");
    assert!(report.starts_with(&start), "{report}");
    assert_eq!((report.matches("729\n").count(), report.matches("730\n").count()), (3, 1));
}

#[test]
fn a_lone_backend_has_compared_nothing() {
    let count = |backends: usize| {
        let verification =
            cross_check(&every_operation(), Panel::of(&vec![BuiltIn::Schoolbook; backends]), ());
        (verification.values, verification.values_compared())
    };
    let calls = calls(&every_operation());
    let divisions = calls.iter().filter(|(_, call)| call.operation == Operation::DivMod).count();
    let values = u64::try_from(calls.len() + divisions).unwrap();
    assert_eq!([count(1), count(2)], [(values, 0), (values, values)]);
}
