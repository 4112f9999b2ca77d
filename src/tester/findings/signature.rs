//! Names for faults that stay the same for every seed and release.

use crate::tester::patterns::mix;
use crate::tester::runner::{Examiner, Flaw, Symptom};

/// Faults that begin at lengths more than this factor apart are taken for different ones.
pub(super) const FAR: u64 = 8;

/// Whether `longer` is a very different length from `shorter`.
pub(super) fn is_far(shorter: u64, longer: u64) -> bool {
    longer > FAR * shorter.max(2)
}

/// The description of the fault, if it is on the list of a built-in library.
pub(super) fn upstream(examiner: &Examiner, flaw: &Flaw) -> Option<&'static str> {
    let (faults, answer) = (examiner.origin().quirks().known, flaw.answer.as_ref()?);
    let mut faults = faults.iter().filter(|known| known.version == examiner.identity().version);
    faults.find(|known| (known.is_this)(&flaw.case, answer)).map(|known| known.description)
}

/// Names a fault by library, operation, symptom, call form and panic message. Operands, versions
/// and the numbers in a message are left out. Users keep these in `--known`: do not change them.
pub(super) fn stem(examiner: &Examiner, flaw: &Flaw) -> String {
    let symptom = flaw.symptom();
    let has_message = matches!(symptom, Symptom::Panic | Symptom::Error);
    let message = if has_message { &flaw.trouble.detail[..] } else { "" };
    // These two belong to the library as a whole, whichever call showed them.
    let (form, operation) = match symptom {
        Symptom::RoundTrip => (String::new(), "hex"),
        Symptom::Exit => (String::new(), "end"),
        _ => (
            flaw.form.as_ref().map(ToString::to_string).unwrap_or_default(),
            flaw.case.operation.name(),
        ),
    };
    let name = examiner.identity().name.to_ascii_lowercase();
    let known = upstream(examiner, flaw).map(|_| "known");

    let is_word = |word: &&str| {
        word.bytes().all(|c| c.is_ascii_alphabetic())
            && !word.bytes().all(|c| c.is_ascii_hexdigit())
    };
    let words = message.split(|c: char| !c.is_ascii_alphanumeric()).filter(is_word).take(24);
    let parts = words.chain(form.split_whitespace()).chain(known);
    let hash = parts
        .chain([&name[..], operation, symptom.name()])
        .flat_map(str::bytes)
        .map(u64::from)
        .fold(0, mix);

    // It is also a file name, and the library's name may be anything.
    let plain: Vec<&str> =
        name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|part| !part.is_empty()).collect();
    let prefix: String = plain.join("-").chars().take(30).collect();
    let prefix = if prefix.is_empty() { "outside" } else { &prefix };
    format!("{prefix}-{operation}-{}-{:08x}", symptom.name(), hash >> 32)
}

/// The signature of a fault that shares its stem with one that begins at a far shorter length.
pub(super) fn with_onset(stem: &str, limbs: u64) -> String {
    format!("{stem}-from-{}", 1_u64 << limbs.max(1).ilog2())
}

/// Whether a signature from the user names the fault with this stem and onset. The bare stem
/// names only the fault that begins first.
pub(super) fn matches(given: &str, stem: &str, onset: u64, begins_first: bool) -> bool {
    match given.strip_prefix(stem) {
        Some("") => begins_first,
        Some(rest) => rest
            .strip_prefix("-from-")
            .and_then(|limbs| limbs.parse::<u32>().ok())
            .is_some_and(|limbs| !is_far(limbs.into(), onset) && !is_far(onset, limbs.into())),
        None => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_known_signature_covers_one_fault_of_a_stem() {
        assert_eq!(with_onset("s", 6250), "s-from-4096");
        for (given, onset, begins_first, is_match) in [
            ("s", 6250, true, true),
            ("s", 6250, false, false),
            ("s-from-4096", 3000, false, true),
            ("s-from-4096", 9000, true, true),
            ("s-from-4096", 6, true, false),
            ("s-from-", 6, true, false),
            ("t", 6, true, false),
        ] {
            assert_eq!(matches(given, "s", onset, begins_first), is_match, "{given} {onset}");
        }
    }
}
