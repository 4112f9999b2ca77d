//! The tester as a fuzz target: the fuzzer's bytes choose a case, which is judged as in a run.

mod decode;
mod tally;

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::Duration;
use std::{env, process, thread};

use crate::tester::clock::Clock;
use crate::tester::findings::{DEFAULT_FOLDER, Finding, Ledger, describe, named_by, upstream};
use crate::tester::library::Library;
use crate::tester::operations::{Case, Operation};
use crate::tester::patterns::LARGEST;
use crate::tester::replay::replay_path;
use crate::tester::runner::{
    DEFAULT_TIMEOUT, Examiner, Flaw, Forms, Linked, Quirks, Routines, Symptom,
};
use crate::tester::stress::Plan;
use crate::tester::verdict::Verdict;
use crate::text::printable;
use crate::watch;
use decode::Decoder;
use tally::Tally;

/// Tests your library on the one case that a fuzzer's bytes choose.
///
/// The first `library` that a thread passes is kept, and later ones of its type are dropped.
/// These variables of the environment are read once:
///
/// | Variable | Meaning |
/// |---|---|
/// | `PELLCHECK_FINDINGS` | The folder for findings, by default `pellcheck-findings` |
/// | `PELLCHECK_KNOWN` | Signatures to pass over, between commas |
/// | `PELLCHECK_OPS` | The operations to test, between commas |
/// | `PELLCHECK_MAX_LIMBS` | The most 64-bit limbs of an operand |
/// | `PELLCHECK_TRACE` | If set, each case is printed before it runs |
/// | `PELLCHECK_REPLAY` | A saved finding, or a folder of them, to run in place of any input. It panics unless they pass |
///
/// # Panics
///
/// On a new finding, once it is shrunk, printed and saved for `pellcheck replay`; and if the
/// environment leaves nothing to test. A hang is saved too, and then aborts the process.
///
/// ```
/// fn target(library: impl pellcheck::Library, bytes: &[u8]) {
///     // In a cargo-fuzz crate: fuzz_target!(|bytes: &[u8]| pellcheck::fuzz(MyLibrary, bytes));
///     pellcheck::fuzz(library, bytes);
/// }
/// ```
pub fn fuzz(library: impl Library, bytes: &[u8]) {
    fuzz_as(library, Quirks::NONE, bytes);
}

pub(crate) fn fuzz_as<L: Library>(library: L, quirks: Quirks, bytes: &[u8]) {
    thread_local! {
        // Listing a library's calls takes far longer than a case does.
        static TARGETS: RefCell<Vec<(TypeId, Box<dyn Any>)>> = const { RefCell::new(Vec::new()) };
    }
    TARGETS.with_borrow_mut(|targets| {
        let place =
            targets.iter().position(|(of, _)| *of == TypeId::of::<L>()).unwrap_or_else(|| {
                targets.push((TypeId::of::<L>(), Box::new(Target::new(Arc::new(library), quirks))));
                targets.len() - 1
            });
        targets[place]
            .1
            .downcast_mut::<Target<L>>()
            .expect("it is filed under its type")
            .run(bytes);
    });
}

/// The number of the case that is running, and that case.
type Running = Arc<Mutex<(u64, Option<Arc<Case>>)>>;

struct Target<L: Library> {
    decoder: Decoder,
    routines: Routines<L>,
    reporter: Reporter,
    running: Running,
    tally: Tally,
    is_traced: bool,
    is_replay: bool,
    /// Dropping it ends the watchdog.
    _alive: mpsc::Sender<()>,
}

fn listed(variable: &str) -> Vec<String> {
    let list = env::var(variable).unwrap_or_default();
    list.split(',').map(|item| item.trim().to_owned()).filter(|item| !item.is_empty()).collect()
}

impl<L: Library> Target<L> {
    fn new(library: Arc<L>, quirks: Quirks) -> Self {
        let reporter = || Reporter {
            examiner: Examiner::new(Linked::new(library.clone(), quirks), DEFAULT_TIMEOUT),
            known: listed("PELLCHECK_KNOWN"),
            matched: Vec::new(),
            folder: env::var_os("PELLCHECK_FINDINGS").map_or(DEFAULT_FOLDER.into(), PathBuf::from),
        };
        let is_replay =
            env::var_os("PELLCHECK_REPLAY").map(|path| reporter().replay(path.as_ref())).is_some();
        let (own, watchdogs, running, (alive, ended)) =
            (reporter(), reporter(), Running::default(), mpsc::channel());
        let watched = running.clone();
        thread::spawn(move || watchdogs.watch(&watched, &ended));

        let parse = |name: &String| {
            name.parse()
                .unwrap_or_else(|cause| panic!("PELLCHECK_OPS: `{}`: {cause}", printable(name)))
        };
        let named: Vec<Operation> = listed("PELLCHECK_OPS").iter().map(parse).collect();
        let abilities = own.examiner.abilities();
        let routines = Routines::of(library, abilities.roll.clone());
        let is_chosen = |&operation: &Operation| {
            routines.has(operation) && (named.is_empty() || named.contains(&operation))
        };
        let chosen = Vec::from_iter(Operation::ALL.iter().copied().filter(is_chosen));
        let operations = Vec::from_iter(chosen.iter().copied().filter(|&o| abilities.offers(o)));
        assert!(
            !operations.is_empty(),
            "nothing can be tested: the library has no call for any chosen operation"
        );
        let max_limbs = listed("PELLCHECK_MAX_LIMBS").first().map_or(LARGEST, |text| {
            let limbs = text.parse().ok().filter(|limbs| (1..=LARGEST).contains(limbs));
            limbs.unwrap_or_else(|| panic!("PELLCHECK_MAX_LIMBS must be from 1 to {LARGEST}"))
        });
        let max_limbs =
            max_limbs.min(own.examiner.origin().quirks().slow_past_limbs.unwrap_or(LARGEST));
        let tally = Tally::new(abilities.roll.clone(), &chosen, &own.known);
        let (decoder, is_traced) = (
            Decoder { operations, aim: abilities.aim, max_limbs },
            env::var_os("PELLCHECK_TRACE").is_some(),
        );
        Target {
            decoder,
            routines,
            reporter: own,
            running,
            tally,
            is_traced,
            is_replay,
            _alive: alive,
        }
    }

