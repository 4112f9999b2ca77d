//! From a failed case to a finding: named, shrunk, confirmed by other libraries, and saved.

mod file;
mod inquiry;
mod ledger;
mod round_trip;
mod shrink;
mod shrink_request;
mod signature;
mod snippet;
mod text;

use std::time::Duration;

use crate::backend::Identity;
use crate::tester::operations::Case;
use crate::tester::runner::{
    DEFAULT_TIMEOUT, Examiner, Flaw, Forms, Judgement, OnBaseline, Origin,
};
pub(crate) use file::{
    DEFAULT_FOLDER, MAX_FINDING_BYTES, Record, Saved, Setting, read_finding, read_saved,
};
pub(crate) use ledger::Ledger;
pub(crate) use signature::{stem, upstream};
pub(crate) use text::describe;

/// Other libraries are not asked about a case that is estimated to take them longer.
const WITNESS_TIME: Duration = Duration::from_millis(500);

const GIVEN_AS_KNOWN: &str = "its signature was given as known";
const SHARED: &str = "the baseline fails it too";

#[derive(Clone, Debug)]
pub(crate) struct Finding {
    pub signature: String,
    /// Every stem that a user may hold for it.
    stems: Vec<String>,
    /// The user's known signatures that name it.
    pub named_by: Vec<String>,
    pub backend: Identity,
    pub origin: Origin,
    /// Why it does not fail the run.
    pub known: Option<&'static str>,
    pub flaw: Flaw,
    /// The other backends that were asked, and answered rightly.
    pub confirmed_by: Vec<String>,
    /// False if the case passed when it was sent again: the fault depends on earlier requests.
    pub repeats: bool,
    /// How many cases failed in this way.
    pub count: u64,
    pub seen_at: Duration,
}

impl Finding {
    /// Other libraries are asked about it only if that is soon done within `time_left`.
    fn new(examiner: &Examiner, flaw: Flaw, time_left: Duration) -> Finding {
        Finding {
            signature: signature::stem(examiner, &flaw),
            stems: stems(examiner, &flaw),
            named_by: Vec::new(),
            known: signature::upstream(examiner, &flaw),
            backend: examiner.identity().clone(),
            origin: examiner.origin().clone(),
            confirmed_by: witnesses(examiner, &flaw.case, WITNESS_TIME.min(time_left / 20)),
            flaw,
            repeats: true,
            count: 1,
            seen_at: Duration::ZERO,
        }
    }

    /// A finding outside a stress run, as it is. `known` holds signatures that the user accepts,
    /// and `saved_as` is the one that it had in the run that found it.
    pub fn alone(
        examiner: &mut Examiner,
        flaw: Flaw,
        known: &[String],
        saved_as: Option<&str>,
    ) -> Finding {
        let (own_stems, onset) = (stems(examiner, &flaw), flaw.case.limbs());
        let on_baseline = flaw.on_baseline;
        let flaw = round_trip::behind(examiner, &flaw, None).unwrap_or(flaw);
        let mut finding = Finding::new(examiner, flaw, Duration::MAX);
        let is_later = saved_as.is_some_and(|saved| names(saved, &finding.stems, onset, false));
        if is_later {
            finding.signature = signature::with_onset(&finding.signature, onset);
        }
        let names_it = |given: &String| {
            names(given, &finding.stems, onset, !is_later)
                || (own_stems != finding.stems && own_stems.contains(given))
        };
        let reason = match on_baseline {
            OnBaseline::Fails => Some(SHARED),
            OnBaseline::Right => None,
            OnBaseline::Unknown => known.iter().any(names_it).then_some(GIVEN_AS_KNOWN),
        };
        finding.known = finding.known.or(reason);
        finding
    }
}

/// The present stem of a flaw's signature, and then the former ones.
fn stems(examiner: &Examiner, flaw: &Flaw) -> Vec<String> {
    [vec![stem(examiner, flaw)], signature::former_stems(examiner, flaw)].concat()
}

fn names(given: &str, stems: &[String], onset: u64, begins_first: bool) -> bool {
    stems.iter().any(|stem| signature::matches(given, stem, onset, begins_first))
}

/// The known signatures that name a flaw, taken alone.
pub(crate) fn named_by(examiner: &Examiner, flaw: &Flaw, known: &[String]) -> Vec<String> {
    let stems = if known.is_empty() { Vec::new() } else { stems(examiner, flaw) };
    known.iter().filter(|given| names(given, &stems, flaw.case.limbs(), true)).cloned().collect()
}

fn witnesses(accused: &Examiner, case: &Case, most_time: Duration) -> Vec<String> {
    let is_program = accused.origin().is_program();
    // Other libraries may rightly round in another way.
    if case.rounding.is_some() {
        return Vec::new();
    }
    let others = crate::WITNESSES().into_iter().map(|other| Examiner::new(other, DEFAULT_TIMEOUT));
    let agrees = |mut witness: Examiner| {
        let name = witness.identity().name.clone();
        let is_slow = witness.origin().quirks().slow_past_limbs.is_some();
        let time = if is_slow { case.schoolbook_time() } else { case.typical_time() };
        let agrees = (is_program || name != accused.identity().name)
            && witness.can_afford(case)
            && time <= most_time.max(Duration::from_millis(1))
            && matches!(witness.ask_alone(case, Forms::Sampled).judgement, Judgement::Right(_));
        agrees.then_some(name)
    };
    others.filter_map(agrees).collect()
}
