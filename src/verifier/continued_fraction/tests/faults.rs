//! Backends that go wrong at their k-th call.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use itertools::Itertools;

use super::super::team::Team;
use super::super::team::member::{self, Arithmetic, Int, Member, Outcome};
use super::super::team::residues::{PRIMES, confirm_decimal, confirm_operation};
use super::super::team::show::{show_decimal, show_words};
use super::super::{Goal, Options, Unit, expand, period};
use crate::backend::{Backend, Identity};
use crate::backends::schoolbook::Schoolbook;
use crate::backends::{Binary, BuiltIn};
use crate::number::Number;
use crate::verifier::crosscheck::Fault;

/// Between them: both kinds of ω, both parities of the period, and a tree of several levels.
const SAMPLES: [u128; 2] = [4_099_215, 99_961];

/// Makes the top of these small trees "long".
const REDO_WORDS: usize = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Sabotage {
    /// One more than the result or the quotient, or another last digit.
    Result,
    /// As `Result`, but a division gets a wrong remainder.
    Remainder,
    Panic,
    Hang,
}

struct Faulty {
    name: String,
    inner: Box<dyn Member>,
    sabotage: Sabotage,
    /// Counted from 1.
    wrong_call: usize,
    calls: Arc<AtomicUsize>,
}

impl Faulty {
    fn strikes(&self) -> bool {
        let now = self.calls.fetch_add(1, Relaxed) + 1 == self.wrong_call;
        assert!(!(now && self.sabotage == Sabotage::Panic), "sabotage");
        if now && self.sabotage == Sabotage::Hang {
            std::thread::sleep(Duration::from_secs(3_600));
        }
        now
    }

    fn spoil(&self, int: Int, now: bool) -> Int {
        if now { self.inner.apply(Arithmetic::Add, &int, &self.inner.word(1)).0 } else { int }
    }
}

impl Member for Faulty {
    fn identity(&self) -> Identity {
        Identity { name: self.name.clone(), ..self.inner.identity() }
    }

    fn word(&self, n: u128) -> Int {
        self.spoil(self.inner.word(n), self.strikes())
    }

    fn read(&self, decimal: &str) -> Int {
        self.spoil(self.inner.read(decimal), self.strikes())
    }

    fn apply(&self, operation: Arithmetic, a: &Int, b: &Int) -> Outcome {
        let (result, remainder) = self.inner.apply(operation, a, b);
        let now = self.strikes();
        if now && (operation, self.sabotage) == (Arithmetic::Div, Sabotage::Remainder) {
            return (result, remainder.map(|r| r + 1));
        }
        (self.spoil(result, now), remainder)
    }

    fn words(&self, a: &Int) -> Number {
        self.inner.words(a)
    }

    fn decimal(&self, a: &Int) -> String {
        let mut text = self.inner.decimal(a);
        if self.strikes() {
            let other = if text.pop() == Some('7') { '8' } else { '7' };
            text.push(other);
        }
        text
    }
}

/// Members named `0`, `1`, …, of which the last is schoolbook and those in `guilty` go wrong.
#[derive(Clone, Copy, Debug)]
struct Setup<'a> {
    d: u128,
    goal: Goal,
    size: usize,
    redo_limit: Option<usize>,
    guilty: &'a [usize],
    sabotage: Sabotage,
}

impl Setup<'_> {
    /// The result, and how many calls the first guilty member got.
    fn run(self, wrong_call: usize) -> (Result<Unit, Fault>, usize) {
        let counters: Vec<Arc<AtomicUsize>> = (0..self.size).map(|_| Arc::default()).collect();
        let libraries = BuiltIn::ALL.iter().copied().cycle().take(self.size - 1);
        let members = libraries.chain([BuiltIn::Schoolbook]).enumerate().map(|(i, backend)| {
            Box::new(Faulty {
                name: i.to_string(),
                inner: member::of(backend),
                sabotage: self.sabotage,
                wrong_call: if self.guilty.contains(&i) { wrong_call } else { 0 },
                calls: Arc::clone(&counters[i]),
            }) as Box<dyn Member>
        });
        let team = Team::new(members.collect(), self.redo_limit);
        let patience = Duration::from_secs(if self.sabotage == Sabotage::Hang { 1 } else { 60 });
        let period = period::walk(self.d, self.goal, 1_000).unwrap();
        let result = expand(&team, patience, self.d, period, Options::default());
        (result, counters[self.guilty[0]].load(Relaxed))
    }

    /// The result of going wrong at each call in turn.
    fn at_every_call(self) -> Vec<Result<Unit, Fault>> {
        let (honest, calls) = self.run(0);
        assert_eq!(honest.unwrap().values_checked_by_residues > 0, self.redo_limit.is_some());
        assert!(calls > 40, "{calls} calls make no tree");
        (1..=calls).map(|k| self.run(k).0).collect()
    }
}

const FOUR: Setup = Setup {
    d: SAMPLES[0],
    goal: Goal::FundamentalUnit,
    size: 4,
    redo_limit: Some(REDO_WORDS),
    guilty: &[0],
    sabotage: Sabotage::Result,
};