    fn note(&self, case: Option<Arc<Case>>) {
        let mut running = self.running.lock().unwrap_or_else(PoisonError::into_inner);
        *running = (running.0 + 1, case);
    }

    fn run(&mut self, bytes: &[u8]) {
        self.tally.count_input();
        let Some((case, form)) = self.decoder.decode(bytes).filter(|_| !self.is_replay) else {
            return;
        };
        let case = self.decoder.varied(case, bytes, self.reporter.examiner.abilities());
        if case.objection().is_some() || !self.reporter.examiner.abilities().accepts(&case) {
            return;
        }
        if self.is_traced {
            eprintln!("pellcheck: {}", case.request(None));
        }
        let case = Arc::new(case);
        self.note(Some(case.clone()));
        let reply = self.routines.perform(&case, Forms::One(form), |_| {});
        self.note(None);
        self.tally.count_case(case.operation);
        let Some(flaw) = reply.judge(&case).flaw() else { return };
        // The signature names the first form that fails, as in a run.
        let flaw = match case.is_ordinary() {
            true => self.routines.perform(&case, Forms::Every, |_| {}).judge(&case).flaw(),
            false => self.reporter.examiner.ask_one(&case).flaw(),
        }
        .unwrap_or(flaw);
        let report = self.reporter.report(flaw);
        for signature in std::mem::take(&mut self.reporter.matched) {
            self.tally.cross_off(&format!("known {signature}"));
        }
        if let Some(signature) = report {
            panic!("the library does not conform: {signature}");
        }
    }
}

struct Reporter {
    examiner: Examiner,
    known: Vec<String>,
    /// The known signatures that have lately named a flaw.
    matched: Vec<String>,
    folder: PathBuf,
}

impl Reporter {
    /// It cannot simply exit, since libFuzzer takes any exit for a crash.
    fn replay(mut self, path: &Path) {
        let plan = Plan { known: self.known, ..Plan::default() };
        let (verdict, text) = replay_path(&mut self.examiner, path, &plan);
        assert!(verdict == Verdict::Passed, "the replay ended as {}\n\n{text}", verdict.name());
        eprintln!("{text}With PELLCHECK_REPLAY set, no input is tested.");
    }

    /// Shrinks, prints and saves what is new in a flaw, and gives its signature.
    fn report(&mut self, flaw: Flaw) -> Option<String> {
        self.matched = named_by(&self.examiner, &flaw, &self.known);
        if !self.matched.is_empty() || upstream(&self.examiner, &flaw).is_some() {
            return None;
        }
        // A fuzzer takes an input that runs for long for a hang.
        let clock = Clock::start(Some(Duration::from_secs(10)), false);
        let mut ledger = Ledger::new(&self.known, clock, &|_| {});
        ledger.add(&mut self.examiner, flaw, Duration::ZERO);
        let (new, known): (Vec<_>, Vec<_>) =
            ledger.into_findings().into_iter().partition(|finding| finding.known.is_none());
        self.matched.extend(known.into_iter().flat_map(|finding| finding.named_by));
        new.iter().for_each(|finding| publish(finding, &self.folder));
        new.into_iter().next().map(|finding| finding.signature)
    }

    /// Puts a case that is overdue to the examiner, which tells a hang from slowness.
    fn watch(mut self, running: &Running, ended: &mpsc::Receiver<()>) {
        let now = || running.lock().unwrap_or_else(PoisonError::into_inner).clone();
        let mut cleared = 0;
        loop {
            let calls = || {
                let (number, case) = now();
                Vec::from_iter(
                    case.filter(|_| number != cleared).map(|_| (number, DEFAULT_TIMEOUT / 5)),
                )
            };
            let Err(stuck) = watch::wait(ended, calls) else { return };
            cleared = stuck.on;
            let flaw = now().1.and_then(|case| self.examiner.ask_one(&case).flaw());
            if flaw
                .filter(|flaw| flaw.symptom() == Symptom::Hang)
                .and_then(|flaw| self.report(flaw))
                .is_some()
            {
                process::abort();
            }
        }
    }
}

fn publish(finding: &Finding, folder: &Path) {
    let fate = finding.save(folder).map_or_else(
        |cause| format!("not saved: {cause}"),
        |path| format!("saved as  {}", printable(&path.to_string_lossy())),
    );
    eprintln!(
        "FINDING {}\n{}  {fate}\n\nA test for a bug report:\n\n{}",
        finding.signature,
        describe(finding),
        finding.test()
    );
}
