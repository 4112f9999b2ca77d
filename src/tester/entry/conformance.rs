//! The stress test as one call from another crate's tests.

use std::io::{self, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use crate::files::{cannot_write, check_writable, write_atomically};
use crate::tester::library::Library;
use crate::tester::report::Report;
use crate::tester::run::{Event, Outputs, Plan, Run, Verdict};
use crate::tester::source::schedule::stress;
use crate::text::grouped;

/// A run says how far it is every so many seconds.
const PROGRESS_SECONDS: u64 = 10;

const ADVICE: &str = "If this is slow, give your library and pellcheck an `opt-level` under \
                      [profile.dev.package] in Cargo.toml, or run `cargo test --release`.";

/// `cargo test` hides what `eprintln!` says in a test that passes, and not this.
fn say(text: &str) {
    writeln!(io::stderr(), "pellcheck: {}", text.trim_end()).ok();
}

/// Runs the stress test on your library, and returns the summary of what was covered.
///
/// Progress, and what it could not test, go to standard error even in a test that passes.
///
/// # Panics
///
/// On a new finding, with each one shrunk, saved and written as a test; if a call never gave a right
/// answer; if a file cannot be written; and if a [strict](Plan::strict) plan was not fulfilled.
/// [`Library`] has an example.
#[track_caller]
pub fn conformance(library: impl Library, plan: &Plan) -> String {
    let (began, sent, reports) = (Instant::now(), AtomicU64::new(0), AtomicU64::new(0));
    let all = plan.cases;
    let notify = move |event| match event {
        Event::Progress(cases) => {
            let (sent, seconds) = (sent.fetch_add(cases, Relaxed), began.elapsed().as_secs());
            let earlier = reports.swap(seconds / PROGRESS_SECONDS, Relaxed);
            if earlier < seconds / PROGRESS_SECONDS {
                let of = all.map(|all| format!(" of {}", grouped(all))).unwrap_or_default();
                let advice = if earlier == 0 && all.is_some() { ADVICE } else { "" };
                say(&format!("{}{of} cases in {seconds} s. {advice}", grouped(sent)));
            }
        }
        Event::Saved(Ok(_)) => {}
        Event::Saved(Err(message)) => say(&message),
    };
    let or_panic = |written: Result<(), String>| written.unwrap_or_else(|cause| panic!("{cause}"));
    let junit = plan.junit.as_deref();
    junit.inspect(|path| or_panic(check_writable(path).map_err(|e| cannot_write(path, &e))));
    let outputs =
        Arc::new(Outputs::open(plan, Box::new(notify)).unwrap_or_else(|cause| panic!("{cause}")));
    let mut run = Run::new(plan.runner(library), plan, Some(outputs.clone()));
    stress(&mut run);
    let (summaries, saved) = ([run.conclude()], outputs.close());
    let report = Report { plan, summaries: &summaries, named: &[true] };
    let write = |path| {
        write_atomically(path, report.junit().as_bytes()).map_err(|e| cannot_write(path, &e))
    };
    let written = junit.map_or(Ok(()), write);
    assert!(report.verdict() == Verdict::Passed, "the library does not conform\n\n{report}");
    or_panic(saved.and(written));
    report.shortfalls().iter().for_each(|line| say(line));
    report.to_string()
}
