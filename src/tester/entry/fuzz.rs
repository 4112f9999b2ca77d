//! The tester as a fuzz target: the fuzzer's bytes choose a case, which is judged as in a run.

use std::any::Any;
use std::cell::RefCell;
use std::sync::{Arc, Mutex, mpsc};
use std::time::Duration;
use std::{env, process, slice, thread};

use super::replay::replay_on;
use super::tally_file::TallyFile;
use crate::panics::lock;
use crate::tester::library::Library;
use crate::tester::operations::{Case, Operation};
use crate::tester::patterns::LARGEST;
use crate::tester::run::{Event, Fate, Forms, Gap, Outputs, Plan, Run, Verdict};
use crate::tester::source::decode::Decoder;
use crate::tester::source::schedule::roll_call;
use crate::tester::targets::{
    Clock, FailedCase, Failure, Linked, Outcome, Profile, Quirks, Reply, Request, Routines, Runner,
    Trial,
};
use crate::tester::triage::{Finding, describe};
use crate::text::printable;
use crate::watch;

/// A fuzzer takes an input that runs for long for a hang, so triage gets a share of this time.
const TRIAGE_TIME: Duration = Duration::from_secs(10);

/// Instrumented code may take seconds just to read a longer operand.
const ROLL_CALL_LIMBS: usize = 64;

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
    type Own<L> = (Judge, Routines<L>);
    thread_local! {
        // Listing a library's calls takes far longer than a case does.
        static TARGETS: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
    }
    // It cannot simply exit, since libFuzzer takes any exit for a crash.
    fn or_panic<T>(result: Result<T, Stop>) -> T {
        result.unwrap_or_else(|Stop(_, message)| panic!("{message}"))
    }
    TARGETS.with_borrow_mut(|targets| {
        if !targets.iter().any(|target| target.is::<Own<L>>()) {
            let library = Arc::new(library);
            let runner = |timeout| Ok(Runner::new(Linked::new(library.clone(), quirks), timeout));
            targets.push(Box::new((or_panic(Judge::new(runner)), Routines::of(library))));
        }
        // Inputs run on the fuzzer's own thread, for speed.
        for (judge, routines) in targets.iter_mut().filter_map(|any| any.downcast_mut::<Own<L>>()) {
            or_panic(judge.run(bytes, |_| true, |_, line| Some(routines.answer(line, true))));
        }
    });
}

/// How many requests have begun, and the one that is running.
type Running = Mutex<(u64, Option<Request>)>;

fn begin(running: &Running, request: Option<Request>) {
    let mut running = lock(running);
    *running = (running.0 + 1, request);
}

