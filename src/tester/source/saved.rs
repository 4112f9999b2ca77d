//! Saved findings and saved cases, put to libraries again.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{BufRead, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::files::{Replayed, Sitting, Status};
use crate::files::read_past;
use crate::tester::operations::Case;
use crate::tester::run::{Forms, Gap, Run, on_each};
use crate::tester::targets::Request;
use crate::tester::triage::slowdown::{self, Unconfirmed};
use crate::tester::triage::{MAX_FINDING_BYTES, Saved, saved_cases};
use crate::text::TextError;

/// A file of cases may be far too long to hold in memory, so it is read in portions.
const PORTION_BYTES: usize = 1 << 18;

fn ask(run: &mut Run, cases: &[Arc<Case>]) -> Vec<Status> {
    let profile = &run.runner.profile;
    let is_sent = Vec::from_iter(cases.iter().map(|case| profile.can_afford(case)));
    let sent = cases.iter().zip(&is_sent).filter(|(_, is_sent)| **is_sent);
    let mut fates =
        run.ask(&Vec::from_iter(sent.map(|(case, _)| case.clone())), Forms::Every).into_iter();
    let status = |is_sent: bool| {
        is_sent.then(|| fates.next()).flatten().map_or(Status::TooLong, |fate| Status::of(&fate))
    };
    is_sent.into_iter().map(status).collect()
}

/// `named` says which libraries the user asked for. What was run before a bad line still counts.
pub(crate) fn replay_cases(
    runs: &mut [Run],
    named: &[bool],
    mut source: impl BufRead,
) -> (Replayed, Option<TextError>) {
    let (mut sitting, mut portion, mut bytes) = (Sitting::new(runs, named.into()), Vec::new(), 0);
    for number in 1.. {
        let mut line = Vec::new();
        let read = source.by_ref().take(MAX_FINDING_BYTES as u64).read_until(b'\n', &mut line);
        let text = String::from_utf8_lossy(&line);
        let error = match read {
            Err(error) => Some(TextError::at(number, 1, error.to_string())),
            Ok(_) if text.trim().is_empty() => None,
            Ok(_) => saved_cases::read_line(&text, number)
                .map(|case| portion.push((number, Arc::new(case))))
                .err(),
        };
        let is_over = line.is_empty() || error.is_some();
        bytes += line.len();
        if is_over || bytes > PORTION_BYTES {
            let (lines, cases): (Vec<_>, Vec<_>) = portion.drain(..).unzip();
            let statuses = on_each(sitting.runs, |run| ask(run, &cases));
            for (i, line) in lines.iter().enumerate() {
                sitting.add(|| format!("line {line}"), statuses.iter().map(|statuses| statuses[i]));
            }
            bytes = 0;
        }
        if is_over {
            return (sitting.conclude(), error);
        }
    }
    unreachable!("every source ends")
}

/// Whether this is the library that a finding came from. A program may bear the name of a built-in
/// library, and be another release of it.
pub(crate) fn is_own(run: &Run, saved: &Saved) -> bool {
    let profile = &run.runner.profile;
    // Some files have a part of the version in the name.
    let is_same = |name: &String| {
        let mut pairs = name.split(' ').zip(profile.identity.name.split(' '));
        pairs.all(|(a, b)| a.eq_ignore_ascii_case(b))
    };
    saved.library.as_ref().is_some_and(is_same)
        && (profile.is_program() || saved.is_program != Some(true))
}

/// A finding's own library has to be judged; failing that, each one that the user named.
pub(crate) fn replay_finding(runs: &mut [Run], named: &[bool], saved: &Saved) -> Replayed {
    let own = Vec::from_iter(runs.iter().map(|run| is_own(run, saved)));
    let owes = if own.contains(&true) { own } else { named.into() };
    let is_orphan = saved.library.is_some() && !owes.contains(&true);
    let mut sitting = Sitting::new(runs, owes);
    let statuses = on_each(sitting.runs, |run| replay_on(run, saved));
    sitting.add(|| saved.case.to_string(), statuses.into_iter());
    if let Some(library) = saved.library.as_ref().filter(|_| is_orphan) {
        let option = match saved.is_program {
            Some(true) => "--external CMD",
            _ => "--backends NAME` or `--external CMD",
        };
        let what = format!("it was found on {library}, which is not being run; add `{option}`");
        sitting.miss(Gap::NotRun, &what);
    }
    sitting.conclude()
}

fn replay_on(run: &mut Run, saved: &Saved) -> Status {
    let (case, operation) = (Arc::new(saved.case.clone()), saved.case.operation);
    run.ledger.saved_as = saved.signature.clone();
    let status = ask(run, std::slice::from_ref(&case))[0];
    let (profile, calls) = (&run.runner.profile, &run.tally.of(operation).calls);
    let mut forms =
        Vec::from_iter((0..calls.len()).filter(|&form| calls[form].1.counts.judged() > 0));
    // Other forms that pass say nothing about the one that failed.
    let names_form = saved.form.is_some() || saved.is_program == Some(true);
    if names_form && profile.is_program() && (saved.library.is_none() || is_own(run, saved)) {
        forms.retain(|&form| calls[form].0.name.as_deref() == saved.form.as_deref());
    }
    if forms.is_empty() && status != Status::Failed {
        return status.min(Status::Unsupported);
    }
    // That the answer is right says nothing about its time.
    for form in forms.into_iter().filter(|_| saved.is_slowdown && status == Status::Passed) {
        let most = run.plan.max_slowdown.ok_or(Unconfirmed::Untimed);
        let request = Request::new(case.clone(), form);
        match most.and_then(|most| slowdown::confirm(&mut run.runner, &request, most)) {
            Err(Unconfirmed::FastEnough) => continue,
            Err(Unconfirmed::Untimed) => {
                let needs = "a slowdown needs `--baseline` and `--max-slowdown`, and both builds must answer";
                run.tally.miss(Gap::Untimed, needs.into());
            }
            Ok(failed) => run.ledger.add_settled(&mut run.runner, failed),
        }
        break;
    }
    status
}

/// Whether it is a regular file of saved cases in UTF-8, which can be read as it is needed.
pub(crate) fn holds_cases(path: &Path) -> bool {
    let start = || File::open(path).and_then(|file| read_past(file, 200)).unwrap_or_default();
    path.is_file() && saved_cases::are_in(&String::from_utf8_lossy(&start()))
}

/// The `.json` and `.jsonl` files in a folder and below it. Anything else stands for itself, and
/// reading it says what is wrong.
pub(crate) fn files_in(path: &Path) -> Vec<PathBuf> {
    let (mut files, mut folders, mut seen) = (Vec::new(), vec![path.to_owned()], BTreeSet::new());
    while let Some(folder) = folders.pop() {
        // A link may lead back to a folder above.
        if !seen.insert(folder.canonicalize().unwrap_or(folder.clone())) {
            continue;
        }
        let entries =
            fs::read_dir(&folder).and_then(|entries| entries.collect::<Result<Vec<_>, _>>());
        let Ok(entries) = entries else {
            files.push(folder);
            continue;
        };
        for path in entries.iter().map(|entry| entry.path()) {
            let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
            if path.is_dir() {
                folders.push(path);
            } else if extension == "json" || extension == "jsonl" {
                files.push(path);
            }
        }
    }
    files.sort();
    if files.is_empty() { vec![path.into()] } else { files }
}