#[test]
fn every_wrong_result_and_panic_is_caught_and_named() {
    // The reference may be the wrong one. Its residue check has a test of its own.
    let positions =
        [(0, Some(REDO_WORDS)), (1, Some(REDO_WORDS)), (2, Some(REDO_WORDS)), (3, None)];
    for (d, (position, redo_limit)) in SAMPLES.into_iter().flat_map(|d| positions.map(|at| (d, at)))
    {
        for sabotage in [Sabotage::Result, Sabotage::Remainder, Sabotage::Panic] {
            let setup = Setup { d, redo_limit, guilty: &[position], sabotage, ..FOUR };
            let mut operations = std::collections::BTreeSet::new();
            for (k, result) in (1..).zip(setup.at_every_call()) {
                let fault = result.expect_err(&format!("call {k} of {setup:?}"));
                assert_eq!(fault.odd_ones_out(), [position.to_string()], "{fault}");
                let has_panicked = fault.to_string().contains("panicked: sabotage");
                assert_eq!(has_panicked, sabotage == Sabotage::Panic);
                let Fault::Disagreement { call, .. } = fault else { panic!("{fault}") };
                operations.insert(call.operation);
            }
            assert_eq!(operations.iter().join(" "), "parse to_decimal add sub mul div_mod");
        }
    }
}

#[test]
fn a_wrong_result_in_a_pell_solution_is_caught_and_named() {
    // The period is odd, so the last product is the squaring.
    for result in (Setup { d: SAMPLES[1], goal: Goal::PellSolution, ..FOUR }).at_every_call() {
        assert_eq!(result.unwrap_err().odd_ones_out(), ["0"]);
    }
}

#[test]
fn the_reference_catches_what_all_libraries_get_wrong_alike() {
    for (size, guilty) in [(4, &[0, 1, 2][..]), (2, &[0])] {
        for sabotage in [Sabotage::Result, Sabotage::Remainder] {
            let results = Setup { size, guilty, sabotage, ..FOUR }.at_every_call();
            let faults: Vec<_> = results.into_iter().map(|result| result.unwrap_err()).collect();
            assert!(faults.iter().all(|fault| matches!(fault, Fault::Disagreement { .. })));
            for operation in ["add", "sub", "mul", "div_mod", "to_decimal"] {
                let by_residues = |text: String| {
                    text.contains(&format!("operation: {operation}("))
                        && text.contains("modulo its primes")
                };
                assert!(faults.iter().map(Fault::to_string).any(by_residues), "{operation}");
            }
        }
    }
}

#[test]
fn a_reference_that_errs_in_its_residue_check_is_named() {
    let setup = Setup { guilty: &[3], sabotage: Sabotage::Remainder, ..FOUR };
    let honest = setup.run(0).0.unwrap();
    let mut by_residues = 0;
    for result in setup.at_every_call() {
        match result {
            Err(fault) => {
                assert_eq!(fault.odd_ones_out(), ["3"], "{fault}");
                by_residues += usize::from(fault.to_string().contains("modulo its primes"));
            }
            // A residue of a short number can survive a wrong modulus.
            Ok(unit) => assert_eq!((&unit.x, &unit.y), (&honest.x, &honest.y)),
        }
    }
    assert!(by_residues > 100, "{by_residues}");
}

#[test]
fn a_lone_backend_cannot_report_a_wrong_unit() {
    let setup = Setup { size: 1, redo_limit: None, ..FOUR };
    let mut results = setup.at_every_call();
    // Nothing follows the last three calls, which reduce y mod d and print x and y.
    results.truncate(results.len() - 3);
    for result in results {
        let fault = result.unwrap_err().to_string();
        let checks = ["must be exact", "a norm that must be 1"];
        assert!(checks.iter().any(|check| fault.contains(check)), "{fault}");
    }
}

#[test]
fn a_backend_that_hangs_is_named() {
    let fault = Setup { guilty: &[1], sabotage: Sabotage::Hang, ..FOUR }.run(20).0.unwrap_err();
    assert!(matches!(&fault, Fault::Hang { backend, .. } if backend == "1"), "{fault}");
}

#[test]
fn each_prime_and_the_range_of_a_remainder_count() {
    let z = Schoolbook;
    let (a, b) = (z.parse(&"123456789".repeat(20)), z.import(1_000));
    let [a_words, b_words] = [&a, &b].map(|n| z.export(n));
    let passes = |operation, result: &_, remainder| {
        confirm_operation(&z, (operation, &a_words, &b_words), &z.export(result), Some(remainder))
    };
    assert!(passes(Arithmetic::Mul, &z.mul(&a, &b), 0));
    for left_out in PRIMES {
        let others = PRIMES.into_iter().filter(|&p| p != left_out);
        let error = others.fold(z.import(1), |product, p| z.mul(&product, &z.import(p.into())));
        assert!(!passes(Arithmetic::Mul, &z.add(&z.mul(&a, &b), &error), 0));
    }
    let (quotient, one) = (z.div_mod(&a, &b).0, z.import(1));
    assert!(passes(Arithmetic::Div, &quotient, 789));
    assert!(!passes(Arithmetic::Div, &z.sub(&quotient, &one), 1_789));
    assert!(!passes(Arithmetic::Div, &z.add(&quotient, &one), -211));

    assert!(confirm_decimal(&z, &b_words, "1000"));
    for wrong in ["01000", "+1000", "-1000", "1_000", "", "1001"] {
        assert!(!confirm_decimal(&z, &b_words, wrong), "{wrong}");
    }
}

#[test]
fn long_answers_that_differ_only_in_the_middle_look_different() {
    let show = |middle: &str| {
        let decimal = format!("{0}{middle}{1}", "1".repeat(200), "0".repeat(200));
        let words = Schoolbook.export(&Schoolbook.parse(&decimal));
        (show_words(&words), show_decimal(&decimal))
    };
    let (first, second) = (show("2"), show("3"));
    assert!(first.0 != second.0 && first.1 != second.1);
    assert!(first.0.to_string().len() < 100 && first.1.to_string().len() < 100);
}
