//! From a failed case to a finding: named, shrunk, confirmed by other libraries, and saved.

mod file;
mod shrink;
mod snippet;

use std::time::{Duration, Instant};

use super::plan::Plan;
use crate::backends::{BuiltIn, Identity};
use crate::operands::mix;
use crate::operations::{Answer, Case};
use crate::subject::{Flaw, Linked, Origin, Subject, Symptom, Terms};
pub(crate) use file::{MAX_FINDING_BYTES, Record, Saved, read_finding};

/// The most time that shrinking one finding may take.
const SHRINKING_TIME: Duration = Duration::from_secs(5);

/// What a round trip and a restart are taken to cost, in a run that goes by estimates.
const ROUND_TRIP: Duration = Duration::from_micros(200);
const RESTART: Duration = Duration::from_millis(100);

/// Other libraries are not asked about a case that takes more steps than this.
const WITNESS_STEPS: u64 = 500_000_000;

#[derive(Clone, Debug)]
pub(crate) struct Finding {
    pub signature: String,
    pub backend: Identity,
    pub origin: Origin,
    /// Why it does not fail the run.
    pub known: Option<&'static str>,
    pub case: Case,
    pub flaw: Flaw,
    pub expected: Answer,
    /// The other backends that were asked, and answered rightly.
    pub confirmed_by: Vec<String>,
    /// False if the case passed when it was sent again: the fault depends on earlier requests.
    pub repeats: bool,
    /// How many cases failed in this way.
    pub count: u64,
    pub seen_at: Duration,
}

/// The description of the fault, if it is on the list of a built-in library.
fn upstream(subject: &dyn Subject, case: &Case, flaw: &Flaw) -> Option<&'static str> {
    let (faults, answer) = (subject.origin().built_in()?.known_faults(), flaw.answer.as_ref()?);
    let mut faults = faults.iter().filter(|known| known.version == subject.identity().version);
    faults.find(|known| (known.is_this)(case, answer)).map(|known| known.description)
}

/// Names a fault by library, operation, symptom, call form and panic message. Operands, versions
/// and the numbers in a message are left out, so that it is the same for every seed and release.
pub(crate) fn signature(subject: &dyn Subject, case: &Case, fault: &Flaw) -> String {
    let symptom = fault.trouble.symptom;
    let message = if matches!(symptom, Symptom::Panic | Symptom::Error) {
        &fault.trouble.detail[..]
    } else {
        ""
    };
    let form = fault.form.map(|form| form.to_string()).unwrap_or_default();
    let name = subject.identity().name.to_ascii_lowercase();
    let known = upstream(subject, case, fault).map(|_| "known");

    let is_word = |word: &&str| {
        word.bytes().all(|c| c.is_ascii_alphabetic())
            && !word.bytes().all(|c| c.is_ascii_hexdigit())
    };
    let words = message.split(|c: char| !c.is_ascii_alphanumeric()).filter(is_word).take(24);
    let parts = words.chain(form.split_whitespace()).chain(known);
    let hash = parts
        .chain([&name[..], case.operation.name(), symptom.name()])
        .flat_map(str::bytes)
        .map(u64::from)
        .fold(0, mix);

    // It is also a file name, and the library's name may be anything.
    let plain: Vec<&str> =
        name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|part| !part.is_empty()).collect();
    let prefix: String = plain.join("-").chars().take(30).collect();
    let prefix = if prefix.is_empty() { "outside" } else { &prefix };
    format!("{prefix}-{}-{}-{:08x}", case.operation, symptom.name(), hash >> 32)
}

impl Finding {
    /// The finding as it is, without shrinking. `known` holds signatures that the user accepts.
    pub fn new(subject: &dyn Subject, known: &[String], case: Case, fault: Flaw) -> Finding {
        let signature = signature(subject, &case, &fault);
        let accepted = known.contains(&signature).then_some("its signature was given as known");
        Finding {
            known: upstream(subject, &case, &fault).or(accepted),
            signature,
            backend: subject.identity().clone(),
            origin: subject.origin().clone(),
            expected: case.expected(),
            confirmed_by: witnesses(subject, &case),
            case,
            flaw: fault,
            repeats: true,
            count: 1,
            seen_at: Duration::ZERO,
        }
    }
}

/// Shrinks a failed case for as long as it keeps its signature.
pub(super) fn investigate(
    subject: &mut dyn Subject,
    plan: &Plan,
    case: &Case,
    mut fault: Flaw,
) -> Finding {
    let hangs = fault.trouble.symptom == Symptom::Hang;
    let is_program = matches!(subject.origin(), Origin::Program(_));
    if hangs && !is_program {
        // Each further hang would leave one more thread spinning.
        return Finding::new(subject, &plan.known, case.clone(), fault);
    }
    let wanted = signature(subject, case, &fault);
    let (began, mut estimated) = (Instant::now(), Duration::ZERO);
    let cutoff = plan.cases.is_none().then(|| began + 2 * SHRINKING_TIME);
    let terms =
        Terms { cutoff, ..Terms::new(if hangs { plan.timeout / 10 } else { plan.timeout }) };
    let mut still_fails = |candidate: &Case| {
        let spent = if plan.cases.is_some() { estimated } else { began.elapsed() };
        if spent >= SHRINKING_TIME {
            return None;
        }
        let found = subject.ask_one(candidate, terms)?.flaw(candidate);
        estimated += candidate.typical_time() + ROUND_TRIP;
        match found.as_ref().map(|found| found.trouble.symptom) {
            Some(Symptom::Hang) if hangs => estimated += SHRINKING_TIME / 10,
            Some(Symptom::Hang) => return None,
            Some(symptom) if symptom.is_breakdown() => estimated += RESTART,
            _ => {}
        }
        let same = found.filter(|found| signature(subject, candidate, found) == wanted);
        // A hang keeps the message with the whole limit in it.
        Some(
            same.map(|same| {
                if !hangs {
                    fault = same
                }
            })
            .is_some(),
        )
    };
    let repeats = still_fails(case) != Some(false);
    let smallest =
        if repeats { shrink::shrink(case.clone(), &mut still_fails) } else { case.clone() };
    Finding { repeats, ..Finding::new(subject, &plan.known, smallest, fault) }
}

fn witnesses(accused: &dyn Subject, case: &Case) -> Vec<String> {
    let is_program = matches!(accused.origin(), Origin::Program(_));
    let others =
        BuiltIn::ALL.iter().filter(|other| is_program || other.name() != accused.identity().name);
    let agrees = |other: &&BuiltIn| {
        let mut witness = Linked::built_in(**other);
        let affordable = witness.can_afford(case) && case.steps() <= WITNESS_STEPS;
        let terms = Terms::new(crate::subject::DEFAULT_TIMEOUT);
        let reply = affordable.then(|| witness.ask(&[case.clone()].into(), terms).pop()).flatten();
        reply.is_some_and(|reply| !reply.is_unsupported() && reply.flaw(case).is_none())
    };
    others.filter(agrees).map(|other| other.name()).collect()
}
