//! What a stress run is to do.

use std::fmt;
use std::panic::{AssertUnwindSafe, RefUnwindSafe};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use crate::shard::Shard;
use crate::tester::library::Library;
use crate::tester::operations::Operation;
use crate::tester::patterns::LARGEST;
use crate::tester::targets::{DEFAULT_TIMEOUT, Linked, Quirks, Runner};

/// The settings of a [`conformance`](crate::conformance) run.
///
/// The default is 50,000 cases of every operation together, on operands of up to 20,000 limbs.
/// It stops after a minute if the library is too slow for that.
///
/// ```
/// use pellcheck::{Operation, Plan};
///
/// let plan = Plan::default().seed(7).operations(&[Operation::Mul]).max_limbs(500);
/// let nightly = plan.cases(1_000_000).shard(2, 4).strict().known("mylib-gcd-panic-0badc0de");
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Plan {
    pub(crate) seed: u64,
    pub(crate) cases: Option<u64>,
    pub(crate) duration: Option<Duration>,
    pub(crate) operations: Vec<Operation>,
    pub(crate) max_limbs: usize,
    pub(crate) timeout: Duration,
    pub(crate) known: Vec<String>,
    pub(crate) shard: Shard,
    pub(crate) is_strict: bool,
    pub(crate) max_slowdown: Option<f64>,
    pub(crate) findings: PathBuf,
    pub(crate) saves_known: bool,
    pub(crate) saved_cases: Option<PathBuf>,
    pub(crate) junit: Option<PathBuf>,
    pub(crate) baseline: Option<Baseline>,
}

/// A library's panics are caught where it is called, so none leaves a plan in doubt.
#[derive(Clone)]
pub(crate) struct Baseline(Arc<dyn Fn() -> Linked + Send + Sync + RefUnwindSafe>);

impl fmt::Debug for Baseline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Baseline")
    }
}

impl Default for Plan {
    fn default() -> Plan {
        Plan {
            seed: 1,
            cases: Some(50_000),
            duration: Some(Duration::from_secs(60)),
            operations: Operation::ALL.into(),
            max_limbs: LARGEST,
            timeout: DEFAULT_TIMEOUT,
            known: Vec::new(),
            shard: Shard::default(),
            is_strict: false,
            max_slowdown: None,
            findings: "pellcheck-findings".into(),
            saves_known: false,
            saved_cases: None,
            junit: None,
            baseline: None,
        }
    }
}

impl Plan {
    /// Chooses other cases.
    pub fn seed(self, seed: u64) -> Plan {
        Plan { seed, ..self }
    }

    /// Runs this many cases, which the seed determines, however long that takes.
    pub fn cases(self, cases: u64) -> Plan {
        Plan { cases: Some(cases), duration: None, ..self }
    }

    /// Runs for this long instead, sharing out the time by the library's measured speed.
    pub fn duration(self, duration: Duration) -> Plan {
        Plan { cases: None, duration: Some(duration), ..self }
    }

    /// Tests these operations only.
    pub fn operations(self, operations: &[Operation]) -> Plan {
        let all = Operation::ALL.iter().copied();
        Plan {
            operations: all.filter(|operation| operations.contains(operation)).collect(),
            ..self
        }
    }

    /// Keeps operands to this many 64-bit limbs, from 1 to 20,000.
    pub fn max_limbs(self, limbs: usize) -> Plan {
        Plan { max_limbs: limbs.clamp(1, LARGEST), ..self }
    }

    /// Calls it a hang when short operands take this long, rather than 5 s. Long ones get more.
    pub fn timeout(self, timeout: Duration) -> Plan {
        Plan { timeout, ..self }
    }

    /// Reports the finding with this signature as known, so that it does not fail the run.
    pub fn known(mut self, signature: &str) -> Plan {
        self.known.push(signature.into());
        self
    }

    /// Stops after this time at the latest. Call it after [`cases`](Self::cases).
    pub fn time_limit(self, limit: Duration) -> Plan {
        Plan { duration: Some(limit), ..self }
    }

    /// Runs one of `count` parts of the cases.
    ///
    /// # Panics
    ///
    /// Unless `index` is at most `count`, and that is from 1 to 256.
    #[track_caller]
    pub fn shard(self, index: u64, count: u64) -> Plan {
        Plan { shard: format!("{index}/{count}").parse().expect("a valid shard"), ..self }
    }

    /// Fails if a call got too few cases, or a known signature matched nothing.
    pub fn strict(self) -> Plan {
        Plan { is_strict: true, ..self }
    }

    /// Saves findings here, known ones too. By default new ones go to `pellcheck-findings`.
    pub fn findings(self, folder: impl Into<PathBuf>) -> Plan {
        Plan { findings: folder.into(), saves_known: true, ..self }
    }

    /// Writes the judged cases with their answers to this file, as JSON lines.
    pub fn save_cases(self, file: impl Into<PathBuf>) -> Plan {
        Plan { saved_cases: Some(file.into()), ..self }
    }

    /// Writes the report to this file as JUnit XML.
    pub fn junit(self, file: impl Into<PathBuf>) -> Plan {
        Plan { junit: Some(file.into()), ..self }
    }

    /// Compares with an earlier release: a failure is old if that fails the same call in the same
    /// way, and whatever that answers must still be answered.
    ///
    /// ```
    /// fn plan(released: impl pellcheck::Library) -> pellcheck::Plan {
    ///     pellcheck::Plan::default().baseline(released).max_slowdown(2.0)
    /// }
    /// ```
    pub fn baseline(self, library: impl Library) -> Plan {
        let library = AssertUnwindSafe(Arc::new(library));
        let start = move || Linked::new(Arc::clone(&library), Quirks::NONE);
        Plan { baseline: Some(Baseline(Arc::new(start))), ..self }
    }

    /// Makes it a finding when a case repeatedly takes this many times as long as on the
    /// [`baseline`](Self::baseline), which has the example.
    ///
    /// # Panics
    ///
    /// Unless the factor is above 1.
    #[track_caller]
    pub fn max_slowdown(self, factor: f64) -> Plan {
        assert!(factor > 1.0, "the factor of a slowdown must be above 1");
        Plan { max_slowdown: Some(factor), ..self }
    }

    pub(crate) fn names_operations(&self) -> bool {
        self.operations.len() < Operation::ALL.len()
    }

    #[track_caller]
    pub(crate) fn runner(&self, library: impl Library) -> Runner {
        assert!(
            self.baseline.is_some() || self.max_slowdown.is_none(),
            "`max_slowdown` needs a `baseline`"
        );
        let runner = Runner::new(Linked::new(Arc::new(library), Quirks::NONE), self.timeout);
        match &self.baseline {
            Some(start) => runner.with_baseline(Runner::new(start.0(), self.timeout)),
            None => runner,
        }
    }
}
