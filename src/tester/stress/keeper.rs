//! What the runs on all libraries share: the files that they leave, and whom they tell.

use std::collections::HashSet;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::plan::Plan;
use super::run::Outcome;
use crate::files::{NewFile, cannot_write, check_folder_writable};
use crate::tester::findings::{DEFAULT_FOLDER, Finding};
use crate::tester::operations::{Answer, Case};
use crate::tester::saved_cases;

/// News from a run in progress.
pub(crate) enum Event<'a> {
    /// So many more cases have been sent.
    Progress(u64),
    Saved(&'a Path),
    /// The report still has the finding.
    NotSaved(String),
}

struct CaseFile {
    /// Or why it could not be written.
    file: io::Result<NewFile>,
    /// Libraries get many of the same cases.
    fingerprints: HashSet<u64>,
}

pub(crate) struct Keeper<'a> {
    plan: &'a Plan,
    pub(super) notify: &'a (dyn Fn(Event<'_>) + Sync),
    /// Set when one library's run makes the others pointless.
    pub(super) is_called_off: AtomicBool,
    /// The signatures of the findings that were saved, and their files.
    files: Mutex<Vec<(String, PathBuf)>>,
    cases: Option<Mutex<CaseFile>>,
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'a> Keeper<'a> {
    /// A path that cannot be written shows now, not after an hour's run.
    pub fn open(plan: &'a Plan, notify: &'a (dyn Fn(Event<'_>) + Sync)) -> Result<Self, String> {
        if let Some(folder) = &plan.findings {
            check_folder_writable(folder).map_err(|error| cannot_write(folder, &error))?;
        }
        let create = |path: &Path| {
            let file = NewFile::create(path).map_err(|error| cannot_write(path, &error))?;
            Ok::<_, String>(Mutex::new(CaseFile { file: Ok(file), fingerprints: HashSet::new() }))
        };
        let cases = plan.saved_cases.as_deref().map(create).transpose()?;
        Ok(Keeper { plan, notify, is_called_off: false.into(), files: Mutex::default(), cases })
    }

    /// Saves a finding at once, so that an interrupted run loses nothing.
    pub(super) fn found(&self, finding: &Finding) {
        let default = finding.known.is_none().then_some(Path::new(DEFAULT_FOLDER));
        match self.plan.findings.as_deref().or(default).map(|folder| finding.save(folder)) {
            None => {}
            Some(Ok(path)) => {
                (self.notify)(Event::Saved(&path));
                lock(&self.files).push((finding.signature.clone(), path));
            }
            Some(Err(message)) => (self.notify)(Event::NotSaved(message)),
        }
    }

    /// With the library's answer, if that was right.
    pub(super) fn judged(&self, case: &Case, answer: Option<&Answer>) {
        let Some(mut cases) = self.cases.as_ref().map(lock) else { return };
        if cases.fingerprints.insert(case.fingerprint())
            && let Ok(file) = &mut cases.file
            && let line = saved_cases::line(case, answer.unwrap_or_else(|| case.expected()))
            && let Err(error) = file.write_all(line.as_bytes())
        {
            cases.file = Err(error);
        }
    }

    /// The findings' files, and whether the cases were saved.
    pub fn close(self, outcomes: &[Outcome]) -> (Vec<(String, PathBuf)>, Result<(), String>) {
        let files = self.files.into_inner().unwrap_or_else(PoisonError::into_inner);
        // A finding may since have joined another or been renamed, and is then in that one's file.
        let findings = || outcomes.iter().flat_map(|outcome| &outcome.findings);
        for (signature, path) in &files {
            if findings().all(|finding| finding.signature != *signature) {
                fs::remove_file(path).ok();
            }
        }
        let cases =
            self.cases.map(|cases| cases.into_inner().unwrap_or_else(PoisonError::into_inner));
        // A run that judged nothing must not replace an earlier file with an empty one.
        let cases = cases.filter(|cases| !cases.fingerprints.is_empty());
        let saved = cases.zip(self.plan.saved_cases.as_ref()).map_or(Ok(()), |(cases, path)| {
            cases.file.and_then(NewFile::commit).map_err(|error| cannot_write(path, &error))
        });
        (files, saved)
    }
}
