//! The choice of backends, and running a computation on them.

use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use super::activity::Activity;
use super::lane::{BackendLane, Lane};
use super::{Fault, Lockstep, Observer};
use crate::backend::{Backend, Identity};
use crate::backends::{BuiltIn, with_backend};

/// How long one operation on short numbers may take.
pub(crate) const PATIENCE: Duration = Duration::from_secs(20);

/// A lane is built on the thread that uses it, so a backend's integers need not be `Send`.
type LaneBuilder = Box<dyn FnOnce() -> Box<dyn Lane> + Send>;

/// The backends for one computation. At least one must be added before it runs.
pub(crate) struct Panel {
    identities: Vec<Identity>,
    builders: Vec<LaneBuilder>,
    patience: Vec<Duration>,
}

pub(crate) struct Run<T, O> {
    pub result: Result<T, Fault>,
    pub backends: Vec<Identity>,
    pub values_compared: u64,
    /// `None` after a hang, when the stuck thread still has it.
    pub observer: Option<O>,
}

impl Panel {
    pub fn of(built_ins: &[BuiltIn]) -> Panel {
        let empty = Panel { identities: Vec::new(), builders: Vec::new(), patience: Vec::new() };
        built_ins
            .iter()
            .fold(empty, |panel, built_in| with_backend!(built_in, |backend| panel.with(backend)))
    }

    pub fn with(mut self, backend: impl Backend + Send + 'static) -> Panel {
        self.identities.push(Identity::of(&backend));
        self.patience.push(PATIENCE);
        self.builders.push(Box::new(|| Box::new(BackendLane::new(backend))));
        self
    }

    /// For a backend that has time limits of its own, and may build one operation from thousands.
    pub fn with_unwatched(self, backend: impl Backend + Send + 'static) -> Panel {
        let mut panel = self.with(backend);
        panel.patience.pop();
        panel.patience.push(Duration::MAX);
        panel
    }

    /// Sets the time limit of the backends added so far.
    pub fn with_patience(self, patience: Duration) -> Panel {
        Panel { patience: vec![patience; self.patience.len()], ..self }
    }

    /// Runs `computation` on a thread of its own, which is abandoned if a backend hangs.
    pub fn run<T: Send + 'static, O: Observer>(
        self,
        observer: O,
        computation: impl FnOnce(&Lockstep) -> T + Send + 'static,
    ) -> Run<T, O> {
        let (backends, names, patience) =
            (self.identities.clone(), self.names(), self.patience.clone());
        let activity = Arc::new(Activity::new());
        let reported = Arc::clone(&activity);
        let job = move || self.drive(reported, observer, computation);
        let hung = |hang| Run { result: Err(hang), backends, values_compared: 0, observer: None };
        activity.watch(job, &names, &patience).unwrap_or_else(hung)
    }

    /// Runs `computation` on this thread, for callers that have their own guard against hangs.
    #[cfg(any(test, fuzzing))]
    pub fn run_here<T, O: Observer>(
        self,
        observer: O,
        computation: impl FnOnce(&Lockstep) -> T,
    ) -> Run<T, O> {
        self.drive(Arc::new(Activity::new()), observer, computation)
    }

    fn names(&self) -> Vec<String> {
        self.identities.iter().map(|backend| backend.name.clone()).collect()
    }

    fn drive<T, O: Observer>(
        self,
        activity: Arc<Activity>,
        observer: O,
        computation: impl FnOnce(&Lockstep) -> T,
    ) -> Run<T, O> {
        let (names, observer) = (self.names(), Rc::new(RefCell::new(observer)));
        let lanes = self.builders.into_iter().map(|build| build()).collect();
        let lockstep = Lockstep::new(names, lanes, observer.clone(), activity);
        let result = panic::catch_unwind(AssertUnwindSafe(|| computation(&lockstep)));
        let result = result.map_err(|payload| match payload.downcast::<Fault>() {
            Ok(fault) => *fault,
            Err(own_bug) => panic::resume_unwind(own_bug),
        });
        let values_compared = lockstep.values_compared();
        drop(lockstep);
        let observer = Rc::into_inner(observer).map(RefCell::into_inner);
        Run { result, backends: self.identities, values_compared, observer }
    }
}
