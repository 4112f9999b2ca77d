//! The tester as a fuzz target: the fuzzer's bytes choose a case, which is judged as in a run.

use std::any::Any;
use std::cell::RefCell;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};
use std::time::Duration;
use std::{env, process, thread};

use super::replay::replay_or_panic;
use super::tally_file::TallyFile;
use crate::tester::library::Library;
use crate::tester::operations::Operation;
use crate::tester::patterns::LARGEST;
use crate::tester::run::{Event, Gap, Outputs, Plan, Run};
use crate::tester::source::decode::Decoder;
use crate::tester::source::schedule::roll_call;
use crate::tester::targets::{
    Clock, FailedCase, Failure, Linked, Outcome, Profile, Quirks, Request, Routines, Runner, Trial,
};
use crate::tester::triage::{Finding, describe};
use crate::text::printable;
use crate::watch;

/// A fuzzer takes an input that runs for long for a hang, so triage gets a share of this time.
const TRIAGE_TIME: Duration = Duration::from_secs(10);

/// Tests your library on the one case that a fuzzer's bytes choose.
///
/// The first `library` that a thread passes is kept, and later ones of its type are dropped. Before
/// the first input, each call and check is asked for one right answer.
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
        static TARGETS: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
    }
    TARGETS.with_borrow_mut(|targets| {
        if !targets.iter().any(|target| target.is::<Target<L>>()) {
            targets.push(Box::new(Target::new(Arc::new(library), quirks)));
        }
        let own = targets.iter_mut().filter_map(|target| target.downcast_mut::<Target<L>>());
        own.for_each(|target| target.run(bytes));
    });
}

/// How many requests have begun, and the one that is running.
type Running = Mutex<(u64, Option<Request>)>;

fn lock(running: &Running) -> MutexGuard<'_, (u64, Option<Request>)> {
    running.lock().unwrap_or_else(PoisonError::into_inner)
}

fn begin(running: &Running, request: Option<Request>) {
    let mut running = lock(running);
    *running = (running.0 + 1, request);
}

/// Inputs run on the fuzzer's own thread, for speed. Their outcomes are booked as in any run.
struct Target<L: Library> {
    /// `None` if files are replayed in place of the inputs.
    decoder: Option<Decoder>,
    routines: Routines<L>,
    run: Run,
    running: Arc<Running>,
    tally_file: TallyFile,
    is_traced: bool,
    /// Dropping it ends the watchdog.
    _alive: mpsc::Sender<()>,
}

fn listed(variable: &str) -> Vec<String> {
    let list = env::var(variable).unwrap_or_default();
    list.split(',').map(|item| item.trim().to_owned()).filter(|item| !item.is_empty()).collect()
}

fn plan_from_environment() -> Plan {
    let parse = |name: &String| {
        name.parse().unwrap_or_else(|cause| panic!("PELLCHECK_OPS: `{}`: {cause}", printable(name)))
    };
    let named: Vec<Operation> = listed("PELLCHECK_OPS").iter().map(parse).collect();
    let max_limbs = listed("PELLCHECK_MAX_LIMBS").first().map_or(LARGEST, |text| {
        let limbs = text.parse().ok().filter(|limbs| (1..=LARGEST).contains(limbs));
        limbs.unwrap_or_else(|| panic!("PELLCHECK_MAX_LIMBS must be from 1 to {LARGEST}"))
    });
    let mut plan =
        Plan { known: listed("PELLCHECK_KNOWN"), duration: None, max_limbs, ..Plan::default() };
    plan.findings = env::var_os("PELLCHECK_FINDINGS").map_or(plan.findings, Into::into);
    if named.is_empty() { plan } else { plan.operations(&named) }
}

