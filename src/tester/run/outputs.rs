//! What the runs on all libraries share: whom they tell of their progress, and the file of cases.

use std::collections::HashSet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;
use std::sync::{Mutex, PoisonError};

use super::Plan;
use crate::files::{NewFile, cannot_write, check_folder_writable};
use crate::tester::operations::{Answer, Case};
use crate::tester::triage::saved_cases;

/// News from a run in progress.
pub(crate) enum Event {
    /// So many more cases have been sent.
    Progress(u64),
    /// A finding's file, or why it could not be written. The report has the finding either way.
    Saved(Result<PathBuf, String>),
}

type Notify = Box<dyn Fn(Event) + Send + Sync>;

struct CaseFile {
    path: PathBuf,
    /// Or why it could not be written.
    file: io::Result<NewFile>,
    /// Libraries get many of the same cases.
    fingerprints: HashSet<u64>,
}

pub(crate) struct Outputs {
    pub(super) notify: Notify,
    /// Set when one library's run makes the others pointless.
    pub(super) is_called_off: AtomicBool,
    cases: Mutex<Option<CaseFile>>,
}

impl Outputs {
    /// A path that cannot be written shows now, not after an hour's run.
    pub fn open(plan: &Plan, notify: Notify) -> Result<Self, String> {
        if let Some(folder) = plan.saves_known.then_some(&plan.findings) {
            check_folder_writable(folder).map_err(|error| cannot_write(folder, &error))?;
        }
        let create = |path: &Path| {
            let file = Ok(NewFile::create(path).map_err(|error| cannot_write(path, &error))?);
            Ok::<_, String>(CaseFile { path: path.into(), file, fingerprints: HashSet::new() })
        };
        let cases = plan.saved_cases.as_deref().map(create).transpose()?.into();
        Ok(Outputs { notify, is_called_off: false.into(), cases })
    }

    /// With the library's answer, if that was right.
    pub(super) fn save_case(&self, case: &Case, answer: Option<&Answer>) {
        if let Some(cases) = &mut *self.cases.lock().unwrap_or_else(PoisonError::into_inner)
            && cases.fingerprints.insert(case.fingerprint())
            && let Ok(file) = &mut cases.file
            && let line = saved_cases::line(case, answer.unwrap_or_else(|| case.expected()))
            && let Err(error) = file.write_all(line.as_bytes())
        {
            cases.file = Err(error);
        }
    }

    pub fn close(&self) -> Result<(), String> {
        let cases = self.cases.lock().unwrap_or_else(PoisonError::into_inner).take();
        // A run that judged nothing must not replace an earlier file with an empty one.
        cases.filter(|cases| !cases.fingerprints.is_empty()).map_or(Ok(()), |cases| {
            cases.file.and_then(NewFile::commit).map_err(|error| cannot_write(&cases.path, &error))
        })
    }
}
