//! From a failed case to a finding: named, shrunk, confirmed by other libraries, and saved.

mod ending;
mod file;
mod history;
mod inquiry;
mod ledger;
mod probe;
mod round_trip;
pub(crate) mod saved_cases;
mod shrink;
mod shrink_request;
mod signature;
pub(crate) mod slowdown;
mod snippet;
mod text;

use std::path::PathBuf;
use std::time::Duration;

use crate::backend::Identity;
use crate::tester::operations::Case;
use crate::tester::targets::{DEFAULT_TIMEOUT, FailedCase, Origin, Outcome, Profile, Runner};
pub(crate) use ending::finish;
pub(crate) use file::{MAX_FINDING_BYTES, Saved, read_finding};
pub(crate) use ledger::Ledger;
pub(crate) use probe::plainest;
pub(crate) use signature::stem;
pub(crate) use text::describe;

/// Other libraries are not asked about a case that is estimated to take them longer.
const WITNESS_TIME: Duration = Duration::from_millis(500);

#[derive(Clone, Debug)]
pub(crate) struct Finding {
    pub signature: String,
    /// The user's known signatures that name it.
    pub named_by: Vec<String>,
    pub backend: Identity,
    pub origin: Origin,
    /// Why it does not fail the run.
    pub known: Option<&'static str>,
    pub failed: FailedCase,
    fingerprint: u64,
    /// The other backends that were asked, and answered rightly.
    pub confirmed_by: Vec<String>,
    /// False if the case passed when it was sent again: the fault depends on earlier requests.
    pub repeats: bool,
    /// How many cases failed in this way.
    pub count: u64,
    pub seen_at: Duration,
    pub file: Option<PathBuf>,
}

impl Finding {
    /// Other libraries are asked about it only if that is soon done within `time_left`.
    pub fn new(profile: &Profile, failed: FailedCase, time_left: Duration) -> Finding {
        Finding {
            signature: stem(profile, &failed),
            named_by: Vec::new(),
            known: signature::upstream(profile, &failed),
            backend: profile.identity.clone(),
            origin: profile.origin.clone(),
            confirmed_by: witnesses(profile, &failed.case, WITNESS_TIME.min(time_left / 20)),
            fingerprint: failed.case.fingerprint(),
            failed,
            repeats: true,
            count: 1,
            seen_at: Duration::ZERO,
            file: None,
        }
    }
}

fn witnesses(accused: &Profile, case: &Case, most_time: Duration) -> Vec<String> {
    // Other libraries may rightly round in another way.
    if case.rounding.is_some() {
        return Vec::new();
    }
    let of_integers = case.with_modulus_as_operand();
    let case = of_integers.as_ref().unwrap_or(case);
    let others = crate::WITNESSES().into_iter().map(|other| Runner::new(other, DEFAULT_TIMEOUT));
    let agrees = |mut witness: Runner| {
        let name = witness.profile.identity.name.clone();
        let is_slow = witness.profile.quirks.slow_past_limbs.is_some();
        let time = if is_slow { case.schoolbook_time() } else { case.typical_time() };
        let agrees = (accused.is_program() || name != accused.identity.name)
            && witness.profile.can_afford(case)
            && time <= most_time.max(Duration::from_millis(1))
            && matches!(probe::first_outcome(&mut witness, case), Outcome::Right(_));
        agrees.then_some(name)
    };
    others.filter_map(agrees).collect()
}
