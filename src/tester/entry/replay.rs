//! Saved findings and cases as a test of another crate.

use std::error::Error;
use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use super::fuzz::Stop;
use crate::files::read_limited;
use crate::tester::library::Library;
use crate::tester::run::{Plan, Run, Verdict};
use crate::tester::source::saved::{files_in, holds_cases, replay_cases, replay_finding};
use crate::tester::targets::Runner;
use crate::tester::triage::{MAX_FINDING_BYTES, read_finding};
use crate::text::printable;

/// Runs a saved finding, a folder of them or a file of saved cases on your library, and returns
/// the summary. Of the plan, only the known signatures, the time-out and the baseline count.
///
/// # Panics
///
/// If a case fails, or if a file cannot be read or put to the library.
///
/// ```no_run
/// fn stays_fixed(library: impl pellcheck::Library) {
///     pellcheck::replay(library, "tests/findings", &pellcheck::Plan::default());
/// }
/// ```
#[track_caller]
pub fn replay(library: impl Library, path: impl AsRef<Path>, plan: &Plan) -> String {
    match replay_on(plan.runner(library), path.as_ref(), plan) {
        Ok(summary) => summary,
        Err(Stop(_, message)) => panic!("{message}"),
    }
}

pub(super) fn replay_on(runner: Runner, path: &Path, plan: &Plan) -> Result<String, Stop> {
    let (mut runs, mut verdict, mut text) =
        ([Run::new(runner, plan, None)], Verdict::Passed, String::new());
    for file in files_in(path) {
        let (own, lines) = replay_file(&mut runs, &file)
            .unwrap_or_else(|cause| (Verdict::Incomplete, format!("{cause}\n")));
        verdict = verdict.max(own);
        text += &format!("{}: {lines}", printable(&file.to_string_lossy()));
    }
    match verdict {
        Verdict::Passed => Ok(text),
        _ => Err(Stop(verdict, format!("the replay ended as {}\n\n{text}", verdict.name()))),
    }
}

fn replay_file(runs: &mut [Run], path: &Path) -> Result<(Verdict, String), Box<dyn Error>> {
    if holds_cases(path) {
        let (replayed, error) = replay_cases(runs, &[true], BufReader::new(File::open(path)?));
        let text = format!("saved cases\n{}", replayed.text(None));
        return error.map_or(Ok((replayed.verdict, text)), |error| Err(error.into()));
    }
    let bytes = read_limited(File::open(path)?, MAX_FINDING_BYTES)?;
    let saved = read_finding(String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}'))?;
    let replayed = replay_finding(runs, &[true], &saved);
    Ok((replayed.verdict, format!("{}\n{}", saved.case, replayed.text(Some(&saved)))))
}
