//! Runs saved findings and saved cases again.

mod cases;
mod finding;

use std::fs::{self, File};
use std::io::BufReader;
use std::path::{Path, PathBuf};

use super::findings::{MAX_FINDING_BYTES, read_finding};
use super::library::Library;
use super::runner::Examiner;
use super::saved_cases;
use super::stress::Plan;
use super::verdict::{Evidence, Verdict};
use crate::files::{read_limited, read_past};
use crate::text::printable;
pub(crate) use cases::{CaseTally, cases_text, read_cases};
pub(crate) use finding::{Replayed, Status, finding_text, origin_note, replay_finding};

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
    let (verdict, text) = replay_path(&mut plan.examiner(library), path.as_ref(), plan);
    assert!(verdict == Verdict::Passed, "the replay ended as {}\n\n{text}", verdict.name());
    text
}

/// The gravest verdict of the files, and the text for all.
pub(crate) fn replay_path(examiner: &mut Examiner, path: &Path, plan: &Plan) -> (Verdict, String) {
    let (mut verdict, mut text) = (Verdict::Passed, String::new());
    for file in files_in(path) {
        let name = printable(&file.to_string_lossy());
        let (evidence, more) = replay_file(examiner, &file, &name, plan)
            .unwrap_or_else(|cause| (Evidence::default(), format!("{name}: {cause}\n")));
        verdict = verdict.max(evidence.verdict());
        text += &more;
    }
    (verdict, text)
}

fn replay_file(
    examiner: &mut Examiner,
    path: &Path,
    name: &str,
    plan: &Plan,
) -> Result<(Evidence, String), Box<dyn std::error::Error>> {
    if holds_cases(path) {
        let mut tally = CaseTally::new(examiner);
        read_cases(BufReader::new(File::open(path)?), |cases| {
            tally.run(examiner, cases, &plan.known)
        })?;
        return Ok((tally.evidence(), cases_text(name, &[tally])));
    }
    let bytes = read_limited(File::open(path)?, MAX_FINDING_BYTES)?;
    let saved = read_finding(String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}'))?;
    let replayed = replay_finding(examiner, &saved, plan);
    Ok((replayed.status.evidence(), finding_text(name, &saved, &[replayed])))
}

/// Whether it is a regular file of saved cases in UTF-8, which can be read as it is needed.
pub(crate) fn holds_cases(path: &Path) -> bool {
    let start = || File::open(path).and_then(|file| read_past(file, 200)).unwrap_or_default();
    path.is_file() && saved_cases::are_in(&String::from_utf8_lossy(&start()))
}

/// The `.json` and `.jsonl` files of a folder. Anything else stands for itself, and reading it
/// says what is wrong.
pub(crate) fn files_in(path: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(path).into_iter().flatten().flatten().map(|entry| entry.path());
    let mut files = Vec::from_iter(
        entries.filter(|file| file.extension().is_some_and(|end| end == "json" || end == "jsonl")),
    );
    files.sort();
    if files.is_empty() { vec![path.into()] } else { files }
}