/// Why fuzzing cannot go on, with the whole message.
pub(crate) struct Stop(#[cfg_attr(not(programs), expect(dead_code))] pub Verdict, pub String);

impl From<String> for Stop {
    fn from(message: String) -> Stop {
        Stop(Verdict::Incomplete, message)
    }
}

/// Makes a case of each input, and books its outcome as in any run. The fuzzer's side makes the
/// calls. All else, such as shrinking, goes to a runner.
pub(crate) struct Judge {
    /// `None` if files are replayed in place of the inputs.
    decoder: Option<Decoder>,
    run: Run,
    running: Arc<Running>,
    tally_file: TallyFile,
    is_traced: bool,
    /// The operations with a known crash or hang, which would end the fuzzer. A program is given
    /// their cases first.
    risky: Vec<Operation>,
    /// The case of the last input that had one.
    last: Option<Arc<Case>>,
    /// Dropping it ends the watchdog.
    _alive: mpsc::Sender<()>,
}

fn listed(variable: &str) -> Vec<String> {
    let list = env::var(variable).unwrap_or_default();
    list.split(',').map(|item| item.trim().to_owned()).filter(|item| !item.is_empty()).collect()
}

fn plan_from_environment() -> Result<Plan, String> {
    let parse = |name: &String| {
        name.parse().map_err(|cause| format!("PELLCHECK_OPS: `{}`: {cause}", printable(name)))
    };
    let named: Vec<Operation> =
        listed("PELLCHECK_OPS").iter().map(parse).collect::<Result<_, _>>()?;
    let max_limbs = listed("PELLCHECK_MAX_LIMBS").first().map_or(Ok(LARGEST), |text| {
        let limbs = text.parse().ok().filter(|limbs| (1..=LARGEST).contains(limbs));
        limbs.ok_or(format!("PELLCHECK_MAX_LIMBS must be from 1 to {LARGEST}"))
    })?;
    let mut plan =
        Plan { known: listed("PELLCHECK_KNOWN"), duration: None, max_limbs, ..Plan::default() };
    plan.findings = env::var_os("PELLCHECK_FINDINGS").map_or(plan.findings, Into::into);
    Ok(if named.is_empty() { plan } else { plan.operations(&named) })
}

impl Judge {
    /// `runner` is given the time-out.
    pub fn new(runner: impl Fn(Duration) -> Result<Runner, String>) -> Result<Judge, Stop> {
        let plan = plan_from_environment()?;
        let replayed = env::var_os("PELLCHECK_REPLAY");
        if let Some(path) = &replayed {
            let text = replay_on(runner(plan.timeout)?, path.as_ref(), &plan)?;
            eprintln!("{text}With PELLCHECK_REPLAY set, no input is tested.");
        }

        let notify = |event| {
            if let Event::Saved(Err(cause)) = event {
                eprintln!("pellcheck: {cause}");
            }
        };
        let outputs = Outputs::open(&plan, Box::new(notify)).expect("it has no file to open");
        let run = Run::new(runner(plan.timeout)?, &plan, Some(outputs.into()));
        let profile = run.runner.profile.clone();
        let operations =
            Vec::from_iter(plan.operations.iter().copied().filter(|&o| profile.offers(o)));
        if operations.is_empty() {
            return Err(
                String::from("nothing can be tested: no chosen operation has a call").into()
            );
        }
        let max_limbs = plan.max_limbs.min(profile.quirks.slow_past_limbs.unwrap_or(LARGEST));
        let (running, (alive, ended)) = (Arc::<Running>::default(), mpsc::channel());
        let is_risky = |operation: &Operation| {
            let marks = ["crash", "hang"].map(|symptom| format!("-{operation}-{symptom}-"));
            profile.is_program()
                && plan.known.iter().any(|given| marks.iter().any(|mark| given.contains(mark)))
        };
        let risky = operations.iter().copied().filter(is_risky).collect();
        let overhead = if profile.is_program() { 64 } else { 1 };
        let decoder = Decoder { operations, aim: profile.aim, max_limbs, overhead };
        let mut judge = Judge {
            decoder: replayed.is_none().then_some(decoder),
            run,
            running: running.clone(),
            tally_file: TallyFile::open(&plan.known),
            is_traced: env::var_os("PELLCHECK_TRACE").is_some(),
            risky,
            last: None,
            _alive: alive,
        };
        thread::spawn(move || watch(&profile, &plan, &running, &ended));
        if replayed.is_none() {
            judge.run.runner.set_clock(Clock::start(Some(TRIAGE_TIME), true));
            judge.run.plan.max_limbs = max_limbs.min(ROLL_CALL_LIMBS);
            roll_call(&mut judge.run);
            judge.publish(false)?;
            for call in judge.run.tally.gaps().remove(&Gap::NeverRan).unwrap_or_default() {
                eprintln!("pellcheck: no right answer so far from {call}");
            }
        }
        Ok(judge)
    }

    /// `answer` makes one call, and gives `None` if the fuzzer has gone.
    pub fn run(
        &mut self,
        bytes: &[u8],
        is_wanted: impl FnOnce(&Case) -> bool,
        mut answer: impl FnMut(&Profile, &Request) -> Option<Reply>,
    ) -> Result<(), Stop> {
        let profile = &self.run.runner.profile;
        let Some(decoder) = &self.decoder else { return Ok(()) };
        let Some((case, first)) = decoder.decode(bytes) else { return Ok(()) };
        let case = Arc::new(decoder.varied(case, bytes, profile));
        if case.objection().is_some() || !profile.accepts(&case) || !is_wanted(&case) {
            return Ok(());
        } else if self.is_traced {
            eprintln!("pellcheck: {}", case.request(None));
        }
        // The form that the bytes choose, or the next one that applies.
        let form = first % profile.forms(case.operation).len();
        let mut request = Request { or_next: true, ..Request::new(case.clone(), form) };
        if profile.lines(&request).any(|line| self.risky.contains(&line.case.operation)) {
            let is_right = matches!(self.try_apart(slice::from_ref(&case))?[0], Fate::Right(_));
            if !is_right || self.run.runner.backoff.holds_back(&request) {
                return Ok(());
            }
        }
        self.last = Some(case.clone());
        let profile = &self.run.runner.profile;
        let answer = |line: Request| {
            begin(&self.running, Some(line.clone()));
            answer(profile, &line)
        };
        let replies: Option<Vec<_>> = profile.lines(&request).map(answer).collect();
        begin(&self.running, None);
        let Some(mut replies) = replies else { return Ok(()) };
        request.form = replies[case.earlier.len()].form;
        let outcome = profile.judge(&request, &mut replies);
        let is_first = self.run.tally.of(case.operation).calls[request.form].1.results == 0;
        let is_news = match outcome {
            Outcome::Declined => return Ok(()),
            Outcome::Right(_) => is_first || self.tally_file.owes_a_case(),
            _ => {
                self.run.runner.set_clock(Clock::start(Some(TRIAGE_TIME), false));
                true
            }
        };
        self.run.book(&mut vec![Trial::new(request, outcome)]);
        if is_news { self.publish(true) } else { Ok(()) }
    }

    fn try_apart(&mut self, cases: &[Arc<Case>]) -> Result<Vec<Fate>, Stop> {
        self.run.runner.set_clock(Clock::start(Some(TRIAGE_TIME), true));
        let fates = self.run.ask(cases, Forms::Every);
        self.publish(!self.tally_file.owes_a_case()).map(|()| fates)
    }

    fn publish(&mut self, has_case: bool) -> Result<(), Stop> {
        self.tally_file.update(&self.run, has_case);
        let error = self.run.runner.error().map(String::from);
        error.map_or_else(|| announce(self.run.ledger.findings()), |message| Err(message.into()))
    }

    /// For a fuzzer in another process, once that has ended. It may have died of the last case, or
    /// of a leak there, so the runner is given that case and then ended too.
    #[cfg(programs)]
    pub fn conclude(mut self, has_had_inputs: bool) -> Result<(), Stop> {
        if self.decoder.is_none() {
            return Ok(());
        }
        let last = self.last.take();
        self.try_apart(last.as_slice())?;
        announce(self.run.conclude().findings.iter())?;
        let owed = self.tally_file.untold(has_had_inputs);
        owed.map_or(Ok(()), |owed| Err(format!("incomplete: no right answer to {owed}").into()))
    }
}

/// Prints the findings that are new, which end the fuzzing.
fn announce<'a>(findings: impl Iterator<Item = &'a Finding>) -> Result<(), Stop> {
    let new = Vec::from_iter(findings.filter(|finding| finding.known.is_none()));
    new.iter().copied().for_each(print);
    let Some(Finding { signature, .. }) = new.first() else { return Ok(()) };
    Err(Stop(Verdict::Failed, format!("the library does not conform: {signature}")))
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
    // Nothing can show now whether earlier requests had a part. The fuzzer keeps the whole input.
    let failed = FailedCase::new(profile, case.alone(), form, Failure::hang(stuck.waited));
    let mut finding = Finding::new(profile, failed, TRIAGE_TIME);
    finding.save(&plan.findings).inspect_err(|cause| eprintln!("pellcheck: {cause}")).ok();
    print(&finding);
    process::abort();
}
