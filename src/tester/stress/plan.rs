//! What a stress run is to do.

use std::time::Duration;

use crate::shard::Shard;
use crate::tester::operations::Operation;
use crate::tester::patterns::LARGEST;
use crate::tester::runner::DEFAULT_TIMEOUT;

/// The settings of a [`conformance`](crate::conformance) run.
///
/// The default is 50,000 cases of every operation together, on operands of up to 20,000 limbs.
///
/// ```
/// use pellcheck::{Operation, Plan};
///
/// let plan = Plan::default().seed(7).operations(&[Operation::Mul]).max_limbs(500);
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
}

impl Default for Plan {
    fn default() -> Plan {
        Plan {
            seed: 1,
            cases: Some(50_000),
            duration: None,
            operations: Operation::ALL.into(),
            max_limbs: LARGEST,
            timeout: DEFAULT_TIMEOUT,
            known: Vec::new(),
            shard: Shard::default(),
        }
    }
}

impl Plan {
    /// Chooses other cases.
    ///
    /// ```
    /// let plan = pellcheck::Plan::default().seed(2024);
    /// ```
    pub fn seed(self, seed: u64) -> Plan {
        Plan { seed, ..self }
    }

    /// Runs this many cases, which the seed determines.
    ///
    /// ```
    /// let plan = pellcheck::Plan::default().cases(1_000_000);
    /// ```
    pub fn cases(self, cases: u64) -> Plan {
        Plan { cases: Some(cases), duration: None, ..self }
    }

    /// Runs for this long instead, sharing out the time by the library's measured speed.
    ///
    /// ```
    /// let plan = pellcheck::Plan::default().duration(std::time::Duration::from_secs(60));
    /// ```
    pub fn duration(self, duration: Duration) -> Plan {
        Plan { cases: None, duration: Some(duration), ..self }
    }

    /// Tests these operations only.
    ///
    /// ```
    /// let plan = pellcheck::Plan::default().operations(&[pellcheck::Operation::Gcd]);
    /// ```
    pub fn operations(self, operations: &[Operation]) -> Plan {
        let all = Operation::ALL.iter().copied();
        Plan {
            operations: all.filter(|operation| operations.contains(operation)).collect(),
            ..self
        }
    }

    /// Keeps operands to this many 64-bit limbs, from 1 to 20,000.
    ///
    /// ```
    /// let plan = pellcheck::Plan::default().max_limbs(64);
    /// ```
    pub fn max_limbs(self, limbs: usize) -> Plan {
        Plan { max_limbs: limbs.clamp(1, LARGEST), ..self }
    }

    /// Calls it a hang when short operands take this long, rather than 5 s. Long ones get more.
    ///
    /// ```
    /// let plan = pellcheck::Plan::default().timeout(std::time::Duration::from_secs(30));
    /// ```
    pub fn timeout(self, timeout: Duration) -> Plan {
        Plan { timeout, ..self }
    }

    /// Reports the finding with this signature as known, so that it does not fail the run.
    ///
    /// ```
    /// let plan = pellcheck::Plan::default().known("mylib-gcd-panic-0badc0de");
    /// ```
    pub fn known(mut self, signature: &str) -> Plan {
        self.known.push(signature.into());
        self
    }
}