impl<L: Library> Target<L> {
    fn new(library: Arc<L>, quirks: Quirks) -> Self {
        let plan = plan_from_environment();
        let runner = || Runner::new(Linked::new(library.clone(), quirks), plan.timeout);
        // It cannot simply exit, since libFuzzer takes any exit for a crash.
        let replayed = env::var_os("PELLCHECK_REPLAY").inspect(|path| {
            let text = replay_or_panic(runner(), path.as_ref(), &plan);
            eprintln!("{text}With PELLCHECK_REPLAY set, no input is tested.");
        });

        let notify = |event| {
            if let Event::Saved(Err(cause)) = event {
                eprintln!("pellcheck: {cause}");
            }
        };
        let outputs = Outputs::open(&plan, Box::new(notify));
        let run = Run::new(runner(), &plan, Some(outputs.expect("it has no file to open").into()));
        let profile = run.runner.profile.clone();
        let operations =
            Vec::from_iter(plan.operations.iter().copied().filter(|&o| profile.offers(o)));
        assert!(!operations.is_empty(), "nothing can be tested: no chosen operation has a call");
        let max_limbs = plan.max_limbs.min(quirks.slow_past_limbs.unwrap_or(LARGEST));
        let (running, (alive, ended)) = (Arc::<Running>::default(), mpsc::channel());
        let decoder = Decoder { operations, aim: profile.aim, max_limbs };
        let mut target = Target {
            decoder: replayed.is_none().then_some(decoder),
            routines: Routines::of(library),
            run,
            running: running.clone(),
            tally_file: TallyFile::open(&plan.known),
            is_traced: env::var_os("PELLCHECK_TRACE").is_some(),
            _alive: alive,
        };
        thread::spawn(move || watch(&profile, &plan, &running, &ended));
        if replayed.is_none() {
            target.run.runner.set_clock(Clock::start(Some(TRIAGE_TIME), true));
            roll_call(&mut target.run);
            target.publish(false);
            for call in target.run.tally.gaps().remove(&Gap::NeverRan).unwrap_or_default() {
                eprintln!("pellcheck: no right answer so far from {call}");
            }
        }
        target
    }

    fn run(&mut self, bytes: &[u8]) {
        let (Some(decoder), profile) = (&self.decoder, &self.run.runner.profile) else { return };
        let Some((case, first)) = decoder.decode(bytes) else { return };
        let case = Arc::new(decoder.varied(case, bytes, profile));
        if case.objection().is_some() || !profile.accepts(&case) {
            return;
        } else if self.is_traced {
            eprintln!("pellcheck: {}", case.request(None));
        }
        // The form that the bytes choose, or the next one that applies.
        let form = first % profile.forms(case.operation).len();
        let mut request = Request { or_next: true, ..Request::new(case.clone(), form) };
        let answer = |line: Request| {
            begin(&self.running, Some(line.clone()));
            self.routines.answer(&line, true)
        };
        let mut replies = Vec::from_iter(profile.lines(&request).map(answer));
        begin(&self.running, None);
        request.form = replies[case.earlier.len()].form;
        let outcome = profile.judge(&request, &mut replies);
        let is_first = self.run.tally.of(case.operation).calls[request.form].1.results == 0;
        let is_news = match outcome {
            Outcome::Declined => return,
            Outcome::Right(_) => is_first || self.tally_file.owes_a_case(),
            _ => {
                self.run.runner.set_clock(Clock::start(Some(TRIAGE_TIME), false));
                true
            }
        };
        self.run.book(vec![Trial::new(request, outcome)]);
        if is_news {
            self.publish(true);
        }
    }

    /// Panics on a new finding.
    fn publish(&mut self, has_case: bool) {
        self.tally_file.update(&self.run, has_case);
        let new =
            Vec::from_iter(self.run.ledger.findings().filter(|finding| finding.known.is_none()));
        new.iter().copied().for_each(print);
        assert!(new.is_empty(), "the library does not conform: {}", new[0].signature);
    }
}

fn print(finding: &Finding) {
    let (signature, text, test) = (&finding.signature, describe(finding), finding.test());
    eprintln!("FINDING {signature}\n{text}\nA test for a bug report:\n\n{test}");
}

/// The fuzzer's thread cannot go on after a hang, so even a known one ends the process.
fn watch(profile: &Profile, plan: &Plan, running: &Running, ended: &mpsc::Receiver<()>) {
    let calls = || {
        let (number, request) = lock(running).clone();
        // Instrumented code is many times slower.
        let limit = |request: Request| plan.timeout + 10 * request.case.slowest_time();
        Vec::from_iter(request.map(|request| (number, limit(request))))
    };
    let Err(stuck) = watch::wait(ended, calls) else { return };
    let Some(Request { case, form, .. }) = lock(running).1.clone() else { return };
    let failed = FailedCase::new(profile, (*case).clone(), form, Failure::hang(stuck.waited));
    let mut finding = Finding::new(profile, failed, TRIAGE_TIME);
    finding.save(&plan.findings).inspect_err(|cause| eprintln!("pellcheck: {cause}")).ok();
    print(&finding);
    process::abort();
}
